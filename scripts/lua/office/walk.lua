-- Walking to the exits: the floor, what stands in the way, its gaps, and where a seat is entered from.
local Grid = require "office.grid"
local shapes = require "office.shapes"

local walk = {}

-- In metres: the stretch beside a seat that may be narrow, and the least that anyone squeezes through.
walk.LAST_STRETCH, walk.SQUEEZE = 1, 0.3
-- In metres: how much narrower than is asked for still passes.
walk.TOLERANCE = 0.001

---@alias Floor { area: Region, loose: table<Opening, boolean> }

---@type table<Region, Floor> by the walls around them
local floors = setmetatable({}, { __mode = "k" })

---All that lies within the outer faces of the walls.
---@param plan Plan
---@return Region
function walk.enclosed(plan)
  local inside = {}
  for _, ring in ipairs(plan:solid():outlines()) do
    if shapes.area(ring) > 0 then inside[#inside + 1] = ring end
  end
  -- A dividing line may close a room that the walls leave open.
  for _, room in ipairs(plan.rooms.things) do inside[#inside + 1] = room.holes and room.points end
  return shapes.union(inside)
end

---The floor within an outline, and just outside each exit, without the walls, and with the doors open.
---@param plan Plan
---@param enclosed Region
---@return Region
local function opened(plan, enclosed)
  local aprons, doorways = {}, {}
  for i, door in ipairs(plan:doors()) do
    local half, depth = door.width / 2, door.thickness / 2 + 2 * plan.metre
    doorways[i] = door.points
    if door.spec.exit then aprons[#aprons + 1] = door.frame:apply_all(shapes.box(-half, -depth, half, depth)) end
  end
  return enclosed:union(table.unpack(aprons)):subtract(plan:solid():subtract(shapes.union(doorways)))
end

---Whether a piece of floor holds a room; or, while none has been picked, anything that the walls enclose.
---@param plan Plan
---@param part Region
---@param enclosed Region
---@return boolean
local function is_inhabited(plan, part, enclosed)
  for _, room in ipairs(plan.rooms.things) do
    if part:intersect(room.points):area() > 0.01 * room.gross then return true end
  end
  return not plan.rooms.things[1] and part:intersect(enclosed):area() > plan.metre ^ 2
end

---The exits that no enclosed floor leads to, as when the corridor of an imported plan is open to the outside.
---@param plan Plan
---@param floor Region
---@param enclosed Region
---@return table<Opening, boolean>
local function loose_exits(plan, floor, enclosed)
  local loose, parts = {}, floor:parts()
  for _, door in ipairs(walk.exits(plan)) do
    for _, part in ipairs(parts) do
      if part:contains(door.frame:apply(0, door.bulge)) and not is_inhabited(plan, part, enclosed) then
        loose[door] = true
      end
    end
  end
  return loose
end

---@param plan Plan
---@return Floor
local function bare_floor(plan)
  local enclosed = walk.enclosed(plan)
  if not plan.rooms.things[1] and not plan.spaces.things[1] then
    -- Walls that make no room may leave a way round them.
    for _, item in ipairs(plan.items.things) do
      if item.spec.seats and not enclosed:contains(item.x, item.y) then
        local x, y, w, h = enclosed:union(item.points):bounds()
        local margin = 3 * plan.metre
        enclosed = region(shapes.box(x - margin, y - margin, x + w + margin, y + h + margin))
      end
    end
  end
  local area = opened(plan, enclosed)
  local loose = plan.buildings[1] and loose_exits(plan, area, enclosed) or {}
  if next(loose) then
    local x, y, w, h = enclosed:bounds()
    area = opened(plan, region(shapes.box(x, y, x + w, y + h)))
  end
  return { area = area, loose = loose }
end

---It is made once for a building, however that is furnished.
---@param plan Plan
---@return Floor
local function floor_of(plan)
  local walls = plan:solid()
  floors[walls] = floors[walls] or bare_floor(plan)
  return floors[walls]
end

---Where people can walk.
---@param plan Plan
---@return Region
function walk.floor(plan)
  return floor_of(plan).area
end

---Whether the way to an exit leaves the floor that the walls enclose.
---@param plan Plan
---@param exit Opening
---@return boolean
function walk.is_loose(plan, exit)
  return floor_of(plan).loose[exit] == true
end

---@param plan Plan
---@return number[][]
function walk.obstacles(plan)
  local outlines = {}
  for _, item in ipairs(plan.items.things) do
    if item.blocks then outlines[#outlines + 1] = item.points end
  end
  return outlines
end

---@param plan Plan
---@return Opening[] exits, number[] middles of their clear parts
function walk.exits(plan)
  local exits, middles = {}, {}
  for _, door in ipairs(plan.openings) do
    if door.spec.exit then
      exits[#exits + 1] = door
      middles[2 * #exits - 1], middles[2 * #exits] = door.frame:apply((door.clear[1] + door.clear[2]) / 2, 0)
    end
  end
  return exits, middles
end

---Whether a gap is a doorway: it runs from a jamb, along the wall, and is no narrower than the door.
---@param plan Plan
---@param doors Grid
---@param gap number[]
---@return boolean
local function is_doorway(plan, doors, gap)
  local slack = walk.TOLERANCE * plan.metre
  local x0, y0, x1, y1 = gap[1], gap[2], gap[3], gap[4]
  for _, door in ipairs(doors:near((x0 + x1) / 2, (y0 + y1) / 2, math.abs(x1 - x0) + math.abs(y1 - y0))) do
    local ax, ay, bx, by = table.unpack(door.frame:inverse():apply_all(gap))
    local across = math.min(ax, bx) <= door.clear[1] + slack and math.max(ax, bx) >= door.clear[2] - slack
    local face = door.thickness / 2 + math.abs(door.bulge) + 20 * slack
    if across and math.min(math.abs(ay), math.abs(by)) <= face then return true end
  end
  return false
end

---The gaps that are narrower than `width`, doorways aside.
---@param plan Plan
---@param width number
---@param obstacles number[][]
---@return number[][]
function walk.gaps(plan, width, obstacles)
  local doors, gaps = Grid.new(4 * plan.metre, plan:doors()), {}
  for _, gap in ipairs(walk.floor(plan):gaps(width, obstacles)) do
    if not is_doorway(plan, doors, gap) then gaps[#gaps + 1] = gap end
  end
  return gaps
end

---Whether a point is in something that blocks, or just on its edge.
---@param plan Plan
---@param x number
---@param y number
---@return boolean
local function is_covered(plan, x, y)
  local margin = 10 * plan.slack
  for _, item in ipairs(plan.items:near(x, y, margin)) do
    for turn = 0, item.blocks and 270 or -1, 90 do
      local dx, dy = coords.polar(margin, turn)
      if shapes.contains(item.points, x + dx, y + dy) then return true end
    end
  end
  return false
end

---The points that a thing is entered from. A chair's middle may be under its desk, so then it is the
---first free side; a desk has its user's side, and other seats are solid, and entered from the front.
---@param plan Plan
---@param item Item
---@return number[]
function walk.start(plan, item)
  local spec = item.spec
  local a, b = spec.width / 2, spec.depth / 2 + 100 * plan.slack
  if spec.front and not spec.seats then
    return item.at:apply_all { (spec.front[1] + spec.front[2]) / 2, spec.front[3] - 100 * plan.slack }
  end
  if spec.role ~= "chair" then return item.at:apply_all { 0, -b, -0.6 * a, -b, 0.6 * a, -b } end
  local probes = { 0, 0, 0, -b, -a, 0, a, 0, 0, b, 0, -2 * b }
  for i = 1, #probes, 2 do
    local x, y = item.at:apply(probes[i], probes[i + 1])
    if not is_covered(plan, x, y) then return { x, y } end
  end
  return {}
end

---@param plan Plan
---@return Item[] seats, number[][] starts
function walk.seats(plan)
  local seats, starts = {}, {}
  for _, item in ipairs(plan.items.things) do
    if item.spec.seats then seats[#seats + 1], starts[#seats + 1] = item, walk.start(plan, item) end
  end
  return seats, starts
end

---The best way to an exit from each start: the shortest that is `width` wide but for a squeeze at its
---start, or else the widest. Things that touch leave no way between them.
---@param plan Plan
---@param starts number[][]
---@param width number
---@param options? { obstacles?: number[][], gates?: number[][], strict?: boolean } `strict` allows no squeeze
---@return (Way|false)[]
function walk.ways(plan, starts, width, options)
  if not starts[1] then return {} end
  options = options or {}
  local obstacles, metre = options.obstacles or walk.obstacles(plan), plan.metre
  width = math.max(width - walk.TOLERANCE * metre, 2 * plan.slack)
  local ways = walk.floor(plan):ways(starts, select(2, walk.exits(plan)), {
    obstacles = obstacles, gates = options.gates or walk.gaps(plan, width, obstacles), width = width,
    squeeze = not options.strict and { walk.SQUEEZE * metre, walk.LAST_STRETCH * metre } or nil,
  })
  for i, way in ipairs(ways) do
    if way and way.narrowest and shapes.edge(table.unpack(way.narrowest)).length < 2 * plan.slack then
      ways[i] = false
    end
  end
  return ways
end

---A seat or a desk whose way out is too narrow, or that has none.
---@class Stranded
---@field seat Item
---@field gap? Edge the narrowest place of its best way, and the same table for all who share that
---@field way? Way

---Those whose ways fall short. What is off the floor is left to other rules.
---@param plan Plan
---@param seats Item[]
---@param ways (Way|false)[]
---@return Stranded[]
function walk.stranded(plan, seats, ways)
  local stranded, edges = {}, {}
  for i, way in ipairs(ways) do
    local seat, gap = seats[i], way and way.narrowest
    if gap then
      local key = table.concat(gap, " ")
      edges[key] = edges[key] or shapes.edge(table.unpack(gap))
      stranded[#stranded + 1] = { seat = seat, gap = edges[key], way = way }
    elseif not way and walk.floor(plan):contains(seat.x, seat.y) then
      stranded[#stranded + 1] = { seat = seat }
    end
  end
  return stranded
end

return walk

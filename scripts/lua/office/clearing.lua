-- Finding clear floor for a label: places to try in a room or a zone, and what is in the way at each.
local Grid = require "office.grid"
local shapes = require "office.shapes"
local units = require "office.units"

---@class Clearing
---@field plan Plan
---@field taken Grid of Outline: labels, dimensions, exit arrows, the edges of zones and an imported plan's text
local Clearing = {}
Clearing.__index = Clearing

---@class Place
---@field x number
---@field y number
---@field angle? number of the nearest wall, in degrees, if the place was found from that
---@field blocker? Outline what was in the way last time, and most likely is again

-- The most places that are tried across a room, each way; and how many round its walls.
local STEPS, ROUND = 32, 96

---@param plan Plan
---@return Clearing
function Clearing.new(plan)
  local taken, mm = Grid.new(4 * plan.metre), units.on_paper(1)
  local function take(at, ...) taken:add(shapes.outline(at:apply_all(shapes.box(...)))) end
  for _, zone in ipairs(plan.zones.things) do
    for _, edge in ipairs(shapes.edges(zone.points, true)) do
      take(shapes.along(edge), 0, -0.1 * mm, edge.length, 0.1 * mm)
    end
  end
  for _, dimension in ipairs(plan.dimensions) do
    local edge, offset = shapes.edge(table.unpack(dimension.spec.points)), dimension.spec.offset
    local at, side = dimension.at * shapes.along(edge) * translate(edge.length / 2, offset), offset < 0 and -1 or 1
    take(at, -edge.length / 2, -0.1 * mm, edge.length / 2, 0.1 * mm)
    take(at, -7 * mm, 0, 7 * mm, side * 3.5 * mm)
  end
  for _, door in ipairs(plan.openings) do
    local reach = door.thickness / 2 + 0.1 * plan.metre + 1.8 * mm
    if door.spec.exit then take(door.frame, -1.3 * mm, -reach, 1.3 * mm, reach) end
  end
  for _, caption in ipairs(plan.captions.things) do taken:add(caption) end
  return setmetatable({ plan = plan, taken = taken }, Clearing)
end

---Adds places that lie midway between facing walls, which a grid may miss in a thin, turned or curved room.
---@param room PlanRoom
---@param list Place[]
local function add_midways(room, list)
  local edges, side, whole = shapes.edges(room.points, true), shapes.area(room.points) > 0 and 1 or -1, 0
  for _, edge in ipairs(edges) do whole = whole + edge.length end
  local along = whole / ROUND / 2
  for _, edge in ipairs(edges) do
    local angle = 90 - (90 - math.deg(math.atan(edge.uy, edge.ux)) + 1e-6) % 180 + 1e-6
    while along < edge.length do
      local x, y = edge.ax + along * edge.ux, edge.ay + along * edge.uy
      local half = side * shapes.ray(edges, x, y, -edge.uy * side, edge.ux * side, room.plan.slack) / 2
      if math.abs(half) < whole then
        list[#list + 1] = { x = x - half * edge.uy, y = y + half * edge.ux, angle = angle }
      end
      along = along + whole / ROUND
    end
    along = along - edge.length
  end
end

---Places in a room's box. Those of a grid come first, and of each kind the nearest to `wanted`.
---@param room PlanRoom
---@param wanted Place
---@return Place[]
function Clearing:places(room, wanted)
  local x, y, step, list = (room.x0 + room.x1) / 2, (room.y0 + room.y1) / 2, 0.2 * self.plan.metre, {}
  local columns = math.min((room.x1 - room.x0) // step, STEPS) // 2
  local rows = math.min((room.y1 - room.y0) // step, STEPS) // 2
  for j = -rows, rows do
    for i = -columns, columns do
      list[#list + 1] = { x = x + i * (room.x1 - x) / (columns + 1), y = y + j * (room.y1 - y) / (rows + 1) }
    end
  end
  add_midways(room, list)
  -- Plain numbers sort several times faster than tables do.
  local ranks, by_rank, last = {}, {}, (room.x1 - room.x0) ^ 2 + (room.y1 - room.y0) ^ 2
  for i, place in ipairs(list) do
    ranks[i] = (place.x - wanted.x) ^ 2 + (place.y - wanted.y) ^ 2 + i * 1e-9 * step * step
      + (place.angle and last or 0)
    by_rank[ranks[i]] = place
  end
  table.sort(ranks)
  for i, rank in ipairs(ranks) do list[i] = by_rank[rank] end
  return list
end

---A box about a place.
---@param place Place
---@param a number half its width
---@param b number half its height
---@param angle number
---@return Outline
function Clearing.box(place, a, b, angle)
  local x, y, c, s = place.x, place.y, math.cos(math.rad(angle)), math.sin(math.rad(angle))
  local ax, ay, bx, by = a * c, a * s, -b * s, b * c
  return shapes.outline {
    x - ax - bx, y - ay - by, x + ax - bx, y + ay - by, x + ax + bx, y + ay + by, x - ax + bx, y - ay + by,
  }
end

---@param place Place
---@param a number half the width of a box about it
---@param b number half the height
---@param angle number
---@param on_rugs? boolean
---@return boolean
function Clearing:is_clear(place, a, b, angle, on_rugs)
  local plan, box = self.plan, Clearing.box(place, a, b, angle)
  local function blocks(thing)
    if on_rugs and thing.spec and thing.spec.role == "rug" or shapes.apart(box, thing, plan.slack) then return false end
    -- A piece of a found wall may run all round a room.
    return not thing.is_found or region(box.points):distance(thing.points) == 0
  end
  if place.blocker and blocks(place.blocker) or self.blocker and blocks(self.blocker) then return false end
  for _, grid in ipairs { plan.items, plan.solids, plan.swings, plan.fittings, self.taken } do
    for _, thing in ipairs(grid:meeting(box)) do
      if blocks(thing) then
        place.blocker, self.blocker = thing, thing
        return false
      end
    end
  end
  return true
end

---The nearest clear place to a point, in whatever room or none. There is one, as the plan ends somewhere.
---@param from Place
---@param a number
---@param b number
---@return Place
function Clearing:nearest(from, a, b)
  local radius = b
  while true do
    for turn = 0, 15 do
      local dx, dy = coords.polar(radius, turn % 4 * 90 + turn // 4 * 22.5)
      local place = { x = from.x + dx, y = from.y + dy }
      if self:is_clear(place, a, b, 0) then return place end
    end
    radius = math.max(radius + b, 1.1 * radius)
  end
end

return Clearing

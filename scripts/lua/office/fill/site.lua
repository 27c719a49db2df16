-- What a fill has to work with: the floor that is free, the room that a desk needs, and the light.
local measures = require "office.measures"
local shapes = require "office.shapes"

-- In metres: the depth behind a desk and the width of a way, where no figure gives them.
local OWN, WAY = 1, 0.9
-- The passages of a floor of more than LARGE square metres are wide enough for two.
local LARGE, WAY_FOR_TWO = 100, 1.2
-- In metres: the floor kept before furniture, around chairs, and beside a doorway.
local FRONT, AROUND_CHAIR, BESIDE_DOOR = 0.9, 0.6, 0.1
-- In square metres: a hole in the floor is a column up to the first, and a core from the second.
local COLUMN, CORE = 1.5, 4
-- In metres: the longest stretch of a glass wall that is taken as one window.
local PANE = 3

---@class Site
---@field plan Plan
---@field room PlanRoom the room or zone to fill
---@field host? PlanRoom the room itself, or the one that holds the zone
---@field width number of a desk
---@field depth number
---@field reach number from a desk's edge to the back of its chair
---@field behind number the free depth from a desk to a wall
---@field between number and from a desk to the next row
---@field way number the least width of any way
---@field daylight? number the furthest that a desk may be from a window
---@field passage number the width of a way across the rows
---@field shell Region the floor to fill, as if it had no columns
---@field around Region the same for the whole room, of which a zone is a part
---@field stand Region where a desk and its chair may be
---@field sit Region where the space behind a desk may be
---@field inner Region what is a passage away from the walls and the furniture
---@field columns number[][] their centres
---@field doors Opening[]
---@field windows Edge[]

---@param floor Region
---@param metre number
---@return Region shell, Region cores
local function without_columns(floor, metre)
  local columns, cores = {}, {}
  for _, ring in ipairs(floor:outlines()) do
    local hole = -shapes.area(ring) / metre ^ 2
    if hole > 0 and hole <= COLUMN then columns[#columns + 1] = ring end
    if hole >= CORE then cores[#cores + 1] = ring end
  end
  return floor:union(table.unpack(columns)), shapes.union(cores)
end

---The floor to fill, and that of the room which holds it.
---@param plan Plan
---@param room PlanRoom
---@return Region, Region, PlanRoom?
local function floors(plan, room)
  local floor, host, most = room:floor(), nil, 0
  if room.spec.kind == "room" then return floor, floor, room end
  for _, other in ipairs(plan.rooms:meeting(room)) do
    local shared = other:floor():intersect(room.points):area()
    if shared > most then host, most = other, shared end
  end
  if host then return host:floor():intersect(room.points), host:floor(), host end
  local walls = plan:solid()
  return floor, region(room.points):offset(3 * plan.metre, { join = "miter" }):subtract(walls)
end

---A box before an item, whose user side is -y.
---@param item Item
---@param depth number
---@return number[]
local function before(item, depth)
  local from, to, y = measures.front(item.spec)
  local stretch = math.sqrt(math.abs(item.at:determinant()))
  return item.at:apply_all(shapes.box(from, y - depth / stretch, to, y))
end

---The floor that an item's users need.
---@param site Site
---@param item Item
---@return Area?
local function in_use(site, item)
  local role, metre, sharp = item.spec.role, site.plan.metre, { join = "miter" }
  if role == "desk" then return before(item, site.behind) end
  if role == "chair" then return region(item.points):offset(AROUND_CHAIR * metre, sharp) end
  if role == "stair" or role == "lift" then return region(item.points):offset(site.passage, sharp) end
  if item.blocks then return before(item, FRONT * metre) end
end

---@param site Site
---@param own number the depth that belongs to each desk
---@return Region taken by furniture, fittings and the space behind desks, Region kept free of desks and chairs
local function furniture(site, own)
  local plan, room, taken, kept = site.plan, site.room, {}, {}
  local near = site.behind + site.passage
  for _, item in ipairs(plan.items:search(room.x0 - near, room.y0 - near, room.x1 + near, room.y1 + near)) do
    if item.spec.role ~= "rug" then taken[#taken + 1] = item.points end
    if site.around:contains(item.x, item.y) then
      taken[#taken + 1] = item.spec.role == "desk" and before(item, own) or nil
      kept[#kept + 1] = in_use(site, item)
    end
  end
  for _, zone in ipairs(plan.zones:meeting(room)) do
    if zone.spec.clear then kept[#kept + 1] = zone.points end
  end
  for _, strip in ipairs(plan.fittings:meeting(room)) do
    if site.around:contains((strip.x0 + strip.x1) / 2, (strip.y0 + strip.y1) / 2) then
      taken[#taken + 1] = strip.points
    end
  end
  return shapes.union(taken), shapes.union(kept)
end

---What is beyond a place on a wall, seen from the room.
---@param site Site
---@param at Transform with x along the wall's centre line
---@param thickness number
---@return "room"|"outside"|nil nil when the room is on neither side
local function beyond(site, at, thickness)
  local step = thickness / 2 + 0.1 * site.plan.metre
  for side = -1, 1, 2 do
    if site.around:contains(at:apply(0, side * step)) then
      return site.plan:indoors_at(at:apply(0, -side * step)) and "room" or "outside"
    end
  end
end

---Notes the room's doors, and its glass to the outside.
---@param site Site
local function note_openings(site)
  local lines, glazed = {}, {}
  for _, opening in ipairs(site.plan.openings) do
    local other, half = beyond(site, opening.frame * translate(0, opening.bulge), opening.thickness), opening.width / 2
    if opening.spec.is_found and opening.spec.kind == "window" and not opening.track then
      local wall = shapes.edge(table.unpack(opening.frame:apply_all { -half, 0, half, 0 }))
      wall.thickness, glazed[#glazed + 1] = opening.thickness, wall
    elseif other and opening.spec.kind == "door" then
      table.insert(site.doors, opening)
    elseif other == "outside" then
      lines[#lines + 1] = opening.track and opening.track:points(9) or opening.frame:apply_all { -half, 0, half, 0 }
    end
  end
  for _, line in ipairs(lines) do
    for _, pane in ipairs(shapes.edges(line, false)) do table.insert(site.windows, pane) end
  end
  for _, wall in ipairs(site.plan.walls.things) do glazed[#glazed + 1] = wall.glass and wall or nil end
  for _, wall in ipairs(glazed) do
    -- One glass wall may run past many rooms, so it is taken a stretch at a time.
    local count = math.ceil(wall.length / (PANE * site.plan.metre))
    for i = 1, count do
      local half = wall.length / count / 2
      local at = shapes.along(wall) * translate((2 * i - 1) * half, 0)
      if beyond(site, at, wall.thickness) == "outside" then
        table.insert(site.windows, shapes.edge(table.unpack(at:apply_all { -half, 0, half, 0 })))
      end
    end
  end
end

---The floor before the doors, on both sides.
---@param site Site
---@param figures Figures
---@return Region
local function approaches(site, figures)
  local boxes, beside = {}, BESIDE_DOOR * site.plan.metre
  for _, door in ipairs(site.doors) do
    local half, face = door.width / 2, door.thickness / 2 + math.abs(door.bulge)
    local leaf = door.swings[1] and door.width / #door.swings or 0
    local pull = math.max(site.passage, figures.door_pull or 0, leaf)
    local push, latch = math.max(site.passage, figures.door_push or 0), math.max(beside, figures.door_latch or 0)
    local hinge = door.swings[2] and latch or beside
    boxes[#boxes + 1] = door.frame:apply_all(shapes.box(-half - hinge, 0, half + latch, face + pull))
    boxes[#boxes + 1] = door.frame:apply_all(shapes.box(-half - beside, -face - push, half + beside, 0))
  end
  return shapes.union(boxes)
end

---@param plan Plan
---@param room PlanRoom
---@param desk { width: number, depth: number, reach: number, aisle: number }
---@param figures Figures
---@return Site
return function(plan, room, desk, figures)
  local metre, sharp = plan.metre, { join = "miter" }
  local floor, whole, host = floors(plan, room)
  local own = math.max(figures.behind_desk or OWN * metre, desk.reach)
  local way = math.max(figures.route or WAY * metre, figures.aisle or 0)
  -- An aisle keeps out of the space behind desks only where a figure sets that.
  local aisle = figures.behind_desk and figures.aisle or 0
  local site = {
    plan = plan, room = room, host = host, way = way, daylight = figures.daylight,
    width = desk.width, depth = desk.depth, reach = desk.reach,
    behind = math.max(own + aisle, way, desk.aisle), between = math.max(2 * own + aisle, way, desk.aisle),
    passage = math.max(way, (whole:area() > LARGE * metre ^ 2 and WAY_FOR_TWO or 0) * metre),
    columns = {}, doors = {}, windows = {},
  }
  local cores
  site.around, cores = without_columns(whole, metre)
  site.shell = floor == whole and site.around or site.around:intersect(room.points)
  for _, solid in ipairs(plan.solids:meeting(room)) do
    local x, y = (solid.x0 + solid.x1) / 2, (solid.y0 + solid.y1) / 2
    if solid.spec and solid.spec.kind == "column" and site.shell:contains(x, y) then
      table.insert(site.columns, { x, y })
    end
  end
  note_openings(site)
  local taken, kept = furniture(site, own)
  site.sit = floor:subtract(taken)
  site.stand = site.sit:subtract(kept:union(approaches(site, figures), cores:offset(site.passage, sharp)))
  site.inner = site.around:subtract(taken):offset(plan.slack - site.passage, sharp)
  return site
end

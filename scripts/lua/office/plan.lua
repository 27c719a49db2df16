-- A plan: all that a survey found, in world coordinates, and indexed.
local Grid = require "office.grid"
local merge = require "office.imported.merge"
local set_opening = require "office.openings"
local shapes = require "office.shapes"
local state = require "office.state"
local survey = require "office.survey"
local units = require "office.units"
local wall_pieces = require "office.walls"

---@class Plan
---@field metre number
---@field trade_unit { name: string, length: number } that furniture is sold by: the inch, not the foot
---@field slack number what counts as touching
---@field rooms Grid of PlanRoom
---@field zones Grid of PlanRoom
---@field walls Grid of Wall
---@field solids Grid of Outline: the pieces of walls, and columns
---@field swings Grid of Outline, each with its `door`
---@field items Grid of Item
---@field openings Opening[]
---@field dimensions Found[]
---@field waivers Found[]
---@field buildings Found[] that were found in imported plans
---@field spaces Grid of Space: their floors, named or not
---@field divides Found[]
---@field exits Found[]
local Plan = {}
Plan.__index = Plan

---A piece of furniture in place.
---@class Item: Found, Outline
---@field x number its centre
---@field y number
---@field blocks boolean people cannot walk through it
---@field order integer

---@class PlanRoom: Found, Outline
---@field plan Plan
---@field order integer
---@field gross number the area inside its centre lines
---@field holes? number[][] of one that was found, whose outlines are the faces of its walls
local PlanRoom = {}
PlanRoom.__index = PlanRoom

---The floor, inside the faces of the walls and less any rooms within it.
---@return Region
function PlanRoom:floor()
  if not self.net then
    local taken = table.move(self.holes or {}, 1, self.holes and #self.holes or 0, 1, {})
    for _, solid in ipairs(self.plan.solids:meeting(self)) do
      if not (self.holes and solid.is_found) then taken[#taken + 1] = solid.points end
    end
    for _, other in ipairs(self.plan.rooms:meeting(self)) do
      if other.gross < self.gross and not (self.holes and other.holes)
        and not shapes.apart(other, self, self.plan.slack) then
        taken[#taken + 1] = other.points
      end
    end
    self.net = region(self.points):subtract(shapes.union(taken))
  end
  return self.net
end

---@return number
function PlanRoom:area()
  return self:floor():area()
end

---@param areas Grid
---@param x number
---@param y number
---@return PlanRoom?
local function smallest_around(areas, x, y)
  local best
  for _, area in ipairs(areas:near(x, y, 0)) do
    if (not best or area.gross < best.gross) and shapes.encloses(area, x, y) then best = area end
  end
  return best
end

---The smallest room around a point.
---@param x number
---@param y number
---@return PlanRoom?
function Plan:room_at(x, y)
  return smallest_around(self.rooms, x, y)
end

---The same; or else a floor of an imported plan that has no name, unless that is in the open air.
---@param x number
---@param y number
---@return PlanRoom|Space|nil
function Plan:indoors_at(x, y)
  local room = self:room_at(x, y)
  local space = not room and smallest_around(self.spaces, x, y)
  return room or space and space.indoors and space or nil
end

---The smallest zone around a point.
---@param x number
---@param y number
---@return PlanRoom?
function Plan:zone_at(x, y)
  return smallest_around(self.zones, x, y)
end

---The furniture whose middle is in a room, and in no smaller one.
---@param room PlanRoom
---@return Item[]
function Plan:items_in(room)
  local items = {}
  for _, item in ipairs(self.items:meeting(room)) do
    if self:room_at(item.x, item.y) == room then items[#items + 1] = item end
  end
  return items
end

---@return Opening[]
function Plan:doors()
  local doors = {}
  for _, opening in ipairs(self.openings) do
    if opening.spec.kind == "door" then doors[#doors + 1] = opening end
  end
  return doors
end

---@param spec Spec of a room or a zone
---@return PlanRoom
function Plan:find_room(spec)
  for _, room in ipairs(self[spec.kind .. "s"].things) do
    if room.spec == spec then return room end
  end
  error(("the %s '%s' is not in the drawing yet"):format(spec.kind, spec.name))
end

---Whether it has neither a building nor furniture, as on a cover page.
---@return boolean
function Plan:is_empty()
  return not (self.walls.things[1] or self.solids.things[1] or self.zones.things[1] or self.items.things[1])
end

---All the walls and columns as one, with no openings.
---@return Region
function Plan:solid()
  if not self.merged then
    local pieces = {}
    for i, solid in ipairs(self.solids.things) do pieces[i] = solid.points end
    self.merged = shapes.welded(pieces, self.slack)
  end
  return self.merged
end

local WALKED_THROUGH = { chair = true, rug = true, accessory = true, stair = true }

---@param found Found
---@return Item
function Plan.item(found)
  found.x, found.y = found.at:apply(0, 0)
  found.blocks = not WALKED_THROUGH[found.spec.role]
  return shapes.outline(found.at:apply_all(found.spec.footprint), found)
end

---The same building with other furniture.
---@param items Item[]
---@return Plan
function Plan:furnished(items)
  self:solid()
  for i, item in ipairs(items) do item.order = i end
  return setmetatable({ items = Grid.new(2 * self.metre, items) }, { __index = self })
end

---@param plan Plan
---@param found Found
local function add_walls(plan, found)
  local points, is_room = found.at:apply_all(found.spec.points), found.spec.kind == "room"
  for _, wall in ipairs(shapes.edges(points, is_room)) do
    wall.thickness, wall.owner = found.spec.thickness * math.sqrt(math.abs(found.at:determinant())), found
    wall.glass = found.spec.glass
    plan.walls:add(wall)
  end
end

---@param plan Plan
---@param found Found a room or a zone
local function add_area(plan, found)
  local points, areas = found.at:apply_all(found.spec.points), plan[found.spec.kind .. "s"]
  found.plan, found.order, found.gross = plan, #areas.things + 1, math.abs(shapes.area(points))
  found.holes = found.spec.holes and {}
  for i, hole in ipairs(found.spec.holes or {}) do found.holes[i] = found.at:apply_all(hole) end
  areas:add(setmetatable(shapes.outline(points, found), PlanRoom))
end

---@param plan Plan
---@param found Found
local function add_column(plan, found)
  local spec = found.spec
  local a, b = spec.width / 2, (spec.depth or spec.width) / 2
  local points = spec.round and scale(1, b / a):apply_all(shapes.arc({}, a, 360, 5 * plan.slack))
    or shapes.box(-a, -b, a, b)
  plan.solids:add(shapes.outline((found.at * translate(spec.x, spec.y)):apply_all(points), found))
end

---@param things Found[]
---@return Plan
local function bare_plan(things)
  local metre = units.metres(1)
  local plan = setmetatable({
    metre = metre, slack = 1e-4 * metre, openings = {}, dimensions = {}, waivers = {}, buildings = {}, divides = {},
    exits = {},
  }, Plan)
  local unit = sheet().units == "ft" and "in" or sheet().units
  plan.trade_unit = { name = unit, length = length("1" .. unit) }
  for name, cell in pairs { rooms = 8, zones = 8, spaces = 8, walls = 4, solids = 4, swings = 2, items = 2 } do
    plan[name] = Grid.new(cell * metre)
  end
  local buildings = {}
  for _, found in ipairs(things) do
    local kind = found.at:determinant() ~= 0 and found.spec.kind
    if kind == "item" then
      found.order = #plan.items.things + 1
      plan.items:add(Plan.item(found))
    elseif kind == "room" or kind == "wall" or kind == "zone" then
      found.curve = found.spec.curve and found.spec.curve:transformed(found.at)
      if kind ~= "zone" and not found.spec.holes then add_walls(plan, found) end
      if kind ~= "wall" then add_area(plan, found) end
    elseif kind == "column" then
      add_column(plan, found)
    elseif kind == "building" then
      buildings[#buildings + 1] = found
    elseif kind == "door" or kind == "window" then
      table.insert(plan.openings, found)
    elseif kind then
      table.insert(plan[kind .. "s"], found)
    end
  end
  for _, piece in ipairs(wall_pieces(plan.walls.things, metre)) do plan.solids:add(piece) end
  for _, found in ipairs(buildings) do merge.building(plan, found) end
  return plan
end

local plans = {}

---The drawing as it is now.
---@return Plan
function plans.survey()
  local plan = bare_plan(survey.below(world))
  for _, opening in ipairs(plan.openings) do
    if not opening.spec.is_found then set_opening(plan, opening) end
    for _, swing in ipairs(opening.swings) do plan.swings:add(swing) end
  end
  for _, exit in ipairs(plan.exits) do merge.exit(plan, exit) end
  return plan
end

---The rooms, zones, walls and columns; or only those that come near the room or zone `around`.
---@param around? Spec
---@return Found[]
local function structure(around)
  local all, box = {}, nil
  for _, found in ipairs(survey.below(world)) do
    local kind = found.spec.kind
    -- A room that was found is clear of its building already.
    if kind == "room" or kind == "zone" or kind == "wall" or kind == "column"
      or kind == "building" and not (around and around.holes) then
      all[#all + 1] = found
    end
    if found.spec == around and not box then box = shapes.outline(found.at:apply_all(around.points)) end
  end
  if not box then return all end
  local near = {}
  for _, found in ipairs(all) do
    local own = found.spec.points and shapes.outline(found.at:apply_all(found.spec.points))
    -- A sharp corner reaches two thicknesses from its centre lines.
    local reach = own and 4 * (found.spec.thickness or 0) * math.sqrt(math.abs(found.at:determinant()))
    if not own or own.x0 - reach <= box.x1 and box.x0 <= own.x1 + reach
      and own.y0 - reach <= box.y1 and box.y0 <= own.y1 + reach then
      near[#near + 1] = found
    end
  end
  return near
end

---@type { plan: Plan, revision: integer, around: Spec?, page: PageState }?
local last

---Enough to measure a room or zone by, kept until the building changes. A script that measures each room as it makes
---it pays for that room's neighbours only, and one that measures them all afterwards for a single survey.
---@param spec Spec
---@return Plan
function plans.building(spec)
  local page = state.current()
  local fresh = last and last.page == page and last.revision == survey.revision and last.plan.metre == units.metres(1)
  if not fresh or last.around and last.around ~= spec then
    local around = not fresh and spec or nil
    last = { plan = bare_plan(structure(around)), revision = survey.revision, around = around, page = page }
  end
  return last.plan
end

return plans

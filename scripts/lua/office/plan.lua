-- A plan: all that a survey found, in world coordinates, and indexed.
local Grid = require "office.grid"
local shapes = require "office.shapes"
local units = require "office.units"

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
---@field captions Grid of Outline: their texts, each with its `words`
---@field fittings Grid of Outline: a thin strip along each line of their stairs, counters and fixtures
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

-- In metres: the cell of each of a plan's grids.
local CELLS = {
  rooms = 8, zones = 8, spaces = 8, captions = 8, walls = 4, solids = 4, swings = 2, items = 2, fittings = 2,
}

---One with nothing in it, in the sheet's units.
---@return Plan
function Plan.new()
  local metre = units.metres(1)
  local plan = setmetatable({
    metre = metre, slack = 1e-4 * metre, openings = {}, dimensions = {}, waivers = {}, buildings = {}, divides = {},
    exits = {},
  }, Plan)
  local unit = sheet().units == "ft" and "in" or sheet().units
  plan.trade_unit = { name = unit, length = length("1" .. unit) }
  for name, cell in pairs(CELLS) do plan[name] = Grid.new(cell * metre) end
  return plan
end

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

---Makes a PlanRoom of a room or a zone, and adds it.
---@param found Found
function Plan:add_area(found)
  local points, areas = found.at:apply_all(found.spec.points), self[found.spec.kind .. "s"]
  found.plan, found.order, found.gross = self, #areas.things + 1, math.abs(shapes.area(points))
  found.holes = found.spec.holes and {}
  for i, hole in ipairs(found.spec.holes or {}) do found.holes[i] = found.at:apply_all(hole) end
  areas:add(setmetatable(shapes.outline(points, found), PlanRoom))
end

return Plan

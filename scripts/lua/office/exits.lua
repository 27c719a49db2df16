-- Which way a door leads, for the arrow that is drawn at it.
local shapes = require "office.shapes"
local walk = require "office.walk"

local exits = {}

-- In square metres: a room up to this size that holds a stair is there for that.
local LARGEST_WELL = 40

---@class Contents
---@field stair? boolean
---@field seats? boolean

---@param plan Plan
---@param room PlanRoom
---@return Contents
local function contents_of(plan, room)
  local found = {}
  for _, item in ipairs(plan:items_in(room)) do
    found.stair = found.stair or item.spec.role == "stair"
    found.seats = found.seats or item.spec.seats ~= nil or item.spec.role == "desk"
  end
  return found
end

---The side of a door that is further from the nearest room, or else the one that it swings to.
---@param plan Plan
---@param door Opening
---@return integer
local function away_from_rooms(plan, door)
  local x, y = door.frame:apply(0, 0)
  local side, least, to_door = 1, math.huge, door.frame:inverse()
  for _, room in ipairs(plan.rooms.things) do
    for _, edge in ipairs(shapes.edges(room.points, true)) do
      local distance, px, py = shapes.nearest(edge, x, y)
      if distance < least then side, least = select(2, to_door:apply(px, py)) > 0 and -1 or 1, distance end
    end
  end
  return side
end

---@param plan Plan
---@return fun(door: Opening): integer? side of its frame that the door leads to: 1 or -1, or nil for neither
function exits.leading(plan)
  local known, any_stair = {}, false
  for _, item in ipairs(plan.items.things) do any_stair = any_stair or item.spec.role == "stair" end
  ---How surely a room is where an exit leads. The open air comes first.
  local function rank(room)
    if not room then return 4 end
    if not room.spec then return 1.5 end
    known[room] = known[room] or contents_of(plan, room)
    if known[room].seats then return known[room].stair and 0.5 or 0 end
    return known[room].stair and 3 or room.spec.name:lower():find "stair" and 2 or 1
  end
  return function(door)
    if door.spec.kind ~= "door" or not (door.spec.exit or any_stair) then return nil end
    local reach = door.thickness / 2 + 0.1 * plan.metre
    local front = plan:indoors_at(door.frame:apply(0, door.bulge + reach))
    local back = plan:indoors_at(door.frame:apply(0, door.bulge - reach))
    local a, b = rank(front), rank(back)
    if not door.spec.exit then
      -- A hall with an open stair in it is no stairwell.
      local to, from = a > b and front or back, a > b and back or front
      local is_well = math.max(a, b) == 3 and a ~= b
        and (to.gross < from.gross or to.gross < LARGEST_WELL * plan.metre ^ 2)
      return is_well and (a > b and 1 or -1) or nil
    end
    -- Floors that have no name say nothing of which is further out.
    local is_between_unnamed = door.spec.is_found and not (front and front.spec or back and back.spec)
    if is_between_unnamed and (a == b or walk.is_loose(plan, door)) then return away_from_rooms(plan, door) end
    -- Of two rooms that are alike, one that lies inside the other is its core.
    if a == b and front and back and front.gross < back.gross then
      return region(front.points):subtract(back.points):area() < 0.01 * front.gross and 1 or -1
    end
    return a > b and 1 or -1
  end
end

return exits

-- Who is on the floor, and where they set out from. There is someone for each seat and for each desk
-- that has none, and where the figures count people by area, at least as many as that gives.
local walk = require "office.walk"

-- An empty room's people stand on a grid of this many points each way.
local SPREAD = 6

---Some people in one place.
---@class Party
---@field count number which need not be whole
---@field start number[]
---@field x number
---@field y number
---@field item? Item their seat or desk

---@param plan Plan
---@param start number[]
---@return boolean
local function has_seat(plan, start)
  for _, item in ipairs(plan.items:near(start[1], start[2], 0.6 * plan.metre)) do
    if item.spec.seats then return true end
  end
  return false
end

---A room with a table and no desk is for meetings.
---@param plan Plan
---@param room PlanRoom
---@return boolean
local function is_for_meetings(plan, room)
  local has_table = false
  for _, item in ipairs(plan:items_in(room)) do
    if item.spec.role == "desk" then return false end
    has_table = has_table or item.spec.role == "table"
  end
  return has_table
end

---@param room PlanRoom
---@return Party[]
local function standing(room)
  local parties = {}
  for i = 0, SPREAD * SPREAD - 1 do
    local x = room.x0 + (room.x1 - room.x0) * (i % SPREAD + 0.5) / SPREAD
    local y = room.y0 + (room.y1 - room.y0) * (i // SPREAD + 0.5) / SPREAD
    if room:floor():contains(x, y) then parties[#parties + 1] = { x = x, y = y, start = { x, y } } end
  end
  -- A thin, bent corridor can miss every point, and then they stand in a corner.
  local ring = not parties[1] and room:floor():offset(-100 * room.plan.slack):outlines()[1]
  return ring and { { x = ring[1], y = ring[2], start = { ring[1], ring[2] } } } or parties
end

---@param plan Plan
---@param figures Figures
---@return Party[]
return function(plan, figures)
  local parties, by_room = {}, {}
  for _, item in ipairs(plan.items.things) do
    local start = (item.spec.seats or item.spec.front) and walk.start(plan, item)
    if start and (item.spec.seats or not has_seat(plan, start)) then
      local party = { count = 1, start = start, x = item.x, y = item.y, item = item }
      local room = figures.occupant_area and plan:room_at(item.x, item.y)
      parties[#parties + 1] = party
      if room then
        by_room[room] = by_room[room] or {}
        table.insert(by_room[room], party)
      end
    end
  end
  for _, room in ipairs(figures.occupant_area and plan.rooms.things or {}) do
    local each = is_for_meetings(plan, room) and figures.meeting_area or figures.occupant_area
    local here = by_room[room] or standing(room)
    for _, party in ipairs(here) do
      if not party.item then parties[#parties + 1] = party end
      party.count = math.max(party.count or 0, room:area() / each / #here)
    end
  end
  return parties
end

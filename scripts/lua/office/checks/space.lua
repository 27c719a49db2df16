-- Whether people have room to work, to turn round, and to get at what is stored.
local Grid = require "office.grid"
local measures = require "office.measures"
local shapes = require "office.shapes"
local units = require "office.units"
local wording = require "office.wording"

local named, blamed = wording.named, wording.blamed

-- Storage is shut in when this share of its front has something within so many metres.
local SHUT_SHARE, SHUT_WITHIN = 1 / 3, 0.3
local USED_FROM_FRONT = { storage = true, toilet = true, basin = true }
-- In metres: how much smaller than is asked for a circle still passes.
local TOLERANCE = 0.001

---@type table<string, Check>
local checks = {}

---Tells of each desk that has counted some of this one's floor already.
---@param plan Plan
---@param say Say
---@param strip Outline with its `desk`
---@param taken Grid of such strips
---@param needed number
local function shared_floor(plan, say, strip, taken, needed)
  local desk = strip.desk
  for _, other in ipairs(taken:meeting(strip)) do
    local shared = shapes.shared(strip, other, plan.slack)
    if shared and not shapes.shared(desk, other.desk, plan.slack) then
      say(desk, ("%s shares %s of the floor behind it with %s; each needs %s of its own"):format(named(desk),
        wording.depth_of(shared), blamed(other.desk, desk), format_length(needed)), { at = shared:outlines()[1] })
    end
  end
end

function checks.clearance(plan, say, figures)
  local needed, taken = figures.behind_desk, Grid.new(2 * plan.metre)
  for _, desk in ipairs(needed and plan.items.things or {}) do
    if desk.spec.role == "desk" then
      local strip, at, width = measures.strip_behind(desk, needed)
      local culprit, free, line = measures.nearest_in(plan, at, { 0, width, needed }, function(thing)
        return thing ~= desk and measures.takes_floor(thing)
      end)
      if culprit then
        say(desk, ("%s has %s free behind it, up to %s, and needs %s"):format(named(desk), format_length(free),
          blamed(culprit, desk), format_length(needed)), { at = line, label = format_length(free) })
      else
        strip.desk = desk
        shared_floor(plan, say, strip, taken, needed)
        taken:add(strip)
      end
    end
  end
end

---@param plan Plan
---@param say Say
---@param item Item
local function shut_in(plan, say, item)
  -- In a door's swing it has to move anyway.
  for _, swing in ipairs(plan.swings:meeting(item)) do
    if shapes.shared(item, swing, plan.slack) then return end
  end
  local depth = SHUT_WITHIN * plan.metre
  local strip, at, width = measures.strip_behind(item, depth)
  local shadows = {}
  local culprit, free, line = measures.nearest_in(plan, at, { 0, width, depth }, function(thing)
    local shared = thing ~= item and measures.takes_floor(thing) and shapes.shared(strip, thing, plan.slack)
    if not shared or shapes.shared(item, thing, plan.slack) then return false end
    local box = shapes.outline(at:inverse():apply_all(shared:outlines()[1]))
    shadows[#shadows + 1] = shapes.box(box.x0, 0, box.x1, 1)
    return true
  end)
  if culprit and shapes.union(shadows):area() >= SHUT_SHARE * width then
    say(item, ("%s has its front %s from %s, and needs %s to %s"):format(named(item), format_length(free),
      blamed(culprit, item), format_length(depth), item.spec.role == "storage" and "open" or "be used"),
      { at = line, label = format_length(free) })
  end
end

function checks.access(plan, say)
  for _, item in ipairs(plan:doors()[1] and plan.items.things or {}) do
    if USED_FROM_FRONT[item.spec.role] then shut_in(plan, say, item) end
  end
end

---@param plan Plan
---@param x number
---@param y number
---@param radius number
---@return boolean
local function is_free(plan, x, y, radius)
  for _, grid in ipairs { plan.items, plan.solids } do
    for _, thing in ipairs(grid:near(x, y, radius)) do
      if measures.takes_floor(thing) then
        if shapes.contains(thing.points, x, y) then return false end
        for _, edge in ipairs(shapes.edges(thing.points, true)) do
          if shapes.nearest(edge, x, y) < radius then return false end
        end
      end
    end
  end
  return true
end

---Most rooms have plenty of space, and a few hundred tries find it far sooner than shrinking the floor would.
---@param plan Plan
---@param room PlanRoom
---@param radius number
---@return boolean
local function has_obvious_circle(plan, room, radius)
  for i = 1, 300 do
    -- Multiples of these two spread evenly, and do not fall in step with rows of desks.
    local x = room.x0 + (room.x1 - room.x0) * (i * 0.7548777 % 1)
    local y = room.y0 + (room.y1 - room.y0) * (i * 0.5698403 % 1)
    if plan:room_at(x, y) == room and is_free(plan, x, y, radius) then return true end
  end
  return false
end

---The largest free circle in a room, if it is under `radius`.
---@param plan Plan
---@param room PlanRoom
---@param radius number
---@return number? radius, number[]? outline
local function largest_circle(plan, room, radius)
  local taken = {}
  for _, item in ipairs(plan.items:meeting(room)) do
    if measures.takes_floor(item) then taken[#taken + 1] = item.points end
  end
  local centres = room:floor():subtract(shapes.union(taken))
  local free, low, high = centres, 0, radius
  if free:offset(-radius):area() > 0 then return nil end
  for _ = 1, 12 do
    local middle = (low + high) / 2
    local left = free:offset(-middle)
    if left:area() > 0 then low, centres = middle, left else high = middle end
  end
  local ring = centres:outlines()[1]
  return high, ring and translate(ring[1], ring[2]):apply_all(shapes.arc({}, high, 360, 10 * plan.slack))
end

function checks.turning(plan, say, figures)
  if not figures.turning then return end
  local used, radius = {}, (figures.turning - TOLERANCE * plan.metre) / 2
  for _, item in ipairs(plan.items.things) do
    local room = (item.spec.seats or item.spec.role == "toilet") and plan:room_at(item.x, item.y)
    if room then used[room] = true end
  end
  for _, room in ipairs(plan.rooms.things) do
    if used[room] and not has_obvious_circle(plan, room, radius) then
      local largest, outline = largest_circle(plan, room, radius)
      if largest then
        local width = format_length(2 * largest)
        say(room, ("the largest free circle in '%s' is %s across, and turning needs %s"):format(wording.room(room),
          width, format_length(figures.turning)), { at = outline or room.points, label = width })
      end
    end
  end
end

function checks.area(plan, say, figures)
  for _, room in ipairs(measures.area_for(figures, 1) > 0 and plan.rooms.things or {}) do
    local desks = measures.desks_in(plan, room)
    if room:area() < measures.area_for(figures, desks) * (1 - 1e-9) then
      say(room, ("'%s' has %s, and needs %s for %d desk%s"):format(wording.room(room),
        units.area(room:area()), units.area(measures.area_for(figures, desks)), desks, desks > 1 and "s" or ""),
        { at = room.points })
    end
  end
end

return checks

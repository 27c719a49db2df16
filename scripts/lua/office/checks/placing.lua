-- Where things may stand: not in each other, in walls, outside, or in a zone that is kept clear.
local measures = require "office.measures"
local shapes = require "office.shapes"
local wording = require "office.wording"

local named, blamed, depth_of = wording.named, wording.blamed, wording.depth_of

-- In metres: how far the wall of an imported plan may be out of true.
local DRAFTING = 0.002

---@type table<string, Check>
local checks = {}

---@param plan Plan
---@param a Item
---@param b Item
---@return boolean
local function fits_under(plan, a, b)
  local low, high = a.spec.role, b.spec.role
  if low == "rug" then return high ~= "rug" end
  if low == "chair" then return high == "desk" or high == "table" or measures.perch(plan, b) ~= nil end
  return measures.may_perch(b, a) and (high == "accessory" or not measures.stands(plan, b))
end

---Rooms may share walls or lie one inside the other. Otherwise a wall of one runs through the other.
---@param plan Plan
---@param say Say
local function crossing_rooms(plan, say)
  for _, room in ipairs(plan.rooms.things) do
    for _, other in ipairs(plan.rooms:meeting(room)) do
      local shared = other.order < room.order and shapes.shared(room, other, plan.slack)
      if shared and room.holes and other.holes then
        if room:floor():intersect(other:floor()):area() > room:area() / 100 then
          say(room, ("'%s' shares its floor with %s; part them with office.divide, before both"):format(
            wording.room(room), blamed(other, room)), { at = shared:outlines()[1] })
        end
      elseif shared then
        local wall = math.max(room.spec.thickness, other.spec.thickness, 0.1 * plan.metre)
        local function thick(area) return area:offset(-wall):area() > 0 end
        if thick(shared) and thick(region(room.points):subtract(shared)) == thick(region(other.points):subtract(shared))
        then
          say(room, ("'%s' overlaps %s by %s; rooms may share walls, or one may lie inside the other")
            :format(wording.room(room), blamed(other, room), depth_of(shared)), { at = shared:outlines()[1] })
        end
      end
    end
  end
end

function checks.overlap(plan, say)
  for _, item in ipairs(plan.items.things) do
    for _, other in ipairs(plan.items:meeting(item)) do
      local shared = other.order < item.order and not fits_under(plan, item, other)
        and not fits_under(plan, other, item) and shapes.shared(item, other, plan.slack)
      if shared then
        say(item, ("%s overlaps %s by %s; they may only touch"):format(named(item), blamed(other, item),
          depth_of(shared)), { at = shared:outlines()[1] })
      end
    end
    local base, overhang = measures.perch(plan, item)
    if overhang and item.spec.role == "accessory" then
      say(item, ("%s hangs %s off %s; it must be wholly on it or off it"):format(named(item),
        depth_of(overhang), blamed(base, item)), { at = overhang:outlines()[1] })
    end
  end
  crossing_rooms(plan, say)
end

---The part of a piece that is in walls and columns, and one of those. A rug may run through a doorway.
---@param plan Plan
---@param item Item
---@return Region?, Outline?
local function in_walls(plan, item)
  local parts, solid = {}, nil
  for _, piece in ipairs(plan.solids:meeting(item)) do
    local shared = shapes.shared(item, piece, plan.slack)
    local only_grazes = shared and piece.is_found
      and region(item.points):offset(-DRAFTING * plan.metre):intersect(shared):area() == 0
    if shared and not only_grazes then parts[#parts + 1], solid = shared, piece end
  end
  if not solid then return nil end
  local shared = shapes.union(parts)
  if item.spec.role ~= "rug" then return shared, solid end
  for _, opening in ipairs(plan.openings) do
    if opening.spec.kind == "door" then shared = shared:subtract(opening.points) end
  end
  return shared:offset(-plan.slack / 2):area() > 0 and shared or nil, solid
end

function checks.outside(plan, say)
  for _, item in ipairs(plan.items.things) do
    if item.spec.role == "rug" or measures.stands(plan, item) then
      local shared, solid = in_walls(plan, item)
      if shared then
        -- An imported wall may be a single line, which has no depth to be in.
        local is_line = solid.is_found and shared:offset(-0.51 * DRAFTING * plan.metre):area() == 0
        local how = is_line and "across" or depth_of(shared) .. " into"
        say(item, ("%s is %s %s; it may only touch"):format(named(item), how, blamed(solid, item)),
          { at = shared:outlines()[1] })
      elseif (plan.rooms.things[1] or plan.spaces.things[1]) and not solid and not plan:indoors_at(item.x, item.y) then
        say(item, named(item) .. " is in no room", { at = item.points })
      end
    end
  end
end

checks["keep-clear"] = function(plan, say)
  for _, zone in ipairs(plan.zones.things) do
    for _, item in ipairs(zone.spec.clear and plan.items:meeting(zone) or {}) do
      local shared = measures.stands(plan, item) and shapes.shared(item, zone, plan.slack)
      if shared then
        say(item, ("%s is %s into %s, which must be clear"):format(named(item), depth_of(shared),
          blamed(zone, item)), { at = shared:outlines()[1] })
      end
    end
  end
end

return checks

-- How a finding's message names things, their lines, and how far they reach into each other.
local survey = require "office.survey"
local units = require "office.units"

local wording = {}

---The names of the frames and instances around a thing, such as "Level 1/A2".
---@param thing Found
---@return string?
function wording.path(thing)
  local names, trail = {}, thing.trail
  while trail do
    names[#names + 1], trail = trail.name, not trail.sealed and trail.inner
  end
  return names[1] and table.concat(names, "/")
end

---@param item Item
---@return string
function wording.named(item)
  local path = wording.path(item)
  return ("%s%s at %s"):format(item.spec.name, path and " '" .. path .. "'" or "", units.place(item.x, item.y))
end

---@param room PlanRoom or a zone
---@return string
function wording.room(room)
  local path = wording.path(room)
  return path and path .. "/" .. room.spec.name or room.spec.name
end

---A door, a window or a column. All that were found in an imported plan share one line, so they need their place.
---@param thing Found|Outline
---@return string
function wording.the(thing)
  local place = thing.spec.is_found and units.place((thing.x0 + thing.x1) / 2, (thing.y0 + thing.y1) / 2)
  return ("the %s%s"):format(thing.spec.kind, place and " at " .. place or "")
end

---A thing's own line, and those of its callers that the finding does not end with anyway.
---@param calls string[]
---@param said string[] the finding's
---@return string[]
local function unsaid(calls, said)
  local is_said, places = {}, { calls[1] }
  for i = 2, #said do is_said[said[i]] = true end
  for i = 2, #calls do
    if not is_said[calls[i]] then places[#places + 1] = calls[i] end
  end
  return places
end

---Another thing that a finding names, with its lines. The finding's own file goes without saying, until
---another has been named.
---@param thing Item|Outline
---@param subject Found what the finding is about
---@return string
function wording.blamed(thing, subject)
  if not thing.spec then return "a wall" end
  if thing.spec.is_found then return wording.the(thing) end
  local kind, path, own = thing.spec.kind, wording.path(thing), survey.calls(subject)
  local name = (kind == "room" or kind == "zone") and ("the %s '%s'"):format(kind, wording.room(thing))
    or ("the %s%s"):format(thing.spec.name or kind, path and kind == "item" and " '" .. path .. "'" or "")
  local places, home = unsaid(survey.calls(thing), own), (own[1] or ""):match "^(.*):"
  for i, call in ipairs(places) do
    local file, number = call:match "^(.*):(%d+)$"
    if file == home then places[i] = "line " .. number else home = nil end
  end
  if places[2] then return ("%s of %s (via %s)"):format(name, places[1], table.concat(places, ", ", 2)) end
  return places[1] and name .. " of " .. places[1] or name
end

---How thick a shared area is: twice the most that it can shrink, to half a millimetre.
---@param shared Region
---@return string
function wording.depth_of(shared)
  local low, high = 0, math.sqrt(shared:area())
  for _ = 1, 12 do
    local middle = (low + high) / 2
    if shared:offset(-middle, { join = "miter" }):area() > 0 then low = middle else high = middle end
  end
  return format_length(low + high)
end

return wording

-- Who sits where: the staff list, and the desks that its names stand for.
local args = require "office.args"
local blame = require "office.blame"
local spreadsheet = require "office.spreadsheet"
local state = require "office.state"

local seating = {}

local folded = spreadsheet.folded

---@class Seated
---@field desk string
---@field name string
---@field team string
---@field source string the row's file and line, or else the script's
---@field row string how messages call it

-- Looking for a near name is slow, so only the first few lost desks get a hint.
local MOST_HINTS = 10

local COLUMNS = {
  desk = { "desk", "seat", "workstation" },
  name = { "name", "person", "employee" },
  team = { "team", "department" },
}

---Writes people's names on the desks that they are given. Rows have `desk`, `name` and perhaps `team`.
---@param rows table<string, string>[]
function seating.assign(rows)
  local people = state.current().people
  for _, row in ipairs(spreadsheet.read("office.assign", rows, COLUMNS, { "desk", "name" })) do
    local cells = row.cells
    people[#people + 1] = {
      desk = tostring(cells.desk), name = tostring(cells.name), team = tostring(cells.team or ""),
      source = row.source, row = "row " .. row.number,
    }
  end
end

---Writes each desk's own name on it.
function seating.desk_names()
  state.current().shows_desk_names = true
end

---The names on the way to a desk, from the outermost. Other furniture has none.
---@param item Item
---@return string[]
local function names_to(item)
  local trail, path = item.spec.role == "desk" and item.trail, {}
  while trail do path[#path + 1], trail = trail.name, trail.inner end
  return path
end

---The desks that each name stands for, by its folded form. A desk answers to any name on the way to it,
---and to all of them as a path, such as "north/3".
---@param plan Plan
---@return table<string, Item[]>, string[] names
local function desks_by_name(plan)
  local desks, names = {}, {}
  local function add(name, item)
    local list = desks[folded(name)] or {}
    if not list[1] then desks[folded(name)], names[#names + 1] = list, name end
    if list[#list] ~= item then list[#list + 1] = item end
  end
  for _, item in ipairs(plan.items.things) do
    local path = names_to(item)
    for _, name in ipairs(path) do add(name, item) end
    if path[2] then add(table.concat(path, "/"), item) end
  end
  return desks, names
end

---@class Seat
---@field desk Item
---@field person? Seated
---@field name? string the desk's, if that is shown

---The people who have desks, in the order of their rows; and then any other desks whose names are shown.
---@param plan Plan
---@return Seat[] seats
---@return { rule: string, message: string, source: string }[] findings about the people whose desks are not there
function seating.match(plan)
  local page, taken, seats, lost = state.current(), {}, {}, {}
  if not page.people[1] and not page.shows_desk_names then return seats, lost end
  local desks, names = desks_by_name(plan)
  local function seat_at(desk)
    if not taken[desk] then
      taken[desk] = { desk = desk }
      seats[#seats + 1] = taken[desk]
    end
    return taken[desk]
  end
  for _, person in ipairs(page.people) do
    local found = desks[folded(person.desk)]
    local function refuse(message, ...)
      blame.fail(person.source, "office.assign: %s (%s): " .. message, person.row, person.name, ...)
    end
    if found and found[2] then refuse("%d desks are named '%s'", #found, person.desk) end
    if found and taken[found[1]] then
      refuse("desk '%s' is given twice, first in %s", person.desk, taken[found[1]].person.row)
    elseif found then
      seat_at(found[1]).person = person
    elseif person.desk ~= "" then
      local message = ("there is no desk '%s' for %s%s"):format(person.desk,
        person.name ~= "" and person.name or person.row, #lost < MOST_HINTS and args.hint(person.desk, names) or "")
      lost[#lost + 1] = { rule = "seating", message = message, source = person.source }
    end
  end
  for _, item in ipairs(page.shows_desk_names and plan.items.things or {}) do
    local path = names_to(item)
    local name = path[#path]
    if name and desks[folded(name)][2] then name = table.concat(path, "/") end
    if name and not desks[folded(name)][2] then seat_at(item).name = name end
  end
  return seats, lost
end

return seating

-- Checking what scripts pass to the library. Errors from here are blamed on the script's own line.
local blame = require "office.blame"

local args = {}

---@alias Reader fun(value: any, what: string): any

---@param a string
---@param b string
---@return integer
local function edits(a, b)
  local above = {}
  for j = 0, #b do above[j] = j end
  for i = 1, #a do
    local row = { [0] = i }
    for j = 1, #b do
      row[j] = math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a:byte(i) == b:byte(j) and 0 or 1))
    end
    above = row
  end
  return above[#b]
end

---The end of a message about a wrong name: the nearest right one, or else some of them.
---@param wrong any
---@param names string[]
---@return string
function args.hint(wrong, names)
  wrong = tostring(wrong):sub(1, 60):lower()
  local nearest, least = nil, (#wrong + 1) // 2 + 1
  for _, name in ipairs(names) do
    local distance = edits(wrong, name:sub(1, 60):lower())
    if distance < least then nearest, least = name, distance end
  end
  if nearest then return ("; did you mean '%s'?"):format(nearest) end
  return #names > 0 and "; choose from " .. table.concat(names, ", ", 1, math.min(#names, 12)) or ""
end

---@param value any
---@param what string
---@param wanted string
local function refuse(value, what, wanted)
  local shown = type(value) == "string" and ("%q"):format(value) or type(value) == "table" and "a table"
  error(("%s must be %s, not %s"):format(what, wanted, shown or value ~= value and "NaN" or tostring(value)))
end

---@type Reader
function args.number(value, what)
  if type(value) ~= "number" or value - value ~= 0 then refuse(value, what, "a finite number") end
  return value
end

---A number of the sheet's units, or a string such as "80cm".
---@type Reader
function args.length(value, what)
  return type(value) == "string" and length(value) or args.number(value, what)
end

---@type Reader
function args.size(value, what)
  local size = args.length(value, what)
  if size <= 0 then refuse(value, what, "more than 0") end
  return size
end

---@type Reader
function args.count(value, what)
  local count = type(value) == "number" and math.tointeger(value)
  if not count or count < 0 then refuse(value, what, "a whole number") end
  return count
end

---@type Reader
function args.boolean(value, what)
  if type(value) ~= "boolean" then refuse(value, what, "true or false") end
  return value
end

---@type Reader
function args.string(value, what)
  if type(value) ~= "string" then refuse(value, what, "a string") end
  return value
end

---@type Reader
function args.symbol(value, what)
  if getmetatable(value) ~= "symbol" then refuse(value, what, "a symbol, such as office.desk()") end
  return value
end

---@type Reader
function args.paint(value)
  frame({ fill = value }):remove() -- raises if it is no colour or pattern
  return value
end

---@param ... string
---@return Reader
function args.one_of(...)
  local names = { ... }
  return function(value, what)
    for _, name in ipairs(names) do
      if value == name then return value end
    end
    error(("%s cannot be '%s'%s"):format(what, tostring(value), args.hint(value, names)))
  end
end

---A point list of either form, as a new flat one with no point twice in a row.
---@param points any
---@param what string
---@return number[]
function args.points(points, what)
  if type(points) ~= "table" then refuse(points, what, "a list of points") end
  local flat, nested = {}, type(points[1]) == "table"
  for i = 1, #points, nested and 1 or 2 do
    local pair = not nested and { points[i], points[i + 1] } or type(points[i]) == "table" and points[i] or {}
    local x, y = args.length(pair[1], what .. ": each x"), args.length(pair[2], what .. ": each y")
    if x ~= flat[#flat - 1] or y ~= flat[#flat] then table.move({ x, y }, 1, 2, #flat + 1, flat) end
  end
  return flat
end

---As `args.points`, but a curve or a region of one piece will do. A closed one ends where it starts.
---@param outline any
---@param what string
---@return number[]
function args.outline(outline, what)
  local kind = getmetatable(outline)
  if kind ~= "curve" and kind ~= "region" then return args.points(outline, what) end
  local pieces = curve(outline):pieces()
  if #pieces ~= 1 then error(("%s must be one outline, and this %s has %d"):format(what, kind, #pieces)) end
  local points, x, y = pieces[1]:points(), pieces[1]:at(pieces[1]:length())
  return args.points(table.move({ x, y }, 1, 2, #points + 1, points), what)
end

---@type table<string, boolean>
local warned = {}

---A base may serve several calls, so only a name that is nearly one of this call's is taken for a slip.
---@param call string
---@param given table
---@param known table<string, any>
local function warn_of_inherited(call, given, known)
  local bases, base = {}, given
  while type(base) == "table" and not bases[base] do
    bases[base] = true
    for key, value in pairs(base) do
      if type(key) == "string" and type(value) ~= "function" and not known[key] and not warned[call .. key] then
        warned[call .. key] = true
        for name in pairs(known) do
          if edits(key:sub(1, 60), name) <= (#name + 1) // 3 then
            blame.warn(blame.here(), "unknown inherited option '%s'; did you mean '%s'?", key, name)
          end
        end
      end
    end
    base = type(getmetatable(base)) == "table" and rawget(getmetatable(base), "__index")
  end
end

---Reads a trailing table. `known` gives each option's reader and its default, which may be nil.
---@param call string
---@param given any
---@param known table<string, { [1]: Reader, [2]: any }>
---@return table
function args.options(call, given, known)
  if given ~= nil and type(given) ~= "table" then refuse(given, call .. ": options", "a table") end
  local names, options = {}, {}
  for name, spec in pairs(known) do
    names[#names + 1] = name
    local value = given and given[name]
    if value == nil then value = spec[2] end
    if value ~= nil then options[name] = spec[1](value, call .. ": " .. name) end
  end
  for name in pairs(given or {}) do
    if not known[name] then error(("%s: unknown option '%s'%s"):format(call, name, args.hint(name, names))) end
  end
  if getmetatable(given) then warn_of_inherited(call, given, known) end
  return options
end

return args

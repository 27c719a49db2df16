-- Finding the library's markers and furniture in the drawing, wherever they have been placed.
local state = require "office.state"

local survey = {}

---What a marker or a piece of furniture is, in its own coordinates.
---@class Spec
---@field kind "room"|"zone"|"wall"|"column"|"door"|"window"|"dimension"|"waiver"|"item"|"building"|"divide"|"exit"
---@field [string] any

---One appearance of a Spec.
---@class Found
---@field spec Spec
---@field at Transform to the world
---@field curve? Curve in the world, of a room, zone or wall that is curved
---@field trail Trail
---@field node? Node the marker or instance, unless it is part of a symbol

---The nodes that lead to it, from the outermost. Frames count only when they have a name.
---@class Trail
---@field calls? string[] that made the marker or instance
---@field sealed? boolean
---@field name? string
---@field inner? Trail

---@type table<any, Spec>
local specs = setmetatable({}, { __mode = "k" })

---What each symbol holds. Symbols never change.
---@type table<Symbol, Found[]>
local contents = setmetatable({}, { __mode = "k" })

---The library's own symbols. Each is shared by all who ask for it, so no line is to blame for its parts.
---@type table<Symbol, boolean>
local sealed = setmetatable({}, { __mode = "k" })

---Counts the changes to markers and to what holds them, so that others can tell when the building has changed.
survey.revision = 0

---The `data` of a frame whose furniture is only a picture of some that is counted elsewhere.
survey.PICTURE = {}

---@param change "place"|"set"|"remove"
local function on_change(change)
  survey.revision = survey.revision + 1
  if change == "place" and state.current().finished then
    error("place: this symbol holds a part of the building, and the plan is drawn and checked already; "
      .. "place it from the script itself, not from animate or a handler")
  end
end

---Leaves a marker in the current frame. Handles that need a place of their own go on a frame inside it,
---as the marker's transform is the script's to set.
---@param spec Spec
---@param handles? Handles
---@param at? Transform of the handles
---@return Node
function survey.mark(spec, handles, at)
  specs[spec] = spec
  survey.revision = survey.revision + 1
  if not at then return frame { data = spec, handles = handles }:watch(on_change) end
  return frame({ data = spec }, function() frame(at, { handles = handles }) end):watch(on_change)
end

---@param symbol Symbol
---@param spec Spec
function survey.register(symbol, spec)
  specs[symbol] = spec
end

---@param symbol Symbol
---@return Symbol
function survey.seal(symbol)
  sealed[symbol] = true
  return symbol
end

---Spares the walk through a large symbol that is known to hold nothing of the library's.
---@param symbol Symbol
function survey.pass_over(symbol)
  contents[symbol] = {}
end

---@param symbol Symbol
---@return Spec?
function survey.spec_of(symbol)
  return specs[symbol]
end

---@param node Node
---@param found Found[]
---@return Found[]
local function collect(node, found)
  for _, child in ipairs(node:children()) do
    local symbol = child.symbol
    local key = symbol or child.data or false
    local spec = specs[key]
    if spec and child.visible then
      local trail = { calls = child.calls, name = child.name }
      found[#found + 1] = { spec = spec, at = child.transform, trail = trail, node = child }
    elseif child.visible and key ~= survey.PICTURE then
      local inner = symbol and contents[symbol] or collect(child, {})
      if symbol then contents[symbol] = inner end
      if inner[1] then
        local at, calls, name = child.transform, symbol and child.calls, child.name
        for _, part in ipairs(inner) do
          local trail = (calls or name) and { calls = calls, sealed = sealed[symbol], name = name, inner = part.trail }
            or part.trail
          found[#found + 1] = { spec = part.spec, at = at * part.at, trail = trail, node = not symbol and part.node }
        end
      end
    end
  end
  return found
end

---@param node Node
---@return Node root the world, or the symbol that is being drawn
function survey.root(node)
  while node.parent do node = node.parent end
  return node
end

---Everything below a node, in drawing order, and in that node's coordinates.
---@param node Node
---@return Found[]
function survey.below(node)
  return collect(node, {})
end

---The lines that put a thing in the drawing: its own, its callers, and those that placed the symbols around it.
---@param thing Found
---@return string[]
function survey.calls(thing)
  local steps, trail = {}, thing.trail
  while trail do
    steps[#steps + 1], trail = trail.calls, not trail.sealed and trail.inner
  end
  local calls, seen = {}, {}
  for i = #steps, 1, -1 do
    for _, call in ipairs(steps[i]) do
      if not seen[call] then calls[#calls + 1], seen[call] = call, true end
    end
  end
  return calls
end

return survey

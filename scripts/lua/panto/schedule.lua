-- The schedule of a script that brings none of its own: how often each symbol appears.
local panto = ...

---@alias Tally table<Symbol, integer>

---@type table<Symbol, Tally>
local inside = {}

---@param node Node
---@param tally Tally
---@param order Symbol[] in order of first appearance
---@return Tally
local function count(node, tally, order)
  for _, child in ipairs(node:children()) do
    local symbol = child.symbol
    if symbol and child.visible then
      if not inside[symbol] then
        order[#order + 1] = symbol
        inside[symbol] = count(child, { [symbol] = 1 }, order)
      end
      for part, times in next, inside[symbol] do
        tally[part] = (tally[part] or 0) + times
      end
    elseif child.visible then
      count(child, tally, order)
    end
  end
  return tally
end

---@return (string|number)[][]
return function()
  local rows, by_key, order = { { "room", "item", "count", "width", "depth", "units" } }, {}, {}
  local tally = count(panto.world, {}, order)
  for _, symbol in ipairs(order) do
    local _, _, width, depth = symbol:bounds()
    local key = ("%s %.9g %.9g"):format(symbol.name, width or 0, depth or 0)
    if not by_key[key] then
      by_key[key] = { "", symbol.name, 0, width or 0, depth or 0, panto.sheet().units }
      rows[#rows + 1] = by_key[key]
    end
    by_key[key][3] = by_key[key][3] + tally[symbol]
  end
  return rows
end

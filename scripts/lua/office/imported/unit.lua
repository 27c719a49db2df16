-- Refusing a plan that has been read in the wrong unit.
local unit = {}

-- In metres: the narrowest, the usual and the widest door.
local NARROWEST, USUAL, WIDEST = 0.3, 0.85, 5
local UNITS = { { "mm", 0.001 }, { "cm", 0.01 }, { "in", 0.0254 }, { "ft", 0.3048 }, { "m", 1 } }

unit.USUAL_DOOR = USUAL

---How long the file's numbers have been taken to be. An import's outermost frames hold that.
---@param cad Node
---@return number metres before it is placed
local function taken_for(cad)
  local size, node = 1 / length "1m", cad
  local is_inside = cad.symbol ~= nil
  while true do
    local children = node:children()
    node = children[1]
    if not node or children[2] and is_inside or not node:children()[1] or node.symbol and is_inside then return size end
    size = is_inside and size * math.sqrt(math.abs(node.transform:determinant())) or size
    is_inside = is_inside or node.symbol ~= nil
  end
end

---Each unit that the file might be in, and how much larger that would make the plan.
---@param cad Node
---@return { name: string, factor: number }[]
function unit.choices(cad)
  local now, choices = taken_for(cad), {}
  for i, each in ipairs(UNITS) do choices[i] = { name = each[1], factor = each[2] / now } end
  return choices
end

---Raises unless doors of this width make sense.
---@param cad Node
---@param width number in metres
function unit.check(cad, width)
  if width >= NARROWEST and width <= WIDEST then return end
  local best, least = nil, math.huge
  for _, choice in ipairs(unit.choices(cad)) do
    local miss = math.abs(math.log(width * choice.factor / USUAL))
    if miss < least then best, least = choice, miss end
  end
  local advice = least < math.log(2) and math.abs(best.factor - 1) > 0.01
    and ('import it with { units = "%s" }, which makes them %.2g m'):format(best.name, width * best.factor)
    or ("no unit fits, so check the scale that it is placed at; it needs about %.3g times that"):format(USUAL / width)
  error(("office.building: the doors of this plan would be %.4g m wide; %s"):format(width, advice))
end

return unit

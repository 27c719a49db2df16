-- Windows that are drawn on the walls' own layer: a line along the inside of a wall, from one jamb to another.
local lines = require "office.imported.lines"
local shapes = require "office.shapes"

-- In metres: the narrowest and widest window, the thickest wall, and how near a line comes to its jamb.
local NARROWEST, WIDEST, THICKEST, TOUCH = 0.35, 9, 0.75, 0.004

---The short line that an end runs square into, as its reach to the right and to the left.
---@param line Line
---@param side 1|2
---@param index Grid
---@return number? right, number? left
local function jamb_of(line, side, index)
  local x, y, dx, dy = lines.tip(line, side)
  local sign, low, high = side == 1 and -1 or 1, 0, 0
  for _, facet in ipairs(index:near(x, y, TOUCH)) do
    if math.abs(facet.ux * dx + facet.uy * dy) < 0.2 and facet.line.length < THICKEST
      and shapes.nearest(facet, x, y) < TOUCH then
      local a, b = (facet.ay - y) * dx - (facet.ax - x) * dy, (facet.by - y) * dx - (facet.bx - x) * dy
      low, high = math.min(low, sign * a, sign * b), math.max(high, sign * a, sign * b)
    end
  end
  if low < -0.012 and high > 0.012 then return low, high end
end

---Whether a line runs along the wall from a jamb's end. A tick on a single line has none.
---@param line Line
---@param aside number
---@param index Grid
---@return boolean
local function has_face(line, aside, index)
  for _, along in ipairs { -0.05, 0.1 } do
    local x, y, dx, dy = lines.tip(line, 1)
    x, y = x - along * dx + aside * dy, y - along * dy - aside * dx
    for _, facet in ipairs(index:near(x, y, 0.02)) do
      if math.abs(facet.ux * dx + facet.uy * dy) > 0.95 and shapes.nearest(facet, x, y) < 0.02 then return true end
    end
  end
  return false
end

---@param list Line[] mended
---@return Gap[] windows as the gaps that they fill
return function(list)
  local index, found = lines.index(list), {}
  for _, line in ipairs(list) do
    local low, high
    if line.length > NARROWEST and line.length < WIDEST and not line.stroke.filled and math.abs(line.turn) < 60 then
      low, high = jamb_of(line, 1, index)
    end
    local other_low, other_high
    if low then other_low, other_high = jamb_of(line, 2, index) end
    if other_low and math.abs(low - other_low) + math.abs(high - other_high) < 0.08 and line.length > 1.4 * (high - low)
      and has_face(line, low, index) and has_face(line, high, index) then
      local ax, ay, adx, ady = lines.tip(line, 1)
      local bx, by, bdx, bdy = lines.tip(line, 2)
      local shift, middle = (low + high) / 2, #line.points // 4 * 2 + 1
      local gap = shapes.edge(ax + shift * ady, ay - shift * adx, bx - shift * bdy, by + shift * bdx)
      gap.thickness = high - low
      gap.bulge = line.turn ~= 0 and select(2, lines.seen_from(line, line.points[middle], line.points[middle + 1])) or 0
      found[#found + 1] = gap
    end
  end
  return lines.sort(found, function(gap) return -gap.length end)
end

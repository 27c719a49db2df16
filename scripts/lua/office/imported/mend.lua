-- Mending the lines of walls: ends that stop short or run over are moved to their corner, and a wall whose two
-- faces just stop gets its end.
local lines = require "office.imported.lines"
local shapes = require "office.shapes"

-- In metres: what counts as touching, how far an end may be out, and the thickest wall that is given an end.
local TOUCH, SLIP, THICKEST = 5e-5, 0.06, 0.7

---An end of a line that touches no other.
---@class LooseEnd
---@field line Line
---@field side 1|2
---@field x number
---@field y number
---@field dx number the way out of it
---@field dy number

---@param tip LooseEnd
---@param facet Edge
---@return boolean
local function lies_behind(tip, facet)
  return math.abs(tip.dx * facet.uy - tip.dy * facet.ux) < 0.02
    and (facet.ax - tip.x) * tip.dx + (facet.ay - tip.y) * tip.dy < TOUCH
    and (facet.bx - tip.x) * tip.dx + (facet.by - tip.y) * tip.dy < TOUCH
end

---@param tip LooseEnd
---@param index Grid
---@return Edge[]? near the facets around it, or nil if it touches one
local function surroundings(tip, index)
  local near = {}
  for _, facet in ipairs(index:near(tip.x, tip.y, SLIP)) do
    if facet.line ~= tip.line and not lies_behind(tip, facet) then
      if shapes.nearest(facet, tip.x, tip.y) < TOUCH then return nil end
      near[#near + 1] = facet
    end
  end
  return near
end

---How far ahead it is to the nearest line across, which may be a little short itself.
---@param tip LooseEnd
---@param near Edge[]
---@return number?
local function to_corner(tip, near)
  local best, least = nil, math.huge
  for _, facet in ipairs(near) do
    local sine = tip.dx * facet.uy - tip.dy * facet.ux
    local ahead = math.abs(sine) > 0.2 and ((facet.ax - tip.x) * facet.uy - (facet.ay - tip.y) * facet.ux) / sine
    if ahead and math.abs(ahead) < SLIP and ahead > -tip.line.length / 2 then
      local miss = shapes.nearest(facet, tip.x + ahead * tip.dx, tip.y + ahead * tip.dy)
      if miss < SLIP and math.abs(ahead) + miss < least then best, least = ahead, math.abs(ahead) + miss end
    end
  end
  return best
end

---@param tip LooseEnd
---@param near Edge[]
---@return number[]?
local function to_nearest(tip, near)
  local link, least = nil, SLIP
  for _, facet in ipairs(near) do
    local distance, x, y = shapes.nearest(facet, tip.x, tip.y)
    if distance < least then link, least = { tip.x, tip.y, x, y }, distance end
  end
  return link
end

---The line across to the wall's other face, where that ends too.
---@param tip LooseEnd
---@param index Grid
---@return number[]?
local function to_other_face(tip, index)
  local link, least = nil, THICKEST
  for _, facet in ipairs(index:near(tip.x, tip.y, THICKEST)) do
    for side = 1, facet.line ~= tip.line and 2 or 0 do
      local x, y, dx, dy = lines.tip(facet.line, side)
      local along, aside = (x - tip.x) * tip.dx + (y - tip.y) * tip.dy, (y - tip.y) * tip.dx - (x - tip.x) * tip.dy
      if dx * tip.dx + dy * tip.dy > 0.97 and math.abs(along) < SLIP and math.abs(aside) > 0.005
        and math.abs(aside) < least then
        link, least = { tip.x, tip.y, x, y }, math.abs(aside)
      end
    end
  end
  return link
end

---@param list Line[]
---@param mend fun(tip: LooseEnd, near: Edge[], index: Grid)
local function each_loose_end(list, mend)
  local index = lines.index(list)
  for _, line in ipairs(list) do
    for side = 1, 2 do
      local x, y, dx, dy = lines.tip(line, side)
      local tip = { line = line, side = side, x = x, y = y, dx = dx, dy = dy }
      local near = not line.stroke.filled and surroundings(tip, index)
      if near then mend(tip, near, index) end
    end
  end
end

---@param list Line[] whose ends are moved
---@return Line[] all with the lines that were missing
return function(list)
  local all = table.move(list, 1, #list, 1, {})
  each_loose_end(list, function(tip, near)
    local ahead, points = to_corner(tip, near), tip.line.points
    local i = tip.side == 1 and 1 or #points - 1
    if ahead then points[i], points[i + 1] = tip.x + ahead * tip.dx, tip.y + ahead * tip.dy end
  end)
  each_loose_end(list, function(tip, near, index)
    local link = to_nearest(tip, near) or to_other_face(tip, index)
    if link then
      all[#all + 1] = lines.new(link, tip.line.stroke)
      all[#all].is_link = true
    end
  end)
  return all
end

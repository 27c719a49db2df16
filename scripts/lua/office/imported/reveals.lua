-- The side of a window's opening, from the end of a line of glass: square, splayed, rebated or not drawn at all.
local lines = require "office.imported.lines"
local shapes = require "office.shapes"

-- In metres: the thickest wall, and how near a line comes to its jamb.
local THICKEST, TOUCH = 0.75, 0.02
-- In metres: how far from the end of the glass a face may stop, and the longest step in a jamb.
local ABREAST, REBATE = 0.07, 0.13

---A corner of a jamb, as seen from the end of a line: so far beyond that, and so far to the left of the line.
---@alias Corner { x: number, y: number, beyond: number, aside: number, is_drawn?: boolean }

---The far end of the longest line that leaves a point in a direction.
---@param x number
---@param y number
---@param dx number
---@param dy number
---@param index Grid
---@return number length or 0, number? x, number? y
local function leaving(x, y, dx, dy, index)
  local most, far_x, far_y = 0, nil, nil
  for _, facet in ipairs(index:near(x, y, 0.002)) do
    local cosine = facet.ux * dx + facet.uy * dy
    if math.abs(cosine) > 0.99 and shapes.nearest(facet, x, y) < 0.002 then
      local px, py = cosine > 0 and facet.bx or facet.ax, cosine > 0 and facet.by or facet.ay
      local length = (px - x) * dx + (py - y) * dy
      if length > math.max(most, 0.005) then most, far_x, far_y = length, px, py end
    end
  end
  return most, far_x, far_y
end

---Where a jamb ends that takes a step along the wall, and then goes on across it.
---@param x number
---@param y number
---@param dx number along the wall, away from the window
---@param dy number
---@param way number 1 if the jamb goes to the left of that, or -1
---@param index Grid
---@return number? x, number? y
local function past_rebate(x, y, dx, dy, way, index)
  if leaving(x, y, dx, dy, index) > REBATE then return nil end
  for sign = -1, 1, 2 do
    local step, px, py = leaving(x, y, sign * dx, sign * dy, index)
    if px and step <= REBATE then
      local depth, qx, qy = leaving(px, py, -way * dy, way * dx, index)
      if qx and depth < THICKEST / 2 and leaving(qx, qy, dx, dy, index) > 0 then return qx, qy end
    end
  end
end

---The corners of the short line that an end runs into. With none drawn, they are where the wall's faces stop.
---@param line Line
---@param side 1|2
---@param index Grid
---@return Corner? right, Corner? left
return function(line, side, index)
  local x, y, dx, dy = lines.tip(line, side)
  local sign, right, left = side == 1 and -1 or 1, nil, nil
  local function corner(px, py, is_drawn)
    local beyond, aside = (px - x) * dx + (py - y) * dy, sign * ((py - y) * dx - (px - x) * dy)
    return { x = px, y = py, beyond = beyond, aside = aside, is_drawn = is_drawn }
  end
  local function note(each)
    if each.aside < (right and right.aside or -0.012) then right = each end
    if each.aside > (left and left.aside or 0.012) then left = each end
  end
  local is_free = true
  for _, facet in ipairs(index:near(x, y, TOUCH)) do
    if facet.line ~= line and shapes.nearest(facet, x, y) < TOUCH then
      local is_short = facet.line.length < THICKEST
      if is_short and math.abs(facet.ux * dx + facet.uy * dy) < 0.75 then
        note(corner(facet.ax, facet.ay, not facet.line.is_link))
        note(corner(facet.bx, facet.by, not facet.line.is_link))
      end
      is_free = is_free and (facet.line.is_link or math.abs(facet.ux * dx + facet.uy * dy) > 0.99)
    end
  end
  for _, facet in ipairs(is_free and index:near(x, y, THICKEST / 2) or {}) do
    if math.abs(facet.ux * dx + facet.uy * dy) > 0.99 then
      local a, b = corner(facet.ax, facet.ay), corner(facet.bx, facet.by)
      if b.beyond < a.beyond then a, b = b, a end
      if math.abs(a.beyond) < ABREAST and b.beyond > ABREAST then note(a) end
    end
  end
  if right or left then
    local function stepped(from, way)
      local px, py = past_rebate(from.x, from.y, dx, dy, way * sign, index)
      return px and corner(px, py, true)
    end
    right, left = stepped(right or corner(x, y), -1) or right, stepped(left or corner(x, y), 1) or left
  end
  if right and left then return right, left end
end

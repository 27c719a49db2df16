-- The gaps in walls: from the end of one wall to the end of another in line with it, or to whatever it points at.
local Grid = require "office.grid"
local lines = require "office.imported.lines"
local Probe = require "office.imported.probe"
local shapes = require "office.shapes"
local solid = require "office.imported.solid"

local gaps = {}

-- In metres: walls are grown by this much, which gives a single line an end too.
local GROWN = 0.01
-- In metres: the thickest wall, the longest gap, and how far a plug reaches into the wall at each end.
local THICKEST, LONGEST, KEY = 1.05, 20, 0.02
-- In metres: the longest step in the end of a wall.
local REBATE = 0.13

---@class Jamb: Boxed
---@field x number the middle of a wall's end
---@field y number
---@field dx number the way that it faces
---@field dy number
---@field thickness number
---@field step number how far its rebate goes back
---@field weak boolean it may as well be the side of a column or a pier

---Its Edge runs along the middle of the wall.
---@class Gap: Edge
---@field thickness number
---@field bulge number how far a curved wall lies to the left of that, halfway
---@field step? number how far a rebate goes back at its ends
---@field paired? boolean a wall ends at both of its ends
---@field weak? boolean it is no doorway unless a door is drawn in it

---An edge of a ring with its neighbours. An end that has a rebate on one side is taken as one edge.
---@param ring Edge[]
---@param i integer
---@return Edge before, Edge edge, Edge after, number step the length of the rebate
local function end_at(ring, i)
  local function at(k) return ring[(i + k - 1) % #ring + 1] end
  local function is_like(a, b) return a.ux * b.ux + a.uy * b.uy > 0.99 end
  local edge = ring[i]
  for way = -1, 1, 2 do
    local step, rest, face = at(way), at(2 * way), at(3 * way)
    if step.length < REBATE and step.length > 0.03 and at(-way).length > REBATE + step.length and rest.length < 0.4
      and edge.length > 0.05 and is_like(rest, edge) and is_like(face, step) and face.length > REBATE then
      local depth = way * rest.length
      local dx, dy = depth * edge.ux, depth * edge.uy
      if way == 1 then
        return at(-1), shapes.edge(edge.ax, edge.ay, edge.bx + dx, edge.by + dy), face, step.length
      end
      local before = shapes.edge(face.ax, face.ay, edge.ax + dx, edge.ay + dy)
      return before, shapes.edge(before.bx, before.by, edge.bx, edge.by), at(1), step.length
    end
  end
  return at(-1), edge, at(1), 0
end

---@param ring Edge[]
---@param i integer
---@return Jamb?
local function jamb_at(ring, i)
  local before, edge, after, step = end_at(ring, i)
  if edge.length > THICKEST or before.ux * edge.uy - before.uy * edge.ux < 0.65
    or edge.ux * after.uy - edge.uy * after.ux < 0.65 or before.ux * after.ux + before.uy * after.uy > -0.9 then
    return nil
  end
  local way = shapes.edge(after.ux * math.min(after.length, 1), after.uy * math.min(after.length, 1),
    before.ux * math.min(before.length, 1), before.uy * math.min(before.length, 1))
  local along, right = lines.seen_from(way, before.bx, before.by)
  local _, left = lines.seen_from(way, after.ax, after.ay)
  along = math.max(along, (lines.seen_from(way, (edge.ax + edge.bx) / 2, (edge.ay + edge.by) / 2)))
  if left - right > edge.length + 0.1 then return nil end
  local thickness = math.max(left - right - 2 * GROWN, solid.HAIR)
  local side = math.max(before.length, after.length) - 2 * GROWN
  local x, y = shapes.along(way):apply(along - GROWN, (left + right) / 2)
  return shapes.outline({ x, y }, {
    x = x, y = y, dx = way.ux, dy = way.uy, thickness = thickness, step = step,
    weak = (thickness > 0.35 or #ring == 4) and side < 2 * thickness,
  })
end

---@param a Jamb
---@param b Jamb
---@return Gap?
local function between(a, b)
  local gap = shapes.edge(a.x, a.y, b.x, b.y)
  local cosine = -(a.dx * b.dx + a.dy * b.dy)
  if cosine < 0.5 or gap.length < 0.01 or gap.ux * a.dx + gap.uy * a.dy < 0.3 then return nil end
  local thin, is_alike = math.min(a.thickness, b.thickness), math.abs(a.thickness - b.thickness) < 0.03
  local leaves, arrives = gap.ux * a.dy - gap.uy * a.dx, gap.ux * b.dy - gap.uy * b.dx
  -- A short nib says little about which way its wall runs.
  local aside = math.min(math.abs(leaves), math.abs(arrives)) * gap.length
  if is_alike and cosine < 0.9995 and math.abs(leaves - arrives) < 0.06 + math.abs(leaves) / 3 then
    gap.bulge = gap.length / 2 * math.tan(math.asin((leaves + arrives) / 2) / 2)
  elseif cosine < 0.98 or aside > math.max(math.max(a.thickness, b.thickness) / 2, 0.04) + 0.005 * gap.length then
    return nil
  elseif not is_alike then
    local from, along = a.thickness == thin and a or b, (b.x - a.x) * a.dx + (b.y - a.y) * a.dy
    gap = shapes.edge(from.x, from.y, from.x + along * from.dx, from.y + along * from.dy)
  end
  gap.thickness, gap.bulge, gap.paired, gap.step = thin, gap.bulge or 0, true, math.max(a.step, b.step)
  gap.weak = a.weak and b.weak or (a.weak or b.weak) and not is_alike and gap.length > 1.3
  return gap
end

---@param jamb Jamb
---@param jambs Grid
---@param grown Probe
---@return Gap?, Jamb?
local function to_other_end(jamb, jambs, grown)
  local x, y, best, partner = jamb.x + LONGEST * jamb.dx, jamb.y + LONGEST * jamb.dy, nil, nil
  for _, other in ipairs(jambs:search(math.min(x, jamb.x) - 2, math.min(y, jamb.y) - 2, math.max(x, jamb.x) + 2,
    math.max(y, jamb.y) + 2)) do
    local gap = jamb.dx * other.dx + jamb.dy * other.dy < -0.5 and between(jamb, other)
    if gap and (gap.bulge == 0 or gap.length < 6) and (not best or gap.length < best.length) then
      best, partner = gap, other
    end
  end
  if not best then return nil end
  local mx, my = shapes.along(best):apply(best.length / 2, best.bulge)
  for i, half in ipairs { shapes.edge(best.ax, best.ay, mx, my), shapes.edge(mx, my, best.bx, best.by) } do
    -- A wall that starts just before the middle is not seen by the second half, which starts inside it.
    local slack = i == 1 and half.length > 4 * GROWN and 0 or 4 * GROWN
    if grown:cast(half.ax, half.ay, half.ux, half.uy, half.length) < half.length - slack then return nil end
  end
  return best, partner
end

---@param jamb Jamb
---@param grown Probe
---@param walls Probe
---@return Gap?
local function to_face(jamb, grown, walls)
  local reach, aside = math.huge, math.max(jamb.thickness / 2 - 3 * GROWN, GROWN)
  for _, side in ipairs { 0, -aside, aside } do
    if reach == math.huge or side ~= 0 then
      local own = grown:cast(jamb.x - side * jamb.dy, jamb.y + side * jamb.dx, jamb.dx, jamb.dy, LONGEST) + GROWN
      reach = own < reach - 0.1 and own or reach
    end
  end
  if reach == math.huge then return nil end
  local x, y = jamb.x + reach * jamb.dx, jamb.y + reach * jamb.dy
  if jamb.thickness < 3 * GROWN then x, y = walls:nearest(x, y, 5 * GROWN) end
  local gap = x and shapes.edge(jamb.x, jamb.y, x, y)
  if not gap or gap.length == 0 then return nil end
  gap.thickness, gap.bulge, gap.weak = jamb.thickness, 0, jamb.weak
  return gap
end

---Whether a ring goes round nothing but one of the columns.
---@param ring Edge[]
---@param columns Grid of Stroke
---@return boolean
local function is_free_column(ring, columns)
  local reach = 3 * GROWN
  for _, column in ipairs(ring[1] and columns:near(ring[1].ax, ring[1].ay, reach) or {}) do
    local beyond = lines.where(ring, function(edge)
      return math.max(column.x0 - edge.ax, edge.ax - column.x1, column.y0 - edge.ay, edge.ay - column.y1) > reach
    end)
    if not beyond[1] then return true end
  end
  return false
end

---@param walls Probe
---@param columns Grid of Stroke: those that are named so
---@return Gap[] found the shortest first
function gaps.find(walls, columns)
  local grown, jambs, found = Probe.new(walls.area:offset(GROWN, { join = "miter" }), 0.003), Grid.new(4), {}
  for _, whole in ipairs(grown.rings) do
    local is_column = is_free_column(whole, columns)
    -- A nick in a corner has grown into short edges. Some are as long as the end of a single line.
    for _, least in ipairs { 1.7 * GROWN, 5 * GROWN } do
      local ring = lines.where(whole, function(edge) return edge.length > least end)
      for i = 1, #ring do
        local jamb = jamb_at(ring, i)
        if jamb and is_column then jamb.weak = true end
        local twin = jamb and jambs:near(jamb.x, jamb.y, 0.04)[1]
        if jamb and not (twin and twin.dx * jamb.dx + twin.dy * jamb.dy > 0.5) then jambs:add(jamb) end
      end
    end
  end
  local partners = {}
  for _, jamb in ipairs(jambs.things) do
    local gap, partner = to_other_end(jamb, jambs, grown)
    partners[jamb] = partner
    if not gap or partners[partner] ~= jamb then found[#found + 1] = gap or to_face(jamb, grown, walls) end
  end
  return lines.sort(found, function(gap) return gap.length end)
end

---How far the middle of the wall lies to the left of a gap's chord.
---@param gap Gap
---@param along number
---@return number
function gaps.middle(gap, along)
  return 4 * gap.bulge * along * (gap.length - along) / gap.length ^ 2
end

---Points along the wall, so far to the left of its middle.
---@param gap Gap
---@param from number
---@param to number
---@param aside number
---@return number[]
function gaps.track(gap, from, to, aside)
  local points, count = {}, math.ceil(math.sqrt(math.abs(gap.bulge) / 0.001) + 0.01)
  for i = 0, count do
    local along = from + (to - from) * i / count
    local slope = 4 * gap.bulge * (gap.length - 2 * along) / gap.length ^ 2
    local step = aside / math.sqrt(1 + slope * slope)
    points[2 * i + 1], points[2 * i + 2] = along - step * slope, gaps.middle(gap, along) + step
  end
  return shapes.along(gap):apply_all(points)
end

---@param gap Gap
---@param from number
---@param to number
---@param half number of its width
---@return number[]
function gaps.strip(gap, from, to, half)
  local points, back = gaps.track(gap, from, to, -half), gaps.track(gap, to, from, half)
  return table.move(back, 1, #back, #points + 1, points)
end

---The piece of wall that would close a gap.
---@param gap Gap
---@return number[]
function gaps.plug(gap)
  local key = gap.thickness < 3 * GROWN and 0.002 or KEY + (gap.step or 0)
  return gaps.strip(gap, -key, gap.length + key, math.max(gap.thickness, 0.002) / 2)
end

return gaps

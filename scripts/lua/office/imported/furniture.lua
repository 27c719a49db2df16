-- Furniture on the layer of the walls: a closed shape of its size, which plays no part in the building.
local Grid = require "office.grid"
local lines = require "office.imported.lines"
local loops = require "office.imported.loops"
local shapes = require "office.shapes"

local furniture = {}

-- In metres: the thickest wall that a shape on its own is taken for, and the largest column.
local THICKEST, COLUMN = 0.52, 1.05
-- In metres: the shallowest shelf, the broadest and the longest table, and how far a shelf stands off its wall.
local SHALLOWEST, BROADEST, LONGEST, OFF = 0.27, 1.15, 3.3, 0.08
-- In metres: how far behind the face of a wall its glass may lie, and the widest gap between two pieces of it.
local REVEAL, GAP = 0.3, 4

furniture.THICKEST = THICKEST

---The sides of the smallest box around a shape that lies along one of its longest edges.
---@param points number[]
---@return number width, number length
function furniture.measure(points)
  local longest
  for _, edge in ipairs(shapes.edges(points, true)) do
    if not longest or edge.length > longest.length then longest = edge end
  end
  if not longest then return 0, 0 end
  local box = shapes.outline(shapes.along(longest):inverse():apply_all(points))
  local a, b = box.x1 - box.x0, box.y1 - box.y0
  return math.min(a, b), math.max(a, b)
end

---Whether a shape of this size may be a column.
---@param width number
---@param length number
---@return boolean
function furniture.is_squat(width, length)
  return length <= COLUMN and length <= 1.55 * width
end

---Whether an outline is too broad for a piece of wall, and not only where two walls join.
---@param ring number[]
---@return boolean
function furniture.is_bulky(ring)
  local core = region(ring):offset(-THICKEST / 2)
  return core:area() > 0 and core:offset(THICKEST / 2):area() > 0.6 * math.abs(shapes.area(ring))
end

---@class Piece: Loop
---@field kind? "table"|"shelf" what its form allows; a shelf has that of a piece of wall too
---@field is_broad? boolean too much so for glass
---@field is_pier? boolean it has a door or a window at its side
---@field sides Edge[] with the outside on their left

---@param loop Loop
---@return "table"|"shelf"|nil
local function kind_of(loop)
  if math.max(loop.x1 - loop.x0, loop.y1 - loop.y0) < SHALLOWEST then return nil end
  local width, length = furniture.measure(loop.points)
  loop.is_broad = width >= SHALLOWEST
  if width < SHALLOWEST or length > LONGEST or furniture.is_squat(width, length) then return nil end
  local share = math.abs(shapes.area(loop.points)) / (width * length)
  if width <= THICKEST then return share > 0.95 and "shelf" or nil end
  if share > 0.75 and width < BROADEST then return "table" end
  return share > 0.4 and furniture.is_bulky(loop.points) and region(loop.points):offset(-BROADEST / 2):area() == 0
    and "table" or nil
end

---@param loop Loop
---@return Edge[]
local function sides_of(loop)
  local sides = shapes.edges(loop.points, true)
  for i, side in ipairs(shapes.area(loop.points) > 0 and sides or {}) do
    sides[i] = shapes.edge(side.bx, side.by, side.ax, side.ay)
  end
  return sides
end

---The lines that run beside a side, between two distances from it.
---@param piece Piece
---@param side Edge
---@param near number
---@param far number
---@param index Grid of Line
---@return number share of the side that they cover, boolean runs_on one of them does, past an end
local function beside(piece, side, near, far, index)
  local spans, runs_on = {}, false
  for _, line in ipairs(index:search(side.x0 - far, side.y0 - far, side.x1 + far, side.y1 + far)) do
    if math.abs(line.ux * side.uy - line.uy * side.ux) < 0.02 and line.stroke.role
      and not (line.dropped or line.loop == piece) then
      local a, aside = lines.seen_from(side, line.ax, line.ay)
      local b = lines.seen_from(side, line.bx, line.by)
      if aside > near and aside < far then
        spans[#spans + 1] = { math.min(a, b), math.max(a, b) }
        runs_on = runs_on or math.min(a, b) < -OFF or math.max(a, b) > side.length + OFF
      end
    end
  end
  return lines.covered(spans, side.length) / side.length, runs_on
end

---Whether it has the other faces of walls all round, as a closet or a shaft has.
---@param piece Piece
---@param index Grid
---@return boolean
local function is_walled_in(piece, index)
  for _, side in ipairs(piece.sides) do
    if beside(piece, side, 0.04, THICKEST, index) < 0.9 then return false end
  end
  return true
end

---Whether both long sides go on beyond a gap, as those of a wall do.
---@param piece Piece
---@param sides Edge[] its long ones
---@param index Grid
---@return boolean
local function is_in_line(piece, sides, index)
  for i, side in ipairs(sides) do
    local ahead = translate(side.bx - side.ax, side.by - side.ay) * shapes.along(side)
    local _, width = lines.seen_from(side, sides[3 - i].ax, sides[3 - i].ay)
    local function stretch(aside, reach)
      return shapes.edge(table.unpack(ahead:apply_all { 0.01, aside, reach, aside }))
    end
    local way = stretch(width / 2, GAP)
    local standing = lines.where(index:meeting(way), function(line) return not line.dropped end)
    local reach = math.min(shapes.ray(standing, way.ax, way.ay, way.ux, way.uy, 0), GAP) + OFF
    if beside(piece, stretch(0, reach), -0.01, 0.01, index) > 0
      and beside(piece, stretch(width, reach), -0.01, 0.01, index) > 0 then
      return true
    end
  end
  return false
end

---A shelf has its back to a wall, or stands alone. A piece of wall meets others with its ends, or lies in line.
---@param piece Piece
---@param index Grid
---@return boolean
local function is_shelf(piece, index)
  local _, length = furniture.measure(piece.points)
  local long = lines.where(piece.sides, function(side) return side.length > 0.9 * length end)
  if #long ~= 2 then return false end
  local function backs(reach)
    return #lines.where(long, function(side)
      local share, runs_on = beside(piece, side, -0.002, reach, index)
      return runs_on and share > 0.6
    end)
  end
  local count = backs(OFF)
  if count > 0 then return count == 1 end
  if is_in_line(piece, long, index) then return false end
  if backs(REVEAL) == 1 then return true end
  local body = shapes.outline(region(piece.points):offset(0.01, { join = "miter" }):outlines()[1])
  for _, line in ipairs(index:meeting(body)) do
    local is_within = shapes.contains(body.points, line.ax, line.ay)
    local is_copy = is_within and shapes.contains(body.points, line.bx, line.by)
    if not (line.dropped or is_copy) and (is_within
      or shapes.ray(shapes.edges(body.points, true), line.ax, line.ay, line.ux, line.uy, 0) < line.length) then
      return false
    end
  end
  return length > COLUMN
end

---Whether a door hangs on it or shuts on it, or glass starts from an end of it.
---@param piece Piece
---@param index Grid
---@param hinges Grid
---@return boolean
local function has_opening(piece, index, hinges)
  for _, side in ipairs(piece.sides) do
    local is_end = side.length > SHALLOWEST and side.length < 0.76
    for _, swing in ipairs(hinges:near(side.ax, side.ay, side.length + 1.3)) do
      for _, tip in ipairs(swing.radius > 0.55 and swing.tips or {}) do
        local is_latch = is_end and not tip.drawn and tip.ux * side.uy - tip.uy * side.ux > 0.95
          and shapes.nearest(side, tip.bx, tip.by) < OFF
        if is_latch or shapes.nearest(side, swing.x, swing.y) < OFF then return true end
      end
    end
    for _, line in ipairs(is_end and index:search(side.x0 - OFF, side.y0 - OFF, side.x1 + OFF, side.y1 + OFF) or {}) do
      if line.length > 0.35 and not (line.dropped or line.loop and line.loop.is_broad) then
        local a, a_aside = lines.seen_from(side, line.ax, line.ay)
        local b, b_aside = lines.seen_from(side, line.bx, line.by)
        if b_aside < a_aside then a, a_aside, b_aside = b, b_aside, a_aside end
        if math.abs(a_aside) < 0.06 and b_aside - a_aside > 0.7 * line.length and a > 0.25 * side.length
          and a < 0.75 * side.length then
          return true
        end
      end
    end
  end
  return false
end

---Drops it with what is drawn in it, and with any second copy of its sides.
---@param piece Piece
---@param index Grid
local function drop(piece, index)
  local function place(x, y)
    for _, side in ipairs(piece.sides) do
      if lines.distance(side.ax, side.ay, x, y) < 0.002 then return "corner" end
    end
    for _, side in ipairs(piece.sides) do
      if shapes.nearest(side, x, y) < 0.002 then return "side" end
    end
    return shapes.contains(piece.points, x, y) and "inside" or nil
  end
  for _, line in ipairs(piece.lines) do line.dropped = true end
  for _, line in ipairs(index:meeting(piece)) do
    local is_free = line.stroke.mixed and not line.stroke.filled and not line.dropped
    local a = is_free and place(line.ax, line.ay)
    local b = a and place(line.bx, line.by)
    if b and (place((line.ax + line.bx) / 2, (line.ay + line.by) / 2) == "inside"
      or not line.loop and not line.stroke.closed and (a == "corner" or b == "corner")) then
      line.dropped = true
    end
  end
end

---@param list Line[] of walls and windows
---@param hinges Grid of Swing
---@return Grid of Outline: the tables among what has been dropped
function furniture.drop(list, hinges)
  local tables = Grid.new(2)
  local pieces = lines.where(loops(lines.where(list, function(line)
    return line.stroke.mixed and not line.stroke.filled and not line.dropped
  end)), function(loop)
    loop.kind = kind_of(loop)
    return loop.kind
  end)
  local index = pieces[1] and Grid.new(2, lines.where(list, function(line) return not line.dropped end))
  -- Tables go first, so that none is taken for the wall behind a shelf.
  for _, piece in ipairs(lines.sort(pieces, function(each)
    return (each.kind == "table" and 0 or 100) - math.abs(shapes.area(each.points))
  end)) do
    piece.sides = sides_of(piece)
    piece.is_pier = has_opening(piece, index, hinges)
    if not piece.is_pier and (piece.kind == "table" or is_shelf(piece, index)) and not is_walled_in(piece, index) then
      drop(piece, index)
      if piece.kind == "table" then tables:add(piece) end
    end
  end
  return tables
end

return furniture

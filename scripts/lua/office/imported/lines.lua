-- Lines: strokes, cut at their corners. Each is straight, or the facets of one curve.
local Grid = require "office.grid"
local shapes = require "office.shapes"

local lines = {}

---Its Edge is the chord, and its box takes in all of it.
---@class Line: Edge, Outline
---@field stroke Stroke
---@field turn number in degrees, from its first facet to its last
---@field dropped? boolean it is a door's swing or leaf, or clutter
---@field is_link? boolean it is not in the drawing, and mends that
---@field loop? Loop the small closed shape that it is a side of

-- In degrees: the sharpest bend within a curve, and the most that one line turns.
local BEND, MOST_TURN = 25, 190

---@param points number[]
---@param stroke Stroke
---@param turn? number
---@return Line
function lines.new(points, stroke, turn)
  local line = shapes.edge(points[1], points[2], points[#points - 1], points[#points])
  line.stroke, line.turn, line.points = stroke, turn or 0, points
  return points[5] and shapes.outline(points, line) or line
end

---@param stroke Stroke
---@return Line[]
local function cut(stroke)
  local found = {}
  local points, first, turn, last_bend, px, py, before = stroke.points, 1, 0, nil, 0, 0, 0
  local function finish(last)
    local line = lines.new(table.move(points, first, last + 1, 1, {}), stroke, turn)
    found[#found + 1] = line.length > 0 and line or nil
    first, turn, last_bend = last, 0, nil
  end
  for i = 1, #points - 3, 2 do
    local dx, dy = points[i + 2] - points[i], points[i + 3] - points[i + 1]
    local size = math.sqrt(dx * dx + dy * dy)
    if i > 1 then
      local bend = math.deg(math.atan(px * dy - py * dx, px * dx + py * dy))
      local ratio = last_bend and bend / last_bend or 1
      if math.abs(bend) > BEND or math.abs(bend) < 0.01 or ratio < 0.3 or size > 2.5 * before or before > 2.5 * size
        or math.abs(turn + bend) > MOST_TURN then
        finish(i)
      else
        turn, last_bend = turn + bend, bend
      end
    end
    px, py, before = dx, dy, size
  end
  finish(#points - 1)
  return found
end

---@param strokes Stroke[]
---@return Line[]
function lines.of(strokes)
  local found = {}
  for _, stroke in ipairs(strokes) do
    stroke.lines = stroke.lines or cut(stroke)
    table.move(stroke.lines, 1, #stroke.lines, #found + 1, found)
  end
  return found
end

---@generic T
---@param list T[]
---@param test fun(each: T): any
---@return T[]
function lines.where(list, test)
  local found = {}
  for _, each in ipairs(list) do found[#found + 1] = test(each) and each or nil end
  return found
end

---@param list Line[]
---@return Grid of Edge: their facets, each with its `line`
function lines.index(list)
  local grid = Grid.new(1)
  for _, line in ipairs(list) do
    for _, facet in ipairs(shapes.edges(line.points, false)) do
      facet.line = line
      grid:add(facet)
    end
  end
  return grid
end

---One end of a line, and the way out of it.
---@param line Line
---@param side 1|2
---@return number x, number y, number dx, number dy
function lines.tip(line, side)
  local p = line.points
  local i, j = side == 1 and 1 or #p - 1, side == 1 and 3 or #p - 3
  local dx, dy = p[i] - p[j], p[i + 1] - p[j + 1]
  local size = math.sqrt(dx * dx + dy * dy)
  return p[i], p[i + 1], dx / size, dy / size
end

---A point as seen from an edge.
---@param edge Edge
---@param x number
---@param y number
---@return number along from its start, number aside to its left
function lines.seen_from(edge, x, y)
  x, y = x - edge.ax, y - edge.ay
  return x * edge.ux + y * edge.uy, y * edge.ux - x * edge.uy
end

---@param a Edge
---@param b Edge
---@return boolean
local function straddles(a, b)
  local from, to = select(2, lines.seen_from(a, b.ax, b.ay)), select(2, lines.seen_from(a, b.bx, b.by))
  return math.min(from, to) < -0.1 and math.max(from, to) > 0.1
end

---Whether each has an end well to each side of the other.
---@param a Edge
---@param b Edge
---@return boolean
function lines.cross(a, b)
  return straddles(a, b) and straddles(b, a)
end

---How far a point is from the nearer end of an edge.
---@param edge Edge
---@param x number
---@param y number
---@return number
function lines.to_end(edge, x, y)
  return math.min(lines.distance(x, y, edge.ax, edge.ay), lines.distance(x, y, edge.bx, edge.by))
end

---How much of the stretch from 0 to `length` lies in some span.
---@param spans [number, number][] each from low to high
---@param length number
---@return number
function lines.covered(spans, length)
  local covered, reached = 0, 0
  for _, span in ipairs(lines.sort(spans, function(each) return each[1] end)) do
    local high = math.min(span[2], length)
    covered, reached = covered + math.max(high - math.max(span[1], reached), 0), math.max(reached, high)
  end
  return covered
end

---How far the middle of a line lies to the left of its chord.
---@param line Line
---@return number
function lines.bulge(line)
  local middle = #line.points // 4 * 2 + 1
  if not line.points[5] then return 0 end
  local along, aside = lines.seen_from(line, line.points[middle], line.points[middle + 1])
  return aside * line.length ^ 2 / math.max(4 * along * (line.length - along), 0.75 * line.length ^ 2)
end

---@param ax number
---@param ay number
---@param bx number
---@param by number
---@return number
function lines.distance(ax, ay, bx, by)
  return math.sqrt((bx - ax) ^ 2 + (by - ay) ^ 2)
end

---Sorts by a number, least first. Ties keep their order, so that every run finds the same.
---@generic T
---@param list T[]
---@param key fun(each: T): number
---@return T[]
function lines.sort(list, key)
  local keys, places = {}, {}
  for i, each in ipairs(list) do keys[each], places[each] = key(each), i end
  table.sort(list, function(a, b) return keys[a] < keys[b] or keys[a] == keys[b] and places[a] < places[b] end)
  return list
end

return lines

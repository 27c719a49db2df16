-- Floor tiles and stair treads on the layer of the walls, which are told by their even steps.
local Grid = require "office.grid"
local lines = require "office.imported.lines"
local shapes = require "office.shapes"

-- In metres: how far apart treads and tiles lie, and the smallest tile that is surely no tread.
local FINEST, COARSEST, TILE = 0.2, 1.25, 0.4
-- In metres: the thickest wall, and the longest break in its other face.
local THICKEST, BREAK = 0.84, 0.8

---Five lines or more, side by side at even steps. One at the end of the row may be the face of a wall.
---@param grid Grid of Line
local function drop_rows(grid)
  local function near(a, b) return math.abs(a - b) < 0.012 end
  for _, line in ipairs(grid.things) do
    local x, y, beside, step = (line.ax + line.bx) / 2, (line.ay + line.by) / 2, {}, math.huge
    local rx, ry = math.abs(line.uy) * 2.1 * COARSEST, math.abs(line.ux) * 2.1 * COARSEST
    for _, other in ipairs(grid:search(x - rx, y - ry, x + rx, y + ry)) do
      local along, aside = lines.seen_from(other, x, y)
      if math.abs(line.ux * other.uy - line.uy * other.ux) < 0.01 and along > 0 and along < other.length then
        aside = line.ux * other.ux + line.uy * other.uy > 0 and aside or -aside
        beside[#beside + 1] = { line = other, aside = aside }
        if math.abs(aside) > 0.012 then step = math.min(step, math.abs(aside)) end
      end
    end
    local row, places, count = {}, {}, 0
    for _, each in ipairs(step >= FINEST and step <= COARSEST and beside or {}) do
      local place = math.floor(each.aside / step + 0.5)
      if math.abs(place) <= 2 and near(each.aside, place * step) then
        row[#row + 1], count, places[place] = each.line, count + (places[place] and 0 or 1), true
      end
    end
    line.step = step
    for _, member in ipairs(count == 5 and row or {}) do member.row = step end
  end
  for _, line in ipairs(grid.things) do
    if line.row and (line.step > TILE or near(line.step, line.row)) then line.dropped = true end
  end
  -- Tiles may be too few for a row in the other direction.
  for _, line in ipairs(grid.things) do
    local crossings = 0
    for _, other in ipairs(not line.dropped and grid:meeting(line) or {}) do
      crossings = crossings + (other.dropped and other.row and lines.cross(line, other) and 1 or 0)
    end
    line.dropped = line.dropped or crossings >= 3 and line.step > 0.28
  end
end

---The stretches of a line that have the other face of a wall beside them.
---@param line Line
---@param standing Grid of Line
---@return number[][]
local function walled_spans(line, standing)
  local found, spans = {}, {}
  for _, other in ipairs(standing:search(line.x0 - THICKEST, line.y0 - THICKEST, line.x1 + THICKEST,
    line.y1 + THICKEST)) do
    local from, aside = lines.seen_from(line, other.ax, other.ay)
    local to = lines.seen_from(line, other.bx, other.by)
    if math.abs(line.ux * other.uy - line.uy * other.ux) < 0.02 and math.abs(aside) < THICKEST
      and (math.abs(aside) > 0.005 or other.stroke.filled) then
      from, to = math.max(math.min(from, to), 0), math.min(math.max(from, to), line.length)
      found[#found + 1] = to > from and { from < BREAK and 0 or from, to > line.length - BREAK and line.length or to }
        or nil
    end
  end
  for _, span in ipairs(lines.sort(found, function(each) return each[1] end)) do
    local last = spans[#spans]
    if last and span[1] < last[2] + BREAK then last[2] = math.max(last[2], span[2]) else spans[#spans + 1] = span end
  end
  return spans
end

---In a plan of thick walls, a mere line that tiles end on is only the edge of the tiling.
---@param grid Grid of Line
---@param list Line[] gains what is left of such lines
local function drop_edges(grid, list)
  local edges, standing, balance = {}, nil, 0
  for _, line in ipairs(grid.things) do
    local ends = 0
    balance = balance + (line.dropped and 0 or line.step < THICKEST and line.length or -line.length)
    for _, tile in ipairs(line.dropped and {} or grid:search(line.x0 - 0.01, line.y0 - 0.01, line.x1 + 0.01,
      line.y1 + 0.01)) do
      local away = math.min(shapes.nearest(line, tile.ax, tile.ay), (shapes.nearest(line, tile.bx, tile.by)))
      if tile.dropped and (tile.row or COARSEST) > TILE and away < 0.01 then ends = ends + 1 end
    end
    if ends >= 2 then
      standing = standing or Grid.new(2, lines.where(list, function(each) return not each.dropped end))
      edges[#edges + 1] = { line = line, spans = walled_spans(line, standing) }
    end
  end
  for _, edge in ipairs(balance > 0 and edges or {}) do
    edge.line.dropped = true
    for _, span in ipairs(edge.spans) do
      list[#list + 1] = lines.new(shapes.along(edge.line):apply_all { span[1], 0, span[2], 0 }, edge.line.stroke)
    end
  end
end

---@param list Line[] of the walls' layers
return function(list)
  local grid = Grid.new(2, lines.where(list, function(line)
    return line.stroke.mixed and not line.stroke.filled and line.turn == 0 and line.length > 0.6 and not line.dropped
  end))
  drop_rows(grid)
  drop_edges(grid, list)
end

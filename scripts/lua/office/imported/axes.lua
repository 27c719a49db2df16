-- The axes of a structural grid on the layer of the walls, which are told by the bubble at an end.
local Grid = require "office.grid"
local lines = require "office.imported.lines"
local shapes = require "office.shapes"

-- In metres: the shortest axis, the smallest and the largest bubble across, and how far an end may miss that.
local SHORTEST, SMALLEST, LARGEST, MISS = 5, 0.3, 1.7, 0.03

---@param stroke Stroke
---@return boolean
local function is_bubble(stroke)
  local w, h = stroke.x1 - stroke.x0, stroke.y1 - stroke.y0
  return stroke.closed and not stroke.filled and #stroke.points > 24 and w > SMALLEST and w < LARGEST
    and math.abs(w - h) < 0.03 * w
end

---@param line Line
---@param side 1|2
---@param bubbles Grid of Stroke
---@return Stroke?
local function bubble_at(line, side, bubbles)
  local x, y, dx, dy = lines.tip(line, side)
  for _, bubble in ipairs(bubbles:near(x, y, MISS)) do
    local radius = (bubble.x1 - bubble.x0) / 2
    if lines.distance(x + radius * dx, y + radius * dy, bubble.x0 + radius, bubble.y0 + radius) < MISS then
      return bubble
    end
  end
end

---A wall may end at a round column too. But an axis cuts through walls, and meets none at its ends.
---@param line Line
---@param list Line[]
---@return boolean
local function runs_through(line, list)
  local crossings = 0
  for _, other in ipairs(list) do
    if not other.dropped and other.turn == 0 and math.abs(line.ux * other.uy - line.uy * other.ux) > 0.2 then
      if math.min(shapes.nearest(other, line.ax, line.ay), (shapes.nearest(other, line.bx, line.by))) < MISS then
        return false
      end
      crossings = crossings + (lines.cross(line, other) and 1 or 0)
    end
  end
  return crossings >= 2
end

---@param list Line[] of the walls' layers
return function(list)
  local bubbles, seen = Grid.new(2), {}
  for _, line in ipairs(list) do
    if line.stroke.mixed and not seen[line.stroke] and is_bubble(line.stroke) then bubbles:add(line.stroke) end
    seen[line.stroke] = true
  end
  local found = lines.where(bubbles.things[1] and list or {}, function(line)
    return line.stroke.mixed and line.turn == 0 and line.length > SHORTEST
      and (bubble_at(line, 1, bubbles) or bubble_at(line, 2, bubbles)) and runs_through(line, list)
  end)
  for _, line in ipairs(found) do
    line.dropped = true
    for side = 1, 2 do
      for _, arc in ipairs(lines.of { bubble_at(line, side, bubbles) }) do arc.dropped = true end
    end
  end
end

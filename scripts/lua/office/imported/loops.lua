-- Small closed shapes, whether each is one polyline or loose lines that meet end to end.
local lines = require "office.imported.lines"
local shapes = require "office.shapes"

-- In metres: the longest side, and how near two ends are when they meet.
local LONGEST, MEET = 3.3, 0.001
local MOST_SIDES = 12

---@class Loop: Outline
---@field lines Line[] each has it as its `loop`

---@param x number
---@param y number
---@return number
local function key(x, y) return (x / MEET + 0.37) // 1 * 2 ^ 26 + (y / MEET + 0.37) // 1 end

---Where there is a choice, the line that was drawn next is likeliest to be of the same thing.
---@param last Line
---@param place number one of its ends
---@param at table<number, Line[]>
---@param order table<Line, integer>
---@return Line?
local function following(last, place, at, order)
  local _, _, dx, dy = lines.tip(last, key(last.ax, last.ay) == place and 1 or 2)
  local best, least = nil, math.huge
  for _, line in ipairs(at[place]) do
    local _, _, ex, ey = lines.tip(line, key(line.ax, line.ay) == place and 1 or 2)
    local away = math.abs(order[line] - order[last])
    -- A line that was drawn twice leads nowhere new.
    if dx * ex + dy * ey < 0.999 and away < least and not line.loop then best, least = line, away end
  end
  return best
end

---A shape may stand in a corner. One from which more lines lead away is a cell in the net of the walls.
---@param points number[]
---@param at table<number, Line[]>
---@return boolean
local function is_cell(points, at)
  local forks, sides = 0, shapes.edges(points, true)
  local function leads_away(line)
    local x, y = (line.ax + line.bx) / 2, (line.ay + line.by) / 2
    return line.turn == 0 and not shapes.contains(points, x, y)
      and not lines.where(sides, function(side) return shapes.nearest(side, x, y) < 2 * MEET end)[1]
  end
  for i = 1, #points, 2 do
    forks = forks + (lines.where(at[key(points[i], points[i + 1])] or {}, leads_away)[1] and 1 or 0)
  end
  return forks > 1
end

---@param first Line
---@param at table<number, Line[]>
---@param order table<Line, integer>
---@return Loop?
local function loop_from(first, at, order)
  local line, start, members, points = first, key(first.ax, first.ay), {}, {}
  local place = start
  while line and #members < MOST_SIDES do
    local p, forwards = line.points, key(line.ax, line.ay) == place
    for i = forwards and 1 or #p - 1, forwards and #p - 3 or 3, forwards and 2 or -2 do
      table.move(p, i, i + 1, #points + 1, points)
    end
    members[#members + 1], place = line, forwards and key(line.bx, line.by) or key(line.ax, line.ay)
    if place == start then
      return points[5] and not is_cell(points, at) and shapes.outline(points, { lines = members }) or nil
    end
    line = following(line, place, at, order)
  end
end

---@param list Line[]
---@return Loop[]
return function(list)
  local found, at, order, loose = {}, {}, {}, {}
  local function add(loop)
    found[#found + 1] = loop
    for _, line in ipairs(loop.lines) do line.loop = loop end
  end
  for i, line in ipairs(list) do
    local stroke = line.stroke
    if not stroke.closed then
      order[line], loose[#loose + 1] = i, line.length > 2 * MEET and line.length < LONGEST and line or nil
    elseif not line.loop and math.max(stroke.x1 - stroke.x0, stroke.y1 - stroke.y0) < 1.5 * LONGEST then
      add(shapes.outline(table.move(stroke.points, 1, #stroke.points - 2, 1, {}), { lines = stroke.lines }))
    end
  end
  for _, line in ipairs(loose) do
    for _, place in ipairs { key(line.ax, line.ay), key(line.bx, line.by) } do
      at[place] = at[place] or {}
      table.insert(at[place], line)
    end
  end
  for _, line in ipairs(loose) do
    local loop = not line.loop and loop_from(line, at, order)
    if loop then add(loop) end
  end
  return found
end

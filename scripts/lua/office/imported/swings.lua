-- The arcs that show where doors swing, and their leaves.
local lines = require "office.imported.lines"
local shapes = require "office.shapes"

local swings = {}

-- In metres: the thickest wall that has a threshold, and the widest frame of a door.
local THICKEST, FRAME = 0.5, 0.06

---@class Swing
---@field x number of its hinge
---@field y number
---@field radius number
---@field sweep number in degrees
---@field tips Edge[] from the hinge to each end of the arc; one that has a leaf along it is `drawn`
---@field line Line
---@field leaves Line[]
---@field role? Role
---@field used? boolean

---@param line Line
---@return Swing? swing if the line is an arc of a circle
local function arc_of(line)
  local p = line.points
  local middle = #p // 4 * 2 + 1
  local along, aside = lines.seen_from(line, p[middle], p[middle + 1])
  if aside == 0 then return nil end
  local depth = (along * (along - line.length) + aside * aside) / (2 * aside)
  local x, y = shapes.along(line):apply(line.length / 2, depth)
  local radius = lines.distance(x, y, line.ax, line.ay)
  for i = 3, #p - 3, 2 do
    if math.abs(lines.distance(x, y, p[i], p[i + 1]) - radius) > 0.03 * radius then return nil end
  end
  local sweep = math.deg(2 * math.atan(line.length / 2, depth * aside < 0 and math.abs(depth) or -math.abs(depth)))
  return {
    x = x, y = y, radius = radius, sweep = sweep, line = line, leaves = {}, role = line.stroke.role,
    tips = { shapes.edge(x, y, line.ax, line.ay), shapes.edge(x, y, line.bx, line.by) },
  }
end

---Whether other lines carry the arc on at both ends, as at the round corner of a wall or a table.
---@param swing Swing
---@param index Grid
---@return boolean
local function is_rounding(swing, index)
  local reach, ends = 0.03 * swing.radius, 0
  for side = 1, 2 do
    local x, y, dx, dy = lines.tip(swing.line, side)
    for _, other in ipairs(index:near(x, y, reach)) do
      local goes_on = false
      for other_side = 1, other ~= swing.line and other.stroke.layer == swing.line.stroke.layer and 2 or 0 do
        local ox, oy, ex, ey = lines.tip(other, other_side)
        goes_on = goes_on or lines.distance(x, y, ox, oy) < reach and dx * ex + dy * ey < -0.95
          and other.length > 0.25 * swing.radius
      end
      if goes_on then
        ends = ends + 1
        break
      end
    end
  end
  return ends == 2
end

---@param list Line[]
---@param x number
---@param y number
---@param reach number
---@return boolean
local function ends_at(list, x, y, reach)
  for _, line in ipairs(list) do
    if lines.to_end(line, x, y) < reach then return true end
  end
  return false
end

---@param swing Swing
---@param index Grid
local function find_leaves(swing, index)
  local reach, stroke = 0.085 * swing.radius, swing.line.stroke
  for _, tip in ipairs(swing.tips) do
    local within = {}
    for _, line in ipairs(index:search(tip.x0 - reach, tip.y0 - reach, tip.x1 + reach, tip.y1 + reach)) do
      if line.stroke.role == stroke.role and shapes.nearest(tip, line.ax, line.ay) < reach
        and shapes.nearest(tip, line.bx, line.by) < reach then
        within[#within + 1], tip.drawn = line, tip.drawn or line.length > 0.85 * swing.radius
      end
    end
    local long = lines.where(within, function(line) return line.length > 0.85 * swing.radius end)
    for _, line in ipairs(tip.drawn and within or {}) do
      -- A short line at the hinge may be the wall's.
      local is_edge = line.length < reach and (lines.seen_from(tip, line.ax, line.ay) > swing.radius / 2
        or ends_at(long, line.ax, line.ay, line.length / 4) and ends_at(long, line.bx, line.by, line.length / 4))
      if line.length > 0.85 * swing.radius or is_edge then table.insert(swing.leaves, line) end
    end
  end
end

---The arcs that have the form of a swing, whatever their size.
---@param list Line[]
---@param index Grid of the same
---@return Swing[]
function swings.arcs(list, index)
  local found = {}
  for _, line in ipairs(list) do
    local swing = math.abs(line.turn) > 8 and not line.stroke.filled and arc_of(line)
    local is_named = swing and (swing.role == "door" or swing.role == "opening")
    if swing and swing.sweep < 112 and swing.sweep > (is_named and 14 or 28) and not is_rounding(swing, index) then
      find_leaves(swing, index)
      found[#found + 1] = (swing.sweep > 58 or swing.leaves[1]) and swing or nil
    end
  end
  return found
end

---The radius of the usual door, from the surest kind of arc that there is.
---@param arcs Swing[]
---@return number? radius, boolean? is_sure
function swings.usual(arcs)
  local kinds = { {}, {}, {} }
  for _, arc in ipairs(arcs) do
    local kind = (arc.role == "door" or arc.role == "opening") and 1 or arc.leaves[1] and 2 or 3
    if math.abs(arc.sweep - 90) < 12 then table.insert(kinds[kind], arc.radius) end
  end
  for kind, radii in ipairs(kinds) do
    table.sort(radii)
    -- Handles and the small leaves of double doors draw the middle down.
    if radii[1] then return radii[math.ceil(#radii * 0.7)], kind < 3 end
  end
end

---Drops the lines from jamb to jamb beside a shut leaf, which would make a wall of the doorway.
---@param swing Swing
---@param index Grid
local function drop_thresholds(swing, index)
  for i, tip in ipairs(swing.tips) do
    local open = swing.tips[3 - i]
    local behind = tip.ux * open.uy - tip.uy * open.ux > 0 and -1 or 1
    for _, line in ipairs(open.drawn and index:near(swing.x, swing.y, THICKEST) or {}) do
      local a, a_aside = lines.seen_from(tip, line.ax, line.ay)
      local b, b_aside = lines.seen_from(tip, line.bx, line.by)
      if line.stroke.mixed and not (line.stroke.filled or line.stroke.closed) and math.abs(a_aside - b_aside) < 0.01
        and behind * a_aside > -THICKEST / 2 and behind * a_aside < THICKEST
        and math.abs(math.min(a, b)) < FRAME and math.abs(math.max(a, b) - tip.length) < FRAME then
        line.dropped = true
      end
    end
  end
end

---Those of a door's size. Their lines are no walls.
---@param arcs Swing[]
---@param index Grid of Line
---@return Swing[]
function swings.doors(arcs, index)
  return lines.where(arcs, function(swing)
    local is_sure = swing.role == "door" or swing.role == "opening" or swing.leaves[1]
    if swing.radius < 0.28 or swing.radius > (is_sure and 2.05 or 1.35) then return false end
    swing.line.dropped = true
    for _, leaf in ipairs(swing.leaves) do leaf.dropped = true end
    drop_thresholds(swing, index)
    return true
  end)
end

---The quarter circle that a leaf sweeps.
---@param swing Swing
---@param shut Edge the one of its tips that lies in the doorway
---@param dx number the direction of the doorway, away from the hinge
---@param dy number
---@return number[] outline, integer side 1 if it opens to the left of that, or -1
function swings.sector(swing, shut, dx, dy)
  local open = swing.tips[shut == swing.tips[1] and 2 or 1]
  local side = shut.ux * open.uy - shut.uy * open.ux > 0 and 1 or -1
  local at = matrix(dx, -dy * side, swing.x, dy, dx * side, swing.y)
  return at:apply_all(shapes.arc({ 0, 0 }, swing.radius, 90, 0.0005)), side
end

return swings

-- Doors and windows: what is drawn in each gap of the walls, and what is drawn over a wall that has no gap.
local gaps = require "office.imported.gaps"
local Grid = require "office.grid"
local lines = require "office.imported.lines"
local shapes = require "office.shapes"
local solid = require "office.imported.solid"
local swings = require "office.imported.swings"

-- In metres: a gap under the first is a slip of the pen. An empty one is a doorway up to the second if it lies
-- between two ends, and up to the third if it lies before another wall.
local SLIP, DOORWAY, CORNER_DOORWAY = 0.45, 2.5, 1.3
-- In metres: how far from its wall a hinge or a pane may be drawn, and how much of a gap may be the door's frame.
local NEAR, FRAME = 0.2, 0.16
-- In metres: a doorway that is wider than its leaves by less than this has no frame, and is only drawn so.
local PLAY = 0.025

---A door or a window. A door's hinge is at the start of its `line`.
---@class FoundOpening
---@field kind "door"|"window"
---@field style? string as for office.door
---@field line number[] along the middle of the wall
---@field side integer 1 if it swings to the left of that, or -1
---@field thickness number
---@field bulge number
---@field points number[]
---@field swings number[][]
---@field frames? [number, number] what its frame takes of the width, at the start and at the end

---@class Openings
---@field found FoundOpening[]
---@field plugs number[][] the pieces of wall that they lie in, and those that mend slips
---@field open Gap[] the gaps that are left
---@field glass Line[] the lines of windows that stand in no wall
---@field taken Grid of Outline
---@field walls Probe
---@field marks Grid of Line: what may draw a door or a window
---@field hinges Grid of Swing
---@field used table<Swing|Line, boolean>
local Openings = {}
Openings.__index = Openings

---@param walls Probe
---@param marks Grid
---@param hinges Grid
---@return Openings
function Openings.new(walls, marks, hinges)
  return setmetatable({
    found = {}, plugs = {}, open = {}, glass = {}, taken = Grid.new(2), used = {}, walls = walls, marks = marks,
    hinges = hinges,
  }, Openings)
end

---Takes the place of a gap, unless another has.
---@param gap Gap
---@return boolean
function Openings:claim(gap)
  local own = shapes.outline(gaps.strip(gap, 0, gap.length, math.max(gap.thickness / 2, 0.04)))
  for _, other in ipairs(self.taken:meeting(own)) do
    if shapes.shared(own, other, 0.045) then return false end
  end
  self.taken:add(own)
  return true
end

---@param gap Gap
---@param from number
---@param to number
---@param opening table its kind, and what else is known
function Openings:add(gap, from, to, opening)
  -- The lines at its jambs have been given a width.
  local sign = from < to and 1 or -1
  from, to = from - sign * solid.HAIR / 2, to + sign * solid.HAIR / 2
  local depth = gap.thickness / 2 + (opening.kind == "door" and 0.012 or 0.002)
  opening.line, opening.points = gaps.track(gap, from, to, 0), gaps.strip(gap, from, to, depth)
  opening.side, opening.swings = opening.side or 1, opening.swings or {}
  opening.thickness, opening.bulge = gap.thickness, sign * gap.bulge * ((to - from) / gap.length) ^ 2
  self.found[#self.found + 1] = opening
end

---A swing as it lies in a gap.
---@class Leaf
---@field swing Swing
---@field shut Edge
---@field hinge number along the gap
---@field latch number

---@param gap Gap
---@return Leaf[] in order
function Openings:leaves_in(gap)
  local found, reach, widest = {}, gap.thickness / 2 + NEAR + math.abs(gap.bulge), 0
  for _, swing in ipairs(self.hinges:search(gap.x0 - reach, gap.y0 - reach, gap.x1 + reach, gap.y1 + reach)) do
    local hinge, aside = lines.seen_from(gap, swing.x, swing.y)
    local may_be_here = not self.used[swing] and math.abs(aside) < reach
      and (swing.role == "door" or swing.leaves[1] or math.min(hinge, gap.length - hinge) < NEAR)
    for i, tip in ipairs(may_be_here and swing.tips or {}) do
      local latch, cosine = lines.seen_from(gap, tip.bx, tip.by), math.abs(tip.ux * gap.ux + tip.uy * gap.uy)
      local other = swing.tips[3 - i]
      if cosine > 0.94 and cosine > math.abs(other.ux * gap.ux + other.uy * gap.uy)
        and math.min(hinge, latch) > -NEAR and math.max(hinge, latch) < gap.length + NEAR then
        found[#found + 1] = { swing = swing, shut = tip, hinge = hinge, latch = latch }
        widest = math.max(widest, swing.radius)
      end
    end
  end
  return widest > SLIP and lines.sort(found, function(leaf) return leaf.hinge + leaf.latch end) or {}
end

---A hinge may be drawn in the middle of the wall.
---@param gap Gap
---@param sector number[]
---@return number[]
local function beyond_wall(gap, sector)
  local parts = region(sector):subtract(gaps.strip(gap, -1, gap.length + 1, gap.thickness / 2)):parts()
  return parts[1] and lines.sort(parts, function(part) return -part:area() end)[1]:outlines()[1] or sector
end

---@param gap Gap
---@param leaves Leaf[]
function Openings:add_doors(gap, leaves)
  local groups = {}
  for _, leaf in ipairs(leaves) do
    local group, low, high = groups[#groups], math.min(leaf.hinge, leaf.latch), math.max(leaf.hinge, leaf.latch)
    local is_pair = group and group[1].hinge < group[1].latch and leaf.latch < leaf.hinge and low < group.high + FRAME
    if not (is_pair or group and low < group.high - NEAR) then
      group = { low = low }
      groups[#groups + 1] = group
    end
    group[#group + 1], group.high, group.is_pair = leaf, math.max(group.high or high, high), group.is_pair or is_pair
    self.used[leaf.swing] = true
  end
  for _, group in ipairs(groups) do
    local from = group.low < FRAME and 0 or group.low
    local to = group.high > gap.length - FRAME and gap.length or group.high
    local door = { kind = "door", style = group.is_pair and "double" or "single", swings = {} }
    for i, leaf in ipairs(group) do
      local sign = leaf.hinge < leaf.latch and 1 or -1
      local sector, side = swings.sector(leaf.swing, leaf.shut, sign * gap.ux, sign * gap.uy)
      door.swings[i], door.side = beyond_wall(gap, sector), door.side or side
    end
    local before, after = math.max(group.low - from, 0), math.max(to - group.high, 0)
    if group[1].hinge > group[1].latch then from, to, before, after = to, from, after, before end
    door.frames = math.abs(to - from) - (group.high - group.low) > PLAY and { before, after } or nil
    self:add(gap, from, to, door)
  end
end

---What the lines along a gap make of it.
---@param gap Gap
---@return "door"|"window"|nil kind, boolean is_spanned they run from end to end, Line[] within
function Openings:drawn_in(gap)
  local reach, within, spans, roles, full = gap.thickness / 2 + NEAR + math.abs(gap.bulge), {}, {}, {}, {}
  for _, line in ipairs(self.marks:search(gap.x0 - reach, gap.y0 - reach, gap.x1 + reach, gap.y1 + reach)) do
    local a, a_aside = lines.seen_from(gap, line.ax, line.ay)
    local b, b_aside = lines.seen_from(gap, line.bx, line.by)
    local low, high, role = math.min(a, b), math.max(a, b), line.stroke.role or "unknown"
    local over = role == "window" and math.huge or NEAR
    if math.max(math.abs(a_aside), math.abs(b_aside)) < reach and low > -over and high < gap.length + over
      and math.min(high, gap.length) - math.max(low, 0) > math.max(0.9 * math.min(line.length, gap.length / 2), 0.1)
      and high - low > 0.9 * line.length then
      within[#within + 1], spans[#spans + 1], roles[role] = line, { low, high }, true
      if high - low > 0.8 * gap.length then full[(a_aside + b_aside) // 0.02] = math.abs(a_aside + b_aside) / 2 end
    end
  end
  local covered, count, is_inner = lines.covered(spans, gap.length), 0, false
  for _, aside in next, full do count, is_inner = count + 1, is_inner or aside < gap.thickness / 2 - 0.02 end
  local is_spanned = covered > 0.8 * gap.length and (count > 1 or roles.window or roles.door or roles.opening)
  -- One or two lines on some other layer may be a threshold, a lintel or a shut door.
  local is_glazed = roles.opening and (count > 1 or is_inner)
    or count > 2 or count > 1 and (is_inner or gap.thickness < 0.05 or gap.length > CORNER_DOORWAY)
  if roles.window and is_spanned or is_glazed and not roles.door then return "window", is_spanned, within end
  return (roles.door or roles.opening) and "door" or nil, is_spanned, within
end

---Fills a gap in which a door or a window is drawn.
---@param gap Gap
---@return boolean
function Openings:fill_drawn(gap)
  local leaves, kind, is_spanned, within = self:leaves_in(gap), self:drawn_in(gap)
  local swept = 0
  for _, leaf in ipairs(leaves) do swept = swept + leaf.swing.radius end
  -- A casement is drawn with a swing too.
  local is_door = leaves[1] and not (kind == "window" and leaves[1].swing.role == "window")
    and (gap.length < swept + (gap.paired and 1.6 or 0.6) or is_spanned)
  local is_likely = gap.length > 0.25 and (is_spanned or not gap.weak and gap.length < DOORWAY and gap.length > SLIP)
  if not (is_door or kind and is_likely) or not self:claim(gap) then return false end
  if is_door then
    self:add_doors(gap, leaves)
  else
    self:add(gap, 0, gap.length, { kind = kind, style = kind == "door" and "sliding" or nil })
  end
  for _, line in ipairs(within) do self.used[line] = line.length < gap.length + 2 * NEAR end
  table.insert(self.plugs, gaps.plug(gap))
  return true
end

---Whether a gap starts or ends at a pier between two doors, which does not point across the corridor.
---@param gap Gap
---@return boolean
function Openings:is_at_pier(gap)
  for _, along in ipairs { -0.03, gap.length + 0.03 } do
    local sides = 0
    for side = -1, 1, 2 do
      local x, y = shapes.along(gap):apply(along, side * (gap.thickness / 2 + 0.03))
      sides = sides + (self.taken:near(x, y, 0.01)[1] and 1 or 0)
    end
    if sides > (gap.paired and 1 or 0) then return true end
  end
  return false
end

---@param gap Gap
function Openings:fill_empty(gap)
  if gap.weak then return end
  if gap.length > (gap.paired and DOORWAY or CORNER_DOORWAY) + 0.001 then
    table.insert(self.open, gap)
  elseif gap.length < SLIP then
    table.insert(self.plugs, gaps.plug(gap))
  elseif not self:is_at_pier(gap) and self:claim(gap) then
    table.insert(self.plugs, gaps.plug(gap))
    self:add(gap, 0, gap.length, { kind = "door", style = "open" })
  end
end

---The stretch of wall that lies under a chord, if there is one.
---@param chord Edge
---@param bulge number
---@param reach number
---@return Gap?
function Openings:wall_under(chord, bulge, reach)
  local at, middle, thickness = shapes.along(chord), nil, math.huge
  for _, share in ipairs { 0.2, 0.5, 0.8 } do
    local x, y = at:apply(share * chord.length, 4 * bulge * share * (1 - share))
    local from, to = self.walls:section(x, y, -chord.uy, chord.ux, reach)
    -- A wall that joins at this place has no section.
    if not from and not self.walls.area:contains(x, y) then return nil end
    if from and to - from < thickness then middle, thickness = (from + to) / 2, to - from end
  end
  if not middle then return nil end
  local gap = shapes.edge(table.unpack(at:apply_all { 0, middle, chord.length, middle }))
  gap.thickness, gap.bulge = thickness, bulge
  return gap
end

---Where a screen beside a door meets a wall. It is drawn as a line that runs on from the doorway.
---@param x number
---@param y number
---@param dx number
---@param dy number
---@return number? x, number? y
function Openings:screen_end(x, y, dx, dy)
  local reach = self.walls:cast(x, y, dx, dy, DOORWAY)
  if reach == math.huge then return nil end
  local ex, ey = x + reach * dx, y + reach * dy
  for _, line in ipairs(self.marks:near(ex, ey, FRAME)) do
    if shapes.nearest(line, x, y) < FRAME and shapes.nearest(line, ex, ey) < FRAME then return ex, ey end
  end
end

---The doorway of a swing that has no gap between wall ends: the wall runs on under it, it spans a passage, it
---hangs in a screen, or it stands free.
---@param swing Swing
---@param tip Edge if this is where it shuts
---@return Gap?, number? score
function Openings:doorway_of(swing, tip)
  local chord, bx, by = tip, self.walls:nearest(tip.bx, tip.by, NEAR)
  for _, other in ipairs(self.hinges:near(swing.x + 2 * (tip.bx - swing.x), swing.y + 2 * (tip.by - swing.y), 1)) do
    for _, own in ipairs(other.tips) do
      if lines.distance(own.bx, own.by, tip.bx, tip.by) < FRAME and own.ux * tip.ux + own.uy * tip.uy < -0.95 then
        chord = shapes.edge(swing.x, swing.y, other.x, other.y)
        bx, by = self.walls:nearest(other.x, other.y, NEAR)
      end
    end
  end
  local gap, score = self:wall_under(chord, 0, 0.08), tip.drawn and 0 or 2
  if gap then return gap, score end
  local ax, ay = self.walls:nearest(swing.x, swing.y, NEAR)
  -- An arc with an open leaf is a door even if one of its jambs is furniture, or is not drawn.
  local is_plain_door = swing.leaves[1] and (not tip.drawn or chord ~= tip) and math.abs(swing.sweep - 90) < 5
  if is_plain_door and not ax then ax, ay = self:screen_end(chord.ax, chord.ay, -chord.ux, -chord.uy) end
  if is_plain_door and not bx then bx, by = self:screen_end(chord.bx, chord.by, chord.ux, chord.uy) end
  if is_plain_door and (ax or bx or chord ~= tip) then
    ax, ay, bx, by = ax or chord.ax, ay or chord.ay, bx or chord.bx, by or chord.by
  end
  if not (ax and bx) or lines.distance(ax, ay, bx, by) < SLIP then return nil end
  gap = shapes.edge(ax, ay, bx, by)
  gap.thickness, gap.bulge, gap.is_open = solid.HAIR, 0, true
  return gap, score + 1
end

---@param swing Swing
function Openings:hang(swing)
  local best, most = nil, -1
  for _, tip in ipairs(swing.tips) do
    local gap, score = self:doorway_of(swing, tip)
    if gap and score > most then best, most = gap, score end
  end
  local leaves = best and self:leaves_in(best)
  if not (best and leaves[1] and self:claim(best)) then return end
  self:add_doors(best, leaves)
  if best.is_open then table.insert(self.plugs, gaps.plug(best)) end
end

---A line of a door or a window that is in no gap.
---@param line Line
function Openings:lay(line)
  local bulge, role = lines.bulge(line), line.stroke.role
  local gap = self:wall_under(line, bulge, 0.12)
  if not gap then
    local is_free = false
    for _, share in ipairs(role == "window" and { 0.27, 0.5, 0.81 } or {}) do
      local x, y = shapes.along(line):apply(share * line.length, 4 * bulge * share * (1 - share))
      is_free = is_free or not (self.walls:nearest(x, y, 0.25) or self.walls.area:contains(x, y))
    end
    if is_free then table.insert(self.glass, line) end
  elseif line.length > (role == "door" and 0.6 or 1.2 * gap.thickness) and self:claim(gap) then
    self:add(gap, 0, gap.length, role == "door" and { kind = "door", style = "sliding" } or { kind = "window" })
  end
end

---The surest come first, as each takes its place from the rest.
---@param list Gap[]
---@param panes Gap[]
function Openings:find(list, panes)
  local empty = lines.where(list, function(gap) return not self:fill_drawn(gap) end)
  for _, swing in ipairs(self.hinges.things) do
    local is_likely = swing.role and swing.role ~= "window" or not swing.role and swing.leaves[1]
    if is_likely and not self.used[swing] then self:hang(swing) end
  end
  for _, pane in ipairs(panes) do
    if self:claim(pane) then self:add(pane, 0, pane.length, { kind = "window" }) end
  end
  local named = lines.where(self.marks.things, function(line)
    return line.stroke.role and line.length > 0.3 and not self.used[line]
  end)
  for _, line in ipairs(lines.sort(named, function(each) return -each.length end)) do self:lay(line) end
  for _, gap in ipairs(lines.sort(empty, function(each) return each.length + (each.paired and 0 or 100) end)) do
    self:fill_empty(gap)
  end
end

return Openings

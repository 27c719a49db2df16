-- Windows that are drawn on the walls' own layer: a line along the inside of a wall, from one jamb to another.
local gaps = require "office.imported.gaps"
local Grid = require "office.grid"
local jamb_of = require "office.imported.reveals"
local lines = require "office.imported.lines"
local Probe = require "office.imported.probe"
local shapes = require "office.shapes"

-- In metres: the narrowest and widest window, the thickest wall, and how near a line comes to its jamb.
local NARROWEST, WIDEST, THICKEST, TOUCH = 0.35, 9, 0.75, 0.02
-- In metres: the thinnest wall that has two faces, and how far along a wall its corner is looked for.
local THINNEST, FAR = 0.07, 40

---How far lines run along the wall from both corners of a jamb.
---@param line Line
---@param side 1|2
---@param jamb Corner[]
---@param way number -1 to look beside the line, or 1 to look beyond the jamb
---@param index Grid
---@return number length of the shorter, or 0
local function faces_at(line, side, jamb, way, index)
  local _, _, dx, dy = lines.tip(line, side)
  local shorter = math.huge
  for _, corner in ipairs(jamb) do
    local x, y, longest = corner.x + 0.07 * way * dx, corner.y + 0.07 * way * dy, 0
    for _, facet in ipairs(index:near(x, y, 0.02)) do
      if math.abs(facet.ux * dx + facet.uy * dy) > 0.95 and shapes.nearest(facet, x, y) < 0.02 then
        longest = math.max(longest, facet.line.length)
      end
    end
    shorter = math.min(shorter, longest)
  end
  return shorter
end

---Whether a line has another beside it, as a wall's face has.
---@param line Line
---@param reach number
---@param index Grid
---@return boolean
local function is_wall_face(line, reach, index)
  local x, y = shapes.along(line):apply(line.length / 2, lines.bulge(line))
  local nearest = math.huge
  for _, facet in ipairs(index:near(x, y, reach)) do
    local away = math.abs(facet.ux * line.uy - facet.uy * line.ux) < 0.05 and shapes.nearest(facet, x, y)
    if away and away > 0.005 then nearest = math.min(nearest, away) end
  end
  return nearest > THINNEST and nearest < reach
end

---@param line Line
---@param index Grid
---@return boolean
local function turns_corner(line, index)
  for side = 1, 2 do
    local x, y, dx, dy = lines.tip(line, side)
    for _, facet in ipairs(index:near(x, y, TOUCH)) do
      if facet.length > THICKEST and math.abs(facet.ux * dx + facet.uy * dy) < 0.95
        and lines.to_end(facet, x, y) < TOUCH then
        return true
      end
    end
  end
  return false
end

---Whether a line is in line with one that goes around a corner, as those of walls do and glass does not.
---@param line Line
---@param is_inner boolean only a line between two faces counts, such as that of a cavity
---@param index Grid
---@return boolean
local function is_wall_line(line, is_inner, index)
  local at = shapes.along(line)
  local function has_face(along, way)
    local ray = shapes.edge(table.unpack(at:apply_all { along, 0, along, way * THICKEST / 2 }))
    return shapes.ray(index:meeting(ray), ray.ax, ray.ay, ray.ux, ray.uy, 0.012) < ray.length
  end
  for _, facet in ipairs(index:meeting(shapes.outline(at:apply_all(shapes.box(-FAR, -0.003, FAR, 0.003))))) do
    local a, a_aside = lines.seen_from(line, facet.ax, facet.ay)
    local b, b_aside = lines.seen_from(line, facet.bx, facet.by)
    if math.abs(a_aside) < 0.003 and math.abs(b_aside) < 0.003 and facet.length > NARROWEST
      and turns_corner(facet.line, index)
      and (not is_inner or has_face((a + b) / 2, -1) and has_face((a + b) / 2, 1)) then
      return true
    end
  end
  return false
end

---@class Pane: Gap
---@field is_framed boolean it has the wall's faces beside it, and not only beyond its jambs
---@field splay number how much further its jambs reach at a face

---@param line Line
---@param index Grid
---@return Pane?
local function pane_of(line, index)
  local first = { jamb_of(line, 1, index) }
  if not first[1] then return nil end
  local low, high = first[1].aside, first[2].aside
  local last = line.length >= 1.15 * (high - low) and { jamb_of(line, 2, index) } or {}
  if not last[1] or math.abs(low - last[1].aside) + math.abs(high - last[2].aside) > 0.08 then return nil end
  local ax, ay, adx, ady = lines.tip(line, 1)
  local bx, by, bdx, bdy = lines.tip(line, 2)
  local shift = (low + high) / 2
  local pane = shapes.edge(ax + shift * ady, ay - shift * adx, bx - shift * bdy, by + shift * bdx)
  pane.thickness, pane.bulge, pane.is_framed = high - low, lines.bulge(line), faces_at(line, 1, first, -1, index) > 0
  pane.splay = math.max(first[1].beyond, first[2].beyond, last[1].beyond, last[2].beyond, 0)
  if pane.is_framed then return not is_wall_line(line, true, index) and pane or nil end
  if not (first[1].is_drawn or first[2].is_drawn) and is_wall_line(line, false, index) then return nil end
  local before, after = faces_at(line, 1, first, 1, index), faces_at(line, 2, last, 1, index)
  local is_between_columns = math.abs(before - after) < 0.07 and math.abs(math.log(before / pane.thickness)) < 0.44
    and (is_wall_face(line, pane.thickness, index) or is_wall_line(line, false, index))
  return before > 0 and not is_between_columns and pane or nil
end

local panes = {}

---@param list Line[]
---@return Pane[] windows as the gaps that they fill, the widest first
function panes.find(list)
  local index, found, framed = lines.index(list), {}, Grid.new(2)
  for _, line in ipairs(list) do
    local pane = line.length > NARROWEST and line.length < WIDEST and not line.stroke.filled
      and math.abs(line.turn) < 60 and pane_of(line, index)
    found[#found + 1] = pane or nil
    if pane and pane.is_framed then framed:add(pane) end
  end
  -- What lies between two frames is a wall of a single line.
  return lines.sort(lines.where(found, function(pane)
    return pane.is_framed or not framed:near(pane.ax, pane.ay, 0.03)[1]
  end), function(pane) return -pane.length end)
end

---Makes a window no thicker than the wall at its ends, as its frame or its sill may stand out from that.
---@param pane Pane
---@param walls Probe
---@return boolean is_changed
local function slim(pane, walls)
  local low, high, splay = math.huge, -math.huge, pane.splay
  local function section(along)
    local x, y = shapes.along(pane):apply(along, 0)
    return walls:section(x, y, -pane.uy, pane.ux, pane.thickness / 2)
  end
  for way = -1, pane.bulge == 0 and 1 or -2, 2 do
    local jamb = pane.length / 2 + way * (pane.length / 2 + splay)
    local from, to = section(jamb + way * 0.06)
    -- A splayed jamb reaches the wall's full thickness further on.
    local far_from, far_to = section(jamb + way * 0.2)
    if from and far_from and far_to - far_from > to - from + 0.01 and far_to - far_from < pane.thickness + 0.02 then
      from, to, pane.splay = far_from, far_to, math.max(pane.splay, 0.2)
    end
    if from and to - from < high - low or from and low > high then low, high = from, to end
  end
  if low > high or high - low > pane.thickness - 0.02 then return false end
  pane.ax, pane.ay, pane.bx, pane.by = table.unpack(shapes.along(pane):apply_all {
    0, (low + high) / 2, pane.length, (low + high) / 2,
  })
  pane.thickness = high - low
  return true
end

---The walls, with each window as a solid piece of them.
---@param list Pane[]
---@param walls Region
---@return Region
function panes.glaze(list, walls)
  if not list[1] then return walls end
  local probe, frames, plugs = Probe.new(walls, 2e-5), {}, {}
  for i, pane in ipairs(list) do
    local frame = gaps.strip(pane, -0.02, pane.length + 0.02, pane.thickness / 2 + 0.02)
    local is_slimmed = slim(pane, probe)
    local key = pane.splay + (is_slimmed and 0.04 or 0.001)
    frames[#frames + 1] = is_slimmed and frame or nil
    plugs[i] = gaps.strip(pane, -key, pane.length + key, math.max(pane.thickness, 0.002) / 2)
  end
  return walls:subtract(shapes.union(frames)):union(table.unpack(plugs))
end

return panes

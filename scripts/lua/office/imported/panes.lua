-- Windows that are drawn on the walls' own layer: a line along the inside of a wall, from one jamb to another.
local gaps = require "office.imported.gaps"
local Grid = require "office.grid"
local lines = require "office.imported.lines"
local Probe = require "office.imported.probe"
local shapes = require "office.shapes"

-- In metres: the narrowest and widest window, the thickest wall, and how near a line comes to its jamb.
local NARROWEST, WIDEST, THICKEST, TOUCH = 0.35, 9, 0.75, 0.02

---The short line that an end runs square into, as its reach to the right and to the left.
---@param line Line
---@param side 1|2
---@param index Grid
---@return number? right, number? left
local function jamb_of(line, side, index)
  local x, y, dx, dy = lines.tip(line, side)
  local sign, low, high = side == 1 and -1 or 1, 0, 0
  for _, facet in ipairs(index:near(x, y, TOUCH)) do
    if math.abs(facet.ux * dx + facet.uy * dy) < 0.2 and facet.line.length < THICKEST
      and shapes.nearest(facet, x, y) < TOUCH then
      local a, b = (facet.ay - y) * dx - (facet.ax - x) * dy, (facet.by - y) * dx - (facet.bx - x) * dy
      low, high = math.min(low, sign * a, sign * b), math.max(high, sign * a, sign * b)
    end
  end
  if low < -0.012 and high > 0.012 then return low, high end
end

---Whether lines run along the wall from both ends of a jamb.
---@param line Line
---@param jamb number[] its reach to each side
---@param along number 1 to look beside the line, or -1 to look beyond the jamb
---@param index Grid
---@return boolean
local function has_faces(line, jamb, along, index)
  local x, y, dx, dy = lines.tip(line, 1)
  for _, aside in ipairs(jamb) do
    local px, py = x - 0.07 * along * dx + aside * dy, y - 0.07 * along * dy - aside * dx
    if not lines.where(index:near(px, py, 0.02), function(facet)
      return math.abs(facet.ux * dx + facet.uy * dy) > 0.95 and shapes.nearest(facet, px, py) < 0.02
    end)[1] then
      return false
    end
  end
  return true
end

---@class Pane: Gap
---@field is_framed boolean it has the wall's faces beside it, and not only beyond its jambs

---@param line Line
---@param index Grid
---@return Pane?
local function pane_of(line, index)
  local low, high = jamb_of(line, 1, index)
  if not low or line.length < 1.4 * (high - low) then return nil end
  local other_low, other_high = jamb_of(line, 2, index)
  if not other_low or math.abs(low - other_low) + math.abs(high - other_high) > 0.08 then return nil end
  local ax, ay, adx, ady = lines.tip(line, 1)
  local bx, by, bdx, bdy = lines.tip(line, 2)
  local shift = (low + high) / 2
  local pane = shapes.edge(ax + shift * ady, ay - shift * adx, bx - shift * bdy, by + shift * bdx)
  pane.thickness, pane.bulge, pane.is_framed = high - low, lines.bulge(line), has_faces(line, { low, high }, 1, index)
  return (pane.is_framed or has_faces(line, { low, high }, -1, index)) and pane or nil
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
  local low, high = math.huge, -math.huge
  for _, along in ipairs(pane.bulge == 0 and { -0.06, pane.length + 0.06 } or {}) do
    local x, y = shapes.along(pane):apply(along, 0)
    local from, to = walls:section(x, y, -pane.uy, pane.ux, pane.thickness / 2)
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
    local key = is_slimmed and 0.04 or 0.001
    frames[#frames + 1] = is_slimmed and frame or nil
    plugs[i] = gaps.strip(pane, -key, pane.length + key, math.max(pane.thickness, 0.002) / 2)
  end
  return walls:subtract(shapes.union(frames)):union(table.unpack(plugs))
end

return panes

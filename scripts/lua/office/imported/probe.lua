-- Quick questions about the edge of a region: what a ray meets, and how thick it is at a place.
local Grid = require "office.grid"
local shapes = require "office.shapes"
local solid = require "office.imported.solid"

---@class Probe
---@field area Region
---@field rings Edge[][] with the region on their left
---@field edges Grid
local Probe = {}
Probe.__index = Probe

-- In metres: the thickest wall that is measured.
local THICKEST = 0.9

---@param area Region
---@param tolerance number
---@return Probe
function Probe.new(area, tolerance)
  local probe = setmetatable({ area = area, rings = {}, edges = Grid.new(1.5) }, Probe)
  for i, ring in ipairs(area:outlines()) do
    probe.rings[i] = shapes.edges(solid.thinned(ring, tolerance), true)
    for _, edge in ipairs(probe.rings[i]) do probe.edges:add(edge) end
  end
  return probe
end

---Where a line crosses the edge, in order.
---@param x number
---@param y number
---@param dx number a unit vector
---@param dy number
---@param from number
---@param to number
---@return { at: number, enters: boolean }[]
function Probe:crossings(x, y, dx, dy, from, to)
  local ray, found = shapes.edge(x + from * dx, y + from * dy, x + to * dx, y + to * dy), {}
  for _, edge in ipairs(self.edges:meeting(ray)) do
    local a, b = (edge.ay - y) * dx - (edge.ax - x) * dy, (edge.by - y) * dx - (edge.bx - x) * dy
    if (a > 0) ~= (b > 0) then
      local k = a / (a - b)
      local at = (edge.ax + k * (edge.bx - edge.ax) - x) * dx + (edge.ay + k * (edge.by - edge.ay) - y) * dy
      found[#found + 1] = at >= from and at <= to and { at = at, enters = a > 0 } or nil
    end
  end
  table.sort(found, function(p, q) return p.at < q.at end)
  return found
end

---How far a ray goes before it enters the region.
---@param x number
---@param y number
---@param dx number
---@param dy number
---@param reach number
---@return number distance which is infinite beyond `reach`
function Probe:cast(x, y, dx, dy, reach)
  for _, crossing in ipairs(self:crossings(x, y, dx, dy, 1e-6, reach)) do
    if crossing.enters then return crossing.at end
  end
  return math.huge
end

---The faces of the wall that is nearest to a point, along a line through that.
---@param x number
---@param y number
---@param dx number
---@param dy number
---@param reach number
---@return number? from, number? to
function Probe:section(x, y, dx, dy, reach)
  local found, from, to = self:crossings(x, y, dx, dy, -THICKEST - reach, THICKEST + reach), nil, nil
  for i = 2, #found do
    local a, b = found[i - 1], found[i]
    local away = math.max(a.at, -b.at, 0)
    if a.enters and not b.enters and away <= reach and b.at - a.at <= THICKEST then
      from, to, reach = a.at, b.at, away
    end
  end
  return from, to
end

---The nearest point of the edge.
---@param x number
---@param y number
---@param reach number
---@return number? x, number? y
function Probe:nearest(x, y, reach)
  local bx, by
  for _, edge in ipairs(self.edges:near(x, y, reach)) do
    local distance, px, py = shapes.nearest(edge, x, y)
    if distance <= reach then reach, bx, by = distance, px, py end
  end
  return bx, by
end

return Probe

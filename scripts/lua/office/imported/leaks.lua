-- Where a room is open to the outside.
local Enclosure = require "office.imported.enclosure"
local lines = require "office.imported.lines"
local Probe = require "office.imported.probe"
local shapes = require "office.shapes"

local MOST_GAPS, RAYS = 60, 360

---The fewest of the building's open gaps that close the room. The unlikeliest are left out first.
---@param enclosure Enclosure
---@return Edge[]?
local function closing_gaps(enclosure)
  local near = {}
  for i, gap in ipairs(enclosure.building.gaps) do
    near[i] = shapes.edge(table.unpack(gap))
    near[i].order = i
  end
  lines.sort(near, function(gap) return (shapes.nearest(gap, enclosure.x, enclosure.y)) end)
  near = lines.sort(table.move(near, 1, MOST_GAPS, 1, {}), function(gap) return gap.order end)
  local function is_closed()
    local cuts = table.move(enclosure.cuts, 1, #enclosure.cuts, 1, {})
    for _, gap in ipairs(near) do Enclosure.cut({ gap.ax, gap.ay, gap.bx, gap.by }, false, cuts) end
    return enclosure:closed_by(cuts)
  end
  if not is_closed() then return nil end
  for i = #near, 1, -1 do
    local gap = table.remove(near, i)
    if not is_closed() then table.insert(near, i, gap) end
  end
  return near
end

---What can be seen from the point: the widest break in the walls around it, and the share of rays that meet none.
---@param enclosure Enclosure
---@return Edge? gap, number open
local function widest_break(enclosure)
  local x, y, _, box = enclosure.x, enclosure.y, enclosure:outdoors()
  local rings = table.move(enclosure.building.shell, 1, #enclosure.building.shell, 1, {})
  for _, cut in ipairs(enclosure.cuts) do rings[#rings + 1] = cut.points end
  local probe, hits = Probe.new(shapes.union(rings), 1e-5), {}
  for ray = 1, RAYS do
    local dx, dy = coords.polar(1, 360 * ray / RAYS)
    local reach = probe:cast(x, y, dx, dy, lines.distance(box.x0, box.y0, box.x1, box.y1))
    hits[#hits + 1] = reach < math.huge and { x = x + reach * dx, y = y + reach * dy, ray = ray } or nil
  end
  local best, most = nil, 0
  for i, hit in ipairs(hits) do
    local after = hits[i % #hits + 1]
    local gap = shapes.edge(hit.x, hit.y, after.x, after.y)
    local weight = gap.length + 1e6 * ((after.ray - hit.ray - 1) % RAYS)
    if weight > most then best, most = gap, weight end
  end
  return best, 1 - #hits / RAYS
end

---@param enclosure Enclosure
---@return Edge[] gaps none if the point is plainly outside
return function(enclosure)
  local found = closing_gaps(enclosure)
  if found then return found end
  local gap, open = widest_break(enclosure)
  return { open < 0.48 and gap or nil }
end

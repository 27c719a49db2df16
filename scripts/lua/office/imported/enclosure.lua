-- The floor around a point: a space of a found building, less what the script's own lines cut off.
local parts = require "office.imported.parts"
local shapes = require "office.shapes"

-- In metres: the width of a cut, and how far from a wall a dividing line may stop.
local CUT, REACH = 1e-4, 0.3

---All in the coordinates of one building, which are about metres.
---@class Enclosure
---@field building FoundBuilding
---@field cuts Outline[] strips
---@field x number
---@field y number
local Enclosure = {}
Enclosure.__index = Enclosure

---@param edge Edge
---@param before number
---@param after number
---@return Outline
local function strip(edge, before, after)
  return shapes.outline(shapes.along(edge):apply_all(shapes.box(-before, -CUT / 2, edge.length + after, CUT / 2)))
end

---The cuts that a line makes.
---@param points number[]
---@param closed boolean
---@param cuts Outline[] gains them
---@return Outline[]
function Enclosure.cut(points, closed, cuts)
  local edges = shapes.edges(points, closed)
  for i, edge in ipairs(edges) do
    local before, after = i == 1 and not closed and REACH or CUT, i == #edges and not closed and REACH or CUT
    local cut = strip(edge, before, after)
    cuts[#cuts + 1], cut.edge, cut.before, cut.after = cut, edge, before, after
  end
  if edges[1] and not closed then cuts[#cuts].tips = { points[1], points[2], points[#points - 1], points[#points] } end
  return cuts
end

---A cut as it acts on one space. An end that lies elsewhere must not reach into that through a wall.
---@param cut Outline
---@param space Space
---@return Outline
local function within(cut, space)
  local edge = cut.edge
  return edge and strip(edge, shapes.encloses(space, edge.ax, edge.ay) and cut.before or CUT,
    shapes.encloses(space, edge.bx, edge.by) and cut.after or CUT) or cut
end

---Joins the ends of lines to the walls nearest to them, which need not lie straight ahead.
---@param cuts Outline[]
---@param rings number[][]
---@param found Outline[] gains the links
local function add_links(cuts, rings, found)
  for _, cut in ipairs(cuts) do
    for i = 1, cut.tips and 3 or 0, 2 do
      local x, y, link = cut.tips[i], cut.tips[i + 1], nil
      for _, ring in ipairs(rings) do
        for k = 1, #ring, 2 do
          local ax, ay, bx, by = ring[k - 2] or ring[#ring - 1], ring[k - 1] or ring[#ring], ring[k], ring[k + 1]
          if (ax > x - REACH or bx > x - REACH) and (ax < x + REACH or bx < x + REACH)
            and (ay > y - REACH or by > y - REACH) and (ay < y + REACH or by < y + REACH) then
            local distance, px, py = shapes.nearest(shapes.edge(ax, ay, bx, by), x, y)
            if distance > 0 and distance < (link and link.length or REACH) then link = shapes.edge(x, y, px, py) end
          end
        end
      end
      found[#found + 1] = link and strip(link, CUT, CUT)
    end
  end
end

---@param building FoundBuilding
---@param cuts Outline[]
---@param x number
---@param y number
---@return Enclosure
function Enclosure.new(building, cuts, x, y)
  local self = setmetatable({ building = building, cuts = cuts, x = x, y = y }, Enclosure)
  for _, space in ipairs(building.spaces) do
    if shapes.encloses(space, x, y) then self.space = space end
  end
  return self
end

---@return boolean
function Enclosure:is_in_wall()
  for _, ring in ipairs(self.space and {} or self.building.shell) do
    if shapes.contains(ring, self.x, self.y) then return true end
  end
  return false
end

---@param area Region
---@param cuts Outline[]
---@return Region?
function Enclosure:part_of(area, cuts)
  local strips = {}
  for i, cut in ipairs(cuts) do strips[i] = cut.points end
  for _, part in ipairs(area:subtract(shapes.union(strips)):parts()) do
    if part:contains(self.x, self.y) then return part end
  end
end

---All that the building does not enclose, as far as a box around everything.
---@return Region, Boxed
function Enclosure:outdoors()
  if not self.open then
    local points = { self.x, self.y }
    for _, ring in ipairs(self.building.shell) do table.move(ring, 1, #ring, #points + 1, points) end
    for _, cut in ipairs(self.cuts) do table.move(cut.points, 1, 8, #points + 1, points) end
    local box = shapes.outline(points)
    self.open = region(shapes.box(box.x0 - 2, box.y0 - 2, box.x1 + 2, box.y1 + 2))
      :subtract(shapes.union(self.building.shell))
    self.box = box
  end
  return self.open, self.box
end

---The part of the outdoors that holds the point, if the cuts close that.
---@param cuts Outline[]
---@return Region?
function Enclosure:closed_by(cuts)
  local open, box = self:outdoors()
  local part = self:part_of(open, cuts)
  return part and part:bounds() > box.x0 - 1 and part or nil
end

---@return Space? floor nil if it is open to the outside
function Enclosure:floor()
  local space, near = self.space, {}
  for _, cut in ipairs(self.cuts) do
    if not space or not shapes.apart(cut, space, 0) then near[#near + 1] = space and within(cut, space) or cut end
  end
  if not near[1] then return space end
  add_links(self.cuts, space and { space.points, table.unpack(space.holes) } or self.building.shell, near)
  local part
  if space then
    part = self:part_of(region(space.points):subtract(shapes.union(space.holes)), near)
  else
    part = self:closed_by(near)
  end
  -- A cut that closes nothing leaves a slit, which growing and shrinking heals.
  local sharp = { join = "miter" }
  return part and parts.space(part:offset(0.6 * CUT, sharp):offset(-0.6 * CUT, sharp):parts()[1], CUT / 5)
end

---@return boolean
function Enclosure:is_on_cut()
  for _, cut in ipairs(self.cuts) do
    if region(cut.points):contains(self.x, self.y) then return true end
  end
  return false
end

return Enclosure

-- From the lines of walls to their area. The lines cut the plane into faces, and a face that is too narrow to be a
-- floor is the inside of a wall. So it makes no difference whether that was hatched, or drawn with one line or two.
local bends = require "office.bends"
local shapes = require "office.shapes"

local solid = {}

-- In metres: the width that a line is given. It is just enough for the rules to see something cross it, and half of
-- it is too little for them to mind in what touches a wall.
solid.HAIR = 1.2e-4
-- In metres: a face that is nowhere this wide is a wall, and one within this square a column.
local THICKEST, COLUMN = 0.84, 1.15
-- In metres: a part of a floor that is narrower and longer than these is a wall whose lines have a gap.
local SLOT, NICHE = 0.5, 1.2
-- In metres: the widest crack that is closed without a look at what lies on each side.
local CRACK = 0.05

local SHARP = { join = "miter" }

---A ring without the corners that hardly bend it.
---@param ring number[]
---@param tolerance number
---@return number[]
function solid.thinned(ring, tolerance)
  -- The first point stays, so it has to be a true corner.
  local first, n = 1, #ring
  for i = 3, n, 2 do
    if ring[i] + 0.618 * ring[i + 1] < ring[first] + 0.618 * ring[first + 1] then first = i end
  end
  local turned = table.move(ring, 1, first + 1, n - first + 2, table.move(ring, first, n, 1, {}))
  local kept = bends.thinned(turned, tolerance)
  kept[#kept], kept[#kept - 1] = nil, nil
  return kept[5] and kept or ring
end

---Lines that meet end to end, as one. That gives clean corners, and fewer parts to unite.
---@param list Line[]
---@return Curve[]
local function chained(list)
  local at, taken, chains = {}, {}, {}
  local function key(x, y) return (x * 1e5 + 0.5) // 1 * 2 ^ 26 + (y * 1e5 + 0.5) // 1 end
  for _, line in ipairs(list) do
    local p = line.points
    for _, place in ipairs { key(p[1], p[2]), key(p[#p - 1], p[#p]) } do
      at[place] = at[place] or {}
      table.insert(at[place], line)
    end
  end
  for _, line in ipairs(list) do
    local x, y = line.points[1], line.points[2]
    local start, points = key(x, y), { x, y }
    while line and not taken[line] do
      local p = line.points
      local forwards = key(p[1], p[2]) == key(x, y)
      for i = forwards and 3 or #p - 3, forwards and #p or 1, forwards and 2 or -2 do
        x, y = p[i], p[i + 1]
        table.move({ x, y }, 1, 2, #points + 1, points)
      end
      taken[line], line = true, nil
      for _, other in ipairs(at[key(x, y)]) do line = line or not taken[other] and other or nil end
      if key(x, y) == start then break end
    end
    local closed = points[7] ~= nil and key(x, y) == start
    if closed then points[#points], points[#points - 1] = nil, nil end
    chains[#chains + 1] = points[3] and curve(points, { closed = closed })
  end
  return chains
end

---@param list Line[]
---@return Region
function solid.ink(list)
  local strips = {}
  for i, chain in ipairs(chained(list)) do strips[i] = chain:stroke(solid.HAIR, { cap = "square", join = "miter" }) end
  return shapes.union(strips)
end

---The floor behind a column is narrow too, and is no wall.
---@param face Region
---@return Region
local function without_columns(face)
  local columns = {}
  for _, ring in ipairs(face:outlines()) do
    local box = shapes.area(ring) < 0 and shapes.outline(ring)
    columns[#columns + 1] = box and math.max(box.x1 - box.x0, box.y1 - box.y0) < COLUMN and ring or nil
  end
  return columns[1] and face:union(shapes.union(columns)) or face
end

---@param face Region
---@return Region? floor the face without any insides of walls that open into it
local function floor_of(face)
  local _, _, w, h = face:bounds()
  if math.max(w, h) < COLUMN or math.min(w, h) < THICKEST or face:offset(-THICKEST / 2, SHARP):area() == 0 then
    return nil
  end
  local slots, open = {}, without_columns(face)
  for _, part in ipairs(face:subtract(open:offset(-SLOT / 2, SHARP):offset(SLOT / 2 + 0.003, SHARP)):parts()) do
    _, _, w, h = part:bounds()
    if w * w + h * h > NICHE ^ 2 and part:area() > 0.02 then slots[#slots + 1] = part:offset(1e-5, SHARP) end
  end
  return slots[1] and face:subtract(shapes.union(slots)) or face
end

---@param area Region
---@return Region box with a margin
local function around(area)
  local x, y, w, h = area:bounds()
  return region(x and shapes.box(x - 2, y - 2, x + w + 2, y + h + 2) or {})
end

---Closes what cracks are left, such as those between lines that were drawn twice.
---@param walls Region
---@return Region
function solid.seal(walls)
  local stitches = {}
  for i, crack in ipairs(around(walls):subtract(walls):gaps(CRACK)) do
    stitches[i] = curve(crack):stroke(solid.HAIR, { cap = "square" })
  end
  return stitches[1] and walls:union(table.unpack(stitches)) or walls
end

---@param ink Region
---@return Region walls
function solid.fill(ink)
  local all, floors = around(ink), {}
  for _, face in ipairs(all:subtract(ink):parts()) do floors[#floors + 1] = floor_of(face) end
  return all:subtract(shapes.union(floors))
end

return solid

-- The finished walls, in the forms that a plan needs: spaces, small pieces, columns and centre lines.
local Grid = require "office.grid"
local lines = require "office.imported.lines"
local Probe = require "office.imported.probe"
local shapes = require "office.shapes"
local solid = require "office.imported.solid"

local parts = {}

-- In metres: what is dropped from an outline, the narrowest space, the largest column, and the largest piece.
local FINE, NARROWEST, COLUMN, PIECE = 2e-5, 0.3, 1.6, 6

---A floor that walls, doors and windows enclose.
---@class Space: Outline
---@field holes number[][]
---@field indoors? boolean

---@param area Region of one piece
---@param tolerance number
---@return Space
function parts.space(area, tolerance)
  local rings = area:outlines()
  for i, ring in ipairs(rings) do rings[i] = solid.thinned(ring, tolerance) end
  return shapes.outline(table.remove(rings, 1), { holes = rings })
end

---@param walls Region with the openings shut
---@return Space[] spaces, number[][] shell the outlines of all that is enclosed, Region walls without crevices
function parts.spaces(walls)
  local outer, spaces, crevices = {}, {}, {}
  for _, part in ipairs(walls:parts()) do outer[#outer + 1] = part:outlines()[1] end
  local shell = shapes.union(outer)
  for _, face in ipairs(shell:subtract(walls):parts()) do
    if face:offset(-NARROWEST / 2, { join = "miter" }):area() > 0 then
      spaces[#spaces + 1] = parts.space(face, FINE)
    else
      crevices[#crevices + 1] = face
    end
  end
  outer = shell:outlines()
  for i, ring in ipairs(outer) do outer[i] = solid.thinned(ring, FINE) end
  return spaces, outer, crevices[1] and walls:union(table.unpack(crevices)) or walls
end

---@param part Region of one piece
---@param found number[][]
local function cut_up(part, found)
  local x, y, w, h = part:bounds()
  local rings = part:outlines()
  if not rings[2] and (math.max(w, h) < PIECE or #rings[1] <= 8) or math.max(w, h) < 0.01 then
    found[#found + 1] = solid.thinned(rings[1], FINE)
    return
  end
  -- An odd share keeps the cut from running along a face.
  local mx, my, x1, y1 = x + 0.4871 * w, y + 0.4871 * h, x + w + 1, y + h + 1
  local halves = w > h and { shapes.box(x - 1, y - 1, mx, y1), shapes.box(mx, y - 1, x1, y1) }
    or { shapes.box(x - 1, y - 1, x1, my), shapes.box(x - 1, my, x1, y1) }
  for _, half in ipairs(halves) do
    for _, piece in ipairs(part:intersect(half):parts()) do cut_up(piece, found) end
  end
end

---@param walls Region
---@return number[][] pieces without holes, number[][] columns
function parts.pieces(walls)
  local pieces, columns = {}, {}
  for _, part in ipairs(walls:parts()) do
    local _, _, w, h = part:bounds()
    cut_up(part, math.max(w, h) < COLUMN and part:area() > 0.15 * math.max(w, h) ^ 2 and columns or pieces)
  end
  return pieces, columns
end

---Each face of a wall gives a centre line, and the longest of those that lie on each other are kept.
---@param walls Probe
---@return number[][] lines each its two ends and its thickness
function parts.centre_lines(walls)
  local kept, found = Grid.new(2), {}
  local faces = lines.where(walls.edges.things, function(edge) return edge.length > 0.15 end)
  for _, face in ipairs(lines.sort(faces, function(edge) return -edge.length end)) do
    local at, thickness = shapes.along(face), math.huge
    for _, share in ipairs { 0.3, 0.7 } do
      local x, y = at:apply(share * face.length, 0)
      local from, to = walls:section(x, y, -face.uy, face.ux, 0.001)
      thickness = from and math.min(thickness, to - from) or thickness
    end
    local line = thickness < face.length
      and shapes.edge(table.unpack(at:apply_all { 0, thickness / 2, face.length, thickness / 2 }))
    for _, other in ipairs(line and kept:near(line.ax, line.ay, 0.01) or {}) do
      if line and shapes.nearest(other, line.ax, line.ay) + shapes.nearest(other, line.bx, line.by) < 0.02 then
        line = nil
      end
    end
    if line then
      kept:add(line)
      found[#found + 1] = { line.ax, line.ay, line.bx, line.by, math.max(thickness - solid.HAIR, solid.HAIR) }
    end
  end
  return found
end

---Whether a space is a porch or a balcony: in a plan of thick walls, a mere line parts much of it from the open air.
---@param space Space
---@param shell Region
---@param windows Grid
---@return boolean
local function is_open_air(space, shell, windows)
  local railed, all = 0, 0
  for _, edge in ipairs(shapes.edges(space.points, true)) do
    local x, y = shapes.along(edge):apply(edge.length / 2, -0.06)
    all = all + edge.length
    if not shell:contains(x, y) and not windows:near(x, y, 0.2)[1] then railed = railed + edge.length end
  end
  return railed > 0.2 * all
end

---Marks as `indoors` the spaces that a door leads to, porches and balconies aside.
---@param building FoundBuilding
function parts.mark_indoors(building)
  local spaces, windows, thick = Grid.new(8, building.spaces), Grid.new(4), 0
  local shell = shapes.union(building.shell)
  for _, wall in ipairs(building.walls) do
    thick = thick + (wall[5] > 0.06 and 1 or -1) * lines.distance(table.unpack(wall))
  end
  for _, opening in ipairs(building.openings) do
    local p = opening.line
    local chord = shapes.edge(p[1], p[2], p[#p - 1], p[#p])
    if opening.kind == "window" then windows:add(shapes.outline(opening.points)) end
    for side = -1, opening.kind == "door" and 1 or -2, 2 do
      local x, y = shapes.along(chord):apply(chord.length / 2, opening.bulge + side * (opening.thickness / 2 + 0.1))
      for _, space in ipairs(spaces:near(x, y, 0)) do space.indoors = space.indoors or shapes.encloses(space, x, y) end
    end
  end
  for _, space in ipairs(building.spaces) do
    space.indoors = space.indoors and not (thick > 0 and is_open_air(space, shell, windows))
  end
end

---@param walls Region
---@return Probe
function parts.probe(walls)
  return Probe.new(walls, FINE)
end

return parts

-- Putting a found building into a plan, where it counts like one that the script has described.
local blame = require "office.blame"
local shapes = require "office.shapes"
local survey = require "office.survey"
local units = require "office.units"

local merge = {}

-- In metres: how far from its door an exit may be given.
local REACH = 5

---@param building Found
---@param own FoundOpening
---@param size number by which the building is scaled
---@return Opening
local function opening_of(building, own, size)
  local at, sign = building.at, building.at:determinant() > 0 and 1 or -1
  local line = at:apply_all(own.line)
  local chord = shapes.edge(line[1], line[2], line[#line - 1], line[#line])
  local before, after = table.unpack(own.frames or { 0, 0 })
  local opening = shapes.outline(at:apply_all(own.points), {
    spec = { kind = own.kind, style = own.style, is_found = true }, at = at, trail = building.trail, swings = {},
    frame = shapes.along(chord) * translate(chord.length / 2, 0) * scale(1, sign * own.side),
    width = chord.length, thickness = own.thickness * size, bulge = own.bulge * own.side * size,
    clear = { before * size - chord.length / 2, chord.length / 2 - after * size }, track = line[5] and curve(line),
  })
  for i, swing in ipairs(own.swings) do opening.swings[i] = shapes.outline(at:apply_all(swing), { door = opening }) end
  return opening
end

---@param plan Plan
---@param building Found
function merge.building(plan, building)
  local at, found = building.at, building.spec.found
  local size = math.sqrt(math.abs(at:determinant()))
  plan.buildings[#plan.buildings + 1] = building
  for _, piece in ipairs(found.pieces) do plan.solids:add(shapes.outline(at:apply_all(piece), { is_found = true })) end
  for _, piece in ipairs(found.columns) do
    plan.solids:add(shapes.outline(at:apply_all(piece),
      { is_found = true, spec = { kind = "column", is_found = true }, at = at, trail = building.trail }))
  end
  for _, own in ipairs(found.walls) do
    local wall = shapes.edge(table.unpack(at:apply_all { table.unpack(own, 1, 4) }))
    wall.thickness, wall.owner, wall.is_found = own[5] * size, building, true
    plan.walls:add(wall)
  end
  for _, own in ipairs(found.spaces) do
    local space = shapes.outline(at:apply_all(own.points), { holes = {}, indoors = own.indoors })
    for i, hole in ipairs(own.holes) do space.holes[i] = at:apply_all(hole) end
    space.gross = math.abs(shapes.area(space.points))
    plan.spaces:add(space)
  end
  for _, own in ipairs(found.texts) do
    plan.captions:add(shapes.outline(at:apply_all(own.points), { words = own.words }))
  end
  for _, own in ipairs(found.fittings) do
    local edge, half = shapes.edge(table.unpack(at:apply_all(own))), 2 * plan.slack
    plan.fittings:add(shapes.outline(shapes.along(edge):apply_all(shapes.box(0, -half, edge.length, half))))
  end
  for _, own in ipairs(found.openings) do table.insert(plan.openings, opening_of(building, own, size)) end
end

---@param plan Plan whose doors are in place
---@param exit Found
function merge.exit(plan, exit)
  local x, y = exit.at:apply(exit.spec.x, exit.spec.y)
  local best, least = nil, math.huge
  for _, door in ipairs(plan.openings) do
    local chord = shapes.edge(table.unpack(door.frame:apply_all { -door.width / 2, 0, door.width / 2, 0 }))
    local distance = shapes.nearest(chord, x, y)
    if door.spec.kind == "door" and distance < least then best, least = door, distance end
  end
  if least > REACH * plan.metre then
    blame.fail(survey.calls(exit)[1], "office.exit: there is no door near %s%s", units.place(x, y),
      best and ("; the nearest is at %s"):format(units.place(best.frame:apply(0, 0))) or "")
  end
  best.spec = setmetatable({ exit = true }, { __index = best.spec })
  if best.spec.is_found then best.trail = exit.trail end
end

return merge

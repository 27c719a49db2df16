-- Finding the building in a drawing, from its strokes to plain data. All the work is in metres, in a frame that lies
-- on the building and along its walls, so that neither the place nor the angle of a plan makes any difference.
local bends = require "office.bends"
local clutter = require "office.imported.clutter"
local gaps = require "office.imported.gaps"
local Grid = require "office.grid"
local lines = require "office.imported.lines"
local mend = require "office.imported.mend"
local Openings = require "office.imported.openings"
local panes = require "office.imported.panes"
local parts = require "office.imported.parts"
local Roles = require "office.imported.roles"
local shapes = require "office.shapes"
local solid = require "office.imported.solid"
local strokes = require "office.imported.strokes"
local survey = require "office.survey"
local swings = require "office.imported.swings"
local texts = require "office.imported.texts"
local unit = require "office.imported.unit"

---@class FoundBuilding
---@field frame Transform from its coordinates to the drawing's
---@field spaces Space[]
---@field shell number[][]
---@field pieces number[][] of the walls, with the openings shut
---@field columns number[][]
---@field walls number[][] centre lines
---@field openings FoundOpening[]
---@field gaps number[][] that are too wide for doors, the likeliest leak first
---@field texts { words: string, points: number[] }[] those of the drawing, and the outline of each
---@field fittings number[][] the straight lines of its stairs, counters and fixtures
---@field is_plain? boolean the drawing holds nothing of this library's

-- In metres: the least and the most that a plan is likely to be across.
local SMALLEST, LARGEST = 2.5, 600
-- In metres: how closely the lines of fittings are followed, and the longest of them that is left out.
local ROUGHLY, DETAIL = 0.04, 0.1

---Where most of the drawing is, and which way its long lines run. Strays count for nothing.
---@param list Stroke[]
---@return Transform frame, number size
local function pose_of(list)
  local walls = lines.where(list, function(stroke) return stroke.role == "wall" end)
  local xs, ys, weights, longest, best = {}, {}, {}, {}, 0
  for _, stroke in ipairs(walls[5] and walls or list) do
    local p = stroke.points
    for i = 1, math.min(#p - 3, 200), 2 do
      local dx, dy = p[i + 2] - p[i], p[i + 3] - p[i + 1]
      local angle, size = math.deg(math.atan(dy, dx)) % 90, math.sqrt(dx * dx + dy * dy)
      local bin = math.floor(angle + 0.5) % 90
      xs[#xs + 1], ys[#ys + 1], weights[bin] = p[i], p[i + 1], (weights[bin] or 0) + size
      if not longest[bin] or size > longest[bin].size then longest[bin] = { size = size, angle = angle } end
      if weights[bin] >= (weights[best] or 0) then best = bin end
    end
  end
  table.sort(xs)
  table.sort(ys)
  local middle, edge = (#xs + 1) // 2, #xs // 20
  return translate(xs[middle], ys[middle]) * rotate(longest[best].angle),
    lines.distance(xs[edge + 1], ys[edge + 1], xs[#xs - edge], ys[#ys - edge])
end

---@param list Line[] of walls
---@param hinges Swing[]
---@param furniture Grid
---@return Region walls, Pane[] windows
local function walls_of(list, hinges, furniture)
  local mended, sure = mend(list), Grid.new(2)
  local function note(x, y, reach) sure:add(shapes.outline({ x, y }, { x = x, y = y, reach = reach })) end
  for _, swing in ipairs(hinges) do note(swing.x, swing.y, 0.4) end
  for _, line in ipairs(list) do
    if line.stroke.filled or not line.stroke.mixed or line.loop and line.loop.is_pier then
      note(line.points[1], line.points[2], 0.001)
    end
  end
  local kept = clutter.sift(solid.ink(mended):parts(), sure, furniture)
  local walls = solid.fill(shapes.union(kept))
  local windows = lines.where(panes.find(mended), function(pane) return walls:contains(pane.ax, pane.ay) end)
  return panes.glaze(windows, walls), windows
end

---@param all Line[]
---@param hinges Swing[]
---@return Region walls with their openings shut, Openings
local function walls_and_openings(all, hinges)
  local own = lines.where(all, function(line) return line.stroke.role == "wall" end)
  local pins = Grid.new(2)
  for _, swing in ipairs(hinges) do pins:add(shapes.outline({ swing.x, swing.y }, swing)) end
  local furniture = clutter.drop(own, lines.where(all, function(line)
    return line.stroke.role == "window" or line.stroke.role == "opening"
  end), pins)
  own = lines.where(own, function(line) return line.stroke.role == "wall" and not line.dropped end)
  local marks = Grid.new(2, lines.where(all, function(line)
    return line.stroke.role ~= "wall" and not line.dropped and line.length > 0.1
  end))
  local columns, seen = Grid.new(2), {}
  for _, line in ipairs(own) do
    if line.stroke.is_column and not seen[line.stroke] then columns:add(line.stroke) end
    seen[line.stroke] = true
  end
  local walls, openings
  -- Glass that stands in no wall is a wall itself, on which others may end.
  for _ = 1, 2 do
    local windows
    walls, windows = walls_of(own, hinges, furniture)
    -- A layer with no telling name may have windows too, drawn over the walls.
    local over = panes.find(lines.where(marks.things, function(line)
      return not line.stroke.role and walls:contains((line.ax + line.bx) / 2, (line.ay + line.by) / 2)
    end))
    table.move(over, 1, #over, #windows + 1, windows)
    local probe = parts.probe(walls)
    openings = Openings.new(probe, marks, pins)
    openings:find(gaps.find(probe, columns), windows)
    if not openings.glass[1] or walls:area() == 0 then break end
    for _, line in ipairs(openings.glass) do
      own[#own + 1] = lines.new(table.move(line.points, 1, #line.points, 1, {}), line.stroke, line.turn)
    end
  end
  return solid.seal(walls:union(table.unpack(openings.plugs))), openings
end

---@param list Stroke[] at their true size
---@param roles Roles
---@return FoundBuilding
local function building_of(list, roles)
  for _, stroke in ipairs(list) do stroke.role = roles:of_stroke(stroke) end
  roles:settle(list)
  local all = lines.of(list)
  local index = Grid.new(1, all)
  local hinges = swings.doors(swings.arcs(all, index), index)
  local walls, openings = walls_and_openings(lines.where(all, function(line) return not line.stroke.dashed end), hinges)
  local building = { openings = openings.found, gaps = {} }
  building.spaces, building.shell, walls = parts.spaces(walls)
  building.pieces, building.columns = parts.pieces(walls)
  building.walls = parts.centre_lines(parts.probe(walls))
  for i, gap in ipairs(openings.open) do building.gaps[i] = { gap.ax, gap.ay, gap.bx, gap.by } end
  parts.mark_indoors(building)
  return building
end

---@param building FoundBuilding
---@return number[] widths of its doors of a usual size, in order
local function usual_doors(building)
  local widths = {}
  for _, opening in ipairs(building.openings) do
    local width = opening.kind == "door" and lines.distance(table.unpack(opening.line))
    widths[#widths + 1] = width and width > 0.65 and width < 1.25 and width or nil
  end
  table.sort(widths)
  return widths
end

---With no sure swing to go by, each unit is tried, and the one that gives the most doors is believed.
---@param cad Node
---@param list Stroke[]
---@param roles Roles
---@param size number
---@param most integer the number of doors to beat
local function check_by_trial(cad, list, roles, size, most)
  local width
  for _, choice in ipairs(unit.choices(cad)) do
    -- A unit that is near this one would not be refused.
    if size * choice.factor > SMALLEST and size * choice.factor < LARGEST and math.abs(math.log(choice.factor)) > 1 then
      strokes.move(list, scale(choice.factor))
      local widths = usual_doors(building_of(list, roles))
      strokes.move(list, scale(1 / choice.factor))
      if #widths > most then most, width = #widths, widths[(#widths + 1) // 2] / choice.factor end
    end
  end
  if width then unit.check(cad, width) end
end

---@param list Stroke[]
---@param size number
---@return number? radius of the usual swing, boolean? is_sure
local function usual_swing(list, size)
  local named = lines.where(list, function(stroke) return stroke.role == "door" or stroke.role == "opening" end)
  for _, some in ipairs { named, list } do
    local all = lines.of(some)
    local radius, is_sure = swings.usual(swings.arcs(all, Grid.new(math.max(size / 50, 1e-9), all)))
    -- A door is neither a speck in its plan nor most of it.
    if radius and radius > size / 1000 and radius < size / 2 then return radius, is_sure end
  end
end

---Everything is judged by its size, so a plan with very large or small doors is first scaled to make them usual.
---@param cad Node
---@param list Stroke[]
---@param roles Roles
---@return FoundBuilding building whose frame leads to the strokes as they were
local function sized_building(cad, list, roles)
  local pose, size = pose_of(list)
  strokes.move(list, pose:inverse())
  local radius, is_sure = usual_swing(list, size)
  local is_odd = size < SMALLEST or size > LARGEST
  if is_odd and not is_sure then check_by_trial(cad, list, roles, size, 0) end
  if is_sure or is_odd and radius then
    unit.check(cad, radius)
  elseif size > 3 * LARGEST or size < SMALLEST / 3 then
    error(('office.building: this plan would be %.4g m across; give import its unit, as in { units = "%s" }')
      :format(size, size > 1 and "mm" or "m"))
  end
  local zoom = is_sure and (radius < 0.58 or radius > 1.3) and unit.USUAL_DOOR / radius or 1
  if zoom ~= 1 then strokes.move(list, scale(zoom)) end
  local building = building_of(list, roles)
  if not (is_sure or is_odd or usual_doors(building)[1]) then check_by_trial(cad, list, roles, size, 1) end
  building.frame = pose * scale(1 / zoom)
  return building
end

---@param list Stroke[]
---@param at Transform
---@return number[][] chords which follow the strokes roughly, and leave out their small details
local function chords_of(list, at)
  local chords = {}
  for _, stroke in ipairs(list) do
    for _, edge in ipairs(shapes.edges(bends.thinned(at:apply_all(stroke.points), ROUGHLY), false)) do
      chords[#chords + 1] = edge.length > DETAIL and { edge.ax, edge.ay, edge.bx, edge.by } or nil
    end
  end
  return chords
end

---@param cad Node
---@param xx number with the next two, takes the drawing to metres
---@param xy number
---@param yy number
---@param walls? string the names of layers, a line each
---@param doors? string
---@param windows? string
---@return FoundBuilding
return function(cad, xx, xy, yy, walls, doors, windows)
  local roles, to_metres = Roles.new { wall = walls, door = doors, window = windows }, matrix(xx, xy, 0, 0, yy, 0)
  local list = strokes.read(cad, to_metres, function(layer) return roles:of_layer(layer) ~= "other" end)
  roles:check_names()
  for _, stroke in ipairs(list) do stroke.role = roles:of_stroke(stroke) end
  local fittings = lines.where(list, function(stroke) return stroke.role == "fitting" and not stroke.dashed end)
  list = lines.where(list, function(stroke) return stroke.role ~= "other" and stroke.role ~= "fitting" end)
  local building = list[1] and sized_building(cad, list, roles)
  if not (building and building.pieces[1]) then
    table.sort(roles.layers)
    error(("office.building: the drawing has no walls%s; name their layers with { walls = { ... } }%s"):format(
      walls and " on those layers" or " that can be told by their look", roles.layers[1]
      and ", from " .. table.concat(roles.layers, ", ", 1, math.min(#roles.layers, 20)) or ""))
  end
  building.fittings = chords_of(fittings, building.frame:inverse())
  building.frame, building.is_plain = to_metres:inverse() * building.frame, not survey.below(cad)[1]
  building.texts = texts(cad, building.frame:inverse())
  return building
end

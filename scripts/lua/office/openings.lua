-- Setting doors and windows into their walls.
local bends = require "office.bends"
local blame = require "office.blame"
local shapes = require "office.shapes"
local survey = require "office.survey"
local units = require "office.units"

---A door or window in place. In its own frame the wall runs along x, through the origin; a door
---swings towards +y, and its hinge is at -x.
---@class Opening: Found, Outline
---@field frame Transform to the world
---@field width number
---@field thickness number
---@field clear number[] from and to: the part of its width that no other wall or column blocks
---@field swings Outline[]
---@field track? Curve its centre line in the world, where the wall bends; the frame then lies along the chord
---@field bulge number the y of the wall's centre line, in its middle

-- How far from a wall's face a door may be given, in metres.
local REACH = 0.5

---@param plan Plan
---@param opening Found
---@return Wall, number x, number y
local function nearest_wall(plan, opening)
  local x, y = opening.at:apply(opening.spec.x, opening.spec.y)
  local best, least, bx, by = nil, math.huge, nil, nil
  local near = plan.walls:near(x, y, 2 * plan.metre)
  for _, wall in ipairs(near[1] and near or plan.walls.things) do
    local distance, px, py = shapes.nearest(wall, x, y)
    if distance < least - plan.slack then best, least, bx, by = wall, distance, px, py end
  end
  if not best or least - best.thickness / 2 > REACH * plan.metre then
    blame.fail(survey.calls(opening)[1], "office.%s: there is no wall near %s%s", opening.spec.kind,
      units.place(x, y), best and ("; the nearest is %s away"):format(format_length(least)) or "")
  end
  return best, bx, by
end

---The walls that run along an opening and are one mass with its own, as those of two rooms side by side are.
---@param plan Plan
---@param frame Transform
---@param own Wall
---@param half number
---@return { through: Wall[], before: number, after: number, low: number, high: number }
local function run_of_wall(plan, frame, own, half)
  local undo, spans, slack = frame:inverse(), {}, plan.slack
  local run = { through = { own }, before = 0, after = 0, low = -own.thickness / 2, high = own.thickness / 2 }
  local x, y = frame:apply(0, 0)
  for _, wall in ipairs(plan.walls:near(x, y, 2 * half + plan.metre)) do
    local ax, ay = undo:apply(wall.ax, wall.ay)
    local bx, by = undo:apply(wall.bx, wall.by)
    local slope, from, to = (by - ay) / (bx - ax), math.min(ax, bx), math.max(ax, bx)
    local offset = ay - slope * ax
    if math.abs(slope) < 0.03 and math.abs(offset) <= (own.thickness + wall.thickness) / 2 + 200 * slack then
      spans[#spans + 1] = { from, to }
      if from <= slack and to >= -slack then run.through[#run.through + 1] = wall end
      if from < half - slack and to > slack - half then
        local reach = wall.thickness / 2 + math.abs(slope) * half
        run.low, run.high = math.min(run.low, offset - reach), math.max(run.high, offset + reach)
      end
    end
  end
  for _ = 1, #spans do
    for _, span in ipairs(spans) do
      if span[1] <= run.after + slack and span[2] >= -run.before - slack then
        run.before, run.after = math.max(run.before, -span[1]), math.max(run.after, span[2])
      end
    end
  end
  return run
end

---The outline of a strip along an opening's track, between two distances to its left. A window's ends are square to
---the wall; a door's are parallel, so that it is as wide at both faces.
---@param opening Opening
---@param near number
---@param far number
---@return number[]
local function beside(opening, near, far)
  local track, cx, cy = opening.track, opening.frame:apply_vector(0, 1)
  local edges, points = shapes.edges(bends.thinned(track:points(), units.metres(5e-5)), false), {}
  local count, size = #edges + 1, track:length()
  for i = 1, count do
    local a, b = edges[i - 1] or edges[1], edges[i] or edges[i - 1]
    local mitre = 1 + a.ux * b.ux + a.uy * b.uy
    local x, y, nx, ny = b.ax, b.ay, -(a.uy + b.uy) / mitre, (a.ux + b.ux) / mitre
    if i == 1 or i == count then
      local angle
      x, y, angle = track:at(i == 1 and 0 or size)
      nx, ny = coords.polar(1, angle + 90)
    end
    if opening.spec.kind == "door" then
      local stretch = (nx * nx + ny * ny) / (nx * cx + ny * cy)
      nx, ny = cx * stretch, cy * stretch
    end
    local back = 4 * count - 2 * i
    points[2 * i - 1], points[2 * i] = x + near * nx, y + near * ny
    points[back + 1], points[back + 2] = x + far * nx, y + far * ny
  end
  return points
end

---@param plan Plan
---@param opening Opening
---@param depth number of the gap that it makes, to either side
---@return number[]
local function clear_part(plan, opening, depth)
  local from, to, face, step = -opening.width / 2, opening.width / 2, depth + 9 * plan.slack, 10 * plan.slack
  for side = -1, 1, 2 do
    local sill = shapes.outline(opening.track and beside(opening, side * face, side * (face + step))
      or opening.frame:apply_all(shapes.box(from, side * face, to, side * (face + step))))
    for _, solid in ipairs(plan.solids:meeting(sill)) do
      local shared = shapes.shared(sill, solid, plan.slack)
      local box = shared and shapes.outline(opening.frame:inverse():apply_all(shared:outlines()[1]))
      if box and box.x0 - from > to - box.x1 then
        to = math.min(to, box.x0)
      elseif box then
        from = math.max(from, box.x1)
      end
    end
  end
  return { from, math.max(from, to) }
end

---1 when `in` is the +y side of the frame, and otherwise -1.
---@param plan Plan
---@param frame Transform
---@param through Wall[]
---@param step number to beyond the faces
---@return integer
local function inward(plan, frame, through, step)
  local first
  for _, wall in ipairs(through) do
    local room = wall.owner.spec.kind == "room" and wall.owner
    if room and (not first or room.order < first.order) then first = room end
  end
  if first then return shapes.contains(first.points, frame:apply(0, step)) and 1 or -1 end
  if not plan:room_at(frame:apply(0, step)) and plan:room_at(frame:apply(0, -step)) then return -1 end
  -- With no room to go by, it is the left of the wall, as that was drawn.
  return through[1].owner.at:determinant() > 0 and 1 or -1
end

---@param plan Plan
---@param door Opening
---@return Outline[]
local function swings(plan, door)
  local style, half, found = door.spec.style, door.width / 2, {}
  for leaf = 1, style == "double" and 2 or style == "single" and 1 or 0 do
    local sector = shapes.arc({ 0, 0 }, style == "double" and half or door.width, 90, 5 * plan.slack)
    local hinge = door.frame * scale(leaf == 1 and 1 or -1, 1) * translate(-half, door.thickness / 2)
    found[leaf] = shapes.outline(hinge:apply_all(sector), { door = door })
  end
  return found
end

---Like `run_of_wall`, at one point of a wall that bends.
---@param plan Plan
---@param own Wall
---@param x number
---@param y number
---@return Wall[] through, number thickness, number stray how far their facets may lie from their curves
local function walls_at(plan, own, x, y)
  local through, thickness, stray = { own }, own.thickness, 0
  for _, wall in ipairs(plan.walls:near(x, y, own.thickness)) do
    if math.abs(wall.ux * own.uy - wall.uy * own.ux) < 0.2 and shapes.nearest(wall, x, y) <= own.thickness / 2 then
      through[#through + 1], thickness = wall, math.max(thickness, wall.thickness)
      if wall.owner.curve then
        local _, _, w, h = wall.owner.curve:bounds()
        stray = math.max(stray, 3e-4 * math.sqrt(w * w + h * h))
      end
    end
  end
  return through, thickness, stray
end

---@param opening Opening
---@param half number
---@param run table
---@param over? number how far it runs past the end of a wall that bends
local function refuse(opening, half, run, over)
  local source, kind, size = survey.calls(opening)[1], opening.spec.kind, run.before + run.after
  if not over and size < 2 * half then
    blame.fail(source, "office.%s: it is %s wide, which is wider than its wall of %s", kind,
      format_length(2 * half), format_length(size))
  end
  blame.fail(source, "office.%s: it runs %s past the end of its wall", kind,
    format_length(over or half - math.min(run.before, run.after)))
end

---Makes a door's or window's marker an Opening.
---@param plan Plan
---@param opening Opening
return function(plan, opening)
  local spec, determinant = opening.spec, opening.at:determinant()
  local wall, x, y = nearest_wall(plan, opening)
  local frame = axes { origin = { x, y }, x_axis = { wall.ux, wall.uy } }
  local half = spec.width * math.sqrt(math.abs(determinant)) / 2
  local run = run_of_wall(plan, frame, wall, half)
  local through, thickness, stray = run.through, run.high - run.low, 0
  local fits = math.min(run.before, run.after) >= half - plan.slack
  if not fits or wall.owner.curve then
    local track, over = bends.track(plan, wall, x, y, 2 * half)
    if not (track or fits) then refuse(opening, half, run, over) end
    opening.track = track and (not fits or track:data():find "[ACQ]") and track or nil
  end
  if opening.track then
    through, thickness, stray = walls_at(plan, wall, x, y)
  else
    frame = frame * translate(0, (run.low + run.high) / 2)
  end
  -- Whoever stands at +y and faces the door has +x on their left, unless the plan is mirrored.
  local side = inward(plan, frame, through, thickness / 2 + plan.slack) * (spec.swing == "out" and -1 or 1)
  local hand = (spec.hinge == "right" and 1 or -1) * (determinant > 0 and 1 or -1)
  frame = (opening.track and bends.chord(opening.track) or frame) * scale(side * hand, side)
  opening.frame, opening.width, opening.thickness = frame, 2 * half, thickness
  opening.bulge = opening.track and select(2, frame:inverse():apply(x, y)) or 0
  local depth = thickness / 2 + stray + plan.slack + (spec.kind == "door" and math.abs(opening.bulge) / 4 or 0)
  shapes.outline(opening.track and beside(opening, -depth, depth)
    or frame:apply_all(shapes.box(-half, -depth, half, depth)), opening)
  opening.clear, opening.swings = clear_part(plan, opening, depth), swings(plan, opening)
end

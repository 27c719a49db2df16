-- Whether doors can be used.
local Grid = require "office.grid"
local measures = require "office.measures"
local shapes = require "office.shapes"
local wording = require "office.wording"

local named, blamed, depth_of = wording.named, wording.blamed, wording.depth_of
local the = wording.the

-- In metres: the floor that a doorway needs at each face, and how far a door may lie back in its wall.
local LANDING, RECESS = 0.5, 0.2
-- In metres: how much of a bending wall belongs to the doorway beside it.
local JAMB = 0.05
-- In metres: how far the swing of an imported door may be drawn into a wall.
local DRAFTING = 0.1

---@type table<string, Check>
local checks = {}

---The part of an outline that a door's leaves sweep.
---@param plan Plan
---@param door Opening
---@param outline Outline
---@return Region?
local function swept(plan, door, outline)
  for _, swing in ipairs(door.swings) do
    local shared = shapes.shared(swing, outline, plan.slack)
    if shared then return shared end
  end
end

---Whether a solid is the wall that a door is set in, where that bends and so stands out from the door's chord.
---@param plan Plan
---@param door Opening
---@param solid Outline
---@return boolean
local function bends_round(plan, door, solid)
  return door.track ~= nil and not solid.spec and region(door.points):distance(solid.points) < JAMB * plan.metre
end

---The frame on one face of a doorway, with y running away from the wall.
---@param door Opening
---@param side integer 1 for the side that it swings to, or -1
---@return Transform
local function face(door, side)
  return door.frame * scale(1, side) * translate(0, door.thickness / 2)
end

---Windows that meet round a corner share a little of it, and are not in one wall.
---@param a Opening
---@param b Opening
---@return boolean
local function in_line(a, b)
  local relative = a.frame:inverse() * b.frame
  local _, y0 = relative:apply(0, 0)
  local _, y1 = relative:apply(1, 0)
  return math.abs(y1 - y0) < 0.5
end

---@param plan Plan
---@param say Say
---@param opening Opening
---@param earlier Grid of Opening
---@param seen table<Opening, boolean> the same ones
local function clashes_with_openings(plan, say, opening, earlier, seen)
  local told = {}
  for _, other in ipairs(earlier:meeting(opening)) do
    local is_drawn_so = opening.spec.is_found and other.spec.is_found
    local shared = not is_drawn_so and in_line(opening, other) and shapes.shared(opening, other, plan.slack)
    if shared then
      local ring = shared:outlines()[1]
      local box = shapes.outline(opening.frame:inverse():apply_all(ring))
      told[other] = true
      say(opening, ("the %s overlaps %s by %s; openings may only touch"):format(opening.spec.kind,
        blamed(other, opening), format_length(box.x1 - box.x0)), { at = ring })
    end
  end
  for _, swing in ipairs(opening.swings) do
    for _, other in ipairs(plan.swings:meeting(swing)) do
      local shared = seen[other.door] and not told[other.door] and shapes.shared(swing, other, plan.slack)
      if shared then
        told[other.door] = true
        say(opening, ("%s swings %s into the swing of %s; the leaves must miss each other")
          :format(the(opening), depth_of(shared), blamed(other.door, opening)), { at = shared:outlines()[1] })
      end
    end
  end
end

---@param plan Plan
---@param say Say
---@param door Opening
local function clashes_with_walls(plan, say, door)
  local parts, culprit = {}, nil
  for _, swing in ipairs(door.swings) do
    for _, solid in ipairs(plan.solids:meeting(swing)) do
      local slack = door.spec.is_found and solid.is_found and DRAFTING * plan.metre or plan.slack
      local shared = not bends_round(plan, door, solid) and shapes.shared(swing, solid, slack)
      if shared then parts[#parts + 1], culprit = shared, culprit and culprit.spec and culprit or solid end
    end
  end
  if not culprit then return end
  local shared = shapes.union(parts)
  say(door, ("%s swings %s into %s, and needs to open to a right angle"):format(the(door), depth_of(shared),
    blamed(culprit, door)), { at = shared:outlines()[1] })
end

checks["door-clash"] = function(plan, say, figures)
  local earlier, seen = Grid.new(2 * plan.metre), {}
  for _, opening in ipairs(plan.openings) do
    clashes_with_openings(plan, say, opening, earlier, seen)
    earlier:add(opening)
    seen[opening] = true
    -- A wall that makes the doorway too narrow is left to door-width.
    local clear = opening.clear[2] - opening.clear[1]
    if clear >= math.min(opening.width, figures.door or 0) - plan.slack then clashes_with_walls(plan, say, opening) end
  end
end

---What is nearest to one face of a doorway, of the furniture and columns on its landing.
---@param plan Plan
---@param door Opening
---@param side integer
---@return Item|Outline|nil, number free, number[] line
local function on_landing(plan, door, side)
  local strip = { door.clear[1], door.clear[2], LANDING * plan.metre }
  return measures.nearest_in(plan, face(door, side), strip, function(thing)
    local spec = thing.spec
    if not spec or spec.role == "stair" or spec.role == "lift" then return false end
    return (spec.kind == "column" or measures.stands(plan, thing)) and not swept(plan, door, thing)
  end)
end

---Whether a wall or column runs so far into a doorway that nobody gets by, and no other rule says so.
---@param plan Plan
---@param figures Figures
---@param door Opening
---@return boolean
local function is_walled_up(plan, figures, door)
  local clear = door.clear[2] - door.clear[1]
  if figures.door or door.spec.is_found then return false end
  if clear >= math.min(door.width, LANDING * plan.metre) - plan.slack then return false end
  for _, swing in ipairs(door.swings) do
    for _, solid in ipairs(plan.solids:meeting(swing)) do
      if not bends_round(plan, door, solid) and shapes.shared(swing, solid, plan.slack) then return false end
    end
  end
  return true
end

checks["door-blocked"] = function(plan, say, figures)
  for _, door in ipairs(plan:doors()) do
    if is_walled_up(plan, figures, door) then
      say(door, ("a wall or column runs into the doorway and leaves %s; it needs %s"):format(
        format_length(door.clear[2] - door.clear[1]), format_length(LANDING * plan.metre)), { at = door.points })
    end
    for side = 1, -1, -2 do
      local culprit, free, line = on_landing(plan, door, side)
      if culprit then
        local name = culprit.spec.kind == "item" and named(culprit) or the(culprit)
        say(culprit, ("%s is %s from %s, which needs %s free"):format(name, format_length(free),
          blamed(door, culprit), format_length(LANDING * plan.metre)), { at = line, label = format_length(free) })
      end
    end
  end
end

checks["door-swing"] = function(plan, say)
  for _, item in ipairs(plan.items.things) do
    local told = {}
    for _, swing in ipairs(plan.swings:meeting(item)) do
      local shared = not told[swing.door] and measures.stands(plan, item) and shapes.shared(item, swing, plan.slack)
      if shared then
        told[swing.door] = true
        say(item, ("%s is %s into the swing of %s, which must be clear"):format(named(item), depth_of(shared),
          blamed(swing.door, item)), { at = shared:outlines()[1] })
      end
    end
  end
end

checks["door-width"] = function(plan, say, figures)
  for _, door in ipairs(figures.door and plan:doors() or {}) do
    local from, to = table.unpack(door.clear)
    if to - from < figures.door - plan.slack then
      local width = format_length(to - from)
      local why = to - from >= door.width - plan.slack and ""
        or door.spec.is_found and " inside its frame" or " beside the wall or column that runs into it"
      say(door, ("%s is %s wide%s, and needs %s"):format(the(door), width, why, format_length(figures.door)),
        { at = door.frame:apply_all { from, 0, to, 0 }, label = width })
    end
  end
end

---Tells of the first thing that leaves too little floor at one face of a door.
---@param plan Plan
---@param say Say
---@param figures Figures
---@param door Opening
---@param side integer
local function approach(plan, say, figures, door, side)
  local pulls, at = side == 1 and door.swings[1], face(door, side)
  local depth = figures[pulls and "door_pull" or "door_push"]
  if not depth or on_landing(plan, door, side) then return end
  local function counts(thing)
    return measures.takes_floor(thing) and not (thing.spec and thing.spec.role == "lift")
      and not swept(plan, door, thing) and not bends_round(plan, door, thing)
  end
  local needed, where = depth, pulls and "on its pull side" or door.swings[1] and "on its push side" or "in front"
  local culprit, free, line = measures.nearest_in(plan, at, { door.clear[1], door.clear[2], depth }, counts)
  if not culprit and pulls and figures.door_latch and not door.swings[2] then
    needed, where = figures.door_latch, "past its latch"
    local sideways = at * matrix(0, 1, door.width / 2, 1, 0, 0)
    culprit, free, line = measures.nearest_in(plan, sideways, { RECESS * plan.metre, depth, needed }, counts)
  end
  if culprit then
    say(door, ("%s has %s free %s, up to %s, and needs %s"):format(the(door), format_length(free), where,
      blamed(culprit, door), format_length(needed)), { at = line, label = format_length(free) })
  end
end

checks["door-approach"] = function(plan, say, figures)
  for _, door in ipairs(plan:doors()) do
    for side = 1, -1, -2 do approach(plan, say, figures, door, side) end
  end
end

return checks

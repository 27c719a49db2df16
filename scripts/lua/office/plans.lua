-- Making a plan of the drawing as it is now, or of just enough of it to measure a room.
local merge = require "office.imported.merge"
local Plan = require "office.plan"
local set_opening = require "office.openings"
local shapes = require "office.shapes"
local state = require "office.state"
local survey = require "office.survey"
local units = require "office.units"
local wall_pieces = require "office.walls"

---@param plan Plan
---@param found Found
local function add_walls(plan, found)
  local points, is_room = found.at:apply_all(found.spec.points), found.spec.kind == "room"
  for _, wall in ipairs(shapes.edges(points, is_room)) do
    wall.thickness, wall.owner = found.spec.thickness * math.sqrt(math.abs(found.at:determinant())), found
    wall.glass = found.spec.glass
    plan.walls:add(wall)
  end
end

---@param plan Plan
---@param found Found
local function add_column(plan, found)
  local spec = found.spec
  local a, b = spec.width / 2, (spec.depth or spec.width) / 2
  local points = spec.round and scale(1, b / a):apply_all(shapes.arc({}, a, 360, 5 * plan.slack))
    or shapes.box(-a, -b, a, b)
  plan.solids:add(shapes.outline((found.at * translate(spec.x, spec.y)):apply_all(points), found))
end

---@param things Found[]
---@return Plan
local function bare_plan(things)
  local plan, buildings = Plan.new(), {}
  for _, found in ipairs(things) do
    local kind = found.at:determinant() ~= 0 and found.spec.kind
    if kind == "item" then
      found.order = #plan.items.things + 1
      plan.items:add(Plan.item(found))
    elseif kind == "room" or kind == "wall" or kind == "zone" then
      found.curve = found.spec.curve and found.spec.curve:transformed(found.at)
      if kind ~= "zone" and not found.spec.holes then add_walls(plan, found) end
      if kind ~= "wall" then plan:add_area(found) end
    elseif kind == "column" then
      add_column(plan, found)
    elseif kind == "building" then
      buildings[#buildings + 1] = found
    elseif kind == "door" or kind == "window" then
      table.insert(plan.openings, found)
    elseif kind then
      table.insert(plan[kind .. "s"], found)
    end
  end
  for _, piece in ipairs(wall_pieces(plan.walls.things, plan.metre)) do plan.solids:add(piece) end
  for _, found in ipairs(buildings) do merge.building(plan, found) end
  return plan
end

local plans = {}

---The drawing as it is now.
---@return Plan
function plans.survey()
  local plan = bare_plan(survey.below(world))
  for _, opening in ipairs(plan.openings) do
    if not opening.spec.is_found then set_opening(plan, opening) end
    for _, swing in ipairs(opening.swings) do plan.swings:add(swing) end
  end
  for _, exit in ipairs(plan.exits) do merge.exit(plan, exit) end
  return plan
end

---The rooms, zones, walls and columns; or only those that come near the room or zone `around`.
---@param around? Spec
---@return Found[]
local function structure(around)
  local all, box = {}, nil
  for _, found in ipairs(survey.below(world)) do
    local kind = found.spec.kind
    -- A room that was found is clear of its building already.
    if kind == "room" or kind == "zone" or kind == "wall" or kind == "column"
      or kind == "building" and not (around and around.holes) then
      all[#all + 1] = found
    end
    if found.spec == around and not box then box = shapes.outline(found.at:apply_all(around.points)) end
  end
  if not box then return all end
  local near = {}
  for _, found in ipairs(all) do
    local own = found.spec.points and shapes.outline(found.at:apply_all(found.spec.points))
    -- A sharp corner reaches two thicknesses from its centre lines.
    local reach = own and 4 * (found.spec.thickness or 0) * math.sqrt(math.abs(found.at:determinant()))
    if not own or own.x0 - reach <= box.x1 and box.x0 <= own.x1 + reach
      and own.y0 - reach <= box.y1 and box.y0 <= own.y1 + reach then
      near[#near + 1] = found
    end
  end
  return near
end

---@type { plan: Plan, revision: integer, around: Spec?, page: PageState }?
local last

---Enough to measure a room or zone by, kept until the building changes. A script that measures each room as it makes
---it pays for that room's neighbours only, and one that measures them all afterwards for a single survey.
---@param spec Spec
---@return Plan
function plans.building(spec)
  local page = state.current()
  local fresh = last and last.page == page and last.revision == survey.revision and last.plan.metre == units.metres(1)
  if not fresh or last.around and last.around ~= spec then
    local around = not fresh and spec or nil
    last = { plan = bare_plan(structure(around)), revision = survey.revision, around = around, page = page }
  end
  return last.plan
end

return plans

-- The rooms that nobody can get into. People come from outside, by an exit, or by a stair or a lift, and
-- go on through doors and across dividing lines.
local shapes = require "office.shapes"

-- In metres: how often a dividing line is tried for the rooms on its two sides.
local STEP = 0.4

---Places where people pass from one room to another: each a frame whose y runs through, and how deep it is.
---@param plan Plan
---@return { frame: Transform, depth: number, is_exit?: boolean }[]
local function passages(plan)
  local found = {}
  for i, door in ipairs(plan:doors()) do
    local at = door.spec.is_found and door.frame * translate(0, door.bulge) or door.frame
    found[i] = { frame = at, depth = door.thickness / 2, is_exit = door.spec.exit }
  end
  for _, divide in ipairs(found[1] and plan.divides or {}) do
    for _, edge in ipairs(shapes.edges(divide.at:apply_all(divide.spec.points), false)) do
      local count = math.min(math.ceil(edge.length / (STEP * plan.metre)), 500)
      for i = 1, count do
        local at = shapes.along(edge) * translate((i - 0.5) * edge.length / count, 0)
        if not plan:solid():contains(at:apply(0, 0)) then found[#found + 1] = { frame = at, depth = 0 } end
      end
    end
  end
  return found
end

---@param plan Plan
---@return table<PlanRoom, boolean> sealed which is empty in a plan with no doors
return function(plan)
  local outside, beyond, waiting = {}, {}, {}
  for _, passage in ipairs(passages(plan)) do
    local step = passage.depth + 100 * plan.slack
    local a = plan:indoors_at(passage.frame:apply(0, step)) or outside
    local b = plan:indoors_at(passage.frame:apply(0, -step)) or outside
    beyond[a], beyond[b] = beyond[a] or {}, beyond[b] or {}
    table.insert(beyond[a], b)
    table.insert(beyond[b], a)
    if passage.is_exit or a == outside or b == outside then waiting[#waiting + 1] = a end
  end
  local sealed, has_entrance = {}, waiting[1] ~= nil
  if not next(beyond) then return sealed end
  for _, item in ipairs(plan.items.things) do
    local role = item.spec.role
    if role == "stair" or role == "lift" then waiting[#waiting + 1] = plan:room_at(item.x, item.y) end
  end
  -- Until an entrance is drawn, any door may be the way in.
  for _, room in ipairs(plan.rooms.things) do sealed[room] = (has_entrance or not beyond[room]) or nil end
  local seen = {}
  while waiting[1] do
    local room = table.remove(waiting)
    if not seen[room] then
      seen[room], sealed[room] = true, nil
      for _, other in ipairs(beyond[room] or {}) do waiting[#waiting + 1] = other end
    end
  end
  return sealed
end

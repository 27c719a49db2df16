-- Whether desks are near a window. Only glass with the open air on its other side counts.
local Grid = require "office.grid"
local shapes = require "office.shapes"
local wording = require "office.wording"

---@type table<string, Check>
local checks = {}

---A wall, cut wherever a room has a corner on it, so that each part has one room to a side.
---@param plan Plan
---@param wall Edge
---@param thickness number
---@return Edge[]
local function between_rooms(plan, wall, thickness)
  local stops, parts, reach = { 0, wall.length }, {}, thickness + plan.slack
  for _, areas in ipairs { plan.rooms, plan.spaces } do
    for _, room in ipairs(areas:search(wall.x0 - reach, wall.y0 - reach, wall.x1 + reach, wall.y1 + reach)) do
      for i = 1, #room.points, 2 do
        local distance, _, _, along = shapes.nearest(wall, room.points[i], room.points[i + 1])
        if distance <= reach then stops[#stops + 1] = along end
      end
    end
  end
  table.sort(stops)
  for i = 2, #stops do
    if stops[i] - stops[i - 1] > plan.slack then
      parts[#parts + 1] = shapes.edge(table.unpack(shapes.along(wall):apply_all { stops[i - 1], 0, stops[i], 0 }))
    end
  end
  return parts
end

---The panes that light each room. In a plan with no rooms, they are all filed under the plan.
---@param plan Plan
---@return table<PlanRoom|Plan, Grid> of Edge
local function panes_by_room(plan)
  local panes = {}
  local function add(pane, thickness)
    local at, step = shapes.along(pane), thickness / 2 + 0.1 * plan.metre
    local left = plan:indoors_at(at:apply(pane.length / 2, step))
    local right = plan:indoors_at(at:apply(pane.length / 2, -step))
    if left and right then return end
    local room = left or right or plan
    panes[room] = panes[room] or Grid.new(8 * plan.metre)
    panes[room]:add(pane)
  end
  for _, opening in ipairs(plan.openings) do
    if opening.spec.kind == "window" then
      local line = opening.track and opening.track:points()
        or opening.frame:apply_all { -opening.width / 2, 0, opening.width / 2, 0 }
      for _, pane in ipairs(shapes.edges(line, false)) do
        -- One that was found may run past many rooms.
        for _, part in ipairs(opening.spec.is_found and between_rooms(plan, pane, opening.thickness) or { pane }) do
          add(part, opening.thickness)
        end
      end
    end
  end
  for _, wall in ipairs(plan.walls.things) do
    for _, part in ipairs(wall.glass and between_rooms(plan, wall, wall.thickness) or {}) do
      add(part, wall.thickness)
    end
  end
  return panes
end

---@param panes Edge[]
---@param desk Item
---@return number distance, number x, number y
local function nearest(panes, desk)
  local least, x, y = math.huge, nil, nil
  for _, pane in ipairs(panes) do
    local distance, px, py = shapes.nearest(pane, desk.x, desk.y)
    if distance < least then least, x, y = distance, px, py end
  end
  return least, x, y
end

function checks.daylight(plan, say, figures)
  if not figures.daylight then return end
  local panes, limit, needed = panes_by_room(plan), figures.daylight + plan.slack, format_length(figures.daylight)
  local dark = {}
  for _, desk in ipairs(plan.items.things) do
    local room = desk.spec.role == "desk" and (plan:indoors_at(desk.x, desk.y) or not plan.rooms.things[1] and plan)
    if room and not room.spec and not panes[room] then
      say(desk, ("%s has no window, and needs one within %s"):format(wording.named(desk), needed), { at = desk.points })
    elseif room and not panes[room] then
      dark[room] = dark[room] or {}
      table.move({ desk.x, desk.y }, 1, 2, #dark[room] + 1, dark[room])
    elseif room and nearest(panes[room]:near(desk.x, desk.y, limit), desk) > limit then
      local distance, x, y = nearest(panes[room].things, desk)
      say(desk, ("%s is %s from a window, and needs one within %s"):format(wording.named(desk),
        format_length(distance), needed), { at = { desk.x, desk.y, x, y }, label = format_length(distance) })
    end
  end
  for _, room in ipairs(plan.rooms.things) do
    local spots = dark[room]
    if spots then
      say(room, ("'%s' has %d desk%s and no window to the outside, and needs one within %s of each")
        :format(wording.room(room), #spots // 2, #spots > 2 and "s" or "", needed), { at = room.points, spots = spots })
    end
  end
end

return checks

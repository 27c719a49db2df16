-- A plan in small, with no words: its floors, furniture, walls and exits.
local exits = require "office.exits"
local shapes = require "office.shapes"
local theme = require "office.theme"

local miniature = {}

---@param plan Plan
---@return { x: number, y: number, width: number, height: number } in metres
function miniature.box(plan)
  local x0, y0, x1, y1 = math.huge, math.huge, -math.huge, -math.huge
  for _, kind in ipairs { "rooms", "zones", "solids", "items" } do
    for _, thing in ipairs(plan[kind].things) do
      x0, y0, x1, y1 = math.min(x0, thing.x0), math.min(y0, thing.y0), math.max(x1, thing.x1), math.max(y1, thing.y1)
    end
  end
  if x0 > x1 then x0, y0, x1, y1 = 0, 0, 0, 0 end
  local metre = plan.metre
  return {
    x = x0 / metre, y = y0 / metre, width = math.max((x1 - x0) / metre, 1), height = math.max((y1 - y0) / metre, 1),
  }
end

---@param item Item
---@return integer layer, string fill
local function look(item)
  if item.spec.role == "rug" then return 1, theme.rug end
  if item.spec.seats then return 2, theme.seat end
  if item.spec.role == "desk" or item.spec.role == "table" then return 3, theme.wood end
  return 3, theme.case
end

---Draws it in the plan's own coordinates.
---@param plan Plan
function miniature.draw(plan)
  local pen = "0.08mm"
  for _, room in ipairs(plan.rooms.things) do polygon(room.points, { fill = theme.floor, holes = room.holes }) end
  for _, zone in ipairs(plan.zones.things) do polygon(zone.points, { fill = theme.zone }) end
  for layer = 1, 3 do
    for _, item in ipairs(plan.items.things) do
      local own, fill = look(item)
      if own == layer then polygon(item.points, { fill = fill, stroke = theme.ink, pen = pen }) end
    end
  end
  local openings = {}
  for i, opening in ipairs(plan.openings) do
    openings[i] = opening.points
    if opening.spec.kind == "window" then
      polygon(opening.points, { fill = theme.glass, stroke = theme.glass_ink, pen = pen })
    end
  end
  -- The openings are a little enlarged, so that no sliver of wall is left along them.
  local walls = plan:solid():subtract(shapes.union(openings):offset(0.02 * plan.metre, { join = "miter" }))
  -- An imported wall may be a single line.
  local outline = plan.buildings[1] and theme.wall
  if walls:area() > 0 then polygon(walls, { fill = theme.wall, stroke = outline, pen = outline and pen }) end
  local leading = exits.leading(plan)
  for _, door in ipairs(plan.openings) do
    local out = door.spec.exit and leading(door)
    if out then
      local arrow = door.frame * translate(0, door.bulge) * scale(plan.metre, out * plan.metre)
      polygon(arrow:apply_all { -0.35, -0.25, 0.35, -0.25, 0, 0.3 }, { fill = theme.exit })
    end
  end
end

return miniature

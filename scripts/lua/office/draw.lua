-- Drawing the building of a plan, in world coordinates.
local exits = require "office.exits"
local masonry = require "office.masonry"
local shapes = require "office.shapes"
local survey = require "office.survey"
local theme = require "office.theme"
local units = require "office.units"

local draw = {}

local SHARP = { join = "miter", cap = "butt" }
-- The widest pane of a glass wall, in metres.
local PANE = 1.2

---@param plan Plan
---@param zone PlanRoom
local function draw_zone(plan, zone)
  local spec = zone.spec
  local outline = zone.curve or zone.points
  frame({ name = spec.name, source = survey.calls(zone), handles = false }, function()
    if spec.floor or not spec.clear then polygon(outline, { fill = spec.floor or theme.zone }) end
    if spec.clear then
      polygon(outline, { fill = hatch { angle = 45, spacing = 0.25 * plan.metre, stroke = theme.seat } })
    end
    polygon(outline, { fill = "none", stroke = theme.faint, pen = theme.pen, dash = { 7, 4 } })
  end)
end

---@param item Item
local function draw_again(item)
  frame({ data = survey.PICTURE, source = survey.calls(item), handles = false }, function()
    place(item.spec.symbol, item.at)
  end)
end

---The furniture that was placed before a rug, and stands on it.
---@param plan Plan
---@param rug Item
---@return Item[]
local function hidden_by(plan, rug)
  local hidden = {}
  for _, item in ipairs(rug.spec.role == "rug" and plan.items:meeting(rug) or hidden) do
    if item.order < rug.order and item.spec.role ~= "rug" then hidden[#hidden + 1] = item end
  end
  return hidden
end

---A rug that would hide furniture is drawn with the floors instead. One inside a symbol cannot be changed, so there
---the furniture is drawn again on top.
---@param plan Plan
local function lay_rugs(plan)
  local again, any_laid = {}, false
  for _, rug in ipairs(plan.items.things) do
    local hidden = rug.spec.role == "rug" and hidden_by(plan, rug)
    if hidden and rug.node and (hidden[1] or any_laid) then
      any_laid = true
      frame(rug.node:style(), function() draw_again(rug) end)
      rug.node:set { opacity = 0 }
    elseif hidden then
      for _, item in ipairs(hidden) do again[item] = true end
    end
  end
  for _, item in ipairs(next(again) and plan.items.things or {}) do
    if again[item] then world:draw(function() draw_again(item) end) end
  end
end

---@param plan Plan
function draw.floors(plan)
  for _, room in ipairs(plan.rooms.things) do
    local floor = room.holes and room:floor() or room:floor():offset(100 * plan.slack, { join = "miter" })
    -- A curved floor runs on under its own walls, whose arcs it then shares.
    if room.curve then
      local size = math.sqrt(math.abs(room.at:determinant()))
      floor = floor:union(room.curve:stroke(room.spec.thickness * size, SHARP):intersect(room.curve))
    end
    polygon(floor,
      { fill = room.spec.floor or theme.floor, name = room.spec.name, source = survey.calls(room), handles = false })
  end
  for _, zone in ipairs(plan.zones.things) do draw_zone(plan, zone) end
  lay_rugs(plan)
end

---A mullion at each end of a line, and between its panes.
---@param glass Glazing
---@param line Curve
---@param metre number
local function draw_mullions(glass, line, metre)
  local size, half = line:length(), glass.thickness / 2
  local panes = math.min(math.ceil(size / (PANE * metre) - 1e-6), 500)
  for i = 0, size > 0.05 * metre and panes or -1 do
    local x, y, angle = line:at(math.min(math.max(size * i / panes, 0.02 * metre), size - 0.02 * metre))
    rect(-0.02 * metre, -half, 0.04 * metre, 2 * half,
      { fill = theme.ink, stroke = "none", transform = translate(x, y) * rotate(angle) })
  end
end

---@param plan Plan
---@param glass Glazing
---@param taken Region walls and openings
local function draw_glass(plan, glass, taken)
  local options = { name = "glass", layer = "glazing", source = survey.calls(glass.owner), handles = false }
  frame(options):set { stroke = theme.ink, pen = theme.pen }:draw(function()
    if glass.sill > glass.thickness then
      polygon(glass.line:stroke(glass.sill, SHARP):subtract(taken), { fill = theme.white })
    end
    polygon(glass.line:stroke(glass.thickness, SHARP):subtract(taken), { fill = theme.glass })
    for _, line in ipairs(glass.line:outside(taken):pieces()) do
      path(line, { fill = "none", stroke = theme.glass_ink })
      for _, straight in ipairs(not glass.owner.curve and shapes.edges(line:points(), false) or {}) do
        draw_mullions(glass, curve { straight.ax, straight.ay, straight.bx, straight.by }, plan.metre)
      end
      if glass.owner.curve then draw_mullions(glass, line, plan.metre) end
    end
  end)
end

---@param plan Plan
local function draw_walls(plan)
  local cuts = {}
  for _, opening in ipairs(plan.openings) do cuts[#cuts + 1] = not opening.spec.is_found and opening.points or nil end
  local first = plan.walls.things[1] and plan.walls.things[1].owner or plan.solids.things[1]
  if not first then return end
  local gaps, solid, glazing = shapes.union(cuts), masonry(plan)
  local taken = glazing[1] and solid:union(gaps)
  for _, glass in ipairs(glazing) do draw_glass(plan, glass, taken) end
  if plan.buildings[1] and solid:area() == 0 then return end
  polygon(solid:subtract(gaps),
    { fill = theme.wall, layer = "walls", name = "walls", source = survey.calls(first), handles = false })
end

---@param half number
---@param face number
---@param track? Curve of a wall that bends
function draw.window(half, face, track)
  if track then
    polygon(track:stroke(2 * face, SHARP), { fill = theme.white })
    polygon(track:stroke(2 * face / 3, SHARP), { fill = theme.glass })
    return
  end
  rect(-half, -face, 2 * half, 2 * face, { fill = theme.white })
  rect(-half, -face / 3, 2 * half, 2 * face / 3, { fill = theme.glass })
end

---@param style string
---@param half number
---@param face number
---@param track? Curve of a wall that bends
function draw.door(style, half, face, track)
  local leaves, leaf = style == "double" and 2 or style == "single" and 1 or 0, math.min(units.metres(0.04), half / 4)
  local sill = { fill = theme.floor, stroke = "none" }
  if track then polygon(track:stroke(2 * face, SHARP), sill) else rect(-half, -face, 2 * half, 2 * face, sill) end
  if style == "sliding" then
    rect(-half, 0, 1.15 * half, leaf, { fill = theme.white })
    rect(-0.15 * half, -leaf, 1.15 * half, leaf, { fill = theme.white })
  end
  for i = 1, leaves do
    local radius = 2 * half / leaves
    frame(scale(i == 1 and 1 or -1, 1) * translate(-half, face), function()
      arc(0, 0, radius, 0, 90, { stroke = theme.faint })
      rect(0, 0, leaf, radius, { fill = theme.white })
    end)
  end
end

---An arrow through a door: green for an exit, and hollow for any other that leads to a stair.
---@param plan Plan
---@param door Opening
---@param out integer the side that it leads to
local function draw_arrow(plan, door, out)
  local reach = door.thickness / 2 + 0.1 * plan.metre
  frame(translate(0, door.bulge + out * reach) * scale(units.on_paper(1), out * units.on_paper(1)), function()
    polygon({ -1.3, 0, 1.3, 0, 0, 1.8 }, door.spec.exit and { fill = theme.exit, stroke = "none" } or nil)
  end)
end

---@param dimension Found
local function draw_dimension(dimension)
  local own = shapes.edge(table.unpack(dimension.spec.points))
  local edge = shapes.edge(table.unpack(dimension.at:apply_all(dimension.spec.points)))
  local at = shapes.along(edge)
  local shift = dimension.spec.offset
  local _, offset = (at:inverse() * dimension.at):apply_vector(-own.uy * shift, own.ux * shift)
  local mm, side = units.on_paper(1), offset < 0 and -1 or 1
  local options = { layer = "dimensions", source = survey.calls(dimension), handles = false }
  frame(at, options):set { stroke = theme.ink, pen = theme.pen }:draw(function()
    line(-mm, offset, edge.length + mm, offset)
    for _, x in ipairs { 0, edge.length } do
      line(x, side * math.min(2.5 * mm, math.abs(offset) - mm), x, offset + side * mm, { stroke = theme.faint })
      line(x - 0.7 * mm, offset - 0.7 * mm, x + 0.7 * mm, offset + 0.7 * mm, { pen = "0.35mm" })
    end
    text(format_length(edge.length), edge.length / 2, offset + side * 2.2 * mm, {
      size = 2.6 * mm, align = "center", valign = "middle", upright = true, fill = theme.ink, stroke = "none",
    })
  end)
end

---Lets the pointer hold an opening by its gap in the wall, and by its swings.
---@param opening Opening
local function give_body(opening)
  local holder = opening.node and opening.node:children()[1]
  if not holder then return end
  local half, face, leaves = opening.width / 2, opening.thickness / 2, #opening.swings
  local body = { -half, face, -half, -face, half, -face, half, face }
  if opening.track and leaves == 0 then body = opening.frame:inverse():apply_all(opening.points) end
  for leaf = leaves, 1, -1 do
    local radius, side = 2 * half / leaves, leaf == 1 and 1 or -1
    for step = 0, 6 do
      local angle = math.rad(15 * (leaf == 1 and step or 6 - step))
      table.move({ side * (radius * math.cos(angle) - half), face + radius * math.sin(angle) }, 1, 2, #body + 1, body)
    end
  end
  local to_holder = (opening.at * holder.transform):inverse() * opening.frame
  holder:set { handles = { attached = true, body = to_holder:apply_all(body) } }
end

---@param plan Plan
function draw.building(plan)
  local leading = exits.leading(plan)
  for _, opening in ipairs(plan.openings) do
    local kind, half, face = opening.spec.kind, opening.width / 2, opening.thickness / 2
    local options = { name = kind, layer = kind .. "s", source = survey.calls(opening), handles = false }
    local is_own, out = not opening.spec.is_found, leading(opening)
    if is_own or out then
      frame(opening.frame, options):set { stroke = theme.ink, pen = theme.pen }:draw(function()
        local track = opening.track and opening.track:transformed(opening.frame:inverse())
        if is_own and kind == "window" then draw.window(half, face, track) end
        if is_own and kind == "door" then draw.door(opening.spec.style, half, face, track) end
        if out then draw_arrow(plan, opening, out) end
      end)
    end
    give_body(opening)
  end
  draw_walls(plan)
  for _, dimension in ipairs(plan.dimensions) do draw_dimension(dimension) end
end

return draw

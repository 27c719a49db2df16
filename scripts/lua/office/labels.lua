-- The name and area of each room and zone, where the floor is clear. A label moves, shrinks, wraps and turns
-- until it fits, and at last becomes a number in the key.
local casefold = require("panto").casefold
local Clearing = require "office.clearing"
local lettering = require "office.lettering"
local shapes = require "office.shapes"
local survey = require "office.survey"
local theme = require "office.theme"
local units = require "office.units"

local labels = {}

local BOLD, SMALLEST = "Sans Bold", lettering.SMALLEST

---One way to set a label. Sizes and the margin are in mm on paper.
---@class Form
---@field name number the size of the name
---@field area number the size of the area
---@field margin number
---@field lines? integer to wrap the name into
---@field inline? boolean the area follows the name on its line
---@field turned? boolean along a wall

---@type Form[] in the order that they are tried
local FORMS = {
  { name = 3, area = 2.5, margin = 3 },
  { name = 3, area = 2.5, margin = 1 },
  { name = 2.13, area = SMALLEST, margin = 0.5 },
  { name = 2.13, area = SMALLEST, margin = 0.5, lines = 2 },
  { name = 2.13, area = SMALLEST, margin = 0.5, inline = true },
  { name = 2.13, area = SMALLEST, margin = 0.5, turned = true },
  { name = SMALLEST, area = SMALLEST, margin = 0.5 },
  { name = SMALLEST, area = SMALLEST, margin = 0.5, lines = 2 },
  { name = SMALLEST, area = SMALLEST, margin = 0.5, lines = 3 },
  { name = SMALLEST, area = SMALLEST, margin = 0.4, inline = true },
  { name = SMALLEST, area = SMALLEST, margin = 0.4, inline = true, turned = true },
}

---A label about the origin.
---@class Label
---@field a number half its width
---@field b number half its height
---@field margin number
---@field turned? boolean
---@field texts { words: string, x: number, y: number, size: number, font: string }[]

---@param words string
---@param millimetres number
---@param font string
---@return Label
local function one_line(words, millimetres, font)
  local size = units.on_paper(millimetres)
  return {
    a = lettering.width(words, font) * size / 2, b = size / 2, margin = 0.1 * size,
    texts = { { words = words, x = 0, y = -0.35 * size, size = size, font = font } },
  }
end

---Whether an imported drawing has the room's name in it already, perhaps as several texts.
---@param room PlanRoom
---@return boolean
local function is_captioned(room)
  local written = {}
  for _, caption in ipairs(room.holes and room.plan.captions:meeting(room) or {}) do
    if shapes.encloses(room, (caption.x0 + caption.x1) / 2, (caption.y0 + caption.y1) / 2) then
      for word in casefold(caption.words):gmatch "%S+" do written[word] = true end
    end
  end
  for word in casefold(room.spec.name):gmatch "%S+" do
    if not written[word] then return false end
  end
  return next(written) ~= nil
end

---@param room PlanRoom
---@param form Form
---@param is_nameless boolean
---@return Label? label nil if the name has too few words to wrap so
local function compose(room, form, is_nameless)
  local mm, area = units.on_paper(1), units.area(room:area())
  if is_nameless then return one_line(area, form.area, "Sans") end
  local name, lines = lettering.wrap(room.spec.name, form.lines or 1)
  if lines < (form.lines or 1) or form.inline and lines > 1 then return nil end
  local large, small = form.name * mm, form.area * mm
  local first, second = lettering.width(name, BOLD) * large, lettering.width(area, "Sans") * small
  local label = { margin = form.margin * mm, turned = form.turned }
  local title, figure = { words = name, size = large, font = BOLD }, { words = area, size = small, font = "Sans" }
  if form.inline then
    label.a, label.b = (first + 0.6 * large + second) / 2, large / 2
    title.x, title.y, figure.x, figure.y = first / 2 - label.a, -0.35 * large, label.a - second / 2, -0.35 * large
  else
    local more = (lines - 1) * lettering.leading() * large / 2
    label.a, label.b = math.max(first, second) / 2, 0.4 * large + 0.64 * small + more
    title.x, title.y, figure.x, figure.y = 0, 0.16 * small + more, 0, -1.16 * small - more
  end
  label.texts = { title, figure }
  return label
end

---The search for one room's or zone's label.
---@class Search
---@field clearing Clearing
---@field room PlanRoom
---@field wanted Place the script's point, or else the middle
---@field is_captioned boolean
---@field places? Place[]
---@field lenient? boolean the label may lie on a rug, and a room's in a zone

---@param search Search
---@param place Place
---@return boolean
local function belongs(search, place)
  local plan, room, x, y = search.clearing.plan, search.room, place.x, place.y
  if room.spec.kind == "zone" then
    return (search.lenient or plan:zone_at(x, y) == room) and room:floor():contains(x, y)
  end
  return plan:room_at(x, y) == room and (search.lenient or not plan:zone_at(x, y))
end

---@param search Search
---@param label Label
---@return Place?
local function find_place(search, label)
  local room, a, b = search.room, label.a + label.margin, label.b + label.margin
  local function suits(place)
    local x, y = place.x, place.y
    if label.turned and not place.angle then return false end
    if not label.turned and (x - a < room.x0 or x + a > room.x1 or y - b < room.y0 or y + b > room.y1) then
      return false
    end
    return search.clearing:is_clear(place, a, b, label.turned and place.angle or 0, search.lenient)
      and belongs(search, place)
  end
  if suits(search.wanted) then return search.wanted end
  search.places = search.places or search.clearing:places(room, search.wanted)
  for _, place in ipairs(search.places) do
    if suits(place) then return place end
  end
end

---@param search Search
---@param label Label
---@param place Place
local function draw(search, label, place)
  local angle = label.turned and place.angle or 0
  local options = { layer = "labels", align = "center", upright = true, source = survey.calls(search.room) }
  frame(translate(place.x, place.y) * rotate(angle), options, function()
    for _, part in ipairs(label.texts) do
      local fill = part.font == BOLD and theme.wall or theme.ink
      text(part.words, part.x, part.y, { size = part.size, font = part.font, fill = fill })
    end
  end):set { handles = false }
  local room, air = search.room, units.on_paper(0.3)
  local box = Clearing.box(place, label.a + air, label.b + air, angle)
  search.clearing.taken:add(box)
  local holder = room.spec.label and room.node and room.node:children()[1]
  if holder then holder:set { handles = { body = (room.at * holder.transform):inverse():apply_all(box.points) } } end
end

---At the script's own point, even outside the room, in the first form that is clear there.
---@param search Search
---@return boolean drawn
local function draw_pinned(search)
  for _, form in ipairs(FORMS) do
    local label = not form.turned and compose(search.room, form, search.is_captioned)
    if label and search.clearing:is_clear(search.wanted, label.a + label.margin, label.b + label.margin, 0, true) then
      draw(search, label, search.wanted)
      return true
    end
  end
  return false
end

---Whether a lenient search could find more than a strict one.
---@param plan Plan
---@param room PlanRoom
---@return boolean
local function has_rug_or_zone(plan, room)
  for _, item in ipairs(plan.items:meeting(room)) do
    if item.spec.role == "rug" then return true end
  end
  return plan.zones:meeting(room)[room.spec.kind == "zone" and 2 or 1] ~= nil
end

---@param search Search
---@return boolean drawn
local function draw_in_words(search)
  for _, form in ipairs(FORMS) do
    local label = compose(search.room, form, search.is_captioned)
    local place = label and find_place(search, label)
    if place then
      draw(search, label, place)
      return true
    end
  end
  if search.lenient or not has_rug_or_zone(search.clearing.plan, search.room) then return false end
  search.lenient = true
  return draw_in_words(search)
end

---Where not even a number fits, it stands nearby with a line to the room.
---@param search Search
---@param key Key
local function draw_as_number(search, key)
  local room, label = search.room, nil
  local number = key:add(("%s, %s"):format(room.spec.name, units.area(room:area())), BOLD, survey.calls(room))
  for _, size in ipairs { 2.5, SMALLEST } do
    label = one_line(number, size, BOLD)
    local place = find_place(search, label)
    if place then return draw(search, label, place) end
  end
  local inside = search.places[1]
  for i = #search.places, 1, -1 do
    if shapes.contains(room.points, search.places[i].x, search.places[i].y) then inside = search.places[i] end
  end
  local a, b = label.a + 3 * label.margin, label.b + 3 * label.margin
  local place = search.clearing:nearest(inside, a, b)
  local dx, dy = inside.x - place.x, inside.y - place.y
  local clear = math.min(a / math.abs(dx), b / math.abs(dy), 1)
  draw(search, label, place)
  frame({ layer = "labels", source = survey.calls(room), handles = false }, function()
    line(place.x + clear * dx, place.y + clear * dy, inside.x, inside.y, { stroke = theme.ink, pen = theme.pen })
    circle(inside.x, inside.y, units.on_paper(0.25), { fill = theme.ink })
  end)
end

---Gives the marker of a room or a zone something to drag its label by, if that has a point.
---@param marker Node
---@param spec Spec
function labels.give_handle(marker, spec)
  if not spec.label then return end
  local mm = units.on_paper(1)
  marker:draw(function()
    frame(translate(table.unpack(spec.label)), { handles = { body = shapes.box(-5 * mm, -3 * mm, 5 * mm, 3 * mm) } })
  end)
end

---@param plan Plan
---@param key Key
function labels.draw(plan, key)
  local clearing, free, crowded = Clearing.new(plan), {}, {}
  for _, areas in ipairs { plan.rooms, plan.zones } do
    for _, room in ipairs(areas.things) do
      local point, x, y = room.spec.label, (room.x0 + room.x1) / 2, (room.y0 + room.y1) / 2
      if point then x, y = room.at:apply(table.unpack(point)) end
      local search = { clearing = clearing, room = room, wanted = { x = x, y = y }, is_captioned = is_captioned(room) }
      if point == nil or point and not draw_pinned(search) then free[#free + 1] = search end
    end
  end
  for _, search in ipairs(free) do
    if not draw_in_words(search) then crowded[#crowded + 1] = search end
  end
  for _, search in ipairs(crowded) do draw_as_number(search, key) end
end

return labels

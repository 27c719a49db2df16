-- The library's entries in the editing palette.
local draw = require "office.draw"
local survey = require "office.survey"
local theme = require "office.theme"
local units = require "office.units"

local FURNITURE = {
  { "Workstation", "workstation" }, { "Desk", "desk" }, { "Corner desk", "corner_desk" }, { "Chair", "chair" },
  { "Meeting table", "meeting_table" }, { "Round table", "meeting_table", { seats = 4, round = true } },
  { "Sofa", "sofa" }, { "Armchair", "armchair" }, { "Cabinet", "cabinet" }, { "Shelf", "shelf" },
  { "Printer", "printer" }, { "Phone booth", "phone_booth" }, { "Reception", "reception_counter" },
  { "Kitchen", "kitchen_counter" }, { "Screen", "screen" }, { "Plant", "plant" },
  { "Stair", "stair" }, { "Lift", "lift" }, { "Toilet", "toilet" }, { "Basin", "basin" },
}

---@param body function draws in the sheet's units
---@return Symbol
local function picture(body)
  return symbol("picture", function() frame({ stroke = theme.ink, pen = theme.pen }, body) end)
end

---@param style string
---@param width number in metres
---@param exit? boolean
---@return Symbol
local function door(style, width, exit)
  local metre = units.metres(1)
  return picture(function()
    frame(scale(-1, 1), function() draw.door(style, width * metre / 2, 0.05 * metre) end)
    if exit then
      polygon(scale(metre):apply_all { -0.15, -0.13, 0.15, -0.13, 0, -0.33 }, { fill = theme.exit, stroke = "none" })
    end
  end)
end

---A new room has walls like the last one's, if their thickness is a round number.
---@return table?
local function room_options()
  local wall
  for _, found in ipairs(survey.below(world)) do wall = found.spec.kind == "room" and found.spec.wall or wall end
  local round = wall and tonumber(("%.4g"):format(wall))
  return round == wall and wall ~= length(units.usual("0.1m", "4in")) and wall and { wall = round } or nil
end

---@return boolean
local function has_imported_plan()
  for _, found in ipairs(survey.below(world)) do
    if found.spec.kind == "building" then return true end
  end
  return false
end

---@param office table
---@param exit Symbol its picture
---@return PaletteEntry[]
local function for_imported_plan(office, exit)
  if not has_imported_plan() then return {} end
  local outline, walls = { 0, 0, 4, 0, 4, 3, 0, 3 }, { stroke = "silver", width = 0.3, fill = "none" }
  local room = picture(function()
    polygon(outline, walls):set { fill = theme.zone }
    circle(2, 1.5, 0.3, { fill = theme.ink })
  end)
  local divide = picture(function()
    polygon(outline, walls)
    line(2, 0, 2, 3, { dash = { 0.4, 0.3 }, width = 0.12 })
  end)
  return {
    { name = "Pick room", call = office.room_at, form = "inside", named = "Room", picture = room },
    { name = "Divide", call = office.divide, form = "line", before = office.room_at, picture = divide },
    { name = "Pick exit", call = office.exit, form = "point", picture = exit, before = office.fill },
  }
end

---@param office table
---@return PaletteEntry[]
return function(office)
  local metre = units.metres(1)
  local walls = { stroke = theme.wall, width = 0.3 }
  local room = picture(function() polygon({ 0, 0, 4, 0, 4, 3, 0, 3 }, walls):set { fill = theme.floor } end)
  local wall = picture(function() polyline({ 0, 0, 0, 3, 4, 3 }, walls) end)
  local window = picture(function() draw.window(0.6 * metre, 0.07 * metre) end)
  local column = picture(function() rect(-0.2, -0.2, 0.4, 0.4, { fill = theme.wall, transform = scale(metre) }) end)
  local entries = {
    { name = "Room", call = office.room, form = "outline", named = true, picture = room, options = room_options() },
    { name = "Wall", call = office.wall, form = "line", picture = wall },
    { name = "Column", call = office.column, form = "point", picture = column, before = office.fill },
    { name = "Window", call = office.window, form = "on_wall", picture = window },
  }
  for _, kind in ipairs {
    { "Door", door("single", 0.9) },
    { "Exit", door("single", 0.9, true), { exit = true } },
    { "Double door", door("double", 1.6), { style = "double" } },
    { "Sliding door", door("sliding", 0.9), { style = "sliding" } },
  } do
    entries[#entries + 1] =
      { name = kind[1], call = office.door, form = "on_wall", picture = kind[2], options = kind[3] }
  end
  for _, piece in ipairs(FURNITURE) do
    entries[#entries + 1] = { name = piece[1], call = office[piece[2]], options = piece[3], before = office.fill }
  end
  local zone = picture(function() rect(0, 0, 4, 3, { fill = theme.zone, dash = { 0.4, 0.3 }, width = 0.08 }) end)
  local glass = picture(function()
    polygon(curve { 0, 0, 0, 3, 4, 3 }:stroke(0.3), { fill = theme.glass, stroke = theme.glass_ink })
  end)
  entries[#entries + 1] = { name = "Zone", call = office.zone, form = "outline", named = true, picture = zone }
  entries[#entries + 1] =
    { name = "Glass wall", call = office.wall, form = "line", picture = glass, options = { glass = true } }
  local first = for_imported_plan(office, door("single", 0.9, true))
  return table.move(entries, 1, #entries, #first + 1, first)
end

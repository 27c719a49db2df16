-- Writing names on desks, coloured by team, with a legend.
local lettering = require "office.lettering"
local spreadsheet = require "office.spreadsheet"
local survey = require "office.survey"
local theme = require "office.theme"
local units = require "office.units"

---The best way to set some words in a box: on one line if that can be read, and else wrapped.
---@param words string
---@param heading string? a line above them
---@param box { width: number, depth: number, least: number, most: number } with the sizes of text to keep between
---@return string? lines, number? size
local function fit(words, heading, box)
  for count = 1, 3 do
    local wrapped, lines = lettering.wrap(words, count)
    if heading then wrapped, lines = heading .. "\n" .. wrapped, lines + 1 end
    local size = math.min(box.most, box.depth / (lines * lettering.leading()))
    if size < box.least then return nil end
    size = math.min(size, box.width / lettering.width(wrapped, "Sans"))
    if size >= box.least then return wrapped, size end
  end
end

---Writes on a desk, in its own frame. What does not fit goes to the key, and leaves its number.
---@param seat Seat
---@param key Key
---@param source string[]
local function draw_name(seat, key, source)
  local spec, at, person = seat.desk.spec, seat.desk.at, seat.person and seat.person.name ~= "" and seat.person.name
  local words, heading = person or seat.name, person and seat.name or nil
  if not words then return end
  local from, to, front = table.unpack(spec.front)
  local ux, uy = at:apply_vector(1, 0)
  local least = units.on_paper(lettering.SMALLEST) * math.sqrt(ux * ux + uy * uy) / math.abs(at:determinant())
  local box = {
    width = 0.9 * (to - from), depth = 0.9 * (spec.depth / 2 - front),
    least = least, most = math.max(units.metres(0.17), least),
  }
  local place, lines, size = translate((from + to) / 2, (front + spec.depth / 2) / 2), fit(words, heading, box)
  if not lines then
    lines, size = key:add(heading and ("%s (%s)"):format(words, heading) or words, "Sans", source), box.most
    size = math.max(math.min(size, box.depth), least)
    -- Narrow figures can still be read where smaller ones could not.
    place = place * scale(math.min(box.width / (#lines * lettering.width("0", "Sans") * size), 1), 1)
  end
  text(lines, 0, 0, { transform = place, size = size, source = source })
end

---@param teams { name: string, colour: string, count: integer }[]
local function draw_legend(teams)
  local x, y, width = world:bounds()
  local mm, across, down = units.on_paper(1), 0, 0
  frame(translate(x, y - 8 * mm), { name = "legend", size = 2.6 * mm }, function()
    for _, team in ipairs(teams) do
      local entry = frame(function()
        rect(0, 0, 3.5 * mm, 3.5 * mm, { fill = team.colour, stroke = theme.ink, pen = theme.pen, radius = 0.5 * mm })
        text(("%s (%d)"):format(team.name, team.count), 5 * mm, 0.8 * mm, { fill = theme.wall })
      end)
      local _, _, size = entry:bounds()
      if across > 0 and across + size > width then across, down = 0, down + 6 * mm end
      entry:set { transform = translate(across, -down) }
      across = across + size + 6 * mm
    end
  end)
end

---@param seats Seat[]
---@param key Key
return function(seats, key)
  if not seats[1] then return end
  local teams, by_name = {}, {}
  local function team_of(person)
    local name = spreadsheet.folded(person.team)
    if name ~= "" and not by_name[name] then
      local colour = theme.teams[#teams + 1] or hsl(137.5 * #teams, 0.45, 0.78)
      teams[#teams + 1] = { name = person.team, colour = colour, count = 0 }
      by_name[name] = teams[#teams]
    end
    return by_name[name]
  end
  local style = { font = "Sans", align = "center", valign = "middle", upright = true, fill = theme.wall }
  frame({ layer = "people", handles = false }, function()
    for _, seat in ipairs(seats) do
      local person, calls = seat.person, survey.calls(seat.desk)
      local team = person and team_of(person)
      if team and person.name ~= "" then team.count = team.count + 1 end
      -- A name leads first to its row, and a desk to its own line. Each then leads to the other.
      local name_source = person and { person.source, table.unpack(calls) } or calls
      calls[#calls + 1] = person and person.source
      frame(seat.desk.at, style, function()
        polygon(seat.desk.spec.footprint,
          { fill = team and team.colour or theme.wood, stroke = theme.ink, pen = theme.pen, source = calls })
        draw_name(seat, key, name_source)
      end)
    end
    if teams[1] then draw_legend(teams) end
  end)
end

-- The key to the numbers that stand in for labels. It goes under the drawing or beside it, in as many columns
-- as the paper has room for.
local blame = require "office.blame"
local lettering = require "office.lettering"
local theme = require "office.theme"
local units = require "office.units"

---@class Key
---@field entries { words: string, font: string, source: string[] }[]
local Key = {}
Key.__index = Key

-- In mm on paper: the sizes to try, and the gap between the drawing and the key.
local SIZES, GAP = { 2.5, 2.1, lettering.SMALLEST }, 5
-- In ems: from row to row, after a number, and between columns.
local ROW, SPACE, GUTTER = 1.4, 0.7, 2

---@return Key
function Key.new()
  return setmetatable({ entries = {} }, Key)
end

---@param words string
---@param font string of the number
---@param source string[]
---@return string number
function Key:add(words, font, source)
  self.entries[#self.entries + 1] = { words = words:gsub("%s+", " "), font = font, source = source }
  return tostring(#self.entries)
end

---The space for the drawing, in the sheet's units, for each way up that the paper may be.
---@return number[][]
local function pages()
  local settings, mm = sheet(), units.on_paper(1)
  if not settings.paper then return { { math.huge, math.huge } } end
  local short, long = math.min(table.unpack(settings.paper)), math.max(table.unpack(settings.paper))
  local across, down = table.unpack(settings.margins)
  local ways = {
    portrait = { (short - across) * mm, (long - down) * mm },
    landscape = { (long - across) * mm, (short - down) * mm },
  }
  return settings.orientation == "auto" and { ways.portrait, ways.landscape } or { ways[settings.orientation] }
end

---@param space number[][]
---@param width number
---@param height number
---@param margin number
---@return boolean
local function fits(space, width, height, margin)
  for _, page in ipairs(space) do
    if width + 2 * margin <= page[1] and height + 2 * margin <= page[2] then return true end
  end
  return false
end

---Where each column starts, and last where another would.
---@param widths number[] of the entries
---@param rows integer
---@return number[]
local function column_starts(widths, rows)
  local starts = { 0 }
  for first = 1, #widths, rows do
    local widest = 0
    for i = first, math.min(first + rows - 1, #widths) do
      if widths[i] > widest then widest = widths[i] end
    end
    starts[#starts + 1] = starts[#starts] + widest + GUTTER
  end
  return starts
end

---The arrangement that fits the paper in the largest letters, and makes the most compact drawing.
---@param widths number[] of the entries, in ems
---@param width number of the drawing
---@param height number
---@return { size: number, rows: integer, starts: number[], beside: boolean }?
local function arrange(widths, width, height)
  local mm, space, tables = units.on_paper(1), pages(), {}
  for columns = 1, math.min(#widths, 100) do
    local rows = math.ceil(#widths / columns)
    tables[columns] = { rows = rows, starts = column_starts(widths, rows) }
  end
  for _, margin in ipairs { 5 * mm, 0.1 * mm } do
    for _, size in ipairs(SIZES) do
      local best, least = nil, math.huge
      for _, columns in ipairs(tables) do
        local rows, starts = columns.rows, columns.starts
        local w, h = (starts[#starts] - GUTTER) * size * mm, rows * ROW * size * mm
        for _, beside in ipairs { false, true } do
          local across = beside and width + GAP * mm + w or math.max(width, w)
          local down = beside and math.max(height, h) or height + GAP * mm + h
          local cost = across + 1.5 * down
          if cost < least and fits(space, across, down, margin) then
            best, least = { size = size * mm, rows = rows, starts = starts, beside = beside }, cost
          end
        end
      end
      if best then return best end
    end
  end
end

function Key:draw()
  local entries, widths = self.entries, {}
  if not entries[1] then return end
  local indent, gap = lettering.width(tostring(#entries), "Sans Bold"), units.on_paper(GAP)
  for i, entry in ipairs(entries) do widths[i] = indent + SPACE + lettering.width(entry.words, "Sans") end
  local x, y, width, height = world:bounds()
  local layout = arrange(widths, width, height)
  if not layout then
    blame.warn(entries[1].source[1], "the key to %d numbered label%s is left out, as the paper has no room for it",
      #entries, entries[2] and "s" or "")
    return
  end
  local size, corner = layout.size, layout.beside and translate(x + width + gap, y + height) or translate(x, y - gap)
  frame(corner, { name = "key", layer = "labels", size = size, fill = theme.wall, handles = false }, function()
    for i, entry in ipairs(entries) do
      local left = (layout.starts[(i - 1) // layout.rows + 1] + indent) * size
      local base = -((i - 1) % layout.rows * ROW + 1) * size
      text(i, left, base, { align = "right", font = entry.font, source = entry.source })
      text(entry.words, left + SPACE * size, base, { font = "Sans", source = entry.source })
    end
  end)
end

return Key

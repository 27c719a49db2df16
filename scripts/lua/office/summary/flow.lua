-- Pages of running matter. Strips are stacked down a column; what does not fit goes on to the next column, and then to
-- the next page. Lengths are mm on A4, and everything is enlarged on larger paper.
local state = require "office.state"
local theme = require "office.theme"

---@class Strip
---@field height number
---@field draw fun(first: boolean) about its top left corner; `first` if it is the first after a break
---@field space? number above it, except at the top of a column
---@field keep? boolean it stays with the next
---@field leads? boolean it starts the second column, if the first is still being filled
---@field head? Strip[] what goes above it after a break

---@class Flow
---@field options table the sheet of each page
---@field zoom number
---@field width number
---@field height number
---@field column_height number
local Flow = {}
Flow.__index = Flow

---From the edge of a column to its words.
Flow.INSET = 2

local PADDING, GUTTER, HEADING, HEADING_SIZE = 8, 14, 14, 6
local A4, LETTER = { 297, 210 }, { 279.4, 215.9 }

---The pages lie on their side, on the paper in force unless that is too small for tables.
---@param imperial boolean
---@param least number the short side of the paper, beyond which everything is enlarged
---@return Flow
function Flow.new(imperial, least)
  local paper, across, down = sheet().paper, table.unpack(sheet().margins)
  -- With no border, the words still keep away from the edge.
  across, down = math.max(across, 2 * PADDING), math.max(down, 2 * PADDING)
  if not paper or math.min(paper[1], paper[2]) < A4[2] then paper = imperial and LETTER or A4 end
  local long, short = math.max(paper[1], paper[2]), math.min(paper[1], paper[2])
  local zoom = math.max(1, short / least)
  local height = (short - down) / zoom - 2 * PADDING
  return setmetatable({
    options = {
      units = "mm", scale = false, paper = { long, short }, orientation = "landscape", background = theme.white,
      north = false,
    },
    zoom = zoom,
    width = (long - across) / zoom - 2 * PADDING,
    height = height,
    column_height = height - HEADING,
  }, Flow)
end

---@param columns integer
---@return number
function Flow:column_width(columns)
  return (self.width - (columns - 1) * GUTTER) / columns
end

---@param strips Strip[]
---@param first integer
---@return number height of this strip and those that it stays with
local function kept_height(strips, first)
  local height = strips[first].height
  for i = first + 1, #strips do
    if not strips[i - 1].keep then break end
    height = height + (strips[i].space or 0) + strips[i].height
  end
  return height
end

---@param strips Strip[]
---@param height number of a column
---@return { strip: Strip, y: number, first: boolean }[][] columns
local function break_up(strips, height)
  local columns, y = { {} }, 0
  local function add(strip, first)
    table.insert(columns[#columns], { strip = strip, y = y, first = first })
    y = y + strip.height
  end
  for i, strip in ipairs(strips) do
    local needed = i > 1 and strips[i - 1].keep and strip.height or kept_height(strips, i)
    local breaks = y > 0 and (y + (strip.space or 0) + needed > height or strip.leads == true and #columns == 1)
    if breaks then
      columns[#columns + 1], y = {}, 0
      for _, head in ipairs(strip.head or {}) do add(head, false) end
    elseif y > 0 then
      y = y + (strip.space or 0)
    end
    add(strip, breaks)
  end
  return columns
end

---@param strips Strip[]
---@return boolean
function Flow:fits_in_one_column(strips)
  return #break_up(strips, self.column_height) == 1
end

---This name, or else with the first number after it that no page has.
---@param name string
---@return string
local function free_name(name)
  local free, number = name, 1
  while state.has_page(free) do
    number = number + 1
    free = ("%s (%d)"):format(name, number)
  end
  return free
end

---@param words string
function Flow:draw_heading(words)
  local style = { size = HEADING_SIZE, font = "Sans Bold" }
  style.size = HEADING_SIZE * math.min(1, (self.width - 2 * Flow.INSET) / text_size(words, style))
  text(words, Flow.INSET, -HEADING_SIZE, style)
end

---Adds as many pages as the strips need.
---@param name string of the first page, and the heading of all
---@param strips Strip[]
---@param across integer columns on a page
function Flow:add(name, strips, across)
  local columns = break_up(strips, self.column_height)
  local pitch, zoom = self:column_width(across) + GUTTER, self.zoom
  for first = 1, #columns, across do
    page(free_name(name), self.options, function()
      view(0, 0, (self.width + 2 * PADDING) * zoom, (self.height + 2 * PADDING) * zoom)
      local corner = scale(zoom) * translate(PADDING, PADDING + self.height)
      frame(corner, { fill = theme.wall, font = "Sans", handles = false }, function()
        self:draw_heading(first > 1 and name .. ", continued" or name)
        for i = 0, across - 1 do
          for _, set in ipairs(columns[first + i] or {}) do
            frame(translate(i * pitch, -HEADING - set.y), function() set.strip.draw(set.first) end)
          end
        end
      end)
    end)
  end
end

return Flow

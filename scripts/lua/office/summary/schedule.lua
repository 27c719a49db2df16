-- One plan's schedule on paper: its rooms, its furniture in all, and the furniture of each room.
local Numbers = require "office.summary.numbers"
local tables = require "office.summary.tables"

-- In mm: the least width for a table, where two stand side by side.
local NARROWEST = 160
local NO_ROOM = "In no room"

---@param words string[] the titles of the columns of words
---@param figures string[] and of those of numbers, which follow them
---@return Column[]
local function columns_of(words, figures)
  local columns = {}
  for i, title in ipairs(words) do columns[i] = { title = title, share = 1 } end
  for i, title in ipairs(figures) do columns[#words + i] = { title = title, right = true } end
  return columns
end

---@param record PageRecord
---@param numbers Numbers
---@return Column[], Row[]
local function rooms(record, numbers)
  local whole, plan, rows, lines_of = record.figures, record.plan, {}, {}
  local function add(name, figures, cost)
    rows[#rows + 1] = {
      name, numbers:area(figures.area, plan), Numbers.plain(figures.desks), Numbers.plain(figures.seats),
      numbers:area(figures.area_per_desk, plan), numbers:walk(figures, plan), cost, total = figures == whole,
    }
  end
  for _, line in ipairs(record.schedule) do
    lines_of[line.order] = lines_of[line.order] or {}
    table.insert(lines_of[line.order], line)
  end
  local rest = { desks = whole.desks, seats = whole.seats }
  for i, room in ipairs(whole.rooms) do
    add(room.name, room, Numbers.money(Numbers.cost(lines_of[i] or {})))
    rest.desks, rest.seats = rest.desks - room.desks, rest.seats - room.seats
  end
  if lines_of[math.huge] then add(NO_ROOM, rest, Numbers.money(Numbers.cost(lines_of[math.huge]))) end
  add("Total", whole, Numbers.money(Numbers.cost(record.schedule), record.currency))
  return columns_of({ "Room" }, { "Area", "Desks", "Seats", "Per desk", "To exit", whole.cost and "Cost" }), rows
end

---The lines of all rooms together, by item and size.
---@param lines ScheduleLine[]
---@return ScheduleLine[]
local function merged(lines)
  local sums, by_key = {}, {}
  for _, line in ipairs(lines) do
    local key = table.concat({ line.item, line.width, line.depth }, "\n")
    if not by_key[key] then
      by_key[key] = setmetatable({ count = 0 }, { __index = line })
      sums[#sums + 1] = by_key[key]
    end
    local sum = by_key[key]
    sum.count = sum.count + line.count
    sum.total = sum.price and sum.price * sum.count
  end
  table.sort(sums, function(a, b)
    if a.item ~= b.item then return a.item < b.item end
    return a.width < b.width or a.width == b.width and a.depth < b.depth
  end)
  return sums
end

---@param record PageRecord
---@param by_room boolean
---@return Column[], Row[]
local function furniture(record, by_room)
  local lines, rows, count = by_room and record.schedule or merged(record.schedule), {}, 0
  for i, line in ipairs(lines) do
    local size = line.unit == "m" and "%.2f × %.2f %s" or "%g × %g %s"
    rows[i] = {
      line.item, size:format(line.width, line.depth, line.unit), Numbers.plain(line.count),
      Numbers.money(line.price), line.total and Numbers.money(line.total) or Numbers.plain(nil),
    }
    if by_room then
      table.insert(rows[i], 1, line.order == math.huge and NO_ROOM or line.room)
      rows[i].follows = i > 1 and lines[i - 1].order == line.order
    end
    count = count + line.count
  end
  local total = { "Total", "", Numbers.plain(count), "", Numbers.money(Numbers.cost(lines), record.currency) }
  if by_room then table.insert(total, 2, "") end
  total.total, rows[#rows + 1] = true, total
  local figures = record.figures.cost and { "Size", "Count", "Price", "Cost" } or { "Size", "Count" }
  return columns_of(by_room and { "Room", "Item" } or { "Item" }, figures), rows
end

---@param record PageRecord
---@param numbers Numbers
---@param flow Flow
---@param most_across integer
---@return Strip[] strips, integer across the number of columns that they are set for
return function(record, numbers, flow, most_across)
  local strips, across = {}, flow:column_width(2) >= NARROWEST and most_across or 1
  local width = flow:column_width(across)
  local function add(title, columns, rows) tables.add(strips, title, columns, rows, width) end
  local lines = record.schedule
  if record.figures.rooms[1] then add("Rooms", rooms(record, numbers)) end
  if lines[1] then
    add("Furniture", furniture(record, false))
    if record.figures.unpriced[1] then tables.note(strips, "The totals leave out what has no price.", width) end
    if lines[1].order ~= lines[#lines].order then
      local title = #strips + 1
      add("Furniture by room", furniture(record, true))
      strips[title].leads = across > 1
    end
  end
  return strips, across
end

-- What to buy: the furniture of each room, counted by kind and size, with its prices.
local money = require "office.money"
local prices = require "office.prices"

local schedule = {}

---@class ScheduleLine
---@field room string empty for what stands in none
---@field order number its room's, which tells two of one name apart
---@field item string
---@field count integer
---@field width number
---@field depth number
---@field unit string
---@field price? integer in cents
---@field total? integer

---@param plan Plan
---@param lists PriceList[]
---@return ScheduleLine[]
function schedule.lines(plan, lists)
  local lines, by_key, keys, unit = {}, {}, {}, plan.trade_unit
  local function size(dx, dy)
    return tonumber(("%.4g"):format(coords.to_polar(dx, dy) / unit.length))
  end
  for _, item in ipairs(plan.items.things) do
    local room = plan:room_at(item.x, item.y)
    local name, order = room and room.spec.name or "", room and room.order or math.huge
    local width, depth = size(item.at:apply_vector(item.spec.width, 0)), size(item.at:apply_vector(0, item.spec.depth))
    local key = table.concat({ order, item.spec.name, width, depth }, "\n")
    if not by_key[key] then
      local line = { room = name, order = order, item = item.spec.name, count = 0, width = width, depth = depth }
      by_key[key], keys[line], lines[#lines + 1] = line, key, line
    end
    by_key[key].count = by_key[key].count + 1
  end
  for _, line in ipairs(lines) do
    line.unit, line.price = unit.name, prices.find(lists, line, unit.length / plan.metre)
    line.total = line.price and line.price * line.count
  end
  table.sort(lines, function(a, b) return a.order < b.order or a.order == b.order and keys[a] < keys[b] end)
  return lines
end

---The rows of the CSV, the header first.
---@param pages { name: string, lines: ScheduleLine[] }[]
---@param paged boolean
---@param priced boolean
---@return (string|number)[][]
function schedule.rows(pages, paged, priced)
  local rows = {}
  local function add(row, name, price, total)
    if paged then row[#row + 1] = name end
    if priced then table.move({ price, total }, 1, 2, #row + 1, row) end
    rows[#rows + 1] = row
  end
  add({ "room", "item", "count", "width", "depth", "units" }, "page", "price", "total")
  for _, page in ipairs(pages) do
    for _, line in ipairs(page.lines) do
      add({ line.room, line.item, line.count, line.width, line.depth, line.unit }, page.name,
        line.price and money.plain(line.price) or "", line.total and money.plain(line.total) or "")
    end
  end
  return rows
end

return schedule

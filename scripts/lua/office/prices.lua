-- Price lists, and the price that they give a line of the schedule.
local blame = require "office.blame"
local money = require "office.money"
local numerals = require "office.numerals"
local spreadsheet = require "office.spreadsheet"
local state = require "office.state"

local prices = {}

local tidied = spreadsheet.tidied

---@class PriceSize
---@field readings number[] "1.600" has two, of which only one can be a size of furniture
---@field metres? boolean or else they are in the schedule's unit

---@class Price
---@field cents? integer nil where the list leaves it open
---@field width? PriceSize
---@field depth? PriceSize

---@class PriceList
---@field items table<string, Price[]>
---@field currency? string

local COLUMNS = {
  item = { "item", "name", "product" }, price = { "price", "unit price", "cost" },
  width = { "width" }, depth = { "depth" }, units = { "units" },
}
local LEFT_OPEN = { [""] = true, ["-"] = true, ["?"] = true, ["n/a"] = true, tbc = true, tbd = true, poa = true }

-- Sizes match to this part of themselves, as the schedule gives four figures.
local TOLERANCE = 1e-3

---@param row SpreadsheetRow
---@param column "width"|"depth"
---@param refuse fun(message: string, ...: any)
---@return PriceSize?
local function read_size(row, column, refuse)
  local given, note = row.cells[column], row.notes[column]
  local written = tidied(given or "")
  if LEFT_OPEN[written] then return nil end
  local digits, unit = written:match "^(.-) ?(%a*)$"
  local readings = type(given) == "number" and { given } or numerals.readings(digits)
  if not readings[1] then readings, unit = { 1 }, written:gsub("^%D", "?%0") end -- such as 5ft 6in
  unit = unit ~= "" and unit or note or tidied(row.cells.units or "")
  if unit == "" then return { readings = readings } end
  local ok, size = pcall(length, unit:find "^%a" and "1" .. unit or unit)
  if not ok then refuse("the %s '%s' is not a length, such as 1.6 or 160cm", column, given) end
  for i, reading in ipairs(readings) do readings[i] = reading * size / length "1m" end
  return { readings = readings, metres = true }
end

---@param row SpreadsheetRow
---@param list PriceList
---@param refuse fun(message: string, ...: any)
---@return Price
local function read_price(row, list, refuse)
  local given = row.cells.price
  local price = { width = read_size(row, "width", refuse), depth = read_size(row, "depth", refuse) }
  if LEFT_OPEN[tidied(given)] then return price end
  local cents, note = money.read(type(given) == "number" and given or tostring(given))
  if not cents then refuse("the price '%s' %s", given, note) end
  if note and note ~= (list.currency or note) then
    refuse("the price '%s' is in %s, and those above it in %s", given, note, list.currency)
  end
  price.cents, list.currency = cents, list.currency or note
  return price
end

---@param size? PriceSize
---@return string
local function size_key(size)
  return size and ("%.6g%s"):format(size.readings[1], size.metres and "m" or "") or ""
end

---Gives furniture its prices. Rows have `item`, `price` and perhaps `width` and `depth`.
---@param rows table<string, string|number>[]
function prices.add(rows)
  local list, seen = { items = {} }, {}
  for _, row in ipairs(spreadsheet.read("office.prices", rows, COLUMNS, { "item", "price" })) do
    local name = tidied(row.cells.item)
    local function refuse(message, ...)
      blame.fail(row.source, "office.prices: row %s (%s): " .. message, row.number, row.cells.item, ...)
    end
    if name ~= "" then
      local price = read_price(row, list, refuse)
      local key = table.concat({ name, size_key(price.width), size_key(price.depth) }, "\n")
      if not seen[key] then
        seen[key], list.items[name] = { cents = price.cents, row = row.number }, list.items[name] or {}
        table.insert(list.items[name], price)
      elseif seen[key].cents ~= price.cents then
        refuse("it has another price in row %s", seen[key].row)
      end
    end
  end
  table.insert(state.current().price_lists, list)
end

---A page's lists, of which later ones win. One that is given outside any page, after this page, only fills gaps.
---@param page PageState
---@return PriceList[]
function prices.lists(page)
  local outer = page.name and state.outer.price_lists or {}
  return table.move(page.price_lists, 1, #page.price_lists, #outer + 1, table.move(outer, 1, #outer, 1, {}))
end

---@param lists PriceList[]
---@return string? currency that of the last list which names one
function prices.currency(lists)
  for i = #lists, 1, -1 do
    if lists[i].currency then return lists[i].currency end
  end
end

---@param wanted? PriceSize
---@param size number in the schedule's unit
---@param unit number that unit in metres
---@return boolean
local function fits(wanted, size, unit)
  if not wanted then return true end
  size = wanted.metres and size * unit or size
  for _, reading in ipairs(wanted.readings) do
    if math.abs(reading - size) <= TOLERANCE * size then return true end
  end
  return false
end

---The price from the last list that has the item; and there, from the row that says most about its size.
---@param lists PriceList[]
---@param line ScheduleLine
---@param unit number the line's unit in metres
---@return integer? cents
function prices.find(lists, line, unit)
  local name = tidied(line.item)
  for i = #lists, 1, -1 do
    local best, most = nil, -1
    for _, price in ipairs(lists[i].items[name] or {}) do
      local said = (price.width and 2 or 0) + (price.depth and 1 or 0)
      if said > most and fits(price.width, line.width, unit) and fits(price.depth, line.depth, unit) then
        best, most = price, said
      end
    end
    if best then return best.cents end
  end
end

return prices

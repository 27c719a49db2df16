-- Price lists, and the price that they give a line of the schedule.
local args = require "office.args"
local money = require "office.money"
local numerals = require "office.numerals"
local state = require "office.state"

local prices = {}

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

---@param name any
---@return string
local function folded(name)
  return numerals.plain((tostring(name):gsub("_", " "))):lower()
end

---A heading may have a note, as in "width (mm)".
---@param row table
---@param column string
---@return any cell, string? note
local function cell(row, column)
  for _, name in ipairs(COLUMNS[column]) do
    if row[name] ~= nil then return row[name] end
    for header, value in pairs(row) do
      local heading, note = folded(header):match "^(.-) ?[(%[](.*)[)%]]$"
      if (heading or folded(header)) == name then return value, note end
    end
  end
end

---@param row table
---@param column "width"|"depth"
---@param refuse fun(message: string, ...: any)
---@return PriceSize?
local function read_size(row, column, refuse)
  local given, note = cell(row, column)
  local written = folded(given or "")
  if LEFT_OPEN[written] then return nil end
  local digits, unit = written:match "^(.-) ?(%a*)$"
  local readings = type(given) == "number" and { given } or numerals.readings(digits)
  if not readings[1] then readings, unit = { 1 }, written:gsub("^%D", "?%0") end -- such as 5ft 6in
  unit = unit ~= "" and unit or note or folded(cell(row, "units") or "")
  if unit == "" then return { readings = readings } end
  local ok, size = pcall(length, unit:find "^%a" and "1" .. unit or unit)
  if not ok then refuse("the %s '%s' is not a length, such as 1.6 or 160cm", column, given) end
  for i, reading in ipairs(readings) do readings[i] = reading * size / length "1m" end
  return { readings = readings, metres = true }
end

---@param row table
---@param list PriceList
---@param refuse fun(message: string, ...: any)
---@return Price
local function read_price(row, list, refuse)
  local given = cell(row, "price")
  local price = { width = read_size(row, "width", refuse), depth = read_size(row, "depth", refuse) }
  if LEFT_OPEN[folded(given)] then return price end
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

---@param row any
---@param index integer
local function check_columns(row, index)
  if type(row) ~= "table" then error(("office.prices: row %d is not a table"):format(index)) end
  for _, column in ipairs { "item", "price" } do
    if cell(row, column) == nil then
      local headers = {}
      for header in pairs(row) do headers[#headers + 1] = tostring(header) end
      error(("office.prices: there is no column '%s', only: %s"):format(column, table.concat(headers, ", ")))
    end
  end
end

---Gives furniture its prices. Rows have `item`, `price` and perhaps `width` and `depth`.
---@param rows table<string, string|number>[]
function prices.add(rows)
  if type(rows) ~= "table" or rows[1] == nil and next(rows) then
    error "office.prices: it needs a list of rows, as read_csv returns"
  end
  local list, seen = { items = {} }, {}
  for i, row in ipairs(rows) do
    check_columns(row, i)
    local line, name = getmetatable(row) and tostring(row):match ":(%d+)$", folded(cell(row, "item"))
    local function refuse(message, ...)
      message = ("office.prices: row %s (%s): " .. message):format(line or i, cell(row, "item"), ...)
      if line then args.fail_at(tostring(row), "%s", message) end
      error(message)
    end
    if name ~= "" then
      local price = read_price(row, list, refuse)
      local key = table.concat({ name, size_key(price.width), size_key(price.depth) }, "\n")
      if not seen[key] then
        seen[key], list.items[name] = { cents = price.cents, row = line or i }, list.items[name] or {}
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
  local name = folded(line.item)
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

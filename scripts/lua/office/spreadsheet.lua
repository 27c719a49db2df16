-- Rows as `read_csv` gives them, or as a script writes them out: their cells, and the lines to blame for them.
local blame = require "office.blame"
local casefold = require("panto").casefold
local numerals = require "office.numerals"

local spreadsheet = {}

---@class SpreadsheetRow
---@field cells table<string, any> by column
---@field notes table<string, string> what its heading adds, as in "width (mm)"
---@field number string|integer its line in its file, or else its place in the list
---@field source string its file and line, or else the script's

---What is the same for all ways to write a name. Bytes that are not text stay as they are.
---@param name any
---@return string
function spreadsheet.folded(name)
  name = tostring(name)
  return utf8.len(name) and not name:find "\0" and casefold(name) or name
end

---The same, for a cell that may also have stray spaces, dashes and underscores.
---@param cell any
---@return string
function spreadsheet.tidied(cell)
  return spreadsheet.folded(numerals.plain((tostring(cell):gsub("_", " "))))
end

---The name and the note of each heading that has been met, as every row repeats them.
---@type table<any, string[]>
local parsed = setmetatable({}, { __index = function(known, header)
  local whole = spreadsheet.tidied(header)
  local name, note = whole:match "^(.-) ?[(%[](.*)[)%]]$"
  known[header] = { name or whole, note }
  return known[header]
end })

---A heading that is written just so wins over one in capitals or with a note.
---@param row table
---@param headings string[] the best first
---@return any cell, string? note
local function find_cell(row, headings)
  for _, wanted in ipairs(headings) do
    if row[wanted] ~= nil then return row[wanted] end
  end
  for _, wanted in ipairs(headings) do
    for header, value in pairs(row) do
      if parsed[header][1] == wanted then return value, parsed[header][2] end
    end
  end
end

---@param call string
---@param row table
---@param column string
local function refuse_missing(call, row, column)
  local headers = {}
  for header in pairs(row) do headers[#headers + 1] = tostring(header) end
  error(("%s: there is no column '%s', only: %s"):format(call, column, table.concat(headers, ", ")))
end

---@param call string
---@param rows any
---@param columns table<string, string[]> the headings that each may have
---@param required string[] of those
---@return SpreadsheetRow[]
function spreadsheet.read(call, rows, columns, required)
  if type(rows) ~= "table" or rows[1] == nil and next(rows) then
    error(call .. ": it needs a list of rows, as read_csv returns")
  end
  local read, here = {}, blame.here()
  for i, row in ipairs(rows) do
    if type(row) ~= "table" then error(("%s: row %d is not a table"):format(call, i)) end
    local cells, notes, line = {}, {}, getmetatable(row) and tostring(row):match ":(%d+)$"
    for column, headings in pairs(columns) do cells[column], notes[column] = find_cell(row, headings) end
    for _, column in ipairs(required) do
      if cells[column] == nil then refuse_missing(call, row, column) end
    end
    read[i] = { cells = cells, notes = notes, number = line or i, source = line and tostring(row) or here }
  end
  return read
end

return spreadsheet

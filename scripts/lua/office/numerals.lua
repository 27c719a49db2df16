-- Numbers as spreadsheets write them around the world: with a point or a comma, and with thousands set apart.
local numerals = {}

local ASCII = {
  ["\u{A0}"] = " ", ["\u{2007}"] = " ", ["\u{2009}"] = " ", ["\u{202F}"] = " ",
  ["\u{2019}"] = "'", ["\u{2013}"] = "-", ["\u{2014}"] = "-", ["\u{2212}"] = "-",
  ["\u{200B}"] = "", ["\u{200E}"] = "", ["\u{200F}"] = "",
}

---A cell with plain dashes and single spaces, and without the marks that keep it text in a spreadsheet.
---@param cell string
---@return string
function numerals.plain(cell)
  cell = cell:gsub("[\xC2-\xF4][\x80-\xBF]*", ASCII):gsub("%s+", " "):gsub("^ ", ""):gsub(" $", "")
  return cell:match '^="(.*)"$' or cell:match "^'?(.*)$"
end

---@param whole string
---@return string? digits if one mark sets them apart in thousands, or in lakhs as in 1,23,456
local function ungrouped(whole)
  local mark = whole:match "%D"
  if not mark then return whole end
  local middle = mark:find "[., ']" and whole:match("^[1-9]%d?%d?(.-)%" .. mark .. "%d%d%d$")
  if middle and (middle:gsub("%" .. mark .. "%d%d%d", "") == "" or middle:gsub(",%d%d", "") == "") then
    return (whole:gsub("%D", ""))
  end
end

---All that some digits could mean: nothing, one number, or two as with "1.234".
---@param digits string
---@return number[]
function numerals.readings(digits)
  if digits:find "^%d[.,]?%d*[eE][-+]?%d+$" then return { tonumber((digits:gsub(",", "."))) } end
  local readings, integer = {}, ungrouped(digits)
  readings[1] = integer and tonumber(integer)
  local whole, point, fraction = digits:match "^(.*)([.,])(%d+)$"
  whole = whole and not whole:find(point, 1, true) and ungrouped(whole)
  if whole then readings[#readings + 1] = tonumber(whole .. "." .. fraction) end
  return readings
end

---Sets the thousands of "1234.50" apart, for people to read.
---@param digits string
---@return string
function numerals.grouped(digits)
  local grouped, count = digits:gsub("^(-?%d+)(%d%d%d)", "%1,%2")
  return count > 0 and numerals.grouped(grouped) or grouped
end

return numerals

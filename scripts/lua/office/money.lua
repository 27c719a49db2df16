-- Money is a whole number of cents, so that sums are exact. This reads it as spreadsheets write it, and writes it.
local numerals = require "office.numerals"

local money = {}

-- Even a million things at this price add up without overflow.
local MOST_CENTS = 1e12

-- Currencies that are neither a sign nor three capitals, and other names for those that have a sign.
local CURRENCIES = {
  eur = "€", euro = "€", euros = "€", usd = "$", ["us$"] = "$", gbp = "£", jpy = "¥", inr = "₹",
  chf = "CHF", fr = "CHF", sfr = "CHF", kr = "kr", ["zł"] = "zł", pln = "zł", ["kč"] = "Kč", czk = "Kč",
  ft = "Ft", huf = "Ft", lei = "lei", r = "R", rs = "Rs", rp = "Rp", rm = "RM",
}

---@param mark string what stands beside the digits
---@return string? currency
local function currency_of(mark)
  -- Unicode keeps U+20A0 to U+20BF for currency signs.
  local is_sign = mark:find "^%u*%$$" or mark:find "^\xC2[\xA2-\xA5]$" or mark:find "^\xE2\x82[\xA0-\xBF]$"
  return CURRENCIES[mark:lower():gsub("%.$", "")] or (is_sign or mark:find "^%u%u%u$") and mark or nil
end

---@param amount number
---@return integer? cents, string? fault
local function to_cents(amount)
  if amount < 0 then return nil, "is less than nothing" end
  if amount ~= amount or amount * 100.0 > MOST_CENTS then return nil, "is too large" end
  -- The first rounding takes off the binary error, by which 1.005 is just under itself.
  return math.floor(tonumber(("%.15g"):format(amount * 100.0)) + 0.5)
end

---Reads a number, or a text such as "1.234,50" or "€ 99".
---@param price string|number
---@return integer? cents
---@return string? currency or else, where there are no cents, what is wrong
function money.read(price)
  if type(price) == "number" then return to_cents(price) end
  local plain = numerals.plain(price):gsub("(%d)[.,]%-+", "%1")
  local before, digits, after = plain:match "^(%D-) ?([.,]?%d.-) ?(%D*)$"
  if digits and before:find "%a$" and digits:find "^%." then digits = digits:sub(2) end -- as in Fr.99
  if digits and (before:find "[-(]" or after:find "^%-") then return nil, "is less than nothing" end
  local currency = digits and currency_of(before .. after)
  local readings = digits and (currency or before .. after == "") and numerals.readings(digits) or {}
  if not readings[1] then return nil, "is not an amount, such as 1234.50" end
  if readings[2] then
    return nil, ("could be %.10g or %.10g; write it with two decimals"):format(readings[1], readings[2])
  end
  local cents, fault = to_cents(readings[1])
  return cents, fault or currency
end

---Such as "1234.50".
---@param cents integer
---@return string
function money.plain(cents)
  return ("%s%d.%02d"):format(cents < 0 and "-" or "", math.abs(cents) // 100, math.abs(cents) % 100)
end

return money

-- How the summary writes figures: in the same units for every plan, and with the same decimals down a column.
local money = require "office.money"
local numerals = require "office.numerals"

---@class Numbers
---@field imperial boolean
local Numbers = {}
Numbers.__index = Numbers

local NONE, FOOT = "–", 0.3048

---@param plan Plan in feet or inches for imperial units, and otherwise they are metric
---@return Numbers
function Numbers.new(plan)
  return setmetatable({ imperial = plan.trade_unit.name == "in" }, Numbers)
end

---@param value? number
---@param decimals? integer
---@param unit? string
---@return string
function Numbers.plain(value, decimals, unit)
  if not value then return NONE end
  local written = numerals.grouped(("%." .. (decimals or 0) .. "f"):format(value))
  return unit and written .. " " .. unit or written
end

---@param area? number
---@param plan Plan whose units it is in
---@return string
function Numbers:area(area, plan)
  if self.imperial then return Numbers.plain(area and area / (FOOT * plan.metre) ^ 2, 0, "sq ft") end
  return Numbers.plain(area and area / plan.metre ^ 2, 2, "m²")
end

---The longest walk, where there is a seat to walk from.
---@param figures RoomFigures
---@param plan Plan
---@return string
function Numbers:walk(figures, plan)
  local metres = figures.travel and figures.travel > 0 and figures.travel / plan.metre or nil
  if self.imperial then return Numbers.plain(metres and metres / FOOT, 0, "ft") end
  return Numbers.plain(metres, 1, "m")
end

---@param cents? integer
---@param currency? string
---@return string
function Numbers.money(cents, currency)
  if not cents then return "no price" end
  return (currency and currency .. " " or "") .. numerals.grouped(money.plain(cents))
end

---What these lines cost; nil if there are some, and none has a price.
---@param lines ScheduleLine[]
---@return integer? cents
function Numbers.cost(lines)
  local cents = not lines[1] and 0 or nil
  for _, line in ipairs(lines) do
    if line.total then cents = (cents or 0) + line.total end
  end
  return cents
end

return Numbers

-- The current page's figures as the window lists them, in the words of the summary.
local Numbers = require "office.summary.numbers"
local pages = require "office.pages"
local state = require "office.state"

---@return [string, string|number][]
return function()
  local page = state.current()
  local plan = page.plan
  if not plan or plan:is_empty() then return {} end
  local record, numbers = pages.record(page, plan), Numbers.new(plan)
  local figures, rows = record.figures, {}
  local function add(label, value) rows[#rows + 1] = value and { label, value } or nil end
  add("Area", numbers:area(figures.area, plan))
  add("Desks", figures.desks)
  add("Seats", figures.seats)
  add("Area per desk", figures.area_per_desk and numbers:area(figures.area_per_desk, plan))
  add("Longest walk", figures.travel and numbers:walk(figures, plan))
  add("Cost", figures.cost and Numbers.money(Numbers.cost(record.schedule), record.currency))
  add("Items with no price", figures.unpriced[1] and #figures.unpriced)
  return rows
end

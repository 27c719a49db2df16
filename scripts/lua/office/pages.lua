-- What each page's plan comes to: its figures, its findings and its schedule.
local figures_of = require "office.figures"
local plans = require "office.plans"
local prices = require "office.prices"
local rules = require "office.rules"
local schedule = require "office.schedule"
local seating = require "office.seating"
local state = require "office.state"

local pages = {}

---@class PageRecord
---@field name string
---@field plan Plan
---@field figures PlanFigures
---@field schedule ScheduleLine[]
---@field currency? string as the price list writes it
---@field findings? PlanFinding[] given by `pages.all`

---@param page PageState
---@param plan Plan
---@return PageRecord
function pages.record(page, plan)
  local lists = prices.lists(page)
  local lines = schedule.lines(plan, lists)
  return {
    name = page.name or state.outer_name(), plan = plan, schedule = lines, currency = prices.currency(lists),
    figures = figures_of(plan, lists[1] and lines),
  }
end

---The figures of the current page, as it is so far.
---@return PlanFigures
function pages.figures()
  return pages.record(state.current(), plans.survey()).figures
end

---A page's plan, as it was when the page was finished. The outer page is never closed: a script's own "finish"
---handler may still furnish it, so it is surveyed afresh.
---@param page PageState
---@return Plan? plan nil if there is nothing in it
local function plan_of(page)
  local plan = not page.name and not sheet().page and plans.survey() or page.plan
  return plan and not plan:is_empty() and plan or nil
end

---@param plan Plan that of the current page
---@return PlanFinding[]
local function findings_so_far(plan)
  local findings, others = select(2, seating.match(plan)), rules.all_findings(plan)
  return table.move(others, 1, #others, #findings + 1, findings)
end

---A record for each page so far that has a plan, in order. Nothing is drawn or reported.
---@return PageRecord[]
function pages.all()
  local records = {}
  for _, page in ipairs(state.pages) do
    local plan = plan_of(page)
    if plan then
      local record = pages.record(page, plan)
      record.findings, records[#records + 1] = page.findings or findings_so_far(plan), record
    end
  end
  return records
end

---The rows of the CSV. Its columns are the same whichever page is asked for.
---@param name? string given when only the current page is wanted
---@return (string|number)[][]
function pages.schedule(name)
  local wanted, priced = {}, false
  for _, page in ipairs(state.pages) do
    local plan = (not name or page == state.current()) and plan_of(page)
    if plan then
      wanted[#wanted + 1] = { name = page.name or state.outer_name(), lines = schedule.lines(plan, prices.lists(page)) }
    end
    priced = priced or page.price_lists[1] ~= nil
  end
  return schedule.rows(wanted, state.is_paged(), priced)
end

return pages

-- The life of a page: it starts with a frame for its floors, and ends by being drawn and checked, once.
-- Calls that come too late for that are told so.
local blame = require "office.blame"
local draw = require "office.draw"
local Key = require "office.key"
local labels = require "office.labels"
local name_tags = require "office.name_tags"
local plans = require "office.plans"
local rules = require "office.rules"
local seating = require "office.seating"
local state = require "office.state"
local travel_map = require "office.travel_map"

local lifecycle = {}

---The first setting since the last page with a plan.
---@type { source: string, name: string }?
local unused

---Makes a call an error once the page is finished, when it would do nothing.
---@param name string
---@param call function
---@return function
function lifecycle.before_finish(name, call)
  return function(...)
    if state.current().finished then
      error(("office.%s: the plan is drawn and checked already; call this from the script itself, "
        .. "not from animate or a handler"):format(name))
    end
    return call(...)
  end
end

---A page is checked when its body returns, so what is set after the last plan would be lost without a word.
---@param name string
---@param call function
---@return function
function lifecycle.for_later_pages(name, call)
  return function(...)
    if state.is_paged() and state.current() == state.outer and not unused then
      unused = { source = blame.here(), name = name }
    end
    return call(...)
  end
end

---The frame for the floors is made early, so that they lie under whatever the script draws.
function lifecycle.start()
  local page = state.current()
  if not page.floors then world:draw(function() page.floors = frame { layer = "floors" } end) end
end

function lifecycle.finish()
  local page, plan = state.current(), plans.survey()
  page.finished = true
  if not plan:is_empty() then unused = nil end
  if unused and page == state.outer then
    blame.warn(unused.source, "office.%s holds for the pages after it, and none has a plan; call it before them",
      unused.name)
  end
  -- The staff and the rules that all pages share ask nothing of a cover or a page of tables.
  if state.is_paged() and plan:is_empty() then page.people, page.own_rules, page.figures = {}, {}, {} end
  -- A library that was first loaded inside a page has missed the start of the outer one.
  lifecycle.start()
  page.floors:draw(function()
    draw.floors(plan)
    travel_map(plan, page.figures.travel)
  end)
  draw.building(plan)
  local key = Key.new()
  labels.draw(plan, key)
  local seats, unseated = seating.match(plan)
  name_tags(seats, key)
  key:draw()
  for _, finding in ipairs(unseated) do report(finding.rule, finding.message, { source = finding.source }) end
  local findings = rules.check(plan)
  page.plan, page.findings = plan, table.move(findings, 1, #findings, #unseated + 1, unseated)
end

return lifecycle

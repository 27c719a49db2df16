-- The pages that close a client's set: the options side by side, and then the schedule of each.
local blame = require "office.blame"
local comparison = require "office.summary.comparison"
local Flow = require "office.summary.flow"
local Numbers = require "office.summary.numbers"
local pages = require "office.pages"
local schedule = require "office.summary.schedule"
local tables = require "office.summary.tables"

-- In mm: the short side of the paper that each size of type is set for. Only long schedules get the smaller.
local LARGE_TYPE, SMALL_TYPE = 210, 280

---The trial runs of a drag finish no page, so they have no plans either, and must not fail.
local function refuse_later()
  local source = blame.here()
  on("finish", function()
    blame.fail(source, "office.summary: there is no plan to sum up yet; call it after the plans")
  end)
end

---@param records PageRecord[]
---@param numbers Numbers
---@param flow Flow
---@return Strip[][]? schedules nil unless each fits in one column
local function short_schedules(records, numbers, flow)
  local schedules = {}
  for i, record in ipairs(records) do
    schedules[i] = schedule(record, numbers, flow, 1)
    if not flow:fits_in_one_column(schedules[i]) then return nil end
  end
  return schedules
end

---Adds pages that sum up the plans so far: their figures and findings side by side, and then the rooms and the
---furniture of each, with totals. Call it last, outside any page.
---@param ... nil
return function(...)
  if select("#", ...) > 0 then error "office.summary: it takes no arguments" end
  if sheet().page then error "office.summary: it adds pages of its own, so call it outside any page" end
  local records = pages.all()
  if not records[1] then return refuse_later() end
  local numbers = Numbers.new(records[1].plan)
  local large = Flow.new(numbers.imperial, LARGE_TYPE)
  comparison(records, numbers, large)
  local short = short_schedules(records, numbers, large)
  local flow = short and large or Flow.new(numbers.imperial, SMALL_TYPE)
  for i, record in ipairs(records) do
    local name = records[2] and "Schedule for " .. tables.clipped(record.name, 120) or "Schedule"
    local strips, across = short and short[i], 1
    if not short then strips, across = schedule(record, numbers, flow, 2) end
    if strips[1] then flow:add(name, strips, across) end
  end
end

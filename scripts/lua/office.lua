-- Office plans: rooms and furniture, rules that check them, and a schedule.
--
-- Building calls only leave markers in the drawing, and furniture is ordinary symbols. Once a
-- page has run, one survey of the drawing finds them all, through whatever frames and instances
-- they lie in; and from that come the walls, the labels, the findings and the schedule.
require("panto").library()

local arrange = require "office.arrange"
local building = require "office.building"
local draw = require "office.draw"
local figure_rows = require "office.summary.panel"
local fixtures = require "office.fixtures"
local furniture = require "office.furniture"
local imported = require "office.imported.calls"
local items = require "office.items"
local Key = require "office.key"
local labels = require "office.labels"
local pages = require "office.pages"
local plans = require "office.plan"
local prices = require "office.prices"
local rules = require "office.rules"
local seating = require "office.seating"
local state = require "office.state"
local travel_map = require "office.travel_map"
local units = require "office.units"
local waivers = require "office.waivers"

local office = {
  room = building.room,
  zone = building.zone,
  wall = building.wall,
  column = building.column,
  door = building.door,
  window = building.window,
  dimension = building.dimension,
  building = imported.building,
  room_at = imported.room_at,
  divide = imported.divide,
  exit = imported.exit,
  desk = furniture.desk,
  corner_desk = furniture.corner_desk,
  chair = furniture.chair,
  workstation = furniture.workstation,
  meeting_table = furniture.meeting_table,
  sofa = furniture.sofa,
  armchair = furniture.armchair,
  cabinet = furniture.cabinet,
  shelf = furniture.shelf,
  printer = furniture.printer,
  phone_booth = furniture.phone_booth,
  reception_counter = furniture.reception_counter,
  kitchen_counter = furniture.kitchen_counter,
  screen = furniture.screen,
  plant = furniture.plant,
  stair = fixtures.stair,
  lift = fixtures.lift,
  toilet = fixtures.toilet,
  basin = fixtures.basin,
  sizes = units.sizes,
  item = items.custom,
  rules = rules.set,
  rule = rules.add,
  waive = waivers.add,
  presets = rules.presets,
  assign = seating.assign,
  desk_names = seating.desk_names,
  figures = pages.figures,
  prices = prices.add,
  summary = require "office.summary",
  row = arrange.row,
  bench = arrange.bench,
  ring = arrange.ring,
  fill = require "office.fill",
}

---The frame for the current page's floors. It is made early, so that they lie under whatever the script draws.
---@return Node
local function floors()
  local page = state.current()
  if not page.floors then world:draw(function() page.floors = frame { layer = "floors" } end) end
  return page.floors
end

floors()
on("page", floors)

-- What these describe is drawn and checked once, so afterwards they would do nothing.
for _, name in ipairs {
  "room", "zone", "wall", "column", "door", "window", "dimension", "rules", "rule", "waive", "assign", "desk_names",
  "building", "room_at", "divide", "exit",
} do
  local describe = office[name]
  office[name] = function(...)
    if state.current().finished then
      error(("office.%s: the plan is drawn and checked already; call this from the script itself, "
        .. "not from animate or a handler"):format(name))
    end
    return describe(...)
  end
end

-- A page is checked when its body returns, so what is set after the last plan would be lost without a word.
local unused
for _, name in ipairs { "rules", "rule", "assign", "desk_names" } do
  local set = office[name]
  office[name] = function(...)
    if state.is_paged() and state.current() == state.outer and not unused then
      local here = frame()
      unused = ("%s: warning: office.%s holds for the pages after it, and none has a plan; call it before them\n")
        :format(here.source, name)
      here:remove()
    end
    return set(...)
  end
end

on("finish", function()
  local page, plan = state.current(), plans.survey()
  page.finished = true
  if not plan:is_empty() then unused = nil end
  if unused and page == state.outer then io.stderr:write(unused) end
  -- The staff and the rules that all pages share ask nothing of a cover or a page of tables.
  if state.is_paged() and plan:is_empty() then page.people, page.own_rules, page.figures = {}, {}, {} end
  floors():draw(function() draw.floors(plan) end)
  floors():draw(function() travel_map(plan, page.figures.travel) end)
  draw.building(plan)
  local key = Key.new()
  labels.draw(plan, key)
  local unseated = seating.draw(plan, key)
  key:draw()
  local findings = rules.check(plan)
  page.plan, page.findings = plan, table.move(findings, 1, #findings, #unseated + 1, unseated)
end)

on("schedule", pages.schedule)
on("figures", figure_rows)
on("palette", function() return require "office.palette"(office) end)

return office

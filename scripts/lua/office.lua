-- Office plans: rooms and furniture, rules that check them, and a schedule.
--
-- Building calls only leave markers in the drawing, and furniture is ordinary symbols. Once a
-- page has run, one survey of the drawing finds them all, through whatever frames and instances
-- they lie in; and from that come the walls, the labels, the findings and the schedule.
require("panto").library()

local arrange = require "office.arrange"
local building = require "office.building"
local figure_rows = require "office.summary.panel"
local fixtures = require "office.fixtures"
local furniture = require "office.furniture"
local imported = require "office.imported.calls"
local items = require "office.items"
local lifecycle = require "office.lifecycle"
local pages = require "office.pages"
local prices = require "office.prices"
local rules = require "office.rules"
local seating = require "office.seating"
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

for _, name in ipairs {
  "room", "zone", "wall", "column", "door", "window", "dimension", "rules", "rule", "waive", "assign", "desk_names",
  "building", "room_at", "divide", "exit",
} do
  office[name] = lifecycle.before_finish(name, office[name])
end
for _, name in ipairs { "rules", "rule", "assign", "desk_names" } do
  office[name] = lifecycle.for_later_pages(name, office[name])
end

lifecycle.start()
on("page", lifecycle.start)
on("finish", lifecycle.finish)
on("schedule", pages.schedule)
on("figures", figure_rows)
on("palette", function() return require "office.palette"(office) end)

return office

-- Filling a room with workstations. Rows of back-to-back desks are laid along each wall in turn,
-- from several starting lines. The fullest layouts then lose desks until every seat has a way out,
-- and the best of those is placed.
local Grid = require "office.grid"
local args = require "office.args"
local furniture = require "office.furniture"
local plans = require "office.plan"
local rules = require "office.rules"
local shapes = require "office.shapes"
local stranded_seats = require "office.route"
local survey = require "office.survey"

local MOST_WALLS, FINALISTS, FEW = 8, 8, 12
local WIDEST_AISLE = 1.8 -- in metres

---What does not change from one layout to the next.
---@class Filling
---@field plan Plan
---@field room PlanRoom
---@field desk ItemSpec
---@field parts Found[] of one workstation
---@field reach number from a desk's edge to the back of its chair
---@field behind number the free depth that a desk needs
---@field fixed Item[]
---@field keep_clear Grid

---The floor that must stay free: behind the desks that are there, and before each door.
---@param plan Plan
---@return Grid
local function keep_clear(plan)
  local zones, figures = Grid.new(2 * plan.metre), rules.figures
  for _, item in ipairs(figures.behind_desk and plan.items.things or {}) do
    if item.spec.front then zones:add((rules.strip_behind(item, figures.behind_desk))) end
  end
  for _, door in ipairs(plan.openings) do
    local half, depth = door.width / 2, door.thickness / 2 + (figures.route or 0.9 * plan.metre)
    if door.spec.kind == "door" then
      zones:add(shapes.outline(door.frame:apply_all(shapes.box(-half, -depth, half, depth))))
    end
  end
  return zones
end

---The furniture that is there, and someone in each doorway, so that empty rooms stay within reach too.
---@param plan Plan
---@return Item[]
local function fixed_items(plan)
  local items, person = { table.unpack(plan.items.things) }, survey.spec_of(furniture.chair())
  for _, door in ipairs(plan.openings) do
    if door.spec.kind == "door" then items[#items + 1] = plan.item { spec = person, at = door.frame } end
  end
  return items
end

---@param f Filling
---@param at Transform
---@param x0 number
---@param y0 number
---@param x1 number
---@param y1 number
---@param grids Grid[]
---@return boolean
local function is_free(f, at, x0, y0, x1, y1, grids)
  local box = shapes.outline(at:apply_all(shapes.box(x0, y0, x1, y1)))
  for _, grid in ipairs(grids) do
    for _, thing in ipairs(grid:meeting(box)) do
      if not shapes.apart(box, thing, f.plan.slack / 2) then return false end
    end
  end
  return true
end

---@param f Filling
---@param at Transform
---@return boolean
local function fits(f, at)
  local plan, a, b = f.plan, f.desk.width / 2, f.desk.depth / 2
  return plan:room_at(at:apply(0, 0)) == f.room
    and is_free(f, at, -a, -b - f.behind, a, b, { plan.solids, plan.items })
    and is_free(f, at, -a, -b - f.reach, a, b, { plan.swings, f.keep_clear })
end

---Rows along the x axis of `base`, which is a corner of the room, with one pair's spine at `spine`.
---@param f Filling
---@param base Transform
---@param spine number
---@return Transform[] roomy whose runs all end in a passage, Transform[] tight
local function lay_out(f, base, spine)
  local width, depth, passage = f.desk.width, f.desk.depth, rules.figures.route or 0.9 * f.plan.metre
  local pitch = 2 * depth + math.max(f.behind, 2 * f.reach)
  local box, layout, tight = shapes.outline(base:inverse():apply_all(f.room.points)), {}, {}
  for row = (box.y0 - spine) // pitch, (box.y1 - spine) // pitch + 1 do
    for turn = 0, 180, 180 do
      local last
      for column = box.x0 // width, box.x1 // width + 1 do
        local cell = base * translate((column + 0.5) * width, spine + row * pitch)
        local at = cell * rotate(turn) * translate(0, -depth / 2)
        if fits(f, at) then
          layout[#layout + 1], tight[#tight + 1], last = at, at, cell
        elseif last then
          if not is_free(f, last, width / 2, -depth, width / 2 + passage, depth, { f.plan.solids }) then
            layout[#layout] = nil
          end
          last = nil
        end
      end
    end
  end
  return layout, tight
end

---Frames at the inside corners of the longest walls, with x along the wall and y into the room.
---@param room PlanRoom
---@return Transform[]
local function bases(room)
  local edges, found = {}, {}
  for _, ring in ipairs(room:floor():outlines()) do
    for _, edge in ipairs(shapes.edges(ring, true)) do
      edge.order, edges[#edges + 1] = #edges, edge
    end
  end
  table.sort(edges, function(a, b) return a.length > b.length or a.length == b.length and a.order < b.order end)
  for i = 1, math.min(#edges, MOST_WALLS) do
    found[#found + 1] = shapes.along(edges[i])
    found[#found + 1] = shapes.along(edges[i]) * translate(edges[i].length, 0) * reflect "y"
  end
  return found
end

---The stations to drop so that more seats get out: one at each place that is too narrow.
---@param f Filling
---@param layout Transform[]
---@param excused table<Item, boolean> seats that were stranded before
---@return table<Transform, boolean>
local function in_the_way(f, layout, excused)
  local items, drop = { table.unpack(f.fixed) }, {}
  for _, at in ipairs(layout) do
    for _, part in ipairs(f.parts) do
      items[#items + 1] = f.plan.item { spec = part.spec, at = at * part.at, station = at }
    end
  end
  local plan = f.plan:furnished(items)
  for _, case in ipairs(stranded_seats(plan, rules.figures.route)) do
    local gap, station = case.gap, nil
    for _, p in ipairs(gap and { { gap.ax, gap.ay }, { gap.bx, gap.by } } or {}) do
      station = station or (rules.thing_at(plan, p[1], p[2]) or {}).station
    end
    if not excused[case.seat] then drop[station or case.seat.station or layout[#layout]] = true end
  end
  return drop
end

---@param f Filling
---@param layout Transform[]
---@param excused table<Item, boolean>
---@param least integer gives up at this many
---@return Transform[]
local function open_routes(f, layout, excused, least)
  while rules.figures.route and #layout > least do
    local drop, kept = in_the_way(f, layout, excused), {}
    if not next(drop) then break end
    for _, at in ipairs(layout) do
      if not drop[at] then kept[#kept + 1] = at end
    end
    layout = kept
  end
  return layout
end

---@param f Filling
---@return Transform[]
local function best_layout(f)
  local layouts, excused, best = {}, {}, {}
  for _, base in ipairs(bases(f.room)) do
    -- A single row against the wall, or a whole pair clear of it.
    for _, spine in ipairs { 0, f.desk.depth + f.behind } do
      local roomy, tight = lay_out(f, base, spine)
      roomy.order, layouts[#layouts + 1] = #layouts, roomy
      -- Opening the routes of a tight layout takes long, and gains only where desks are few.
      if #tight > #roomy and #tight <= FEW then tight.order, layouts[#layouts + 1] = #layouts, tight end
    end
  end
  table.sort(layouts, function(a, b) return #a > #b or #a == #b and a.order < b.order end)
  if rules.figures.route then
    rules.require_exit(f.plan)
    local before = f.plan:furnished(f.fixed)
    for _, case in ipairs(stranded_seats(before, rules.figures.route)) do excused[case.seat] = true end
  end
  for rank, layout in ipairs(layouts) do
    if #layout <= #best or (rank > FINALISTS and best[1]) then break end
    layout = open_routes(f, layout, excused, #best)
    if #layout > #best then best = layout end
  end
  return best
end

---Fills a room with as many workstations as it can while the rules still pass. It goes by the plan
---so far, so call it after the room's doors, its other furniture and `office.rules`.
---@param room Room
---@param options? { width?: Length, depth?: Length, aisle?: Length, most?: integer, name?: string }
---@return integer count
return function(room, options)
  if type(room) ~= "table" or not room.spec then error "office.fill: it needs a room, as office.room returns" end
  local o = args.options("office.fill", options, {
    width = { args.size }, depth = { args.size }, aisle = { args.length, 0 },
    most = { args.count, math.maxinteger }, name = { args.string },
  })
  local size, plan = { width = o.width, depth = o.depth }, plans.survey()
  local station, holder = furniture.workstation(size), frame()
  local f = { plan = plan, room = plan:find_room(room.spec), keep_clear = keep_clear(plan), fixed = fixed_items(plan) }
  holder:draw(function() place(station, identity) end)
  f.desk, f.parts = survey.spec_of(furniture.desk(size)), survey.below(holder)
  f.reach = -select(2, station:bounds()) - f.desk.depth / 2
  f.behind = math.max(rules.figures.behind_desk or 0, rules.figures.route or 0.9 * plan.metre, o.aisle, f.reach)
  holder:children()[1]:remove()

  local layout, desks = best_layout(f), rules.desks_in(plan, f.room)
  local count = math.min(#layout, o.most)
  while count > 0 and rules.area_for(desks + count) > f.room:area() do count = count - 1 end
  -- With room to spare, the aisles widen.
  while count < #layout and f.behind < WIDEST_AISLE * plan.metre do
    f.behind = f.behind + 0.3 * plan.metre
    local roomier = best_layout(f)
    if #roomier < count then break end
    layout = roomier
  end
  layout = table.move(layout, 1, count, 1, {})
  local from_world = convert(world, holder)
  holder:draw(function()
    for i, at in ipairs(layout) do
      -- The layout of a mirrored corner is mirrored too, and a desk need not be.
      place(station, from_world * at * scale(at:determinant() > 0 and 1 or -1, 1), { name = o.name and o.name .. i })
    end
  end)
  return #layout
end

-- Layouts of the whole floor: the fullest, and roomier ones for when fewer desks are wanted.
local Grid = require "office.grid"
local find_legs = require "office.fill.legs"
local rows = require "office.fill.rows"
local shapes = require "office.shapes"
local stations = require "office.fill.stations"

local layouts = {}

-- In metres: the longest free-standing bench, and the most that is added between benches.
local LONGEST_BENCH, MOST_EXTRA = 10, 8
-- With windows, a roomy layout has this many times the desks that are wanted, and the darkest go.
local CHOICE = 1.4
-- In metres: gaps between benches that are tried as well, since a wide one may leave no bench by a window.
local MODEST_EXTRAS = { 1, 2, 3, 4 }
-- What a layout is worth beside a simpler one.
local ANOTHER_LEG = 0.98

---@class Option
---@field layout Station[]
---@field legs View[][] the direction that each leg took, and those with better light
---@field worth number
---@field dark boolean whether it lost desks for want of daylight

---Carries the rows that stand along a wall on into the next leg, as far as there is room.
---@param site Site
---@param layout Station[]
local function run_on(site, layout)
  local grid, slack = Grid.new(2 * site.width, layout), site.plan.slack
  local a, b = site.width / 2, site.depth / 2
  ---@param station Station
  local function fits(station)
    local at = station.at
    for _, other in ipairs(grid:meeting(station)) do
      if not shapes.apart(station, other, slack) then return false end
    end
    local body = at:apply_all(shapes.box(-a, -b - site.reach, a, b))
    return not site.around:contains(at:apply(0, b + 10 * slack))
      and region(body):subtract(site.stand):area() < slack * a
      and region(station.points):subtract(site.sit):area() < slack * a
  end
  for _, station in ipairs(layout) do
    for step = -site.width, station.walled and site.width or -math.huge, 2 * site.width do
      local next_to = stations.new(site, station.at * translate(step, 0), true)
      if fits(next_to) then
        layout[#layout + 1] = next_to
        grid:add(next_to)
      end
    end
  end
end

---@param site Site
---@param legs View[][]
---@param spacing Spacing
---@return Option
local function lay_out(site, legs, spacing)
  local layout, total, chosen = {}, 0, {}
  for _, views in ipairs(legs) do
    local part, worth, view = rows.lay_out(site, views, spacing)
    table.move(part, 1, #part, #layout + 1, layout)
    local kept = { view }
    for _, other in ipairs(view and views or {}) do
      if other.worth > view.worth + 1e-6 then kept[#kept + 1] = other end
    end
    total, chosen[#chosen + 1] = total + worth, view and kept
  end
  local each = total / math.max(#layout, 1)
  if legs[2] and spacing.extra == 0 then run_on(site, layout) end
  local all = #layout
  if site.daylight then
    layout = stations.filter(layout, function(s) return stations.from_daylight(site, s.x, s.y) <= site.daylight end)
  end
  local lit = stations.without_strays(site, layout)
  return { layout = lit, legs = chosen, worth = each * #lit, dark = #layout < all }
end

---@param site Site
---@param most integer
---@return integer desks along one side of a bench
local function longest(site, most)
  return math.max(1, math.min(most, math.floor(LONGEST_BENCH * site.plan.metre / site.width + 1e-6)))
end

---The fullest layouts, the best first: with one direction for all, and with one for each leg.
---@param site Site
---@return Option[]
function layouts.fullest(site)
  local found, tight = {}, { extra = 0, longest = longest(site, math.maxinteger) }
  local function try(legs, passages)
    local views, rank = {}, 1
    for i, leg in ipairs(legs) do views[i] = rows.views(site, leg, passages) end
    local option = lay_out(site, views, tight)
    option.worth = option.worth * ANOTHER_LEG ^ #legs
    while found[rank] and found[rank].worth >= option.worth do rank = rank + 1 end
    table.insert(found, rank, option)
  end
  try(site.shell:parts())
  for _, longer in ipairs { false, true } do
    local legs, passages = find_legs(site, longer)
    if legs[1] then try(legs, passages) end
  end
  return found
end

---What a roomy layout is worth, in metres nearer to a window. Room counts for less, the more there is of it.
---@param site Site
---@param layout Station[]
---@param count integer of its desks that will stay
---@param extra number
---@return number
local function comfort(site, layout, count, extra)
  local metre, distance = site.plan.metre, 0
  for _, station in ipairs(stations.best(site, layout, count)) do
    distance = distance + stations.from_daylight(site, station.x, station.y)
  end
  return 2 * math.sqrt(extra / metre) - distance / count / metre
end

---@param site Site
---@param legs View[][]
---@param count integer
---@param spacing Spacing
---@param layout Station[] with that spacing
---@return Station[] layout the same, or a closer one that is much nearer to the windows
local function brightest(site, legs, count, spacing, layout)
  local most = comfort(site, layout, count, spacing.extra)
  for _, metres in ipairs(MODEST_EXTRAS) do
    local extra = metres * site.plan.metre
    local closer = extra < spacing.extra and lay_out(site, legs, { extra = extra, longest = spacing.longest }).layout
    local worth = closer and #closer >= count and comfort(site, closer, count, extra)
    if worth and worth > most then layout, most = closer, worth end
  end
  return layout
end

---The roomiest layout that still has so many desks: its benches are short and far apart.
---@param site Site
---@param legs View[][]
---@param count integer
---@return Station[]? layout nil when there is no floor to spare
function layouts.roomiest(site, legs, count)
  for _, wanted in ipairs { site.windows[1] and count * CHOICE or count, site.windows[1] and count or nil } do
    for _, size in ipairs { 2, 3, math.maxinteger } do
      local low, high, best = 0, MOST_EXTRA * site.plan.metre, nil
      local extra = high / 64
      repeat
        local layout = lay_out(site, legs, { extra = extra, longest = longest(site, size) }).layout
        if #layout >= wanted then low, best = extra, layout else high = extra end
        extra = (low + high) / 2
      until high - low < 0.25 * site.plan.metre
      if best then
        return site.windows[1] and brightest(site, legs, count, { extra = low, longest = longest(site, size) }, best)
          or best
      end
    end
  end
end

return layouts

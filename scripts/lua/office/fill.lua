-- Filling a room or a zone with workstations. The fullest regular layout is tried against the rules. Where
-- fewer desks are wanted or allowed than that, a roomier one takes its place.
local Trial = require "office.fill.trial"
local args = require "office.args"
local furniture = require "office.furniture"
local layouts = require "office.fill.layouts"
local measures = require "office.measures"
local plans = require "office.plans"
local rules = require "office.rules"
local site_of = require "office.fill.site"
local stations = require "office.fill.stations"
local survey = require "office.survey"

local FULL = "no more floor"
local REASONS = {
  access = "no way into the room",
  aisle = "no aisle to more desks",
  area = "the area for each desk",
  capacity = "the width of the ways out",
  daylight = "too far from a window",
  exits = "too few exits",
  route = "no way out from more desks",
  travel = "too far from an exit",
  turning = "the space to turn in",
}

---@param rule? string
---@return string
local function reason(rule)
  return rule and (REASONS[rule] or ("the %s rule"):format(rule)) or FULL
end

---How many more desks the area rule allows, up to `most`.
---@param site Site
---@param most integer
---@return integer
local function allowed_by_area(site, most)
  local room = site.host
  if not room then return most end
  local desks, area = measures.desks_in(site.plan, room), room:area()
  while most > 0 and measures.area_for(rules.figures(), desks + most) * (1 - 1e-9) > area do most = most - 1 end
  return most
end

---The fullest layout in which the rules point at no desk.
---@param trial Trial
---@param options Option[]
---@return { layout: Station[], legs: View[][], crowded?: string, rule?: string }
local function fullest(trial, options)
  local best
  for _, option in ipairs(options) do
    if best and #option.layout <= #best.layout then break end
    local layout, crowded, rule = trial:mend(option.layout)
    -- Opening a way costs a few desks on any floor that is full.
    local is_full = (rule == "route" or rule == "aisle") and 2 * #layout > #option.layout
    if not best or #layout > #best.layout then
      best = { layout = layout, legs = option.legs, crowded = crowded, rule = not is_full and rule or nil }
      best.rule = option.dark and "daylight" or best.rule
    end
    if #layout == #option.layout then break end
  end
  return best
end

---The most desks of a layout, fewer than `over`, that the rules allow people for.
---@param site Site
---@param trial Trial
---@param layout Station[]
---@param over integer
---@param rule string that so many break
---@return Station[], string rule
local function thinned(site, trial, layout, over, rule)
  local best, fine = {}, 0
  while over - fine > 1 do
    local count = (fine + over) // 2
    local kept, crowded = trial:mend(stations.best(site, layout, count))
    if crowded then over, rule = count, crowded else fine, best = count, #kept > #best and kept or best end
  end
  return best, rule
end

---So many desks, spread over the floor.
---@param site Site
---@param trial Trial
---@param legs View[][]
---@param count integer
---@return Station[]? layout nil when the rules or the floor do not allow that
local function spread(site, trial, legs, count)
  -- When the rules take some desks, such as those far from an exit, it starts again with more.
  for _, share in ipairs { 1, 1.3, 2 } do
    local roomy = count > 0 and layouts.roomiest(site, legs, math.ceil(share * count))
    if not roomy then return nil end
    local kept, crowded = trial:mend(stations.best(site, share > 1 and trial:mend(roomy) or roomy, count))
    if #kept == count then return not crowded and kept or nil end
  end
end

---@param site Site
---@param trial Trial
---@param most integer
---@return Station[], string why there are no more
local function choose(site, trial, most)
  local options = layouts.fullest(site)
  local fit = #options[1].layout
  local limit = allowed_by_area(site, math.min(most, 2 * fit + 1))
  local limited = limit == most and "as many as asked for" or reason "area"
  local roomy = limit < fit and spread(site, trial, options[1].legs, limit)
  if roomy then return roomy, limited end

  local full = fullest(trial, options)
  local layout, crowded, rule = full.layout, full.crowded, full.rule
  if limit < #layout then layout, crowded, rule = trial:mend(stations.best(site, layout, limit)) end
  if not crowded then return layout, #layout == limit and limited or reason(rule) end
  layout, crowded = thinned(site, trial, full.layout, #layout, crowded)
  return spread(site, trial, full.legs, #layout) or layout, reason(crowded)
end

---Fills a room or a zone with as many workstations as it can while the rules still pass. It goes by the
---plan so far, so call it after the room's doors and windows, its other furniture and `office.rules`.
---@param room Room
---@param options? { width?: Length, depth?: Length, aisle?: Length, most?: integer, name?: string }
---@return integer count, string why it stopped there
return function(room, options)
  if type(room) ~= "table" or type(room.spec) ~= "table" or not room.spec.points then
    error "office.fill: it needs a room or a zone, as office.room and office.zone return"
  end
  local o = args.options("office.fill", options, {
    width = { args.size }, depth = { args.size }, aisle = { args.length, 0 },
    most = { args.count, math.maxinteger }, name = { args.string },
  })
  local size, plan = { width = o.width, depth = o.depth }, plans.survey()
  local area, desk = plan:find_room(room.spec), survey.spec_of(furniture.desk(size))
  local station, holder = furniture.workstation(size), frame()
  holder:draw(function() place(station, identity) end)
  local parts, chair = survey.below(holder), survey.spec_of(furniture.chair())
  holder:children()[1]:remove()

  -- A desk that is narrower than its chair takes the chair's width.
  local needs = {
    width = math.max(desk.width, chair.width), depth = desk.depth, aisle = o.aisle,
    reach = -select(2, station:bounds()) - desk.depth / 2,
  }
  local site = site_of(plan, area, needs, rules.figures())
  local layout, why = choose(site, Trial.new(site, parts), o.most)
  local from_world = convert(world, holder)
  holder:draw(function()
    for i, each in ipairs(stations.in_reading_order(site, layout, area.at:inverse())) do
      place(station, from_world * each.at, { name = o.name and o.name .. i })
    end
  end)
  return #layout, why
end

-- From stranded seats to findings: one for each cause, at the things that make it.
local sealed_rooms = require "office.sealed"
local shapes = require "office.shapes"
local units = require "office.units"
local walk = require "office.walk"
local wording = require "office.wording"

local causes = {}

-- Seats with no way at all are sorted into this many enclosures, and the last takes the rest.
local MOST_ENCLOSURES = 16

---A gap that is too narrow or, without one, an enclosure.
---@class Cause
---@field gap? Edge
---@field [integer] Stranded

---@param plan Plan
---@param cases Stranded[] that have no way
---@param found Cause[] gains them
local function add_enclosures(plan, cases, found)
  for round = 1, MOST_ENCLOSURES do
    if not cases[1] then return end
    local starts, cause, rest = {}, {}, {}
    for i, case in ipairs(cases) do starts[i] = walk.start(plan, case.seat) end
    local ways = cases[2] and walk.floor(plan):ways(starts, starts[1], { obstacles = walk.obstacles(plan) })
    for i, case in ipairs(cases) do
      table.insert((i == 1 or ways[i] or round == MOST_ENCLOSURES) and cause or rest, case)
    end
    found[#found + 1], cases = cause, rest
  end
end

---Seats in a room that has no way in are left to `access`.
---@param plan Plan
---@param cases Stranded[]
---@return Cause[]
function causes.group(plan, cases)
  local found, by_gap, enclosed, sealed = {}, {}, {}, cases[1] and sealed_rooms(plan)
  for _, case in ipairs(cases) do
    if case.gap then
      if not by_gap[case.gap] then
        by_gap[case.gap] = { gap = case.gap }
        found[#found + 1] = by_gap[case.gap]
      end
      table.insert(by_gap[case.gap], case)
    elseif not sealed[plan:room_at(case.seat.x, case.seat.y) or plan] then
      enclosed[#enclosed + 1] = case
    end
  end
  add_enclosures(plan, enclosed, found)
  return found
end

---What the rule `route` finds, which the others then leave to it.
---@param plan Plan
---@param figures Figures
---@return Cause[]
function causes.of_route(plan, figures)
  if figures.route and not plan.route_causes then
    local seats, starts = walk.seats(plan)
    plan.route_causes = causes.group(plan, walk.stranded(plan, seats, walk.ways(plan, starts, figures.route)))
  end
  return plan.route_causes or {}
end

---What stands at a point on the edge of the floor: furniture, a column, or else the nearest wall's owner.
---@param plan Plan
---@param x number
---@param y number
---@param strips? Grid the spaces behind desks, where those count
---@return Found, "thing"|"strip"|"wall"
local function thing_at(plan, x, y, strips)
  local reach = 10 * plan.slack
  for _, grid in ipairs { plan.items, plan.solids, strips } do
    for _, thing in ipairs(grid:near(x, y, reach)) do
      for _, edge in ipairs((thing.desk or thing.spec and thing.blocks ~= false) and shapes.edges(thing.points, true)
        or {}) do
        if shapes.nearest(edge, x, y) < reach then return thing.desk or thing, thing.desk and "strip" or "thing" end
      end
    end
  end
  local near, best, least = plan.walls:near(x, y, plan.metre), nil, math.huge
  for _, wall in ipairs(near[1] and near or plan.walls.things) do
    local distance = shapes.nearest(wall, x, y)
    if distance < least then best, least = wall.owner, distance end
  end
  return best, "wall"
end

---The things that make a gap. The first is the one to blame: furniture before walls, and the later piece.
---@param plan Plan
---@param gap Edge
---@param strips? Grid
---@return Found first, Found second, string words
function causes.sides(plan, gap, strips)
  local sides = { { thing_at(plan, gap.ax, gap.ay, strips) }, { thing_at(plan, gap.bx, gap.by, strips) } }
  local function rank(side) return side[2] == "wall" and -1 or side[1].order or 0 end
  if rank(sides[2]) > rank(sides[1]) then sides = { sides[2], sides[1] } end
  local words = {}
  for i, side in ipairs(sides) do
    words[i] = side[2] == "wall" and "a wall"
      or (side[2] == "strip" and "the space behind " or "") .. wording.blamed(side[1], sides[1][1])
  end
  return sides[1][1], sides[2][1], ("at %s, between %s"):format(
    units.place((gap.ax + gap.bx) / 2, (gap.ay + gap.by) / 2),
    sides[1][2] == "wall" and "two walls" or table.concat(words, " and "))
end

---Whether `route` reports this gap, or its twin at the other end of the same two things.
---@param plan Plan
---@param figures Figures
---@param gap Edge
---@return boolean
function causes.is_route_gap(plan, figures, gap)
  local a, b = causes.sides(plan, gap)
  for _, cause in ipairs(causes.of_route(plan, figures)) do
    if cause.gap and math.abs(cause.gap.length - gap.length) < 10 * plan.slack then
      local c, d = causes.sides(plan, cause.gap)
      if a == c and b == d or a == d and b == c then return true end
    end
  end
  return false
end

---@param plan Plan
---@param figures Figures
---@param found Cause[]
---@return Cause[] those that `route` does not report
function causes.besides_route(plan, figures, found)
  local kept, enclosed = {}, {}
  for _, cause in ipairs(found[1] and causes.of_route(plan, figures) or {}) do
    for _, case in ipairs(cause.gap and {} or cause) do enclosed[case.seat] = true end
  end
  for _, cause in ipairs(found) do
    local told = cause.gap and causes.is_route_gap(plan, figures, cause.gap)
    for _, item in ipairs(cause.gap and {} or plan.items:meeting(cause[1].seat)) do told = told or enclosed[item] end
    if not told then kept[#kept + 1] = cause end
  end
  return kept
end

---@param plan Plan
---@param say Say
---@param found Cause[]
---@param width number that is needed
---@param strips? Grid given when it is desks that are stranded: the spaces behind them
function causes.report(plan, say, found, width, strips)
  for _, cause in ipairs(found) do
    local spots, longest, gap = {}, cause[1], cause.gap
    for i, case in ipairs(cause) do
      spots[2 * i - 1], spots[2 * i] = case.seat.x, case.seat.y
      if gap and case.way.length > longest.way.length then longest = case end
    end
    local first, many = wording.named(cause[1].seat), ("%d %s"):format(#cause, strips and "desks" or "seats")
    if gap then
      local culprit, _, where = causes.sides(plan, gap, strips)
      local measured = format_length(gap.length)
      say(culprit or longest.seat, ("the way out from %s narrows to %s %s, and needs %s"):format(
        cause[2] and many or "the " .. first, measured, where, format_length(width)),
        { at = { gap.ax, gap.ay, gap.bx, gap.by }, label = measured, ways = { longest.way.points }, spots = spots })
    else
      say(cause[1].seat, ("%s has no way to an exit%s, and needs one %s wide%s"):format(first,
        strips and strips.things[1] and " that stays out of the space behind other desks" or "", format_length(width),
        cause[2] and "; " .. many .. " are cut off there" or ""), { at = cause[1].seat.points, spots = spots })
    end
  end
end

return causes

-- The rules on getting in and out: `access` to rooms, `route`, `aisle` and `travel`.
local Grid = require "office.grid"
local causes = require "office.causes"
local measures = require "office.measures"
local sealed_rooms = require "office.sealed"
local shapes = require "office.shapes"
local travel = require "office.travel"
local walk = require "office.walk"
local wording = require "office.wording"

---@type table<string, Check>
local checks = {}

function checks.access(plan, say)
  local sealed = sealed_rooms(plan)
  for _, room in ipairs(plan.rooms.things) do
    local items, spots = sealed[room] and plan:items_in(room) or {}, {}
    for _, item in ipairs(items) do
      if item.spec.seats then table.move({ item.x, item.y }, 1, 2, #spots + 1, spots) end
    end
    if items[1] then
      say(room, ("'%s' is furnished and has no way in; it needs a door that leads out"):format(wording.room(room)),
        { at = room.points, spots = spots[1] and spots })
    end
  end
end

function checks.route(plan, say, figures)
  if not figures.route then return end
  causes.report(plan, say, causes.of_route(plan, figures), figures.route)
end

---Points just outside the three open sides of the space behind a desk.
---@param plan Plan
---@param strip Outline
---@return number[]
local function around(plan, strip)
  local points, out, width, depth = {}, 100 * plan.slack, strip.width, strip.depth
  for share = 0.1, 0.95, 0.2 do
    table.move({ share * width, depth + out, -out, share * depth, width + out, share * depth }, 1, 6, #points + 1,
      points)
  end
  return strip.frame:apply_all(points)
end

---Whether a desk's own space may be what stops it: that is at a door, or at the way's narrowest place.
---@param plan Plan
---@param strip Outline
---@param way Way|false
---@param width number
---@return boolean
local function is_in_own_way(plan, strip, way, width)
  for _, door in ipairs(plan:doors()) do
    if not shapes.apart(strip, door, -width) then return true end
  end
  return way and not shapes.apart(strip, shapes.outline(way.narrowest), -10 * plan.slack)
end

---The way from each desk that stays out of the space behind the others. Most are settled with all those
---spaces closed, by one point behind their own; the rest by points all round it; and a few one by one.
---@param plan Plan
---@param strips Outline[] each with its `desk`
---@param width number
---@return (Way|false)[]
local function ways_past(plan, strips, width)
  local obstacles, starts = walk.obstacles(plan), {}
  local first = #obstacles
  for i, strip in ipairs(strips) do
    obstacles[first + i] = strip.points
    starts[i] = { strip.frame:apply(strip.width / 2, strip.depth + 100 * plan.slack) }
  end
  local options = { obstacles = obstacles, gates = walk.gaps(plan, width, obstacles), strict = true }
  local ways, unsettled = walk.ways(plan, starts, width, options), {}
  starts = {}
  for i, way in ipairs(ways) do
    if not way or way.narrowest then unsettled[#starts + 1], starts[#starts + 1] = i, around(plan, strips[i]) end
  end
  for k, way in ipairs(walk.ways(plan, starts, width, options)) do
    local i = unsettled[k]
    if (not way or way.narrowest) and is_in_own_way(plan, strips[i], way, width) then
      obstacles[first + i] = {}
      local start = around(plan, strips[i])
      table.move(walk.start(plan, strips[i].desk), 1, 2, #start + 1, start)
      way = walk.ways(plan, { start }, width, { obstacles = obstacles, strict = true })[1]
      obstacles[first + i] = strips[i].points
    end
    ways[i] = way
  end
  return ways
end

function checks.aisle(plan, say, figures)
  if not figures.aisle then return end
  local desks, starts, strips = {}, {}, Grid.new(4 * plan.metre)
  for _, desk in ipairs(plan.items.things) do
    if desk.spec.front then
      desks[#desks + 1] = desk
      if figures.behind_desk then
        local strip, at, width = measures.strip_behind(desk, figures.behind_desk)
        strip.desk, strip.frame, strip.width, strip.depth = desk, at, width, figures.behind_desk
        strips:add(strip)
      else
        starts[#desks] = walk.start(plan, desk)
      end
    end
  end
  local ways = figures.behind_desk and ways_past(plan, strips.things, figures.aisle)
    or walk.ways(plan, starts, figures.aisle, { strict = true })
  local found = causes.besides_route(plan, figures, causes.group(plan, walk.stranded(plan, desks, ways)))
  causes.report(plan, say, found, figures.aisle, strips)
end

---Seats that are too far are reported once for each room, at the furthest.
function checks.travel(plan, say, figures)
  if not figures.travel then return end
  local seats, ways = travel.of_seats(plan)
  local groups, by_room = {}, {}
  for i, way in ipairs(ways) do
    if way and not way.narrowest and way.length > figures.travel + plan.slack then
      local room = plan:room_at(seats[i].x, seats[i].y) or plan
      if not by_room[room] then
        by_room[room] = { spots = {}, furthest = i }
        groups[#groups + 1] = by_room[room]
      end
      local group = by_room[room]
      table.move({ seats[i].x, seats[i].y }, 1, 2, #group.spots + 1, group.spots)
      if way.length > ways[group.furthest].length + plan.slack then group.furthest = i end
    end
  end
  for _, group in ipairs(groups) do
    local seat, way, count = seats[group.furthest], ways[group.furthest], #group.spots // 2
    local distance = format_length(way.length)
    say(seat, ("%s is %s from an exit, and may be %s at most%s"):format(wording.named(seat), distance,
      format_length(figures.travel), count > 1 and ("; it is the furthest of %d seats that are too far"):format(count)
      or ""), { at = seat.points, label = distance, ways = { way.points }, spots = group.spots })
  end
  local shut_in = causes.group(plan, walk.stranded(plan, seats, ways))
  causes.report(plan, say, causes.besides_route(plan, figures, shut_in), travel.NARROWEST * plan.metre)
end

return checks

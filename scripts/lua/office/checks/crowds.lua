-- The rules that go by the number of people: `exits` and `capacity`.
local causes = require "office.causes"
local count_people = require "office.people"
local shapes = require "office.shapes"
local travel = require "office.travel"
local walk = require "office.walk"
local wording = require "office.wording"

---@type table<string, Check>
local checks = {}

---@param count number
---@return integer
local function whole(count)
  return math.ceil(count - 1e-6)
end

---@param count integer
---@return string
local function people(count)
  return count == 1 and "1 person" or count .. " people"
end

---@param plan Plan
---@param figures Figures
---@return Party[]
local function parties_of(plan, figures)
  plan.parties = plan.parties or count_people(plan, figures)
  return plan.parties
end

---The two points of a list that are furthest apart.
---@param points number[]
---@return Edge
local function diagonal(points)
  local most, a, b = -1, 1, 1
  for i = 1, #points, 2 do
    for k = i + 2, #points, 2 do
      local square = (points[i] - points[k]) ^ 2 + (points[i + 1] - points[k + 1]) ^ 2
      if square > most then most, a, b = square, i, k end
    end
  end
  return shapes.edge(points[a], points[a + 1], points[b], points[b + 1])
end

---@param plan Plan
---@param say Say
---@param figures Figures
---@param floor Region all that its doors connect
---@param indoors Region
local function check_exits(plan, say, figures, floor, indoors)
  local count, needed, exits, middles = 0, 1, {}, {}
  for _, party in ipairs(parties_of(plan, figures)) do
    if floor:contains(party.x, party.y) then count = count + party.count end
  end
  for _, from in ipairs(figures.exits) do needed = needed + (whole(count) >= from and 1 or 0) end
  local all, points = walk.exits(plan)
  for i, door in ipairs(all) do
    local x, y = points[2 * i - 1], points[2 * i]
    if floor:contains(x, y) and door.clear[2] > door.clear[1] then
      exits[#exits + 1] = door
      middles[2 * #exits - 1], middles[2 * #exits] = x, y
    end
  end
  -- With no exit at all, its seats have no way out, which other rules say.
  if needed == 1 or not exits[1] then return end
  if #exits < needed then
    return say(exits[1], ("the floor has %d exit%s for %s, and needs %d"):format(#exits, exits[2] and "s" or "",
      people(whole(count)), needed), { at = exits[1].points })
  end
  if not figures.exits_apart then return end
  local inside, apart = {}, diagonal(middles)
  for _, ring in ipairs(floor:intersect(indoors):outlines()) do
    if shapes.area(ring) > 0 then table.move(ring, 1, #ring, #inside + 1, inside) end
  end
  local across = diagonal(inside).length
  if apart.length < figures.exits_apart * across - plan.slack then
    local measured = format_length(apart.length)
    say(exits[#exits], ("the exits for %s are %s apart, and need %s on a floor that is %s across"):format(
      people(whole(count)), measured, format_length(figures.exits_apart * across), format_length(across)),
      { at = { apart.ax, apart.ay, apart.bx, apart.by }, label = measured })
  end
end

function checks.exits(plan, say, figures)
  if not figures.exits then return end
  local indoors = walk.enclosed(plan):subtract(plan:solid())
  for _, floor in ipairs(walk.floor(plan):parts()) do check_exits(plan, say, figures, floor, indoors) end
end

---@param capacity Capacity
---@param count integer
---@param kind "route"|"door"
---@return number
local function width_for(capacity, count, kind)
  local last = { people = 0, route = 0, door = 0 }
  for _, row in ipairs(capacity) do
    if count <= row.people then return row[kind] end
    last = row
  end
  return last[kind] + (count - last.people) * (capacity.each or 0)
end

---A door or a gap, and who goes through it.
---@class Flow
---@field gate number[] with its `door`, if it is one
---@field count number
---@field users integer[] among the parties
---@field order integer

---People take their shortest way, of those that are wide enough for one of them.
---@param plan Plan
---@param figures Figures
---@param parties Party[]
---@return Flow[], (Way|false)[]
local function flows_of(plan, figures, parties)
  local starts, total, obstacles, exits = {}, 0, walk.obstacles(plan), {}
  for i, party in ipairs(parties) do starts[i], total = party.start, total + party.count end
  local least = math.max(figures.route or 0, width_for(figures.capacity, 1, "route"), travel.NARROWEST * plan.metre)
  local gates = walk.gaps(plan, math.max(least, width_for(figures.capacity, whole(total), "route")), obstacles)
  for _, door in ipairs(plan:doors()) do
    local gate = door.frame:apply_all { door.clear[1], 0, door.clear[2], 0 }
    gate.door, gate.width = door, least
    table.insert(door.spec.exit and exits or gates, gate)
  end
  local flows, by_gate = {}, {}
  local ways = walk.ways(plan, starts, least, { obstacles = obstacles, gates = gates })
  for i, way in ipairs(ways) do
    if way then table.insert(way.gates, exits[way.goal]) end
    for _, gate in ipairs(way and way.gates or {}) do
      local flow = by_gate[gate]
      if not flow then
        flow = { gate = gate, count = 0, users = {}, order = #flows + 1 }
        by_gate[gate], flows[#flows + 1] = flow, flow
      end
      local users = flow.users
      if users[#users] ~= i then users[#users + 1], flow.count = i, flow.count + parties[i].count end
    end
  end
  return flows, ways
end

---Whether all who use a gap sit right beside it, and can squeeze through.
---@param plan Plan
---@param gap Edge
---@param spots number[]
---@return boolean
local function is_squeeze(plan, gap, spots)
  for i = 1, #spots, 2 do
    if shapes.nearest(gap, spots[i], spots[i + 1]) > walk.LAST_STRETCH * plan.metre then return false end
  end
  return gap.length >= walk.SQUEEZE * plan.metre
end

---@param thing Found
---@return boolean
local function is_walls(thing)
  return thing.spec.thickness ~= nil or thing.spec.kind == "building"
end

---A passage between the same two things is reported once, where it falls furthest short.
function checks.capacity(plan, say, figures)
  if not figures.capacity then return end
  local parties, short, told = parties_of(plan, figures), {}, {}
  local flows, ways = flows_of(plan, figures, parties)
  for _, flow in ipairs(flows) do
    flow.edge = shapes.edge(table.unpack(flow.gate))
    flow.needed = width_for(figures.capacity, whole(flow.count), flow.gate.door and "door" or "route")
    flow.lack = math.floor((flow.needed - flow.edge.length) / (walk.TOLERANCE * plan.metre))
    if flow.lack > 0 then short[#short + 1] = flow end
  end
  table.sort(short, function(a, b)
    if a.lack ~= b.lack then return a.lack > b.lack end
    return a.count > b.count or a.count == b.count and a.order > b.order
  end)
  for _, flow in ipairs(short) do
    local spots, longest, door, edge = {}, ways[flow.users[1]], flow.gate.door, flow.edge
    for k, i in ipairs(flow.users) do
      spots[2 * k - 1], spots[2 * k] = parties[i].x, parties[i].y
      if ways[i].length > longest.length then longest = ways[i] end
    end
    local measured, count, needed = format_length(edge.length), people(whole(flow.count)), format_length(flow.needed)
    local marks = { at = { table.unpack(flow.gate) }, label = measured, ways = { longest.points }, spots = spots }
    if door then
      say(door, ("%s is %s wide, and needs %s for %s"):format(wording.the(door), measured, needed, count), marks)
    elseif not is_squeeze(plan, edge, spots) and not causes.is_route_gap(plan, figures, edge) then
      local a, b, where = causes.sides(plan, edge)
      -- A corridor's walls belong to the many rooms along it.
      local room = is_walls(a) and plan:room_at((edge.ax + edge.bx) / 2, (edge.ay + edge.by) / 2)
      a, b = room or a, (room or is_walls(b)) and plan or b
      told[a] = told[a] or {}
      if not told[a][b] then
        told[a][b] = true
        say(a, ("the way out narrows to %s %s, and needs %s for %s"):format(measured, where, needed, count), marks)
      end
    end
  end
end

return checks

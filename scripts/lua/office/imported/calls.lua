-- The calls for an imported plan. Like the other building calls, each checks its arguments and leaves a marker.
local args = require "office.args"
local labels = require "office.labels"
local markers = require "office.building"
local memo = require("panto").memo
local survey = require "office.survey"
local units = require "office.units"

local calls = {}

-- Only a run that has something to find pays for loading these.
local function find(...) return require "office.imported.find"(...) end
local function leaks(...) return require "office.imported.leaks"(...) end

---A name or a list of them, as a line each.
---@type Reader
local function layer_names(value, what)
  if type(value) == "string" then return value end
  if type(value) ~= "table" or next(value) and not value[1] then
    error(('%s must be a list of layers, such as { "A-WALL" }'):format(what))
  end
  for _, name in ipairs(value) do args.string(name, what .. ": each layer") end
  return table.concat(value, "\n")
end

---How a drawing is stretched to metres. Moves, turns and mirrors are left out, so that they need no new search.
---@param cad Node
---@return number xx, number xy, number yy
local function stretch_of(cad)
  local at, metre = convert(cad, survey.root(cad)), units.metres(1)
  local ux, uy = at:apply_vector(1, 0)
  local vx, vy = at:apply_vector(0, 1)
  local size = math.sqrt(ux * ux + uy * uy)
  if at:determinant() == 0 then error "office.building: the drawing is squashed flat" end
  local function rounded(value) return tonumber(("%.9e"):format(value / metre)) end
  local shear = (ux * vx + uy * vy) / size
  return rounded(size), math.abs(shear) > 1e-9 * size and rounded(shear) or 0,
    rounded(math.abs(at:determinant()) / size)
end

---Finds the walls, columns, doors and windows of an imported plan, for `room_at` and the rules.
---@param cad Node as `place` returns
---@param options? { walls?: string|string[], doors?: string|string[], windows?: string|string[] } their layers
---@return Node
function calls.building(cad, options)
  if getmetatable(cad) ~= "node" then
    error('office.building: it needs a drawing that has been placed, as in place(import "floor.dxf", 0, 0)')
  end
  local o = args.options("office.building", options,
    { walls = { layer_names }, doors = { layer_names }, windows = { layer_names } })
  local xx, xy, yy = stretch_of(cad)
  local found = memo(find, cad, xx, xy, yy, o.walls, o.doors, o.windows)
  if found.is_plain and cad.symbol then survey.pass_over(cad.symbol) end
  local marker = survey.mark({ kind = "building", found = found })
  local function follow() marker:set { transform = convert(cad, marker.parent) * found.frame } end
  follow()
  -- A part of a symbol cannot be watched, nor moved; and the marker may be gone before the drawing is.
  pcall(cad.watch, cad, function(change) return change == "set" and pcall(follow) end)
  return marker:draw(function()
    for _, wall in ipairs(found.walls) do
      frame { locked = true, handles = { corners = { table.unpack(wall, 1, 4) }, width = wall[5] } }
    end
  end)
end

---A line that closes a room and blocks nobody.
---@param points Outlined
---@return Node
function calls.divide(points)
  local spec = { kind = "divide", points = args.outline(points, "office.divide: the points") }
  if #spec.points < 4 then error "office.divide: it needs 2 different points or more" end
  return survey.mark(spec, { corners = getmetatable(points) == "curve" and points or spec.points })
end

---Makes an exit of the door that is nearest to a point.
---@param x Length
---@param y Length
---@return Node
function calls.exit(x, y)
  local spec = { kind = "exit", x = args.length(x, "office.exit: x"), y = args.length(y, "office.exit: y") }
  local a = units.metres(0.2)
  return survey.mark(spec, { body = { -a, -a, a, -a, a, a, -a, a } }, translate(spec.x, spec.y))
end

---@param name string
---@param enclosure Enclosure
---@param to_here Transform
---@param to_root Transform
local function refuse(name, enclosure, to_here, to_root)
  local x, y = to_root:apply(enclosure.x, enclosure.y)
  local function fail(at, label, message, ...)
    report("room", "office.room_at: " .. message:format(...),
      { at = at, label = label, spots = { x, y }, fatal = true })
  end
  local place = units.place(to_here:apply(enclosure.x, enclosure.y))
  if enclosure:is_in_wall() then
    fail({ x, y }, "in a wall", "%s is in a wall, a column or a doorway; give a point inside '%s'", place, name)
  elseif enclosure:is_on_cut() then
    fail({ x, y }, "on a line", "%s is on a dividing line or a wall; give a point inside '%s'", place, name)
  end
  local gaps = leaks(enclosure)
  if not gaps[1] then
    fail({ x, y }, "outside", "%s is outside the building; give a point inside '%s'", place, name)
  end
  local ends = { gaps[1].ax, gaps[1].ay, gaps[1].bx, gaps[1].by }
  local ax, ay, bx, by = table.unpack(to_here:apply_all(ends))
  local from, to, others = units.place(ax, ay), units.place(bx, by), {}
  for i = 2, #gaps do
    others[i - 1] = units.place(to_here:apply((gaps[i].ax + gaps[i].bx) / 2, (gaps[i].ay + gaps[i].by) / 2))
  end
  fail(to_root:apply_all(ends), "leak", "'%s' leaks to the outside between %s and %s%s; close that with "
    .. "office.divide { %s, %s } before this line, or see that no wall is left out by its layer or by `area`",
    name, from, to, others[1] and ", and also at " .. table.concat(others, " and ") or "",
    from:sub(2, -2), to:sub(2, -2))
end

---The buildings so far, and the lines that part rooms.
---@type { root: Node, revision: integer, buildings: Found[], lines: Found[] }?
local last

---@param root Node
---@return Found[] buildings, Found[] lines
local function so_far(root)
  if not (last and last.revision == survey.revision and last.root == root) then
    last = { root = root, revision = survey.revision, buildings = {}, lines = {} }
    for _, found in ipairs(survey.below(root)) do
      local kind = found.at:determinant() ~= 0 and found.spec.kind
      if kind == "building" then table.insert(last.buildings, found) end
      if kind == "divide" or kind == "wall" or kind == "room" and not found.spec.holes then
        table.insert(last.lines, found)
      end
    end
  end
  return last.buildings, last.lines
end

---The building that has a floor around a point; or else the one that is nearest.
---@param root Node
---@param x number
---@param y number
---@return Enclosure, Space?, Transform to_root
local function look_around(root, x, y)
  local Enclosure, buildings, own = require "office.imported.enclosure", so_far(root)
  if not buildings[1] then error "office.room_at: there is no imported plan yet; call office.building first" end
  local best, to_root, least = nil, nil, math.huge
  for _, building in ipairs(buildings) do
    local undo, cuts = building.at:inverse(), {}
    for _, line in ipairs(own) do
      Enclosure.cut((undo * line.at):apply_all(line.spec.points), line.spec.kind == "room", cuts)
    end
    local enclosure = Enclosure.new(building.spec.found, cuts, undo:apply(x, y))
    local floor, away = enclosure:floor(), enclosure:is_in_wall() and 0 or enclosure.x ^ 2 + enclosure.y ^ 2
    if floor then return enclosure, floor, building.at end
    if not best or away < least then best, to_root, least = enclosure, building.at, away end
  end
  return best, nil, to_root
end

---The room around a point of an imported plan. It goes by the dividing lines and the walls so far.
---@param name string
---@param x Length
---@param y Length
---@param options? { floor?: Paint, label?: false|Length[] }
---@return Room
function calls.room_at(name, x, y, options)
  local spec = markers.room_options("office.room_at", options)
  if options and options.wall then error "office.room_at: it takes no `wall`, as its walls are the drawing's" end
  spec.kind, spec.name = "room", args.string(name, "office.room_at: the name")
  x, y = args.length(x, "office.room_at: x"), args.length(y, "office.room_at: y")
  local here = frame()
  local root = survey.root(here)
  local from_here = convert(here, root)
  here:remove()
  local enclosure, floor, to_root = look_around(root, from_here:apply(x, y))
  local to_here = from_here:inverse() * to_root
  if not floor then refuse(name, enclosure, to_here, to_root) end
  spec.points, spec.holes, spec.thickness = to_here:apply_all(floor.points), {}, 0
  for i, hole in ipairs(floor.holes) do spec.holes[i] = to_here:apply_all(hole) end
  labels.give_handle(survey.mark(spec, { corners = spec.points, closed = true }), spec)
  last.revision = survey.revision
  return markers.as_room(spec)
end

return calls

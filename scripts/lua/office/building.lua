-- The calls that describe the building. Each checks its arguments and leaves a marker.
local args = require "office.args"
local bends = require "office.bends"
local labels = require "office.labels"
local plans = require "office.plans"
local shapes = require "office.shapes"
local survey = require "office.survey"
local units = require "office.units"

local building = {}

---@class Room
---@field name string
---@field package spec Spec
local Room = {}
Room.__index = Room

---The area inside the faces of the walls so far, in the sheet's units squared.
---@return number
function Room:area()
  if getmetatable(self) ~= Room then error "room.area: call this on a room with a colon, not a dot" end
  return plans.building(self.spec):find_room(self.spec):area()
end

---@param a Edge
---@param b Edge
---@return number?, number? the point where they cross or touch
local function meeting(a, b)
  local slack, sine = 1e-9 * (a.length + b.length), a.ux * b.uy - a.uy * b.ux
  local along = math.abs(sine) > 1e-9 and ((b.ax - a.ax) * b.uy - (b.ay - a.ay) * b.ux) / sine or 0
  for _, p in ipairs { { a.ax + along * a.ux, a.ay + along * a.uy }, { b.ax, b.ay }, { b.bx, b.by } } do
    if shapes.nearest(a, p[1], p[2]) <= slack and shapes.nearest(b, p[1], p[2]) <= slack then return p[1], p[2] end
  end
end

---@param call string
---@param name string
---@param points number[]
local function check_simple(call, name, points)
  local edges = shapes.edges(points, true)
  for i = 1, #edges - 2 do
    for j = i + 2, i == 1 and #edges - 1 or #edges do
      local a, b = edges[i], edges[j]
      local x, y
      if a.x0 <= b.x1 and b.x0 <= a.x1 and a.y0 <= b.y1 and b.y0 <= a.y1 then x, y = meeting(a, b) end
      if x then
        error(("%s: '%s' crosses itself at %s; list its corners in order"):format(call, name, units.place(x, y)))
      end
    end
  end
  if #edges < 3 or math.abs(shapes.area(points)) <= 1e-9 * edges[1].length ^ 2 then
    error(("%s: '%s' has no area; it needs 3 corners or more, not in a line"):format(call, name))
  end
end

---No thickness is a hairline, which the rules still see.
---@type Reader
local function thickness(value, what)
  return value == 0 and units.metres(0.004) or args.size(value, what)
end

---Less a last corner that repeats the first.
---@param points number[]
---@return number[]
local function corners_of_room(points)
  local repeats = points[1] == points[#points - 1] and points[2] == points[#points]
  return repeats and table.move(points, 1, #points - 2, 1, {}) or points
end

---False for none, or where it goes.
---@type Reader
local function label(value, what)
  if value == false then return false end
  local point = type(value) == "table" and #value == 2 and args.points({ value }, what)
  return point or error(("%s must be false or a point such as { 2, 3 }"):format(what))
end

---The outline as a curve, if it was given as one and is not straight throughout.
---@param outline Outlined
---@param closed boolean
---@return Curve?
local function curve_of(outline, closed)
  local data = type(outline) == "userdata" and curve(outline):data()
  if not (data and data:find "[ACQ]") then return nil end
  return closed and not data:find "Z" and curve(data .. " Z") or curve(outline)
end

---@param call string
---@param options any
---@return table
function building.room_options(call, options)
  return args.options(call, options, {
    wall = { thickness, units.usual("0.1m", "4in") }, floor = { args.paint }, label = { label },
  })
end

---What a script holds of a room or a zone.
---@param spec Spec
---@return Room
function building.as_room(spec)
  return setmetatable({ name = spec.name, spec = spec }, Room)
end

---A room, with walls on these centre lines.
---@param name string
---@param points Outlined
---@param options? { wall?: Length, floor?: Paint, label?: false|Length[] }
---@return Room
function building.room(name, points, options)
  local spec = building.room_options("office.room", options)
  spec.kind, spec.name = "room", args.string(name, "office.room: the name")
  spec.points, spec.thickness = args.outline(points, "office.room: the corners"), spec.wall
  check_simple("office.room", name, spec.points)
  spec.curve = curve_of(points, true)
  local marker = survey.mark(spec,
    { corners = spec.curve or corners_of_room(spec.points), closed = true, width = spec.wall })
  labels.give_handle(marker, spec)
  return building.as_room(spec)
end

---An area with no walls. Nothing may stand in a `clear` one.
---@param name string
---@param points Outlined
---@param options? { floor?: Paint, clear?: boolean, label?: false|Length[] }
---@return Room
function building.zone(name, points, options)
  local spec = args.options("office.zone", options, {
    floor = { args.paint }, clear = { args.boolean, false }, label = { label },
  })
  spec.kind, spec.name = "zone", args.string(name, "office.zone: the name")
  spec.points = args.outline(points, "office.zone: the corners")
  check_simple("office.zone", name, spec.points)
  spec.curve = curve_of(points, true)
  local marker = survey.mark(spec, { corners = spec.curve or corners_of_room(spec.points), closed = true })
  labels.give_handle(marker, spec)
  return building.as_room(spec)
end

---A wall along these points.
---@param points Outlined
---@param options? { thickness?: Length, glass?: boolean }
---@return Node
function building.wall(points, options)
  local spec = args.options("office.wall", options, {
    thickness = { thickness, units.usual("0.1m", "4in") }, glass = { args.boolean },
  })
  spec.kind, spec.points = "wall", args.outline(points, "office.wall: the points")
  if #spec.points < 4 then error "office.wall: a wall needs 2 different points or more" end
  spec.curve = curve_of(points, false)
  if spec.curve then
    -- A curve that encloses little gives far more points than the rules need.
    local _, _, w, h = spec.curve:bounds()
    spec.points = bends.thinned(spec.points, 1e-4 * math.max(w, h))
  end
  return survey.mark(spec, { corners = spec.curve or spec.points, width = spec.thickness })
end

---@param kind string
---@param x Length
---@param y Length
---@param options any
---@param known table
---@return Spec
local function spec_at(kind, x, y, options, known)
  local call = "office." .. kind
  local spec = args.options(call, options, known)
  spec.kind, spec.x, spec.y = kind, args.length(x, call .. ": x"), args.length(y, call .. ": y")
  return spec
end

---Its body comes later, when its wall is known.
---@param spec Spec
---@return Node
local function mark_opening(spec)
  return survey.mark(spec, { attached = true }, translate(spec.x, spec.y))
end

---A column. It is square unless it has a `depth`, or is `round`.
---@param x Length
---@param y Length
---@param options? { width?: Length, depth?: Length, round?: boolean }
---@return Node
function building.column(x, y, options)
  local spec = spec_at("column", x, y, options, {
    width = { args.size, units.usual("0.4m", "16in") }, depth = { args.size },
    round = { args.boolean, false },
  })
  local a, b = spec.width / 2, (spec.depth or spec.width) / 2
  return survey.mark(spec, { body = shapes.box(-a, -b, a, b) }, translate(spec.x, spec.y))
end

---A door, centred on the nearest point of a wall.
---@param x Length
---@param y Length
---@param options? DoorOptions
---@return Node
function building.door(x, y, options)
  local double = type(options) == "table" and options.style == "double"
  return mark_opening(spec_at("door", x, y, options, {
    width = { args.size, double and units.usual("1.6m", "72in") or units.usual("0.9m", "36in") },
    hinge = { args.one_of("left", "right"), "left" },
    swing = { args.one_of("in", "out"), "in" },
    style = { args.one_of("single", "double", "sliding", "open"), "single" },
    exit = { args.boolean, false },
  }))
end

---@class DoorOptions
---@field width? Length the clear width
---@field hinge? "left"|"right" as seen from the side that it swings to
---@field swing? "in"|"out" `in` is into the first room that has this wall
---@field style? "single"|"double"|"sliding"|"open"
---@field exit? boolean

---A window, centred on the nearest point of a wall.
---@param x Length
---@param y Length
---@param options? { width?: Length }
---@return Node
function building.window(x, y, options)
  return mark_opening(spec_at("window", x, y, options, { width = { args.size, units.usual("1.2m", "48in") } }))
end

---The true length between two points, drawn `offset` to the left of them.
---@param x1 Length
---@param y1 Length
---@param x2 Length
---@param y2 Length
---@param options? { offset?: Length }
---@return Node
function building.dimension(x1, y1, x2, y2, options)
  local spec = args.options("office.dimension", options, { offset = { args.length, 0 } })
  spec.kind, spec.points = "dimension", args.points({ { x1, y1 }, { x2, y2 } }, "office.dimension")
  if #spec.points < 4 then error "office.dimension: the two points are the same" end
  local edge, offset, mm = shapes.edge(table.unpack(spec.points)), spec.offset, units.on_paper(1)
  -- The body takes in the figures. On the wall itself it would be in the way of that.
  local low, high = offset < 0 and -3.5 * mm or -mm, offset < 0 and mm or 3.5 * mm
  local body = shapes.box(0, offset == 0 and mm or low, edge.length, high)
  return survey.mark(spec, { corners = { 0, -offset, edge.length, -offset }, body = body },
    shapes.along(edge) * translate(0, offset))
end

return building

-- What is built in: stairs, lifts, toilets and basins. As with furniture, each call returns a symbol that is
-- centred on its footprint and is used from -y, and bodies draw in metres.
local items = require "office.items"
local theme = require "office.theme"
local units = require "office.units"

local fixtures = {}

-- In metres: the depth of a tread, and the narrowest stair that has room for two flights.
local GOING, TWO_FLIGHTS = 0.28, 1.9

---Its name is its role too.
---@param name string
---@param options? Size
---@param width string[] the usual metric and imperial ones
---@param depth string[]
---@param body fun(a: number, b: number)
---@return Symbol
local function fixture(name, options, width, depth, body)
  local spec = items.sized(name, options, units.usual(table.unpack(width)), units.usual(table.unpack(depth)))
  spec.role = name
  return items.piece(spec, body)
end

---The line of travel: from a dot on the first step to an arrow on the last.
---@param points number[]
local function way_up(points)
  local n = #points
  local x, y = points[n - 1], points[n]
  local back = y > points[n - 2] and -0.2 or 0.2
  polyline(points, { fill = "none" })
  circle(points[1], points[2], 0.05, { fill = theme.ink })
  polygon({ x, y, x - 0.07, y + back, x + 0.07, y + back }, { fill = theme.ink })
end

---@param x0 number
---@param x1 number
---@param y0 number
---@param y1 number
local function treads(x0, x1, y0, y1)
  local count = math.min(math.max(math.floor((y1 - y0) / GOING + 0.5), 1), 100)
  for i = 1, count do
    local y = y0 + (y1 - y0) * i / count
    line(x0, y, x1, y)
  end
end

---A stair, 2.4 by 4 m, that rises from -y: two flights and a landing, or one flight if it is under 1.9 m wide.
---@param options? Size
---@return Symbol
function fixtures.stair(options)
  return fixture("stair", options, { "2.4m", "96in" }, { "4m", "156in" }, function(a, b)
    rect(-a, -b, 2 * a, 2 * b, { fill = theme.white })
    if 2 * a < TWO_FLIGHTS then
      treads(-a, a, -b, b)
      way_up { 0, GOING / 2 - b, 0, b - GOING / 2 }
      return
    end
    local well = 0.08
    local landing, x = b - math.min(a - well, b), (a + well) / 2
    treads(-a, -well, -b, landing)
    treads(well, a, -b, landing)
    rect(-well, -b, 2 * well, landing + b, { fill = theme.case })
    way_up { x, GOING / 2 - b, x, (landing + b) / 2, -x, (landing + b) / 2, -x, GOING / 2 - b }
  end)
end

---A lift, 1.8 by 2 m: its car in the shaft, with the doors at -y.
---@param options? Size
---@return Symbol
function fixtures.lift(options)
  return fixture("lift", options, { "1.8m", "72in" }, { "2m", "78in" }, function(a, b)
    local x, front, back = 0.8 * a, -0.82 * b, 0.72 * b
    rect(-a, -b, 2 * a, 2 * b, { fill = theme.case })
    rect(-x, front, 2 * x, back - front, { fill = theme.white })
    path({ "M", -x, front, "L", x, back, "M", x, front, "L", -x, back }, { fill = "none", stroke = theme.faint })
    rect(-0.5 * a, 0.8 * b, a, 0.12 * b, { fill = theme.faint, name = "counterweight" })
    rect(-0.52 * a, -0.95 * b, 0.52 * a, 0.07 * b, { fill = theme.white })
    rect(0, -0.95 * b, 0.52 * a, 0.07 * b, { fill = theme.white })
  end)
end

---A toilet, 0.4 by 0.7 m, with its cistern at +y.
---@param options? Size
---@return Symbol
function fixtures.toilet(options)
  return fixture("toilet", options, { "0.4m", "18in" }, { "0.7m", "28in" }, function(a, b)
    frame(scale(a / 0.2, b / 0.35), { fill = theme.white }, function()
      path "M -0.13 0.18 L -0.18 -0.06 C -0.2 -0.24 -0.1 -0.35 0 -0.35 C 0.1 -0.35 0.2 -0.24 0.18 -0.06 L 0.13 0.18 Z"
      ellipse(0, -0.11, 0.115, 0.175, { stroke = theme.faint })
      rect(-0.2, 0.17, 0.4, 0.18, { radius = 0.03 })
      circle(0, 0.26, 0.025, { stroke = theme.faint })
    end)
  end)
end

---A wash basin, 0.55 by 0.45 m, with its tap at +y.
---@param options? Size
---@return Symbol
function fixtures.basin(options)
  return fixture("basin", options, { "0.55m", "22in" }, { "0.45m", "18in" }, function(a, b)
    local least = math.min(a, b)
    rect(-a, -b, 2 * a, 2 * b, { fill = theme.white, radius = 0.25 * least })
    ellipse(0, -0.16 * b, 0.76 * a, 0.64 * b, { fill = theme.glass })
    circle(0, -0.12 * b, 0.09 * least, { fill = theme.white })
    rect(-0.08 * least, 0.25 * b, 0.16 * least, 0.55 * b, { fill = theme.white, radius = 0.08 * least })
  end)
end

return fixtures

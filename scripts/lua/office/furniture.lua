-- The furniture. Each call returns a symbol, centred on its footprint, with the user at -y.
-- Bodies draw in metres, between -a and a across, and -b and b deep.
local args = require "office.args"
local items = require "office.items"
local shapes = require "office.shapes"
local theme = require "office.theme"
local units = require "office.units"

local furniture = {}

local sized, usual = items.sized, units.usual

---@alias Size { width?: Length, depth?: Length }

-- In metres: a chair's side, how far it tucks under, and the table edge that a person needs.
local CHAIR, TUCK, PLACE = 0.6, 0.1, 0.762

---@return number metres
local function chair_side()
  return usual(CHAIR, 0.6096)
end

---@param x0 number
---@param y0 number
---@param x1 number
---@param y1 number
---@param fill string
---@param radius? number
local function slab(x0, y0, x1, y1, fill, radius)
  rect(x0, y0, x1 - x0, y1 - y0, { fill = fill, radius = radius })
end

---@param spec ItemSpec
---@return number[]
local function round_footprint(spec)
  return scale(1, spec.depth / spec.width):apply_all(shapes.arc({}, spec.width / 2, 360, units.metres(0.001)))
end

---A monitor and a keyboard, on a top of this depth whose back edge is at `back`.
---@param x number
---@param back number
---@param width number
---@param depth number
local function computer(x, back, width, depth)
  frame(translate(x, back) * scale(math.min(1, width / 0.8, depth / 0.7)), { stroke = theme.faint }, function()
    rect(-0.27, -0.16, 0.54, 0.035, { fill = theme.ink, stroke = "none", radius = 0.012, name = "monitor" })
    rect(-0.08, -0.125, 0.16, 0.06, { fill = theme.faint, stroke = "none", radius = 0.02 })
    rect(-0.19, -0.4, 0.38, 0.12, { fill = theme.white, radius = 0.02, name = "keyboard" })
  end)
end

---A desk, 1.6 by 0.8 m.
---@param options? Size
---@return Symbol
function furniture.desk(options)
  local spec = sized("desk", options, usual("1.6m", "60in"), usual("0.8m", "30in"))
  spec.role = "desk"
  return items.piece(spec, function(a, b)
    slab(-a, -b, a, b, theme.wood)
    computer(0, b, 2 * a, 2 * b)
  end)
end

---An L, whose arms are `top` deep, with the return on the user's `side`.
---@param options? { width?: Length, depth?: Length, top?: Length, side?: "left"|"right" }
---@return Symbol
function furniture.corner_desk(options)
  local spec = sized("corner desk", options, usual("1.8m", "72in"), usual("1.6m", "66in"), {
    top = { args.size, usual("0.7m", "24in") }, side = { args.one_of("left", "right"), "right" },
  })
  local x, y, top, hand = spec.width / 2, spec.depth / 2, spec.top, spec.side == "right" and 1 or -1
  if top >= 2 * math.min(x, y) then error "office.corner_desk: top must be less than the width and the depth" end
  spec.role, spec.variant = "desk", hand * top
  spec.footprint = scale(hand, 1):apply_all { -x, y - top, x - top, y - top, x - top, -y, x, -y, x, y, -x, y }
  spec.front = hand > 0 and { -x, x - top, y - top } or { top - x, x, y - top }
  return items.piece(spec, function(a, b)
    local per_metre = units.metres(1)
    polygon(scale(1 / per_metre):apply_all(spec.footprint), { fill = theme.wood })
    computer(-hand * top / per_metre / 2, b, 2 * a - top / per_metre, top / per_metre)
  end)
end

---A task chair, 0.6 m square.
---@param options? Size
---@return Symbol
function furniture.chair(options)
  local spec = sized("chair", options, chair_side() .. "m", chair_side() .. "m")
  spec.role = "chair"
  return items.piece(spec, function(a, b)
    frame(scale(2 * a / CHAIR, 2 * b / CHAIR), function()
      slab(-0.3, -0.14, -0.22, 0.16, theme.seat_back, 0.035)
      slab(0.22, -0.14, 0.3, 0.16, theme.seat_back, 0.035)
      slab(-0.24, -0.22, 0.24, 0.3, theme.seat, 0.13)
      path("M -0.24 -0.2 C -0.2 -0.3333 0.2 -0.3333 0.24 -0.2 Q 0.24 -0.14 0.18 -0.16"
        .. "Q 0 -0.23 -0.18 -0.16 Q -0.24 -0.14 -0.24 -0.2 Z", { fill = theme.seat_back, name = "back" })
    end)
  end)
end

---A desk, centred on the origin, with its chair.
---@param options? Size
---@return Symbol
function furniture.workstation(options)
  local spec = sized("workstation", options, usual("1.6m", "60in"), usual("0.8m", "30in"))
  return items.once("workstation", spec, function()
    return symbol("workstation", function()
      place(furniture.chair(), 0, -spec.depth / 2 - units.metres(chair_side() / 2 - TUCK))
      place(furniture.desk { width = spec.width, depth = spec.depth }, 0, 0)
    end)
  end)
end

---Where each chair's edge of the table is, facing +y.
---@param spec table
---@param ends integer how many sit at the ends
---@return Transform[]
local function places_at(spec, ends)
  local places = {}
  for i = 1, spec.round and spec.seats or ends do
    local turn = spec.round and 360 * i / spec.seats or 180 * i - 90
    places[i] = rotate(turn) * translate(0, -spec.width / 2)
  end
  for side = 0, spec.round and -1 or 1 do
    local count = (spec.seats - ends + 1 - side) // 2
    local pitch = (spec.width - (ends > 0 and units.metres(2 * TUCK) or 0)) / math.max(count, 1)
    for i = 1, count do
      places[#places + 1] = rotate(180 * side) * translate((i - (count + 1) / 2) * pitch, -spec.depth / 2)
    end
  end
  return places
end

---A table with its chairs, as large as they need unless it is given a size.
---@param options? { seats?: integer, round?: boolean, width?: Length, depth?: Length }
---@return Symbol
function furniture.meeting_table(options)
  local o = sized("meeting table", options, nil, nil, { seats = { args.count, 6 }, round = { args.boolean, false } })
  local ends = o.round and 0 or o.seats >= 8 and 2 - o.seats % 2 or o.seats > 1 and o.seats % 2 or 0
  -- Around a circle it is the chairs' front corners that must not meet.
  local around = math.max(0.9, chair_side() / math.tan(math.pi / math.max(o.seats, 3)) + 2 * TUCK + 0.05)
  local along = math.max((o.seats - ends + 1) // 2, 1) * PLACE + (ends > 0 and 2 * TUCK or 0)
  local steps, depths = usual(10, 1 / 0.1524), usual({ "0.8m", "1m", "1.2m" }, { "30in", "42in", "48in" })
  o.width = o.width or units.metres(math.ceil(steps * (o.round and around or along) - 1e-9) / steps)
  o.depth = o.round and o.width or o.depth or length(depths[o.seats >= 8 and 3 or o.seats > 2 and 2 or 1])
  local spec = { name = o.round and "round table" or "meeting table", role = "table", width = o.width, depth = o.depth }
  spec.footprint = o.round and round_footprint(spec) or nil
  local top = items.piece(spec, function(a, b) slab(-a, -b, a, b, theme.wood, o.round and a or 0.06) end)
  return items.once("meeting", o, function()
    return symbol("meeting", function()
      for _, at in ipairs(places_at(o, ends)) do
        place(furniture.chair(), at * translate(0, -units.metres(chair_side() / 2 - TUCK)))
      end
      place(top, 0, 0)
    end)
  end)
end

---@param spec ItemSpec
---@return Symbol
local function upholstered(spec)
  local arm = math.min(0.14, spec.width / units.metres(6))
  local count = math.max(1, math.floor(spec.width / units.metres(0.7)))
  spec.seats = { 0, -spec.depth / 2 }
  return items.piece(spec, function(a, b)
    slab(-a, -b, a, b, theme.soft_back, 0.09)
    local each = 2 * (a - arm) / count
    for i = 0, count - 1 do
      slab(arm - a + i * each, -b, arm - a + (i + 1) * each, b * 0.55, theme.soft, 0.05)
    end
  end)
end

---A sofa, 2.1 by 0.85 m.
---@param options? Size
---@return Symbol
function furniture.sofa(options)
  return upholstered(sized("sofa", options, usual("2.1m", "84in"), usual("0.85m", "34in")))
end

---An armchair, 0.8 m square.
---@param options? Size
---@return Symbol
function furniture.armchair(options)
  return upholstered(sized("armchair", options, usual("0.8m", "32in"), usual("0.8m", "32in")))
end

---A cabinet, 0.8 by 0.45 m.
---@param options? Size
---@return Symbol
function furniture.cabinet(options)
  local spec = sized("cabinet", options, usual("0.8m", "36in"), usual("0.45m", "18in"))
  spec.role = "storage"
  return items.piece(spec, function(a, b)
    slab(-a, -b, a, b, theme.case)
    path({ "M", -a, -0.75 * b, "H", a, "M", 0, -b, "V", -0.75 * b }, { fill = "none", stroke = theme.faint })
  end)
end

---A shelf, 1.6 by 0.35 m.
---@param options? Size
---@return Symbol
function furniture.shelf(options)
  local spec = sized("shelf", options, usual("1.6m", "60in"), usual("0.35m", "14in"))
  spec.role = "storage"
  return items.piece(spec, function(a, b)
    slab(-a, -b, a, b, theme.case)
    local bays = math.min(math.ceil(a / 0.2), 100)
    for i = 1, bays - 1 do
      line(2 * a * i / bays - a, -b, 2 * a * i / bays - a, b, { stroke = theme.faint })
    end
  end)
end

---A printer, 0.7 by 0.6 m.
---@param options? Size
---@return Symbol
function furniture.printer(options)
  local spec = sized("printer", options, usual("0.7m", "28in"), usual("0.6m", "24in"))
  spec.perches = true
  return items.piece(spec, function(a, b)
    slab(-a, -b, a, b, theme.case, 0.04)
    slab(-0.7 * a, -0.35 * b, 0.7 * a, 0.7 * b, theme.white, 0.02)
    slab(0.2 * a, -0.8 * b, 0.7 * a, -0.55 * b, theme.ink)
  end)
end

---A booth for one, 1.1 m square.
---@param options? Size
---@return Symbol
function furniture.phone_booth(options)
  local spec = sized("phone booth", options, usual("1.1m", "44in"), usual("1.1m", "44in"))
  spec.seats = { 0, -spec.depth / 2 }
  return items.piece(spec, function(a, b)
    slab(-a, -b, a, b, theme.seat_back, 0.1)
    slab(-0.86 * a, -0.88 * b, 0.86 * a, 0.86 * b, theme.white, 0.04)
    slab(-0.7 * a, -b, 0.7 * a, -0.88 * b, theme.glass)
    slab(-0.86 * a, 0.36 * b, 0.86 * a, 0.86 * b, theme.wood, 0.04)
    circle(0, -0.2 * b, 0.34 * math.min(a, b), { fill = theme.seat })
  end)
end

---A counter, 2.4 by 0.9 m, with visitors at +y.
---@param options? Size
---@return Symbol
function furniture.reception_counter(options)
  local spec = sized("reception counter", options, usual("2.4m", "96in"), usual("0.9m", "36in"))
  spec.role = "table"
  return items.piece(spec, function(a, b)
    slab(-a, -b, a, b, theme.wood, 0.03)
    slab(-a, 0.4 * b, a, b, theme.white, 0.03)
    computer(0, 0.4 * b, 2 * a, 1.4 * b)
  end)
end

---A counter with a sink and a hob, 3 by 0.6 m.
---@param options? Size
---@return Symbol
function furniture.kitchen_counter(options)
  local spec = sized("kitchen counter", options, usual("3m", "120in"), usual("0.6m", "24in"))
  spec.role = "table"
  return items.piece(spec, function(a, b)
    slab(-a, -b, a, b, theme.case)
    frame(translate(-0.45 * a, 0) * scale(math.min(b / 0.3, a / 0.8)), function()
      slab(-0.3, -0.2, 0.3, 0.17, theme.glass, 0.06)
      circle(0, -0.02, 0.03, { fill = theme.white })
      slab(-0.02, 0.08, 0.02, 0.25, theme.white, 0.02)
    end)
    frame(translate(0.45 * a, 0) * scale(math.min(b / 0.3, a / 0.8)), function()
      slab(-0.29, -0.24, 0.29, 0.24, theme.white, 0.02)
      for i = 0, 3 do
        circle(0.28 * (i % 2) - 0.14, 0.23 * (i // 2) - 0.115, 0.085, { stroke = theme.faint })
      end
    end)
  end)
end

---A display or a partition.
---@param options? Size
---@return Symbol
function furniture.screen(options)
  return items.piece(sized("screen", options, usual("1.6m", "60in"), usual("0.08m", "3in")), function(a, b)
    slab(-a, -b, a, b, theme.ink, 0.02)
  end)
end

---A pot plant, 0.7 m across.
---@param options? { width?: Length }
---@return Symbol
function furniture.plant(options)
  local spec = args.options("office.plant", options, { width = { args.size, usual("0.7m", "28in") } })
  spec.name, spec.depth = "plant", spec.width
  spec.footprint = round_footprint(spec)
  return items.piece(spec, function(a)
    circle(0, 0, 0.5 * a, { fill = theme.case })
    for i = 0, 12 do
      frame(rotate(137.5 * i) * scale(a * (1 - i / 26)), function()
        path("M 0 0 Q 0.5 0.42 1 0 Q 0.5 -0.42 0 0 Z", { fill = theme.leaf, stroke = theme.leaf_ink })
      end)
    end
  end)
end

-- A loop asks for the same piece again and again, and reading no options is most of what that would cost.
for name, make in pairs(furniture) do
  local plain = {}
  furniture[name] = function(options)
    if options ~= nil then return make(options) end
    local key = units.system() .. sheet().units
    plain[key] = plain[key] or make()
    return plain[key]
  end
end

return furniture

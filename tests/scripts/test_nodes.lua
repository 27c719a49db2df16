local check = require "check"
local equal, near, raises = check.equal, check.near, check.raises

local chair = symbol("chair", function()
  rect(-1, -1, 2, 2, { fill = "blue", name = "seat", data = 42 })
end)
local desk = symbol("desk", function()
  rect(0, 0, 8, 4, { fill = "tan" })
  frame(translate(2, -2), { name = "left" }, function() place(chair, 0, 0) end)
  place(chair, 6, -2, 45, { name = "visitor" })
end)

-- Parts of instances, through a mirror and a shear.
local at = translate(100, 50) * rotate(30) * reflect "y" * shear_x(0.5)
local plain, twisted = place(desk, 0, 0), place(desk, at, { name = "far" })
local seat = pick(at:apply(6, -2))
equal(seat, world:find "far/visitor/seat")
assert(seat ~= plain:find "visitor/seat")
equal(seat.parent.symbol, chair)
equal(seat.parent.parent, twisted)
equal(twisted.parent, world)
equal(world.parent, nil)
equal(seat.data, 42)
assert(seat.source:find "test_nodes.lua:5$")
near(convert(seat, world), at * translate(6, -2) * rotate(45))
near({ seat:centroid() }, { at:apply(6, -2) })
near({ seat:bounds(twisted) }, { 6 - 2 ^ 0.5, -2 - 2 ^ 0.5, 8 ^ 0.5, 8 ^ 0.5 })
near({ desk:bounds() }, { 0, -2 - 2 ^ 0.5, 8, 6 + 2 ^ 0.5 })
equal(#twisted:children(), 3)
equal(twisted:children()[3], seat.parent)
equal(world:find "desk/left/chair", plain:find "chair")
equal(world:find "far/nothing", nil)
equal(pick(50, -50), nil)
raises("all its instances share", function() seat:set { fill = "red" } end)
plain:remove()
twisted:remove()
raises("is gone", function() return seat.name end)

-- Bounds are tight, and centroids exact.
local function measured(method, transform, draw)
  local node = frame(transform, draw)
  local result = { node[method](node) }
  node:remove()
  return result
end
local r = math.sqrt(5)
near(measured("bounds", shear_x(2), function() circle(0, 0, 1, { width = 9 }) end), { -r, -1, 2 * r, 2 })
near(measured("bounds", identity, function() arc(0, 0, 2, 60, 180) end), { -2, 0, 3, 2 })
near(measured("bounds", identity, function() arc(0, 0, 1, 90, -90) end), { 0, -1, 1, 2 })
near(measured("bounds", identity, function() path "M0 0C0 4 4 4 4 0" end), { 0, 0, 4, 3 })
near(measured("bounds", identity, function() path { "M", 0, 0, "A", 1, 1, 0, 0, 1, 4, 0 } end),
  { 0, -2, 4, 2 })
near(measured("bounds", identity, function() end), {})
near(measured("centroid", identity, function() path "M1 0A1 1 0 0 1-1 0z" end), { 0, 4 / 3 / math.pi })
near(measured("centroid", identity, function() polyline { 0, 0, 2, 0, 2, 2 } end), { 1.5, 0.5 })
near(measured("centroid", translate(5e8, 0), function()
  polygon({ 0, 0, 4, 0, 4, 2, 0, 2 }, { holes = { { 0, 0, 2, 0, 2, 1, 0, 1 } } })
end), { 5e8 + 7 / 3, 7 / 6 }, 1e-6)

near(measured("centroid", identity, function() path "M0 0H10V10H0Z M20 0V5H25V0Z" end), { 8.5, 4.5 })
near(measured("centroid", identity, function() polygon { 0, 0, 2, 2, 2, 0, 0, 2 } end), { 1, 1 })
local function clipped(x)
  return function() frame({ clip = { 0, 0, 9, 0, 0, 9 } }, function() rect(x, x, 50, 50) end) end
end
near(measured("centroid", identity, clipped(0)), { 3, 3 })
near(measured("bounds", identity, clipped(3)), { 3, 3, 3, 3 })
near(measured("bounds", identity, clipped(6)), {})

-- Picking follows the ink, topmost first.
local under = circle(0, 0, 10, { fill = "red" })
local over = polygon({ -5, -5, 5, -5, 5, 5, -5, 5 }, { holes = { { -1, -1, 1, -1, 0, 1 } }, fill = "blue" })
local outline = rect(-20, -20, 40, 40, { width = 2 })
equal(pick(3, 3), over)
equal(pick(0, 0), under)
equal(pick(7.07, 7.07), under)
equal(pick(7.08, 7.08), outline)
equal(pick(20.9, 0), outline)
equal(pick(21.1, 0), nil)
over:set { visible = false }
equal(pick(3, 3), under)

-- The spatial index follows every change.
local crowd, spots = frame(translate(1000, 0)), {}
local function scatter(i)
  local x, y = 3 * i, math.random(100)
  spots[i] = { x = x, y = y, node = spots[i] and spots[i].node:set { transform = translate(x, y) } }
  crowd:draw(function() spots[i].node = spots[i].node or place(chair, x, y) end)
end
for round = 1, 3000 do
  local i = round <= 300 and round or math.random(300)
  if round > 300 and spots[i] and math.random(3) == 1 then
    spots[i].node:remove()
    equal(pick(1000 + spots[i].x, spots[i].y), nil)
    spots[i] = nil
  else
    scatter(i)
  end
  local spot = spots[math.random(300)]
  if spot then equal(pick(1000 + spot.x, spot.y).parent, spot.node) end
end

-- The current frame comes back after an error, and options are left alone.
pcall(frame, translate(5, 5), function() error "stop" end)
equal(line(0, 0, 1, 1).parent, world)
local options = { fill = "red" }
rect(0, 0, 1, 1, options)
equal(next(options, next(options)), nil)

-- Text takes its size from the instance above it.
local label = symbol("label", function() text("Hello", 0, 0) end)
local _, _, small = place(label, 0, 0, { size = 10 }):bounds()
local _, _, large = place(label, 0, 0, { size = 30 }):bounds()
near(large, 3 * small)

equal(rgb(1, 0.2, 0), "#ff3300")
equal(hsl(210, 1, 0.5, 0.2), "#0080ff33")
equal(require("panto").rotate, rotate)

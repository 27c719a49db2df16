local check = require "check"
local equal, near, raises = check.equal, check.near, check.raises
local square = { 0, 0, 1, 0, 1, 1, 0, 1 }

-- Order, and exactness.
near({ (translate(10, 0) * rotate(90, 1, 0)):apply(2, 0) }, { 11, 1 }, 0)
near({ chain(translate(10, 0), rotate(90)):apply(2, 0) }, { 0, 12 }, 0)
near({ rotate(90):apply(1, 0) }, { 0, 1 }, 0)
equal(rotate(90) * rotate(90) * rotate(90) * rotate(90), identity)
equal(rotate(-270), rotate(90))
equal(rotate(90 * 100001), rotate(90))
equal(reflect(0, 0, 1, 1), matrix(0, 1, 0, 1, 0, 0))
equal(tostring(rotate(180)), "matrix(-1, 0, 0, 0, -1, 0)")
near({ translate(-5.5, 3.75):apply(10, 2) }, { 4.5, 5.75 }, 0)
near({ matrix(1, 2, 3, 4, 5, 6):unpack() }, { 1, 2, 3, 4, 5, 6 }, 0)
near({ translate(1, 1):apply(4, 6, 2) }, { 3, 4 }, 0)
near({ (translate(5, 5) * scale(2)):apply_vector(1, 3) }, { 2, 6 }, 0)
near(translate(1, 2):apply_all({ { 0, 0 }, { 3, 3 } })[2], { 4, 5 }, 0)

-- Each constructor.
near(scale(2, 3, 1, 1):apply_all(square), { -1, -2, 1, -2, 1, 1, -1, 1 })
near(scale_along(45, 2, 1):apply_all(square), { 0, 0, 1.5, 0.5, 2, 2, 0.5, 1.5 })
near(shear_x(2):apply_all(square), { 0, 0, 1, 0, 3, 1, 2, 1 })
near(shear_x(0.5, -1):apply_all(square), { 0.5, 0, 1.5, 0, 2, 1, 1, 1 })
near(shear_y(0.5, -1):apply_all(square), { 0, 0.5, 1, 1, 1, 2, 0, 1.5 })
near({ reflect("x"):apply(2, 3) }, { 2, -3 })
near({ reflect("y"):apply(2, 3) }, { -2, 3 })
near({ reflect("origin"):apply(2, 3) }, { -2, -3 })
near({ reflect({ slope = 2, intercept = 1 }):apply(3, 2) }, { -1, 4 })
near({ axes({ origin = { 2, 1 }, y_axis = { -3, 0 } }):inverse():apply(2, 4) }, { 3, 0 })
near(axes { origin = { 2, 1 }, x_axis = { 5, 5 } }, translate(2, 1) * rotate(45))
near(axes { angle = 20 }, rotate(20))
near(map_points({ 1, 1 }, { 3, 4 }), translate(2, 3))
near(map_points({ 0, 0, 1, 0 }, { 5, 5, 5, 7 }), translate(5, 5) * rotate(90) * scale(2))
near(small_rotation(30), matrix(1, -0.5, 0, 0.5, 1, 0))

-- Degenerate cases.
near(scale(1e-6):inverse(), scale(1e6), 1e-6)
near(scale(1e-200):inverse() * scale(1e-200), identity)
raises("singular", function() return scale(0):inverse() end)
raises("singular", function() return (rotate(31) * scale(1, 0) * rotate(17)):inverse() end)
raises("overflows", function() return scale(1e200) * scale(1e200) end)
raises("no line", reflect, 1, 1, 1, 1)
raises("in a line", map_points, { 0, 0, 1, 1, 2, 2 }, { 0, 0, 1, 0, 0, 1 })
raises("only one", axes, { angle = 1, x_axis = { 1, 0 } })
raises("infinity", function() return identity:apply(1, 1, 0) end)

local mirror = scale(-1, 1):decompose()
near({ mirror.angle, mirror.sx, mirror.sy }, { 0, -1, 1 }, 0)
mirror = scale(1, -1):decompose()
near({ mirror.angle, mirror.sx, mirror.sy }, { 0, 1, -1 }, 0)
assert((translate(1, 2) * rotate(33)):is_rigid())
assert(not reflect("x"):is_rigid() and not scale(2):is_rigid() and not scale(2, 0.5):is_rigid())
near(rotate(170):lerp(rotate(-170), 0.5), rotate(180))
near((rotate(89) * reflect "y"):lerp(rotate(91) * reflect "y", 0.5), rotate(90) * reflect "y")
near(scale(0):lerp(translate(4, 0) * scale(2), 0.5), translate(2, 0) * scale(1))
assert(identity:near(translate(1e-12, 0)) and not identity:near(translate(1e-3, 0)))

-- The stepper keeps its promise, and is not just exact.
for _, case in ipairs { { 0.5, 1e-3 }, { 5, 0.05 }, { -2, 1e-2 } } do
  local angle, tolerance, step, worst = case[1], case[2], 0, 0
  for t in rotation_steps(angle, tolerance) do
    step = step + 1
    local x, y = t:apply(1, 0)
    local exact = math.rad(step * angle)
    worst = math.max(worst, math.sqrt((x - math.cos(exact)) ^ 2 + (y - math.sin(exact)) ^ 2))
    if step == 2000 then break end
  end
  assert(worst <= tolerance and worst > tolerance / 2)
end

near({ coords.polar(2, 60) }, { 1, math.sqrt(3) })
near({ coords.elliptic(2, math.log(2), 60) }, { 1.25, 0.75 * math.sqrt(3) })
near({ coords.parabolic(2, 3) }, { 6, 2.5 })
near({ coords.to_parabolic(0, -2) }, { 2, 0 })
near({ coords.to_elliptic(2, -1, 0) }, { 0, 120 })

-- Whole turns are taken off exactly, however many there are.
for _, turns in ipairs { 1, -1, 1000, -277777777, 277777778, 2 ^ 40 } do
  for _, angle in ipairs { 0, 30, 90, -135, 359.5 } do check.equal(rotate(360 * turns + angle), rotate(angle)) end
end

-- One kind of userdata never passes for another.
for _, other in ipairs { io.stdout, world, hatch {} } do
  check.raises("must be a transform", function() return identity * other end)
end

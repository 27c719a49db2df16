-- Algebraic laws, on seeded random transforms.
local check = require "check"
local near, between, any = check.near, check.between, check.any_transform
math.randomseed(2)

local function commute(a, b)
  return (a * b):near(b * a)
end

for _ = 1, 500 do
  local a, b, c = any(), any(), any()
  local x, y, angle, k = between(1, 9), between(1, 9), between(10, 170), between(1.5, 3)

  near((a * b) * c, a * (b * c))
  near({ (a * b):apply(x, y) }, { a:apply(b:apply(x, y)) })
  near(chain(a, b, c), c * b * a)
  near(a * a:inverse(), identity)
  near((a * b):inverse(), b:inverse() * a:inverse())
  near((a * b):determinant(), a:determinant() * b:determinant())

  assert(commute(translate(x, y), translate(k, x)) and commute(rotate(angle), rotate(x)))
  assert(commute(scale(k, x), scale(y, k)) and commute(rotate(angle), scale(k)))
  assert(not commute(rotate(angle), translate(x, y)) and not commute(rotate(angle), scale(k, 1)))
  assert(not commute(scale(k), translate(x, y)) and not commute(shear_x(k), shear_y(k)))

  local function about(t)
    return translate(x, y) * t * translate(-x, -y)
  end
  near(rotate(angle, x, y), about(rotate(angle)))
  near(scale(k, -2, x, y), about(scale(k, -2)))
  near(scale_along(angle, k, 0.5, x, y), about(rotate(angle) * scale(k, 0.5) * rotate(-angle)))
  near(shear_x(k, y), about(shear_x(k)))
  near(shear_y(k, x), about(shear_y(k)))
  local dx, dy = coords.polar(k, angle)
  near(reflect(x, y, x + dx, y + dy), about(rotate(angle) * reflect "x" * rotate(-angle)))

  local p = a:decompose()
  near(translate(p.x, p.y) * rotate(p.angle) * shear_x(p.shear) * scale(p.sx, p.sy), a)
  assert(a:determinant() > 0 or math.abs(p.angle) <= 90)
  local after, s1, s2, before = a:svd()
  near(translate(p.x, p.y) * rotate(after) * scale(s1, s2) * rotate(before), a)
  near(a:lerp(b, 1e-12), a, 1e-8)
  near(a:lerp(b, 1 - 1e-12), b, 1e-8)

  local triangle = { x, y, x + k, y, x, y + 1 }
  near(map_points(triangle, a:apply_all(triangle)), a)
  near(axes({ origin = { x, y }, angle = angle }):inverse(), rotate(-angle) * translate(-x, -y))

  local inner
  frame(a, function() inner = frame(b) end)
  local other = frame(c)
  near(convert(inner, world), a * b)
  near(convert(inner, other), c:inverse() * a * b)
  near(convert(inner, other) * convert(other, inner), identity, 1e-7)

  local u, v = between(-9, 9), between(-9, 9)
  near({ coords.polar(coords.to_polar(u, v)) }, { u, v })
  near({ coords.elliptic(k, coords.to_elliptic(k, u, v)) }, { u, v })
  near({ coords.parabolic(coords.to_parabolic(u, v)) }, { u, v })
  assert(select(2, coords.to_parabolic(u, v)) >= 0)
end

local check = require "check"
local equal, near = check.equal, check.near

local a, b = region { 0, 0, 4, 0, 4, 4, 0, 4 }, region { { 2, 2 }, { 2, 6 }, { 6, 6 }, { 6, 2 } }
near({ a:union(b):area(), a:subtract(b):area(), a:intersect(b):area() }, { 28, 12, 4 })
near(a:offset(1):area(), 32 + math.pi, 2e-3)
near(a:offset(1, { join = "miter" }):area(), 36)
near({ a:offset(-1):bounds() }, { 1, 1, 2, 2 })
equal(a:offset(-3):area(), 0)
near({ a:distance { 7, 8, 9, 8, 9, 9 }, a:distance(b) }, { 5, 0 })
assert(a:contains(4, 1) and a:contains(1, 1) and not a:contains(4.001, 1))

-- Touching leaves no area, and a crossed outline covers what it would fill.
equal(#a:intersect({ 4, 0, 5, 0, 5, 4, 4, 4 }):parts(), 0)
local bow = region { 0, 0, 2, 2, 2, 0, 0, 2 }
near({ bow:area(), #bow:parts() }, { 2, 2 })

local ring = a:subtract { 1, 1, 3, 1, 3, 3, 1, 3 }
equal(#ring:outlines(), 2)
local drawn = polygon(ring, { fill = "red" })
equal(pick(0.5, 2), drawn)
equal(pick(2, 2), nil)

local disc = symbol("disc", function() circle(0, 0, 1) line(0, 0, 9, 9) end)
near(region(place(disc, translate(5, 5) * scale(2, 3))):area(), 6 * math.pi, 2e-3)
near(region(frame({ clip = { 0, 0, 2, 0, 0, 2 } }, function() rect(0, 0, 9, 9) end)):area(), 2)

-- A symbol has an area, as it has an outline.
check.near(region(symbol("tile", function() rect(0, 0, 2, 3, { fill = "tan" }) end)):area(), 6)
check.raises("a list of points, a curve or a region", frame, { clip = world })

-- A seeded jumble of everything that can be drawn, for comparing renderers.
return function(seed)
  math.randomseed(seed)
  sheet { size = { 480, 360 } }
  local function between(low, high) return low + (high - low) * math.random() end
  local function one_of(list) return list[math.random(#list)] end
  local function colour() return rgb(math.random(), math.random(), math.random(), one_of { 1, 1, 0.5 }) end
  local function points(count)
    local list = {}
    for i = 1, 2 * count do list[i] = between(-50, 50) end
    return list
  end
  local function style(extra)
    local s, paint = extra or {}, math.random(3)
    s.fill, s.stroke = paint > 1 and colour() or nil, paint < 3 and colour() or nil
    s[one_of { "pen", "width" }] = one_of { 0.5, 1, 2, 5, 12 }
    s.cap, s.join = one_of { "butt", "round", "square" }, one_of { "miter", "round", "bevel" }
    s.rule, s.dash = one_of { "nonzero", "evenodd" }, math.random(5) == 1 and { 14, 9 } or nil
    local stops = { { 0, colour() }, { 0.6, colour() }, { 1, colour() } }
    s.fill = s.fill and one_of {
      s.fill, s.fill, s.fill, linear_gradient(-20, -9, 30, 20, stops), radial_gradient(5, 0, 30, stops),
      hatch { angle = between(0, 180), spacing = between(4, 9), stroke = s.fill },
    }
    return s
  end
  local shapes = {
    function() rect(-30, -20, between(1, 60), between(1, 40), style { radius = one_of { 0, 0, 6 } }) end,
    function() circle(0, 0, between(0.5, 40), style()) end,
    function() ellipse(0, 0, between(20, 50), between(20, 30), style()) end,
    function() arc(0, 0, between(15, 50), between(0, 360), between(0, 360), style()) end,
    function() line(0, 0, between(-80, 80), between(-80, 80), style()) end,
    function() polyline(points(5), style()) end,
    function() polygon(points(6), style()) end,
    function() spline(points(4), style { closed = math.random(2) == 1 }) end,
    function() text("Desk 42", 0, 0, { size = between(8, 30), fill = colour() }) end,
  }
  for _ = 1, 40 do
    local warp = one_of { identity, identity, reflect "y", scale(1.6, 0.7), shear_x(0.6), scale(0.2) }
    local at = translate(between(0, 480), between(0, 360)) * rotate(one_of { 0, between(0, 360) }) * warp
    local shape, clipped = symbol("shape", one_of(shapes)), math.random(5) == 1
    frame(at, { clip = clipped and points(5) }, function() place(shape, identity) end)
  end
end

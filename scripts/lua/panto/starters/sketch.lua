-- Keep the window open: it redraws whenever you save. F1 lists its keys.
sheet { size = { 800, 800 }, background = "#101820" }
view(-100, -100, 200, 200) -- y points up, and angles are degrees

local petals = param("petals", 12, { min = 3, max = 24, step = 1 })

-- A symbol is drawn once, and placed as often as you like.
local petal = symbol("petal", function()
  path "M 18 0 Q 50 26 88 0 Q 50 -26 18 0 Z"
  circle(62, 0, 4, { fill = "#101820" })
end)

-- What this draws lasts one frame. It repeats every 4 seconds, which is how long `-o flower.gif` is.
animate(function(t)
  for ring = 0, 2 do
    local turn = (ring % 2 == 0 and 1 or -1) * 90 * t / petals
    frame(rotate(turn) * scale(0.68 ^ ring), { fill = hsl(195 + 70 * ring, 0.7, 0.62, 0.85) }, function()
      for i = 1, petals do
        place(petal, rotate(360 * i / petals))
      end
    end)
  end
end)

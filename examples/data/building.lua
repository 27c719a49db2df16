-- Makes building.dxf, which stands in for a landlord's plan: panto building.lua -o building.dxf
sheet { units = "mm", scale = 100 }

local pod = symbol("POD", function()
  rect(0, 0, 2200, 1400, { radius = 300 })
  rect(100, 100, 500, 1200, { radius = 200 })
  rect(1600, 100, 500, 1200, { radius = 200 })
  rect(800, 500, 600, 800, { radius = 60 })
end)

local shell = region { -150, -150, 18150, -150, 18150, 8150, -150, 8150 }
  :subtract { 150, 150, 13900, 150, 13900, 7850, 150, 7850 }
  :subtract { 14100, 150, 17850, 150, 17850, 7850, 14100, 7850 }
  :subtract { 13800, 750, 14200, 750, 14200, 1650, 13800, 1650 }
  :subtract { 15300, -200, 16700, -200, 16700, 200, 15300, 200 }
for x = 1000, 10000, 4500 do
  shell = shell:subtract { x, 7800, x + 3000, 7800, x + 3000, 8200, x, 8200 }
  frame({ layer = "Windows" }, function()
    rect(x, 7850, 3000, 300)
    line(x, 8000, x + 3000, 8000)
  end)
end
polygon(shell, { layer = "Walls", stroke = "black", fill = hatch { spacing = 120 } })

frame({ layer = "Doors" }, function()
  for _, leaf in ipairs { { 14100, 750, 900, 0, 90 }, { 15300, -150, 700, -90, 0 }, { 16700, -150, 700, 270, 180 } } do
    local x, y, width, open, shut = table.unpack(leaf)
    local dx, dy = coords.polar(width, open)
    line(x, y, x + dx, y + dy)
    arc(x, y, width, open, shut)
  end
end)

frame({ layer = "Stairs" }, function()
  for y = 3500, 6300, 280 do
    line(14100, y, 15900, y)
    line(16050, y, 17850, y)
  end
  rect(15900, 3500, 150, 2800)
  text("STAIR", 15975, 2400, { size = 350, align = "center" })
end)

frame({ layer = "Grid", stroke = "#c0504d" }, function()
  for i, x in ipairs { 0, 7000, 14000, 18000 } do
    line(x, -900, x, 9000, { dash = { 14, 4, 2, 4 }, pen = "0.13mm" })
    circle(x, 9400, 400)
    text(string.char(64 + i), x, 9260, { size = 400, align = "center", fill = "#c0504d", stroke = "none" })
  end
end)

place(pod, 20000, 3000, { layer = "Samples" })

-- A furnished room: each piece is drawn once, and placed by a transform.
sheet { units = "m", paper = "A4", scale = 50, title = "Studio" }

local ink = "#4a4f57"

local chair = symbol("chair", function()
  rect(-0.23, -0.23, 0.46, 0.46, { radius = 0.1, fill = "#b9cbd9", stroke = ink })
  rect(-0.23, -0.3, 0.46, 0.1, { radius = 0.05, fill = "#7f9bb3", stroke = ink, name = "back" })
end)

local workstation = symbol("workstation", function()
  place(chair, 0, -0.6)
  rect(-0.8, -0.4, 1.6, 0.8, { fill = "#f1e4cd", stroke = ink, name = "desk" })
  rect(-0.28, 0.2, 0.56, 0.04, { fill = ink, name = "monitor" })
end)

polygon({ -0.2, -0.2, 9.2, -0.2, 9.2, 5.2, -0.2, 5.2 },
  { holes = { { 0, 0, 9, 0, 9, 5, 0, 5 } }, fill = "#30343b" })

for i = 0, 2 do
  place(workstation, 1.5 + 1.6 * i, 2.1)
  place(workstation, reflect(0, 2.5, 1, 2.5) * translate(1.5 + 1.6 * i, 2.1))
end

frame(translate(7.4, 2.5) * rotate(30), { name = "corner" }, function()
  for i = 1, 5 do
    place(chair, rotate(72 * i) * translate(0, -0.8))
  end
  circle(0, 0, 0.6, { fill = "#f1e4cd", stroke = ink })
end)

text("Studio", 0.4, 0.35, { size = 0.25, fill = ink })

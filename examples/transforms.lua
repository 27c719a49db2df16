-- Each transform, before (dashed) and after (solid).
sheet { size = { 1280, 720 }, background = "#fbfaf7" }

-- No symmetry, so every turn and mirror shows.
local flag = symbol("flag", function()
  polygon { 0, 0, 0.25, 0, 0.25, 0.5, 0.7, 0.5, 0.7, 0.75, 0.25, 0.75, 0.25, 1, 0.9, 1, 0.9, 1.25, 0, 1.25 }
end)

local cases = {
  { "translate(-1.3, -0.6)", translate(-1.3, -0.6) },
  { "rotate(60)", rotate(60) },
  { "rotate(180, 0, 0.25)", rotate(180, 0, 0.25) },
  { "scale(1.6, 0.6)", scale(1.6, 0.6) },
  { "scale_along(45, 1.3, 0.6)", scale_along(45, 1.3, 0.6) },
  { 'reflect "x"', reflect "x" },
  { "reflect { slope = -1 }", reflect { slope = -1 } },
  { "shear_x(-1)", shear_x(-1) },
  { "shear_y(-0.8)", shear_y(-0.8) },
  { "axes { x_axis = { -1, -1 } }", axes { x_axis = { -1, -1 } } },
  { "map_points(from, to)", map_points({ 0, 0, 0, 1.25 }, { -1.5, -0.3, -0.2, -0.1 }) },
  { "small_rotation(25)", small_rotation(25) },
  { "rotate(90) * translate(0.6, 0)", rotate(90) * translate(0.6, 0) },
  { "translate(0.6, 0) * rotate(90)", translate(0.6, 0) * rotate(90) },
  { "identity:lerp(rotate(120), 0.25)", identity:lerp(rotate(120), 0.25) },
}

for i, case in ipairs(cases) do
  local column, row = (i - 1) % 5, (i - 1) // 5
  frame(translate(144 + 248 * column, 604 - 228 * row), function()
    rect(-116, -120, 232, 212, { radius = 8, fill = "white", stroke = "#e4e0d8" })
    text(case[1], 0, -105, { font = "Monospace", size = 11.5, align = "center", fill = "#333" })
    frame(scale(52), function()
      path("M -1.9 0 H 1.9 M 0 -1.5 V 1.55", { stroke = "#d5d1c8" })
      place(flag, identity, { stroke = "#8a8578", dash = { 3, 2 } })
      place(flag, case[2], { fill = "#2f7fb8c0", stroke = "#174d75" })
    end)
  end)
end

-- The drawing workloads, as a user would write them. love/main.lua and cairo.c draw the same.
local workload = param("workload", "fit", { choices = { "fit", "zoom", "swarm", "strokes", "trails" } })
local count = param("n", 1000)
-- What might make a floor slow: one wide line, a letter on each desk, a round clip, one desk that moves, or a new zoom
-- on every frame.
local twist = param("twist", "none", { choices = { "none", "pen", "text", "clip", "moving", "zooming" } })
sheet { size = { 1280, 720 } }

if workload == "swarm" then
  animate(function(t)
    for i = 0, count - 1 do
      local x, y = 640 + 620 * math.sin(0.37 * i + t), 360 + 340 * math.cos(0.91 * i + 1.3 * t)
      local colour = rgb(i % 7 / 6, i % 11 / 10, (i + t) % 13 / 13)
      rect(-4, -4, 8, 8, { fill = colour, transform = translate(x, y) * rotate(i + 90 * t) })
    end
  end)
elseif workload == "strokes" then
  animate(function(t)
    for i = 0, count - 1 do
      local points, x, y = {}, i * 97 % 1030, 20 + i * 53 % 680
      for k = 0, 49 do
        points[2 * k + 1], points[2 * k + 2] = x + 5 * k, y + 15 * math.sin(0.3 * k + i + t)
      end
      polyline(points, { stroke = rgb(i % 7 / 6, i % 11 / 10, i % 13 / 13), pen = 3 })
    end
  end)
elseif workload == "trails" then
  local trails = canvas(0, 0, 1280, 720, { stroke = "#003060c0", pen = 1.5 })
  animate(function(t)
    trails:fade(0.96):draw(function()
      for i = 0, count - 1 do
        local x, y = (i * 97.3 + 300 * t) % 1280, i * 53.7 % 720
        local angle = x / 90 + y / 70
        line(x, y, x + 6 * math.cos(angle), y + 6 * math.sin(angle))
      end
    end)
  end)
else
  local workstation = symbol("workstation", function()
    rect(-0.8, -0.1, 1.6, 0.8, { fill = "#deb887", stroke = "#404040" })
    circle(0, -0.45, 0.25, { fill = "#4682b4", stroke = "#404040" })
    rect(-0.25, 0.55, 0.5, 0.05, { fill = "#202020" })
    rect(-0.23, -0.78, 0.46, 0.08, { fill = "#000080" })
    if twist == "text" then text("A", 0, 0.1, { size = 0.5, align = "center", upright = true }) end
  end)
  local columns = math.ceil(math.sqrt(count))
  local function furnish()
    for i = 0, count - 1 do
      place(workstation, 2 * (i % columns) + 1, 2 * (i // columns) + 1, 90 * (i % 4))
    end
  end
  if twist == "clip" then
    local disc = symbol("disc", function() circle(columns, columns, 1.2 * columns) end)
    frame({ clip = curve(disc) }, furnish)
  else
    furnish()
  end
  if twist == "pen" then line(0, 0, columns, columns, { pen = 8 }) end
  local mover = twist == "moving" and place(workstation, 0, 0)
  animate(function(t)
    if mover then mover:set { transform = translate(9 * t, 9 * t) } end
    local zoom = (workload == "zoom" and 40 or 360 / columns) * (twist == "zooming" and 1 - t / 10 or 1)
    view(columns + (0.37 * 60 * t - 640) / zoom, columns - 360 / zoom, 1280 / zoom, 720 / zoom)
  end)
end

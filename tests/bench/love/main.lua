-- The workloads in LÖVE: love . WORKLOAD COUNT plain|msaa|tuned FRAMES [PNG]
-- "tuned" is instanced and culled by hand, with no anti-aliasing but in "trails".
local ffi = require "ffi"
ffi.cdef "void glFinish(void); void glReadPixels(int, int, int, int, int, int, void *);"

-- Pantograph tells glibc to keep what the driver frees, so LÖVE does too.
ffi.cdef "int mallopt(int, int);"
local M_TRIM_THRESHOLD, M_MMAP_THRESHOLD = -1, -3
ffi.C.mallopt(M_MMAP_THRESHOLD, 32 * 2 ^ 20)
ffi.C.mallopt(M_TRIM_THRESHOLD, 128 * 2 ^ 20)

local g = love.graphics
local workload, count, mode, frames, png = arg[2], tonumber(arg[3]), arg[4], tonumber(arg[5]), arg[6]
local columns = math.ceil(math.sqrt(count))
local zoom = workload == "zoom" and 40 or 360 / columns

local DESK, SEAT, INK = { 0.871, 0.722, 0.529 }, { 0.275, 0.51, 0.706 }, { 0.251, 0.251, 0.251 }
local SCREEN, BACK = { 0.125, 0.125, 0.125 }, { 0, 0, 0.502 }

local function look_at_floor(t)
  g.translate(640 - 0.37 * 60 * t, 360)
  g.scale(zoom)
  g.translate(-columns, -columns)
end

local function plain_floor(t)
  look_at_floor(t)
  g.setLineWidth(1 / zoom)
  for i = 0, count - 1 do
    g.push()
    g.translate(2 * (i % columns) + 1, 2 * math.floor(i / columns) + 1)
    g.rotate(math.pi / 2 * (i % 4))
    g.setColor(DESK) g.rectangle("fill", -0.8, -0.1, 1.6, 0.8)
    g.setColor(INK) g.rectangle("line", -0.8, -0.1, 1.6, 0.8)
    g.setColor(SEAT) g.circle("fill", 0, -0.45, 0.25)
    g.setColor(INK) g.circle("line", 0, -0.45, 0.25)
    g.setColor(SCREEN) g.rectangle("fill", -0.25, 0.55, 0.5, 0.05)
    g.setColor(BACK) g.rectangle("fill", -0.23, -0.78, 0.46, 0.08)
    g.pop()
  end
end

local function add_fan(vertices, colour, points)
  for i = 3, #points - 3, 2 do
    for _, k in ipairs { 1, i, i + 2 } do
      vertices[#vertices + 1] = { points[k], points[k + 1], 0, 0, unpack(colour) }
    end
  end
end

local function add_box(vertices, colour, x, y, w, h, grow)
  local x0, y0, x1, y1 = x - grow, y - grow, x + w + grow, y + h + grow
  if x0 < x1 and y0 < y1 then add_fan(vertices, colour, { x0, y0, x1, y0, x1, y1, x0, y1 }) end
end

local function add_seat(vertices, colour, radius)
  local points, sides = {}, zoom > 20 and 20 or 8
  for i = 1, radius > 0 and sides or 0 do
    points[2 * i - 1] = radius * math.cos(2 * math.pi * i / sides)
    points[2 * i] = radius * math.sin(2 * math.pi * i / sides) - 0.45
  end
  add_fan(vertices, colour, points)
end

-- Returns a function that draws the first n of `data`, each x, y, angle, -, r, g, b, a.
local function instancer(vertices)
  local bytes = love.data.newByteData(32 * count)
  local mesh = g.newMesh(vertices, "triangles", "static")
  local list = g.newMesh({ { "Place", "float", 4 }, { "Tint", "float", 4 } }, count, nil, "stream")
  mesh:attachAttribute("Place", list, "perinstance")
  mesh:attachAttribute("Tint", list, "perinstance")
  local shader = g.newShader [[
    attribute vec4 Place;
    attribute vec4 Tint;
    vec4 position(mat4 m, vec4 v) {
      float c = cos(Place.z), s = sin(Place.z);
      VaryingColor *= Tint;
      return m * vec4(Place.xy + vec2(c * v.x - s * v.y, s * v.x + c * v.y), 0, 1);
    }]]
  return ffi.cast("float (*)[8]", bytes:getFFIPointer()), function(n, changed)
    if changed then list:setVertices(bytes, 1, n) end
    g.setShader(shader)
    g.setColor(1, 1, 1)
    g.drawInstanced(mesh, n)
  end
end

local function set(entry, x, y, angle, r, green, b)
  entry[0], entry[1], entry[2], entry[4], entry[5], entry[6], entry[7] = x, y, angle, r, green, b, 1
end

local function tuned_floor()
  local vertices, pen, last = {}, 0.5 / zoom, nil
  add_box(vertices, INK, -0.8, -0.1, 1.6, 0.8, pen)
  add_box(vertices, DESK, -0.8, -0.1, 1.6, 0.8, -pen)
  add_seat(vertices, INK, 0.25 + pen)
  add_seat(vertices, SEAT, 0.25 - pen)
  add_box(vertices, SCREEN, -0.25, 0.55, 0.5, 0.05, 0)
  add_box(vertices, BACK, -0.23, -0.78, 0.46, 0.08, 0)
  local data, draw = instancer(vertices)
  return function(t)
    look_at_floor(t)
    local x, n = columns + 0.37 * 60 * t / zoom, 0
    local function cell(at) return math.max(0, math.min(columns - 1, math.floor(at / 2))) end
    local left, right = cell(x - 640 / zoom), cell(x + 640 / zoom)
    local changed = not last or last.left ~= left or last.right ~= right
    for row = cell(columns - 360 / zoom), changed and cell(columns + 360 / zoom) or -1 do
      for i = row * columns + left, math.min(row * columns + right, count - 1) do
        set(data[n], 2 * (i % columns) + 1, 2 * row + 1, math.pi / 2 * (i % 4), 1, 1, 1)
        n = n + 1
      end
    end
    last = changed and { left = left, right = right, n = n } or last
    draw(last.n, changed)
  end
end

local function member(i, t)
  return 640 + 620 * math.sin(0.37 * i + t), 360 + 340 * math.cos(0.91 * i + 1.3 * t), math.rad(i + 90 * t),
    i % 7 / 6, i % 11 / 10, (i + t) % 13 / 13
end

local function plain_swarm(t)
  for i = 0, count - 1 do
    local x, y, angle, r, green, b = member(i, t)
    g.push()
    g.translate(x, y)
    g.rotate(angle)
    g.setColor(r, green, b)
    g.rectangle("fill", -4, -4, 8, 8)
    g.pop()
  end
end

local function tuned_swarm()
  local vertices = {}
  add_box(vertices, { 1, 1, 1 }, -4, -4, 8, 8, 0)
  local data, draw = instancer(vertices)
  return function(t)
    for i = 0, count - 1 do set(data[i], member(i, t)) end
    draw(count, true)
  end
end

local function strokes(t)
  g.setLineWidth(3)
  g.setLineStyle(mode == "plain" and "smooth" or "rough")
  for i = 0, count - 1 do
    local points, x, y = {}, i * 97 % 1030, 20 + i * 53 % 680
    for k = 0, 49 do
      points[2 * k + 1], points[2 * k + 2] = x + 5 * k, y + 15 * math.sin(0.3 * k + i + t)
    end
    g.setColor(i % 7 / 6, i % 11 / 10, i % 13 / 13)
    g.line(points)
  end
end

local function trail(i, t)
  local x, y = (i * 97.3 + 300 * t) % 1280, i * 53.7 % 720
  return x, y, x / 90 + y / 70
end

local function plain_trails(t)
  g.setLineWidth(1.5)
  g.setColor(0, 0.188, 0.376, 0.753)
  for i = 0, count - 1 do
    local x, y, angle = trail(i, t)
    g.line(x, y, x + 6 * math.cos(angle), y + 6 * math.sin(angle))
  end
end

-- Each stroke is an instance of a solid core with a rim that fades out over one pixel.
local function tuned_trails()
  local vertices, xs, ys = {}, { -0.5, 0.5, 5.5, 6.5 }, { -1.25, -0.25, 0.25, 1.25 }
  local corners = { { 1, 1 }, { 4, 1 }, { 4, 4 }, { 1, 4 }, { 2, 2 }, { 3, 2 }, { 3, 3 }, { 2, 3 } }
  for k in ("567578126165237276348387415458"):gmatch "." do
    local at = corners[tonumber(k)]
    vertices[#vertices + 1] = { xs[at[1]], ys[at[2]], 0, 0, 0, 0.188, 0.376, k > "4" and 0.753 or 0 }
  end
  local data, draw = instancer(vertices)
  return function(t)
    for i = 0, count - 1 do
      local x, y, angle = trail(i, t)
      set(data[i], x, y, angle, 1, 1, 1)
    end
    draw(count, true)
  end
end

-- The canvas is of floats, since a fade in 8 bits leaves ghosts.
local function on_fading_canvas(draw)
  local canvas = g.newCanvas(1280, 720, { format = "rgba32f" })
  canvas:setFilter("nearest")
  return function(t)
    g.push "all"
    g.origin()
    g.setCanvas(canvas)
    g.setBlendMode("multiply", "premultiplied")
    g.setColor(0.96, 0.96, 0.96, 0.96)
    g.rectangle("fill", 0, 0, 1280, 720)
    g.setBlendMode "alpha"
    draw(t)
    g.pop()
    g.setBlendMode("alpha", "premultiplied")
    g.draw(canvas)
  end
end

local function maths()
  local new, start, sum = love.math.newTransform, love.timer.getTime(), 0
  for i = 1, count do
    local x, y = new():translate(i, 2):rotate(math.rad(i)):scale(2, 3):transformPoint(1, 1)
    sum = sum + x + y
  end
  print(("median_ms=%.3f sum=%.0f"):format(1000 * (love.timer.getTime() - start), sum))
end

local function save_png(gl)
  local RGBA, UNSIGNED_BYTE = 0x1908, 0x1401
  local image = love.image.newImageData(1280, 720)
  g.flushBatch()
  for y = 0, 719 do
    gl.glReadPixels(0, 719 - y, 1280, 1, RGBA, UNSIGNED_BYTE, ffi.cast("int *", image:getFFIPointer()) + 1280 * y)
  end
  local file = assert(io.open(png, "wb"))
  file:write(image:encode("png"):getString())
  file:close()
end

local function draw_frames()
  love.window.setMode(1280, 720, { vsync = 0, msaa = mode == "msaa" and 4 or 0 })
  local gl, times, tuned = ffi.load "libGL.so.1", {}, mode == "tuned"
  local draw = workload == "strokes" and strokes
    or workload == "trails" and on_fading_canvas(tuned and tuned_trails() or plain_trails)
    or workload == "swarm" and (tuned and tuned_swarm() or plain_swarm)
    or tuned and tuned_floor() or plain_floor
  for frame = 0, frames - 1 do
    local start = love.timer.getTime()
    g.clear(1, 1, 1)
    g.origin()
    g.translate(0, 720)
    g.scale(1, -1)
    draw(frame / 60)
    if png and frame == frames - 1 then save_png(gl) end
    g.present()
    gl.glFinish()
    times[#times + 1] = 1000 * (love.timer.getTime() - start)
  end
  table.sort(times)
  print(("median_ms=%.3f"):format(times[math.ceil(#times / 2)]))
end

function love.run()
  (workload == "maths" and maths or draw_frames)()
  return function() return 0 end
end

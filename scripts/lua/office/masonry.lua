-- The walls as they are drawn. The rules take a curve as facets and glass as one more wall; here curves are
-- smooth, and glass takes the place of whatever wall it lies on.
local Grid = require "office.grid"
local shapes = require "office.shapes"
local wall_pieces = require "office.walls"

---A stretch of one marker's walls.
---@class Run
---@field owner Found
---@field thickness number
---@field points number[]

local SHARP = { join = "miter", cap = "butt" }

---The stretches of a wall that lie along glass, in order. That glass learns how thick the wall was.
---@param wall Wall
---@param panes Grid
---@param sills table<Found, number>
---@return number[][]
local function glazed_spans(wall, panes, sills)
  local spans, reach = {}, wall.thickness / 2
  for _, pane in ipairs(panes:search(wall.x0 - reach, wall.y0 - reach, wall.x1 + reach, wall.y1 + reach)) do
    local _, _, _, a = shapes.nearest(wall, pane.ax, pane.ay)
    local _, _, _, b = shapes.nearest(wall, pane.bx, pane.by)
    local function beside(along)
      return shapes.nearest(pane, wall.ax + along * wall.ux, wall.ay + along * wall.uy) <= reach
    end
    local askew = (wall.owner.curve or pane.owner.curve) and 0.2 or 0.03
    if math.abs(wall.ux * pane.uy - wall.uy * pane.ux) < askew and math.abs(a - b) > reach / 50
      and beside(a) and beside(b) then
      spans[#spans + 1] = { math.min(a, b), math.max(a, b) }
      sills[pane.owner] = math.max(sills[pane.owner] or 0, wall.thickness)
    end
  end
  table.sort(spans, function(p, q) return p[1] < q[1] end)
  return spans
end

---@param runs Run[]
---@param wall Wall
---@param from number
---@param to number
local function extend(runs, wall, from, to)
  local x, y, run = wall.ax + from * wall.ux, wall.ay + from * wall.uy, runs[#runs]
  local points = run and run.owner == wall.owner and run.points
  if not points or math.abs(points[#points - 1] - x) + math.abs(points[#points] - y) > wall.thickness / 10 then
    points = { x, y }
    runs[#runs + 1] = { owner = wall.owner, thickness = wall.thickness, points = points }
  end
  table.move({ wall.ax + to * wall.ux, wall.ay + to * wall.uy }, 1, 2, #points + 1, points)
end

---@param plan Plan
---@return Run[] solid, Run[] glazed, table<Found, number> sills
local function list_runs(plan)
  local panes, solid, glazed, sills = Grid.new(4 * plan.metre), {}, {}, {}
  for _, wall in ipairs(plan.walls.things) do
    if wall.glass then panes:add(wall) end
  end
  for _, wall in ipairs(plan.walls.things) do
    if wall.is_found then break end -- those come last
    local from, spans = 0, wall.glass and {} or glazed_spans(wall, panes, sills)
    local least = spans[1] and wall.thickness / 10 or 0
    spans[#spans + 1] = { wall.length, wall.length }
    for _, span in ipairs(spans) do
      if span[1] - from > least then extend(wall.glass and glazed or solid, wall, from, span[1]) end
      from = math.max(from, span[2])
    end
  end
  return solid, glazed, sills
end

---@param run Run
---@return Curve
local function centre_line(run)
  local points, whole = run.points, run.owner.curve
  local n = #points
  local closed = math.abs(points[1] - points[n - 1]) + math.abs(points[2] - points[n]) < run.thickness / 10
  if not whole then return curve(points, { closed = closed }) end
  if closed then return whole end
  local from, to = whole:nearest(points[1], points[2]), whole:nearest(points[n - 1], points[n])
  return whole:part(from, to > from and to or to + whole:length())
end

---Short walls inside the two ends of a line, by which other walls find their corners with it.
---@param line Curve
---@param size number
---@return Wall[]
local function stubs(line, size)
  local found = {}
  for i, way in ipairs { line, line:reversed() } do
    local x, y, angle = way:at(0)
    local dx, dy = coords.polar(size, angle)
    found[i] = shapes.edge(x, y, x + dx, y + dy)
    found[i].goes_on = true
  end
  return found
end

---Where glass ends on the end of a solid wall, the corner is solid.
---@param plan Plan
---@param line Curve
---@param sill number
---@param walls Wall[] gains the corners
local function add_corners(plan, line, sill, walls)
  for _, stub in ipairs(stubs(line, 50 * plan.slack)) do
    for i = 1, #walls do
      local wall = walls[i]
      local gap = math.min(math.abs(wall.ax - stub.ax) + math.abs(wall.ay - stub.ay),
        math.abs(wall.bx - stub.ax) + math.abs(wall.by - stub.ay))
      if gap <= 10 * plan.slack and math.abs(wall.ux * stub.uy - wall.uy * stub.ux) > 0.5 then
        stub.thickness, walls[#walls + 1] = sill, stub
        break
      end
    end
  end
end

---@class Glazing
---@field line Curve
---@field thickness number
---@field sill number the thickness of the wall that it lies on, or else its own
---@field owner Found

---@param plan Plan
---@return Region solid with its columns, and no openings; less what an imported plan shows
---@return Glazing[]
return function(plan)
  local plain = not plan.buildings[1]
  for _, wall in ipairs(plan.walls.things) do plain = plain and not wall.glass and not wall.owner.curve end
  if plain then return plan:solid(), {} end
  local solid, glazed, sills = list_runs(plan)
  local walls, parts = {}, {}
  for _, run in ipairs(solid) do
    local line = run.owner.curve and centre_line(run)
    parts[#parts + 1] = line and line:stroke(run.thickness, SHARP)
    for _, wall in ipairs(line and stubs(line, 50 * plan.slack) or shapes.edges(run.points, false)) do
      wall.thickness, walls[#walls + 1] = run.thickness, wall
    end
  end
  for _, run in ipairs(glazed) do
    run.line, run.sill = centre_line(run), math.max(sills[run.owner] or 0, run.thickness)
    add_corners(plan, run.line, run.sill, walls)
  end
  for _, piece in ipairs(wall_pieces(walls, plan.metre)) do parts[#parts + 1] = piece.points end
  for _, piece in ipairs(plan.solids.things) do
    if piece.spec and not piece.is_found then parts[#parts + 1] = piece.points end
  end
  return shapes.welded(parts, plan.slack), glazed
end

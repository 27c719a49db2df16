-- Quick geometry on flat point lists. Regions are exact but slower, so these go first.
local shapes = {}

local sqrt, huge = math.sqrt, math.huge

---@class Boxed
---@field x0 number
---@field y0 number
---@field x1 number
---@field y1 number

---@class Outline: Boxed
---@field points number[]

---Gives `thing` these points and their box.
---@generic T: table
---@param points number[]
---@param thing? T
---@return T|Outline
function shapes.outline(points, thing)
  local x0, y0, x1, y1 = huge, huge, -huge, -huge
  for i = 1, #points, 2 do
    local x, y = points[i], points[i + 1]
    if x < x0 then x0 = x end
    if x > x1 then x1 = x end
    if y < y0 then y0 = y end
    if y > y1 then y1 = y end
  end
  thing = thing or {}
  thing.points, thing.x0, thing.y0, thing.x1, thing.y1 = points, x0, y0, x1, y1
  return thing
end

---@param x0 number
---@param y0 number
---@param x1 number
---@param y1 number
---@return number[]
function shapes.box(x0, y0, x1, y1)
  return { x0, y0, x1, y0, x1, y1, x0, y1 }
end

---Appends an arc about the origin, within `tolerance` of the true one.
---@param points number[]
---@param radius number
---@param sweep number degrees from the x axis
---@param tolerance number
---@return number[]
function shapes.arc(points, radius, sweep, tolerance)
  local quarters = math.min(math.ceil(math.pi / 2 * sqrt(radius / tolerance / 8)), 90)
  local steps = quarters * sweep // 90
  for i = 0, sweep < 360 and steps or steps - 1 do
    local n = #points
    points[n + 1], points[n + 2] = coords.polar(radius, sweep * i / steps)
  end
  return points
end

---@param points number[]
---@return number area positive when the points run counterclockwise
function shapes.area(points)
  local sum, x, y = 0, points[1], points[2]
  for i = 3, #points - 2, 2 do
    sum = sum + (points[i] - x) * (points[i + 3] - y) - (points[i + 2] - x) * (points[i + 1] - y)
  end
  return sum / 2
end

---@param points number[]
---@param x number
---@param y number
---@return boolean
function shapes.contains(points, x, y)
  local inside, ax, ay = false, points[#points - 1], points[#points]
  for i = 1, #points, 2 do
    local bx, by = points[i], points[i + 1]
    if (ay > y) ~= (by > y) and x < ax + (y - ay) / (by - ay) * (bx - ax) then inside = not inside end
    ax, ay = bx, by
  end
  return inside
end

---@param area { points: number[], holes?: number[][] }
---@param x number
---@param y number
---@return boolean
function shapes.encloses(area, x, y)
  if not shapes.contains(area.points, x, y) then return false end
  for i = 1, area.holes and #area.holes or 0 do
    if shapes.contains(area.holes[i], x, y) then return false end
  end
  return true
end

---@class Edge: Boxed
---@field ax number
---@field ay number
---@field bx number
---@field by number
---@field ux number its direction, as a unit vector
---@field uy number
---@field length number

---@param ax number
---@param ay number
---@param bx number
---@param by number
---@return Edge
function shapes.edge(ax, ay, bx, by)
  local size = sqrt((bx - ax) ^ 2 + (by - ay) ^ 2)
  return {
    ax = ax, ay = ay, bx = bx, by = by, ux = (bx - ax) / size, uy = (by - ay) / size, length = size,
    x0 = ax < bx and ax or bx, y0 = ay < by and ay or by, x1 = ax < bx and bx or ax, y1 = ay < by and by or ay,
  }
end

---@param points number[]
---@param closed boolean
---@return Edge[]
function shapes.edges(points, closed)
  local edges, n = {}, #points
  for i = 1, closed and n or n - 2, 2 do
    local edge = shapes.edge(points[i], points[i + 1], points[(i + 1) % n + 1], points[(i + 2) % n + 1])
    if edge.length > 0 then edges[#edges + 1] = edge end
  end
  return edges
end

---The frame at the start of an edge, with x along it and y to its left.
---@param edge Edge
---@return Transform
function shapes.along(edge)
  return matrix(edge.ux, -edge.uy, edge.ax, edge.uy, edge.ux, edge.ay)
end

---The point of an edge that is nearest to x, y.
---@param edge Edge
---@param x number
---@param y number
---@return number distance, number x, number y, number along
function shapes.nearest(edge, x, y)
  local along = (x - edge.ax) * edge.ux + (y - edge.ay) * edge.uy
  along = along < 0 and 0 or along > edge.length and edge.length or along
  local px, py = edge.ax + along * edge.ux, edge.ay + along * edge.uy
  return sqrt((px - x) ^ 2 + (py - y) ^ 2), px, py, along
end

---How far it is from a point, in a direction, to the first edge in the way. One that it starts on does not count.
---@param edges Edge[]
---@param x number
---@param y number
---@param ux number
---@param uy number
---@param slack number
---@return number length
function shapes.ray(edges, x, y, ux, uy, slack)
  local least = huge
  for _, edge in ipairs(edges) do
    local sine, dx, dy = ux * edge.uy - uy * edge.ux, edge.ax - x, edge.ay - y
    local far, along = (dx * edge.uy - dy * edge.ux) / sine, (dx * uy - dy * ux) / sine
    if far > slack and far < least and along > -slack and along < edge.length + slack and math.abs(sine) > 1e-6 then
      least = far
    end
  end
  return least
end

---Whether one of the first sides of `a` has the two outlines on either side of it, `slack` aside.
---@param a number[]
---@param b number[]
---@param slack number
---@return boolean
local function parted(a, b, slack)
  for side = 1, #a == 8 and 3 or math.min(#a - 3, 7), 2 do
    local nx, ny = a[side + 1] - a[side + 3], a[side + 2] - a[side]
    local a_low, a_high, b_low, b_high = huge, -huge, huge, -huge
    for i = 1, #a, 2 do
      local d = a[i] * nx + a[i + 1] * ny
      if d < a_low then a_low = d end
      if d > a_high then a_high = d end
    end
    for i = 1, #b, 2 do
      local d = b[i] * nx + b[i + 1] * ny
      if d < b_low then b_low = d end
      if d > b_high then b_high = d end
    end
    local margin = slack * sqrt(nx * nx + ny * ny)
    if margin > 0 and (a_high <= b_low + margin or b_high <= a_low + margin) then return true end
  end
  return false
end

---True when the outlines surely do no more than touch. False proves nothing, but for rectangles.
---@param a Outline
---@param b Outline
---@param slack number
---@return boolean
function shapes.apart(a, b, slack)
  return a.x1 <= b.x0 + slack or b.x1 <= a.x0 + slack or a.y1 <= b.y0 + slack or b.y1 <= a.y0 + slack
    or parted(a.points, b.points, slack) or parted(b.points, a.points, slack)
end

---The area that two outlines share, or nil when it is no thicker than `slack`.
---@param a Outline
---@param b Outline
---@param slack number
---@return Region?
function shapes.shared(a, b, slack)
  if shapes.apart(a, b, slack) then return nil end
  local both = region(a.points):intersect(b.points)
  return both:area() > 0 and both:offset(-slack / 2):area() > 0 and both or nil
end

---@param parts (Region|number[])[]
---@return Region
function shapes.union(parts)
  return region({}):union(table.unpack(parts))
end

---A union without the hairline cracks that rounding leaves between its parts.
---@param parts (Region|number[])[]
---@param slack number
---@return Region
function shapes.welded(parts, slack)
  local hair, sharp = slack / 10, { join = "miter" }
  return shapes.union(parts):offset(hair, sharp):offset(-hair, sharp)
end

return shapes

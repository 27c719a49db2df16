-- The narrow places of a floor. A gap is a shortest line between two obstacles with nothing else
-- inside the circle on it. Such lines never cross, and wherever a disc is too wide to get from one
-- place to another, it is a ring of these that stops it. No curve is approximated on the way.
local Grid = require "office.grid"
local shapes = require "office.shapes"

local nearest = shapes.nearest

---@param edges Edge[] all that are near
---@param x number
---@param y number
---@param radius number
---@return boolean
local function is_empty(edges, x, y, radius)
  for i = 1, #edges do
    local edge = edges[i]
    if edge.x0 < x + radius and edge.x1 > x - radius and edge.y0 < y + radius and edge.y1 > y - radius
      and nearest(edge, x, y) < radius then
      return false
    end
  end
  return true
end

---@param free Region
---@param widest number
---@param slack number
---@return Edge[] gaps those narrower than `widest`
return function(free, widest, slack)
  local grid, corners, gaps, seen = Grid.new(2 * widest), {}, {}, Grid.new(widest)
  for _, ring in ipairs(free:outlines()) do
    local edges = shapes.edges(ring, true)
    for i, edge in ipairs(edges) do
      grid:add(edge)
      -- The floor is on the left, so a turn to the right is a corner that juts into it.
      local before = edges[i - 1] or edges[#edges]
      if before.ux * edge.uy - before.uy * edge.ux < -1e-7 then corners[#corners + 1] = { before, edge } end
    end
  end
  for _, corner in ipairs(corners) do
    local before, after = corner[1], corner[2]
    local x, y = after.ax, after.ay
    local near = grid:near(x, y, widest)
    for i = 1, #near do
      local width, px, py = nearest(near[i], x, y)
      local dx, dy = px - x, py - y
      if width < widest and width > slack and dx * before.ux + dy * before.uy > -slack
        and dx * after.ux + dy * after.uy < slack then
        local mx, my = x + dx / 2, y + dy / 2
        if is_empty(near, mx, my, width / 2 - slack / 4) and not seen:near(mx, my, slack)[1] then
          seen:add { x0 = mx, y0 = my, x1 = mx, y1 = my }
          gaps[#gaps + 1] = shapes.edge(x, y, px, py)
        end
      end
    end
  end
  return gaps
end

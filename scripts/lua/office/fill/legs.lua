-- Cutting a floor into legs, such as the two of an L or the four around a core. At each corner that
-- juts into the floor, one of its two walls is carried on to the far side.
local shapes = require "office.shapes"

-- In metres: a corner with a shorter wall than this is only a nib or a niche.
local LEAST_WALL = 2
-- The sine of the least turn that makes a corner.
local LEAST_TURN = 0.5

---The sides of a ring, with those that run on in one line joined.
---@param ring number[]
---@return Edge[]
local function straight_sides(ring)
  local edges, corners = shapes.edges(ring, true), {}
  for i, edge in ipairs(edges) do
    local before = edges[i - 1] or edges[#edges]
    if before.ux * edge.ux + before.uy * edge.uy < 1 - 1e-9 then
      table.move({ edge.ax, edge.ay }, 1, 2, #corners + 1, corners)
    end
  end
  return shapes.edges(corners, true)
end

---@param site Site
---@param longer boolean
---@return Edge[]
local function find_cuts(site, longer)
  local edges, corners, cuts, metre = {}, {}, {}, site.plan.metre
  for _, ring in ipairs(site.shell:outlines()) do
    local sides = straight_sides(ring)
    table.move(sides, 1, #sides, #edges + 1, edges)
    for i, after in ipairs(sides) do
      local before = sides[i - 1] or sides[#sides]
      -- The floor is on the left, so a turn to the right juts into it.
      if before.ux * after.uy - before.uy * after.ux < -LEAST_TURN
        and math.min(before.length, after.length) >= LEAST_WALL * metre then
        corners[#corners + 1] = { before, after }
      end
    end
  end
  for _, corner in ipairs(corners) do
    local before, after, slack = corner[1], corner[2], 10 * site.plan.slack
    local x, y, ux, uy = after.ax, after.ay, before.ux, before.uy
    local far, other = shapes.ray(edges, x, y, ux, uy, slack), shapes.ray(edges, x, y, -after.ux, -after.uy, slack)
    if (other < far - slack) ~= longer then far, ux, uy = other, -after.ux, -after.uy end
    if far < math.huge then cuts[#cuts + 1] = shapes.edge(x, y, x + far * ux, y + far * uy) end
  end
  return cuts
end

---@param cuts Edge[]
---@param half number
---@param beyond number how far past each end
---@return Region
local function strips(cuts, half, beyond)
  local boxes = {}
  for i, cut in ipairs(cuts) do
    boxes[i] = shapes.along(cut):apply_all(shapes.box(-beyond, -half, cut.length + beyond, half))
  end
  return shapes.union(boxes)
end

---@param site Site
---@param longer boolean whether to take the longer cut at each corner, or the shorter
---@return Region[] legs none when the floor is all of a piece, Region? passages between them
return function(site, longer)
  local cuts, hair = find_cuts(site, longer), site.plan.slack / 10
  local legs = cuts[1] and site.shell:subtract(strips(cuts, hair, 100 * hair)):parts() or {}
  if not legs[2] then return {} end
  return legs, strips(cuts, site.passage / 2, 0)
end

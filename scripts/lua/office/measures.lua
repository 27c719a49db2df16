-- What the rules measure, for the checks and for `fill` alike.
local shapes = require "office.shapes"

local measures = {}

---A piece's user side, in its own frame.
---@param spec ItemSpec
---@return number from, number to, number y
function measures.front(spec)
  return table.unpack(spec.front or { -spec.width / 2, spec.width / 2, -spec.depth / 2 })
end

---The strip that must be free along a piece's user side, and the frame in which it runs up from y = 0.
---@param desk Item
---@param depth number
---@return Outline, Transform, number width
function measures.strip_behind(desk, depth)
  local from, to, y = measures.front(desk.spec)
  local edge = shapes.edge(table.unpack(desk.at:apply_all { to, y, from, y }))
  local side = desk.at:determinant() > 0 and 1 or -1
  local at = shapes.along(edge) * scale(1, side)
  return shapes.outline(at:apply_all(shapes.box(0, 0, edge.length, depth))), at, edge.length
end

---Whether a thing takes up floor that someone could stand on. Chairs can be pushed aside.
---@param thing Item|Outline furniture, a piece of wall or a column
---@return boolean
function measures.takes_floor(thing)
  return thing.blocks ~= false or thing.spec.role == "stair"
end

---The nearest thing in a strip, which runs up from y = 0 in the frame `at`.
---@param plan Plan
---@param at Transform that keeps lengths
---@param strip number[] from x, to x, and its depth
---@param counts fun(thing: Item|Outline): any which furniture, walls and columns to look for
---@return Item|Outline|nil culprit, number free the depth up to it, number[] line across that depth
function measures.nearest_in(plan, at, strip, counts)
  local from, to, free = table.unpack(strip)
  local outline, x, culprit = shapes.outline(at:apply_all(shapes.box(from, 0, to, free))), 0, nil
  for _, grid in ipairs { plan.items, plan.solids } do
    for _, thing in ipairs(grid:meeting(outline)) do
      local shared = counts(thing) and shapes.shared(outline, thing, plan.slack)
      for _, ring in ipairs(shared and shared:outlines() or {}) do
        local box = shapes.outline(at:inverse():apply_all(ring))
        if box.y0 < free then free, x, culprit = math.max(box.y0, 0), (box.x0 + box.x1) / 2, thing end
      end
    end
  end
  return culprit, free, culprit and at:apply_all { x, 0, x, free }
end

local HAS_TOP = { desk = true, table = true, storage = true }

---Whether one piece may stand on another.
---@param item Item
---@param base Item
---@return boolean
function measures.may_perch(item, base)
  if not item.spec.perches or base.spec.perches then return false end
  return HAS_TOP[base.spec.role] or not base.spec.role and (item.spec.role == "accessory" or not base.spec.seats)
end

---The furniture that a piece stands on, and the part of the piece that none of it bears.
---@param plan Plan
---@param item Item
---@return Item? base, Region? overhang
function measures.perch(plan, item)
  if not item.spec.perches then return nil end
  local tops, base = {}, nil
  for _, other in ipairs(plan.items:meeting(item)) do
    if measures.may_perch(item, other) and shapes.shared(item, other, plan.slack) then
      tops[#tops + 1], base = other.points, base or other
    end
  end
  local overhang = base and region(item.points):subtract(shapes.union(tops))
  return base, base and overhang:offset(-plan.slack / 2):area() > 0 and overhang or nil
end

---Whether a piece is in the way of doors and people: it is no rug, and is not safely on other furniture.
---@param plan Plan
---@param item Item
---@return boolean
function measures.stands(plan, item)
  local base, overhang = measures.perch(plan, item)
  return item.spec.role ~= "rug" and (not base or overhang ~= nil)
end

---The area that so many desks need.
---@param figures Figures
---@param desks integer
---@return number
function measures.area_for(figures, desks)
  local first, each = figures.area_first, figures.area_each
  return desks > 0 and (first or each or 0) + (desks - 1) * (each or 0) or 0
end

---@param plan Plan
---@param room PlanRoom
---@return integer
function measures.desks_in(plan, room)
  local count = 0
  for _, item in ipairs(plan:items_in(room)) do
    if item.spec.role == "desk" then count = count + 1 end
  end
  return count
end

return measures

-- Whether each seat has a way out. The floor is cut along its narrow gaps into cells, within each
-- of which one can move freely; the best way from a cell is the one whose narrowest gap is widest.
local Grid = require "office.grid"
local find_gaps = require "office.gaps"
local shapes = require "office.shapes"

-- In metres: the stretch beside a seat that may be narrow, and the least that anyone squeezes through.
local LAST_STRETCH, SQUEEZE = 1, 0.3
-- In metres: how much narrower than is asked for still passes.
local TOLERANCE = 0.001

---@class Cell: Boxed
---@field region Region
---@field gaps { gap: Edge, beyond: Cell }[]
---@field width? number of its best way out; nil when it has none
---@field narrowest? Edge

---The floor that the walls enclose, without the walls, and with the doors open.
---@param plan Plan
---@return Region
local function bare_floor(plan)
  local inside, doorways = {}, {}
  for _, ring in ipairs(plan:solid():outlines()) do
    if shapes.area(ring) > 0 then inside[#inside + 1] = ring end
  end
  local enclosed = shapes.union(inside)
  if not plan.rooms.things[1] then
    -- Walls that make no room may leave a way round them.
    for _, item in ipairs(plan.items.things) do
      if item.spec.seats and not enclosed:contains(item.x, item.y) then
        local x, y, w, h = enclosed:union(item.points):bounds()
        local margin = 3 * plan.metre
        enclosed = region(shapes.box(x - margin, y - margin, x + w + margin, y + h + margin))
      end
    end
  end
  local aprons = {}
  for _, opening in ipairs(plan.openings) do
    local half, depth = opening.width / 2, opening.thickness / 2 + 2 * plan.metre
    if opening.spec.kind == "door" then doorways[#doorways + 1] = opening.points end
    if opening.spec.exit then aprons[#aprons + 1] = opening.frame:apply_all(shapes.box(-half, -depth, half, depth)) end
  end
  return enclosed:union(table.unpack(aprons)):subtract(plan:solid():subtract(shapes.union(doorways)))
end

---Footprints grow by a hair, so that things which touch leave no crack however they are turned.
---@param plan Plan
---@return Region
local function obstacles(plan)
  local outlines = {}
  for _, item in ipairs(plan.items.things) do
    local spec = item.spec
    if spec.role ~= "chair" then
      spec.grown = spec.grown or region(spec.footprint):offset(plan.slack, { join = "miter" }):outlines()[1]
      outlines[#outlines + 1] = item.at:apply_all(spec.grown)
    end
  end
  return shapes.union(outlines)
end

---Whether a gap is a doorway: it runs from a jamb, along the wall, and is no narrower than the door.
---@param plan Plan
---@param doors Grid
---@param gap Edge
---@return boolean
local function is_doorway(plan, doors, gap)
  local slack = TOLERANCE * plan.metre
  for _, door in ipairs(doors:search(gap.x0 - slack, gap.y0 - slack, gap.x1 + slack, gap.y1 + slack)) do
    local undo = door.frame:inverse()
    local ax, ay = undo:apply(gap.ax, gap.ay)
    local bx, by = undo:apply(gap.bx, gap.by)
    local across = math.min(ax, bx) <= door.clear[1] + slack and math.max(ax, bx) >= door.clear[2] - slack
    if across and math.min(math.abs(ay), math.abs(by)) <= door.thickness / 2 + 20 * slack then return true end
  end
  return false
end

---@param cells Grid
---@param x number
---@param y number
---@return Cell?
local function cell_at(cells, x, y)
  for _, cell in ipairs(cells:near(x, y, 0)) do
    if cell.region:contains(x, y) then return cell end
  end
end

---@param plan Plan
---@param free Region
---@param gaps Edge[]
---@return Grid cells
local function cut(plan, free, gaps)
  local hair, blades, cells = plan.slack / 10, {}, Grid.new(4 * plan.metre)
  for i, gap in ipairs(gaps) do
    blades[i] = shapes.along(gap):apply_all(shapes.box(-hair, -hair, gap.length + hair, hair))
  end
  for _, part in ipairs((gaps[1] and free:subtract(shapes.union(blades)) or free):parts()) do
    local x, y, w, h = part:bounds()
    cells:add { region = part, gaps = {}, x0 = x, y0 = y, x1 = x + w, y1 = y + h }
  end
  for _, gap in ipairs(gaps) do
    local x, y, dx, dy = (gap.ax + gap.bx) / 2, (gap.ay + gap.by) / 2, -gap.uy * 4 * hair, gap.ux * 4 * hair
    local left, right = cell_at(cells, x + dx, y + dy), cell_at(cells, x - dx, y - dy)
    if left and right and left ~= right then
      table.insert(left.gaps, { gap = gap, beyond = right })
      table.insert(right.gaps, { gap = gap, beyond = left })
      gap.sides = { left, right }
    end
  end
  return cells
end

---Gives every cell its best way out, by opening the gaps from the widest down.
---@param exits Cell[]
---@param gaps Edge[]
local function flood(exits, gaps)
  local function spread(first, width, narrowest)
    local waiting = { first }
    first.width, first.narrowest = width, narrowest
    while waiting[1] do
      for _, way in ipairs(table.remove(waiting).gaps) do
        if not way.beyond.width and way.gap.length >= width then
          way.beyond.width, way.beyond.narrowest = width, narrowest
          waiting[#waiting + 1] = way.beyond
        end
      end
    end
  end
  for _, cell in ipairs(exits) do spread(cell, math.huge) end
  for i, gap in ipairs(gaps) do gap.order = i end
  table.sort(gaps, function(a, b) return a.length > b.length or a.length == b.length and a.order < b.order end)
  for _, gap in ipairs(gaps) do
    local left, right = table.unpack(gap.sides or {})
    if left and (not left.width) ~= (not right.width) then spread(left.width and right or left, gap.length, gap) end
  end
end

---The cells that a seat is entered from. A chair's middle may be under its desk, so then it is any
---side; other seats are solid, and entered from the front.
---@param plan Plan
---@param cells Grid
---@param item Item
---@return Cell[]
local function cells_beside(plan, cells, item)
  local is_chair, found = item.spec.role == "chair", {}
  found[1] = is_chair and cell_at(cells, item.x, item.y) or nil
  if found[1] then return found end
  local a, b = item.spec.width / 2, item.spec.depth / 2 + 100 * plan.slack
  local probes = is_chair and { 0, -b, -a, 0, a, 0, 0, b, 0, -2 * b } or { 0, -b, -0.6 * a, -b, 0.6 * a, -b }
  for i = 1, #probes, 2 do
    found[#found + 1] = cell_at(cells, item.at:apply(probes[i], probes[i + 1]))
    if is_chair and found[1] then break end
  end
  return found
end

---The cell with the best way out, of those that a seat reaches by squeezing through nearby gaps.
---@param plan Plan
---@param cells Grid
---@param item Item
---@return Cell?
local function best_cell(plan, cells, item)
  local x, y = item.at:apply(table.unpack(item.spec.seats))
  local reached, seen = cells_beside(plan, cells, item), {}
  local best = reached[1]
  for _, cell in ipairs(reached) do
    if (cell.width or 0) > (best.width or 0) then best = cell end
    if best.width == math.huge then break end
    for _, way in ipairs(cell.gaps) do
      if not seen[way.beyond] and way.gap.length >= SQUEEZE * plan.metre
        and shapes.nearest(way.gap, x, y) <= LAST_STRETCH * plan.metre then
        seen[way.beyond], reached[#reached + 1] = true, way.beyond
      end
    end
  end
  return best
end

---The seats that have no way `width` wide to an exit, each with the narrowest place of its best way
---if it has any. Seats that are off the floor are left to other rules.
---@param plan Plan
---@param width number
---@return { seat: Item, gap?: Edge }[]
return function(plan, width)
  plan.bare_floor = plan.bare_floor or bare_floor(plan)
  local free = plan.bare_floor:subtract(obstacles(plan))
  local doors, gaps, exits, stranded = Grid.new(2 * plan.metre), {}, {}, {}
  for _, opening in ipairs(plan.openings) do
    if opening.spec.kind == "door" then doors:add(opening) end
  end
  for _, gap in ipairs(find_gaps(free, width - TOLERANCE * plan.metre, plan.slack / 2)) do
    if not is_doorway(plan, doors, gap) then gaps[#gaps + 1] = gap end
  end
  local cells = cut(plan, free, gaps)
  for _, door in ipairs(doors.things) do
    local middle = (door.clear[1] + door.clear[2]) / 2
    exits[#exits + 1] = door.spec.exit and cell_at(cells, door.frame:apply(middle, 0)) or nil
  end
  flood(exits, gaps)
  for _, item in ipairs(plan.items.things) do
    local cell = item.spec.seats and best_cell(plan, cells, item)
    local boxed_in = item.spec.seats and not cell and plan.bare_floor:contains(item.x, item.y)
    if boxed_in or cell and cell.width ~= math.huge then
      stranded[#stranded + 1] = { seat = item, gap = cell and cell.narrowest }
    end
  end
  return stranded
end

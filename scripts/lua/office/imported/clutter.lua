-- Telling walls from what shares their layer: furniture, fittings, stairs, floor tiles and axes.
local drop_axes = require "office.imported.axes"
local drop_tiles = require "office.imported.tiles"
local furniture = require "office.imported.furniture"
local lines = require "office.imported.lines"
local Roles = require "office.imported.roles"
local shapes = require "office.shapes"

local clutter = {}

-- In metres: how near a chair is to its table, and the thickest wall that has a window.
local TUCKED, DEEPEST = 0.45, 0.75
-- In metres: what is smaller than the first is passed over, unless it is surely a post, and no thinner than the second.
local SPECK, THINNEST_POST = 0.09, 0.04

local is_squat, measure = furniture.is_squat, furniture.measure

---Whether a small block is a piece of wall, a window or a column. Those are plain, or thin.
---@param strokes Stroke[]
---@return boolean is_building, boolean? may_be_window it is one if it lies in a gap
local function is_building_block(strokes)
  local points, filled, plain = {}, false, #strokes <= 8
  for _, stroke in ipairs(strokes) do
    table.move(stroke.points, 1, #stroke.points, #points + 1, points)
    filled, plain = filled or stroke.filled, plain and #stroke.points <= 10
  end
  local box = shapes.outline(points)
  local width, length = measure(strokes[1].points)
  local across = lines.distance(box.x0, box.y0, box.x1, box.y1)
  if is_squat(width, length) and across < 1.5 * length and (filled or #strokes == 1) then return true end
  local first = shapes.edges(strokes[1].points, false)[1]
  box = first and shapes.outline(shapes.along(first):inverse():apply_all(points)) or box
  width, length = math.min(box.x1 - box.x0, box.y1 - box.y0), math.max(box.x1 - box.x0, box.y1 - box.y0)
  return plain and (filled or width < furniture.THICKEST and length > 1.6 * width),
    plain and width < DEEPEST and length > 0.55
end

---@param list Line[]
local function drop_blocks(list)
  local members, seen, kept = {}, {}, {}
  for _, line in ipairs(list) do
    local stroke = line.stroke
    stroke.thing = stroke.mixed and Roles.thing_of(stroke)
    if stroke.thing and not seen[stroke] then
      seen[stroke], members[stroke.thing] = true, members[stroke.thing] or {}
      table.insert(members[stroke.thing], stroke)
    end
  end
  for thing, strokes in next, members do
    local is_building, may_be_window = is_building_block(strokes)
    kept[thing] = is_building or may_be_window
    for _, stroke in ipairs(may_be_window and not is_building and strokes or {}) do
      stroke.role, stroke.mixed = nil, false
    end
  end
  for _, line in ipairs(list) do
    if line.stroke.thing and not kept[line.stroke.thing] then line.dropped = true end
  end
end

---Drops what can be told by its own lines.
---@param list Line[] of the walls' layers
---@param glass Line[] of the windows' layers
---@param hinges Grid of Swing
---@return Grid of Outline: the desks and tables among that
function clutter.drop(list, glass, hinges)
  drop_blocks(list)
  drop_axes(list)
  drop_tiles(list)
  for _, line in ipairs(list) do
    local stroke = line.stroke
    line.dropped = line.dropped or stroke.filled and stroke.breadth > (stroke.mixed and 1.1 or 2.5)
  end
  return furniture.drop(table.move(list, 1, #list, #glass + 1, table.move(glass, 1, #glass, 1, {})), hinges)
end

---Of groups of lines that touch nothing else, those that are a part of the building.
---@param parts Region[] the ink of each
---@param sure Grid of what no furniture has: hinges, and the ends of lines that are filled or surely walls
---@param tables Grid
---@return Region[]
function clutter.sift(parts, sure, tables)
  local kept, posts = {}, {}
  for _, part in ipairs(parts) do
    local x, y, w, h = part:bounds()
    local rings = w < 7 and h < 7 and part:outlines()
    local is_sure = not rings
    for _, spot in ipairs(rings and sure:search(x - 0.4, y - 0.4, x + w + 0.4, y + h + 0.4) or {}) do
      is_sure = is_sure or part:distance(shapes.box(spot.x, spot.y, spot.x + 1e-4, spot.y + 1e-4)) < spot.reach
    end
    if math.max(w, h) < (is_sure and rings and rings[2] and THINNEST_POST or SPECK) then
      is_sure = false
    elseif not is_sure and is_squat(measure(rings[1])) and rings[2] then
      posts[#posts + 1] = (#rings == 2 or #rings == 5) and shapes.outline(rings[1], { part = part }) or nil
    elseif not is_sure and furniture.is_bulky(rings[1]) then
      tables:add(shapes.outline(rings[1]))
    else
      is_sure = true
    end
    kept[#kept + 1] = is_sure and part or nil
  end
  for _, post in ipairs(posts) do
    local is_chair = tables:search(post.x0 - TUCKED, post.y0 - TUCKED, post.x1 + TUCKED, post.y1 + TUCKED)[1]
    kept[#kept + 1] = not is_chair and post.part or nil
  end
  return kept
end

return clutter

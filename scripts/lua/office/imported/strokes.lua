-- Reading an imported drawing as polylines, each with the layer and the block that it came from.
local shapes = require "office.shapes"
local survey = require "office.survey"

---@class Stroke: Outline
---@field closed boolean
---@field layer string
---@field filled? boolean it is the edge of a hatch, a solid or a wide line
---@field dashed? boolean as what is overhead or to go is drawn, and some swings are
---@field breadth? number of that fill, on average
---@field block? Block the innermost
---@field role? Role
---@field lines? Line[] once it has been cut, until it is moved
---@field host? string the layer of an insert, if its own says nothing
---@field is_column? boolean by its name
---@field mixed? boolean it is taken for a wall, but its layer may hold anything

---@class Block
---@field name string
---@field layer string of its insert
---@field size number across
---@field outer? Block

---What a frame or a block holds, in its own coordinates.
---@class Content
---@field strokes Stroke[]
---@field inserts { name: string, layer: string, at: Transform, content: Content, size: number[] }[]

-- In metres: how far a facet may lie from its arc, the radius under which it may lie further, and the least width of
-- a line that is an area.
local TOLERANCE, SMALL, WIDE = 0.0005, 0.27, 0.03
local MOST_FACETS, CUBIC_FACETS = 360, 8

---@param at Transform
---@return number
local function stretch_of(at)
  return math.sqrt(math.abs(at:determinant()))
end

---Appends an arc of less than a half turn, given as in SVG.
---@param points number[]
---@param n number[]
---@param tolerance number
local function add_arc(points, n, tolerance)
  local ellipse = rotate(n[3]) * scale(n[1], n[2])
  local x, y, turn = points[#points - 1], points[#points], n[5] == 1 and 1 or -1
  local dx, dy = ellipse:inverse():apply(n[6] - x, n[7] - y)
  local half = math.asin(math.min(math.sqrt(dx * dx + dy * dy) / 2, 1))
  local start = math.atan(dy, dx) - turn * (half + math.pi / 2)
  -- Small arcs are many, and enclose no rooms.
  local step = n[1] < SMALL / TOLERANCE * tolerance and math.rad(22) or math.sqrt(8 * tolerance / n[1])
  local count = math.min(math.max(math.ceil(2 * half / step), 2), MOST_FACETS)
  for i = 1, count - 1 do
    local angle = start + turn * 2 * half * i / count
    local px, py = ellipse:apply(math.cos(angle) - math.cos(start), math.sin(angle) - math.sin(start))
    points[#points + 1] = x + px
    points[#points + 1] = y + py
  end
end

---@param points number[]
---@param n number[]
local function add_cubic(points, n)
  local x, y = points[#points - 1], points[#points]
  for i = 1, CUBIC_FACETS - 1 do
    local t = i / CUBIC_FACETS
    local a, b, c, d = (1 - t) ^ 3, 3 * t * (1 - t) ^ 2, 3 * t * t * (1 - t), t ^ 3
    points[#points + 1] = a * x + b * n[1] + c * n[3] + d * n[5]
    points[#points + 1] = a * y + b * n[2] + c * n[4] + d * n[6]
  end
end

---`curve:points` would give every small arc a hundred points.
---@param outline Curve
---@param tolerance number
---@return Stroke[] pieces a closed one ends where it starts
local function flatten(outline, tolerance)
  local pieces, points = {}, nil
  for command, text in outline:data():gmatch "(%u)([^%u]*)" do
    local n = {}
    for number in text:gmatch "%S+" do n[#n + 1] = tonumber(number) + 0.0 end
    if command == "M" then
      points = {}
      pieces[#pieces + 1] = { points = points }
    elseif command == "A" then
      add_arc(points, n, tolerance)
    elseif command == "C" then
      add_cubic(points, n)
    elseif command == "Z" then
      n = { points[1], points[2] }
    end
    local x, y, count = n[#n - 1], n[#n], #points
    if x ~= points[count - 1] or y ~= points[count] then points[count + 1], points[count + 2] = x, y end
    pieces[#pieces].closed = #points > 6 and math.abs(x - points[1]) + math.abs(y - points[2]) < tolerance
  end
  return pieces
end

---Twice the area of a fill over its perimeter, which for a strip is its width.
---@param rings Stroke[]
---@return number
local function breadth_of(rings)
  local area, perimeter = 0, 0
  for _, ring in ipairs(rings) do shapes.outline(ring.points, ring) end
  for _, ring in ipairs(rings) do
    local own, x, y = math.abs(shapes.area(ring.points)), ring.points[1], ring.points[2]
    for _, other in ipairs(rings) do
      if other.x0 < ring.x0 and ring.x1 < other.x1 and shapes.contains(other.points, x, y) then own = -own end
    end
    area = area + own
    for _, edge in ipairs(shapes.edges(ring.points, true)) do perimeter = perimeter + edge.length end
  end
  return perimeter > 0 and 2 * area / perimeter or 0
end

---@class Reading
---@field root Node
---@field wanted fun(layer: string): boolean
---@field blocks table<Symbol, table<string, Content>> by the layer of the insert

---@param node Node a shape
---@param to_holder Transform from the root
---@param at Transform from the node to its holder
---@param metre number in the holder
---@param content Content
local function read_shape(node, to_holder, at, metre, content)
  local style = node:style()
  -- A white fill only masks.
  if style.fill == "#ffffff" and style.stroke == "none" then return end
  local outline, filled = curve(node):transformed(to_holder), style.fill ~= "none"
  local width = not filled and (style.width or 0) * stretch_of(at) or 0
  if width > WIDE * metre then
    outline, filled = curve(outline:stroke(width, { join = "miter", cap = "butt" })), true
  end
  local pieces = flatten(outline, TOLERANCE * metre)
  local breadth = filled and breadth_of(pieces) or nil
  for _, piece in ipairs(pieces) do
    piece.layer, piece.filled, piece.breadth = style.layer or "0", filled, breadth
    piece.dashed = not filled and style.dash[1] ~= nil
    content.strokes[#content.strokes + 1] = piece.points[3] and piece or nil
  end
end

---@param reading Reading
---@param holder Node
---@param metre number in the holder
---@return Content
local function read_content(reading, holder, metre)
  local content, to_holder = { strokes = {}, inserts = {} }, convert(reading.root, holder)
  local function visit(parent, above)
    for _, node in ipairs(parent:children()) do
      local at, symbol, layer = above * node.transform, node.symbol, node.layer or "0"
      local size = node.visible and stretch_of(at) or 0
      if size > 1e-12 and symbol then
        local known, _, _, w, h = reading.blocks[symbol] or {}, symbol:bounds()
        reading.blocks[symbol], known[layer] = known, known[layer] or read_content(reading, node, metre / size)
        table.insert(content.inserts,
          { name = symbol.name, layer = layer, at = at, content = known[layer], size = { w or 0, h or 0 } })
      elseif size > 1e-12 and node:children()[1] then
        visit(node, at)
      elseif size > 1e-12 and not node.text and node.name ~= "text" and reading.wanted(layer) then
        read_shape(node, to_holder, at, metre, content)
      end
    end
  end
  visit(holder, identity)
  return content
end

---@param content Content
---@param at Transform
---@param block? Block
---@param found Stroke[]
---@return Stroke[]
local function expand(content, at, block, found)
  local size = stretch_of(at)
  for _, stroke in ipairs(content.strokes) do
    found[#found + 1] = shapes.outline(at:apply_all(stroke.points), {
      closed = stroke.closed, layer = stroke.layer, filled = stroke.filled, dashed = stroke.dashed, block = block,
      breadth = stroke.breadth and stroke.breadth * size,
    })
  end
  for _, insert in ipairs(content.inserts) do
    local inner = at * insert.at
    local dx, dy = inner:apply_vector(table.unpack(insert.size))
    expand(insert.content, inner,
      { name = insert.name, layer = insert.layer, size = math.sqrt(dx * dx + dy * dy), outer = block }, found)
  end
  return found
end

local strokes = {}

---@param cad Node
---@param to_metres Transform from its coordinates
---@param wanted fun(layer: string): boolean is asked about every layer that has a shape
---@return Stroke[]
function strokes.read(cad, to_metres, wanted)
  local reading = { root = survey.root(cad), wanted = wanted, blocks = {} }
  return expand(read_content(reading, cad, 1 / stretch_of(to_metres)), to_metres, nil, {})
end

---@param list Stroke[]
---@param at Transform which keeps angles
function strokes.move(list, at)
  local size, seen = stretch_of(at), {}
  for _, stroke in ipairs(list) do
    shapes.outline(at:apply_all(stroke.points), stroke)
    stroke.breadth, stroke.lines = stroke.breadth and stroke.breadth * size, nil
    local block = stroke.block
    while block and not seen[block] do
      seen[block], block.size, block = true, block.size * size, block.outer
    end
  end
end

return strokes

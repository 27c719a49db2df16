-- Making furniture symbols that the rules and the schedule know about.
local args = require "office.args"
local footprint_of = require "office.footprint"
local shapes = require "office.shapes"
local survey = require "office.survey"
local theme = require "office.theme"
local units = require "office.units"

local items = {}

---@class ItemSpec: Spec
---@field name string
---@field width number
---@field depth number
---@field footprint number[] the whole box, unless it is given
---@field role? "chair"|"desk"|"table"|"rug"|"accessory"|"storage"|"stair"|"lift"|"toilet"|"basin"
---@field symbol Symbol
---@field perches? boolean it may stand on furniture
---@field seats? number[] where people sit, who need a way out
---@field front? number[] a desk's user side: from x, to x, and its y

---Reads the options of one of the library's own pieces.
---@param name string
---@param options any
---@param width string
---@param depth string
---@param more? table
---@return ItemSpec
function items.sized(name, options, width, depth, more)
  local known = more or {}
  known.width, known.depth = { args.size, width }, { args.size, depth }
  local spec = args.options("office." .. name:gsub(" ", "_"), options, known)
  spec.name = name
  return spec
end

---@type table<string, Symbol>
local made = {}

---The symbol that `make` returns, once for each name and options.
---@param name string
---@param options table
---@param make fun(): Symbol
---@return Symbol
function items.once(name, options, make)
  local key = { name, sheet().units, units.system() }
  for option, value in pairs(options) do
    key[#key + 1] = (type(value) == "number" and "%s=%.12g" or "%s=%s"):format(option, value)
  end
  key = table.concat(key, "\n")
  made[key] = made[key] or survey.seal(make())
  return made[key]
end

---@param spec ItemSpec
---@param body function draws in the sheet's units
---@return Symbol
local function define(spec, body)
  local a, b = spec.width / 2, spec.depth / 2
  spec.kind, spec.footprint = "item", spec.footprint or shapes.box(-a, -b, a, b)
  spec.seats = spec.seats or spec.role == "chair" and { 0, 0 } or nil
  spec.front = spec.front or spec.role == "desk" and { -a, a, -b } or nil
  spec.perches = spec.perches or spec.role == "accessory"
  local piece = symbol(spec.name, function()
    frame({ layer = spec.role == "chair" and "chairs" or "furniture" }, body)
  end)
  spec.symbol = piece
  survey.register(piece, spec)
  return piece
end

---One of the library's own pieces.
---@param spec ItemSpec
---@param body fun(a: number, b: number) draws in metres, given half the width and half the depth
---@return Symbol
function items.piece(spec, body)
  local metre = units.metres(1)
  return items.once(spec.name, { spec.width, spec.depth, spec.variant }, function()
    return define(spec, function()
      frame(scale(metre), { stroke = theme.ink, pen = theme.pen, join = "round" }, function()
        body(spec.width / 2 / metre, spec.depth / 2 / metre)
      end)
    end)
  end)
end

---Text that fits a box about the origin, and always reads the right way up.
---@param words string
---@param width number
---@param depth number
local function caption(words, width, depth)
  local largest = units.metres(0.2)
  local label = text(words, 0, 0, { size = largest, align = "center", valign = "middle", upright = true })
  label:set { fill = theme.wall, stroke = "none" }
  local _, _, w, h = label:bounds(label.parent)
  if w then label:set { size = largest * math.min(1, width / w, depth / h) } end
end

---Anything else. `body` is a function that draws it about the origin; or a symbol, which is centred,
---and scaled to any size that is given. Without one it is a labelled rectangle.
---@param name string
---@param options { width?: Length, depth?: Length, seat?: boolean, role?: "desk"|"table"|"rug"|"accessory"|"storage" }
---@param body? function|Symbol
---@return Symbol
function items.custom(name, options, body)
  args.string(name, "office.item: the name")
  local o = args.options("office.item", options, {
    width = { args.size }, depth = { args.size }, seat = { args.boolean },
    role = { args.one_of("desk", "table", "rug", "accessory", "storage") },
  })
  local draw = type(body) == "function" and body or function()
    local look = o.role == "rug" and { fill = theme.rug, stroke = theme.soft_back } or { fill = theme.case }
    rect(-o.width / 2, -o.depth / 2, o.width, o.depth, { stroke = theme.ink, pen = theme.pen }):set(look)
    if o.role == "rug" then return end
    caption(name, 0.85 * o.width, 0.7 * o.depth)
  end
  if body ~= nil and type(body) ~= "function" then
    local x, y, w, h = args.symbol(body, "office.item: the body"):bounds()
    if not x or w == 0 or h == 0 then error(("office.item: the symbol '%s' has no area"):format(body.name)) end
    o.width = o.width or w * (o.depth or h) / h
    o.depth = o.depth or h * o.width / w
    draw = function() place(body, scale(o.width / w, o.depth / h) * translate(-x - w / 2, -y - h / 2)) end
  end
  if not (o.width and o.depth) then error "office.item: it needs a width and a depth" end
  o.body = ("%p"):format(body)
  return items.once("item " .. name, o, function()
    -- Holding the body keeps its address, which is in the key, from being used again.
    local spec = { name = name, width = o.width, depth = o.depth, role = o.seat and "chair" or o.role, body = body }
    local piece = define(spec, draw)
    spec.footprint = body and footprint_of(piece) or spec.footprint
    return piece
  end)
end

return items

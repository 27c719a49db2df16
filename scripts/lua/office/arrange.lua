-- Setting furniture out in rows, benches and rings. Each call returns the frame that holds it.
local args = require "office.args"

local arrange = {}

---@class Arrangement
---@field angle? number turns it all about x, y
---@field gap? Length between neighbours
---@field name? string names each piece: "A" gives A1, A2 and so on

---@param call string
---@param piece Symbol
---@param x Length
---@param y Length
---@param count integer
---@param options? Arrangement
---@param where fun(i: integer, gap: number): Transform from 0
---@return Node
local function set_out(call, piece, x, y, count, options, where)
  local o = args.options(call, options, {
    angle = { args.number, 0 }, gap = { args.length, 0 }, name = { args.string },
  })
  local at = translate(args.length(x, call .. ": x"), args.length(y, call .. ": y")) * rotate(o.angle)
  return frame(at, function()
    for i = 1, args.count(count, call .. ": the count") do
      place(piece, where(i - 1, o.gap), { name = o.name and o.name .. i })
    end
  end)
end

---@param call string
---@param piece any
---@return number width, number back how far it reaches towards +y
local function measure(call, piece)
  local _, y, width, depth = args.symbol(piece, call .. ": the piece"):bounds()
  return width or 0, (y or 0) + (depth or 0)
end

---Pieces side by side, the first at x, y.
---@param piece Symbol
---@param x Length
---@param y Length
---@param count integer
---@param options? Arrangement
---@return Node
function arrange.row(piece, x, y, count, options)
  local width = measure("office.row", piece)
  return set_out("office.row", piece, x, y, count, options, function(i, gap) return translate(i * (width + gap), 0) end)
end

---Pieces in back-to-back pairs. The line between them starts at x, y.
---@param piece Symbol
---@param x Length
---@param y Length
---@param count integer of pieces, not of pairs
---@param options? Arrangement
---@return Node
function arrange.bench(piece, x, y, count, options)
  local width, back = measure("office.bench", piece)
  return set_out("office.bench", piece, x, y, count, options, function(i, gap)
    return translate(i // 2 * (width + gap) + width / 2, 0) * rotate(i % 2 * 180) * translate(0, -back)
  end)
end

---Pieces around x, y, facing it.
---@param piece Symbol
---@param x Length
---@param y Length
---@param count integer
---@param radius Length to each piece's centre
---@param options? Arrangement
---@return Node
function arrange.ring(piece, x, y, count, radius, options)
  args.symbol(piece, "office.ring: the piece")
  radius = args.size(radius, "office.ring: the radius")
  return set_out("office.ring", piece, x, y, count, options, function(i, gap)
    return rotate(360 * i / count) * translate(0, -radius - gap)
  end)
end

return arrange

-- Where a drawing has text of its own, which the library's labels keep clear of.
local shapes = require "office.shapes"

---@param cad Node
---@param to_building Transform from the drawing's coordinates
---@return { words: string, points: number[] }[]
return function(cad, to_building)
  local texts, has_none = {}, {}
  local function visit(parent)
    for _, node in ipairs(parent:children()) do
      local count, symbol = #texts, node.symbol
      if node.visible and node.text then
        local x, y, w, h = node:bounds(node)
        texts[count + 1] = x and {
          words = node.text, points = (to_building * convert(node, cad)):apply_all(shapes.box(x, y, x + w, y + h)),
        }
      elseif node.visible and not has_none[symbol] then
        visit(node)
        if symbol then has_none[symbol] = #texts == count end
      end
    end
  end
  visit(cad)
  return texts
end

-- Where a drawing has text of its own, which the library's labels keep clear of.
local shapes = require "office.shapes"

---@param cad Node
---@param to_building Transform from the drawing's coordinates
---@return number[][] outlines one for each text
return function(cad, to_building)
  local outlines, has_none = {}, {}
  local function visit(parent)
    for _, node in ipairs(parent:children()) do
      local count, symbol = #outlines, node.symbol
      if node.visible and node.text then
        local x, y, w, h = node:bounds(node)
        outlines[count + 1] = x and (to_building * convert(node, cad)):apply_all(shapes.box(x, y, x + w, y + h))
      elseif node.visible and not has_none[symbol] then
        visit(node)
        if symbol then has_none[symbol] = #outlines == count end
      end
    end
  end
  visit(cad)
  return outlines
end

-- What to buy: the furniture of each room, counted by kind and size.

---@param plan Plan
---@return (string|number)[][]
return function(plan)
  -- Furniture is sold by the inch, not by the foot.
  local rows, by_key, unit = {}, {}, sheet().units == "ft" and "in" or sheet().units
  local function size(dx, dy)
    return tonumber(("%.4g"):format(coords.to_polar(dx, dy) / length("1" .. unit)))
  end
  for _, item in ipairs(plan.items.things) do
    local room = plan:room_at(item.x, item.y)
    local name = room and room.spec.name or ""
    local width, depth = size(item.at:apply_vector(item.spec.width, 0)), size(item.at:apply_vector(0, item.spec.depth))
    local key = table.concat({ name, item.spec.name, width, depth }, "\n")
    if not by_key[key] then
      by_key[key] = { name, item.spec.name, 0, width, depth, unit, key = key }
      by_key[key].order, rows[#rows + 1] = room and room.order or math.huge, by_key[key]
    end
    by_key[key][3] = by_key[key][3] + 1
  end
  table.sort(rows, function(a, b) return a.order < b.order or a.order == b.order and a.key < b.key end)
  table.insert(rows, 1, { "room", "item", "count", "width", "depth", "units" })
  return rows
end

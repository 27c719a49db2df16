-- What to buy: the furniture of each room, counted by kind and size.

---@param plan Plan
---@return (string|number)[][]
return function(plan)
  local rows, by_key = {}, {}
  for _, item in ipairs(plan.items.things) do
    local room = plan:room_at(item.x, item.y)
    local name = room and room.spec.name or ""
    local width = coords.to_polar(item.at:apply_vector(item.spec.width, 0))
    local depth = coords.to_polar(item.at:apply_vector(0, item.spec.depth))
    local key = ("%s\n%s\n%.6g\n%.6g"):format(name, item.spec.name, width, depth)
    if not by_key[key] then
      local sizes = { tonumber(("%.6g"):format(width)), tonumber(("%.6g"):format(depth)) }
      by_key[key] = { name, item.spec.name, 0, sizes[1], sizes[2], sheet().units, key = key }
      by_key[key].order, rows[#rows + 1] = room and room.order or math.huge, by_key[key]
    end
    by_key[key][3] = by_key[key][3] + 1
  end
  table.sort(rows, function(a, b) return a.order < b.order or a.order == b.order and a.key < b.key end)
  table.insert(rows, 1, { "room", "item", "count", "width", "depth", "units" })
  return rows
end

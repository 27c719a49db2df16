-- A spatial index: things with boxes, filed by the square cells that they touch.

---@class Grid
---@field size number of a cell
---@field cells table<number, integer[]>
---@field things Boxed[]
local Grid = {}
Grid.__index = Grid

local ROW = 2 ^ 26
-- A thing that would fill more cells than this is tried on every search instead.
local MOST_CELLS = 4096

---@param size number
---@param things? Boxed[]
---@return Grid
function Grid.new(size, things)
  local grid = setmetatable({ size = size, cells = {}, things = {}, large = {}, stamps = {}, stamp = 0 }, Grid)
  for _, thing in ipairs(things or {}) do grid:add(thing) end
  return grid
end

---@param thing Boxed
function Grid:add(thing)
  local size, cells, number = self.size, self.cells, #self.things + 1
  local i0, i1, j0, j1 = thing.x0 // size, thing.x1 // size, thing.y0 // size, thing.y1 // size
  self.things[number], self.stamps[number] = thing, 0
  if (i1 - i0 + 1) * (j1 - j0 + 1) > MOST_CELLS then
    self.large[#self.large + 1] = number
    return
  end
  for j = j0, j1 do
    for key = j * ROW + i0, j * ROW + i1 do
      local cell = cells[key]
      if cell then cell[#cell + 1] = number else cells[key] = { number } end
    end
  end
end

---The things whose boxes meet this one, each once, and in the same order on every run.
---@param x0 number
---@param y0 number
---@param x1 number
---@param y1 number
---@return any[]
function Grid:search(x0, y0, x1, y1)
  local size, cells, things, stamps, found, count = self.size, self.cells, self.things, self.stamps, {}, 0
  local stamp = self.stamp + 1
  self.stamp = stamp
  local i0, i1, j0, j1 = x0 // size, x1 // size, y0 // size, y1 // size
  local everything = (i1 - i0 + 1) * (j1 - j0 + 1) > #things + 64
  for k = 1, everything and #things or #self.large do
    local t = things[everything and k or self.large[k]]
    if t.x0 <= x1 and x0 <= t.x1 and t.y0 <= y1 and y0 <= t.y1 then
      count = count + 1
      found[count] = t
    end
  end
  if everything then return found end
  for j = j0, j1 do
    for key = j * ROW + i0, j * ROW + i1 do
      local cell = cells[key]
      for k = 1, cell and #cell or 0 do
        local number = cell[k]
        if stamps[number] ~= stamp then
          stamps[number] = stamp
          local t = things[number]
          if t.x0 <= x1 and x0 <= t.x1 and t.y0 <= y1 and y0 <= t.y1 then
            count = count + 1
            found[count] = t
          end
        end
      end
    end
  end
  return found
end

---@param box Boxed
---@return any[]
function Grid:meeting(box)
  return self:search(box.x0, box.y0, box.x1, box.y1)
end

---@param x number
---@param y number
---@param reach number
---@return any[]
function Grid:near(x, y, reach)
  return self:search(x - reach, y - reach, x + reach, y + reach)
end

return Grid

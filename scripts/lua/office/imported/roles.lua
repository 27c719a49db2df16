-- Which strokes are walls, doors and windows: by the user's word, by names, or else by how the layers look.
local args = require "office.args"
local Grid = require "office.grid"
local lines = require "office.imported.lines"
local names = require "office.imported.names"

-- In metres: a block up to this size is one thing, such as a door or a desk. A larger one may be a whole floor.
local ONE_THING = 4.5
-- In metres.
local LARGEST_COLUMN = 1.3
-- A layer with no telling name holds walls if it scores this share of the best one.
local SHARE = 0.35

---@class Roles
---@field given table<string, table<string, string>> for each Role, the layers that the user names, by their lower case
---@field layers string[] all that have been met
---@field by_layer table<string, Role|false>
---@field matched table<string, boolean> the user's names that some layer has
local Roles = {}
Roles.__index = Roles

---@param given table<Role, string> names, a line each
---@return Roles
function Roles.new(given)
  local roles = setmetatable({ given = {}, layers = {}, by_layer = {}, matched = {} }, Roles)
  for role, text in pairs(given) do
    roles.given[role] = {}
    for name in text:gmatch "[^\n]+" do roles.given[role][name:lower()] = name end
  end
  return roles
end

---@param layer string
---@return Role?
function Roles:read_layer(layer)
  local said = {}
  for role, list in pairs(self.given) do
    local name = list[layer:lower():gsub(" %(off%)$", "")] or list[names.bare(layer):lower()]
    if name then said[role], self.matched[name] = role, true end
  end
  if next(said) then return said.wall or said.door and said.window and "opening" or said.door or said.window end
  local role = layer:find " %(off%)$" and "other" or names.role(layer)
  return self.given[role] and "other" or role
end

---@param layer string
---@return Role?
function Roles:of_layer(layer)
  if self.by_layer[layer] == nil then
    self.by_layer[layer], self.layers[#self.layers + 1] = self:read_layer(layer) or false, layer
  end
  return self.by_layer[layer] or nil
end

---Raises for a name that the drawing does not have.
function Roles:check_names()
  local bare = {}
  for i, layer in ipairs(self.layers) do bare[i] = names.bare(layer) end
  table.sort(bare)
  for role, list in pairs(self.given) do
    for _, name in pairs(list) do
      if not self.matched[name] then
        error(("office.building: %ss: the drawing has no lines on a layer '%s'%s"):format(role, name,
          args.hint(name, bare)))
      end
    end
  end
end

---A block's name says more than the layer of walls that it is on. A door with a "vision light" is still a door.
---@param block Block
---@param layer string
---@return Role?
local function said_by(block, layer)
  local name, own = names.meaning(names.without_view(block.name)), names.role(layer)
  if name.role == "wall" or not (block.size < 2 * ONE_THING or block.name:find "^%*D") then return nil end
  local is_part = own == "door" or own == "opening" or own == "column" or own == "window" and name.mentions.window
  local is_set_aside = name.role == "other" or name.role == "fitting"
  return not (is_part and is_set_aside and not name.is_note) and name.role or nil
end

---@param stroke Stroke
---@return boolean
local function is_structural_column(stroke)
  return stroke.closed and math.max(stroke.x1 - stroke.x0, stroke.y1 - stroke.y0) < LARGEST_COLUMN
    and names.meaning(stroke.layer).is_structure
end

---An insert's layer says more than none.
---@param stroke Stroke
---@return Role?
function Roles:of_stroke(stroke)
  local role, block = self:of_layer(stroke.layer), stroke.block
  while block do
    local named = said_by(block, stroke.layer)
    if named then return named end
    if not role then role, stroke.host = self:of_layer(block.layer), block.layer end
    block = block.outer
  end
  return role or not self.given.wall and is_structural_column(stroke) and "column" or nil
end

---The outermost block around a stroke that is one thing.
---@param stroke Stroke
---@return Block?
function Roles.thing_of(stroke)
  local thing, block = nil, stroke.block
  while block and block.size < ONE_THING do thing, block = block, block.outer end
  return thing
end

---How much some lines look like walls: long, and best of all in pairs.
---@param list Line[]
---@return number
local function score(list)
  local grid, sum = Grid.new(2, list), 0
  for _, line in ipairs(list) do
    local paired = line.stroke.filled
    for _, other in ipairs(paired and {} or grid:near((line.ax + line.bx) / 2, (line.ay + line.by) / 2, 0.5)) do
      local aside = math.abs(select(2, lines.seen_from(line, other.ax, other.ay)))
      paired = paired or aside > 0.04 and aside < 0.5 and math.abs(line.ux * other.uy - line.uy * other.ux) < 0.02
    end
    sum = sum + math.min(line.length, 30) * (paired and 1 or 0.3) * (line.length > 2.5 and 1 or 0.3)
  end
  return sum
end

---The layers that look most like walls, unless those that are named so hold enough.
---@param strokes Stroke[]
---@return table<string, boolean> chosen and false for one that is named for walls and has next to none
function Roles:likely_walls(strokes)
  local groups, scores, named, unnamed, best, chosen = {}, {}, 0, 0, 0, {}
  for _, stroke in ipairs(strokes) do
    local role = stroke.role
    if not stroke.dashed and (role == "wall" or (not role or role == "window") and not Roles.thing_of(stroke)) then
      groups[stroke.layer] = groups[stroke.layer] or {}
      table.insert(groups[stroke.layer], stroke)
    end
  end
  for layer, group in pairs(groups) do
    local value = score(lines.where(lines.of(group), function(line) return line.length > 0.5 end))
    scores[layer] = value
    if group[1].role == "wall" then named = named + value else best = math.max(best, value) end
    if not group[1].role then unnamed = math.max(unnamed, value) end
  end
  for layer, value in pairs(named < 0.1 * best and scores or {}) do
    if groups[layer][1].role == "wall" then
      if named < 0.02 * best and names.role(layer) == "wall" then chosen[layer] = false end
    elseif self:of_layer(layer) then
      -- A layer that is named for windows is taken only when nothing else could be the walls.
      chosen[layer] = unnamed < 0.25 * value or nil
    else
      chosen[layer] = value >= SHARE * math.max(unnamed, 0.7 * best) or nil
    end
  end
  return chosen
end

---Makes walls of the likeliest layers if none are named, and marks as `mixed` the strokes that may be anything.
---@param strokes Stroke[] each with its role
function Roles:settle(strokes)
  local chosen = self.given.wall and {} or self:likely_walls(strokes)
  local function is_mixed(layer)
    local named = names.role(layer)
    return chosen[layer] or self:of_layer(layer) == "wall" and named ~= "wall" and named ~= "column"
  end
  for _, stroke in ipairs(strokes) do
    local own = self:of_layer(stroke.layer)
    if stroke.role == own and chosen[stroke.layer] ~= nil then
      stroke.role = chosen[stroke.layer] and "wall" or nil
    elseif stroke.host and stroke.role == self:of_layer(stroke.host) and is_mixed(stroke.host) then
      stroke.role = nil
    end
    stroke.mixed = stroke.role == "wall" and is_mixed(stroke.layer)
    stroke.is_column = stroke.role == "column" or names.role(stroke.layer) == "column"
    if stroke.role == "column" then stroke.role = "wall" end
  end
end

return Roles

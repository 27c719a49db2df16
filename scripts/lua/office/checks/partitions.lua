-- Whether a partition runs into a window.
local units = require "office.units"
local wording = require "office.wording"

-- The sine of the least angle at which a wall runs into a window: any for a straight one, and for one that bends,
-- more than the corners that it runs across.
local ASKEW, ASKEW_IN_BEND = 0.1, 0.73

---@type table<string, Check>
local checks = {}

---How far along a window's centre line a wall crosses it, or ends on its face.
---@param line Curve
---@param reach number
---@param wall Wall
---@return number?
local function meets_at(line, reach, wall)
  local crossing = line:crossings { wall.ax, wall.ay, wall.bx, wall.by }
  for _, point in ipairs { { wall.ax, wall.ay }, { wall.bx, wall.by }, crossing[1] and crossing } do
    local along, distance = line:nearest(point[1], point[2])
    if distance <= reach then return along end
  end
end

---A wall at the very end of a window stands at its frame. Found windows are left alone, as their mullions are unknown.
---@param plan Plan
---@param say Say
---@param window Opening
local function meets_partition(plan, say, window)
  local half, reach = window.width / 2, window.thickness / 2 + 10 * plan.slack
  local line = window.track or curve(window.frame:apply_all { -half, 0, half, 0 })
  local near = plan.walls:search(window.x0 - reach, window.y0 - reach, window.x1 + reach, window.y1 + reach)
  for _, wall in ipairs(near) do
    local along, jamb = not wall.is_found and meets_at(line, reach, wall), wall.thickness / 2 + plan.slack
    if along and along > jamb and along < line:length() - jamb then
      local x, y, angle = line:at(along)
      local ux, uy = coords.polar(1, angle)
      if math.abs(ux * wall.uy - uy * wall.ux) > (window.track and ASKEW_IN_BEND or ASKEW) then
        return say(window, ("%s runs into the window at %s; end the window there, or part it in two")
          :format(wording.blamed(wall.owner, window), units.place(x, y)), { at = window.points })
      end
    end
  end
end

checks["door-clash"] = function(plan, say)
  for _, opening in ipairs(plan.openings) do
    if opening.spec.kind == "window" and not opening.spec.is_found then meets_partition(plan, say, opening) end
  end
end

return checks

-- Findings that the planner accepts. A waiver is a marker at a place, and takes one finding there.
local args = require "office.args"
local blame = require "office.blame"
local shapes = require "office.shapes"
local survey = require "office.survey"
local units = require "office.units"

local waivers = {}

-- How far from a finding its waiver may be, in metres.
local REACH = 0.25

---Accepts the finding of this rule at x, y.
---@param rule string
---@param x Length
---@param y Length
---@param reason string
---@return Node
function waivers.add(rule, x, y, reason)
  local spec = {
    kind = "waiver", rule = args.string(rule, "office.waive: the rule"), reason = reason,
    x = args.length(x, "office.waive: x"), y = args.length(y, "office.waive: y"),
  }
  if type(reason) ~= "string" or not reason:find "%S" then
    error 'office.waive: it needs a reason, as in office.waive("overlap", 2, 3, "the pedestal rolls under")'
  end
  return survey.mark(spec, false)
end

---@param points? number[] a spot, a line or an outline
---@param x number
---@param y number
---@return number
local function distance_to(points, x, y)
  if not (points and points[2]) then return math.huge end
  if shapes.contains(points, x, y) then return 0 end
  local least = math.sqrt((points[1] - x) ^ 2 + (points[2] - y) ^ 2)
  for _, edge in ipairs(shapes.edges(points, true)) do least = math.min(least, (shapes.nearest(edge, x, y))) end
  return least
end

---The nearest finding that is still open. Of several about one thing, it is the one whose mark is nearest.
---@param plan Plan
---@param findings PlanFinding[]
---@param rule string
---@param x number
---@param y number
---@return PlanFinding?
local function finding_at(plan, findings, rule, x, y)
  local best, least, least_to_mark = nil, REACH * plan.metre + plan.slack, math.huge
  for _, finding in ipairs(findings) do
    if finding.rule == rule and not finding.waived then
      local to_mark = distance_to(finding.marks.at, x, y)
      local distance = math.min(to_mark, distance_to(finding.thing.points, x, y))
      if distance < least or distance == least and to_mark < least_to_mark then
        best, least, least_to_mark = finding, distance, to_mark
      end
    end
  end
  return best
end

---Gives findings their reasons, and adds a finding for each waiver that is left over.
---@param plan Plan
---@param findings PlanFinding[]
---@param names string[] of all the rules
function waivers.apply(plan, findings, names)
  local known = {}
  for _, name in ipairs(names) do known[name] = true end
  for _, waiver in ipairs(plan.waivers) do
    local spec = waiver.spec
    if not known[spec.rule] then
      blame.fail(survey.calls(waiver)[1], "office.waive: there is no rule '%s'%s", spec.rule,
        args.hint(spec.rule, names))
    end
    local x, y = waiver.at:apply(spec.x, spec.y)
    local finding = finding_at(plan, findings, spec.rule, x, y)
    if finding then
      finding.waived = spec.reason
    else
      local message = ("there is no %s finding at %s to waive"):format(spec.rule, units.place(x, y))
      findings[#findings + 1] = { rule = "waiver", thing = waiver, message = message, marks = { at = { x, y } } }
    end
  end
end

return waivers

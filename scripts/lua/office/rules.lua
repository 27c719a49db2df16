-- Running the layout rules. The checks themselves are in office/checks, and their figures in office/presets.
local args = require "office.args"
local blame = require "office.blame"
local presets = require "office.presets"
local state = require "office.state"
local survey = require "office.survey"
local view = require "office.view"
local waivers = require "office.waivers"
local walk = require "office.walk"

local rules = { presets = presets.named }

---@alias Marks { at?: number[], label?: string, ways?: number[][], spots?: number[] }
---@alias Say fun(thing: Found, message: string, marks?: Marks)
---@alias Check fun(plan: Plan, say: Say, figures: Figures)

---@class PlanFinding
---@field rule string
---@field thing Found what it is about
---@field message string
---@field marks Marks
---@field waived? string the reason

---The order of the findings.
local ORDER = {
  "overlap", "outside", "keep-clear", "door-clash", "door-swing", "door-blocked", "door-width", "door-approach",
  "access", "clearance", "route", "aisle", "travel", "exits", "capacity", "turning", "daylight", "area",
}

---These follow people to an exit. Each runs when the figure of its name is set.
local NEEDS_EXIT = { route = true, aisle = true, travel = true, exits = true, capacity = true }

---Several of these may have a part of one rule.
---@type table<string, Check>[]
local CHECKS = {
  (require "office.checks.placing"),
  (require "office.checks.doors"),
  (require "office.checks.partitions"),
  (require "office.checks.ways"),
  (require "office.checks.crowds"),
  (require "office.checks.space"),
  (require "office.checks.daylight"),
}

---The figures in force, in the sheet's units.
---@return Figures
function rules.figures()
  return state.current().figures
end

---Chooses the figures to check the plan by: presets' names and tables, of which later ones win.
---`false` takes an earlier figure away.
---@param ... string|Figures
function rules.set(...)
  local names, known, figures = {}, {}, { source = blame.here() }
  for name in pairs(presets.named) do names[#names + 1] = name end
  table.sort(names)
  for name, read in pairs(presets.readers) do
    known[name] = { function(value, what) return value and read(value, what) end }
  end
  for i = 1, math.max(select("#", ...), 1) do
    local given = select(i, ...)
    if type(given) ~= "table" then
      given = presets.named[args.one_of(table.unpack(names))(given, "office.rules: the preset")]
    end
    for name, value in pairs(args.options("office.rules", given, known)) do figures[name] = value or nil end
  end
  state.current().figures = figures
end

---@param findings PlanFinding[]
---@param rule string
---@return Say
local function adding_to(findings, rule)
  return function(thing, message, marks)
    findings[#findings + 1] = { rule = rule, thing = thing, message = message, marks = marks or {} }
  end
end

---Whether a rule cannot run, for want of an exit. An imported plan must show before its exit can be picked, so
---there that is no error.
---@param plan Plan
---@param figures Figures
---@param rule string
---@return boolean
local function awaits_exit(plan, figures, rule)
  if not (NEEDS_EXIT[rule] and figures[rule]) or walk.exits(plan)[1] then return false end
  if not plan.buildings[1] then
    blame.fail(figures.source, "office.rules: the %s rule needs an exit; give a door { exit = true }", rule)
  end
  return true
end

---@param plan Plan
---@param figures Figures
---@param findings PlanFinding[]
local function ask_for_exit(plan, figures, findings)
  for _, rule in ipairs(ORDER) do
    if awaits_exit(plan, figures, rule) then
      return adding_to(findings, rule)(plan.buildings[1], "the plan has no exit, so no way out is checked; "
        .. "choose a door with Pick exit in the palette, or with office.exit(x, y)")
    end
  end
end

---What some of the library's rules find. Nothing is reported, so the plan may be one that is only being tried.
---@param plan Plan
---@param figures Figures
---@param wanted fun(rule: string): boolean
---@return PlanFinding[]
function rules.findings(plan, figures, wanted)
  local found = {}
  for _, rule in ipairs(ORDER) do
    for _, checks in ipairs(wanted(rule) and not awaits_exit(plan, figures, rule) and CHECKS or {}) do
      if checks[rule] then checks[rule](plan, adding_to(found, rule), figures) end
    end
  end
  return found
end

---@return string[]
local function rule_names()
  local names = table.move(ORDER, 1, #ORDER, 1, {})
  for _, rule in ipairs(state.current().own_rules) do names[#names + 1] = rule.name end
  return names
end

---Adds a rule of the script's own. It runs when the page has ended.
---@param name string
---@param rule OwnRule
function rules.add(name, rule)
  if not args.string(name, "office.rule: the name"):find "^[^:%c]+$" then
    error "office.rule: the name must be a word or a few, with no colon"
  elseif type(rule) ~= "function" then
    error(("office.rule: it needs a function(plan, say) after the name; for a preset, write office.rules %q")
      :format(name))
  end
  for _, taken in ipairs { "waiver", "waived", "seating", table.unpack(rule_names()) } do
    if name == taken then error(("office.rule: the name '%s' is taken"):format(name)) end
  end
  table.insert(state.current().own_rules, { name = name, check = view.check(rule) })
end

---What the landlord's building has by itself comes last, so that it does not bury what the script has done.
---@param findings PlanFinding[]
---@return PlanFinding[]
local function own_first(findings)
  local own, inherited = {}, {}
  for _, finding in ipairs(findings) do
    table.insert(finding.thing.spec and finding.thing.spec.is_found and inherited or own, finding)
  end
  return table.move(inherited, 1, #inherited, #own + 1, own)
end

---What all the current page's rules find, waived or not.
---@param plan Plan
---@return PlanFinding[]
function rules.all_findings(plan)
  local page = state.current()
  local findings = rules.findings(plan, page.figures, function() return true end)
  ask_for_exit(plan, page.figures, findings)
  for _, rule in ipairs(page.own_rules) do rule.check(plan, adding_to(findings, rule.name), page.figures) end
  waivers.apply(plan, findings, rule_names())
  return own_first(findings)
end

---Reports every finding.
---@param plan Plan
---@return PlanFinding[] findings the waived ones too
function rules.check(plan)
  local findings = rules.all_findings(plan)
  for _, finding in ipairs(findings) do
    local marks = finding.marks
    report(finding.rule, finding.message, {
      source = survey.calls(finding.thing), waived = finding.waived,
      at = marks.at, label = marks.label, ways = marks.ways, spots = marks.spots,
    })
  end
  return findings
end

return rules

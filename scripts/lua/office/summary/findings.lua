-- The findings of all the plans as one numbered table, and those numbers on the plans.
local shapes = require "office.shapes"
local tables = require "office.summary.tables"
local theme = require "office.theme"

local findings = {}

---@alias Numbering table<PlanFinding, integer>

local COLUMNS = {
  { title = "Plan", share = 1 }, { title = "No.", share = 0.25 }, { title = "Rule", share = 0.7 },
  { title = "Finding", share = 4 },
}
-- In mm.
local RADIUS, SIZE = 1.7, 1.9
-- A small plan has no room for more.
local MOST_SHOWN = 60

---A client does not have the script, so its lines are left out.
---@param message string
---@return string
local function without_lines(message)
  for _, place in ipairs { "line %d+", "%S+%.lua:%d+" } do
    message = message:gsub(" %(via " .. place .. "[^)]*%)", ""):gsub(" of " .. place, "")
  end
  return message
end

---@param finding PlanFinding
---@return string
local function words_of(finding)
  return without_lines(finding.message) .. (finding.waived and ". Waived: " .. finding.waived or "")
end

---@param records PageRecord[]
---@return table<string, boolean> shared the words of the findings that every one of several plans has
local function shared_by_all(records)
  local in_how_many, shared = {}, {}
  for i, record in ipairs(records) do
    for _, finding in ipairs(record.findings) do
      local words = words_of(finding)
      if (in_how_many[words] or 0) == i - 1 then in_how_many[words], shared[words] = i, i > 1 and i == #records end
    end
  end
  return shared
end

---What every plan has, such as a fault of the landlord's building, comes first and once. With no findings, nothing
---is added.
---@param strips Strip[]
---@param records PageRecord[]
---@param width number
---@return Numbering
function findings.add_table(strips, records, width)
  local rows, numbering, shared, shared_rows = {}, {}, shared_by_all(records), {}
  local function add_row(name, finding, words)
    rows[#rows + 1] = { name, tostring(#rows + 1), finding.rule, words, follows = rows[1] and rows[#rows][1] == name }
    return #rows
  end
  for _, finding in ipairs(records[1].findings) do
    local words = words_of(finding)
    if shared[words] then shared_rows[words] = shared_rows[words] or add_row("All", finding, words) end
  end
  for _, record in ipairs(records) do
    for _, finding in ipairs(record.findings) do
      local words = words_of(finding)
      numbering[finding] = shared_rows[words] or add_row(tables.clipped(record.name, 200), finding, words)
    end
  end
  if rows[1] then tables.add(strips, "Findings", COLUMNS, rows, width) end
  return numbering
end

---The nearest place along a spiral that no earlier number has taken.
---@param taken number[][]
---@param x number
---@param y number
---@return number x, number y
local function free_place(taken, x, y)
  for step = 0, math.huge do
    local dx, dy = coords.polar(RADIUS * math.sqrt(step) / 2, 137.5 * step)
    local is_free = true
    for _, other in ipairs(taken) do
      is_free = is_free and (x + dx - other[1]) ^ 2 + (y + dy - other[2]) ^ 2 >= (2 * RADIUS) ^ 2
    end
    if is_free then return x + dx, y + dy end
  end
end

---@param record PageRecord
---@param numbering Numbering
---@param to_paper Transform from the plan
function findings.draw_numbers(record, numbering, to_paper)
  local taken = {}
  for _, finding in ipairs(record.findings) do
    local points = finding.marks and finding.marks.at
    if points and points[2] and #taken < MOST_SHOWN then
      local box = shapes.outline(to_paper:apply_all(points))
      local x, y = free_place(taken, (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2)
      taken[#taken + 1] = { x, y }
      circle(x, y, RADIUS, { fill = finding.waived and theme.ink or theme.alarm, stroke = theme.white, pen = "0.2mm" })
      text(numbering[finding], x, y - 0.36 * SIZE,
        { size = SIZE, font = "Sans Bold", align = "center", fill = theme.white })
    end
  end
end

return findings

-- The options side by side: each plan in small, over its figures; and then the findings.
local Flow = require "office.summary.flow"
local miniature = require "office.summary.miniature"
local Numbers = require "office.summary.numbers"
local tables = require "office.summary.tables"

-- In mm: the column of labels, the least for an option, and the gap between two plans.
local LABELS, NARROWEST, GAP = 48, 50, 6
-- In mm: the least height for the plans, and the room for the note under the figures.
local LOWEST, NOTE = 15, 10
-- The most of a page that the plans give up, so that the findings fit on it too.
local FOR_FINDINGS = 0.4

---@param record PageRecord
---@param waived boolean
---@return integer
local function count_findings(record, waived)
  local count = 0
  for _, finding in ipairs(record.findings) do
    if (finding.waived ~= nil) == waived then count = count + 1 end
  end
  return count
end

---@param records PageRecord[]
---@param numbers Numbers
---@return Row[]
local function figure_rows(records, numbers)
  local rows = {}
  ---A row is left out if no option has anything for it.
  local function add(label, cell, total)
    local row, wanted = { label, total = total }, false
    for i, record in ipairs(records) do
      local words = cell(record.figures, record)
      row[i + 1], wanted = words or Numbers.plain(nil), wanted or words
    end
    if wanted then rows[#rows + 1] = row end
  end
  add("Net area", function(figures, record) return numbers:area(figures.area, record.plan) end)
  add("Rooms", function(figures) return Numbers.plain(#figures.rooms) end)
  add("Desks", function(figures) return Numbers.plain(figures.desks) end)
  add("Seats", function(figures) return Numbers.plain(figures.seats) end)
  add("Area per desk", function(figures, record) return numbers:area(figures.area_per_desk, record.plan) end)
  add("Longest walk to an exit", function(figures, record) return numbers:walk(figures, record.plan) end)
  add("Findings", function(_, record) return Numbers.plain(count_findings(record, false)) end)
  add("Waived findings", function(_, record)
    local count = count_findings(record, true)
    return count > 0 and Numbers.plain(count)
  end)
  add("Left out, with no price", function(figures)
    return figures.unpriced[1] and tables.clipped(table.concat(figures.unpriced, ", "), 120)
  end)
  add("Cost per desk", function(figures, record)
    local cents = figures.cost and figures.desks > 0 and Numbers.cost(record.schedule)
    return cents and Numbers.money((2 * cents + figures.desks) // (2 * figures.desks), record.currency)
  end)
  add("Cost of furniture", function(figures, record)
    return figures.cost and Numbers.money(Numbers.cost(record.schedule), record.currency)
  end, true)
  return rows
end

---The plans over their columns, all at one scale.
---@param records PageRecord[]
---@param edges number[]
---@param most number the greatest height
---@return Strip
local function plans_strip(records, edges, most)
  local boxes, zoom, deepest = {}, math.huge, 0
  for i, record in ipairs(records) do
    local box = miniature.box(record.plan)
    zoom = math.min(zoom, (edges[3] - edges[2] - GAP) / box.width, most / box.height)
    boxes[i], deepest = box, math.max(deepest, box.height)
  end
  local function draw()
    for i, record in ipairs(records) do
      local box = boxes[i]
      local at = translate(edges[i + 2] - Flow.INSET, -deepest * zoom) * scale(zoom)
        * translate(-box.x - box.width, -box.y) * scale(1 / record.plan.metre)
      frame(at, function() miniature.draw(record.plan) end)
    end
  end
  return { height = deepest * zoom + GAP / 2, space = 2 * GAP, keep = true, draw = draw }
end

---@param strips Strip[]
---@param records PageRecord[]
---@param numbers Numbers
---@param flow Flow
---@param foot number the height to leave under them
local function add_options(strips, records, numbers, flow, foot)
  local columns, share = { { title = "", share = LABELS } }, (flow.width - LABELS) / #records
  for i, record in ipairs(records) do
    columns[i + 1] = { title = tables.clipped(record.name, 200), right = true, share = share }
  end
  local rows = figure_rows(records, numbers)
  local first, spare = #strips + 1, flow.column_height - foot
  tables.add(strips, nil, columns, rows, flow.width)
  for i = first, #strips do strips[i].keep, spare = i < #strips, spare - strips[i].height end
  table.insert(strips, first, plans_strip(records, tables.edges(columns, rows, flow.width), math.max(spare, LOWEST)))
end

local FINDINGS = { { title = "Plan", share = 1 }, { title = "Rule", share = 0.7 }, { title = "Finding", share = 4 } }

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

---What every plan has, such as a fault of the landlord's building, comes first and once.
---@param records PageRecord[]
---@return Row[]
local function finding_rows(records)
  local rows, in_how_many = {}, {}
  for i, record in ipairs(records) do
    for _, finding in ipairs(record.findings) do
      local words = words_of(finding)
      if (in_how_many[words] or 0) == i - 1 then in_how_many[words] = i end
    end
  end
  local function add(name, findings, shared)
    local first = #rows + 1
    for _, finding in ipairs(findings) do
      local words = words_of(finding)
      if (#records > 1 and in_how_many[words] == #records) == shared then
        rows[#rows + 1] = { name, finding.rule, words, follows = #rows >= first }
      end
    end
  end
  add("All", records[1].findings, true)
  for _, record in ipairs(records) do add(tables.clipped(record.name, 200), record.findings, false) end
  return rows
end

---@param records PageRecord[] each with a name
---@param numbers Numbers
---@param flow Flow
return function(records, numbers, flow)
  local strips, groups = {}, math.ceil(#records / ((flow.width - LABELS) // NARROWEST))
  local findings, tail, foot = finding_rows(records), {}, NOTE
  if findings[1] then tables.add(tail, "Findings", FINDINGS, findings, flow.width) end
  for _, strip in ipairs(tail) do foot = foot + strip.height + (strip.space or 0) end
  foot = math.min(foot, FOR_FINDINGS * flow.column_height)
  for group = 1, groups do
    local first, last = math.ceil((group - 1) * #records / groups) + 1, math.ceil(group * #records / groups)
    add_options(strips, table.move(records, first, last, 1, {}), numbers, flow, foot)
  end
  table.move(tail, 1, #tail, #strips + 1, strips)
  tables.note(strips, "Areas are net, inside the faces of the walls. "
    .. "Findings are planning advice, not a review against any building code.", flow.width)
  flow:add(records[2] and "Comparison" or "Summary", strips, 1)
end

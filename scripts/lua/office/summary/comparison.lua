-- The options side by side: each plan in small, over its figures; and then the findings.
local findings = require "office.summary.findings"
local Flow = require "office.summary.flow"
local miniature = require "office.summary.miniature"
local Numbers = require "office.summary.numbers"
local tables = require "office.summary.tables"

-- In mm: the column of labels, the least for an option, and the gap between two plans.
local LABELS, NARROWEST, GAP = 48, 50, 6
-- In mm: the least height for the plans, and the room for the note under the figures.
local LOWEST, NOTE = 15, 10
-- The most of a page that the plans give up, so that the findings fit on it too. More go on the next.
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
---@param numbering Numbering
---@param edges number[]
---@param most number the greatest height
---@return Strip
local function plans_strip(records, numbering, edges, most)
  local boxes, zoom, deepest = {}, math.huge, 0
  for i, record in ipairs(records) do
    local box = miniature.box(record.plan)
    zoom = math.min(zoom, (edges[3] - edges[2] - GAP) / box.width, most / box.height)
    boxes[i], deepest = box, math.max(deepest, box.height)
  end
  local function draw()
    for i, record in ipairs(records) do
      local box = boxes[i]
      -- Each stands over its figures, but one alone in the middle.
      local right = records[2] and edges[i + 2] or math.min((edges[1] + edges[3] + box.width * zoom) / 2, edges[3])
      local at = translate(right - Flow.INSET, -deepest * zoom) * scale(zoom)
        * translate(-box.x - box.width, -box.y) * scale(1 / record.plan.metre)
      frame(at, function() miniature.draw(record.plan) end)
      findings.draw_numbers(record, numbering, at)
    end
  end
  return { height = deepest * zoom + GAP / 2, space = 2 * GAP, keep = true, draw = draw }
end

---@param strips Strip[]
---@param records PageRecord[]
---@param numbers Numbers
---@param numbering Numbering
---@param flow Flow
---@param foot number the height to leave under them
local function add_options(strips, records, numbers, numbering, flow, foot)
  local columns, share = { { title = "", share = LABELS } }, (flow.width - LABELS) / #records
  for i, record in ipairs(records) do
    columns[i + 1] = { title = tables.clipped(record.name, 200), right = true, share = share }
  end
  local rows = figure_rows(records, numbers)
  local first, spare = #strips + 1, flow.column_height - foot
  tables.add(strips, nil, columns, rows, flow.width)
  for i = first, #strips do strips[i].keep, spare = i < #strips, spare - strips[i].height end
  local edges = tables.edges(columns, rows, flow.width)
  table.insert(strips, first, plans_strip(records, numbering, edges, math.max(spare, LOWEST)))
end

---@param records PageRecord[] each with a name
---@param numbers Numbers
---@param flow Flow
return function(records, numbers, flow)
  local strips, groups = {}, math.ceil(#records / ((flow.width - LABELS) // NARROWEST))
  local tail, foot = {}, NOTE
  local numbering = findings.add_table(tail, records, flow.width)
  for _, strip in ipairs(tail) do foot = foot + strip.height + (strip.space or 0) end
  if foot > FOR_FINDINGS * flow.column_height then foot, tail[1].leads = NOTE, true end
  for group = 1, groups do
    local first, last = math.ceil((group - 1) * #records / groups) + 1, math.ceil(group * #records / groups)
    add_options(strips, table.move(records, first, last, 1, {}), numbers, numbering, flow, foot)
  end
  table.move(tail, 1, #tail, #strips + 1, strips)
  tables.note(strips, "Areas are net, inside the faces of the walls. "
    .. "Findings are planning advice, not a review against any building code.", flow.width)
  flow:add(records[2] and "Comparison" or "Summary", strips, 1)
end

-- What the library keeps for each page. A page starts with what has been set outside any page, and what its body
-- sets stays with it.
local state = {}

---@class PageState
---@field name? string nil for the outer page
---@field system "metric"|"imperial" which sizes things have by default
---@field figures Figures those that the rules go by, in the sheet's units
---@field own_rules { name: string, check: Check }[] which run after the others
---@field people Seated[]
---@field shows_desk_names? boolean
---@field price_lists PriceList[]
---@field floors? Node
---@field finished? boolean its plan has been drawn and checked
---@field plan? Plan once it is finished, if it has one
---@field findings? PlanFinding[] likewise

---@type PageState
state.outer = { system = "metric", figures = {}, own_rules = {}, people = {}, price_lists = {} }

---The outer page, and then the others in order.
---@type PageState[]
state.pages = { state.outer }

---@type table<string, PageState>
local by_name = {}

---@generic T
---@param list T[]
---@return T[]
local function copy(list)
  return table.move(list, 1, #list, 1, {})
end

---That of the page which is being drawn.
---@return PageState
function state.current()
  local name, outer = sheet().page, state.outer
  if name and not by_name[name] then
    by_name[name] = {
      name = name, system = outer.system, figures = outer.figures, shows_desk_names = outer.shows_desk_names,
      own_rules = copy(outer.own_rules), people = copy(outer.people), price_lists = copy(outer.price_lists),
    }
    table.insert(state.pages, by_name[name])
  end
  return by_name[name] or outer
end

---@param name string
---@return boolean
function state.has_page(name)
  return by_name[name] ~= nil
end

---What the outer page is called in the window and by --page.
---@return string
function state.outer_name()
  local name = "Page 1"
  while by_name[name] do name = name .. "'" end
  return name
end

---Whether the script has made any pages so far.
---@return boolean
function state.is_paged()
  return state.pages[2] ~= nil
end

return state

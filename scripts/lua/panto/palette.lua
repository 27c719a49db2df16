-- What the editing palette offers at one place in a script: the script's own symbols, and the entries
-- of its libraries, each with the Lua that names it there. The host calls this in an unseen run.
local names = require "panto.names"

local MOST_SYMBOLS = 200

---See src/script/data/offer.h.
---@class Offer
---@field name string
---@field form string
---@field picture? Symbol
---@field stem? string
---@field before? string
---@field callee string
---@field symbol? string
---@field options? string
---@field setup? string
---@field is_own? boolean

---A plan to scale is offered the office library even before it has asked for that.
---@param variables Variable[] gains the library
---@return string? setup the statement that would ask
local function add_office(variables)
  if package.loaded.office or sheet().units == "px" then return nil end
  for _, variable in ipairs(variables) do
    if variable.name == "office" then return nil end
  end
  variables[#variables + 1] = { name = "office", value = require "office" }
  return 'local office = require "office"'
end

---@param entry PaletteEntry
---@param name_of fun(value: any): string?
---@return Offer?
local function offer_of(entry, name_of)
  if type(entry) ~= "table" or type(entry.name) ~= "string" or type(entry.call) ~= "function" then
    error "each palette entry needs a name, and a function as its call"
  end
  local callee, options = name_of(entry.call), entry.options and names.literal(entry.options)
  if not callee then return nil end
  local offer = { name = entry.name, form = entry.form or "symbol", picture = entry.picture }
  offer.stem = entry.named == true and entry.name or entry.named or nil
  offer.before = entry.before and name_of(entry.before)
  if offer.form == "symbol" then
    offer.callee, offer.symbol = name_of(place), callee .. (options and " " .. options or "()")
    offer.picture = entry.call(entry.options)
    if getmetatable(offer.picture) ~= "symbol" then
      error(("the palette entry '%s' needs a form, or a call that returns a symbol"):format(entry.name))
    end
  else
    offer.callee, offer.options = callee, options
  end
  return offer
end

---@param handlers (fun(): PaletteEntry[])[]
---@param locals Variable[]
---@return Offer[]
return function(handlers, locals)
  local variables, handler_count = names.in_scope(locals), #handlers
  local setup = add_office(variables)
  local in_scope, found = names.search(variables)
  local in_modules = names.search(names.modules())
  local function name_of(value) return in_scope[value] or in_modules[value] end

  local offers = {}
  for _, variable in ipairs(found) do
    local name, value = variable.name, variable.value
    if type(value) == "userdata" and getmetatable(value) == "symbol" and #offers < MOST_SYMBOLS then
      offers[#offers + 1] =
        { name = name, form = "symbol", callee = name_of(place), symbol = name, picture = value, is_own = true }
    end
  end
  for i, handler in ipairs(handlers) do
    local entries = handler()
    if type(entries) ~= "table" then error "a palette handler must return a list of entries" end
    for _, entry in ipairs(entries) do
      local offer = offer_of(entry, name_of)
      if offer and i > handler_count then offer.setup = setup end
      offers[#offers + 1] = offer
    end
  end
  return offers
end

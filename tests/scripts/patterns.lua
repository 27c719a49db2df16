-- Prints the results of seeded pattern searches, to compare panto's matcher with Lua's own.
math.randomseed(4)
local items = {
  "a", "b", ".", "%a", "%d", "%S", "%.", "[ab]", "[^a]", "[a-c%d]", "[]]", "[a-]", "*", "+", "-", "?", "(", ")",
  "()", "(.)", "(a*)", "%1", "%2", "%b()", "%f[%a]", "^", "$", "%", "[", "\0", " ", "%f",
}
local letters = { "a", "a", "b", "c", "1", " ", "(", ")", ".", "]", "-", "\0", "^" }
local replacements = { "", "<%0>", "%1%%", "%2", "%", { a = "A", b = true }, string.upper, 7 }

local function draw(list, most)
  local parts = {}
  for i = 1, math.random(0, most) do parts[i] = list[math.random(#list)] end
  return table.concat(parts)
end

local function show(ok, ...)
  local values = table.pack(...)
  for i = 1, values.n do values[i] = ("%q"):format(values[i]) end
  print(ok and table.concat(values, " ") or "error")
end

for _ = 1, 20000 do
  local subject, pattern, start = draw(letters, 9), draw(items, 5), math.random(-11, 11)
  show(pcall(string.find, subject, pattern, start, math.random(4) == 1))
  show(pcall(string.match, subject, pattern))
  show(pcall(string.gsub, subject, pattern, replacements[math.random(#replacements)], math.random(0, 9)))
  show(pcall(function()
    local found = {}
    for first in subject:gmatch(pattern, start) do found[#found + 1] = first end
    return table.concat(found, "|")
  end))
end

-- An open plan of ten desks to a bench, with every rule on. The benchmark sets `benches` before this.
-- luacheck: read globals benches
local office = require "office"
sheet { units = "m" }
office.rules "asr"

local columns = math.ceil(math.sqrt(benches / 2.5))
local width, depth = 10 * columns + 2, 6 * math.ceil(benches / columns) + 2
office.room("Open plan", { 0, 0, width, 0, width, depth, 0, depth }, { wall = 0.2 })
office.door(1, 0, { exit = true })
for i = 0, benches - 1 do
  local x, y = 2 + 10 * (i % columns), 4 + 6 * (i // columns)
  office.bench(office.workstation(), x, y, 10)
  place(office.cabinet(), x + 8.9, y, 90)
end

-- Furnishing the landlord's plan. It is in millimetres, and arrives in metres.
local office = require "office"
sheet { units = "m", paper = "A4", scale = 100, title = "Unit 4" }
office.rules "ada"

local plan = import("data/building.dxf", { layers = { "Walls", "Doors", "Windows", "Stairs", "Grid" } })
office.building(place(plan, 0, 0, { opacity = 0.6 }))

-- The walls, doors and windows have been found, so a point is enough to name a room or an exit.
local unit = office.room_at("Unit 4", 7, 4)
office.exit(16, 0)

-- A supplier's block becomes furniture that the rules and the schedule cover.
local pod = office.item("meeting pod", {}, import("data/building.dxf", { block = "POD" }))
office.row(pod, 10.3, 7.1, 2, { gap = 0.2 })

office.fill(unit, { aisle = 1.8 })

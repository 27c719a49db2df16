local check = require "check"
local equal, near, raises = check.equal, check.near, check.raises

sheet { units = "mm" }
for typed, millimetres in pairs {
  ["5'-6 1/2\""] = 1689.1, ["5' 6 1/2\""] = 1689.1, ["5ft 6in"] = 1676.4, ["5′6″"] = 1676.4, ["5'6"] = 1676.4,
  ["-1 ft 1/2 in"] = -317.5, ["3/4\""] = 19.05, ["6-1/2in"] = 165.1, ["1.2m"] = 1200, [" 80 CM "] = 800,
  ["1m 20cm"] = 1200, [".5m"] = 500, ["96px"] = 25.4, ["12"] = 12,
} do
  near(length(typed), millimetres)
end
for _, typed in ipairs { "", "m", "5 parsecs", "6in 5ft", "1m 5", "1/0in", "1e999m", "0x10", "nan", "1m 2in" } do
  raises("as a length", length, typed)
end
raises("with a point", length, "1,5 m")
equal(format_length(1689.1), "1689.1 mm")

sheet { units = "in" }
equal(format_length(47.999), "4'-0\"")
equal(format_length(-66.5), "-5'-6 1/2\"")
equal(format_length(0.19), "0'-0 3/16\"")
for sixteenths = -400, 400, 7 do
  near(length(format_length(sixteenths / 16)), sixteenths / 16)
end

sheet { units = "m" }
equal(format_length(0.1 + 0.2), "0.3 m")
equal(format_length(-1e-9), "0 m")

-- Assertions for the tests that are scripts. A failure is blamed on the test's own line.
local check = {}

function check.equal(actual, expected)
  if actual ~= expected then
    error(("expected %s, got %s"):format(expected, actual), 2)
  end
end

-- Numbers, lists of numbers, or transforms.
function check.near(actual, expected, tolerance)
  local function list(value)
    return type(value) == "number" and { value } or type(value) == "table" and value or { value:unpack() }
  end
  local a, b = list(actual), list(expected)
  local close = #a == #b
  for i = 1, #a do
    close = close and math.abs(a[i] - b[i]) <= (tolerance or 1e-9)
  end
  if not close then
    error(("expected %s, got %s"):format(table.concat(b, " "), table.concat(a, " ")), 2)
  end
end

function check.raises(expected, body, ...)
  local ok, message = pcall(body, ...)
  if ok or not tostring(message):find(expected, 1, true) then
    error(("expected an error with '%s', got %s"):format(expected, ok and "none" or message), 2)
  end
end

function check.between(low, high)
  return low + (high - low) * math.random()
end

-- Any transform that is well away from singular.
function check.any_transform()
  local function factor()
    return check.between(0.3, 3) * (math.random(2) == 1 and 1 or -1)
  end
  return translate(check.between(-9, 9), check.between(-9, 9)) * rotate(check.between(-180, 180))
    * shear_x(check.between(-2, 2)) * scale(factor(), factor())
end

return check

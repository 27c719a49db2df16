-- Errors and warnings at a line of the script, for when Lua's own `error` would name the wrong one or none.
local blame = {}

---@return string source the script's line that is running
function blame.here()
  local marker = frame()
  local source = marker.source
  marker:remove()
  return source
end

---Raises at a line that is no longer running.
---@param source string
---@param message string a format
---@param ... any
function blame.fail(source, message, ...)
  error(source .. ": " .. message:format(...), 0)
end

---@param source string
---@param message string a format
---@param ... any
function blame.warn(source, message, ...)
  io.stderr:write(("%s: warning: %s\n"):format(source, message:format(...)))
end

return blame

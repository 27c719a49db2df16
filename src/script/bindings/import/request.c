#include "script/bindings/import/request.h"

#include "script/bridge/value.h"
#include "script/runner/args.h"
#include "script/runner/blame.h"
#include "script/runner/errors.h"

void *request_load(lua_State *L, const Request *request, const FileParser *parser) {
    GError *error = NULL;
    void **owner = value_push_owner(L, parser->unref);
    if (!(*owner = file_cache_get(request->path, parser, &error)))
        request_fail(L, request, error);
    return *owner;
}

void request_fail(lua_State *L, const Request *request, GError *error) {
    if (!request->is_own)
        g_prefix_error(&error, "%s: ", request->path);
    args_raise(L, error);
}

void request_warn(lua_State *L, const Request *request, const char *message) {
    errors_warn(L, request_place(L), "%s%s%s", request->is_own ? "" : request->path,
                request->is_own ? "" : ": ", message);
}

Source request_place(lua_State *L) {
    return blame_find(L, 0) ? runner_of(L)->blame.last
                            : (Source){g_quark_from_string(runner_of(L)->config.path), 0};
}

size_t request_most_bytes(lua_State *L) {
    const Runner *runner = runner_of(L);
    return runner->config.limits.bytes - MIN(runner->guard.bytes, runner->config.limits.bytes);
}

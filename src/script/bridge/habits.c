#include "script/bridge/habits.h"

#include <string.h>

#include "base/tokens.h"
#include "script/runner/blame.h"
#include "script/runner/errors.h"

static const char *const makers[] = {
    "translate", "rotate", "scale",      "scale_along", "reflect",        "shear_x", "shear_y",
    "matrix",    "axes",   "map_points", "chain",       "small_rotation", NULL};
static const char *const callbacks[] = {"draw", "setup", NULL};

enum { MOST_LONE_CALLS = 32 };

typedef struct {
    Source source;
    int maker;
} LoneCall;

// -1 for none.
static int index_among(const char *const *names, const char *start, const char *end) {
    size_t length = (size_t)(end - start);
    for (int i = 0; names[i]; i++)
        if (names[i][0] == *start && strncmp(names[i], start, length) == 0 && !names[i][length])
            return i;
    return -1;
}

// In valid Lua, a name that follows one of these can only start a statement.
static bool precedes_statement(Token token) {
    bool is_syntax = token.kind == TOKEN_KEYWORD || token.kind == TOKEN_OTHER;
    return !is_syntax ||
           tokens_among(token, "do then else repeat end true false nil ... ; :: ) ] }");
}

// Whether a statement that starts with this name is one call of it, and nothing more.
static bool is_lone_call(Token name) {
    Token token = tokens_next(name);
    if (token.kind != TOKEN_STRING && !tokens_among(token, "( {"))
        return false;
    int depth = 0;
    do {
        depth += tokens_among(token, "( {") - tokens_among(token, ") }");
        token = tokens_next(token);
    } while (depth > 0 && token.kind != TOKEN_END);
    return token.kind != TOKEN_STRING && !tokens_among(token, ". : ( [ {");
}

// Whether the name, or a string that spells it, may be how a global function gets called.
static bool may_use(Token before, Token token) {
    return !tokens_among(tokens_next(token), "=") && !tokens_among(before, "function :");
}

// Of these makers, a bit each, on this line; or on any line, when that is 0.
static void forget_lone_calls(Host *host, GQuark file, int line, unsigned makers_mask) {
    GArray *calls = host->lone_calls;
    for (guint i = calls->len; i-- > 0;) {
        const LoneCall *call = &g_array_index(calls, LoneCall, i);
        if (call->source.file == file && (line == 0 || call->source.line == line) &&
            makers_mask >> call->maker & 1)
            g_array_remove_index_fast(calls, i);
    }
    if (calls->len == 0)
        g_clear_pointer(&host->lone_calls, g_array_unref);
}

void habits_scan(lua_State *L, const char *path, const char *text) {
    Host *host = host_of(L);
    GQuark file = g_quark_from_string(path);
    bool is_users = !blame_is_library_file(&runner_of(L)->blame, path);
    unsigned redefined = 0;
    Token before = {.kind = TOKEN_END};
    for (Token token = tokens_first(text); token.kind != TOKEN_END;
         before = token, token = tokens_next(token)) {
        int quote = token.kind == TOKEN_STRING;
        int callback = index_among(callbacks, token.start + quote, token.end - quote);
        if (callback >= 0 && may_use(before, token))
            host->callbacks_used |= 1U << callback;
        int maker = is_users ? index_among(makers, token.start, token.end) : -1;
        if (maker >= 0 && tokens_among(before, "function"))
            redefined |= 1U << maker;
        if (maker < 0 || !precedes_statement(before) || !is_lone_call(token))
            continue;
        if (!host->lone_calls)
            host->lone_calls = g_array_new(FALSE, FALSE, sizeof(LoneCall));
        if (host->lone_calls->len < MOST_LONE_CALLS)
            g_array_append_vals(host->lone_calls, &(LoneCall){{file, token.line}, maker}, 1);
    }
    if (host->lone_calls)
        forget_lone_calls(host, file, 0, redefined);
}

void habits_check_transform(lua_State *L) {
    Host *host = host_of(L);
    lua_Debug caller, callee;
    if (!lua_getstack(L, 1, &caller) || !lua_getinfo(L, "l", &caller))
        return;
    for (guint i = 0; i < host->lone_calls->len; i++) {
        LoneCall call = g_array_index(host->lone_calls, LoneCall, i);
        if (call.source.line != caller.currentline ||
            !source_equal(call.source, blame_locate(L, 1)))
            continue;
        lua_getstack(L, 0, &callee);
        if (!lua_getinfo(L, "n", &callee) || g_strcmp0(callee.name, makers[call.maker]) != 0)
            continue;
        errors_warn(L, call.source,
                    "%s only returns a transform, so on its own it does nothing; draw inside "
                    "frame(%s(...), function() ... end)",
                    callee.name, callee.name);
        forget_lone_calls(host, call.source.file, call.source.line, 1U << call.maker);
        return;
    }
}

int habits_check_callbacks(lua_State *L) {
    static const char *const remedies[] = {"to draw on every frame, add animate(draw)",
                                           "put its lines at the top of the script, and draw what "
                                           "moves in animate(function(t) ... end)"};
    lua_pushglobaltable(L);
    for (int i = 0; callbacks[i]; i++) {
        lua_Debug function;
        lua_pushstring(L, callbacks[i]);
        if (lua_rawget(L, 2) == LUA_TFUNCTION && !(host_of(L)->callbacks_used >> i & 1) &&
            lua_getinfo(L, ">S", &function) && function.source[0] == '@' &&
            !blame_is_library(&runner_of(L)->blame, function.source))
            errors_warn(L, (Source){g_quark_from_string(function.source + 1), function.linedefined},
                        "nothing calls %s(); %s", callbacks[i], remedies[i]);
    }
    return 0;
}

#include "script/runner/errors.h"

#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"
#include "script/runner/blame.h"

// Reads ":12: ", and returns what follows or NULL.
static const char *after_line(const char *text, int *line) {
    char *end;
    if (!text || text[0] != ':' || !g_ascii_isdigit(text[1]))
        return NULL;
    *line = (int)CLAMP(strtol(text + 1, &end, 10), 0, INT_MAX);
    return g_str_has_prefix(end, ": ") ? end + 2 : NULL;
}

static const char *after_file(const char *message, const char *file) {
    size_t length = strlen(file), kept = LUA_IDSIZE - sizeof "...";
    if (g_str_has_prefix(message, file))
        return message + length;
    // Lua keeps only the end of a long name.
    bool cut = length > kept && g_str_has_prefix(message, "...") &&
               g_str_has_prefix(message + 3, file + length - kept);
    return cut ? message + 3 + kept : NULL;
}

static const char *after_position(const Runner *runner, const char *message, Source *source) {
    int line;
    if (g_str_has_prefix(message, SHIPPED_PREFIX))
        return after_line(strchr(message, ':'), &line);
    for (guint i = 0; i < runner->inputs->len; i++) {
        const char *file = runner->inputs->pdata[i];
        const char *rest = after_line(after_file(message, file), &line);
        if (rest) {
            if (!blame_is_library_file(&runner->blame, file))
                *source = (Source){g_quark_from_string(file), line};
            return rest;
        }
    }
    return NULL;
}

Failure *errors_failure(const Runner *runner, Source source, char *message) {
    const char *text = message;
    for (const char *rest; (rest = after_position(runner, text, &source));)
        text = rest;
    if (!source.file)
        source = (Source){g_quark_from_string(runner->config.path), 0};
    Failure *failure = g_new(Failure, 1);
    *failure = (Failure){source, g_utf8_make_valid(text, (gssize)MIN(strlen(text), 4000)),
                         .traceback = g_strdup("")};
    g_free(message);
    return failure;
}

// The names last as long as the table holds them.
static void add_keys(lua_State *L, int index, GPtrArray *names) {
    index = lua_absindex(L, index);
    for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1))
        if (lua_type(L, -2) == LUA_TSTRING)
            g_ptr_array_add(names, (void *)lua_tostring(L, -2));
}

static void add_local_names(lua_State *L, GPtrArray *names) {
    lua_Debug call;
    if (!lua_getstack(L, 1, &call))
        return;
    const char *name;
    for (int i = 1; (name = lua_getlocal(L, &call, i)); i++, lua_pop(L, 1))
        g_ptr_array_add(names, (void *)name);
    lua_getinfo(L, "f", &call);
    for (int i = 1; (name = lua_getupvalue(L, -1, i)); i++, lua_pop(L, 1))
        g_ptr_array_add(names, (void *)name);
    lua_pop(L, 1);
}

// For each table in the one on top of the stack.
static void add_keys_of_each(lua_State *L, GPtrArray *names) {
    for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 1))
        if (lua_istable(L, -1))
            add_keys(L, -1, names);
}

// Lua does not say which table lacked the field, so every module is a candidate.
static void add_field_names(lua_State *L, GPtrArray *names) {
    lua_getfield(L, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
    add_keys_of_each(L, names);
    lua_getfield(L, LUA_REGISTRYINDEX, RUNNER_API);
    add_keys_of_each(L, names);
    lua_pop(L, 2);
}

// For "attempt to call a nil value (global 'circel')" and its kin.
static char *with_suggestion(lua_State *L, const char *message) {
    g_auto(GStrv) parts = g_regex_split_simple("a nil value \\((global|field|method) '(\\w+)'\\)$",
                                               message, G_REGEX_RAW, 0);
    if (g_strv_length(parts) < 3)
        return g_strdup(message);
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    if (g_str_equal(parts[1], "global")) {
        lua_pushglobaltable(L);
        add_keys(L, -1, names);
        add_local_names(L, names);
    } else {
        add_field_names(L, names);
    }
    const char *nearest = suggest_name(parts[2], (const char *const *)names->pdata);
    if (!nearest || g_str_equal(nearest, parts[2]))
        return g_strdup(message);
    return g_strdup_printf("%s; did you mean '%s'?", message, nearest);
}

Failure *errors_at(lua_State *L, int level, char *message) {
    Failure *failure = errors_failure(runner_of(L), blame_locate(L, level), message);
    g_free(failure->traceback);
    failure->traceback = blame_traceback(L, level);
    return failure;
}

// A library may catch the refusal of a native module, and then fail in words of its own.
static char *with_refusal(lua_State *L, char *message) {
    const Runner *runner = runner_of(L);
    const char *file = g_quark_to_string(runner->refused_native.wanted_by);
    lua_Debug call;
    if (!file || strstr(message, "--trusted") || !lua_getstack(L, 2, &call) ||
        !lua_getinfo(L, "S", &call) || strcmp(call.source + 1, file) != 0)
        return message;
    g_autofree char *plain = message;
    return g_strdup_printf("%s; the module '%s' is native code, which needs --trusted", plain,
                           g_quark_to_string(runner->refused_native.name));
}

int errors_handler(lua_State *L) {
    const char *message = lua_tostring(L, 1);
    if (!message && luaL_callmeta(L, 1, "__tostring"))
        message = lua_tostring(L, -1);
    if (!message)
        message =
            lua_pushfstring(L, "the script raised a %s value as an error", luaL_typename(L, 1));
    Runner *runner = runner_of(L);
    g_clear_pointer(&runner->failure, failure_free);
    runner->failure = errors_at(L, 1, with_refusal(L, with_suggestion(L, message)));
    lua_settop(L, 1);
    return 1;
}

void errors_warn(lua_State *L, Source source, const char *format, ...) {
    if (runner_of(L)->config.unseen)
        return;
    if (!source.file)
        source.file = g_quark_from_string(runner_of(L)->config.path);
    va_list values;
    va_start(values, format);
    g_autofree char *text = g_strdup_vprintf(format, values);
    va_end(values);
    g_autofree char *message = g_strconcat("warning: ", text, NULL);
    g_autofree char *line = failure_format(&(Failure){source, .message = message});
    if (g_hash_table_add(runner_of(L)->warned, g_strdup(line)))
        (void)fprintf(stderr, "%s\n", line);
}

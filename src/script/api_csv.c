// Tables in and out: read_csv, and the schedule.
#include "formats/csv.h"
#include "script/host.h"
#include "script/modules.h"
#include "script/owned.h"

// The upvalue maps each row to where it came from.
static int row_tostring(lua_State *L) {
    lua_settop(L, 1);
    lua_rawget(L, lua_upvalueindex(1));
    return 1;
}

// read_csv(path)
static int l_read_csv(lua_State *L) {
    enum { SOURCES = 4, METATABLE, LIST };
    args_count(L, 1);
    const char *path = modules_input(L, args_string(L, 1, "the file's name")),
               *text = modules_push_text(L, path);
    // Each cell costs far more than its bytes.
    guard_reserve(L, 20.0 * (double)lua_rawlen(L, -1));
    GError *error = NULL;
    int line;
    void **owner = push_owner(L, (GDestroyNotify)g_array_unref);
    const GArray *rows = *owner = csv_read(text, &line, &error);
    if (!rows) {
        g_prefix_error(&error, "%s:%d: ", path, line);
        args_raise(L, error);
    }
    lua_newtable(L);
    lua_newtable(L);
    lua_pushvalue(L, SOURCES);
    lua_pushcclosure(L, row_tostring, 1);
    lua_setfield(L, METATABLE, "__tostring");
    lua_newtable(L);
    for (guint i = 1; i < rows->len; i++) {
        const GPtrArray *header = g_array_index(rows, CsvRow, 0).cells;
        const CsvRow *row = &g_array_index(rows, CsvRow, i);
        lua_newtable(L);
        for (guint k = 0; k < header->len; k++) {
            if (!*(char *)header->pdata[k])
                continue;
            lua_pushstring(L, k < row->cells->len ? row->cells->pdata[k] : "");
            lua_setfield(L, -2, header->pdata[k]);
        }
        lua_pushvalue(L, METATABLE);
        lua_setmetatable(L, -2);
        lua_pushvalue(L, -1);
        lua_pushfstring(L, "%s:%d", path, row->line);
        lua_rawset(L, SOURCES);
        lua_rawseti(L, LIST, i);
    }
    return 1;
}

// The last handler wins, so that a script can replace a library's.
static void push_scheduler(lua_State *L) {
    push_handlers(L, EVENT_SCHEDULE);
    if (lua_rawgeti(L, -1, (lua_Integer)lua_rawlen(L, -1)) == LUA_TFUNCTION)
        return;
    modules_load_shipped(L, "panto/schedule.lua");
    lua_getfield(L, LUA_REGISTRYINDEX, HOST_API);
    lua_call(L, 1, 1);
}

static int write_schedule(lua_State *L) {
    GString *csv = lua_touserdata(L, 1);
    push_scheduler(L);
    lua_call(L, 0, 1);
    if (!lua_istable(L, -1))
        args_expected(L, -1, "a schedule", "a list of rows");
    csv_begin(csv);
    for (lua_Integer row = 1; lua_rawgeti(L, -1, row) == LUA_TTABLE; row++, lua_pop(L, 2)) {
        for (lua_Integer i = 1; lua_rawgeti(L, -1, i) != LUA_TNIL; i++, lua_pop(L, 1)) {
            if (lua_type(L, -1) == LUA_TNUMBER)
                csv_add_number(csv, args_number(L, -1, "a cell"), i == 1);
            else
                csv_add_text(csv, args_string(L, -1, "a cell"), i == 1);
        }
        csv_end_row(csv);
    }
    return 0;
}

Failure *script_schedule(Script *script, GString *csv) {
    return script_protect(script, write_schedule, csv);
}

void api_csv_open(lua_State *L) {
    lua_pushcfunction(L, l_read_csv);
    lua_setfield(L, -2, "read_csv");
}

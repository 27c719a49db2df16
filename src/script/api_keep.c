// keep(): tables that pass from one Lua state to the next. In between they are a flat list of
// tables that refer to each other by number, so sharing, cycles and any depth come through.
#include "script/failure.h"
#include "script/host.h"

// From each name to { the table, the set of keys that its default had }.
#define KEEPS "panto.keeps"

typedef enum { BOOLEAN, INTEGER, NUMBER, STRING, TRANSFORM, TABLE } ValueKind;

typedef struct {
    ValueKind kind;
    union {
        lua_Integer integer; // also a boolean, and a table's number
        lua_Number number;
        GBytes *bytes;
    };
} Value;

typedef struct {
    lua_Integer table;
    Value key, value;
} Entry;

// Table 1 is KEEPS itself.
struct Kept {
    lua_Integer table_count;
    GArray *entries;
};

static void clear_value(const Value *value) {
    if (value->kind == STRING || value->kind == TRANSFORM)
        g_bytes_unref(value->bytes);
}

static void clear_entry(void *data) {
    const Entry *entry = data;
    clear_value(&entry->key);
    clear_value(&entry->value);
}

void kept_free(Kept *kept) {
    if (kept)
        g_array_unref(kept->entries);
    g_free(kept);
}

static bool is_plain(lua_State *L, int index) {
    return lua_isboolean(L, index) || lua_isstring(L, index) || lua_istable(L, index) ||
           class_test(L, index, CLASS_TRANSFORM);
}

// `numbers` maps each table that has been met to its number, and back.
static lua_Integer number_table(lua_State *L, int index, int numbers, Kept *kept) {
    lua_pushvalue(L, index);
    lua_Integer number =
        lua_rawget(L, numbers) == LUA_TNIL ? ++kept->table_count : lua_tointeger(L, -1);
    lua_pushvalue(L, index);
    lua_pushinteger(L, number);
    lua_rawset(L, numbers);
    lua_pushvalue(L, index);
    lua_rawseti(L, numbers, number);
    lua_pop(L, 1);
    return number;
}

static Value save_value(lua_State *L, int index, int numbers, Kept *kept) {
    switch (lua_type(L, index)) {
    case LUA_TBOOLEAN: return (Value){BOOLEAN, .integer = lua_toboolean(L, index)};
    case LUA_TTABLE: return (Value){TABLE, .integer = number_table(L, index, numbers, kept)};
    case LUA_TSTRING:
        return (Value){STRING, .bytes = g_bytes_new(lua_tostring(L, index), lua_rawlen(L, index))};
    case LUA_TUSERDATA:
        return (Value){TRANSFORM, .bytes = g_bytes_new(lua_touserdata(L, index), sizeof(Affine))};
    default:
        return lua_isinteger(L, index) ? (Value){INTEGER, .integer = lua_tointeger(L, index)}
                                       : (Value){NUMBER, .number = lua_tonumber(L, index)};
    }
}

// Saves the table on top of the stack. Returns the type of something that could not be, or NULL.
static const char *save_tables(lua_State *L, Kept *kept) {
    const char *lost = NULL;
    lua_newtable(L);
    int numbers = lua_gettop(L), table = numbers + 1, key = numbers + 2, value = numbers + 3;
    number_table(L, numbers - 1, numbers, kept);
    for (lua_Integer number = 1; number <= kept->table_count; number++, lua_pop(L, 1)) {
        lua_rawgeti(L, numbers, number);
        for (lua_pushnil(L); lua_next(L, table); lua_pop(L, 1)) {
            if (!is_plain(L, key) || !is_plain(L, value)) {
                lost = luaL_typename(L, is_plain(L, key) ? value : key);
            } else if (kept->entries) {
                Entry entry = {number, .key = save_value(L, key, numbers, kept)};
                entry.value = save_value(L, value, numbers, kept);
                g_array_append_val(kept->entries, entry);
            } else if (lua_istable(L, value)) {
                number_table(L, value, numbers, kept);
            }
        }
    }
    lua_pop(L, 1);
    return lost;
}

static int save_keeps(lua_State *L) {
    luaL_getsubtable(L, LUA_REGISTRYINDEX, KEEPS);
    const char *lost = save_tables(L, lua_touserdata(L, 1));
    if (lost)
        warn((Source){g_quark_from_string(script_of(L)->config.path), 0},
             "keep holds only plain data, so a %s value was left out", lost);
    return 0;
}

Kept *script_keep(Script *script) {
    Kept *kept = g_new(Kept, 1);
    *kept = (Kept){0, g_array_new(FALSE, FALSE, sizeof(Entry))};
    g_array_set_clear_func(kept->entries, clear_entry);
    failure_free(script_protect(script, save_keeps, kept));
    return kept;
}

static void push_value(lua_State *L, const Value *value, int tables) {
    gsize size = 0;
    const void *bytes = value->kind == STRING || value->kind == TRANSFORM
                            ? g_bytes_get_data(value->bytes, &size)
                            : NULL;
    switch (value->kind) {
    case BOOLEAN: lua_pushboolean(L, (int)value->integer); break;
    case INTEGER: lua_pushinteger(L, value->integer); break;
    case NUMBER: lua_pushnumber(L, value->number); break;
    case STRING: lua_pushlstring(L, bytes, size); break;
    case TRANSFORM: push_transform(L, *(const Affine *)bytes); break;
    case TABLE: lua_rawgeti(L, tables, value->integer); break;
    }
}

static void restore_keeps(lua_State *L, const Kept *kept) {
    lua_newtable(L);
    int tables = lua_gettop(L);
    for (lua_Integer number = 1; number <= kept->table_count; number++) {
        lua_newtable(L);
        lua_rawseti(L, tables, number);
    }
    for (guint i = 0; i < kept->entries->len; i++, lua_pop(L, 1)) {
        const Entry *entry = &g_array_index(kept->entries, Entry, i);
        lua_rawgeti(L, tables, entry->table);
        push_value(L, &entry->key, tables);
        push_value(L, &entry->value, tables);
        lua_rawset(L, -3);
    }
    lua_rawgeti(L, tables, 1);
    lua_setfield(L, LUA_REGISTRYINDEX, KEEPS);
    lua_pop(L, 1);
}

// Gives a kept table the named fields that its default has gained since it was first made.
static void add_new_fields(lua_State *L, int fallback, int table, int seen) {
    for (lua_pushnil(L); lua_next(L, fallback); lua_pop(L, 1)) {
        if (lua_type(L, -2) != LUA_TSTRING)
            continue;
        const char *key = lua_tostring(L, -2);
        int top = lua_gettop(L);
        if (!args_field(L, seen, key) && !args_field(L, table, key)) {
            lua_pushvalue(L, top);
            lua_setfield(L, table, key);
        }
        lua_pushboolean(L, true);
        lua_setfield(L, seen, key);
        lua_settop(L, top);
    }
}

// keep(name, default)
static int l_keep(lua_State *L) {
    enum { DEFAULT = 2, ALL, RECORD, KEPT_TABLE, SEEN };
    args_count(L, 2);
    const char *name = args_string(L, 1, "the name");
    if (lua_isnil(L, DEFAULT)) {
        lua_pop(L, 1);
        lua_newtable(L);
    }
    if (!lua_istable(L, DEFAULT))
        args_expected(L, DEFAULT, "the default", "a table, such as { count = 0 }");
    const char *lost = save_tables(L, &(Kept){0});
    if (lost)
        args_error(L, "only plain data can be kept, and the default holds a %s", lost);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, KEEPS);
    if (!luaL_getsubtable(L, ALL, name)) {
        lua_pushvalue(L, DEFAULT);
        lua_setfield(L, RECORD, "table");
    }
    lua_getfield(L, RECORD, "table");
    luaL_getsubtable(L, RECORD, "seen");
    add_new_fields(L, DEFAULT, KEPT_TABLE, SEEN);
    lua_pop(L, 1);
    return 1;
}

void api_keep_open(lua_State *L) {
    const Kept *kept = script_of(L)->config.kept;
    if (kept)
        restore_keeps(L, kept);
    lua_pushcfunction(L, l_keep);
    lua_setfield(L, -2, "keep");
}

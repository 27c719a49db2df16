#include "script/bridge/plain.h"

#include "script/bridge/class.h"
#include "script/bridge/value.h"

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

static KeptValue save_value(lua_State *L, int index, int numbers, Kept *kept) {
    switch (lua_type(L, index)) {
    case LUA_TBOOLEAN: return (KeptValue){KEPT_BOOLEAN, .integer = lua_toboolean(L, index)};
    case LUA_TTABLE:
        return (KeptValue){KEPT_TABLE, .integer = number_table(L, index, numbers, kept)};
    case LUA_TSTRING:
        return (KeptValue){KEPT_STRING,
                           .bytes = g_bytes_new(lua_tostring(L, index), lua_rawlen(L, index))};
    case LUA_TUSERDATA:
        return (KeptValue){KEPT_TRANSFORM,
                           .bytes = g_bytes_new(lua_touserdata(L, index), sizeof(Affine))};
    default:
        return lua_isinteger(L, index)
                   ? (KeptValue){KEPT_INTEGER, .integer = lua_tointeger(L, index)}
                   : (KeptValue){KEPT_NUMBER, .number = lua_tonumber(L, index)};
    }
}

const char *plain_save(lua_State *L, Kept *kept) {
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
                KeptEntry entry = {number, .key = save_value(L, key, numbers, kept)};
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

static void push_value(lua_State *L, const KeptValue *value, int tables) {
    gsize size = 0;
    const void *bytes = value->kind == KEPT_STRING || value->kind == KEPT_TRANSFORM
                            ? g_bytes_get_data(value->bytes, &size)
                            : NULL;
    switch (value->kind) {
    case KEPT_BOOLEAN: lua_pushboolean(L, (int)value->integer); break;
    case KEPT_INTEGER: lua_pushinteger(L, value->integer); break;
    case KEPT_NUMBER: lua_pushnumber(L, value->number); break;
    case KEPT_STRING: lua_pushlstring(L, bytes, size); break;
    case KEPT_TRANSFORM: value_push_transform(L, *(const Affine *)bytes); break;
    case KEPT_TABLE: lua_rawgeti(L, tables, value->integer); break;
    }
}

void plain_push(lua_State *L, const Kept *kept) {
    lua_newtable(L);
    int tables = lua_gettop(L);
    for (lua_Integer number = 1; number <= kept->table_count; number++) {
        lua_newtable(L);
        lua_rawseti(L, tables, number);
    }
    for (guint i = 0; i < kept->entries->len; i++, lua_pop(L, 1)) {
        const KeptEntry *entry = &g_array_index(kept->entries, KeptEntry, i);
        lua_rawgeti(L, tables, entry->table);
        push_value(L, &entry->key, tables);
        push_value(L, &entry->value, tables);
        lua_rawset(L, -3);
    }
    lua_rawgeti(L, tables, 1);
    lua_remove(L, tables);
}

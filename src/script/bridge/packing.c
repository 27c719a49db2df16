#include "script/bridge/packing.h"

#include "script/bridge/class.h"
#include "script/bridge/value.h"

static bool is_plain(lua_State *L, int index) {
    return lua_isboolean(L, index) || lua_isstring(L, index) || lua_istable(L, index) ||
           class_test(L, index, CLASS_TRANSFORM);
}

// `numbers` maps each table that has been met to its number, and back.
static lua_Integer number_table(lua_State *L, int index, int numbers, Parcel *parcel) {
    lua_pushvalue(L, index);
    lua_Integer number =
        lua_rawget(L, numbers) == LUA_TNIL ? ++parcel->table_count : lua_tointeger(L, -1);
    lua_pushvalue(L, index);
    lua_pushinteger(L, number);
    lua_rawset(L, numbers);
    lua_pushvalue(L, index);
    lua_rawseti(L, numbers, number);
    lua_pop(L, 1);
    return number;
}

static ParcelValue save_value(lua_State *L, int index, int numbers, Parcel *parcel) {
    switch (lua_type(L, index)) {
    case LUA_TBOOLEAN: return (ParcelValue){PARCEL_BOOLEAN, .integer = lua_toboolean(L, index)};
    case LUA_TTABLE:
        return (ParcelValue){PARCEL_TABLE, .integer = number_table(L, index, numbers, parcel)};
    case LUA_TSTRING:
        return (ParcelValue){PARCEL_STRING,
                             .bytes = g_bytes_new(lua_tostring(L, index), lua_rawlen(L, index))};
    case LUA_TUSERDATA:
        return (ParcelValue){
            PARCEL_TRANSFORM,
            .bytes = g_bytes_new(class_test(L, index, CLASS_TRANSFORM), sizeof(Affine))};
    default:
        return lua_isinteger(L, index)
                   ? (ParcelValue){PARCEL_INTEGER, .integer = lua_tointeger(L, index)}
                   : (ParcelValue){PARCEL_NUMBER, .number = lua_tonumber(L, index)};
    }
}

const char *packing_save(lua_State *L, Parcel *parcel) {
    const char *lost = NULL;
    lua_newtable(L);
    int numbers = lua_gettop(L), table = numbers + 1, key = numbers + 2, value = numbers + 3;
    number_table(L, numbers - 1, numbers, parcel);
    for (lua_Integer number = 1; number <= parcel->table_count; number++, lua_pop(L, 1)) {
        lua_rawgeti(L, numbers, number);
        for (lua_pushnil(L); lua_next(L, table); lua_pop(L, 1)) {
            if (!is_plain(L, key) || !is_plain(L, value)) {
                lost = luaL_typename(L, is_plain(L, key) ? value : key);
            } else if (parcel->entries) {
                ParcelEntry entry = {number, .key = save_value(L, key, numbers, parcel)};
                entry.value = save_value(L, value, numbers, parcel);
                g_array_append_val(parcel->entries, entry);
            } else if (lua_istable(L, value)) {
                number_table(L, value, numbers, parcel);
            }
        }
    }
    lua_pop(L, 1);
    return lost;
}

static void push_value(lua_State *L, const ParcelValue *value, int tables) {
    gsize size = 0;
    const void *bytes = value->kind == PARCEL_STRING || value->kind == PARCEL_TRANSFORM
                            ? g_bytes_get_data(value->bytes, &size)
                            : NULL;
    switch (value->kind) {
    case PARCEL_BOOLEAN: lua_pushboolean(L, (int)value->integer); break;
    case PARCEL_INTEGER: lua_pushinteger(L, value->integer); break;
    case PARCEL_NUMBER: lua_pushnumber(L, value->number); break;
    case PARCEL_STRING: lua_pushlstring(L, bytes, size); break;
    case PARCEL_TRANSFORM: value_push_transform(L, *(const Affine *)bytes); break;
    case PARCEL_TABLE: lua_rawgeti(L, tables, value->integer); break;
    }
}

void packing_push(lua_State *L, const Parcel *parcel) {
    lua_newtable(L);
    int tables = lua_gettop(L);
    for (lua_Integer number = 1; number <= parcel->table_count; number++) {
        lua_newtable(L);
        lua_rawseti(L, tables, number);
    }
    for (guint i = 0; i < parcel->entries->len; i++, lua_pop(L, 1)) {
        const ParcelEntry *entry = &g_array_index(parcel->entries, ParcelEntry, i);
        lua_rawgeti(L, tables, entry->table);
        push_value(L, &entry->key, tables);
        push_value(L, &entry->value, tables);
        lua_rawset(L, -3);
    }
    lua_rawgeti(L, tables, 1);
    lua_remove(L, tables);
}

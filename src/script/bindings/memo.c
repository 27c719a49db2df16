// memo(): results that outlast a run. They belong to the process, so that saves and the editor's
// trials share them, on whatever thread.
#include "scene/fingerprint.h"
#include "script/bindings/bindings.h"
#include "script/bridge/class.h"
#include "script/bridge/handle.h"
#include "script/bridge/packing.h"
#include "script/bridge/value.h"
#include "script/runner/args.h"

// The results that were used longest ago make way, beyond either of these.
enum { MOST_RESULTS = 256, MOST_ENTRIES = 2000000 };

typedef struct {
    uint64_t print; // of the function and its arguments
    Parcel *parcel;
} Result;

static GMutex lock;
static GQueue results; // the latest used comes first
static size_t entry_count;

// Returns a reference, or NULL.
static Parcel *recall(uint64_t print) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    for (GList *link = results.head; link; link = link->next) {
        const Result *result = link->data;
        if (result->print == print) {
            g_queue_unlink(&results, link);
            g_queue_push_head_link(&results, link);
            return parcel_ref(result->parcel);
        }
    }
    return NULL;
}

static void store(uint64_t print, Parcel *parcel) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    g_queue_push_head(&results, g_memdup2(&(Result){print, parcel_ref(parcel)}, sizeof(Result)));
    entry_count += parcel->entries->len;
    while (results.length > MOST_RESULTS || (results.length > 1 && entry_count > MOST_ENTRIES)) {
        g_autofree Result *oldest = g_queue_pop_tail(&results);
        entry_count -= oldest->parcel->entries->len;
        parcel_unref(oldest->parcel);
    }
}

static int add_code(lua_State *L G_GNUC_UNUSED, const void *bytes, size_t size, void *context) {
    uint64_t *print = context;
    *print = fingerprint_bytes(*print, bytes, size);
    return 0;
}

static uint64_t add_argument(lua_State *L, int index, uint64_t print) {
    int type = lua_type(L, index);
    const int traits[] = {type, lua_toboolean(L, index), lua_isinteger(L, index)};
    print = fingerprint_bytes(print, traits, sizeof traits);
    if (type == LUA_TNIL || type == LUA_TBOOLEAN)
        return print;
    if (lua_isinteger(L, index))
        return fingerprint_bytes(print, &(lua_Integer){lua_tointeger(L, index)},
                                 sizeof(lua_Integer));
    if (type == LUA_TNUMBER)
        return fingerprint_bytes(print, &(double){lua_tonumber(L, index)}, sizeof(double));
    if (type == LUA_TSTRING)
        return fingerprint_bytes(print, lua_tostring(L, index), lua_rawlen(L, index));
    if (!class_test(L, index, CLASS_NODE))
        args_expected(L, index, "each argument", "a number, a string, a boolean or a node");
    Lineage lineage;
    handle_lineage(L, index, "each argument", &lineage);
    Style style = lineage_style(host_of(L)->scene, &lineage);
    return fingerprint_node(fingerprint_style(print, &style), lineage_end(&lineage));
}

// memo(work, ...)
static int l_memo(lua_State *L) {
    int count = lua_gettop(L);
    if (lua_type(L, 1) != LUA_TFUNCTION || lua_iscfunction(L, 1))
        args_expected(L, 1, "the work", "a function written in Lua");
    uint64_t print = 0;
    lua_pushvalue(L, 1);
    lua_dump(L, add_code, &print, false);
    for (int i = 2; i <= count; i++)
        print = add_argument(L, i, print);
    lua_settop(L, count);
    void **owner = value_push_owner(L, (GDestroyNotify)parcel_unref);
    lua_insert(L, 1);
    if (!(*owner = recall(print))) {
        lua_call(L, count - 1, 1);
        if (!lua_istable(L, -1))
            args_expected(L, -1, "what the work returns", "a table");
        const char *lost = packing_save(L, *owner = parcel_new());
        if (lost)
            args_error(L, "only plain data can be remembered, and the result holds a %s", lost);
        store(print, *owner);
    }
    // The first run gets a copy too, so that it cannot differ from the rest.
    packing_push(L, *owner);
    parcel_unref(g_steal_pointer(owner));
    return 1;
}

void bindings_open_memo(lua_State *L) {
    lua_getfield(L, LUA_REGISTRYINDEX, RUNNER_API);
    lua_pushcfunction(L, l_memo);
    lua_setfield(L, -2, "memo");
    lua_pop(L, 1);
}

// Checking what scripts pass in. Every function here raises on a bad value. Messages carry no
// position and no function name: the script's error handler adds the user's file:line, and
// args_error the name of the binding.
#pragma once

#include <glib.h>
#include <lauxlib.h>
#include <lua.h>

#include "geom/affine.h"

// Raises "circle: <message>", with printf formats.
G_NORETURN void args_error(lua_State *L, const char *format, ...) G_GNUC_PRINTF(2, 3);

// Raises "circle: <what> must be <expected>, not <the value at index>".
G_NORETURN void args_expected(lua_State *L, int index, const char *what, const char *expected);

// Raises "circle: unknown <kind> 'x'", with the nearest of the NULL-terminated `names`.
G_NORETURN void args_unknown(lua_State *L, const char *kind, const char *name,
                             const char *const *names);

// Raises the error's message, and frees the error.
G_NORETURN void args_raise(lua_State *L, GError *error);

// Raises when there are more than `most` arguments, trailing nils aside.
void args_at_most(lua_State *L, int most);

// `what` names the value in messages. Numbers are finite, and strings are not numbers.
double args_number(lua_State *L, int index, const char *what);
double args_number_or(lua_State *L, int index, const char *what, double fallback);
double args_positive(lua_State *L, int index, const char *what);
double args_not_negative(lua_State *L, int index, const char *what);
bool args_boolean(lua_State *L, int index, const char *what);
// Valid UTF-8 with no NUL.
const char *args_string(lua_State *L, int index, const char *what);
void args_function(lua_State *L, int index, const char *what);
// The position of a string among the NULL-terminated `names`.
int args_choice(lua_State *L, int index, const char *what, const char *const *names);

// Two arguments, x and y.
Vec args_xy(lua_State *L, int index);
// A table {x, y}.
Vec args_pair(lua_State *L, int index, const char *what);

typedef struct {
    Vec *at;
    size_t count;
    bool nested; // it was written {{x1, y1}, ...}
} Points;

// A point list of either form. Pushes the userdata that holds the result.
Points args_points(lua_State *L, int index, const char *what);

// Checks that the value is a table with no keys but the NULL-terminated `names`.
void args_options(lua_State *L, int index, const char *const *names);

// Pushes a field of a table and returns true, or pushes nothing when the field is nil.
bool args_field(lua_State *L, int index, const char *name);

// The kinds of userdata that scripts hold.
typedef enum {
    CLASS_TRANSFORM,
    CLASS_NODE,
    CLASS_SYMBOL,
    CLASS_PAINT,
    CLASS_REGION,
    CLASS_COUNT
} Class;

// Methods stay apart from the metatable, which scripts cannot reach. An unknown member raises
// with the nearest name. Fields are called with the object to read them. Any list may be NULL.
typedef struct {
    const char *name;
    const luaL_Reg *methods, *fields, *metamethods;
} ClassSpec;

void class_define(lua_State *L, Class class, const ClassSpec *spec);
// Pushes a new object, and returns its memory, which is not cleared.
void *class_new(lua_State *L, Class class, size_t size);
// NULL when the value is something else.
void *class_test(lua_State *L, int index, Class class);
void *class_check(lua_State *L, int index, const char *what, Class class);

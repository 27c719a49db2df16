// What a call of import() asks for, and what each format does about it.
#pragma once

#include "formats/file_cache.h"
#include "formats/imported/layer_choice.h"
#include "script/bridge/host.h"

typedef struct {
    const char *path;
    const char *block;
    LayerChoice layers;
    int units;   // of the file's numbers; -1 to believe the file
    bool is_own; // the file is run in place of a script, so it chooses the sheet
    bool has_color, has_area;
    Color color;
    Box area;
} Request;

// Each fills the symbol, or raises. It may leave values on the stack.
void import_dxf(lua_State *L, const Request *request, Symbol *symbol);
void import_svg(lua_State *L, const Request *request, Symbol *symbol);
void import_picture(lua_State *L, const Request *request, Symbol *symbol);

// The parsed file. Pushes its owner.
void *request_load(lua_State *L, const Request *request, const FileParser *parser);

// These name the file, unless it is the one that is being run. The first frees the error.
G_NORETURN void request_fail(lua_State *L, const Request *request, GError *error);
void request_warn(lua_State *L, const Request *request, const char *message);

// The line that warnings go to.
Source request_place(lua_State *L);

// What the scene may grow to.
size_t request_most_bytes(lua_State *L);

// Importing a PNG or a JPEG.
#include "formats/image_file.h"
#include "script/bindings/import/request.h"
#include "script/runner/args.h"
#include "script/runner/guard.h"

void import_picture(lua_State *L, const Request *request, Symbol *symbol) {
    Image *image = request_load(L, request, &image_parser);
    guard_reserve(L, (double)image_bytes(image));
    GError *error = NULL;
    if (!image_draw(image, host_of(L)->scene, symbol->root, &error))
        args_raise(L, error);
    symbol_charge(host_of(L)->scene, symbol, image_bytes(image));
}

// A DXF file as it is being written: its handles, its tables, and the frame around its entities.
#pragma once

#include <stdio.h>

#include "formats/names.h"
#include "scene/scene.h"

typedef struct {
    GString *records;
    Names *names;
    GHashTable *known; // from what a record stands for to its name
} DxfTable;

enum { TABLE_LTYPE, TABLE_LAYER, TABLE_STYLE, TABLE_BLOCK_RECORD, TABLE_COUNT };

typedef struct {
    GString *out;   // where entities go: model space, or the open block
    unsigned owner; // the handle of that
    unsigned last_handle;
    GString *model, *blocks;
    DxfTable tables[TABLE_COUNT];
    GHashTable *periods; // of each line type, by its name
    GPtrArray *losses;
} DxfDocument;

void dxf_document_init(DxfDocument *document);
// Writes the file, frees the document, and returns its losses as one line, or NULL.
char *dxf_document_finish(DxfDocument *document, Units units, Box extents, View view, FILE *stream);

// Appends codes and values in turn. In the format, '|' ends each.
void dxf_put(GString *out, const char *format, ...) G_GNUC_PRINTF(2, 3);
// Under `code`, and its y under the code ten higher.
void dxf_put_point(GString *out, int code, Vec point);

// Starts an entity of the open block, up to the codes that all entities share.
void dxf_begin_entity(DxfDocument *document, const char *type, const char *layer);

// AutoCAD's limit on the dashes and gaps of a line type.
enum { MOST_LINE_TYPE_DASHES = 12 };

typedef struct {
    const char *name;
    double scale;
} DxfLineType;

// Each returns the name of a record, which it adds if need be.
DxfLineType dxf_line_type(DxfDocument *document, const Stroke *stroke);
const char *dxf_text_style(DxfDocument *document, const char *font, bool is_latin);

char *dxf_claim_block(DxfDocument *document, const char *wanted);
// Entities go into the block between these two.
void dxf_begin_block(DxfDocument *document, const char *name);
void dxf_end_block(DxfDocument *document);

// Notes something that the file does not carry.
void dxf_lose(DxfDocument *document, const char *what);

// A DXF file that has been read and indexed. It is immutable and counted.
#pragma once

#include "formats/dxf/read/record.h"
#include "formats/file_cache.h"

// A counted box (g_atomic_rc_box).
typedef struct {
    char *data;
    size_t bytes; // of memory, roughly
    GArray *tags;
    const char *charset; // interned
    int unit_code;
    int blank_line; // the first that should not be there, or 0
    double line_type_scale;
    bool scales_dashes_to_paper;
    bool keeps_to_charset; // even in a string that is valid as UTF-8
    struct {
        bool wipeouts, images, clips;
    } framed; // is plotted with a line around it
    Record header;
    const Tag *entities; // the first; they end at ENDSEC. NULL when there is no such section
    // From a name, in any case, to the first tag of its record. A block's entities follow its
    // record.
    GHashTable *layers, *line_types, *text_styles, *dimension_styles, *line_styles, *blocks,
        *layouts;
    GHashTable *handles; // likewise, for all that entities refer to
    GHashTable *order;   // from an entity's handle to the one that it is drawn by
} DxfFile;

// Takes the bytes.
DxfFile *dxf_parse(GBytes *bytes, GError **error);
extern const FileParser dxf_parser;
void dxf_unref(DxfFile *file);

// The record under `key` in one of the tables; empty when there is none.
Record dxf_find(GHashTable *table, const char *key);

// The record whose handle is under `code`; likewise.
Record dxf_follow(const DxfFile *file, Record record, int code);

// A string of the file as UTF-8, with its \U+ and \M+ escapes worked out.
char *dxf_decode(const DxfFile *file, const char *text);

// How long the file's unit is, in millimetres; 0 when it names none.
double dxf_unit_length(const DxfFile *file);
// NULL when it names none.
const char *dxf_unit_name(const DxfFile *file);

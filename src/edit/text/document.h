// The user's Lua files as a run read them, and changes to their text. A document is immutable and
// counted, so any thread may hold one.
#pragma once

#include "edit/text/syntax.h"
#include "script/script.h"

typedef struct {
    GQuark file;    // as a Source names it
    GBytes *bytes;  // as on disk
    char *text;     // as UTF-8, without a byte-order mark
    Syntax *syntax; // private
} Document;

// NULL for bytes that are not text.
Document *document_new(GQuark file, GBytes *bytes);
Document *document_ref(const Document *document);
void document_unref(void *document);
bool document_is_on_disk(const Document *document);

// Parsed when it is first asked for. Empty if the text does not parse.
const Syntax *document_syntax(const Document *document);

static inline const Statement *document_statement(const Document *document, guint index) {
    return &g_array_index(document_syntax(document)->statements, Statement, index);
}

// Of Document: the script first, then its own modules. Libraries are left out. Never changed.
typedef GPtrArray Documents;

Documents *documents_of(const Script *script);
// NULL when there is none.
const Document *documents_find(const Documents *documents, GQuark file);
bool documents_equal(const Documents *a, const Documents *b);
// Whether each file still holds its document's bytes.
bool documents_are_on_disk(const Documents *documents);

// Text to put in place of a span, which may be empty.
typedef struct {
    const Document *document; // the edit holds a reference
    Span span;
    char *text;
} Patch;

// Of Patch, in any order. They do not overlap.
typedef GArray Edit;

Edit *edit_new(void);
// Takes the text.
void edit_add(Edit *edit, const Document *document, Span span, char *text);
bool edit_changes_nothing(const Edit *edit);

// The documents as the edit leaves them. Bytes outside its patches stay as they were, and those
// inside are in the file's own encoding. NULL if that cannot hold them, or if a patch is for a
// document that is not among these.
Documents *edit_apply(const Edit *edit, const Documents *documents, GError **error);

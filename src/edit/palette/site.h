// Where in a script a new statement can go: on a line of its own, directly in a block, which is the
// whole file or the body of a page.
#pragma once

#include "edit/text/document.h"

typedef struct {
    const Document *document;
    size_t offset;
    bool mid_line; // no line starts there, so a new one must
    Span indent;   // of a neighbour
    bool deeper;   // than that
} Site;

typedef struct {
    const Document *document;
    Span span;       // a function's, up to its `end`
    int first, last; // its lines; both 0 for the whole file
} Block;

Block block_of_file(const Document *document);
// False when the document has no such function.
bool block_of_body(const Document *document, Body body, Block *block);
// Whether the statement is the block's own, and in no block within it.
bool block_owns(const Block *block, const Statement *statement);

// Below the line on which this statement ends. False if more code follows on that line.
bool site_after(const Document *document, const Statement *statement, Site *site);
Site site_before(const Document *document, const Statement *statement);
// Before the first statement.
Site site_first(const Document *document);
// After the last statement, but before a `return`.
Site site_last(const Block *block);

// Adds the statement there, indented like its neighbours and with the file's line ends. Returns its
// first line, were this the edit's only patch.
int site_insert(Site site, const char *statement, Edit *edit);

// Tables as spreadsheets save and open them.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    int line;         // where it starts in the file
    GPtrArray *cells; // trimmed strings
} CsvRow;

// The header and then the rows of data, as CsvRow. It finds the separator, and leaves out a title
// and empty rows. Headers are in lower case. On an error, `line` is where it lies.
GArray *csv_read(const char *text, int *line, GError **error);

// Starts a file, with the mark that tells spreadsheets that it is UTF-8.
void csv_begin(GString *out);
// Text is quoted where need be, and never becomes a formula.
void csv_add_text(GString *out, const char *text, bool first);
void csv_add_number(GString *out, double value, bool first);
void csv_end_row(GString *out);

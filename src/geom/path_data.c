#include "geom/path_data.h"

#include <string.h>

#include "base/error.h"

typedef struct {
    Path *path;
    const char *text;
    Vec at, start;
    Vec control;     // the last control point, which S and T reflect
    char previous;   // the last command, in upper case
    GArray *numbers; // PathNumber; may be NULL
} Reader;

static void skip_space(Reader *r) {
    while (g_ascii_isspace(*r->text) || *r->text == ',')
        r->text++;
}

static bool expected(const Reader *r, const char *what, GError **error) {
    if (*r->text == '\0')
        return error_set(error, "path data ends where it needs %s", what);
    g_autofree char *near = g_utf8_make_valid(r->text, (gssize)MIN(strlen(r->text), 12));
    return error_set(error, "path data needs %s at '%s'", what, near);
}

static bool read_number(Reader *r, double *value, GError **error) {
    const char *digits = r->text + (*r->text == '+' || *r->text == '-');
    char *end;
    *value = g_ascii_strtod(r->text, &end);
    // strtod also reads "inf", "nan" and hexadecimal.
    if (end == r->text || !isfinite(*value) ||
        (*digits == '0' && g_ascii_tolower(digits[1]) == 'x'))
        return expected(r, "a number", error);
    if (r->numbers)
        g_array_append_vals(r->numbers, &(PathNumber){r->text, end, *value}, 1);
    r->text = end;
    return true;
}

// Flags are one digit, and need no space after them.
static bool read_flag(Reader *r, double *value, GError **error) {
    if (*r->text != '0' && *r->text != '1')
        return expected(r, "an arc flag, 0 or 1,", error);
    *value = *r->text++ - '0';
    return true;
}

// Solved on the unit circle, of which the ellipse is an image.
static void add_arc(Reader *r, const double *n, Vec to) {
    bool large = n[3] != 0, counterclockwise = n[4] != 0;
    Affine ellipse = affine_mul(affine_rotate(n[2]), affine_scale(fabs(n[0]), fabs(n[1]))), undo;
    if (vec_equal(r->at, to))
        return;
    Vec half = vec_scale(vec_sub(to, r->at), 0.5);
    half = affine_invert(ellipse, &undo) ? affine_apply_vector(undo, half) : (Vec){0, 0};
    double length = vec_length(half);
    if (!isnormal(length)) {
        path_line(r->path, to);
        return;
    }
    // Radii too small to span the chord grow until they do.
    double radius = num_max(length, 1), rise = sqrt((radius - length) * (radius + length));
    Vec inward =
        vec_step(half, vec_perp(half), (large != counterclockwise ? rise : -rise) / length);
    double sweep = 2 * atan2(length, large ? -rise : rise);
    Vec v = vec_scale(vec_perp(inward), counterclockwise ? -1 : 1);
    path_arc(r->path, vec_add(r->at, affine_apply_vector(ellipse, inward)),
             affine_apply_vector(ellipse, v), sweep, to);
}

static Vec reflected(const Reader *r, const char *after) {
    return strchr(after, r->previous) ? vec_lerp(r->control, r->at, 2) : r->at;
}

static void apply(Reader *r, char command, const double *n, int count) {
    char kind = g_ascii_toupper(command);
    Vec base = kind == command ? (Vec){0, 0} : r->at;
    Vec first = vec_add(base, (Vec){n[0], n[1]}), second = vec_add(base, (Vec){n[2], n[3]});
    Vec to = count >= 2    ? vec_add(base, (Vec){n[count - 2], n[count - 1]})
             : kind == 'H' ? (Vec){base.x + n[0], r->at.y}
             : kind == 'V' ? (Vec){r->at.x, base.y + n[0]}
                           : r->start;
    if (r->previous == 'Z' && kind != 'M')
        path_move(r->path, r->start);
    switch (kind) {
    case 'M': path_move(r->path, r->start = to); break;
    case 'Z': path_close(r->path); break;
    case 'A': add_arc(r, n, to); break;
    case 'C': path_cubic(r->path, first, r->control = second, to); break;
    case 'Q': path_quadratic(r->path, r->control = first, to); break;
    case 'T': path_quadratic(r->path, r->control = reflected(r, "QT"), to); break;
    case 'S':
        path_cubic(r->path, reflected(r, "CS"), first, to);
        r->control = first;
        break;
    default: path_line(r->path, to);
    }
    r->at = to;
    r->previous = kind;
}

static bool read_commands(Reader r, GError **error) {
    static const char commands[] = "MLHVCSQTAZ";
    static const int counts[] = {2, 2, 1, 1, 6, 4, 4, 2, 7, 0};
    char command = 0;
    for (skip_space(&r); *r.text; skip_space(&r)) {
        if (!command && g_ascii_toupper(*r.text) != 'M')
            return expected(&r, "a first move, M,", error);
        if (strchr(commands, g_ascii_toupper(*r.text)))
            command = *r.text++;
        else if (g_ascii_isalpha(*r.text) || r.previous == 'Z')
            return expected(&r, "a command (M L H V C S Q T A Z)", error);
        else if (r.previous == 'M')
            command = command == 'm' ? 'l' : 'L';
        int count = counts[strchr(commands, g_ascii_toupper(command)) - commands];
        double numbers[7] = {0};
        for (int i = 0; i < count; i++) {
            skip_space(&r);
            bool is_flag = count == 7 && (i == 3 || i == 4);
            if (!(is_flag ? read_flag : read_number)(&r, &numbers[i], error))
                return false;
        }
        apply(&r, command, numbers, count);
    }
    return true;
}

bool path_parse(Path *path, const char *data, GError **error) {
    return read_commands((Reader){.path = path, .text = data}, error);
}

GArray *path_list_numbers(const char *data) {
    Path path = {0};
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(PathNumber));
    if (!read_commands((Reader){.path = &path, .text = data, .numbers = numbers}, NULL))
        g_array_set_size(numbers, 0);
    path_free(&path);
    return numbers;
}

static void write_command(GString *text, char command, const double *numbers, int count) {
    if (text->len > 0)
        g_string_append_c(text, ' ');
    g_string_append_c(text, command);
    for (int i = 0; i < count; i++) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(digits, sizeof digits, "%.15g", numbers[i] + 0.0);
        if (g_ascii_strtod(digits, NULL) != numbers[i])
            g_ascii_dtostr(digits, sizeof digits, numbers[i]);
        g_string_append_c(text, ' ');
        g_string_append(text, digits);
    }
}

static void write_point(GString *text, char command, Vec to) {
    write_command(text, command, (double[]){to.x, to.y}, 2);
}

static void write_arc(GString *text, const Segment *s) {
    const Arc *arc = &s->arc;
    Affine axes = {arc->u.x, arc->v.x, 0, arc->u.y, arc->v.y, 0};
    AffineSvd svd = affine_svd(axes);
    if (!(fabs(svd.s2) > 1e-9 * svd.s1)) {
        // A squashed ellipse runs to and fro along a line.
        double turns[4];
        for (int i = 0, count = segment_turns(s, turns); i < count; i++)
            write_point(text, 'L', segment_point(s, turns[i]));
        write_point(text, 'L', s->to);
        return;
    }
    if (affine_is_similarity(axes))
        svd = (AffineSvd){.s1 = vec_length(arc->v), .s2 = copysign(vec_length(arc->v), svd.s2)};
    // The ends of a half turn or a whole one say too little about where its centre is.
    int parts = arc->sweep > 1.6 * PI ? 4 : arc->sweep > 0.9 * PI ? 2 : 1;
    for (int i = 1; i <= parts; i++) {
        Vec to = segment_point(s, (double)i / parts);
        write_command(text, 'A',
                      (double[]){svd.s1, fabs(svd.s2), svd.after, 0, svd.s2 > 0, to.x, to.y}, 7);
    }
}

void path_format(const Path *path, GString *text) {
    path_foreach(at, path) {
        const Segment *s = &at.segment;
        const Vec *c = s->control;
        switch (s->verb) {
        case PATH_MOVE: write_point(text, 'M', s->to); break;
        case PATH_LINE: write_point(text, 'L', s->to); break;
        case PATH_ARC: write_arc(text, s); break;
        case PATH_CLOSE: write_command(text, 'Z', NULL, 0); break;
        case PATH_CUBIC:
            write_command(text, 'C', (double[]){c[0].x, c[0].y, c[1].x, c[1].y, s->to.x, s->to.y},
                          6);
        }
    }
}

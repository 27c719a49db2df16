// MLINE: parallel lines, as walls are often drawn. The entity says where each line meets the mitre
// at each corner, and where it is cut. Its style gives the colours, the fill and the caps.
#include "formats/dxf/read/entities.h"

enum { MLINE_CLOSED = 2, MLINE_NO_START_CAP = 4, MLINE_NO_END_CAP = 8, MOST_LINES = 16 };
enum { FILLED = 1, JOINTS = 2, CAP_LINE = 16, CAP_INNER_ARCS = 32, CAP_OUTER_ARC = 64 };

typedef struct {
    Vec at[MOST_LINES];
    Record cuts[MOST_LINES]; // after the first tag, distances along the side: on, off, on...
    Vec direction;
} Corner;

typedef struct {
    const Corner *corners;
    size_t corner_count, line_count;
    size_t across[MOST_LINES]; // the lines, from one side to the other
    bool closed;
} Mline;

static GArray *read_corners(Record entity, Mline *mline) {
    GArray *corners = g_array_new(FALSE, FALSE, sizeof(Corner));
    double offsets[MOST_LINES] = {0};
    mline->line_count = MOST_LINES;
    for (Record run = record_before(entity); record_next_run(entity, 11, &run);) {
        Vec origin = {run.begin->number, record_number(run, 21, 0)};
        Corner corner = {.direction = record_point(run, 12)};
        size_t i = 0;
        for (Record line = record_before(run); i < MOST_LINES && record_next_run(run, 74, &line);
             i++) {
            offsets[i] = record_number(line, 41, 0);
            corner.at[i] = vec_step(origin, record_point(run, 13), offsets[i]);
            corner.cuts[i] = record_from(line, 41, NULL);
        }
        mline->line_count = MIN(mline->line_count, i);
        g_array_append_val(corners, corner);
    }
    for (size_t i = 0; i < mline->line_count; i++) {
        size_t rank = 0;
        for (size_t k = 0; k < mline->line_count; k++)
            rank += offsets[k] < offsets[i] || (offsets[k] == offsets[i] && k < i);
        mline->across[rank] = i;
    }
    mline->corners = (Corner *)corners->data;
    mline->corner_count = corners->len;
    return corners;
}

static void add_line(Path *path, const Mline *mline, size_t line) {
    bool joined = false, whole = true;
    for (size_t i = 0; i + !mline->closed < mline->corner_count; i++) {
        const Corner *corner = &mline->corners[i];
        Record cuts = corner->cuts[line];
        bool drawing = false;
        int count = 0;
        for (const Tag *tag = cuts.begin + 1; tag < cuts.end && tag->code == 41; tag++, count++) {
            Vec at = vec_step(corner->at[line], corner->direction, tag->number);
            whole &= count == 0 && tag->number == 0;
            if (drawing)
                path_line(path, at);
            else if (!joined || count > 0 || tag->number != 0)
                path_move(path, at);
            drawing = !drawing;
        }
        if (count == 0 && !joined)
            path_move(path, corner->at[line]);
        joined = drawing || count == 0;
        if (i + 1 == mline->corner_count && whole)
            path_close(path);
        else if (joined)
            path_line(path, mline->corners[(i + 1) % mline->corner_count].at[line]);
    }
}

static void add_fill(Path *path, const Mline *mline) {
    size_t count = mline->corner_count;
    for (size_t i = 0; i < count; i++)
        (i ? path_line : path_move)(path, mline->corners[i].at[mline->across[0]]);
    if (mline->closed)
        path_close(path);
    for (size_t i = count; i-- > 0;)
        (mline->closed && i == count - 1 ? path_move : path_line)(
            path, mline->corners[i].at[mline->across[mline->line_count - 1]]);
    path_close(path);
}

// `outwards` is the way that arcs bulge.
static void add_cap(Path *path, const Mline *mline, const Corner *corner, int flags, Vec outwards) {
    for (size_t i = 0; i < mline->line_count / 2; i++) {
        Vec a = corner->at[mline->across[i]],
            b = corner->at[mline->across[mline->line_count - 1 - i]];
        Vec u = vec_scale(vec_sub(a, b), 0.5), v = vec_perp(u);
        if (i == 0 && flags & CAP_LINE)
            path_add_polyline(path, (Vec[]){a, b}, 2, false);
        if (flags & (i == 0 ? CAP_OUTER_ARC : CAP_INNER_ARCS))
            curves_add_arc(path, vec_add(b, u), u, vec_scale(v, vec_dot(v, outwards) < 0 ? -1 : 1),
                           0, 180, false);
    }
}

static void add_caps(Path *path, const Mline *mline, int own, int style) {
    const Corner *first = mline->corners, *last = first + mline->corner_count - 1;
    if (!mline->closed && !(own & MLINE_NO_START_CAP))
        add_cap(path, mline, first, style, vec_scale(first->direction, -1));
    if (!mline->closed && !(own & MLINE_NO_END_CAP))
        add_cap(path, mline, last, style >> 4, last[-1].direction);
    for (const Corner *corner = first + !mline->closed;
         style & JOINTS && corner < last + mline->closed; corner++)
        add_cap(path, mline, corner, CAP_LINE, corner->direction);
}

void dxf_read_mline(DxfBuilder *b, Record entity) {
    Record style = dxf_follow(b->file, entity, 340);
    if (!record_is(style, "MLINESTYLE"))
        style = dxf_find(b->file->line_styles, record_text(entity, 2, "Standard"));
    int own = record_integer(entity, 71, 0), flags = record_integer(style, 70, 0);
    Mline mline = {.closed = own & MLINE_CLOSED};
    G_GNUC_UNUSED g_autoptr(GArray) corners = read_corners(entity, &mline);
    if (mline.corner_count < 2 || mline.line_count == 0) {
        builder_skip(b, "with no usable geometry");
        return;
    }
    Tag tags[PART_TAGS];
    if (flags & FILLED) {
        Record part = builder_part(entity, record_integer(style, 62, 0), NULL, tags);
        add_fill(&b->path, &mline);
        builder_add_path(b, part, AFFINE_IDENTITY, PAINT_AREA, NULL);
        add_caps(&b->path, &mline, own, flags & (CAP_OUTER_ARC | CAP_OUTER_ARC << 4));
        if (b->path.verb_count > 0)
            builder_add_path(b, part, AFFINE_IDENTITY, PAINT_AREA, NULL);
    }
    Record look = record_before(style);
    for (size_t i = 0; i < mline.line_count; i++) {
        record_next_run(style, 49, &look);
        add_line(&b->path, &mline, i);
        builder_add_path(
            b, builder_part(entity, record_integer(look, 62, 0), record_text(look, 6, NULL), tags),
            AFFINE_IDENTITY, PAINT_LINE, NULL);
    }
    add_caps(&b->path, &mline, own, flags);
    if (b->path.verb_count > 0)
        builder_add_path(b, entity, AFFINE_IDENTITY, PAINT_LINE, NULL);
}

// LEADER and MULTILEADER: arrows from a note to what it is about.
#include "formats/dxf/read/dimstyle.h"
#include "formats/dxf/read/entities.h"
#include "formats/dxf/read/lettering.h"

enum { LINE_HIDDEN, LINE_STRAIGHT, LINE_CURVED };

// The head is at the first point. CAD leaves none larger than half of its leg.
static void add_arrow(DxfBuilder *b, Record entity, const GArray *list, bool curved, Head head) {
    const Vec *points = (Vec *)list->data;
    if (list->len > 1)
        (curved ? path_add_spline : path_add_polyline)(&b->path, points, list->len, false);
    builder_add_path(b, entity, AFFINE_IDENTITY, PAINT_LINE, NULL);
    if (list->len < 2)
        return;
    Vec leg = vec_sub(points[1], points[0]);
    head.size = num_min(head.size, vec_length(leg) / 2);
    dimstyle_add_head(b, entity, head, points[0], leg, AFFINE_IDENTITY);
}

void dxf_read_leader(DxfBuilder *b, Record entity) {
    g_autoptr(GArray) list = record_points(entity, 10);
    const Vec *points = (Vec *)list->data;
    Head head =
        dimstyle_of(b, entity, list->len > 1 ? vec_distance(points[0], points[1]) / 5 : 0).head;
    head.kind = record_integer(entity, 71, 1) ? head.kind : HEAD_NONE;
    add_arrow(b, entity, list, record_integer(entity, 72, 0) == 1, head);
}

// The tags of `record` before the first with this code.
static Record until(Record record, int code) {
    return (Record){record.begin, record_from(record, code, NULL).begin};
}

// A branch is a landing beside the note, and the lines that lead to it. `options` are the entity's.
static void add_branch(DxfBuilder *b, Record part, Record branch, Record options, Head head) {
    Record landing = until(branch, 304);
    Vec end = record_point(landing, 10);
    for (Record line = record_before(branch); record_next_run(branch, 304, &line);) {
        g_autoptr(GArray) points = record_points(line, 10);
        if (record_find(landing, 10))
            g_array_append_val(points, end);
        add_arrow(b, part, points, record_integer(options, 170, 0) == LINE_CURVED, head);
    }
    Vec dogleg = vec_scale(record_point(landing, 11), record_number(landing, 40, 0));
    if (record_integer(options, 291, 1) && vec_length(dogleg) > 0) {
        path_add_polyline(&b->path, (Vec[]){end, vec_add(end, dogleg)}, 2, false);
        builder_add_path(b, part, AFFINE_IDENTITY, PAINT_LINE, NULL);
    }
}

static void add_note(DxfBuilder *b, Record part, Record content, Record options) {
    Vec at = record_point(content, 12), along = record_point(content, 13);
    double angle =
        isnormal(vec_length(along)) ? vec_angle(along) : record_number(content, 42, 0) / PI * 180;
    lettering_draw(
        b, part,
        &(Lettering){
            .raw = record_text(content, 304, ""),
            .style = dxf_follow(b->file, content, 340),
            .frame = affine_mul(affine_translate(at), affine_rotate(angle)),
            .height = record_number(content, 41, 0),
            .width = num_max(record_number(content, 43, 0), 0),
            .spacing = num_clamp(record_number(content, 45, 1), 0.25, 4),
            .corner = CLAMP(record_integer(content, 171, 1), 1, 9),
            .margin = record_number(content, 145, 0),
            .masked = record_integer(content, 292, 0),
            .framed = record_integer(options, 292, 0),
            .mask_color = record_integer(content, 291, 0) ? 0 : record_integer(content, 91, 0),
        });
}

// The options end with the values of the block's attributes, which look as they would inside it.
static void add_block(DxfBuilder *b, Record part, Record content, Record options) {
    Record block =
        dxf_find(b->file->blocks, record_text(dxf_follow(b->file, content, 341), 2, "*none"));
    if (record_is_empty(block)) {
        builder_skip(b, "MULTILEADER of a missing block");
        return;
    }
    Vec origin = record_point(content, 15);
    Affine at = affine_compose(
        (AffineParts){origin.x, origin.y, record_number(content, 46, 0) / PI * 180, 0,
                      record_number(content, 16, 1), record_number(content, 26, 1)});
    b->place_block(b->placer, part, block, at);
    DxfTarget *target = b->target, inner = *target;
    inner.zero = builder_layer(b, part);
    inner.frame = b->error ? NULL : scene_add_frame(b->scene, target->frame, &b->error);
    if (!builder_adopt(b, inner.frame, AFFINE_IDENTITY))
        return;
    node_set_style(b->scene, inner.frame, style_ref(builder_style(b, part, PAINT_BOTH)));
    at = affine_mul(at, affine_translate(vec_scale(record_point(block, 10), -1)));
    b->target = &inner;
    for (Record value = record_before(options); record_next_run(options, 330, &value);) {
        Record definition = dxf_find(b->file->handles, value.begin->text);
        if (record_is(definition, "ATTDEF") &&
            !(record_integer(definition, 70, 0) & ATTRIBUTE_INVISIBLE))
            dxf_read_text(b, definition, at, record_text(value, 302, ""));
    }
    b->target = target;
}

// Codes repeat with other meanings, so the record is first taken apart: the entity's usual tags,
// the content, the branches, and the options.
void dxf_read_multileader(DxfBuilder *b, Record entity) {
    Record common = until(entity, 300), context = until(record_from(entity, 300, NULL), 301);
    Record content = until(context, 302), options = {context.end, entity.end};
    if (record_is_empty(context))
        builder_skip(b, "with no usable geometry");
    Tag tags[PART_TAGS];
    Head head = dimstyle_head(b, dxf_follow(b->file, options, 342), record_number(content, 140, 0));
    const char *line_type = record_text(dxf_follow(b->file, options, 341), 2, NULL);
    Record part = builder_part(common, record_integer(options, 91, 0), line_type, tags);
    for (Record branch = record_before(context);
         record_integer(options, 170, LINE_STRAIGHT) != LINE_HIDDEN &&
         record_next_run(context, 302, &branch);)
        add_branch(b, part, branch, options, head);
    if (record_find(content, 304))
        add_note(b, builder_part(common, record_integer(content, 90, 0), NULL, tags), content,
                 options);
    if (record_find(content, 341))
        add_block(b, builder_part(common, record_integer(content, 93, 0), NULL, tags), content,
                  options);
}

#include "formats/dxf/read/record.h"

Record record_at(const Tag *begin) {
    Record record = {begin, begin + 1};
    while (!tag_starts(begin, "EOF") && record.end->code != 0)
        record.end++;
    return record;
}

const Tag *record_find(Record record, int code) {
    // What follows a 101 is another object's, embedded in this one.
    for (const Tag *tag = record.begin + 1; tag < record.end && tag->code != 101; tag++)
        if (tag->code == code)
            return tag;
    return NULL;
}

bool record_next_run(Record whole, int code, Record *run) {
    const Tag *tag = run->end;
    while (tag < whole.end && tag->code != code)
        tag++;
    if (tag == whole.end)
        return false;
    run->begin = tag++;
    while (tag < whole.end && tag->code != code)
        tag++;
    run->end = tag;
    return true;
}

Record record_from(Record record, int code, const char *text) {
    while (record.begin < record.end &&
           (record.begin->code != code || (text && !g_str_equal(record.begin->text, text))))
        record.begin++;
    return record;
}

double record_number(Record record, int code, double fallback) {
    const Tag *tag = record_find(record, code);
    return tag ? tag->number : fallback;
}

int record_integer(Record record, int code, int fallback) {
    const Tag *tag = record_find(record, code);
    return tag ? tag_integer(tag) : fallback;
}

const char *record_text(Record record, int code, const char *fallback) {
    const Tag *tag = record_find(record, code);
    return tag ? tag->text : fallback;
}

Vec record_point(Record record, int code) {
    return (Vec){record_number(record, code, 0), record_number(record, code + 10, 0)};
}

GArray *record_points(Record record, int code) {
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Vec));
    for (const Tag *tag = record.begin; tag + 1 < record.end; tag++)
        if (tag->code == code && tag[1].code == code + 10)
            g_array_append_vals(points, &(Vec){tag->number, tag[1].number}, 1);
    return points;
}

GArray *record_numbers(Record record, int code) {
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
    for (const Tag *tag = record.begin; tag < record.end; tag++)
        if (tag->code == code)
            g_array_append_val(numbers, tag->number);
    return numbers;
}

// DXF's "arbitrary axis": x is across the normal and the world's z, or its y when those are near.
Affine record_frame(Record record, double elevation) {
    if (!record_find(record, 230))
        return AFFINE_IDENTITY;
    Vec n = record_point(record, 210);
    double z = record_number(record, 230, 1), length = hypot(hypot(n.x, n.y), z);
    if (!isnormal(length))
        return AFFINE_IDENTITY;
    n = vec_scale(n, 1 / length);
    z /= length;
    bool steep = fabs(n.x) < 1.0 / 64 && fabs(n.y) < 1.0 / 64;
    double size = steep ? hypot(z, n.x) : vec_length(n), rise = steep ? -n.x / size : 0;
    Vec x = vec_scale(steep ? (Vec){z, 0} : vec_perp(n), 1 / size);
    return (Affine){x.x, n.y * rise - z * x.y, elevation * n.x,
                    x.y, z * x.x - n.x * rise, elevation * n.y};
}

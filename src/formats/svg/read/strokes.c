#include "formats/svg/read/strokes.h"

#include "geom/curve.h"

enum { MOST_DASHES = 256 };

// An even count, or 0 for a solid line.
static size_t read_dashes(const SvgLook *look, double unit,
                          double lengths[static 2 * MOST_DASHES]) {
    const char *text = look->values[PROP_DASHARRAY];
    size_t count = 0;
    for (double length;
         count < MOST_DASHES &&
         svg_next_length(&text, svg_look_whole(look, AXIS_BOTH), look->em, &length);) {
        if (length < 0)
            return 0;
        lengths[count++] = length * unit;
    }
    memcpy(lengths + count, lengths, count * sizeof *lengths);
    return count % 2 ? 2 * count : count;
}

static double set_dashes(const SvgLook *look, double unit, Style *style) {
    double given[2 * MOST_DASHES] = {0}, turned[2 * MOST_DASHES + 2], period = 0, trim = 0;
    size_t count = read_dashes(look, unit, given), first = 0, made = 0;
    for (size_t i = 0; i < count; i++)
        period += given[i];
    if (!isnormal(period))
        return 0;
    double offset =
        fmod(unit * svg_look_length(look, look->values[PROP_DASHOFFSET], AXIS_BOTH, 0), period);
    offset += offset < 0 ? period : 0;
    for (; offset > 0 && first < count - 1 && offset >= given[first]; first++)
        offset -= given[first];
    // To start in a gap takes a dash of no length, on which a cap would show.
    if (first % 2 && style->cap != CAP_BUTT) {
        trim = given[first] - offset;
        first = (first + 1) % count;
        offset = 0;
    }
    if (first % 2)
        turned[made++] = 0;
    for (size_t i = 0; i < count; i++)
        turned[made++] = num_max(given[(first + i) % count] - (i == 0 ? offset : 0), 0);
    if (offset > 0 || first % 2)
        turned[made++] = offset;
    if (made % 2)
        turned[made++] = 0;
    style->dashes = dashes_new(turned, made);
    return trim;
}

double svg_stroke_style(SvgBuilder *b, const SvgLook *look, double dash_unit, Style *style) {
    const char *cap = look->values[PROP_LINECAP], *join = look->values[PROP_LINEJOIN];
    style->set |= STYLE_WIDTH | STYLE_CAP | STYLE_JOIN | STYLE_MITER | STYLE_DASH | STYLE_ARROW;
    style->width = num_max(svg_look_length(look, look->values[PROP_STROKE_WIDTH], AXIS_BOTH, 1), 0);
    style->pen = svg_is(look->values[PROP_VECTOR_EFFECT], "non-scaling-stroke");
    style->cap = svg_is(cap, "round") ? CAP_ROUND : svg_is(cap, "square") ? CAP_SQUARE : CAP_BUTT;
    style->join = svg_is(join, "round")   ? JOIN_ROUND
                  : svg_is(join, "bevel") ? JOIN_BEVEL
                                          : JOIN_MITER;
    style->miter = num_min(svg_number(look->values[PROP_MITERLIMIT], 4), 1000);
    double trim = set_dashes(look, dash_unit, style);
    svg_spend(b, style->dashes ? 4 * (double)style->dashes->count : 0);
    return trim;
}

void svg_stroke_trim(const Path *path, double length, Path *out) {
    for (Path part = {0}; path_next_subpath(path, &part);) {
        g_autoptr(Curve) curve = curve_new(&part);
        if (curve && curve_length(curve) > length)
            curve_part(curve, length, curve_length(curve), out);
    }
}

void svg_stroke_area(const Path *path, const Style *style, Path *area) {
    Stroke stroke = style_stroke(style);
    Path dashes = {0};
    g_autoptr(Curve) curve = style->dashes ? curve_new(path) : NULL;
    if (curve && curve_dashes(curve, &stroke, SVG_MOST_TILES, &dashes))
        path = &dashes;
    Box box = box_grow(path_bounds(path, AFFINE_IDENTITY), stroke_reach(&stroke));
    Precision precision = {1e-4 * vec_length(box_size(box)), box, stroke.width / 2};
    Polylines centre = {0}, outline = {0};
    path_flatten(path, AFFINE_IDENTITY, precision, &centre);
    stroke_outline(&centre, &stroke, precision, &outline);
    for (uint32_t i = 0; i < outline.contour_count; i++) {
        const Contour *contour = &outline.contours[i];
        for (uint32_t k = 0; k < contour->count; k++)
            (k ? path_line : path_move)(area, outline.knots[contour->first + k].at);
        if (contour->count > 0)
            path_close(area);
    }
    polylines_free(&centre);
    polylines_free(&outline);
    path_free(&dashes);
}

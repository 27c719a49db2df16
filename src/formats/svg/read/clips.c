#include "formats/svg/read/clips.h"

#include "formats/svg/read/gradients.h"
#include "formats/svg/read/links.h"
#include "scene/measure.h"

enum { MOST_SEGMENTS = 20000, MOST_CROSSINGS = 10000, REGION_COST = 50 };

static bool separates(const Vec *chord, const Vec *other) {
    Vec along = vec_sub(chord[1], chord[0]);
    return vec_cross(along, vec_sub(other[0], chord[0])) *
               vec_cross(along, vec_sub(other[1], chord[0])) <
           0;
}

// GEOS cannot be stopped, and its time grows with the crossings, so those are estimated first.
static bool can_resolve(SvgBuilder *b, const Path *path) {
    size_t count = 0, crossings = 0;
    bool simple = path->verb_count <= MOST_SEGMENTS;
    g_autofree Vec *chords = g_new(Vec, simple ? 2 * (size_t)path->verb_count : 0);
    for (PathCursor at = {.path = path}; simple && path_next(&at);) {
        if (at.segment.verb == PATH_MOVE)
            continue;
        chords[count] = at.segment.from;
        chords[count + 1] = at.segment.to;
        for (size_t i = 0; i < count; i += 2)
            crossings +=
                separates(chords + i, chords + count) && separates(chords + count, chords + i);
        count += 2;
        simple = crossings <= MOST_CROSSINGS;
    }
    if (!simple)
        svg_skip(b, "overlap rule%s of an intricate clip");
    return svg_spend(b, (double)(REGION_COST * (count + 4 * crossings)) +
                            (double)count * (double)count / 64) &&
           simple;
}

void svg_even_odd_area(SvgBuilder *b, const Path *path, Path *area) {
    g_autoptr(Region) region =
        can_resolve(b, path) ? region_new_path(path, AFFINE_IDENTITY, FILL_EVENODD) : NULL;
    if (region)
        region_curves(region, area);
    else
        path_append(area, path, AFFINE_IDENTITY);
}

// Appends every outline below the node, and returns whether their nonzero fill may not be the area.
static bool gather(Node *node, Affine transform, Path *outlines) {
    transform = affine_mul(transform, node->transform);
    const Group *group = node_content(node);
    if (!group) {
        Path scratch = {0};
        path_append(outlines, shape_path(node->shape, &node->style->text, &scratch), transform);
        path_free(&scratch);
        return node->style->rule == FILL_EVENODD;
    }
    bool needs_region = group->clip || group->count - group->gaps > 1;
    for (uint32_t i = 0; i < group->count; i++)
        needs_region |= group->children[i] && gather(group->children[i], transform, outlines);
    return needs_region;
}

static Path *area_of(SvgBuilder *b, const SvgPart *part) {
    Path *area = g_new0(Path, 1);
    Node *root = part->symbol->root;
    if (!svg_spend(b, part->weight) || !gather(root, AFFINE_IDENTITY, area) ||
        !can_resolve(b, area))
        return area;
    g_autoptr(Region) region = measure_region(b->scene, &(Lineage){1, {root}}, AFFINE_IDENTITY);
    if (region) {
        path_reset(area);
        region_curves(region, area);
    }
    return area;
}

static void intersect(SvgBuilder *b, Path *area, const Path *other) {
    Path both = {0};
    path_append(&both, area, AFFINE_IDENTITY);
    path_append(&both, other, AFFINE_IDENTITY);
    bool simple = can_resolve(b, &both);
    path_free(&both);
    g_autoptr(Region) first = simple ? region_new_path(area, AFFINE_IDENTITY, FILL_NONZERO) : NULL;
    g_autoptr(Region) second = first ? region_new_path(other, AFFINE_IDENTITY, FILL_NONZERO) : NULL;
    g_autoptr(Region) common = second ? region_intersect(first, second) : NULL;
    if (common) {
        path_reset(area);
        region_curves(common, area);
    }
}

static bool is_on_box(const SvgElement *clip) {
    return svg_is(svg_attribute(clip, "clipPathUnits"), "objectBoundingBox");
}

bool svg_clip_is_fixed(SvgBuilder *b, const SvgElement *element, const char *value) {
    for (int depth = 0; depth < SVG_MOST_DEPTH; depth++) {
        element = svg_follow_url(b, element, value);
        if (!element || element->tag != TAG_CLIP_PATH || is_on_box(element) || !svg_spend(b, 4))
            return false;
        if (!(value = svg_declared(element, PROP_CLIP_PATH)) || svg_is(value, "none"))
            return true;
    }
    return false;
}

bool svg_clip_area(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Box box,
                   Path *area) {
    const char *value = look->values[PROP_CLIP_PATH];
    if (value && !svg_is(value, "none") && !g_str_has_prefix(value, "url("))
        svg_skip(b, "CSS clip shape%s");
    const SvgElement *clip = svg_follow_url(b, element, value);
    if (!clip || clip->tag != TAG_CLIP_PATH)
        return false;
    SvgLook own = svg_look_in_place(clip, look);
    own.in_clip = true;
    SvgPart *part = svg_part(b, clip, &own, svg_draw_content);
    if (!part || !svg_enter(b, clip))
        return false;
    if (!part->area)
        part->area = area_of(b, part);
    Affine transform = svg_transform(svg_attribute(clip, "transform"));
    if (is_on_box(clip))
        transform = affine_mul(transform, svg_box_space(box));
    if (affine_is_finite(transform) && affine_determinant(transform) != 0 &&
        svg_spend(b, part->area->verb_count))
        path_append(area, part->area, transform);
    Path outer = {0};
    if (svg_clip_area(b, clip, &own, box, &outer))
        intersect(b, area, &outer);
    path_free(&outer);
    svg_leave(b);
    return true;
}

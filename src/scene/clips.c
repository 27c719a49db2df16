#include "scene/clips.h"

#include "geom/curve_meet.h"

// What is too large to measure is not drawn either, so it stands as nothing.
static Curve *measured(const Path *path) {
    Curve *curve = curve_new(path);
    return curve ? curve : curve_new(&(Path){0});
}

static Curve *closed_image(const Path *outline, Affine transform) {
    Path image = {0}, closed = {0};
    path_append(&image, outline, transform);
    path_append_closed(&closed, &image);
    Curve *curve = measured(&closed);
    path_free(&image);
    path_free(&closed);
    return curve;
}

void clips_push(Clips *clips, const Path *outline, Affine transform, FillRule rule) {
    clips->stack[clips->count++] = (Clip){closed_image(outline, transform), .rule = rule};
}

void clips_pop(Clips *clips) {
    Clip *clip = &clips->stack[--clips->count];
    curve_unref(clip->fence);
    region_free(clip->area);
}

Box clips_bounds(const Clips *clips) {
    Box box = BOX_EVERYTHING;
    for (int i = 0; i < clips->count; i++)
        box = box_intersect(box, curve_bounds(clips->stack[i].fence));
    return box;
}

void clips_open(Clips *clips, const Visit *visit, const Effects *effects) {
    if (effects->clip)
        clips_push(clips, effects->clip, visit->transform, FILL_NONZERO);
}

void clips_close(Clips *clips, const Effects *effects) {
    if (effects->clip)
        clips_pop(clips);
}

void clips_cut(const Clips *clips, Path *lines) {
    for (int i = 0; i < clips->count; i++) {
        g_autoptr(Curve) whole = measured(lines);
        path_reset(lines);
        curve_keep(whole, clips->stack[i].fence, clips->stack[i].rule, true, lines);
    }
}

// A clip of several pieces may have a hole that lies wholly within the area.
static bool has_piece_within(const Curve *fence, Curve *area, FillRule rule) {
    for (Path piece = {0}; !curve_is_loop(fence) && path_next_subpath(curve_path(fence), &piece);) {
        int winding = curve_winding(area, piece.points[0]);
        if (rule == FILL_NONZERO ? winding != 0 : winding % 2 != 0)
            return true;
    }
    return false;
}

static bool spares(const Clip *clip, Curve *edge, FillRule rule, Path *scratch) {
    path_reset(scratch);
    curve_keep(edge, clip->fence, clip->rule, false, scratch);
    return scratch->verb_count == 0 && !has_piece_within(clip->fence, edge, rule);
}

const Path *clips_cut_area(Clips *clips, const Path *outline, FillRule rule, Path *scratch) {
    if (clips->count == 0)
        return outline;
    g_autoptr(Curve) edge = closed_image(outline, AFFINE_IDENTITY);
    g_autoptr(Region) shown = NULL;
    bool hidden = !box_meets(curve_bounds(edge), clips_bounds(clips));
    for (Clip *clip = clips->stack; !hidden && clip < clips->stack + clips->count; clip++) {
        if (spares(clip, edge, rule, scratch))
            continue;
        if (!clip->area)
            clip->area = region_new_path(curve_path(clip->fence), AFFINE_IDENTITY, clip->rule);
        g_autoptr(Region) whole = shown ? shown : region_new_path(outline, AFFINE_IDENTITY, rule);
        shown = whole && clip->area ? region_intersect(whole, clip->area) : NULL;
        hidden = !shown;
    }
    path_reset(scratch);
    if (shown)
        region_curves(shown, scratch);
    return shown || hidden ? scratch : outline;
}

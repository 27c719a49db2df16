#include "render/stamp.h"

#include "scene/canvas_painter.h"

// To a row of pixels. An error in a stamp is repeated at each use, so it is sampled finely.
enum { LINES = 32 };

typedef struct {
    Walker walker;
    double pixel;
    Traits traits;
} Inspection;

static bool inspect_effects(Walker *walker, const Visit *visit G_GNUC_UNUSED,
                            const Effects *effects) {
    ((Inspection *)walker)->traits.blends |= effects->blended;
    return true;
}

static void inspect_shape(Walker *walker, const Visit *visit) {
    Inspection *inspection = (Inspection *)walker;
    const Style *style = visit->style;
    const Shape *shape = visit->node->shape;
    double reach = style->pen ? num_max(style->width, FINEST_PEN) / 2 * style_reach(style) : 0;
    reach += style->arrow ? ARROW_SPREAD * ARROW_PIXELS : 0;
    inspection->traits.reach = num_max(inspection->traits.reach, reach * inspection->pixel);
    inspection->traits.upright |= shape->kind == SHAPE_TEXT && style->upright;
    inspection->traits.changes |= shape_canvas(shape) != NULL;
}

Traits stamp_traits(const Subject *subject) {
    Inspection inspection = {
        {subject->scene, BOX_EVERYTHING, .shape = inspect_shape, .open = inspect_effects},
        .pixel = subject->pixel};
    if (subject->instance)
        walk_inside(&inspection.walker, subject->instance);
    return inspection.traits;
}

// In whole pixels, with room for every phase.
static Vec tile_size(Box box) {
    return (Vec){ceil(box_size(box).x) + 1, ceil(box_size(box).y) + 1};
}

Vec stamp_size(Box box) {
    return vec_scale(tile_size(box), STAMP_PHASES);
}

static bool never(void *context G_GNUC_UNUSED) {
    return false;
}

static void paint_subject(Painter *painter, const Subject *subject, Vec size, Affine transform) {
    if (subject->glyph) {
        painter->fill(painter, &subject->glyph->outline, transform, FILL_NONZERO,
                      (Paint){.color = COLOR_WHITE});
        return;
    }
    Visit visit = *subject->instance;
    visit.transform = transform;
    painter_draw_node(painter, subject->scene, &(Viewport){.size = size, .pixel = subject->pixel},
                      &visit);
}

// Moves the canvas's pixels to their texels, and returns the box of those that have ink.
static Box interleave(Stamp *stamp, Canvas *tile, int column, int row) {
    Box inked = BOX_EMPTY;
    Pixel *pixel = tile->pixels;
    for (int y = row; y < tile->height * STAMP_PHASES; y += STAMP_PHASES) {
        for (int x = column; x < tile->width * STAMP_PHASES; x += STAMP_PHASES, pixel++) {
            uint32_t texel = pixel->at[PIXEL_ALPHA] > 0 ? pixel_to_bitmap(*pixel) : 0;
            stamp->texels[y * stamp->stride + x] = texel;
            inked = texel ? box_add(inked, (Vec){x, y}) : inked;
            *pixel = (Pixel){0};
        }
    }
    return inked;
}

// A small subject is painted sooner than the question is answered.
static bool is_given_up(const Subject *subject) {
    enum { LARGE = 500 };
    return subject->instance && subject->instance->node->symbol->shapes >= LARGE &&
           subject->asker->gives_up(subject->asker);
}

bool stamp_paint(Stamp *stamp, const Subject *subject, Affine linear) {
    Vec size = tile_size(stamp->box), corner = {stamp->box.x0, stamp->box.y0};
    g_autofree Pixel *pixels = g_new0(Pixel, (size_t)(size.x * size.y));
    Canvas tile = {(int)size.x, (int)size.y, pixels, .factor = 1};
    Painter *painter = canvas_painter_new(&tile, LINES, (CanvasLimits){SIZE_MAX, .give_up = never});
    Box inked = BOX_EMPTY;
    affine_invert(linear, &stamp->undo);
    int phase = 0;
    for (; phase < STAMP_PHASES * STAMP_PHASES && !is_given_up(subject); phase++) {
        // The tile's first pixel is centred so many texels past the box's corner.
        int column = phase % STAMP_PHASES, row = phase / STAMP_PHASES;
        linear.tx = 0.5 - corner.x - (double)column / STAMP_PHASES;
        linear.ty = 0.5 - corner.y - (double)row / STAMP_PHASES;
        paint_subject(painter, subject, size, linear);
        inked = box_union(inked, interleave(stamp, &tile, column, row));
    }
    canvas_painter_free(painter);
    Vec last = vec_sub(stamp_size(stamp->box), (Vec){1, 1});
    inked = box_is_empty(inked) ? box_at((Vec){0, 0})
                                : box_intersect(box_grow(inked, 1), (Box){0, 0, last.x, last.y});
    stamp->texels += (ptrdiff_t)inked.y0 * stamp->stride + (ptrdiff_t)inked.x0;
    stamp->box = affine_apply_box(
        (Affine){1.0 / STAMP_PHASES, 0, corner.x, 0, 1.0 / STAMP_PHASES, corner.y}, inked);
    return phase == STAMP_PHASES * STAMP_PHASES;
}

Pixel stamp_sample(const Stamp *stamp, Vec at) {
    Box box = box_grow(stamp->box, -1e-6);
    if (!(at.x > box.x0 && at.x < box.x1 && at.y > box.y0 && at.y < box.y1))
        return (Pixel){0};
    double x = (at.x - stamp->box.x0) * STAMP_PHASES, y = (at.y - stamp->box.y0) * STAMP_PHASES;
    const uint32_t *texel = stamp->texels + (ptrdiff_t)y * stamp->stride + (ptrdiff_t)x;
    float right = (float)(x - (int)x), down = (float)(y - (int)y);
    Pixel sum = pixel_scale(pixel_from_bitmap(texel[0]), (1 - right) * (1 - down));
    sum = pixel_step(sum, pixel_from_bitmap(texel[1]), right * (1 - down));
    sum = pixel_step(sum, pixel_from_bitmap(texel[stamp->stride]), (1 - right) * down);
    return pixel_step(sum, pixel_from_bitmap(texel[stamp->stride + 1]), right * down);
}

// Steps are counted evenly round the diamond |x| + |y| = 1, which needs no trigonometry. Each side
// is 1 long, and the angle grows by at most 2 radians for that.
Turn turn_of(Affine t, double radius) {
    int side = 1 + (int)(STAMP_PHASES * radius);
    double rise = t.yx / (fabs(t.xx) + fabs(t.yx)), round = t.xx < 0 ? 2 - rise : 4 + rise;
    int step = (int)(round * side + 0.5);
    return (Turn){step < 4 * side ? step : step - 4 * side, 4 * side, affine_determinant(t) < 0};
}

Affine turn_transform(Turn turn) {
    double round = 4.0 * turn.step / turn.steps, flip = turn.mirrored ? -1 : 1;
    Vec way = {fabs(2 - round) - 1, round < 3 ? 1 - fabs(round - 1) : round - 4};
    way = vec_scale(way, 1 / vec_length(way));
    return (Affine){way.x, -flip * way.y, 0, way.y, flip * way.x, 0};
}

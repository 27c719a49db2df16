// IMAGE, and WIPEOUT, which is an image of nothing. Their boundaries are in pixels: y down, from a
// pixel's centre.
#include "formats/dxf/read/entities.h"

enum { IMAGE_SHOWN = 1, IMAGE_CLIPPED = 4 };

// From pixels, counted from the lower left corner.
static Affine place_of(Record entity) {
    Vec origin = record_point(entity, 10), u = record_point(entity, 11),
        v = record_point(entity, 12);
    return (Affine){u.x, v.x, origin.x, u.y, v.y, origin.y};
}

// Appends the part that shows, in those pixels.
static void add_boundary(Path *path, Record entity) {
    g_autoptr(GArray) points = record_points(entity, 14);
    Vec size = {record_number(entity, 13, 1), record_number(entity, 23, 1)};
    Path boundary = {0};
    curves_add_boundary(&boundary, points);
    if (record_integer(entity, 290, 0) == 1) { // it is the outside that shows
        path_add_rect(path, (Box){0, 0, size.x, size.y}, 0);
        if (path_moments(&boundary, AFFINE_IDENTITY).area < 0) {
            Path given = boundary;
            boundary = (Path){0};
            path_append_reversed(&boundary, &given);
            path_free(&given);
        }
    }
    path_append(path, &boundary, (Affine){1, 0, 0.5, 0, -1, size.y - 0.5});
    path_free(&boundary);
}

void dxf_read_wipeout(DxfBuilder *b, Record entity) {
    if (b->file->framed.wipeouts)
        builder_simplify(b, "WIPEOUT with a frame");
    add_boundary(&b->path, entity);
    builder_add_path(b, entity, place_of(entity), PAINT_AREA,
                     &(Style){STYLE_FILL, .fill = sheet_cover(&b->scene->sheet)});
}

// NULL, with a warning, for one that cannot be read.
static Image *find_picture(DxfBuilder *b, Record definition) {
    void *image;
    if (g_hash_table_lookup_extended(b->pictures, definition.begin, NULL, &image))
        return image;
    g_autofree char *name = dxf_decode(b->file, record_text(definition, 1, ""));
    g_autoptr(GError) error = NULL;
    const DxfImport *options = b->options;
    image = *name && options->load_picture ? options->load_picture(options->context, name, &error)
                                           : NULL;
    g_hash_table_insert(b->pictures, (void *)definition.begin, image);
    if (image) {
        if (b->target->frame->group->owner)
            symbol_charge(b->scene, b->target->frame->group->owner, image_bytes(image));
    } else {
        g_autofree char *kind =
            g_strdup_printf("IMAGE '%s' (%s)", name, error ? error->message : "it names no file");
        builder_skip(b, kind);
    }
    return image;
}

void dxf_read_image(DxfBuilder *b, Record entity) {
    int flags = record_integer(entity, 70, IMAGE_SHOWN);
    Image *image = flags & IMAGE_SHOWN ? find_picture(b, dxf_follow(b->file, entity, 340)) : NULL;
    Vec size = record_point(entity, 13);
    Box box = {0, 0, size.x, size.y};
    if (!image || !affine_is_finite(place_of(entity))) {
        builder_add(b, entity, shape_new_rect(box, 0), place_of(entity), PAINT_LINE, NULL);
        return;
    }
    if (record_integer(entity, 281, 50) != 50 || record_integer(entity, 282, 50) != 50)
        builder_simplify(b, "IMAGE with its brightness or contrast changed");
    if (b->file->framed.images)
        builder_simplify(b, "IMAGE with a frame");
    Node *outer = b->target->frame, *frame = scene_add_frame(b->scene, outer, &b->error);
    if (!builder_adopt(b, frame, place_of(entity)))
        return;
    if (flags & IMAGE_CLIPPED && record_integer(entity, 280, 0) == 1 && record_find(entity, 14)) {
        add_boundary(&b->path, entity);
        frame_set_clip(b->scene, frame, &b->path);
        path_reset(&b->path);
    }
    Style style = {STYLE_FILL | STYLE_OPACITY, COLOR_BLACK,
                   .opacity = num_clamp(1 - record_number(entity, 283, 0) / 100, 0, 1)};
    style.pattern = pattern_new(PATTERN_IMAGE, (Affine){size.x, 0, 0, 0, -size.y, size.y}, 0);
    style.pattern->image = g_atomic_rc_box_acquire(image);
    b->target->frame = frame;
    builder_add(b, entity, shape_new_rect(box, 0), AFFINE_IDENTITY, PAINT_AREA, &style);
    b->target->frame = outer;
    pattern_unref(style.pattern);
}

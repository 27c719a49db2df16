#include "formats/svg/write/picture.h"

#include "formats/image_file.h"
#include "formats/svg/write/markup.h"
#include "scene/bitmap.h"

// Of a file, which base64 makes a third larger.
enum { MOST_BYTES = 7000000 };

static void add_file(GString *out, const Image *image, GBytes *file, int first, int count) {
    gsize size;
    const guchar *bytes = g_bytes_get_data(file, &size);
    g_autofree char *base64 = g_base64_encode(bytes, size);
    g_string_append_printf(out,
                           "<image y=\"%d\" width=\"%d\" height=\"%d\" preserveAspectRatio=\"none\""
                           " xlink:href=\"data:image/%s;base64,%s\"/>\n",
                           first, image->width, count, image->is_jpeg ? "jpeg" : "png", base64);
}

// Halves the rows until they fit. Each strip runs on under the next by `overlap` rows.
static void add_strips(GString *out, const Image *image, int first, int count, int overlap) {
    int rows = MIN(count + overlap, image->height - first);
    g_autoptr(GBytes) file = image_encode_rows(image, first, rows);
    if (file && g_bytes_get_size(file) <= MOST_BYTES) {
        add_file(out, image, file, first, rows);
    } else if (count > 1) {
        add_strips(out, image, first, count / 2, MIN(overlap, count / 2));
        add_strips(out, image, first + count / 2, count - count / 2, MIN(overlap, count / 2));
    }
}

static bool is_opaque(const Image *image) {
    return bitmap_is_opaque(&(Bitmap){image->width, image->height, image->pixels});
}

void svg_picture(GString *out, const Mark *mark) {
    const Image *image = mark_image(mark);
    Affine pixels = affine_mul(mark->fill.pattern->space,
                               affine_scale(1.0 / image->width, 1.0 / image->height));
    markup_transform(g_string_append(out, "<g"), "transform", affine_mul(mark->transform, pixels));
    markup_opacity(out, "opacity", mark->fill.color);
    g_string_append(out, ">\n");
    g_autoptr(GBytes) file =
        image->encoded ? g_bytes_ref(image->encoded) : image_encode_rows(image, 0, image->height);
    size_t size = file ? g_bytes_get_size(file) : 2 * (size_t)MOST_BYTES;
    if (size <= MOST_BYTES) {
        add_file(out, image, file, 0, image->height);
    } else {
        // Strips that only touch leave a faint seam, but translucent ones would darken each other.
        int overlap = is_opaque(image) ? image->height / 64 + 2 : 0;
        int rows = (int)(image->height / (2 * size / MOST_BYTES)) + 1;
        for (int first = 0; first < image->height; first += rows)
            add_strips(out, image, first, MIN(rows, image->height - first), overlap);
    }
    g_string_append(out, "</g>\n");
}

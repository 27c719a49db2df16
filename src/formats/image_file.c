#include "formats/image_file.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <string.h>

#include "base/error.h"
#include "scene/bitmap.h"

// What OpenGL drivers and Cairo can all take.
enum { LONGEST_SIDE = 16384 };

// Called before any pixel is decoded.
static void check_size(GdkPixbufLoader *loader, int width, int height, void *size) {
    *(Vec *)size = (Vec){width, height};
    double shrink = (double)LONGEST_SIDE / MAX(width, height);
    if ((double)width * height > MOST_PIXELS)
        gdk_pixbuf_loader_set_size(loader, 0, 0);
    else if (shrink < 1)
        gdk_pixbuf_loader_set_size(loader, MAX((int)(width * shrink), 1),
                                   MAX((int)(height * shrink), 1));
}

// The loaders fill in a picture that stops short, without a word.
static bool has_ending(const uint8_t *data, size_t size, bool is_jpeg) {
    const char *ending = is_jpeg ? "\xff\xd9" : "IEND";
    for (size_t end = size, length = strlen(ending); end >= length; end--) {
        if (memcmp(data + end - length, ending, length) == 0)
            return true;
        if (is_jpeg && memcmp(data + end - length, "\xff\xda", length) == 0)
            return false; // the start of the last scan
    }
    return false;
}

static GdkPixbuf *decode(GBytes *bytes, bool *is_jpeg, Vec *size, GError **error) {
    gsize length;
    const uint8_t *data = g_bytes_get_data(bytes, &length);
    *is_jpeg = length > 3 && memcmp(data, "\xff\xd8\xff", 3) == 0;
    if (!*is_jpeg && (length < 4 || memcmp(data, "\x89PNG", 4) != 0)) {
        error_set(error, "it is not a PNG or a JPEG picture");
        return NULL;
    }
    g_autoptr(GdkPixbufLoader) loader =
        gdk_pixbuf_loader_new_with_type(*is_jpeg ? "jpeg" : "png", error);
    if (!loader)
        return NULL;
    g_signal_connect(loader, "size-prepared", G_CALLBACK(check_size), size);
    g_autoptr(GError) trouble = NULL;
    bool loaded = gdk_pixbuf_loader_write(loader, data, length, &trouble) &&
                  gdk_pixbuf_loader_close(loader, &trouble);
    if (size->x * size->y > MOST_PIXELS)
        error_set(error, "its %.0fx%.0f pixels pass the limit of %.0f megapixels", size->x, size->y,
                  MOST_PIXELS / 1e6);
    else if (!loaded || !gdk_pixbuf_loader_get_pixbuf(loader) ||
             !has_ending(data, length, *is_jpeg))
        error_set(error, "the picture is damaged: %s",
                  trouble ? trouble->message : "the file is truncated");
    else
        return g_object_ref(gdk_pixbuf_loader_get_pixbuf(loader));
    return NULL;
}

static uint32_t *premultiplied(const GdkPixbuf *pixbuf) {
    int width = gdk_pixbuf_get_width(pixbuf), height = gdk_pixbuf_get_height(pixbuf);
    int channels = gdk_pixbuf_get_n_channels(pixbuf);
    uint32_t *pixels = g_new(uint32_t, (size_t)width * height), *out = pixels;
    for (int y = 0; y < height; y++) {
        const uint8_t *in =
            gdk_pixbuf_read_pixels(pixbuf) + (size_t)y * gdk_pixbuf_get_rowstride(pixbuf);
        for (int x = 0; x < width; x++, in += channels) {
            uint32_t a = channels == 4 ? in[3] : 255;
            *out++ = a << 24 | (in[0] * a + 127) / 255 << 16 | (in[1] * a + 127) / 255 << 8 |
                     (in[2] * a + 127) / 255;
        }
    }
    return pixels;
}

// A JPEG without its EXIF and XMP segments. Readers differ over the tag that turns a picture, and
// the place where a photograph was taken has no business in a plan.
static GBytes *without_exif(GBytes *bytes, bool *is_cmyk) {
    gsize size, at = 2;
    const uint8_t *data = g_bytes_get_data(bytes, &size);
    GByteArray *out = g_byte_array_append(g_byte_array_new(), data, 2);
    while (at + 10 <= size && data[at] == 0xFF && data[at + 1] != 0xDA && data[at + 1] != 0xFF) {
        gsize length = MIN(2 + (gsize)(data[at + 2] << 8 | data[at + 3]), size - at);
        *is_cmyk |= data[at + 1] >= 0xC0 && data[at + 1] <= 0xC2 && data[at + 9] == 4;
        if (data[at + 1] != 0xE1)
            g_byte_array_append(out, data + at, (guint)length);
        at += length;
    }
    return g_byte_array_free_to_bytes(g_byte_array_append(out, data + at, (guint)(size - at)));
}

// A PNG with only the chunks that hold its pixels. Browsers would obey others, which turn a
// picture, change its colours or animate it.
static GBytes *only_pixels(GBytes *bytes) {
    static const char *const kept[] = {"IHDR", "PLTE", "tRNS", "IDAT", "IEND"};
    enum { SIGNATURE = 8, AROUND = 12 }; // a chunk's length, type and checksum
    gsize size;
    const uint8_t *data = g_bytes_get_data(bytes, &size);
    GByteArray *out = g_byte_array_append(g_byte_array_new(), data, SIGNATURE);
    for (gsize at = SIGNATURE, length; at + AROUND <= size; at += length) {
        uint32_t stated;
        memcpy(&stated, data + at, sizeof stated);
        length = MIN(AROUND + (gsize)GUINT32_FROM_BE(stated), size - at);
        for (size_t i = 0; i < G_N_ELEMENTS(kept); i++)
            if (memcmp(data + at + 4, kept[i], 4) == 0)
                g_byte_array_append(out, data + at, (guint)length);
    }
    return g_byte_array_free_to_bytes(out);
}

// From the stored picture to the upright one, both as unit squares with y down.
static Affine orientation_of(GdkPixbuf *pixbuf) {
    static const Affine turns[] = {
        {1, 0, 0, 0, 1, 0}, {-1, 0, 1, 0, 1, 0}, {-1, 0, 1, 0, -1, 1}, {1, 0, 0, 0, -1, 1},
        {0, 1, 0, 1, 0, 0}, {0, -1, 1, 1, 0, 0}, {0, -1, 1, -1, 0, 1}, {0, 1, 0, -1, 0, 1},
    };
    const char *tag = gdk_pixbuf_get_option(pixbuf, "orientation");
    return turns[tag && *tag >= '1' && *tag <= '8' ? *tag - '1' : 0];
}

Image *image_parse(GBytes *bytes, GError **error) {
    g_autoptr(GBytes) taken = bytes;
    Image image = {.id = image_new_id()};
    g_autoptr(GdkPixbuf) pixbuf = decode(taken, &image.is_jpeg, &image.size, error);
    if (!pixbuf)
        return NULL;
    image.turn = orientation_of(pixbuf);
    if (image.turn.xx == 0)
        image.size = (Vec){image.size.y, image.size.x};
    image.width = gdk_pixbuf_get_width(pixbuf);
    image.height = gdk_pixbuf_get_height(pixbuf);
    image.pixels = premultiplied(pixbuf);
    image.encoded = image.is_jpeg ? without_exif(taken, &image.is_cmyk) : only_pixels(taken);
    return g_atomic_rc_box_dup(sizeof image, &image);
}

GBytes *image_encode_rows(const Image *image, int first, int count) {
    size_t total = (size_t)image->width * count, channels = image->is_jpeg ? 3 : 4;
    g_autofree uint8_t *samples = g_malloc(total * channels);
    for (size_t i = 0; i < total; i++) {
        Color color = bitmap_color(image->pixels[(size_t)first * image->width + i]);
        memcpy(samples + i * channels, &color, channels);
    }
    g_autoptr(GdkPixbuf) rows =
        gdk_pixbuf_new_from_data(samples, GDK_COLORSPACE_RGB, !image->is_jpeg, 8, image->width,
                                 count, image->width * (int)channels, NULL, NULL);
    char *data;
    gsize size;
    bool saved =
        image->is_jpeg
            ? gdk_pixbuf_save_to_buffer(rows, &data, &size, "jpeg", NULL, "quality", "95", NULL)
            : gdk_pixbuf_save_to_buffer(rows, &data, &size, "png", NULL, "compression", "3", NULL);
    return saved ? g_bytes_new_take(data, size) : NULL;
}

bool image_draw(Image *image, Scene *scene, Node *frame, GError **error) {
    Vec size = image->size;
    Node *node =
        scene_add_shape(scene, frame, shape_new_rect((Box){0, 0, size.x, size.y}, 0), error);
    if (!node)
        return false;
    Pattern *pattern = pattern_new(
        PATTERN_IMAGE, affine_mul((Affine){size.x, 0, 0, 0, -size.y, size.y}, image->turn), 0);
    pattern->image = g_atomic_rc_box_acquire(image);
    node_set_style(
        scene, node,
        style_share(&(Style){STYLE_FILL | STYLE_STROKE, COLOR_BLACK, .pattern = pattern}));
    node->call = frame->call;
    pattern_unref(pattern);
    return true;
}

static void *parse(GBytes *bytes, GError **error) {
    return image_parse(bytes, error);
}

const FileParser image_parser = {parse, (GDestroyNotify)image_unref};

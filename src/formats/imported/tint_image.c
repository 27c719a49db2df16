#include "formats/imported/tint_image.h"

#include "formats/image_file.h"
#include "scene/bitmap.h"

static Image *tint_pixels(const Image *image, Color ink) {
    Image *tinted = g_atomic_rc_box_dup(sizeof *image, (Image *)image);
    size_t count = (size_t)image->width * image->height;
    tinted->pixels = g_new(uint32_t, count);
    for (size_t i = 0; i < count; i++) {
        Color c = bitmap_color(image->pixels[i]);
        uint32_t dark = 255 - tint_brightness(c) / 256, pixel = c.a;
        for (int k = 0; k < 3; k++) {
            uint32_t full = k == 0 ? ink.r : k == 1 ? ink.g : ink.b;
            pixel = pixel << 8 | (255 - (255 - full) * dark * ink.a / (255 * 255)) * c.a / 255;
        }
        tinted->pixels[i] = pixel;
    }
    tinted->id = image_new_id();
    tinted->is_cmyk = false;
    tinted->encoded = image_encode_rows(tinted, 0, tinted->height);
    return tinted;
}

// The last one is kept, since a script asks for the same on every save.
Image *tint_image(const Image *image, Color ink) {
    static GMutex lock;
    static struct {
        unsigned source;
        Color ink;
        Image *image;
    } last;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    if (!last.image || last.source != image->id || !color_equal(last.ink, ink)) {
        image_unref(last.image);
        last.image = tint_pixels(image, ink);
        last.source = image->id;
        last.ink = ink;
    }
    return g_atomic_rc_box_acquire(last.image);
}

#include "scene/image.h"

static void clear_image(void *box) {
    Image *image = box;
    g_free(image->pixels);
    g_bytes_unref(image->encoded);
}

void image_unref(Image *image) {
    if (image)
        g_atomic_rc_box_release_full(image, clear_image);
}

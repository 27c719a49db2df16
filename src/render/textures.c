#include "render/textures.h"

#include <glad/gl.h>

#include "render/batch.h"

// A texture that has gone unused for so many pictures makes way for a new one.
enum { PATIENCE = 4 };

typedef struct {
    unsigned image, version, last_used;
    bool has_mipmaps;
    GLuint texture;
} Kept;

static void clear_kept(void *kept) {
    glDeleteTextures(1, &((Kept *)kept)->texture);
}

static uint32_t mean_color(const Image *image, Box box) {
    uint64_t sums[4] = {0}, count = 0;
    for (size_t y = (size_t)round(box.y0); y < (size_t)round(box.y1); y++)
        for (size_t x = (size_t)round(box.x0); x < (size_t)round(box.x1); x++, count++)
            for (int part = 0; part < 4; part++)
                sums[part] += image->pixels[y * image->width + x] >> 8 * part & 255;
    uint32_t mean = 0;
    for (int part = 0; part < 4 && count > 0; part++)
        mean |= (uint32_t)((sums[part] + count / 2) / count) << 8 * part;
    return mean;
}

static uint32_t *reduce(const Image *image, int width, int height) {
    uint32_t *pixels = g_new(uint32_t, (size_t)width * height);
    Vec step = {(double)image->width / width, (double)image->height / height};
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            pixels[(size_t)y * width + x] = mean_color(
                image, (Box){x * step.x, y * step.y, (x + 1) * step.x, (y + 1) * step.y});
    return pixels;
}

// Both sides shrink alike, as a mipmap's do.
static double reduction(const Image *image, const Driver *driver) {
    return num_min((double)driver->texture_side / MAX(image->width, image->height), 1);
}

// Into the bound texture.
static void upload(const Image *image, double scale) {
    int width = MAX((int)round(image->width * scale), 1);
    int height = MAX((int)round(image->height * scale), 1);
    g_autofree uint32_t *reduced = scale < 1 ? reduce(image, width, height) : NULL;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV,
                 reduced ? reduced : image->pixels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

static Kept *find_or_add(Textures *textures, const Image *image) {
    if (!textures->kept) {
        textures->kept = g_array_new(FALSE, FALSE, sizeof(Kept));
        g_array_set_clear_func(textures->kept, clear_kept);
    }
    GArray *kept = textures->kept;
    for (guint i = 0; i < kept->len; i++)
        if (g_array_index(kept, Kept, i).image == image->id)
            return &g_array_index(kept, Kept, i);
    for (guint i = kept->len; i-- > 0;)
        if (textures->picture - g_array_index(kept, Kept, i).last_used > PATIENCE)
            g_array_remove_index_fast(kept, i);
    Kept fresh = {image->id, .version = image->version - 1};
    glGenTextures(1, &fresh.texture);
    g_array_append_val(kept, fresh);
    return &g_array_index(kept, Kept, kept->len - 1);
}

void textures_bind(Textures *textures, Driver *driver, const Image *image, Affine to_output) {
    double scale = reduction(image, driver);
    Affine texels = affine_mul(to_output, affine_scale(1.0 / image->width, 1.0 / image->height));
    if (scale < 1 && affine_max_stretch(texels) > scale) {
        driver_fail(driver, "takes no picture over %d pixels long", driver->texture_side);
        return;
    }
    Kept *kept = find_or_add(textures, image);
    kept->last_used = textures->picture;
    textures->bound = image->id;
    glActiveTexture(GL_TEXTURE0 + UNIT_IMAGE);
    glBindTexture(GL_TEXTURE_2D, kept->texture);
    if (kept->version != image->version) {
        upload(image, scale);
        kept->version = image->version;
        kept->has_mipmaps = false;
    }
    // A canvas may change on every tick, so mipmaps wait until the shader would read them.
    if (!kept->has_mipmaps && fabs(affine_svd(texels).s2) < 0.7) {
        glGenerateMipmap(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        kept->has_mipmaps = true;
    }
}

void textures_free(Textures *textures) {
    g_clear_pointer(&textures->kept, g_array_unref);
}

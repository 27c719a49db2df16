#include "render/target.h"

#include <glad/gl.h>

// The texture that is bound must be left so.
void target_resize(Target *target, int width, int height) {
    if (target->width == width && target->height == height)
        return;
    target_free(target);
    *target = (Target){.width = width, .height = height};
    GLint bound = 0;
    glGetIntegerv(GL_TEXTURE_BINDING_2D, &bound);
    glGenTextures(1, &target->texture);
    glBindTexture(GL_TEXTURE_2D, target->texture);
    // With no size named, a driver takes the layout of the pixels, which is that of most windows.
    // Showing a picture is then a plain copy.
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV,
                 NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glBindTexture(GL_TEXTURE_2D, (GLuint)bound);
    glGenFramebuffers(1, &target->framebuffer);
    target_use(target);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target->texture, 0);
}

void target_free(Target *target) {
    glDeleteFramebuffers(1, &target->framebuffer);
    glDeleteTextures(1, &target->texture);
    *target = (Target){0};
}

Target target_in_use(Vec size) {
    GLint framebuffer = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
    return (Target){(unsigned)framebuffer, .width = (int)size.x, .height = (int)size.y};
}

void target_use(const Target *target) {
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
}

static bool is_window(const Target *target) {
    return target->framebuffer == 0;
}

static GLint to_pixel(double place) {
    return (GLint)round(num_clamp(place, -1e6, 1e6));
}

// OpenGL's number for a place so far from the top.
static GLint to_row(const Target *target, double y) {
    return is_window(target) ? target->height - to_pixel(y) : to_pixel(y);
}

// Passes a part of the target to glViewport or glScissor.
static void set_part(PFNGLVIEWPORTPROC set, const Target *target, Box part) {
    set((GLint)part.x0, to_row(target, is_window(target) ? part.y1 : part.y0),
        (GLsizei)box_size(part).x, (GLsizei)box_size(part).y);
}

double target_aim(const Target *target, Box part) {
    target_use(target);
    set_part(glViewport, target, part);
    return is_window(target) ? -1 : 1;
}

void target_clear(const Target *target, Color color) {
    float scale = (float)color.a / (255 * 255);
    target_use(target);
    glClearColor((float)color.r * scale, (float)color.g * scale, (float)color.b * scale,
                 255 * scale);
    glClear(GL_COLOR_BUFFER_BIT);
}

void target_clear_part(const Target *target, Box part, Color color) {
    set_part(glScissor, target, part);
    glEnable(GL_SCISSOR_TEST);
    target_clear(target, color);
    glDisable(GL_SCISSOR_TEST);
}

void target_copy(const Target *source, const Target *target, Box box) {
    target_use(target);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, source->framebuffer);
    glBlitFramebuffer(0, to_row(source, 0), source->width, to_row(source, source->height),
                      to_pixel(box.x0), to_row(target, box.y0), to_pixel(box.x1),
                      to_row(target, box.y1), GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

static void flip_rows(uint32_t *pixels, int width, int height, int stride) {
    uint32_t *top = pixels, *bottom = pixels + (ptrdiff_t)(height - 1) * stride;
    for (; top < bottom; top += stride, bottom -= stride) {
        for (int x = 0; x < width; x++) {
            uint32_t pixel = top[x];
            top[x] = bottom[x];
            bottom[x] = pixel;
        }
    }
}

void target_read(const Target *target, uint32_t *pixels, int stride) {
    target_use(target);
    glPixelStorei(GL_PACK_ROW_LENGTH, stride);
    glReadPixels(0, 0, target->width, target->height, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, pixels);
    if (is_window(target))
        flip_rows(pixels, target->width, target->height, stride);
}

void target_write(const Target *target, const uint32_t *pixels, int stride) {
    enum { SIDE = 512 }; // of a texture that every driver takes
    Target part = {0};
    glPixelStorei(GL_UNPACK_ROW_LENGTH, stride);
    for (int y = 0; y < target->height; y += SIDE) {
        for (int x = 0; x < target->width; x += SIDE) {
            target_resize(&part, MIN(SIDE, target->width - x), MIN(SIDE, target->height - y));
            glBindTexture(GL_TEXTURE_2D, part.texture);
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, part.width, part.height, GL_BGRA,
                            GL_UNSIGNED_INT_8_8_8_8_REV, pixels + (ptrdiff_t)y * stride + x);
            target_copy(&part, target, (Box){x, y, x + part.width, y + part.height});
        }
    }
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    target_use(target);
    target_free(&part);
}

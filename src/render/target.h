// What OpenGL draws into: the window, or a picture offscreen. OpenGL counts a window's rows from
// the bottom, but a picture's are stored from the top, as a Bitmap's are and a screen's.
#pragma once

#include "geom/vec.h"
#include "scene/color.h"

// With no framebuffer, it stands for the window.
typedef struct {
    unsigned framebuffer, texture;
    int width, height;
} Target;

// Makes the target at first, and remakes it when the size changes.
void target_resize(Target *target, int width, int height);
void target_free(Target *target);

// The target that drawing is directed to, which the caller knows to be of this size.
Target target_in_use(Vec size);
// Directs drawing to the target.
void target_use(const Target *target);
// Directs drawing to a part of it, and returns the sign of OpenGL's y down the picture.
double target_aim(const Target *target, Box part);
// Directs drawing to the target and fills it.
void target_clear(const Target *target, Color color);
void target_clear_part(const Target *target, Box part, Color color);

// Scales the whole of `source` into a box of `target`, in pixels from the top left.
void target_copy(const Target *source, const Target *target, Box box);

// Copies the target into rows of pixels as a Bitmap has them, `stride` pixels apart.
void target_read(const Target *target, uint32_t *pixels, int stride);
// The other way. It needs no shader.
void target_write(const Target *target, const uint32_t *pixels, int stride);

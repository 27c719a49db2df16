#include "render/driver.h"

#include <glad/gl.h>

static GLint limit(GLenum name) {
    GLint values[2] = {0, G_MAXINT};
    glGetIntegerv(name, values);
    return MAX(MIN(values[0], values[1]), 1);
}

void driver_init(Driver *driver) {
    *driver = (Driver){
        .texture_side = limit(GL_MAX_TEXTURE_SIZE),
        .target_side = MIN(limit(GL_MAX_TEXTURE_SIZE), limit(GL_MAX_VIEWPORT_DIMS)),
        .buffer_texels = (uint32_t)limit(GL_MAX_TEXTURE_BUFFER_SIZE),
    };
}

void driver_free(Driver *driver) {
    g_clear_pointer(&driver->fault, g_free);
}

void driver_fail(Driver *driver, const char *format, ...) {
    if (driver->fault)
        return;
    va_list values;
    va_start(values, format);
    g_autofree char *text = g_strdup_vprintf(format, values);
    va_end(values);
    driver->fault = g_strconcat("the graphics driver ", text, NULL);
}

bool driver_check(Driver *driver) {
    GLenum status = glCheckFramebufferStatus(GL_DRAW_FRAMEBUFFER), error = glGetError();
    // A driver may hold one error of each kind, and one that has lost its context never runs out.
    for (int i = 0; error && i < 8 && glGetError(); i++) {
    }
    if (error == GL_OUT_OF_MEMORY)
        driver_fail(driver, "ran out of memory");
    else if (status != GL_FRAMEBUFFER_COMPLETE)
        driver_fail(driver, "cannot make a framebuffer (status 0x%04X)", status);
    else if (error)
        driver_fail(driver, "reported OpenGL error 0x%04X", error);
    return !error && status == GL_FRAMEBUFFER_COMPLETE;
}

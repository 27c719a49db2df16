// Preloaded, this makes the OpenGL driver a poor one. POOR_DRIVER names its one defect:
// "texture" and "target" for limits of 512 pixels, or "compile", "link", "framebuffer" or "error".
// With "read" it is as good as ever, but complains when pixels are read back.
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#include <dlfcn.h>
#include <glad/gl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LIMIT = 512 };

static GLADloadfunc find;

#define REAL(type, name) ((PFNGL##type##PROC)find(name))

static bool has(const char *defect) {
    const char *named = getenv("POOR_DRIVER");
    return named && strcmp(named, defect) == 0;
}

static void get_integers(GLenum name, GLint *values) {
    REAL(GETINTEGERV, "glGetIntegerv")(name, values);
    if ((has("texture") && name == GL_MAX_TEXTURE_SIZE) ||
        (has("target") && name == GL_MAX_VIEWPORT_DIMS))
        *values = LIMIT;
}

// Each of these has the real driver refuse, by handing it something invalid.

static void texture_image(GLenum target, GLint level, GLint inner, GLsizei width, GLsizei height,
                          GLint border, GLenum format, GLenum type, const void *pixels) {
    bool refused = (has("texture") && (width > LIMIT || height > LIMIT)) || has("framebuffer");
    PFNGLTEXIMAGE2DPROC real = REAL(TEXIMAGE2D, "glTexImage2D");
    real(target, level, inner, refused ? 0 : width, height, border, format, type, pixels);
}

// Only the shaders for cells fail, so a picture may be half drawn by then.
static void source(GLuint shader, GLsizei count, const GLchar *const *texts, const GLint *lengths) {
    bool cells = strstr(texts[0], "CELLS 1");
    if (cells && (has("compile") || has("link"))) {
        const GLchar *text = has("link") ? "#version 330 core\nvoid no_main() {}" : "nonsense";
        REAL(SHADERSOURCE, "glShaderSource")(shader, 1, &text, NULL);
    } else {
        REAL(SHADERSOURCE, "glShaderSource")(shader, count, texts, lengths);
    }
}

static void draw(GLenum mode, GLsizei count, GLenum type, const void *indices) {
    REAL(DRAWELEMENTS, "glDrawElements")(mode, has("error") ? -1 : count, type, indices);
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        void *pixels) {
    if (has("read"))
        (void)fputs("pixels were read back\n", stderr);
    REAL(READPIXELS, "glReadPixels")(x, y, width, height, format, type, pixels);
}

static GLADapiproc find_through(const char *loader, const char *name) {
    static const struct {
        const char *name;
        GLADapiproc function;
    } own[] = {
        {"glGetIntegerv", (GLADapiproc)get_integers}, {"glTexImage2D", (GLADapiproc)texture_image},
        {"glShaderSource", (GLADapiproc)source},      {"glReadPixels", (GLADapiproc)read_pixels},
        {"glDrawElements", (GLADapiproc)draw},
    };
    void *address = dlsym(RTLD_NEXT, loader);
    memcpy(&find, &address, sizeof find);
    for (size_t i = 0; i < sizeof own / sizeof *own; i++)
        if (strcmp(name, own[i].name) == 0)
            return own[i].function;
    return find(name);
}

GLADapiproc eglGetProcAddress(const char *name);
GLADapiproc glfwGetProcAddress(const char *name);

GLADapiproc eglGetProcAddress(const char *name) {
    return find_through("eglGetProcAddress", name);
}

GLADapiproc glfwGetProcAddress(const char *name) {
    return find_through("glfwGetProcAddress", name);
}

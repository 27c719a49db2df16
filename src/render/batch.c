#include "render/batch.h"

#include <glad/gl.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"

extern const EmbeddedFile shader_files[];

static const char *first_line(char *log) {
    log[strcspn(log, "\n")] = '\0';
    return log;
}

static void attach_shader(Batch *batch, GLuint program, GLenum stage, const char *file) {
    static const char *const names[] = {"BOXES",  "TRIM",  "CELLS", "STAMPS",
                                        "PAINTS", "IMAGE", "LAYERS"};
    g_autoptr(GString) head = g_string_new("#version 330 core\n");
    for (size_t bit = 0; bit < G_N_ELEMENTS(names); bit++)
        g_string_append_printf(head, "#define %s %u\n", names[bit], batch->features >> bit & 1);
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 2, (const char *[]){head->str, embedded_find(shader_files, file)}, NULL);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char log[200] = "";
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        driver_fail(batch->driver, "cannot compile %s (%s)", file, first_line(log));
    }
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static GLuint make_program(Batch *batch) {
    static const char *const samplers[] = {[UNIT_NUMBERS] = "numbers",
                                           [UNIT_VECTORS] = "vectors",
                                           [UNIT_IMAGE] = "image",
                                           [UNIT_STAMPS] = "stamps",
                                           [UNIT_LAYERS] = "layers"};
    GLuint program = glCreateProgram();
    attach_shader(batch, program, GL_VERTEX_SHADER, "shape.vert");
    attach_shader(batch, program, GL_FRAGMENT_SHADER, "shape.frag");
    glLinkProgram(program);
    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[200] = "";
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        driver_fail(batch->driver, "cannot link a shader (%s)", first_line(log));
        return program;
    }
    glUseProgram(program);
    for (GLint unit = 0; unit < (GLint)G_N_ELEMENTS(samplers); unit++)
        glUniform1i(glGetUniformLocation(program, samplers[unit]), unit);
    return program;
}

static bool use_program(Batch *batch) {
    // Compiling takes a while, so the rarer mixes share one program.
    if (batch->features & FEATURE_PAINTS)
        batch->features |= FEATURE_BOXES | FEATURE_CELLS;
    if (batch->features & FEATURE_BOXES && batch->features != FEATURE_BOXES)
        batch->features |= FEATURE_TRIM;
    GLuint *program = &batch->programs[batch->features];
    if (!*program)
        *program = make_program(batch);
    if (batch->driver->fault)
        return false;
    glUseProgram(*program);
    return true;
}

void batch_init(Batch *batch, Driver *driver) {
    // The shader reads a datum as four texels, and is told its place in a float.
    *batch = (Batch){driver, .data_most = MIN(driver->buffer_texels / 4, 1 << 24)};
    glEnable(GL_BLEND);
}

void batch_free(Batch *batch) {
    for (size_t i = 0; i < G_N_ELEMENTS(batch->programs); i++)
        glDeleteProgram(batch->programs[i]);
    streams_free(&batch->streams);
    g_free(batch->vertices);
    g_free(batch->indices);
    g_free(batch->data);
    g_free(batch->passes);
    layers_free(&batch->layers);
}

void batch_begin(Batch *batch, const Target *target, Box part) {
    batch->target = *target;
    batch->part = part;
    batch->data_count = batch->data_kept = 0;
}

void batch_switch(Batch *batch, int depth, Blend blend) {
    if (batch->index_count > batch->pass_start) {
        GROW(batch->passes, batch->pass_room, batch->pass_count + 1);
        batch->passes[batch->pass_count++] =
            (Pass){batch->pass_start, batch->index_count - batch->pass_start, batch->depth,
                   batch->blend, 0};
    }
    batch->pass_start = batch->index_count;
    batch->depth = depth;
    batch->blend = blend;
}

void batch_box(Batch *batch, const Vertex *model, Box box, Vec local, Vec step) {
    uint32_t first = batch->vertex_count;
    Vec size = box_size(box);
    for (int corner = 0; corner < 4; corner++) {
        Vec across = {corner & 1 ? size.x : 0, corner & 2 ? size.y : 0};
        batch_vertex(batch, model, vec_add((Vec){box.x0, box.y0}, across),
                     vec_add(local, (Vec){across.x * step.x, across.y * step.y}));
    }
    batch_quad(batch, first, first + 2);
    batch->area += size.x * size.y;
}

static int deepest_first(const void *first, const void *second) {
    const Pass *a = first, *b = second;
    return a->depth != b->depth ? b->depth - a->depth
                                : (a->first > b->first) - (a->first < b->first);
}

// Layers have places of their own, so all can be drawn before any is laid down. Passes that this
// brings together become one.
static void gather_passes(Batch *batch) {
    g_autofree uint32_t *indices = g_memdup2(batch->indices, batch->index_count * sizeof *indices);
    qsort(batch->passes, batch->pass_count, sizeof(Pass), deepest_first);
    uint32_t count = 0, first = 0;
    for (uint32_t i = 0; i < batch->pass_count; i++) {
        Pass pass = batch->passes[i], *last = count ? &batch->passes[count - 1] : NULL;
        memcpy(batch->indices + first, indices + pass.first, pass.count * sizeof *indices);
        if (last && last->depth == pass.depth && last->blend == pass.blend)
            last->count += pass.count;
        else
            batch->passes[count++] = (Pass){first, pass.count, pass.depth, pass.blend, 0};
        first += pass.count;
    }
    batch->pass_count = count;
}

// A blend function can multiply only what is opaque. So white is put beneath the pass's part of the
// target, whose alpha is kept, and afterwards what still shows of the white is taken away.
static void add_white_cover(Batch *batch, Pass *pass) {
    Box box = BOX_EMPTY;
    for (uint32_t i = pass->first; i < pass->first + pass->count; i++) {
        const Vertex *vertex = &batch->vertices[batch->indices[i]];
        box = box_add(box, (Vec){vertex->x, vertex->y});
    }
    pass->cover = batch->index_count;
    batch_box(batch, &(Vertex){.shape = {1, 1}, .fill = COLOR_WHITE}, box_grow(box, 1), (Vec){0, 0},
              (Vec){0, 0});
    batch->features |= FEATURE_BOXES;
}

static void draw_indices(Batch *batch, uint32_t first, uint32_t count) {
    glDrawElements(GL_TRIANGLES, (GLsizei)count, GL_UNSIGNED_INT, (void *)(first * sizeof first));
    batch->counts.draw_calls++;
}

static void draw_cover(Batch *batch, const Pass *pass, GLenum equation) {
    if (!pass->cover)
        return;
    glBlendEquationSeparate(equation, GL_FUNC_ADD);
    glBlendFuncSeparate(GL_ONE_MINUS_DST_ALPHA, GL_ONE, GL_ZERO, GL_ONE);
    draw_indices(batch, pass->cover, 6);
    glBlendEquation(GL_FUNC_ADD);
}

static void draw_pass(Batch *batch, const Pass *pass) {
    static const GLenum factors[][4] = {
        [BLEND_NORMAL] = {GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
        [BLEND_MULTIPLY] = {GL_DST_COLOR, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
        [BLEND_SCREEN] = {GL_ONE, GL_ONE_MINUS_SRC_COLOR, GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
        [BLEND_ADD] = {GL_ONE, GL_ONE, GL_ONE, GL_ONE},
    };
    const GLenum *f = factors[pass->blend];
    draw_cover(batch, pass, GL_FUNC_ADD);
    glBlendFuncSeparate(f[0], f[1], f[2], f[3]);
    draw_indices(batch, pass->first, pass->count);
    draw_cover(batch, pass, GL_FUNC_REVERSE_SUBTRACT);
}

static void aim_at_depth(Batch *batch, int depth) {
    const Target *target = depth ? &batch->layers.atlases[depth].target : &batch->target;
    Box part = depth ? (Box){0, 0, target->width, target->height} : batch->part;
    glActiveTexture(GL_TEXTURE0 + UNIT_LAYERS);
    glBindTexture(GL_TEXTURE_2D, batch->layers.atlases[depth + 1].target.texture);
    double down = target_aim(target, part);
    glUniform3f(glGetUniformLocation(batch->programs[batch->features], "size"),
                (float)box_size(part).x, (float)box_size(part).y, (float)down);
}

static void draw_passes(Batch *batch) {
    if (batch->pass_count > 1)
        gather_passes(batch);
    Pass *end = batch->passes + batch->pass_count;
    for (Pass *pass = batch->passes; pass < end; pass++)
        if (pass->blend == BLEND_MULTIPLY && (pass->depth > 0 || !batch->opaque))
            add_white_cover(batch, pass);
    if (!use_program(batch))
        return;
    Streams *streams = &batch->streams;
    streams_begin(streams);
    streams_write(streams, STREAM_VERTICES, batch->vertices, batch->vertex_count * sizeof(Vertex));
    streams_write(streams, STREAM_INDICES, batch->indices, batch->index_count * sizeof(uint32_t));
    if (batch->features & FEATURE_CELLS)
        streams_write(streams, STREAM_DATA, batch->data, batch->data_count * sizeof(Datum));
    for (const Pass *pass = batch->passes; pass < end; pass++) {
        if (pass == batch->passes || pass->depth != pass[-1].depth)
            aim_at_depth(batch, pass->depth);
        draw_pass(batch, pass);
    }
    streams_end(streams);
    batch->counts.vertices += batch->vertex_count;
}

void batch_flush(Batch *batch) {
    batch_switch(batch, batch->depth, batch->blend);
    batch->overflowed |= batch->data_count > batch->data_most;
    if (batch->pass_count > 0 && !batch->overflowed)
        draw_passes(batch);
    layers_recycle(&batch->layers);
    target_use(&batch->target);
    batch->vertex_count = batch->index_count = batch->features = 0;
    batch->pass_count = batch->pass_start = 0;
    batch->data_count = batch->data_kept;
    batch->area = 0;
}

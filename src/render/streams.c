#include "render/streams.h"

#include <glad/gl.h>
#include <string.h>

#include "render/vertex.h"

static const GLenum targets[STREAM_KINDS] = {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER,
                                             GL_TEXTURE_BUFFER};

void streams_free(Streams *streams) {
    glDeleteTextures(G_N_ELEMENTS(streams->textures), streams->textures);
    for (StreamSet *set = streams->sets; set < streams->sets + STREAM_SETS; set++) {
        glDeleteSync(set->fence);
        glDeleteBuffers(STREAM_KINDS, set->buffers);
        glDeleteVertexArrays(1, &set->array);
    }
}

static void attribute(GLuint location, GLint count, GLenum type, size_t offset) {
    glEnableVertexAttribArray(location);
    glVertexAttribPointer(location, count, type, type == GL_UNSIGNED_BYTE, sizeof(Vertex),
                          (void *)offset);
}

static void make_set(StreamSet *set) {
    glGenVertexArrays(1, &set->array);
    glGenBuffers(STREAM_KINDS, set->buffers);
    glBindVertexArray(set->array);
    glBindBuffer(GL_ARRAY_BUFFER, set->buffers[STREAM_VERTICES]);
    attribute(0, 4, GL_FLOAT, offsetof(Vertex, x));
    attribute(1, 4, GL_FLOAT, offsetof(Vertex, shape));
    attribute(2, 4, GL_UNSIGNED_BYTE, offsetof(Vertex, fill));
    attribute(3, 4, GL_UNSIGNED_BYTE, offsetof(Vertex, outline));
    attribute(4, 2, GL_FLOAT, offsetof(Vertex, pattern));
}

static void wait_for(StreamSet *set) {
    if (!set->fence)
        return;
    glClientWaitSync(set->fence, 0, G_MAXINT64);
    glDeleteSync(g_steal_pointer(&set->fence));
}

static StreamSet *set_before(Streams *streams, unsigned steps) {
    return &streams->sets[(streams->count - steps) % STREAM_SETS];
}

void streams_begin(Streams *streams) {
    streams->count++;
    StreamSet *set = set_before(streams, 0);
    wait_for(set);
    if (!set->array)
        make_set(set);
    glBindVertexArray(set->array);
}

static void show_data(Streams *streams, GLuint buffer) {
    if (!streams->textures[0])
        glGenTextures(G_N_ELEMENTS(streams->textures), streams->textures);
    for (GLuint unit = UNIT_NUMBERS; unit <= UNIT_VECTORS; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_BUFFER, streams->textures[unit]);
        glTexBuffer(GL_TEXTURE_BUFFER, unit == UNIT_NUMBERS ? GL_R32F : GL_RGBA32F, buffer);
    }
}

void streams_write(Streams *streams, StreamKind kind, const void *bytes, size_t size) {
    enum { ROOMY = 1 << 20 };
    StreamSet *set = set_before(streams, 0);
    size_t *room = &set->rooms[kind];
    glBindBuffer(targets[kind], set->buffers[kind]);
    // One huge shape must not leave every set huge.
    if (size >= *room || *room > MAX(4 * size, ROOMY))
        glBufferData(targets[kind], (GLsizeiptr)(*room = size + size / 4 + 4096), NULL,
                     GL_STREAM_DRAW);
    void *memory = size ? glMapBufferRange(targets[kind], 0, (GLsizeiptr)size,
                                           GL_MAP_WRITE_BIT | GL_MAP_UNSYNCHRONIZED_BIT)
                        : NULL;
    if (memory)
        memcpy(memory, bytes, size);
    // A mapping can fail, or be lost when the display changes its mode.
    if (!memory || !glUnmapBuffer(targets[kind]))
        glBufferSubData(targets[kind], 0, (GLsizeiptr)size, bytes);
    if (kind == STREAM_DATA)
        show_data(streams, set->buffers[kind]);
}

void streams_end(Streams *streams) {
    set_before(streams, 0)->fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    glFlush();
}

void streams_catch_up(Streams *streams) {
    wait_for(set_before(streams, 1));
}

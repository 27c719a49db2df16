// The OpenGL buffers that batches leave through. A few sets take turns, so the driver draws from
// some while another is filled, and none is made anew for each draw call.
#pragma once

#include <stddef.h>

enum { STREAM_SETS = 8 };

typedef enum { STREAM_VERTICES, STREAM_INDICES, STREAM_DATA, STREAM_KINDS } StreamKind;

typedef struct {
    unsigned array, buffers[STREAM_KINDS];
    size_t rooms[STREAM_KINDS];
    void *fence; // that its last draw call passes
} StreamSet;

// Zeroed is ready.
typedef struct {
    StreamSet sets[STREAM_SETS];
    unsigned count;       // of sets begun
    unsigned textures[2]; // that show the data to the shader
} Streams;

void streams_free(Streams *streams);

// Binds the next set, once the driver has done with it. Write to it and draw, and then end it.
void streams_begin(Streams *streams);
void streams_write(Streams *streams, StreamKind kind, const void *bytes, size_t size);
void streams_end(Streams *streams);

// Waits until all but the last set have been drawn.
void streams_catch_up(Streams *streams);

// The stamps in use, and the atlas that holds them. A subject gets a stamp once it has been drawn,
// at one size and in one style, as often as making the stamp would cost. It keeps that from one
// picture to the next, until the atlas is full.
#pragma once

#include "render/batch.h"
#include "render/stamp.h"

typedef struct Stamps Stamps;

Stamps *stamps_new(Batch *batch);
void stamps_free(Stamps *stamps);

void stamps_begin_picture(Stamps *stamps);
// So that the next picture does not depend on those before it.
void stamps_forget(Stamps *stamps);

// A use of a subject.
typedef struct {
    Subject subject;
    Affine transform; // to the output
    Box box;          // that holds its ink but for pens, in its own coordinates
    enum { USE_COUNTED, USE_UNCOUNTED, USE_EAGER } kind; // the last is worth a stamp at once
} Use;

// Counts the use, and returns its stamp, if it has one. That lasts until the next call, which may
// also flush the batch.
const Stamp *stamps_find(Stamps *stamps, const Use *use);
// How many have been painted so far.
uint32_t stamps_made(const Stamps *stamps);

// The model's fill tints it.
void stamps_draw(Stamps *stamps, const Stamp *stamp, Affine transform, Vertex model);

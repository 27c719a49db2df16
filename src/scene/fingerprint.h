// A number that stands for what a node holds, and is the same in every run that draws the same.
// It takes in shapes, transforms, styles, names and layers; of pixels, gradients, hatches and
// data, only that they are there. It tells drawings apart, and is no defence against a forger.
#pragma once

#include "scene/node.h"

// Each takes the fingerprint so far, which may start as 0, and returns it with more taken in.
uint64_t fingerprint_bytes(uint64_t print, const void *bytes, size_t size);
uint64_t fingerprint_style(uint64_t print, const Style *style);
// Less the node's own transform. A symbol is read once, however many instances it has.
uint64_t fingerprint_node(uint64_t print, const Node *node);

#include "formats/passes.h"

#include <string.h>

static Pass *find_pass(Passes *passes, const char *layer, Box box, bool hides) {
    for (int i = passes->count - 1; i >= 0; i--) {
        Pass *pass = &passes->open[i];
        if (pass->layer == layer)
            return pass;
        if (!box_is_empty(box_intersect(box, hides ? pass->drawn : pass->hidden)))
            break;
    }
    return NULL;
}

Node *passes_choose(Passes *passes, Scene *scene, const char *layer, Box box, bool hides,
                    GError **error) {
    Pass *pass = find_pass(passes, layer, box, hides);
    if (!pass) {
        Node *frame = scene_add_frame(scene, scene->world, error);
        if (!frame)
            return NULL;
        if (passes->count == MOST_OPEN_PASSES)
            memmove(passes->open, passes->open + 1, (size_t)--passes->count * sizeof(Pass));
        pass = &passes->open[passes->count++];
        *pass = (Pass){frame, layer, BOX_EMPTY, BOX_EMPTY};
    }
    pass->drawn = box_union(pass->drawn, box);
    if (hides)
        pass->hidden = box_union(pass->hidden, box);
    return pass->frame;
}

void passes_end(Passes *passes) {
    passes->count = 0;
}

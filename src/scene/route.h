// A node inside a symbol appears once for each instance, so a place in the drawing is named by the
// whole way down to it.
#pragma once

#include "scene/walk.h"

// From a root, the world's or a symbol's, to a node. An instance leads straight to its symbol's
// children.
typedef struct {
    int length;
    Node *nodes[MOST_NESTING + 2];
} Route;

static inline Node *route_end(const Route *route) {
    return route->nodes[route->length - 1];
}

// Extends the route to `node`, which lies in the content of its last instance. An empty route
// starts from the node's root.
void route_append(Route *route, Node *node);

// The way to a visit of a walk that began at a root.
void route_of_visit(Route *route, const Visit *visit);

// From the coordinates of the route's end to those of its node number `level`.
Affine route_transform(const Route *route, int level);

// The style of the route's end, with all that it inherits.
Style route_style(const Scene *scene, const Route *route);

// From one end's coordinates to the other's, by way of the last node that they share.
bool route_convert(const Route *from, const Route *to, Affine *transform, GError **error);

// What `find` calls a node: its name, or else its symbol's. NULL when it has neither.
const char *node_label(const Node *node);

// Extends the route to a descendant named by a path such as "desk/monitor". Each name may lie any
// number of levels below the one before it, and a child wins over what is deeper.
bool route_find(Route *route, const char *path);

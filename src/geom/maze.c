#include "geom/maze.h"

// As a share of the floor's diagonal.
static const double HAIR = 2e-7;

static Vec direction(Vec from, Vec to) {
    return vec_scale(vec_sub(to, from), 1 / vec_distance(from, to));
}

Vec maze_nearest(const MazeLine *line, Vec point) {
    Vec along = vec_sub(line->b, line->a);
    double share = vec_dot(vec_sub(point, line->a), along) / vec_dot(along, along);
    return vec_step(line->a, along, num_clamp(share, 0, 1));
}

static void add_ring(Maze *maze, const Vec *points, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        g_array_append_vals(maze->lines, &(MazeLine){points[i], points[(i + 1) % count], 0}, 1);
}

// Clockwise, and a hair larger.
static void add_obstacle(Maze *maze, const Knot *knots, uint32_t count) {
    double area = 0;
    for (uint32_t i = 2; i < count; i++)
        area += vec_cross(vec_sub(knots[i - 1].at, knots->at), vec_sub(knots[i].at, knots->at));
    g_autofree Vec *grown = g_new(Vec, count);
    for (uint32_t i = 0; i < count; i++) {
        Vec before = direction(knots[(i + count - 1) % count].at, knots[i].at);
        Vec after = direction(knots[i].at, knots[(i + 1) % count].at);
        double mitre = maze->hair / num_max(1 + vec_dot(before, after), 1e-3);
        grown[area > 0 ? count - 1 - i : i] =
            vec_step(knots[i].at, vec_perp(vec_add(before, after)), area > 0 ? -mitre : mitre);
    }
    add_ring(maze, grown, count);
}

static Box line_box(void *maze, uint32_t index) {
    return box_between(maze_line(maze, index)->a, maze_line(maze, index)->b);
}

static uint32_t ring_start(const Maze *maze, uint32_t ring) {
    return g_array_index(maze->rings, uint32_t, ring);
}

static Box obstacle_box(void *maze, uint32_t ring) {
    Box box = BOX_EMPTY;
    for (uint32_t i = ring_start(maze, ring); i < ring_start(maze, ring + 1); i++)
        box = box_add(box, maze_line(maze, i)->a);
    return box;
}

typedef struct {
    RTreeProbe probe;
    const Maze *maze;
    Vec point;
    GArray *found;
} Near;

static double near_gap(const RTreeProbe *probe, Box box) {
    Vec p = ((const Near *)probe)->point;
    return num_max(num_max(num_max(box.x0 - p.x, p.x - box.x1), 0),
                   num_max(box.y0 - p.y, p.y - box.y1));
}

static void collect(RTreeProbe *probe, uint32_t line) {
    g_array_append_val(((Near *)probe)->found, line);
}

void maze_lines_near(const Maze *maze, Vec point, double reach, GArray *found) {
    g_array_set_size(found, 0);
    Near near = {{reach, near_gap, collect}, maze, point, found};
    rtree_probe(maze->line_index, &near.probe);
}

static void stop_if_inside(RTreeProbe *probe, uint32_t ring) {
    const Near *near = (Near *)probe;
    Vec p = near->point;
    bool inside = false;
    for (uint32_t i = ring_start(near->maze, ring); i < ring_start(near->maze, ring + 1); i++)
        inside ^= vec_ray_crosses(p, maze_line(near->maze, i)->a, maze_line(near->maze, i)->b);
    if (inside)
        probe->reach = -1;
}

bool maze_is_free(const Maze *maze, Vec point) {
    Near near = {{0, near_gap, stop_if_inside}, maze, point, NULL};
    rtree_probe(maze->obstacle_index, &near.probe);
    return near.probe.reach == 0 && region_contains(maze->floor, point);
}

// Whether something else carries an edge on past its corner, as the next desk of a row does.
static bool is_carried_on(const Maze *maze, Vec corner, Vec onward, Vec inward) {
    Vec ahead = vec_step(corner, onward, maze->hair);
    return !maze_is_free(maze, vec_step(ahead, inward, 0.01 * maze->hair));
}

static void add_corners(Maze *maze, uint32_t first, uint32_t end) {
    for (uint32_t i = first; i < end; i++) {
        const MazeLine *in = maze_line(maze, i > first ? i - 1 : end - 1),
                       *out = maze_line(maze, i);
        Vec at = out->a, before = direction(in->a, in->b), after = direction(at, out->b);
        if (!(vec_cross(before, after) < -1e-7))
            continue;
        // At a slight bend, what lies ahead of one edge is the obstacle itself.
        bool is_slight = vec_cross(before, after) > -0.02 && vec_dot(before, after) > 0;
        if (!is_slight &&
            (is_carried_on(maze, at, before, vec_scale(vec_perp(before), -1)) ||
             is_carried_on(maze, at, vec_scale(after, -1), vec_scale(vec_perp(after), -1))))
            continue;
        Vec beside = vec_step(at, direction(after, before), maze->hair);
        if (maze_is_free(maze, beside))
            g_array_append_vals(maze->corners, &(MazeCorner){at, beside, before, after}, 1);
    }
}

Maze *maze_new(Region *floor, const Polylines *obstacles, const MazeLine *gates, uint32_t count) {
    Maze *maze = g_new(Maze, 1);
    Box box = region_bounds(floor);
    *maze = (Maze){.floor = floor,
                   .hair = box_is_empty(box) ? HAIR : HAIR * vec_length(box_size(box)),
                   .lines = g_array_new(FALSE, FALSE, sizeof(MazeLine)),
                   .rings = g_array_new(FALSE, FALSE, sizeof(uint32_t)),
                   .corners = g_array_new(FALSE, FALSE, sizeof(MazeCorner)),
                   .gate_count = count};
    g_array_append_vals(maze->lines, gates, count);
    g_array_append_val(maze->rings, maze->lines->len);
    for (uint32_t i = 0; i < obstacles->contour_count; i++) {
        const Contour *contour = &obstacles->contours[i];
        if (contour->count >= 3) {
            add_obstacle(maze, obstacles->knots + contour->first, contour->count);
            g_array_append_val(maze->rings, maze->lines->len);
        }
    }
    maze->obstacle_index = rtree_new(maze->rings->len - 1, obstacle_box, maze);
    for (uint32_t i = 0; i + 1 < maze->rings->len; i++)
        add_corners(maze, ring_start(maze, i), ring_start(maze, i + 1));

    Path outline = {0};
    region_outline(floor, &outline);
    uint32_t first = 0;
    path_foreach(at, &outline) {
        if (at.segment.verb == PATH_CLOSE) {
            add_ring(maze, outline.points + first, at.point - first);
            add_corners(maze, maze->lines->len - (at.point - first), maze->lines->len);
            first = at.point;
        }
    }
    path_free(&outline);
    maze->line_index = rtree_new(maze->lines->len, line_box, maze);
    return maze;
}

void maze_free(Maze *maze) {
    g_array_unref(maze->lines);
    g_array_unref(maze->rings);
    g_array_unref(maze->corners);
    rtree_free(maze->line_index);
    rtree_free(maze->obstacle_index);
    g_free(maze);
}

static bool is_circle_empty(const Maze *maze, const GArray *near, Vec centre, double radius) {
    for (guint i = 0; i < near->len; i++) {
        const MazeLine *line = maze_line(maze, g_array_index(near, uint32_t, i));
        Box box = box_between(line->a, line->b);
        if (box_meets(box, box_grow(box_at(centre), radius)) &&
            vec_distance(maze_nearest(line, centre), centre) < radius)
            return false;
    }
    return true;
}

static Vec middle(const MazeLine *line) {
    return vec_lerp(line->a, line->b, 0.5);
}

static int compare_middles(const void *a, const void *b) {
    return num_compare(middle(a).x, middle(b).x);
}

// A gap between two corners is found from each of them, and by each of their edges.
static void drop_repeats(GArray *gaps, double tolerance) {
    g_array_sort(gaps, compare_middles);
    MazeLine *all = (MazeLine *)gaps->data;
    guint kept = 0;
    for (guint i = 0; i < gaps->len; i++) {
        Vec at = middle(&all[i]);
        bool is_new = true;
        for (guint k = kept; is_new && k > 0 && middle(&all[k - 1]).x > at.x - tolerance; k--)
            is_new = fabs(middle(&all[k - 1]).y - at.y) > tolerance;
        if (is_new)
            all[kept++] = all[i];
    }
    g_array_set_size(gaps, kept);
}

GArray *maze_gaps(const Maze *maze, double widest) {
    GArray *gaps = g_array_new(FALSE, FALSE, sizeof(MazeLine));
    g_autoptr(GArray) near = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    double slack = maze->hair / 8;
    for (guint c = 0; c < maze->corners->len; c++) {
        const MazeCorner *corner = &g_array_index(maze->corners, MazeCorner, c);
        maze_lines_near(maze, corner->at, widest, near);
        for (guint i = 0; i < near->len; i++) {
            const MazeLine *line = maze_line(maze, g_array_index(near, uint32_t, i));
            if (vec_cross(vec_sub(line->b, line->a), vec_sub(corner->at, line->a)) <= 0)
                continue; // it faces away
            Vec end = maze_nearest(line, corner->at), across = vec_sub(end, corner->at);
            MazeLine gap = {corner->at, end, vec_length(across)};
            if (gap.width > slack && gap.width + 2 * maze->hair < widest &&
                vec_dot(across, corner->before) > -slack &&
                vec_dot(across, corner->after) < slack &&
                is_circle_empty(maze, near, middle(&gap), gap.width / 2 - slack))
                g_array_append_val(gaps, gap);
        }
    }
    drop_repeats(gaps, slack);
    return gaps;
}

#include "geom/path.h"

#include "base/grow.h"

// An arc is stored as four points: centre, v, (sweep, 0) and its end.
static const uint8_t point_counts[] = {
    [PATH_MOVE] = 1, [PATH_LINE] = 1, [PATH_CUBIC] = 3, [PATH_ARC] = 4, [PATH_CLOSE] = 0,
};

bool path_next(PathCursor *cursor) {
    const Path *path = cursor->path;
    if (cursor->verb == path->verb_count)
        return false;
    Segment *s = &cursor->segment;
    const Vec *p = path->points + cursor->point;
    s->verb = path->verbs[cursor->verb++];
    cursor->point += point_counts[s->verb];
    s->from = s->to;
    s->to = s->verb == PATH_CLOSE ? cursor->start : path->points[cursor->point - 1];
    if (s->verb == PATH_MOVE) {
        cursor->start = s->from = s->to;
    } else if (s->verb == PATH_CUBIC) {
        s->control[0] = p[0];
        s->control[1] = p[1];
    } else if (s->verb == PATH_ARC) {
        s->arc = (Arc){p[0], vec_sub(s->from, p[0]), p[1], p[2].x};
    }
    return true;
}

bool path_next_subpath(const Path *path, Path *subpath) {
    uint32_t first =
        subpath->verbs ? (uint32_t)(subpath->verbs - path->verbs) + subpath->verb_count : 0;
    if (first == path->verb_count)
        return false;
    Path next = {path->verbs + first,
                 .points = subpath->verbs ? subpath->points + subpath->point_count : path->points};
    do
        next.point_count += point_counts[next.verbs[next.verb_count++]];
    while (first + next.verb_count < path->verb_count && next.verbs[next.verb_count] != PATH_MOVE);
    *subpath = next;
    return true;
}

void path_reset(Path *path) {
    path->verb_count = path->point_count = 0;
}

void path_free(Path *path) {
    g_free(path->verbs);
    g_free(path->points);
    *path = (Path){0};
}

static inline void add(Path *path, PathVerb verb, const Vec *points) {
    GROW(path->verbs, path->verb_room, path->verb_count + 1);
    GROW(path->points, path->point_room, path->point_count + point_counts[verb]);
    path->verbs[path->verb_count++] = (uint8_t)verb;
    for (int i = 0; i < point_counts[verb]; i++)
        path->points[path->point_count++] = points[i];
}

static Vec current_point(const Path *path) {
    return path->points[path->point_count - 1];
}

void path_move(Path *path, Vec to) {
    add(path, PATH_MOVE, &to);
}

void path_line(Path *path, Vec to) {
    add(path, PATH_LINE, &to);
}

void path_quadratic(Path *path, Vec control, Vec to) {
    Vec from = current_point(path);
    path_cubic(path, vec_lerp(from, control, 2.0 / 3), vec_lerp(to, control, 2.0 / 3), to);
}

void path_cubic(Path *path, Vec control1, Vec control2, Vec to) {
    add(path, PATH_CUBIC, (Vec[]){control1, control2, to});
}

void path_arc(Path *path, Vec centre, Vec v, double sweep, Vec to) {
    add(path, PATH_ARC, (Vec[]){centre, v, {sweep, 0}, to});
}

void path_close(Path *path) {
    add(path, PATH_CLOSE, NULL);
}

void path_close_at(Path *path, Vec start) {
    path->points[path->point_count - 1] = start;
    if (path->verbs[path->verb_count - 1] == PATH_LINE) {
        path->verb_count--;
        path->point_count--;
    }
    path_close(path);
}

void path_add_segment(Path *path, const Segment *s) {
    switch (s->verb) {
    case PATH_MOVE: path_move(path, s->to); break;
    case PATH_LINE: path_line(path, s->to); break;
    case PATH_CUBIC: path_cubic(path, s->control[0], s->control[1], s->to); break;
    case PATH_ARC: path_arc(path, s->arc.centre, s->arc.v, s->arc.sweep, s->to); break;
    case PATH_CLOSE: path_close(path); break;
    }
}

void path_append(Path *path, const Path *other, Affine transform) {
    path_foreach(at, other) {
        Segment s = segment_transform(&at.segment, transform);
        path_add_segment(path, &s);
    }
}

void path_append_reversed(Path *path, const Path *other) {
    g_autofree Segment *segments = g_new0(Segment, other->verb_count);
    path_foreach(at, other) {
        segments[at.verb - 1] = at.segment;
    }
    for (uint32_t end = other->verb_count; end > 0; end--) {
        bool closed = segments[end - 1].verb == PATH_CLOSE;
        path_move(path, segments[end - 1].to);
        for (; segments[end - 1].verb != PATH_MOVE; end--) {
            Segment back = segment_reversed(&segments[end - 1]);
            if (back.verb == PATH_CLOSE && !vec_equal(back.from, back.to))
                path_line(path, back.to);
            // The close stands for a last line.
            else if (back.verb != PATH_CLOSE &&
                     !(closed && back.verb == PATH_LINE && segments[end - 2].verb == PATH_MOVE))
                path_add_segment(path, &back);
        }
        if (closed)
            path_close(path);
    }
}

void path_append_closed(Path *path, const Path *other) {
    for (Path subpath = {0}; path_next_subpath(other, &subpath);) {
        path_append(path, &subpath, AFFINE_IDENTITY);
        if (!path_is_closed(&subpath))
            path_close(path);
    }
}

void path_add_polyline(Path *path, const Vec *points, size_t count, bool closed) {
    for (size_t i = 0; i < count; i++)
        add(path, i == 0 ? PATH_MOVE : PATH_LINE, &points[i]);
    if (closed && count > 0)
        path_close(path);
}

void path_add_rect(Path *path, Box box, double radius) {
    Vec corners[] = {{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
    if (radius <= 0) {
        path_add_polyline(path, corners, 4, true);
        return;
    }
    Vec along = {radius, 0};
    path_move(path, vec_add(corners[0], along));
    for (int i = 1; i <= 4; i++) {
        Vec corner = corners[i % 4], next = vec_perp(along), start = vec_sub(corner, along);
        path_line(path, start);
        path_arc(path, vec_add(start, next), along, PI / 2, vec_add(corner, next));
        along = next;
    }
    path_close(path);
}

void path_add_ellipse(Path *path, Vec centre, Vec radii) {
    Vec start = {centre.x + radii.x, centre.y};
    path_move(path, start);
    path_arc(path, centre, (Vec){0, radii.y}, 2 * PI, start);
    path_close(path);
}

void path_add_arc(Path *path, Vec centre, double radius, double from, double to) {
    double sweep = num_clamp(to - from, -360, 360);
    Vec u = vec_scale(vec_from_angle(from), radius);
    path_move(path, vec_add(centre, u));
    if (sweep != 0)
        path_arc(path, centre, vec_scale(vec_perp(u), copysign(1, sweep)), fabs(sweep) / 180 * PI,
                 vec_step(centre, vec_from_angle(from + sweep), radius));
}

// The control point that leaves `at` for `next` on a centripetal Catmull-Rom curve, which makes no
// loop or cusp however unevenly the points are spaced.
static Vec spline_control(Vec previous, Vec at, Vec next) {
    Vec in = vec_sub(at, previous), out = vec_sub(next, at);
    double a = sqrt(vec_length(in)), b = sqrt(vec_length(out));
    if (a == 0 || b == 0)
        return vec_step(at, out, 1.0 / 3);
    Vec velocity = vec_add(vec_scale(in, b / a), vec_scale(out, a / b));
    return vec_step(at, velocity, b / (a + b) / 3);
}

void path_add_spline(Path *path, const Vec *points, size_t count, bool closed) {
    if (closed && count > 1 && vec_equal(points[0], points[count - 1]))
        count--;
    path_move(path, points[0]);
    for (size_t i = 0; i + !closed < count; i++) {
        Vec from = points[i], to = points[(i + 1) % count];
        Vec before = closed || i > 0 ? points[(i + count - 1) % count] : from;
        Vec after = closed || i + 2 < count ? points[(i + 2) % count] : to;
        path_cubic(path, spline_control(before, from, to), spline_control(after, to, from), to);
    }
    if (closed)
        path_close(path);
}

bool path_is_closed(const Path *path) {
    return path->verb_count > 0 && path->verbs[path->verb_count - 1] == PATH_CLOSE;
}

bool path_is_dot(const Path *subpath, Affine transform, double speck) {
    return subpath->verb_count > 1 &&
           vec_length(box_size(path_bounds(subpath, transform))) <= speck;
}

bool path_has_dot(const Path *path, Affine transform, double speck) {
    for (Path subpath = {0}; path_next_subpath(path, &subpath);)
        if (path_is_dot(&subpath, transform, speck))
            return true;
    return false;
}

Box path_bounds(const Path *path, Affine transform) {
    Box box = BOX_EMPTY;
    path_foreach(at, path) {
        const Segment *s = &at.segment;
        if (s->verb == PATH_CUBIC || s->verb == PATH_ARC) {
            Segment curve = segment_transform(s, transform);
            box = box_union(box, segment_bounds(&curve));
        } else if (s->verb != PATH_MOVE) {
            box = box_union(
                box, box_between(affine_apply(transform, s->from), affine_apply(transform, s->to)));
        }
    }
    return box;
}

Moments path_moments(const Path *path, Affine transform) {
    Moments sum = {0};
    if (path->verb_count == 0)
        return sum;
    // Measured from a point on the path, so that far-off drawings lose no digits.
    Vec origin = affine_apply(transform, path->points[0]);
    transform = affine_mul(affine_translate(vec_scale(origin, -1)), transform);
    path_foreach(at, path) {
        Segment s = segment_transform(&at.segment, transform);
        segment_add_moments(&s, &sum);
        if (at.verb == path->verb_count || path->verbs[at.verb] == PATH_MOVE) {
            // An open subpath bounds the area that its chord closes.
            Segment chord = {PATH_LINE, s.to, .to = affine_apply(transform, at.start)};
            Moments closing = {0};
            segment_add_moments(&chord, &closing);
            sum.area += closing.area;
            sum.of_area = vec_add(sum.of_area, closing.of_area);
        }
    }
    sum.of_area = vec_step(sum.of_area, origin, sum.area);
    sum.of_length = vec_step(sum.of_length, origin, sum.length);
    return sum;
}

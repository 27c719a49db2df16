#include "geom/segment_meet.h"

enum { SAMPLES = 6, HALVINGS = 50 };

static Contact nearer(Contact a, Contact b) {
    return b.gap < a.gap ? b : a;
}

static Contact nearest_on_chord(const Segment *s, Vec point) {
    Vec step = vec_sub(s->to, s->from);
    double t = num_clamp(vec_dot(vec_sub(point, s->from), step) / vec_dot(step, step), 0, 1);
    return (Contact){t, .gap = vec_distance(vec_lerp(s->from, s->to, t), point)};
}

static Contact contact_at(const Segment *s, double t, Vec point) {
    return (Contact){t, .gap = vec_distance(segment_point(s, t), point)};
}

// Positive where the segment is moving away from the point.
static double receding(const Segment *s, double t, Vec point) {
    return vec_dot(vec_sub(segment_point(s, t), point), segment_velocity(s, t));
}

Contact segment_nearest(const Segment *s, Vec point) {
    if (s->verb == PATH_LINE)
        return nearest_on_chord(s, point);
    Contact best = nearer(contact_at(s, 0, point), contact_at(s, 1, point));
    // An end may have no speed, and so no sign: the ends are taken to lead inwards.
    bool was_closing = true;
    for (int i = 1; i <= SAMPLES; i++) {
        double low = (i - 1.0) / SAMPLES, high = (double)i / SAMPLES;
        double rate = receding(s, high, point);
        bool closing = rate < 0 && (i < SAMPLES ||
                                    vec_length(segment_velocity(s, 1)) > 1e-6 * segment_stray(s));
        if (was_closing && !closing && (i > 1 || receding(s, 1e-9, point) < 0)) {
            for (int k = 0; k < HALVINGS; k++) {
                double middle = (low + high) / 2;
                *(receding(s, middle, point) < 0 ? &low : &high) = middle;
            }
            best = nearer(best, contact_at(s, high, point));
        }
        was_closing = closing;
    }
    return best;
}

// Where along the chord of `a` it is nearest to that of `b`.
static Contact chords_nearest(const Segment *a, const Segment *b) {
    Vec u = vec_sub(a->to, a->from), v = vec_sub(b->to, b->from), w = vec_sub(b->from, a->from);
    double t = vec_cross(w, v) / vec_cross(u, v);
    // Measuring the gap, and not trusting the division, is what makes parallel chords safe.
    Contact best = {0, .gap = nearest_on_chord(b, a->from).gap};
    if (t > 0 && t < 1)
        best = nearer((Contact){t, .gap = nearest_on_chord(b, vec_step(a->from, u, t)).gap}, best);
    best = nearer(best, (Contact){1, .gap = nearest_on_chord(b, a->to).gap});
    return nearer(best, nearer(nearest_on_chord(a, b->from), nearest_on_chord(a, b->to)));
}

static Box box_of(const Segment *s) {
    return box_between(s->from, s->to);
}

// Halves whichever strays more from its chord, until they are clearly apart or both straight.
// `a` is the part from t0 to t1 of the segment that was asked about.
static void close_in(const Segment *a, double t0, double t1, const Segment *b, Meeter *m) {
    if (!box_meets(box_grow(box_of(a), m->touch), box_of(b)))
        return;
    Contact contact = chords_nearest(a, b);
    double stray_a = segment_stray(a), stray_b = segment_stray(b);
    if (!(contact.gap <= stray_a + stray_b + m->touch))
        return;
    if (num_max(stray_a, stray_b) <= m->grain) {
        m->found(m, (Contact){t0 + (t1 - t0) * contact.t, .gap = contact.gap});
        return;
    }
    for (int i = 0; i < 2; i++) {
        Segment half = segment_part(stray_a > stray_b ? a : b, i / 2.0, (i + 1) / 2.0);
        if (stray_a > stray_b)
            close_in(&half, i == 0 ? t0 : (t0 + t1) / 2, i == 0 ? (t0 + t1) / 2 : t1, b, m);
        else
            close_in(a, t0, t1, &half, m);
    }
}

static Contact touching(const Segment *s, Vec point, double touch) {
    return box_meets(box_grow(box_of(s), touch), box_at(point)) ? segment_nearest(s, point)
                                                                : (Contact){.gap = INFINITY};
}

static bool is_shared(const Segment *a, double t0, double t1, const Segment *b, double touch) {
    if (!(t0 < t1 && vec_distance(segment_point(a, t0), segment_point(a, t1)) > 8 * touch))
        return false;
    for (int i = 1; i <= 3; i++)
        if (touching(b, segment_point(a, t0 + (t1 - t0) * i / 4), 2 * touch).gap > 2 * touch)
            return false;
    return true;
}

// A shared stretch would be halved without end, but it always stops at two of the four ends.
void segment_meet(const Segment *a, const Segment *b, Meeter *meeter) {
    double touch = meeter->touch, first = 1, last = 0;
    if (chords_nearest(a, b).gap > segment_stray(a) + segment_stray(b) + touch)
        return;
    Contact ends[] = {{0, .gap = touching(b, a->from, touch).gap},
                      {1, .gap = touching(b, a->to, touch).gap},
                      touching(a, b->from, touch),
                      touching(a, b->to, touch)};
    for (int i = 0; i < 4; i++) {
        if (ends[i].gap <= touch) {
            meeter->found(meeter, ends[i]);
            first = num_min(ends[i].t, first);
            last = num_max(ends[i].t, last);
        }
    }
    if (is_shared(a, first, last, b, touch)) {
        meeter->found(meeter, (Contact){first, .shared = true});
        meeter->found(meeter, (Contact){last, .shared = true});
    } else {
        close_in(a, 0, 1, b, meeter);
    }
}

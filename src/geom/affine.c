#include "geom/affine.h"

#include <float.h>

Vec vec_from_angle(double degrees) {
    // Reducing in degrees is exact, so only the remainder ever meets an inexact pi.
    // fmod is slow, and is needed only where whole turns would not fit an int.
    double turn =
        fabs(degrees) < 1e11 ? degrees - 360.0 * (int)(degrees / 360) : fmod(degrees, 360);
    if (isnan(turn))
        return (Vec){NAN, NAN};
    int quarters = (int)(turn / 90 + 4.5) - 4;
    double rest = turn - 90 * quarters;
    double c = cos(rest * (PI / 180)), s = sin(rest * (PI / 180));
    if (fabs(rest) == 30)
        s = copysign(0.5, rest);
    else if (fabs(rest) == 45)
        s = copysign(c, rest);
    switch ((quarters + 4) % 4) {
    case 0: return (Vec){c, s};
    case 1: return (Vec){0 - s, c};
    case 2: return (Vec){-c, 0 - s};
    default: return (Vec){s, -c};
    }
}

double vec_angle(Vec v) {
    if (v.y == 0)
        return v.x < 0 ? 180 : 0;
    return atan2(v.y, v.x) / PI * 180;
}

Affine affine_rotate(double degrees) {
    Vec d = vec_from_angle(degrees);
    return (Affine){d.x, 0 - d.y, 0, d.y, d.x, 0};
}

Affine affine_about(Affine t, Vec pivot) {
    Vec shift = vec_sub(pivot, affine_apply_vector(t, pivot));
    t.tx += shift.x;
    t.ty += shift.y;
    return t;
}

// The power of two that brings a row near 1. Scaling by it is exact.
static double row_scale(double a, double b) {
    int exponent;
    frexp(num_max(fabs(a), fabs(b)), &exponent);
    return ldexp(1, -exponent);
}

bool affine_invert(Affine t, Affine *inverse) {
    double top = row_scale(t.xx, t.xy), bottom = row_scale(t.yx, t.yy);
    double a = t.xx * top, b = t.xy * top, c = t.yx * bottom, d = t.yy * bottom;
    double det = a * d - b * c;
    // What is left of a cancellation is rounding, not area.
    if (!(fabs(det) > 4 * DBL_EPSILON * (fabs(a * d) + fabs(b * c))))
        return false;
    Affine u = {d / det * top, -b / det * bottom, 0, -c / det * top, a / det * bottom, 0};
    Vec origin = affine_apply_vector(u, (Vec){-t.tx, -t.ty});
    u.tx = origin.x;
    u.ty = origin.y;
    *inverse = u;
    return affine_is_finite(u);
}

bool affine_is_finite(Affine t) {
    return isfinite(t.xx) && isfinite(t.xy) && isfinite(t.tx) && isfinite(t.yx) && isfinite(t.yy) &&
           isfinite(t.ty);
}

bool affine_is_similarity(Affine t) {
    double turned = fabs(t.xx - t.yy) + fabs(t.xy + t.yx);
    double mirrored = fabs(t.xx + t.yy) + fabs(t.xy - t.yx);
    return num_min(turned, mirrored) <= 1e-9 * num_max(turned, mirrored);
}

// Any linear map is a turning similarity plus a mirroring one, each given by one column.
static Vec turning_part(Affine t) {
    return (Vec){(t.xx + t.yy) / 2, (t.yx - t.xy) / 2};
}

static Vec mirroring_part(Affine t) {
    return (Vec){(t.xx - t.yy) / 2, (t.yx + t.xy) / 2};
}

double affine_max_stretch(Affine t) {
    return vec_length(turning_part(t)) + vec_length(mirroring_part(t));
}

Box affine_apply_box(Affine t, Box box) {
    if (box_is_empty(box))
        return BOX_EMPTY;
    Vec centre = affine_apply(t, box_centre(box)), half = vec_scale(box_size(box), 0.5);
    double x = fabs(t.xx) * half.x + fabs(t.xy) * half.y;
    double y = fabs(t.yx) * half.x + fabs(t.yy) * half.y;
    return (Box){centre.x - x, centre.y - y, centre.x + x, centre.y + y};
}

AffineParts affine_decompose(Affine t) {
    Vec first = {t.xx, t.yx}, second = {t.xy, t.yy};
    double sx = hypot(first.x, first.y), height = hypot(second.x, second.y);
    Vec axis = {1, 0};
    if (sx > 0)
        axis = (Vec){first.x / sx, first.y / sx};
    else if (height > 0)
        axis = (Vec){second.y / height, -second.x / height};
    if (vec_cross(axis, second) < 0 && axis.x < 0) {
        axis = vec_scale(axis, -1);
        sx = -sx;
    }
    double sy = vec_cross(axis, second);
    double shear = sy == 0 ? 0 : vec_dot(axis, second) / sy;
    return (AffineParts){t.tx, t.ty, vec_angle(axis), shear, sx, sy};
}

Affine affine_compose(AffineParts parts) {
    Affine placed = affine_rotate(parts.angle);
    placed.tx = parts.x;
    placed.ty = parts.y;
    return affine_mul(placed, (Affine){parts.sx, parts.shear * parts.sy, 0, 0, parts.sy, 0});
}

AffineSvd affine_svd(Affine t) {
    Vec turning = turning_part(t), mirroring = mirroring_part(t);
    double q = hypot(turning.x, turning.y), r = hypot(mirroring.x, mirroring.y);
    double sum = vec_angle(turning), difference = r == 0 ? sum : vec_angle(mirroring);
    return (AffineSvd){(sum + difference) / 2, q + r, q - r, (sum - difference) / 2};
}

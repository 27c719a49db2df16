// Works out how much of each pixel a shape covers, so edges are smooth without multisampling.
// A batch is compiled with only the features that it uses; see Feature in vertex.h.
uniform samplerBuffer numbers; // the batch's data, a float at a time
uniform samplerBuffer vectors; // the same, four at a time
uniform sampler2D image;
uniform sampler2D stamps;
uniform sampler2D layers;

noperspective in vec2 local;
flat in vec4 shape;
flat in vec4 fill;
flat in vec4 outline;
flat in vec2 lookups; // the pattern and the clip
noperspective in vec2 pixel;

out vec4 color;

// How much of a pixel at p lies between -half_size and half_size.
#define OVERLAP(p, half_size) clamp(half_size + 0.5 - abs(p), 0.0 * half_size, min(2.0 * half_size, 1.0))

vec4 box_color(vec4 paint) {
#if TRIM
    // Three boxes about one centre: the outline's outer edge, its inner edge, and the fill.
    vec3 grow = vec3(shape.w, -shape.w, 0.0);
    vec3 a = max(shape.x + grow, 0.0), b = max(shape.y + grow, 0.0);
    vec3 radius = shape.z > 0.0 ? max(shape.z + grow, 0.0) : vec3(0.0);
    vec3 sharp = OVERLAP(local.x, a) * OVERLAP(local.y, b);
    // The twelfth makes up for the curve falling away across the pixel.
    vec2 beyond = max(abs(local) - shape.xy + shape.z, 0.0);
    float from_corner = sqrt(dot(beyond, beyond) + (beyond.x * beyond.y > 0.0 ? 1.0 / 12.0 : 0.0));
    vec3 rounded = clamp(radius + 0.5 - from_corner, vec3(0.0), sharp);
    // Corners smaller than a pixel show only as the area that they take away.
    vec3 thinned = sharp * (1.0 - 0.2146 * radius * radius / (a * b + 1e-9));
    vec3 cover = mix(thinned, rounded, clamp(2.0 * radius - 1.0, 0.0, 1.0));
    vec4 line = outline * max(cover.x - cover.y, 0.0);
    return line + paint * (cover.z * (1.0 - line.a));
#else
    vec2 overlap = OVERLAP(local, shape.xy);
    return paint * (overlap.x * overlap.y);
#endif
}

// The integral of clamp(x, 0, 1).
vec2 ramp_area(vec2 x) {
    vec2 inside = clamp(x, 0.0, 1.0);
    return 0.5 * inside * inside + max(x - 1.0, 0.0);
}

// `cell` is (first vector, edge count, even-odd), as cells.h lays it out; p is a pixel's corner.
float cell_cover(vec3 cell, vec2 p) {
    int first = int(cell.x), count = int(cell.y);
    float winding = texelFetch(numbers, 4 * first + int(count < 0 ? 8.0 * p.x + p.y : p.y)).r;
    for (int i = 0; i < count; i++) {
        // Add the area of the pixel that lies to the right of the edge, signed by its direction.
        vec4 edge = texelFetch(vectors, first + 2 + i) - p.xyxy;
        float height = edge.w - edge.y;
        vec2 t = clamp((vec2(0.0, 1.0) - edge.y) / height, 0.0, 1.0);
        vec2 x = edge.x + t * (edge.z - edge.x);
        vec2 span = vec2(min(x.x, x.y) - 0.002, max(x.x, x.y) + 0.002), left = ramp_area(span);
        winding += (t.y - t.x) * abs(height) * (1.0 - (left.y - left.x) / (span.y - span.x));
    }
    return cell.z > 0.0 ? abs(winding - 2.0 * round(0.5 * winding)) : min(abs(winding), 1.0);
}

// The data are laid out by paints.c.
vec4 pattern_color(int first) {
    vec4 top = texelFetch(vectors, first), bottom = texelFetch(vectors, first + 1);
    vec2 p = vec2(dot(top.xyz, vec3(pixel, 1.0)), dot(bottom.xyz, vec3(pixel, 1.0)));
#if IMAGE
    // A little sharper than the mipmaps' own choice, which blurs.
    if (top.w > 2.0)
        return textureGrad(image, p, 0.7 * vec2(top.x, bottom.x), 0.7 * vec2(top.y, bottom.y));
#endif
    float t = p.x;
    if (top.w > 0.0) {
        // As gradient_radial_offset has it.
        vec2 focus = texelFetch(vectors, first + 2).zw, away = p - focus;
        float along = dot(away, focus), room = 1.0 - dot(focus, focus);
        t = (along + sqrt(along * along + room * dot(away, away))) / room;
    }
    vec4 mixed = texelFetch(vectors, first + 3);
    for (int stop = 1; stop < int(bottom.w); stop++) {
        vec2 ramp = texelFetch(vectors, first + 2 + 2 * stop).xy;
        mixed = mix(mixed, texelFetch(vectors, first + 3 + 2 * stop), clamp((t - ramp.x) * ramp.y, 0.0, 1.0));
    }
    return mixed;
}

float clip_cover(int clip) {
    float cover = 1.0;
    while (clip > 0 && cover > 0.0) {
        vec4 grid = texelFetch(vectors, clip - 1), head = texelFetch(vectors, clip);
        vec2 p = floor(pixel) - grid.xy, cell = floor(p / 8.0);
        if (any(lessThan(p, vec2(0.0))) || any(greaterThanEqual(p, grid.zw)))
            return 0.0;
        vec3 run = texelFetch(vectors, clip + 1 + int(cell.y * head.y + cell.x)).xyz;
        cover *= cell_cover(run, p - 8.0 * cell);
        clip = int(head.x);
    }
    return cover;
}

void main() {
    vec4 paint = fill;
#if PAINTS
    if (lookups.x > 0.0)
        paint = pattern_color(int(lookups.x) - 1) * fill.a;
#endif
    color = vec4(0.0);
#if BOXES
    if (shape.w >= 0.0)
        color = box_color(paint);
#endif
#if CELLS
    if (shape.w == -1.0)
        color = paint * cell_cover(shape.xyz, floor(local));
#endif
#if STAMPS
    if (shape.w == -2.0)
        color = textureLod(stamps, local, 0.0) * fill;
#endif
#if LAYERS
    if (shape.w == -3.0)
        color = texelFetch(layers, ivec2(local), 0) * fill.a;
#endif
#if IMAGE
    if (shape.w == -4.0)
        color = texelFetch(image, ivec2(local), 0) * fill.a;
#endif
#if PAINTS
    color *= clip_cover(int(lookups.y));
#endif
}

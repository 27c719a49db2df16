// Vertices arrive in pixels, with y down; see Vertex in vertex.h.
uniform vec3 size; // and the sign of y in OpenGL

layout(location = 0) in vec4 places;
layout(location = 1) in vec4 shape_in;
layout(location = 2) in vec4 fill_in;
layout(location = 3) in vec4 outline_in;
layout(location = 4) in vec2 lookups_in;

noperspective out vec2 local;
flat out vec4 shape;
flat out vec4 fill;
flat out vec4 outline;
flat out vec2 lookups;
noperspective out vec2 pixel;

void main() {
    local = places.zw;
    pixel = places.xy;
    lookups = lookups_in;
    shape = shape_in;
    fill = vec4(fill_in.rgb * fill_in.a, fill_in.a);
    outline = vec4(outline_in.rgb * outline_in.a, outline_in.a);
    gl_Position = vec4((2.0 * places.xy / size.xy - 1.0) * vec2(1.0, size.z), 0.0, 1.0);
}

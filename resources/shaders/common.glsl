// Prepended to every shader. Lighting is done in the camera's axes.
uniform mat4 u_view;
uniform mat4 u_projection;
uniform float u_pixel;  // the length that a pixel covers at unit distance
uniform vec4 u_near_side;  // what lies ahead of both these planes is cut away
uniform vec4 u_cut_half;

// Of the thing that is drawn: a racer may be larger than the stage's unit.
float scale() {
    return length(u_view[0].xyz);
}

bool in_cut_half(vec3 position) {
    return dot(vec4(position, 1.0), u_cut_half) >= 0.0;
}

bool is_cut_away(vec3 position) {
    return dot(vec4(position, 1.0), u_near_side) > 0.0 && in_cut_half(position);
}

// The lamps are fixed to the camera, so they stay put while a surface turns.
vec3 lit(vec3 colour, vec3 normal, vec3 to_eye, float light) {
    const vec3 lamp = vec3(-0.4104, 0.6669, 0.6219);
    float diffuse = 0.5 + 0.5 * dot(normal, lamp);
    float shine = max(dot(normal, normalize(lamp + to_eye)), 0.0);
    shine *= shine; shine *= shine; shine *= shine;
    float glint = shine * shine; glint *= glint; glint *= glint;
    float rim = 1.0 - max(dot(normal, to_eye), 0.0);
    float bounce = rim * rim * max(0.6 * normal.x - 0.8 * normal.y, 0.0);
    return light * (colour * (0.2 + 0.85 * diffuse * diffuse + 0.4 * bounce) + 0.1 * shine + 0.3 * glint);
}

// The middle of the row of the stripes' texture that belongs to this side of a ring.
float track(vec2 outward, float tracks) {
    return (floor(atan(outward.y, outward.x + 1e-9) * 0.15915494 * tracks) + 0.5) / tracks;
}

// How much of glass is seen: its outline alone, so that it tints nothing.
float glassy(float facing) {
    return 0.6 - 0.6 * smoothstep(0.1, 0.3, facing);
}

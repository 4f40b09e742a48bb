// A boundary. The first number of a place counts its rulings, and the second fades it out.
uniform vec3 u_colour;
uniform float u_tint;  // how opaque it is when seen face on
uniform float u_shift;  // how far the rulings have slid
varying vec3 v_position;
varying vec3 v_normal;
varying vec2 v_place;

void main() {
    vec3 to_eye = -normalize(v_position), normal = normalize(v_normal);
    float is_near_side = step(0.0, dot(normal, to_eye));
    normal *= 2.0 * is_near_side - 1.0;
    float facing = dot(normal, to_eye), rim = 1.0 - facing;
    float cover = smoothstep(0.0, max(0.05, 2.0 * fwidth(facing)), facing);
    float pixels = abs(fract(v_place.x - u_shift + 0.5) - 0.5) / max(fwidth(v_place.x), 1e-4);
    float ruling = clamp(1.2 - pixels, 0.0, 1.0) * (1.0 - smoothstep(0.1, 0.3, fwidth(v_place.x)));
    vec3 colour = mix(u_colour, lit(u_colour, normal, to_eye, 1.3), 0.6);
    float opacity = u_tint + 0.45 * rim * rim * rim + (0.16 + 0.14 * is_near_side) * ruling;
    gl_FragColor = vec4(colour, cover * v_place.y * opacity);
}

uniform sampler2D u_stripes;
uniform float u_tracks;
uniform vec2 u_steering;
uniform vec3 u_solid;
uniform vec3 u_faster;
uniform vec3 u_stopped;
uniform vec3 u_reversed;
uniform vec3 u_mark;
uniform float u_radius;  // of its curvature
uniform float u_glass;
varying vec3 v_position;
varying vec3 v_normal;
varying vec2 v_place;
varying vec2 v_outward;

// As with the spheres of a necklace, a side that has stopped is dull.
vec3 paint(float gain) {
    if (gain > 1.0) return mix(u_solid, u_faster, min(1.5 * (gain - 1.0), 1.0));
    return mix(u_stopped, gain > 0.0 ? u_solid : u_reversed, min(abs(gain), 1.0));
}

void main() {
    float gain = 1.0 + dot(u_steering, v_outward) / max(length(v_outward), 1e-6);
    float row = track(v_outward, u_tracks);
    // Stripes are sampled twice in a pixel, and fade where they would only flicker.
    float spread = fwidth(v_place.x);
    float marked = texture2D(u_stripes, vec2(v_place.x - 0.25 * spread, row)).r;
    marked += texture2D(u_stripes, vec2(v_place.x + 0.25 * spread, row)).r;
    marked = mix(0.5 * marked, 0.2, smoothstep(0.015, 0.05, spread));
    vec3 colour = mix(paint(gain), u_mark, marked * min(0.15 + abs(gain), 1.0));
    vec3 normal = normalize(v_normal), to_eye = -normalize(v_position);
    // The distance from the outline, which is smoothed a little inside, where no facets show.
    float facing = dot(normal, to_eye);
    float inset = 0.5 * u_radius * scale() * (facing * abs(facing) - 0.003);
    // In the saddle of a hole that estimate is far too small, and its own slope serves.
    float cover = min(inset / min(u_pixel * -v_position.z, 2.0 * fwidth(inset) + 1e-9), 1.0);
    if (cover <= 0.0 || (u_glass > 0.0 ? !in_cut_half(v_position) : is_cut_away(v_position))) discard;
    vec4 solid = vec4(lit(colour, normal, to_eye, v_place.y), cover);
    gl_FragColor = mix(solid, vec4(u_solid, cover * glassy(facing)), u_glass);
}

uniform sampler2D u_stripes;
uniform vec3 u_colour;
uniform vec3 u_mark;
uniform float u_radius;  // of its curvature
uniform float u_glass;
varying vec3 v_position;
varying vec3 v_normal;
varying vec2 v_place;

void main() {
    // Stripes are sampled twice in a pixel, and fade where they would only flicker.
    float spread = fwidth(v_place.x);
    float marked = texture2D(u_stripes, vec2(v_place.x - 0.25 * spread, 0.5)).r;
    marked += texture2D(u_stripes, vec2(v_place.x + 0.25 * spread, 0.5)).r;
    vec3 colour = mix(u_colour, u_mark, mix(0.5 * marked, 0.2, smoothstep(0.015, 0.05, spread)));
    vec3 normal = normalize(v_normal), to_eye = -normalize(v_position);
    // The distance from the outline, which is smoothed a little inside, where no facets show.
    float facing = dot(normal, to_eye);
    float inset = 0.5 * u_radius * scale() * (facing * abs(facing) - 0.003);
    // In the saddle of a hole that estimate is far too small, and its own slope serves.
    float cover = min(inset / min(u_pixel * -v_position.z, 2.0 * fwidth(inset) + 1e-9), 1.0);
    if (cover <= 0.0 || (u_glass > 0.0 ? !in_cut_half(v_position) : is_cut_away(v_position))) discard;
    vec4 solid = vec4(lit(colour, normal, to_eye, v_place.y), cover);
    gl_FragColor = mix(solid, vec4(u_colour, cover * glassy(facing)), u_glass);
}

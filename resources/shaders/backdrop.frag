// A glow that is gone by the edges, so that a figure shows no box.
uniform vec3 u_colour;
uniform vec3 u_glow;
varying vec2 v_place;

void main() {
    vec2 inside = 1.0 - v_place * v_place;
    float glow = inside.x * inside.y;
    float dither = fract(dot(gl_FragCoord.xy, vec2(0.75488, 0.56984))) - 0.5;
    gl_FragColor = vec4(mix(u_colour, u_glow, glow * glow) + dither * min(0.02 * glow, 0.004), 1.0);
}

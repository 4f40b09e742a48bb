uniform sampler2D u_shadow;
uniform vec3 u_colour;
uniform vec3 u_lines;
uniform vec3 u_shade;
uniform vec3 u_tiles;  // how far they have slid, and how many span the floor
uniform float u_opacity;
varying vec2 v_place;
varying vec3 v_clip;

void main() {
    vec2 from_middle = 2.0 * v_place - 1.0;
    float near = max(1.0 - dot(from_middle, from_middle), 0.0);
    vec2 tiles = (v_place - 0.5) * u_tiles.z + u_tiles.xy;
    vec2 pixels = abs(fract(tiles + 0.5) - 0.5) / max(fwidth(tiles), 0.012);
    float line = clamp(1.0 - min(pixels.x, pixels.y), 0.0, 1.0);
    float shadow = texture2D(u_shadow, v_place).r;
    vec3 colour = mix(mix(u_colour, u_lines, 0.3 * line), u_shade, 0.72 * shadow);
    // It is gone by the edges of the picture, so that a figure shows no box.
    vec2 inside = 1.0 - smoothstep(0.6, 1.0, abs(v_clip.xy / v_clip.z));
    gl_FragColor = vec4(colour, u_opacity * inside.x * inside.y * mix(near * near, sqrt(near), shadow));
}

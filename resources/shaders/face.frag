// A flat end or a cut. Here the second number of a place runs from the centre to the rim.
uniform sampler2D u_stripes;
uniform float u_tracks;
uniform vec3 u_colour;
uniform vec3 u_mark;
varying vec3 v_position;
varying vec2 v_place;
varying vec2 v_outward;

void main() {
    float pixel = fwidth(v_place.y);
    float band = clamp((v_place.y - 0.8) / pixel + 0.5, 0.0, 1.0);
    // A cut lies between two tracks, so it is turned a little into one of them.
    float row = track(v_outward + 0.01 * vec2(-v_outward.y, v_outward.x), u_tracks);
    float marked = band * texture2D(u_stripes, vec2(v_place.x / max(v_place.y, 1e-3), row)).r;
    if (is_cut_away(v_position)) discard;
    vec3 colour = mix(u_colour, u_mark, max(marked, clamp((v_place.y - 0.965) / pixel + 1.0, 0.0, 1.0)));
    gl_FragColor = vec4(colour, clamp((1.0 - v_place.y) / pixel + 0.3, 0.0, 1.0));
}

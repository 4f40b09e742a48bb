uniform sampler2D u_stripes;
uniform vec3 u_colour;
uniform vec3 u_mark;
varying vec3 v_position;
varying vec3 v_normal;
varying float v_turns;
varying float v_plain;

void main() {
    float marked = mix(texture2D(u_stripes, vec2(v_turns, 0.5)).r, 0.4, v_plain);
    vec3 colour = mix(u_colour, u_mark, marked);
    vec3 normal = normalize(v_normal), to_eye = -normalize(v_position);
    // The square grows in step with the distance from the outline, which it smooths.
    float facing = dot(normal, to_eye), inset = facing * abs(facing);
    float cover = min(inset / (fwidth(inset) + 1e-9), 1.0);
    if (cover <= 0.0) discard;
    gl_FragColor = vec4(lit(colour, normal, to_eye), cover);
}

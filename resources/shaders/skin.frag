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
    gl_FragColor = vec4(lit(colour, normalize(v_normal), -normalize(v_position)), 1.0);
}

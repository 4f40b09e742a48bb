uniform vec3 u_colour;
varying vec3 v_position;
varying vec3 v_normal;

void main() {
    float facing = dot(normalize(v_normal), -normalize(v_position));
    if (facing < 0.0) discard;
    gl_FragColor = vec4(u_colour, 0.13 + 0.6 * pow(1.0 - facing, 2.5));
}

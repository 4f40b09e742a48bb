uniform vec3 u_colour;
varying vec3 v_position;
varying vec3 v_normal;

void main() {
    vec3 to_eye = -normalize(v_position), normal = normalize(v_normal);
    normal *= sign(dot(normal, to_eye));
    float facing = dot(normal, to_eye), rim = 1.0 - facing;
    float cover = smoothstep(0.0, max(0.16, 2.0 * fwidth(facing)), facing);
    if (is_cut_away(v_position)) discard;
    vec3 colour = mix(u_colour, lit(u_colour, normal, to_eye, 1.25), 0.6);
    gl_FragColor = vec4(colour, cover * (0.085 + 0.7 * rim * rim * rim));
}

attribute vec3 a_centre;
attribute vec3 a_offset;
attribute vec3 a_normal;
attribute float a_theta;
uniform float u_shift;
varying vec3 v_position;
varying vec3 v_normal;
varying float v_turns;
varying float v_plain;

void main() {
    vec3 centre = (u_view * vec4(a_centre + vec3(u_shift, 0.0, 0.0), 1.0)).xyz;
    float radius = swelling(-centre.z);
    v_position = centre + radius * (u_view * vec4(a_offset, 0.0)).xyz;
    v_normal = (u_view * vec4(a_normal, 0.0)).xyz;
    v_turns = a_theta / 6.2831853;
    // Stripes that are finer than the pixels would only flicker.
    v_plain = smoothstep(0.07, 0.2, -centre.z * u_pixel);
    gl_Position = u_projection * vec4(v_position, 1.0);
}

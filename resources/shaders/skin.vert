attribute vec3 a_position;
attribute vec3 a_normal;
attribute vec2 a_place;  // theta in turns, and the share of the light
varying vec3 v_position;
varying vec3 v_normal;
varying vec2 v_place;
varying vec2 v_outward;  // from the axis, in the body's own axes

void main() {
    v_position = (u_view * vec4(a_position, 1.0)).xyz;
    v_normal = (u_view * vec4(a_normal, 0.0)).xyz;
    v_place = a_place;
    v_outward = a_position.yz;
    gl_Position = u_projection * vec4(v_position, 1.0);
}

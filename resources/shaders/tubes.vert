// A tube is a strip that faces the eye: each point is given twice, and pushed to either side.
attribute vec3 a_position;
attribute vec3 a_tangent;
attribute vec3 a_colour;
attribute vec3 a_shape;  // the side, the end if it is one, and the share of the radius
uniform float u_radius;
varying vec3 v_world;
varying vec3 v_position;
varying vec3 v_across;
varying vec3 v_colour;
varying vec3 v_shape;  // in pixels: across from the middle, beyond the end, and the radius

void main() {
    v_world = a_position;
    v_position = (u_view * vec4(a_position, 1.0)).xyz;
    vec3 across = cross((u_view * vec4(a_tangent, 0.0)).xyz, v_position);
    v_across = across / max(length(across), 1e-20);
    v_colour = a_colour;
    float pixel = u_pixel * -v_position.z, radius = max(a_shape.z * u_radius * scale() / pixel, 0.6);
    v_shape = vec3(a_shape.xy * (radius + 0.5), radius);
    vec3 raised = v_position * (1.0 - 0.5 * u_radius * scale() / length(v_position));
    vec3 along = cross(normalize(v_position), v_across);
    gl_Position = u_projection * vec4(raised + pixel * (v_across * v_shape.x + along * v_shape.y), 1.0);
}

// Each sphere is a square that faces the eye. The fragment shader casts a ray at it.
attribute vec3 a_centre;
attribute vec3 a_axis;
attribute vec2 a_corner;
attribute float a_spin;
varying float v_spin;
varying vec3 v_position;
varying vec3 v_centre;
varying vec3 v_axis;
varying float v_radius;

void main() {
    v_centre = (u_view * vec4(a_centre, 1.0)).xyz;
    v_axis = (u_view * vec4(a_axis, 0.0)).xyz;
    v_spin = a_spin;
    v_radius = swelling(-v_centre.z);
    float distance = length(v_centre);
    vec3 right = normalize(cross(v_centre, vec3(0.0, 1.0, 0.0)));
    vec3 up = cross(right, v_centre / distance);
    float silhouette = v_radius / sqrt(max(1.0 - pow(v_radius / distance, 2.0), 0.05));
    v_position = v_centre + (silhouette + u_pixel * distance) * (a_corner.x * right + a_corner.y * up);
    gl_Position = u_projection * vec4(v_position, 1.0);
}

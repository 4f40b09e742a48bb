// Each sphere is a square that faces the eye. The fragment shader casts a ray at it.
attribute vec3 a_centre;
attribute vec3 a_axis;
attribute vec2 a_corner;
attribute vec4 a_paint;  // the colour, and the gloss
attribute float a_angle;
uniform float u_radius;
varying vec3 v_position;
varying vec4 v_ball;
varying vec4 v_axis;  // and the angle of spin
varying vec3 v_backwards;
varying vec4 v_paint;

void main() {
    vec3 centre = (u_view * vec4(a_centre, 1.0)).xyz;
    float radius = u_radius * scale(), distance = length(centre);
    v_ball = vec4(centre, radius);
    v_axis = vec4(normalize((u_view * vec4(a_axis, 0.0)).xyz), a_angle);
    v_backwards = normalize(u_view[0].xyz);
    v_paint = a_paint;
    vec3 right = normalize(cross(centre, vec3(0.0, 1.0, 0.0)));
    vec3 up = cross(right, centre / distance);
    float silhouette = radius / sqrt(max(1.0 - radius * radius / (distance * distance), 0.05));
    v_position = centre + (silhouette + u_pixel * distance) * (a_corner.x * right + a_corner.y * up);
    gl_Position = u_projection * vec4(v_position, 1.0);
}

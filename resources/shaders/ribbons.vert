// A line of any width: each point is given twice, and pushed to either side on the screen.
attribute vec3 a_position;
attribute vec3 a_tangent;
attribute vec2 a_shape;  // the side times the share of the width, and the opacity
uniform float u_width;
varying vec3 v_world;
varying vec3 v_shape;

void main() {
    v_world = a_position;
    // A little nearer, so that it lies on top of a plane that it is drawn in.
    vec3 position = 0.998 * (u_view * vec4(a_position, 1.0)).xyz;
    vec3 across = cross((u_view * vec4(a_tangent, 0.0)).xyz, position);
    float half_width = 0.5 * u_width * abs(a_shape.x);
    float reach = sign(a_shape.x) * (half_width + 0.5);
    position += across / max(length(across), 1e-20) * reach * u_pixel * -position.z;
    v_shape = vec3(reach, half_width, a_shape.y);
    gl_Position = u_projection * vec4(position, 1.0);
}

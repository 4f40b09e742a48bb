attribute vec3 a_position;
attribute float a_opacity;
uniform float u_size;
uniform vec4 u_ball;
varying float v_opacity;

void main() {
    v_opacity = a_opacity * (1.0 - smoothstep(0.5, 1.0, distance(a_position, u_ball.xyz) / u_ball.w));
    gl_Position = u_projection * u_view * vec4(a_position, 1.0);
    gl_PointSize = u_size + 1.0;
}

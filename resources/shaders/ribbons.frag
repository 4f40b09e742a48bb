uniform vec4 u_colour;
uniform vec4 u_ball;  // lines fade out towards the edge of this ball
varying vec3 v_world;
varying vec3 v_shape;

void main() {
    float cover = clamp(v_shape.y + 0.5 - abs(v_shape.x), 0.0, 1.0);
    float near = 1.0 - smoothstep(0.5, 1.0, distance(v_world, u_ball.xyz) / u_ball.w);
    gl_FragColor = vec4(u_colour.rgb, u_colour.a * v_shape.z * cover * near);
}

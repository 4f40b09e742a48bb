uniform vec4 u_ball;  // they fade out towards the edge of this ball
varying vec3 v_world;
varying vec3 v_position;
varying vec3 v_across;
varying vec3 v_colour;
varying vec3 v_shape;

void main() {
    float cover = clamp(v_shape.z + 0.5 - length(v_shape.xy), 0.0, 1.0);
    cover *= 1.0 - smoothstep(0.76, 0.92, distance(v_world, u_ball.xyz) / u_ball.w);
    if (cover <= 0.02 || is_cut_away(v_position)) discard;
    vec2 side = v_shape.xy / v_shape.z;
    vec3 to_eye = -normalize(v_position);
    vec3 normal = side.x * v_across + side.y * cross(v_across, to_eye) + sqrt(max(1.0 - dot(side, side), 0.0)) * to_eye;
    // Lit only in part, so that a colour still means what the colour bar says.
    gl_FragColor = vec4(mix(v_colour, lit(v_colour, normal, to_eye, 1.1), 0.7), cover);
}

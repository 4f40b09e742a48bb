uniform vec4 u_ball;
varying vec3 v_world;
varying vec3 v_position;
varying vec3 v_colour;
varying vec3 v_along;
varying vec2 v_place;
varying vec3 v_shape;

void main() {
    // The outline is the base's ellipse, and the two tangents to it from the tip.
    float tip = v_shape.x, squash = max(abs(v_shape.y), 0.02), pixel = v_shape.z;
    vec2 disc = vec2(v_place.x / squash, v_place.y);
    float in_base = (1.0 - length(disc)) * length(disc) / max(length(disc / vec2(squash, 1.0)), 1e-6);
    float slope = inversesqrt(max(tip * tip - squash * squash, 1e-4));
    float half_width = (tip - v_place.x) * slope;
    float in_side = (half_width - abs(v_place.y)) * inversesqrt(1.0 + slope * slope);
    if (tip <= squash || v_place.x < squash * squash / tip) in_side = -1e3;
    float cover = clamp(max(in_base, in_side) / pixel + 0.5, 0.0, 1.0);
    cover *= 1.0 - smoothstep(0.76, 0.92, distance(v_world, u_ball.xyz) / u_ball.w);
    if (cover <= 0.02 || is_cut_away(v_position)) discard;

    vec3 to_eye = -normalize(v_position), across = cross(to_eye, v_along);
    vec2 from_tip = v_place - vec2(tip, 0.0);
    float side = clamp(v_place.y / max(half_width, 1e-3), -1.0, 1.0);
    vec3 from_side = side * across + sqrt(1.0 - side * side) * to_eye + 0.4 * v_along;
    vec3 from_front = (from_tip.x * v_along + from_tip.y * across) / max(length(from_tip), 1e-3) + 0.6 * to_eye;
    vec3 normal = normalize(mix(from_side, from_front, smoothstep(0.6, 0.95, v_shape.y)));
    vec3 colour = mix(v_colour, lit(v_colour, normal, to_eye, 1.1), 0.75);
    float shows_base = step(v_shape.y, 0.0) * clamp(in_base / pixel + 0.5, 0.0, 1.0);
    gl_FragColor = vec4(mix(colour, 0.6 * v_colour, shows_base), cover);
}

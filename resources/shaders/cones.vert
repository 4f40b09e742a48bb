// A cone is a rectangle that faces the eye, on which the fragment shader draws its outline.
attribute vec3 a_base;
attribute vec3 a_tip;
attribute vec2 a_corner;
attribute vec3 a_colour;
uniform float u_radius;
varying vec3 v_world;
varying vec3 v_position;
varying vec3 v_colour;
varying vec3 v_along;
varying vec2 v_place;  // in radii, from the middle of the base
varying vec3 v_shape;  // in radii: the length that is seen, the cosine to the eye, and a pixel

void main() {
    v_world = a_base;
    v_position = (u_view * vec4(a_base, 1.0)).xyz;
    v_colour = a_colour;
    float radius = u_radius * scale();
    vec3 to_eye = -normalize(v_position), axis = (u_view * vec4(a_tip - a_base, 0.0)).xyz;
    vec3 seen = axis - dot(axis, to_eye) * to_eye + vec3(1e-6 * radius, 0.0, 0.0);
    v_along = normalize(seen);
    v_shape = vec3(length(seen), dot(normalize(axis), to_eye) * radius, u_pixel * -v_position.z) / radius;
    float base = abs(v_shape.y) + v_shape.z;
    v_place.x = a_corner.x < 0.0 ? -base : max(v_shape.x + v_shape.z, base);
    v_place.y = a_corner.y * (1.0 + v_shape.z);
    // It slopes as its axis does, so that it hides, and is hidden, in the right places.
    float nearer = max(a_corner.x, 0.0) * dot(axis, to_eye) + radius * (0.7 - abs(v_shape.y) * 0.3);
    vec3 corner = v_position + radius * (v_place.x * v_along + v_place.y * cross(to_eye, v_along));
    gl_Position = u_projection * vec4(corner * (1.0 - nearer / length(v_position)), 1.0);
}

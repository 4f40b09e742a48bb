// Prepended to every shader.
uniform mat4 u_view;
uniform mat4 u_projection;
uniform float u_pixel;  // the length that a pixel covers at unit distance

// The lamps are fixed to the camera, so they stay put while a surface turns.
vec3 lit(vec3 colour, vec3 normal, vec3 to_eye) {
    const vec3 lamp = vec3(-0.4104, 0.6669, 0.6219);
    float diffuse = 0.5 + 0.5 * dot(normal, lamp);
    float gloss = pow(max(dot(normal, normalize(lamp + to_eye)), 0.0), 48.0);
    float rim = 1.0 - max(dot(normal, to_eye), 0.0);
    return colour * (0.24 + 0.8 * diffuse * diffuse + 0.12 * rim * rim) + 0.22 * gloss;
}

// A body is never drawn thinner than this many pixels of radius, or it would vanish.
float swelling(float depth) {
    return max(1.0, 1.6 * u_pixel * depth);
}

uniform vec3 u_colour;
uniform vec3 u_mark;
varying vec3 v_position;
varying vec3 v_centre;
varying vec3 v_axis;
varying float v_radius;
varying float v_spin;

void main() {
    vec3 ray = normalize(v_position);
    float along = dot(ray, v_centre);
    vec3 miss = along * ray - v_centre;
    float pixel = u_pixel * along;
    float cover = clamp((v_radius - length(miss)) / pixel + 0.5, 0.0, 1.0);
    if (cover <= 0.0) discard;
    vec3 offset = miss - ray * sqrt(max(v_radius * v_radius - dot(miss, miss), 0.0));
    vec3 normal = normalize(offset);

    // Six gores round the axis of spin, like a beach ball. Only the pattern turns.
    vec3 backwards = (u_view * vec4(1.0, 0.0, 0.0, 0.0)).xyz;
    vec2 around = vec2(dot(normal, cross(backwards, v_axis)), dot(normal, backwards));
    float gore = sin(3.0 * (atan(around.y, around.x) - v_spin)) * length(around) / 3.0;
    float blur = pixel / max(-dot(normal, ray), 0.15);
    float marked = clamp(gore / blur + 0.5, 0.0, 1.0) * clamp((length(around) - 0.16) / blur, 0.0, 1.0);
    vec3 colour = mix(u_colour, u_mark, mix(marked, 0.5, smoothstep(0.15, 0.4, pixel)));

    vec4 clip = u_projection * vec4(v_centre + offset, 1.0);
    gl_FragDepth = 0.5 + 0.5 * clip.z / clip.w;
    gl_FragColor = vec4(lit(colour, normal, -ray), cover);
}

uniform vec3 u_mark;
uniform vec3 u_metal;
uniform vec2 u_neighbour;  // in radii: along the axle, and towards the middle of the ring
uniform float u_glass;
varying vec3 v_position;
varying vec4 v_ball;
varying vec4 v_axis;
varying vec3 v_backwards;
varying vec4 v_paint;

// The share of the sky that a unit sphere at `centre` hides from the point `normal`.
float hidden_by(vec3 centre, vec3 normal) {
    vec3 apart = centre - normal;
    float reciprocal = inversesqrt(max(dot(apart, apart), 1.0));
    return max(dot(normal, apart) * reciprocal + 0.25, 0.0) * reciprocal * reciprocal;
}

void main() {
    vec3 ray = normalize(v_position);
    float along = dot(ray, v_ball.xyz);
    vec3 miss = (along * ray - v_ball.xyz) / v_ball.w;
    float pixel = u_pixel * along / v_ball.w;
    float cover = clamp((1.0 - length(miss)) / pixel + 0.5, 0.0, 1.0);
    vec3 normal = normalize(miss - ray * sqrt(max(1.0 - dot(miss, miss), 0.0)));
    vec3 position = v_ball.xyz + v_ball.w * normal;
    if (cover <= 0.0 || (u_glass > 0.0 ? !in_cut_half(position) : is_cut_away(position))) discard;

    // Six meridians run from hub to hub. Only they turn.
    vec3 outward = cross(v_backwards, v_axis.xyz);
    vec2 around = vec2(dot(normal, outward), dot(normal, v_backwards));
    float facing = -dot(normal, ray), girth = length(around), blur = pixel / max(facing, 0.15);
    float turns = fract((atan(around.y, around.x) - v_axis.w) * 0.95493);
    float marked = clamp((0.055 - abs(turns - 0.5) * 1.0472) * girth / blur + 0.5, 0.0, 1.0);
    float detail = 1.0 - smoothstep(0.08, 0.25, pixel);
    vec3 colour = mix(v_paint.rgb, u_mark, marked * detail * v_paint.a);
    colour = mix(colour, u_metal, detail * clamp((0.24 - girth) / blur + 0.5, 0.0, 1.0));

    vec3 beside = u_neighbour.x * v_axis.xyz, inward = -u_neighbour.y * outward;
    float shade = hidden_by(inward + beside, normal) + hidden_by(inward - beside, normal);
    vec3 shaded = lit(colour, normal, -ray, 1.0 - 0.66 * min(shade, 1.2));
    vec4 clip = u_projection * vec4(position, 1.0);
    gl_FragDepth = 0.5 + 0.5 * clip.z / clip.w;
    gl_FragColor = mix(vec4(shaded, cover), vec4(v_paint.rgb, cover * glassy(facing)), u_glass);
}

uniform sampler2D u_image;
varying vec2 v_place;

void main() {
    vec2 edge = smoothstep(0.0, 0.07, 0.5 - abs(v_place - 0.5));
    gl_FragColor = vec4(texture2D(u_image, v_place).rgb, 0.9 * edge.x * edge.y);
}

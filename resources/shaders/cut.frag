uniform sampler2D u_image;
uniform vec4 u_window;  // where the image has the rectangle's corner, and its size
uniform vec3 u_edge;
varying vec2 v_place;

void main() {
    vec2 inset = (0.5 - abs(v_place - 0.5)) / fwidth(v_place);
    float pixels = min(inset.x, inset.y);
    vec3 colour = texture2D(u_image, u_window.xy + u_window.zw * v_place).rgb;
    gl_FragColor = vec4(mix(u_edge, colour, clamp(pixels - 1.2, 0.0, 1.0)), min(pixels, 1.0));
}

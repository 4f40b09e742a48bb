uniform vec4 u_colour;
uniform float u_size;
varying float v_opacity;

void main() {
    float cover = clamp((0.5 - length(gl_PointCoord - 0.5)) * (u_size + 1.0), 0.0, 1.0);
    gl_FragColor = vec4(u_colour.rgb, u_colour.a * v_opacity * cover);
}

// A flat rectangle.
attribute vec3 a_position;
attribute vec2 a_place;
varying vec2 v_place;
varying vec3 v_clip;

void main() {
    v_place = a_place;
    // A little farther, so that what is drawn in it lies on top.
    gl_Position = u_projection * vec4(1.002 * (u_view * vec4(a_position, 1.0)).xyz, 1.0);
    v_clip = gl_Position.xyw;
}

// Lines on the cut plane, which end at its edges.
uniform vec4 u_colour;
uniform vec3 u_up;
uniform vec4 u_box;  // left, right, bottom and top
varying vec3 v_world;
varying vec3 v_shape;

void main() {
    vec2 place = vec2(v_world.x, dot(v_world, u_up));
    if (any(lessThan(place, u_box.xz)) || any(greaterThan(place, u_box.yw))) discard;
    gl_FragColor = vec4(u_colour.rgb, u_colour.a * clamp(v_shape.y + 0.5 - abs(v_shape.x), 0.0, 1.0));
}

// Copies the finished picture into the window.

@group(0) @binding(0) var picture: texture_2d<f32>;

struct Covered {
    @builtin(position) clip: vec4f,
    @location(0) share: vec2f,
}

// One triangle that covers the viewport.
@vertex
fn cover(@builtin(vertex_index) index: u32) -> Covered {
    let share = 2.0 * vec2f(f32(index & 1u), f32(index >> 1u));
    return Covered(vec4f(2.0 * share.x - 1.0, 1.0 - 2.0 * share.y, 0.0, 1.0), share);
}

@fragment
fn copy(in: Covered) -> @location(0) vec4f {
    let size = vec2f(textureDimensions(picture));
    let texel = textureLoad(picture, vec2i(min(in.share * size, size - 1.0)), 0);
    return for_window(vec4f(texel.rgb, 1.0));
}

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

fn texel(share: vec2f) -> vec3f {
    let size = vec2f(textureDimensions(picture));
    return textureLoad(picture, vec2i(min(share * size, size - 1.0)), 0).rgb;
}

@fragment
fn as_stored(in: Covered) -> @location(0) vec4f {
    return vec4f(texel(in.share), 1.0);
}

// For a window that encodes what it is given as sRGB.
@fragment
fn decoded(in: Covered) -> @location(0) vec4f {
    let stored = texel(in.share);
    let curved = pow((stored + 0.055) / 1.055, vec3f(2.4));
    return vec4f(select(curved, stored / 12.92, stored < vec3f(0.04045)), 1.0);
}

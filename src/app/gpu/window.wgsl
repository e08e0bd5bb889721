// Colours are mixed as they are stored. A window that encodes what it is given as sRGB has to be
// given them decoded.
fn for_window(stored: vec4f) -> vec4f {
    let curved = pow((stored.rgb + 0.055) / 1.055, vec3f(2.4));
    let decoded = select(curved, stored.rgb / 12.92, stored.rgb < vec3f(0.04045));
    return vec4f(select(stored.rgb, decoded, WINDOW_ENCODES), stored.a);
}


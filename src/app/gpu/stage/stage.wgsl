// Skins, wires and dots. It follows `Lens` and `shading` in `scene::space`, whose constants are
// put before it. A "seen" point is in the viewer's frame, in reaches.

struct View {
    // Each axis, with the anchor's seen coordinate along it.
    right: vec4f,
    up: vec4f,
    toward: vec4f,
    size: vec2f,
    // Reaches in a unit of the vertices.
    scale: f32,
    perspective: f32,
    // Without perspective, the slab that the depth buffer spans.
    middle: f32,
    thickness: f32,
    tolerance: f32,
    // The axis, and the count.
    stripes: vec4f,
    // The seen centre, and the radius.
    ground: vec4f,
}

struct Style {
    // A skin's front and back, or a dot's fill and rim.
    first: vec4f,
    second: vec4f,
    // A skin's relief, a dot's radius, or half a wire's width.
    amount: f32,
    opacity: f32,
    ramp_start: f32,
    ramp_width: f32,
    ramp: array<vec4f, STOPS>,
}

@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var<uniform> style: Style;

// Room around a wire or a dot for its soft edge, in pixels.
const FRINGE = 0.75;
const PI = 3.14159265;

fn turned(direction: vec3f) -> vec3f {
    return direction * mat3x3f(view.right.xyz, view.up.xyz, view.toward.xyz);
}

fn see(place: vec3f) -> vec3f {
    return turned(place) * view.scale + vec3f(view.right.w, view.up.w, view.toward.w);
}

fn spread(seen: vec3f) -> f32 {
    return select(1.0, -seen.z / STANDOFF, view.perspective > 0.0);
}

fn slab_depth(z: f32) -> f32 {
    return 0.5 + (z - view.middle) / view.thickness;
}

// A point of a wire or a dot: moved aside by some pixels, and lifted off the skin that it may be on.
fn marked(seen: vec3f, aside: vec2f) -> vec4f {
    let w = spread(seen);
    let z = seen.z + 2.0 * view.tolerance + (LIFT + LIFT_BY_WIDTH * style.amount) * w * 2.0 / view.size.y;
    let depth = select(slab_depth(z), NEAREST / max(-z, NEAREST), view.perspective > 0.0);
    let across = (seen.xy * view.size.y + 2.0 * aside * w) / view.size;
    return vec4f(across, clamp(depth, 0.0, 0.999) * w, w);
}

// The share of a pixel that is inside an edge, where a pixel is `pixel` wide.
fn inside(margin: f32, pixel: f32) -> f32 {
    return saturate(margin / pixel + 0.5);
}

struct SkinPoint {
    @builtin(position) clip: vec4f,
    @location(0) seen: vec3f,
    // The middle of a pixel may be far outside a thin triangle, where the normal would be wild.
    @location(1) @interpolate(perspective, centroid) normal: vec3f,
    @location(2) @interpolate(perspective, centroid) value: f32,
    // Stripes need it at the middle all the same, or their edges would be ragged.
    @location(3) even_normal: vec3f,
}

@vertex
fn skin_vertex(@location(0) place: vec3f, @location(1) normal: vec3f, @location(2) value: f32) -> SkinPoint {
    let seen = see(place);
    let depth = select(slab_depth(seen.z), NEAREST / STANDOFF, view.perspective > 0.0);
    let clip = vec4f(seen.xy * view.size.y / view.size, depth, spread(seen));
    return SkinPoint(clip, seen, turned(normal), value, turned(normal));
}

fn ramp_at(value: f32) -> vec4f {
    let place = saturate((value - style.ramp_start) / style.ramp_width) * f32(STOPS - 1);
    let stop = min(i32(place), STOPS - 2);
    return mix(style.ramp[stop], style.ramp[stop + 1], place - f32(stop));
}

fn wave(at: f32) -> f32 {
    return abs(fract(at) - 0.5);
}

fn stripe_light(normal: vec3f, sight: vec3f) -> f32 {
    let mirrored = reflect(-sight, normal);
    let phase = view.stripes.w * acos(clamp(dot(mirrored, view.stripes.xyz), -1.0, 1.0)) / PI;
    let blur = max(fwidth(phase), LEAST_BLUR);
    let mean = (wave(phase + 0.5 * blur) - wave(phase - 0.5 * blur)) / blur;
    return mix(DARK_STRIPE, 1.0, 0.5 + 0.5 * mean);
}

@fragment
fn skin_fragment(in: SkinPoint, @builtin(front_facing) is_front: bool) -> @location(0) vec4f {
    let sight = normalize(vec3f(-in.seen.xy / spread(in.seen), STANDOFF));
    let normal = normalize(in.normal) * select(-1.0, 1.0, is_front);
    let clay = select(style.second.rgb, style.first.rgb, is_front);
    let over = ramp_at(in.value);
    let key = max((dot(normal, KEY) + WRAP) / (1.0 + WRAP), 0.0);
    let edge_on = 1.0 - abs(dot(normal, sight));
    let light = (AMBIENT_LIGHT + KEY_LIGHT * key + FILL_LIGHT * max(dot(normal, FILL), 0.0))
        * (1.0 - OUTLINE * edge_on * edge_on * edge_on);
    let gloss = GLOSS * pow(max(dot(normal, normalize(KEY + sight)), 0.0), SHININESS);
    let paint = mix(clay, over.rgb, over.a);
    var colour = mix(paint, paint * light + gloss, style.amount);
    if view.stripes.w > 0.0 {
        colour *= stripe_light(normalize(in.even_normal), sight);
    }
    return vec4f(colour, 1.0);
}

struct WirePoint {
    @builtin(position) clip: vec4f,
    @location(0) seen: vec3f,
    // Pixels from the middle of the wire, as a fraction: its quotient is linear on the screen.
    @location(1) aside: vec2f,
}

// The end of a wire, or where it comes into sight on its way to the other.
fn in_sight(end: vec3f, other: vec3f) -> vec3f {
    if view.perspective > 0.0 && end.z > -NEAREST {
        return vec3f(mix(end.xy, other.xy, (end.z + NEAREST) / (end.z - other.z)), -NEAREST);
    }
    return end;
}

@vertex
fn wire_vertex(@builtin(vertex_index) index: u32, @location(0) start: vec3f, @location(1) end: vec3f) -> WirePoint {
    let a = in_sight(see(start), see(end));
    let b = in_sight(see(end), see(start));
    let along = b.xy / spread(b) - a.xy / spread(a);
    let is_behind = view.perspective > 0.0 && min(a.z, b.z) >= -NEAREST;
    if is_behind || !(length(along) > 0.0) {
        return WirePoint(vec4f(0.0, 0.0, -1.0, 1.0), a, vec2f(1.0));
    }
    let seen = select(a, b, index >= 2u);
    let aside = (style.amount + FRINGE) * select(-1.0, 1.0, (index & 1u) == 1u);
    let clip = marked(seen, normalize(vec2f(-along.y, along.x)) * aside);
    return WirePoint(clip, seen, vec2f(aside, 1.0) * clip.w);
}

fn wire_colour(in: WirePoint) -> vec4f {
    let aside = in.aside.x / in.aside.y;
    let pixel = length(vec2f(dpdx(aside), dpdy(aside)));
    let cover = inside(style.amount - abs(aside), pixel) - inside(-style.amount - abs(aside), pixel);
    return vec4f(style.first.rgb, style.first.a * style.opacity * cover);
}

@fragment
fn wire_fragment(in: WirePoint) -> @location(0) vec4f {
    return wire_colour(in);
}

@fragment
fn ground_fragment(in: WirePoint) -> @location(0) vec4f {
    let fade = 1.0 - smoothstep(GROUND_CORE, 1.0, distance(in.seen, view.ground.xyz) / view.ground.w);
    return wire_colour(in) * vec4f(1.0, 1.0, 1.0, fade);
}

struct DotPoint {
    @builtin(position) clip: vec4f,
    @location(0) aside: vec2f,
}

@vertex
fn dot_vertex(@builtin(vertex_index) index: u32, @location(0) place: vec3f) -> DotPoint {
    let seen = see(place);
    let aside = (style.amount + FRINGE) * (2.0 * vec2f(f32(index & 1u), f32(index >> 1u)) - 1.0);
    let is_behind = view.perspective > 0.0 && seen.z > -NEAREST;
    return DotPoint(select(marked(seen, aside), vec4f(0.0, 0.0, -1.0, 1.0), is_behind), aside);
}

@fragment
fn dot_fragment(in: DotPoint) -> @location(0) vec4f {
    let pixel = abs(dpdx(in.aside.x));
    let margin = style.amount - length(in.aside);
    let colour = mix(style.second, style.first, inside(margin - RIM * style.amount, pixel));
    return vec4f(colour.rgb, colour.a * style.opacity * inside(margin, pixel));
}

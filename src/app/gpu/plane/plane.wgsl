// Each record is a strip of two triangles. Lengths are in points on the screen.

// A mitre may be this many times as wide as its line. A sharper corner is cut off.
const MITRE_LIMIT = 2.0;
// A stroke with a true width of more than this has round ends and joins.
const WIDEST_MITRED = 4.0;
// An arrow's head is this wide on each side, for its length.
const BARB = 0.4;

// A line with round ends. It takes the number that the kinds of record leave free.
const Capsule = Diamond + 1u;

struct Placement {
    origin: vec2f,
    screen: vec2f,
    scale: f32,
    pixel: f32,
    padding: vec2f,
}

@group(0) @binding(0) var<uniform> placement: Placement;

struct Records {
    @location(0) before: vec2f,
    @location(1) own: vec2f,
    @location(2) next: vec2f,
    @location(3) after: vec2f,
    @location(4) colour: vec4f,
    @location(5) kind: u32,
    @location(6) sizes: vec2f,
}

struct Corner {
    @builtin(position) clip: vec4f,
    // From a marker's centre, or along and across a line.
    @location(0) local: vec2f,
    @location(1) @interpolate(flat, either) colour: vec4f,
    @location(2) @interpolate(flat, either) kind: u32,
    // A marker's radius and outline, or a line's half width and length.
    @location(3) @interpolate(flat, either) sizes: vec2f,
}

fn on_screen(at: vec2f) -> vec2f {
    return placement.origin + placement.scale * at;
}

fn normal_of(start: vec2f, end: vec2f) -> vec2f {
    let along = normalize(end - start);
    return vec2f(-along.y, along.x);
}

// How far to the side the edge of a line of half width 1 is, where it meets another.
fn mitred(own: vec2f, other: vec2f) -> vec2f {
    let mitre = 0.5 * (own + other);
    let squared = dot(mitre, mitre);
    return select(own, mitre / squared, squared * MITRE_LIMIT * MITRE_LIMIT >= 1.0);
}

fn head_length(half_width: f32, length: f32) -> f32 {
    return min(length, 5.0 + 5.0 * half_width);
}

@vertex
fn corner(@builtin(vertex_index) index: u32, in: Records) -> Corner {
    let is_far = index >= 2u;
    let side = select(-1.0, 1.0, (index & 1u) == 1u);
    var kind = in.kind % JoinsBefore;
    var sizes = in.sizes;
    var at = on_screen(in.own);
    var local = vec2f(0.0);
    if kind == Triangle {
        at = on_screen(select(select(in.own, in.next, index == 1u), in.after, is_far));
    } else if kind >= Round {
        let reach = sizes.x + 0.5 * sizes.y + placement.pixel;
        local = reach * vec2f(select(-1.0, 1.0, is_far), side);
        at += local;
    } else if kind != Rest {
        let true_width = placement.scale * sizes.y;
        sizes = vec2f(0.5 * max(sizes.x, true_width), placement.scale * distance(in.own, in.next));
        let normal = normal_of(in.own, in.next);
        var reach = sizes.x + placement.pixel;
        if kind == Line && true_width <= WIDEST_MITRED {
            var across = normal;
            if !is_far && (in.kind & JoinsBefore) != 0u {
                across = mitred(normal, normal_of(in.before, in.own));
            } else if is_far && (in.kind & JoinsAfter) != 0u {
                across = mitred(normal, normal_of(in.next, in.after));
            }
            local.y = side * reach;
            at = on_screen(select(in.own, in.next, is_far)) + local.y * across;
        } else {
            kind = select(Capsule, Arrow, kind == Arrow);
            reach += select(0.0, BARB * head_length(sizes.x, sizes.y), kind == Arrow);
            local = vec2f(select(-reach, sizes.y + reach, is_far), side * reach);
            at += local.x * vec2f(normal.y, -normal.x) + local.y * normal;
        }
    }
    let clip = vec2f(2.0, -2.0) * at / placement.screen + vec2f(-1.0, 1.0);
    return Corner(vec4f(clip, 0.0, 1.0), local, in.colour, kind, sizes);
}

fn rounded_square(at: vec2f, half: f32, radius: f32) -> f32 {
    let beyond = abs(at) - (half - radius);
    return length(max(beyond, vec2f(0.0))) + min(max(beyond.x, beyond.y), 0.0) - radius;
}

// The distance from the shape's edge, negative inside.
fn outside(in: Corner) -> f32 {
    let at = in.local;
    let size = in.sizes.x;
    var edge = length(at) - size;
    switch in.kind {
        case Triangle: { return -placement.pixel; }
        case Line: { return abs(at.y) - size; }
        case Capsule: { return length(vec2f(at.x - clamp(at.x, 0.0, in.sizes.y), at.y)) - size; }
        case Arrow: {
            let back = in.sizes.y - at.x;
            let head = head_length(size, in.sizes.y);
            let shaft = max(abs(at.y) - size, max(-at.x, head - 1.0 - back));
            let flank = (abs(at.y) - BARB * back) / length(vec2f(1.0, BARB));
            return min(shaft, max(flank, back - head));
        }
        case Square: { edge = rounded_square(at, size, CORNER); }
        case Diamond: {
            edge = rounded_square(sqrt(0.5) * vec2f(at.x + at.y, at.x - at.y), sqrt(0.5) * size, 0.3);
        }
        default: {}
    }
    return select(edge, abs(edge) - 0.5 * in.sizes.y, in.sizes.y > 0.0);
}

@fragment
fn covered(in: Corner) -> @location(0) vec4f {
    return for_window(in.colour * saturate(0.5 - outside(in) / placement.pixel));
}

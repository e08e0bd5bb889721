//! Rectangles of parameters.

use glam::DVec2;

use crate::engine::bounds::Bounds;

/// The range of s, and that of t.
pub type Rectangle = [[f64; 2]; 2];

/// The part of two rectangles that they share, if it has an area.
#[inline]
pub fn common([s, t]: Rectangle, other: Rectangle) -> Option<Rectangle> {
    let shared = |a: [f64; 2], b: [f64; 2]| [a[0].max(b[0]), a[1].min(b[1])];
    let (s, t) = (shared(s, other[0]), shared(t, other[1]));
    (s[0] < s[1] && t[0] < t[1]).then_some([s, t])
}

/// The rectangle around two others, of parameters or of knot lines.
pub fn around<T: Copy + PartialOrd>(a: [[T; 2]; 2], b: [[T; 2]; 2]) -> [[T; 2]; 2] {
    [0, 1].map(|axis| {
        let (a, b) = (a[axis], b[axis]);
        [if a[0] < b[0] { a[0] } else { b[0] }, if a[1] > b[1] { a[1] } else { b[1] }]
    })
}

pub fn bounds([s, t]: Rectangle) -> Bounds<DVec2> {
    Bounds::of([DVec2::new(s[0], t[0]), DVec2::new(s[1], t[1])])
}

/// A key that tells apart the rectangles of one tiling.
pub fn corner([s, t]: Rectangle) -> [u64; 2] {
    [s[0].to_bits(), t[0].to_bits()]
}

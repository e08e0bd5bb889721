//! An anchor as fairing moves it: a place, one direction, and the lengths of two handles.
//!
//! Whatever those are, the handles are in line and point apart. So the anchor is always smooth.

use crate::engine::curve::Anchor;
use crate::engine::vector::Point;

/// Where an anchor may go.
#[derive(Clone, Copy)]
pub enum Play {
    Free,
    /// Along its direction, by less than this length.
    Slides(f64),
    Held,
}

#[derive(Clone, Copy)]
pub struct Node<P> {
    pub point: P,
    pub play: Play,
    /// A unit vector.
    pub direction: P,
    pub may_turn: bool,
    /// Those of the handles before and after it.
    pub lengths: [f64; 2],
    pub may_stretch: [bool; 2],
    /// Whether a straight piece goes on from it, so that its curvature should be zero.
    pub is_flat: bool,
    /// The length of the shorter curved piece beside it, which is the unit of its moves.
    pub size: f64,
}

impl<P: Point> Node<P> {
    /// A move, a change of direction, and the logarithms of the factors of both lengths.
    pub const UNKNOWNS: usize = 2 * P::DIMENSION + 2;

    /// The anchor for its own `unknowns`, as seen from `origin`. If they are zero, it is unmoved.
    pub fn anchor(&self, unknowns: &[f64], origin: P) -> Anchor<P> {
        let vector = |first: usize| P::from_fn(|axis| unknowns[first + axis]);
        let shift = match self.play {
            Play::Free => vector(0) * self.size,
            Play::Slides(room) => self.direction * (room * (unknowns[0] * self.size / room).tanh()),
            Play::Held => P::ZERO,
        };
        let heading = self.direction + if self.may_turn { vector(P::DIMENSION) } else { P::ZERO };
        let [before, after] = [0, 1].map(|side| {
            let growth =
                if self.may_stretch[side] { unknowns[2 * P::DIMENSION + side] } else { 0.0 };
            heading * (self.lengths[side] * growth.exp() / heading.norm())
        });
        let point = (self.point - origin) + shift;
        Anchor { before: point - before, point, after: point + after }
    }
}

//! A part of a curve along which neither x nor y turns back.

use glam::DVec2;

use super::tolerance::Tolerance;
use crate::engine::bounds::Bounds;
use crate::engine::curve::Span;
use crate::engine::vector::Vector;

/// A monotone span with positive weights.
#[derive(Clone, Debug)]
pub struct Piece {
    pub span: Span<DVec2>,
    /// Which of the curve's spans it was cut from.
    pub source: usize,
    pub ends: [DVec2; 2],
    pub tolerance: Tolerance,
    /// How far along the curve its ends lie, counting `|dx| + |dy|`.
    ///
    /// Unlike the parameter, mileage tells whether two places on a curve are really apart, even
    /// where the curve stands still. Unlike arc length, it takes no integral.
    pub mileage: [f64; 2],
    pub begins: Beginning,
    /// The parameters of its ends, taking in any spans beside it that stand still.
    pub domain: [f64; 2],
}

/// What comes before a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Beginning {
    /// More of the same polynomial.
    Cut,
    /// Another span.
    Knot,
    /// Nothing: an open curve starts here, or comes back from infinity.
    Free,
}

impl Piece {
    pub fn chord(&self) -> DVec2 {
        self.ends[1] - self.ends[0]
    }

    /// They include its blur.
    pub fn bounds(&self) -> Bounds<DVec2> {
        Bounds::of(self.ends).grown(self.tolerance.release())
    }

    pub fn length(&self) -> f64 {
        self.chord().abs().element_sum()
    }

    pub fn parameter(&self, u: f64) -> f64 {
        match u {
            0.0 => self.domain[0],
            1.0 => self.domain[1],
            _ => self.span.parameter(u),
        }
    }

    pub fn mileage_at(&self, u: f64) -> f64 {
        self.mileage[0] + (self.span.point(u) - self.ends[0]).abs().element_sum()
    }

    pub fn at_mileage(&self, mileage: f64) -> f64 {
        let diagonal = self.chord().signum();
        reaching(&self.span, diagonal, diagonal.dot(self.ends[0]) + (mileage - self.mileage[0]))
    }

    /// The local parameter of a point that lies on the piece, or nearly.
    pub fn locate(&self, point: DVec2, tolerance: Tolerance) -> f64 {
        let [to_start, to_end] = self.ends.map(|end| end.distance(point));
        if to_start.min(to_end) <= tolerance.touch() {
            return if to_start <= to_end { 0.0 } else { 1.0 };
        }
        let diagonal = self.chord().signum();
        reaching(&self.span, diagonal, diagonal.dot(point))
    }

    /// The unit tangent, or its limit where the piece stands still. `None` if it is one point.
    pub fn direction(&self, u: f64) -> Option<DVec2> {
        let [point, velocity, _] = self.span.jet(u);
        if !self.is_standstill(velocity) {
            return velocity.try_normalize();
        }
        let is_clear = |leg: &DVec2| !self.is_standstill(*leg * self.span.degree() as f64);
        let [before, after] = self.span.split(u);
        let leg = if u < 0.5 {
            after.points().map(|control| control - point).find(is_clear)
        } else {
            before.points().rev().map(|control| point - control).find(is_clear)
        };
        leg?.try_normalize()
    }

    pub fn stands_still(&self, u: f64) -> bool {
        self.is_standstill(self.span.jet(u)[1])
    }

    /// From so low a speed, the piece can stop and turn round without leaving its own blur.
    fn is_standstill(&self, velocity: DVec2) -> bool {
        velocity.norm() <= 2.0 * self.span.degree() as f64 * self.tolerance.footprint(self.length())
    }
}

/// Where a span that advances along `axis` reaches `level`, or else the end that comes nearest.
pub fn reaching(span: &Span<DVec2>, axis: DVec2, level: f64) -> f64 {
    let excess = span.net.map(|homogeneous| axis.extend(-level).dot(homogeneous));
    if excess.first() >= 0.0 {
        0.0
    } else if excess.last() <= 0.0 {
        1.0
    } else {
        excess.roots().first().copied().unwrap_or(1.0)
    }
}

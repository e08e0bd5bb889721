//! The segments of a polyline: lines and circular arcs, told apart by one number.

use glam::DVec2;

use crate::engine::curve::Span;
use crate::engine::vector::Point;

/// A little over tan(π/8), so that a quarter circle with a rounded bulge stays one piece.
const LARGEST_IN_ONE_PIECE: f64 = 0.42;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    pub start: DVec2,
    pub end: DVec2,
    /// The tangent of a quarter of the sweep. A positive one turns left, so the arc lies to the
    /// right of its chord.
    pub bulge: f64,
}

impl Segment {
    pub fn sweep(&self) -> f64 {
        4.0 * self.bulge.atan()
    }

    /// The point halfway along.
    pub fn shoulder(&self) -> DVec2 {
        self.beside_chord(self.bulge)
    }

    /// Not finite for a line.
    pub fn centre(&self) -> DVec2 {
        self.beside_chord(0.5 * (self.bulge - self.bulge.recip()))
    }

    /// To the right of the chord's middle, in half chords.
    fn beside_chord(&self, distance: f64) -> DVec2 {
        self.start.midpoint(self.end) - 0.5 * distance * (self.end - self.start).perp()
    }

    /// How many [`Self::push_spans`] adds.
    pub fn span_count(&self) -> usize {
        // The bulge of twice the sweep, by the tangent of a double angle.
        const LARGEST_IN_TWO_PIECES: f64 =
            2.0 * LARGEST_IN_ONE_PIECE / (1.0 - LARGEST_IN_ONE_PIECE * LARGEST_IN_ONE_PIECE);
        match self.bulge.abs() {
            ..=LARGEST_IN_ONE_PIECE => 1,
            bulge if bulge <= LARGEST_IN_TWO_PIECES => 2,
            _ => 4,
        }
    }

    /// Works from the chord, as the centre of a shallow arc is too far away to be exact.
    pub fn push_spans(self, spans: &mut Vec<Span<DVec2>>) {
        let (Self { start, end, bulge }, half_sweep) = (self, 0.5 * self.sweep());
        if bulge == 0.0 {
            spans.push(Span::polynomial([start, end], [0.0, 1.0]));
        } else if bulge.abs() > LARGEST_IN_ONE_PIECE {
            let (middle, bulge) = (self.shoulder(), (0.25 * half_sweep).tan());
            Self { start, end: middle, bulge }.push_spans(spans);
            Self { start: middle, end, bulge }.push_spans(spans);
        } else {
            let net =
                [(start, 1.0), (self.beside_chord(half_sweep.tan()), half_sweep.cos()), (end, 1.0)];
            let net = net.map(|(point, weight)| DVec2::pack(point * weight, weight));
            spans.push(Span::new(net.into_iter().collect(), [0.0, 1.0]));
        }
    }
}

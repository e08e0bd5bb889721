//! The hodograph. It lives in a plane of its own, that of velocities.

use glam::DVec2;

use super::{Drawing, Figure, Part, Role, View};
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Span, Spans};

pub struct Hodograph {
    pieces: Vec<Span<DVec2>>,
}

impl Hodograph {
    pub fn new(part: &Part) -> Self {
        Self { pieces: part.spans.iter().map(Span::hodograph).collect() }
    }

    /// Around the origin and the hodograph, as far as that is finite.
    pub fn bounds(&self) -> Bounds<DVec2> {
        let around = |piece: &Span<DVec2>| match piece.is_polynomial() {
            true => piece.hull_bounds(),
            false => Spans::new(vec![piece.clone()], false)
                .bounds()
                .unwrap_or(Bounds::of([piece.start(), piece.end()])),
        };
        let finite = self.pieces.iter().map(around).filter(|bounds| bounds.size().is_finite());
        finite.fold(Bounds::of([DVec2::ZERO]), Bounds::union)
    }

    pub fn draw(&self, view: &View) -> Drawing {
        let (mut drawing, region) = (Drawing::default(), view.region());
        let axis = |unit: DVec2| [region.min() * unit, region.max() * unit];
        drawing.add(Role::Axis, Figure::Lines(vec![axis(DVec2::X), axis(DVec2::Y)]));
        for piece in &self.pieces {
            if piece.is_polynomial() {
                drawing.add_path(Role::Leg, piece.points());
            }
            // Piece by piece, since the velocity jumps at a corner.
            drawing.add_curve(Role::Hodograph, std::slice::from_ref(piece), view);
        }
        let steady = self.pieces.iter().filter(|piece| piece.degree() == 0);
        drawing.add_marks(Role::Hodograph, steady.map(Span::start));
        drawing
    }

    /// The arrow from the origin to the hodograph's point at `t`.
    pub fn velocity(part: &Part, t: f64) -> Drawing {
        let tip = Some(velocity(part, t)).filter(|tip| tip.is_finite());
        let arrow = tip.map(|tip| (Role::Bead, Figure::Arrow([DVec2::ZERO, tip])));
        Drawing { figures: arrow.into_iter().collect() }
    }
}

fn velocity(part: &Part, t: f64) -> DVec2 {
    let (span, u) = part.spans.locate(t);
    span.jet(u)[1] / span.width()
}

/// The velocity at the bead, shortened to the size of a leg of the polygon.
pub fn arrow(part: &Part, t: f64, drawing: &mut Drawing) {
    let (point, [start, end]) = (part.spans.point(t), part.curve.domain());
    let tip =
        point + velocity(part, t) * (end - start) / (part.spans.len() + part.curve.degree()) as f64;
    if tip.is_finite() {
        drawing.add(Role::Bead, Figure::Arrow([point, tip]));
    }
}

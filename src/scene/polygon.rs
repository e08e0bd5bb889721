//! The overlays made of control points: the polygon, the Bézier pieces and the convex hull.

use glam::DVec2;

use super::{Drawing, Figure, Node, Part, Role, View};
use crate::engine::curve::{Control, Span};
use crate::engine::hull::convex_hull;

/// Markers nearer together than this many pixels, on average, would only blot out the curve.
const CROWDED: f64 = 5.0;

/// Whether markers on these points could be told apart.
pub fn are_apart(points: &[DVec2], pixel: f64) -> bool {
    let length: f64 = points
        .windows(2)
        .map(|leg| leg[0].distance(leg[1]))
        .filter(|length| length.is_finite())
        .sum();
    points.len() <= 8 || length >= CROWDED * pixel * points.len() as f64
}

pub fn legs(node: &Node, drawing: &mut Drawing) {
    let (part, controls) = (&node.parts[0], node.parts[0].curve.controls());
    let closing = node.grips.first().filter(|_| part.curve.is_closed());
    drawing.add_path(Role::Leg, node.grips.iter().chain(closing).copied());
    // The legs to a point at infinity are parallel, and show as arrows.
    let length = 0.5 * part.frame().size();
    for leg in controls.windows(2).filter(|leg| leg[0].is_at_infinity() != leg[1].is_at_infinity())
    {
        let (from, direction) =
            if leg[0].is_at_infinity() { (leg[1], leg[0]) } else { (leg[0], leg[1]) };
        let tip = from.point() + direction.point().normalize_or_zero() * length;
        drawing.add(Role::Leg, Figure::Arrow([from.point(), tip]));
    }
}

pub fn pieces(part: &Part, view: &View, drawing: &mut Drawing) {
    let shows_points =
        are_apart(&part.spans.iter().flat_map(Span::points).collect::<Vec<_>>(), view.pixel());
    for (index, span) in part.spans.iter().enumerate() {
        let role = Role::Piece { odd: index % 2 == 1 };
        drawing.add_path(role, span.points());
        if shows_points {
            drawing.add_marks(role, span.points());
        }
    }
}

/// Nothing, where a negative weight or a point at infinity lets the curve leave its hull.
pub fn hull(role: Role, controls: impl Iterator<Item = Control<DVec2>>, drawing: &mut Drawing) {
    let controls: Vec<_> = controls.collect();
    if controls.iter().all(|control| control.weight() >= 0.0 && !control.is_at_infinity()) {
        drawing.add(role, Figure::Area(convex_hull(controls.iter().map(Control::point))));
    }
}

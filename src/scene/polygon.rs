//! The overlays made of control points: the polygon, the Bézier pieces and the convex hull.

use glam::DVec2;

use super::{Drawing, Figure, Node, Part, Role, View};
use crate::engine::curve::Control;
use crate::engine::hull::convex_hull;

/// Markers nearer together than this many pixels, on average, would only blot out the curve.
const CROWDED: f64 = 5.0;

/// The largest pixel at which markers on these points could be told apart.
pub fn coarsest_pixel(points: impl Iterator<Item = DVec2> + Clone) -> f64 {
    let legs = points.clone().zip(points.clone().skip(1)).map(|(from, to)| from.distance(to));
    match points.count() {
        0..=8 => f64::INFINITY,
        count => legs.filter(|length| length.is_finite()).sum::<f64>() / (CROWDED * count as f64),
    }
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
    let stretches = part.stretches_in(&view.region());
    let spans = stretches.iter().flat_map(|&(first, spans)| (first..).zip(spans));
    let points: Vec<_> = spans.clone().flat_map(|(_, span)| span.points()).collect();
    let shows_points = view.pixel() <= coarsest_pixel(points.iter().copied());
    for (index, span) in spans {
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

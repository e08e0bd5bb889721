//! The overlays made of control points: the polygon, the Bézier pieces and the convex hull.

use glam::DVec2;

use super::{Drawing, Figure, Part, Role, View};
use crate::engine::curve::{Control, Span};
use crate::engine::hull::convex_hull;

/// Markers nearer together than this many pixels, on average, would only blot out the curve.
const CROWDED: f64 = 5.0;

impl Part {
    /// Whether the view is near enough to tell the control points apart.
    pub fn shows_points(&self, pixel: f64) -> bool {
        let controls = self.curve.controls();
        let length: f64 =
            controls.windows(2).map(|leg| leg[0].point().distance(leg[1].point())).sum();
        controls.len() <= 8 || length >= CROWDED * pixel * controls.len() as f64
    }
}

/// Where a control point is. One at infinity is nowhere.
fn place(control: &Control<DVec2>) -> DVec2 {
    if control.is_at_infinity() { DVec2::NAN } else { control.point() }
}

pub fn legs(part: &Part, drawing: &mut Drawing) {
    let controls = part.curve.controls();
    let closing = controls.first().filter(|_| part.curve.is_closed());
    drawing.add_path(Role::Leg, controls.iter().chain(closing).map(place));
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

pub fn points(part: &Part, view: &View, drawing: &mut Drawing) {
    if part.shows_points(view.pixel()) {
        let joints = part.spans.iter().skip(usize::from(!part.curve.is_closed()));
        drawing.add_marks(Role::Joint, joints.map(Span::start));
        drawing.add_marks(Role::ControlPoint, part.curve.controls().iter().map(place));
    }
}

pub fn pieces(part: &Part, view: &View, drawing: &mut Drawing) {
    let shows_points = part.shows_points(view.pixel());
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

//! De Casteljau's and de Boor's constructions, as traced by the engine's own algorithms.

use glam::{DVec2, DVec3};

use super::{Drawing, Overlay, Part, Role, Settings, View};
use crate::engine::vector::Point;

/// The two curves that `t` cuts its span into, and a Bézier curve's way out to a `t` past its ends.
pub fn halves(part: &Part, t: f64, view: &View, drawing: &mut Drawing) {
    let (span, u) = part.spans.locate(t);
    if (0.0..=1.0).contains(&u) {
        for (half, second) in span.split(u).into_iter().zip([false, true]) {
            drawing.add_curve(Role::Half { second }, &[half], view);
        }
    } else {
        let beyond = if u < 0.0 { span.segment(u, 0.0) } else { span.segment(1.0, u) };
        drawing.add_curve(Role::Extension, &[beyond], view);
    }
}

pub fn levels(part: &Part, t: f64, settings: &Settings, drawing: &mut Drawing) {
    let curve = &part.curve;
    let mut levels: Vec<Vec<DVec3>> = Vec::new();
    if settings.de_boor {
        let span = curve.knots().span_at(t);
        levels.push(curve.controls_of(span).map(|control| control.homogeneous()).collect());
        curve.de_boor(span, &vec![t; curve.degree()], |level| levels.push(level.to_vec()));
    } else {
        let (span, u) = part.spans.locate(t);
        levels.push(span.net.coefficients().to_vec());
        span.net.split_observed(u, |level| levels.push(level.to_vec()));
    }
    // The last level is the bead.
    levels.pop();
    let first_is_shown =
        settings.shows(Overlay::Polygon) && (settings.de_boor || curve.is_bezier());
    for (depth, level) in levels.iter().enumerate().skip(usize::from(first_is_shown)) {
        let role = Role::Level(depth as f32 / (levels.len() - 1).max(1) as f32);
        let points = level.iter().map(|&homogeneous| DVec2::project(homogeneous));
        drawing.add_path(role, points.clone());
        drawing.add_marks(role, points);
    }
}

//! Chapter 2: Bézier curves.

mod construction;
mod derivatives;
mod rational;
mod shape;

use crate::lessons::board::*;

pub const FIGURES: &[Entry] = &[
    ("centre-of-mass", shape::centre_of_mass),
    ("de-casteljau", construction::de_casteljau),
    ("repeated-subdivision", construction::subdivision),
    ("degree-elevation", construction::elevation),
    ("convex-hull", shape::hull),
    ("curve-distance", shape::distance),
    ("hodograph", derivatives::hodograph),
    ("space-curve", construction::in_space),
    ("weights", rational::weights),
    ("rational-projection", rational::projection),
    ("end-curvature", derivatives::end_curvature),
    ("continuity", derivatives::continuity),
    ("circular-arcs", rational::arcs),
    ("reparametrization", rational::reparametrization),
    ("explicit-bezier", shape::explicit),
];

/// The cubic that most figures start with.
const ARCH: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 4.0], [6.0, 5.0], [8.0, 0.5]];

/// The control polygon of a curve that the engine made.
fn control_polygon(sheet: &mut Sheet, span: &Span<DVec2>, ink: Ink) {
    sheet.polyline(span.points(), ink.thin());
    // Many dots of the usual size would merge into a band.
    let weight = if span.degree() > 16 || span.width() < 0.1 { 0.2 } else { 1.0 };
    sheet.dots(span.points(), Style { weight, ..ink.into() });
}

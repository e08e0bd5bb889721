//! The figures: one module for each chapter, with its texts in `assets/lessons`.

// What several chapters share.
mod exact;
mod graphs;

mod approximation;
mod bezier;
mod blending;
mod bsplines;
mod deformation;
mod differencing;
mod evaluation;
mod genus;
mod implicitization;
mod interpolation;
mod intersection;
mod intervals;
mod moving_lines;
mod offsets;
mod roots;
mod rounding;
mod surfaces;
mod vectors;

use super::board::Entry;
use crate::engine::polynomial::Bernstein;
use crate::engine::vector::Vector;

/// The figures and the text of each chapter.
pub const CHAPTERS: [(&[Entry], &str); 18] = [
    (vectors::FIGURES, include_str!("../../../assets/lessons/01-vectors.md")),
    (bezier::FIGURES, include_str!("../../../assets/lessons/02-bezier.md")),
    (evaluation::FIGURES, include_str!("../../../assets/lessons/03-evaluation.md")),
    (differencing::FIGURES, include_str!("../../../assets/lessons/04-differencing.md")),
    (blending::FIGURES, include_str!("../../../assets/lessons/05-blending.md")),
    (bsplines::FIGURES, include_str!("../../../assets/lessons/06-bsplines.md")),
    (intersection::FIGURES, include_str!("../../../assets/lessons/07-intersection.md")),
    (offsets::FIGURES, include_str!("../../../assets/lessons/08-offsets.md")),
    (roots::FIGURES, include_str!("../../../assets/lessons/09-roots.md")),
    (interpolation::FIGURES, include_str!("../../../assets/lessons/10-interpolation.md")),
    (approximation::FIGURES, include_str!("../../../assets/lessons/11-approximation.md")),
    (intervals::FIGURES, include_str!("../../../assets/lessons/12-intervals.md")),
    (rounding::FIGURES, include_str!("../../../assets/lessons/13-rounding.md")),
    (deformation::FIGURES, include_str!("../../../assets/lessons/14-deformation.md")),
    (surfaces::FIGURES, include_str!("../../../assets/lessons/15-surfaces.md")),
    (implicitization::FIGURES, include_str!("../../../assets/lessons/16-implicitization.md")),
    (moving_lines::FIGURES, include_str!("../../../assets/lessons/17-moving-lines.md")),
    (genus::FIGURES, include_str!("../../../assets/lessons/18-genus.md")),
];

/// De Casteljau's triangle, without the control points themselves.
fn levels<V: Vector>(polynomial: &Bernstein<V>, t: f64) -> Vec<Vec<V>> {
    let mut levels = Vec::new();
    polynomial.split_observed(t, |level| levels.push(level.to_vec()));
    levels
}

//! From curves to control nets: what every way of building shares.

use glam::DVec3;

use super::BuildError;
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Control, Curve, CurveError, Knots};
use crate::engine::surface::{Direction, Surface};

/// A built surface is rebuilt in every frame of a drag, which a larger net would stall.
pub const MOST_CONTROLS: usize = 250_000;

/// The relative error that a few transforms and changes of knots leave in a control point.
const ROUNDING: f64 = 256.0 * f64::EPSILON;

/// A net that encloses less than this share of the cube of its size is flat, and has no outside.
const FLAT: f64 = 1e-9;

pub type Row = Vec<Control<DVec3>>;

/// Points of this box that are nearer to each other differ only by rounding.
pub fn noise(bounds: Bounds<DVec3>) -> f64 {
    ROUNDING * bounds.magnitude()
}

pub fn is_point(curve: &Curve<DVec3>) -> bool {
    let bounds = curve.control_bounds();
    bounds.size() <= noise(bounds)
}

pub fn check_size(rows: usize, columns: usize) -> Result<(), BuildError> {
    let fits = rows.saturating_mul(columns) <= MOST_CONTROLS;
    if fits { Ok(()) } else { Err(BuildError::TooLarge(MOST_CONTROLS)) }
}

/// The same shape with positive weights and Bézier ends. A closed curve opens at its seam.
pub fn opened(curve: &Curve<DVec3>) -> Result<Curve<DVec3>, CurveError> {
    if curve.is_closed() { Ok(curve.split(0.0)?.remove(0)) } else { curve.to_bspline()?.clamped() }
}

/// The same shape with positive weights and open knots. A closed curve repeats the control points
/// around its seam, so the seam stays smooth for as long as they move together.
pub fn unrolled(curve: &Curve<DVec3>) -> Result<Curve<DVec3>, CurveError> {
    let (knots, degree) = (curve.knots(), curve.degree());
    if !curve.is_closed() {
        return curve.to_bspline();
    } else if knots.breaks()[0].multiplicity >= degree {
        return opened(curve);
    }
    let [start, end] = curve.domain();
    let (first, last) = (knots.span_at(start), knots.span_before(end) + degree as isize);
    let controls = (first..=last).map(|slot| curve.controls()[knots.control_in(slot)]);
    let values = (first + 1 - degree as isize..=last).map(|i| knots.knot(i));
    Curve::spline(controls.collect(), Knots::open(degree, values.collect())?)
}

/// The Greville abscissae: the parameter at which each control point has about the most say.
pub fn abscissae(knots: &Knots) -> Vec<f64> {
    let mean = |label: &[f64]| {
        label[0] + label.iter().map(|t| t - label[0]).sum::<f64>() / label.len() as f64
    };
    knots.values().windows(knots.degree()).map(mean).collect()
}

impl Surface {
    /// The surface that each control point of an open curve traces, along a path on these knots.
    pub(super) fn traced(
        curve: &Curve<DVec3>,
        knots: Knots,
        path: impl Fn(DVec3) -> Row,
    ) -> Result<Self, BuildError> {
        check_size(curve.controls().len(), knots.control_count())?;
        let row = |own: &Control<DVec3>| {
            let weight = own.weight;
            path(own.point).into_iter().map(move |c| Control::weighted(c.point, c.weight * weight))
        };
        let controls = curve.controls().iter().flat_map(row).collect();
        Ok(Self::new(controls, [curve.knots().clone(), knots])?)
    }

    /// Reverses one parameter, if that turns the normal away from what the control net encloses.
    pub(super) fn facing_out(self, reversible: Direction) -> Result<Self, BuildError> {
        let bounds = Bounds::of(self.controls().iter().map(|control| control.point));
        let at = |i, j| self.controls()[self.index_of([i, j])].point - bounds.centre();
        let cone = |(i, j): (usize, usize)| {
            let [a, b, c, d] = [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
            (a + b + c + d).dot((c - a).cross(d - b)) / 24.0
        };
        let [rows, columns] = self.counts();
        let faces = (0..rows - 1).flat_map(|i| (0..columns - 1).map(move |j| (i, j)));
        if faces.map(cone).sum::<f64>() < -FLAT * bounds.size().powi(3) {
            return Ok(self.along(reversible, Curve::reverse)?);
        }
        Ok(self)
    }
}

//! From curves to control nets: what every way of building shares.

use glam::DVec3;

use super::BuildError;
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Control, Curve, CurveError, Knots};
use crate::engine::surface::{Direction, Surface};

/// A built surface is rebuilt in every frame of a drag, which a larger net would stall.
const MOST_CONTROLS: usize = 250_000;

/// The relative error that a few transforms and changes of knots leave in a control point.
const ROUNDING: f64 = 256.0 * f64::EPSILON;

/// A net that encloses less than this share of the cube of its size is flat, and has no outside.
const FLAT: f64 = 1e-9;
/// A computed weight below this share of the given ones throws its point far out.
pub const LEAST_WEIGHT_SHARE: f64 = 0.25;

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

/// As [`opened`], but a closed curve repeats the control points around its seam, so the seam stays
/// smooth for as long as they move together.
pub fn unrolled(curve: &Curve<DVec3>) -> Result<Curve<DVec3>, CurveError> {
    let (knots, degree) = (curve.knots(), curve.degree());
    if !curve.is_closed() || knots.breaks()[0].multiplicity >= degree {
        return opened(curve);
    }
    let [start, end] = curve.domain();
    let (first, last) = (knots.span_at(start), knots.span_before(end) + degree as isize);
    let controls = (first..=last).map(|slot| curve.controls()[knots.control_in(slot)]);
    let values = (first + 1 - degree as isize..=last).map(|i| knots.knot(i));
    Curve::spline(controls.collect(), Knots::open(degree, values.collect())?)
}

/// The outer control points, which are the ends of an [`opened`] curve.
pub fn ends(curve: &Curve<DVec3>) -> [DVec3; 2] {
    [0, curve.controls().len() - 1].map(|index| curve.controls()[index].point)
}

pub fn ends_touch(curve: &Curve<DVec3>) -> bool {
    let [start, end] = ends(curve);
    start.distance(end) <= noise(curve.control_bounds())
}

/// The curve with positive weights, and closed if its ends touch.
pub fn looped(curve: &Curve<DVec3>) -> Result<Curve<DVec3>, CurveError> {
    if curve.is_closed() {
        return Ok(curve.clone());
    }
    let open = opened(curve)?;
    if ends_touch(&open) && !is_point(&open) { Curve::spliced(&[open], true) } else { Ok(open) }
}

/// The Greville abscissae: the parameter at which each control point has about the most say.
pub fn abscissae(knots: &Knots) -> Vec<f64> {
    (0..knots.control_count()).map(|control| knots.greville(control)).collect()
}

impl Surface {
    /// The surface that each control point of an open curve traces along a path. The paths have to
    /// have the same knots, and may be closed.
    pub(super) fn traced(
        curve: &Curve<DVec3>,
        knots: &Knots,
        path: impl Fn(DVec3) -> Row,
    ) -> Result<Self, BuildError> {
        check_size(curve.controls().len(), knots.control_count())?;
        let row = |own: &Control<DVec3>| {
            let weighted = |c: Control<DVec3>| Control::weighted(c.point, c.weight * own.weight);
            path(own.point).into_iter().map(weighted).collect()
        };
        Self::of_rows(curve.controls().iter().map(row), [curve.knots(), knots])
    }

    /// The surface with these rows along v. Closed knots are unrolled.
    pub(super) fn of_rows(
        rows: impl IntoIterator<Item = Row>,
        [along_u, along_v]: [&Knots; 2],
    ) -> Result<Self, BuildError> {
        let open = |row: Row, knots: &Knots| {
            let curve = Curve::spline(row, knots.clone())?;
            if knots.is_closed() { unrolled(&curve) } else { Ok(curve) }
        };
        let rows: Vec<_> =
            rows.into_iter().map(|row| open(row, along_v)).collect::<Result<_, _>>()?;
        let along_v = rows[0].knots();
        if along_u.is_closed() {
            let column = |j: usize| rows.iter().map(|row| row.controls()[j]).collect();
            let columns: Vec<Row> = (0..along_v.control_count()).map(column).collect();
            return Ok(Self::of_rows(columns, [along_v, along_u])?.transposed()?);
        }
        let controls = rows.iter().flat_map(Curve::controls).copied().collect();
        Ok(Self::new(controls, [along_u.clone(), along_v.clone()])?)
    }

    pub(super) fn net_bounds(&self) -> Bounds<DVec3> {
        Bounds::of(self.controls().iter().map(|control| control.point))
    }

    /// Makes the points of a pole or a seam equal again, where they differ by less than `noise`.
    pub(super) fn welded(&self, noise: f64) -> Result<Self, BuildError> {
        let mut controls = self.controls().to_vec();
        let mut weld = |pairs: Vec<(usize, usize)>| {
            if pairs.iter().all(|&(a, b)| controls[a].point.distance(controls[b].point) <= noise) {
                pairs.iter().for_each(|&(a, b)| controls[b].point = controls[a].point);
            }
        };
        let borders = Direction::BOTH.map(|along| {
            let last = self.knots(along.other()).control_count() - 1;
            [0, last].map(|row| self.row(along, row).collect::<Vec<_>>())
        });
        for row in borders.iter().flatten() {
            weld(row.iter().map(|&index| (row[0], index)).collect());
        }
        for [first, last] in borders {
            weld(first.into_iter().zip(last).collect());
        }
        Ok(self.with_controls(controls)?)
    }

    /// Reverses one parameter, if that turns the normal away from what the control net encloses.
    pub(super) fn facing_out(self, reversible: Direction) -> Result<Self, BuildError> {
        let bounds = self.net_bounds();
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

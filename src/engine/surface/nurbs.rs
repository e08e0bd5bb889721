//! What a tensor-product surface is, and what makes one well formed.

use std::fmt;

use glam::{DVec2, DVec3, DVec4};

use super::{Patch, SurfaceError, SurfaceSample};
use crate::engine::curve::limits::{LARGEST_NUMBER, SMALLEST_WEIGHT, check_count};
use crate::engine::curve::{Control, CurveError, Knots};

/// One of a surface's two parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// The first, which changes from row to row of the control points.
    U,
    /// The second, which changes along a row.
    V,
}

impl Direction {
    pub(crate) const BOTH: [Self; 2] = [Self::U, Self::V];

    pub(crate) fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(["u", "v"][*self as usize])
    }
}

/// A tensor-product Bézier patch or B-spline surface, polynomial or rational.
///
/// ```
/// use loftsman::{DVec2, DVec3, Surface};
///
/// let corner = |x: f64, y: f64| DVec3::new(x, y, x * y);
/// let rows = [-1.0, 1.0].map(|x| vec![corner(x, -1.0), corner(x, 1.0)]);
/// let saddle = Surface::bezier(&rows)?.sample(DVec2::splat(0.5))?;
/// assert_eq!(saddle.bending.map(|bending| bending.gaussian), Some(-1.0));
/// # Ok::<(), loftsman::SurfaceError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Surface {
    /// Row by row: `[i][j]`, with `i` along u and `j` along v.
    controls: Vec<Control<DVec3>>,
    knots: [Knots; 2],
}

impl Surface {
    /// A polynomial Bézier patch over `[0, 1]²`. `points[i][j]` has `i` along u and `j` along v.
    pub fn bezier(points: &[Vec<DVec3>]) -> Result<Self, SurfaceError> {
        let knots = |direction: Direction, found: usize| {
            let knots = match found {
                0 | 1 => Err(CurveError::TooFewPoints { found, needed: 2 }),
                _ => Knots::clamped(found - 1, found),
            };
            knots.map_err(|cause| SurfaceError::Along(direction, cause))
        };
        let columns = points.first().map_or(0, Vec::len);
        Self::bspline(points, [knots(Direction::U, points.len())?, knots(Direction::V, columns)?])
    }

    /// A polynomial B-spline surface, with open knots along u and along v.
    pub fn bspline(points: &[Vec<DVec3>], knots: [Knots; 2]) -> Result<Self, SurfaceError> {
        check_rows(points, knots.each_ref().map(Knots::control_count))?;
        Self::new(points.iter().flatten().copied().map(Control::plain).collect(), knots)
    }

    /// The same control points with these weights, which have to be positive.
    pub fn with_weights(&self, weights: &[Vec<f64>]) -> Result<Self, SurfaceError> {
        check_rows(weights, self.counts())?;
        let weighted = self.controls.iter().zip(weights.iter().flatten());
        self.with_controls(
            weighted.map(|(c, &weight)| Control::weighted(c.point, weight)).collect(),
        )
    }

    pub(crate) fn new(
        controls: Vec<Control<DVec3>>,
        knots: [Knots; 2],
    ) -> Result<Self, SurfaceError> {
        if knots.iter().any(Knots::is_closed) {
            return Err(SurfaceError::ClosedKnots);
        }
        let surface = Self { controls, knots };
        let [rows, columns] = surface.counts();
        check_count("control points", surface.controls.len(), rows * columns)?;
        check_controls(&surface.controls, |index| surface.place_of(index))?;
        // Only a knot that is repeated past the degree can leave a gap, and a curve knows of those.
        for direction in Direction::BOTH {
            let knots = surface.knots(direction);
            if knots.values().windows(knots.degree() + 1).any(|run| run[0] == run[knots.degree()]) {
                surface.curves(direction)?;
            }
        }
        Ok(surface)
    }

    pub(crate) fn with_controls(
        &self,
        controls: Vec<Control<DVec3>>,
    ) -> Result<Self, SurfaceError> {
        Self::new(controls, self.knots.clone())
    }

    /// The same control points on other knots.
    pub(crate) fn with_knots(&self, along: Direction, knots: Knots) -> Result<Self, SurfaceError> {
        let mut both = self.knots.clone();
        both[along as usize] = knots;
        Self::new(self.controls.clone(), both)
    }

    /// The control points, row by row: point `[i][j]` is at `i · counts[1] + j`.
    pub fn controls(&self) -> &[Control<DVec3>] {
        &self.controls
    }

    /// The number of control points along u and along v.
    pub fn counts(&self) -> [usize; 2] {
        self.knots.each_ref().map(Knots::control_count)
    }

    /// The degree, the knots and the domain of one parameter.
    pub fn knots(&self, along: Direction) -> &Knots {
        &self.knots[along as usize]
    }

    pub(crate) fn degree(&self) -> [usize; 2] {
        self.knots.each_ref().map(Knots::degree)
    }

    pub(crate) fn domain(&self) -> [[f64; 2]; 2] {
        self.knots.each_ref().map(Knots::domain)
    }

    pub(crate) fn index_of(&self, [i, j]: [usize; 2]) -> usize {
        i * self.knots[1].control_count() + j
    }

    pub(crate) fn place_of(&self, index: usize) -> [usize; 2] {
        let columns = self.knots[1].control_count();
        [index / columns, index % columns]
    }

    /// Whether it is a single patch whose corners are control points.
    pub(crate) fn is_bezier(&self) -> bool {
        self.knots.iter().all(Knots::is_bezier)
    }

    /// The point at (u, v), with its normal and curvatures. At a knot, the patch that starts there
    /// is taken.
    pub fn sample(&self, at: DVec2) -> Result<SurfaceSample, SurfaceError> {
        let inside = |direction: Direction| {
            let inside = self.knots(direction).in_domain(at[direction as usize]);
            inside.map_err(|cause| SurfaceError::Along(direction, cause))
        };
        let at = DVec2::new(inside(Direction::U)?, inside(Direction::V)?);
        let patch = self.patch([0, 1].map(|axis| self.knots[axis].span_at(at[axis])));
        Ok(patch.sample(patch.local(at)))
    }

    /// The pairs of spans that have an area, with v running fastest.
    pub(crate) fn spans(&self) -> impl Iterator<Item = [isize; 2]> {
        let columns: Vec<isize> = self.knots[1].spans().collect();
        self.knots[0].spans().flat_map(move |i| columns.clone().into_iter().map(move |j| [i, j]))
    }

    /// Bézier extraction of one patch: that of a curve, along v and then along u.
    pub(crate) fn patch(&self, spans: [isize; 2]) -> Patch {
        let ([p, q], [i, j]) = (self.degree(), spans.map(|span| span as usize));
        let domain = [0, 1].map(|axis| self.knots[axis].span_domain(spans[axis]));
        if [p, q] == [3, 3] {
            // The same steps as below, on arrays.
            let [along_u, along_v] =
                [0, 1].map(|axis| self.knots[axis].extraction::<4>(spans[axis]));
            let mut net = [[DVec4::ZERO; 4]; 4];
            for (row, i) in net.iter_mut().zip(i..) {
                let controls = &self.controls[self.index_of([i, j])..][..4];
                *row = along_v.net(std::array::from_fn(|k| controls[k].homogeneous()));
            }
            let [first, second, third, fourth] = &mut net;
            for (((a, b), c), d) in first.iter_mut().zip(second).zip(third).zip(fourth) {
                [*a, *b, *c, *d] = along_u.net([*a, *b, *c, *d]);
            }
            return Patch::new([p, q], net.as_flattened().to_vec(), domain);
        }
        let mut net: Vec<DVec4> = Vec::with_capacity((p + 1) * (q + 1));
        for row in i..=i + p {
            let controls = &self.controls[self.index_of([row, j])..][..=q];
            net.extend(
                self.knots[1].bezier_net(spans[1], controls.iter().map(Control::homogeneous)),
            );
        }
        for column in 0..=q {
            let controls = net[column..].iter().step_by(q + 1).copied();
            let extracted = self.knots[0].bezier_net(spans[0], controls);
            net[column..]
                .iter_mut()
                .step_by(q + 1)
                .zip(extracted)
                .for_each(|(old, new)| *old = new);
        }
        Patch::new([p, q], net, domain)
    }
}

fn check_rows<T>(rows: &[Vec<T>], [count, needed]: [usize; 2]) -> Result<(), SurfaceError> {
    check_count("rows", rows.len(), count)?;
    match rows.iter().position(|row| row.len() != needed) {
        Some(row) => Err(SurfaceError::Row { row, found: rows[row].len(), needed }),
        None => Ok(()),
    }
}

/// Finite points and positive weights. `place` names a control point in the message.
pub(super) fn check_controls(
    controls: &[Control<DVec3>],
    place: impl Fn(usize) -> [usize; 2],
) -> Result<(), SurfaceError> {
    for (index, control) in controls.iter().enumerate() {
        if !control.point.abs().cmple(DVec3::splat(LARGEST_NUMBER)).all() {
            return Err(SurfaceError::Point(place(index)));
        }
        if !(SMALLEST_WEIGHT..=LARGEST_NUMBER).contains(&control.mass()) {
            return Err(SurfaceError::Weight(place(index)));
        }
    }
    Ok(())
}

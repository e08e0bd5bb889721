//! Edits that take freedom away: exact where the shape allows, and otherwise by least squares.

use crate::engine::curve::{Control, Curve, CurveError, Knots};
use crate::engine::least_squares::LeastSquares;
use crate::engine::vector::{Point, Vector};

/// The deviation is the largest of this many samples for each degree of each span.
const SAMPLES_PER_DEGREE: usize = 32;

impl<P: Point> Curve<P> {
    /// Takes out the inner knot nearest to `t`, once. Returns the curve and how far it moved.
    ///
    /// If the curve is smooth enough there, the shape stays. Otherwise the control points around
    /// the knot are fitted by least squares. The distance is the largest between points of equal
    /// parameter, which bounds the distance between the shapes.
    pub fn remove_knot(&self, t: f64) -> Result<(Self, f64), CurveError> {
        if !t.is_finite() {
            return Err(CurveError::OutsideDomain { t, domain: self.domain() });
        }
        let knots = self.knots();
        let breaks = knots.breaks();
        let removable = if self.is_closed() { &breaks[..] } else { &breaks[1..breaks.len() - 1] };
        let nearest = removable.iter().min_by(|a, b| (a.t - t).abs().total_cmp(&(b.t - t).abs()));
        let knot = nearest.ok_or(CurveError::NoInnerKnot)?;
        let mut values = knots.values().to_vec();
        if !self.domain().contains(&knot.t) {
            values.remove(values.partition_point(|&value| value < knot.t));
        } else if knot.multiplicity > 1 {
            values.remove(if values[0] == values[1] { 0 } else { values.len() - 1 });
        } else {
            // A closed curve starts at a knot, so without this one it has to start at the next.
            let moved = self.with_seam_at(1)?;
            return moved.without_knot_at_seam();
        }
        self.fitted_on(knots.respaced(self.degree(), values)?)
    }

    /// The closed curve that starts `spans` spans later.
    pub(crate) fn with_seam_at(&self, spans: usize) -> Result<Self, CurveError> {
        let (mut controls, mut intervals) = (self.controls().to_vec(), self.knots().intervals());
        controls.rotate_left(spans % intervals.len());
        intervals.rotate_left(spans % controls.len());
        self.rebuilt(controls, Knots::closed(self.degree(), intervals)?)
    }

    /// Removes the last knot before the seam.
    fn without_knot_at_seam(&self) -> Result<(Self, f64), CurveError> {
        let mut values = self.knots().values().to_vec();
        values.remove(values.len() - 2);
        self.fitted_on(self.knots().respaced(self.degree(), values)?)
    }

    /// The Bézier curve of a lower degree that has the same ends and is nearest in between.
    pub(crate) fn lowered_to(&self, degree: usize) -> Result<Self, CurveError> {
        self.spans().positive()?;
        Ok(self.fitted_on(Knots::clamped_around(degree, self.domain(), [])?)?.0)
    }

    /// Control points whose labels survive stay. The others are fitted: weights first, so that
    /// the points can then be fitted to true distances.
    fn fitted_on(&self, knots: Knots) -> Result<(Self, f64), CurveError> {
        let kept: Vec<_> =
            (0..knots.control_count()).map(|index| self.surviving(&knots, index)).collect();
        let places = self.places_changed_by(&knots, &kept, 2 * (self.degree() + 1));
        let targets: Vec<(P, f64)> =
            places.iter().map(|&t| P::unpack(self.homogeneous_at(t))).collect();
        let bases = |weights: &[f64]| -> Vec<_> {
            places
                .iter()
                .map(|&t| knots.rational_basis(knots.span_at(t), t, |index| weights[index]))
                .collect()
        };

        let kept_weights: Vec<_> = kept.iter().map(|control| control.map(|c| c.weight)).collect();
        let mut weights = vec![1.0; kept.len()];
        if self.is_rational() {
            weights = solve(&kept_weights, &bases(&weights), targets.iter().map(|target| target.1));
            let lightest = self
                .controls()
                .iter()
                .map(|c| c.weight.abs())
                .filter(|&w| w > 0.0)
                .fold(f64::MAX, f64::min);
            weights
                .iter_mut()
                .filter(|weight| **weight <= 0.0)
                .for_each(|weight| *weight = lightest);
        }

        let kept_points: Vec<_> = kept.iter().map(|control| control.map(|c| c.point)).collect();
        let points = solve(
            &kept_points,
            &bases(&weights),
            targets.iter().map(|&(weighted, w)| weighted / w),
        );

        let dense = self.places_changed_by(&knots, &kept, SAMPLES_PER_DEGREE * self.degree());
        let controls =
            points.into_iter().zip(weights).map(|(point, w)| Control::weighted(point, w));
        let fitted = self.rebuilt(controls.collect(), knots.settled())?;
        let moved = |&t: &f64| {
            (P::project(fitted.homogeneous_at(t)) - P::project(self.homogeneous_at(t))).norm()
        };
        let deviation = dense.iter().map(moved).fold(0.0, f64::max);
        Ok((fitted, deviation))
    }

    fn surviving(&self, knots: &Knots, index: usize) -> Option<Control<P>> {
        let slot = knots.slot_of(index);
        let label = knots.label(slot);
        if label.len() == self.degree() {
            return self.control_labelled(&label, self.span_for(&label, knots.knot(slot + 1)));
        }
        // At another degree only the two ends keep their meaning.
        label.iter().all(|&t| t == label[0]).then(|| {
            let (weighted, weight) = P::unpack(self.homogeneous_at(label[0]));
            Control::weighted(weighted / weight, weight)
        })
    }

    /// Parameters on every span of this curve that may move when it is put on other knots.
    fn places_changed_by(
        &self,
        knots: &Knots,
        kept: &[Option<Control<P>>],
        per_span: usize,
    ) -> Vec<f64> {
        let changes = |&[start, _]: &[f64; 2]| {
            let span = knots.span_at(start);
            let (own, degree) = (self.knots().span_at(start), knots.degree() as isize);
            // At a knot of full multiplicity every label survives, but the spans trade points.
            knots.degree() != self.degree()
                || (1 - degree..=degree).any(|i| knots.knot(span + i) != self.knots().knot(own + i))
                || (span..=span + degree).any(|slot| kept[knots.control_in(slot)].is_none())
        };
        let changed =
            self.knots().spans().map(|span| self.knots().span_domain(span)).filter(changes);
        changed
            .flat_map(|[start, end]| {
                (0..per_span).map(move |i| start.mix(end, i as f64 / per_span as f64))
            })
            .collect()
    }
}

/// Fills the holes in `known` so that each basis blends the values as near its target as can be.
fn solve<V: Vector>(
    known: &[Option<V>],
    bases: &[Vec<(usize, f64)>],
    targets: impl Iterator<Item = V>,
) -> Vec<V> {
    let holes: Vec<usize> = (0..known.len()).filter(|&index| known[index].is_none()).collect();
    let mut system = LeastSquares::new(holes.len());
    for (basis, mut target) in bases.iter().zip(targets) {
        let mut row = vec![0.0; holes.len()];
        for &(index, value) in basis {
            match known[index] {
                Some(fixed) => target = target - fixed * value,
                None => row[holes.partition_point(|&hole| hole < index)] += value,
            }
        }
        system.add(0, &row, target);
    }
    let mut fitted = system.solve().into_iter();
    known.iter().filter_map(|value| value.or_else(|| fitted.next())).collect()
}

//! The links from live objects to their inputs have to end. Neither they nor high degrees may
//! multiply a small file into more than memory holds. All is checked without computing a result.

use std::sync::Arc;

use super::limits::{PIECE_POINTS, POINTS};
use super::{Built, Cause, Derived, Document, Object, ObjectError, Shape};
use crate::engine::curve::Knots;
use crate::engine::surface::{AnySurface, Direction};

/// How many live objects may follow from one another in a row.
pub const LONGEST_CHAIN: usize = 32;

/// The control points of a G2 blend, and of a full circle.
const IN_A_BLEND: usize = 6;
const IN_A_CIRCLE: usize = 9;

#[derive(Clone, Copy)]
struct Measure {
    /// The longest chain of inputs behind an object.
    depth: usize,
    /// Of its result.
    points: usize,
}

struct Survey<'a> {
    document: &'a Document,
    /// By position.
    measures: Vec<Option<Measure>>,
    live_points: usize,
}

impl Document {
    pub(super) fn check_links(&self) -> Result<(), ObjectError> {
        self.check_pieces()?;
        let count = self.objects().len();
        let mut survey = Survey { document: self, measures: vec![None; count], live_points: 0 };
        (0..count).try_for_each(|position| survey.measure(position, 0).map(drop))
    }

    /// At a high degree, each further control point adds a whole piece.
    fn check_pieces(&self) -> Result<(), ObjectError> {
        let mut points = 0_usize;
        for object in self.objects() {
            points = points.saturating_add(high_degree_points(&object.shape));
            if points > PIECE_POINTS {
                return Err(Cause::TooManyPieces.of(&object.id));
            }
        }
        Ok(())
    }

    /// Whether an object may have gained control points. A drag gains none, and skips the check.
    pub(super) fn may_have_grown_from(&self, before: &Self) -> bool {
        let has_grown = |(now, before): (&Arc<Object>, &Arc<Object>)| {
            !Arc::ptr_eq(now, before) && own_points(&now.shape) > own_points(&before.shape)
        };
        !self.has_order_of(before) || self.objects().iter().zip(before.objects()).any(has_grown)
    }
}

impl Survey<'_> {
    /// `above` objects follow from this one in a row.
    fn measure(&mut self, position: usize, above: usize) -> Result<Measure, ObjectError> {
        let (object, known) = (&self.document.objects()[position], self.measures[position]);
        if above + known.map_or(0, |known| known.depth) > LONGEST_CHAIN {
            return Err(Cause::Circular.of(&object.id));
        }
        if let Some(known) = known {
            return Ok(known);
        }
        let (mut depth, mut inputs) = (0, Vec::new());
        for input in object.inputs() {
            let missing = || Cause::MissingInput(input.clone()).of(&object.id);
            let input =
                self.measure(self.document.position(input).ok_or_else(missing)?, above + 1)?;
            depth = depth.max(1 + input.depth);
            inputs.push(input.points);
        }
        let points = result_points(&object.shape, &inputs);
        if !inputs.is_empty() {
            // Computing it copies its inputs, however small the result.
            self.live_points = self.live_points.saturating_add(points.max(sum(&inputs)));
            if self.live_points > POINTS.most {
                return Err(Cause::TooMuchLive.of(&object.id));
            }
        }
        Ok(*self.measures[position].insert(Measure { depth, points }))
    }
}

/// The control points of its Bézier pieces. Up to cubics, the limit on values bounds those.
fn high_degree_points(shape: &Shape) -> usize {
    let along = |knots: &Knots| knots.spans().count() * (knots.degree() + 1);
    let is_high = |knots: &Knots| knots.degree() > 3;
    match shape {
        Shape::Curve(curve) if is_high(curve.knots()) => along(curve.knots()),
        Shape::Surface(AnySurface::Tensor(surface)) => {
            let [u, v] = Direction::BOTH.map(|direction| surface.knots(direction));
            if is_high(u) || is_high(v) { along(u).saturating_mul(along(v)) } else { 0 }
        }
        _ => 0,
    }
}

fn own_points(shape: &Shape) -> usize {
    match shape {
        Shape::Curve(curve) => curve.knots().control_count(),
        Shape::Surface(surface) => surface.controls().len(),
        Shape::Derived(Derived::Through(through)) => through.points.len(),
        _ => 0,
    }
}

/// Before any are added to keep a tolerance, or to give curves the same knots.
fn result_points(shape: &Shape, inputs: &[usize]) -> usize {
    let (Shape::Derived(derived), [first, others @ ..]) = (shape, inputs) else {
        return own_points(shape);
    };
    match derived {
        Derived::Blend(_) => IN_A_BLEND,
        Derived::Built(Built::Extruded { .. }) => first.saturating_mul(2),
        Derived::Built(Built::Revolved { .. }) => first.saturating_mul(IN_A_CIRCLE),
        Derived::Built(Built::Swept { .. }) => first.saturating_mul(sum(others)),
        Derived::Built(Built::Coons { .. }) => (sum(inputs) / 4).saturating_pow(2),
        _ => sum(inputs),
    }
}

fn sum(counts: &[usize]) -> usize {
    counts.iter().fold(0, |sum, &count| sum.saturating_add(count))
}

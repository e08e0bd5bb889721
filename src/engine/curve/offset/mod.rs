//! Offsets: the curve at a fixed distance from a plane curve.
//!
//! The offset `C + d·N` has a square root in its normal, so it is seldom a spline. But it is easy
//! to evaluate, and everything is decided on that exact form. Splines come last.
//!
//! 1. [`part`] cuts the curve where it stops, so that each part has a normal everywhere.
//! 2. [`stretch`] lists the smooth stretches of the offset, between its [`cusps`] and [`corner`]s.
//! 3. [`fit`] follows each stretch with Bézier [`piece`]s, and [`division`] says where to cut. A
//!    [`candidate`] is improved and measured against a [`survey`] of the stretch, in [`cubic`].
//! 4. [`trim`] keeps the ranges that have their [`clearance`], and [`link`] puts them in chains.
//! 5. [`weld`] makes one B-spline of each chain.
//!
//! A first reading can pass over [`plain`], [`batch`] and whatever takes a `Plain`. They do the
//! same work for polynomials up to degree three, four numbers at a time, and are kept for their
//! speed.

mod batch;
mod border;
mod bracket;
mod candidate;
mod carve;
mod clearance;
mod corner;
mod cubic;
mod cusps;
mod division;
mod fit;
mod link;
mod part;
mod piece;
mod plain;
mod precision;
mod stretch;
mod survey;
mod trim;
mod weld;

#[cfg(test)]
mod tests;

use glam::DVec2;

use super::limits::LARGEST_NUMBER;
use super::{Curve, CurveError, Span};
use part::Part;
use precision::Precision;
use stretch::Stretch;

impl Curve<DVec2> {
    /// The trimmed offset: those parts of [`Self::offset_untrimmed`] that are no nearer to this
    /// curve than `|distance|`.
    ///
    /// Trimming removes the loops inside corners and tight bends, and whatever runs into another
    /// part of the curve or into the discs around an open curve's ends. Parts that touch end to end
    /// are one B-spline, and a loop is a closed one. Single points are left out, so a circle offset
    /// to its centre gives no curves at all.
    ///
    /// The arguments and errors are those of [`Self::offset_untrimmed`]. A collision shallower than
    /// the tolerance may be left untrimmed.
    ///
    /// ```
    /// use loftsman::{Curve, DVec2, Knots};
    ///
    /// let corners = [[0.0, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0]].map(DVec2::from);
    /// let square = Curve::bspline(corners, Knots::closed(1, vec![1.0; 4])?)?;
    /// let inside = square.offset(2.0, 0.001)?;
    /// assert!(inside[0].is_closed() && inside[0].controls().len() == 4);
    /// assert!(square.offset(6.0, 0.001)?.is_empty());
    /// # Ok::<(), loftsman::CurveError>(())
    /// ```
    pub fn offset(&self, distance: f64, tolerance: f64) -> Result<Vec<Self>, CurveError> {
        let source = Source::new(self, distance)?;
        source.precision.check(tolerance)?;
        if distance == 0.0 {
            return Ok(vec![self.clone()]);
        }
        let chains =
            link::chains(&trim::survivors(&source, tolerance), tolerance, &source.precision);
        chains
            .into_iter()
            .map(|chain| weld::welded(chain.pieces, chain.closed, tolerance))
            .collect()
    }

    /// The whole curve at `distance` to the left of travel, or to the right if that is negative,
    /// with all its cusps and loops. It is one B-spline, closed if this curve is.
    ///
    /// A corner gets a round join, which is a half turn where the direction reverses. Straight
    /// spans, circular arcs and joins are offset exactly, and the rest is followed by cubics.
    /// `tolerance` bounds the distance between the result and the true offset, both ways. A
    /// distance of 0 gives this curve.
    ///
    /// # Errors
    ///
    /// The curve passes through infinity or is a single point, the distance is not finite, or the
    /// tolerance is too fine to keep. The finest is 10⁻¹⁰ of the curve's size or the distance,
    /// whichever is larger, unless the curve is so far from the origin that rounding exceeds that.
    pub fn offset_untrimmed(&self, distance: f64, tolerance: f64) -> Result<Vec<Self>, CurveError> {
        let source = Source::new(self, distance)?;
        source.precision.check(tolerance)?;
        if distance == 0.0 {
            return Ok(vec![self.clone()]);
        }
        let pieces = fit::fit(&source.stretches(distance), tolerance, &source.precision);
        Ok(vec![weld::welded(pieces, source.closed, tolerance)?])
    }

    /// The places where the untrimmed offset turns back, in order. None where there is no offset.
    pub(crate) fn offset_cusps(&self, distance: f64) -> Vec<DVec2> {
        let Ok(source) = Source::new(self, distance) else { return Vec::new() };
        let mut stretches = source.stretches(distance);
        stretches.retain(|stretch| stretch.extent() > source.precision.blur);
        let seam = stretches.last().zip(stretches.first()).filter(|_| source.closed);
        let neighbours = seam.into_iter().chain(stretches.iter().zip(stretches.iter().skip(1)));
        neighbours
            .filter(|(before, after)| before.is_backward != after.is_backward)
            .map(|(_, after)| after.point(after.range[0]))
            .collect()
    }
}

/// A curve made ready for offsetting by one distance.
struct Source {
    /// One or more.
    parts: Vec<Part>,
    closed: bool,
    distance: f64,
    precision: Precision,
}

impl Source {
    fn new(curve: &Curve<DVec2>, distance: f64) -> Result<Self, CurveError> {
        if distance.is_nan() || distance.abs() > LARGEST_NUMBER {
            return Err(CurveError::Distance(distance));
        }
        let mut spans = curve.spans();
        if !spans.iter().all(Span::is_positive) {
            spans = spans.positive()?;
        }
        let precision = Precision::new(&spans, distance);
        let parts = part::parts(&spans, precision.noise);
        if parts.is_empty() {
            return Err(CurveError::SinglePoint);
        }
        Ok(Self { parts, closed: curve.is_closed(), distance, precision })
    }

    fn stretches(&self, distance: f64) -> Vec<Stretch<'_>> {
        stretch::stretches(&self.parts, self.closed, distance, &self.precision)
    }
}

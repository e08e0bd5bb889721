//! A curve, or its image under a smooth map, as polynomial pieces of degree three at most.
//!
//! Each span is tried as one cubic by [`fit`]. One that misses is cut into as many parts as its
//! error suggests, and those are tried in turn.

mod fit;

use glam::DVec2;

use crate::engine::curve::limits::check_tolerance;
use crate::engine::curve::{Curve, CurveError, Span};
use crate::engine::vector::Vector;
use fit::Image;
pub use fit::Map;

/// Finer than this share of the coordinates, rounding hides the error of a fit.
const FINEST_CUBICS: f64 = 1e-12;

/// Weights further apart than this can rush through a stretch that lies between two samples.
const TRUSTED_WEIGHT_RATIO: f64 = 3.0;

/// Far more than the finest tolerance needs. Only rounding noise uses them up.
const MOST_FITS_A_SPAN: usize = 20_000;

/// A cubic with the best handles gains this order of accuracy as its stretch shortens.
const ORDER: f64 = 6.0;

/// The error of a poor fit says little, so it is not trusted for more parts than this.
const MOST_PARTS: f64 = 5.0;

impl Curve<DVec2> {
    /// Polynomial pieces of degree one to three, end to end, within `tolerance` both ways.
    ///
    /// Spans that are such pieces already, or are straight, stay exact.
    pub(crate) fn to_cubics(&self, tolerance: f64) -> Result<Vec<Span<DVec2>>, CurveError> {
        check_tolerance(tolerance, 0.0)?;
        let mut pieces = Vec::new();
        for span in self.spans().positive()?.iter() {
            if span.is_polynomial() && span.degree() <= 3 {
                pieces.push(Span::polynomial(span.elevated_to(1).points(), span.domain));
            } else if span.is_straight() {
                pieces.push(Span::polynomial([span.start(), span.end()], span.domain));
            } else {
                pieces.extend(span.image_in_cubics(&Identity, tolerance)?);
            }
        }
        // The two sides of a joint were rounded separately.
        for next in 1..pieces.len() + usize::from(self.is_closed()) {
            let (joint, piece) = (pieces[next % pieces.len()].start(), &pieces[next - 1]);
            let end = piece.end();
            let points = piece.points().enumerate();
            let welded = points.map(|(i, p)| if i > 0 && p == end { joint } else { p });
            pieces[next - 1] = Span::polynomial(welded, piece.domain);
        }
        Ok(pieces)
    }
}

struct Identity;

impl Map for Identity {
    fn degree(&self) -> usize {
        1
    }

    fn carry(&self, point: DVec2, vector: DVec2) -> [DVec2; 2] {
        [point, vector]
    }
}

impl Span<DVec2> {
    /// Tangent-continuous cubics within `tolerance` of the span's image. They share its domain
    /// evenly. Needs positive weights.
    pub fn image_in_cubics(&self, map: &impl Map, tolerance: f64) -> Result<Vec<Self>, CurveError> {
        let too_fine = |finest| CurveError::ToleranceTooFine { asked: tolerance, finest };
        let (mut cubics, mut fits) = (Vec::new(), 0..MOST_FITS_A_SPAN);
        for span in self.evenly_paced() {
            let image = Image { span: &span, map };
            check_tolerance(tolerance, FINEST_CUBICS * image.magnitude())?;
            let mut waiting = vec![[0.0, 1.0]];
            while let Some([from, to]) = waiting.pop() {
                let (cubic, error) = image.fit([from, to], tolerance);
                if error <= tolerance {
                    cubics.push(cubic);
                    continue;
                }
                fits.next().ok_or(too_fine(error))?;
                let parts = (error / tolerance).powf(ORDER.recip()).ceil();
                let parts = if parts.is_finite() { parts.clamp(2.0, MOST_PARTS) } else { 2.0 };
                let cut = |i: usize| from.mix(to, i as f64 / parts);
                waiting.extend((0..parts as usize).rev().map(|i| [cut(i), cut(i + 1)]));
            }
        }
        let count = cubics.len() as f64;
        let knot = |i: usize| self.parameter(i as f64 / count);
        let piece = |(i, cubic)| Self::polynomial(cubic, [knot(i), knot(i + 1)]);
        Ok(cubics.into_iter().enumerate().map(piece).collect())
    }

    /// The same shape in pieces whose weights are near each other. Their parameters are new.
    pub(crate) fn evenly_paced(&self) -> Vec<Self> {
        let (mut pieces, mut waiting) = (Vec::new(), vec![self.clone()]);
        while let Some(span) = waiting.pop() {
            let span = span.with_unit_end_weights();
            let [lightest, heaviest] = span.weight_range();
            if heaviest <= TRUSTED_WEIGHT_RATIO * lightest {
                pieces.push(span);
            } else if span.is_straight() {
                pieces.push(Self::polynomial([span.start(), span.end()], span.domain));
            } else {
                waiting.extend(span.split(0.5).into_iter().rev());
            }
        }
        pieces
    }
}

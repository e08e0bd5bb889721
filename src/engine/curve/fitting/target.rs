//! What an approximation follows: a list of points, or another curve.

use std::ops::RangeInclusive;

use super::places::{Places, REPEATED};
use super::polyline::Polyline;
use super::samples::Sample;
use crate::engine::analytic::angle_between;
use crate::engine::curve::{Curve, CurveError, Span, Spans};
use crate::engine::vector::{Point, Vector};

/// How far a curve may bow out from a chord, per length of chord and radian of turn at its ends.
/// It is twice what a circle through the points needs.
const BOW: f64 = 0.25;

/// A turn past this many radians is a corner, and no reason to bow further.
const MOST_BOWING_TURN: f64 = 1.25;

/// Places between the points guide the curve, but must not pull it off the points themselves.
const GUIDE_WEIGHT: f64 = 0.5;

/// A span is outlined to this share of its size, which finds where uneven weights make it rush.
const OUTLINE_COARSENESS: f64 = 0.01;

pub trait Target<P: Point> {
    /// How many samples a cubic span needs, so that little can happen between them.
    const SAMPLES_PER_SPAN: f64;

    /// The places that are always sampled.
    fn polyline(&self) -> &Polyline<P>;

    /// How far the curve may be from those places.
    fn tolerance(&self) -> f64;

    /// A sample between them.
    fn between(&self, along: f64) -> Sample<P>;

    fn samples(&self, vertices: RangeInclusive<usize>) -> Vec<Sample<P>> {
        let polyline = self.polyline();
        vertices
            .map(|i| Sample::new(polyline.along(i), polyline.vertex(i), self.tolerance()))
            .collect()
    }
}

/// Points, with a corridor around each chord that the curve must not swing out of.
pub struct Dots<P> {
    polyline: Polyline<P>,
    tolerance: f64,
}

impl<P: Point> Dots<P> {
    pub fn new(points: &[P], closed: bool, tolerance: f64) -> Result<Self, CurveError> {
        Ok(Self {
            polyline: Polyline::taut(Places::of(points, closed)?.points, closed, tolerance),
            tolerance,
        })
    }

    fn bow(&self, link: usize) -> f64 {
        let polyline = &self.polyline;
        let turn = polyline.kink(link).max(polyline.kink(link + 1)).min(MOST_BOWING_TURN);
        // A long chord among short ones is a straight side, not a coarsely sampled arc.
        let beside = [polyline.links_at(link)[0], polyline.links_at(link + 1)[1]];
        let others = beside.into_iter().filter(|&other| other != link);
        BOW * turn
            * polyline
                .chord(link)
                .min(others.map(|other| polyline.chord(other)).fold(0.0, f64::max))
    }
}

impl<P: Point> Target<P> for Dots<P> {
    const SAMPLES_PER_SPAN: f64 = 4.0;

    fn polyline(&self) -> &Polyline<P> {
        &self.polyline
    }

    fn tolerance(&self) -> f64 {
        self.tolerance
    }

    fn between(&self, along: f64) -> Sample<P> {
        let (link, u) = self.polyline.locate(along);
        let allowed = self.tolerance + 4.0 * u * (1.0 - u) * self.bow(link);
        let weight = GUIDE_WEIGHT * self.tolerance / allowed;
        Sample { weight, ..Sample::new(along, self.polyline.at(along), allowed) }
    }
}

/// A curve, with a polyline on it to measure lengths by.
pub struct Outline<P: Point> {
    spans: Spans<P>,
    polyline: Polyline<P>,
    /// For each link of the polyline, its span and its local parameters there.
    links: Vec<(usize, [f64; 2])>,
    pub tolerance: f64,
}

impl<P: Point> Outline<P> {
    pub fn new(curve: &Curve<P>, tolerance: f64) -> Result<Self, CurveError> {
        let spans = curve.spans().positive()?;
        let bounds = spans.bounds()?;
        let least_step = REPEATED * bounds.size() + 4.0 * f64::EPSILON * bounds.magnitude();
        let (mut points, mut links) = (vec![spans[0].start()], Vec::new());
        for (index, span) in spans.iter().enumerate() {
            let mut from = 0.0;
            for to in outline(span, 2 * span.degree()) {
                let point = span.point(to);
                if (point - points[points.len() - 1]).norm() > least_step {
                    points.push(point);
                    links.push((index, [std::mem::replace(&mut from, to), to]));
                }
            }
        }
        points.pop();
        points.extend((!curve.is_closed()).then(|| spans[spans.len() - 1].end()));
        if points.len() < 2 {
            return Err(CurveError::NoExtent);
        }
        Ok(Self { polyline: Polyline::new(points, curve.is_closed()), spans, links, tolerance })
    }

    /// Samples at the curve's own parameters, stretched to its length and less than `step` apart.
    pub fn at_own_pace(&self, step: f64) -> Vec<Sample<P>> {
        let ([start, end], length) = (self.spans.domain(), self.polyline.length());
        let mut samples = Vec::new();
        for (link, &(span, ends)) in self.links.iter().enumerate() {
            let [from, to] =
                ends.map(|u| length * ((self.spans[span].parameter(u) - start) / (end - start)));
            let count = ((to - from) / step) as usize + 1;
            samples.extend((0..count).map(|i| i as f64 / count as f64).map(|share| {
                let along = self.polyline.along(link) + share * self.polyline.chord(link);
                Sample { t: from.mix(to, share), ..self.between(along) }
            }));
        }
        samples.extend(self.samples(self.links.len()..=self.links.len()));
        samples
    }

    /// Where a vertex joins two spans: the angle between their tangents, and the smaller one's
    /// size.
    pub fn joint(&self, vertex: usize) -> Option<(f64, f64)> {
        let links = self.polyline.links_at(vertex).map(|link| self.links[link]);
        let is_joint = links[0].0 != links[1].0 || (vertex == 0 && self.polyline.is_closed());
        let [before, after] = links.map(|(span, _)| &self.spans[span]);
        let size = || before.hull_bounds().size().min(after.hull_bounds().size());
        is_joint.then(|| (kink_between(before, after), size()))
    }
}

impl<P: Point> Target<P> for Outline<P> {
    const SAMPLES_PER_SPAN: f64 = 10.0;

    fn polyline(&self) -> &Polyline<P> {
        &self.polyline
    }

    fn tolerance(&self) -> f64 {
        self.tolerance
    }

    fn between(&self, along: f64) -> Sample<P> {
        let (link, share) = self.polyline.locate(along);
        let (span, [from, to]) = self.links[link];
        Sample::new(along, self.spans[span].point(from.mix(to, share)), self.tolerance)
    }
}

/// Local parameters after 0 and up to 1: `steps` even ones, and more where the span bends.
pub fn outline<P: Point>(span: &Span<P>, steps: usize) -> Vec<f64> {
    let (steps, tolerance) = (steps.max(1), OUTLINE_COARSENESS * span.hull_bounds().size());
    let mut parameters = Vec::with_capacity(steps);
    for step in 0..steps {
        let [from, to] = [step, step + 1].map(|step| step as f64 / steps as f64);
        if span.is_polynomial() {
            parameters.push(to);
        } else {
            let emit = &mut |u, _| parameters.push(from.mix(to, u));
            span.segment(from, to).flatten(tolerance, None, emit);
        }
    }
    parameters
}

/// The angle between the tangent at the end of one span and that at the start of the next.
pub fn kink_between<P: Point>(before: &Span<P>, after: &Span<P>) -> f64 {
    let first_leg = |span: &Span<P>, end: P, points: &mut dyn Iterator<Item = P>| {
        let noise = REPEATED * span.hull_bounds().magnitude();
        points.map(|point| point - end).find(|leg| leg.norm() > noise).unwrap_or(P::ZERO)
    };
    let arriving = -first_leg(before, before.end(), &mut before.points().rev());
    angle_between(arriving, first_leg(after, after.start(), &mut after.points()))
}

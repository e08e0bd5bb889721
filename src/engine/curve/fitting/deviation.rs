//! The largest distance between a curve and what it should follow.

use glam::DVec2;

use super::target::outline;
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::curve::{Curve, Span, Spans};
use crate::engine::vector::{Point, Vector};

/// Golden-section steps that narrow a peak to a millionth of the way between its samples.
const PEAK_STEPS: usize = 30;

/// A peak that could beat the highest by less than this share is not worth narrowing.
const NEGLIGIBLE_GAIN: f64 = 1e-6;

/// The two points that are furthest apart, of all pairs of a point and its nearest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Deviation<P> {
    pub distance: f64,
    pub on_curve: P,
    pub on_target: P,
}

impl<P: Point> Deviation<P> {
    fn at(point: P, distance: f64) -> Self {
        Self { distance, on_curve: point, on_target: point }
    }

    fn larger(self, other: Self) -> Self {
        if other.distance > self.distance { other } else { self }
    }
}

impl<P: Point> Curve<P> {
    /// The Hausdorff distance, from samples whose peaks are then narrowed down. It is infinite if
    /// either curve passes through infinity.
    pub(crate) fn deviation_from(&self, other: &Self) -> Deviation<P> {
        let (Ok(own), Ok(others)) = (self.spans().positive(), other.spans().positive()) else {
            return Deviation::at(self.controls()[0].point, f64::INFINITY);
        };
        let back = Finder::new(&others).furthest_of(&own);
        let back = Deviation { on_curve: back.on_target, on_target: back.on_curve, ..back };
        Finder::new(&own).furthest_of(&others).larger(back)
    }

    /// The point that is furthest from the curve. Without points the distance is 0.
    pub(crate) fn deviation_from_points(&self, points: &[P]) -> Deviation<P> {
        let spans = self.spans();
        let spans = spans.positive().unwrap_or(spans);
        let finder = Finder::new(&spans);
        let each = points.iter().map(|&point| finder.nearest(point));
        each.reduce(Deviation::larger).unwrap_or(Deviation::at(self.controls()[0].point, 0.0))
    }
}

/// Finds nearest points on one curve.
struct Finder<'a, P: Point> {
    spans: &'a Spans<P>,
    boxes: Vec<Bounds<P>>,
    /// Of the boxes as seen along the curve's thinnest axis, where nothing is further than in
    /// space.
    tree: BoxTree,
    axes: [usize; 2],
}

impl<'a, P: Point> Finder<'a, P> {
    fn new(spans: &'a Spans<P>) -> Self {
        let boxes: Vec<_> = spans.iter().map(Span::hull_bounds).collect();
        let extent = boxes.iter().fold(Bounds::empty(), |all, &one| all.union(one)).extent();
        let mut axes: Vec<_> = (0..P::DIMENSION).collect();
        axes.sort_by(|&a, &b| extent.coordinate(b).total_cmp(&extent.coordinate(a)));
        let axes = [axes[0], axes[1]];
        let flat = |b: &Bounds<P>| Bounds::of([b.min(), b.max()].map(|corner| seen(corner, axes)));
        Self { tree: BoxTree::new(boxes.iter().map(flat)), spans, boxes, axes }
    }

    fn nearest(&self, point: P) -> Deviation<P> {
        let mut best = Deviation::at(point, f64::INFINITY);
        let mut measure = |span: &Span<P>| {
            let (u, distance) = span.nearest(point);
            if distance < best.distance {
                best = Deviation { distance, on_curve: span.point(u), on_target: point };
            }
            distance
        };
        if let [only] = &self.spans[..] {
            // Only a single span can have a pole, and then no box holds it.
            measure(only);
        } else {
            // Midpoints are quick to measure. The span of the nearest rules out most others.
            let (flat, mut limit) = (seen(point, self.axes), f64::INFINITY);
            let mut first = 0;
            self.tree.nearest(flat, limit, |i, _| {
                let distance = (self.spans[i].point(0.5) - point).norm();
                if distance < limit {
                    (first, limit) = (i, distance);
                }
                distance
            });
            self.tree.nearest(flat, measure(&self.spans[first]), |i, least| {
                let may_be_nearer = i != first && self.boxes[i].distance(point) < least;
                if may_be_nearer { measure(&self.spans[i]) } else { least }
            });
        }
        best
    }

    /// The point of `target` that is furthest from this curve.
    fn furthest_of(&self, target: &Spans<P>) -> Deviation<P> {
        let size = |span: &Span<P>| span.hull_bounds().size();
        let density = self.spans.len() as f64 / target.iter().map(size).sum::<f64>();
        let mut highest = self.nearest(target[0].start());
        let mut peaks = Vec::new();
        for span in target.iter() {
            // The distance can rise and fall with each span of either curve.
            let facing = (density * size(span)).min(self.spans.len() as f64) as usize;
            let steps = 3 * span.degree() + facing * (self.spans[0].degree() + 1);
            let parameters = [vec![0.0], outline(span, steps)].concat();
            let found: Vec<_> = parameters.iter().map(|&u| self.nearest(span.point(u))).collect();
            for (i, &here) in found.iter().enumerate() {
                let beside = [i.saturating_sub(1), (i + 1).min(found.len() - 1)];
                let [before, after] = beside.map(|i| found[i].distance);
                if here.distance >= before.max(after) {
                    highest = highest.larger(here);
                    let at_most = 2.0 * here.distance - before.min(after);
                    peaks.push((at_most, span, beside.map(|i| parameters[i])));
                }
            }
        }
        peaks.sort_by(|a, b| b.0.total_cmp(&a.0));
        let rounding = 64.0 * f64::EPSILON * self.tree.bounds().magnitude();
        for (at_most, span, between) in peaks {
            if at_most > highest.distance * (1.0 + NEGLIGIBLE_GAIN) + rounding {
                highest = highest.larger(self.peak(span, between));
            }
        }
        highest
    }

    /// Golden-section search. `near` and `far` are the ends of the bracket, in either order.
    fn peak(&self, span: &Span<P>, [mut near, mut far]: [f64; 2]) -> Deviation<P> {
        let golden = (3.0 - 5_f64.sqrt()) / 2.0;
        let mut u = near.mix(far, golden);
        let mut best = self.nearest(span.point(u));
        for _ in 0..PEAK_STEPS {
            let probe = u.mix(far, golden);
            let found = self.nearest(span.point(probe));
            if found.distance > best.distance {
                (near, u, best) = (u, probe, found);
            } else {
                (near, far) = (probe, near);
            }
        }
        best
    }
}

fn seen<P: Point>(point: P, axes: [usize; 2]) -> DVec2 {
    DVec2::from_array(axes.map(|axis| point.coordinate(axis)))
}

//! The test that trimming rests on: is a point nearer to the curve than the distance?

use std::cell::Cell;

use glam::DVec2;

use super::Source;
use super::part::Part;
use crate::engine::box_tree::BoxTree;
use crate::engine::curve::Span;
use crate::engine::vector::distance_to_segment;

/// Each doubles the digits of a nearest point that is nearly known.
const NEWTON_STEPS: usize = 2;

/// A part, and a parameter on it.
type Place = (usize, f64);

/// The curve, indexed for questions of distance.
pub struct Obstacle<'a> {
    pub source: &'a Source,
    spans: Vec<Span<DVec2>>,
    boxes: BoxTree,
    /// How far each part may stray from its chord.
    bulges: Vec<f64>,
}

impl<'a> Obstacle<'a> {
    pub fn new(source: &'a Source) -> Self {
        let spans: Vec<_> = source.parts.iter().map(Part::span).collect();
        let bulges = spans.iter().map(|span| {
            let (start, end) = (span.start(), span.end());
            span.points().map(|point| distance_to_segment(point, start, end)).fold(0.0, f64::max)
        });
        let boxes = BoxTree::new(spans.iter().map(Span::hull_bounds));
        Self { source, bulges: bulges.collect(), boxes, spans }
    }
}

/// One thread's questions to an obstacle. A point of it that is too near is an *intruder*.
pub struct Clearance<'a> {
    source: &'a Source,
    obstacle: &'a Obstacle<'a>,
    /// Questions come in order along the offset, so the last answers often settle the next.
    last_intruder: Cell<Option<Place>>,
    last_clear: Cell<Option<DVec2>>,
}

impl<'a> Clearance<'a> {
    pub fn new(obstacle: &'a Obstacle<'a>) -> Self {
        let (last_intruder, last_clear) = Default::default();
        Self { source: obstacle.source, obstacle, last_intruder, last_clear }
    }

    fn too_near(&self) -> f64 {
        self.source.distance.abs() - self.source.precision.slack
    }

    /// An intruder if there is any, and one that is about the nearest of its neighbourhood.
    pub fn intruder(&self, point: DVec2) -> Option<DVec2> {
        let noise = self.source.precision.noise;
        if self.last_clear.get().is_some_and(|clear| clear.distance(point) <= noise) {
            return None;
        }
        let nearby = self.last_intruder.get().map(|last| self.slide(last, point));
        let intrudes = |&place: &Place| self.point(place).distance(point) < self.too_near();
        let found = nearby.filter(intrudes).or_else(|| self.search(point));
        match found {
            Some(_) => self.last_intruder.set(found),
            None => self.last_clear.set(Some(point)),
        }
        found.map(|place| self.point(place))
    }

    fn point(&self, (index, u): Place) -> DVec2 {
        self.source.parts[index].point(u)
    }

    /// Newton's method for the foot of `point`, within one part.
    fn slide(&self, (index, mut u): Place, point: DVec2) -> Place {
        for _ in 0..NEWTON_STEPS {
            let [foot, first, second] = self.source.parts[index].jet(u);
            let convexity = first.length_squared() + (foot - point).dot(second);
            if convexity > 0.0 {
                u = (u - (foot - point).dot(first) / convexity).clamp(0.0, 1.0);
            }
        }
        (index, u)
    }

    /// The nearest intruder on the whole curve.
    fn search(&self, point: DVec2) -> Option<Place> {
        let mut nearest = None;
        let Obstacle { spans, boxes, bulges, .. } = self.obstacle;
        boxes.nearest(point, self.too_near(), |index, least| {
            let span = &spans[index];
            if distance_to_segment(point, span.start(), span.end()) - bulges[index] >= least {
                return least;
            }
            let (u, distance) = span.nearest(point);
            if distance < least {
                nearest = Some((index, u));
            }
            distance
        });
        nearest
    }
}

//! The test that trimming rests on: is a point nearer to the curve than the distance?

use glam::DVec2;

use super::Source;
use super::bracket::root_between;
use super::stretch::Stretch;
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::vector::distance_to_segment;

/// The verdict on one point of a stretch.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    pub u: f64,
    /// A point of the curve that is too near, if there is one.
    pub intruder: Option<DVec2>,
}

/// The curve, indexed for questions of distance.
pub struct Clearance<'a> {
    source: &'a Source,
    boxes: BoxTree,
    /// How far each part may stray from its chord.
    bulges: Vec<f64>,
}

impl<'a> Clearance<'a> {
    pub fn new(source: &'a Source) -> Self {
        let spans = source.parts.iter().map(|part| &part.span);
        let bulges = spans.clone().map(|span| {
            let aside = |point| distance_to_segment(point, span.start(), span.end());
            span.points().map(aside).fold(0.0, f64::max)
        });
        Self {
            source,
            bulges: bulges.collect(),
            boxes: BoxTree::new(spans.map(|span| span.hull_bounds())),
        }
    }

    pub fn radius(&self) -> f64 {
        self.source.distance.abs()
    }

    pub fn probe(&self, stretch: &Stretch<'_>, u: f64) -> Probe {
        Probe { u, intruder: self.intruder(stretch.point(u)) }
    }

    /// The curve's nearest point, if it is too near.
    fn intruder(&self, point: DVec2) -> Option<DVec2> {
        let mut nearest = None;
        let mut least = self.radius() - self.source.precision.slack;
        self.boxes.overlapping(&Bounds::of([point]).grown(least), |index| {
            let span = &self.source.parts[index].span;
            if distance_to_segment(point, span.start(), span.end()) - self.bulges[index] < least {
                let (u, distance) = span.nearest(point);
                if distance < least {
                    (nearest, least) = (Some(span.point(u)), distance);
                }
            }
        });
        nearest
    }

    /// Where a stretch comes clear, on the way from a parameter with an intruder to one without.
    ///
    /// Everything in the disc around an intruder is trimmed, so each step goes to the edge of that
    /// disc, and asks again. The discs touch the boundary sought, which makes this as quick as
    /// Newton's method. At a grazing angle that is slow, and bisection helps.
    pub fn edge(
        &self,
        stretch: &Stretch<'_>,
        mut trimmed: f64,
        mut intruder: DVec2,
        mut kept: f64,
    ) -> f64 {
        let enough = f64::EPSILON * self.radius();
        let mut last_step = f64::INFINITY;
        loop {
            let outside = |u: f64| stretch.point(u).distance(intruder) - self.radius();
            let exit = root_between([trimmed, kept], enough, outside);
            let Some(next) = self.probe(stretch, exit).intruder else { return exit };
            let step = (exit - trimmed).abs();
            (trimmed, intruder) = (exit, next);
            if step >= 0.25 * last_step {
                let middle = 0.5 * (trimmed + kept);
                if middle == trimmed || middle == kept {
                    return kept;
                }
                match self.probe(stretch, middle).intruder {
                    Some(next) => (trimmed, intruder) = (middle, next),
                    None => kept = middle,
                }
            }
            last_step = step;
        }
    }
}

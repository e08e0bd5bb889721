//! A polyline, measured along its length.

use super::places::chords;
use crate::engine::analytic::angle_between;
use crate::engine::vector::{Point, along_segment};

/// So many passes straighten the zigzag from point to point, which adds most of the false length.
const PULLS: usize = 4;

/// A link keeps this share of its length, so that no two points come to the same place.
const LEAST_TAUT_SHARE: f64 = 0.1;

/// Link `i` runs from vertex `i` to the next. On a closed polyline the numbering goes on for ever.
pub struct Polyline<P> {
    points: Vec<P>,
    /// The length before each link, and then the whole.
    lengths: Vec<f64>,
    closed: bool,
}

impl<P: Point> Polyline<P> {
    /// Needs two points or more.
    pub fn new(points: Vec<P>, closed: bool) -> Self {
        let mut lengths = vec![0.0];
        for chord in chords(&points, closed) {
            lengths.push(lengths[lengths.len() - 1] + chord);
        }
        Self { points, lengths, closed }
    }

    /// Measured along a string that is pulled taut within `slack` of each point. Noise makes the
    /// chords longer, and unevenly so; it leaves the string as it was.
    pub fn taut(points: Vec<P>, closed: bool, slack: f64) -> Self {
        let (mut string, count) = (points.clone(), points.len());
        let free = if closed { 0..count } else { 1..count - 1 };
        for i in (0..PULLS).flat_map(|_| free.clone()) {
            let (before, after) = (string[(i + count - 1) % count], string[(i + 1) % count]);
            let pull = before.mix(after, along_segment(points[i], before, after)) - points[i];
            string[i] = points[i] + pull * (slack / pull.norm()).min(1.0);
        }
        let mut lengths = vec![0.0];
        for (taut, chord) in chords(&string, closed).zip(chords(&points, closed)) {
            lengths.push(lengths[lengths.len() - 1] + taut.max(LEAST_TAUT_SHARE * chord));
        }
        Self { points, lengths, closed }
    }

    pub fn points(&self) -> &[P] {
        &self.points
    }

    pub fn is_closed(&self) -> bool {
        self.closed
    }

    pub fn link_count(&self) -> usize {
        self.lengths.len() - 1
    }

    pub fn length(&self) -> f64 {
        self.lengths[self.link_count()]
    }

    pub fn vertex(&self, i: usize) -> P {
        self.points[i % self.points.len()]
    }

    /// The length up to a vertex.
    pub fn along(&self, i: usize) -> f64 {
        let count = self.points.len();
        self.lengths[i % count] + (i / count) as f64 * self.length()
    }

    pub fn chord(&self, link: usize) -> f64 {
        self.lengths[link + 1] - self.lengths[link]
    }

    /// The links that arrive at a vertex and leave it. An end has only one, which stands for both.
    pub fn links_at(&self, i: usize) -> [usize; 2] {
        let count = self.link_count();
        if self.closed {
            [(i + count - 1) % count, i % count]
        } else {
            [i.saturating_sub(1), i.min(count - 1)]
        }
    }

    /// The link at a length from the start, and the share of it that lies before.
    pub fn locate(&self, along: f64) -> (usize, f64) {
        let along = if self.closed { along.rem_euclid(self.length()) } else { along };
        let link = self.lengths[1..self.link_count()].partition_point(|&start| start <= along);
        let share = (along - self.lengths[link]) / self.chord(link).max(f64::MIN_POSITIVE);
        (link, share.clamp(0.0, 1.0))
    }

    pub fn at(&self, along: f64) -> P {
        let (link, share) = self.locate(along);
        self.vertex(link).mix(self.vertex(link + 1), share)
    }

    /// The angle between the links at a vertex.
    pub fn kink(&self, i: usize) -> f64 {
        let [before, after] =
            self.links_at(i).map(|link| self.vertex(link + 1) - self.vertex(link));
        angle_between(before, after)
    }

    /// How far the polyline turns at a vertex, seen from `arm` before and after it. On a circle
    /// that is the arm over the radius; at a corner it does not depend on the arm.
    pub fn turn(&self, i: usize, arm: f64) -> f64 {
        let (along, vertex) = (self.along(i), self.vertex(i));
        angle_between(vertex - self.at(along - arm), self.at(along + arm) - vertex)
    }
}

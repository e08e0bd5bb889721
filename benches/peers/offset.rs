//! The untrimmed offset of a cubic, against kurbo's `offset_cubic`.

use std::hint::black_box;

use kurbo::{BezPath, offset::offset_cubic};
use loftsman::{Curve, DVec2};

use crate::cubics::{self, COUNT, Cubic};
use crate::race::{race, report};

const DISTANCE: f64 = 3.0;
const TOLERANCE: f64 = 0.01;

/// The polylines that errors are measured on stray from their curves by about this much.
const SAG: f64 = TOLERANCE / 500.0;

/// Their vertices are the samples, so no segment is longer than this.
const LONGEST_SEGMENT: f64 = 0.5;

pub fn row() -> f64 {
    let inputs = cubics::random(2);
    let ours: Vec<_> = inputs.iter().map(cubics::for_us).collect();
    let theirs: Vec<_> = inputs.iter().map(cubics::for_kurbo).collect();
    let truths: Vec<_> = inputs.iter().map(true_offset).collect();

    let our_offset = |curve: &Curve<DVec2>| {
        curve.offset_untrimmed(DISTANCE, TOLERANCE).expect("a curve with a length")
    };
    let our_findings = Findings::of(&truths, |i| pieces_of_curve(&our_offset(&ours[i])[0]));
    let findings_at = |tolerance| {
        Findings::of(&truths, |i| {
            let mut path = BezPath::new();
            offset_cubic(theirs[i], DISTANCE, tolerance, &mut path);
            pieces_of_path(&path)
        })
    };
    let their_findings = findings_at(TOLERANCE);
    let stricter = (their_findings.over > our_findings.over).then(|| {
        let asked = [0.9, 0.8, 0.7, 0.5, 0.25, 0.1].map(|share| share * TOLERANCE);
        let mut last = (asked[0], findings_at(asked[0]));
        for tolerance in &asked[1..] {
            if last.1.over > our_findings.over {
                last = (*tolerance, findings_at(*tolerance));
            }
        }
        last
    });

    // kurbo writes into a path that it is lent, and so allocates nothing.
    let run_kurbo = |tolerance| {
        let mut path = BezPath::new();
        for &cubic in &theirs {
            offset_cubic(black_box(cubic), DISTANCE, tolerance, &mut path);
            black_box(&path);
        }
    };
    let [our_time, their_time, stricter_time] = race(
        COUNT,
        [
            &mut || ours.iter().for_each(|curve| drop(black_box(our_offset(black_box(curve))))),
            &mut || run_kurbo(TOLERANCE),
            &mut || stricter.iter().for_each(|(tolerance, _)| run_kurbo(*tolerance)),
        ],
    );
    report("loftsman", our_time, &our_findings.words(TOLERANCE));
    report("kurbo", their_time, &their_findings.words(TOLERANCE));
    if let Some((tolerance, findings)) = stricter {
        report("kurbo", stricter_time, &findings.words(tolerance));
    }
    their_time / our_time
}

struct Findings {
    pieces: usize,
    worst: f64,
    /// How many curves miss by more than `TOLERANCE`.
    over: usize,
}

impl Findings {
    fn of(truths: &[Polyline], offset: impl Fn(usize) -> Vec<Cubic>) -> Self {
        let mut all = Self { pieces: 0, worst: 0.0, over: 0 };
        for (index, truth) in truths.iter().enumerate() {
            let pieces = offset(index);
            let trace = |piece| trace(&|t| cubics::point(piece, t));
            let found = Polyline::new(pieces.iter().flat_map(trace).collect());
            let error = found.farthest_from(truth).max(truth.farthest_from(&found));
            all.pieces += pieces.len();
            all.worst = all.worst.max(error);
            all.over += usize::from(error > TOLERANCE);
        }
        all
    }

    fn words(&self, asked: f64) -> String {
        let [pieces, over] = [self.pieces, 100 * self.over].map(|sum| sum as f64 / COUNT as f64);
        let worst = self.worst;
        format!(
            "asked for {asked:.4}: {pieces:.2} pieces, worst error {worst:.5}, \
             {over:.2}% of curves over {TOLERANCE}"
        )
    }
}

fn pieces_of_curve(curve: &Curve<DVec2>) -> Vec<Cubic> {
    assert!(curve.degree() == 3 && !curve.is_rational());
    assert!(curve.knots().values().chunk_by(|a, b| a == b).all(|equal| equal.len() == 3));
    let nets = curve.controls().windows(4).step_by(3);
    nets.map(|net| std::array::from_fn(|i| net[i].point())).collect()
}

fn pieces_of_path(path: &BezPath) -> Vec<Cubic> {
    let nets = path.segments().map(|segment| segment.to_cubic());
    nets.map(|c| [c.p0, c.p1, c.p2, c.p3].map(|p| DVec2::new(p.x, p.y))).collect()
}

fn true_offset(cubic @ [p0, p1, p2, p3]: &Cubic) -> Polyline {
    Polyline::new(trace(&|t| {
        let s = 1.0 - t;
        let heading = s * s * (p1 - p0) + 2.0 * s * t * (p2 - p1) + t * t * (p3 - p2);
        cubics::point(cubic, t) + DISTANCE * heading.normalize().perp()
    }))
}

/// Points of a curve over `[0, 1]`, by halving until the middle of each step is by its chord's.
fn trace(curve: &dyn Fn(f64) -> DVec2) -> Vec<DVec2> {
    let (mut points, mut from) = (vec![curve(0.0)], 0.0);
    let mut ends: Vec<f64> = (1..=32).rev().map(|i| f64::from(i) / 32.0).collect();
    while let Some(&to) = ends.last() {
        let (start, end, middle) = (points[points.len() - 1], curve(to), 0.5 * (from + to));
        let is_coarse = start.distance(end) > LONGEST_SEGMENT
            || distance_to_segment(curve(middle), start.lerp(end, 0.4), start.lerp(end, 0.6)) > SAG;
        if is_coarse && from < middle && middle < to {
            ends.push(middle);
        } else {
            points.push(end);
            from = to;
            ends.pop();
        }
    }
    points
}

struct Polyline {
    points: Vec<DVec2>,
    /// The length up to each point.
    lengths: Vec<f64>,
}

impl Polyline {
    fn new(points: Vec<DVec2>) -> Self {
        assert!(points.iter().all(|point| point.is_finite()));
        let mut lengths = vec![0.0];
        for step in points.windows(2) {
            lengths.push(lengths[lengths.len() - 1] + step[0].distance(step[1]));
        }
        Self { points, lengths }
    }

    /// The greatest distance from one of these points to `other`.
    fn farthest_from(&self, other: &Self) -> f64 {
        let (mut farthest, mut segment) = (0.0, 0);
        for &point in &self.points {
            let mut distance = other.distance_to(segment, point);
            // Both lines run the same way, so a segment a little further on is usually near enough.
            while segment + 2 < other.points.len()
                && let next = other.distance_to(segment + 1, point)
                && next <= distance
            {
                (segment, distance) = (segment + 1, next);
            }
            if distance > farthest {
                (segment, distance) = other.nearest(point, (segment, distance));
            }
            farthest = distance.max(farthest);
        }
        farthest
    }

    /// The nearest segment and its distance, given one to beat.
    fn nearest(&self, point: DVec2, mut best: (usize, f64)) -> (usize, f64) {
        let mut segment = 0;
        while segment + 1 < self.points.len() {
            let distance = self.distance_to(segment, point);
            if distance < best.1 {
                best = (segment, distance);
            }
            // Nothing is nearer until the line has had the length to get there.
            let skipped = self.lengths[segment + 1] + distance - best.1;
            segment += 1 + self.lengths[segment + 2..].partition_point(|&length| length < skipped);
        }
        best
    }

    fn distance_to(&self, segment: usize, point: DVec2) -> f64 {
        distance_to_segment(point, self.points[segment], self.points[segment + 1])
    }
}

fn distance_to_segment(point: DVec2, start: DVec2, end: DVec2) -> f64 {
    let along = end - start;
    let share = (point - start).dot(along) / along.length_squared().max(f64::MIN_POSITIVE);
    point.distance(start + along * share.clamp(0.0, 1.0))
}

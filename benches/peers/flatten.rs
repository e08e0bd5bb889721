//! Cubics to polylines.

use std::hint::black_box;

use kurbo::PathEl;
use loftsman::DVec2;
use loftsman::internal::Pieces;

use crate::cubics::{self, COUNT, Cubic};
use crate::race::{race, report};

const TOLERANCE: f64 = 0.01;

/// Points of each cubic whose distance from the polyline is measured.
const PROBES: usize = 1000;

pub fn row() -> f64 {
    let cubics = cubics::random(3);
    let ours: Vec<_> = cubics.iter().map(|cubic| Pieces::of(&cubics::for_us(cubic))).collect();
    let kurbos: Vec<_> = cubics.iter().map(cubics::for_kurbo).collect();
    let lyons: Vec<_> = cubics.iter().map(cubics::for_lyon).collect();

    let by_us = |i: usize, polyline: &mut Vec<DVec2>| {
        ours[i].flatten(black_box(TOLERANCE), polyline);
    };
    let by_kurbo = |i: usize, polyline: &mut Vec<DVec2>| {
        let kurbo::CubicBez { p0, p1, p2, p3 } = kurbos[i];
        let path = [PathEl::MoveTo(p0), PathEl::CurveTo(p1, p2, p3)];
        kurbo::flatten(path, black_box(TOLERANCE), |element| {
            if let PathEl::LineTo(point) = element {
                polyline.push(DVec2::new(point.x, point.y));
            }
        });
    };
    let by_lyon = |i: usize, polyline: &mut Vec<DVec2>| {
        lyons[i].for_each_flattened(black_box(TOLERANCE), &mut |line| {
            polyline.push(DVec2::new(line.to.x, line.to.y));
        });
    };

    let [us, kurbo, lyon] =
        race(COUNT, [&mut || all(by_us), &mut || all(by_kurbo), &mut || all(by_lyon)]);
    report("loftsman", us, &findings(&cubics, by_us));
    report("kurbo", kurbo, &findings(&cubics, by_kurbo));
    report("lyon_geom", lyon, &findings(&cubics, by_lyon));
    kurbo.min(lyon) / us
}

fn all(flatten: impl Fn(usize, &mut Vec<DVec2>)) {
    let mut polyline = Vec::new();
    for i in 0..COUNT {
        polyline.clear();
        flatten(i, &mut polyline);
        black_box(&polyline);
    }
}

fn findings(cubics: &[Cubic], flatten: impl Fn(usize, &mut Vec<DVec2>)) -> String {
    let (mut lines, mut worst, mut broken) = (0, 0.0, 0);
    for (i, cubic) in cubics.iter().enumerate() {
        let mut polyline = vec![cubic[0]];
        flatten(i, &mut polyline);
        let probes = (0..=PROBES).map(|k| cubics::point(cubic, k as f64 / PROBES as f64));
        let error = probes.map(|probe| distance(probe, &polyline)).fold(0.0, f64::max);
        lines += polyline.len() - 1;
        worst = error.max(worst);
        broken += usize::from(error > TOLERANCE);
    }
    let lines = lines as f64 / COUNT as f64;
    format!("{lines:.1} lines, worst error {worst:.5}, {broken} of {COUNT} over {TOLERANCE}")
}

fn distance(point: DVec2, polyline: &[DVec2]) -> f64 {
    let squared = |line: &[DVec2]| {
        let (chord, arm) = (line[1] - line[0], point - line[0]);
        let along = arm.dot(chord) / chord.length_squared().max(f64::MIN_POSITIVE);
        (arm - chord * along.clamp(0.0, 1.0)).length_squared()
    };
    polyline.windows(2).map(squared).fold(f64::INFINITY, f64::min).sqrt()
}

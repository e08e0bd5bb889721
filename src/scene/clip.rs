//! Cutting figures to a box. At deep zoom their far ends do not fit in the `f32` of a renderer.

use glam::DVec2;

use crate::engine::bounds::Bounds;
use crate::engine::vector::Vector;

/// How far a point is inside each of the box's four sides.
fn depths(bounds: &Bounds<DVec2>, point: DVec2) -> [f64; 4] {
    let (low, high) = (point - bounds.min(), bounds.max() - point);
    [low.x, low.y, high.x, high.y]
}

pub fn line(bounds: &Bounds<DVec2>, [a, b]: [DVec2; 2]) -> Option<[DVec2; 2]> {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for (from, to) in depths(bounds, a).into_iter().zip(depths(bounds, b)) {
        match (from >= 0.0, to >= 0.0) {
            (true, true) => {}
            (false, true) => enters = enters.max(from / (from - to)),
            (true, false) => leaves = leaves.min(from / (from - to)),
            (false, false) => return None,
        }
    }
    (enters <= leaves).then(|| [a.mix(b, enters), a.mix(b, leaves)])
}

/// The stretches of a polyline that lie in the box.
pub fn path(bounds: &Bounds<DVec2>, points: &[DVec2]) -> Vec<Vec<DVec2>> {
    let mut runs: Vec<Vec<DVec2>> = Vec::new();
    for [from, to] in points.windows(2).filter_map(|pair| line(bounds, [pair[0], pair[1]])) {
        match runs.last_mut() {
            Some(run) if run.last() == Some(&from) => run.push(to),
            _ => runs.push(vec![from, to]),
        }
    }
    runs
}

/// The part of a polygon that lies in the box.
pub fn area(bounds: &Bounds<DVec2>, corners: &[DVec2]) -> Vec<DVec2> {
    (0..4).fold(corners.to_vec(), |corners, side| {
        let mut kept = Vec::new();
        for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let (from, to) = (depths(bounds, a)[side], depths(bounds, b)[side]);
            if from >= 0.0 {
                kept.push(a);
            }
            if (from >= 0.0) != (to >= 0.0) {
                kept.push(a.mix(b, from / (from - to)));
            }
        }
        kept
    })
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::*;

    #[test]
    fn a_path_that_leaves_and_returns_is_two_paths() {
        let bounds = Bounds::of([DVec2::ZERO, dvec2(4.0, 2.0)]);
        let peak = [dvec2(0.0, 0.0), dvec2(2.0, 4.0), dvec2(4.0, 0.0)];
        assert_eq!(path(&bounds, &peak), [[peak[0], dvec2(1.0, 2.0)], [dvec2(3.0, 2.0), peak[2]]]);
        assert_eq!(area(&bounds, &peak), [peak[0], dvec2(1.0, 2.0), dvec2(3.0, 2.0), peak[2]]);
    }
}

//! The convex hull of points in the plane.

use glam::DVec2;

/// The corners of the hull, counterclockwise, by Andrew's monotone chain.
pub fn convex_hull(points: impl IntoIterator<Item = DVec2>) -> Vec<DVec2> {
    let mut points: Vec<DVec2> = points.into_iter().collect();
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    points.dedup();
    let mut hull = left_turning_chain(points.iter().copied());
    hull.extend(left_turning_chain(points.iter().rev().copied()));
    hull
}

/// Leaves out its last point, which is the first of the opposite chain.
fn left_turning_chain(sorted: impl Iterator<Item = DVec2>) -> Vec<DVec2> {
    let mut chain: Vec<DVec2> = Vec::new();
    for point in sorted {
        while let [.., a, b] = chain[..]
            && (b - a).perp_dot(point - b) <= 0.0
        {
            chain.pop();
        }
        chain.push(point);
    }
    chain.pop();
    chain
}

/// Where the hull of the points `(i / degree, value(i))` first reaches zero or more. That is on a
/// line from one of the leading negative points to a later one.
#[inline]
pub fn first_rise(degree: usize, value: impl Fn(usize) -> f64) -> Option<f64> {
    let leading = (0..=degree).position(|i| value(i) >= 0.0)?;
    if leading == 0 {
        return Some(0.0);
    }
    let mut first = leading as f64;
    for j in leading..=degree {
        let high = value(j);
        if high >= 0.0 {
            for i in 0..leading {
                let low = value(i);
                first = first.min(i as f64 + (j - i) as f64 * low / (low - high));
            }
        }
    }
    Some(first / degree as f64)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::{for_seeds, random_points};

    #[test]
    fn every_point_is_left_of_every_edge() {
        for_seeds(50, |rng| {
            let points: Vec<DVec2> = random_points(rng, 12);
            let hull = convex_hull(points.clone());
            assert!(hull.len() >= 3 && hull.iter().all(|corner| points.contains(corner)));
            for (a, b) in hull.iter().zip(hull.iter().cycle().skip(1)) {
                assert!(points.iter().all(|point| (b - a).perp_dot(point - a) >= 0.0));
            }
        });
    }
}

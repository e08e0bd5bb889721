//! How large the bends of a curve are, which tells its features from its ripples.

use crate::engine::curve::fitting::polyline::Polyline;
use crate::engine::vector::Point;

/// A bend is as large as the arm over which it turns by this many radians: on a circle, its radius.
const BEND_TURN: f64 = 1.0;

/// No bend counts as larger than this share of its run.
const LARGEST_BEND: f64 = 0.25;

/// How fast the size may grow along the curve. Were it faster, the change of curvature would be
/// swept into the bends, and sharpen them.
const BEND_GROWTH: f64 = 0.2;

/// Vertices nearer than this share of their mean distance count as that far apart.
pub const LEAST_STEP: f64 = 1e-3;

/// For each vertex, the size of the bend that it is in, or a little more than that of one nearby.
pub fn bend_sizes<P: Point>(polyline: &Polyline<P>) -> Vec<f64> {
    let (count, largest) = (polyline.points().len(), LARGEST_BEND * polyline.length());
    let size_at = |vertex: usize| {
        let [before, after] = polyline.links_at(vertex).map(|link| polyline.chord(link));
        let mut arm = before.min(after).max(LEAST_STEP * largest / count as f64);
        let mut size = largest;
        while arm < 2.0 * size {
            let turn = polyline.turn(vertex, arm);
            // Turns far below a bend's are ripples. Fading them out keeps the size continuous.
            size = size.min(arm * (BEND_TURN / turn).max((BEND_TURN / turn).powi(3)).max(1.0));
            arm *= std::f64::consts::SQRT_2;
        }
        size
    };
    let mut sizes: Vec<f64> = (0..count).map(size_at).collect();
    let laps = if polyline.is_closed() { 2 } else { 1 };
    let links = (0..laps * polyline.link_count()).map(|link| link % polyline.link_count());
    for link in links.clone().chain(links.rev()) {
        let (next, growth) = ((link + 1) % count, BEND_GROWTH * polyline.chord(link));
        sizes[next] = sizes[next].min(sizes[link] + growth);
        sizes[link] = sizes[link].min(sizes[next] + growth);
    }
    sizes
}

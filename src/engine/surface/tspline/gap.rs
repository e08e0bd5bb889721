//! How far a surface has moved, by measurement.

use std::collections::HashSet;
use std::sync::Arc;

use super::rectangle::{bounds, common};
use crate::engine::box_tree::BoxTree;
use crate::engine::surface::{Direction, Patch};
use crate::engine::vector::Vector;

/// Where two patches overlap they are compared at this many parameters each way. A cubic has no
/// peak narrow enough to hide much between them.
const SAMPLES: usize = 7;

/// The largest distance found between two surfaces at equal parameters, from their patches.
/// A patch that they share costs nothing, so it is cheap after `patches_after`.
pub fn largest_gap(a: &[Arc<Patch>], b: &[Arc<Patch>]) -> f64 {
    let (a, b) = (unshared(a, b), unshared(b, a));
    let tree = |patches: &[&Patch]| BoxTree::new(patches.iter().map(|patch| bounds(patch.domain)));
    let mut largest: f64 = 0.0;
    tree(&a).pairs_with(&tree(&b), |i, j| largest = largest.max(gap(a[i], b[j])));
    largest
}

fn unshared<'a>(patches: &'a [Arc<Patch>], others: &[Arc<Patch>]) -> Vec<&'a Patch> {
    let others: HashSet<_> = others.iter().map(Arc::as_ptr).collect();
    patches.iter().filter(|patch| !others.contains(&Arc::as_ptr(patch))).map(Arc::as_ref).collect()
}

fn gap(a: &Patch, b: &Patch) -> f64 {
    let Some([s, t]) = common(a.domain, b.domain) else { return 0.0 };
    let across = |[start, end]: [f64; 2]| {
        (0..SAMPLES).map(move |k| start.mix(end, k as f64 / (SAMPLES - 1) as f64))
    };
    let local = |[start, end]: [f64; 2], value: f64| (value - start) / (end - start);
    let along_t = |s: f64| {
        let curves = [a, b].map(|patch| patch.isocurve(Direction::V, local(patch.domain[0], s)));
        let apart = |t: f64| {
            curves[0].point(local(a.domain[1], t)).distance(curves[1].point(local(b.domain[1], t)))
        };
        across(t).map(apart).fold(0.0, f64::max)
    };
    across(s).map(along_t).fold(0.0, f64::max)
}

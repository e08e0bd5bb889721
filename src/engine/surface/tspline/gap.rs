//! How far a surface has moved, by measurement.

use std::collections::HashSet;
use std::sync::Arc;

use glam::DVec2;

use super::extract::{bounds, common};
use crate::engine::box_tree::BoxTree;
use crate::engine::surface::Patch;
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
    let places = across(s).flat_map(|s| across(t).map(move |t| DVec2::new(s, t)));
    places.map(|at| a.point(a.local(at)).distance(b.point(b.local(at)))).fold(0.0, f64::max)
}

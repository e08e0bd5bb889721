//! Putting the stretches that survive trimming into chains, end to start.

use glam::DVec2;

use super::fit::Fitted;
use super::piece::Piece;
use super::precision::Precision;
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;

/// A chain is a loop only if the gap that closes it is less than this share of its length.
const WIDEST_SEAM: f64 = 0.25;

/// Pieces that each start where the last one ends.
pub struct Chain {
    pub pieces: Vec<Piece>,
    pub closed: bool,
}

/// The chains of `kept`, which is in the order of the curve, without those that are only a point.
pub fn chains(kept: &[Fitted<'_>], tolerance: f64, precision: &Precision) -> Vec<Chain> {
    let Some(first) = kept.first() else { return Vec::new() };
    let ends: Vec<[DVec2; 2]> = kept.iter().map(|fitted| fitted.stretch.ends()).collect();
    // Ends that face each other across the curve are never near enough.
    let reach = (0.5 * tolerance).min(0.25 * first.stretch.distance.abs());
    let next = successors(&ends, precision.blur, reach.max(precision.blur));

    let mut is_head = vec![true; kept.len()];
    next.iter().flatten().for_each(|&index| is_head[index] = false);
    let mut is_used = vec![false; kept.len()];
    let mut chains = Vec::new();
    // Once the open chains are taken from their heads, only loops are left.
    for head in (0..kept.len()).filter(|&index| is_head[index]).chain(0..kept.len()) {
        let (mut pieces, mut length, mut tail) = (Vec::new(), 0.0, head);
        let mut cursor = Some(head);
        while let Some(index) = cursor.filter(|&index| !is_used[index]) {
            is_used[index] = true;
            pieces.extend_from_slice(&kept[index].pieces);
            length += kept[index].stretch.extent();
            (tail, cursor) = (index, next[index]);
        }
        if length > precision.blur.min(tolerance) {
            let seam = ends[tail][1].distance(ends[head][0]);
            chains.push(Chain { pieces, closed: !is_head[head] && seam < WIDEST_SEAM * length });
        }
    }
    chains
}

/// For each stretch, the one that goes on from it: the next along the curve if that is `touching`,
/// or else the nearest free one within `reach`.
fn successors(ends: &[[DVec2; 2]], touching: f64, reach: f64) -> Vec<Option<usize>> {
    let gap = |from: usize, to: usize| ends[from][1].distance(ends[to][0]);
    let follower = |from| Some((from + 1) % ends.len()).filter(|&to| gap(from, to) <= touching);
    let mut next: Vec<Option<usize>> = (0..ends.len()).map(follower).collect();
    let mut is_taken = vec![false; ends.len()];
    next.iter().flatten().for_each(|&to| is_taken[to] = true);

    let free: Vec<usize> = (0..ends.len()).filter(|&to| !is_taken[to]).collect();
    let starts = BoxTree::new(free.iter().map(|&to| Bounds::of([ends[to][0]])));
    let mut offers = Vec::new();
    for from in (0..ends.len()).filter(|&from| next[from].is_none()) {
        let around = Bounds::of([ends[from][1]]).grown(reach);
        starts
            .overlapping(&around, |index| offers.push((gap(from, free[index]), from, free[index])));
    }
    offers.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (gap, from, to) in offers {
        if gap <= reach && next[from].is_none() && !is_taken[to] {
            (next[from], is_taken[to]) = (Some(to), true);
        }
    }
    next
}

//! Chaining loose curves into contours: which ends belong together.

use std::collections::HashMap;

use crate::engine::bounds::Bounds;
use crate::engine::curve::tangent::ROUNDING;
use crate::engine::curve::{Curve, CurveError};
use crate::engine::vector::Point;

/// A gap wider than this share of a piece is no flaw of that piece: it may be the piece itself.
const FLAW: f64 = 0.25;

/// The pairs of ends that are compared: this many, and so many more for each end. It keeps the
/// work linear.
const FREE_COMPARISONS: usize = 2_000_000;
const COMPARISONS_AN_END: usize = 32;

/// Curves that were joined into one.
#[derive(Clone, Debug, PartialEq)]
pub struct Contour<P> {
    pub curve: Curve<P>,
    /// Positions in the input, in order along the curve.
    pub members: Vec<usize>,
}

/// An end of an open curve. Those of the `i`th are at `2i` and `2i + 1`, so `^ 1` is the other end.
struct Tip<P> {
    point: P,
    /// A unit vector into the curve, or zero for a single point.
    inward: P,
    /// The size of the curve.
    size: f64,
}

/// Chains the open curves whose ends are within `gap` into one B-spline each, closed if it comes
/// round. Every curve is a member of one contour, and one that joins nothing is unchanged.
///
/// The contours are in the order of their earliest members, and run the way those do.
pub fn contours<P: Point>(curves: &[Curve<P>], gap: f64) -> Result<Vec<Contour<P>>, CurveError> {
    if !(gap.is_finite() && gap >= 0.0) {
        return Err(CurveError::Tolerance(gap));
    }
    // A curve through infinity cannot be part of a B-spline.
    let open = curves.iter().enumerate().filter(|(_, curve)| !curve.is_closed());
    let (inputs, pieces): (Vec<usize>, Vec<Curve<P>>) =
        open.filter_map(|(index, curve)| Some((index, curve.clamped().ok()?))).unzip();
    let tips: Vec<Tip<P>> = pieces.iter().flat_map(tips_of).collect();
    let partners = partners(&tips, near_pairs(&tips, gap)?);

    let (mut contours, mut is_taken) = (Vec::new(), vec![false; curves.len()]);
    for (index, curve) in curves.iter().enumerate() {
        if is_taken[index] {
            continue;
        }
        let chain = inputs.binary_search(&index).ok().map(|at| chain_of(at, &partners, &tips));
        let Some((entries, closed)) = chain.filter(|(chain, closed)| *closed || chain.len() > 1)
        else {
            contours.push(Contour { curve: curve.clone(), members: vec![index] });
            continue;
        };
        let members: Vec<usize> = entries.iter().map(|tip| inputs[tip / 2]).collect();
        members.iter().for_each(|&member| is_taken[member] = true);
        let directed = |&tip: &usize| {
            if tip % 2 == 0 { Ok(pieces[tip / 2].clone()) } else { pieces[tip / 2].reverse() }
        };
        let chain = entries.iter().map(directed).collect::<Result<Vec<_>, _>>()?;
        contours.push(Contour { curve: Curve::spliced(&chain, closed)?, members });
    }
    Ok(contours)
}

fn tips_of<P: Point>(piece: &Curve<P>) -> [Tip<P>; 2] {
    let (controls, bounds) = (piece.controls(), piece.control_bounds());
    let last = controls.len() - 1;
    [0, last].map(|end| {
        let point = controls[end].point;
        let mut legs = (1..=last).map(|i| controls[end.abs_diff(i)].point - point);
        let leg = legs.find(|leg| leg.norm() > ROUNDING * bounds.magnitude());
        let size = if leg.is_some() { bounds.size() } else { 0.0 };
        Tip { point, inward: leg.map_or(P::ZERO, |leg| leg / leg.norm()), size }
    })
}

/// Every two tips within `gap`, with their distance, found on a grid.
fn near_pairs<P: Point>(tips: &[Tip<P>], gap: f64) -> Result<Vec<(f64, [usize; 2])>, CurveError> {
    let magnitude = Bounds::of(tips.iter().map(|tip| tip.point)).magnitude();
    let reach = gap.max(ROUNDING * magnitude).max(f64::MIN_POSITIVE);
    let mut comparisons = 0..FREE_COMPARISONS + COMPARISONS_AN_END * tips.len();
    let (mut grid, mut pairs) = (HashMap::<[i64; 3], Vec<usize>>::new(), Vec::new());
    for (index, tip) in tips.iter().enumerate() {
        // Cells are twice the reach wide, so along each axis two of them hold all that is near.
        let cell = |shift: &dyn Fn(usize) -> f64| {
            let place = |axis| 0.5 * (tip.point.coordinate(axis) / reach) + shift(axis);
            [0, 1, 2].map(|axis| if axis < P::DIMENSION { place(axis).floor() as i64 } else { 0 })
        };
        let allowed = gap.max(ROUNDING * tip.point.magnitude().max(tip.size));
        let lowest = cell(&|_| -0.5);
        for corner in 0..1 << P::DIMENSION {
            let near = [0, 1, 2].map(|axis| lowest[axis] + (corner >> axis & 1));
            for &other in grid.get(&near).into_iter().flatten() {
                comparisons.next().ok_or(CurveError::Crowded(reach))?;
                let distance = (tips[other].point - tip.point).norm();
                if distance <= allowed {
                    pairs.push((distance, [other, index]));
                }
            }
        }
        grid.entry(cell(&|_| 0.0)).or_default().push(index);
    }
    Ok(pairs)
}

/// The tip that each tip is joined to. The smoothest pairs choose first. But a pair that could
/// skip a short piece beside it waits, and those go by distance.
fn partners<P: Point>(tips: &[Tip<P>], pairs: Vec<(f64, [usize; 2])>) -> Vec<Option<usize>> {
    let mut shortest: Vec<f64> = tips.iter().map(|tip| tip.size).collect();
    for (a, b) in pairs.iter().flat_map(|&(_, [a, b])| [(a, b), (b, a)]) {
        if tips[b].size > 0.0 {
            shortest[a] = shortest[a].min(tips[b].size);
        }
    }
    let rank = |(distance, [a, b]): (f64, [usize; 2])| {
        let waits = distance >= FLAW * shortest[a].min(shortest[b]);
        let kink = (tips[a].inward + tips[b].inward).norm();
        let closes_on_nothing = a ^ 1 == b && distance >= FLAW * tips[a].size;
        (!closes_on_nothing).then_some((waits, if waits { distance } else { kink }, [a, b]))
    };
    let mut ranked: Vec<_> = pairs.into_iter().filter_map(rank).collect();
    ranked.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.cmp(&b.2)));
    let mut partners = vec![None; tips.len()];
    for (_, _, [a, b]) in ranked {
        if partners[a].is_none() && partners[b].is_none() {
            (partners[a], partners[b]) = (Some(b), Some(a));
        }
    }
    partners
}

/// The tips by which the chain through a piece enters its members, and whether it is closed.
fn chain_of<P: Point>(
    piece: usize,
    partners: &[Option<usize>],
    tips: &[Tip<P>],
) -> (Vec<usize>, bool) {
    let walk = |first: usize| {
        let next = move |&entry: &usize| partners[entry ^ 1].filter(|&next| next != first);
        std::iter::successors(Some(first), next)
    };
    let mut chain: Vec<usize> = walk(2 * piece).collect();
    if partners[chain[chain.len() - 1] ^ 1].is_none() {
        let far_end = walk(2 * piece + 1).last().unwrap_or(2 * piece + 1);
        return (walk(far_end ^ 1).collect(), false);
    }
    // A chain that is hardly larger than one of its gaps has not come round.
    let gap_before = |&entry: &usize| {
        partners[entry].map_or(0.0, |exit| (tips[exit].point - tips[entry].point).norm())
    };
    let gaps = chain.iter().map(gap_before).enumerate();
    let (widest, gap) = gaps.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
    let closed = gap < FLAW * chain.iter().map(|&entry| tips[entry].size).sum::<f64>();
    if !closed {
        chain.rotate_left(widest);
    }
    (chain, closed)
}

//! The search that copes with everything: tangencies, overlaps, knots, cusps and poles.

use super::clipping::{Step, find_touches};
use super::contact::{Contact, Pair};
use super::{Intersections, meetings, overlaps};

/// What these pairs of spans have in common. On one curve, the earlier span of each comes first.
pub fn search(
    pair: Pair,
    span_pairs: &[[usize; 2]],
    mut observe: impl FnMut(Step),
) -> Intersections {
    let mut contacts = Vec::new();
    for spans in span_pairs {
        let [firsts, seconds] = [0, 1].map(|k| pair.curves[k].pieces_of(spans[k]));
        let all = firsts.flat_map(|i| seconds.clone().map(move |j| [i, j]));
        for pieces in all.filter(|&pieces| may_meet(pair, pieces)) {
            let spans = pair.pieces(pieces).map(|piece| &piece.span);
            find_touches(spans, pair.tolerance(pieces), &mut observe, &mut |touch| {
                contacts.push(Contact::new(pair, pieces, touch));
            });
        }
    }
    if contacts.is_empty() {
        return Intersections::default();
    }
    let (overlaps, covered) = overlaps::find(pair, &contacts);
    Intersections { points: meetings::find(pair, &contacts, covered), overlaps }
}

fn may_meet(pair: Pair, [i, j]: [usize; 2]) -> bool {
    let [a, b] = pair.pieces([i, j]);
    // Neighbours that are monotone together share only their joint.
    let goes_on = || {
        (a.chord() * b.chord()).min_element() >= 0.0 && pair.curves[0].neighbour(i, 1) == Some(j)
    };
    !(pair.one_curve && (i >= j || goes_on())) && a.bounds().overlaps(&b.bounds())
}

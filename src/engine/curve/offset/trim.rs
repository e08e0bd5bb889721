//! Trimming: the ranges of the exact offset that are no nearer to the curve than the distance.
//!
//! One trimmed point is enough to [`carve`](super::carve) out the whole range around it, exactly.
//! What remains is to find a point in every such range. Most hold the end of a stretch. The others
//! lie between two places where the offset meets the [`border`](super::border) of the band around
//! the curve. Those places come from fitted pieces, and need not be exact.

use super::Source;
use super::border::{self, Mark};
use super::carve::Carver;
use super::clearance::Obstacle;
use super::fit::Fitted;
use super::stretch::Stretch;
use crate::engine::threads::in_chunks;

/// However coarse the tolerance, collisions are sought to this share of the offset's scale, so that
/// a rough offset has the same gaps as a fine one.
const COARSEST_DRAFT: f64 = 1e-3;

/// And to this share of the distance, so that the two sides of the curve can be told apart.
const DRAFT_SHARE_OF_DISTANCE: f64 = 1.0 / 16.0;

/// The ranges that survive, in the order of the curve.
pub fn survivors(source: &Source, tolerance: f64) -> Vec<Fitted<'_>> {
    let precision = &source.precision;
    let draft = tolerance
        .min(COARSEST_DRAFT * precision.scale)
        .min(DRAFT_SHARE_OF_DISTANCE * source.distance.abs())
        .max(precision.finest_tolerance());
    let obstacle = Obstacle::new(source);

    let mut kept = in_chunks(&source.stretches(source.distance), |_, stretches| {
        let (carver, mut ranges) =
            (Carver::new(&obstacle, draft), Vec::with_capacity(stretches.len()));
        // Beside a backward stretch, the curve bends into the disc around each of its points.
        for stretch in stretches.iter().filter(|stretch| !stretch.is_backward) {
            carver.carve(stretch, stretch.range, |part| ranges.push(part));
        }
        Fitted::all(&ranges, draft, precision)
    });

    let mut marks = border::crossings(&kept, source, draft);
    marks.extend(border::loose_ends(&kept, precision, draft));
    marks.extend(
        kept.iter().enumerate().map(|(owner, fitted)| Mark { owner, u: fitted.stretch.range[0] }),
    );
    // A collision too shallow for the fitted pieces may be noticed on one of its sides only. The
    // loose ends that this leaves lead to the other side.
    while carve_between(&mut kept, marks, &obstacle, draft) {
        marks = border::loose_ends(&kept, precision, draft);
    }

    if draft < tolerance {
        let ranges: Vec<_> = kept.iter().map(|fitted| fitted.stretch).collect();
        return in_chunks(&ranges, |_, ranges| Fitted::all(ranges, tolerance, precision));
    }
    kept
}

/// Probes each marked stretch halfway between its marks and ends. True if that trims anything.
fn carve_between(
    kept: &mut Vec<Fitted<'_>>,
    mut marks: Vec<Mark>,
    obstacle: &Obstacle<'_>,
    draft: f64,
) -> bool {
    marks.sort_by(|a, b| a.owner.cmp(&b.owner).then(a.u.total_cmp(&b.u)));
    let groups: Vec<_> = marks.chunk_by(|a, b| a.owner == b.owner).collect();
    let changes = in_chunks(&groups, |_, groups| {
        let (carver, mut remains) = (Carver::new(obstacle, draft), Vec::<Stretch<'_>>::new());
        let change = |own: &&[Mark]| {
            let stretch = &kept[own[0].owner].stretch;
            let cuts = own.iter().map(|mark| mark.u);
            let [start, end] = stretch.range;
            let gaps = std::iter::once(start).chain(cuts.clone()).zip(cuts.chain([end]));
            let middles = gaps.filter(|(from, to)| from < to).map(|(from, to)| 0.5 * (from + to));
            remains.clear();
            carver.carve(stretch, middles, |part| remains.push(part));
            let is_whole = matches!(remains[..], [whole] if whole.range == stretch.range);
            let precision = &obstacle.source.precision;
            (!is_whole).then(|| (own[0].owner, Fitted::all(&remains, draft, precision)))
        };
        groups.iter().filter_map(change).collect()
    });
    if changes.is_empty() {
        return false;
    }
    let mut changes = changes.into_iter().peekable();
    let before = std::mem::take(kept);
    kept.reserve(before.len());
    for (owner, fitted) in before.into_iter().enumerate() {
        match changes.next_if(|change| change.0 == owner) {
            Some((_, remains)) => kept.extend(remains),
            None => kept.push(fitted),
        }
    }
    true
}

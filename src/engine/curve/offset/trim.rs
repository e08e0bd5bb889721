//! Trimming: the ranges of the exact offset that are no nearer to the curve than the distance.
//!
//! One trimmed point is enough to [`carve`](super::carve) out the whole range around it, exactly.
//! What remains is to find a point in every such range. Most hold the end of a stretch. The others
//! lie between two places where the offset meets the [`border`](super::border) of the band around
//! the curve. Those places come from fitted pieces, and need not be exact.

use super::Source;
use super::border::{self, Mark};
use super::carve::Carver;
use super::fit::Fitted;
use super::stretch::Stretch;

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
    let carver = Carver::new(source, draft);

    let mut kept = Vec::new();
    // Beside a backward stretch, the curve bends into the disc around each of its points.
    for stretch in source.stretches(source.distance).iter().filter(|stretch| !stretch.is_backward) {
        carver.carve(stretch, stretch.range, |part| kept.push(Fitted::new(part, draft, precision)));
    }

    let mut marks = border::crossings(&kept, source, draft);
    marks.extend(border::loose_ends(&kept, precision, draft));
    marks.extend(
        kept.iter().enumerate().map(|(owner, fitted)| Mark { owner, u: fitted.stretch.range[0] }),
    );
    // A collision too shallow for the fitted pieces may be noticed on one of its sides only. The
    // loose ends that this leaves lead to the other side.
    while carve_between(&mut kept, marks, &carver, |part| Fitted::new(part, draft, precision)) {
        marks = border::loose_ends(&kept, precision, draft);
    }

    if draft < tolerance {
        kept.iter_mut()
            .for_each(|fitted| *fitted = Fitted::new(fitted.stretch, tolerance, precision));
    }
    kept
}

/// Probes each marked stretch halfway between its marks and ends. True if that trims anything.
fn carve_between<'a>(
    kept: &mut Vec<Fitted<'a>>,
    mut marks: Vec<Mark>,
    carver: &Carver<'_>,
    fit: impl Fn(Stretch<'a>) -> Fitted<'a>,
) -> bool {
    marks.sort_by(|a, b| a.owner.cmp(&b.owner).then(a.u.total_cmp(&b.u)));
    let mut groups = marks.chunk_by(|a, b| a.owner == b.owner).peekable();
    let (mut has_trimmed, mut remains) = (false, Vec::new());
    for (owner, fitted) in std::mem::take(kept).into_iter().enumerate() {
        let Some(own) = groups.next_if(|group| group[0].owner == owner) else {
            kept.push(fitted);
            continue;
        };
        let range @ [start, end] = fitted.stretch.range;
        let cuts = own.iter().map(|mark| mark.u);
        let gaps = std::iter::once(start).chain(cuts.clone()).zip(cuts.chain([end]));
        let middles = gaps.filter(|(from, to)| from < to).map(|(from, to)| 0.5 * (from + to));
        carver.carve(&fitted.stretch, middles, |part| remains.push(part));
        if matches!(remains[..], [whole] if whole.range == range) {
            remains.clear();
            kept.push(fitted);
        } else {
            has_trimmed = true;
            kept.extend(remains.drain(..).map(&fit));
        }
    }
    has_trimmed
}

//! All meetings of two cubics, against `lyon_geom`.

use std::hint::black_box;

use loftsman::DVec2;

use crate::cubics::{self, Cubic, point};
use crate::race::{race, report};

/// A reported pair of parameters this near to a true one is that meeting.
const SAME_MEETING: f64 = 1e-6;

/// The reference halves each cubic this often, which leaves parts far shorter than `SAME_MEETING`.
const HALVINGS: i32 = 36;

pub fn row() -> f64 {
    let pairs: Vec<[Cubic; 2]> =
        cubics::random(1).into_iter().zip(cubics::random(2)).map(Into::into).collect();
    let ours: Vec<_> = pairs.iter().map(|pair| pair.each_ref().map(cubics::for_us)).collect();
    let lyons: Vec<_> = pairs.iter().map(|pair| pair.each_ref().map(cubics::for_lyon)).collect();
    let [our_time, lyon_time] = race(
        pairs.len(),
        [
            &mut || {
                for [a, b] in black_box(&ours) {
                    black_box(a.intersections(b));
                }
            },
            &mut || {
                for [a, b] in black_box(&lyons) {
                    black_box(a.cubic_intersections_t(b));
                }
            },
        ],
    );

    let truth: Vec<_> = pairs.iter().map(reference).collect();
    let by_us = ours.iter().map(|[a, b]| {
        a.intersections(b).points.iter().map(|meeting| DVec2::new(meeting.s, meeting.t)).collect()
    });
    let by_lyon =
        lyons.iter().map(|[a, b]| a.cubic_intersections_t(b).into_iter().map(Into::into).collect());
    report("loftsman", our_time, &errors(&pairs, &truth, by_us));
    report("lyon_geom", lyon_time, &errors(&pairs, &truth, by_lyon));
    lyon_time / our_time
}

fn errors(
    pairs: &[[Cubic; 2]],
    truth: &[Vec<DVec2>],
    reported: impl Iterator<Item = Vec<DVec2>>,
) -> String {
    let (mut gap, mut missed, mut twice, mut invented) = (0.0_f64, 0, 0, 0);
    for (([a, b], truth), reported) in pairs.iter().zip(truth).zip(reported) {
        for &at in &reported {
            gap = gap.max(point(a, at.x).distance(point(b, at.y)));
            invented += usize::from(count_near(truth, at) == 0);
        }
        for &at in truth {
            missed += usize::from(count_near(&reported, at) == 0);
            twice += usize::from(count_near(&reported, at) > 1);
        }
    }
    let all: usize = truth.iter().map(Vec::len).sum();
    format!(
        "largest gap {gap:.1e}; of {all} meetings {missed} missed, {twice} twice; {invented} false"
    )
}

fn count_near(meetings: &[DVec2], at: DVec2) -> usize {
    meetings.iter().filter(|meeting| meeting.distance(at) <= SAME_MEETING).count()
}

/// The meetings by brute force: halve both cubics, and keep the pairs whose boxes overlap.
fn reference(pair: &[Cubic; 2]) -> Vec<DVec2> {
    let mut cells = vec![(*pair, DVec2::ZERO)];
    for level in 1..=HALVINGS {
        let quarters = |&([a, b], start): &([Cubic; 2], DVec2)| {
            [[0, 0], [0, 1], [1, 0], [1, 1]].map(|[i, j]| {
                let offset = DVec2::new(i as f64, j as f64) * 0.5_f64.powi(level);
                ([halves(a)[i], halves(b)[j]], start + offset)
            })
        };
        cells = cells.iter().flat_map(quarters).filter(|(parts, _)| boxes_overlap(parts)).collect();
    }
    let mut meetings = Vec::new();
    for (_, at) in cells {
        if count_near(&meetings, at) == 0 {
            meetings.push(at);
        }
    }
    meetings
}

fn halves([a, b, c, d]: Cubic) -> [Cubic; 2] {
    let middle = point(&[a, b, c, d], 0.5);
    [
        [a, (a + b) / 2.0, (a + 2.0 * b + c) / 4.0, middle],
        [middle, (b + 2.0 * c + d) / 4.0, (c + d) / 2.0, d],
    ]
}

fn boxes_overlap(parts: &[Cubic; 2]) -> bool {
    let [min_a, min_b] = parts.map(|part| part.into_iter().fold(DVec2::MAX, DVec2::min));
    let [max_a, max_b] = parts.map(|part| part.into_iter().fold(DVec2::MIN, DVec2::max));
    min_a.cmple(max_b).all() && min_b.cmple(max_a).all()
}

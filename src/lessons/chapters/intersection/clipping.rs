//! Fat lines, and Bézier clipping step by step.

use super::{INKS, NAMES, Piece, pair, size_of};
use crate::engine::bounds::Bounds;
use crate::engine::curve::intersect::clipping::{STALLED, Step, by_clipping};
use crate::engine::curve::intersect::fat_line::FatLine;
use crate::engine::hull::convex_hull;
use crate::lessons::board::*;
use crate::lessons::chapters::graphs::draw_with_hull;

/// As a share of the figure's size.
const TOLERANCE: f64 = 1e-9;
/// A part that is less than this share of the view is ringed, to be found.
const SPECK: f64 = 0.03;

fn draw_strip(board: &mut Board, fat_line: FatLine, origin: DVec2, style: impl Into<Style>) {
    let edges = [fat_line.min, fat_line.max].map(|level| origin + fat_line.normal * level);
    board.strip(edges, fat_line.normal.perp(), style);
}

pub fn fat_lines(board: &mut Board) -> Outcome {
    let degree = board.whole("Degree", 3, [2, 4]);
    let starts: [&[[f64; 2]]; 3] = [
        &[[0.0, 1.0], [4.0, 6.0], [11.0, 2.0]],
        &[[0.0, 1.0], [2.5, 6.0], [8.0, 4.5], [11.0, 2.0]],
        &[[0.0, 2.0], [2.0, 6.0], [5.0, 5.0], [8.0, 0.0], [11.0, 3.0]],
    ];
    board.frame([-0.5, -0.5], [11.5, 6.5]).variant(degree);
    let points = board.polygon("P", starts[degree - 2].iter().copied(), Orange);
    let curve = Span::polynomial(points.clone(), UNIT);
    let fat_line = FatLine::along(&curve);
    draw_strip(board, fat_line, DVec2::ZERO, Orange);
    if board.switch("Also across the chord", false) {
        draw_strip(board, FatLine::across(&curve), DVec2::ZERO, Green);
    }
    board.curve(&curve, Orange.thick());
    board.line(points[0], fat_line.normal.perp(), Black.thin().dashed());
    let chord = fat_line.normal.dot(points[0]);
    for (i, &point) in points.iter().enumerate().take(degree).skip(1) {
        let distance = fat_line.normal.dot(point) - chord;
        board.segment(point, point - distance * fat_line.normal, Blue).label(format!("d_{i}"));
        board.readout(format!("d_{i}"), fixed(distance, 3)).ink(Blue);
    }
    let between =
        |[low, high]: [f64; 2]| format!("{} to {}", fixed(low - chord, 3), fixed(high - chord, 3));
    board.readout("The fat line", between([fat_line.min, fat_line.max])).ink(Orange);
    let level = curve.in_line(fat_line.normal.extend(0.0));
    let levels = level.derivative().roots().into_iter().map(|t| level.at(t));
    let reached = levels.fold([chord; 2], |[low, high], level| [low.min(level), high.max(level)]);
    board.readout("The curve itself", between(reached));
    board.offer("Bézier curve", curve.to_bezier()?);
    Ok(())
}

pub fn one_crossing(board: &mut Board) -> Outcome {
    let p = [[0.0, 2.4], [3.0, 4.6], [8.0, 4.3], [11.5, 2.0]];
    let q = [[2.0, 0.3], [5.5, 1.2], [7.6, 3.6], [7.8, 6.6]];
    clips(board, [&p, &q])
}

pub fn two_crossings(board: &mut Board) -> Outcome {
    let p = [[0.0, 1.5], [3.0, 6.5], [8.0, 7.0], [11.5, 2.0]];
    let q = [[1.0, 6.0], [3.5, 0.0], [8.5, 0.5], [10.0, 6.5]];
    clips(board, [&p, &q])
}

/// A [`Step`] that outlives the search.
struct Clip {
    origin: DVec2,
    held: Piece,
    fat_line: FatLine,
    clipped: Piece,
    /// 0 if P is clipped, and 1 if Q is.
    curve: usize,
    kept: Option<[f64; 2]>,
}

impl Clip {
    fn bounds(&self) -> Bounds<DVec2> {
        let points = self.held.points().chain(self.clipped.points());
        Bounds::of(points.map(|point| self.origin + point))
    }
}

fn clips(board: &mut Board, starts: [&[[f64; 2]]; 2]) -> Outcome {
    board.frame([-0.3, 0.0], [11.8, 7.0]);
    let curves = pair(board, starts)?;
    let mut clips = Vec::new();
    let record = |Step { origin, held, fat_line, clipped, side, kept }: Step| {
        let (held, clipped) = (held.clone(), clipped.clone());
        clips.push(Clip { origin, held, fat_line, clipped, curve: 1 - side, kept });
    };
    let found = by_clipping([&curves[1], &curves[0]], TOLERANCE * size_of(&curves), record);
    let step = board.steps_from(1, clips.len() + 2);
    let clip = step.checked_sub(1).and_then(|index| clips.get(index));
    for (curve, ink) in curves.iter().zip(INKS) {
        board.curve(curve, if clip.is_some() { ink.faint() } else { ink.into() });
    }
    board.close_in(clip.map(Clip::bounds));
    match clip {
        Some(clip) => show_clip(board, clip),
        None if step == 0 => {
            board.caption("where do P and Q meet?");
            board.graph("No clip is made yet", UNIT, [-1.0, 1.0]);
        }
        None => {
            board.caption("done");
            board.graph("No clip is left to make", UNIT, [-1.0, 1.0]);
            for &[t, s] in &found {
                let text = format!("P({}) = Q({})", fixed(s, 4), fixed(t, 4));
                board.dot(curves[0].point(s), Pink.thick()).label(text);
            }
            board.readout("Meetings", found.len()).ink(Pink);
        }
    }
    Ok(())
}

fn show_clip(board: &mut Board, clip: &Clip) {
    let Clip { origin, held, fat_line, clipped, curve, kept } = clip;
    let ([name, other], [ink, other_ink]) =
        ([NAMES[*curve], NAMES[1 - curve]], [INKS[*curve], INKS[1 - curve]]);
    let is_across = fat_line.normal == FatLine::across(held).normal;
    let way = if is_across { "across" } else { "along" };
    board.caption(format!("clip {name} to the strip {way} {other}"));
    draw_strip(board, *fat_line, *origin, other_ink);
    board.curve(&held.translated(*origin), other_ink);
    board.curve(&clipped.translated(*origin), ink.thin());

    // In units of what is in play, so that the last tiny clips show as well as the first.
    let chord = fat_line.normal.dot(held.start());
    let distances = clipped.in_line(fat_line.normal.extend(-chord));
    let edges = [fat_line.min - chord, fat_line.max - chord];
    let all = || distances.coefficients().iter().chain(&edges).copied();
    let (low, high) = (all().fold(0.0, f64::min), all().fold(0.0, f64::max));
    let title = format!("Distance of what is left of {name}, over its own parameter");
    let graph = board.graph(title, UNIT, [low, high]);
    graph.rectangle([0.0, edges[0]], [1.0, edges[1]], other_ink);
    draw_with_hull(graph, &Span::graph_of(&distances, UNIT), ink);
    let Some([from, to]) = *kept else {
        board.readout("Kept", "nothing: these parts do not meet").ink(ink);
        return;
    };
    for u in [from, to] {
        graph.segment([u, low], [u, high], Black.thin().dashed());
    }
    let part = clipped.segment(from, to).translated(*origin);
    board.curve(&part, Style { weight: 2.4, ..ink.into() });
    let size = board.framed.map_or(0.0, |frame| frame.size());
    if part.hull_bounds().size() < SPECK * size {
        board.ring(part.point(0.5), ink.thick());
    }
    // As many as it takes to tell the two ends apart, and as fit.
    let decimals = (1.0 - part.width().log10()).clamp(5.0, 10.0) as i32;
    board.readout("Kept", part.domain.map(|t| fixed(t, decimals)).join(" ≤ t ≤ ")).ink(ink);
    board.readout("Its width", digits(part.width(), 2));
    let stalls = if to - from > STALLED { ", a stall" } else { "" };
    let thrown = 100.0 * (1.0 - to + from);
    let thrown = if thrown > 99.9 { "over 99.9".into() } else { digits(thrown, 3) };
    board.readout("Thrown away", format!("{thrown} %{stalls}"));
}

pub fn rational(board: &mut Board) -> Outcome {
    board.frame([-1.0, -5.5], [13.0, 3.8]);
    let points = board.polygon("Q", [[1.0, -5.0], [3.0, -1.0], [7.0, 2.0], [11.0, 3.0]], Blue);
    let weights = board.weights("w", &points, &[1.0, 2.0, 2.0, 1.0], [0.1, 10.0], Blue);
    let [a, b] = [("d_{min}", -2.0), ("d_{max}", 1.0)]
        .map(|(name, start)| board.height(name, 12.5, start, [-6.0, 4.0], Orange));
    let fat_line = FatLine { normal: DVec2::Y, min: a.min(b), max: a.max(b) };
    draw_strip(board, fat_line, DVec2::ZERO, Orange);
    let curve = Curve::bezier(points.clone())?.with_weights(&weights)?;
    let (span, edges) =
        (curve.span(0), [dvec3(0.0, 1.0, -fat_line.min), dvec3(0.0, -1.0, fat_line.max)]);
    board.region(convex_hull(points), Blue.faint());
    board.curve(&span, Blue.faint());
    let kept = fat_line.clip(&span);
    for (edge, title) in edges.into_iter().zip(["w · (d - d_{min})", "w · (d_{max} - d)"]) {
        let inside = Span::graph_of(&span.in_line(edge), UNIT);
        let bounds = inside.hull_bounds();
        let [low, high] = [bounds.min().y.min(-1.0), bounds.max().y.max(1.0)];
        let graph = board.graph(title, UNIT, [low, high]);
        graph.rectangle([0.0, 0.0], [1.0, high], Orange);
        draw_with_hull(graph, &inside, Blue);
        for &u in kept.iter().flatten() {
            graph.segment([u, low], [u, high], Black.thin().dashed());
        }
    }
    if let Some([from, to]) = kept {
        board.curve(&span.segment(from, to), Style { weight: 2.4, ..Blue.into() });
    }
    let range = |kept: [f64; 2]| kept.map(|t| fixed(t, 3)).join(" ≤ t ≤ ");
    board.readout("Kept", kept.map_or("nothing".to_owned(), range)).ink(Blue);
    board.offer("Q", curve);
    Ok(())
}

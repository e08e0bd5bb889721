//! The knot intervals, or in a replay the knots, written below and to the left of a T-mesh.

use egui::{Rect, Vec2, pos2, vec2};

use super::Chart;
use crate::app::format::short;
use crate::app::tools::{IntervalLabel, label_size};
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::{FRAME, TSpline};

/// The room that they take at the left, and below.
pub const LEFT: f32 = 58.0;
pub const BELOW: f32 = 36.0;
/// About the width of a digit.
const DIGIT: f32 = 6.5;

/// As many as have room beside `view`, the longest first. A label's index is its first knot line.
pub fn labels(spline: &TSpline, chart: &Chart, view: Rect) -> Vec<(Direction, IntervalLabel)> {
    let mut labels: Vec<(Direction, IntervalLabel)> = Vec::new();
    for along in Direction::BOTH {
        let knots = spline.knots(along);
        let length = |line: usize| knots[line + 1] - knots[line];
        let mut lines: Vec<usize> = (FRAME..knots.len() - FRAME - 1).collect();
        lines.sort_by(|&a, &b| length(b).total_cmp(&length(a)));
        for index in lines {
            let middle = 0.5 * (chart.of_line(along, index) + chart.of_line(along, index + 1));
            let size = label_size(&short(length(index), 3));
            if let Some(rect) = beside(view, along, middle, size)
                && labels.iter().all(|(_, other)| !other.rect.expand(1.0).intersects(rect))
            {
                labels.push((along, IntervalLabel { index, length: length(index), rect }));
            }
        }
    }
    labels
}

/// The values of as many knot lines as have room, the roundest first.
pub fn knot_labels(spline: &TSpline, chart: &Chart, view: Rect) -> Vec<(String, Rect)> {
    let mut labels: Vec<(String, Rect)> = Vec::new();
    for along in Direction::BOTH {
        let knots = spline.knots(along);
        let lines = (FRAME..knots.len() - FRAME)
            .filter(|&line| knots[line] < knots[line + 1] || knots[line - 1] < knots[line]);
        let mut named: Vec<_> = lines.map(|line| (short(knots[line], 4), line)).collect();
        named.sort_by_key(|(text, _)| text.len());
        for (text, line) in named {
            let size = vec2(DIGIT * text.len() as f32, 2.0 * DIGIT);
            if let Some(rect) = beside(view, along, chart.of_line(along, line), size)
                && labels.iter().all(|(_, other)| !other.intersects(rect))
            {
                labels.push((text, rect));
            }
        }
    }
    labels
}

/// The place of a label that is level with `at`, if that is in view.
fn beside(view: Rect, along: Direction, at: f32, size: Vec2) -> Option<Rect> {
    let (centre, range) = match along {
        Direction::U => (pos2(at, view.bottom() + 0.5 * BELOW + 4.0), view.x_range()),
        Direction::V => (pos2(view.left() - 0.5 * LEFT - 2.0, at), view.y_range()),
    };
    range.expand(0.5).contains(at).then(|| Rect::from_center_size(centre, size))
}

/// Zero intervals do not count: they add nothing.
pub fn are_some_missing(spline: &TSpline, labels: &[(Direction, IntervalLabel)]) -> bool {
    let lengthy = |along| {
        let knots = spline.knots(along);
        knots[FRAME..knots.len() - FRAME].windows(2).filter(|pair| pair[0] < pair[1]).count()
    };
    labels.iter().filter(|(_, label)| label.length > 0.0).count()
        < Direction::BOTH.map(lengthy).iter().sum()
}

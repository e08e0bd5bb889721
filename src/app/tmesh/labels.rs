//! The knot intervals, written below and to the left of a T-mesh.

use egui::{Rect, pos2};

use super::Chart;
use crate::app::format::short;
use crate::app::tools::{IntervalLabel, label_size};
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::{FRAME, TSpline};

/// The room that they take at the left, and below.
pub const LEFT: f32 = 58.0;
pub const BELOW: f32 = 36.0;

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
            let (centre, is_in_view) = match along {
                Direction::U => (
                    pos2(middle, view.bottom() + 0.5 * BELOW + 4.0),
                    view.x_range().contains(middle),
                ),
                Direction::V => {
                    (pos2(view.left() - 0.5 * LEFT - 2.0, middle), view.y_range().contains(middle))
                }
            };
            let rect = Rect::from_center_size(centre, label_size(&short(length(index), 3)));
            if is_in_view
                && labels.iter().all(|(_, other)| !other.rect.expand(1.0).intersects(rect))
            {
                labels.push((along, IntervalLabel { index, length: length(index), rect }));
            }
        }
    }
    labels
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

//! The knot ruler.

use egui::{Rect, Ui, pos2, vec2};

use super::Axis;
use super::input::Hover;
use crate::app::format::short;
use crate::app::theme::{self, Theme, colour};
use crate::scene::Part;

/// Marks nearer together than this, on average, are drawn as ticks, and nearer than a tick's width not at all.
const ROOMY: f32 = 22.0;

pub fn line_of(row: Rect) -> f32 {
    row.top() + 32.0
}

pub fn paint(ui: &Ui, row: Rect, axis: &Axis, part: &Part, t: f64, hover: Hover) {
    let (theme, y, knots) = (Theme::of(ui.ctx()), line_of(row), part.curve.knots());
    let (painter, [start, end]) = (ui.painter(), knots.domain());
    let in_view = |t: f64| row.x_range().expand(0.5).contains(axis.x(t));
    let x = |t: f64| row.x_range().clamp(axis.x(t));
    painter.hline(row.x_range(), y, (1.0, theme.border));
    painter.hline(x(start)..=x(end), y, (3.0, theme.border));

    // The seam of a closed curve is one knot, though it stands at both ends.
    let seam = knots.is_closed().then(|| knots.breaks()[0].multiplicity);
    let (values, mut next) = (knots.values(), f64::MIN);
    let seen = &values[values.partition_point(|&t| axis.x(t) < row.left() - 0.5)..];
    // Of knots far nearer together than a pixel, one stands for all.
    let mut is_apart = |t: f64| {
        let is_apart = t >= next || hover == Hover::Knot(t);
        next = if is_apart { t + 0.25 * axis.per_point() } else { next };
        is_apart
    };
    let marks = seen.chunk_by(|a, b| a == b).filter(|equal| is_apart(equal[0]));
    let marks = marks.take_while(|equal| in_view(equal[0]));
    let marks: Vec<_> = marks
        .map(|equal| {
            (equal[0], seam.filter(|_| [start, end].contains(&equal[0])).unwrap_or(equal.len()))
        })
        .collect();
    let is_roomy = row.width() >= ROOMY * marks.len() as f32;

    let mut taken = Vec::new();
    let mut label = |knot: f64, text: String, ink| {
        let galley = painter.layout_no_wrap(text, theme::small(), ink);
        let half = 0.5 * galley.size().x;
        let middle =
            x(knot).min(ui.max_rect().right() - half - 4.0).max(ui.max_rect().left() + half);
        let rect = Rect::from_center_size(pos2(middle, y - 17.0), galley.size());
        if !taken.iter().any(|other: &Rect| other.expand2(vec2(6.0, 0.0)).intersects(rect)) {
            taken.push(rect);
            painter.galley(rect.min, galley, ink);
        }
    };
    let name = |knot: f64, repeats: usize| {
        if repeats > 1 { format!("{} ×{repeats}", short(knot, 4)) } else { short(knot, 4) }
    };
    if let Some(&(knot, repeats)) = marks.iter().find(|&&(knot, _)| hover == Hover::Knot(knot)) {
        let is_inner = knots.is_closed() || start < knot && knot < end;
        let smoothness = if is_inner {
            format!("  ·  {}", continuity(knots.degree(), repeats))
        } else {
            String::new()
        };
        label(knot, name(knot, repeats) + &smoothness, theme.accent);
    }
    let (mut last_mark, mut last_label) = (f32::MIN, f32::MIN);
    for &(knot, repeats) in &marks {
        let (at, is_hot) = (pos2(x(knot), y), hover == Hover::Knot(knot));
        let ink = if is_hot {
            theme.accent
        } else if (start..=end).contains(&knot) {
            theme.text
        } else {
            theme.weak_text
        };
        if is_roomy || is_hot {
            painter.circle(
                at,
                5.0,
                if is_hot { theme.selected } else { theme.surface },
                (1.5, ink),
            );
            (repeats > 1).then(|| painter.circle_filled(at, 2.2, ink));
        } else if at.x - last_mark >= 2.0 {
            last_mark = at.x;
            painter.vline(at.x, y - 4.0..=y + 4.0, (1.0, ink));
        }
        if at.x - last_label >= ROOMY {
            last_label = at.x;
            label(knot, name(knot, repeats), theme.weak_text);
        }
    }
    if in_view(t) {
        painter.circle(
            pos2(x(t), y),
            5.5,
            colour(theme.palette.construction),
            (1.5, theme.surface),
        );
    }
}

/// Each repetition of a knot costs one derivative.
pub fn continuity(degree: usize, repeats: usize) -> String {
    let superscript = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
    std::iter::once('C')
        .chain(degree.saturating_sub(repeats).to_string().chars().filter_map(superscript))
        .collect()
}

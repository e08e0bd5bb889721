//! The graphs of the basis functions and of the curvature.

use std::collections::BTreeMap;

use egui::{Align2, Color32, Rect, Sense, Ui, UiBuilder, vec2};
use egui_plot::{HLine, Line, Plot, PlotBounds, PlotUi};

use super::Axis;
use crate::app::editor::{Editor, Link};
use crate::app::format::{point_name, short};
use crate::app::theme::{self, Theme, colour};
use crate::document::each_dimension;
use crate::engine::curve::{Curve, Knots};
use crate::engine::vector::{Point, Vector};
use crate::scene::Node;

/// Points on the screen between samples.
const SAMPLE_SPACING: f64 = 3.0;

/// With spans narrower than this on average, the basis functions are one grey band.
const NARROWEST_SPAN: f32 = 4.0;

/// The curvature graph is scaled to this share of its samples, so that a cusp does not flatten it.
const USUAL_SHARE: f64 = 0.97;

/// The spans in view, each with parameters across it. Both ends of a span are among them, so a
/// jump at a knot is drawn as one. Of spans narrower than a sample, only some are taken.
fn samples(knots: &Knots, axis: &Axis) -> Vec<(isize, Vec<f64>)> {
    let (step, mut all) = (SAMPLE_SPACING * axis.per_point(), Vec::new());
    let [start, end] = knots.domain();
    let (mut next, end) = (start.max(axis.range[0]), end.min(axis.range[1]));
    while next < end {
        let span = knots.span_at(next);
        let [from, to] = knots.span_domain(span);
        let (from, to) = (from.max(axis.range[0]), to.min(end));
        let count = ((to - from) / step).ceil();
        all.push((span, (0..=count as usize).map(|i| from.mix(to, i as f64 / count)).collect()));
        next = to.max(from + 0.5 * step).max(next.next_up());
    }
    all
}

fn plot(
    ui: &mut Ui,
    name: &str,
    rect: Rect,
    axis: &Axis,
    [low, high]: [f64; 2],
    draw: impl FnOnce(&mut PlotUi<'_>),
) {
    let mut ui = ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
    let plot = Plot::new(name).width(rect.width()).height(rect.height()).min_size(vec2(1.0, 1.0));
    // The panel handles the pointer for all three rows.
    let still = plot
        .sense(Sense::empty())
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_drag(false)
        .allow_boxed_zoom(false);
    let bare = still
        .show_axes(false)
        .show_grid(false)
        .show_background(false)
        .show_x(false)
        .show_y(false)
        .show_crosshair(false);
    let margin = 0.05 * (high - low);
    let shown = bare.show(&mut ui, |plot| {
        plot.set_plot_bounds(PlotBounds::from_min_max(
            [axis.range[0], low - margin],
            [axis.range[1], high + margin],
        ));
        draw(plot);
    });
    shown.response.accessible_name(name);
}

/// Lines through the finite points, broken at the others. A jump is a line of its own, since a
/// mitre at its sharp corners would thicken it.
fn lines(plot: &mut PlotUi<'_>, points: &[[f64; 2]], colour: Color32, width: f32) {
    for run in points.split(|point| !point[1].is_finite()) {
        let jumps = run.windows(2).filter(|pair| pair[0][0] == pair[1][0] && pair[0] != pair[1]);
        for line in run.chunk_by(|a, b| a[0] != b[0]).chain(jumps).filter(|line| line.len() > 1) {
            plot.line(Line::new("", line.to_vec()).color(colour).width(width).allow_hover(false));
        }
    }
}

pub fn basis(ui: &mut Ui, rect: Rect, axis: &Axis, node: &Node, editor: &Editor) {
    let (theme, curve) = (Theme::of(ui.ctx()), &node.parts[0].curve);
    let mut functions: BTreeMap<usize, Vec<[f64; 2]>> = BTreeMap::new();
    let (mut low, mut high) = (0.0_f64, 1.0_f64);
    let spans = samples(curve.knots(), axis);
    if spans.len() as f32 * NARROWEST_SPAN > rect.width() {
        let words = "Turn the wheel here to zoom in on the basis functions.";
        ui.painter().text(
            rect.center(),
            Align2::CENTER_CENTER,
            words,
            theme::small(),
            theme.weak_text,
        );
        return;
    }
    for (span, parameters) in spans {
        for &t in &parameters {
            for (index, share) in curve.shares_in(span, t) {
                let points = functions.entry(index).or_default();
                if t == parameters[0] && points.last().is_some_and(|last| last[0] < t) {
                    points.push([t, f64::NAN]);
                }
                // Negative weights let the functions leave [0, 1], and at a pole leave the graph.
                points.push([t, if share.abs() < 8.0 { share } else { f64::NAN }]);
                (low, high) = (low.min(share.max(-2.0)), high.max(share.min(3.0)));
            }
        }
    }
    let is_lit = |index: usize| {
        editor.link == Some(Link::Point(index)) || editor.has_point(node.id(), index)
    };
    let (lit, rest): (Vec<_>, Vec<_>) = functions.iter().partition(|(index, _)| is_lit(**index));
    plot(ui, "Basis functions", rect, axis, [low, high], |plot| {
        rest.iter().for_each(|(_, points)| {
            lines(plot, points, colour(theme.palette.faint_ink.faded(0.65)), 1.0)
        });
        lit.iter().for_each(|(_, points)| lines(plot, points, theme.accent, 2.0));
    });
    if let [(index, _)] = lit[..] {
        corner_label(ui, rect, Align2::LEFT_CENTER, point_name(*index), theme.accent);
    }
}

pub fn curvature(ui: &mut Ui, rect: Rect, axis: &Axis, node: &Node) {
    let theme = Theme::of(ui.ctx());
    let mut points = each_dimension!(&node.curves[0], curve => curvatures(curve, axis));
    let mut sizes: Vec<f64> =
        points.iter().map(|point| point[1].abs()).filter(|size| size.is_finite()).collect();
    sizes.sort_by(f64::total_cmp);
    let usual = sizes.get((USUAL_SHARE * sizes.len() as f64) as usize).copied().unwrap_or(0.0);
    // A straight curve's graph is a flat line, and not its rounding errors writ large.
    let least = 1e-3 / node.bounds.size().max(1e-30);
    let limit = (2.5 * usual).max(least);
    let values = || points.iter().map(|point| point[1].clamp(-limit, limit));
    let (low, high) = (values().fold(-least, f64::min), values().fold(least, f64::max));
    points.iter_mut().for_each(|point| point[1] = point[1].clamp(-4.0 * limit, 4.0 * limit));
    plot(ui, "Curvature graph", rect, axis, [low, high], |plot| {
        plot.hline(HLine::new("", 0.0).color(theme.border).width(1.0).allow_hover(false));
        lines(plot, &points, colour(theme.palette.comb), 1.6);
    });
    for (value, align) in [(high, Align2::LEFT_TOP), (low, Align2::LEFT_BOTTOM)] {
        corner_label(
            ui,
            rect,
            align,
            short(if value.abs() > least.max(0.02 * (high - low)) { value } else { 0.0 }, 2),
            theme.weak_text,
        );
    }
}

fn curvatures<P: Point>(curve: &Curve<P>, axis: &Axis) -> Vec<[f64; 2]> {
    let along = |(span, parameters): (isize, Vec<f64>)| {
        let span = curve.span(span);
        parameters.into_iter().map(move |t| [t, span.curvature(span.local(t)).unwrap_or(f64::NAN)])
    };
    samples(curve.knots(), axis).into_iter().flat_map(along).collect()
}

/// Text in the margin to the right of a graph.
fn corner_label(ui: &Ui, rect: Rect, align: Align2, text: String, ink: Color32) {
    let margin = rect.translate(vec2(rect.width() + 6.0, 0.0));
    ui.painter().text(align.pos_in_rect(&margin), align, text, theme::small(), ink);
}

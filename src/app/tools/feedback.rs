//! What tools draw over the scene: lit handles, the weight ring and the numbers.

use egui::{Align2, Color32, Painter, Pos2, Rect, Stroke, StrokeKind, Vec2, vec2};

use super::handles::{Ring, bead, places};
use super::labels::{Crowd, IntervalLabel};
use super::{Hint, Target};
use crate::app::editor::{Editor, Link};
use crate::app::format::short;
use crate::app::gpu::plane::paint_drawing;
use crate::app::theme::{self, Theme, colour};
use crate::document::{Derived, Shape};
use crate::scene::{Drawing, Node, Role};

pub const WEIGHT_HINTS: [Hint; 3] =
    [("Drag", "change the weight"), ("Shift", "finer"), ("Double-click", "back to 1")];
pub const INTERVAL_HINTS: [Hint; 3] =
    [("Drag", "change the knot interval"), ("Shift", "finer"), ("Double-click", "type a value")];

pub fn glow(at: Pos2, colour: Color32, painter: &Painter) {
    painter.circle_filled(at, 12.0, colour.gamma_multiply(0.22));
}

impl Ring {
    pub fn paint(&self, is_lit: bool, painter: &Painter, theme: &Theme) {
        let width = if is_lit { 2.6 } else { 1.4 };
        painter.circle_stroke(self.centre, self.radius, (width, theme.accent));
        painter.circle(self.knob(), 4.2, theme.surface, (width.min(2.0), theme.accent));
    }
}

impl IntervalLabel {
    pub fn paint(&self, is_lit: bool, painter: &Painter, theme: &Theme) {
        let (fill, stroke, ink) = match is_lit {
            true => (theme.accent, Stroke::NONE, theme.on_accent),
            false => (theme.surface, theme.outline(), theme.weak_text),
        };
        painter.rect(self.rect, 10, fill, stroke, StrokeKind::Inside);
        let text = short(self.length, 3);
        painter.text(self.rect.center(), Align2::CENTER_CENTER, text, theme::small(), ink);
    }
}

pub fn hover(
    target: &Target,
    pointer: Option<Pos2>,
    painter: &Painter,
    editor: &Editor,
    theme: &Theme,
) {
    let glow = |at: Pos2, colour: Color32| glow(at, colour, painter);
    let light = |node: &Node| {
        let mut drawing = Drawing::default();
        let view = editor.camera.view();
        let stretches = node.parts.iter().flat_map(|part| part.stretches_in(&view.region()));
        stretches.for_each(|(_, spans)| drawing.add_curve(Role::Hovered, spans, &view));
        paint_drawing(&drawing, &editor.camera, painter, theme);
    };
    let node = target.object().and_then(|id| editor.scene.nodes.get(id));
    match (target, node) {
        (Target::Point(_, index), Some(node)) => {
            let hovered = places(node, editor).find(|(other, _)| other == index);
            hovered.inspect(|&(_, at)| glow(at, theme.accent));
        }
        (Target::Bead, _) => {
            _ = bead(editor).map(|at| glow(at, colour(theme.palette.construction)))
        }
        (Target::Curve(..), Some(node)) if !editor.is_dragging() => light(node),
        (Target::Offset { .. }, node) => {
            let distance = match node.map(|node| &node.object.shape) {
                Some(Shape::Derived(Derived::Offset(offset))) => offset.distance,
                _ => editor.scene.offset_distance(&editor.settings),
            };
            let (text, green) =
                (format!("d = {}", short(distance, 4)), colour(theme.palette.offset));
            if let Some(at) = pointer {
                glow(at, green);
                caption(
                    painter,
                    Rect::from_center_size(at + vec2(0.0, -26.0), Vec2::ZERO),
                    &text,
                    green,
                    theme,
                );
            }
        }
        _ => {}
    }
}

pub fn selected_points(painter: &Painter, editor: &Editor, theme: &Theme) {
    for node in editor.gripped() {
        let is_active = editor.settings.selection.last() == Some(node.id());
        if !is_active && !editor.points.contains_key(node.id()) {
            continue;
        }
        let linked = if let Some(Link::Point(index)) = editor.link { Some(index) } else { None };
        let marked = editor.points.get(node.id()).into_iter().flatten().copied().chain(linked);
        let placed = |index| Some((index, editor.camera.to_screen(*node.grips.get(index)?)));
        for (index, at) in
            marked.filter_map(placed).filter(|(_, at)| editor.camera.rect.contains(*at))
        {
            if editor.has_point(node.id(), index) && node.is_handle(index) {
                painter.circle_filled(at, 4.5, theme.accent);
            } else if editor.has_point(node.id(), index) {
                painter.rect_filled(Rect::from_center_size(at, Vec2::splat(11.0)), 2, theme.accent);
            } else if is_active && editor.link == Some(Link::Point(index)) {
                painter.rect(
                    Rect::from_center_size(at, Vec2::splat(12.0)),
                    2,
                    theme.selected,
                    (1.8, theme.accent),
                    StrokeKind::Middle,
                );
            }
        }
    }
}

/// The knot intervals, the weight with its ring, and t.
pub fn numbers(target: &Target, painter: &Painter, editor: &Editor, theme: &Theme) {
    let ring = Ring::of(editor);
    if let Some(ring) = &ring {
        ring.paint(matches!(target, Target::Weight(..)), painter, theme);
    }
    let mut crowd = Crowd::around(editor);
    for label in crowd.interval_labels(editor) {
        label.paint(editor.link == Some(Link::Interval(label.index)), painter, theme);
    }
    let mut beside = |text: String, anchor: Pos2, toward: Vec2, ink: Color32| {
        if let Some(rect) = crowd.take_beside(&text, anchor, toward) {
            caption(painter, rect, &text, ink, theme);
        }
    };
    if let Some(ring) = ring {
        beside(
            format!("w = {}", short(ring.weight, 3)),
            ring.knob(),
            vec2(1.0, -0.3),
            theme.accent,
        );
    }
    if let Some((at, node)) = bead(editor).zip(editor.active()) {
        // The construction and the comb lie outside the bend, so the inside is free.
        let (span, u) = node.parts[0].spans.locate(editor.t());
        let inward =
            span.jet(u)[1].perp().normalize_or_zero() * span.curvature(u).unwrap_or(1.0).signum();
        let orange = colour(theme.palette.construction);
        beside(
            format!("t = {}", short(editor.t(), 3)),
            at,
            vec2(inward.x as f32, -inward.y as f32),
            orange,
        );
    }
}

/// Text on a patch of paper, so that lines behind it do not cross it out.
pub fn caption(painter: &Painter, rect: Rect, text: &str, ink: Color32, theme: &Theme) {
    let galley = painter.layout_no_wrap(text.to_owned(), theme::strong(12.0), ink);
    let rect = Rect::from_center_size(rect.center(), galley.size());
    painter.rect_filled(rect.expand2(vec2(3.0, 1.0)), 4, theme.paper().gamma_multiply(0.85));
    painter.galley(rect.min, galley, ink);
}

pub fn rubber_box(rect: Rect, painter: &Painter, theme: &Theme) {
    painter.rect(
        rect,
        0,
        theme.accent.gamma_multiply(0.08),
        (1.0, theme.accent),
        StrokeKind::Inside,
    );
}

//! Trimming: a click removes the stretch of a curve between the two nearest intersections.

use egui::{CursorIcon, Painter};
use glam::DVec2;

use super::{Flow, Gesture, Hint, Pointer, Target, Tool, ToolKind};
use crate::app::editor::Editor;
use crate::app::gpu::plane::paint_drawing;
use crate::app::theme::Theme;
use crate::document::{AnyCurve, CurveEdit, Edit, each_dimension};
use crate::engine::curve::{Curve, CurveError};
use crate::scene::{Drawing, Role};

#[derive(Default)]
pub struct Trim {
    doomed: Option<Curve<DVec2>>,
}

/// The stretch under the pointer, and the edit that a click there makes.
fn aim(pointer: Pointer, editor: &mut Editor) -> Option<Result<(Curve<DVec2>, Edit), CurveError>> {
    let node =
        Target::curve_at(pointer.at, editor)?.object().and_then(|id| editor.scene.nodes.get(id))?;
    let (part, t, _) = node.nearest(editor.camera.to_world(pointer.at), f64::INFINITY)?;
    let index = node.parts.iter().position(|other| std::ptr::eq(other, part))?;
    if pointer.modifiers.shift {
        let here = part.spans.point(t);
        return Some(
            Curve::bezier([here, here])
                .map(|dot| (dot, Edit::Curve(node.id().clone(), CurveEdit::Split(t)))),
        );
    }
    let cuts = editor.scene.cuts_on(node, index);
    let cut = each_dimension!(&node.curves[index], curve => curve.cut_around(t, &cuts).map(|cut| {
        (cut.removed.resized(), cut.kept.into_iter().map(AnyCurve::from).collect::<Vec<_>>())
    }));
    Some(cut.map(|(removed, kept)| {
        let mut curves = node.curves.clone();
        curves.splice(index..=index, kept);
        (removed, Edit::Replace(node.id().clone(), curves))
    }))
}

impl Tool for Trim {
    fn kind(&self) -> ToolKind {
        ToolKind::Trim
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        self.doomed = None;
        match (gesture, aim(pointer, editor)) {
            (Gesture::Click, Some(Ok((_, edit)))) => {
                _ = editor.apply(if pointer.modifiers.shift { "Split" } else { "Trim" }, &edit)
            }
            (Gesture::Click, Some(Err(error))) => editor.complain(error),
            (Gesture::Hover, Some(Ok((doomed, _)))) => self.doomed = Some(doomed),
            _ => {}
        }
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        vec![
            ("Click", "remove the stretch between two intersections"),
            ("Shift-click", "split the curve there"),
            ("Esc", "back to Select"),
        ]
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Crosshair
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        let (Some(doomed), mut drawing) = (&self.doomed, Drawing::default()) else { return };
        drawing.add_curve(Role::Overlap, &doomed.spans(), &editor.camera.view());
        paint_drawing(&drawing, &editor.camera, painter, theme);
    }
}

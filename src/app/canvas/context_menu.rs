//! The right-click menu, which offers what applies to the thing under the pointer.

use egui::Response;

use crate::app::App;
use crate::app::commands::Command::{self, *};
use crate::app::panels::menu_style;
use crate::app::tools::{Method, Target, ToolKind};
use crate::engine::curve::AnchorKind;

impl App {
    pub(super) fn context_menu(&mut self, response: &Response) {
        if self.editor.is_dragging() {
            return;
        }
        if let Some(at) = response.interact_pointer_pos().filter(|_| response.secondary_clicked()) {
            if self.tool.kind() != ToolKind::Select {
                return self.choose_tool(ToolKind::Select);
            }
            let (target, editor) = (Target::at(at, &mut self.editor), &mut self.editor);
            match &target {
                Target::Point(id, index) | Target::Weight(id, index)
                    if !editor.has_point(id, *index) =>
                {
                    editor.select_point(id, *index)
                }
                Target::Curve(id, _)
                | Target::Body(id)
                | Target::Inside(id)
                | Target::Offset { live: Some(id), .. } => {
                    if !editor.is_selected(id) {
                        editor.select(Vec::new());
                    }
                    editor.points.clear();
                    editor.activate(id);
                }
                _ => {}
            }
            match target {
                Target::Curve(_, t) => editor.slide_bead_on_canvas(t),
                Target::Inside(_) => editor.select_whole_shapes(),
                _ => {}
            }
            self.canvas.menu_target = (target, editor.camera.to_world(at));
        }
        egui::Popup::context_menu(response).style(menu_style).show(|ui| {
            let (target, place) = self.canvas.menu_target.clone();
            if let Target::Leg(id, index) = &target
                && ui.button("Add a control point here").clicked()
            {
                self.editor.add_point(id, *index, place);
            }
            self.menu_items(
                ui,
                groups(&target, self.editor.active().is_some_and(|node| node.is_path)),
            );
        });
    }
}

fn groups(target: &Target, on_path: bool) -> &'static [&'static [Command]] {
    match target {
        Target::Point(..) if on_path => &[
            &[
                Anchors(AnchorKind::Corner),
                Anchors(AnchorKind::Smooth),
                Anchors(AnchorKind::Symmetric),
            ],
            &[Delete],
        ],
        Target::Body(_) => &[&[Bake, Lock, Delete]],
        Target::Inside(_) => {
            &[&[ToFront, ToBack], &[Combine, BreakApart], &[Copy, Duplicate, Delete]]
        }
        Target::Point(..) | Target::Weight(..) => &[&[ResetWeights, Delete]],
        Target::Curve(..) | Target::Bead | Target::Interval(_) => &[
            &[InsertKnot, RemoveKnot, Split, Definition],
            &[Halve, Elevate, Reverse, ToggleClosed],
            &[Tool(ToolKind::Reshape(Method::Fit)), Tool(ToolKind::Reshape(Method::Fair)), Join],
            &[Copy, Duplicate, Delete],
        ],
        Target::Offset { live: Some(_), .. } => &[&[TrimOffset, Bake, Delete]],
        Target::Offset { live: None, .. } => &[&[TrimOffset, KeepOffset]],
        Target::Leg(..) => &[],
        Target::Nothing => &[&[Paste, Import, PlaceImage], &[SelectAll, Fit]],
    }
}

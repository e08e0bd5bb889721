//! The right-click menu of the 3D view.

use egui::Response;

use crate::app::App;
use crate::app::commands::Command::{self, *};
use crate::app::commands::{Making, Primitive, SpaceCommand as S};
use crate::app::panels::menu_style;
use crate::app::tools::ToolKind;
use crate::app::tools::space::Target;
use crate::engine::surface::Direction::{U, V};
use crate::scene::space::Viewpoint;

impl App {
    pub(super) fn space_menu(&mut self, response: &Response) {
        if self.editor.is_dragging() {
            return;
        }
        if let Some(at) = response.interact_pointer_pos().filter(|_| response.secondary_clicked()) {
            if self.tool.kind() == ToolKind::Bspline {
                return self.choose_tool(ToolKind::Select);
            }
            let editor = &mut self.editor;
            let target = match Target::at(at, editor, None) {
                Target::Leg(..) | Target::Probe => {
                    editor.hit(at).map_or(Target::Nothing, Target::Surface)
                }
                target => target,
            };
            match &target {
                Target::Point(id, index) if !editor.has_point(id, *index) => {
                    editor.select_point(id, *index)
                }
                Target::Line(id, _) if !editor.is_selected(id) => editor.select(vec![id.clone()]),
                Target::Surface(hit) => {
                    editor.points.clear();
                    editor.slide_probe(hit);
                }
                _ => {}
            }
            self.viewport.menu_target = target;
        }
        let groups = groups(&self.viewport.menu_target);
        egui::Popup::context_menu(response)
            .style(menu_style)
            .show(|ui| self.menu_items(ui, groups));
    }
}

fn groups(target: &Target) -> &'static [&'static [Command]] {
    match target {
        Target::Point(..) | Target::Weight(..) => {
            &[&[Space(S::SelectRows(U)), Space(S::SelectRows(V))], &[ResetWeights, Delete]]
        }
        Target::Line(..) => &[
            &[
                Space(S::Make(Making::Extrude)),
                Space(S::Make(Making::Revolve)),
                Space(S::Make(Making::Loft)),
                Space(S::Make(Making::Sweep)),
                Space(S::Make(Making::Coons)),
            ],
            &[Copy, Duplicate, Delete],
        ],
        Target::Surface(_) => &[
            &[
                Space(S::InsertKnot(U)),
                Space(S::InsertKnot(V)),
                Space(S::Split(U)),
                Space(S::Split(V)),
            ],
            &[Space(S::ToNurbs), Space(S::ToTSpline), Deform, Space(S::Flip)],
            &[Copy, Duplicate, Hide, Delete],
        ],
        _ => &[
            &[Space(S::New(Primitive::Sheet)), Paste, Import],
            &[
                Space(S::Look(Viewpoint::Corner)),
                Space(S::Look(Viewpoint::Top)),
                Space(S::Look(Viewpoint::Front)),
                Space(S::Look(Viewpoint::Right)),
            ],
            &[SelectAll, Fit],
        ],
    }
}

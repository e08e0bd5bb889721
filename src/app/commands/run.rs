//! What each command does.

use egui::{Response, RichText};

use super::Command;
use crate::app::App;
use crate::app::dialogs::{Dialog, Palette};
use crate::app::editor::{Editor, is_free};
use crate::app::files::{Leaving, Purpose};
use crate::app::theme;
use crate::document::{CurveEdit, Derived, Edit, Id, Object, Offset};
use crate::engine::curve::Ends;
use crate::scene::Overlay;

const ZOOM_STEP: f64 = 1.5;

/// How much larger everything is in presentation mode.
const PRESENTATION_SCALE: f32 = 1.35;

impl App {
    /// Makes a widget stand for a command: it gets the tooltip, and a click queues the command.
    pub(in crate::app) fn offer(&mut self, command: Command, response: Response) {
        if response.clicked() {
            self.queue.push(command);
        }
        let explain = |ui: &mut egui::Ui| {
            ui.horizontal(|ui| {
                ui.label(RichText::new(command.label(self)).font(theme::strong(13.0)));
                command.shortcut_text(ui.ctx()).map(|keys| ui.weak(keys));
            });
            ui.label(command.tooltip(self));
            command.availability(self).err().map(|why| ui.weak(why));
        };
        response.on_hover_ui(explain).on_disabled_hover_ui(explain);
    }

    pub(in crate::app) fn run_queue(&mut self) {
        for command in std::mem::take(&mut self.queue) {
            self.run(command);
        }
    }

    pub(in crate::app) fn run(&mut self, command: Command) {
        self.editor.end_preview();
        self.ctx.request_repaint();
        if let Err(why) = command.availability(self) {
            return self.editor.tell(&[why.to_owned()]);
        }
        let on = command.is_on(self) == Some(false);
        let (centre, editor) = (self.editor.camera.rect.center(), &mut self.editor);
        match command {
            Command::New => self.ask_to_leave(Leaving::New),
            Command::Open => self.ask_for_path(Purpose::Open),
            Command::Recent(index) => {
                self.ask_to_leave(Leaving::Open(self.preferences.recent[index].clone()))
            }
            Command::Example(index) => self.ask_to_leave(Leaving::Example(index)),
            Command::Save => self.save(None),
            Command::SaveAs => self.ask_for_path(Purpose::Save { then: None }),
            Command::Quit => self.ask_to_leave(Leaving::Quit),
            Command::Palette => self.dialog = Some(Dialog::Palette(Palette::default())),
            Command::Shortcuts => self.dialog = Some(Dialog::Shortcuts),
            Command::About => self.dialog = Some(Dialog::About),
            Command::Tool(kind) => self.choose_tool(kind),
            Command::Snap(kind) => *kind.switch(&mut self.preferences.snapping) = on,
            Command::Graphs => self.preferences.graphs = on,
            Command::Rename => self.object_list.rename(editor.settings.selection.last().cloned()),
            Command::Dark => {
                self.preferences.dark = Some(on);
                self.apply_theme();
            }
            Command::Present => {
                self.presenting = on;
                self.ctx.set_zoom_factor(if on { PRESENTATION_SCALE } else { 1.0 });
            }

            Command::Fit => editor.needs_fit = true,
            Command::ZoomIn => editor.camera.zoom(ZOOM_STEP, centre),
            Command::ZoomOut => editor.camera.zoom(ZOOM_STEP.recip(), centre),
            Command::Overlay(overlay) => editor.show(overlay, on),
            Command::DeBoor => {
                editor.settings.de_boor = on;
                editor.show(Overlay::Construction, true);
            }
            Command::OsculatingCircle => editor.settings.osculating_circle = on,
            Command::Play => {
                editor.playing = on;
                if !editor.settings.shows_bead() {
                    editor.show(Overlay::Construction, true);
                }
            }

            Command::Undo => editor.undo(),
            Command::Redo => editor.redo(),
            Command::Duplicate => editor.duplicate(),
            Command::Delete => editor.delete(),
            Command::SelectAll => editor.select(
                editor
                    .scene
                    .nodes
                    .all()
                    .iter()
                    .filter(|node| is_free(node))
                    .map(|node| node.id().clone())
                    .collect(),
            ),
            Command::SelectNone => editor.select(Vec::new()),
            Command::Hide => editor.each_selected("Hide", |id| Edit::SetHidden(id, on)),
            Command::Lock => editor.each_selected("Lock", |id| Edit::SetLocked(id, on)),
            Command::ResetWeights => editor.reset_weights(),
            Command::TrimOffset => editor.trim_offset(on),
            Command::KeepOffset => editor.keep_offset(),
            Command::Bake => drop(
                editor
                    .active()
                    .map(|node| editor.apply("Make a plain curve", &Edit::Bake(node.id().clone()))),
            ),

            Command::InsertKnot => editor.reshape(command, CurveEdit::InsertKnot(editor.t())),
            Command::RemoveKnot => editor.reshape(command, CurveEdit::RemoveKnot(editor.t())),
            Command::Split => editor.reshape(command, CurveEdit::Split(editor.t())),
            Command::Halve => editor.reshape(command, CurveEdit::Halve),
            Command::Elevate => editor.reshape(command, CurveEdit::Elevate),
            Command::Reverse => editor.reshape(command, CurveEdit::Reverse),
            Command::ToPieces => editor.reshape(command, CurveEdit::ToPieces),
            Command::ToBspline => editor.reshape(command, CurveEdit::ToBspline),
            Command::ToggleClosed => {
                let is_closed = editor.active().is_some_and(|node| node.parts[0].curve.is_closed());
                editor.apply_to_active(
                    "Change ends",
                    CurveEdit::SetEnds(if is_closed { Ends::Bezier } else { Ends::Closed }),
                );
            }
        }
    }
}

impl Editor {
    fn show(&mut self, overlay: Overlay, on: bool) {
        if on {
            self.settings.overlays.insert(overlay);
        } else {
            self.settings.overlays.remove(&overlay);
        }
        if !self.settings.shows(Overlay::Polygon) {
            self.points.clear();
        }
    }

    /// These edits renumber the control points, so the selected ones are let go.
    fn reshape(&mut self, command: Command, edit: CurveEdit) {
        self.points.clear();
        self.apply_to_active(command.words().0, edit);
    }

    fn each_selected(&mut self, label: &str, edit: impl Fn(Id) -> Edit) {
        self.apply(
            label,
            &Edit::Several(self.settings.selection.iter().cloned().map(edit).collect()),
        );
    }

    pub(super) fn deletable(&self) -> Vec<Id> {
        let is_unlocked = |id: &&Id| self.document().get(id).is_some_and(|object| !object.locked);
        self.settings.selection.iter().filter(is_unlocked).cloned().collect()
    }

    fn delete(&mut self) {
        if self.points.is_empty() {
            self.apply("Delete", &Edit::Remove(self.deletable()));
            return;
        }
        let edit = |(id, indices): (Id, std::collections::BTreeSet<usize>)| {
            let count =
                self.scene.nodes.get(&id).map_or(0, |node| node.parts[0].curve.controls().len());
            match indices.len() == count {
                true => Edit::Remove(vec![id]),
                false => Edit::Curve(id, CurveEdit::RemovePoints(indices.into_iter().collect())),
            }
        };
        let edits = self.points.clone().into_iter().map(edit).collect();
        if self.apply("Delete points", &Edit::Several(edits)) {
            self.points.clear();
        }
    }

    fn duplicate(&mut self) {
        let document = self.document();
        let originals: Vec<&Object> =
            self.settings.selection.iter().filter_map(|id| Some(&**document.get(id)?)).collect();
        let mut copies = document.copies(&originals);
        for copy in &mut copies {
            (copy.name, copy.locked) = (copy.name.take().map(|name| format!("{name} copy")), false);
        }
        let ids: Vec<Id> = copies.iter().map(|copy| copy.id.clone()).collect();
        let aside = glam::dvec2(1.0, -1.0) * self.camera.grid().0;
        if self.apply(
            "Duplicate",
            &Edit::Several(vec![Edit::Add(copies), Edit::Translate(ids.clone(), aside)]),
        ) {
            self.select(ids);
        }
    }

    fn reset_weights(&mut self) {
        let Some(node) = self.active() else { return };
        let all = 0..node.parts[0].curve.controls().len();
        let indices =
            all.filter(|&index| self.points.is_empty() || self.has_point(node.id(), index));
        self.apply_to_active("Reset weights", CurveEdit::ResetWeights(indices.collect()));
    }

    fn trim_offset(&mut self, trim: bool) {
        match self.active_offset() {
            Some((id, offset)) => {
                _ = self.apply(
                    "Trim offset",
                    &Edit::Derive(id, Derived::Offset(Offset { trim, ..offset })),
                )
            }
            None => self.settings.offset_trim = trim,
        }
    }

    fn keep_offset(&mut self) {
        self.show(Overlay::Offset, true);
        let overlays = self.scene.offset_overlay(&self.settings);
        let keep = |overlay: &Object| {
            let source = self.document().get(overlay.inputs().first()?)?;
            let (id, name) = (
                self.document().fresh_id(&format!("{}-offset", source.id)),
                format!("{} offset", source.title()),
            );
            Some(Object { id, name: Some(name), ..overlay.clone() })
        };
        let kept = overlays.iter().filter_map(|node| keep(&node.object)).collect();
        self.add("Keep offset", kept);
        // The overlay would only lie on top of what was kept.
        self.show(Overlay::Offset, false);
    }
}

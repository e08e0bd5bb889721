//! What each command does.

use egui::{Response, RichText};
use glam::{DAffine2, dvec2};

use super::{Command, Workspace};
use crate::app::App;
use crate::app::asking::Purpose;
use crate::app::dialogs::{Definition, Dialog, Palette};
use crate::app::editor::is_free;
use crate::app::files::Leaving;
use crate::app::panels::Tab;
use crate::app::theme;
use crate::app::tools::ToolKind;
use crate::document::{CurveEdit, Edit};
use crate::scene::Overlay;

pub const ZOOM_STEP: f64 = 1.5;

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
        let before = self.workspace();
        command.workspace().inspect(|&workspace| self.choose_workspace(workspace));
        if let Err(error) = self.perform(command) {
            if before == Workspace::Curves {
                self.choose_workspace(before);
            }
            self.editor.complain(error);
        }
    }

    fn perform(&mut self, command: Command) -> Result<(), Box<dyn std::error::Error>> {
        let on = command.is_on(self) == Some(false);
        let (centre, editor) = (self.editor.camera.rect.center(), &mut self.editor);
        match command {
            Command::Lesson(command) => self.perform_lesson(command),
            Command::Undo | Command::Redo | Command::Fit | Command::ZoomIn | Command::ZoomOut
                if self.lessons.is_shown =>
            {
                self.lessons.perform_shared(command)
            }
            Command::New => self.ask_to_leave(Leaving::New),
            Command::Open => self.ask_for_path(Purpose::Open),
            Command::Recent(index) => {
                self.ask_to_leave(Leaving::Open(self.preferences.recent[index].clone()))
            }
            Command::Example(index) => self.ask_to_leave(Leaving::Example(index)),
            Command::Save => self.save(None),
            Command::Recover => self.look_for_abandoned_work(),
            Command::SaveAs => self.ask_for_path(Purpose::Save { then: None }),
            Command::Import => self.ask_for_path(Purpose::Import),
            Command::PlaceImage => self.ask_for_path(Purpose::Image),
            Command::Export => {
                self.files.export.suit(editor.in_space());
                self.dialog = Some(Dialog::Export);
            }
            Command::SeventyTwo => self.reread_at_72(),
            Command::Copy => self.copy()?,
            Command::Cut => {
                self.copy()?;
                self.editor.points.clear();
                self.editor.delete();
            }
            Command::Paste => self.ctx.send_viewport_cmd(egui::ViewportCommand::RequestPaste),
            Command::Quit => self.ask_to_leave(Leaving::Quit),
            Command::Palette => self.dialog = Some(Dialog::Palette(Palette::default())),
            Command::Shortcuts => self.dialog = Some(Dialog::Shortcuts),
            Command::Definition => self.dialog = Some(Dialog::Definition(Definition::of(editor))),
            Command::About => self.dialog = Some(Dialog::About),
            Command::Tool(kind) => self.choose_tool(kind),
            Command::Workspace(workspace) => self.choose_workspace(workspace),
            Command::Space(command) => command.perform(editor)?,
            Command::Snap(kind) => *kind.switch(&mut self.preferences.snapping) = on,
            Command::Graphs => self.preferences.graphs = on,
            Command::Rename => self.object_list.rename(editor.settings.selection.last().cloned()),
            Command::Dark => {
                self.preferences.dark = Some(on);
                self.apply_theme();
            }
            Command::Present => self.presenting = on,

            Command::Fit => {
                editor.needs_fit = true;
                self.tmesh.fit();
            }
            Command::ZoomIn => editor.zoom(ZOOM_STEP, centre),
            Command::ZoomOut => editor.zoom(ZOOM_STEP.recip(), centre),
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
            Command::Kerf => {
                editor.allow_for_kerf();
                self.tab = Tab::Shape;
            }
            Command::Bake => editor.bake(),
            Command::Join => editor.join_selection()?,
            Command::JoinAll => editor.join_all()?,
            Command::Deform => {
                if editor.in_space()
                    || editor.free_selection().iter().any(|node| node.surface.is_some())
                {
                    self.choose_workspace(Workspace::Surfaces);
                    self.editor.deform_in_space()?;
                } else {
                    editor.deform()?;
                }
                self.choose_tool(ToolKind::Select);
            }
            Command::Mirror => {
                editor.mirror();
                self.choose_tool(ToolKind::Select);
            }
            Command::Align(alignment) => editor.align(alignment),
            Command::ToFront | Command::ToBack => {
                editor.restack(command.words().0, command == Command::ToFront)
            }
            Command::Combine => editor.combine(),
            Command::BreakApart => editor.break_apart(),
            Command::Anchors(kind) => editor.set_anchors(kind),
            Command::FlipAcross | Command::FlipOver if editor.in_space() => {
                editor.flip_in_space(usize::from(command == Command::FlipOver))
            }
            Command::FlipAcross => {
                editor.transform_selection("Flip", DAffine2::from_scale(dvec2(-1.0, 1.0)))
            }
            Command::FlipOver => {
                editor.transform_selection("Flip", DAffine2::from_scale(dvec2(1.0, -1.0)))
            }

            Command::InsertKnot => editor.insert_knot(),
            Command::RemoveKnot => editor.reshape(command, CurveEdit::RemoveKnot(editor.t())),
            Command::Split => editor.reshape(command, CurveEdit::Split(editor.t())),
            Command::Halve => editor.reshape(command, CurveEdit::Halve),
            Command::Elevate => editor.reshape(command, CurveEdit::Elevate),
            Command::Reverse => editor.reshape(command, CurveEdit::Reverse),
            Command::ToPieces => editor.reshape(command, CurveEdit::ToPieces),
            Command::ToBspline => editor.reshape(command, CurveEdit::ToBspline),
            Command::ToggleClosed => editor.toggle_closed()?,
        }
        Ok(())
    }
}

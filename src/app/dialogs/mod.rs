//! Modal dialogs. One is open at a time.

mod definition;
mod export;
mod help;
mod palette;
mod path;

use std::path::{Path, PathBuf};

use egui::{Align, Button, Frame, Key, Layout, RichText, Ui};

pub use definition::Definition;
pub use export::ExportChoices;
pub use palette::Palette;
pub use path::PathDialog;

use super::App;
use super::asking::Purpose;
use super::files::{Leaving, file_name};
use super::recovery::Offer;
use super::task::Task;
use super::theme::{self, Theme};
use super::transfer::Finish;

pub enum Dialog {
    Palette(Palette),
    Path(PathDialog),
    Unsaved(Leaving),
    UnsavedLecture(Leaving),
    /// Another program has changed the file that is about to be written.
    Changed(Purpose, PathBuf),
    Recover(Offer),
    /// A heading, and the cause.
    Failure(String, String),
    /// Closing it cancels the work.
    Busy(String, Task<Finish>),
    Definition(Definition),
    Export,
    Shortcuts,
    About,
}

impl App {
    pub(super) fn show_dialog(&mut self) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let (ctx, id) =
            (self.ctx.clone(), egui::Id::unique(("dialog", std::mem::discriminant(&dialog))));
        let mut modal = egui::Modal::new(id).backdrop_color(egui::Color32::from_black_alpha(60));
        modal = modal.frame(Frame::window(&ctx.global_style()).inner_margin(18));
        if matches!(dialog, Dialog::Palette(_)) {
            // It grows and shrinks as one types, so its top stays put.
            modal = modal
                .area(egui::Modal::default_area(id).anchor(egui::Align2::CENTER_TOP, [0.0, 90.0]));
        }
        let response = modal.show(&ctx, |ui| match &mut dialog {
            Dialog::Palette(palette) => palette.show(ui, self),
            Dialog::Path(path) => path.show(ui, self),
            Dialog::Unsaved(leaving) => self.ask_about_changes(ui, leaving),
            Dialog::UnsavedLecture(leaving) => {
                let answer = ask_to_save(ui, "the lecture");
                match answer {
                    Some("Save") => self.save_lecture(Some(leaving.clone())),
                    Some("Don't save") => self.leave_lecture(leaving.clone()),
                    _ => {}
                }
                answer.is_some()
            }
            Dialog::Changed(purpose, path) => self.ask_to_replace(ui, purpose, path),
            Dialog::Recover(offer) => self.ask_to_recover(ui, offer),
            Dialog::Failure(title, cause) => {
                heading(ui, title, 440.0);
                ui.label(cause.as_str());
                buttons(ui, &["OK"]).is_some()
            }
            Dialog::Busy(doing, task) => {
                heading(ui, doing, 320.0);
                task.show_progress(ui);
                buttons(ui, &["Cancel"]).is_some()
                    || task.poll().map(|finish| finish(self)).is_some()
            }
            Dialog::Definition(definition) => definition.show(ui, &mut self.editor),
            Dialog::Export => self.export_dialog(ui),
            Dialog::Shortcuts => help::shortcuts(ui, self.workspace()),
            Dialog::About => help::about(ui),
        });
        // A stray click must not throw away a page of typing.
        let is_stray =
            matches!(dialog, Dialog::Definition(_)) && response.backdrop_response.clicked();
        if response.inner || !is_stray && response.should_close() {
            // A field that is gone would keep the keyboard until some later frame.
            ctx.memory_mut(egui::Memory::stop_text_input);
            ctx.request_repaint();
        } else {
            self.dialog.get_or_insert(dialog);
        }
    }

    fn ask_about_changes(&mut self, ui: &mut Ui, leaving: &Leaving) -> bool {
        match ask_to_save(ui, &self.files.name) {
            Some("Save") => self.save(Some(leaving.clone())),
            Some("Don't save") => self.leave(leaving.clone()),
            answer => return answer.is_some(),
        }
        true
    }

    fn ask_to_replace(&mut self, ui: &mut Ui, purpose: &Purpose, path: &Path) -> bool {
        heading(ui, &format!("Another program has changed {}", file_name(path)), 420.0);
        ui.label("Replacing it loses those changes. Saving under another name keeps both.");
        match buttons(ui, &["Save as…", "Cancel", "Replace"]) {
            Some("Save as…") => self.ask_for_path(purpose.clone()),
            Some("Replace") => self.path_chosen(purpose.clone(), path.to_owned()),
            answer => return answer.is_some(),
        }
        true
    }

    fn ask_to_recover(&mut self, ui: &mut Ui, offer: &Offer) -> bool {
        heading(ui, &format!("Recover the unsaved changes to {}?", offer.name), 420.0);
        ui.label(format!("They were made {}, before Loftsman was cut off.", offer.age));
        ui.weak("File → Recover unsaved work offers them again later.");
        match buttons(ui, &["Recover", "Later", "Discard"]) {
            Some("Recover") => self.take_offer(offer),
            Some("Discard") => offer.discard(),
            answer => return answer.is_some(),
        }
        true
    }
}

fn ask_to_save(ui: &mut Ui, name: &str) -> Option<&'static str> {
    heading(ui, &format!("Save the changes to {name}?"), 400.0);
    ui.label("If you don't save them, they are lost.");
    buttons(ui, &["Save", "Cancel", "Don't save"])
}

fn heading(ui: &mut Ui, title: &str, width: f32) {
    ui.set_width(width.min(ui.ctx().content_rect().width() - 60.0));
    ui.label(RichText::new(title).font(theme::strong(15.0)));
    ui.add_space(4.0);
}

/// A row of buttons, from the right. The first is the one that Enter presses.
fn buttons(ui: &mut Ui, labels: &[&'static str]) -> Option<&'static str> {
    let (theme, mut pressed) = (Theme::of(ui.ctx()), None);
    ui.add_space(10.0);
    ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), 30.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            for (index, &label) in labels.iter().enumerate() {
                let button = match index {
                    0 => {
                        Button::new(RichText::new(label).color(theme.on_accent)).fill(theme.accent)
                    }
                    _ => Button::new(label),
                };
                if ui.add_sized([96.0, 30.0], button).clicked() {
                    pressed = Some(label);
                }
            }
        },
    );
    pressed.or_else(|| ui.input(|input| input.key_pressed(Key::Enter)).then_some(labels[0]))
}

//! The lecture in the window: its list at the left, and an entry's note at the right.

use egui::{Frame, Margin, RichText, ScrollArea, TextEdit, Ui};

use super::contents::row;
use super::paint::show_block;
use super::{LessonCommand, Lessons};
use crate::app::App;
use crate::app::asking::Purpose;
use crate::app::commands::Command;
use crate::app::theme::{RADIUS, Theme, colour};
use crate::lessons::board::{Board, Ink, Pose, Value};
use crate::lessons::page::column;
use crate::lessons::typesetting::escaped;
use crate::lessons::{Course, Figure, Slide};

/// The step tells two entries of one figure apart.
fn title_with_step(figure: &Figure, slide: &Slide) -> String {
    match slide.inputs.0.get(Pose::STEP) {
        Some(Value::Number(step)) => format!("{} \\grey{{step~{step}}}", figure.title),
        _ => figure.title.to_owned(),
    }
}

impl App {
    pub(super) fn lecture_list(&mut self, ui: &mut Ui) {
        use LessonCommand::*;
        let state = match (self.lessons.has_changes(), &self.lessons.lecture.path) {
            (true, _) => " · edited",
            (false, Some(_)) => " · saved",
            (false, None) => "",
        };
        self.lesson_buttons(ui, &[(Add, "Add this figure"), (SaveLecture, "Save")]);
        let name = self.lessons.file_name(&Purpose::Lecture { then: None }).unwrap_or_default();
        if self.lessons.lecture.edited.slides.is_empty() {
            ui.weak("Pose a figure of the course, and add it here (A). In class, Page Down goes through the list.");
            if ui.button("Open a lecture…").clicked() {
                self.queue.push(Command::Open);
            }
        } else {
            ui.add(egui::Label::new(RichText::new(name + state).weak()).truncate());
        }
        let wants_scroll = std::mem::take(&mut self.lessons.contents.wants_scroll);
        ScrollArea::vertical().id_salt("lecture").auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing = egui::vec2(3.0, 1.0);
            for index in 0..self.lessons.lecture.edited.slides.len() {
                let open = &mut self.lessons.lecture;
                let (slide, is_chosen) =
                    (&mut open.edited.slides[index], open.current == Some(index));
                let (title, ink) = match Course::get().figure(&slide.figure) {
                    Some(figure) => (title_with_step(figure, slide), Ink::Black),
                    None => {
                        (format!("{} (not in this release)", escaped(&slide.figure)), Ink::Grey)
                    }
                };
                let response = row(ui, Some(index + 1), &title, ink, is_chosen);
                if is_chosen {
                    wants_scroll.then(|| response.scroll_to_me(None));
                    ui.add_space(4.0);
                    let note = TextEdit::multiline(&mut slide.note)
                        .hint_text("A note, shown with the figure");
                    let note =
                        note.desired_rows(2).desired_width(f32::INFINITY).id_salt(("note", index));
                    let note = ui.add(note.margin(Margin::symmetric(7, 5))).accessible_name("Note");
                    if std::mem::take(&mut open.wants_note) {
                        note.request_focus();
                    }
                    ui.add_space(4.0);
                    let [up, down] = [false, true].map(|forward| Move { forward });
                    self.lesson_buttons(
                        ui,
                        &[(up, "Up"), (down, "Down"), (Update, "Update"), (Remove, "Remove")],
                    );
                    if self.lessons.differs_from_entry() {
                        ui.add_space(4.0);
                        let text =
                            RichText::new("The figure has changed. Update keeps its new pose.");
                        ui.label(text.color(colour(Theme::of(ui.ctx()).palette.construction)));
                    }
                    ui.add_space(8.0);
                }
                if response.clicked() {
                    self.lessons.show_slide(index);
                    ui.ctx().request_repaint();
                }
            }
        });
    }
}

impl Lessons {
    pub(super) fn show_slide_note(&self, ui: &mut Ui, board: Option<&Board>) {
        let Some(slide) = self.shown_slide() else { return };
        if !slide.note.trim().is_empty() {
            let frame = Frame::new().fill(Theme::of(ui.ctx()).selected).corner_radius(RADIUS);
            frame.inner_margin(10).show(ui, |ui| {
                ui.set_width(ui.available_width());
                show_block(
                    ui,
                    column::lecture_note(&slide.note, Ink::Black, ui.available_width().into()),
                );
            });
        }
        let is_as_saved = self.study.is_current() && self.study.pose == slide.inputs;
        let Some(board) = board.filter(|board| is_as_saved && board.failure.is_none()) else {
            return;
        };
        let keys = slide.inputs.0.keys().map(String::as_str);
        let unused: Vec<_> = keys.filter(|&key| board.keys().all(|own| own != key)).collect();
        if !unused.is_empty() {
            let text = format!("Kept in the lecture, but not used here: {}.", unused.join(", "));
            show_block(ui, column::remark(&text, Ink::Grey, ui.available_width().into()));
        }
    }
}

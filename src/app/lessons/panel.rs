//! The words, controls and numbers at the right of a figure.

use egui::{Button, Frame, Margin, ScrollArea, Ui, UiBuilder};

use super::LessonCommand;
use super::paint::show_block;
use crate::app::App;
use crate::app::commands::Command;
use crate::app::panels::form;
use crate::app::theme::{PADDING, ROW_HEIGHT, Theme};
use crate::lessons::board::Board;
use crate::lessons::page::column;
use crate::lessons::typesetting::Block;

const FOOT_HEIGHT: f32 = ROW_HEIGHT + 2.0 * PADDING;

/// Content with a rule under it, unless it is the last.
fn part(ui: &mut Ui, is_last: bool, content: impl FnOnce(&mut Ui, f64)) {
    let framed = Frame::new().inner_margin(Margin::symmetric(PADDING as i8, 15)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing.y = 12.0;
        content(ui, ui.available_width().into());
    });
    if !is_last {
        let rect = framed.response.rect;
        ui.painter().hline(rect.x_range(), rect.bottom(), Theme::of(ui.ctx()).outline());
    }
}

fn show_any(ui: &mut Ui, block: Block) {
    if !block.words.is_empty() {
        show_block(ui, block);
    }
}

impl App {
    pub(super) fn lesson_panel(&mut self, ui: &mut Ui) {
        let (figure, board) = (self.lessons.study.figure, self.lessons.study.board.clone());
        let has_foot = !self.presenting && board.as_ref().is_some_and(|b| !b.offers.is_empty());
        let foot_height = if has_foot { FOOT_HEIGHT } else { 0.0 };
        let (body, foot) =
            ui.max_rect().split_top_bottom_at_y(ui.max_rect().bottom() - foot_height);
        let mut inside = ui.new_child(UiBuilder::new().id_salt(figure.name).max_rect(body));
        let reading = |ui: &mut Ui, width| {
            show_any(ui, column::text(figure, width));
            ui.add_space(2.0);
            show_any(ui, column::formulas(figure, width));
        };
        // A class needs the numbers more than the text, and a projector has room for only one.
        let is_live_first = self.presenting;
        ScrollArea::vertical().auto_shrink(false).show(&mut inside, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            part(ui, false, |ui, width| {
                show_block(ui, column::title(figure, width));
                self.lessons.show_slide_note(ui, board.as_deref());
                if is_live_first {
                    show_any(ui, column::formulas(figure, width))
                } else {
                    reading(ui, width)
                }
            });
            let is_live = |board: &&Board| {
                board.stepping.is_some() || !board.controls.is_empty() || !board.notes.is_empty()
            };
            if let Some(board) = board.as_deref().filter(is_live) {
                part(ui, false, |ui, width| self.live_part(ui, board, width));
            }
            if is_live_first {
                part(ui, false, |ui, width| show_any(ui, column::text(figure, width)));
            }
            part(ui, true, |ui, width| show_any(ui, column::to_try(figure, width)));
        });
        if has_foot {
            let mut ui = ui.new_child(UiBuilder::new().max_rect(foot.shrink(PADDING)));
            self.lesson_buttons(&mut ui, &[(LessonCommand::OpenInEditor, "Open in the editor")]);
        }
    }

    /// What changes its height comes last, so that no button moves from under the pointer.
    fn live_part(&mut self, ui: &mut Ui, board: &Board, width: f64) {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 7.0;
            for control in &board.controls {
                ui.push_id(&control.name, |ui| self.control(ui, control));
            }
            if board.stepping.is_some() {
                let play = if self.lessons.study.playing.is_some() { "Pause" } else { "Play" };
                let [back, next] = [false, true].map(|forward| LessonCommand::Step { forward });
                self.lesson_buttons(
                    ui,
                    &[(back, "Back"), (LessonCommand::Play, play), (next, "Next")],
                );
            }
        });
        show_any(ui, column::step(board, width));
        show_any(ui, column::notes(board, width));
    }

    pub(super) fn lesson_buttons(&mut self, ui: &mut Ui, buttons: &[(LessonCommand, &str)]) {
        ui.horizontal(|ui| {
            ui.spacing_mut().button_padding.x = 2.0;
            let size = [form::share(ui, buttons.len()), ROW_HEIGHT];
            for &(command, name) in buttons {
                let command = Command::Lesson(command);
                let is_enabled = command.availability(self).is_ok();
                let button = |ui: &mut Ui| ui.add_sized(size, Button::new(name).truncate());
                let response = ui.add_enabled_ui(is_enabled, button).inner;
                self.offer(command, response);
            }
        });
    }
}

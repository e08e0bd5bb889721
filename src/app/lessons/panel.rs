//! The words, controls and numbers at the right of a figure.

use std::iter::once;

use egui::{Button, Frame, Margin, ScrollArea, Ui, UiBuilder};

use super::LessonCommand;
use super::paint::{show_block, size_of};
use crate::app::App;
use crate::app::commands::Command;
use crate::app::panels::form;
use crate::app::theme::{PADDING, ROW_HEIGHT, Theme};
use crate::lessons::Figure;
use crate::lessons::board::Board;
use crate::lessons::page::column;
use crate::lessons::typesetting::Block;

/// The live numbers shrink this far at most, for a class to see them all.
const LEAST_SHRUNK: f64 = 0.7;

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
        // The foot does not scroll: it has the task for a class, or else the way to the editor.
        let whole = ui.max_rect();
        let to_try = column::to_try(figure, (whole.width() - 2.0 * PADDING).into());
        let has_offers = board.as_ref().is_some_and(|board| !board.offers.is_empty());
        let foot_height = match self.presenting {
            true => size_of(&to_try).y + 2.0 * PADDING,
            false if has_offers => ROW_HEIGHT + 2.0 * PADDING,
            false => 0.0,
        };
        let (body, foot) = whole.split_top_bottom_at_y(whole.bottom() - foot_height);
        let mut inside = ui.new_child(UiBuilder::new().id_salt(figure.name).max_rect(body));
        inside.shrink_clip_rect(body);
        ScrollArea::vertical().auto_shrink(false).show(&mut inside, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let fold = ui.cursor().top() + body.height();
            self.panel_body(ui, figure, board.as_deref(), fold);
        });
        let mut inside = ui.new_child(UiBuilder::new().max_rect(foot.shrink(PADDING)));
        if self.presenting {
            ui.painter().hline(foot.x_range(), foot.top(), Theme::of(ui.ctx()).outline());
            show_any(&mut inside, to_try);
        } else if has_offers {
            self.lesson_buttons(
                &mut inside,
                &[(LessonCommand::OpenInEditor, "Open in the editor")],
            );
        }
    }

    /// A class needs the numbers more than the text, and a projector may have room for only one.
    /// What lies below the `fold` is seen only by scrolling.
    fn panel_body(&mut self, ui: &mut Ui, figure: &Figure, board: Option<&Board>, fold: f32) {
        part(ui, false, |ui, width| {
            show_block(ui, column::title(figure, width));
            self.lessons.show_slide_note(ui, board);
            if !self.presenting {
                show_any(ui, column::text(figure, width));
                ui.add_space(5.0);
                show_any(ui, column::formulas(figure, width));
            }
        });
        let is_live = |board: &&Board| {
            board.stepping.is_some() || !board.controls.is_empty() || !board.notes.is_empty()
        };
        if let Some(board) = board.filter(is_live) {
            part(ui, false, |ui, width| self.live_part(ui, board, width, fold));
        }
        part(ui, true, |ui, width| {
            if !self.presenting {
                return show_any(ui, column::to_try(figure, width));
            }
            // A clicker cannot scroll, so what would be cut through starts below the fold.
            for block in
                once(column::formulas(figure, width)).chain(column::paragraphs(figure, width))
            {
                let room = fold - ui.cursor().top();
                if (0.0..size_of(&block).y).contains(&room) {
                    ui.add_space(room + 2.0);
                }
                show_any(ui, block);
            }
        });
    }

    /// What changes its height comes last, so that no button moves from under the pointer.
    fn live_part(&mut self, ui: &mut Ui, board: &Board, width: f64, fold: f32) {
        let inputs = |ui: &mut Ui| {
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
        };
        if board.stepping.is_some() || !board.controls.is_empty() {
            ui.scope(inputs);
        }
        show_any(ui, column::step(board, width));
        let notes = column::notes(board, width);
        let room =
            if self.presenting { f64::from(fold - ui.cursor().top() - 6.0) } else { f64::INFINITY };
        let height = room.max(LEAST_SHRUNK * notes.height());
        show_any(ui, notes.within(glam::dvec2(f64::INFINITY, height)));
    }

    pub(super) fn lesson_buttons(&mut self, ui: &mut Ui, buttons: &[(LessonCommand, &str)]) {
        ui.horizontal(|ui| {
            ui.spacing_mut().button_padding.x = 2.0;
            let width = form::share(ui, buttons.len()) * buttons.len() as f32;
            // Where equal buttons would be narrow, a longer name gets more of the row.
            let need = |name: &str| if buttons.len() > 3 { name.len() as f32 + 3.0 } else { 1.0 };
            let needed: f32 = buttons.iter().map(|(_, name)| need(name)).sum();
            for &(command, name) in buttons {
                let size = [(width * need(name) / needed).floor(), ROW_HEIGHT];
                let command = Command::Lesson(command);
                let is_enabled = command.availability(self).is_ok();
                let button = |ui: &mut Ui| ui.add_sized(size, Button::new(name).truncate());
                let response = ui.add_enabled_ui(is_enabled, button).inner;
                self.offer(command, response);
            }
        });
    }
}

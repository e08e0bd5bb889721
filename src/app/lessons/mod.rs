//! The Lessons workspace: the course at the left, a figure in the middle, and its words at the right.

mod canvas;
mod commands;
mod contents;
mod controls;
mod handing_over;
mod keys;
mod lecture;
mod lecture_list;
mod paint;
mod panel;
mod perform;
mod status;
mod study;
mod typing;

use std::collections::HashMap;

use egui::{Button, Color32, LayerId, RichText, Ui};

use super::App;
use super::commands::Command;
use super::layout::part;
use super::theme::{MENU_HEIGHT, PADDING, STATUS_HEIGHT, Theme};
use super::tools::ToolKind;
use crate::lessons::page::column;
use crate::lessons::{Course, Figure, Opening};
use canvas::Canvas;
pub use commands::{LessonCommand, menus};
use contents::Contents;
use lecture::OpenLecture;
pub use study::Study;
use typing::Typing;

const CONTENTS_WIDTH: f32 = 250.0;
const PANEL_WIDTH: f32 = column::WIDTH as f32 + 2.0 * PADDING;
/// In a narrow window, the list and the panel each take no more than this share.
const MOST_SHARES: [f32; 2] = [0.22, 0.34];

pub struct Lessons {
    pub is_shown: bool,
    pub study: Study,
    /// The figures that were shown earlier, as they were left.
    resting: HashMap<&'static str, Study>,
    pub canvas: Canvas,
    contents: Contents,
    pub lecture: OpenLecture,
    /// The handle whose numbers are being typed.
    typing: Option<Typing>,
    exports_text: bool,
    was_presenting: bool,
    /// A presenter has darkened the screen.
    is_blank: bool,
}

impl Default for Lessons {
    fn default() -> Self {
        let first = Course::get().figures().next().expect("the course has figures");
        Self {
            is_shown: false,
            study: Study::new(first),
            resting: HashMap::new(),
            canvas: Canvas::default(),
            contents: Contents::default(),
            lecture: OpenLecture::default(),
            typing: None,
            exports_text: false,
            was_presenting: false,
            is_blank: false,
        }
    }
}

impl Lessons {
    pub(super) fn show_figure(&mut self, figure: &'static Figure) {
        self.lecture.step_aside();
        self.contents.reveal(figure);
        if figure.name != self.study.figure.name {
            let study = self.resting.remove(figure.name).unwrap_or_else(|| Study::new(figure));
            let mut left = std::mem::replace(&mut self.study, study);
            left.rest();
            self.resting.insert(left.figure.name, left);
            (self.canvas, self.typing) = (Canvas::default(), None);
        }
    }

    /// The figure before or after this one in the course.
    fn neighbour(&self, forward: bool) -> Option<&'static Figure> {
        let all: Vec<_> = Course::get().figures().collect();
        let own = all.iter().position(|figure| figure.name == self.study.figure.name)?;
        all.get(if forward { own + 1 } else { own.checked_sub(1)? }).copied()
    }
}

impl App {
    pub(super) fn start_lessons(&mut self, opening: Opening) {
        self.show_lessons(true);
        match opening {
            Opening::Course => {}
            Opening::Figure(figure) => self.lessons.show_figure(figure),
            Opening::Lecture(lecture, path) => self.show_lecture(lecture, Some(path)),
        }
    }

    pub(super) fn show_lessons(&mut self, is_shown: bool) {
        if std::mem::replace(&mut self.lessons.is_shown, is_shown) != is_shown {
            self.choose_tool(ToolKind::Select);
            (self.editor.notice, self.editor.playing) = (None, false);
            self.lessons.study.rest();
        }
    }

    /// The canvas takes its input first, so that the numbers beside it are those of this frame.
    pub(super) fn lessons_frame(&mut self, ui: &mut Ui) {
        let (window, theme) = (ui.max_rect(), Theme::of(&self.ctx));
        let (menu, rest) = window.split_top_bottom_at_y(window.top() + MENU_HEIGHT);
        let (rest, status) = rest.split_top_bottom_at_y(window.bottom() - STATUS_HEIGHT);
        let [left, right] = MOST_SHARES.map(|share| (share * window.width()).round());
        let left = if self.presenting { 0.0 } else { left.min(CONTENTS_WIDTH) };
        let (contents, rest) = rest.split_left_right_at_x(rest.left() + left);
        let (canvas, panel) = rest.split_left_right_at_x(rest.right() - right.min(PANEL_WIDTH));

        ui.painter().rect_filled(window, 0, theme.panel);
        // The canvas changes its shape, which might leave a posed point out of sight.
        if std::mem::replace(&mut self.lessons.was_presenting, self.presenting) != self.presenting {
            (self.lessons.study.needs_fit, self.lessons.is_blank) = (true, false);
        }
        let was_busy = self.canvas.was_busy();
        self.lessons.canvas_input(&mut part(ui, "lesson input", canvas), was_busy);
        self.menu_bar(&mut part(ui, "menu", menu));
        if !self.presenting {
            self.lesson_contents(&mut part(ui, "contents", contents));
        }
        self.lessons.study.update(&self.ctx);
        self.lesson_panel(&mut part(ui, "lesson panel", panel));
        self.run_queue();
        self.lessons.study.update(&self.ctx);
        self.lessons.canvas_paint(&mut part(ui, "lesson canvas", canvas), self.presenting);
        self.type_at_handle(&mut part(ui, "lesson typing", canvas));
        self.show_notice(ui, canvas);
        self.status_bar(&mut part(ui, "status", status));
        for y in [menu.bottom(), status.top()] {
            ui.painter().hline(window.x_range(), y, theme.outline());
        }
        for x in [canvas.left(), canvas.right()] {
            ui.painter().vline(x, canvas.y_range(), theme.outline());
        }
        self.lessons.is_blank &= !ui.input(|input| input.pointer.any_pressed());
        if self.lessons.is_blank {
            self.ctx.layer_painter(LayerId::debug()).rect_filled(window, 0, Color32::BLACK);
        }
    }

    pub(super) fn present_button(&mut self, ui: &mut Ui) {
        let words = if self.presenting { "Stop presenting  F5" } else { "Present  F5" };
        let response = ui.add(Button::new(RichText::new(words).weak()).truncate());
        self.offer(Command::Present, response);
    }
}

//! The list at the left: the course with its search field, or the lecture.

use egui::{Frame, Key, Margin, Response, ScrollArea, Sense, TextEdit, Ui, vec2};
use glam::dvec2;

use super::paint::{paint_block, size_of};
use crate::app::App;
use crate::app::panels::form;
use crate::app::theme::{RADIUS, Theme};
use crate::lessons::board::Ink;
use crate::lessons::typesetting::{self, Face, plain};
use crate::lessons::{Course, Figure};

const ROW: f32 = 28.0;
const SIZE: f64 = 13.0;
/// Where the titles of chapters and of figures start.
const INDENT: f32 = 32.0;

pub struct Contents {
    pub shows_lecture: bool,
    pub wants_search: bool,
    /// Whether the list should scroll to what is shown.
    pub wants_scroll: bool,
    open_chapter: Option<usize>,
    query: String,
    found: Vec<&'static Figure>,
}

impl Default for Contents {
    fn default() -> Self {
        Self {
            shows_lecture: false,
            wants_search: false,
            wants_scroll: false,
            open_chapter: Course::get().figures().next().map(|figure| figure.chapter),
            query: String::new(),
            found: Vec::new(),
        }
    }
}

impl Contents {
    pub fn reveal(&mut self, figure: &Figure) {
        (self.open_chapter, self.wants_scroll) = (Some(figure.chapter), true);
    }
}

/// A title, which wraps, after a number.
pub fn row(ui: &mut Ui, number: Option<usize>, title: &str, ink: Ink, is_chosen: bool) -> Response {
    let (theme, width) = (Theme::of(ui.ctx()), ui.available_width());
    let indent = if number.is_some() { INDENT } else { INDENT + 8.0 };
    let room = f64::from(width - indent - 6.0);
    let face = Face::new(SIZE, if is_chosen { Ink::Black } else { ink });
    let block = typesetting::paragraph(title, face, room).within(dvec2(room, f64::INFINITY));
    let margin = 0.5 * (ROW - SIZE as f32);
    let size = vec2(width, (size_of(&block).y + 2.0 * margin).round());
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| {
        egui::WidgetInfo::selected(egui::Role::ListBoxOption, true, is_chosen, plain(title))
    });
    if is_chosen || response.hovered() || response.has_focus() {
        ui.painter().rect_filled(
            rect,
            RADIUS,
            if is_chosen { theme.selected } else { theme.hover },
        );
    }
    if let Some(number) = number {
        let number = typesetting::line(&number.to_string(), Face::new(SIZE, Ink::Grey));
        let corner = rect.min + vec2(INDENT - 9.0 - size_of(&number).x, margin);
        paint_block(ui.painter(), number, corner);
    }
    paint_block(ui.painter(), block, rect.min + vec2(indent, margin));
    response
}

impl App {
    pub(super) fn lesson_contents(&mut self, ui: &mut Ui) {
        Frame::new().inner_margin(Margin { left: 8, right: 8, top: 10, bottom: 4 }).show(
            ui,
            |ui| {
                let lecture = match self.lessons.lecture.edited.slides.len() {
                    0 => "Lecture".to_owned(),
                    count => format!("Lecture ({count})"),
                };
                let shown = &mut self.lessons.contents.shows_lecture;
                let tabs =
                    |ui: &mut Ui| form::choice(ui, *shown, &[(false, "Course"), (true, &lecture)]);
                *shown = ui.horizontal(tabs).inner.unwrap_or(*shown);
                if *shown { self.lecture_list(ui) } else { self.course_list(ui) }
            },
        );
    }

    fn course_list(&mut self, ui: &mut Ui) {
        // The keys follow the list that is in sight.
        self.lessons.lecture.step_aside();
        let (contents, shown) = (&mut self.lessons.contents, self.lessons.study.figure);
        let field =
            TextEdit::singleline(&mut contents.query).hint_text("Search words or a section");
        let field =
            field.desired_width(f32::INFINITY).margin(Margin::symmetric(8, 5)).char_limit(200);
        let field = ui.add(field).accessible_name("Search the lessons");
        if std::mem::take(&mut contents.wants_search) {
            crate::app::widgets::focus_and_select(ui.ctx(), field.id, &contents.query);
        }
        let left_by = |key| field.lost_focus() && ui.input(|input| input.key_pressed(key));
        if left_by(Key::Escape) {
            contents.query.clear();
        } else if field.changed() {
            contents.found = Course::get().search(&contents.query);
        }
        let is_searching = !contents.query.trim().is_empty();
        let mut picked =
            contents.found.first().copied().filter(|_| is_searching && left_by(Key::Enter));

        let wants_scroll = std::mem::take(&mut contents.wants_scroll);
        let mut figure_row = |ui: &mut Ui, figure: &'static Figure| {
            let (number, ink) =
                if is_searching { (Some(figure.chapter), Ink::Black) } else { (None, Ink::Grey) };
            let response = row(ui, number, figure.title, ink, figure.name == shown.name);
            if wants_scroll && figure.name == shown.name {
                response.scroll_to_me(None);
            }
            picked = picked.or(response.clicked().then_some(figure));
        };
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            if is_searching {
                contents.found.iter().for_each(|figure| figure_row(ui, figure));
                contents.found.is_empty().then(|| ui.weak("No figure has these words."));
                return;
            }
            for chapter in &Course::get().chapters {
                let is_open = contents.open_chapter == Some(chapter.number);
                let is_chosen = !is_open && chapter.number == shown.chapter;
                if row(ui, Some(chapter.number), chapter.title, Ink::Black, is_chosen).clicked() {
                    contents.open_chapter = (!is_open).then_some(chapter.number);
                    ui.ctx().request_repaint();
                }
                chapter
                    .figures
                    .iter()
                    .filter(|_| is_open)
                    .for_each(|figure| figure_row(ui, figure));
            }
        });
        if let Some(figure) = picked {
            self.lessons.show_figure(figure);
            ui.ctx().request_repaint();
        }
    }
}

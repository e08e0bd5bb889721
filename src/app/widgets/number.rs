//! A field for an exact number.
//!
//! At rest it shows a few digits, and with the focus all of them. It reports a value only when
//! the text was changed, so looking at a number never rounds it.

use egui::{Align2, Rect, Ui, vec2};

use super::field::{Field, Typed};
use super::sums::parse;
use crate::app::editor::Editor;
use crate::app::format::{exact, short};
use crate::app::theme::ROW_HEIGHT;

const DIGIT_WIDTH: f32 = 8.0;

pub struct NumberField<'a> {
    name: &'a str,
    value: f64,
    takes_focus: bool,
}

impl Typed {
    /// The number that was just entered. Text that is no number gets a notice.
    pub fn value(&self, editor: &mut Editor) -> Option<f64> {
        let text = self.text.as_ref()?;
        parse(text, editor.document().units).or_else(|| {
            editor.complain(format!(
                "\"{text}\" is not a number. Type one such as 1.5, 10 − 1/3 or 2 in"
            ));
            None
        })
    }
}

impl<'a> NumberField<'a> {
    /// `name` is what a screen reader says, and has to be unique in its `Ui`.
    pub fn new(name: &'a str, value: f64) -> Self {
        Self { name, value, takes_focus: false }
    }

    pub fn focused(self, takes_focus: bool) -> Self {
        Self { takes_focus, ..self }
    }

    pub fn show(self, ui: &mut Ui, width: f32) -> Typed {
        let (_, rect) = ui.allocate_space(vec2(width, ROW_HEIGHT));
        self.show_at(ui, rect)
    }

    pub fn show_at(self, ui: &mut Ui, rect: Rect) -> Typed {
        let fits = |text: &String| DIGIT_WIDTH * text.chars().count() as f32 <= rect.width() - 10.0;
        let resting = (2..=6)
            .rev()
            .map(|digits| short(self.value, digits))
            .find(fits)
            .unwrap_or_else(|| short(self.value, 1));
        let full = exact(self.value);
        Field {
            name: self.name,
            resting,
            full: &full,
            hint: "",
            align: Align2::RIGHT_CENTER,
            takes_focus: self.takes_focus,
        }
        .show(ui, rect)
    }
}

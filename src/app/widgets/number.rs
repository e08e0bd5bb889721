//! A field for an exact number.
//!
//! At rest it shows a few digits, and with the focus all of them. It reports a value only when
//! the text was changed, so looking at a number never rounds it.

use egui::{Align2, Key, Margin, Rect, TextEdit, Ui, vec2};

use super::focus_and_select;
use crate::app::editor::Editor;
use crate::app::format::{exact, parse, short};
use crate::app::theme::ROW_HEIGHT;

pub struct NumberField<'a> {
    name: &'a str,
    value: f64,
    takes_focus: bool,
}

pub struct Typed {
    text: Option<String>,
    pub has_focus: bool,
}

impl Typed {
    /// The number that was just entered. Text that is no number gets a notice.
    pub fn value(&self, editor: &mut Editor) -> Option<f64> {
        let text = self.text.as_ref()?;
        parse(text).or_else(|| {
            editor
                .complain(format!("\"{text}\" is not a number. Type one such as 1.5, −2e3 or 1/3"));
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
        let id = ui.scope_id().with(self.name);
        let had_focus = ui.memory(|memory| memory.had_focus_last_frame(id) || memory.has_focus(id));
        let held = ui.data_mut(|data| data.remove_temp::<String>(id)).filter(|_| had_focus);
        let was_editing = held.is_some();
        let digits = if rect.width() < 70.0 { 4 } else { 6 };
        let mut text = held.unwrap_or_else(|| short(self.value, digits));
        let field = TextEdit::singleline(&mut text).id(id).align(Align2::RIGHT_CENTER);
        let response =
            ui.place(rect, field.margin(Margin::symmetric(7, 4))).accessible_name(self.name);

        if self.takes_focus || (response.has_focus() && !was_editing) {
            text = exact(self.value);
            focus_and_select(ui.ctx(), id, &text);
        }
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        if has_focus {
            ui.data_mut(|data| data.insert_temp(id, text));
            return Typed { text: None, has_focus };
        }
        let is_entry = was_editing
            && text != exact(self.value)
            && !ui.input(|input| input.key_pressed(Key::Escape));
        Typed { text: is_entry.then_some(text), has_focus }
    }
}

//! A one-line field that gives up its text when it is left, and only if the text was changed.

use egui::{Align2, Key, Margin, Rect, TextEdit, Ui, vec2};

use super::focus_and_select;
use crate::app::theme::ROW_HEIGHT;

pub struct Field<'a> {
    /// What a screen reader says. It has to be unique in its `Ui`.
    pub name: &'a str,
    /// The text at rest, and the text that typing starts from.
    pub resting: String,
    pub full: &'a str,
    pub hint: &'a str,
    pub align: Align2,
    pub takes_focus: bool,
}

pub struct Typed {
    pub text: Option<String>,
    pub has_focus: bool,
}

impl Field<'_> {
    pub fn show(self, ui: &mut Ui, rect: Rect) -> Typed {
        let id = ui.scope_id().with(self.name);
        let had_focus = ui.memory(|memory| memory.had_focus_last_frame(id) || memory.has_focus(id));
        let held = ui.data_mut(|data| data.remove_temp::<String>(id)).filter(|_| had_focus);
        let was_editing = held.is_some();
        let mut text = held.unwrap_or(self.resting);
        let field = TextEdit::singleline(&mut text)
            .id(id)
            .align(self.align)
            .hint_text(self.hint.to_owned());
        let response =
            ui.place(rect, field.margin(Margin::symmetric(7, 4))).accessible_name(self.name);

        if self.takes_focus || (response.has_focus() && !was_editing) {
            text = self.full.to_owned();
            focus_and_select(ui.ctx(), id, &text);
        }
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        if has_focus {
            ui.data_mut(|data| data.insert_temp(id, text));
            return Typed { text: None, has_focus };
        }
        let is_entry =
            was_editing && text != self.full && !ui.input(|input| input.key_pressed(Key::Escape));
        Typed { text: is_entry.then_some(text), has_focus }
    }
}

pub fn text_field(ui: &mut Ui, name: &str, text: &str, hint: &str, width: f32) -> Option<String> {
    let (_, rect) = ui.allocate_space(vec2(width, ROW_HEIGHT));
    Field {
        name,
        resting: text.to_owned(),
        full: text,
        hint,
        align: Align2::LEFT_CENTER,
        takes_focus: false,
    }
    .show(ui, rect)
    .text
}

//! Widgets that egui lacks.

mod field;
mod icons;
mod number;
pub mod sums;

pub use field::{Field, text_field};
pub use icons::{Icon, icon_button};
pub use number::NumberField;

/// Gives a text field the focus, with all its text selected.
pub fn focus_and_select(ctx: &egui::Context, id: egui::Id, text: &str) {
    use egui::text::{CCursor, CCursorRange};
    let mut state = egui::TextEdit::load_state(ctx, id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(
        CCursor::new(0),
        CCursor::new(text.chars().count()),
    )));
    state.store(ctx, id);
    ctx.memory_mut(|memory| memory.request_focus(id));
}

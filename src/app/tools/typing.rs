//! A knot interval's label that has turned into a field.

use egui::{Pos2, Rect, Ui, vec2};

use crate::app::editor::Editor;
use crate::app::widgets::NumberField;

/// `K` says which interval it is.
pub struct Typing<K> {
    key: K,
    at: Pos2,
    length: f64,
    has_begun: bool,
}

impl<K: Copy> Typing<K> {
    pub fn new(key: K, at: Pos2, length: f64) -> Self {
        Self { key, at, length, has_begun: false }
    }

    /// Shows the field for as long as it has the focus. Returns what was entered.
    pub fn show(open: &mut Option<Self>, ui: &mut Ui, editor: &mut Editor) -> Option<(K, f64)> {
        let Self { key, at, length, has_begun } = open.take()?;
        let field = NumberField::new("Knot interval", length).focused(!has_begun);
        let typed = field.show_at(ui, Rect::from_center_size(at, vec2(72.0, 26.0)));
        *open =
            (typed.has_focus || !has_begun).then_some(Self { key, at, length, has_begun: true });
        Some((key, typed.value(editor)?))
    }
}

//! A field beside a handle, for numbers that no hand could hit: t = 1/3, or a point of an exercise.

use egui::{Align2, Rect, Ui, vec2};

use crate::app::App;
use crate::app::format::exact;
use crate::app::theme::ROW_HEIGHT;
use crate::app::widgets::{Field, sums};
use crate::document::Units;
use crate::lessons::board::Value;

const WIDTH_OF_EACH: f32 = 64.0;

pub struct Typing {
    sheet: usize,
    key: String,
    is_new: bool,
}

impl Typing {
    pub fn new((sheet, key): (usize, String)) -> Self {
        Self { sheet, key, is_new: true }
    }
}

/// The numbers that were typed, and after them those of `old` that were left out.
fn read(text: &str, old: &[f64]) -> Option<Value> {
    let bracketed = text.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let list = bracketed.filter(|inner| inner.contains(',')).unwrap_or(text);
    let typed = list.split(',').map(|part| sums::parse(part, Units::default()));
    let mut numbers: Vec<f64> = typed.collect::<Option<_>>()?;
    numbers.extend(old.get(numbers.len()..)?);
    Some(if let [number] = numbers[..] { Value::Number(number) } else { Value::Point(numbers) })
}

impl App {
    pub(super) fn type_at_handle(&mut self, ui: &mut Ui) {
        let lessons = &mut self.lessons;
        let Some(Typing { sheet, key, is_new }) = lessons.typing.take() else { return };
        let Some((handle, at)) = lessons.canvas.handle(sheet, &key) else { return };
        let old = &handle.numbers;
        let size = vec2(WIDTH_OF_EACH * (old.len() as f32 + 0.5), ROW_HEIGHT);
        let room = ui.max_rect();
        let corner = (at + vec2(12.0, 10.0)).min(room.max - size).max(room.min);
        let full = &Vec::from_iter(old.iter().map(|&number| exact(number))).join(", ");
        let field = Field {
            name: "The handle’s numbers",
            resting: full.clone(),
            full,
            hint: "",
            align: Align2::LEFT_CENTER,
            takes_focus: is_new,
        };
        let typed = field.show(ui, Rect::from_min_size(corner, size));
        match typed.text.as_ref().map(|text| (read(text, old), text)) {
            Some((Some(value), _)) => {
                lessons.study.end_change();
                lessons.study.change(&key, value);
                lessons.study.needs_fit = true;
            }
            Some((None, text)) => {
                let example = ["1/3", "2, −0.5", "2, −0.5, 1"][old.len() - 1];
                self.editor.complain(format!("\"{text}\" cannot be read. Type it as in {example}"));
            }
            None => {}
        }
        if typed.has_focus {
            lessons.typing = Some(Typing { sheet, key, is_new: false });
        }
        if is_new || !typed.has_focus {
            ui.ctx().request_repaint();
        }
    }
}

//! JSON text for people: one point a line, so that diffs read well.

use std::fmt::Write;

use serde_json::Value;

use crate::engine::vector::Vector;

/// Whole numbers are written without `.0`. Every number reads back bit for bit.
pub fn number(value: f64) -> Value {
    let whole = value as i32;
    if f64::from(whole).to_bits() == value.to_bits() { whole.into() } else { value.into() }
}

pub fn numbers(values: impl IntoIterator<Item = f64>) -> Value {
    values.into_iter().map(number).collect()
}

pub fn point<V: Vector>(point: V) -> Value {
    numbers((0..V::DIMENSION).map(|axis| point.coordinate(axis)))
}

pub fn layout(value: &Value) -> String {
    let mut layout = Layout::new(usize::MAX, false);
    layout.value(value);
    layout.finish()
}

/// Text that is being written.
pub struct Layout {
    text: String,
    depth: usize,
    /// Once the text is longer than this, it is of no use, and the rest is left out.
    room: usize,
    /// Without line breaks and spaces.
    is_dense: bool,
}

impl Layout {
    pub fn new(room: usize, is_dense: bool) -> Self {
        Self { text: String::new(), depth: 0, room, is_dense }
    }

    pub fn finish(self) -> String {
        self.text + "\n"
    }

    /// A list of plain values stays on one line, and so does a T-spline's vertex. Anything else has
    /// one item a line.
    pub fn value(&mut self, value: &Value) {
        match value {
            Value::Array(items) => {
                let is_flat = items.iter().all(|item| !item.is_array() && !item.is_object());
                self.enclose(['[', ']'], is_flat, items, Self::value);
            }
            Value::Object(fields) => {
                let is_vertex = fields.contains_key("at") && fields.contains_key("weight");
                let field =
                    |own: &mut Self, (name, value): (&String, _)| own.name(name).value(value);
                self.enclose(['{', '}'], is_vertex, fields, field);
            }
            plain => write!(self.text, "{plain}").expect("a string takes any text"),
        }
    }

    /// Starts a field.
    pub fn name(&mut self, name: &str) -> &mut Self {
        self.value(&name.into());
        self.text += if self.is_dense { ":" } else { ": " };
        self
    }

    /// Puts commas between the items, and unless `is_flat` each on a line of its own.
    pub fn enclose<T>(
        &mut self,
        [opening, closing]: [char; 2],
        is_flat: bool,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        self.text.push(opening);
        self.depth += 1;
        let mut is_empty = true;
        for item in items {
            if self.text.len() > self.room {
                break;
            }
            if !std::mem::take(&mut is_empty) {
                self.text += if is_flat && !self.is_dense { ", " } else { "," };
            }
            self.new_line(is_flat);
            write(self, item);
        }
        self.depth -= 1;
        self.new_line(is_flat || is_empty);
        self.text.push(closing);
    }

    fn new_line(&mut self, is_flat: bool) {
        if !(is_flat || self.is_dense) {
            self.text.push('\n');
            self.text.extend(std::iter::repeat_n("  ", self.depth));
        }
    }
}

//! JSON text for people: one point a line, so that diffs read well.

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

/// A list of plain values stays on one line, and so does a T-spline's vertex. Anything else has one
/// item a line.
pub fn layout(value: &Value) -> String {
    layout_within(value, usize::MAX)
}

/// Gives up once the text is longer than `room`.
pub fn layout_within(value: &Value, room: usize) -> String {
    let mut text = String::new();
    lay_out(value, 0, room, &mut text);
    text + "\n"
}

fn lay_out(value: &Value, depth: usize, room: usize, text: &mut String) {
    let new_line = |depth: usize, text: &mut String| {
        text.push('\n');
        text.extend(std::iter::repeat_n("  ", depth));
    };
    let (brackets, items): (_, Vec<(Option<&str>, &Value)>) = match value {
        Value::Array(items) => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
        Value::Object(fields) => {
            (['{', '}'], fields.iter().map(|(name, item)| (Some(name.as_str()), item)).collect())
        }
        plain => return text.push_str(&plain.to_string()),
    };
    let is_vertex = value.get("at").is_some() && value.get("weight").is_some();
    let is_flat = is_vertex
        || items.iter().all(|(name, item)| name.is_none() && !item.is_array() && !item.is_object());
    text.push(brackets[0]);
    for (index, (name, item)) in items.into_iter().enumerate() {
        if text.len() > room {
            return;
        }
        if index > 0 {
            text.push_str(if is_flat { ", " } else { "," });
        }
        if !is_flat {
            new_line(depth + 1, text);
        }
        if let Some(name) = name {
            lay_out(&name.into(), depth, room, text);
            text.push_str(": ");
        }
        lay_out(item, depth + 1, room, text);
    }
    if !is_flat {
        new_line(depth, text);
    }
    text.push(brackets[1]);
}

//! Typed access to the fields of a JSON object, with messages that name the place.

use serde_json::{Map, Value};

use crate::document::{Id, Rgb, Stroke};

/// Reading a field takes it out, so what is left at the end is what this release does not know.
pub struct Fields(pub Map<String, Value>);

/// A value that can be read from JSON. An error is the rest of a sentence about the value, such
/// as `[2] has to be a number`.
pub trait Field: Sized {
    fn read(value: Value) -> Result<Self, String>;
}

impl Fields {
    /// A name in another letter case will do, and `null` is as good as absent.
    pub fn optional<T: Field>(&mut self, name: &str) -> Result<Option<T>, String> {
        let value = self.0.shift_remove(name).or_else(|| {
            let key = self.0.keys().find(|key| key.trim().eq_ignore_ascii_case(name))?.clone();
            self.0.shift_remove(&key)
        });
        let value = value.filter(|value| !value.is_null());
        value.map(T::read).transpose().map_err(|rest| format!("\"{name}\"{rest}"))
    }

    pub fn required<T: Field>(&mut self, name: &str) -> Result<T, String> {
        self.optional(name)?.ok_or_else(|| format!("the field \"{name}\" is missing"))
    }
}

pub fn wrong(wanted: &str, found: &Value) -> String {
    let found = match found {
        Value::Array(_) => "a list".into(),
        Value::Object(_) => "an object".into(),
        scalar => scalar.to_string().chars().take(40).collect::<String>(),
    };
    format!(" has to be {wanted}, but is {found}")
}

impl Field for f64 {
    fn read(value: Value) -> Result<Self, String> {
        value.as_f64().ok_or_else(|| wrong("a number", &value))
    }
}

impl Field for usize {
    fn read(value: Value) -> Result<Self, String> {
        let whole = value.as_f64().filter(|number| *number >= 0.0 && number.fract() == 0.0);
        whole
            .map(|number| number as usize)
            .ok_or_else(|| wrong("a whole number, 0 or more", &value))
    }
}

impl Field for bool {
    fn read(value: Value) -> Result<Self, String> {
        value.as_bool().ok_or_else(|| wrong("true or false", &value))
    }
}

impl Field for String {
    fn read(value: Value) -> Result<Self, String> {
        match value {
            Value::String(text) => Ok(text),
            other => Err(wrong("text in quotes", &other)),
        }
    }
}

impl Field for Rgb {
    fn read(value: Value) -> Result<Self, String> {
        value
            .as_str()
            .and_then(Self::parse)
            .ok_or_else(|| wrong("a colour such as \"#d6336c\"", &value))
    }
}

impl Field for Stroke {
    fn read(value: Value) -> Result<Self, String> {
        if value == "none" { Ok(Self::None) } else { Rgb::read(value).map(Self::Colour) }
    }
}

impl Field for Fields {
    fn read(value: Value) -> Result<Self, String> {
        match value {
            Value::Object(fields) => Ok(Self(fields)),
            other => Err(wrong("an object in braces", &other)),
        }
    }
}

impl<T: Field> Field for Vec<T> {
    fn read(value: Value) -> Result<Self, String> {
        let Value::Array(items) = value else { return Err(wrong("a list", &value)) };
        let item = |(index, item)| T::read(item).map_err(|rest| format!("[{index}]{rest}"));
        items.into_iter().enumerate().map(item).collect()
    }
}

impl<T: Field, const N: usize> Field for [T; N] {
    fn read(value: Value) -> Result<Self, String> {
        let count = |found: Vec<T>| format!(" has to be a list of {N}, but has {}", found.len());
        Vec::read(value)?.try_into().map_err(count)
    }
}

impl Field for glam::DVec2 {
    fn read(value: Value) -> Result<Self, String> {
        <[f64; 2]>::read(value).map(Self::from)
    }
}

impl Field for glam::DVec3 {
    fn read(value: Value) -> Result<Self, String> {
        <[f64; 3]>::read(value).map(Self::from)
    }
}

impl Field for Id {
    fn read(value: Value) -> Result<Self, String> {
        String::read(value).map(Self::from)
    }
}

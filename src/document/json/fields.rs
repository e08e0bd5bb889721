//! Typed access to the fields of a JSON object, with messages that name the place.

use serde_json::{Map, Value};
use smallvec::SmallVec;

use super::tree::{Json, Node};
use crate::document::{Id, Rgb, Stroke};

/// Reading a field takes it out, so what is left at the end is what this release does not know.
pub struct Fields<'a>(Vec<(&'a str, Json<'a>)>);

/// A value that can be read from JSON. An error is the rest of a sentence about the value, such
/// as `[2] has to be a number`.
pub trait Field<'a>: Sized {
    fn read(value: Json<'a>) -> Result<Self, String>;
}

impl<'a> Fields<'a> {
    /// A name in another letter case will do, and `null` is as good as absent.
    pub fn optional<T: Field<'a>>(&mut self, name: &str) -> Result<Option<T>, String> {
        let value = self.position(name).map(|position| self.0.remove(position).1);
        let value = value.filter(|value| !value.is_null());
        value.map(T::read).transpose().map_err(|rest| format!("\"{name}\"{rest}"))
    }

    pub fn required<T: Field<'a>>(&mut self, name: &str) -> Result<T, String> {
        self.optional(name)?.ok_or_else(|| format!("the field \"{name}\" is missing"))
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(own, _)| *own == name)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_unknown(self) -> Map<String, Value> {
        self.0.into_iter().map(|(name, value)| (name.to_owned(), value.to_value())).collect()
    }

    fn position(&self, name: &str) -> Option<usize> {
        let names = || self.0.iter().map(|(own, _)| *own);
        let alike = || names().position(|own| own.trim().eq_ignore_ascii_case(name));
        names().position(|own| own == name).or_else(alike)
    }
}

pub fn wrong(wanted: &str, found: Json<'_>) -> String {
    let found = match found.0[0] {
        Node::List(_) => "a list".into(),
        Node::Object(_) => "an object".into(),
        _ => found.to_value().to_string().chars().take(40).collect::<String>(),
    };
    format!(" has to be {wanted}, but is {found}")
}

impl Field<'_> for f64 {
    fn read(value: Json<'_>) -> Result<Self, String> {
        value.as_f64().ok_or_else(|| wrong("a number", value))
    }
}

impl Field<'_> for usize {
    fn read(value: Json<'_>) -> Result<Self, String> {
        let whole = value.as_f64().filter(|number| *number >= 0.0 && number.fract() == 0.0);
        whole.map(|number| number as usize).ok_or_else(|| wrong("a whole number, 0 or more", value))
    }
}

impl Field<'_> for bool {
    fn read(value: Json<'_>) -> Result<Self, String> {
        value.as_bool().ok_or_else(|| wrong("true or false", value))
    }
}

impl Field<'_> for String {
    fn read(value: Json<'_>) -> Result<Self, String> {
        value.as_str().map(Self::from).ok_or_else(|| wrong("text in quotes", value))
    }
}

impl Field<'_> for Rgb {
    fn read(value: Json<'_>) -> Result<Self, String> {
        value
            .as_str()
            .and_then(Self::parse)
            .ok_or_else(|| wrong("a colour such as \"#d6336c\"", value))
    }
}

impl Field<'_> for Stroke {
    fn read(value: Json<'_>) -> Result<Self, String> {
        if value.as_str() == Some("none") {
            Ok(Self::None)
        } else {
            Rgb::read(value).map(Self::Colour)
        }
    }
}

impl<'a> Field<'a> for Fields<'a> {
    fn read(value: Json<'a>) -> Result<Self, String> {
        Ok(Self(value.fields().ok_or_else(|| wrong("an object in braces", value))?.collect()))
    }
}

fn list<'a, T: Field<'a>, L: FromIterator<T>>(value: Json<'a>) -> Result<L, String> {
    let item = |(index, item)| T::read(item).map_err(|rest| format!("[{index}]{rest}"));
    value.items().ok_or_else(|| wrong("a list", value))?.enumerate().map(item).collect()
}

impl<'a, T: Field<'a>> Field<'a> for Vec<T> {
    fn read(value: Json<'a>) -> Result<Self, String> {
        list(value)
    }
}

impl<'a, T: Field<'a>, const N: usize> Field<'a> for SmallVec<[T; N]> {
    fn read(value: Json<'a>) -> Result<Self, String> {
        list(value)
    }
}

impl<'a, T: Field<'a>, const N: usize> Field<'a> for [T; N] {
    fn read(value: Json<'a>) -> Result<Self, String> {
        let items = SmallVec::<[T; N]>::read(value)?.into_inner();
        items.map_err(|found| format!(" has to be a list of {N}, but has {}", found.len()))
    }
}

impl Field<'_> for glam::DVec2 {
    fn read(value: Json<'_>) -> Result<Self, String> {
        <[f64; 2]>::read(value).map(Self::from)
    }
}

impl Field<'_> for glam::DVec3 {
    fn read(value: Json<'_>) -> Result<Self, String> {
        <[f64; 3]>::read(value).map(Self::from)
    }
}

impl Field<'_> for Id {
    fn read(value: Json<'_>) -> Result<Self, String> {
        value.as_str().map(Self::from).ok_or_else(|| wrong("text in quotes", value))
    }
}

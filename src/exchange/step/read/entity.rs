//! Entities and their fields, with errors that say which field is wrong.

use std::fmt;

use super::parse::{Data, Record, Typed, Value};
use crate::exchange::Outcome;
use crate::exchange::cad::text::{unescaped, unicode_escape};
use crate::exchange::cad::{Budget, Key};
use crate::exchange::quote::excerpt;

/// The types that a complex entity lists besides the one that says what it is.
const GENERAL_TYPES: [&str; 6] = [
    "BOUNDED_CURVE",
    "BOUNDED_SURFACE",
    "CURVE",
    "GEOMETRIC_REPRESENTATION_ITEM",
    "REPRESENTATION_ITEM",
    "SURFACE",
];

pub struct File<'a> {
    pub data: Data<'a>,
    pub budget: Budget,
}

impl<'a> File<'a> {
    pub fn entity(&'a self, key: Key) -> Outcome<Entity<'a>> {
        let records = &self.data.records;
        // Most programs number their entities without gaps.
        let guess = records.first().map_or(0, |first| key.wrapping_sub(first.key) as usize);
        let search = || Some(&records[records.binary_search_by_key(&key, |it| it.key).ok()?]);
        let record = records.get(guess).filter(|record| record.key == key).or_else(search);
        Ok(Entity { file: self, key, record: record.ok_or_else(|| format!("there is no #{key}"))? })
    }

    pub fn entities(&'a self) -> impl Iterator<Item = Entity<'a>> {
        self.data.records.iter().map(|record| Entity { file: self, key: record.key, record })
    }
}

#[derive(Clone, Copy)]
pub struct Entity<'a> {
    pub file: &'a File<'a>,
    pub key: Key,
    record: &'a Record,
}

impl fmt::Display for Entity<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{} {} on line {}", self.key, excerpt(self.kind()), self.record.line)
    }
}

impl<'a> Entity<'a> {
    fn typed(self) -> &'a [Typed<'a>] {
        &self.file.data.types[self.record.types.clone()]
    }

    fn fields_of(self, typed: &Typed<'_>) -> &'a [Value<'a>] {
        &self.file.data.values[typed.fields.clone()]
    }

    pub fn types(self) -> impl Iterator<Item = &'a str> {
        self.typed().iter().map(|typed| &*typed.name)
    }

    pub fn is(self, kind: &str) -> bool {
        self.types().any(|name| name == kind)
    }

    pub fn kind(self) -> &'a str {
        self.types().find(|name| !GENERAL_TYPES.contains(name)).unwrap_or(&self.typed()[0].name)
    }

    /// The type, as a note spells it.
    pub fn kind_in_words(self) -> String {
        excerpt(self.kind()).to_lowercase().replace('_', " ")
    }

    /// A field of a simple entity.
    pub fn field(self, index: usize) -> Field<'a> {
        self.own(self.kind(), 0, index)
    }

    /// One of the fields that the type `part` adds to those that it inherits.
    pub fn own(self, part: &str, inherited: usize, index: usize) -> Field<'a> {
        let (typed, index) = match self.typed() {
            [only] => (Some(only), inherited + index),
            all => (all.iter().find(|typed| typed.name == part), index),
        };
        let value =
            typed.and_then(|typed| self.fields_of(typed).get(index)).unwrap_or(&Value::Nothing);
        Field { owner: self, index, value }
    }

    pub fn field_count(self) -> usize {
        self.typed()[0].fields.len()
    }

    pub fn name(self) -> Option<String> {
        self.own("REPRESENTATION_ITEM", 0, 0).name()
    }

    /// Every entity that it refers to.
    pub fn references(self) -> Vec<Key> {
        let mut open: Vec<&Value<'_>> =
            self.typed().iter().flat_map(|typed| self.fields_of(typed)).collect();
        let mut keys = Vec::new();
        while let Some(value) = open.pop() {
            match value {
                Value::Reference(key) => keys.push(*key),
                Value::List(list) => open.extend(&self.file.data.values[list.clone()]),
                _ => {}
            }
        }
        keys
    }
}

#[derive(Clone, Copy)]
pub struct Field<'a> {
    owner: Entity<'a>,
    index: usize,
    value: &'a Value<'a>,
}

impl<'a> Field<'a> {
    fn expected<T>(self, what: &str) -> Outcome<T> {
        Err(format!("expected {what} in field {} of #{}", self.index + 1, self.owner.key).into())
    }

    /// `None` for a field that is left open.
    pub fn given(self) -> Option<Self> {
        (!matches!(self.value, Value::Nothing)).then_some(self)
    }

    pub fn number(self) -> Outcome<f64> {
        if let Value::Number(number) = self.value { Ok(*number) } else { self.expected("a number") }
    }

    pub fn count(self) -> Outcome<usize> {
        let number = self.number()?;
        if f64::from(number as u32) == number {
            Ok(number as usize)
        } else {
            self.expected("a count")
        }
    }

    pub fn key(self) -> Outcome<Key> {
        if let Value::Reference(key) = self.value { Ok(*key) } else { self.expected("a reference") }
    }

    pub fn entity(self) -> Outcome<Entity<'a>> {
        self.owner.file.entity(self.key()?)
    }

    pub fn choice(self) -> Option<&'a str> {
        if let Value::Choice(choice) = self.value { Some(choice) } else { None }
    }

    pub fn is_false(self) -> bool {
        self.choice() == Some("F")
    }

    /// A list, with `read` applied to each of its values.
    pub fn each<T>(self, read: impl Fn(Self) -> Outcome<T>) -> Outcome<Vec<T>> {
        let Value::List(list) = self.value else { return self.expected("a list") };
        let values = &self.owner.file.data.values[list.clone()];
        // The coordinates of a point are paid for with the point.
        self.owner.file.budget.spend(if values.len() > 3 { values.len() } else { 1 })?;
        values.iter().map(|value| read(Self { value, ..self })).collect()
    }

    /// A string, unless it is one of those that programs write for want of a name.
    pub fn name(self) -> Option<String> {
        let Value::Text(text) = self.value else { return None };
        self.owner.file.budget.spend(text.len() / size_of::<Value<'_>>()).ok()?;
        let is_blank = text.trim().is_empty() || *text == "NONE";
        (!is_blank).then(|| unescaped(&text.replace("''", "'"), escape))
    }
}

/// Besides Unicode: a backslash, and two ways to write a character of Latin-1.
fn escape(text: &str) -> Option<(String, &str)> {
    let (code, length) = match text.as_bytes() {
        [_, b'\\', ..] => (b'\\', 2),
        [_, b'S', b'\\', low @ ..0x80, ..] => (low + 0x80, 4),
        [_, b'X', b'\\', ..] => (u8::from_str_radix(text.get(3..5)?, 16).ok()?, 5),
        _ => return unicode_escape(text),
    };
    Some((char::from(code).into(), &text[length..]))
}

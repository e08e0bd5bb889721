//! Entities and their parameters, with errors that say which parameter is wrong.

use std::fmt;

use glam::DVec3;

use crate::exchange::Outcome;
use crate::exchange::cad::Key;
use crate::exchange::cad::text::{unescaped, unicode_escape};

pub enum Parameter<'a> {
    /// A number, or nothing for the default.
    Word(&'a str),
    Text(&'a str),
}

impl Parameter<'_> {
    pub fn number(&self) -> Option<f64> {
        let Self::Word(word) = self else { return None };
        let number = word.parse().or_else(|_| word.replace(['D', 'd'], "E").parse());
        if word.is_empty() { Some(0.0) } else { number.ok().filter(|x: &f64| x.is_finite()) }
    }

    pub fn text(&self) -> Option<String> {
        let Self::Text(text) = self else { return None };
        (!text.trim().is_empty()).then(|| unescaped(text, unicode_escape))
    }
}

pub struct Entity<'a> {
    pub key: Key,
    pub line: usize,
    pub kind: i64,
    pub form: i64,
    /// The transformation, or 0.
    pub matrix: Key,
    pub is_blanked: bool,
    /// Whether it exists only as part of another.
    pub is_dependent: bool,
    /// Whether it lies in the parameter space of a surface.
    pub is_parametric: bool,
    pub label: &'a str,
    /// The type is number 0. A fault matters only if the entity does.
    pub parameters: Result<Vec<Parameter<'a>>, String>,
}

impl fmt::Display for Entity<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "entity D{} of type {} on line {}", self.key, self.kind, self.line)
    }
}

/// In the order of the directory, where each takes two lines.
pub struct Entities<'a>(pub Vec<Entity<'a>>);

/// In the directory. An even number names no entity.
pub fn position(key: Key) -> Option<usize> {
    usize::try_from(key / 2).ok().filter(|_| key % 2 == 1)
}

impl<'a> Entities<'a> {
    pub fn get(&self, key: Key) -> Option<&Entity<'a>> {
        self.0.get(position(key)?)
    }
}

impl Entity<'_> {
    pub fn all(&self) -> &[Parameter<'_>] {
        self.parameters.as_deref().unwrap_or_default()
    }

    fn expected<T>(&self, what: &str, index: usize) -> Outcome<T> {
        Err(match &self.parameters {
            Ok(_) => format!("expected {what} as parameter {index} of D{}", self.key).into(),
            Err(cause) => format!("D{} cannot be read, as {cause}", self.key).into(),
        })
    }

    pub fn number(&self, index: usize) -> Outcome<f64> {
        let number = self.all().get(index).and_then(Parameter::number);
        number.map_or_else(|| self.expected("a number", index), Ok)
    }

    pub fn numbers(&self, first: usize, count: usize) -> Outcome<Vec<f64>> {
        (first..first.saturating_add(count)).map(|index| self.number(index)).collect()
    }

    pub fn array<const N: usize>(&self, first: usize) -> Outcome<[f64; N]> {
        let mut numbers = [0.0; N];
        for (number, index) in numbers.iter_mut().zip(first..) {
            *number = self.number(index)?;
        }
        Ok(numbers)
    }

    pub fn points(&self, first: usize, count: usize) -> Outcome<Vec<DVec3>> {
        (0..count).map(|index| self.array(first + 3 * index).map(DVec3::from_array)).collect()
    }

    pub fn count(&self, index: usize) -> Outcome<usize> {
        let number = self.number(index)?;
        if f64::from(number as u32) == number {
            Ok(number as usize)
        } else {
            self.expected("a whole number", index)
        }
    }

    pub fn key(&self, index: usize) -> Outcome<Key> {
        Ok(self.count(index)? as Key)
    }

    /// The positions of the entries of a list, `step` apart, that follow its length.
    pub fn list(&self, length_at: usize, step: usize) -> Outcome<impl Iterator<Item = usize>> {
        Ok((length_at + 1..).step_by(step).take(self.count(length_at)?))
    }

    pub fn keys(&self, positions: impl IntoIterator<Item = usize>) -> Outcome<Vec<Key>> {
        positions.into_iter().map(|index| self.key(index)).collect()
    }

    /// The type, as a note spells it.
    pub fn kind_in_words(&self) -> String {
        let words = match self.kind {
            106 => "set of points or drafting lines",
            108 | 190 => "plane",
            110 if self.form > 0 => "unbounded line",
            112 => "parametric spline curve",
            114 => "parametric spline surface",
            116 => "point",
            118 => "ruled surface",
            120 => "surface of revolution",
            122 => "tabulated cylinder",
            130 => "offset curve",
            140 => "offset surface",
            150..=184 => "constructive solid",
            192 => "cylindrical surface",
            194 => "conical surface",
            196 => "spherical surface",
            198 => "toroidal surface",
            202..=230 => "annotation",
            412 | 414 => "array of subfigures",
            kind => return format!("entity of type {kind}"),
        };
        words.into()
    }
}

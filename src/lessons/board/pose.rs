//! The inputs that have been changed from their starting values.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Pose(pub BTreeMap<String, Value>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "an input must be a number, a point, true or false, or a text")]
pub enum Value {
    Switch(bool),
    Number(f64),
    Point(Vec<f64>),
    Text(String),
}

/// A file may hold any number. Past this, products of a few coordinates would overflow.
const FARTHEST: f64 = 1e9;

impl Pose {
    /// The key of the current step.
    pub const STEP: &str = "#step";

    pub fn set(&mut self, key: &str, value: Value) {
        self.0.insert(key.to_owned(), value);
    }

    /// The input, or else `start`, kept within the range.
    pub(super) fn number(&self, key: &str, start: f64, [low, high]: [f64; 2]) -> f64 {
        let value = match self.0.get(key) {
            Some(Value::Number(value)) => value.clamp(-FARTHEST, FARTHEST),
            _ => start,
        };
        value.max(low).min(high)
    }

    pub(super) fn point<const N: usize>(&self, key: &str) -> Option<[f64; N]> {
        let Value::Point(point) = self.0.get(key)? else { return None };
        Some(<[f64; N]>::try_from(&point[..]).ok()?.map(|x| x.clamp(-FARTHEST, FARTHEST)))
    }

    pub(super) fn text(&self, key: &str) -> Option<&str> {
        let Value::Text(text) = self.0.get(key)? else { return None };
        Some(text)
    }
}

/// An input's name up to its `#`. The rest only tells it from others.
pub fn shown_part(name: &str) -> &str {
    name.split('#').next().unwrap_or(name)
}

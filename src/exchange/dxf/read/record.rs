//! A record, and the values of its groups.

use std::borrow::Cow;
use std::fmt;

use glam::DVec3;

use crate::exchange::Outcome;
use crate::exchange::quote::{LONGEST_EXCERPT, excerpt, quoted};

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Text(&'a [u8]),
    Number(f64),
}

#[derive(Clone, Copy)]
pub struct Group<'a> {
    pub code: u16,
    pub value: Value<'a>,
}

#[derive(Clone, Copy)]
pub enum Place {
    Line(usize),
    Byte(usize),
}

pub struct Record<'a> {
    /// In capitals.
    pub kind: Cow<'a, str>,
    pub place: Place,
    pub groups: Vec<Group<'a>>,
    /// Why some of its groups are missing.
    pub fault: Option<String>,
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(formatter, "line {line}"),
            Self::Byte(byte) => write!(formatter, "byte {byte}"),
        }
    }
}

impl fmt::Display for Record<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} at {}", self.kind, self.place)
    }
}

impl<'a> Group<'a> {
    pub fn text(&self) -> &'a [u8] {
        match self.value {
            Value::Text(text) => text.trim_ascii(),
            Value::Number(_) => b"",
        }
    }

    pub fn number(&self) -> Outcome<f64> {
        // Some programs write their user's decimal comma.
        let parse = |text: &str| text.parse().or_else(|_| text.replace(',', ".").parse()).ok();
        let number = match self.value {
            Value::Number(number) => Some(number),
            Value::Text(_) => str::from_utf8(self.text()).ok().and_then(parse),
        };
        number.filter(|number| number.is_finite()).ok_or_else(|| {
            let text = String::from_utf8_lossy(self.text());
            let found = if text.is_empty() { "no number".into() } else { quoted(&text) };
            format!("group {} needs a finite number, and has {found}", self.code).into()
        })
    }
}

impl<'a> Record<'a> {
    pub fn new(kind: &'a [u8], place: Place) -> Self {
        let is_plain = |kind: &str| {
            kind.len() <= LONGEST_EXCERPT && kind.bytes().all(|byte| byte.is_ascii_uppercase())
        };
        let kind = String::from_utf8_lossy(kind.trim_ascii());
        let kind = if is_plain(&kind) { kind } else { excerpt(&kind).to_ascii_uppercase().into() };
        Self { kind, place, groups: Vec::new(), fault: None }
    }

    pub fn check(&self) -> Outcome<()> {
        self.fault.as_deref().map_or(Ok(()), |fault| Err(fault.into()))
    }

    fn find(&self, code: u16) -> Option<&Group<'a>> {
        self.groups.iter().find(|group| group.code == code)
    }

    pub fn text(&self, code: u16) -> &'a [u8] {
        self.find(code).map_or(b"", Group::text)
    }

    pub fn number(&self, code: u16) -> Outcome<f64> {
        self.find(code).ok_or_else(|| format!("group {code} is missing"))?.number()
    }

    pub fn number_or(&self, code: u16, default: f64) -> Outcome<f64> {
        self.find(code).map_or(Ok(default), Group::number)
    }

    pub fn numbers(&self, code: u16) -> Outcome<Vec<f64>> {
        self.groups.iter().filter(|group| group.code == code).map(Group::number).collect()
    }

    /// For colours and the like, which are not worth losing a curve for.
    pub fn setting(&self, code: u16) -> Option<i64> {
        Some(self.find(code)?.number().ok()? as i64)
    }

    pub fn flags(&self) -> Outcome<i64> {
        Ok(self.number_or(70, 0.0)? as i64)
    }

    /// The coordinates have the codes `code`, `code + 10` and `code + 20`.
    pub fn point(&self, code: u16) -> Outcome<DVec3> {
        Ok(DVec3::new(self.number(code)?, self.number(code + 10)?, self.number_or(code + 20, 0.0)?))
    }

    pub fn point_or_zero(&self, code: u16) -> Outcome<DVec3> {
        let [x, y, z] = [code, code + 10, code + 20].map(|code| self.number_or(code, 0.0));
        Ok(DVec3::new(x?, y?, z?))
    }

    /// Every point with this code. The third coordinate has the code `third`, and may be absent.
    pub fn points(&self, code: u16, third: u16) -> Outcome<Vec<DVec3>> {
        let mut points: Vec<DVec3> = Vec::new();
        let unpaired = |index| format!("point {index} lacks a coordinate").into();
        for group in &self.groups {
            match points.last_mut() {
                _ if group.code == code => points.push(DVec3::new(group.number()?, f64::NAN, 0.0)),
                Some(last) if group.code == code + 10 && last.y.is_nan() => {
                    last.y = group.number()?
                }
                _ if group.code == code + 10 => return Err(unpaired(points.len())),
                Some(last) if group.code == third => last.z = group.number()?,
                _ => {}
            }
        }
        points.iter().position(|point| point.y.is_nan()).map_or(Ok(points), |at| Err(unpaired(at)))
    }
}

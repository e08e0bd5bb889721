//! Bytes to records, from the text form or the binary one.

use super::record::{Group, Place, Record, Value};
use crate::document::limits::{Limit, POINTS, Refusal, VALUES};
use crate::exchange::Outcome;

const BINARY_MARK: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
const COMMENT: u16 = 999;

/// A polyline may have one for each vertex.
const ENTITIES: Limit = Limit { what: "entities", ..POINTS };

/// From here on, codes hold other programs' private data.
const EXTENDED_DATA: u16 = 1000;

/// As many as a line or a vertex has.
const FEW_GROUPS: usize = 16;

/// The records, from the first section up to the end mark if there is one.
pub fn records(bytes: &[u8]) -> Outcome<Vec<Record<'_>>> {
    if bytes.starts_with(b"AC10") {
        return Err("this is a DWG file; save it as DXF from a CAD program".into());
    }
    let mut scanned = Scanned::default();
    match bytes.strip_prefix(BINARY_MARK) {
        Some(body) => scanned.binary(body)?,
        None => scanned.text(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes))?,
    }
    scanned.check_points()?;
    match scanned.0.iter().any(|record| record.kind == "SECTION") {
        true => Ok(scanned.0),
        false => Err("this is not a DXF file: no SECTION starts in it".into()),
    }
}

#[derive(Default)]
struct Scanned<'a>(Vec<Record<'a>>);

impl<'a> Scanned<'a> {
    fn push(&mut self, group: Group<'a>, place: Place) {
        match (group.code, self.0.last_mut()) {
            (0, last) => {
                // Neighbours are mostly alike.
                let groups =
                    Vec::with_capacity(last.map_or(0, |it| it.groups.len().min(FEW_GROUPS)));
                self.0.push(Record { groups, ..Record::new(group.text(), place) });
            }
            (COMMENT | EXTENDED_DATA.., _) | (_, None) => {}
            (_, Some(record)) => record.groups.push(group),
        }
    }

    fn check_limits(&self, groups: usize, place: Place) -> Result<(), Refusal> {
        ENTITIES.check(self.0.len(), || place.to_string())?;
        VALUES.check(groups, || place.to_string())
    }

    /// One entity can list any number of them, and is slow to read then.
    fn check_points(&self) -> Result<(), Refusal> {
        let mut points = 0;
        for record in self.0.iter().filter(|it| matches!(&*it.kind, "SPLINE" | "LWPOLYLINE")) {
            let count = |code| record.groups.iter().filter(|group| group.code == code).count();
            points += count(10).max(count(11));
            POINTS.check(points, || record.to_string())?;
        }
        Ok(())
    }

    fn spoil(&mut self, fault: impl FnOnce() -> String) {
        if let Some(record) = self.0.last_mut() {
            record.fault.get_or_insert_with(fault);
        }
    }

    fn has_ended(&self) -> bool {
        self.0.last().is_some_and(|record| record.kind == "EOF")
    }

    /// A line too many or too few spoils one record. The next is found by its start, a 0 before a
    /// word: a 0 that is a value comes before a number.
    fn text(&mut self, bytes: &'a [u8]) -> Result<(), Refusal> {
        let line_break = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
        let mut lines = bytes.trim_ascii_end().split(|&byte| byte == line_break).zip(1..);
        let (mut previous, mut code, mut is_lost) = (&b""[..], None, false);
        while let Some((line, number)) = lines.next().filter(|_| !self.has_ended()) {
            self.check_limits(number / 2, Place::Line(number))?;
            let line = line.trim_ascii();
            let group = |code| Group { code, value: Value::Text(line) };
            match code.take() {
                Some(code @ 1..) => self.push(group(code), Place::Line(number)),
                waiting
                    if is_word(line) && (waiting.is_some() || parse_code(previous) == Some(0)) =>
                {
                    if waiting.is_none() {
                        self.spoil(|| format!("a line is missing before line {number}"));
                    }
                    self.push(group(0), Place::Line(number));
                    is_lost = false;
                }
                waiting => {
                    code = parse_code(line).filter(|_| waiting.is_none() && !is_lost);
                    if code.is_none() {
                        self.spoil(|| format!("the groups are out of step at line {number}"));
                        is_lost = true;
                    }
                }
            }
            previous = line;
        }
        Ok(())
    }

    /// The binary form has no landmarks, so reading stops at the first fault.
    fn binary(&mut self, body: &'a [u8]) -> Result<(), Refusal> {
        // The first code is 0. Up to R12 it takes one byte, and later two.
        let (is_wide, mut rest) = (body.get(1) == Some(&0), body);
        let mut groups = 0;
        while !self.has_ended() {
            let place = Place::Byte(BINARY_MARK.len() + body.len() - rest.len());
            groups += 1;
            self.check_limits(groups, place)?;
            match binary_group(&mut rest, is_wide) {
                Some(group) => self.push(group, place),
                None => {
                    self.spoil(|| format!("nothing can be read from {place} on"));
                    break;
                }
            }
        }
        Ok(())
    }
}

fn parse_code(line: &[u8]) -> Option<u16> {
    let digits = Some(line.strip_prefix(b"+").unwrap_or(line)).filter(|it| !it.is_empty())?;
    digits.iter().try_fold(0_u16, |code, &digit| {
        code.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)? as u16)
    })
}

fn is_word(line: &[u8]) -> bool {
    line.strip_prefix(b"3").unwrap_or(line).first().is_some_and(u8::is_ascii_alphabetic)
}

fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
    rest.split_off(..N)?.try_into().ok()
}

fn binary_group<'a>(rest: &mut &'a [u8], is_wide: bool) -> Option<Group<'a>> {
    let code = match if is_wide { [u8::MAX] } else { take(rest)? } {
        [u8::MAX] => u16::from_le_bytes(take(rest)?),
        [code] => code.into(),
    };
    let value = match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
            Value::Number(f64::from_le_bytes(take(rest)?))
        }
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            Value::Number(i16::from_le_bytes(take(rest)?).into())
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => {
            Value::Number(i32::from_le_bytes(take(rest)?).into())
        }
        160..=169 => Value::Number(i64::from_le_bytes(take(rest)?) as f64),
        290..=299 => Value::Number(u8::from_le_bytes(take(rest)?).into()),
        310..=319 | 1004 => {
            let [length] = take(rest)?;
            Value::Text(rest.split_off(..usize::from(length))?)
        }
        1072.. => return None,
        _ => {
            let length = rest.iter().position(|&byte| byte == 0)?;
            Value::Text(&rest.split_off(..=length)?[..length])
        }
    };
    Some(Group { code, value })
}

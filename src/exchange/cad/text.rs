//! Numbers, names and dates as STEP and IGES spell them. Both are ASCII.

use std::time::{SystemTime, UNIX_EPOCH};

pub const PROGRAM: &str = concat!("Loftsman ", env!("CARGO_PKG_VERSION"));

/// The shortest digits that read back as this number, with the point that marks a real.
pub fn real(number: f64) -> String {
    let shortest = format!("{number:?}");
    match shortest.split_once('e') {
        Some((digits, exponent)) if digits.contains('.') => format!("{digits}E{exponent}"),
        Some((digits, exponent)) => format!("{digits}.0E{exponent}"),
        None => shortest,
    }
}

/// Printable ASCII stays, and any other character becomes an escape.
pub fn ascii(character: char) -> String {
    match u32::from(character) {
        0x20..0x7F => character.into(),
        code @ ..=0xFFFF => format!(r"\X2\{code:04X}\X0\"),
        code => format!(r"\X4\{code:08X}\X0\"),
    }
}

/// The characters of the `\X2\` or `\X4\` escape that `text` starts with, and the text after it.
pub fn unicode_escape(text: &str) -> Option<(String, &str)> {
    let (width, body) = match text.split_at_checked(4)? {
        (r"\X2\", body) => (4, body),
        (r"\X4\", body) => (8, body),
        _ => return None,
    };
    let (digits, rest) = body.split_at(body.find(|c: char| !c.is_ascii_hexdigit())?);
    let mut units = Vec::new();
    for start in (0..digits.len()).step_by(width) {
        let code = u32::from_str_radix(digits.get(start..start + width)?, 16).ok()?;
        // Two codes of four digits may be the halves of one character.
        match u16::try_from(code) {
            Ok(unit) => units.push(unit),
            Err(_) => units.extend_from_slice(char::from_u32(code)?.encode_utf16(&mut [0; 2])),
        }
    }
    Some((String::from_utf16_lossy(&units), rest.strip_prefix(r"\X0\")?))
}

/// `text` with its escapes resolved. `escape` is tried at each backslash.
pub fn unescaped(mut text: &str, escape: impl Fn(&str) -> Option<(String, &str)>) -> String {
    let mut plain = String::new();
    while let Some(at) = text.find('\\') {
        let (meaning, rest) = escape(&text[at..]).unwrap_or(("\\".into(), &text[at + 1..]));
        plain.extend([&text[..at], &meaning]);
        text = rest;
    }
    plain + text
}

/// Year, month, day, hour, minute and second, in UTC.
pub fn now() -> [u64; 6] {
    calendar(SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs()))
}

pub(super) fn calendar(seconds: u64) -> [u64; 6] {
    let (mut year, mut month, mut day) = (1970_u64, 1, seconds / 86_400);
    loop {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let length = match month {
            2 => 28 + u64::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if day < length {
            return [year, month, day + 1, seconds / 3600 % 24, seconds / 60 % 60, seconds % 60];
        }
        (year, month, day) = (year + month / 12, month % 12 + 1, day - length);
    }
}

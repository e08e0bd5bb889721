//! Bytes to text, in the encodings that people's programs save.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::limits::check_size;

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Set when the encoding was a guess.
    pub note: Option<String>,
}

/// Takes a byte-order mark at its word. Without one: UTF-16 if the zero bytes say so, then UTF-8,
/// and last the Western code page.
pub fn decode(bytes: &[u8]) -> Result<Decoded<'_>, String> {
    let (encoding, body) = match (bytes, Encoding::for_bom(bytes)) {
        ([0xFF, 0xFE, 0, 0, body @ ..], _) => return utf_32(body, u32::from_le_bytes),
        ([0, 0, 0xFE, 0xFF, body @ ..], _) => return utf_32(body, u32::from_be_bytes),
        (_, Some((encoding, mark))) => (encoding, &bytes[mark..]),
        ([1..=255, 0, 1..=255, 0, ..], None) => (UTF_16LE, bytes),
        ([0, 1..=255, 0, 1..=255, ..], None) => (UTF_16BE, bytes),
        _ if std::str::from_utf8(bytes).is_ok() => (UTF_8, bytes),
        _ => (WINDOWS_1252, bytes),
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(body);
    let text = text.ok_or_else(|| {
        format!("it starts as {} text, but does not go on as such", encoding.name())
    })?;
    check_size(text.len() as u64).map_err(|cause| format!("as UTF-8, {cause}"))?;
    let guess = "The file is not UTF-8, and was read as Western (Windows-1252). Check accented letters in names.";
    Ok(Decoded { text, note: (encoding == WINDOWS_1252).then(|| guess.to_owned()) })
}

/// Whichever way they end.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r'))
}

fn utf_32(body: &[u8], word: fn([u8; 4]) -> u32) -> Result<Decoded<'static>, String> {
    let (words, rest) = body.as_chunks();
    let text: Option<String> = words.iter().map(|&bytes| char::from_u32(word(bytes))).collect();
    let text = text
        .filter(|_| rest.is_empty())
        .ok_or("it starts as UTF-32 text, but does not go on as such")?;
    Ok(Decoded { text: text.into(), note: None })
}

//! The names of layers and blocks: code pages and escapes.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

/// The first version whose text is UTF-8, whatever code page it names.
const FIRST_IN_UTF_8: &[u8] = b"AC1021";

pub struct Names {
    code_page: &'static Encoding,
    prefers_utf_8: bool,
}

impl Names {
    /// From the header's `$ACADVER` and `$DWGCODEPAGE`.
    pub fn new(version: &[u8], code_page: &[u8]) -> Self {
        let label = String::from_utf8_lossy(code_page).to_ascii_lowercase();
        let code_page = match label.trim_start_matches("ansi_").trim_start_matches("dos") {
            "932" => Some(SHIFT_JIS),
            "936" => Some(GBK),
            "949" => Some(EUC_KR),
            "950" => Some(BIG5),
            other => Encoding::for_label(format!("windows-{other}").as_bytes())
                .or(Encoding::for_label(other.as_bytes())),
        };
        let code_page = code_page.unwrap_or(WINDOWS_1252);
        // Many programs write UTF-8 regardless, and a one-byte page hardly ever looks like it.
        Self { code_page, prefers_utf_8: version >= FIRST_IN_UTF_8 || code_page.is_single_byte() }
    }

    pub fn decode(&self, bytes: &[u8]) -> String {
        match std::str::from_utf8(bytes) {
            Ok(text) if self.prefers_utf_8 => unescaped(text),
            _ => unescaped(&self.code_page.decode_without_bom_handling(bytes).0),
        }
    }
}

/// Goes by way of UTF-16, since two `\U+` escapes may be the halves of one character.
fn unescaped(text: &str) -> String {
    let mut parts = text.split('\\');
    let mut units: Vec<u16> = parts.next().unwrap_or_default().encode_utf16().collect();
    for part in parts {
        let (meaning, rest) = escape(part).unwrap_or((vec![b'\\'.into()], part));
        units.extend(meaning.into_iter().chain(rest.encode_utf16()));
    }
    String::from_utf16_lossy(&units)
}

/// `U+XXXX` is Unicode, and `M+nXXXX` two bytes of the Asian code page `n`.
fn escape(text: &str) -> Option<(Vec<u16>, &str)> {
    let (code_page, text) = match text.split_at_checked(3)? {
        ("M+1", rest) => (Some(SHIFT_JIS), rest),
        ("M+2", rest) => (Some(BIG5), rest),
        ("M+3", rest) => (Some(EUC_KR), rest),
        ("M+5", rest) => (Some(GBK), rest),
        _ => (None, text.strip_prefix("U+")?),
    };
    let (digits, rest) = text.split_at_checked(4)?;
    let unit = u16::from_str_radix(digits, 16).ok()?;
    let decoded = |page: &'static Encoding| {
        page.decode_without_bom_handling(&unit.to_be_bytes()).0.encode_utf16().collect()
    };
    Some((code_page.map_or(vec![unit], decoded), rest))
}

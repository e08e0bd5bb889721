//! Numbers as markup.

use super::Place;
use crate::scene::format;

/// Four significant digits.
pub fn num(value: f64) -> String {
    digits(value, 4)
}

/// At most `count` significant digits, with a power of ten where the number is large or small.
pub fn digits(value: f64, count: i32) -> String {
    let text = format::short(value, count);
    match text.split_once('e') {
        _ if value.is_nan() => "undefined".to_owned(),
        _ if value == f64::NEG_INFINITY => "−∞".to_owned(),
        Some((mantissa, exponent)) => format!("{mantissa}×10^{{{exponent}}}"),
        None => text,
    }
}

/// So many decimals, for a column or for a value that should read 0 when it is rounding error.
pub fn fixed(value: f64, decimals: i32) -> String {
    /// Larger numbers would not fit in a column.
    const LARGEST: f64 = 1e7;
    if value.abs() < LARGEST {
        let rounded = format::rounded(value, 10f64.powi(-decimals)) + 0.0;
        format!("{rounded:.*}", decimals as usize).replace('-', "−")
    } else {
        num(value)
    }
}

/// `(1.25, −3.00)`.
pub fn coordinates<P: Place>(point: P) -> String {
    let all = point.in_space().to_array().map(|value| fixed(value, 2));
    format!("({})", all[..if P::IN_SPACE { 3 } else { 2 }].join(", "))
}

/// Two decimals at most, and none for a whole number.
pub fn hundredths(value: f64) -> String {
    num((value * 100.0).round() / 100.0)
}

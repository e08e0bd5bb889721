//! Numbers as people read them.

/// At most `digits` significant digits (but all those before the point), and a true minus sign.
pub fn short(value: f64, digits: i32) -> String {
    let exponent = value.abs().log10().floor();
    let text = if value == 0.0 {
        "0".to_owned()
    } else if !value.is_finite() {
        "∞".to_owned()
    } else if (-4.0..9.0).contains(&exponent) {
        let fixed = format!("{value:.*}", (digits - 1 - exponent as i32).max(0) as usize);
        if fixed.contains('.') {
            fixed.trim_end_matches('0').trim_end_matches('.').to_owned()
        } else {
            fixed
        }
    } else {
        format!("{:e}", significant(value, digits.min(3)))
    };
    text.replace('-', "−")
}

/// With as many decimals as it takes to tell multiples of `step` apart.
pub fn to_step(value: f64, step: f64) -> String {
    let decimals = (-step.log10().floor()).clamp(0.0, 15.0) as usize;
    format!("{:.decimals$}", rounded(value, step) + 0.0).replace('-', "−")
}

/// Every digit, so that typing it back changes nothing.
pub fn exact(value: f64) -> String {
    if value == 0.0 || (1e-5..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

pub fn significant(value: f64, digits: i32) -> f64 {
    format!("{value:.*e}", (digits - 1) as usize).parse().unwrap_or(value)
}

/// The nearest multiple of `step`. Dividing by ten's power gives 0.3 where multiplying would give
/// 0.30000000000000004.
pub fn rounded(value: f64, step: f64) -> f64 {
    let steps = (value / step).round();
    if step < 1.0 { steps / step.recip().round() } else { steps * step }
}

/// The greatest power of ten that is no more than `limit`.
pub fn power_of_ten_below(limit: f64) -> f64 {
    10f64.powi(limit.log10().floor() as i32)
}

/// `P₁₂` for 12.
pub fn point_name(index: usize) -> String {
    format!("P{}", subscript(index))
}

pub fn subscript(number: usize) -> String {
    let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    number.to_string().chars().filter_map(lowered).collect()
}

/// An engine message, with a capital and a full stop.
pub fn sentence(message: impl ToString) -> String {
    let message = message.to_string();
    let is_variable = message.starts_with("t = ");
    let mut letters = message.trim_end_matches('.').chars();
    let first =
        letters.next().map(|first| if is_variable { first } else { first.to_ascii_uppercase() });
    first.into_iter().chain(letters).chain(['.']).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_briefly() {
        let written = [1.0, -0.06123, 12345.678, 1.23456e-7, 100.0].map(|value| short(value, 3));
        assert_eq!(written, ["1", "−0.0612", "12346", "1.23e−7", "100"]);
        assert_eq!((rounded(0.31, 0.1), to_step(-0.004, 0.01).as_str()), (0.3, "0.00"));
    }
}

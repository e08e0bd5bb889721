//! Numbers as people type them: `1,5`, `10 − 6.5/2`, or `1/4 in` in a document of millimetres.

use crate::document::Units;

/// More brackets than anyone types, and far fewer than would overflow the stack.
const DEEPEST: usize = 32;

/// In these `units`, unless it ends in another.
pub fn parse(text: &str, units: Units) -> Option<f64> {
    let sum = text.trim().trim_end_matches(char::is_alphabetic);
    let own = match &text.trim()[sum.len()..] {
        "" => units,
        symbol => Units::from_symbol(symbol)?,
    };
    let plain = sum.replace('−', "-").replace(['×', '·'], "*").replace(',', ".");
    let mut reader = Reader(&plain);
    let value = reader.sum(DEEPEST).filter(|_| reader.0.trim().is_empty())?;
    let value = if own == units { value } else { value * own.millimetres() / units.millimetres() };
    value.is_finite().then_some(value)
}

/// What is still to be read.
struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn take(&mut self, symbols: &str) -> Option<char> {
        let rest = self.0.trim_start();
        let next = rest.chars().next().filter(|&next| symbols.contains(next))?;
        self.0 = &rest[1..];
        Some(next)
    }

    fn sum(&mut self, depth: usize) -> Option<f64> {
        let mut sum = self.product(depth)?;
        while let Some(sign) = self.take("+-") {
            let term = self.product(depth)?;
            sum += if sign == '+' { term } else { -term };
        }
        Some(sum)
    }

    fn product(&mut self, depth: usize) -> Option<f64> {
        let mut product = self.factor(depth)?;
        while let Some(operator) = self.take("*/") {
            let factor = self.factor(depth)?;
            product = if operator == '*' { product * factor } else { product / factor };
        }
        Some(product)
    }

    fn factor(&mut self, depth: usize) -> Option<f64> {
        let sign = if self.take("+-") == Some('-') { -1.0 } else { 1.0 };
        if self.take("(").is_some() {
            let inner = self.sum(depth.checked_sub(1)?)?;
            return self.take(")").map(|_| sign * inner);
        }
        let (rest, mut last) = (self.0.trim_start(), ' ');
        let end = rest.find(|next: char| {
            let is_in_exponent = "eE".contains(std::mem::replace(&mut last, next));
            !(next.is_ascii_digit()
                || ".eE".contains(next)
                || is_in_exponent && "+-".contains(next))
        });
        let number;
        (number, self.0) = rest.split_at(end.unwrap_or(rest.len()));
        Some(sign * number.parse::<f64>().ok()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_and_units_are_read_and_the_rest_is_refused() {
        let read = |text: &str| parse(text, Units::Millimetres);
        let texts = [" 1,5", "−2", "1/4", "10-6.5/2", "-(1+2)×3", "2e-1-1E+1", "1/4 in", "6.75mm"];
        assert_eq!(texts.map(read), [1.5, -2.0, 0.25, 6.75, -9.0, -9.8, 6.35, 6.75].map(Some));
        assert_eq!(["1/0", "one", "", "1 2", "(1", "2 yd", "inf", "1+", "é"].map(read), [None; 9]);
        assert_eq!(read(&"(".repeat(100_000)), None);
    }
}

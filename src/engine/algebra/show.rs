//! Polynomials as text.

use std::fmt;

use num_traits::{One, Signed};

use super::{Polynomial, Variable};

impl fmt::Display for Polynomial {
    /// As it could be typed: `x^2 − 3/4 xy + 1`. The highest degree comes first, or with `{:#}` the
    /// highest monomial.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms = self.terms();
        if out.alternate() {
            terms.sort_by_key(|&(monomial, _)| std::cmp::Reverse(monomial));
        }
        if terms.is_empty() {
            return write!(out, "0");
        }
        for (index, (monomial, coefficient)) in terms.iter().enumerate() {
            let signs = if index == 0 { ["", "−"] } else { [" + ", " − "] };
            write!(out, "{}", signs[usize::from(coefficient.is_negative())])?;
            let (size, has_letters) = (coefficient.abs(), monomial.degree() > 0);
            if !(size.is_one() && has_letters) {
                write!(out, "{size}{}", if has_letters && !size.is_integer() { " " } else { "" })?;
            }
            for variable in Variable::ALL {
                match monomial.power(variable) {
                    0 => {}
                    1 => write!(out, "{}", variable.letter())?,
                    power => write!(out, "{}^{power}", variable.letter())?,
                }
            }
        }
        Ok(())
    }
}

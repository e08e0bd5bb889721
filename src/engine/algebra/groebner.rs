//! Buchberger's algorithm, in the dictionary order s > t > x > y > z.
//!
//! Polynomials count only up to a factor here, so all are kept whole.

use num_traits::Signed;

use super::error::go_on;
use super::{AlgebraError, Monomial, Polynomial};
use crate::engine::progress::Progress;

/// A basis can be vastly larger than what it came from. Past these sizes nobody could read it.
const MAX_POLYNOMIALS: usize = 40;
const MAX_TERMS: usize = 500;
const MAX_BITS: u64 = 900;

/// One pair of the list, with its leading terms cancelled.
pub struct Pairing {
    pub pair: [usize; 2],
    pub s_polynomial: Polynomial,
    /// What is left after dividing by the list. Unless it is zero, it joins the list.
    pub remainder: Polynomial,
}

/// The reduced Gröbner basis, by falling leading terms. `observe` sees each pair that is tried.
/// The list starts as `generators`, of which none may be zero.
pub fn groebner_basis(
    generators: &[Polynomial],
    mut observe: impl FnMut(Pairing),
    progress: &Progress,
) -> Result<Vec<Polynomial>, AlgebraError> {
    if generators.iter().any(Polynomial::is_zero) {
        return Err(AlgebraError::Zero);
    }
    let mut list: Vec<Polynomial> = generators.iter().map(tidied).collect();
    let mut pairs: Vec<[usize; 2]> =
        (0..list.len()).flat_map(|j| (0..j).map(move |i| [i, j])).collect();
    loop {
        if list.len() > MAX_POLYNOMIALS {
            return Err(AlgebraError::Grows { what: "polynomials", limit: MAX_POLYNOMIALS });
        }
        let multiple = |[i, j]: [usize; 2]| top(&list[i]).zip(top(&list[j]), u32::max);
        let Some(next) = (0..pairs.len()).min_by_key(|&k| multiple(pairs[k])) else { break };
        let pair @ [i, j] = pairs.remove(next);
        let common = multiple(pair);
        // Buchberger's two criteria name pairs that are sure to leave nothing.
        let is_done = |a: usize, b: usize| a != b && !pairs.contains(&[a.min(b), a.max(b)]);
        let bridges =
            |k: usize| common.over(top(&list[k])).is_some() && is_done(i, k) && is_done(j, k);
        if common.degree() == top(&list[i]).degree() + top(&list[j]).degree()
            || (0..list.len()).any(bridges)
        {
            continue;
        }
        let raised = &list[i] * &common.over(top(&list[i])).unwrap_or_default().into();
        let s_polynomial = cancel_a_term(&raised, &list[j..=j]).unwrap_or_default();
        let remainder = remainder(s_polynomial.clone(), &list, progress)?;
        if !remainder.is_zero() {
            pairs.extend((0..list.len()).map(|i| [i, list.len()]));
            list.push(remainder.clone());
        }
        observe(Pairing { pair, s_polynomial, remainder });
    }
    list.sort_by_key(top);
    let mut basis: Vec<Polynomial> = Vec::new();
    for polynomial in list {
        if basis.iter().all(|lower| top(&polynomial).over(top(lower)).is_none()) {
            basis.push(remainder(polynomial, &basis, progress)?);
        }
    }
    basis.reverse();
    Ok(basis)
}

fn top(polynomial: &Polynomial) -> Monomial {
    polynomial.leading().map(|(monomial, _)| monomial).unwrap_or_default()
}

fn tidied(polynomial: &Polynomial) -> Polynomial {
    let whole = polynomial.primitive();
    if whole.leading().is_some_and(|(_, lead)| lead.is_negative()) { -whole } else { whole }
}

/// Removes the highest term that the leading term of a divisor divides, if there is one.
fn cancel_a_term(polynomial: &Polynomial, divisors: &[Polynomial]) -> Option<Polynomial> {
    polynomial.numerators().rev().find_map(|(monomial, coefficient)| {
        let fitting = divisors.iter().filter(|divisor| monomial.over(top(divisor)).is_some());
        let divisor = fitting.min_by_key(|divisor| top(divisor))?;
        let (top, lead) = divisor.leading()?;
        let factor = Polynomial::whole([(monomial.over(top)?, coefficient.clone())]);
        Some(tidied(&(polynomial * &Polynomial::integer(lead.clone()) - divisor * &factor)))
    })
}

fn remainder(
    mut rest: Polynomial,
    divisors: &[Polynomial],
    progress: &Progress,
) -> Result<Polynomial, AlgebraError> {
    while let Some(lower) = cancel_a_term(&rest, divisors) {
        go_on(progress)?;
        rest = lower;
        if rest.numerators().count() > MAX_TERMS {
            return Err(AlgebraError::Grows { what: "terms in a polynomial", limit: MAX_TERMS });
        } else if rest.bits() > MAX_BITS {
            return Err(AlgebraError::Grows {
                what: "bits in a coefficient",
                limit: MAX_BITS as usize,
            });
        }
    }
    Ok(rest)
}

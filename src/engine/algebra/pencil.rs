//! Parametrizing by a pencil of lines.
//!
//! A line through an (n − 1)-fold point of a curve of degree n meets it just once more. That
//! meeting is the root of a linear equation, so it is a rational function of the line's slope.

use super::{AlgebraError, Anatomy, ExactCurve, Polynomial, Triple, Univariate};
use crate::engine::progress::Progress;

/// The largest homogeneous coordinate tried in the search for a rational point on a conic.
const SEARCH_REACH: i64 = 15;

pub struct Pencil {
    /// The point that all the lines pass through. If it is finite, t is their slope.
    pub centre: Triple,
    pub curve: ExactCurve,
}

impl Pencil {
    pub fn of(f: &Polynomial, progress: &Progress) -> Result<Self, AlgebraError> {
        let anatomy = Anatomy::of(f, progress)?;
        if anatomy.components > 1 {
            return Err(AlgebraError::Reducible(anatomy.components));
        }
        let centre = match anatomy.degree {
            // Any point off a line lies on it zero times.
            1 => {
                small_points().find(|point| !f.along(point).is_zero()).ok_or(AlgebraError::Zero)?
            }
            2 => small_points()
                .find(|point| f.along(point).is_zero())
                .ok_or(AlgebraError::NoRationalPoint)?,
            degree => (anatomy.singular.into_iter())
                .find_map(|singular| singular.only.filter(|_| singular.multiplicity == degree - 1))
                .ok_or(AlgebraError::NoCentre(degree - 1))?,
        };
        // A second point of each line, on a line that misses the centre.
        let other: Triple = match centre.each_ref().map(Univariate::is_zero) {
            [_, _, false] => [[1, 0], [0, 1], [0, 0]],
            [_, false, true] => [[0, 1], [0, 0], [1, 0]],
            _ => [[0, 0], [0, 1], [1, 0]],
        }
        .map(Univariate::new);
        // At other + λ·centre the equation is constant + λ·slope.
        let constant = f.along(&other);
        let slope = &f.along(&[0, 1, 2].map(|i| &other[i] + &centre[i])) - &constant;
        let curve =
            ExactCurve::new([0, 1, 2].map(|i| &(&slope * &other[i]) - &(&constant * &centre[i])))?;
        Ok(Self { centre, curve })
    }
}

/// Points with small whole homogeneous coordinates: the simplest first, and infinite ones last.
fn small_points() -> impl Iterator<Item = Triple> {
    let square =
        |reach: i64| (-reach..=reach).flat_map(move |x| (-reach..=reach).map(move |y| [x, y]));
    let shell = move |reach: i64| {
        let all = (1..=reach).flat_map(move |w| square(reach).map(move |[x, y]| [x, y, w]));
        all.filter(move |point| point.iter().any(|c| c.abs() == reach))
    };
    let infinite = square(SEARCH_REACH).filter(|&point| point != [0, 0]).map(|[x, y]| [x, y, 0]);
    (1..=SEARCH_REACH)
        .flat_map(shell)
        .chain(infinite)
        .map(|point| point.map(|c| Univariate::new([c])))
}

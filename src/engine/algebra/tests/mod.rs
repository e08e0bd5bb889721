mod curves;
mod implicit;
mod roots;
mod typed;

use glam::DVec2;

use super::{ExactCurve, Polynomial, Univariate, Variable};
use crate::engine::curve::Curve;
use crate::engine::testing::bezier;

/// From the coefficients of x, y and w, the constant first.
fn curve(triple: [&[i64]; 3]) -> ExactCurve {
    ExactCurve::new(triple.map(|p| Univariate::new(p.iter().copied()))).unwrap()
}

/// Two cubics that cross nine times.
fn nine_crossings() -> [Curve<DVec2>; 2] {
    [[[4., 1.], [5., 6.], [5., 0.], [6., 4.]], [[7., 4.], [1., 2.], [9., 2.], [3., 4.]]]
        .map(|points| bezier(&points).with_weights(&[1.0, 2.0, 2.0, 1.0]).unwrap())
}

fn typed(text: &str) -> Polynomial {
    Polynomial::parse(text, &Variable::ALL).unwrap()
}

//! What ties a handle on the canvas to its stretch of the curve and of the graphs.

use crate::scene::Part;

/// A part of the active curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Link {
    Point(usize),
    Interval(usize),
}

impl Link {
    /// The stretches of the domain that this has a say in.
    pub fn stretches(self, part: &Part) -> Vec<[f64; 2]> {
        let (knots, degree) = (part.curve.knots(), part.curve.degree() as isize);
        let is_linked = |&span: &isize| match self {
            Self::Point(index) => {
                (span..=span + degree).any(|slot| knots.control_in(slot) == index)
            }
            Self::Interval(index) => span + knots.lead() as isize == index as isize,
        };
        let spans: Vec<[f64; 2]> =
            knots.spans().filter(is_linked).map(|span| knots.span_domain(span)).collect();
        spans.chunk_by(|a, b| a[1] == b[0]).map(|run| [run[0][0], run[run.len() - 1][1]]).collect()
    }
}

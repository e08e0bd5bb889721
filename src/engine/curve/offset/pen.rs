//! Drawing pieces that nearly touch as one unbroken B-spline.

use glam::DVec2;

use super::precision::SNAP_SHARE;
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Curve, CurveError, Span};

const UNIT: [f64; 2] = [0.0, 1.0];

/// The curve through one piece or more, with a unit knot interval for each span.
///
/// A piece too small to matter is left out, and the next one starts where the pen is. A gap too
/// wide for that is crossed by a line.
pub fn draw(
    pieces: Vec<Span<DVec2>>,
    closed: bool,
    tolerance: f64,
) -> Result<Curve<DVec2>, CurveError> {
    let size = Bounds::of(pieces.iter().flat_map(Span::points)).size();
    let snap = SNAP_SHARE * tolerance.min(size);
    let start = pieces.first().ok_or(CurveError::EmptyDomain)?.start();
    let mut spans: Vec<Span<DVec2>> = Vec::with_capacity(pieces.len());
    let mut pen = start;
    for piece in pieces {
        if piece.points().all(|point| point.distance(pen) <= snap) {
            continue;
        }
        if piece.start().distance(pen) <= snap {
            spans.push(with_ends(&piece, pen, piece.end()));
        } else {
            spans.push(Span::polynomial([pen, piece.start()], UNIT));
            spans.push(Span { domain: UNIT, ..piece });
        }
        pen = spans[spans.len() - 1].end();
    }
    match &mut spans[..] {
        [] => return Curve::from_spans(&[Span::polynomial([start, start], UNIT)], false),
        [_, .., last] if closed && pen.distance(start) <= snap => {
            *last = with_ends(last, last.start(), start);
        }
        _ if closed => spans.push(Span::polynomial([pen, start], UNIT)),
        _ => {}
    }
    Curve::from_spans(&spans, closed)
}

/// A cubic's handles move with its ends, so that it keeps its tangents.
fn with_ends(piece: &Span<DVec2>, start: DVec2, end: DVec2) -> Span<DVec2> {
    let (first, last) = (start.extend(1.0), end.extend(1.0));
    let net = match *piece.net.coefficients() {
        [a, b, c, d] => [first, b + (first - a), c + (last - d), last].into_iter().collect(),
        [_, apex, _] => [first, apex, last].into_iter().collect(),
        _ => [first, last].into_iter().collect(),
    };
    Span { net, domain: UNIT }
}

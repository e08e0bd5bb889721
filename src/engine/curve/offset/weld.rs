//! Welding pieces that nearly touch into one unbroken B-spline.

use glam::DVec2;

use super::piece::Piece;
use super::precision::SNAP_SHARE;
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Control, Curve, CurveError, Knots};

/// The curve through one piece or more, with a unit knot interval for each span.
pub fn welded(
    mut pieces: Vec<Piece>,
    closed: bool,
    tolerance: f64,
) -> Result<Curve<DVec2>, CurveError> {
    let start = pieces.first().ok_or(CurveError::EmptyDomain)?.start();
    let snap = SNAP_SHARE * size_up_to(&pieces, tolerance);
    close_gaps(&mut pieces, closed, snap);
    let closed = closed && !pieces.is_empty();
    if pieces.is_empty() {
        pieces.push(Piece::line([start, start]));
    }

    let degree = pieces.iter().map(Piece::degree).fold(1, usize::max);
    let mut controls = Vec::with_capacity(degree * pieces.len() + 1);
    controls.push(Control::plain(start));
    pieces.iter().for_each(|piece| piece.push_controls(degree, &mut controls));
    if !closed {
        return Curve::of_pieces(controls, degree);
    }
    controls.pop();
    controls.rotate_left(degree / 2);
    let interval = |index: usize| f64::from(index.is_multiple_of(degree));
    let knots = Knots::closed(degree, (0..controls.len()).map(interval).collect())?;
    Curve::spline(controls, knots)
}

fn size_up_to(pieces: &[Piece], limit: f64) -> f64 {
    if pieces.iter().any(|piece| piece.chord().length_squared() >= limit * limit) {
        return limit;
    }
    Bounds::of(pieces.iter().flat_map(|piece| piece.points)).size().min(limit)
}

/// A piece too small to matter is left out, and the next one starts where the last one ended. A gap
/// too wide for that is crossed by a line.
fn close_gaps(pieces: &mut Vec<Piece>, closed: bool, snap: f64) {
    let is_near = |a: DVec2, b: DVec2| a.distance_squared(b) <= snap * snap;
    let start = pieces[0].start();
    let (mut reached, mut bridges, mut kept) = (start, Vec::new(), 0);
    pieces.retain_mut(|piece| {
        if is_near(piece.end(), reached)
            && piece.points.iter().all(|&point| is_near(point, reached))
        {
            return false;
        }
        if is_near(piece.start(), reached) {
            piece.move_ends(reached, piece.end());
        } else {
            bridges.push((kept, Piece::line([reached, piece.start()])));
        }
        (reached, kept) = (piece.end(), kept + 1);
        true
    });
    if !bridges.is_empty() {
        let mut bridges = bridges.into_iter().peekable();
        for (index, piece) in std::mem::take(pieces).into_iter().enumerate() {
            pieces.extend(bridges.next_if(|bridge| bridge.0 == index).map(|bridge| bridge.1));
            pieces.push(piece);
        }
    }
    match &mut pieces[..] {
        [_, .., last] if closed && is_near(reached, start) => last.move_ends(last.start(), start),
        [_, ..] if closed => pieces.push(Piece::line([reached, start])),
        _ => {}
    }
}

//! A spline as fairing sees it: one point on it for each control point, in runs between corners.

use super::LEAST_CORNER;
use crate::engine::curve::Curve;
use crate::engine::curve::fitting::corners::LEAST_KINK;
use crate::engine::curve::fitting::target::kink_between;
use crate::engine::polynomial::Coefficients;
use crate::engine::vector::{Point, mean};

/// A polyline has a kink at every vertex, so it takes more to stand out.
const LEAST_POLYLINE_CORNER: f64 = 45_f64.to_radians();

/// The point at a control point's Greville abscissa, the mean of its knots.
pub struct Station {
    pub t: f64,
    /// The first slot that has a say here, and the say of each from there on.
    pub first: isize,
    pub shares: Coefficients<f64>,
    /// Whether its inner knots are all different, so that the speed has to be continuous here.
    pub is_plain: bool,
}

pub struct Stations {
    /// From end or corner to end or corner. On a closed curve the slots run on past the seam.
    pub runs: Vec<Vec<Station>>,
    /// Whether the only run goes all the way round. It then has three stations more, which repeat.
    pub is_loop: bool,
    /// For each control point, whether it has to stay.
    pub held: Vec<bool>,
    /// The slots at which two Bézier pieces join without a corner, each with whether it is smooth.
    pub joints: Vec<(isize, bool)>,
}

impl Stations {
    pub fn of<P: Point>(curve: &Curve<P>) -> Self {
        let (knots, degree) = (curve.knots(), curve.degree() as isize);
        let (count, closed) = (curve.controls().len() as isize, curve.is_closed());
        let (mut corners, mut joints) = (Vec::new(), Vec::new());
        let least_corner = if degree == 1 { LEAST_POLYLINE_CORNER } else { LEAST_CORNER };
        for span in knots.spans().skip(usize::from(!closed)) {
            // The slot with the span's number is the first to shape it.
            let t = knots.knot(span);
            if knots.knot(span + 1 - degree) == t {
                let kink = kink_between(&curve.span(knots.span_before(t)), &curve.span(span));
                if kink > least_corner {
                    corners.push(span);
                } else if degree > 1 {
                    joints.push((span, kink < LEAST_KINK));
                }
            }
        }
        let is_loop = closed && corners.is_empty();
        let stops = match corners.first() {
            _ if is_loop => vec![0, count + 2],
            Some(first) if closed => [&corners[..], &[first + count]].concat(),
            _ => [&[0], &corners[..], &[count - 1]].concat(),
        };
        let run = |ends: &[isize]| {
            let mut run: Vec<_> = (ends[0]..=ends[1]).map(|slot| station(curve, slot)).collect();
            run.dedup_by(|a, b| a.t == b.t);
            run
        };
        let runs = stops.windows(2).map(run).collect();
        Self { runs, is_loop, held: held(curve, &corners), joints }
    }
}

fn station<P: Point>(curve: &Curve<P>, slot: isize) -> Station {
    let (knots, [start, end]) = (curve.knots(), curve.domain());
    let count = curve.controls().len() as isize;
    let label = knots.label(slot % count);
    let t = if curve.is_closed() { mean(&label) } else { mean(&label).clamp(start, end) };
    let span = knots.span_at(t);
    let mut shares = knots.basis(span, t);
    shares.iter_mut().zip(curve.controls_of(span)).for_each(|(share, c)| *share *= c.weight);
    let total: f64 = shares.iter().sum();
    shares.iter_mut().for_each(|share| *share /= total);
    // The knots of a Bézier end repeat, but join nothing.
    let is_inner = |&t: &f64| curve.is_closed() || (start < t && t < end);
    let is_plain = label.len() > 1
        && label.iter().any(is_inner)
        && label.windows(2).all(|pair| pair[0] < pair[1] || !is_inner(&pair[0]));
    let turns = slot / count;
    Station { t: t + turns as f64 * end, first: span + turns * count, shares, is_plain }
}

/// The control points that make the ends and the corners, also corners made by repeating a point.
fn held<P: Point>(curve: &Curve<P>, corners: &[isize]) -> Vec<bool> {
    let (knots, controls) = (curve.knots(), curve.controls());
    let mut held = vec![false; controls.len()];
    corners.iter().for_each(|&slot| held[knots.control_in(slot)] = true);
    curve.double_joints().iter().flat_map(|joint| joint.1).for_each(|index| held[index] = true);
    for index in usize::from(!curve.is_closed())..controls.len() {
        let before = (index + controls.len() - 1) % controls.len();
        if controls[before].point == controls[index].point {
            (held[before], held[index]) = (true, true);
        }
    }
    for t in curve.domain().into_iter().filter(|_| !curve.is_closed()) {
        let span = knots.span_at(t);
        for (share, slot) in knots.basis(span, t).into_iter().zip(span..) {
            held[knots.control_in(slot)] |= share != 0.0;
        }
    }
    held
}

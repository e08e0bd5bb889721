//! One cubic in the place of several, with the same ends and the same directions there.
//!
//! Unlike the fits of [`cubics`](crate::engine::curve::cubics), it has no tolerance to keep and may
//! not give up on a poor match, and it also works in space.

use crate::engine::least_squares::LeastSquares;
use crate::engine::polynomial::Bernstein;
use crate::engine::vector::Point;

const SAMPLES_A_PIECE: usize = 12;

/// Fitting the lengths and finding the samples' feet take turns. Each round gains a steady share,
/// and after this many the rest cannot be seen.
const ROUNDS: usize = 60;

/// The two inner control points of the cubic nearest to `pieces`, by least squares. `None` if an
/// end has no handle to give a direction, or the best handles would point backward.
pub(super) fn handles<P: Point>(pieces: &[[P; 4]]) -> Option<[P; 2]> {
    let (&[start, after, ..], &[.., before, end]) = (pieces.first()?, pieces.last()?);
    let ways = [after - start, before - end];
    let along = |piece: &[P; 4]| {
        let piece = Bernstein::from_iter(*piece);
        (1..=SAMPLES_A_PIECE).map(move |k| piece.at(k as f64 / SAMPLES_A_PIECE as f64))
    };
    let samples: Vec<P> = pieces.iter().flat_map(along).collect();
    let (mut last, mut length) = (start, 0.0);
    let mut walk = |&sample: &P| {
        length += (sample - std::mem::replace(&mut last, sample)).norm();
        length
    };
    let mut feet: Vec<f64> = samples.iter().map(&mut walk).collect();
    feet.iter_mut().for_each(|foot| *foot /= length);

    let (chord, mut inner) = (Bernstein::from_iter([start, start, end, end]), [after, before]);
    for _ in 0..ROUNDS {
        let mut system = LeastSquares::new(2);
        for (&sample, &u) in samples.iter().zip(&feet) {
            let share = 3.0 * u * (1.0 - u);
            let effects = [ways[0] * (share * (1.0 - u)), ways[1] * (share * u)];
            let rest = sample - chord.at(u);
            for axis in 0..P::DIMENSION {
                let row = effects.map(|effect| effect.coordinate(axis));
                system.add(0, &row, rest.coordinate(axis));
            }
        }
        let factors = system.solve();
        factors.iter().all(|&factor| factor > 0.0 && factor.is_finite()).then_some(())?;
        inner = [start + ways[0] * factors[0], end + ways[1] * factors[1]];
        let cubic = Bernstein::from_iter([start, inner[0], inner[1], end]);
        for (&sample, u) in samples.iter().zip(&mut feet) {
            let [point, velocity, _] = cubic.jet(*u);
            let step = (sample - point).inner(velocity) / velocity.inner(velocity);
            *u = if step.is_finite() { (*u + step).clamp(0.0, 1.0) } else { *u };
        }
    }
    Some(inner)
}

#[cfg(test)]
mod tests {
    use crate::engine::testing::{bezier, evenly};

    #[test]
    fn deleting_an_anchor_that_was_only_inserted_gives_the_shape_back() {
        let arch = bezier(&[[0.0, 0.0], [10.0, 40.0], [70.0, 50.0], [100.0, 0.0]]);
        let path = arch.to_bspline().unwrap().with_anchor_at(0.3).unwrap();
        let bridged = path.without_path_points(&[3]).unwrap();
        assert_eq!((path.controls().len(), bridged.controls().len()), (7, 4));
        for t in evenly([0.0, 1.0], 20) {
            let gap = bridged.spans().nearest(arch.sample(t).unwrap().point).1;
            assert!(gap < 0.05, "{gap} at {t}");
        }
    }
}

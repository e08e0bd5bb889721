//! The outline of the region that an interval Bézier curve sweeps.

use glam::{DVec2, dvec2};

use super::Interval;
use crate::engine::polynomial::Bernstein;

/// Counterclockwise, so that each two in a row share a side.
const CORNERS: [DVec2; 4] =
    [dvec2(1.0, 1.0), dvec2(-1.0, 1.0), dvec2(-1.0, -1.0), dvec2(1.0, -1.0)];

impl Interval<DVec2> {
    /// Counterclockwise from the upper right.
    pub fn corners(self) -> [DVec2; 4] {
        CORNERS.map(|signs| self.centre + self.radius * signs)
    }
}

/// Pieces that hold all of the region's boundary. Where the region overlaps itself, some of them
/// run inside it.
pub struct Envelope {
    /// Stretches of the paths of the four corners.
    pub arcs: Vec<Bernstein<DVec2>>,
    /// Sides of the rectangle: at the ends, and wherever a side stops and turns back.
    pub sides: Vec<[DVec2; 2]>,
}

impl Bernstein<Interval<DVec2>> {
    /// The paths of the rectangle's corners, for `t` in `[0, 1]`.
    pub fn corner_curves(&self) -> [Bernstein<DVec2>; 4] {
        [0, 1, 2, 3].map(|corner| self.map(|control| control.corners()[corner]))
    }

    /// A corner is on the envelope while one of its sides advances and the other retreats. A side
    /// is on it at the moment when it has advanced farthest.
    pub fn envelope(&self) -> Envelope {
        let (mut arcs, mut sides) = (Vec::new(), Vec::new());
        let paths = self.corner_curves();
        for (corner, (path, signs)) in paths.iter().zip(CORNERS).enumerate() {
            let outward = path.derivative().map(|velocity| velocity * signs);
            let advance = |axis: usize| outward.map(|velocity| velocity[axis]);
            for [from, to] in stretches(&[advance(0), advance(1)]) {
                if outward.at(0.5 * (from + to)).element_product() <= 0.0 {
                    arcs.push(path.segment(from, to));
                }
            }
            // The side to the next corner is the top, the left, the bottom, the right.
            let advance = advance((corner + 1) % 2);
            let side = |t: f64| [path.at(t), paths[(corner + 1) % 4].at(t)];
            let mut was_advancing = true;
            for [from, to] in stretches(std::slice::from_ref(&advance)) {
                let is_advancing = advance.at(0.5 * (from + to)) > 0.0;
                sides.extend((was_advancing && !is_advancing).then(|| side(from)));
                was_advancing = is_advancing;
            }
            sides.extend(was_advancing.then(|| side(1.0)));
        }
        Envelope { arcs, sides }
    }
}

/// The parts of `[0, 1]` on which none of the polynomials changes sign.
fn stretches(polynomials: &[Bernstein<f64>]) -> Vec<[f64; 2]> {
    let mut cuts: Vec<f64> = polynomials.iter().flat_map(|p| p.roots()).chain([0.0, 1.0]).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    cuts.windows(2).map(|pair| [pair[0], pair[1]]).collect()
}

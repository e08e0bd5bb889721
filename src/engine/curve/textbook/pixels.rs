//! Drawing a curve pixel by pixel, by forward differences.

use glam::DVec2;

use crate::engine::polynomial::{Bernstein, ForwardDifferences};
use crate::engine::vector::Vector;

impl<V: Vector> Bernstein<V> {
    /// Forward differences that cross `[0, 1]` in so many steps.
    pub fn stepper(&self, steps: usize) -> ForwardDifferences<V> {
        let first: Vec<V> = (0..=self.degree()).map(|i| self.at(i as f64 / steps as f64)).collect();
        ForwardDifferences::through(&first)
    }
}

impl Bernstein<DVec2> {
    /// How many even steps leave no gap between pixels of size 1: the hodograph bounds how fast
    /// each coordinate changes.
    pub fn pixel_steps(&self) -> usize {
        let fastest =
            self.derivative().coefficients().iter().fold(1.0, |most, v| v.magnitude().max(most));
        fastest.ceil() as usize
    }

    /// The pixels of the points at so many even steps, each by its centre.
    pub fn pixels(&self, steps: usize) -> Vec<DVec2> {
        self.stepper(steps).take(steps + 1).map(DVec2::round).collect()
    }
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::*;
    use crate::engine::testing::{for_seeds, random_points};

    #[test]
    fn section_4_1_degree_times_the_longest_leg_leaves_no_gap() {
        let legs = Bernstein::from_iter([DVec2::ZERO, dvec2(2.0, 5.0), dvec2(-5.0, 6.0)]);
        assert_eq!(legs.pixel_steps(), 14);
        for_seeds(30, |rng| {
            let curve = Bernstein::<DVec2>::from_iter(random_points(rng, 4));
            let pixels = curve.pixels(curve.pixel_steps());
            assert!(pixels.windows(2).all(|pair| (pair[1] - pair[0]).abs().max_element() <= 1.0));
            assert_eq!(pixels.last(), Some(&curve.last().round()));
        });
    }
}

//! Curves `Σ fᵢ(t)·Pᵢ` from any blending functions of low degree, and the properties that follow.

use glam::{DMat4, DVec2};

use crate::engine::curve::Span;
use crate::engine::polynomial::Bernstein;

/// Blending functions are of size 1, so a difference this small is rounding error.
const ROUNDING: f64 = 1e-12;

/// As many functions as each has Bernstein coefficients, and at most four.
#[derive(Clone, Debug)]
pub struct Blending {
    /// `fᵢ = Σ wⱼ·heights[i][j]·Bⱼ / Σ wⱼ·Bⱼ`.
    heights: Vec<Vec<f64>>,
    weights: Vec<f64>,
}

/// What holds for the curve of every control polygon.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Properties {
    pub is_coordinate_free: bool,
    pub has_convex_hull: bool,
    pub is_symmetric: bool,
    /// No line crosses the curve more often than the polygon. `None` where that is neither proved
    /// nor ruled out.
    pub diminishes_variation: Option<bool>,
    pub is_independent: bool,
    pub interpolates_ends: bool,
}

impl Blending {
    /// Cubics, from the Bernstein coefficients of the first two. The others mirror them.
    fn symmetric(first: [f64; 4], second: [f64; 4]) -> Self {
        let mirrored = |row: [f64; 4]| row.into_iter().rev().collect();
        let heights = vec![first.into(), second.into(), mirrored(second), mirrored(first)];
        Self { heights, weights: vec![1.0; 4] }
    }

    pub fn bernstein() -> Self {
        Self::symmetric([1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0])
    }

    /// Passes through the middle of the middle leg.
    pub fn timmer() -> Self {
        Self::symmetric([1.0, -1.0 / 3.0, 0.0, 0.0], [0.0, 4.0 / 3.0, 0.0, 0.0])
    }

    /// A parabola when the inner points are one.
    pub fn ball() -> Self {
        Self::symmetric([1.0, 1.0 / 3.0, 0.0, 0.0], [0.0, 2.0 / 3.0, 0.0, 0.0])
    }

    /// Runs between the inner points. Also named after Catmull and Rom.
    pub fn overhauser() -> Self {
        Self::symmetric([0.0, -1.0 / 6.0, 0.0, 0.0], [1.0, 1.0, 1.0 / 6.0, 0.0])
    }

    /// Three quadratics over `1 + t²`, which make a quarter circle of a square's corner.
    pub fn circular() -> Self {
        let heights = (0..3).map(|i| (0..3).map(|j| f64::from(i == j)).collect()).collect();
        Self { heights, weights: vec![1.0, 1.0, 2.0] }
    }

    pub fn count(&self) -> usize {
        self.heights.len()
    }

    /// With each Bernstein coefficient replaced by `edit(function, index, coefficient)`.
    pub fn edited(mut self, mut edit: impl FnMut(usize, usize, f64) -> f64) -> Self {
        for (i, row) in self.heights.iter_mut().enumerate() {
            row.iter_mut().enumerate().for_each(|(j, height)| *height = edit(i, j, *height));
        }
        self
    }

    fn numerator(&self, function: usize) -> Bernstein<f64> {
        self.heights[function].iter().zip(&self.weights).map(|(height, w)| height * w).collect()
    }

    fn denominator(&self) -> Bernstein<f64> {
        self.weights.iter().copied().collect()
    }

    pub fn at(&self, function: usize, t: f64) -> f64 {
        self.numerator(function).at(t) / self.denominator().at(t)
    }

    /// The curve of these control points, in Bézier form.
    pub fn curve(&self, points: &[DVec2]) -> Span<DVec2> {
        let control = |(j, &weight): (usize, &f64)| {
            let point: DVec2 = points.iter().zip(&self.heights).map(|(&p, row)| p * row[j]).sum();
            point.extend(1.0) * weight
        };
        Span::new(self.weights.iter().enumerate().map(control).collect(), [0.0, 1.0])
    }

    /// One curve for each run of neighbouring points, over `[0, 1]`, `[1, 2]` and so on.
    pub fn chain(&self, points: &[DVec2]) -> Vec<Span<DVec2>> {
        let piece = |(k, run)| Span { domain: [k as f64, k as f64 + 1.0], ..self.curve(run) };
        points.windows(self.count()).enumerate().map(piece).collect()
    }

    pub fn properties(&self) -> Properties {
        let (all, last) = (|| 0..self.count(), self.count() - 1);
        let column = |j: usize| self.heights.iter().map(move |row| row[j]);
        let is_coordinate_free = all().all(|j| is_zero(column(j).sum::<f64>() - 1.0));
        let has_convex_hull =
            is_coordinate_free && all().all(|i| is_never_negative(&self.numerator(i)));
        let picks_own_point =
            |j| column(j).enumerate().all(|(i, h)| is_zero(h - f64::from(i == j)));
        let every_index = (1 << self.count()) - 1;
        Properties {
            is_coordinate_free,
            has_convex_hull,
            is_symmetric: all().all(|i| self.are_mirrored(i, last - i)),
            // A curve that leaves the hull crosses a line that misses the polygon.
            diminishes_variation: match has_convex_hull {
                true => self.is_totally_positive().then_some(true),
                false => Some(false),
            },
            is_independent: !is_zero(self.minor(every_index, every_index)),
            interpolates_ends: picks_own_point(0) && picks_own_point(last),
        }
    }

    /// Whether `fᵢ(t) = fⱼ(1 − t)`, with the denominators multiplied out.
    fn are_mirrored(&self, i: usize, j: usize) -> bool {
        let forward = self.numerator(i).product(&self.denominator().reversed(), |a, b| a * b);
        let backward = self.numerator(j).reversed().product(&self.denominator(), |a, b| a * b);
        forward.minus(&backward).coefficients().iter().all(|&c| is_zero(c))
    }

    /// With no negative minor, the Bézier polygon comes from the given one by cutting corners,
    /// which adds no crossing with any line.
    fn is_totally_positive(&self) -> bool {
        let subsets = || 1..1u32 << self.count();
        subsets().all(|rows| {
            let mut as_many = subsets().filter(|columns| columns.count_ones() == rows.count_ones());
            as_many.all(|columns| self.minor(rows, columns) >= -ROUNDING)
        })
    }

    /// The determinant of the heights in the rows and columns whose bits are set.
    fn minor(&self, rows: u32, columns: u32) -> f64 {
        let chosen = |bits: u32| (0..self.count()).filter(move |i| bits >> i & 1 == 1).enumerate();
        let mut padded = DMat4::IDENTITY.to_cols_array_2d();
        for (row, i) in chosen(rows) {
            chosen(columns).for_each(|(column, j)| padded[row][column] = self.heights[i][j]);
        }
        DMat4::from_cols_array_2d(&padded).determinant()
    }
}

fn is_zero(value: f64) -> bool {
    value.abs() <= ROUNDING
}

fn is_never_negative(function: &Bernstein<f64>) -> bool {
    function.derivative().roots().into_iter().chain([0.0, 1.0]).all(|t| function.at(t) >= -ROUNDING)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::*;

    const ALL: Properties = Properties {
        is_coordinate_free: true,
        has_convex_hull: true,
        is_symmetric: true,
        diminishes_variation: Some(true),
        is_independent: true,
        interpolates_ends: true,
    };
    const UNBOUNDED: Properties =
        Properties { has_convex_hull: false, diminishes_variation: Some(false), ..ALL };

    #[track_caller]
    fn assert_powers(blending: &Blending, want: [[f64; 4]; 4]) {
        for (i, want) in want.iter().enumerate() {
            assert_all_near(blending.numerator(i).to_power().coefficients(), want, 1e-14);
        }
    }

    fn cubics(heights: [[f64; 4]; 4]) -> Blending {
        Blending::bernstein().edited(|i, j, _| heights[i][j])
    }

    fn points<const N: usize>() -> [DVec2; N] {
        random_points(&mut fastrand::Rng::with_seed(5), N).try_into().unwrap()
    }

    #[test]
    fn chapter_5_the_rational_example_lacks_only_symmetry() {
        let (example, t) = (Blending::circular(), 0.3);
        let want = [t * t - 2.0 * t + 1.0, 2.0 * t - 2.0 * t * t, 2.0 * t * t];
        assert_all_near(&[0, 1, 2].map(|i| example.at(i, t) * (t * t + 1.0)), &want, 1e-15);
        assert_eq!(example.properties(), Properties { is_symmetric: false, ..ALL });
        assert_eq!(Blending::bernstein().properties(), ALL);
    }

    #[test]
    fn section_5_1_timmer() {
        let (timmer, q) = (Blending::timmer(), points::<4>());
        let powers = [[1, -4, 5, -2], [0, 4, -8, 4], [0, 0, 4, -4], [0, 0, -1, 2]];
        assert_powers(&timmer, powers.map(|row| row.map(f64::from)));
        assert_eq!(timmer.properties(), UNBOUNDED);
        let curve = timmer.curve(&q);
        let p: Vec<DVec2> = curve.points().collect();
        let back = [p[0], (p[0] + 3.0 * p[1]) / 4.0, (p[3] + 3.0 * p[2]) / 4.0, p[3]];
        assert_all_near(&back, &q, 1e-13);
        assert_near(curve.point(0.5), q[1].midpoint(q[2]), 1e-13);
    }

    #[test]
    fn section_5_2_ball() {
        let (ball, [a, b, c]) = (Blending::ball(), points());
        let powers = [[1, -2, 1, 0], [0, 2, -4, 2], [0, 0, 2, -2], [0, 0, 1, 0]];
        assert_powers(&ball, powers.map(|row| row.map(f64::from)));
        assert_eq!(ball.properties(), ALL);
        let parabola = Span::polynomial([a, b, c], [0.0, 1.0]);
        assert_near(ball.curve(&[a, b, b, c]).point(0.3), parabola.point(0.3), 1e-13);
    }

    #[test]
    fn section_5_3_overhauser() {
        let (overhauser, p) = (Blending::overhauser(), points::<5>());
        let doubled = [[0, -1, 2, -1], [2, 0, -5, 3], [0, 1, 4, -3], [0, 0, -1, 1]];
        assert_powers(&overhauser, doubled.map(|row| row.map(|c| f64::from(c) / 2.0)));
        assert_eq!(overhauser.properties(), Properties { interpolates_ends: false, ..UNBOUNDED });
        let chain = overhauser.chain(&p);
        assert_all_near(&chain[0].jet(0.0)[..2], &[p[1], (p[2] - p[0]) / 2.0], 1e-12);
        for jet in [chain[0].jet(1.0), chain[1].jet(0.0)] {
            assert_all_near(&jet[..2], &[p[2], (p[3] - p[1]) / 2.0], 1e-12);
        }
    }

    #[test]
    fn each_property_can_fail() {
        let (first, last) = ([1.0, 0.0, 0.0, 0.0], [0.0, 0.0, 0.0, 1.0]);
        let inner = |a, b| cubics([first, [0.0, a, b, 0.0], [0.0, b, a, 0.0], last]).properties();
        assert_eq!(inner(2.0, 0.0), Properties { is_coordinate_free: false, ..UNBOUNDED });
        assert_eq!(inner(0.5, 0.5), Properties { is_independent: false, ..ALL });
        assert_eq!(inner(0.0, 1.0), Properties { diminishes_variation: None, ..ALL });
    }

    #[test]
    fn a_negative_coefficient_need_not_make_a_negative_function() {
        assert!(is_never_negative(&Bernstein::from_iter([1.0, -1.0, 1.0])));
        assert!(!is_never_negative(&Bernstein::from_iter([1.0, -1.1, 1.0])));
    }
}

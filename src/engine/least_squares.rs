//! Linear least squares by Givens rotations, one equation at a time.
//!
//! Only the triangular factor is kept, each row from its diagonal to its last non-zero, so a
//! banded system (every spline problem is one) takes time linear in its equations, as long as
//! they come in the order of their first unknown.
//!
//! A closed spline's equations wrap around. The few unknowns that they wrap onto, the *border*,
//! are eliminated last, which leaves the others banded.

use super::vector::Vector;

/// An overdetermined system whose unknowns are vectors and whose coefficients are numbers.
pub struct LeastSquares<V> {
    /// Those of the band, then those of the border.
    rows: Vec<Row<V>>,
    border: usize,
    /// The equation being added. It is kept for its memory.
    equation: Row<V>,
}

#[derive(Clone)]
struct Row<V> {
    band: Vec<f64>,
    border: Vec<f64>,
    right: V,
}

impl<V: Vector> LeastSquares<V> {
    pub fn new(unknowns: usize) -> Self {
        Self::cyclic(unknowns, 0)
    }

    /// A system in which the first unknown follows the last. An equation may run on past the last
    /// by `overlap`, and has at most `overlap + 1` coefficients.
    pub fn cyclic(unknowns: usize, overlap: usize) -> Self {
        let empty = Row { band: Vec::new(), border: Vec::new(), right: V::ZERO };
        Self { rows: vec![empty.clone(); unknowns], border: overlap.min(unknowns), equation: empty }
    }

    /// Adds the equation `Σ coefficients[k]·x[first + k] ≈ target`.
    pub fn add(&mut self, first: usize, coefficients: &[f64], target: V) {
        let Self { rows, border, equation } = self;
        equation.band.clear();
        equation.border.clear();
        equation.border.resize(*border, 0.0);
        equation.right = target;
        for (k, &coefficient) in coefficients.iter().enumerate() {
            match (first + k).checked_rem(rows.len()) {
                Some(unknown) if unknown < *border => equation.border[unknown] += coefficient,
                _ => equation.band.push(coefficient),
            }
        }
        let banded = rows.len() - *border;
        let (band_rows, border_rows) = rows.split_at_mut(banded);
        equation.rotate_into(&mut band_rows[first.saturating_sub(*border)..]);
        equation.band.clear();
        equation.band.append(&mut equation.border);
        equation.rotate_into(border_rows);
    }

    /// The unknowns with the least squared residual. One that no equation mentions is zero.
    pub fn solve(&self) -> Vec<V> {
        let mut solution = vec![V::ZERO; self.rows.len()];
        let banded = self.rows.len() - self.border;
        for (i, row) in self.rows.iter().enumerate().rev() {
            if let [diagonal, rest @ ..] = row.band.as_slice() {
                let known = (rest.iter().zip(&solution[i + 1..]))
                    .chain(row.border.iter().zip(&solution[banded..]));
                solution[i] =
                    known.fold(row.right, |sum, (&factor, &x)| sum - x * factor) / *diagonal;
            }
        }
        solution.rotate_right(self.border);
        solution
    }
}

impl<V: Vector> Row<V> {
    /// Zeroes the band, one coefficient against each row.
    fn rotate_into(&mut self, rows: &mut [Self]) {
        for (skipped, row) in rows.iter_mut().enumerate() {
            match self.band.get(skipped) {
                None => return,
                Some(lead) if lead * lead < f64::MIN_POSITIVE => continue,
                Some(_) => {}
            }
            let length = row.band.len().max(self.band.len() - skipped);
            row.band.resize(length, 0.0);
            row.border.resize(self.border.len(), 0.0);
            self.band.resize(length + skipped, 0.0);
            let (diagonal, lead) = (row.band[0], self.band[skipped]);
            let radius = (diagonal * diagonal + lead * lead).sqrt();
            let (cos, sin) = (diagonal / radius, lead / radius);
            let rotate = |kept: &mut [f64], new: &mut [f64]| {
                for (kept, new) in kept.iter_mut().zip(new) {
                    (*kept, *new) = (cos * *kept + sin * *new, cos * *new - sin * *kept);
                }
            };
            rotate(&mut row.band, &mut self.band[skipped..]);
            rotate(&mut row.border, &mut self.border);
            (row.right, self.right) =
                (row.right * cos + self.right * sin, self.right * cos - row.right * sin);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fits_a_cubic_to_five_values() {
        let mut system = LeastSquares::new(4);
        for (j, value) in [0.0, 1.0, 0.0, 1.0, 0.0].into_iter().enumerate() {
            let (t, s) = (j as f64 / 4.0, 1.0 - j as f64 / 4.0);
            system.add(0, &[s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t], value);
        }
        let exact = [4.0 / 35.0, 92.0 / 105.0, 92.0 / 105.0, 4.0 / 35.0];
        for (got, want) in system.solve().into_iter().zip(exact) {
            assert!((got - want).abs() < 1e-14, "{got} is not {want}");
        }
    }

    #[test]
    fn solves_equations_that_wrap_around() {
        for count in 2..9 {
            let exact: Vec<f64> = (0..count).map(|i| (i * i % 5) as f64 - 1.5).collect();
            let mut system = LeastSquares::cyclic(count, 2);
            for i in 0..count {
                let sum = exact[i] + 5.0 * exact[(i + 1) % count] + 2.0 * exact[(i + 2) % count];
                system.add(i, &[1.0, 5.0, 2.0], sum);
            }
            crate::engine::testing::assert_all_near(&system.solve(), &exact, 1e-14);
        }
    }
}

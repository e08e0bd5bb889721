//! Polynomials over `[0, 1]` in the Bernstein basis.

use smallvec::{SmallVec, smallvec};

use crate::engine::vector::Vector;

/// Up to degree five, coefficients stay on the stack.
pub type Coefficients<V> = SmallVec<[V; 6]>;

/// `Σ cᵢ·C(n, i)·tⁱ·(1 − t)ⁿ⁻ⁱ`. With points for coefficients it is a Bézier curve.
#[derive(Clone, Debug, PartialEq)]
pub struct Bernstein<V> {
    coefficients: Coefficients<V>,
}

impl<V: Vector> FromIterator<V> for Bernstein<V> {
    /// No coefficients at all give the zero polynomial.
    fn from_iter<I: IntoIterator<Item = V>>(coefficients: I) -> Self {
        let mut coefficients: Coefficients<V> = coefficients.into_iter().collect();
        if coefficients.is_empty() {
            coefficients.push(V::ZERO);
        }
        Self { coefficients }
    }
}

impl<V: Vector> From<Coefficients<V>> for Bernstein<V> {
    /// Needs one coefficient or more.
    #[inline]
    fn from(coefficients: Coefficients<V>) -> Self {
        debug_assert!(!coefficients.is_empty());
        Self { coefficients }
    }
}

impl<V: Vector> Bernstein<V> {
    /// From as many coefficients as stay on the stack, or fewer.
    #[inline(always)]
    pub fn of_few<const N: usize>(coefficients: [V; N]) -> Self {
        let padded = std::array::from_fn(|i| if i < N { coefficients[i] } else { V::ZERO });
        Self { coefficients: SmallVec::from_buf_and_len(padded, N) }
    }

    #[inline]
    pub fn coefficients(&self) -> &[V] {
        &self.coefficients
    }

    #[inline]
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    #[inline]
    pub fn first(&self) -> V {
        self.coefficients[0]
    }

    #[inline]
    pub fn last(&self) -> V {
        self.coefficients[self.degree()]
    }

    pub fn map<W: Vector>(&self, f: impl FnMut(V) -> W) -> Bernstein<W> {
        self.coefficients.iter().copied().map(f).collect()
    }

    /// The value at `t`, which may lie outside `[0, 1]`.
    #[inline]
    pub fn at(&self, t: f64) -> V {
        match *self.coefficients() {
            [a] => a,
            [a, b] => a.mix(b, t),
            _ => {
                let [a, b, c] = self.last_three(t);
                a.mix(b, t).mix(b.mix(c, t), t)
            }
        }
    }

    /// The value and the first two derivatives, read off de Casteljau's last three levels.
    #[inline]
    pub fn jet(&self, t: f64) -> [V; 3] {
        match *self.coefficients() {
            [a] => [a, V::ZERO, V::ZERO],
            [a, b] => [a.mix(b, t), b - a, V::ZERO],
            _ => {
                let n = self.degree() as f64;
                let [a, b, c] = self.last_three(t);
                let (before, after) = (b - a, c - b);
                let value = a.mix(b, t).mix(b.mix(c, t), t);
                [value, before.mix(after, t) * n, (after - before) * (n * (n - 1.0))]
            }
        }
    }

    /// The level of de Casteljau's triangle that has three entries. Needs degree two or more.
    #[inline]
    fn last_three(&self, t: f64) -> [V; 3] {
        match *self.coefficients() {
            [a, b, c] => [a, b, c],
            [a, b, c, d] => [a.mix(b, t), b.mix(c, t), c.mix(d, t)],
            _ => {
                let mut level = Coefficients::from_slice(&self.coefficients);
                for length in (4..=level.len()).rev() {
                    descend(&mut level[..length], t);
                }
                [level[0], level[1], level[2]]
            }
        }
    }

    /// De Casteljau's algorithm: the parts over `[0, t]` and `[t, 1]`, each stretched to `[0, 1]`.
    #[inline]
    pub fn split(&self, t: f64) -> (Self, Self) {
        self.split_observed(t, |_| {})
    }

    /// [`Self::split`], showing `observe` each level of the triangle below the coefficients.
    #[inline]
    pub fn split_observed(&self, t: f64, mut observe: impl FnMut(&[V])) -> (Self, Self) {
        let mut left = Coefficients::from_slice(&self.coefficients);
        let mut right = Coefficients::from_slice(&self.coefficients);
        let count = left.len();
        // Each level is one shorter, so the entries left behind are the right half.
        for level in 1..count {
            descend(&mut right[..=count - level], t);
            observe(&right[..count - level]);
            left[level] = right[0];
        }
        (Self { coefficients: left }, Self { coefficients: right })
    }

    /// The next level of de Casteljau's triangle. Needs degree one or more.
    pub fn descended(mut self, t: f64) -> Self {
        descend(&mut self.coefficients, t);
        self.coefficients.pop();
        self
    }

    /// The part over `[from, to]`, stretched to `[0, 1]`.
    pub fn segment(&self, from: f64, to: f64) -> Self {
        if from > to {
            return self.segment(to, from).reversed();
        }
        // Of the two orders of cutting, take the one that divides by the larger number.
        if to >= 1.0 - from {
            self.split(to).0.split(from / to).1
        } else {
            self.split(from).1.split((to - from) / (1.0 - from)).0
        }
    }

    pub fn reversed(&self) -> Self {
        self.coefficients.iter().rev().copied().collect()
    }

    /// The hodograph.
    pub fn derivative(&self) -> Self {
        let n = self.degree() as f64;
        self.coefficients.windows(2).map(|pair| (pair[1] - pair[0]) * n).collect()
    }

    /// The integral from 0. Over all of `[0, 1]` it is the mean of the coefficients.
    pub fn integral(&self) -> Self {
        let count = self.coefficients.len() as f64;
        let sums = self.coefficients.iter().scan(V::ZERO, |sum, &c| {
            *sum = *sum + c;
            Some(*sum / count)
        });
        std::iter::once(V::ZERO).chain(sums).collect()
    }

    /// `√∫ |P|²` over `[0, 1]`.
    pub fn l2_norm(&self) -> f64 {
        self.product(self, V::inner).integral().last().max(0.0).sqrt()
    }

    /// The same polynomial, written with `degree` if that is higher than its own.
    pub fn elevated_to(&self, degree: usize) -> Self {
        let mut c = self.coefficients.clone();
        for n in c.len()..=degree {
            c.push(c[n - 1]);
            for i in (1..n).rev() {
                c[i] = c[i].mix(c[i - 1], i as f64 / n as f64);
            }
        }
        Self { coefficients: c }
    }

    /// The polynomial with every factor `t` and `1 − t` divided out.
    #[inline]
    pub fn deflated(self) -> Self {
        if self.first() == V::ZERO || self.last() == V::ZERO {
            self.without_end_roots()
        } else {
            self
        }
    }

    fn without_end_roots(mut self) -> Self {
        while self.degree() > 0 && self.first() == V::ZERO {
            self = self.without_root_at_start();
        }
        while self.degree() > 0 && self.last() == V::ZERO {
            let n = self.degree();
            self = (0..n).map(|i| self.coefficients[i] * (n as f64 / (n - i) as f64)).collect();
        }
        self
    }

    /// The quotient by `t`, taking the first coefficient for zero.
    pub(super) fn without_root_at_start(&self) -> Self {
        let n = self.degree();
        (1..=n).map(|i| self.coefficients[i] * (n as f64 / i as f64)).collect()
    }

    /// The product of two polynomials, for any bilinear `multiply` of their coefficients.
    pub fn product<W: Vector, R: Vector>(
        &self,
        other: &Bernstein<W>,
        multiply: impl Fn(V, W) -> R,
    ) -> Bernstein<R> {
        let (m, n) = (self.degree(), other.degree());
        let mut sums: Coefficients<R> = smallvec![R::ZERO; m + n + 1];
        let inner: Coefficients<W> =
            other.coefficients.iter().zip(binomials(n)).map(|(&b, scale)| b * scale).collect();
        for (i, (&a, scale)) in self.coefficients.iter().zip(binomials(m)).enumerate() {
            for (sum, &b) in sums[i..].iter_mut().zip(&inner) {
                *sum = *sum + multiply(a * scale, b);
            }
        }
        sums.into_iter().zip(binomials(m + n)).map(|(sum, scale)| sum / scale).collect()
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.minus(&other.map(|c| -c))
    }

    pub fn minus(&self, other: &Self) -> Self {
        let (a, b) = (self.elevated_to(other.degree()), other.elevated_to(self.degree()));
        a.coefficients.iter().zip(&b.coefficients).map(|(&a, &b)| a - b).collect()
    }
}

impl Bernstein<f64> {
    /// The basis polynomial `C(n, i)·tⁱ·(1 − t)ⁿ⁻ⁱ`.
    pub fn basis(degree: usize, i: usize) -> Self {
        (0..=degree).map(|j| f64::from(i == j)).collect()
    }
}

/// One step of de Casteljau's algorithm, in place. The last entry is left as it was.
#[inline]
fn descend<V: Vector>(level: &mut [V], t: f64) {
    for i in 1..level.len() {
        level[i - 1] = level[i - 1].mix(level[i], t);
    }
}

/// [`Bernstein::split`] at ½, for a degree that the compiler knows. It is kept for its speed.
#[inline(always)]
pub fn halves<V: Vector, const N: usize>(mut right: [V; N]) -> [[V; N]; 2] {
    let mut left = right;
    for (level, first) in left.iter_mut().enumerate().skip(1) {
        for i in 0..N - level {
            right[i] = (right[i] + right[i + 1]) * 0.5;
        }
        *first = right[0];
    }
    [left, right]
}

/// Row `n` of Pascal's triangle.
pub fn binomials(n: usize) -> impl Iterator<Item = f64> {
    (0..=n).scan(1.0, move |next, i| {
        let this = *next;
        *next = this * (n - i) as f64 / (i + 1) as f64;
        Some(this)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::{assert_near, for_seeds};

    fn by_definition(polynomial: &Bernstein<f64>, t: f64) -> f64 {
        let n = polynomial.degree() as i32;
        let terms = polynomial.coefficients().iter().zip(binomials(n as usize)).zip(0..);
        terms.map(|((c, scale), i)| c * scale * t.powi(i) * (1.0 - t).powi(n - i)).sum()
    }

    #[test]
    fn every_operation_agrees_with_the_defining_sum() {
        for_seeds(200, |rng| {
            let mut random = || (0..rng.usize(1..10)).map(|_| rng.f64() - 0.5).collect();
            let (p, q): (Bernstein<f64>, Bernstein<f64>) = (random(), random());
            let (t, from, to) = (rng.f64(), rng.f64(), rng.f64());
            let value = by_definition(&p, t);
            assert_near(p.at(t), value, 1e-15);
            assert_near(p.elevated_to(12).at(t), value, 1e-15);
            assert_near(p.reversed().at(1.0 - t), value, 1e-14);
            assert_near(p.segment(from, to).at(t), by_definition(&p, from.mix(to, t)), 1e-12);
            assert_near(p.product(&q, |a, b| a * b).at(t), value * by_definition(&q, t), 1e-15);
            assert_near(p.minus(&q).at(t), value - by_definition(&q, t), 1e-15);
            let [_, first, second] = p.jet(t);
            assert_near(first, by_definition(&p.derivative(), t), 1e-14);
            assert_near(second, by_definition(&p.derivative().derivative(), t), 1e-13);
        });
    }

    #[test]
    fn deflation_divides_by_t_and_one_minus_t() {
        let p: Bernstein<f64> = [0.0, 0.0, 3.0, -1.0, 0.0].into_iter().collect();
        let t = 0.3;
        assert_near(p.clone().deflated().at(t) * t * t * (1.0 - t), p.at(t), 1e-15);
    }
}

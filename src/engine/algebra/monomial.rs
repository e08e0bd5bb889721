//! The variables, and products of their powers.

/// In the order in which they rank, and in which elimination removes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    S,
    T,
    X,
    Y,
    Z,
}

impl Variable {
    pub const ALL: [Self; 5] = [Self::S, Self::T, Self::X, Self::Y, Self::Z];

    pub fn letter(self) -> char {
        ['s', 't', 'x', 'y', 'z'][self as usize]
    }
}

/// The power of each variable. Monomials compare as words do in a dictionary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial([u32; 5]);

impl Monomial {
    pub fn power(self, variable: Variable) -> usize {
        self.0[variable as usize] as usize
    }

    pub fn with(mut self, variable: Variable, power: usize) -> Self {
        self.0[variable as usize] = power as u32;
        self
    }

    pub fn degree(self) -> usize {
        self.0.iter().sum::<u32>() as usize
    }

    pub(super) fn zip(self, other: Self, join: impl Fn(u32, u32) -> u32) -> Self {
        Self(std::array::from_fn(|i| join(self.0[i], other.0[i])))
    }

    pub(super) fn over(self, divisor: Self) -> Option<Self> {
        (self.zip(divisor, u32::max) == self).then(|| self.zip(divisor, |a, b| a - b))
    }
}

//! Inks and weights: `Blue`, `Orange.thick()`, `Grey.thin().dashed()`.

use crate::scene::{Colour, Palette};

/// A colour of the theme, named as it looks on light paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Black,
    Grey,
    Blue,
    Orange,
    Green,
    Purple,
    Pink,
    Teal,
    Brown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub ink: Ink,
    /// Times the usual width of the line, or the usual size of the dot.
    pub weight: f64,
    pub opacity: f32,
    pub is_dashed: bool,
}

impl Ink {
    pub const ALL: [Self; 9] = {
        use Ink::*;
        [Blue, Orange, Green, Purple, Pink, Teal, Brown, Black, Grey]
    };

    /// Seven colours in turn, for a family such as the basis functions.
    pub fn nth(index: usize) -> Self {
        Self::ALL[index % 7]
    }

    /// The markup of a text in this ink.
    pub fn text(self, text: impl std::fmt::Display) -> String {
        format!("\\{}{{{text}}}", self.name())
    }

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn colour(self, palette: &Palette) -> Colour {
        match self {
            Self::Black => palette.ink,
            Self::Grey => palette.faint_ink,
            Self::Blue => palette.control,
            Self::Orange => palette.construction,
            Self::Green => palette.offset,
            Self::Purple => palette.comb,
            Self::Pink => palette.meeting,
            Self::Teal => palette.pieces[0],
            Self::Brown => palette.hodograph,
        }
    }

    pub fn thin(self) -> Style {
        Style::from(self).thin()
    }

    pub fn thick(self) -> Style {
        Style::from(self).thick()
    }

    pub fn dashed(self) -> Style {
        Style::from(self).dashed()
    }

    pub fn faint(self) -> Style {
        Style::from(self).faint()
    }

    /// A broad pale band, to draw under a stretch of curve that matters.
    pub fn halo(self) -> Style {
        Style { weight: 4.0, opacity: 0.28, ..self.into() }
    }
}

impl From<Ink> for Style {
    fn from(ink: Ink) -> Self {
        Self { ink, weight: 1.0, opacity: 1.0, is_dashed: false }
    }
}

impl Style {
    pub fn thin(self) -> Self {
        Self { weight: 0.55, ..self }
    }

    pub fn thick(self) -> Self {
        Self { weight: 1.7, ..self }
    }

    pub fn dashed(self) -> Self {
        Self { is_dashed: true, ..self }
    }

    /// Pale. A surface becomes one that can be seen through.
    pub fn faint(self) -> Self {
        Self { opacity: 0.4, ..self }
    }
}

//! How a curve is painted, and the layers that curves are sorted into.

use std::fmt;
use std::sync::Arc;

/// Red, green and blue. It is written `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rgb(pub [u8; 3]);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Stroke {
    /// The colour of the object's layer, or else plain ink.
    #[default]
    ByLayer,
    Colour(Rgb),
    /// Only the fill is painted.
    None,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Style {
    pub stroke: Stroke,
    /// In the document's unit. Without one, the stroke is a hairline.
    pub width: Option<f64>,
    pub fill: Option<Rgb>,
    /// Neighbouring objects with the same name here are filled as one, so that one of them can be
    /// a hole in another.
    pub compound: Option<Arc<str>>,
    /// Every overlap is a hole. Otherwise only a curve that runs the other way makes one.
    pub even_odd: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    pub name: Arc<str>,
    pub colour: Option<Rgb>,
    /// Fields that this release does not know.
    pub unknown: serde_json::Map<String, serde_json::Value>,
}

impl Layer {
    pub fn new(name: &str, colour: Option<Rgb>) -> Self {
        Self { name: name.into(), colour, unknown: serde_json::Map::new() }
    }
}

impl Rgb {
    /// `#rrggbb` or `#rgb`.
    pub fn parse(text: &str) -> Option<Self> {
        let digits: Vec<u8> = text
            .trim()
            .strip_prefix('#')?
            .chars()
            .map(|c| c.to_digit(16).map(|d| d as u8))
            .collect::<Option<_>>()?;
        match digits[..] {
            [r, g, b] => Some(Self([17 * r, 17 * g, 17 * b])),
            [r, r2, g, g2, b, b2] => Some(Self([16 * r + r2, 16 * g + g2, 16 * b + b2])),
            _ => None,
        }
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self([red, green, blue]) = self;
        write!(formatter, "#{red:02x}{green:02x}{blue:02x}")
    }
}

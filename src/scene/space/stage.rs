//! What a renderer is given. Whatever is behind an `Arc` keeps it for as long as it is unchanged.

use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::Eye;
use crate::engine::bounds::Bounds;
use crate::scene::{Colour, Palette};

/// Drawn in the order of its fields. Widths and radii are in pixels of `size`.
#[derive(Clone, Debug, PartialEq)]
pub struct Stage {
    pub eye: Eye,
    pub size: DVec2,
    pub paper: Colour,
    pub ground: Option<Ground>,
    pub skins: Vec<Skin>,
    pub stripes: Option<Stripes>,
    pub wires: Vec<Arc<Wires>>,
    pub dots: Vec<Arc<Dots>>,
    /// Around the skins.
    pub bounds: Bounds<DVec3>,
    /// How far a skin may be from its surface, and so hide a line that lies on it.
    pub tolerance: f64,
    pub legend: Option<Legend>,
    /// Which surface is left out, and why.
    pub trouble: Option<String>,
}

impl Stage {
    /// Of all that is drawn, but for the ground.
    pub fn points(&self) -> impl Iterator<Item = DVec3> {
        let corners = self.skins.iter().flat_map(|skin| &skin.facets.corners);
        let ends = self.wires.iter().flat_map(|wires| wires.segments.as_flattened());
        let places = self.dots.iter().flat_map(|dots| &dots.places);
        corners.map(|corner| &corner.point).chain(ends).chain(places).copied()
    }
}

/// Lines behind everything, which fade out toward the rim of a disc.
#[derive(Clone, Debug, PartialEq)]
pub struct Ground {
    pub wires: Vec<Arc<Wires>>,
    pub centre: DVec3,
    pub radius: f64,
    pub opacity: f32,
}

/// A part of a surface, and its paint.
#[derive(Clone, Debug, PartialEq)]
pub struct Skin {
    pub facets: Arc<Facets>,
    /// Of the front, and of the back.
    pub colours: [Colour; 2],
    /// Turns the vertices' values into a colour that is laid over those.
    pub ramp: Option<Ramp>,
    /// The share of light and shade that shows. A map has less, so that its colours can be read.
    pub relief: f32,
}

#[derive(Debug, Default, PartialEq)]
pub struct Facets {
    pub corners: Vec<Corner>,
    /// Counterclockwise, seen from the front.
    pub triangles: Vec<[u32; 3]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corner {
    pub point: DVec3,
    pub normal: [f32; 3],
    pub value: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ramp {
    pub range: [f64; 2],
    /// Evenly spaced over the range.
    pub colours: [Colour; Self::STOPS],
}

impl Ramp {
    pub const STOPS: usize = 7;
}

/// Striped surroundings, which the skins mirror.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stripes {
    pub count: f64,
    /// In the viewer's frame. The stripes are rings around it.
    pub axis: DVec3,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Wires {
    pub segments: Vec<[DVec3; 2]>,
    pub colour: Colour,
    pub width: f32,
    /// The opacity where a surface hides them.
    pub behind: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Dots {
    pub places: Vec<DVec3>,
    pub fill: Colour,
    pub rim: Colour,
    pub radius: f32,
    /// The opacity where a surface hides them.
    pub behind: f32,
}

impl Dots {
    /// Laid over the dots of control points that are out of play.
    pub fn greyed(places: Vec<DVec3>, palette: &Palette) -> Arc<Self> {
        let grey = palette.faint_ink;
        Arc::new(Self { places, fill: grey, rim: grey, radius: 4.5, behind: 0.4 })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Legend {
    pub title: &'static str,
    /// Values are in the document's unit to this power.
    pub unit_power: i32,
    pub range: [f64; 2],
    /// Evenly spaced over the range.
    pub colours: [Colour; Ramp::STOPS],
}

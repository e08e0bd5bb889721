//! A document as painted outlines on a page: what SVG, PDF and PNG have in common.

mod canvas;
mod exact;
mod figure;
mod gather;
mod outline;
pub mod pdf;
mod plain;
pub mod png;
pub mod view;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use glam::DVec2;

use super::{ExportOptions, Outcome};
use crate::document::{Document, Object};
use crate::engine::bounds::Bounds;
use crate::scene::Colour;
pub use figure::page;
pub use outline::{Outline, Segment};

pub const WHITE: Colour = Colour::hex(0xFFFFFF);

/// Lengths are in the document's unit, and y points up.
pub struct Picture {
    /// Around everything that is painted.
    pub page: Bounds<DVec2>,
    /// How long one unit is on paper.
    pub millimetres: f64,
    /// From the bottom up.
    pub items: Vec<Item>,
    pub notes: Vec<String>,
}

/// Outlines that are filled as one, and then stroked with round ends and corners.
pub struct Item {
    pub outlines: Vec<Outline>,
    pub fill: Option<Fill>,
    pub pen: Option<Pen>,
    pub source: Source,
}

#[derive(Clone, Copy)]
pub struct Fill {
    pub colour: Colour,
    pub even_odd: bool,
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub is_hairline: bool,
    /// The lengths of a dash and of a gap.
    pub dashes: Option<[f64; 2]>,
}

/// What an item stands for.
pub enum Source {
    /// An object, or the first of several that are filled as one and alike in all else.
    Object(Arc<Object>),
    /// Only the fill of objects that differ in other ways. This is the first of them.
    Underlay(Arc<Object>),
    /// Only the stroke of one of those.
    Member(Arc<Object>),
    Overlay,
}

/// What a format can hold.
#[derive(Clone, Copy)]
pub struct Format {
    /// Whether it has quadratics and elliptical arcs, besides lines and cubics.
    pub has_conics: bool,
    /// How far writing a point may move it, as a share of the drawing's size.
    pub rounding: f64,
}

impl Picture {
    pub fn of(document: &Document, options: &ExportOptions, format: Format) -> Outcome<Self> {
        let gathered = gather::gather(document);
        let picture = match &options.figure {
            Some(settings) => figure::picture(document, gathered, settings),
            None => plain::picture(document, gathered, options, format)?,
        };
        match picture.page.size().is_normal() {
            true => Ok(picture),
            false => Err("the drawing, with its strokes, is too large or small for a page".into()),
        }
    }
}

impl Source {
    pub fn object(&self) -> Option<&Object> {
        match self {
            Self::Object(object) | Self::Underlay(object) | Self::Member(object) => Some(object),
            Self::Overlay => None,
        }
    }
}

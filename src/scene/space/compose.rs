//! Putting a stage together.

use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::{Eye, Stage};
use crate::document::Id;
use crate::engine::bounds::Bounds;
use crate::scene::{Nodes, Palette, Settings};

/// What the stage depends on, besides the document and its settings.
#[derive(Clone)]
pub struct SpaceFocus {
    pub eye: Eye,
    pub size: DVec2,
    pub palette: Palette,
    /// A factor on the widths of lines.
    pub boldness: f32,
    pub hovered: Option<Id>,
    pub tint: Option<Tint>,
    /// A drag is under way, so the map's range and the tolerance stay as they are.
    pub steady: bool,
}

/// A function that is painted on one surface.
#[derive(Clone)]
pub struct Tint {
    pub id: Id,
    /// Changes when the function does.
    pub key: u64,
    /// The ranges of u and of v outside which it is zero.
    pub support: [[f64; 2]; 2],
    /// Of the surface's parameters, and its point there.
    pub value: Arc<dyn Fn(DVec2, DVec3) -> f64 + Send + Sync>,
    pub style: TintStyle,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TintStyle {
    /// From none of the accent at 0, to all of it at 1.
    Glow,
    /// A distance, on a ramp with a legend.
    Error { most: f64 },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Hit {
    pub id: Id,
    /// Along the ray. Without perspective it may be negative.
    pub distance: f64,
    pub point: DVec3,
    /// The surface's own parameters.
    pub at: DVec2,
}

#[derive(Default)]
pub struct Space {}

impl Space {
    pub fn stage(&mut self, _: &Nodes, _: &Settings, focus: &SpaceFocus) -> Stage {
        Stage {
            eye: focus.eye,
            size: focus.size,
            paper: focus.palette.paper,
            ground: None,
            skins: Vec::new(),
            stripes: None,
            wires: Vec::new(),
            dots: Vec::new(),
            bounds: Bounds::empty(),
            tolerance: 0.0,
            legend: None,
            trouble: None,
        }
    }

    pub fn hit(&self, _origin: DVec3, _direction: DVec3) -> Option<Hit> {
        None
    }

    pub fn triangle_count(&self, _id: &str) -> usize {
        0
    }

    pub fn polylines(&self, _id: &str) -> &[Vec<DVec3>] {
        &[]
    }
}

//! The canvas or a graph: what it holds, and how it is looked at.

use std::sync::Arc;

use glam::DVec3;

use super::{Handle, Mark, Place, Pose};
use crate::engine::bounds::Bounds;

pub struct Sheet {
    pub title: String,
    pub marks: Vec<Mark>,
    pub handles: Vec<Handle>,
    pub scale: Scale,
    pub framed: Option<Bounds<DVec3>>,
    /// Whether the frame is a small detail, which leaves the handles out on purpose.
    pub is_magnified: bool,
    pub has_grid: bool,
    /// Whether the grid of the plane has numbers, as a graph always has.
    pub is_numbered: bool,
    /// The names of the two axes, and whether each counts powers of ten.
    pub axis_names: [String; 2],
    pub is_logarithmic: [bool; 2],
    pub(super) pose: Arc<Pose>,
    pub(super) variant: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    /// A unit is as long across as it is upward.
    Plane,
    /// The frame is stretched to fill the sheet, and the axes are numbered.
    Graph,
    /// Seen in perspective, from this yaw and pitch in degrees.
    Space([f64; 2]),
}

impl Sheet {
    pub(super) fn new(pose: Arc<Pose>, variant: String) -> Self {
        Self {
            title: String::new(),
            marks: Vec::new(),
            handles: Vec::new(),
            scale: Scale::Plane,
            framed: None,
            is_magnified: false,
            has_grid: true,
            is_numbered: false,
            axis_names: Default::default(),
            is_logarithmic: [false; 2],
            pose,
            variant,
        }
    }

    /// Two opposite corners of what should be in sight; a margin is added. The view follows a frame
    /// that changes, except during a drag. Without one, it fits what is drawn at the start.
    pub fn frame<P: Place>(&mut self, corner: P, opposite: P) -> &mut Self {
        let corners = [self.place(corner), self.place(opposite)];
        self.framed = corners.iter().all(|corner| corner.is_finite()).then(|| Bounds::of(corners));
        self
    }

    /// Makes this sheet a graph over the ranges. On the canvas it suits a figure about functions.
    pub fn axes(&mut self, x: [f64; 2], y: [f64; 2]) -> &mut Self {
        self.scale = Scale::Graph;
        self.frame([x[0], y[0]], [x[1], y[1]])
    }

    pub fn name_axes(&mut self, x: &str, y: &str) -> &mut Self {
        self.axis_names = [x, y].map(str::to_owned);
        self
    }

    /// Numbers the x or y axis as powers of ten. The figure gives logarithms, in the range too.
    pub fn logarithmic(&mut self, x: bool, y: bool) -> &mut Self {
        self.is_logarithmic = [x, y];
        self
    }

    pub fn no_grid(&mut self) -> &mut Self {
        self.has_grid = false;
        self
    }

    /// Where space is first seen from: degrees counterclockwise from −y, and degrees above the
    /// ground. The usual view is from 30 and 26.
    pub fn seen_from(&mut self, yaw: f64, pitch: f64) -> &mut Self {
        self.scale = Scale::Space([yaw, pitch]);
        self
    }

    /// Handles that are asked for after this are remembered apart for each `variant`. Use it where
    /// a control, such as the degree, chooses between starting poses.
    pub fn variant(&mut self, variant: impl std::fmt::Display) {
        self.variant = format!("{variant}/");
    }

    /// Handles that are asked for after this are shared by all variants.
    pub fn end_variant(&mut self) {
        self.variant.clear();
    }

    pub(super) fn place<P: Place>(&mut self, place: P) -> DVec3 {
        if P::IN_SPACE && self.scale == Scale::Plane {
            self.seen_from(30.0, 26.0);
        }
        place.in_space()
    }

    pub(super) fn places(&mut self, places: impl IntoIterator<Item = impl Place>) -> Vec<DVec3> {
        places.into_iter().map(|place| self.place(place)).collect()
    }
}

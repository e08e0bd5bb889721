//! Putting a stage together, from parts that each remember what they computed.

use std::collections::HashSet;

use glam::{DVec2, DVec3};

use super::curves::Curves;
use super::ground::Grid;
use super::nets::Nets;
use super::surfaces::Surfaces;
use super::{Eye, Lens, SpaceSettings, Stage, Tint};
use crate::document::Id;
use crate::engine::bounds::Bounds;
use crate::scene::{Node, Nodes, Palette, Settings};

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

#[derive(Clone, Debug, PartialEq)]
pub struct Hit {
    pub id: Id,

    pub point: DVec3,
    /// The surface's own parameters.
    pub at: DVec2,
}

#[derive(Default)]
pub struct Space {
    grid: Grid,
    surfaces: Surfaces,
    curves: Curves,
    nets: Nets,
    /// Around the skins, if the last stage showed what is behind the viewer too.
    orthographic: Option<Bounds<DVec3>>,
}

/// What each part of a stage is told.
pub(super) struct Cue<'a> {
    pub nodes: &'a Nodes,
    pub settings: &'a SpaceSettings,
    pub focus: &'a SpaceFocus,
    pub lens: Lens,
    selection: HashSet<&'a Id>,
}

impl Cue<'_> {
    pub fn is_selected(&self, node: &Node) -> bool {
        self.selection.contains(node.id())
    }

    pub fn is_hovered(&self, node: &Node) -> bool {
        self.focus.hovered.as_ref() == Some(node.id())
    }
}

impl Space {
    pub fn stage(&mut self, nodes: &Nodes, settings: &Settings, focus: &SpaceFocus) -> Stage {
        let eye = if focus.eye.is_sound() { focus.eye } else { Eye::default() };
        let (lens, selection) = (eye.lens(focus.size), settings.selection.iter().collect());
        let mut stage = Stage {
            eye,
            size: lens.size,
            paper: focus.palette.paper,
            ground: settings.space.grid.then(|| self.grid.ground(&eye, &lens, &focus.palette)),
            skins: Vec::new(),
            stripes: None,
            wires: Vec::new(),
            dots: Vec::new(),
            bounds: Bounds::empty(),
            tolerance: 0.0,
            legend: None,
            trouble: None,
        };
        let cue = Cue { nodes, settings: &settings.space, focus, lens, selection };
        self.surfaces.add_to(&mut stage, &cue);
        self.curves.add_to(&mut stage, &cue);
        self.nets.add_to(&mut stage, &cue);
        self.orthographic = (!eye.perspective).then_some(stage.bounds);
        stage
    }

    /// The first surface of the last stage along a ray of its lens.
    pub fn hit(&self, origin: DVec3, direction: DVec3) -> Option<Hit> {
        let before = |bounds: Bounds<DVec3>| {
            ((bounds.centre() - origin).dot(direction) / direction.length() - bounds.size())
                / direction.length()
        };
        self.surfaces.hit(origin, direction, self.orthographic.map_or(0.0, before))
    }

    /// Whether the last stage had to leave a surface out.
    pub fn has_refused(&self, node: &Node) -> bool {
        self.surfaces.refused.contains(&node.serial)
    }

    pub fn triangle_count(&self, id: &str) -> usize {
        self.surfaces.triangle_count(id)
    }

    /// An object's curves, as the last stage drew them.
    pub fn polylines(&self, id: &str) -> &[Vec<DVec3>] {
        self.curves.polylines(id)
    }
}

//! The editor as the Surfaces workspace sees it.

use std::collections::HashSet;
use std::sync::Arc;

use egui::Pos2;
use glam::{DVec2, DVec3};

use super::Editor;
use crate::app::format::{power_of_ten_below, rounded};
use crate::app::sight::Sight;
use crate::document::{Derived, Id, Shape};
use crate::engine::bounds::Bounds;
use crate::engine::surface::{AnySurface, Triangle};
use crate::engine::vector::Vector;
use crate::scene::Node;
use crate::scene::space::{Eye, Hit, Layer};

/// Where the probe starts, as shares of the domain: off the middle, which is often a knot.
const FIRST_PROBE: DVec2 = DVec2::new(0.42, 0.58);

/// The probe is set to this share of the domain, or finer.
const PROBE_STEP: f64 = 2e-3;

impl Editor {
    /// Whether the Surfaces workspace is the one shown.
    pub fn in_space(&self) -> bool {
        self.settings.space.is_shown
    }

    pub fn eye(&mut self) -> &mut Eye {
        self.settings.space.eye.get_or_insert_default()
    }

    pub fn sight(&self) -> Sight {
        Sight::new(self.settings.space.eye.unwrap_or_default(), self.camera.rect)
    }

    /// The nearest surface under a place on the screen.
    pub fn hit(&self, at: Pos2) -> Option<Hit> {
        let (origin, direction) = self.sight().ray(at);
        self.space.hit(origin, direction)
    }

    /// The objects whose grips are shown in space, and can be dragged.
    pub fn gripped_in_space(&self) -> Vec<Arc<Node>> {
        let is_shown = |node: &Arc<Node>| {
            let is_cage = matches!(node.object.shape, Shape::Cage(_));
            (is_cage || self.settings.space.shows(Layer::Net)) && !node.space_grips().is_empty()
        };
        self.free_selection().into_iter().filter(is_shown).collect()
    }

    /// The places of the selected points.
    pub fn selected_in_space(&self) -> impl Iterator<Item = DVec3> {
        self.points.iter().flat_map(|(id, indices)| {
            let grips = self.scene.nodes.get(id).map_or(&[][..], |node| node.space_grips());
            indices.iter().filter_map(|&index| grips.get(index).copied())
        })
    }

    pub fn space_bounds(&self) -> Bounds<DVec3> {
        let selected = self.free_selection();
        selected.iter().map(|node| node.space_bounds()).fold(Bounds::empty(), Bounds::union)
    }

    /// What has to move for the selection to: with a live object, what it is made from.
    pub fn carried_ids(&self) -> Vec<Id> {
        let (mut waiting, mut seen, mut ids) = (self.free_selection(), HashSet::new(), Vec::new());
        while let Some(node) = waiting.pop() {
            if !node.object.locked && seen.insert(node.serial) {
                // A deformed object is where its lattice puts it.
                let is_deformed = matches!(node.object.shape, Shape::Derived(Derived::Deformed(_)));
                waiting.extend(node.inputs.iter().skip(usize::from(is_deformed)).cloned());
                ids.push(node.id().clone());
            }
        }
        ids
    }

    /// A live surface moves by its curves, so a copy of it needs curves of its own.
    pub fn select_inputs_of_surfaces(&mut self) {
        let mut waiting = self.scene.selected(&self.settings).to_vec();
        waiting.retain(|node| node.surface.is_some());
        let mut seen = HashSet::new();
        while let Some(node) = waiting.pop() {
            if !self.is_selected(node.id()) {
                self.settings.selection.insert(0, node.id().clone());
            }
            waiting.extend(node.inputs.iter().filter(|input| seen.insert(input.serial)).cloned());
        }
    }

    /// The probe's parameters, inside the active surface.
    pub fn probe(&self) -> Option<DVec2> {
        let node = self.active()?;
        let (surface, set) = (node.surface.as_ref()?, self.settings.space.probe);
        let domain = surface.domain();
        let first = DVec2::from_fn(|axis| domain[axis][0].mix(domain[axis][1], FIRST_PROBE[axis]));
        let is_triangle = matches!(surface, AnySurface::Triangle(_));
        let at = set.unwrap_or_else(|| {
            if is_triangle { DVec2::splat(0.33) } else { tidied(first, domain) }
        });
        let at = DVec2::from_fn(|axis| at[axis].clamp(domain[axis][0], domain[axis][1]));
        Some(if is_triangle && at.x + at.y > 1.0 {
            Triangle::from_square(Triangle::to_square(at))
        } else {
            at
        })
    }

    /// Puts the probe on a surface, which becomes the active one.
    pub fn slide_probe(&mut self, hit: &Hit) {
        if !self.is_selected(&hit.id) {
            self.select(vec![hit.id.clone()]);
        }
        self.activate(&hit.id);
        let domain = self.active().and_then(|node| Some(node.surface.as_ref()?.domain()));
        self.settings.space.probe = domain.map(|domain| tidied(hit.at, domain));
    }
}

fn tidied(at: DVec2, domain: [[f64; 2]; 2]) -> DVec2 {
    let step = |[start, end]: [f64; 2]| power_of_ten_below(PROBE_STEP * (end - start));
    DVec2::from_fn(|axis| rounded(at[axis], step(domain[axis])))
}

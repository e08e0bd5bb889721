//! The other half of a symmetric model.

use std::error::Error;

use glam::DVec3;

use crate::app::editor::Editor;
use crate::app::format::short;
use crate::app::tools::space::AXIS_NAMES;
use crate::document::{Object, Shape};
use crate::engine::bounds::Bounds;
use crate::engine::curve::Curve;
use crate::engine::surface::{AnySurface, Direction};

/// Points within this share of the selection's size of a side of its box lie on that side.
const ON_SIDE: f64 = 1e-3;

impl Editor {
    /// Adds the selected surfaces' images, as NURBS, in a side of their box that is square to an
    /// axis. It is the side that more of them lies on, as a half hull's keel does.
    pub fn add_mirror_images(&mut self, axis: usize) -> Result<(), Box<dyn Error>> {
        let mut nodes = self.free_selection();
        nodes.retain(|node| node.surface.is_some());
        if nodes.is_empty() {
            return Err("select a surface first".into());
        }
        let points: Vec<_> = nodes.iter().flat_map(|node| node.outline()).collect();
        let bounds = Bounds::of(points.iter().copied());
        let touching = |side: f64| {
            points
                .iter()
                .filter(|point| (point[axis] - side).abs() <= ON_SIDE * bounds.size())
                .count()
        };
        let [low, high] = [bounds.min()[axis], bounds.max()[axis]];
        let side =
            if (touching(low), -low.abs()) >= (touching(high), -high.abs()) { low } else { high };
        let reflected = |mut point: DVec3| {
            point[axis] = 2.0 * side - point[axis];
            point
        };
        let mut images = Vec::new();
        for (node, id) in nodes.iter().zip(self.document().fresh_ids("mirror")) {
            let Some(surface) = &node.surface else { continue };
            // Running u backward keeps the front outside.
            let turned = surface.to_nurbs()?.along(Direction::U, Curve::reverse)?;
            let shape = Shape::Surface(AnySurface::from(turned).mapped(reflected)?);
            images.push(Object {
                name: Some(format!("{} mirrored", node.object.title())),
                style: node.object.style.clone(),
                layer: node.object.layer.clone(),
                ..Object::new(id, shape)
            });
        }
        self.add("Mirror copy", images);
        let plane = format!("{} = {}", AXIS_NAMES[axis], short(side, 5));
        self.tell(&[format!(
            "Mirrored in the plane {plane}. The copy does not follow its original."
        )]);
        self.needs_fit = true;
        Ok(())
    }
}

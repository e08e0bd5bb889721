//! What the commands of the Surfaces workspace do.

use std::error::Error;

use glam::{DAffine3, DVec2};

use super::SpaceCommand;
use super::availability::tensor;
use crate::app::editor::Editor;
use crate::app::format::short;
use crate::app::sight::Sight;
use crate::app::tools::space::about;
use crate::document::{Edit, Id, Shape, SurfaceEdit};
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::{Mode, TSpline};
use crate::scene::space::Layer;

impl Editor {
    /// These edits renumber the control points, so the selected ones are let go.
    pub(super) fn edit_surface(&mut self, command: SpaceCommand, edit: SurfaceEdit) {
        self.points.clear();
        if let Some(node) = self.active() {
            self.apply(command.words().0, &Edit::Surface(node.id().clone(), edit));
        }
    }

    /// Along the axis that looks most like the view's right (0) or up (1).
    pub(in crate::app::commands) fn flip_in_space(&mut self, way: usize) {
        let axis = Sight::nearest_axis(self.sight().eye.axes()[way]).abs();
        let map = about(self.space_bounds().centre(), DAffine3::from_scale(1.0 - 2.0 * axis));
        // A reflection turns a surface inside out, and running u backward turns it back.
        let ids = self.carried_ids();
        let is_net = |id: &&Id| self.scene.nodes.get(id).is_some_and(|node| tensor(node).is_ok());
        let reversed = |id: &Id| Edit::Surface(id.clone(), SurfaceEdit::Reverse(Direction::U));
        let mut edits: Vec<_> = ids.iter().filter(is_net).map(reversed).collect();
        edits.push(Edit::TransformInSpace(ids, map));
        self.points.clear();
        self.apply("Flip", &Edit::Several(edits));
    }

    fn select_rows(&mut self, along: Direction) {
        let mut rows = Vec::new();
        for (id, indices) in &self.points {
            let Some(surface) = self.scene.nodes.get(id).and_then(|node| tensor(node).ok()) else {
                continue;
            };
            for &index in indices {
                let row = surface.row(along, surface.place_of(index)[along.other() as usize]);
                rows.extend(row.map(|index| (id.clone(), index)));
            }
        }
        self.select_points(rows, true);
    }

    fn join_surfaces(&mut self, order: u8) -> Result<(), Box<dyn Error>> {
        let [other, own] = self.two_surfaces()?;
        let other = other.surface.as_ref().ok_or("Select two surfaces first.")?.to_nurbs()?;
        let [near, far] = tensor(&own)?.nearest_borders(&other);
        let joined = tensor(&own)?.joined_to(near, &other, far, order)?;
        self.points.clear();
        self.apply("Join surfaces", &Edit::Reshape(own.id().clone(), joined.into()));
        Ok(())
    }

    /// The first keeps its id and its parameters.
    pub fn merge_surfaces(&mut self, order: u8) -> Result<(), Box<dyn Error>> {
        let [first, second] = self.two_surfaces()?;
        let (a, b) = first
            .surface
            .as_ref()
            .zip(second.surface.as_ref())
            .ok_or("Select two surfaces first.")?;
        let [near, far] = a.to_nurbs()?.nearest_borders(b.to_nurbs()?.as_ref());
        let merged = Shape::Surface(TSpline::merged(a, near, b, far, order)?.into());
        let edits = vec![
            Edit::Remove(vec![second.id().clone()]),
            Edit::Reshape(first.id().clone(), merged),
        ];
        self.points.clear();
        if self.apply("Merge", &Edit::Several(edits)) {
            self.tell(&[format!(
                "\"{}\" and \"{}\" are now one T-spline. Each border got the other's points, and the two met halfway.",
                first.object.title(),
                second.object.title()
            )]);
        }
        Ok(())
    }
}

impl SpaceCommand {
    pub fn perform(self, editor: &mut Editor) -> Result<(), Box<dyn Error>> {
        let (on, probe) =
            (self.is_on(editor) == Some(false), editor.probe().unwrap_or(DVec2::ZERO));
        let at = |along: Direction| probe[along as usize];
        match self {
            Self::Layer(layer) => editor.show_layer(layer, on),
            Self::Look(side) => editor.eye().look_from(side),
            Self::Perspective => editor.eye().perspective = on,
            Self::YUp => editor.eye().y_up = on,
            Self::Grid => editor.settings.space.grid = on,
            Self::New(primitive) => editor.add_primitive(primitive)?,
            Self::Make(making) => editor.make(making)?,
            Self::SelectRows(along) => editor.select_rows(along),
            Self::InsertKnot(along) => {
                editor.edit_surface(self, SurfaceEdit::InsertKnot(along, at(along)))
            }
            Self::RemoveKnot(along) => {
                editor.edit_surface(self, SurfaceEdit::RemoveKnot(along, at(along)))
            }
            Self::Halve(along) => editor.edit_surface(self, SurfaceEdit::Halve(along)),
            Self::Elevate(along) => editor.edit_surface(self, SurfaceEdit::Elevate(along)),
            Self::Split(along) => editor.edit_surface(self, SurfaceEdit::Split(along, at(along))),
            Self::Subdivide => editor.edit_surface(self, SurfaceEdit::Subdivide(probe)),
            Self::Flip => editor.edit_surface(self, SurfaceEdit::Reverse(Direction::U)),
            Self::ToPatches => editor.edit_surface(self, SurfaceEdit::ToPieces),
            Self::ToNurbs => editor.edit_surface(self, SurfaceEdit::ToNurbs),
            Self::Join(order) => editor.join_surfaces(order)?,
            Self::ToTSpline => editor.edit_surface(self, SurfaceEdit::ToTSpline),
            Self::Merge(order) => editor.merge_surfaces(order)?,
            Self::StaySuitable => {
                editor.refining.mode = if on { Mode::Suitable } else { Mode::Plain }
            }
            Self::Replay => editor.toggle_replay(),
            Self::Step { forward } => {
                editor.step_replay(forward);
                editor.refining.replay.iter_mut().for_each(|replay| replay.due = None);
            }
        }
        // Where the probe said what to do, it should be seen.
        if matches!(
            self,
            Self::InsertKnot(_) | Self::RemoveKnot(_) | Self::Split(_) | Self::Subdivide
        ) && editor.settings.space.probe.is_none()
        {
            editor.show_layer(Layer::Probe, true);
            if editor.notice.is_none() {
                editor.tell(&[format!(
                    "That was done at the probe, ({}, {}). For another place, undo and move the probe first.",
                    short(probe.x, 4),
                    short(probe.y, 4)
                )]);
            }
        }
        Ok(())
    }
}

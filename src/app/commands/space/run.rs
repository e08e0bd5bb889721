//! When the commands of the Surfaces workspace can run, and what they do.

use std::error::Error;
use std::sync::Arc;

use glam::{DAffine3, DVec2};

use super::{Making, SpaceCommand};
use crate::app::commands::availability::{Why, require};
use crate::app::editor::{Editor, Replay, tspline_of};
use crate::app::sight::Sight;
use crate::app::tools::space::about;
use crate::document::{Edit, Shape, SurfaceEdit};
use crate::engine::surface::tspline::{Mode, TSpline};
use crate::engine::surface::{AnySurface, Direction, Surface};
use crate::scene::Node;
use crate::scene::space::Layer;

fn plain(node: &Node) -> Result<&AnySurface, Why> {
    require(node.surface.is_some(), "Select a surface first.")?;
    node.object.surface().ok_or("A live surface has no control points. Make it a NURBS first.")
}

fn tensor(node: &Node) -> Result<&Surface, Why> {
    match plain(node)? {
        AnySurface::Tensor(surface) => Ok(surface),
        _ => Err("This takes a NURBS surface. Convert it to one first."),
    }
}

impl Editor {
    pub(in crate::app::commands) fn active_surface(&self) -> Result<Arc<Node>, Why> {
        require(
            self.active().is_some_and(|node| node.surface.is_some()),
            "Select a surface first.",
        )?;
        self.free_active()
    }

    /// The two selected surfaces. The second is the active one.
    pub fn two_surfaces(&self) -> Result<[Arc<Node>; 2], Why> {
        let selected = self.scene.selected(&self.settings);
        let surfaces: Vec<_> =
            selected.iter().filter(|node| node.surface.is_some()).cloned().collect();
        let both = surfaces.try_into().map_err(|_| "Select two surfaces first.")?;
        self.active_surface().map(|_| both)
    }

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
        self.apply("Flip", &Edit::TransformInSpace(self.carried_ids(), map));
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
}

impl Editor {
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
        self.apply("Merge", &Edit::Several(edits));
        Ok(())
    }

    /// From the start, if it is at its end.
    fn toggle_replay(&mut self) {
        self.refining.replay = self.replay().map(|replay| Replay {
            step: if replay.current().is_some() { replay.step } else { 0 },
            due: replay.due.is_none().then_some(0.0),
            record: replay.record,
        });
    }
}

impl SpaceCommand {
    pub fn availability(self, editor: &Editor) -> Result<(), Why> {
        let curves = || editor.selected_curves().len();
        let is_inside = |along: Direction| {
            let node = editor.active_surface()?;
            let ([start, end], t) = (
                plain(&node)?.domain()[along as usize],
                editor.probe().unwrap_or_default()[along as usize],
            );
            require(start < t && t < end, "Move the probe off the edge first.")
        };
        match self {
            Self::Layer(_)
            | Self::Look(_)
            | Self::Perspective
            | Self::YUp
            | Self::Grid
            | Self::New(_) => Ok(()),
            Self::Make(Making::Extrude | Making::Revolve) => {
                require(curves() > 0, "Select a curve first.")
            }
            Self::Make(Making::Loft) => require(curves() > 1, "Select two curves or more first."),
            Self::Make(Making::Sweep) => {
                require(curves() == 2, "Select a profile and a rail first.")
            }
            Self::Make(Making::Coons) => require(
                (1..=4).contains(&curves()),
                "Select two to four curves, or a closed one, first.",
            ),
            Self::SelectRows(_) => {
                tensor(&*editor.active_surface()?)?;
                require(!editor.points.is_empty(), "Select a control point first.")
            }
            Self::InsertKnot(along) | Self::Split(along) => {
                tensor(&*editor.active_surface()?).and(is_inside(along))
            }
            Self::RemoveKnot(along) => {
                let spans = tensor(&*editor.active_surface()?)?.knots(along).spans().count();
                require(spans > 1, "There is no inner knot that way.")
            }
            Self::Elevate(_) | Self::Subdivide => {
                let node = editor.active_surface()?;
                if matches!(plain(&node)?, AnySurface::Triangle(_)) {
                    Ok(())
                } else {
                    tensor(&node).map(drop)
                }
            }
            Self::Halve(_) | Self::Flip => tensor(&*editor.active_surface()?).map(drop),
            Self::ToPatches => {
                require(editor.active_surface()?.patches.len() > 1, "It is one patch already.")
            }
            Self::ToNurbs => require(
                tensor(&*editor.active_surface()?).is_err(),
                "It is a NURBS surface already.",
            ),
            Self::Join(_) => tensor(&editor.two_surfaces()?[1]).map(drop),
            Self::ToTSpline => require(
                tspline_of(&*editor.active_surface()?).is_none(),
                "It is a T-spline already.",
            ),
            Self::Merge(_) => editor.two_surfaces().map(drop),
            Self::StaySuitable => Ok(()),
            Self::Replay | Self::Step { .. } => {
                let replay = editor.replay().ok_or("Refine a T-spline first.")?;
                let is_first =
                    replay.step == 0 && Arc::ptr_eq(&editor.records()[0], &replay.record);
                require(
                    self != Self::Step { forward: false } || !is_first,
                    "This is the first step.",
                )?;
                require(
                    self != Self::Step { forward: true } || editor.is_looking_back(),
                    "This is the last step.",
                )
            }
        }
    }

    /// `None` for a command that is not a switch.
    pub fn is_on(self, editor: &Editor) -> Option<bool> {
        let (settings, eye) = (&editor.settings.space, editor.sight().eye);
        Some(match self {
            Self::Layer(layer) => settings.shows(layer),
            Self::Look(side) => eye.viewpoint() == Some(side),
            Self::Perspective => eye.perspective,
            Self::YUp => eye.y_up,
            Self::Grid => settings.grid,
            Self::StaySuitable => editor.refining.mode == Mode::Suitable,
            _ => return None,
        })
    }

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
        }
        Ok(())
    }
}

//! When the commands of the Surfaces workspace can run, and which of them are switched on.

use std::sync::Arc;

use super::{Making, SpaceCommand};
use crate::app::commands::availability::{Why, require};
use crate::app::editor::{Editor, tspline_of};
use crate::engine::surface::tspline::Mode;
use crate::engine::surface::{AnySurface, Direction, Surface};
use crate::scene::Node;

fn plain(node: &Node) -> Result<&AnySurface, Why> {
    require(node.surface.is_some(), "Select a surface first.")?;
    node.object.surface().ok_or("A live surface has no control points. Make it a NURBS first.")
}

pub(super) fn tensor(node: &Node) -> Result<&Surface, Why> {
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
}

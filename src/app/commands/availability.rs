//! Whether a command can run now, why not, and whether it is switched on.

use std::sync::Arc;

use super::{Command, SnapKind};
use crate::app::App;
use crate::app::editor::{Editor, is_free};
use crate::app::tools::{Snapping, ToolKind};
use crate::document::{Derived, Id, Offset, Shape};
use crate::scene::{Node, Overlay};

pub(super) type Why = &'static str;

pub fn require(holds: bool, otherwise: Why) -> Result<(), Why> {
    if holds { Ok(()) } else { Err(otherwise) }
}

impl Editor {
    /// The active object, if it may be changed.
    pub(super) fn free_active(&self) -> Result<Arc<Node>, Why> {
        let node = self.active().ok_or("Select a curve first.")?;
        require(is_free(&node), "The object is hidden or locked.").map(|()| node)
    }

    pub fn active_offset(&self) -> Option<(Id, Offset)> {
        let node = self.active()?;
        match &node.object.shape {
            Shape::Derived(Derived::Offset(offset)) => Some((node.id().clone(), offset.clone())),
            _ => None,
        }
    }
}

impl SnapKind {
    pub fn switch(self, snapping: &mut Snapping) -> &mut bool {
        match self {
            Self::Grid => &mut snapping.grid,
            Self::Points => &mut snapping.points,
            Self::Curves => &mut snapping.curves,
            Self::Intersections => &mut snapping.intersections,
        }
    }
}

impl Command {
    pub fn availability(self, app: &App) -> Result<(), Why> {
        if let Some(answer) = app.lessons.availability(self) {
            return answer;
        }
        let editor = &app.editor;
        let has_selection = || require(editor.active().is_some(), "Select an object first.");
        match self {
            Self::Undo => {
                require(editor.history().undo_label().is_some(), "There is nothing to undo.")
            }
            Self::Redo => {
                require(editor.history().redo_label().is_some(), "There is nothing to redo.")
            }
            Self::Duplicate | Self::SelectNone | Self::Rename | Self::Hide | Self::Lock => {
                has_selection()
            }
            Self::Space(command) => command.availability(editor),
            Self::Tool(ToolKind::Simplify) => editor.active_surface().map(drop),
            Self::Delete if editor.active_tspline().is_some() && !editor.points.is_empty() => {
                require(
                    editor.removal().is_some(),
                    "Select one point, or the two ends of one edge.",
                )
            }
            Self::Delete
                if editor.points.keys().any(|id| {
                    editor.scene.nodes.get(id).is_some_and(|node| node.grips.is_empty())
                }) =>
            {
                Err(
                    "These points cannot be deleted one by one. Remove a knot, or let go of them to delete the object.",
                )
            }
            Self::ResetWeights
                if editor.active().is_some_and(|node| node.object.surface().is_some()) =>
            {
                editor.free_active().map(drop)
            }
            Self::Deform => {
                let node =
                    editor.free_active().map_err(|_| "Select a curve or a surface first.")?;
                require(
                    !node.parts.is_empty() || node.surface.is_some(),
                    "Select a curve or a surface first.",
                )
            }
            Self::Export => require(
                editor
                    .scene
                    .nodes
                    .visible()
                    .any(|node| !node.parts.is_empty() || node.surface.is_some()),
                "There is no curve or surface yet.",
            ),
            Self::Delete => has_selection()
                .and(require(!editor.deletable().is_empty(), "The selection is locked.")),
            Self::Play => require(editor.settings.t.is_some(), "Select a curve first."),
            Self::Bake => require(
                matches!(
                    editor.free_active()?.object.shape,
                    Shape::Derived(_) | Shape::Lattice(_) | Shape::Cage(_)
                ),
                "Select a live object or a lattice.",
            ),
            Self::Cut | Self::Copy => has_selection(),
            Self::FlipAcross | Self::FlipOver | Self::ToFront | Self::ToBack => {
                editor.free_active().map(drop)
            }
            Self::Align(alignment) => require(
                editor.settings.selection.len() >= alignment.needs(),
                "Select two shapes to align, or three to distribute.",
            ),
            Self::Combine => {
                require(editor.settings.selection.len() > 1, "Select an outline and its holes.")
            }
            Self::BreakApart => require(
                editor.free_active()?.object.style.compound.is_some(),
                "Select a shape that has holes, or several outlines.",
            ),
            Self::Mirror | Self::Join | Self::Kerf => {
                require(!editor.free_active()?.parts.is_empty(), "Select a curve first.")
            }
            Self::Tool(ToolKind::Reshape(_)) => {
                require(editor.free_active()?.parts.len() == 1, "Select one curve first.")
            }
            Self::JoinAll => require(
                editor.scene.nodes.visible().any(|node| !node.parts.is_empty()),
                "There is no curve yet.",
            ),
            Self::Anchors(_) => require(
                editor.free_active()?.is_path && !editor.points.is_empty(),
                "Select anchors of a path first.",
            ),
            Self::ToggleClosed | Self::InsertKnot if editor.free_active()?.through().is_some() => {
                Ok(())
            }
            Self::TrimOffset if editor.active_offset().is_some() => editor.free_active().map(drop),
            Self::TrimOffset => require(
                editor.settings.shows(Overlay::Offset),
                "Switch on the Offset overlay, or select an offset.",
            ),
            Self::KeepOffset => require(
                editor.active().is_some_and(|node| node.takes_offset()),
                "Select a curve that is not itself an offset.",
            ),
            Self::InsertKnot
            | Self::RemoveKnot
            | Self::Halve
            | Self::Elevate
            | Self::Split
            | Self::Reverse
            | Self::ToggleClosed
            | Self::ToPieces
            | Self::ToBspline
            | Self::ResetWeights => self.suits(&*editor.free_active()?, editor.t()),
            _ => Ok(()),
        }
    }

    fn suits(self, node: &Node, t: f64) -> Result<(), Why> {
        require(node.surface.is_none(), "This is for curves. See the Surface menu.")?;
        let part = node
            .editable()
            .ok_or("A live object has no control points. Bake it to a plain curve first.")?;
        let (curve, [start, end]) = (&part.curve, part.curve.domain());
        match self {
            Self::InsertKnot | Self::Split => require(
                curve.is_closed() || start < t && t < end,
                "Move t between the ends of the curve first.",
            ),
            Self::RemoveKnot => require(part.spans.len() > 1, "The curve has no inner knot."),
            Self::ToPieces => require(!curve.is_bezier(), "It is one Bézier curve already."),
            Self::ToBspline => require(curve.is_bezier(), "It is a B-spline already."),
            Self::ToggleClosed => require(
                curve.controls().len() > 2 || curve.is_closed(),
                "It takes three points to close a curve.",
            ),
            Self::ResetWeights => require(curve.is_rational(), "Every weight is 1 already."),
            _ => Ok(()),
        }
    }

    /// `None` for a command that is not a switch.
    pub fn is_on(self, app: &App) -> Option<bool> {
        let (editor, settings) = (&app.editor, &app.editor.settings);
        Some(match self {
            Self::Space(command) => return command.is_on(editor),
            Self::Workspace(workspace) => app.workspace() == workspace,
            Self::Lesson(command) => return command.is_on(&app.lessons),
            Self::Tool(kind) => app.tool.kind() == kind,
            Self::Overlay(overlay) => settings.shows(overlay),
            Self::DeBoor => settings.de_boor,
            Self::OsculatingCircle => settings.osculating_circle,
            Self::Play => editor.playing,
            Self::Snap(kind) => *kind.switch(&mut app.preferences.snapping.clone()),
            Self::Graphs => app.preferences.graphs,
            Self::Dark => app.ctx.theme() == egui::Theme::Dark,
            Self::Present => app.presenting,
            Self::TrimOffset => {
                editor.active_offset().map_or(settings.offset_trim, |(_, offset)| offset.trim)
            }
            Self::Hide => editor.active().is_some_and(|node| node.object.hidden),
            Self::Lock => editor.active().is_some_and(|node| node.object.locked),
            _ => return None,
        })
    }
}

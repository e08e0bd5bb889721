//! Which command is in which menu.

use super::{Alignment, Command, Making, Primitive, SnapKind, SpaceCommand, Workspace};
use crate::app::examples::{DRAWINGS, EXAMPLES, TSPLINES};
use crate::app::tools::{Method, ToolKind};
use crate::engine::curve::AnchorKind;
use crate::engine::surface::Direction;
use crate::scene::space::{Layer, Viewpoint};

pub enum Entry {
    Group(Vec<Command>),
    Submenu(&'static str, Vec<Command>),
}

/// The menus of a workspace.
pub fn menus(recent_files: usize, workspace: Workspace) -> Vec<(&'static str, Vec<Entry>)> {
    match workspace {
        Workspace::Lessons => crate::app::lessons::menus(recent_files),
        _ => editor_menus(recent_files, workspace == Workspace::Surfaces).into(),
    }
}

fn editor_menus(recent_files: usize, in_space: bool) -> [(&'static str, Vec<Entry>); 8] {
    use Command::*;
    use Entry::{Group, Submenu};
    let snaps = [SnapKind::Grid, SnapKind::Points, SnapKind::Curves, SnapKind::Intersections];
    let file = vec![
        Group(vec![New, Open]),
        Submenu("Open recent", (0..recent_files).map(Recent).collect()),
        Submenu("Curve examples", (0..DRAWINGS).map(Example).collect()),
        Submenu("Surface examples", (DRAWINGS..TSPLINES).map(Example).collect()),
        Submenu("T-spline examples", (TSPLINES..EXAMPLES.len()).map(Example).collect()),
        Group(vec![Save, SaveAs, Recover]),
        Group(vec![Import, PlaceImage, Export]),
        Group(vec![Quit]),
    ];
    let edit = vec![
        Group(vec![Undo, Redo]),
        Group(vec![Cut, Copy, Paste, Duplicate, Delete]),
        Group(vec![SelectAll, SelectNone]),
        Group(vec![Palette]),
    ];
    let workspaces = super::Workspace::ALL.map(Command::Workspace);
    let mut view = vec![Group(workspaces.into()), Group(vec![Fit, ZoomIn, ZoomOut])];
    let mut tools = Vec::new();
    if in_space {
        view.extend([
            Submenu("Look", space(Viewpoint::ALL.map(SpaceCommand::Look))),
            Group(space(Layer::ALL.map(SpaceCommand::Layer))),
            Group(space([SpaceCommand::Perspective, SpaceCommand::YUp, SpaceCommand::Grid])),
            Group(vec![Dark, Present]),
        ]);
        tools.extend([
            Group(ToolKind::IN_SPACE.map(Tool).into()),
            Group(vec![Snap(SnapKind::Points)]),
        ]);
    } else {
        view.extend([
            Group(crate::scene::Overlay::ALL.map(Overlay).into()),
            Group(vec![DeBoor, OsculatingCircle, Play]),
            Group(vec![Graphs, Dark, Present]),
        ]);
        tools
            .extend(ToolKind::GROUPS.map(|group| Group(group.iter().copied().map(Tool).collect())));
        tools.push(Submenu("Snapping", snaps.map(Snap).into()));
    }
    let curve = vec![
        Group(vec![Definition]),
        Group(
            [Method::Fit, Method::Rebuild, Method::Fair]
                .map(|method| Tool(ToolKind::Reshape(method)))
                .into(),
        ),
        Group(vec![InsertKnot, RemoveKnot, Halve, Elevate, ResetWeights]),
        Group(vec![Split, Join, JoinAll, Reverse, ToggleClosed]),
        Group([AnchorKind::Corner, AnchorKind::Smooth, AnchorKind::Symmetric].map(Anchors).into()),
        Group(vec![ToPieces, ToBspline]),
    ];
    let object = vec![
        Group(vec![FlipAcross, FlipOver]),
        Submenu("Align", Alignment::ALL.map(Align).into()),
        Group(vec![ToFront, ToBack, Combine, BreakApart]),
        Group(vec![Mirror, Deform, KeepOffset, TrimOffset, Kerf, Bake]),
        Group(vec![Rename, Hide, Lock]),
    ];
    let help = vec![Group(vec![Shortcuts, About])];
    [
        ("File", file),
        ("Edit", edit),
        ("View", view),
        ("Tools", tools),
        ("Curve", curve),
        ("Surface", surface_menu()),
        ("Object", object),
        ("Help", help),
    ]
}

fn space(commands: impl IntoIterator<Item = SpaceCommand>) -> Vec<Command> {
    commands.into_iter().map(Command::Space).collect()
}

fn surface_menu() -> Vec<Entry> {
    use Entry::{Group, Submenu};
    use SpaceCommand::*;
    let each_way = |commands: &[fn(Direction) -> SpaceCommand]| {
        space(commands.iter().flat_map(|&command| Direction::BOTH.map(command)))
    };
    vec![
        Submenu("New", space(Primitive::ALL.map(New))),
        Group(space(Making::ALL.map(Make))),
        Group(each_way(&[SelectRows])),
        Submenu("Knots and degree", each_way(&[InsertKnot, RemoveKnot, Halve, Elevate])),
        Submenu("Cut", space([Split(Direction::U), Split(Direction::V), Subdivide, ToPatches])),
        Submenu("Join", space([0, 1, 2].map(Join))),
        Group(space([Flip, ToNurbs])),
        Group(vec![Command::Space(ToTSpline), Command::Tool(ToolKind::Simplify)]),
        Group(space([Merge(0), Merge(2), StaySuitable])),
        Group(space([Replay, Step { forward: false }, Step { forward: true }])),
    ]
}

/// The commands of one workspace, each with the name of the menu or submenu that it is in.
pub fn of_workspace(recent_files: usize, workspace: Workspace) -> Vec<(&'static str, Command)> {
    let mut all = Vec::new();
    for (menu, entries) in menus(recent_files, workspace) {
        for entry in entries {
            let (place, commands) = match entry {
                Entry::Group(commands) => (menu, commands),
                Entry::Submenu(submenu, commands) => (submenu, commands),
            };
            all.extend(commands.into_iter().map(|command| (place, command)));
        }
    }
    all
}

/// Every command, once.
pub fn all(recent_files: usize) -> Vec<(&'static str, Command)> {
    let mut all = Vec::<(_, Command)>::new();
    for entry in Workspace::ALL.into_iter().flat_map(|each| of_workspace(recent_files, each)) {
        if all.iter().all(|(_, command)| *command != entry.1) {
            all.push(entry);
        }
    }
    all
}

impl Command {
    /// The workspace in which alone it shows what it does.
    pub(super) fn workspace(self) -> Option<Workspace> {
        match self {
            Self::Tool(ToolKind::Orbit | ToolKind::Refine | ToolKind::Simplify)
            | Self::Space(_) => Some(Workspace::Surfaces),
            Self::Tool(kind) => (!ToolKind::IN_SPACE.contains(&kind)).then_some(Workspace::Curves),
            Self::Overlay(_)
            | Self::DeBoor
            | Self::OsculatingCircle
            | Self::Play
            | Self::Graphs
            | Self::Align(_)
            | Self::Kerf
            | Self::Combine
            | Self::BreakApart
            | Self::PlaceImage => Some(Workspace::Curves),
            Self::Lesson(_) => Some(Workspace::Lessons),
            _ => None,
        }
    }
}

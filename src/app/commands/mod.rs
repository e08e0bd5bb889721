//! One list of commands feeds the menus, the keys, the palette and the buttons.

mod availability;
mod keys;
mod objects;
mod run;
mod words;

use super::tools::{Method, ToolKind};
use crate::engine::curve::AnchorKind;
use crate::scene::Overlay;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    New,
    Open,
    Recent(usize),
    Example(usize),
    Save,
    SaveAs,
    Import,
    PlaceImage,
    Export,
    /// Offered only by the notice that says 96 was assumed.
    SeventyTwo,
    Quit,

    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
    Duplicate,
    Delete,
    SelectAll,
    SelectNone,
    Palette,

    Tool(ToolKind),

    Fit,
    ZoomIn,
    ZoomOut,
    Overlay(Overlay),
    DeBoor,
    OsculatingCircle,
    Play,
    Snap(SnapKind),
    Graphs,
    Dark,
    Present,

    InsertKnot,
    RemoveKnot,
    Halve,
    Elevate,
    Split,
    Reverse,
    ToggleClosed,
    ToPieces,
    ToBspline,
    ResetWeights,
    TrimOffset,
    KeepOffset,
    Bake,
    Join,
    JoinAll,
    Anchors(AnchorKind),
    FlipAcross,
    FlipOver,
    Mirror,
    Deform,
    Rename,
    Hide,
    Lock,

    Shortcuts,
    About,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SnapKind {
    Grid,
    Points,
    Curves,
    Intersections,
}

pub enum Entry {
    Group(Vec<Command>),
    Submenu(&'static str, Vec<Command>),
}

/// The menus. Every command is in one.
pub fn menus(recent_files: usize) -> [(&'static str, Vec<Entry>); 7] {
    use Command::*;
    use Entry::{Group, Submenu};
    let snaps = [SnapKind::Grid, SnapKind::Points, SnapKind::Curves, SnapKind::Intersections];
    let file = vec![
        Group(vec![New, Open]),
        Submenu("Open recent", (0..recent_files).map(Recent).collect()),
        Submenu("Examples", (0..super::examples::EXAMPLES.len()).map(Example).collect()),
        Group(vec![Save, SaveAs]),
        Group(vec![Import, PlaceImage, Export]),
        Group(vec![Quit]),
    ];
    let edit = vec![
        Group(vec![Undo, Redo]),
        Group(vec![Cut, Copy, Paste, Duplicate, Delete]),
        Group(vec![SelectAll, SelectNone]),
        Group(vec![Palette]),
    ];
    let view = vec![
        Group(vec![Fit, ZoomIn, ZoomOut]),
        Group(crate::scene::Overlay::ALL.map(Overlay).into()),
        Group(vec![DeBoor, OsculatingCircle, Play]),
        Group(vec![Graphs, Dark, Present]),
    ];
    let groups = ToolKind::GROUPS.map(|group| Group(group.iter().copied().map(Tool).collect()));
    let tools = groups.into_iter().chain([Submenu("Snapping", snaps.map(Snap).into())]).collect();
    let curve = vec![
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
        Group(vec![Mirror, Deform, KeepOffset, TrimOffset, Bake]),
        Group(vec![Rename, Hide, Lock]),
    ];
    let help = vec![Group(vec![Shortcuts, About])];
    [
        ("File", file),
        ("Edit", edit),
        ("View", view),
        ("Tools", tools),
        ("Curve", curve),
        ("Object", object),
        ("Help", help),
    ]
}

/// Every command, each with the name of the menu or submenu that it is in.
pub fn all(recent_files: usize) -> Vec<(&'static str, Command)> {
    let mut all = Vec::new();
    for (menu, entries) in menus(recent_files) {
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

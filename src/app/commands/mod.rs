//! One list of commands feeds the menus, the keys, the palette and the buttons.

mod availability;
mod keys;
mod run;
mod words;

use super::tools::ToolKind;
use crate::scene::Overlay;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    New,
    Open,
    Recent(usize),
    Example(usize),
    Save,
    SaveAs,
    Quit,

    Undo,
    Redo,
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
pub fn menus(recent_files: usize) -> [(&'static str, Vec<Entry>); 6] {
    use Command::*;
    use Entry::{Group, Submenu};
    let snaps = [SnapKind::Grid, SnapKind::Points, SnapKind::Curves, SnapKind::Intersections];
    let file = vec![
        Group(vec![New, Open]),
        Submenu("Open recent", (0..recent_files).map(Recent).collect()),
        Submenu("Examples", (0..super::examples::EXAMPLES.len()).map(Example).collect()),
        Group(vec![Save, SaveAs]),
        Group(vec![Quit]),
    ];
    let edit = vec![
        Group(vec![Undo, Redo]),
        Group(vec![Duplicate, Delete]),
        Group(vec![SelectAll, SelectNone]),
        Group(vec![Palette]),
    ];
    let view = vec![
        Group(vec![Fit, ZoomIn, ZoomOut]),
        Group(crate::scene::Overlay::ALL.map(Overlay).into()),
        Group(vec![DeBoor, OsculatingCircle, Play]),
        Group(vec![Graphs, Dark, Present]),
    ];
    let tools = vec![Group(ToolKind::ALL.map(Tool).into()), Group(snaps.map(Snap).into())];
    let object = vec![
        Group(vec![InsertKnot, RemoveKnot, Halve, Elevate]),
        Group(vec![Split, Reverse, ToggleClosed, ResetWeights]),
        Group(vec![ToPieces, ToBspline]),
        Group(vec![TrimOffset, KeepOffset, Bake]),
        Group(vec![Rename, Hide, Lock]),
    ];
    let help = vec![Group(vec![Shortcuts, About])];
    [
        ("File", file),
        ("Edit", edit),
        ("View", view),
        ("Tools", tools),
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

//! One list of commands feeds the menus, the keys, the palette and the buttons.

mod arrange;
mod availability;
mod curves;
mod joining;
mod kerf;
mod keys;
mod live;
mod menus;
mod objects;
mod run;
mod shortcuts;
mod space;
mod words;

pub use arrange::Alignment;
pub use availability::require;
pub use menus::{Entry, all, menus, of_workspace};
pub use run::ZOOM_STEP;
pub use space::{Making, Primitive, SpaceCommand};

use super::lessons::LessonCommand;
use super::tools::ToolKind;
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
    Recover,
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
    Workspace(Workspace),
    Lesson(LessonCommand),
    Space(SpaceCommand),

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

    Definition,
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
    Kerf,
    Bake,
    Join,
    JoinAll,
    Anchors(AnchorKind),
    FlipAcross,
    FlipOver,
    Align(Alignment),
    ToFront,
    ToBack,
    Combine,
    BreakApart,
    Mirror,
    Deform,
    Rename,
    Hide,
    Lock,

    Shortcuts,
    About,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workspace {
    Curves,
    Surfaces,
    Lessons,
}

impl Workspace {
    pub const ALL: [Self; 3] = [Self::Curves, Self::Surfaces, Self::Lessons];

    pub fn editing(in_space: bool) -> Self {
        if in_space { Self::Surfaces } else { Self::Curves }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SnapKind {
    Grid,
    Points,
    Curves,
    Intersections,
}

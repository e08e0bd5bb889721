//! Tools: small state machines that turn gestures on the canvas into edits.

mod drag;
mod draw;
mod feedback;
mod handles;
mod labels;
mod points;
mod select;
mod snap;

use egui::{CursorIcon, Modifiers, Painter, Pos2};

pub use drag::nudge;
pub use handles::Target;
#[cfg(test)]
pub use labels::interval_labels;
pub use snap::Snapping;

use super::editor::Editor;
use super::theme::Theme;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ToolKind {
    Select,
    Bspline,
    Bezier,
    Points,
    Pan,
}

/// What the primary button did. A press becomes a click or a drag, never both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    Hover,
    Click,
    /// The second click. The first has been reported already.
    DoubleClick,
    DragStart,
    Drag,
    DragEnd,
    /// The pointer has left the canvas.
    Leave,
}

#[derive(Clone, Copy, Debug)]
pub struct Pointer {
    pub at: Pos2,
    /// Where the button went down, or else `at`.
    pub pressed_at: Pos2,
    pub modifiers: Modifiers,
    pub snapping: Snapping,
}

/// A key or gesture, and what it does now.
pub type Hint = (&'static str, &'static str);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Continue,
    /// The tool has done its job, and Select takes over.
    Finished,
}

pub trait Tool {
    fn kind(&self) -> ToolKind;
    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow;
    fn hints(&self, editor: &Editor) -> Vec<Hint>;
    fn cursor(&self) -> CursorIcon;

    /// Draws the tool's own handles and feedback, over the scene.
    fn paint(&self, _painter: &Painter, _editor: &Editor, _theme: &Theme) {}

    /// Shows the tool's widgets, if it has any just now.
    fn widgets(&mut self, _ui: &mut egui::Ui, _editor: &mut Editor) {}
}

impl ToolKind {
    pub const ALL: [Self; 5] = [Self::Select, Self::Bspline, Self::Bezier, Self::Points, Self::Pan];

    pub fn start(self) -> Box<dyn Tool> {
        match self {
            Self::Select => Box::<select::Select>::default(),
            Self::Bspline | Self::Bezier => Box::new(draw::Draw::new(self)),
            Self::Points => Box::<points::Points>::default(),
            Self::Pan => Box::new(Pan),
        }
    }
}

/// The canvas does the panning, as it does for Space and the middle button.
struct Pan;

impl Tool for Pan {
    fn kind(&self) -> ToolKind {
        ToolKind::Pan
    }

    fn handle(&mut self, _: Gesture, _: Pointer, _: &mut Editor) -> Flow {
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        vec![("Drag", "pan"), ("Wheel", "zoom"), ("F", "fit the drawing")]
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Grab
    }
}

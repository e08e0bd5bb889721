//! Tools: small state machines that turn gestures on the canvas into edits.

mod drag;
mod draw;
mod feedback;
mod forms;
mod freehand;
mod handles;
mod joints;
mod labels;
mod measure;
mod pen;
mod points;
mod reshape;
mod scrub;
mod select;
mod shapes;
mod snap;
pub mod space;
mod transform;
mod trim;
mod typing;

use egui::{CursorIcon, Modifiers, Painter, Pos2};

pub use drag::nudge;
pub use feedback::{INTERVAL_HINTS, caption, glow, rubber_box};
pub use forms::Form;
pub use handles::Target;
#[cfg(test)]
pub use labels::interval_labels;
pub use labels::{IntervalLabel, size_of as label_size};
pub use reshape::Method;
pub use scrub::IntervalScrub;
pub use select::insert_at_bead;
pub use snap::Snapping;
pub use transform::{about, rotation};
pub use typing::Typing;

use super::editor::Editor;
use super::theme::Theme;
use crate::document::Id;
use crate::scene::space::Tint;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ToolKind {
    Select,
    Transform,
    Pen,
    Freehand,
    Through,
    Bspline,
    Bezier,
    Shape(Form),
    Points,
    Trim,
    Joints,
    Measure,
    Reshape(Method),
    Pan,
    Orbit,
    Refine,
    Simplify,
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

    /// Every place that a drag passes, of which there may be several in one frame.
    fn trace(&mut self, _at: Pos2, _editor: &Editor) {}

    /// The object that a click would select, for the 3D view to light.
    fn hovered(&self) -> Option<&Id> {
        None
    }

    /// What it paints on a surface.
    fn tint(&self) -> Option<Tint> {
        None
    }

    /// Where in space the pointer is, for the status bar.
    fn readout(&self, _editor: &Editor) -> Option<String> {
        None
    }

    /// Returns whether it took this text, or with `None` this Backspace, for a number of its own.
    fn type_in(&mut self, _text: Option<&str>) -> bool {
        false
    }

    /// Enter was pressed.
    fn confirm(&mut self, _editor: &mut Editor) -> Flow {
        Flow::Finished
    }

    /// The tool's settings and readings, in the sidebar.
    fn panel(&mut self, _ui: &mut egui::Ui, _editor: &mut Editor) -> Flow {
        Flow::Continue
    }

    /// Draws the tool's own handles and feedback, over the scene.
    fn paint(&self, _painter: &Painter, _editor: &Editor, _theme: &Theme) {}

    /// Shows the tool's widgets, if it has any just now.
    fn widgets(&mut self, _ui: &mut egui::Ui, _editor: &mut Editor) {}
}

impl ToolKind {
    /// The toolbar, in groups.
    pub const GROUPS: [&[Self]; 4] = [
        &[Self::Select, Self::Transform, Self::Pan],
        &[Self::Pen, Self::Freehand, Self::Through, Self::Bspline, Self::Bezier],
        &[
            Self::Shape(Form::Line),
            Self::Shape(Form::Rectangle),
            Self::Shape(Form::Circle),
            Self::Shape(Form::Ellipse),
            Self::Shape(Form::Arc),
            Self::Shape(Form::Conic),
        ],
        &[Self::Points, Self::Trim, Self::Joints, Self::Measure],
    ];

    /// The toolbar's tools in the Surfaces workspace.
    pub const IN_SPACE: [Self; 6] =
        [Self::Select, Self::Transform, Self::Orbit, Self::Pan, Self::Bspline, Self::Refine];

    pub fn start_in_space(self) -> Box<dyn Tool> {
        match self {
            Self::Select | Self::Transform => Box::new(space::Select::new(self)),
            Self::Bspline => Box::<space::Draw>::default(),
            _ => self.start(),
        }
    }

    pub fn start(self) -> Box<dyn Tool> {
        match self {
            Self::Select => Box::<select::Select>::default(),
            Self::Bspline | Self::Bezier | Self::Through => Box::new(draw::Draw::new(self)),
            Self::Transform => Box::<transform::Transform>::default(),
            Self::Pen => Box::<pen::Pen>::default(),
            Self::Freehand => Box::<freehand::Freehand>::default(),
            Self::Shape(form) => Box::new(shapes::Shapes::new(form)),
            Self::Trim => Box::<trim::Trim>::default(),
            Self::Joints => Box::<joints::Joints>::default(),
            Self::Measure => Box::<measure::Measure>::default(),
            Self::Reshape(method) => Box::new(reshape::Reshape::new(method)),
            Self::Points => Box::<points::Points>::default(),
            Self::Refine => Box::<space::Refine>::default(),
            Self::Simplify => Box::<space::Simplify>::default(),
            Self::Pan | Self::Orbit => Box::new(Navigate(self)),
        }
    }
}

/// Pan or Orbit. The canvas moves the view, as it does for the other buttons.
struct Navigate(ToolKind);

impl Tool for Navigate {
    fn kind(&self) -> ToolKind {
        self.0
    }

    fn handle(&mut self, _: Gesture, _: Pointer, _: &mut Editor) -> Flow {
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        let drag = if self.0 == ToolKind::Pan { "pan" } else { "orbit" };
        vec![("Drag", drag), ("Wheel", "zoom"), ("F", "fit the drawing")]
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Grab
    }
}

//! What a figure is written against: `use crate::lessons::board::*`.
//!
//! A figure is a function that is run anew whenever an input changes. It asks the [`Board`] for its
//! inputs by name, each with its starting value, calls the engine, and says what to show. An `Err`
//! is shown as a message over what was drawn until then, so ask for the handles first.
//!
//! | for | see |
//! | --- | --- |
//! | handles | `handles.rs`, `detents.rs` |
//! | drawing, in the plane and in space | `sheet.rs`, `marks.rs` |
//! | inks and weights | `style.rs` |
//! | controls, steps, readouts, tables, formulas | `panel.rs`, `numbers.rs` |
//! | graphs under the canvas, offers to the editor, long work | this file |
//!
//! The board derefs to its canvas, which is a [`Sheet`], as each graph is. A sheet is in space,
//! with z up, as soon as it is given a point with three coordinates.
//!
//! `loftsman lesson NAME -o FILE.png --text --step N` pictures a figure, and `tests/figures.rs` says
//! how to test and picture a whole chapter.
//!
//! # Markup
//!
//! Every text (label, readout, cell, caption, paragraph, formula) has the same markup. Spaces are
//! kept as typed, and lines break at them; `~` is a space that does not break.
//!
//! | written | is |
//! | --- | --- |
//! | `P_0`, `t^2`, `P_{i+1}^{j-1}` | scripts: one character, a whole number, or a group |
//! | `\frac{a}{b}`, `\binom{n}{i}`, `\sqrt{x}`, `\bar{x}`, `\hat{x}`, `\dot{x}` | as in TeX |
//! | `\sum_{i=0}^n`, `\prod_j`, `\int_a^b` | large operators with limits |
//! | `\matrix{a & b \\ c & d}`, `\det{…}`, `\cases{…}` | rows in brackets, in bars, or bare |
//! | `\blue{…}`, `\orange{…}` and so on, `\bold{…}` | an [`Ink`], or heavier type |
//! | `\{`, `\}`, `\_`, `\^`, `\&`, `\,`, `\quad` | the character itself, and spaces |
//! | `-` | a minus sign, except as the hyphen of a word |
//!
//! Type Greek letters and signs as they are: α ∂ ≤ × · →.

mod detents;
mod handles;
mod marks;
mod numbers;
mod offer;
mod panel;
mod place;
mod pose;
mod sheet;
mod style;

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

pub use glam::{DVec2, DVec3, dvec2, dvec3};

use crate::document::Shape;
pub use crate::engine::curve::{Curve, Span};
use crate::engine::progress::Progress;
pub use detents::{detent, near_grid};
pub use handles::{Grip, Handle};
pub use marks::{Form, Mark, largest, samples};
pub use numbers::{coordinates, digits, fixed, hundredths, num};
use offer::Offer;
pub use panel::{Control, Dial, Note, Table};
pub use place::Place;
pub use pose::{Pose, Value, shown_part};
pub use sheet::{Scale, Sheet};
pub use style::Ink::{self, *};
pub use style::Style;

/// The range of a Bézier curve's parameter.
pub const UNIT: [f64; 2] = [0.0, 1.0];

/// `?` takes any error, and `Err("a message".into())` makes one.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

pub type Draw = fn(&mut Board) -> Outcome;

/// A figure's name, in lower case with hyphens, and its function.
pub type Entry = (&'static str, Draw);

/// All that one run of a figure asked for and showed.
pub struct Board {
    /// The canvas, and then the graphs and insets under it, from the left.
    pub sheets: Vec<Sheet>,
    pub controls: Vec<Control>,
    /// The current step, from 0, and how many there are.
    pub stepping: Option<[usize; 2]>,
    pub step_caption: String,
    pub notes: Vec<Note>,
    pub offers: Vec<(String, Shape)>,
    pub failure: Option<String>,
    progress: Arc<Progress>,
}

impl Board {
    pub fn run(draw: Draw, pose: &Pose, progress: Arc<Progress>) -> Self {
        let mut board = Self {
            sheets: vec![Sheet::new(Arc::new(pose.clone()), String::new())],
            controls: Vec::new(),
            stepping: None,
            step_caption: String::new(),
            notes: Vec::new(),
            offers: Vec::new(),
            failure: None,
            progress,
        };
        board.failure = draw(&mut board).err().map(|error| error.to_string());
        board
    }

    /// The keys of all the inputs that the figure asked for.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        let handles = self.sheets.iter().flat_map(|sheet| &sheet.handles).map(|h| h.key.as_str());
        let controls = self.controls.iter().map(|control| control.name.as_str());
        handles.chain(controls).chain(self.stepping.map(|_| Pose::STEP))
    }

    /// Adds a graph under the canvas, with numbered axes over these ranges. Up to three graphs,
    /// insets and wide tables stand side by side.
    pub fn graph(&mut self, title: impl Into<String>, x: [f64; 2], y: [f64; 2]) -> &mut Sheet {
        let graph = self.inset(title);
        graph.axes(x, y);
        graph
    }

    /// Adds a second canvas under the first, true to scale: for a hodograph, or a patch's domain.
    /// It shows its [`Sheet::frame`], or else all that it holds.
    pub fn inset(&mut self, title: impl Into<String>) -> &mut Sheet {
        let mut sheet = Sheet::new(self.pose.clone(), self.variant.clone());
        sheet.title = title.into();
        self.sheets.push(sheet);
        self.below(self.sheets.len() - 2)
    }

    /// A graph or inset that was added earlier, counted from 0, to draw more on it.
    pub fn below(&mut self, index: usize) -> &mut Sheet {
        &mut self.sheets[index + 1]
    }

    /// Offers a curve, a surface or any `Shape` to "Open in the editor".
    pub fn offer(&mut self, name: impl Into<String>, shape: impl Offer) {
        self.offers.push((name.into(), shape.into_shape()));
    }

    /// For long work to report to. It is cancelled when an input changes, or the user asks.
    pub fn progress(&self) -> Arc<Progress> {
        self.progress.clone()
    }
}

impl Deref for Board {
    type Target = Sheet;

    fn deref(&self) -> &Sheet {
        &self.sheets[0]
    }
}

impl DerefMut for Board {
    fn deref_mut(&mut self) -> &mut Sheet {
        &mut self.sheets[0]
    }
}

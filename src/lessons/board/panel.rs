//! What has no place on the canvas: controls, steps, and live numbers.

use std::fmt::Display;

use glam::DVec2;

use super::{Board, Ink, Outcome, Pose, Scale, Value, digits};
use crate::engine::bounds::Bounds;
use crate::scene::format;

pub struct Control {
    pub name: String,
    pub dial: Dial,
}

/// A control's kind, with its value.
#[derive(Clone, PartialEq)]
pub enum Dial {
    Number(f64, [f64; 2]),
    Whole(usize, [usize; 2]),
    Choice(usize, Vec<String>),
    Switch(bool),
    Text { text: String, fault: Option<String> },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Note {
    Readout {
        label: String,
        value: String,
    },
    /// A formula or a sentence.
    Line(String),
    Table(Table),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub title: String,
    pub heads: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub lit: Vec<([usize; 2], Ink)>,
    pub is_matrix: bool,
    pub is_wide: bool,
}

impl Board {
    fn control(&mut self, name: &str, dial: Dial) {
        self.controls.push(Control { name: name.to_owned(), dial });
    }

    /// A slider in the panel. Whatever has a place should be a handle instead.
    pub fn number(&mut self, name: &str, start: f64, range: [f64; 2]) -> f64 {
        let value = self.pose.number(name, start, range);
        self.control(name, Dial::Number(value, range));
        value
    }

    /// Both ends of the range are allowed.
    pub fn whole(&mut self, name: &str, start: usize, range: [usize; 2]) -> usize {
        let value = self.pose.number(name, start as f64, range.map(|end| end as f64)) as usize;
        self.control(name, Dial::Whole(value, range));
        value
    }

    /// The index of the chosen option. The first is chosen at the start.
    pub fn choice(&mut self, name: &str, options: &[&str]) -> usize {
        let chosen = options.iter().position(|&option| Some(option) == self.pose.text(name));
        let (chosen, options) = (chosen.unwrap_or(0), options.iter().map(|&o| o.into()).collect());
        self.control(name, Dial::Choice(chosen, options));
        chosen
    }

    pub fn switch(&mut self, name: &str, start: bool) -> bool {
        let on = self.pose.0.get(name).map_or(start, |value| *value == Value::Switch(true));
        self.control(name, Dial::Switch(on));
        on
    }

    /// A field to type in, and what `read` makes of its text. An error is shown under the field.
    /// Like a handle, the text is remembered apart for each [`super::Sheet::variant`], so a
    /// `choice` of examples can fill it.
    pub fn field<T>(
        &mut self,
        name: &str,
        start: &str,
        read: impl FnOnce(&str) -> Outcome<T>,
    ) -> Outcome<T> {
        let key = format!("{name}#{}", self.variant);
        let key = key.trim_end_matches(['#', '/']);
        let text = self.pose.text(key).unwrap_or(start).to_owned();
        let value = read(&text);
        let fault = value.as_ref().err().map(ToString::to_string);
        self.control(key, Dial::Text { text, fault });
        value
    }

    /// Why the figure is not whole, unless a field says so.
    pub fn failure_elsewhere(&self) -> Option<&str> {
        let is_said = |control: &Control| match &control.dial {
            Dial::Text { fault, .. } => *fault == self.failure,
            _ => false,
        };
        self.failure.as_deref().filter(|_| !self.controls.iter().any(is_said))
    }

    /// The current step, in `0..count`. The figure opens on the first.
    pub fn steps(&mut self, count: usize) -> usize {
        self.steps_from(0, count)
    }

    /// The same, for a figure that opens on its finished construction.
    pub fn steps_from_last(&mut self, count: usize) -> usize {
        self.steps_from(count, count)
    }

    /// The same, for a figure that opens on its most telling step.
    pub fn steps_from(&mut self, start: usize, count: usize) -> usize {
        let last = count.saturating_sub(1);
        let step = self.pose.number(Pose::STEP, start as f64, [0.0, last as f64]) as usize;
        self.stepping = Some([step, last + 1]);
        step
    }

    /// For an algorithm that closes in on a point: frames what is in play at this step, once that
    /// is a small part of the frame. A switch lets the user keep the whole in sight.
    pub fn close_in(&mut self, in_play: Option<Bounds<DVec2>>) {
        /// Nearer than the first, the handles would be lost for little gain. Past the second,
        /// rounding would be seen.
        const MAGNIFICATIONS: [f64; 2] = [1.8, 1e10];
        let is_wanted = self.switch("Zoom in on each step", true);
        let Some((whole, part)) = self.framed.zip(in_play).filter(|_| is_wanted) else { return };
        let (size, is_graph) = (whole.extent().truncate(), self.scale == Scale::Graph);
        let factors = (size / part.extent()).min(DVec2::splat(MAGNIFICATIONS[1]));
        let factor = if is_graph { factors.x } else { factors.min_element() };
        if factor >= MAGNIFICATIONS[0] {
            let half = 0.5 * size / if is_graph { factors } else { DVec2::splat(factor) };
            self.frame(part.centre() - half, part.centre() + half);
            self.is_magnified = true;
            self.title = format!("Magnified {} times", digits(format::significant(factor, 2), 2));
        }
    }

    /// What the current step does. It follows "Step 2 of 5: ".
    pub fn caption(&mut self, caption: impl Into<String>) {
        self.step_caption = caption.into();
    }

    /// A live value. `.ink(Blue)` gives it the colour of what it measures.
    pub fn readout(&mut self, label: impl Into<String>, value: impl Display) -> &mut Note {
        self.notes.push_mut(Note::Readout { label: label.into(), value: value.to_string() })
    }

    /// A live formula or sentence. It wraps at spaces.
    pub fn formula(&mut self, markup: impl Into<String>) -> &mut Note {
        self.notes.push_mut(Note::Line(markup.into()))
    }

    /// Rows may differ in length. The panel has room for about 36 characters across, and a table
    /// shrinks to fit: a larger one should be [`Table::wide`].
    pub fn table(
        &mut self,
        title: impl Into<String>,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Display>>,
    ) -> &mut Table {
        let rows = rows.into_iter().map(|row| row.into_iter().map(|c| c.to_string()).collect());
        let table = Table { title: title.into(), rows: rows.collect(), ..Table::default() };
        match self.notes.push_mut(Note::Table(table)) {
            Note::Table(table) => table,
            _ => unreachable!("a table was pushed"),
        }
    }
}

impl Note {
    pub fn ink(&mut self, ink: Ink) {
        if let Self::Readout { value: text, .. } | Self::Line(text) = self {
            *text = ink.text(&text);
        }
    }
}

impl Table {
    /// The heads of the columns.
    pub fn head(&mut self, heads: impl IntoIterator<Item = impl Display>) -> &mut Self {
        self.heads = heads.into_iter().map(|head| head.to_string()).collect();
        self
    }

    /// Highlights a cell. The heads do not count as a row.
    pub fn light(&mut self, row: usize, column: usize, ink: Ink) -> &mut Self {
        self.lit.push(([row, column], ink));
        self
    }

    /// Sets it in brackets.
    pub fn matrix(&mut self) -> &mut Self {
        self.is_matrix = true;
        self
    }

    /// Puts it under the canvas, beside the graphs, where it is also exported.
    pub fn wide(&mut self) -> &mut Self {
        self.is_wide = true;
        self
    }
}

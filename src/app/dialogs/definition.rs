//! A curve's numbers as text: to read, to copy, or to type in from a page.

use egui::{Key, Margin, ScrollArea, TextEdit, Ui};
use glam::DVec3;

use super::{buttons, heading};
use crate::app::editor::{Editor, is_free};
use crate::app::format::{exact, sentence};
use crate::app::panels::form::row;
use crate::app::theme::Theme;
use crate::app::widgets::sums;
use crate::document::{AnyCurve, Edit, Id, Units};
use crate::engine::curve::{Curve, Knots};

/// Longer curves are no reading matter, and would make typing slow.
const MOST_POINTS: usize = 2000;

const BRACKETS: [char; 6] = ['(', ')', '[', ']', '{', '}'];

#[derive(Default)]
pub struct Definition {
    /// The curve that the text is of. Without one, it makes a new curve.
    id: Option<Id>,
    is_closed: bool,
    points: String,
    degree: String,
    knots: String,
    weights: String,
    is_changed: bool,
    wants_focus: bool,
    problem: Option<String>,
}

impl Definition {
    pub fn of(editor: &Editor) -> Self {
        let node = editor.active().filter(|node| is_free(node) && node.grips.len() <= MOST_POINTS);
        // A point at infinity has no coordinates to write.
        let node = node.filter(|node| node.grips.iter().all(|grip| grip.is_finite()));
        let Some((id, any)) =
            node.as_ref().and_then(|node| Some((node.id(), node.object.curve()?)))
        else {
            return Self { is_changed: true, wants_focus: true, ..Self::default() };
        };
        let (curve, dimension) =
            (any.in_space(), if matches!(any, AnyCurve::Plane(_)) { 2 } else { 3 });
        let list = |values: &[f64]| {
            values.iter().map(|&value| exact(value)).collect::<Vec<_>>().join(", ")
        };
        let (knots, controls) = (curve.knots(), curve.controls());
        let points: Vec<_> =
            controls.iter().map(|c| list(&c.point().to_array()[..dimension])).collect();
        let weights = controls.iter().map(|c| c.weight()).filter(|_| curve.is_rational());
        Self {
            id: Some(id.clone()),
            is_closed: curve.is_closed(),
            points: points.join("\n"),
            degree: curve.degree().to_string(),
            knots: if curve.is_closed() { list(&knots.intervals()) } else { list(knots.values()) },
            weights: list(&weights.collect::<Vec<_>>()),
            ..Self::default()
        }
    }

    /// Returns whether it is done.
    pub fn show(&mut self, ui: &mut Ui, editor: &mut Editor) -> bool {
        let object = self.id.as_ref().and_then(|id| editor.document().get(id));
        heading(ui, object.map_or("A new curve", |object| object.title()), 460.0);
        ui.weak("Control points from P₀ on, one to a line");
        let height = (ui.ctx().content_rect().height() - 360.0).clamp(60.0, 190.0);
        let points = TextEdit::multiline(&mut self.points).hint_text("0, 0\n1, 3\n4, 4\n6, 0");
        let points =
            points.desired_width(f32::INFINITY).desired_rows(8).margin(Margin::symmetric(7, 4));
        let points = ScrollArea::vertical().max_height(height).show(ui, |ui| ui.add(points)).inner;
        let points = points.accessible_name("Control points");
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
            points.request_focus();
        }
        let knots = if self.is_closed { "Intervals" } else { "Knots" };
        let mut is_edited = points.changed();
        for (label, text, hint) in [
            ("Degree", &mut self.degree, "3, or as the knots say"),
            (knots, &mut self.knots, "Evenly spaced"),
            ("Weights", &mut self.weights, "All 1"),
        ] {
            let field = TextEdit::singleline(text).hint_text(hint).desired_width(f32::INFINITY);
            let field = row(ui, label, |ui| ui.add(field.margin(Margin::symmetric(7, 4))));
            is_edited |= field.accessible_name(label).changed();
        }
        if !self.is_closed {
            ui.weak("Knots are shown as in the course, without the first and last, which never matter. You can type them with or without.");
        }
        self.is_changed |= is_edited;
        self.problem.take_if(|_| is_edited);
        self.problem.as_ref().map(|problem| ui.colored_label(Theme::of(ui.ctx()).error, problem));

        let is_new_line = points.has_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        match buttons(ui, &["Apply", "Cancel"]).filter(|_| !is_new_line) {
            Some("Apply") if self.is_changed => {
                self.problem = self.apply(editor).err().map(sentence);
                self.problem.is_none()
            }
            answer => answer.is_some(),
        }
    }

    fn apply(&self, editor: &mut Editor) -> Result<(), Box<dyn std::error::Error>> {
        let curve = self.curve(editor.document().units)?;
        editor.points.clear();
        match &self.id {
            Some(id) => _ = editor.apply("Type curve", &Edit::Replace(id.clone(), vec![curve])),
            None => _ = editor.add_drawn("Curve", curve),
        }
        editor.needs_fit = true;
        Ok(())
    }

    fn curve(&self, units: Units) -> Result<AnyCurve, Box<dyn std::error::Error>> {
        let rows = self.points.split(['\n', ')']).map(|row| numbers(row, "the points", units));
        let mut rows = rows.collect::<Result<Vec<_>, _>>()?;
        rows.retain(|row| !row.is_empty());
        let dimension = rows.first().ok_or("type some control points")?.len();
        if let Some(odd) = rows.iter().position(|row| row.len() != dimension.clamp(2, 3)) {
            let (name, count) = (crate::app::format::point_name(odd), rows[odd].len());
            return Err(format!(
                "{name} has {count} numbers, but all points need x and y, or all x, y and z"
            )
            .into());
        }
        let points = rows.iter().map(|row| DVec3::new(row[0], row[1], *row.get(2).unwrap_or(&0.0)));
        let knots = self.knots(rows.len(), units)?;
        let values = knots.values();
        let is_bezier = !self.is_closed
            && values.len() == 2 * knots.degree()
            && values.chunk_by(|a, b| a == b).map(<[f64]>::len).eq([knots.degree(); 2]);
        let mut curve = match is_bezier {
            true => Curve::bezier(points)?.with_domain(values[0], values[values.len() - 1])?,
            false => Curve::bspline(points, knots)?,
        };
        let weights = numbers(&self.weights, "the weights", units)?;
        if !weights.is_empty() {
            curve = curve.with_weights(&weights)?;
        }
        Ok(if dimension == 2 { AnyCurve::Plane(curve.resized()) } else { curve.into() })
    }

    /// For so many points. Without a degree, knots are taken to be the full form if they start
    /// with as many equal ones as that has.
    fn knots(&self, points: usize, units: Units) -> Result<Knots, Box<dyn std::error::Error>> {
        let values = numbers(&self.knots, "the knots", units)?;
        let degree = match self.degree.trim() {
            "" if values.is_empty() || self.is_closed => points.saturating_sub(1).clamp(1, 3),
            "" => {
                let (more, equal) = (
                    values.len().saturating_sub(points),
                    values.partition_point(|&knot| knot <= values[0]),
                );
                match (equal == more && more > 1, equal == more + 1) {
                    (true, _) => more - 1,
                    (_, true) => more + 1,
                    _ if more == 2 || more == 4 => 3,
                    _ => return Err("these knots do not settle the degree, so type it".into()),
                }
            }
            typed => {
                typed.parse().map_err(|_| format!("the degree \"{typed}\" is no whole number"))?
            }
        };
        let short = (points + usize::min(degree, usize::MAX / 2)).saturating_sub(1);
        Ok(match values.len() {
            0 if self.is_closed => Knots::closed(degree, vec![1.0; points])?,
            _ if self.is_closed => Knots::closed(degree, values)?,
            0 => Knots::clamped(degree, points)?,
            count if count == short => Knots::open(degree, values)?,
            count if count == short + 2 => Knots::open_full(degree, &values)?,
            count => {
                let full = short + 2;
                return Err(format!(
                    "{points} points of degree {degree} take {short} or {full} knots, not {count}"
                )
                .into());
            }
        })
    }
}

/// Commas part the numbers, unless semicolons or tabs do.
fn numbers(text: &str, place: &str, units: Units) -> Result<Vec<f64>, String> {
    let has_decimal_commas =
        text.trim_matches(|c: char| c == ';' || c.is_whitespace()).contains([';', '\t']);
    let parts = |c: char| {
        c.is_whitespace() || c == ';' || BRACKETS.contains(&c) || c == ',' && !has_decimal_commas
    };
    let read = |word| {
        sums::parse(word, units).ok_or_else(|| format!("in {place}, \"{word}\" is not a number"))
    };
    text.split(parts).filter(|word| !word.is_empty()).map(read).collect()
}

//! The Simplify tool: a T-spline with few points, within a tolerance that a slider sets.

use std::sync::Arc;

use egui::{CursorIcon, Ui};

use crate::app::editor::Editor;
use crate::app::format::{sentence, short, significant};
use crate::app::panels::form::{action_row, number, readout, section, slider};
use crate::app::task::Task;
use crate::app::theme::Theme;
use crate::app::tools::{Flow, Gesture, Hint, Pointer, Tool, ToolKind};
use crate::document::{Edit, Shape};
use crate::engine::surface::AnySurface;
use crate::engine::surface::tspline::{TSpline, TSplineError, largest_gap};
use crate::scene::Node;
use crate::scene::space::{Tint, TintStyle};

struct Simplified {
    spline: TSpline,
    tolerance: f64,
    gap: f64,
}

#[derive(Default)]
pub struct Simplify {
    /// The surface as it is in the document.
    source: Option<Arc<Node>>,
    tolerance: f64,
    asked: Option<f64>,
    task: Option<Task<Result<Simplified, TSplineError>>>,
    result: Option<Result<Simplified, TSplineError>>,
    /// The result as a preview, and its distance from the source. They are made once.
    shown: Option<(Edit, Tint)>,
}

impl Simplify {
    /// It ends when its surface is changed or let go.
    fn update(&mut self, editor: &mut Editor) -> Option<Arc<Node>> {
        if self.source.is_none() {
            self.source = editor.active();
            self.tolerance = significant(1e-3 * self.source.as_ref()?.space_bounds().size(), 1);
            editor.points.clear();
        }
        let source = self.source.clone()?;
        let now = editor.history().committed().get(editor.settings.selection.last()?)?;
        let surface = source.surface.as_ref().filter(|_| Arc::ptr_eq(now, &source.object))?;
        if self.asked.replace(self.tolerance) != Some(self.tolerance) {
            let (surface, patches, tolerance) =
                (surface.clone(), source.patches.clone(), self.tolerance);
            self.task = Some(Task::start(move |progress| {
                let spline = TSpline::simplified(&surface, tolerance, progress)?;
                Ok(Simplified { gap: largest_gap(&patches, &spline.patches()), spline, tolerance })
            }));
        }
        if let Some(result) = self.task.as_mut().and_then(Task::poll) {
            self.shown = result.as_ref().ok().and_then(|simplified| {
                let edit = Edit::Reshape(
                    source.id().clone(),
                    Shape::Surface(simplified.spline.clone().into()),
                );
                Some((edit, error_map(&source, surface, simplified.tolerance)?))
            });
            (self.task, self.result) = (None, Some(result));
        }
        match &self.shown {
            Some((edit, _)) => editor.preview("Simplify", edit),
            None => editor.end_preview(),
        }
        Some(source)
    }
}

fn error_map(source: &Node, surface: &AnySurface, tolerance: f64) -> Option<Tint> {
    let (original, support) = (surface.to_nurbs().ok()?.into_owned(), surface.domain());
    Some(Tint {
        id: source.id().clone(),
        key: tolerance.to_bits() ^ source.serial,
        support,
        value: Arc::new(move |at, point| {
            original.sample(at).map_or(0.0, |sample| sample.point.distance(point))
        }),
        style: TintStyle::Error { most: tolerance },
    })
}

impl Tool for Simplify {
    fn kind(&self) -> ToolKind {
        ToolKind::Simplify
    }

    fn handle(&mut self, _: Gesture, _: Pointer, editor: &mut Editor) -> Flow {
        self.update(editor).map_or(Flow::Finished, |_| Flow::Continue)
    }

    fn confirm(&mut self, editor: &mut Editor) -> Flow {
        match self.shown.as_ref().filter(|_| self.task.is_none()) {
            Some((edit, _)) if editor.apply("Simplify", edit) => {
                self.source.as_ref().and_then(|source| editor.measure_movement(source));
                Flow::Finished
            }
            _ => Flow::Continue,
        }
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        vec![("Enter", "apply"), ("Esc", "cancel"), ("Right-drag", "orbit")]
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Default
    }

    fn tint(&self) -> Option<Tint> {
        self.shown.as_ref().map(|(_, tint)| tint.clone())
    }

    fn panel(&mut self, ui: &mut Ui, editor: &mut Editor) -> Flow {
        let Some(source) = self.update(editor) else { return Flow::Finished };
        let (mut flow, size) = (Flow::Continue, source.space_bounds().size());
        section(ui, "Simplify", "simplify", |ui| {
            self.tolerance =
                number(ui, editor, "Tolerance", self.tolerance).unwrap_or(self.tolerance);
            let before = self.tolerance;
            slider(ui, "Or slide it", &mut self.tolerance, 1e-5 * size..=0.03 * size);
            if self.tolerance != before {
                self.tolerance = significant(self.tolerance, 2);
            }
            match &self.result {
                Some(Ok(Simplified { spline, gap, .. })) => {
                    let before =
                        source.surface.as_ref().map_or(0, |surface| surface.controls().len());
                    readout(
                        ui,
                        "Control points",
                        &format!("{before} → {}", spline.controls().len()),
                    );
                    readout(ui, "As a NURBS", &spline.nurbs_count().to_string());
                    readout(
                        ui,
                        "Moved by",
                        &format!("{} {}", short(*gap, 3), editor.document().units.symbol()),
                    );
                }
                Some(Err(error)) => {
                    _ = ui.colored_label(Theme::of(ui.ctx()).error, sentence(error))
                }
                None => {}
            }
            self.task.as_ref().inspect(|task| task.show_progress(ui));
            flow = match action_row(ui, "", &[(false, "Cancel"), (true, "Apply")]) {
                Some(true) => self.confirm(editor),
                Some(false) => Flow::Finished,
                None => Flow::Continue,
            };
        });
        if self.asked != Some(self.tolerance) {
            ui.ctx().request_repaint();
        }
        flow
    }
}

//! Fit, Rebuild and Fair. Each previews its result while its settings change, with the curve as it
//! was and the largest deviation from it.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::{CursorIcon, Painter, Rect, Ui, Vec2, vec2};
use glam::DVec2;

use super::feedback::caption;
use super::{Flow, Gesture, Hint, Pointer, Target, Tool, ToolKind};
use crate::app::editor::Editor;
use crate::app::format::{sentence, short, significant};
use crate::app::gpu::plane::paint_drawing;
use crate::app::panels::form::{action_row, number, readout, section, slider};
use crate::app::task::Task;
use crate::app::theme::Theme;
use crate::document::{AnyCurve, Derived, Edit, Object, Shape, each_dimension};
use crate::engine::curve::{Curve, CurveError, Deviation};
use crate::engine::progress::Progress;
use crate::engine::vector::Point;
use crate::scene::{Drawing, Overlay, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Fit,
    Rebuild,
    Fair,
}

#[derive(Clone, PartialEq)]
struct Request {
    method: Method,
    tolerance: f64,
    count: f64,
    degree: f64,
    strength: f64,
    pinned: BTreeSet<usize>,
}

struct Outcome {
    curve: AnyCurve,
    deviation: Deviation<DVec2>,
    /// The smooth joints at which fairing has left a step in the curvature.
    steps: usize,
}

type Reshaped = Result<Outcome, CurveError>;

/// The curve as it is in the document. One drawn through points is measured against those.
#[derive(Clone)]
struct Source {
    object: Arc<Object>,
    curve: AnyCurve,
    size: f64,
}

pub struct Reshape {
    request: Request,
    source: Option<Source>,
    asked: Option<Request>,
    task: Option<Task<Reshaped>>,
    result: Option<Reshaped>,
}

impl Request {
    fn run<P: Point>(&self, curve: &Curve<P>, points: &[DVec2], progress: &Progress) -> Reshaped
    where
        AnyCurve: From<Curve<P>>,
    {
        let points: Vec<P> = points.iter().map(|point| point.resized()).collect();
        let new = match self.method {
            Method::Fit if points.is_empty() => curve.refit(self.tolerance, progress),
            Method::Fit => Curve::fit(&points, curve.is_closed(), self.tolerance, progress),
            Method::Rebuild => {
                curve.rebuild(self.count.round() as usize, self.degree.round() as usize, progress)
            }
            Method::Fair => {
                curve.fair(self.strength, &Vec::from_iter(self.pinned.iter().copied()), progress)
            }
        }?;
        let Deviation { distance, on_curve, on_target } = if points.is_empty() {
            new.deviation_from(curve)
        } else {
            new.deviation_from_points(&points)
        };
        let deviation =
            Deviation { distance, on_curve: on_curve.resized(), on_target: on_target.resized() };
        let counts_steps = self.method == Method::Fair && P::DIMENSION == 2;
        let joints = if counts_steps { new.resized::<DVec2>().inner_joints() } else { Vec::new() };
        let steps = joints.iter().filter(|(_, joint)| joint.geometric == Some(1)).count();
        Ok(Outcome { curve: new.into(), deviation, steps })
    }
}

impl Source {
    fn points(&self) -> &[DVec2] {
        if let Shape::Derived(Derived::Through(through)) = &self.object.shape {
            &through.points
        } else {
            &[]
        }
    }
}

impl Reshape {
    pub fn new(method: Method) -> Self {
        let request = Request {
            method,
            tolerance: 0.0,
            count: 0.0,
            degree: 3.0,
            strength: 0.5,
            pinned: BTreeSet::new(),
        };
        Self { request, source: None, asked: None, task: None, result: None }
    }

    fn name(&self) -> String {
        format!("{:?}", self.request.method)
    }

    /// Starts afresh on the active curve, if that is another than before.
    fn take_source(&mut self, editor: &mut Editor) -> Option<Source> {
        let object = editor
            .history()
            .committed()
            .get(editor.settings.selection.last()?)
            .filter(|object| !object.locked)?
            .clone();
        if self.source.as_ref().is_none_or(|source| !Arc::ptr_eq(&source.object, &object)) {
            editor.end_preview();
            let node = editor.active()?;
            let [curve] = &node.curves[..] else { return None };
            *self = Self::new(self.request.method);
            self.request.tolerance = significant(1e-3 * node.bounds.size(), 1);
            self.request.count = curve.knots().control_count().clamp(4, 12) as f64;
            self.request.pinned = editor
                .points
                .remove(&object.id)
                .filter(|_| node.editable().is_some())
                .unwrap_or_default();
            self.source = Some(Source { object, curve: curve.clone(), size: node.bounds.size() });
            editor.settings.overlays.extend([Overlay::Polygon, Overlay::Comb]);
        }
        self.source.clone()
    }

    fn edit(&self) -> Option<Edit> {
        let Outcome { curve, .. } = self.result.as_ref()?.as_ref().ok()?;
        Some(Edit::Replace(self.source.as_ref()?.object.id.clone(), vec![curve.clone()]))
    }

    fn update(&mut self, editor: &mut Editor) -> Flow {
        let Some(source) = self.take_source(editor) else { return Flow::Finished };
        if self.asked.replace(self.request.clone()).as_ref() != Some(&self.request) {
            let request = self.request.clone();
            self.task = Some(Task::start(
                move |progress| each_dimension!(&source.curve, curve => request.run(curve, source.points(), progress)),
            ));
        }
        if let Some(result) = self.task.as_mut().and_then(Task::poll) {
            (self.task, self.result) = (None, Some(result));
        }
        match self.edit() {
            Some(edit) => editor.preview(&self.name(), &edit),
            None => editor.end_preview(),
        }
        Flow::Continue
    }

    fn settings(&mut self, ui: &mut Ui, editor: &mut Editor, size: f64) {
        let request = &mut self.request;
        match request.method {
            Method::Fit => {
                request.tolerance =
                    number(ui, editor, "Tolerance", request.tolerance).unwrap_or(request.tolerance);
                slider(ui, "Looser", &mut request.tolerance, 1e-5 * size..=0.02 * size);
            }
            Method::Rebuild => {
                request.degree =
                    number(ui, editor, "Degree", request.degree).unwrap_or(request.degree).round();
                request.count =
                    number(ui, editor, "Points", request.count).unwrap_or(request.count);
                slider(ui, "More", &mut request.count, request.degree.max(1.0) + 1.0..=200.0);
                request.count = request.count.round();
            }
            Method::Fair => {
                slider(ui, "Strength", &mut request.strength, 0.0..=1.0);
                ui.weak("Ends and corners hold. Click a control point to pin it.");
            }
        }
    }
}

impl Tool for Reshape {
    fn kind(&self) -> ToolKind {
        ToolKind::Reshape(self.request.method)
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        if let (Gesture::Click | Gesture::DoubleClick, Method::Fair, Some(Target::Point(id, index))) =
            (gesture, self.request.method, Target::point_at(pointer.at, editor))
            && editor.settings.selection.last() == Some(&id)
            && !self.request.pinned.remove(&index)
        {
            self.request.pinned.insert(index);
        }
        self.update(editor)
    }

    fn confirm(&mut self, editor: &mut Editor) -> Flow {
        match self.edit().filter(|_| self.task.is_none()) {
            Some(edit) if editor.apply(&self.name(), &edit) => Flow::Finished,
            _ => Flow::Continue,
        }
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        let pin =
            (self.request.method == Method::Fair).then_some(("Click a control point", "pin it"));
        pin.into_iter().chain([("Enter", "apply"), ("Esc", "cancel")]).collect()
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Default
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        let (Some(source), mut drawing) = (&self.source, Drawing::default()) else { return };
        drawing.add_curve(Role::Original, &source.curve.plan().spans(), &editor.camera.view());
        drawing.add_marks(Role::Original, source.points().iter().copied());
        let Some(Ok(Outcome { curve, deviation, .. })) = &self.result else {
            return paint_drawing(&drawing, &editor.camera, painter, theme);
        };
        drawing.add_path(Role::Crossing, [deviation.on_curve, deviation.on_target]);
        drawing.add_marks(Role::Crossing, [deviation.on_curve]);
        paint_drawing(&drawing, &editor.camera, painter, theme);
        for control in self
            .request
            .pinned
            .iter()
            .filter_map(|&index| curve.plan().controls().get(index).copied())
        {
            painter.rect_filled(
                Rect::from_center_size(editor.camera.to_screen(control.point()), Vec2::splat(11.0)),
                2,
                theme.text,
            );
        }
        let at = editor.camera.to_screen(deviation.on_curve) + vec2(0.0, -20.0);
        caption(
            painter,
            Rect::from_center_size(at, Vec2::ZERO),
            &format!("Δ {}", short(deviation.distance, 3)),
            theme.error,
            theme,
        );
    }

    fn panel(&mut self, ui: &mut Ui, editor: &mut Editor) -> Flow {
        let Some(source) = self.source.clone() else { return Flow::Continue };
        let mut flow = Flow::Continue;
        section(ui, &format!("{} {}", self.name(), source.object.title()), "reshape", |ui| {
            self.settings(ui, editor, source.size.max(f64::MIN_POSITIVE));
            flow = self.update(editor);
            match &self.result {
                Some(Ok(Outcome { curve, deviation, steps })) => {
                    readout(
                        ui,
                        "Control points",
                        &format!(
                            "{} → {}",
                            source.curve.knots().control_count(),
                            curve.knots().control_count()
                        ),
                    );
                    readout(
                        ui,
                        "Largest deviation",
                        &format!(
                            "{} {}",
                            short(deviation.distance, 3),
                            editor.document().units.symbol()
                        ),
                    );
                    if *steps > 0 {
                        readout(ui, "Steps in the comb", &steps.to_string());
                        ui.weak("G2 in the Joints tool adds the points that those need.");
                    }
                }
                Some(Err(error)) => {
                    _ = ui.colored_label(Theme::of(ui.ctx()).error, sentence(error))
                }
                None => {}
            }
            match action_row(ui, "", &[(false, "Cancel"), (true, "Apply")]) {
                Some(true) => flow = self.confirm(editor),
                Some(false) => flow = Flow::Finished,
                None => {}
            }
            self.task.as_ref().inspect(|task| task.show_progress(ui));
        });
        flow
    }
}

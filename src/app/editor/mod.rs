//! The open document, with its history, its scene and what is selected in it.

mod bead;
mod link;
mod navigate;
mod overlays;
mod refining;
mod selection;
mod space;

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::Arc;

use glam::DVec2;

pub use link::Link;
pub use refining::{Record, Refining, Replay, tspline_of};
pub use selection::is_free;

use super::camera::Camera;
use super::commands::Command;
use super::format::sentence;
use crate::document::{CurveEdit, Document, Edit, History, Id, Object, ObjectError, Shape};
use crate::scene::space::Space;
use crate::scene::{Part, Scene, Settings};

pub struct Editor {
    history: History,
    pub scene: Scene,
    pub space: Space,
    pub settings: Settings,
    /// The selected control points of each selected curve.
    pub points: BTreeMap<Id, BTreeSet<usize>>,
    pub camera: Camera,
    /// Asks the canvas to fit the drawing, once it knows its size.
    pub needs_fit: bool,
    /// Whether that fit is of the selection alone.
    pub fits_selection: bool,
    /// What the pointer is on, in any view. The other views light it too.
    pub link: Option<Link>,
    pub notice: Option<Notice>,
    pub playing: bool,
    pub refining: Refining,
    /// The layer that new curves go on.
    pub layer: Option<Arc<str>>,
    /// The curve that the bead last left and its t there, so that a stray click does not lose it.
    last_bead: Option<(Id, f64)>,
    /// The settings before the drag under way, for Esc to bring back.
    before_drag: Option<Settings>,
}

/// A message on the canvas. It stays until the next edit, or until it is dismissed.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
    /// A command that the notice offers as a button.
    pub offer: Option<Command>,
}

impl Editor {
    pub fn new(document: Document) -> Self {
        let mut settings = Settings::of(&document);
        if !document.other.contains_key("view") {
            let editable = document
                .objects()
                .iter()
                .find(|o| !o.shape.grips().is_empty() && !o.hidden && !o.locked);
            settings.selection.extend(editable.map(|object| object.id.clone()));
        }
        let mut editor = Self {
            history: History::new(document),
            scene: Scene::default(),
            space: Space::default(),
            settings,
            points: BTreeMap::new(),
            camera: Camera::default(),
            needs_fit: true,
            fits_selection: false,
            link: None,
            notice: None,
            playing: false,
            refining: Refining::default(),
            layer: None,
            last_bead: None,
            before_drag: None,
        };
        editor.follow_document();
        if !editor.document().other.contains_key("view") {
            let surfaces = editor.scene.nodes.visible().filter(|node| node.surface.is_some());
            let surfaces: Vec<Id> = surfaces.map(|node| node.id().clone()).collect();
            editor.settings.space.is_shown = !surfaces.is_empty();
            if surfaces.len() == 1 {
                editor.select(surfaces);
            }
        }
        editor
    }

    pub fn document(&self) -> &Document {
        self.history.document()
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    /// One step of history. Says whether it worked; if not, the notice says why.
    pub fn apply(&mut self, label: &str, edit: &Edit) -> bool {
        self.history.cancel();
        let outcome = self.history.preview(label, edit);
        self.history.commit();
        (self.notice, self.refining.replay) = (None, None);
        self.report(outcome)
    }

    pub fn apply_to_active(&mut self, label: &str, edit: CurveEdit) -> bool {
        self.active().is_some_and(|node| self.apply(label, &Edit::Curve(node.id().clone(), edit)))
    }

    /// Adds objects, and selects them.
    pub fn add(&mut self, label: &str, objects: Vec<Object>) {
        let ids = objects.iter().map(|object| object.id.clone()).collect();
        if self.apply(label, &Edit::Add(objects)) {
            self.select(ids);
        }
    }

    /// Adds a shape that was just drawn, on the current layer, and selects it.
    pub fn add_drawn(&mut self, name: &str, shape: impl Into<Shape>) -> Id {
        let object = self.new_object(name, shape);
        let id = object.id.clone();
        self.add(&format!("Draw {name}"), vec![object]);
        id
    }

    pub fn new_id(&self, name: &str) -> Id {
        self.history.committed().fresh_id(&name.to_lowercase().replace('é', "e").replace(' ', "-"))
    }

    /// An object with a numbered name, on the current layer.
    pub fn new_object(&self, name: &str, shape: impl Into<Shape>) -> Object {
        let document = self.history.committed();
        let layer = self
            .layer
            .clone()
            .filter(|name| document.layers.iter().any(|layer| layer.name == *name));
        Object {
            name: Some(document.fresh_name(name)),
            layer,
            ..Object::new(self.new_id(name), shape)
        }
    }

    /// Shows a shape that is being drawn.
    pub fn preview_drawn(&mut self, name: &str, shape: impl Into<Shape>) {
        self.preview(name, &Edit::Add(vec![self.new_object(name, shape)]));
    }

    /// Adds a control point, and selects it.
    pub fn add_point(&mut self, id: &Id, index: usize, place: DVec2) {
        if self.apply("Add point", &Edit::Curve(id.clone(), CurveEdit::AddPoint(index, place))) {
            self.select_point(id, index);
        }
    }

    /// Shows an edit without making it a step. It replaces the last preview.
    pub fn preview(&mut self, label: &str, edit: &Edit) {
        let outcome = self.history.preview(label, edit);
        self.report(outcome);
    }

    pub fn end_preview(&mut self) {
        if self.history.has_draft() {
            self.history.cancel();
            self.follow_document();
        }
    }

    fn report(&mut self, outcome: Result<Vec<String>, ObjectError>) -> bool {
        self.follow_document();
        match &outcome {
            Ok(notes) => self.tell(notes),
            Err(error) => self.complain(&error.cause),
        }
        outcome.is_ok()
    }

    pub fn tell(&mut self, notes: &[String]) {
        if !notes.is_empty() {
            self.notice = Some(Notice { text: notes.join(" "), is_error: false, offer: None });
        }
    }

    pub fn complain(&mut self, cause: impl ToString) {
        self.notice = Some(Notice { text: sentence(cause), is_error: true, offer: None });
    }

    pub fn begin_drag(&mut self) {
        (self.before_drag, self.notice) = (Some(self.settings.clone()), None);
        self.refining.replay = None;
    }

    pub fn is_dragging(&self) -> bool {
        self.before_drag.is_some()
    }

    /// Makes the last preview one step of history.
    pub fn end_drag(&mut self) {
        self.before_drag = None;
        self.history.commit();
    }

    pub fn cancel_drag(&mut self) {
        if let Some(settings) = self.before_drag.take() {
            (self.settings, self.notice) = (settings, None);
        }
        self.end_preview();
    }

    pub fn undo(&mut self) {
        self.travel(History::undo);
    }

    pub fn redo(&mut self) {
        self.travel(History::redo);
    }

    /// Objects that come back are selected, so that the user sees what happened.
    fn travel(&mut self, step: fn(&mut History)) {
        let before = self.history.committed().clone();
        step(&mut self.history);
        self.refining.clicked_at = None;
        (self.notice, self.refining.replay) = (None, None);
        self.follow_document();
        let returned =
            self.document().objects().iter().filter(|object| before.get(&object.id).is_none());
        let returned: Vec<Id> = returned.map(|object| object.id.clone()).collect();
        if !returned.is_empty() {
            self.select(returned);
        }
    }

    /// Brings the scene up to date, and drops from the selection what is gone.
    fn follow_document(&mut self) {
        let width = |part: &Part| part.curve.domain()[1] - part.curve.domain()[0];
        let before = self.track(width);
        self.scene.nodes.update(self.history.document());
        let (nodes, mut seen) = (&self.scene.nodes, HashSet::new());
        self.settings.selection.retain(|id| nodes.get(id).is_some() && seen.insert(id.clone()));
        let in_space = self.in_space();
        self.points.retain(|id, indices| {
            let count =
                nodes.get(id).filter(|node| seen.contains(id) && is_free(node)).map_or(0, |node| {
                    if in_space { node.space_grips().len() } else { node.grips.len() }
                });
            indices.retain(|&index| index < count);
            !indices.is_empty()
        });
        // Fitting or scaling can give a curve a domain in which the old t means nothing.
        let is_alike = |(before, now): (f64, f64)| {
            self.is_dragging() || before.max(now) < 3.0 * before.min(now)
        };
        match self.settings.t.filter(|_| before.zip(self.track(width)).is_none_or(is_alike)) {
            Some(t) => self.set_t(t),
            None => self.reset_bead(),
        }
    }
}

//! A user's hands and eyes.

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use glam::{DVec2, dvec2};

use crate::app::App;
use crate::app::tools::interval_labels;
use crate::document::{Document, json};
use crate::engine::curve::Curve;
use crate::scene::{Figure, Role};

/// A cubic of four spans, and a line that crosses it three times.
pub const SHEER: &str = r#"{"format": "loftsman", "version": 1, "objects": [
    {"id": "sheer", "name": "Sheer", "type": "bspline", "degree": 3, "intervals": [0, 0, 1, 1, 1.5, 1, 0, 0],
     "points": [[0, 0], [6, 30], [33, 50], [64, 40], [70, 3], [100, -5], [120, 32]]},
    {"id": "water", "name": "Water", "type": "bezier", "points": [[-5, 17], [125, 17]]}],
    "view": {"selection": ["sheer"], "t": 1.45, "offset_distance": -4, "osculating_circle": false,
             "overlays": ["polygon", "construction", "pieces", "comb", "offset", "intersections"]}}"#;

pub struct Rig {
    pub harness: Harness<'static, Option<App>>,
    pointer: Pos2,
    modifiers: Modifiers,
}

impl Rig {
    pub fn with(make: impl Fn(&egui::Context) -> App + 'static) -> Self {
        // Fonts take effect in the frame after the one that installs them.
        let frame = move |ui: &mut egui::Ui, app: &mut Option<App>| match app {
            Some(app) => app.frame(ui),
            None => *app = Some(make(ui.ctx())),
        };
        let builder = Harness::builder()
            .with_size([1440.0, 900.0])
            .with_step_dt(1.0 / 60.0)
            .with_max_steps(60);
        let mut rig = Self {
            harness: builder.build_ui_state(frame, None),
            pointer: Pos2::ZERO,
            modifiers: Modifiers::NONE,
        };
        rig.harness.run();
        rig
    }

    pub fn showing(text: &str) -> Self {
        let document = json::read(text).unwrap().document;
        Self::with(move |ctx| App::showing(ctx, document.clone()))
    }

    pub fn sheer() -> Self {
        Self::showing(SHEER)
    }

    pub fn empty() -> Self {
        Self::with(|ctx| App::showing(ctx, Document::default()))
    }

    pub fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    pub fn app_mut(&mut self) -> &mut App {
        self.harness.state_mut().as_mut().unwrap()
    }

    pub fn curve(&self, id: &str) -> Curve<DVec2> {
        self.app().document().plane_curve(id).unwrap().clone()
    }

    /// The first curve of any object, live ones too.
    pub fn computed(&self, id: &str) -> Curve<DVec2> {
        self.app().document().curves(id).unwrap()[0].plan().into_owned()
    }

    pub fn point(&self, id: &str, index: usize) -> DVec2 {
        self.curve(id).controls()[index].point()
    }

    pub fn pixel(&self) -> f64 {
        self.app().editor.camera.pixel()
    }

    pub fn at(&self, x: f64, y: f64) -> Pos2 {
        self.app().on_screen(dvec2(x, y))
    }

    pub fn at_point(&self, id: &str, index: usize) -> Pos2 {
        self.app().on_screen(self.point(id, index))
    }

    pub fn on_curve(&self, id: &str, t: f64) -> Pos2 {
        self.app().on_screen(self.curve(id).sample(t).unwrap().point)
    }

    pub fn at_interval(&self, index: usize) -> Pos2 {
        interval_labels(&self.app().editor)
            .into_iter()
            .find(|label| label.index == index)
            .unwrap()
            .rect
            .center()
    }

    /// What the last frame drew in the roles that `picks` picks.
    pub fn drawn(&self, picks: impl Fn(Role) -> bool) -> Vec<Figure> {
        let figures = self.app().sheets.iter().flat_map(|sheet| &sheet.drawing.figures);
        figures.filter(|(role, _)| picks(*role)).map(|(_, figure)| figure.clone()).collect()
    }

    pub fn notice(&self) -> String {
        self.app().editor.notice.as_ref().map(|notice| notice.text.clone()).unwrap_or_default()
    }

    /// Runs exactly one frame.
    pub fn send(&mut self, event: Event) {
        self.harness.input_mut().events.push(event);
        self.harness.step();
    }

    pub fn hold(&mut self, modifiers: Modifiers) {
        self.modifiers = modifiers;
        self.send(Event::ModifiersChanged(modifiers));
    }

    pub fn move_to(&mut self, position: Pos2) {
        self.pointer = position;
        self.send(Event::PointerMoved(position));
    }

    pub fn button(&mut self, button: PointerButton, pressed: bool) {
        self.send(Event::PointerButton {
            pos: self.pointer,
            button,
            pressed,
            modifiers: self.modifiers,
        });
    }

    pub fn press_at(&mut self, position: Pos2) {
        self.move_to(position);
        self.button(PointerButton::Primary, true);
    }

    pub fn release(&mut self) {
        self.button(PointerButton::Primary, false);
    }

    pub fn drag(&mut self, from: Pos2, by: Vec2) {
        self.press_at(from);
        self.move_to(from + 0.5 * by);
        self.move_to(from + by);
        self.release();
    }

    pub fn click(&mut self, position: Pos2) {
        self.press_at(position);
        self.release();
    }

    pub fn click_at(&mut self, x: f64, y: f64) {
        self.click(self.at(x, y));
    }

    pub fn drag_between(&mut self, from: [f64; 2], to: [f64; 2]) {
        let [from, to] = [from, to].map(|[x, y]| self.at(x, y));
        self.drag(from, to - from);
    }

    /// Runs frames for as long as a worker shows its progress.
    pub fn finish_work(&mut self) {
        self.harness.run_steps(2);
        while self.harness.query_by_label("Working").is_some() {
            self.harness.step();
        }
        self.harness.run_steps(2);
    }

    pub fn double_click(&mut self, position: Pos2) {
        // Long enough after any earlier click not to make a third.
        self.harness.run_steps(40);
        self.click(position);
        self.click(position);
        self.harness.run_steps(2);
    }

    pub fn key(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.harness.run_steps(3);
    }

    pub fn tap(&mut self, key: Key) {
        self.key(Modifiers::NONE, key);
    }

    pub fn undo(&mut self) {
        self.key(Modifiers::COMMAND, Key::Z);
    }

    pub fn enter(&mut self, text: &str) {
        self.send(Event::Text(text.into()));
        self.tap(Key::Enter);
    }

    /// Clicks the widget with this accessible name. Of several, the one drawn last.
    pub fn choose(&mut self, name: &str) {
        let centre = self.harness.get_all_by_label(name).last().unwrap().rect().center();
        self.click(centre);
        self.harness.run_steps(3);
    }

    pub fn fill(&mut self, name: &str, text: &str) {
        self.choose(name);
        self.enter(text);
    }

    pub fn command(&mut self, words: &str) {
        self.key(Modifiers::COMMAND, Key::K);
        self.enter(words);
    }
}

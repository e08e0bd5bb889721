//! The application, without a display.

use std::time::Duration;

use cpu_time::ProcessTime;
use egui::{Context, Event, Modifiers, PointerButton, Pos2, RawInput, Rect, vec2};
use loftsman::Document;
use loftsman::internal::App;
use tempfile::NamedTempFile;

pub struct Window {
    ctx: Context,
    pub app: App,
}

impl Window {
    /// Reads the file, and shows its first frame.
    pub fn open(file: &NamedTempFile) -> Self {
        let ctx = Context::default();
        let app = App::showing(&ctx, Document::open(file.path()).expect("a valid document"));
        let mut window = Self { ctx, app };
        window.frame([]);
        window
    }

    /// The CPU time, on all threads, of input, engine, layout, and tessellation for the GPU.
    pub fn frame(&mut self, events: impl Into<Vec<Event>>) -> Duration {
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(1440.0, 900.0)));
        let input = RawInput { screen_rect, events: events.into(), ..Default::default() };
        let started = ProcessTime::now();
        let mut output = self.ctx.run_ui(input, |ui| self.app.frame(ui));
        let shapes = std::mem::take(&mut output.shapes);
        std::hint::black_box(self.ctx.tessellate(shapes, output.pixels_per_point));
        output.drop_without_applying_deltas();
        started.elapsed()
    }

    pub fn move_to(&mut self, pos: Pos2) -> Duration {
        self.frame([Event::PointerMoved(pos)])
    }

    pub fn button(&mut self, button: PointerButton, pos: Pos2, pressed: bool) -> Duration {
        self.frame([Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE }])
    }

    pub fn press(&mut self, pos: Pos2, pressed: bool) -> Duration {
        self.button(PointerButton::Primary, pos, pressed)
    }

    pub fn zoom(&mut self, pos: Pos2, factor: f32) -> Duration {
        self.frame([Event::PointerMoved(pos), Event::Zoom(factor)])
    }
}

//! Opening the native window.

use std::path::PathBuf;

use super::App;
use super::files::Leaving;
use super::preferences::Preferences;
use crate::lessons::{Lecture, Opening};

pub fn open_editor(file: Option<PathBuf>) -> Result<(), String> {
    match file {
        Some(path) if Lecture::is_at(&path) => {
            let lecture = Lecture::open(&path).map_err(|error| error.to_string())?;
            open_lessons(Opening::Lecture(lecture, path))
        }
        _ => open_window(|app| app.start_with(file)),
    }
}

pub fn open_lessons(opening: Opening) -> Result<(), String> {
    open_window(|app| {
        app.leave(Leaving::Example(0));
        app.start_lessons(opening);
    })
}

fn open_window(start: impl FnOnce(&mut App)) -> Result<(), String> {
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon/loftsman.png"));
    let viewport = egui::ViewportBuilder::default()
        .with_icon(icon.unwrap_or_default())
        .with_title("Loftsman")
        .with_app_id("loftsman")
        .with_inner_size([1440.0, 900.0])
        .with_min_inner_size([760.0, 480.0]);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create = |creation: &eframe::CreationContext<'_>| {
        creation.wgpu_render_state.iter().for_each(super::gpu::install);
        let mut app = App::new(&creation.egui_ctx, Preferences::load());
        app.files.has_native_dialogs = true;
        start(&mut app);
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    eframe::run_native("Loftsman", options, Box::new(create)).map_err(explained)
}

fn explained(error: eframe::Error) -> String {
    let drivers = match cfg!(target_os = "linux") {
        true => "a Vulkan or OpenGL driver (on Debian, mesa-vulkan-drivers works without a GPU)",
        false => "the driver for your graphics card",
    };
    match error {
        eframe::Error::Wgpu(cause) => {
            format!("no graphics adapter could be used; install {drivers}\n{cause}")
        }
        eframe::Error::WinitEventLoop(cause) => format!(
            "there is no desktop to open a window on; `loftsman --help` lists what works without\n{}",
            // The start of the message is a place in the library's source.
            cause.to_string().rsplit(": ").next().unwrap_or_default()
        ),
        _ => format!("the window could not be opened: {error}"),
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.frame(ui);
    }
}

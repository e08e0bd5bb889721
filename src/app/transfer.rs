//! Reading and exporting files on a worker, and what becomes of the result.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::{DVec2, dvec2};
use image::DynamicImage;

use super::App;
use super::canvas::decode;
use super::commands::{Command, Workspace};
use super::dialogs::Dialog;
use super::editor::Notice;
use super::files::file_name;
use super::panels::Pivot;
use super::task::Task;
use super::tools::ToolKind;
use crate::document::{
    Document, Edit, FileError, Fingerprint, Image, Object, Shape, read_file, write_safely,
};
use crate::exchange::{self, ExportOptions, Exported, ImportOptions, Imported, table};

pub const DRAWINGS: &[&str] =
    &["json", "svg", "dxf", "csv", "dat", "txt", "tsv", "xyz", "bpt", "step", "stp", "iges", "igs"];
pub const PICTURES: &[&str] = &["png", "jpg", "jpeg"];

/// What is left to do in the window when a worker has finished.
pub type Finish = Box<dyn FnOnce(&mut App) + Send>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arrival {
    /// In place of the open document.
    Open,
    /// Into it.
    Import,
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

/// A plane table's points stay the handles of its curves, so that Fit can go back to them.
fn read(path: &Path, options: &ImportOptions) -> Result<(Imported, Fingerprint), FileError> {
    let bytes = read_file(path)?;
    let imported = match exchange::is_table(path) {
        true => table::import_live(&bytes).map_err(|cause| FileError::new(path, cause)),
        false => exchange::read(&bytes, path, options),
    };
    Ok((imported?, Fingerprint::of(&bytes)))
}

impl App {
    fn work<T: Send + 'static>(
        &mut self,
        (doing, failure): (String, String),
        work: impl FnOnce() -> Result<T, FileError> + Send + 'static,
        then: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        let mut task = Task::start(move |_| -> Finish {
            match work() {
                Ok(result) => Box::new(move |app| then(app, result)),
                Err(error) => Box::new(move |app| {
                    app.dialog = Some(Dialog::Failure(failure, error.to_string()))
                }),
            }
        });
        match task.wait() {
            Some(finish) => finish(self),
            None => self.dialog = Some(Dialog::Busy(doing, task)),
        }
    }

    pub(super) fn bring_in(&mut self, path: PathBuf, arrival: Arrival, options: ImportOptions) {
        self.show_lessons(false);
        let path = std::path::absolute(&path).unwrap_or(path);
        let name = file_name(&path);
        let words = (format!("Reading {name}"), format!("{name} could not be opened"));
        if has_extension(&path, PICTURES) {
            let decoded = move || {
                let file = read_file(&path)?;
                let picture = decode(&file).map_err(|cause| FileError::new(&path, cause))?;
                Ok((file.into(), picture))
            };
            return self.work(words, decoded, move |app, (file, picture)| {
                app.place_image(name, file, picture, arrival)
            });
        }
        let source = path.clone();
        self.work(
            words,
            move || read(&source, &options),
            move |app, (imported, fingerprint)| {
                if arrival == Arrival::Open {
                    app.files.fingerprints.insert(path.clone(), fingerprint);
                }
                app.receive(imported, path, arrival)
            },
        );
    }

    fn receive(&mut self, imported: Imported, path: PathBuf, arrival: Arrival) {
        let Imported { document, mut notes, is_size_assumed } = imported;
        if has_extension(&path, &["dat"]) {
            self.placing.pivot = Pivot::Origin;
            notes.push("To give an airfoil its chord, type the width under Place.".into());
        }
        if arrival == Arrival::Open {
            self.preferences.remember(&path);
        }
        match arrival {
            Arrival::Import => {
                self.choose_tool(ToolKind::Select);
                _ = self
                    .editor
                    .merge("Import", &document, DVec2::ZERO)
                    .map_err(|error| self.editor.complain(error))
            }
            Arrival::Open if exchange::is_document(&path) => {
                self.show_document(document, Some(path.clone()), &file_name(&path))
            }
            Arrival::Open => {
                self.show_unsaved(document, &path.file_stem().unwrap_or_default().to_string_lossy())
            }
        }
        if self.editor.free_selection().iter().any(|node| node.surface.is_some())
            && arrival == Arrival::Import
        {
            self.choose_workspace(Workspace::Surfaces);
            self.editor.needs_fit = true;
        }
        self.editor.tell(&notes);
        if let Some(Notice { offer, .. }) = self.editor.notice.as_mut().filter(|_| is_size_assumed)
        {
            (*offer, self.files.assumed) = (Some(Command::SeventyTwo), Some((path, arrival)));
        }
    }

    /// Reads the last SVG again, at 72 pixels to the inch.
    pub(super) fn reread_at_72(&mut self) {
        let Some((path, arrival)) = self.files.assumed.take() else { return };
        if arrival == Arrival::Import {
            self.editor.undo();
        }
        self.bring_in(path, arrival, ImportOptions { pixels_per_inch: 72.0 });
    }

    /// It fills most of the view, and is locked so that clicks reach the curves drawn over it.
    fn place_image(
        &mut self,
        name: String,
        file: Arc<[u8]>,
        picture: DynamicImage,
        arrival: Arrival,
    ) {
        let pixels = dvec2(picture.width().into(), picture.height().into());
        self.canvas.images.remember(&file, picture);
        if arrival == Arrival::Open {
            self.show_unsaved(Document::default(), "Untitled");
        }
        let view = self.editor.camera.visible();
        let size = pixels * 0.8 * (view.extent() / pixels).min_element();
        let sides = [size * DVec2::X, size * DVec2::Y];
        let image = Image {
            file,
            corner: view.centre() - 0.5 * size,
            sides,
            opacity: Image::USUAL_OPACITY,
        };
        let object = Object {
            name: Some(name),
            locked: true,
            ..self.editor.new_object("Image", Shape::Image(image))
        };
        self.editor.apply("Place image", &Edit::Add(vec![object]));
        self.editor.select(Vec::new());
        let text = "To set the image's scale, measure between two of its points and type their true distance.".into();
        self.editor.notice =
            Some(Notice { text, is_error: false, offer: Some(Command::Tool(ToolKind::Measure)) });
    }

    /// The file is written only after the worker has finished, so cancelling leaves nothing behind.
    pub(super) fn export(&mut self, document: Document, path: PathBuf, options: ExportOptions) {
        let (name, target) = (file_name(&path), path.clone());
        let failure = format!("{name} could not be written");
        let words = (format!("Writing {name}"), failure.clone());
        self.work(
            words,
            move || exchange::write(&document, &target, &options),
            move |app, Exported { bytes, mut notes }| {
                notes.insert(0, format!("Exported {name}."));
                match write_safely(&path, &bytes) {
                    Ok(()) => app.editor.tell(&notes),
                    Err(error) => app.dialog = Some(Dialog::Failure(failure, error.to_string())),
                }
            },
        );
    }
}

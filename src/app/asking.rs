//! Asking for a path: through the desktop's dialog, or where there is none through our own.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

use super::App;
use super::dialogs::{Dialog, ExportChoices, PathDialog};
use super::files::{Leaving, file_name};
use super::transfer::{DRAWINGS, PICTURES, has_extension};
use crate::lessons::page::FORMATS;

/// Nobody cancels a dialog this quickly.
const TOO_QUICK: Duration = Duration::from_millis(400);

/// The desktop's dialog, while it is open.
pub struct NativeDialog {
    purpose: Purpose,
    /// The path, and how long the answer took.
    answer: Receiver<(Option<PathBuf>, Duration)>,
    took_focus: bool,
}

impl NativeDialog {
    /// On Linux with no desktop portal, the dialog answers exactly as if it were cancelled. It is
    /// given away by answering at once, or by never taking the focus.
    fn was_shown(&self, taken: Duration) -> bool {
        taken > TOO_QUICK && (self.took_focus || cfg!(any(windows, target_os = "macos")))
    }
}

/// Why a path is being asked for.
#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    Open,
    Import,
    Image,
    Export(ExportChoices),
    Save {
        then: Option<Leaving>,
    },
    /// A lesson's figure, with the format's extension.
    Figure(&'static str),
    /// A picture of the T-mesh's pane.
    TMesh,
    Lecture {
        then: Option<Leaving>,
    },
}

impl Purpose {
    /// The dialog's title, and its button.
    pub fn words(&self) -> (&'static str, &'static str) {
        match self {
            Self::Open => ("Open a drawing or a lecture", "Open"),
            Self::Figure(_) | Self::TMesh => ("Export the figure", "Export"),
            Self::Lecture { .. } => ("Save the lecture", "Save"),
            Self::Import => ("Import a drawing", "Import"),
            Self::Image => ("Place a reference image", "Place"),
            Self::Export(_) => ("Export to a file", "Export"),
            Self::Save { .. } => ("Save the document", "Save"),
        }
    }

    pub fn extensions(&self) -> &[&'static str] {
        match self {
            Self::Open | Self::Import => DRAWINGS,
            Self::Image => PICTURES,
            Self::TMesh => &["png", "svg", "pdf"],
            Self::Export(choices) => std::slice::from_ref(&choices.extension),
            Self::Figure(extension) => std::slice::from_ref(extension),
            Self::Save { .. } | Self::Lecture { .. } => &["json"],
        }
    }

    pub fn writes(&self) -> bool {
        !matches!(self, Self::Open | Self::Import | Self::Image)
    }

    /// A path to write to gets its extension, unless it names a format that will do.
    pub fn completed(&self, mut path: PathBuf) -> PathBuf {
        let is_complete = match self {
            Self::Export(_) => ExportChoices::format_of(&path).is_some(),
            Self::Figure(_) => has_extension(&path, &FORMATS),
            _ => !self.writes() || has_extension(&path, self.extensions()),
        };
        if !is_complete {
            path.as_mut_os_string().push(format!(".{}", self.extensions()[0]));
        }
        path
    }
}

impl App {
    pub(super) fn ask_for_path(&mut self, purpose: Purpose) {
        let known = self
            .files
            .path
            .as_ref()
            .or(self.preferences.recent.first())
            .and_then(|path| path.parent());
        let folder = known
            .filter(|folder| folder.is_dir())
            .map(Path::to_owned)
            .or_else(|| std::env::current_dir().ok())
            .unwrap_or_default();
        let name = self.lessons.file_name(&purpose).unwrap_or(self.files.name.clone());
        let name = format!("{}.{}", name.trim_end_matches(".json"), purpose.extensions()[0]);
        if !self.files.has_native_dialogs {
            self.dialog = Some(Dialog::Path(PathDialog::new(purpose, &folder, &name)));
            return;
        }
        if self.files.native_dialog.is_some() {
            return;
        }
        let title = purpose.words().0;
        let dialog = rfd::AsyncFileDialog::new().set_title(title).set_directory(folder);
        let dialog = dialog.add_filter(purpose.extensions().join(", "), purpose.extensions());
        let answer: std::pin::Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> =
            match purpose.writes() {
                true => Box::pin(dialog.set_file_name(name).save_file()),
                false => Box::pin(dialog.add_filter("All files", &["*"]).pick_file()),
            };
        let ((sender, receiver), ctx) = (channel(), self.ctx.clone());
        self.files.native_dialog =
            Some(NativeDialog { purpose, answer: receiver, took_focus: false });
        std::thread::spawn(move || {
            let asked = Instant::now();
            drop(sender.send((pollster::block_on(answer).map(PathBuf::from), asked.elapsed())));
            ctx.request_repaint();
        });
    }

    pub(super) fn watch_native_dialog(&mut self) {
        if let Some(mut dialog) = self.files.native_dialog.take() {
            dialog.took_focus |= !self.ctx.input(|input| input.focused);
            let purpose = dialog.purpose.clone();
            match dialog.answer.try_recv() {
                Err(TryRecvError::Empty) => self.files.native_dialog = Some(dialog),
                Ok((Some(path), _)) => match purpose.completed(path.clone()) {
                    // The dialog asked about replacing the name as typed, not this one.
                    other if other != path && other.exists() => {
                        self.dialog = Some(Dialog::Path(PathDialog::new(
                            purpose,
                            other.parent().unwrap_or(&other),
                            &file_name(&other),
                        )));
                    }
                    path => self.path_chosen(purpose, path),
                },
                Ok((None, taken)) if dialog.was_shown(taken) => {}
                Ok((None, _)) | Err(TryRecvError::Disconnected) => {
                    self.files.has_native_dialogs = false;
                    self.ask_for_path(purpose);
                }
            }
        }
    }
}

//! New, Open, Save and Quit, none of which may lose work.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

use egui::ViewportCommand;

use super::App;
use super::dialogs::{Dialog, PathDialog};
use super::editor::Editor;
use super::examples::EXAMPLES;
use super::tools::ToolKind;
use crate::document::{Document, FileError, Opened};

/// With no desktop portal, the native dialog answers at once, exactly as if it were cancelled.
/// Nobody cancels this quickly.
const TOO_QUICK: Duration = Duration::from_millis(400);

#[derive(Default)]
pub struct Files {
    pub path: Option<PathBuf>,
    /// The file's name, or a title for a document that has no file.
    pub name: String,
    pub has_native_dialogs: bool,
    /// The document as it was last opened or saved.
    saved: Document,
    native_dialog: Option<(Purpose, Instant, Receiver<Option<PathBuf>>)>,
    may_close: bool,
}

/// Something that would replace the open document.
#[derive(Clone, Debug, PartialEq)]
pub enum Leaving {
    New,
    Open(PathBuf),
    Example(usize),
    Quit,
}

/// Why a path is being asked for.
#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    Open,
    Save { then: Option<Leaving> },
}

impl App {
    /// The given file; or else the last one; or, at the first start, an example.
    pub(super) fn start_with(&mut self, file: Option<PathBuf>) {
        self.leave(Leaving::Example(0));
        if let Some(path) =
            file.or_else(|| self.preferences.recent.first().filter(|path| path.exists()).cloned())
        {
            self.leave(Leaving::New);
            self.leave(Leaving::Open(path));
        }
        self.preferences.store();
    }

    pub(super) fn has_changes(&self) -> bool {
        *self.editor.history().committed() != self.files.saved
    }

    pub(super) fn show_document(&mut self, document: Document, path: Option<PathBuf>, name: &str) {
        (self.files.saved, self.files.path, self.files.name) =
            (document.clone(), path, name.to_owned());
        self.editor = Editor::new(document);
        self.choose_tool(ToolKind::Select);
    }

    /// Asks first, if there are changes.
    pub(super) fn ask_to_leave(&mut self, leaving: Leaving) {
        if self.has_changes() {
            self.dialog = Some(Dialog::Unsaved(leaving))
        } else {
            self.leave(leaving)
        }
    }

    pub(super) fn leave(&mut self, leaving: Leaving) {
        match leaving {
            Leaving::New => self.show_document(Document::default(), None, "Untitled"),
            Leaving::Example(index) => {
                self.show_opened(EXAMPLES[index].open(), None, EXAMPLES[index].title)
            }
            Leaving::Open(path) => {
                let path = std::path::absolute(&path).unwrap_or(path);
                self.show_opened(
                    crate::document::read_file(&path)
                        .and_then(|bytes| Opened::from_bytes(&bytes, &path)),
                    Some(&path),
                    &file_name(&path),
                );
            }
            Leaving::Quit => {
                self.files.may_close = true;
                self.ctx.send_viewport_cmd(ViewportCommand::Close);
            }
        }
    }

    fn show_opened(&mut self, opened: Result<Opened, FileError>, path: Option<&Path>, name: &str) {
        match opened {
            Ok(Opened { document, notes }) => {
                self.show_document(document, path.map(Path::to_owned), name);
                self.editor.tell(&notes);
                path.inspect(|path| self.preferences.remember(path));
            }
            Err(error) => {
                self.dialog =
                    Some(Dialog::Failure(format!("{name} could not be opened"), error.to_string()))
            }
        }
    }

    pub(super) fn save(&mut self, then: Option<Leaving>) {
        match self.files.path.clone() {
            Some(path) => self.path_chosen(Purpose::Save { then }, path),
            None => self.ask_for_path(Purpose::Save { then }),
        }
    }

    pub(super) fn path_chosen(&mut self, purpose: Purpose, path: PathBuf) {
        let Purpose::Save { then } = purpose else { return self.ask_to_leave(Leaving::Open(path)) };
        let (document, name) = (self.editor.history().committed().clone(), file_name(&path));
        if let Err(error) = self.editor.settings.written_into(&document).save(&path) {
            self.dialog =
                Some(Dialog::Failure(format!("{name} could not be saved"), error.to_string()));
            return;
        }
        self.preferences.remember(&path);
        (self.files.saved, self.files.path, self.files.name) = (document, Some(path), name);
        if let Some(leaving) = then {
            self.leave(leaving);
        }
    }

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
        let name = if self.files.path.is_some() {
            self.files.name.clone()
        } else {
            format!("{}.json", self.files.name)
        };
        if !self.files.has_native_dialogs {
            self.dialog = Some(Dialog::Path(PathDialog::new(purpose, &folder, &name)));
            return;
        }
        if self.files.native_dialog.is_some() {
            return;
        }
        let dialog = rfd::AsyncFileDialog::new()
            .set_directory(folder)
            .add_filter("Loftsman documents", &["json"]);
        let answer: std::pin::Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> =
            match purpose {
                Purpose::Open => Box::pin(dialog.add_filter("All files", &["*"]).pick_file()),
                Purpose::Save { .. } => Box::pin(dialog.set_file_name(name).save_file()),
            };
        let ((sender, receiver), ctx) = (channel(), self.ctx.clone());
        self.files.native_dialog = Some((purpose, Instant::now(), receiver));
        std::thread::spawn(move || {
            drop(sender.send(pollster::block_on(answer).map(PathBuf::from)));
            ctx.request_repaint();
        });
    }

    /// Looks for an answer from the native dialog, a dropped file, and a request to close.
    pub(super) fn watch_files(&mut self) {
        if let Some((purpose, asked, receiver)) = self.files.native_dialog.take() {
            match receiver.try_recv() {
                Err(TryRecvError::Empty) => {
                    self.files.native_dialog = Some((purpose, asked, receiver))
                }
                Ok(Some(path)) => self.path_chosen(purpose, path),
                Ok(None) if asked.elapsed() > TOO_QUICK => {}
                Ok(None) | Err(TryRecvError::Disconnected) => {
                    self.files.has_native_dialogs = false;
                    self.ask_for_path(purpose);
                }
            }
        }
        let dropped: Vec<PathBuf> = self.ctx.input(|input| {
            input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect()
        });
        match dropped.as_slice() {
            [] => {}
            [path] => self.ask_to_leave(Leaving::Open(path.clone())),
            _ => self.editor.complain("drop one document at a time"),
        }
        if self.ctx.input(|input| input.viewport().close_requested())
            && !self.files.may_close
            && self.has_changes()
        {
            self.ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.dialog = Some(Dialog::Unsaved(Leaving::Quit));
        }
    }
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

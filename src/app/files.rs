//! New, Open, Save and Quit, none of which may lose work.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use egui::ViewportCommand;

use super::App;
use super::asking::{NativeDialog, Purpose};
use super::dialogs::{Dialog, ExportChoices};
use super::editor::Editor;
use super::examples::{EXAMPLES, Example};
use super::recovery::Recovery;
use super::tools::ToolKind;
use super::transfer::Arrival;
use crate::document::{Document, Fingerprint};
use crate::exchange::{self, ImportOptions};
use crate::lessons::Lecture;
use crate::scene::Overlay;

#[derive(Default)]
pub struct Files {
    pub path: Option<PathBuf>,
    /// The file's name, or a title for a document that has no file.
    pub name: String,
    pub has_native_dialogs: bool,
    pub export: ExportChoices,
    /// The last SVG whose size was a guess, and how it was brought in.
    pub assumed: Option<(PathBuf, Arrival)>,
    /// What each file held when it was last read or written here.
    pub fingerprints: HashMap<PathBuf, Fingerprint>,
    /// The document as it was last opened or saved. A recovered one has yet to be either.
    saved: Option<Document>,
    pub native_dialog: Option<NativeDialog>,
    may_close: bool,
}

/// Something that would replace the open document, or the open lecture.
#[derive(Clone, Debug, PartialEq)]
pub enum Leaving {
    New,
    Open(PathBuf),
    Example(usize),
    /// The work that a crash left at this path.
    Recover(PathBuf),
    Quit,
}

impl App {
    /// The given file; or else the last one; or, at the first start, an example.
    pub(super) fn start_with(&mut self, file: Option<PathBuf>) {
        self.leave(Leaving::Example(0));
        if let Some(path) =
            file.or_else(|| self.preferences.recent.first().filter(|path| path.exists()).cloned())
        {
            if !Lecture::is_at(&path) {
                self.leave(Leaving::New);
            }
            self.ask_to_leave(Leaving::Open(path));
        }
        self.preferences.store();
    }

    pub(super) fn has_changes(&self) -> bool {
        Some(self.editor.history().committed()) != self.files.saved.as_ref()
    }

    pub(super) fn show_document(&mut self, document: Document, path: Option<PathBuf>, name: &str) {
        (self.files.saved, self.files.path, self.files.name) =
            (Some(document.clone()), path, name.to_owned());
        self.editor = Editor::new(document);
        self.show_lessons(false);
        self.canvas.forget_fit();
        self.viewport.forget_fit();
        self.choose_tool(ToolKind::Select);
    }

    pub(super) fn show_recovered(&mut self, document: Document, path: Option<PathBuf>, name: &str) {
        self.show_document(document, path, name);
        self.files.saved = None;
    }

    fn show_example(&mut self, document: Document, example: &Example) {
        self.show_document(document, None, example.title);
        example.first_step.inspect(|step| step(&mut self.editor));
        self.files.saved = Some(self.document().clone());
        if self.editor.in_space() && self.editor.notice.is_none() {
            self.editor.tell(&[example.about.into()]);
        }
    }

    /// A new or foreign drawing, with a designer's overlays and not an instructor's. It has no
    /// path, so saving cannot write over a client's file.
    pub(super) fn show_unsaved(&mut self, document: Document, name: &str) {
        let is_one_line = matches!(document.objects(), [only] if only.style.fill.is_none());
        self.show_document(document, None, name);
        self.editor.show(Overlay::Construction, false);
        self.editor.settings.osculating_circle = false;
        if !is_one_line {
            self.editor.select(Vec::new());
        }
    }

    /// Asks first, if there are changes.
    pub(super) fn ask_to_leave(&mut self, leaving: Leaving) {
        if matches!(&leaving, Leaving::Open(path) if Lecture::is_at(path)) {
            self.ask_to_leave_lecture(leaving)
        } else if self.has_changes() {
            self.dialog = Some(Dialog::Unsaved(leaving))
        } else {
            self.leave(leaving)
        }
    }

    pub(super) fn leave(&mut self, leaving: Leaving) {
        match leaving {
            Leaving::New => {
                let workspace = super::commands::Workspace::editing(self.editor.in_space());
                self.show_unsaved(Document::default(), "Untitled");
                self.choose_workspace(workspace);
            }
            Leaving::Example(index) => match EXAMPLES[index].open() {
                Ok(opened) => self.show_example(opened.document, &EXAMPLES[index]),
                Err(error) => self.editor.complain(error),
            },
            Leaving::Open(path) => self.bring_in(path, Arrival::Open, ImportOptions::default()),
            Leaving::Recover(work) => self.recover(&work),
            Leaving::Quit if self.lessons.has_changes() => self.ask_to_leave_lecture(leaving),
            Leaving::Quit => {
                self.files.may_close = true;
                self.recovery.take().into_iter().for_each(Recovery::finish);
                self.ctx.send_viewport_cmd(ViewportCommand::Close);
            }
        }
    }

    pub(super) fn save(&mut self, then: Option<Leaving>) {
        self.save_again(Purpose::Save { then }, self.files.path.clone());
    }

    /// Writes to the file that the work came from, unless another program has changed that.
    pub(super) fn save_again(&mut self, purpose: Purpose, path: Option<PathBuf>) {
        let Some(path) = path else { return self.ask_for_path(purpose) };
        match Fingerprint::of_file(&path) {
            Some(now) if self.files.fingerprints.get(&path) != Some(&now) => {
                self.dialog = Some(Dialog::Changed(purpose, path))
            }
            _ => self.path_chosen(purpose, path),
        }
    }

    pub(super) fn note_contents(&mut self, path: &Path) {
        self.files
            .fingerprints
            .extend(Fingerprint::of_file(path).map(|now| (path.to_owned(), now)));
    }

    pub(super) fn path_chosen(&mut self, purpose: Purpose, path: PathBuf) {
        let then = match purpose {
            Purpose::Open => return self.ask_to_leave(Leaving::Open(path)),
            Purpose::Import | Purpose::Image => {
                return self.bring_in(path, Arrival::Import, ImportOptions::default());
            }
            Purpose::Export(choices) => return self.export_as(choices, path),
            Purpose::Figure(_) => return self.export_figure(&path),
            Purpose::TMesh => return self.export_tmesh(&path),
            Purpose::Lecture { then } => return self.save_lecture_as(path, then),
            Purpose::Save { then } => then,
        };
        let (document, name) = (self.editor.history().committed().clone(), file_name(&path));
        if let Err(error) = self.editor.settings.written_into(&document).save(&path) {
            self.dialog =
                Some(Dialog::Failure(format!("{name} could not be saved"), error.to_string()));
            return;
        }
        self.preferences.remember(&path);
        self.note_contents(&path);
        (self.files.saved, self.files.path, self.files.name) = (Some(document), Some(path), name);
        if let Some(leaving) = then {
            self.leave(leaving);
        }
    }

    /// Looks for an answer from the native dialog, a dropped file, and a request to close.
    pub(super) fn watch_files(&mut self) {
        self.watch_native_dialog();
        let dropped: Vec<PathBuf> = self.ctx.input(|input| {
            input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect()
        });
        match dropped.as_slice() {
            [] => {}
            // Work in progress takes a foreign file in. An untouched example makes way for it.
            [path]
                if !exchange::is_document(path)
                    && (self.has_changes() || self.files.path.is_some()) =>
            {
                self.path_chosen(Purpose::Import, path.clone());
            }
            [path] => self.ask_to_leave(Leaving::Open(path.clone())),
            _ => self.editor.complain("drop one file at a time"),
        }
        if self.ctx.input(|input| input.viewport().close_requested())
            && !self.files.may_close
            && (self.has_changes() || self.lessons.has_changes())
        {
            self.ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.ask_to_leave(Leaving::Quit);
        }
    }
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

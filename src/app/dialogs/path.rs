//! Choosing a file inside the window, where the desktop has no dialog of its own.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use egui::{Align2, Frame, Margin, ScrollArea, Sense, TextEdit, Ui, vec2};

use super::{buttons, heading};
use crate::app::App;
use crate::app::asking::Purpose;
use crate::app::files::file_name;
use crate::app::theme::{self, RADIUS, ROW_HEIGHT, Theme};
use crate::app::transfer::has_extension;
use crate::app::widgets::{Icon, focus_and_select};

pub struct PathDialog {
    purpose: Purpose,
    folder: PathBuf,
    /// A name in the folder, or a whole path.
    typed: String,
    /// The folder's subfolders and documents.
    entries: Vec<(bool, String)>,
    problem: Option<String>,
    /// The existing file that one more press of the button would replace.
    replacing: Option<PathBuf>,
    wants_focus: bool,
}

impl PathDialog {
    pub fn new(purpose: Purpose, folder: &Path, name: &str) -> Self {
        let typed = if purpose.writes() { name.to_owned() } else { String::new() };
        let mut dialog = Self {
            purpose,
            folder: PathBuf::new(),
            typed,
            entries: Vec::new(),
            problem: None,
            replacing: None,
            wants_focus: true,
        };
        dialog.enter(folder);
        dialog
    }

    fn enter(&mut self, folder: &Path) {
        (self.problem, self.replacing, self.wants_focus) = (None, None, true);
        let listing = match std::fs::read_dir(folder) {
            Ok(listing) => listing,
            Err(error) => {
                return self.problem = Some(format!("{}: {}", folder.display(), error.kind()));
            }
        };
        let entries =
            listing.flatten().map(|entry| (entry.path().is_dir(), file_name(&entry.path())));
        let is_wanted = |(is_folder, name): &(bool, String)| {
            !name.starts_with('.')
                && (*is_folder || has_extension(Path::new(name), self.purpose.extensions()))
        };
        self.entries = entries.filter(is_wanted).collect();
        self.entries.sort_by_key(|(is_folder, name)| (!is_folder, name.to_lowercase()));
        self.folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        if self.folder.parent().is_some() {
            self.entries.insert(0, (true, "..".into()));
        }
    }

    /// Returns whether it is done.
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) -> bool {
        let (title, verb) = self.purpose.words();
        heading(ui, title, 520.0);
        ui.add(
            egui::Label::new(egui::RichText::new(self.folder.display().to_string()).weak())
                .truncate(),
        );
        let is_double_click = self.list(ui);

        let id = ui.scope_id().with("path");
        let field = TextEdit::singleline(&mut self.typed)
            .id(id)
            .hint_text("A name, or a whole path")
            .desired_width(f32::INFINITY);
        if ui.add(field.margin(Margin::symmetric(8, 6))).accessible_name("Path").changed() {
            (self.problem, self.replacing) = (None, None);
        }
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
            focus_and_select(ui.ctx(), id, &self.typed);
        }
        self.problem.as_ref().map(|problem| ui.colored_label(Theme::of(ui.ctx()).error, problem));

        match buttons(ui, &[if self.replacing.is_some() { "Replace" } else { verb }, "Cancel"]) {
            Some("Cancel") => true,
            None if !is_double_click => false,
            _ => self.accept().map(|path| app.path_chosen(self.purpose.clone(), path)).is_some(),
        }
    }

    /// Returns whether a file was double-clicked.
    fn list(&mut self, ui: &mut Ui) -> bool {
        let (theme, mut clicked) = (Theme::of(ui.ctx()), None);
        let height = (ui.ctx().content_rect().height() - 280.0).clamp(80.0, 280.0);
        Frame::new().stroke(theme.outline()).corner_radius(RADIUS).inner_margin(4).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let area = ScrollArea::vertical()
                .id_salt(&self.folder)
                .auto_shrink(false)
                .max_height(height)
                .min_scrolled_height(height);
            area.show_rows(ui, ROW_HEIGHT, self.entries.len(), |ui, rows| {
                for (is_folder, name) in &self.entries[rows] {
                    let (rect, response) = ui.allocate_exact_size(
                        vec2(ui.available_width(), ROW_HEIGHT),
                        Sense::click(),
                    );
                    response.widget_info(|| {
                        egui::WidgetInfo::labeled(egui::Role::ListBoxOption, true, name)
                    });
                    if *name == self.typed || response.hovered() {
                        ui.painter().rect_filled(
                            rect,
                            RADIUS,
                            if *name == self.typed { theme.selected } else { theme.hover },
                        );
                    }
                    let icon = if *is_folder { Icon::Folder } else { Icon::File };
                    icon.paint(
                        ui.painter(),
                        rect.left_center() + vec2(14.0, 0.0),
                        15.0,
                        theme.weak_text,
                    );
                    ui.painter().text(
                        rect.left_center() + vec2(30.0, 0.0),
                        Align2::LEFT_CENTER,
                        name,
                        theme::body(),
                        theme.text,
                    );
                    if response.clicked() {
                        clicked = Some((*is_folder, name.clone(), response.double_clicked()));
                    }
                }
            });
        });
        match clicked {
            Some((true, name, _)) => self.enter(&self.folder.join(name)),
            Some((false, name, twice)) => {
                // The first click of the two may have been on the folder that holds this file.
                let is_same = std::mem::replace(&mut self.typed, name) == self.typed;
                (self.problem, self.replacing, self.wants_focus) = (None, None, true);
                return twice && is_same;
            }
            None => {}
        }
        false
    }

    /// The chosen file; or `None`, if the dialog has more to say.
    fn accept(&mut self) -> Option<PathBuf> {
        self.wants_focus = true;
        let typed = self.typed.trim().trim_matches('"');
        let in_home = typed
            .strip_prefix('~')
            .filter(|rest| rest.is_empty() || rest.starts_with(['/', MAIN_SEPARATOR]));
        let path = match in_home.zip(dirs::home_dir()) {
            Some((rest, home)) => home.join(rest.trim_start_matches(['/', MAIN_SEPARATOR])),
            None => self.folder.join(typed),
        };
        if path.is_dir() {
            self.typed.clear();
            self.enter(&path);
            return None;
        }
        let path = self.purpose.completed(path);
        self.problem = match (self.purpose.writes(), path.exists()) {
            (false, false) => Some(format!("There is no file {}.", path.display())),
            (true, false) if !path.parent().is_some_and(Path::is_dir) => {
                Some("There is no such folder.".into())
            }
            (true, true) if self.replacing.replace(path.clone()).as_ref() != Some(&path) => {
                Some(format!("{} exists. Replace it?", file_name(&path)))
            }
            _ => None,
        };
        self.problem.is_none().then_some(path)
    }
}

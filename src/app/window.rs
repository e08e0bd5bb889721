//! The window's state, and the order in which its parts run in a frame.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Context, Ui, ViewportCommand};

use super::canvas::Canvas;
use super::clipboard::Clipboard;
use super::commands::{Command, Workspace};
use super::dialogs::Dialog;
use super::editor::Editor;
use super::files::Files;
use super::layout::part;
use super::lessons::Lessons;
use super::panels::{Graphs, ObjectList, Placing, Tab};
use super::preferences::Preferences;
use super::recovery::Recovery;
use super::theme::{self, Theme};
use super::tmesh::TMesh;
use super::tools::{Tool, ToolKind};
use super::viewport::Viewport;
use crate::document::Document;
use crate::scene::Sheet;

/// After a pause, play goes on from where it was and does not leap.
const LONGEST_PLAY_STEP: f32 = 0.1;

/// How much larger everything is in presentation mode, in a window up to this many points high.
const PRESENTATION_SCALE: f32 = 1.35;
const PRESENTATION_HEIGHT: f32 = 900.0;

/// The editor's window.
pub struct App {
    pub(super) ctx: Context,
    pub(super) editor: Editor,
    pub(super) tool: Box<dyn Tool>,
    pub(super) canvas: Canvas,
    pub(super) viewport: Viewport,
    pub(super) tmesh: TMesh,
    pub(super) lessons: Lessons,
    pub(super) graphs: Graphs,
    pub(super) object_list: ObjectList,
    pub(super) tab: Tab,
    pub(super) placing: Placing,
    pub(super) clipboard: Clipboard,
    pub(super) files: Files,
    /// Only a window whose preferences are stored has a place to keep unsaved work.
    pub(super) recovery: Option<Recovery>,
    pub(super) dialog: Option<Dialog>,
    pub(super) preferences: Preferences,
    pub(super) presenting: bool,
    /// Commands wait here until a field that is being typed in has given up its value.
    pub(super) queue: Vec<Command>,
    /// What the canvas last showed.
    pub(super) sheets: Vec<Arc<Sheet>>,
    pub(super) frame_time: Duration,
    title: String,
}

impl App {
    pub(super) fn new(ctx: &Context, preferences: Preferences) -> Self {
        theme::install(ctx);
        let app = Self {
            ctx: ctx.clone(),
            editor: Editor::new(Document::default()),
            tool: ToolKind::Select.start(),
            canvas: Canvas::default(),
            viewport: Viewport::default(),
            tmesh: TMesh::default(),
            lessons: Lessons::default(),
            graphs: Graphs::default(),
            object_list: ObjectList::default(),
            tab: Tab::default(),
            placing: Placing::default(),
            clipboard: Clipboard::default(),
            files: Files::default(),
            recovery: preferences.beside("unsaved").map(Recovery::start),
            dialog: None,
            preferences,
            presenting: false,
            queue: Vec::new(),
            sheets: Vec::new(),
            frame_time: Duration::ZERO,
            title: String::new(),
        };
        app.apply_theme();
        app
    }

    /// With the gesture under way.
    pub fn document(&self) -> &Document {
        self.editor.document()
    }

    /// Everything that can edit runs before everything that only shows.
    pub fn frame(&mut self, ui: &mut Ui) {
        let (started, preferences) = (Instant::now(), self.preferences.clone());
        (self.editor.link, self.editor.refining.aim) = (None, None);
        self.watch_files();
        self.read_keys();
        self.scale_for_room();
        if self.editor.playing {
            self.editor.play(ui.input(|input| input.stable_dt).min(LONGEST_PLAY_STEP).into());
            self.ctx.request_repaint();
        }

        let workspace = self.workspace();
        if self.lessons.is_shown {
            self.lessons_frame(ui)
        } else {
            self.editor_frame(ui)
        }
        if self.workspace() != workspace {
            self.ctx.request_repaint();
        }
        self.show_dialog();
        self.canvas.note_busy(&self.ctx);

        if !self.queue.is_empty() {
            self.ctx.request_repaint();
        }
        if self.preferences != preferences {
            self.preferences.store();
        }
        self.keep_unsaved_work();
        self.update_title();
        self.frame_time = started.elapsed();
    }

    fn editor_frame(&mut self, ui: &mut Ui) {
        let (window, theme) = (ui.max_rect(), Theme::of(&self.ctx));
        let (layout, was_in_space) = (self.layout(window), self.editor.in_space());
        ui.painter().rect_filled(window, 0, theme.panel);
        match was_in_space {
            true => self.viewport_input(&mut part(ui, "input", layout.canvas)),
            false => self.canvas_input(&mut part(ui, "input", layout.canvas)),
        }
        self.tmesh_input(&mut part(ui, "tmesh input", layout.tmesh));
        self.menu_bar(&mut part(ui, "menu", layout.menu));
        let mut graphs = (!was_in_space).then(|| part(ui, "graphs", layout.graphs));
        graphs.iter_mut().for_each(|graphs| self.graphs_input(graphs));
        if !self.presenting {
            self.toolbar(&mut part(ui, "toolbar", layout.toolbar));
            self.sidebar(&mut part(ui, "sidebar", layout.sidebar));
        }
        self.run_queue();
        // A command may have changed the workspace.
        let layout = self.layout(window);
        self.editor.try_aim();
        if self.editor.active_tspline().is_some() {
            self.tmesh_paint(&mut part(ui, "tmesh", layout.tmesh));
        }
        if self.editor.in_space() {
            self.viewport_paint(&mut part(ui, "canvas", layout.canvas));
        } else {
            graphs.iter_mut().for_each(|graphs| self.graphs_paint(graphs));
            self.canvas_paint(&mut part(ui, "canvas", layout.canvas));
        }
        self.status_bar(&mut part(ui, "status", layout.status));
        layout.paint_borders(ui, &theme);
    }

    pub(super) fn workspace(&self) -> Workspace {
        if self.lessons.is_shown {
            Workspace::Lessons
        } else {
            Workspace::editing(self.editor.in_space())
        }
    }

    /// A view that was fitted, and left alone since, is fitted to what has been added meanwhile.
    pub(super) fn choose_workspace(&mut self, workspace: Workspace) {
        self.show_lessons(workspace == Workspace::Lessons);
        if self.lessons.is_shown {
            return;
        }
        let (editor, in_space) = (&mut self.editor, workspace == Workspace::Surfaces);
        if std::mem::replace(&mut editor.settings.space.is_shown, in_space) != in_space {
            editor.points.clear();
            editor.playing = false;
            editor.needs_fit = if in_space {
                self.viewport.is_fitted(editor)
            } else {
                self.canvas.is_fitted(editor)
            };
            self.choose_tool(ToolKind::Select);
        }
    }

    pub(super) fn choose_tool(&mut self, kind: ToolKind) {
        let in_space = self.editor.in_space();
        self.editor.end_preview();
        if kind == ToolKind::Transform {
            self.editor.points.retain(|_, _| in_space);
            self.tab = Tab::Place;
        } else if self.tool.kind() == ToolKind::Transform && self.tab == Tab::Place {
            self.tab = Tab::Shape;
        }
        if kind != ToolKind::Select {
            self.editor.notice = None;
        }
        self.tool = if in_space { kind.start_in_space() } else { kind.start() };
    }

    /// On a projector, type is the same share of the wall whatever the number of pixels.
    fn scale_for_room(&self) {
        let height = self.ctx.content_rect().height() * self.ctx.zoom_factor();
        let enlarged = PRESENTATION_SCALE * (height / PRESENTATION_HEIGHT).max(1.0);
        let scale = if self.presenting { enlarged } else { 1.0 };
        // The height is rounded anew at each scale, which must not start another change.
        if (scale - self.ctx.zoom_factor()).abs() > 0.05 {
            self.ctx.set_zoom_factor(scale);
        }
    }

    pub(super) fn apply_theme(&self) {
        self.ctx.set_theme(match self.preferences.dark {
            Some(true) => egui::ThemePreference::Dark,
            Some(false) => egui::ThemePreference::Light,
            None => egui::ThemePreference::System,
        });
    }

    fn update_title(&mut self) {
        let title =
            format!("{}{} – Loftsman", self.files.name, if self.has_changes() { " •" } else { "" });
        if title != self.title {
            self.ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

//! The 3D view. It takes the canvas's place in the Surfaces workspace.

mod context_menu;
mod influence;
mod marks;

use std::sync::Arc;

use egui::{Rect, Sense, Ui, vec2};

use super::App;
use super::editor::{Editor, Link};
use super::gpu::Batches;
use super::sight::wide;
use super::theme::{PADDING, Theme};
use super::tools::glow;
use super::tools::space::Target;
use crate::scene::space::{Dots, Eye, SpaceFocus, Stage};

/// Room at the sides, and above for the switches. A narrow view has less to spare at the sides, and
/// two rows of switches.
const WIDE_MARGINS: [f64; 2] = [76.0, 76.0];
const NARROW_MARGINS: [f64; 2] = [36.0, 96.0];

/// Surfaces are meshed for a new zoom once the wheel has rested this many seconds.
const ZOOM_PAUSE: f32 = 0.25;

#[derive(Default)]
pub struct Viewport {
    batches: Batches,
    /// The eye when it was last fitted.
    fitted: Option<Eye>,
    /// What was right-clicked.
    menu_target: Target,
    /// What it last showed.
    pub stage: Option<Stage>,
}

impl Viewport {
    /// Whether the view was fitted, and left alone since.
    pub fn is_fitted(&self, editor: &Editor) -> bool {
        self.fitted.is_none() || self.fitted == editor.settings.space.eye
    }

    pub fn forget_fit(&mut self) {
        self.fitted = None;
    }
}

impl App {
    fn aim_eye(&mut self, rect: Rect) {
        let is_resized = std::mem::replace(&mut self.editor.camera.rect, rect) != rect;
        let stays_fitted = is_resized && self.viewport.is_fitted(&self.editor);
        if std::mem::take(&mut self.editor.needs_fit) || stays_fitted {
            let editor = &mut self.editor;
            let fits_all = !std::mem::take(&mut editor.fits_selection);
            let nodes = editor.scene.nodes.visible().filter(|node| !editor.space.has_refused(node));
            let nodes =
                nodes.filter(|node| fits_all || editor.settings.selection.contains(node.id()));
            let mut points: Vec<_> = nodes.flat_map(|node| node.outline()).collect();
            for node in
                editor.gripped_in_space().iter().filter(|node| !editor.space.has_refused(node))
            {
                points.extend(node.space_grips());
            }
            let (size, is_narrow) = (wide(rect.size()), rect.width() < 0.85 * rect.height());
            let [aside, above] = if is_narrow { NARROW_MARGINS } else { WIDE_MARGINS };
            // It is fitted to a lower view, which then opens out to the true height.
            let height = (size.y - 2.0 * (above - aside)).max(0.5 * size.y);
            let has_points = !points.is_empty();
            editor.eye().fit(points, size.with_y(height), aside);
            if has_points {
                let target = editor.eye().target;
                editor.eye().zoom(height / size.y, target);
            }
            self.viewport.fitted = editor.settings.space.eye;
        }
    }

    /// Runs before the panels, so that they show what the pointer did in this frame.
    pub(super) fn viewport_input(&mut self, ui: &mut Ui) {
        self.aim_eye(ui.max_rect());
        let response =
            ui.interact(ui.max_rect(), ui.scope_id().with("viewport"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Canvas, true, "3D view"));
        self.navigate(&response);
        self.use_tool(&response);
        self.space_menu(&response);
    }

    /// Runs after the panels, so that it shows their edits in this frame too.
    pub(super) fn viewport_paint(&mut self, ui: &mut Ui) {
        let (rect, theme) = (ui.max_rect(), Theme::of(ui.ctx()));
        self.aim_eye(rect);
        let is_zooming = ui.input(|input| input.time_since_last_scroll()) < ZOOM_PAUSE;
        if is_zooming {
            ui.ctx().request_repaint_after_secs(ZOOM_PAUSE);
        }
        let editor = &mut self.editor;
        let focus = SpaceFocus {
            eye: *editor.eye(),
            size: wide(rect.size()),
            palette: theme.palette,
            boldness: if self.presenting { 1.35 } else { 1.0 },
            hovered: self.tool.hovered().cloned(),
            tint: self.tool.tint().or_else(|| influence::tint(editor)),
            steady: editor.is_dragging() || is_zooming,
        };
        let mut stage = editor.space.stage(&editor.scene.nodes, &editor.settings, &focus);
        // A surface that turns out not to be drawn should not have had a say in the fit.
        let known = self.viewport.stage.as_ref().and_then(|last| last.trouble.as_ref());
        if stage.trouble.as_ref().is_some_and(|now| Some(now) != known) && !focus.steady {
            editor.needs_fit |= self.viewport.is_fitted(editor);
            ui.ctx().request_repaint();
        }
        for node in self.editor.gripped_in_space() {
            let held = (0..node.space_grips().len()).filter(|&grip| node.is_held(grip));
            let places = held.map(|grip| node.space_grips()[grip]).collect();
            stage.dots.push(Dots::greyed(places, &theme.palette));
        }
        self.mark_refinement(&mut stage, &theme.palette);
        stage.dots.push(Arc::new(Dots {
            places: self.editor.selected_in_space().collect(),
            fill: theme.palette.control,
            rim: theme.palette.paper,
            radius: 5.5 * focus.boldness,
            behind: 0.6,
        }));
        ui.painter().rect_filled(rect, 0, theme.paper());
        ui.painter().add(self.viewport.batches.shape(rect, stage.clone()));

        if let Some((Link::Point(index), node)) = self.editor.link.zip(self.editor.active()) {
            let at = node.space_grips().get(index).and_then(|&grip| self.in_view(grip));
            at.inspect(|&at| glow(at, theme.accent, ui.painter()));
        }
        self.tool.paint(ui.painter(), &self.editor, &theme);
        let units = self.editor.document().units;
        stage.legend.as_ref().inspect(|legend| marks::legend(legend, units, ui, &theme));
        stage.trouble.as_ref().inspect(|trouble| marks::trouble(trouble, ui, &theme));
        self.viewport.stage = Some(stage);
        self.axis_marker(ui, rect.left_bottom() + vec2(PADDING + 42.0, -PADDING - 66.0));
        self.canvas_widgets(ui);
    }
}

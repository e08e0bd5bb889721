//! The canvas: gestures in, pictures out.

mod context_menu;
mod grid;
mod images;
mod input;
mod inset;
mod notice;
mod switches;

use egui::{Rect, Sense, Ui, vec2};
use glam::DVec2;

pub use images::decode;
pub use input::wheel;

use super::App;
use super::editor::Editor;
use super::gpu::plane::{self, Packs, Pen};
use super::panels::Tab;
use super::theme::{PADDING, Theme};
use super::tools::Target;
use crate::engine::bounds::Bounds;
use crate::scene::{Drawing, Focus, Overlay, Role};

#[derive(Default)]
pub struct Canvas {
    input: input::Input,
    packs: Packs,
    inset: inset::Inset,
    pub images: images::Images,
    /// The camera's aim when it was last fitted.
    fitted: Option<(DVec2, f64)>,
    /// What was right-clicked, and where.
    menu_target: (Target, DVec2),
    /// Where the pointer is in the world, while it is over the canvas.
    pub pointer: Option<DVec2>,
}

impl Canvas {
    /// Whether the view was fitted, and left alone since.
    pub fn is_fitted(&self, editor: &Editor) -> bool {
        self.fitted.is_none_or(|aim| aim == editor.camera.aim())
    }

    pub fn forget_fit(&mut self) {
        self.fitted = None;
    }

    pub fn note_busy(&mut self, ctx: &egui::Context) {
        self.input.was_busy = egui::Popup::is_any_open(ctx) || ctx.text_edit_focused();
    }

    /// Whether the last frame ended with a menu open or a field being typed in.
    pub fn was_busy(&self) -> bool {
        self.input.was_busy
    }
}

impl App {
    fn aim_camera(&mut self, rect: Rect) {
        let is_resized = std::mem::replace(&mut self.editor.camera.rect, rect) != rect;
        let stays_fitted = is_resized && self.canvas.is_fitted(&self.editor);
        if std::mem::take(&mut self.editor.needs_fit) || stays_fitted {
            fit(&mut self.editor);
            self.canvas.fitted = Some(self.editor.camera.aim());
        }
    }

    /// Runs before the panels, so that they show what the pointer did in this frame.
    pub(super) fn canvas_input(&mut self, ui: &mut Ui) {
        let rect = ui.max_rect();
        self.aim_camera(rect);
        let response = ui.interact(rect, ui.scope_id().with("canvas"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Canvas, true, "Canvas"));
        self.navigate(&response);
        self.use_tool(&response);
        self.context_menu(&response);
    }

    /// Runs after the panels, so that it shows their edits in this frame too.
    pub(super) fn canvas_paint(&mut self, ui: &mut Ui) {
        // A command may have opened another document since the input was read.
        self.aim_camera(ui.max_rect());
        let (editor, theme) = (&mut self.editor, Theme::of(ui.ctx()));
        let camera = editor.camera;
        let still = Focus::on(camera.visible(), camera.pixel());
        // A pale curve would be lost on a picture.
        let keeps_colours =
            self.tab != Tab::Shape || editor.scene.nodes.visible_images().next().is_some();
        let focus = Focus { steady: editor.is_dragging(), may_lag: true, keeps_colours, ..still };
        self.sheets = editor.scene.draw(&editor.settings, &focus);
        if editor.scene.is_behind() {
            ui.ctx().request_repaint();
        }

        let pen =
            Pen { palette: theme.palette, boldness: if self.presenting { 1.35 } else { 1.0 } };
        let mut shapes = grid::shapes(&camera, ui.painter(), &theme);
        shapes.extend(self.canvas.images.shapes(editor, ui.ctx()));
        ui.painter().extend(shapes);
        let beneath = [pen.pack(&influence(editor), focus.view)];
        let packed = beneath.into_iter().chain(self.canvas.packs.of(&self.sheets, pen));
        plane::paint(packed, &camera, ui.painter());

        self.tool.paint(ui.painter(), &self.editor, &theme);
        if self.editor.settings.shows(Overlay::Hodograph) {
            self.canvas.inset.show(ui, &self.editor, &theme);
        }
        self.canvas_widgets(ui);
    }

    /// What lies over the drawing, in the plane and in space alike.
    pub(super) fn canvas_widgets(&mut self, ui: &mut Ui) {
        notice::empty_canvas(ui, &self.editor, self.tool.kind(), &Theme::of(ui.ctx()));
        self.overlay_switches(ui);
        self.tool.widgets(ui, &mut self.editor);
        self.show_notice(ui, self.editor.camera.rect);
    }
}

/// Fits the drawing, with the polygons in sight, and with room for the comb and the switches.
fn fit(editor: &mut Editor) {
    let selected = editor.scene.selected(&editor.settings);
    let editable = selected
        .iter()
        .filter_map(|node| node.editable())
        .filter(|_| editor.settings.shows(Overlay::Polygon));
    let drawn = match editor.fits_selection {
        true => selected.iter().map(|node| node.bounds).fold(Bounds::empty(), Bounds::union),
        false => editor.scene.nodes.bounds(),
    };
    let bounds = editable.map(|part| part.curve.control_bounds()).fold(drawn, Bounds::union);
    editor.fits_selection = false;
    let mut room = editor.camera.rect;
    room.min.y += 2.0 * PADDING + switches::HEIGHT;
    if editor.notice.is_some() {
        room.max.y -= switches::HEIGHT;
    }
    if editor.settings.shows(Overlay::Hodograph) {
        room.max.x = inset::card(editor.camera.rect).left();
    }
    editor.camera.fit(bounds, room.shrink2(room.size() * vec2(0.07, 0.08)));
}

/// The stretch of the active curve that the hovered point or interval has a say in.
fn influence(editor: &Editor) -> Drawing {
    let mut drawing = Drawing::default();
    if let Some((link, node)) = editor.link.zip(editor.active())
        && let Some(part) = node.editable()
    {
        for stretch in link.stretches(part) {
            drawing.add_curve(Role::Influence, &part.between(stretch), &editor.camera.view());
        }
    }
    drawing
}

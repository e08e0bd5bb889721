//! The knot ruler, over graphs of the basis functions and the curvature on one parameter axis.

mod axis;
mod input;
mod plots;
mod ruler;

use egui::{Align2, Rect, Ui, UiBuilder, pos2, vec2};

use crate::app::App;
use crate::app::commands::Command;
use crate::app::theme::{self, PADDING, Theme, colour};
use crate::app::widgets::{Icon, icon_button};
use crate::document::Id;
use axis::Axis;

const RULER_HEIGHT: f32 = 48.0;
const LABEL_WIDTH: f32 = 112.0;

#[derive(Default)]
pub struct Graphs {
    hover: input::Hover,
    drag: Option<input::Drag>,
    /// The part of its axis that a curve is zoomed to, as shares.
    zoom: Option<(Id, [f64; 2])>,
}

/// Where the three rows are. They share their left and right edges.
struct Rows {
    ruler: Rect,
    basis: Rect,
    curvature: Rect,
}

impl Rows {
    fn of(panel: Rect) -> Self {
        let inner = Rect::from_x_y_ranges(
            panel.left() + LABEL_WIDTH..=panel.right() - 56.0,
            panel.y_range(),
        );
        let (ruler, rest) = inner.split_top_bottom_at_y(panel.top() + RULER_HEIGHT);
        let (basis, curvature) =
            rest.with_max_y(rest.top().max(rest.bottom() - 8.0)).split_top_bottom_at_fraction(0.55);
        Self { ruler, basis, curvature }
    }
}

impl Graphs {
    /// Collapsed, the ruler stays.
    pub fn height(is_open: bool, available: f32) -> f32 {
        if is_open {
            (0.26 * available).clamp(112.0, 230.0).min(0.5 * available)
        } else {
            RULER_HEIGHT
        }
        .round()
    }
}

impl App {
    pub(in crate::app) fn graphs_paint(&mut self, ui: &mut Ui) {
        let (theme, panel, is_open) = (Theme::of(ui.ctx()), ui.max_rect(), self.preferences.graphs);
        let rows = Rows::of(panel);
        ui.painter().rect_filled(panel, 0, theme.surface);
        let line = ruler::line_of(rows.ruler);
        self.panel_button(
            ui,
            pos2(panel.right() - 22.0, line),
            if is_open { Icon::Down } else { Icon::Up },
            Command::Graphs,
        );
        let Some(node) = self.editor.active().filter(|node| !node.parts.is_empty()) else {
            let words = "Select a curve to see its knots, basis functions and curvature.";
            ui.painter().text(
                panel.center(),
                Align2::CENTER_CENTER,
                words,
                theme::body(),
                theme.weak_text,
            );
            return;
        };
        self.panel_button(
            ui,
            pos2(panel.left() + 70.0, line),
            if self.editor.playing { Icon::Pause } else { Icon::Play },
            Command::Play,
        );
        let label = |ui: &Ui, y: f32, text: &str| {
            ui.painter().text(
                pos2(panel.left() + PADDING, y),
                Align2::LEFT_CENTER,
                text,
                egui::FontId::proportional(12.0),
                theme.weak_text,
            );
        };

        let (editor, part) = (&self.editor, &node.parts[0]);
        let axis = self.graphs.axis(&node, rows.ruler);
        let band =
            ui.painter_at(Rect::from_x_y_ranges(rows.ruler.x_range(), panel.y_range()).expand(1.0));
        for [from, to] in editor.link.map(|link| link.stretches(part)).unwrap_or_default() {
            let stretch =
                Rect::from_x_y_ranges(axis.x(from)..=axis.x(to), panel.shrink(6.0).y_range());
            band.rect_filled(stretch, 0, theme.selected.gamma_multiply(0.45));
        }
        if is_open {
            label(ui, rows.basis.center().y, "Basis");
            label(ui, rows.curvature.center().y, "Curvature");
            plots::basis(ui, rows.basis, &axis, &node, editor);
            plots::curvature(ui, rows.curvature, &axis, &node);
            band.vline(
                axis.x(editor.t()),
                line..=panel.bottom() - 8.0,
                (1.3, colour(theme.palette.construction)),
            );
        }
        label(ui, line, "Knots");
        ruler::paint(ui, rows.ruler, &axis, part, editor.t(), self.graphs.hover);
    }

    fn panel_button(&mut self, ui: &mut Ui, centre: egui::Pos2, icon: Icon, command: Command) {
        let mut ui = ui.new_child(
            UiBuilder::new()
                .id_salt(command.words().0)
                .max_rect(Rect::from_center_size(centre, vec2(24.0, 24.0))),
        );
        self.offer(command, icon_button(&mut ui, icon, command.words().0, 24.0, false));
    }
}

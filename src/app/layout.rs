//! Where the parts of the editor's window go.

use egui::{Rect, Ui, UiBuilder};

use super::App;
use super::panels::{Graphs, toolbar_width};
use super::theme::{MENU_HEIGHT, SIDEBAR_WIDTH, STATUS_HEIGHT, Theme};
use super::tmesh::TMesh;

pub struct Layout {
    pub menu: Rect,
    pub status: Rect,
    pub toolbar: Rect,
    pub sidebar: Rect,
    pub graphs: Rect,
    pub tmesh: Rect,
    pub canvas: Rect,
}

impl App {
    pub(super) fn layout(&self, window: Rect) -> Layout {
        let (menu, rest) = window.split_top_bottom_at_y(window.top() + MENU_HEIGHT);
        let (rest, status) = rest.split_top_bottom_at_y(window.bottom() - STATUS_HEIGHT);
        let (tools_width, sidebar_width) = match self.presenting {
            true => (0.0, 0.0),
            false => (toolbar_width(rest.height(), self.editor.in_space()), SIDEBAR_WIDTH),
        };
        let (toolbar, rest) = rest.split_left_right_at_x(window.left() + tools_width);
        let (rest, sidebar) =
            rest.split_left_right_at_x((window.right() - sidebar_width).max(rest.left()));
        let graphs_height = match self.editor.in_space() {
            true => 0.0,
            false => Graphs::height(self.preferences.graphs, rest.height()),
        };
        let (canvas, graphs) = rest.split_top_bottom_at_y(rest.bottom() - graphs_height);
        let tmesh_width =
            self.editor.active_tspline().map_or(0.0, |_| TMesh::width(canvas.width()));
        let (canvas, tmesh) = canvas.split_left_right_at_x(canvas.right() - tmesh_width);
        Layout { menu, status, toolbar, sidebar, graphs, tmesh, canvas }
    }
}

/// A `Ui` that keeps to one part of the window.
pub fn part(ui: &mut Ui, name: &str, rect: Rect) -> Ui {
    let mut part = ui.new_child(UiBuilder::new().scope_id(egui::Id::unique(name)).max_rect(rect));
    part.set_clip_rect(rect);
    part
}

impl Layout {
    pub fn paint_borders(&self, ui: &Ui, theme: &Theme) {
        let (painter, stroke) = (ui.painter(), theme.outline());
        for rect in [self.menu, self.canvas] {
            painter.hline(rect.x_range(), rect.bottom(), stroke);
        }
        painter.hline(self.status.x_range(), self.status.top(), stroke);
        for x in [self.toolbar.right(), self.canvas.right(), self.sidebar.left()] {
            painter.vline(x, self.toolbar.y_range(), stroke);
        }
    }
}

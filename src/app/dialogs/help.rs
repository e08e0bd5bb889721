//! The two pages of the Help menu.

use egui::{Grid, ScrollArea, Ui};

use super::{buttons, heading};
use crate::app::commands::{self, Command, Workspace};

type Gestures = &'static [(&'static str, &'static str)];

const IN_PLANE: Gestures = &[
    ("Move a control point", "Drag it, or use the arrows"),
    ("Select several points", "Shift-click, or drag a box"),
    ("Change a weight", "Click the point, drag its ring"),
    ("Change a knot interval", "Drag its number, or double-click"),
    ("Move a knot", "Drag its mark on the ruler"),
    ("Insert a knot", "Double-click the curve or the ruler"),
    ("Add a control point", "Double-click a leg"),
    ("Move t", "Drag the bead, or in a graph"),
    ("Bend a curve", "Drag it"),
    ("Move a curve", "Ctrl-drag it, or use the arrows"),
    ("Draw to size", "Click once, and type the size"),
    ("Change an offset", "Drag it"),
];

const IN_SPACE: Gestures = &[
    ("Orbit", "Drag with the right button"),
    ("Move a control point", "Drag it, or use the arrows"),
    ("Move along an axis", "Click the point, drag an arrow"),
    ("Select several points", "Shift-click, or drag a box"),
    ("Select a row of a net", "Click one of its lines"),
    ("Change a weight", "Click the point, drag its ring"),
    ("Change a knot interval", "Drag its number, or double-click"),
    ("Probe a surface", "Double-click it"),
    ("Refine a T-spline", "Click a face or an edge"),
    ("Replay a refinement", "Page Down and Page Up"),
];

const IN_LESSONS: Gestures = &[
    ("Pose a figure", "Drag a square, bead or ring"),
    ("Step through it", "Left and right arrows"),
    ("Type a handle's numbers", "Double-click it"),
    ("Go on, with a clicker", "Page Down and Page Up"),
    ("Blank the screen", "B or full stop, while presenting"),
];

const ANYWHERE: Gestures = &[
    ("Zoom", "Wheel, or pinch"),
    ("Pan", "Middle button, or two fingers"),
    ("Cancel a drag", "Esc"),
];

pub fn shortcuts(ui: &mut Ui, workspace: Workspace) -> bool {
    let name = Command::Workspace(workspace).words().0;
    heading(ui, &format!("Gestures and shortcuts under {name}"), 700.0);
    let height = (ui.ctx().content_rect().height() - 190.0).min(420.0);
    let keys = commands::of_workspace(0, workspace)
        .into_iter()
        .filter_map(|(_, command)| Some((command.words().0, command.shortcut_text(ui.ctx())?)));
    let keys: Vec<_> = keys.collect();
    let own = [IN_PLANE, IN_SPACE, IN_LESSONS][workspace as usize];
    let gestures: Vec<_> =
        own.iter().chain(ANYWHERE).map(|&(what, how)| (what, how.into())).collect();
    ScrollArea::vertical().auto_shrink(false).max_height(height).min_scrolled_height(height).show(
        ui,
        |ui| {
            ui.horizontal_top(|ui| {
                ui.spacing_mut().item_spacing.x = 36.0;
                for (name, rows) in [("gestures", &gestures[..]), ("keys", &keys[..])] {
                    Grid::new(name).spacing([18.0, 4.0]).show(ui, |ui| {
                        for (what, how) in rows {
                            ui.label(*what);
                            ui.weak(how);
                            ui.end_row();
                        }
                    });
                }
            })
        },
    );
    buttons(ui, &["Close"]).is_some()
}

pub fn about(ui: &mut Ui) -> bool {
    heading(ui, concat!("Loftsman ", env!("CARGO_PKG_VERSION")), 400.0);
    ui.label(concat!(
        env!("CARGO_PKG_DESCRIPTION"),
        ". It follows T. W. Sederberg's course notes, Computer Aided Geometric Design."
    ));
    ui.weak(
        "Licensed under MIT or Apache-2.0. The font is Inter, under the SIL Open Font License.",
    );
    buttons(ui, &["Close"]).is_some()
}

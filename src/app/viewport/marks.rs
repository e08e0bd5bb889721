//! What stands around the 3D view: the axis marker, the legend, and word of a missing surface.

use egui::{Align2, Mesh, Pos2, Rect, Sense, StrokeKind, Ui, Vec2, pos2, vec2};
use glam::DVec3;

use crate::app::App;
use crate::app::commands::{Command, SpaceCommand};
use crate::app::format::short;
use crate::app::theme::{self, PADDING, RADIUS, Theme, colour};
use crate::app::tools::space::{AXIS_NAMES, axis_colour};
use crate::document::Units;
use crate::scene::space::{Eye, Legend, Viewpoint};

const ARM: f32 = 30.0;
const KNOB: f32 = 8.5;
/// Room for two rows of switches.
const TROUBLE_DROP: f32 = 96.0;

impl App {
    /// Its knobs turn the view to look along their axes, and dragging it orbits.
    pub(super) fn axis_marker(&mut self, ui: &mut Ui, centre: Pos2) {
        let (theme, eye) = (Theme::of(ui.ctx()), *self.editor.eye());
        let disc = Rect::from_center_size(centre, Vec2::splat(2.0 * (ARM + KNOB + 3.0)));
        let response = ui.interact(disc, ui.scope_id().with("axes"), Sense::DRAG);
        response
            .widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, "Drag to orbit"));
        self.editor.orbit(response.drag_delta());
        if response.contains_pointer() || response.dragged() {
            ui.painter().circle_filled(centre, 0.5 * disc.width(), theme.hover.gamma_multiply(0.7));
        }
        let lens = self.editor.sight().lens;
        let mut knobs: Vec<_> =
            Viewpoint::ALL[1..].iter().map(|&side| (side, toward(eye, side))).collect();
        knobs.sort_by(|a, b| lens.turned(a.1).z.total_cmp(&lens.turned(b.1).z));
        for (side, direction) in knobs {
            let (seen, axis) = (lens.turned(direction), direction.abs().max_position());
            let (at, ink) =
                (centre + ARM * vec2(seen.x as f32, -seen.y as f32), axis_colour(axis, &theme));
            let command = Command::Space(SpaceCommand::Look(side));
            let place = Rect::from_center_size(at, Vec2::splat(2.0 * KNOB));
            let knob = ui.interact(place, response.id.with(side as u8), Sense::CLICK);
            knob.widget_info(|| {
                egui::WidgetInfo::labeled(egui::Role::Button, true, command.words().0)
            });
            let (painter, grown) = (ui.painter(), if knob.hovered() { 1.5 } else { 0.0 });
            if direction[axis] > 0.0 {
                painter.line_segment([centre, at], (1.6, ink));
                painter.circle_filled(at, KNOB + grown, ink);
                let middle = at - vec2(0.0, 1.0);
                painter.text(
                    middle,
                    Align2::CENTER_CENTER,
                    AXIS_NAMES[axis],
                    theme::strong(11.0),
                    theme.on_accent,
                );
            } else {
                painter.circle(
                    at,
                    0.55 * KNOB + grown,
                    theme.paper(),
                    (1.2, ink.gamma_multiply(0.6)),
                );
            }
            self.offer(command, knob);
        }
        let side = eye.viewpoint().filter(|&side| side != Viewpoint::Corner);
        let projection = if eye.perspective { "Perspective" } else { "Parallel" };
        let name = side.map_or(projection, |side| SpaceCommand::Look(side).words().0);
        let button =
            Rect::from_center_size(disc.center_bottom() + vec2(0.0, 13.0), vec2(84.0, 22.0));
        let label = egui::Button::new(egui::RichText::new(name).font(theme::small()).weak());
        let response = ui.place(
            button,
            label
                .frame_when_inactive(false)
                .wrap_mode(egui::TextWrapMode::Extend)
                .sense(Sense::click_and_drag()),
        );
        let next = if side.is_some() {
            SpaceCommand::Look(Viewpoint::Corner)
        } else {
            SpaceCommand::Perspective
        };
        self.offer(Command::Space(next), response);
    }
}

/// The direction in which a viewpoint lies.
fn toward(mut eye: Eye, side: Viewpoint) -> DVec3 {
    eye.look_from(side);
    eye.axes()[2]
}

pub fn legend(legend: &Legend, units: Units, ui: &Ui, theme: &Theme) {
    let (painter, corner) = (ui.painter(), ui.max_rect().right_bottom() - Vec2::splat(PADDING));
    let card = Rect::from_min_max(corner - vec2(236.0, 70.0), corner);
    painter.rect(card, RADIUS, theme.surface, theme.outline(), StrokeKind::Inside);
    let unit = match (legend.unit_power, units.symbol()) {
        (-2, unit) => format!("1/{unit}²"),
        (-1, unit) => format!("1/{unit}"),
        (_, unit) => unit.to_owned(),
    };
    let inner = card.shrink2(vec2(12.0, 9.0));
    painter.text(inner.left_top(), Align2::LEFT_TOP, legend.title, theme::strong(12.0), theme.text);
    painter.text(inner.right_top(), Align2::RIGHT_TOP, unit, theme::small(), theme.weak_text);
    let (mut bar, last) = (Mesh::default(), legend.colours.len() as u32 - 1);
    for (stop, &paint) in (0..).zip(&legend.colours) {
        let x = inner.left() + inner.width() * stop as f32 / last as f32;
        for y in [21.0, 34.0] {
            bar.colored_vertex(pos2(x, inner.top() + y), colour(paint));
        }
        if stop < last {
            bar.indices.extend([0, 1, 2, 1, 2, 3].map(|corner| 2 * stop + corner));
        }
    }
    painter.add(bar);
    let [low, high] = legend.range;
    for (align, value) in [
        (Align2::LEFT_BOTTOM, low),
        (Align2::CENTER_BOTTOM, 0.5 * (low + high)),
        (Align2::RIGHT_BOTTOM, high),
    ] {
        painter.text(
            align.pos_in_rect(&inner),
            align,
            short(value, 2),
            theme::small(),
            theme.weak_text,
        );
    }
}

/// Under the switches, clear of the surfaces that are shown.
pub fn trouble(words: &str, ui: &Ui, theme: &Theme) {
    let (view, painter) = (ui.max_rect(), ui.painter());
    let text = painter.layout(words.into(), theme::body(), theme.error, 0.8 * view.width());
    let place =
        Align2::CENTER_TOP.anchor_size(view.center_top() + vec2(0.0, TROUBLE_DROP), text.size());
    let card = place.expand2(vec2(12.0, 8.0));
    painter.rect(card, RADIUS, theme.surface, theme.outline(), StrokeKind::Inside);
    painter.galley(place.min, text, theme.error);
}

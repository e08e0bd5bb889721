//! The row of overlay switches.

use egui::{Align2, Color32, Sense, StrokeKind, Ui, UiBuilder, vec2};

use crate::app::App;
use crate::app::commands::{Command, SpaceCommand};
use crate::app::theme::{self, PADDING, Theme, colour};
use crate::scene::Overlay;
use crate::scene::space::Layer;

pub const HEIGHT: f32 = 28.0;

fn overlay_colour(overlay: Overlay, theme: &Theme) -> Color32 {
    let palette = &theme.palette;
    colour(match overlay {
        Overlay::Polygon => palette.control,
        Overlay::Construction => palette.construction,
        Overlay::Pieces => palette.pieces[0],
        Overlay::Comb => palette.comb,
        Overlay::Offset => palette.offset,
        Overlay::Intersections => palette.meeting,
        Overlay::Hull => palette.hull,
        Overlay::Hodograph => palette.hodograph,
    })
}

fn layer_colour(layer: Layer, theme: &Theme) -> Color32 {
    let palette = &theme.palette;
    colour(match layer {
        Layer::Net | Layer::Influence => palette.control,
        Layer::Isocurves | Layer::Triangles => palette.faint_ink,
        Layer::Patches => palette.pieces[0],
        Layer::Zebra => palette.ink,
        Layer::Curvature => palette.comb,
        Layer::Probe => palette.construction,
        Layer::Extensions => palette.offset,
    })
}

impl App {
    fn switches(&self, theme: &Theme) -> Vec<(Command, Color32)> {
        if !self.editor.in_space() {
            return Overlay::ALL
                .map(|each| (Command::Overlay(each), overlay_colour(each, theme)))
                .into();
        }
        let layers = Layer::ALL
            .into_iter()
            .filter(|&layer| layer != Layer::Extensions || self.editor.active_tspline().is_some());
        layers
            .map(|each| (Command::Space(SpaceCommand::Layer(each)), layer_colour(each, theme)))
            .collect()
    }

    pub(super) fn overlay_switches(&mut self, ui: &mut Ui) {
        let theme = Theme::of(ui.ctx());
        let layout = egui::Layout::left_to_right(egui::Align::Min).with_main_wrap(true);
        let mut ui = ui.new_child(
            UiBuilder::new().max_rect(self.editor.camera.rect.shrink(PADDING)).layout(layout),
        );
        ui.spacing_mut().item_spacing = vec2(6.0, 6.0);
        for (command, lamp) in self.switches(&theme) {
            let (label, on) = (command.label(self), command.is_on(self) == Some(true));
            let width =
                ui.painter().layout_no_wrap(label.clone(), theme::body(), theme.text).size().x;
            // Sensing drags keeps the press from reaching the canvas beneath.
            let (rect, response) =
                ui.allocate_exact_size(vec2(width + 38.0, HEIGHT), Sense::click_and_drag());
            response
                .widget_info(|| egui::WidgetInfo::selected(egui::Role::Switch, true, on, &label));

            let fill = if response.hovered() {
                theme.hover
            } else if on {
                theme.surface
            } else {
                theme.paper()
            };
            let outline =
                if response.has_focus() { (1.0, theme.accent).into() } else { theme.outline() };
            let (painter, dot) = (ui.painter(), rect.left_center() + vec2(15.0, 0.0));
            painter.rect(rect, HEIGHT / 2.0, fill, outline, StrokeKind::Inside);
            match on {
                true => painter.circle_filled(dot, 5.0, lamp),
                false => painter.circle_stroke(dot, 4.0, (1.2, theme.weak_text)),
            };
            let ink = if on { theme.text } else { theme.weak_text };
            painter.text(dot + vec2(11.0, 0.0), Align2::LEFT_CENTER, label, theme::body(), ink);
            self.offer(command, response);
        }
    }
}

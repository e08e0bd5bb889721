//! Choosing a colour.

use egui::{Color32, Sense, StrokeKind, Ui, Vec2};

use super::form::row;
use crate::app::editor::Editor;
use crate::app::theme::Theme;
use crate::app::widgets::text_field;
use crate::document::Rgb;

/// The pure ones are those that cutters tell their operations apart by.
pub const SWATCHES: [(&str, Rgb); 7] = [
    ("Black", Rgb([0, 0, 0])),
    ("Red", Rgb([255, 0, 0])),
    ("Blue", Rgb([0, 0, 255])),
    ("Green", Rgb([0, 160, 80])),
    ("Amber", Rgb([240, 170, 40])),
    ("Grey", Rgb([190, 194, 202])),
    ("White", Rgb([255, 255, 255])),
];

pub fn swatch(ui: &mut Ui, name: &str, colour: Option<Rgb>, is_chosen: bool) -> egui::Response {
    let (theme, (rect, response)) =
        (Theme::of(ui.ctx()), ui.allocate_exact_size(Vec2::splat(20.0), Sense::click()));
    response
        .widget_info(|| egui::WidgetInfo::selected(egui::Role::ColorWell, true, is_chosen, name));
    let fill =
        colour.map_or(theme.surface, |Rgb([red, green, blue])| Color32::from_rgb(red, green, blue));
    ui.painter().rect(
        rect.shrink(1.0),
        4,
        fill,
        if is_chosen { (2.0, theme.accent).into() } else { theme.outline() },
        StrokeKind::Outside,
    );
    if colour.is_none() {
        ui.painter().line_segment(
            [rect.shrink(4.0).left_bottom(), rect.shrink(4.0).right_top()],
            (1.2, theme.weak_text),
        );
    }
    response.on_hover_text(name)
}

/// Swatches over a field for any colour. Returns a new choice, which may be no colour.
pub fn colour_picker(
    ui: &mut Ui,
    editor: &mut Editor,
    what: &str,
    none: &str,
    current: Option<Rgb>,
) -> Option<Option<Rgb>> {
    let options =
        [(none, None)].into_iter().chain(SWATCHES.map(|(name, colour)| (name, Some(colour))));
    let clicked = row(ui, what, |ui| {
        ui.spacing_mut().item_spacing.x = 2.8;
        options
            .filter(|&(name, colour)| {
                swatch(ui, &format!("{what}: {name}"), colour, colour == current).clicked()
            })
            .last()
    });
    let text = current.map(|colour| colour.to_string()).unwrap_or_default();
    let typed = row(ui, "", |ui| {
        text_field(ui, &format!("{what} colour"), &text, none, ui.available_width())
    });
    match typed.as_deref().map(str::trim) {
        None => clicked.map(|(_, colour)| colour),
        Some("") => Some(None),
        Some(typed) => {
            Rgb::parse(&format!("#{}", typed.trim_start_matches('#'))).map(Some).or_else(|| {
                editor.complain(format!("\"{typed}\" is not a colour. Type one such as #d6336c"));
                None
            })
        }
    }
}

//! Choosing a colour.

use egui::ecolor::HsvaGamma;
use egui::{Color32, Sense, StrokeKind, Ui, Vec2};

use super::form::row;
use crate::app::editor::Editor;
use crate::app::theme::{ROW_HEIGHT, Theme};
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

/// Twelve hues and grey, from light to dark.
fn chart(ui: &mut Ui, current: Option<Rgb>) -> Option<Rgb> {
    const SHADES: [(f32, f32); 6] =
        [(0.2, 1.0), (0.45, 0.98), (0.75, 0.94), (0.9, 0.78), (0.9, 0.55), (0.9, 0.32)];
    let mut chosen = None;
    ui.spacing_mut().item_spacing = Vec2::splat(3.0);
    ui.spacing_mut().interact_size.y = 0.0;
    for (saturation, value) in SHADES {
        let hues = (0..12u8).map(|hue| HsvaGamma {
            h: f32::from(hue) / 12.0,
            s: saturation,
            v: value,
            a: 1.0,
        });
        let grey = Color32::from_gray((255.0 * value * (1.0 - 0.5 * saturation)) as u8);
        ui.horizontal(|ui| {
            for shade in hues.map(Color32::from).chain([grey]) {
                let colour = Rgb([shade.r(), shade.g(), shade.b()]);
                if swatch(ui, &colour.to_string(), Some(colour), current == Some(colour)).clicked()
                {
                    chosen = Some(colour);
                }
            }
        });
    }
    chosen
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
    let (charted, typed) = row(ui, "", |ui| {
        let width = 0.55 * ui.available_width();
        let typed = text_field(ui, &format!("{what} colour"), &text, none, width);
        let more = ui.add_sized([ui.available_width(), ROW_HEIGHT], egui::Button::new("More…"));
        let more = more.accessible_name(format!("More colours for {what}"));
        let chosen = egui::Popup::menu(&more).show(|ui| chart(ui, current));
        (chosen.and_then(|chosen| chosen.inner), typed)
    });
    match typed.as_deref().map(str::trim) {
        None => clicked.map(|(_, colour)| colour).or(charted.map(Some)),
        Some("") => Some(None),
        Some(typed) => {
            Rgb::parse(&format!("#{}", typed.trim_start_matches('#'))).map(Some).or_else(|| {
                editor.complain(format!("\"{typed}\" is not a colour. Type one such as #d6336c"));
                None
            })
        }
    }
}

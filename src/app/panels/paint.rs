//! Stroke, fill and layers.

use std::sync::Arc;

use egui::{Color32, Sense, StrokeKind, Ui, Vec2};

use super::form::{number, row, section};
use crate::app::App;
use crate::app::editor::Editor;
use crate::app::theme::{ROW_HEIGHT, Theme};
use crate::app::widgets::{Icon, icon_button, text_field};
use crate::document::{Edit, Layer, Object, Rgb, Stroke, Style};
use crate::scene::Node;

/// The pure ones are those that cutters tell their operations apart by.
const SWATCHES: [(&str, Rgb); 7] = [
    ("Black", Rgb([0, 0, 0])),
    ("Red", Rgb([255, 0, 0])),
    ("Blue", Rgb([0, 0, 255])),
    ("Green", Rgb([0, 160, 80])),
    ("Amber", Rgb([240, 170, 40])),
    ("Grey", Rgb([190, 194, 202])),
    ("White", Rgb([255, 255, 255])),
];

fn swatch(ui: &mut Ui, name: &str, colour: Option<Rgb>, is_chosen: bool) -> egui::Response {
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
fn colour_picker(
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

impl Editor {
    fn restyle(&mut self, change: impl Fn(&mut Style)) {
        let restyled = |node: &Arc<Node>| {
            let mut style = node.object.style.clone();
            change(&mut style);
            Edit::SetStyle(node.id().clone(), style)
        };
        self.apply(
            "Change paint",
            &Edit::Several(self.free_selection().iter().map(restyled).collect()),
        );
    }

    fn move_to_layer(&mut self, layer: Option<Arc<str>>) {
        let moves =
            self.settings.selection.iter().map(|id| Edit::SetLayer(id.clone(), layer.clone()));
        self.apply("Move to layer", &Edit::Several(moves.collect()));
    }

    fn on_layer<'a>(&'a self, layer: &'a Layer) -> impl Iterator<Item = &'a Arc<Object>> {
        self.document().objects().iter().filter(|object| object.layer.as_ref() == Some(&layer.name))
    }
}

impl App {
    pub(super) fn paint_tab(&mut self, ui: &mut Ui, node: &Node) {
        let (editor, style) = (&mut self.editor, &node.object.style);
        section(ui, "Paint", ("paint", node.id()), |ui| {
            layer_choice(ui, editor, node);
            let own = if let Stroke::Colour(colour) = style.stroke { Some(colour) } else { None };
            if let Some(colour) = colour_picker(ui, editor, "Stroke", "The layer's", own) {
                editor
                    .restyle(|style| style.stroke = colour.map_or(Stroke::ByLayer, Stroke::Colour));
            }
            if let Some(width) = number(ui, editor, "Thickness", style.width.unwrap_or(0.0)) {
                editor.restyle(|style| style.width = Some(width).filter(|&width| width > 0.0));
            }
            let mut is_stroked = style.stroke != Stroke::None;
            if row(ui, "", |ui| ui.checkbox(&mut is_stroked, "Paint the stroke")).changed() {
                editor.restyle(|style| {
                    style.stroke = if is_stroked { Stroke::ByLayer } else { Stroke::None }
                });
            }
            if let Some(fill) = colour_picker(ui, editor, "Fill", "None", style.fill) {
                editor.restyle(|style| style.fill = fill);
            }
            ui.weak("A thickness of 0 is a hairline, which cutters take as a cut.");
        });
    }

    pub(super) fn layers_tab(&mut self, ui: &mut Ui) {
        let editor = &mut self.editor;
        let layers = editor.document().layers.clone();
        section(ui, "Layers", "layers", |ui| {
            for (position, layer) in layers.iter().enumerate() {
                ui.push_id(position, |ui| ui.horizontal(|ui| layer_row(ui, editor, layer)));
            }
            if ui
                .add_sized([ui.available_width(), ROW_HEIGHT], egui::Button::new("New layer"))
                .clicked()
            {
                let names = (layers.len() + 1..).map(|number| format!("Layer {number}"));
                let name = names
                    .into_iter()
                    .find(|name| layers.iter().all(|layer| *layer.name != **name))
                    .unwrap_or_default();
                let layer = Layer::new(&name, Some(SWATCHES[1 + layers.len() % 4].1));
                editor.layer = Some(layer.name.clone());
                editor.apply(
                    "New layer",
                    &Edit::Layer { name: layer.name.clone(), becomes: Some(layer) },
                );
            }
            if layers.is_empty() {
                ui.weak("Layers go into DXF and SVG files, where a cutter tells cutting from engraving by them.");
            }
        });
        let Some(layer) = layers.iter().find(|layer| editor.layer.as_ref() == Some(&layer.name))
        else {
            return;
        };
        section(ui, &format!("New curves go on {}", layer.name), ("layer", &layer.name), |ui| {
            if let Some(colour) = colour_picker(ui, editor, "Colour", "Plain ink", layer.colour) {
                editor.apply(
                    "Colour layer",
                    &Edit::Layer {
                        name: layer.name.clone(),
                        becomes: Some(Layer { colour, ..layer.clone() }),
                    },
                );
            }
            let button = |ui: &mut Ui, text: &str| {
                ui.add_sized([ui.available_width(), ROW_HEIGHT], egui::Button::new(text)).clicked()
            };
            if ui
                .add_enabled_ui(editor.active().is_some(), |ui| {
                    button(ui, "Move the selection here")
                })
                .inner
            {
                editor.move_to_layer(Some(layer.name.clone()));
            }
            if button(ui, "Select its objects") {
                editor.select(editor.on_layer(layer).map(|object| object.id.clone()).collect());
            }
            if button(ui, "Remove the layer, keep its objects") {
                editor.apply(
                    "Remove layer",
                    &Edit::Layer { name: layer.name.clone(), becomes: None },
                );
            }
        });
    }
}

fn layer_choice(ui: &mut Ui, editor: &mut Editor, node: &Node) {
    let (mut chosen, layers) = (node.object.layer.clone(), editor.document().layers.clone());
    let name = |layer: &Option<Arc<str>>| layer.as_deref().unwrap_or("None").to_owned();
    row(ui, "Layer", |ui| {
        let choices = egui::ComboBox::from_id_salt("layer")
            .width(ui.available_width())
            .truncate()
            .selected_text(name(&chosen));
        let shown = choices.show_ui(ui, |ui| {
            for layer in
                [None].into_iter().chain(layers.iter().map(|layer| Some(layer.name.clone())))
            {
                ui.selectable_value(&mut chosen, layer.clone(), name(&layer));
            }
        });
        shown.response.accessible_name("Layer");
    });
    if chosen != node.object.layer {
        editor.move_to_layer(chosen);
    }
}

fn layer_row(ui: &mut Ui, editor: &mut Editor, layer: &Layer) {
    ui.spacing_mut().item_spacing.x = 4.0;
    let (name, is_current) = (&layer.name, editor.layer.as_ref() == Some(&layer.name));
    if ui
        .radio(is_current, "")
        .accessible_name(format!("Draw on {name}"))
        .on_hover_text("Choose this layer")
        .clicked()
    {
        editor.layer = (!is_current).then(|| name.clone());
    }
    if swatch(ui, &format!("Colour of {name}"), layer.colour, false).clicked() {
        editor.layer = Some(name.clone());
    }
    let typed = text_field(ui, &format!("Name of {name}"), name, "", ui.available_width() - 56.0);
    if let Some(new) = typed.as_deref().map(str::trim).filter(|new| !new.is_empty()) {
        editor.apply(
            "Rename layer",
            &Edit::Layer {
                name: name.clone(),
                becomes: Some(Layer { name: new.into(), ..layer.clone() }),
            },
        );
        editor.layer = Some(new.into());
    }
    let all = |flag: fn(&Object) -> bool| {
        editor.on_layer(layer).map(|object| flag(object)).reduce(|a, b| a && b) == Some(true)
    };
    let (hidden, locked) = (all(|object| object.hidden), all(|object| object.locked));
    let mut switch = |icon, verb: &str, edit: &dyn Fn(crate::document::Id) -> Edit| {
        if icon_button(ui, icon, &format!("{verb} layer {name}"), 24.0, false)
            .on_hover_text(verb)
            .clicked()
        {
            let edits = editor.on_layer(layer).map(|object| edit(object.id.clone())).collect();
            editor.apply(verb, &Edit::Several(edits));
        }
    };
    switch(
        if locked { Icon::Locked } else { Icon::Unlocked },
        if locked { "Unlock" } else { "Lock" },
        &|id| Edit::SetLocked(id, !locked),
    );
    switch(
        if hidden { Icon::EyeShut } else { Icon::Eye },
        if hidden { "Show" } else { "Hide" },
        &|id| Edit::SetHidden(id, !hidden),
    );
}

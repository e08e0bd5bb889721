//! The Layers tab, and the choice of an object's layer.

use std::sync::Arc;

use egui::Ui;

use super::colours::{SWATCHES, colour_picker, swatch};
use super::form::{row, section};
use crate::app::App;
use crate::app::editor::Editor;
use crate::app::theme::ROW_HEIGHT;
use crate::app::widgets::{Icon, icon_button, text_field};
use crate::document::{Edit, Id, Layer, Object};
use crate::scene::Node;

impl Editor {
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

pub fn layer_choice(ui: &mut Ui, editor: &mut Editor, node: &Node) {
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
    let mut switch = |icon, verb: &str, edit: &dyn Fn(Id) -> Edit| {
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

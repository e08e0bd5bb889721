//! The pieces that the sidebar is built from.

use egui::{Align, Button, Frame, Layout, Margin, RichText, Ui, vec2};

use crate::app::App;
use crate::app::commands::Command;
use crate::app::editor::Editor;
use crate::app::format::short;
use crate::app::theme::{self, PADDING, ROW_HEIGHT, Theme};
use crate::app::widgets::NumberField;

const LABEL_WIDTH: f32 = 72.0;

/// A titled block with a rule beneath it. `id` keeps its fields apart from those of other things.
pub fn section(
    ui: &mut Ui,
    title: &str,
    id: impl std::hash::Hash + std::fmt::Debug,
    body: impl FnOnce(&mut Ui),
) {
    let frame = Frame::new().inner_margin(Margin::symmetric(PADDING as i8, 11));
    let rect = ui.scope_builder(
        egui::UiBuilder::new().scope_id(egui::Id::unique(("section", id))),
        |ui| {
            frame.show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing.y = 6.0;
                ui.add(egui::Label::new(RichText::new(title).font(theme::strong(13.0))).truncate());
                ui.add_space(1.0);
                body(ui);
            })
        },
    );
    ui.painter().hline(
        ui.max_rect().x_range(),
        rect.response.rect.bottom(),
        Theme::of(ui.ctx()).outline(),
    );
}

/// A label, and its widgets to the right.
pub fn row<R>(ui: &mut Ui, label: &str, widgets: impl FnOnce(&mut Ui) -> R) -> R {
    let labelled = |ui: &mut Ui| {
        let (_, rect) = ui.allocate_space(vec2(LABEL_WIDTH, ROW_HEIGHT));
        ui.painter().text(
            rect.left_center(),
            egui::Align2::LEFT_CENTER,
            label,
            theme::body(),
            Theme::of(ui.ctx()).weak_text,
        );
        widgets(ui)
    };
    ui.horizontal(labelled).inner
}

/// The width of each of `count` widgets that fill the rest of the line.
pub fn share(ui: &Ui, count: usize) -> f32 {
    ((ui.available_width() - ui.spacing().item_spacing.x * (count - 1) as f32) / count as f32)
        .floor()
}

/// A row of fields. Returns all their values when one of them was entered.
pub fn numbers(
    ui: &mut Ui,
    editor: &mut Editor,
    label: &str,
    fields: &[(&str, f64)],
) -> Option<Vec<f64>> {
    row(ui, label, |ui| {
        let width = share(ui, fields.len());
        let entered: Vec<_> = fields
            .iter()
            .map(|&(name, value)| NumberField::new(name, value).show(ui, width).value(editor))
            .collect();
        let values = entered.iter().zip(fields).map(|(new, &(_, old))| new.unwrap_or(old));
        entered.iter().any(Option::is_some).then(|| values.collect())
    })
}

pub fn number(ui: &mut Ui, editor: &mut Editor, label: &str, value: f64) -> Option<f64> {
    numbers(ui, editor, label, &[(label, value)]).map(|values| values[0])
}

/// A value that is only read.
pub fn readout(ui: &mut Ui, label: &str, value: &str) {
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 17.0),
        Layout::left_to_right(Align::Center),
        |ui| {
            ui.weak(label);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.add(egui::Label::new(value).truncate().selectable(true))
            });
        },
    );
}

/// One of a few choices, side by side. Returns a new choice.
pub fn choice<T: Copy + PartialEq>(ui: &mut Ui, current: T, options: &[(T, &str)]) -> Option<T> {
    ui.spacing_mut().item_spacing.x = 2.0;
    ui.spacing_mut().button_padding.x = 2.0;
    let (width, mut chosen) = (share(ui, options.len()), None);
    for &(option, name) in options {
        let button = Button::new(RichText::new(name).size(12.0)).selected(option == current);
        if ui.add_sized([width, ROW_HEIGHT], button).clicked() && option != current {
            chosen = Some(option);
        }
    }
    chosen
}

/// Buttons side by side. Returns the one that was clicked.
pub fn action_row<T: Copy>(ui: &mut Ui, label: &str, actions: &[(T, &str)]) -> Option<T> {
    row(ui, label, |ui| {
        let size = [share(ui, actions.len()), ROW_HEIGHT];
        let mut is_clicked = |name: &str| {
            ui.add_sized(size, Button::new(name))
                .accessible_name(format!("{label} {name}").trim())
                .clicked()
        };
        actions
            .iter()
            .fold(None, |clicked, &(action, name)| is_clicked(name).then_some(action).or(clicked))
    })
}

/// It is logarithmic unless its range starts at zero.
pub fn slider(ui: &mut Ui, label: &str, value: &mut f64, range: std::ops::RangeInclusive<f64>) {
    row(ui, label, |ui| {
        ui.spacing_mut().slider_width = ui.available_width() - 54.0;
        (ui.spacing_mut().slider_rail_height, ui.spacing_mut().interact_size.y) = (4.0, 18.0);
        let slider = egui::Slider::new(value, range.clone())
            .logarithmic(*range.start() > 0.0)
            .show_value(false);
        ui.add(
            slider
                .clamping(egui::SliderClamping::Edits)
                .handle_shape(egui::style::HandleShape::Circle),
        )
        .accessible_name(label);
        ui.weak(short(*value, 2));
    });
}

impl App {
    /// Buttons for commands, two or three to a line.
    pub(super) fn command_buttons(&mut self, ui: &mut Ui, commands: &[Command]) {
        let per_line = if commands.len().is_multiple_of(3) { 3 } else { 2 };
        for line in commands.chunks(per_line) {
            ui.horizontal(|ui| {
                let size = [share(ui, line.len()), ROW_HEIGHT];
                for &command in line {
                    let button = Button::new(command.label(self))
                        .selected(command.is_on(self) == Some(true));
                    let response = ui
                        .add_enabled_ui(command.availability(self).is_ok(), |ui| {
                            ui.add_sized(size, button)
                        })
                        .inner;
                    self.offer(command, response);
                }
            });
        }
    }

    pub(super) fn command_checkbox(&mut self, ui: &mut Ui, command: Command) {
        let mut is_on = command.is_on(self) == Some(true);
        let response = ui.add_enabled(
            command.availability(self).is_ok(),
            egui::Checkbox::new(&mut is_on, command.label(self)),
        );
        self.offer(command, response);
    }
}

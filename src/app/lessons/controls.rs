//! The widgets for a figure's controls: sliders, choices, switches and fields.

use egui::{Button, Label, Margin, RichText, Stroke, StrokeKind, TextEdit, Ui, vec2};

use super::paint::{paint_block, show_block, size_of};
use crate::app::App;
use crate::app::format::{sentence, short, significant};
use crate::app::theme::{RADIUS, ROW_HEIGHT, Theme};
use crate::lessons::board::{Control, Dial, Ink, Value, shown_part};
use crate::lessons::page::column;
use crate::lessons::typesetting::{self, Block, Face, plain};

const NAME_WIDTH: f32 = 72.0;
/// A field takes no more characters than this.
const LONGEST_TEXT: usize = 2000;

impl App {
    pub(super) fn control(&mut self, ui: &mut Ui, Control { name: key, dial }: &Control) {
        let (study, name) = (&self.lessons.study, column::control_name(key));
        let spoken = plain(shown_part(key));
        // The board lags behind the pose while a slow figure runs.
        let asked = study.pose.0.get(key).filter(|_| !study.is_current());
        let is_typed_over = !study.typed_fields().is_empty();
        let changed = match dial {
            &Dial::Number(value, [low, high]) => named(ui, name, 150.0, |ui| {
                let mut value = if let Some(&Value::Number(asked)) = asked { asked } else { value };
                slider(ui, &spoken, &mut value, [low, high], false).then_some(Value::Number(value))
            }),
            &Dial::Whole(value, range) => named(ui, name, 150.0, |ui| {
                let mut value =
                    if let Some(&Value::Number(asked)) = asked { asked } else { value as f64 };
                let range = range.map(|end| end as f64);
                slider(ui, &spoken, &mut value, range, true).then_some(Value::Number(value))
            }),
            // An example that has been typed over is no longer the one that is shown.
            Dial::Choice(chosen, options) => {
                choice(ui, name, (!is_typed_over).then_some(*chosen), options)
            }
            &Dial::Switch(mut on) => {
                ui.horizontal(|ui| {
                    ui.spacing_mut().item_spacing.x = 2.0;
                    let is_ticked = ui.checkbox(&mut on, "").accessible_name(&spoken).changed();
                    let name = name.within(glam::dvec2(ui.available_width().into(), f64::INFINITY));
                    let is_clicked = show_block(ui, name).interact(egui::Sense::CLICK).clicked();
                    (is_ticked || is_clicked).then_some(Value::Switch(on != is_clicked))
                })
                .inner
            }
            Dial::Text { text, fault } => {
                let mut text =
                    if let Some(Value::Text(asked)) = asked { asked } else { text }.clone();
                show_block(ui, name);
                let field = TextEdit::multiline(&mut text).desired_rows(1).return_key(None);
                let field = field.char_limit(LONGEST_TEXT).desired_width(f32::INFINITY);
                let field = ui.add(field.margin(Margin::symmetric(7, 5))).accessible_name(&spoken);
                if field.has_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter)) {
                    field.surrender_focus();
                }
                if let Some(fault) = fault {
                    let theme = Theme::of(ui.ctx());
                    let rim = Stroke::new(1.5, theme.error);
                    ui.painter().rect_stroke(field.rect, RADIUS, rim, StrokeKind::Inside);
                    ui.add(Label::new(RichText::new(sentence(fault)).color(theme.error)).wrap());
                }
                field.changed().then_some(Value::Text(text))
            }
        };
        if ui.input(|input| input.pointer.any_pressed()) && !self.lessons.canvas.is_pressed() {
            self.lessons.study.end_change();
        }
        if let Some(value) = changed {
            let study = &mut self.lessons.study;
            match dial {
                Dial::Choice(..) => study.choose(key, value),
                _ => study.change(key, value),
            }
            ui.ctx().request_repaint();
        }
    }
}

/// The name, with its widgets beside it if they have the room that they need, or else under it.
fn named<R>(ui: &mut Ui, name: Block, needed: f32, widgets: impl FnOnce(&mut Ui) -> R) -> R {
    let size = size_of(&name);
    let width = size.x.max(NAME_WIDTH);
    if width + ui.spacing().item_spacing.x + needed > ui.available_width() {
        show_block(ui, name.within(glam::dvec2(ui.available_width().into(), f64::INFINITY)));
        return ui.horizontal(widgets).inner;
    }
    let beside = |ui: &mut Ui| {
        let (_, rect) = ui.allocate_space(vec2(width, ROW_HEIGHT));
        paint_block(ui.painter(), name, rect.left_center() - vec2(0.0, 0.5 * size.y));
        widgets(ui)
    };
    ui.horizontal(beside).inner
}

/// It is logarithmic over a positive range of more than two decades.
fn slider(ui: &mut Ui, name: &str, value: &mut f64, [low, high]: [f64; 2], is_whole: bool) -> bool {
    ui.spacing_mut().slider_width = ui.available_width() - 52.0;
    (ui.spacing_mut().slider_rail_height, ui.spacing_mut().interact_size.y) = (4.0, 18.0);
    ui.visuals_mut().widgets.inactive.bg_fill = Theme::of(ui.ctx()).border;
    let is_logarithmic = low > 0.0 && high > 100.0 * low;
    let slider = egui::Slider::new(value, low..=high).logarithmic(is_logarithmic);
    let slider = slider.show_value(false).step_by(if is_whole { 1.0 } else { 0.0 });
    let slider =
        slider.clamping(egui::SliderClamping::Edits).handle_shape(egui::style::HandleShape::Circle);
    let response = ui.add(slider).accessible_name(name);
    // The slider misses a tap that begins and ends within one frame, as a touchpad's does.
    let tap = ui.input(|input| {
        let pointer = &input.pointer;
        pointer.interact_pos().filter(|_| pointer.primary_pressed() && pointer.primary_released())
    });
    let tap = tap.filter(|_| response.contains_pointer() && !response.changed());
    if let Some(tap) = tap {
        let rail = response.rect.x_range().shrink(0.4 * response.rect.height());
        let share = f64::from(egui::remap_clamp(tap.x, rail, 0.0..=1.0));
        let tapped = if is_logarithmic {
            low * (high / low).powf(share)
        } else {
            low + share * (high - low)
        };
        *value = if is_whole { tapped.round() } else { significant(tapped, 3) };
    }
    ui.add(Label::new(RichText::new(short(*value, 3))).truncate());
    response.changed() || tap.is_some()
}

/// Every option is a button, so that a class sees what there is to choose from.
fn choice(ui: &mut Ui, name: Block, chosen: Option<usize>, options: &[String]) -> Option<Value> {
    const MARGIN: f32 = 8.0;
    const GAP: f32 = 3.0;
    let room = glam::dvec2((ui.available_width() - 2.0 * MARGIN).into(), ROW_HEIGHT.into());
    let set = |option: &String| typesetting::line(option, Face::new(12.5, Ink::Black)).within(room);
    let blocks: Vec<_> = options.iter().map(set).collect();
    let needed = blocks.iter().map(|block| size_of(block).x + 2.0 * MARGIN + GAP).sum();
    let buttons = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing = vec2(GAP, GAP);
        let mut picked = None;
        for (index, (block, option)) in blocks.into_iter().zip(options).enumerate() {
            let size = size_of(&block);
            let button = Button::new("").selected(Some(index) == chosen).corner_radius(RADIUS);
            let response = ui.add(button.min_size(vec2(size.x + 2.0 * MARGIN, ROW_HEIGHT)));
            paint_block(ui.painter(), block, response.rect.center() - 0.5 * size);
            if response.accessible_name(plain(option)).clicked() && Some(index) != chosen {
                picked = Some(Value::Text(option.clone()));
            }
        }
        picked
    };
    named(ui, name, needed, |ui| ui.horizontal_wrapped(buttons).inner)
}

//! The card under the T-mesh, which replays a refinement.

use egui::{Button, Rect, RichText, Ui, UiBuilder, pos2, vec2};
use glam::DVec2;

use super::pen::half_inks;
use crate::app::App;
use crate::app::commands::{Command, SpaceCommand};
use crate::app::editor::{Editor, Record, Replay};
use crate::app::theme::{self, PADDING, ROW_HEIGHT, Theme, colour};
use crate::app::tools::ToolKind;
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::{Blend, Refined, Step};

use crate::scene::story;

pub const HEIGHT: f32 = 216.0;
/// Enough while there is nothing to replay.
pub const IDLE_HEIGHT: f32 = 112.0;

/// Long enough to read a step's sentence and its formula.
const STEP_SECONDS: f64 = 6.0;

const INVITATION: &str = "Click a face to split it, or an edge to add a point. Before you click, rings show the points that this would force. The surface does not move.";
const REPLAYS: &str = "Each refinement can be replayed here, until the mesh is changed in another way or the file is closed.";
const SIMPLIFYING: &str = "This is the mesh that Apply would give. The colours on the surface show its distance from the original.";
const MARKS: &str = "Click or drag to go to a step. The large dots add to the mesh, and the small ones split a function.";

impl App {
    pub(super) fn replay_card(&mut self, ui: &mut Ui, rect: Rect) {
        self.play_replay(ui);
        let (theme, inner) = (Theme::of(ui.ctx()), rect.shrink(PADDING));
        ui.painter().hline(rect.x_range(), rect.top(), theme.outline());
        let (words, controls) = inner.split_top_bottom_at_y(inner.bottom() - ROW_HEIGHT);
        let replay = self.editor.replay();
        if let Some(replay) = replay.clone() {
            let layout = egui::Layout::left_to_right(egui::Align::Center);
            let builder = UiBuilder::new().id_salt("controls").max_rect(controls).layout(layout);
            self.replay_controls(&mut ui.new_child(builder), replay);
        }
        let words = if replay.is_some() { words } else { inner };
        let mut text = ui.new_child(UiBuilder::new().id_salt("story").max_rect(words));
        text.set_clip_rect(words.expand2(vec2(PADDING, 0.0)));
        let title =
            |ui: &mut Ui, title: String| ui.label(RichText::new(title).font(theme::strong(13.0)));
        let Some(replay) = self.editor.replay() else {
            if self.tool.kind() == ToolKind::Simplify {
                title(&mut text, "Simplification".into());
                text.weak(SIMPLIFYING);
            } else {
                title(&mut text, "Local refinement".into());
                text.weak(INVITATION);
                if rect.height() > IDLE_HEIGHT {
                    text.weak(REPLAYS);
                }
            }
            return;
        };
        let (record, records) = (&replay.record, self.editor.records());
        let number =
            records.iter().position(|own| std::sync::Arc::ptr_eq(own, record)).unwrap_or(0) + 1;
        let name = if records.len() > 1 {
            format!("Refinement {number} of {}", records.len())
        } else {
            "Refinement".into()
        };
        match replay.current() {
            Some(step) => {
                title(
                    &mut text,
                    format!("{name}, step {} of {}", replay.step + 1, record.steps.len()),
                );
                let origin = replay.origin();
                let subject = origin.map_or("The function".into(), |k| format!("Step {k}'s half"));
                text.label(story::sentence_about(&subject, step, &record.refined.spline));
                match step {
                    Step::Split { blend, along, halves, shares, .. } => {
                        split_figure(&mut text, blend, *along, halves, *shares, &theme)
                    }
                    Step::Forced { blend, .. } => {
                        let [s, t] = blend.knots.map(story::knot_list);
                        text.colored_label(theme.accent, format!("N[{s}](s) · N[{t}](t)"));
                        if origin.is_some() {
                            text.weak("A half keeps its parent's knots in the other direction.");
                        }
                    }
                    _ => {}
                }
            }
            None => {
                title(
                    &mut text,
                    format!("{name}, done in {}", story::counted(record.steps.len(), "step")),
                );
                text.label(outcome(record, &self.editor));
            }
        }
    }

    fn play_replay(&mut self, ui: &Ui) {
        let now = ui.ctx().time();
        let Some(due) = self.editor.refining.replay.as_mut().and_then(|replay| replay.due.as_mut())
        else {
            return;
        };
        // Play has only just been pressed.
        let is_late = *due != 0.0 && now >= *due;
        if *due == 0.0 || is_late {
            *due = now + STEP_SECONDS;
        }
        ui.ctx().request_repaint_after_secs((*due - now) as f32);
        if is_late {
            self.editor.step_replay(true);
        }
    }

    fn replay_controls(&mut self, ui: &mut Ui, mut replay: Replay) {
        ui.spacing_mut().item_spacing.x = 6.0;
        let play = match (replay.due, replay.current()) {
            (Some(_), _) => "Pause",
            (None, Some(_)) => "Play",
            (None, None) => "Replay",
        };
        for (command, name) in [
            (SpaceCommand::Step { forward: false }, "Back"),
            (SpaceCommand::Replay, play),
            (SpaceCommand::Step { forward: true }, "Next"),
        ] {
            let is_available = command.availability(&self.editor).is_ok();
            let button =
                ui.add_enabled(is_available, Button::new(name).min_size(vec2(62.0, ROW_HEIGHT)));
            self.offer(Command::Space(command), button);
        }
        // One mark for each step. Those that add to the mesh stand out.
        let (theme, steps) = (Theme::of(ui.ctx()), &replay.record.steps);
        let (rect, response) =
            ui.allocate_exact_size(ui.available_size(), egui::Sense::click_and_drag());
        let response = response.on_hover_text(MARKS);
        response.widget_info(|| egui::WidgetInfo::slider(true, replay.step as f64, "Step"));
        let pitch = ((rect.width() - 8.0) / (steps.len() + 1) as f32).min(18.0);
        let left = rect.left() + 8.0 + 0.5 * pitch;
        for index in 0..=steps.len() {
            let is_major = !matches!(steps.get(index), Some(Step::Split { .. }));
            let ink = if index <= replay.step {
                colour(theme.palette.construction)
            } else {
                theme.weak_text.gamma_multiply(0.5)
            };
            let radius =
                if is_major { 4.5_f32.min(0.5 * pitch + 0.5) } else { 2.6_f32.min(0.25 * pitch) };
            ui.painter().circle_filled(
                pos2(left + pitch * index as f32, rect.center().y),
                radius,
                ink,
            );
        }
        if let Some(at) = response.interact_pointer_pos() {
            (replay.step, replay.due) =
                ((((at.x - left) / pitch).round() as usize).min(steps.len()), None);
            self.editor.refining.replay = Some(replay);
            ui.ctx().request_repaint();
        }
    }
}

/// Leads to the step that added the selected point, if a refinement did.
pub fn why_button(ui: &mut Ui, editor: &mut Editor) {
    if let Some(birth) = editor.only_point().and_then(|(_, vertex)| editor.birth_of(vertex))
        && ui.button("Why is this point here?").clicked()
    {
        editor.refining.replay = Some(birth);
        editor.points.clear();
    }
}

/// The formula of a split, and beside it the graphs of its three functions in the same colours.
fn split_figure(
    ui: &mut Ui,
    blend: &Blend,
    along: Direction,
    halves: &[Blend; 2],
    shares: [f64; 2],
    theme: &Theme,
) {
    let [first, second] = half_inks(theme);
    let inks = [theme.accent, first, second];
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 60.0));
    let rect = rect.with_min_y(rect.top() + 4.0);
    let mut right = rect.left();
    for (row, (line, ink)) in
        story::formula(blend, along, halves, shares).into_iter().zip(inks).enumerate()
    {
        let at = rect.min + vec2(0.0, 2.0 + 18.0 * row as f32);
        right = right
            .max(ui.painter().text(at, egui::Align2::LEFT_TOP, line, theme::body(), ink).right());
    }
    let (graph, knots) = (rect.with_min_x(right + PADDING), blend.knots[along as usize]);
    if graph.width() < 50.0 || knots[0] == knots[4] {
        return;
    }
    let values = |blend: &Blend, share: f64| -> Vec<DVec2> {
        let at = |step: u32| f64::from(step) / 48.0;
        (0..=48)
            .map(|step| {
                DVec2::new(
                    at(step),
                    share * blend.factor(along, knots[0] + (knots[4] - knots[0]) * at(step)),
                )
            })
            .collect()
    };
    let graphs = [values(blend, 1.0), values(&halves[0], shares[0]), values(&halves[1], shares[1])];
    let peak = graphs[0].iter().map(|point| point.y).fold(f64::MIN_POSITIVE, f64::max);
    ui.painter().hline(graph.x_range(), graph.bottom(), theme.outline());
    for knot in halves.iter().flat_map(|half| half.knots[along as usize]) {
        let x = graph.lerp_inside([((knot - knots[0]) / (knots[4] - knots[0])) as f32, 0.0]).x;
        ui.painter().vline(x, graph.bottom() - 3.0..=graph.bottom() + 3.0, (1.0, theme.weak_text));
    }
    for (points, ink) in graphs.into_iter().zip(inks) {
        let places = points
            .into_iter()
            .map(|point| graph.lerp_inside([point.x as f32, 1.0 - (point.y / peak) as f32]));
        ui.painter().line(places.collect(), (1.5, ink));
    }
}

fn outcome(record: &Record, editor: &Editor) -> String {
    let Refined { spline, requested, forced } = &record.refined;
    let more = match forced.len() {
        0 => "forced no more".to_owned(),
        1 => "forced one more".to_owned(),
        count => format!("forced {count} more"),
    };
    let shape = match editor.is_rounding(record.moved) {
        true => "has not moved".to_owned(),
        false => format!("moved by {}", editor.in_words(record.moved)),
    };
    let is_weighted = |vertex: usize| spline.controls()[vertex].weight() != 1.0;
    let weights = match record.refined.added().any(is_weighted) {
        true => {
            " A new point's weight is the sum of the shares that reached it, and need not be 1. Click the point to see them."
        }
        false => " Click a new point to see what it is made of.",
    };
    format!(
        "It asked for {}, and {more}. Every blending function fits the mesh again, and the surface {shape}.{weights}",
        story::counted(requested.len(), "point")
    )
}

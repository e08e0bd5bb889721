//! Joints: how smoothly ends and pieces meet, and mending them by matching or blending.

mod spots;

use std::collections::HashSet;

use egui::{Align2, Color32, CursorIcon, Painter, Rect, Ui, Vec2, vec2};
use glam::DVec2;

use super::handles::POINT_REACH;
use super::{Flow, Gesture, Hint, Pointer, Tool, ToolKind};
use crate::app::editor::{Editor, is_free};
use crate::app::format::short;
use crate::app::panels::form::{action_row, number, readout, section};
use crate::app::theme::{self, Theme, colour};
use crate::document::{Blend, Derived, Document};
use crate::engine::curve::Joint;
use crate::scene::story::counted;
use spots::{Spot, only_curve};

/// A corner this slight cannot be seen, and comes from rounded coordinates.
const INVISIBLE_DEGREES: f64 = 0.1;

/// A corner this slight is hardly ever meant.
const SLIGHT_DEGREES: f64 = 3.0;

/// A corner this sharp is taken to be meant.
const MEANT_DEGREES: f64 = 25.0;

/// One dot stands for all in a square of so many points.
const DOT_ROOM: f32 = 12.0;

/// With more joints in view, badges would bury the drawing. Only the hovered one gets its own.
const MOST_BADGES: usize = 60;

const ORDERS: [(u8, &str); 3] = [(0, "G0"), (1, "G1"), (2, "G2")];

#[derive(Default)]
pub struct Joints {
    /// The spots of this document, each with its place and its continuity.
    surveyed: Option<Document>,
    spots: Vec<(Spot, DVec2, Option<Joint>)>,
    hovered: Option<usize>,
    chosen: Option<Spot>,
    /// The sharpest kink that is smoothed along with all the others, once it is typed.
    slight_degrees: Option<f64>,
}

impl Joints {
    fn survey(&mut self, editor: &Editor) {
        if self.surveyed.as_ref() != Some(editor.document()) {
            (self.surveyed, self.spots) = (Some(editor.document().clone()), spots::all(editor));
        }
    }

    /// Where dots and badges compete for room, the worst joints get it.
    fn paint_spots(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        let is_seen = |&index: &usize| editor.camera.visible().contains(self.spots[index].1);
        let mut seen: Vec<usize> = (0..self.spots.len()).filter(is_seen).collect();
        let rank = |&index: &usize| {
            (self.hovered != Some(index), self.spots[index].2.map(|joint| joint.geometric))
        };
        seen.sort_by_key(rank);
        let is_crowded = seen.len() > MOST_BADGES;
        let (mut cells, mut badges) = (HashSet::new(), Vec::<(Rect, String, Color32)>::new());
        for index in seen {
            let (_, place, joint) = &self.spots[index];
            let at = editor.camera.to_screen(*place);
            if !cells.insert([at.x, at.y].map(|x| (x / DOT_ROOM) as i32)) {
                continue;
            }
            let is_hovered = self.hovered == Some(index);
            let radius = if is_hovered {
                7.0
            } else if is_crowded {
                2.5
            } else {
                4.5
            };
            let Some((text, ink)) = joint.as_ref().map(|joint| badge(joint, theme)) else {
                painter.circle(at, radius, theme.paper(), (1.5, theme.text));
                continue;
            };
            painter.circle(at, radius, ink, (1.2, theme.paper()));
            let size = vec2(14.0 + 7.0 * text.chars().count() as f32, 17.0);
            let rect = Rect::from_min_size(at + vec2(6.0, -24.0), size);
            if (is_hovered || !is_crowded) && !badges.iter().any(|other| other.0.intersects(rect)) {
                badges.push((rect, text, ink));
            }
        }
        for (rect, text, ink) in badges {
            painter.rect(rect, 8, ink, (1.2, theme.paper()), egui::StrokeKind::Outside);
            painter.text(
                rect.center(),
                Align2::CENTER_CENTER,
                text,
                theme::strong(11.0),
                theme.paper(),
            );
        }
    }

    /// A tracing or a rounded file has too many slight kinks to click one by one.
    fn kink_fields(&mut self, ui: &mut Ui, editor: &mut Editor) {
        self.survey(editor);
        let limit = self.slight_degrees.unwrap_or(SLIGHT_DEGREES);
        self.slight_degrees = number(ui, editor, "Kinks to °", limit).or(self.slight_degrees);
        let kinks = self.spots.iter().filter_map(|(spot, _, joint)| {
            let joint = joint
                .filter(|joint| joint.geometric == Some(0) && joint.angle.to_degrees() <= limit);
            let Spot::Inner(id, t) = joint.and(Some(spot))? else { return None };
            let node = editor.scene.nodes.get(id)?;
            (is_free(node) && node.editable().is_some()).then(|| (id.clone(), *t))
        });
        let kinks: Vec<_> = kinks.collect();
        let button = egui::Button::new(format!("Smooth {}", counted(kinks.len(), "such kink")));
        let size = vec2(ui.available_width(), theme::ROW_HEIGHT);
        if ui.add_enabled_ui(!kinks.is_empty(), |ui| ui.add_sized(size, button)).inner.clicked() {
            spots::smooth(&kinks, editor);
        }
    }

    fn choose(&mut self, editor: &mut Editor) {
        self.chosen =
            match (self.chosen.take(), self.hovered.map(|index| self.spots[index].0.clone())) {
                (Some(Spot::Loose(a, a_end)), Some(Spot::Loose(b, b_end)))
                    if (&a, a_end) != (&b, b_end) =>
                {
                    Some(Spot::Ends([(a, a_end), (b, b_end)]))
                }
                (_, clicked) => clicked,
            };
        editor.select(self.chosen.as_ref().map(Spot::ids).unwrap_or_default());
    }
}

/// Adds the blend, unless it would have no curve.
fn blend(blend: Blend, editor: &mut Editor) -> Flow {
    let id = editor.new_id("Blend");
    editor.preview_drawn("Blend", Derived::Blend(blend.clone()));
    let trouble = editor.scene.nodes.get(&id).and_then(|node| node.trouble.clone());
    editor.end_preview();
    if let Some(trouble) = trouble {
        editor.complain(trouble);
        return Flow::Continue;
    }
    editor.add_drawn("Blend", Derived::Blend(blend));
    Flow::Finished
}

/// A corner is named with its angle, so that a kink stands out from a file's rounding.
fn badge(joint: &Joint, theme: &Theme) -> (String, Color32) {
    let degrees = joint.angle.to_degrees();
    match joint.geometric {
        None => ("gap".into(), theme.error),
        Some(0) if degrees < INVISIBLE_DEGREES => {
            ("≈G1".into(), colour(theme.palette.construction))
        }
        Some(0) => {
            let ink = if degrees < MEANT_DEGREES { theme.error } else { theme.weak_text };
            (format!("G0 {}°", short(degrees, 2)), ink)
        }
        Some(1) => ("G1".into(), colour(theme.palette.construction)),
        Some(_) => ("G2".into(), colour(theme.palette.offset)),
    }
}

impl Tool for Joints {
    fn kind(&self) -> ToolKind {
        ToolKind::Joints
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        self.survey(editor);
        let distances = self
            .spots
            .iter()
            .map(|(_, place, _)| editor.camera.to_screen(*place).distance(pointer.at))
            .enumerate();
        let near = distances
            .filter(|&(_, distance)| distance <= 1.5 * POINT_REACH && gesture != Gesture::Leave);
        self.hovered = near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index);
        if matches!(gesture, Gesture::Click | Gesture::DoubleClick) {
            self.choose(editor);
        }
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        match self.chosen {
            Some(Spot::Loose(..)) => vec![("Click another end", "match to it, or blend")],
            _ => vec![
                ("Click a joint", "see its numbers and mend it"),
                ("Click two loose ends", "match or blend them"),
            ],
        }
    }

    fn cursor(&self) -> CursorIcon {
        if self.hovered.is_some() { CursorIcon::PointingHand } else { CursorIcon::Default }
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        self.paint_spots(painter, editor, theme);
        let end = |id, end| only_curve(id, editor).map(|curve| curve.end_point(end));
        let places = match &self.chosen {
            Some(Spot::Ends(ends)) => ends.iter().map(|(id, which)| end(id, *which)).collect(),
            Some(Spot::Loose(id, which)) => vec![end(id, *which)],
            Some(spot) => vec![spot.joint(editor).map(|joint| joint.point)],
            None => Vec::new(),
        };
        for at in places.into_iter().flatten().map(|place| editor.camera.to_screen(place)) {
            painter.rect_stroke(
                Rect::from_center_size(at, Vec2::splat(22.0)),
                11,
                (2.0, theme.accent),
                egui::StrokeKind::Middle,
            );
        }
    }

    fn panel(&mut self, ui: &mut Ui, editor: &mut Editor) -> Flow {
        let mut flow = Flow::Continue;
        section(ui, "Joint", "joint", |ui| {
            let Some((spot, joint)) =
                self.chosen.clone().and_then(|spot| Some((spot.clone(), spot.joint(editor)?)))
            else {
                ui.weak("G0 is a corner, G1 a shared tangent, and G2 a shared curvature too. Click a joint, or two loose ends.");
                return self.kink_fields(ui, editor);
            };
            let unit = editor.document().units.symbol();
            // What the continuity calls equal differs only by rounding.
            let unless = |order: u8, value: f64| {
                short(if joint.geometric >= Some(order) { 0.0 } else { value }, 3)
            };
            let parametric =
                joint.parametric.map(|order| format!(",  C{order}")).unwrap_or_default();
            readout(
                ui,
                "Continuity",
                &joint.geometric.map_or("none".into(), |order| format!("G{order}{parametric}")),
            );
            readout(ui, "Gap", &format!("{} {unit}", unless(0, joint.gap)));
            readout(ui, "Angle", &format!("{}°", unless(1, joint.angle.to_degrees())));
            readout(
                ui,
                "Curvature jump",
                &joint
                    .curvature_jump
                    .map_or("infinite".into(), |jump| format!("{} /{unit}", unless(2, jump))),
            );
            if let Some(order) =
                action_row(ui, "Match", &ORDERS[usize::from(matches!(spot, Spot::Inner(..)))..])
            {
                spot.mend(order, editor);
            }
            let Spot::Ends([moving, still]) = spot else { return };
            let name = editor.document().get(&moving.0).map_or("", |object| object.title());
            readout(ui, "Matching moves", name);
            if action_row(ui, "", &[((), "Move the other")]).is_some() {
                self.chosen = Some(Spot::Ends([still.clone(), moving.clone()]));
            }
            if let Some(order) =
                joint.geometric.is_none().then(|| action_row(ui, "Blend", &ORDERS)).flatten()
            {
                flow = blend(Blend { ends: [moving, still], order, bulge: [1.0; 2] }, editor);
            }
        });
        flow
    }
}

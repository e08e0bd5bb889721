//! Snapping a dragged or placed point to what is near it.

use std::collections::HashSet;

use egui::{Align2, Painter, Stroke, vec2};
use glam::DVec2;
use serde::{Deserialize, Serialize};

use super::Pointer;
use crate::app::editor::Editor;
use crate::app::format::rounded;
use crate::app::theme::{self, Theme};
use crate::document::Id;
use crate::engine::bounds::Bounds;
use crate::scene::Node;

/// How strongly each kind attracts, in points. The grid is everywhere, so it is the weakest.
const POINT_PULL: f64 = 8.0;
const CURVE_PULL: f64 = 5.0;
const GRID_PULL: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Snapping {
    pub grid: bool,
    pub points: bool,
    pub curves: bool,
    pub intersections: bool,
}

impl Default for Snapping {
    fn default() -> Self {
        Self { grid: true, points: true, curves: true, intersections: true }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Snapped {
    pub place: DVec2,
    /// What it snapped to, if anything.
    pub to: Option<&'static str>,
}

/// What moves with the pointer, and so cannot be snapped to.
pub enum Moving<'a> {
    /// The selected control points, and with them their curves.
    Points,
    Curves(&'a [Id]),
}

pub fn snap(place: DVec2, pointer: Pointer, moving: Moving<'_>, editor: &Editor) -> Snapped {
    let precision = editor.camera.precision();
    let free = Snapped { place: place.map(|x| rounded(x, precision)), to: None };
    if pointer.modifiers.alt {
        return free;
    }
    let changing: HashSet<Id> = match moving {
        Moving::Points => editor.points.keys().cloned().collect(),
        Moving::Curves(ids) => ids.iter().cloned().collect(),
    };
    let is_still = |node: &Node| !node.follows(&|id| changing.contains(id));
    let (snapping, pixel, step) = (pointer.snapping, editor.camera.pixel(), editor.camera.grid().0);
    let nearest = |to, pull: f64, candidates: Vec<DVec2>| {
        let near =
            candidates.into_iter().filter(|candidate| candidate.distance(place) <= pull * pixel);
        near.min_by(|a, b| a.distance(place).total_cmp(&b.distance(place)))
            .map(|place| Snapped { place, to: Some(to) })
    };

    let meetings = if snapping.intersections {
        editor.scene.meetings_near(place, POINT_PULL * pixel, is_still)
    } else {
        Vec::new()
    };
    let still = || editor.scene.nodes.near(place, POINT_PULL * pixel).filter(|node| is_still(node));
    let points = || {
        let ends = still()
            .flat_map(|node| &node.parts)
            .flat_map(|part| part.curve.domain().map(|t| part.spans.point(t)));
        let mut points: Vec<DVec2> = ends.collect();
        let reach = Bounds::of([place]).grown(POINT_PULL * pixel);
        for node in still() {
            points.extend(node.circle().map(|(centre, _)| centre));
            // The joints of a smooth spline are nothing to see, and so nothing to aim at.
            let cornered = node.parts.iter().filter(|part| node.is_path || part.curve.degree() < 3);
            let spans =
                cornered.flat_map(|part| part.stretches_in(&reach)).flat_map(|(_, spans)| spans);
            points.extend(spans.map(|span| span.start()));
        }
        for node in editor.gripped() {
            let stays = |index| {
                is_still(&node)
                    || matches!(moving, Moving::Points) && !editor.has_point(node.id(), index)
            };
            points.extend(
                (0..node.grips.len()).filter(|&index| stays(index)).map(|index| node.grips[index]),
            );
        }
        points
    };
    let feet = || {
        still()
            .filter_map(|node| node.nearest(place, CURVE_PULL * pixel))
            .map(|(part, t, _)| part.spans.point(t))
            .collect()
    };
    None.or_else(|| snapping.points.then(|| nearest("Point", POINT_PULL, points()))?)
        .or_else(|| nearest("Intersection", POINT_PULL, meetings))
        .or_else(|| snapping.curves.then(|| nearest("Curve", CURVE_PULL, feet()))?)
        .or_else(|| {
            snapping
                .grid
                .then(|| nearest("Grid", GRID_PULL, vec![place.map(|x| rounded(x, step))]))?
        })
        .unwrap_or(free)
}

/// As [`snap`]; with Shift, on the horizontal or vertical through `anchor`, whichever is nearer.
pub fn snap_from(
    anchor: DVec2,
    place: DVec2,
    pointer: Pointer,
    moving: Moving<'_>,
    editor: &Editor,
) -> Snapped {
    if !pointer.modifiers.shift {
        return snap(place, pointer, moving, editor);
    }
    let held = usize::from((place - anchor).x.abs() >= (place - anchor).y.abs());
    let on_axis = |mut place: DVec2| {
        place[held] = anchor[held];
        place
    };
    let snapped = snap(on_axis(place), pointer, moving, editor);
    let place = on_axis(snapped.place);
    Snapped { place, to: snapped.to.filter(|_| place == snapped.place) }
}

impl Snapped {
    /// A line that was drawn level stays so, though its first end may have been pulled to the grid.
    pub fn or_level_with(self, first: DVec2, pointer: Pointer, editor: &Editor) -> Self {
        let (away, mut place) = ((self.place - first).abs() / editor.camera.pixel(), self.place);
        let across = away.min_position();
        let is_level = away[across] <= GRID_PULL && away.max_element() > 10.0 * GRID_PULL;
        if self.to.is_some() || pointer.modifiers.alt || !is_level {
            return self;
        }
        place[across] = first[across];
        Self { place, to: Some(["Upright", "Level"][across]) }
    }

    pub fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        let (Some(to), at) = (self.to, editor.camera.to_screen(self.place)) else { return };
        for arm in [vec2(1.0, 0.0), vec2(-1.0, 0.0), vec2(0.0, 1.0), vec2(0.0, -1.0)] {
            painter.line_segment([at + arm * 8.0, at + arm * 13.0], Stroke::new(1.2, theme.text));
        }
        painter.text(
            at + vec2(-12.0, -10.0),
            Align2::RIGHT_BOTTOM,
            to,
            theme::small(),
            theme.weak_text,
        );
    }
}

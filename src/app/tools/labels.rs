//! Where the numbers on the canvas go, so that they cover no handle and no other number.

use egui::{Pos2, Rect, Vec2, vec2};

use super::handles::{Ring, bead, places};
use crate::app::editor::Editor;
use crate::app::format::short;
use crate::engine::curve::Knots;
use crate::scene::{Node, Overlay};

/// A leg shorter than this, in points, has no room for its label.
const SHORTEST_LEG: f32 = 46.0;

/// With more control points than this in view, labels would be noise.
const MOST_POINTS: usize = 80;

/// Among more control points than this, a label cannot keep clear of them all anyway.
const MOST_HANDLES: usize = 2000;

/// Places along a leg, best first.
const ALONG_LEG: [f32; 9] = [0.5, 0.41, 0.59, 0.33, 0.67, 0.26, 0.74, 0.19, 0.81];

pub struct IntervalLabel {
    pub index: usize,
    pub length: f64,
    pub rect: Rect,
}

/// What is on the screen already.
pub struct Crowd {
    handles: Vec<Rect>,
    /// Points on the active curve. A label may cover them, but had better not.
    curve: Vec<Pos2>,
}

impl Crowd {
    pub fn of(handles: Vec<Rect>) -> Self {
        Self { handles, curve: Vec::new() }
    }

    pub fn around(editor: &Editor) -> Self {
        let (camera, active) = (&editor.camera, editor.active());
        let square =
            |side: f32| move |centre: Pos2| Rect::from_center_size(centre, Vec2::splat(side));
        let mut handles: Vec<Rect> = bead(editor).map(square(22.0)).into_iter().collect();
        handles.extend(Ring::of(editor).map(|ring| square(14.0)(ring.knob())));
        let mut curve = Vec::new();
        if let Some(node) = &active {
            if editor.settings.shows(Overlay::Intersections) {
                let meetings = editor.scene.meetings_of(node);
                handles.extend(
                    meetings.into_iter().map(|point| camera.to_screen(point)).map(square(18.0)),
                );
            }
            let region = camera.visible();
            let seen = node.grips.iter().filter(|&&grip| region.contains(grip)).take(MOST_HANDLES);
            handles.extend(seen.map(|&grip| square(14.0)(camera.to_screen(grip))));
            for part in &node.parts {
                let spans = (part.stretches_in(&region).into_iter())
                    .flat_map(|(_, spans)| spans)
                    .filter(|span| span.hull_bounds().overlaps(&region))
                    .take(MOST_POINTS);
                for span in spans {
                    handles.push(square(9.0)(camera.to_screen(span.start())));
                    curve.extend(
                        (0..32).map(|step| camera.to_screen(span.point(f64::from(step) / 32.0))),
                    );
                }
            }
        }
        handles.retain(|rect| rect.intersects(camera.rect));
        Self { handles, curve }
    }

    /// Takes the first of `places` that is clear of everything, or else clear of the handles.
    pub fn take(&mut self, size: Vec2, places: impl Iterator<Item = Pos2>) -> Option<Rect> {
        let clear = |rect: &Rect| !self.handles.iter().any(|handle| handle.intersects(*rect));
        let free: Vec<Rect> =
            places.map(|centre| Rect::from_center_size(centre, size)).filter(clear).collect();
        let off_curve = free
            .iter()
            .find(|rect| !self.curve.iter().any(|&point| rect.expand(3.0).contains(point)));
        let rect = *off_curve.or(free.first())?;
        self.handles.push(rect);
        Some(rect)
    }

    /// A place for `text` near `anchor`, starting in the direction `toward`.
    pub fn take_beside(&mut self, text: &str, anchor: Pos2, toward: Vec2) -> Option<Rect> {
        let size = size_of(text);
        let turns = [0.0, 0.7, -0.7, 1.4, -1.4, 2.2, -2.2, std::f32::consts::PI];
        let directions = turns.into_iter().map(|turn| Vec2::angled(toward.angle() + turn));
        // Out to the edge of a box that keeps the label's own edge clear of the anchor.
        let clearance = 0.5 * size + Vec2::splat(12.0);
        self.take(
            size,
            directions
                .map(|direction| anchor + direction / (direction.abs() / clearance).max_elem()),
        )
    }

    pub fn interval_labels(&mut self, editor: &Editor) -> Vec<IntervalLabel> {
        let is_active = |node: &std::sync::Arc<Node>| {
            editor.settings.selection.last() == Some(node.id()) && !node.is_path
        };
        let Some(node) = editor.gripped().pop().filter(is_active) else { return Vec::new() };
        let Some(part) =
            node.editable().filter(|part| !part.curve.is_bezier() && !part.is_exact_shape())
        else {
            return Vec::new();
        };
        let region = editor.camera.visible().grown(-editor.camera.pixel());
        if node.grips.iter().filter(|&&grip| region.contains(grip)).nth(MOST_POINTS).is_some() {
            return Vec::new();
        }
        let points: Vec<Pos2> = places(&node, editor).map(|(_, place)| place).collect();
        self.labels_along(part.curve.knots(), &points, editor.camera.rect)
    }

    /// The labels on a control polygon with these knots.
    pub fn labels_along(
        &mut self,
        knots: &Knots,
        points: &[Pos2],
        view: Rect,
    ) -> Vec<IntervalLabel> {
        if points.iter().filter(|&&point| view.contains(point)).count() > MOST_POINTS {
            return Vec::new();
        }
        let intervals = knots.intervals();
        let label = |control: usize| {
            let index = knots.interval_on(control);
            let length = *intervals.get(index)?;
            let rect = self.place_interval(knots, points, control, length, view)?;
            Some(IntervalLabel { index, length, rect })
        };
        let is_near = |&control: &usize| {
            Rect::from_two_pos(points[control], points[(control + 1) % points.len()])
                .intersects(view)
        };
        (0..points.len()).filter(is_near).filter_map(label).collect()
    }

    fn place_interval(
        &mut self,
        knots: &Knots,
        points: &[Pos2],
        control: usize,
        length: f64,
        view: Rect,
    ) -> Option<Rect> {
        let neighbour = |step: isize| {
            let index = control as isize + step;
            let index =
                if knots.is_closed() { index.rem_euclid(points.len() as isize) } else { index };
            points.get(usize::try_from(index).ok()?).copied()
        };
        let here = points[control];
        if knots.degree() % 2 == 1 {
            let next = neighbour(1).filter(|&next| here.distance(next) >= SHORTEST_LEG)?;
            let along = ALONG_LEG.into_iter().map(|share| here.lerp(next, share));
            let mut seen = along.filter(|&place| view.contains(place)).peekable();
            seen.peek()?;
            return self.take(size_of(&short(length, 3)), seen);
        }
        let legs = || [-1, 1].into_iter().filter_map(neighbour).map(|other| here - other);
        let has_room = view.contains(here) && legs().any(|leg| leg.length() >= 0.7 * SHORTEST_LEG);
        let outward = legs().map(Vec2::normalized).fold(Vec2::ZERO, |sum, leg| sum + leg);
        has_room.then(|| self.take_beside(&short(length, 3), here, outward))?
    }
}

pub fn interval_labels(editor: &Editor) -> Vec<IntervalLabel> {
    Crowd::around(editor).interval_labels(editor)
}

/// Near enough for digits in the small font, and known without a font at hand.
pub fn size_of(text: &str) -> Vec2 {
    let width: f32 = text.chars().map(|c| if c == '.' || c == ' ' { 3.5 } else { 7.2 }).sum();
    vec2((width + 12.0).max(20.0), 20.0)
}

//! How each thing in a T-mesh is drawn: edges, vertices, rays, extensions and steps of a replay.

use std::ops::Range;
use std::sync::Arc;

use egui::{Color32, Mesh, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, Vec2};

use super::Chart;
use super::facts::Facts;
use crate::app::editor::Replay;

use crate::app::theme::{Theme, colour};
use crate::app::tools::caption;
use crate::engine::surface::tspline::{Blend, Place, Refined, Segment, Step, TSpline, moved};
use crate::engine::surface::{Direction, Patch};
use crate::scene::story::place_name;

/// With knot lines closer than this many points, a vertex is only a speck.
const ROOMY: f32 = 11.0;
/// Closer than this, the specks would blot out the lines.
const CRAMPED: f32 = 4.0;

/// The colours of the two halves of a split function.
pub fn half_inks(theme: &Theme) -> [Color32; 2] {
    [theme.palette.construction, theme.palette.offset].map(colour)
}

pub struct Pen<'a> {
    pub painter: &'a Painter,
    pub chart: &'a Chart,
    pub theme: &'a Theme,
}

impl Pen<'_> {
    fn radius(&self) -> f32 {
        (0.27 * self.chart.pitch()).clamp(1.2, 3.8)
    }

    fn orange(&self) -> Color32 {
        colour(self.theme.palette.construction)
    }

    pub fn segment(&self, segment: Segment, width: f32, ink: Color32) {
        self.painter.line_segment(self.chart.of_segment(segment), (width, ink));
    }

    /// Upright lines are thin rectangles, all in one mesh, so that thousands cost little.
    fn lines(&self, lines: impl Iterator<Item = [Pos2; 2]>, width: f32, ink: Color32) {
        let (mut mesh, pixels) = (Mesh::default(), self.painter.pixels_per_point());
        let rects = lines.map(|ends| Rect::from_points(&ends).expand(0.5 * width));
        for rect in rects.filter(|rect| rect.intersects(self.painter.clip_rect())) {
            let corner = (rect.min * pixels).round() / pixels;
            mesh.add_colored_rect(
                Rect::from_min_size(corner, (rect.size() * pixels).round() / pixels),
                ink,
            );
        }
        self.painter.add(mesh);
    }

    pub fn edges(&self, edges: impl Iterator<Item = Segment>) {
        self.lines(
            edges.map(|edge| self.chart.of_segment(edge)),
            1.0,
            self.theme.text.gamma_multiply(0.75),
        );
    }

    pub fn vertices(&self, places: &[Place]) {
        if self.chart.pitch() < CRAMPED {
            return;
        }
        let places = places.iter().map(|&place| self.chart.of_place(place));
        if self.chart.pitch() < ROOMY {
            return self.lines(
                places.map(|at| [at; 2]),
                2.0 * self.radius().min(1.5),
                self.theme.text,
            );
        }
        for at in places.filter(|&at| self.painter.clip_rect().expand(5.0).contains(at)) {
            self.painter.circle(at, self.radius(), self.theme.surface, (1.2, self.theme.text));
        }
    }

    pub fn dot(&self, place: Place, ink: Color32) {
        self.painter.circle_filled(self.chart.of_place(place), self.radius() + 2.0, ink);
    }

    pub fn ring(&self, place: Place, width: f32, ink: Color32) {
        self.painter.circle_stroke(self.chart.of_place(place), self.radius() + 3.5, (width, ink));
    }

    pub fn probe(&self, at: glam::DVec2) {
        let (at, ink) = (self.chart.of_parameters(at), colour(self.theme.palette.comb));
        for arm in [Vec2::X, Vec2::Y] {
            self.painter.line_segment([at - 6.0 * arm, at + 6.0 * arm], (2.0, ink));
        }
    }

    pub fn support(&self, blend: &Blend) {
        self.painter.rect_filled(
            self.chart.of_face(blend.support()),
            0,
            self.theme.accent.gamma_multiply(0.1),
        );
    }

    /// The four rays, with a ring at each knot.
    pub fn rays(&self, blend: &Blend) {
        for along in Direction::BOTH {
            let knots = blend.lines[along as usize].map(|line| moved(blend.centre(), along, line));
            self.painter.line_segment(
                [0, 4].map(|end| self.chart.of_place(knots[end])),
                (2.6, self.theme.accent),
            );
            [0, 1, 3, 4]
                .into_iter()
                .for_each(|knot| self.ring(knots[knot], 1.3, self.theme.accent));
        }
    }

    pub fn patches(&self, patches: &[Arc<Patch>]) {
        let ink = colour(self.theme.palette.pieces[0]);
        let outline = |patch: &Arc<Patch>| {
            let [low, high] = [0.0, 1.0].map(|corner| patch.parameter(glam::DVec2::splat(corner)));
            // A hair inside, so that a side is not taken for the far one of a zero interval.
            Rect::from_two_pos(
                self.chart.of_parameters(low),
                self.chart.of_parameters(high.lerp(low, 1e-4)),
            )
        };
        let sides = |rect: Rect| {
            [
                [rect.left_top(), rect.right_top()],
                [rect.left_top(), rect.left_bottom()],
                [rect.right_top(), rect.right_bottom()],
                [rect.left_bottom(), rect.right_bottom()],
            ]
        };
        self.lines(
            patches.iter().map(outline).flat_map(sides),
            3.0,
            self.theme.surface.lerp_to_gamma(ink, 0.4),
        );
    }

    /// The part that runs over faces is dashed.
    pub fn extensions(&self, facts: &Facts) {
        let (green, pink) = (colour(self.theme.palette.offset), colour(self.theme.palette.meeting));
        for extension in &facts.extensions {
            let face = self.chart.of_segment(extension.face);
            self.painter.extend(Shape::dashed_line(&face, Stroke::new(2.2, green), 5.0, 3.0));
            self.segment(extension.edge, 2.2, green);
        }
        for &crossing in &facts.crossings {
            let square = Rect::from_center_size(
                self.chart.of_place(crossing),
                Vec2::splat(2.0 * self.radius() + 9.0),
            );
            self.painter.rect_stroke(square, 2, (2.0, pink), StrokeKind::Middle);
        }
    }

    /// The points that were asked for as dots, and those that were forced with a ring as well.
    pub fn new_points(&self, refined: &Refined, shown: Range<usize>) {
        for vertex in shown {
            let place = refined.spline.places()[vertex];
            if refined.forced.contains(&vertex) {
                self.painter.circle(
                    self.chart.of_place(place),
                    self.radius() + 3.5,
                    self.theme.surface,
                    (2.0, self.orange()),
                );
                self.painter.circle_filled(
                    self.chart.of_place(place),
                    0.7 * self.radius(),
                    self.orange(),
                );
            } else {
                self.dot(place, self.orange());
            }
        }
    }

    pub fn new_edges<'a>(&self, steps: impl IntoIterator<Item = &'a Step>) {
        steps
            .into_iter()
            .filter_map(Step::edge)
            .for_each(|edge| self.segment(edge, 2.2, self.orange()));
    }

    /// Each as a bar beside the ray that was split, with a dot at its centre.
    fn halves(&self, halves: [Blend; 2], along: Direction) {
        let aside = (self.radius() + 7.0) * [Vec2::Y, Vec2::X][along as usize];
        for ((half, ink), aside) in
            halves.into_iter().zip(half_inks(self.theme)).zip([-aside, aside])
        {
            let knots = half.lines[along as usize];
            let [first, _, centre, _, last] =
                knots.map(|line| self.chart.of_place(moved(half.centre(), along, line)) + aside);
            self.painter.line_segment([first, last], (1.5, ink));
            self.painter.circle_filled(centre, 3.5, ink);
        }
    }

    /// The mesh as it stood after the step that is shown, and what that step is about.
    pub fn replay(&self, replay: &Replay) {
        let (record, spline) = (&replay.record, &replay.record.refined.spline);
        let (done, to_come) = record.steps.split_at((replay.step + 1).min(record.steps.len()));
        let blend = replay.blend();
        blend.inspect(|blend| self.support(blend));
        let later: Vec<Segment> = to_come.iter().filter_map(Step::edge).collect();
        self.edges(all_edges(spline).filter(|edge| !later.iter().any(|later| later.covers(*edge))));
        self.new_edges(done);
        blend.inspect(|blend| self.rays(blend));
        self.vertices(&spline.places()[..record.refined.requested.start]);
        blend.inspect(|blend| self.dot(blend.centre(), self.theme.accent));
        self.new_points(&record.refined, replay.new_points());
        let name = |place: Place, aside: Vec2, ink: Color32| {
            let room = self.painter.clip_rect().shrink2(Vec2::new(34.0, 9.0));
            let middle = (self.chart.of_place(place) + aside).min(room.max).max(room.min);
            let rect = Rect::from_center_size(middle, Vec2::ZERO);
            caption(self.painter, rect, &place_name(place, spline), ink, self.theme);
        };
        if let Some(&Step::Split { halves, along, .. }) = replay.current() {
            self.halves(halves, along);
        }
        let Some(at_fault) = replay.cause() else {
            let edge = replay.current().and_then(Step::edge);
            for (end, side) in edge.iter().flat_map(Segment::ends).zip([-1.0, 1.0]) {
                name(end, side * Vec2::new(34.0, -19.0), self.orange());
            }
            return;
        };
        let pink = colour(self.theme.palette.meeting);
        self.painter.circle_stroke(self.chart.of_place(at_fault), self.radius() + 8.5, (2.2, pink));
        // The two names lie on opposite sides, away from each other.
        let centre = blend.map_or(at_fault, |blend| blend.centre());
        let away = if at_fault > centre { Vec2::new(34.0, -19.0) } else { Vec2::new(-34.0, 19.0) };
        name(at_fault, away, pink);
        if centre != at_fault {
            name(centre, -away, self.theme.accent);
        }
    }
}

fn all_edges(spline: &TSpline) -> impl Iterator<Item = Segment> {
    (0..spline.edges().len()).map(|edge| spline.segment(edge))
}

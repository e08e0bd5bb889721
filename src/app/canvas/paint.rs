//! A [`Drawing`] to egui's shapes and meshes.

use std::sync::Arc;

use egui::epaint::{Mesh, TessellationOptions, Tessellator};
use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, Vec2, vec2};
use glam::DVec2;

use crate::app::camera::Camera;
use crate::app::theme::{Theme, colour};
use crate::scene::{Drawing, Figure, Look, Marker, Memo, Palette, clip};

/// Figures are cut this many points outside the canvas, so that the cut is never seen.
const MARGIN: f64 = 24.0;

/// Vertices nearer together than this give the tessellator no direction to work with.
const SHORTEST_LINE: f32 = 0.05;

#[derive(Clone, Copy, PartialEq)]
pub struct Pen {
    pub camera: Camera,
    pub palette: Palette,
    pub boldness: f32,
}

/// Tessellated drawings. While the camera rests, only those that changed are tessellated again.
#[derive(Default)]
pub struct Meshes {
    made_with: Option<(Pen, f32)>,
    /// By the drawing's address. Holding the drawing keeps that address from being used again.
    meshes: Memo<usize, (Arc<Drawing>, Arc<Mesh>)>,
}

impl Meshes {
    pub fn of(&mut self, drawings: &[Arc<Drawing>], pen: Pen, pixels_per_point: f32) -> Vec<Shape> {
        if self.made_with.replace((pen, pixels_per_point)) != Some((pen, pixels_per_point)) {
            self.meshes = Memo::default();
        }
        // Without the font atlas's discs, and with no snapping to pixels, which makes drags jitter.
        let options = TessellationOptions {
            prerasterized_discs: false,
            round_line_segments_to_pixels: false,
            round_rects_to_pixels: false,
            ..Default::default()
        };
        let mut tessellator = Tessellator::new(pixels_per_point, options, [1, 1], Vec::new());
        let mut tessellate = |drawing: &Arc<Drawing>| {
            let mut mesh = Mesh::default();
            pen.shapes(drawing)
                .into_iter()
                .for_each(|shape| tessellator.tessellate_shape(shape, &mut mesh));
            (drawing.clone(), Arc::new(mesh))
        };
        let meshes = drawings
            .iter()
            .map(|drawing| self.meshes.get(Arc::as_ptr(drawing).addr(), || tessellate(drawing)).1);
        let shapes = meshes.filter(|mesh| !mesh.is_empty()).map(Shape::Mesh).collect();
        self.meshes.sweep();
        shapes
    }
}

pub fn paint_drawing(drawing: &Drawing, camera: &Camera, painter: &Painter, theme: &Theme) {
    painter.extend(Pen { camera: *camera, palette: theme.palette, boldness: 1.0 }.shapes(drawing));
}

impl Pen {
    pub fn shapes(&self, drawing: &Drawing) -> Vec<Shape> {
        let bounds = self.camera.visible().grown(MARGIN * self.camera.pixel());
        let mut shapes = Vec::new();
        for (role, figure) in &drawing.figures {
            let look = self.palette.look(*role);
            let stroke = Stroke::new(look.width * self.boldness, colour(look.colour));
            let line = |ends: [DVec2; 2]| {
                clip::line(&bounds, ends).map(|ends| ends.map(|end| self.camera.to_screen(end)))
            };
            match figure {
                Figure::Path(points) => {
                    clip::path(&bounds, points)
                        .iter()
                        .for_each(|run| path(self.on_screen(run), look, stroke, &mut shapes));
                }
                Figure::Lines(lines) => shapes.extend(
                    lines
                        .iter()
                        .filter_map(|&ends| line(ends))
                        .map(|ends| Shape::line_segment(ends, stroke)),
                ),
                Figure::Area(corners) => {
                    // Clockwise on the screen, as the tessellator wants it.
                    let corners =
                        self.on_screen(&clip::area(&bounds, corners)).into_iter().rev().collect();
                    shapes.push(Shape::convex_polygon(
                        corners,
                        colour(look.colour.faded(look.fill)),
                        stroke,
                    ));
                }
                Figure::Marks(points) => {
                    let inside = points.iter().filter(|&&point| bounds.contains(point));
                    inside.for_each(|&point| {
                        self.marker(self.camera.to_screen(point), look, stroke, &mut shapes)
                    });
                }
                Figure::Arrow(ends) => {
                    shapes.extend(line(*ends).into_iter().flat_map(|ends| arrow(ends, stroke)))
                }
            }
        }
        shapes
    }

    fn on_screen(&self, points: &[DVec2]) -> Vec<Pos2> {
        let mut points: Vec<Pos2> =
            points.iter().map(|&point| self.camera.to_screen(point)).collect();
        points.dedup_by(|next, last| next.distance_sq(*last) < SHORTEST_LINE * SHORTEST_LINE);
        points
    }

    fn marker(&self, at: Pos2, look: Look, stroke: Stroke, shapes: &mut Vec<Shape>) {
        let (radius, paper) = (look.radius * self.boldness.sqrt(), colour(self.palette.paper));
        let circle = |radius, fill, stroke| {
            Shape::Circle(egui::epaint::CircleShape { center: at, radius, fill, stroke })
        };
        let shape = match look.marker {
            Marker::Dot => circle(radius, stroke.color, Stroke::NONE),
            Marker::Knot => circle(radius, paper, stroke),
            Marker::Ring => circle(radius, Color32::TRANSPARENT, stroke),
            Marker::Bead => circle(radius, stroke.color, Stroke::new(1.5, paper)),
            Marker::DoubleRing => {
                shapes.push(circle(0.55 * radius, Color32::TRANSPARENT, stroke));
                circle(radius, Color32::TRANSPARENT, stroke)
            }
            Marker::Square => {
                let square = Rect::from_center_size(at, Vec2::splat(2.0 * radius));
                egui::epaint::RectShape::new(square, 2, paper, stroke, StrokeKind::Middle).into()
            }
            Marker::Diamond => {
                let corners = [vec2(0.0, -1.0), vec2(1.0, 0.0), vec2(0.0, 1.0), vec2(-1.0, 0.0)];
                Shape::convex_polygon(
                    corners.map(|corner| at + corner * radius).into(),
                    paper,
                    stroke,
                )
            }
        };
        shapes.push(shape);
    }
}

fn path(mut points: Vec<Pos2>, look: Look, stroke: Stroke, shapes: &mut Vec<Shape>) {
    if look.dashed {
        return shapes.extend(Shape::dashed_line(&points, stroke, 5.0, 4.0));
    }
    // The tessellator's mitres spike where a line doubles back, so it is broken there.
    let doubles_back = |three: &[Pos2]| {
        (three[1] - three[0]).normalized().dot((three[2] - three[1]).normalized()) < -0.9
    };
    let mut is_whole = true;
    while let Some(turn) = points.windows(3).rposition(doubles_back) {
        shapes.push(Shape::line(points[turn + 1..].to_vec(), stroke));
        points.truncate(turn + 2);
        is_whole = false;
    }
    match points[..] {
        [only] => shapes.push(Shape::circle_filled(only, stroke.width, stroke.color)),
        [first, second, .., before, last]
            if is_whole && first == last && !doubles_back(&[before, first, second]) =>
        {
            points.pop();
            shapes.push(Shape::closed_line(points, stroke));
        }
        _ => shapes.push(Shape::line(points, stroke)),
    }
}

fn arrow([tail, tip]: [Pos2; 2], stroke: Stroke) -> [Shape; 2] {
    let back = (tail - tip).normalized() * tail.distance(tip).min(5.0 + 2.5 * stroke.width);
    let head = vec![tip, tip + back + back.rot90() * 0.4, tip + back - back.rot90() * 0.4];
    [
        Shape::line_segment([tail, tip + back], stroke),
        Shape::convex_polygon(head, stroke.color, Stroke::NONE),
    ]
}

//! A [`Drawing`] to one of egui's meshes.

use std::sync::Arc;

use egui::epaint::{Mesh, TessellationOptions, Tessellator};
use egui::{Context, Painter, Pos2, Shape, Stroke, TextureId};
use glam::DVec2;

use super::polygons;
use super::stamps::{Form, Stamps};
use crate::app::camera::Camera;
use crate::app::theme::{Theme, colour};
use crate::scene::{Drawing, Figure, Look, Marker, Memo, Palette, Role, clip};

/// Figures are cut this many points outside the canvas, so that the cut is never seen.
const MARGIN: f64 = 24.0;

/// Vertices nearer together than this give a line no direction.
const SHORTEST_LINE: f32 = 0.05;

/// A wider line is a polygon. One that covers the canvas anyway need grow no further.
const WIDEST_STAMP: f32 = 13.0;
const WIDEST_STROKE: f64 = 8000.0;

#[derive(Clone, Copy, PartialEq)]
pub struct Pen {
    pub camera: Camera,
    pub palette: Palette,
    pub boldness: f32,
}

/// While the camera rests, only the drawings that changed get a new mesh.
#[derive(Default)]
pub struct Meshes {
    made_with: Option<(Pen, TextureId)>,
    /// By the drawing's address. Holding the drawing keeps that address from being used again.
    meshes: Memo<usize, (Arc<Drawing>, Arc<Mesh>)>,
}

impl Meshes {
    pub fn of(&mut self, drawings: &[Arc<Drawing>], pen: Pen, ctx: &Context) -> Vec<Shape> {
        let made_with = Some((pen, Stamps::of(ctx).lock().texture()));
        if std::mem::replace(&mut self.made_with, made_with) != made_with {
            self.meshes = Memo::default();
        }
        let mesh = |drawing: &Arc<Drawing>| {
            self.meshes
                .get(Arc::as_ptr(drawing).addr(), || {
                    (drawing.clone(), Arc::new(pen.mesh(drawing, ctx)))
                })
                .1
        };
        let shapes =
            drawings.iter().map(mesh).filter(|mesh| !mesh.is_empty()).map(Shape::Mesh).collect();
        self.meshes.sweep();
        shapes
    }
}

pub fn paint_drawing(drawing: &Drawing, camera: &Camera, painter: &Painter, theme: &Theme) {
    painter.add(
        Pen { camera: *camera, palette: theme.palette, boldness: 1.0 }.mesh(drawing, painter.ctx()),
    );
}

impl Pen {
    pub fn mesh(&self, drawing: &Drawing, ctx: &Context) -> Mesh {
        let (bounds, pixels_per_point) =
            (self.camera.visible().grown(MARGIN * self.camera.pixel()), ctx.pixels_per_point());
        let stamps = Stamps::of(ctx);
        let stamps = &mut *stamps.lock();
        let mut mesh = Mesh::with_texture(stamps.texture());
        let fill = |corners: Vec<Pos2>, colour, mesh: &mut Mesh| {
            let mut plain = Mesh::default();
            let mut tessellator = Tessellator::new(
                pixels_per_point,
                TessellationOptions::default(),
                [1, 1],
                Vec::new(),
            );
            tessellator
                .tessellate_shape(Shape::convex_polygon(corners, colour, Stroke::NONE), &mut plain);
            mesh.append(Mesh { texture_id: mesh.texture_id, ..plain });
        };
        for (role, figure) in &drawing.figures {
            let look = self.palette.look(*role);
            let true_width = if let Role::Stroke { width, .. } = role {
                (width / self.camera.pixel()).min(WIDEST_STROKE) as f32
            } else {
                0.0
            };
            let stroke = Stroke::new(
                (look.width * self.boldness).max((2.0 * true_width).round() / 2.0),
                colour(look.colour),
            );
            let bounds = bounds.grown(f64::from(true_width) * self.camera.pixel());
            let line = |ends: [DVec2; 2]| {
                clip::line(&bounds, ends).map(|ends| ends.map(|end| self.camera.to_screen(end)))
            };
            match figure {
                Figure::Fill { rings, even_odd } => {
                    let rings = rings.iter().map(|ring| self.on_screen(&clip::area(&bounds, ring)));
                    polygons::fill(
                        rings,
                        *even_odd,
                        colour(look.colour.faded(look.fill)),
                        &mut mesh,
                    );
                }
                Figure::Path(points) if stroke.width > WIDEST_STAMP => {
                    let runs = clip::path(&bounds, points);
                    polygons::stroke(runs.iter().map(|run| self.on_screen(run)), stroke, &mut mesh);
                }
                Figure::Path(points) => {
                    clip::path(&bounds, points).iter().for_each(|run| {
                        path(&self.on_screen(run), look, stroke, stamps, &mut mesh)
                    });
                }
                Figure::Lines(lines) => lines
                    .iter()
                    .filter_map(|&ends| line(ends))
                    .for_each(|ends| stamps.line(&ends, stroke, &mut mesh)),
                Figure::Area(corners) => {
                    let mut corners = self.on_screen(&clip::area(&bounds, corners));
                    fill(corners.clone(), colour(look.colour.faded(look.fill)), &mut mesh);
                    corners.extend(corners.first().copied());
                    path(&corners, look, stroke, stamps, &mut mesh);
                }
                Figure::Marks(points) => {
                    let inside: Vec<Pos2> = points
                        .iter()
                        .filter(|&&point| bounds.contains(point))
                        .map(|&point| self.camera.to_screen(point))
                        .collect();
                    self.markers(&inside, look, stroke, stamps, &mut mesh);
                }
                Figure::Arrow(ends) => {
                    let Some([tail, tip]) = line(*ends) else { continue };
                    let back = (tail - tip).normalized()
                        * tail.distance(tip).min(5.0 + 2.5 * stroke.width);
                    stamps.line(&[tail, tip + back], stroke, &mut mesh);
                    fill(
                        vec![tip, tip + back + back.rot90() * 0.4, tip + back - back.rot90() * 0.4],
                        stroke.color,
                        &mut mesh,
                    );
                }
            }
        }
        mesh
    }

    fn on_screen(&self, points: &[DVec2]) -> Vec<Pos2> {
        let mut points: Vec<Pos2> =
            points.iter().map(|&point| self.camera.to_screen(point)).collect();
        points.dedup_by(|next, last| next.distance_sq(*last) < SHORTEST_LINE * SHORTEST_LINE);
        points
    }

    fn markers(
        &self,
        places: &[Pos2],
        look: Look,
        stroke: Stroke,
        stamps: &mut Stamps,
        mesh: &mut Mesh,
    ) {
        let (radius, paper, ink) =
            (look.radius * self.boldness.sqrt(), colour(self.palette.paper), stroke.color);
        let outlined =
            |form| vec![(form, radius, None, paper), (form, radius, Some(stroke.width), ink)];
        let ring = |radius| (Form::Round, radius, Some(stroke.width), ink);
        let layers = match look.marker {
            Marker::Dot => vec![(Form::Round, radius, None, ink)],
            Marker::Bead => {
                vec![(Form::Round, radius + 1.5, None, paper), (Form::Round, radius, None, ink)]
            }
            Marker::Ring => vec![ring(radius)],
            Marker::DoubleRing => vec![ring(radius), ring(0.55 * radius)],
            Marker::Knot => outlined(Form::Round),
            Marker::Square => outlined(Form::Square),
            Marker::Diamond => outlined(Form::Diamond),
        };
        let layers: Vec<_> = layers
            .into_iter()
            .map(|(form, radius, outline, colour)| (stamps.get(form, radius, outline), colour))
            .collect();
        for &at in places {
            layers.iter().for_each(|(stamp, colour)| stamp.print(at, *colour, mesh));
        }
    }
}

fn path(points: &[Pos2], look: Look, stroke: Stroke, stamps: &mut Stamps, mesh: &mut Mesh) {
    match *points {
        [] => {}
        [only] => stamps.get(Form::Round, stroke.width, None).print(only, stroke.color, mesh),
        _ if !look.dashed => stamps.line(points, stroke, mesh),
        _ => {
            let [length, gap] = look.dashes();
            for dash in Shape::dashed_line(points, stroke, length, gap) {
                if let Shape::LineSegment { points, .. } = dash {
                    stamps.line(&points, stroke, mesh);
                }
            }
        }
    }
}

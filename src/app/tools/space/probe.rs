//! The probe: a bead on the active surface or curve, with de Casteljau's construction of its point
//! and, on a surface, the tangent plane and the principal curvatures.

use std::sync::Arc;

use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};
use glam::{DVec2, DVec3, DVec4};

use crate::app::editor::{Editor, tspline_of};
use crate::app::format::short;
use crate::app::sight::Sight;
use crate::app::theme::{Theme, colour};
use crate::app::tools::feedback::caption;
use crate::engine::surface::{
    AnySurface, Direction, Patch, SurfaceSample, grid_legs, triangle_legs,
};
use crate::engine::vector::Point;
use crate::scene::space::Layer;
use crate::scene::{Node, Palette, Role, story};

/// Half the side of the tangent plane, and the length of the normal, in points.
const PLANE: f64 = 58.0;

/// Curves through the probe are drawn in this many steps.
const STEPS: u32 = 32;

/// One level of de Casteljau's construction.
struct Net {
    points: Vec<DVec4>,
    legs: Vec<[usize; 2]>,
}

/// A T-spline's parameters go by other letters.
pub fn parameter_names(node: &Node) -> [&'static str; 2] {
    if tspline_of(node).is_some() { story::NAMES } else { ["u", "v"] }
}

fn probed(editor: &Editor) -> Option<Arc<Node>> {
    editor.active().filter(|node| editor.settings.space.shows(Layer::Probe) && !node.object.hidden)
}

pub fn bead(editor: &Editor) -> Option<Pos2> {
    let node = probed(editor)?;
    editor.sight().to_screen(match &node.surface {
        Some(surface) => surface.sample(editor.probe()?).ok()?.point,
        None => node.curves.first()?.in_space().sample(editor.t()).ok()?.point,
    })
}

pub fn follow(at: Pos2, editor: &mut Editor) {
    let Some(node) = editor.active() else { return };
    if node.surface.is_some() {
        editor.hit(at).inspect(|hit| editor.slide_probe(hit));
        return;
    }
    let sight = editor.sight();
    let gap =
        |point: &&DVec3| sight.to_screen(**point).map_or(f32::INFINITY, |place| place.distance(at));
    let line = editor.space.polylines(node.id()).iter().flatten();
    let corner = line.min_by(|a, b| gap(a).total_cmp(&gap(b)));
    if let Some(place) =
        corner.and_then(|&corner| sight.on_plane(at, corner, sight.toward_viewer()))
    {
        slide_bead(place, editor);
    }
}

/// Sets t to that of the active curve's point nearest to `place`.
pub fn slide_bead(place: DVec3, editor: &mut Editor) {
    if let Some(curve) = editor.active().and_then(|node| Some(node.curves.first()?.in_space())) {
        let [start, end] = curve.domain();
        editor.slide_bead(curve.nearest(place), 2e-3 * (end - start));
    }
}

pub fn paint(is_lit: bool, painter: &Painter, editor: &Editor, theme: &Theme) {
    let Some((node, at)) = probed(editor).zip(bead(editor)) else { return };
    // A skin is light in both themes.
    let palette = if node.surface.is_some() { Palette::LIGHT } else { theme.palette };
    let pen = Pen { painter, sight: editor.sight(), theme, palette };
    let words = match node.surface.as_ref().zip(editor.probe()) {
        Some((surface, probe)) => {
            // The construction has the colour of the points that a refinement added.
            pen.on_surface(&node, surface, probe, editor.replay().is_none());
            format!("({}, {})", short(probe.x, 3), short(probe.y, 3))
        }
        None => {
            let spans = node.curves[0].in_space().spans();
            let (span, u) = spans.locate(editor.t());
            let polygon = |points: &[DVec4]| Net {
                points: points.into(),
                legs: grid_legs([1, points.len()]),
            };
            let mut levels = vec![polygon(span.net.coefficients())];
            span.net.split_observed(u, |level| levels.push(polygon(level)));
            pen.construction(&levels);
            format!("t = {}", short(editor.t(), 3))
        }
    };
    let orange = colour(theme.palette.construction);
    if is_lit {
        painter.circle_filled(at, 13.0, orange.gamma_multiply(0.25));
    }
    painter.circle(at, 6.5, orange, (2.0, theme.paper()));
    caption(
        painter,
        Rect::from_center_size(at + vec2(0.0, 26.0), Vec2::ZERO),
        &words,
        orange,
        theme,
    );
}

struct Pen<'a> {
    painter: &'a Painter,
    sight: Sight,
    theme: &'a Theme,
    palette: Palette,
}

impl Pen<'_> {
    fn places(&self, points: impl IntoIterator<Item = DVec3>) -> Vec<Pos2> {
        let places = points.into_iter().map(|point| self.sight.to_screen(point));
        places.collect::<Option<_>>().unwrap_or_default()
    }

    fn line(&self, points: impl IntoIterator<Item = DVec3>, width: f32, ink: Color32) {
        self.painter.line(self.places(points), (width, ink));
    }

    fn on_surface(&self, node: &Node, surface: &AnySurface, at: DVec2, constructs: bool) {
        let holds = |patch: &&Arc<Patch>| {
            (0..2).all(|axis| (patch.domain[axis][0]..=patch.domain[axis][1]).contains(&at[axis]))
        };
        let Some((patch, sample)) = node.patches.iter().rfind(holds).zip(surface.sample(at).ok())
        else {
            return;
        };
        self.tangent_plane(&sample);
        let levels: Vec<Net> = match surface {
            AnySurface::Triangle(triangle) => {
                let net = |rows: Vec<Vec<DVec4>>| Net {
                    legs: triangle_legs(rows.len() - 1),
                    points: rows.concat(),
                };
                [triangle.rows()].into_iter().chain(triangle.levels(at)).map(net).collect()
            }
            _ => {
                let local = patch.local(at);
                for along in Direction::BOTH {
                    let curve = patch.isocurve(along, local[along.other() as usize]);
                    self.line(
                        shares().map(|u| curve.point(u)),
                        1.0,
                        colour(self.palette.ink.faded(0.6)),
                    );
                    if let Some(end) = self.sight.to_screen(curve.end()) {
                        let (rect, name) =
                            (Rect::from_pos(end), parameter_names(node)[along as usize]);
                        caption(self.painter, rect, name, self.theme.text, self.theme);
                    }
                }
                let net = |patch: Patch| Net {
                    legs: grid_legs(patch.degree.map(|degree| degree + 1)),
                    points: patch.net,
                };
                [Patch::clone(patch)].into_iter().chain(patch.levels(local)).map(net).collect()
            }
        };
        if constructs {
            self.construction(&levels);
        }
    }

    /// The last level is the bead.
    fn construction(&self, levels: &[Net]) {
        for (depth, net) in levels[..levels.len() - 1].iter().enumerate() {
            let share = depth as f32 / (levels.len() - 2).max(1) as f32;
            let look = self.palette.look(Role::Level(share));
            let (ink, points) =
                (colour(look.colour), net.points.iter().map(|&h| DVec3::project(h)));
            let places = self.places(points);
            for leg in net.legs.iter().filter(|_| !places.is_empty()) {
                self.painter.line_segment(leg.map(|end| places[end]), (0.8 + share, ink));
            }
            places.into_iter().for_each(|at| _ = self.painter.circle_filled(at, 2.2 + share, ink));
        }
    }

    /// With the normal, and an arc of each principal direction's osculating circle.
    fn tangent_plane(&self, sample: &SurfaceSample) {
        let Some(normal) = sample.normal else { return };
        let (point, purple) = (sample.point, colour(self.palette.comb));
        let reach = PLANE * self.sight.lens.pixel_at(point);
        let first = sample.derivatives[0]
            .reject_from_normalized(normal)
            .normalize_or(normal.any_orthonormal_vector());
        let corners = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)];
        let corners = self
            .places(corners.map(|(a, b)| point + reach * (a * first + b * normal.cross(first))));
        // Seen edge on, a stroked polygon would grow spikes at its corners.
        self.painter.add(Shape::convex_polygon(
            corners.clone(),
            purple.gamma_multiply(0.12),
            Stroke::NONE,
        ));
        for (side, &start) in corners.iter().enumerate() {
            self.painter
                .line_segment([start, corners[(side + 1) % 4]], (1.0, purple.gamma_multiply(0.6)));
        }
        for (k, bending) in sample.bending.iter().flat_map(|bending| [(0, bending), (1, bending)]) {
            let (curvature, tangent) = (bending.principal[k], bending.directions[k]);
            let half = (1.3 * reach).min(std::f64::consts::PI / curvature.abs());
            let on_circle = |share: f64| {
                let length = half * (2.0 * share - 1.0);
                // The chord of this length of arc, which leaves the tangent by half its angle.
                let angle = 0.5 * length * curvature;
                let chord = if angle == 0.0 { length } else { length * angle.sin() / angle };
                point + chord * (angle.cos() * tangent + angle.sin() * normal)
            };
            let (arc, stroke) = (self.places(shares().map(on_circle)), Stroke::new(1.8, purple));
            match k {
                0 => _ = self.painter.line(arc, stroke),
                _ => self.painter.extend(Shape::dashed_line(&arc, stroke, 5.0, 3.0)),
            }
        }
        if let [foot, tip] = self.places([point, point + 1.2 * reach * normal])[..] {
            let back = 9.0 * (foot - tip).normalized();
            let (ink, rim) = (colour(self.palette.ink), colour(self.palette.paper));
            let head =
                vec![tip, tip + back + 0.45 * back.rot90(), tip + back - 0.45 * back.rot90()];
            self.painter.line_segment([foot, tip + 0.5 * back], (3.6, rim));
            self.painter.add(Shape::convex_polygon(head, ink, (0.8, rim)));
            self.painter.line_segment([foot, tip + 0.5 * back], (1.8, ink));
        }
    }
}

fn shares() -> impl Iterator<Item = f64> {
    (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS))
}

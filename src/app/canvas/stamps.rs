//! Antialiased markers and lines, printed from a small texture.
//!
//! egui's tessellator spends over a hundred vertices on a ring, and copies them all in every
//! frame. A stamp takes four, and a line two for each of its points.

use std::collections::HashMap;
use std::sync::Arc;

use egui::epaint::{Mesh, Vertex};
use egui::mutex::Mutex;
use egui::{
    Color32, ColorImage, Context, Pos2, Rect, Stroke, TextureHandle, TextureOptions, Vec2, pos2,
    vec2,
};

/// The side of a stamp's cell, in points: room for the largest marker.
const CELL: f32 = 26.0;

/// The texture is this many cells on a side, several times what the looks need.
const CELLS: usize = 12;

/// Texels to a pixel. Two keep an edge as sharp between pixels as on them.
const OVERSAMPLING: f32 = 2.0;

/// A mitre may be this many times as wide as its line. A sharper corner is cut off.
const MITRE_LIMIT: f32 = 2.0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Round,
    Square,
    Diamond,
}

pub struct Stamps {
    texture: TextureHandle,
    pixel: f32,
    /// By form, and the bits of the radius and of the outline's width.
    cells: HashMap<(Form, u32, Option<u32>), Stamp>,
}

#[derive(Clone, Copy)]
pub struct Stamp {
    uv: Rect,
    /// From the centre to where nothing is left of the edge, in points.
    reach: f32,
}

impl Form {
    /// The distance from the form's outline, negative inside.
    fn distance(self, at: Vec2, radius: f32) -> f32 {
        let rounded_square = |at: Vec2, half: f32, corner: f32| {
            let beyond = at.abs() - Vec2::splat(half - corner);
            beyond.max(Vec2::ZERO).length() + beyond.max_elem().min(0.0) - corner
        };
        let half_root = std::f32::consts::FRAC_1_SQRT_2;
        match self {
            Self::Round => at.length() - radius,
            Self::Square => rounded_square(at, radius, 2.0),
            Self::Diamond => {
                rounded_square(vec2(at.x + at.y, at.x - at.y) * half_root, radius * half_root, 0.3)
            }
        }
    }
}

impl Stamps {
    /// The context's stamps, made anew when its scale changes.
    pub fn of(ctx: &Context) -> Arc<Mutex<Self>> {
        let (id, pixel) = (egui::Id::unique("stamps"), ctx.pixels_per_point().recip());
        let held = ctx.data(|data| data.get_temp::<Arc<Mutex<Self>>>(id));
        held.filter(|stamps| stamps.lock().pixel == pixel).unwrap_or_else(|| {
            let side = (CELLS * (CELL * OVERSAMPLING / pixel).ceil() as usize)
                .min(ctx.input(|input| input.max_texture_side));
            // What no stamp covers is white, as the tessellator's own shapes need it to be.
            let texture = ctx.load_texture(
                "stamps",
                ColorImage::filled([side; 2], Color32::WHITE),
                TextureOptions::LINEAR,
            );
            let stamps = Arc::new(Mutex::new(Self { texture, pixel, cells: HashMap::new() }));
            ctx.data_mut(|data| data.insert_temp(id, stamps.clone()));
            stamps
        })
    }

    pub fn texture(&self) -> egui::TextureId {
        self.texture.id()
    }

    /// The form filled, or with `outline` only a line of that width around it.
    pub fn get(&mut self, form: Form, radius: f32, outline: Option<f32>) -> Stamp {
        let (number, pixel, texture) =
            (1 + self.cells.len() % (CELLS * CELLS - 1), self.pixel, &mut self.texture);
        *self.cells.entry((form, radius.to_bits(), outline.map(f32::to_bits))).or_insert_with(
            || {
                let (side, cell) = (texture.size()[0] as f32, texture.size()[0] / CELLS);
                let coverage = |texel: usize| {
                    let at = (vec2((texel % cell) as f32 + 0.5, (texel / cell) as f32 + 0.5)
                        / cell as f32
                        - Vec2::splat(0.5))
                        * CELL;
                    let distance = form.distance(at, radius);
                    let outside = outline.map_or(distance, |width| distance.abs() - 0.5 * width);
                    Color32::WHITE.gamma_multiply((0.5 - outside / pixel).clamp(0.0, 1.0))
                };
                let corner = [number % CELLS * cell, number / CELLS * cell];
                texture.set_partial(
                    corner,
                    ColorImage::new([cell; 2], (0..cell * cell).map(coverage).collect()),
                    TextureOptions::LINEAR,
                );
                let centre = (pos2(corner[0] as f32, corner[1] as f32)
                    + Vec2::splat(0.5 * cell as f32))
                    / side;
                let reach = (radius + 0.5 * outline.unwrap_or(0.0) + pixel).min(0.48 * CELL);
                Stamp {
                    uv: Rect::from_center_size(
                        centre,
                        Vec2::splat(2.0 * reach / CELL * cell as f32 / side),
                    ),
                    reach,
                }
            },
        )
    }

    /// A line is a round stamp's diameter, drawn out along the points. It is closed if its ends
    /// are equal.
    pub fn line(&mut self, points: &[Pos2], stroke: Stroke, mesh: &mut Mesh) {
        let Stamp { uv, reach } = self.get(Form::Round, 0.5 * stroke.width, None);
        let last = points.len() - 1;
        let normal = |from: usize| (points[from + 1] - points[from]).normalized().rot90();
        let mut rung = |at: Pos2, across: Vec2, joins: bool| {
            let next = mesh.vertices.len() as u32;
            if joins {
                mesh.indices.extend([next - 2, next - 1, next, next - 1, next + 1, next]);
            }
            let edges =
                [(at + across * reach, uv.left_center()), (at - across * reach, uv.right_center())];
            mesh.vertices.extend(edges.map(|(pos, uv)| Vertex { pos, uv, color: stroke.color }));
        };
        let is_closed = points[0] == points[last];
        let mut before = normal(if is_closed { last - 1 } else { 0 });
        for (index, &at) in points.iter().enumerate() {
            let after = if index < last {
                normal(index)
            } else if is_closed {
                normal(0)
            } else {
                before
            };
            let mitre = 0.5 * (before + after);
            if mitre.length_sq() * MITRE_LIMIT * MITRE_LIMIT >= 1.0 {
                rung(at, mitre / mitre.length_sq(), index > 0);
            } else {
                rung(at, before, index > 0);
                rung(at, after, false);
            }
            before = after;
        }
    }
}

impl Stamp {
    pub fn print(self, at: Pos2, colour: Color32, mesh: &mut Mesh) {
        mesh.add_rect_with_uv(
            Rect::from_center_size(at, Vec2::splat(2.0 * self.reach)),
            self.uv,
            colour,
        );
    }
}

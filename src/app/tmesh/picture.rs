//! The pane as a picture for a report. It is made of the very shapes that were painted, so it shows
//! what the window shows.

use std::path::Path;

use egui::epaint::{
    ClippedShape, ColorMode, RoundedRect, TextShape, tessellator::path::rounded_rectangle,
};
use egui::{Color32, FontFamily, Pos2, Rect, Shape, Stroke, Ui, Vec2, vec2};
use glam::{DVec2, dvec2};

use crate::app::App;
use crate::app::asking::Purpose;
use crate::app::dialogs::Dialog;
use crate::app::files::file_name;
use crate::app::sight::wide;
use crate::app::theme::{PADDING, ROW_HEIGHT};
use crate::engine::bounds::Bounds;
use crate::exchange::{Outline, save_page};
use crate::lessons::board::Ink;
use crate::lessons::typesetting::{Face, Word};
use crate::scene::{Colour, Drawing, Figure, Look, Marker, Role, clip};

const BUTTON: Vec2 = vec2(84.0, ROW_HEIGHT);

/// In the window's points, but with y up.
pub struct Picture {
    drawing: Drawing,
    words: Vec<(Vec<Outline>, Colour)>,
    page: Bounds<DVec2>,
}

impl App {
    /// The picture is taken at the click, while the pointer lights nothing in the mesh.
    pub(super) fn export_button(&mut self, ui: &mut Ui, first_shape: usize, card: Rect) {
        if self.presenting {
            return;
        }
        let (pane, shapes) = (ui.max_rect(), first_shape..Picture::next_shape(ui));
        let place = Rect::from_min_size(pane.right_top() + vec2(-PADDING - BUTTON.x, 11.0), BUTTON);
        let button =
            ui.place(place, egui::Button::new("Export…")).accessible_name("Export the T-mesh");
        if button
            .on_hover_text("Write this pane as PNG, or by its extension as SVG or PDF.")
            .clicked()
        {
            let has_words = self.editor.replay().is_some();
            let bottom =
                if has_words { card.bottom() - PADDING - ROW_HEIGHT - 1.0 } else { card.top() };
            self.tmesh.picture = Some(Picture::of(ui, shapes, pane.with_max_y(bottom)));
            self.ask_for_path(Purpose::TMesh);
        }
    }

    pub(in crate::app) fn export_tmesh(&mut self, path: &Path) {
        let Some(Picture { drawing, words, page }) = self.tmesh.picture.take() else { return };
        let name = file_name(path);
        match save_page(&drawing, words, page, path) {
            Ok(()) => self.editor.tell(&[format!("Exported {name}.")]),
            Err(error) => {
                let title = format!("{name} could not be exported");
                self.dialog = Some(Dialog::Failure(title, error.to_string()));
            }
        }
    }
}

impl Picture {
    /// The number of the next shape to be painted.
    pub fn next_shape(ui: &Ui) -> usize {
        ui.ctx().graphics(|layers| layers.get(ui.layer_id()).map_or(0, |list| list.next_idx().0))
    }

    fn of(ui: &Ui, shapes: std::ops::Range<usize>, page: Rect) -> Self {
        let mut picture =
            Self { drawing: Drawing::default(), words: Vec::new(), page: bounds(page) };
        ui.ctx().graphics(|layers| {
            let all = layers.get(ui.layer_id()).into_iter().flat_map(|list| list.all_entries());
            for ClippedShape { clip_rect, shape, .. } in all.take(shapes.end).skip(shapes.start) {
                if clip_rect.intersects(page) {
                    picture.add(shape, &bounds(clip_rect.intersect(page)));
                }
            }
        });
        picture
    }

    fn add(&mut self, shape: &Shape, within: &Bounds<DVec2>) {
        let mut rounded = |rect: Rect, radius: f32, fill: Color32, stroke: Stroke| {
            let mut rim = Vec::new();
            rounded_rectangle(&mut rim, RoundedRect::new(rect, radius));
            self.fill([rim.clone()], fill, within);
            rim.extend(rim.first().copied());
            self.line(&rim, stroke, within);
        };
        match shape {
            Shape::Rect(own) => {
                rounded(own.rect, own.corner_radius.nw.into(), own.fill, own.stroke)
            }
            Shape::Circle(own) => {
                let square = Rect::from_center_size(own.center, Vec2::splat(2.0 * own.radius));
                rounded(square, own.radius, own.fill, own.stroke)
            }
            Shape::Vec(shapes) => shapes.iter().for_each(|shape| self.add(shape, within)),
            Shape::LineSegment { points, stroke } => self.line(points, *stroke, within),
            Shape::Path(path) => {
                if let ColorMode::Solid(ink) = path.stroke.color {
                    self.line(&path.points, Stroke::new(path.stroke.width, ink), within);
                }
            }
            Shape::Mesh(mesh) if !mesh.is_empty() => {
                let corner = |&index: &u32| mesh.vertices[index as usize].pos;
                let triangles =
                    mesh.indices.chunks(3).map(|three| three.iter().map(corner).collect());
                self.fill(triangles, mesh.vertices[0].color, within);
            }
            Shape::Text(text) => self.print(text, within),
            // The pane paints no other kind.
            _ => {}
        }
    }

    fn line(&mut self, points: &[Pos2], stroke: Stroke, within: &Bounds<DVec2>) {
        let points: Vec<_> = points.iter().copied().map(upright).collect();
        for run in clip::path(within, &points).into_iter().filter(|_| !stroke.is_empty()) {
            self.drawing.add(Role::Given(look(stroke.color, stroke.width)), Figure::Path(run));
        }
    }

    fn fill(
        &mut self,
        rings: impl IntoIterator<Item = Vec<Pos2>>,
        ink: Color32,
        within: &Bounds<DVec2>,
    ) {
        let clipped = |ring: Vec<Pos2>| {
            clip::area(within, &ring.into_iter().map(upright).collect::<Vec<_>>())
        };
        let rings: Vec<_> = rings.into_iter().map(clipped).filter(|ring| ring.len() > 2).collect();
        if ink.a() > 0 && !rings.is_empty() {
            let look = Look { fill: f32::from(ink.a()) / 255.0, ..look(ink, 0.0) };
            self.drawing.add(Role::Given(look), Figure::Fill { rings, even_odd: false });
        }
    }

    /// Letter by letter, each where the window has it.
    fn print(&mut self, text: &TextShape, within: &Bounds<DVec2>) {
        let Some(format) = text.galley.job.sections.first().map(|section| &section.format) else {
            return;
        };
        let own = Some(format.color).filter(|&ink| ink != Color32::PLACEHOLDER);
        let ink = text.override_text_color.or(own).unwrap_or(text.fallback_color);
        let is_bold = format.font_id.family != FontFamily::Proportional;
        let face = Face { is_bold, ..Face::new(format.font_id.size.into(), Ink::Black) };
        let mut outlines = Vec::new();
        for row in &text.galley.rows {
            for glyph in &row.glyphs {
                let at = text.pos + row.pos.to_vec2() + glyph.pos.to_vec2();
                if within.contains(upright(at)) {
                    let word = Word { at: wide(at.to_vec2()), text: glyph.chr.into(), face };
                    outlines.extend(word.outlines());
                }
            }
        }
        if !outlines.is_empty() {
            self.words.push((outlines, Colour(ink.to_srgba_unmultiplied())));
        }
    }
}

fn upright(at: Pos2) -> DVec2 {
    dvec2(at.x.into(), (-at.y).into())
}

fn bounds(rect: Rect) -> Bounds<DVec2> {
    Bounds::of([rect.min, rect.max].map(upright))
}

fn look(ink: Color32, width: f32) -> Look {
    let colour = Colour(ink.to_srgba_unmultiplied());
    Look { colour, width, dashed: false, marker: Marker::Dot, radius: 0.0, fill: 0.0 }
}

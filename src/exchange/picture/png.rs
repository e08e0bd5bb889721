//! A picture as pixels on white paper.

use glam::DVec2;
use tiny_skia::{
    Color, FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash,
    Transform,
};

use super::{Format, Outline, Picture, Segment};
use crate::document::Document;
use crate::exchange::{ExportOptions, Exported, Outcome};
use crate::scene::Colour;

// Sizes are in pixels.
const LONG_SIDE: f64 = 2000.0;
const MARGIN: f64 = 40.0;
const HAIRLINE: f64 = 2.0;
/// A thinner stroke would fade away.
const THINNEST: f64 = 1.0;

pub fn write(document: &Document, options: &ExportOptions) -> Outcome<Exported> {
    if let Some(written) = super::view::write(document, options) {
        return written;
    }
    let format = Format { has_conics: false, rounding: 0.0 };
    write_picture(Picture::of(document, options, format)?)
}

pub fn write_picture(Picture { page, items, mut notes, .. }: Picture) -> Outcome<Exported> {
    let scale = (LONG_SIDE - 2.0 * MARGIN) / page.extent().max_element();
    let size = (page.extent() * scale + 2.0 * MARGIN).round();
    let place = |point: DVec2| {
        let pixel = (point - page.centre()) * DVec2::new(scale, -scale) + 0.5 * size;
        [pixel.x as f32, pixel.y as f32]
    };
    let mut pixmap = Pixmap::new(size.x as u32, size.y as u32).ok_or("the page has no size")?;
    pixmap.fill(Color::WHITE);
    for item in &items {
        let Some(path) = path(&item.outlines, place) else { continue };
        if let Some(fill) = item.fill {
            let rule = if fill.even_odd { FillRule::EvenOdd } else { FillRule::Winding };
            pixmap.fill_path(&path, &paint(fill.colour), rule, Transform::identity(), None);
        }
        if let Some(pen) = item.pen {
            let width = if pen.is_hairline { HAIRLINE } else { (pen.width * scale).max(THINNEST) };
            let dash =
                |dashes: [f64; 2]| StrokeDash::new(dashes.map(|d| (d * scale) as f32).into(), 0.0);
            let stroke = Stroke {
                width: width as f32,
                line_cap: LineCap::Round,
                line_join: LineJoin::Round,
                dash: pen.dashes.and_then(dash),
                ..Stroke::default()
            };
            pixmap.stroke_path(&path, &paint(pen.colour), &stroke, Transform::identity(), None);
        }
    }
    if !items.is_empty() && pixmap.data().iter().all(|&channel| channel == u8::MAX) {
        notes.push("The picture is blank: every curve is white, or has nothing to paint.".into());
    }
    Ok(Exported { bytes: pixmap.encode_png()?, notes })
}

fn paint(Colour([red, green, blue, opacity]): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, opacity);
    paint
}

fn path(outlines: &[Outline], place: impl Fn(DVec2) -> [f32; 2]) -> Option<Path> {
    let mut path = PathBuilder::new();
    for outline in outlines {
        let [x, y] = place(outline.start);
        path.move_to(x, y);
        for segment in &outline.segments {
            match *segment {
                Segment::Line(end) => {
                    let [x, y] = place(end);
                    path.line_to(x, y);
                }
                Segment::Cubic(points) => {
                    let [[x1, y1], [x2, y2], [x, y]] = points.map(&place);
                    path.cubic_to(x1, y1, x2, y2, x, y);
                }
                Segment::Quadratic(_) | Segment::Arc { .. } => {
                    unreachable!("no conics were asked for")
                }
            }
        }
        if outline.closed {
            path.close();
        }
    }
    path.finish()
}

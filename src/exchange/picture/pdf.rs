//! A picture as one page of PDF.

use std::collections::BTreeSet;

use glam::DVec2;
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, TextStr};

use super::{Format, Item, Outline, Picture, Segment};
use crate::document::Document;
use crate::exchange::{ExportOptions, Exported, Outcome};
use crate::scene::Colour;

const POINTS_PER_MILLIMETRE: f64 = 72.0 / 25.4;

/// In points. It also gives the smallest drawing a page that readers accept.
const MARGIN: f64 = 2.0;

/// The longest side that readers accept. A larger page has to count in a larger unit.
const LONGEST_SIDE: f64 = 14_400.0;

/// The largest such unit that they accept, in points.
const LARGEST_UNIT: f64 = 75_000.0;

pub fn write(document: &Document, options: &ExportOptions) -> Outcome<Exported> {
    // PDF's numbers have single precision.
    let format = Format { has_conics: false, rounding: f64::from(f32::EPSILON) };
    write_picture(Picture::of(document, options, format)?)
}

pub fn write_picture(
    Picture { page, millimetres, items, mut notes }: Picture,
) -> Outcome<Exported> {
    let points = millimetres * POINTS_PER_MILLIMETRE;
    let unit =
        (page.extent().max_element() * points / (LONGEST_SIDE - 2.0 * MARGIN)).ceil().max(1.0);
    if unit > LARGEST_UNIT {
        return Err("the drawing is larger than the largest page of PDF, which is 381 km".into());
    } else if unit > 1.0 {
        notes.push(format!(
            "The page is over 200 inches long. A program that ignores PDF's UserUnit shows it at 1:{unit}."
        ));
    }
    let scale = points / unit;
    let mut content = Content::new();
    content.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin);
    // Counting from the middle of the page keeps the numbers, and so their rounding, small.
    let size = page.extent() * scale + 2.0 * MARGIN;
    content.transform([1.0, 0.0, 0.0, 1.0, (0.5 * size.x) as f32, (0.5 * size.y) as f32]);
    let place = |point: DVec2| ((point - page.centre()) * scale).to_array().map(|x| x as f32);
    for item in &items {
        paint(item, scale, place, &mut content);
    }

    let [catalog, pages, sheet, stream, info] = [1, 2, 3, 4, 5].map(Ref::new);
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([sheet]).count(1);
    pdf.document_info(info).producer(TextStr("Loftsman"));
    let mut sheet = pdf.page(sheet);
    sheet
        .parent(pages)
        .media_box(Rect::new(0.0, 0.0, size.x as f32, size.y as f32))
        .contents(stream);
    if unit > 1.0 {
        sheet.user_unit(unit as f32);
    }
    let mut resources = sheet.resources();
    let mut states = resources.ext_g_states();
    for both @ [fill, stroke] in items.iter().filter_map(opacities).collect::<BTreeSet<_>>() {
        let name = state_name(both);
        let mut state = states.insert(Name(name.as_bytes())).dict();
        state.pair(Name(b"ca"), share(fill)).pair(Name(b"CA"), share(stroke));
    }
    states.finish();
    resources.finish();
    sheet.finish();
    pdf.stream(stream, &content.finish());
    Ok(Exported { bytes: pdf.finish(), notes })
}

fn share(channel: u8) -> f32 {
    f32::from(channel) / 255.0
}

/// Of the fill and of the stroke, unless both are opaque.
fn opacities(item: &Item) -> Option<[u8; 2]> {
    let colours = [item.fill.map(|fill| fill.colour), item.pen.map(|pen| pen.colour)];
    let both = colours.map(|colour| colour.map_or(u8::MAX, |Colour([.., opacity])| opacity));
    (both != [u8::MAX; 2]).then_some(both)
}

fn state_name([fill, stroke]: [u8; 2]) -> String {
    format!("Opacity{fill}-{stroke}")
}

fn paint(item: &Item, scale: f64, place: impl Fn(DVec2) -> [f32; 2], content: &mut Content) {
    if item.outlines.is_empty() {
        return;
    }
    content.save_state();
    if let Some(both) = opacities(item) {
        content.set_parameters(Name(state_name(both).as_bytes()));
    }
    if let Some(fill) = item.fill {
        let [red, green, blue, _] = fill.colour.0.map(share);
        content.set_fill_rgb(red, green, blue);
    }
    if let Some(pen) = item.pen {
        let [red, green, blue, _] = pen.colour.0.map(share);
        content.set_stroke_rgb(red, green, blue).set_line_width((pen.width * scale) as f32);
        if let Some(dashes) = pen.dashes {
            content.set_dash_pattern(dashes.map(|length| (length * scale) as f32), 0.0);
        }
    }
    item.outlines.iter().for_each(|outline| trace(outline, &place, content));
    match (item.fill.map(|fill| fill.even_odd), item.pen.is_some()) {
        (None, false) => content.end_path(),
        (None, true) => content.stroke(),
        (Some(false), false) => content.fill_nonzero(),
        (Some(false), true) => content.fill_nonzero_and_stroke(),
        (Some(true), false) => content.fill_even_odd(),
        (Some(true), true) => content.fill_even_odd_and_stroke(),
    };
    content.restore_state();
}

fn trace(outline: &Outline, place: impl Fn(DVec2) -> [f32; 2], content: &mut Content) {
    let [x, y] = place(outline.start);
    content.move_to(x, y);
    for segment in outline.written() {
        match *segment {
            Segment::Line(end) => {
                let [x, y] = place(end);
                content.line_to(x, y);
            }
            Segment::Cubic(points) => {
                let [[x1, y1], [x2, y2], [x, y]] = points.map(&place);
                content.cubic_to(x1, y1, x2, y2, x, y);
            }
            Segment::Quadratic(_) | Segment::Arc { .. } => unreachable!("no conics were asked for"),
        }
    }
    if outline.closed {
        content.close_path();
    }
}

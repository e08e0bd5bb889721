//! A picture as SVG. Its coordinates are the document's own, with y negated.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter, Write};

use glam::DVec2;

use super::{INKSCAPE, SODIPODI, SVG, mark};
use crate::document::{Document, Layer, Object, Rgb, Stroke, Units};
use crate::exchange::picture::{Format, Item, Outline, Picture, Segment, Source};
use crate::exchange::{ExportOptions, Exported, Outcome};
use crate::scene::Colour;

/// Numbers in this range are written without an exponent.
const PLAIN_NUMBERS: std::ops::Range<f64> = 1e-6..1e16;

pub fn write(document: &Document, options: &ExportOptions) -> Outcome<Exported> {
    let picture = Picture::of(document, options, Format { has_conics: true, rounding: 0.0 })?;
    write_picture(picture, document, options.figure.is_some())
}

/// The document gives the units and the layers.
pub fn write_picture(
    mut picture: Picture,
    document: &Document,
    is_figure: bool,
) -> Outcome<Exported> {
    let mut svg = String::new();
    open_root(&picture, document.units, is_figure, &mut svg)?;
    let layers = if is_figure { &[][..] } else { &document.layers };
    for (layer, items) in in_layers(&picture.items, layers) {
        layer.map_or(Ok(()), |layer| open_layer(layer, &mut svg))?;
        for item in items {
            svg += if layer.is_some() { "    " } else { "  " };
            path(item, &mut svg)?;
        }
        svg += if layer.is_some() { "  </g>\n" } else { "" };
    }
    svg += "</svg>\n";
    if svg.contains(is_forbidden) {
        svg = svg.replace(is_forbidden, "\u{FFFD}");
        picture
            .notes
            .push("SVG cannot hold control characters, so names have \u{FFFD} for them.".into());
    }
    Ok(Exported { bytes: svg.into_bytes(), notes: picture.notes })
}

fn open_root(picture: &Picture, units: Units, is_figure: bool, svg: &mut String) -> fmt::Result {
    // SVG has no metres and no feet.
    let paper = match units {
        Units::Inches | Units::Feet => Units::Inches,
        Units::Centimetres => Units::Centimetres,
        Units::Millimetres | Units::Metres => Units::Millimetres,
    };
    let (page, symbol) = (picture.page, paper.symbol());
    let [width, height] =
        (page.extent() * (picture.millimetres / paper.millimetres())).to_array().map(Number);
    let corner = Place(page.min().with_y(page.max().y));
    let [across, down] = page.extent().to_array().map(Number);
    writeln!(svg, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(svg, r#"<svg xmlns="{SVG}" xmlns:inkscape="{INKSCAPE}" xmlns:sodipodi="{SODIPODI}""#)?;
    write!(svg, r#"  width="{width}{symbol}" height="{height}{symbol}""#)?;
    writeln!(svg, r#" viewBox="{corner} {across} {down}""#)?;
    write!(svg, r#"  stroke-linecap="round" stroke-linejoin="round""#)?;
    if !is_figure {
        attribute(mark::KEEP_ORIGIN, true, svg)?;
    }
    writeln!(svg, ">")
}

/// One group for each layer. Where fills make the order matter, a layer may need several.
fn in_layers<'a>(
    items: &'a [Item],
    layers: &'a [Layer],
) -> Vec<(Option<&'a Layer>, Vec<&'a Item>)> {
    let positions: HashMap<_, _> = layers.iter().map(|layer| &layer.name).zip(0..).collect();
    let position = |item: &Item| positions.get(item.source.object()?.layer.as_ref()?).copied();
    let mut items: Vec<(Option<usize>, &Item)> =
        items.iter().map(|item| (position(item), item)).collect();
    if items.iter().all(|(_, item)| item.fill.is_none()) {
        items.sort_by_key(|&(position, _)| position);
    }
    let mut is_empty = vec![true; layers.len()];
    items.iter().filter_map(|&(position, _)| position).for_each(|used| is_empty[used] = false);
    let mut empty = (0..layers.len()).filter(|&position| is_empty[position]).peekable();
    let bare = |position: usize| (Some(&layers[position]), Vec::new());
    let mut groups = Vec::new();
    for run in items.chunk_by(|a, b| a.0 == b.0) {
        let position = run[0].0;
        groups
            .extend(std::iter::from_fn(|| empty.next_if(|&next| Some(next) < position)).map(bare));
        groups.push((position.map(|at| &layers[at]), run.iter().map(|&(_, item)| item).collect()));
    }
    groups.extend(empty.map(bare));
    groups
}

fn open_layer(layer: &Layer, svg: &mut String) -> fmt::Result {
    *svg += r#"  <g inkscape:groupmode="layer""#;
    attribute("inkscape:label", Text(&layer.name), svg)?;
    layer.colour.map_or(Ok(()), |colour| attribute(mark::COLOUR, colour, svg))?;
    writeln!(svg, ">")
}

fn path(item: &Item, svg: &mut String) -> fmt::Result {
    *svg += "<path";
    match &item.source {
        Source::Object(object) => identify(object, item, svg)?,
        Source::Member(object) => {
            identify(object, item, svg)?;
            attribute(mark::COMPOUND, Text(object.style.compound.as_deref().unwrap_or("")), svg)?;
            object.style.fill.map_or(Ok(()), |fill| attribute(mark::FILL, fill, svg))?;
        }
        Source::Underlay(_) => attribute(mark::UNDERLAY, true, svg)?,
        Source::Overlay => {}
    }
    paint("fill", item.fill.map(|fill| fill.colour), svg)?;
    let own_rule = item.source.object().is_some_and(|object| object.style.even_odd);
    if item.fill.map_or(own_rule, |fill| fill.even_odd) {
        attribute("fill-rule", "evenodd", svg)?;
    }
    paint("stroke", item.pen.map(|pen| pen.colour), svg)?;
    if let Some(pen) = item.pen {
        attribute("stroke-width", Number(pen.width), svg)?;
        if pen.is_hairline {
            attribute("style", "-inkscape-stroke:hairline", svg)?;
        }
        if let Some([dash, gap]) = pen.dashes {
            attribute("stroke-dasharray", format_args!("{} {}", Number(dash), Number(gap)), svg)?;
        }
    }
    *svg += " d=\"";
    for (index, outline) in item.outlines.iter().enumerate() {
        *svg += if index > 0 { " " } else { "" };
        commands(outline, svg)?;
    }
    writeln!(svg, "\"/>")
}

fn identify(object: &Object, item: &Item, svg: &mut String) -> fmt::Result {
    attribute("id", Text(&object.id), svg)?;
    object.name.as_ref().map_or(Ok(()), |name| attribute("inkscape:label", Text(name), svg))?;
    if object.locked {
        attribute("sodipodi:insensitive", true, svg)?;
    }
    let by_layer = item.pen.filter(|_| object.style.stroke == Stroke::ByLayer);
    by_layer.map_or(Ok(()), |pen| attribute(mark::BY_LAYER, rgb(pen.colour), svg))
}

fn rgb(Colour([red, green, blue, _]): Colour) -> Rgb {
    Rgb([red, green, blue])
}

fn paint(name: &str, colour: Option<Colour>, svg: &mut String) -> fmt::Result {
    let Some(colour @ Colour([.., opacity])) = colour else { return attribute(name, "none", svg) };
    attribute(name, rgb(colour), svg)?;
    if opacity < u8::MAX {
        write!(svg, r#" {name}-opacity="{:.3}""#, f64::from(opacity) / 255.0)?;
    }
    Ok(())
}

fn commands(outline: &Outline, svg: &mut String) -> fmt::Result {
    write!(svg, "M{}", Place(outline.start))?;
    for segment in outline.written() {
        match *segment {
            Segment::Line(end) => write!(svg, " L{}", Place(end)),
            Segment::Quadratic([a, end]) => write!(svg, " Q{} {}", Place(a), Place(end)),
            Segment::Cubic([a, b, end]) => {
                write!(svg, " C{} {} {}", Place(a), Place(b), Place(end))
            }
            Segment::Arc { radii, angle, turns_left, end } => {
                // Counting from a full turn lets an angle near zero be tidied too.
                let degrees = Number(tidied(360.0 - angle.to_degrees()).0 % 180.0);
                let [major, minor] = radii.to_array().map(tidied);
                write!(
                    svg,
                    " A{major} {minor} {degrees} 0 {} {}",
                    u8::from(!turns_left),
                    Place(end)
                )
            }
        }?;
    }
    svg.write_str(if outline.closed { " Z" } else { "" })
}

/// Without the last digits of a computed number, which would show a radius of 5 as 4.999….
fn tidied(number: f64) -> Number {
    Number(format!("{number:.13e}").parse().unwrap_or(number))
}

fn attribute(name: &str, value: impl Display, svg: &mut String) -> fmt::Result {
    write!(svg, r#" {name}="{value}""#)
}

/// XML has no way to write these.
fn is_forbidden(character: char) -> bool {
    matches!(character, '\0'..='\u{8}' | '\u{B}' | '\u{C}' | '\u{E}'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}')
}

/// The fewest digits that read back as the same number.
struct Number(f64);

struct Place(DVec2);

/// A user's words, as the value of an attribute.
struct Text<'a>(&'a str);

impl Display for Number {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        match self.0 {
            0.0 => formatter.write_str("0"),
            number if PLAIN_NUMBERS.contains(&number.abs()) => write!(formatter, "{number}"),
            number => write!(formatter, "{number:e}"),
        }
    }
}

impl Display for Place {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        write!(formatter, "{} {}", Number(self.0.x), Number(-self.0.y))
    }
}

impl Display for Text<'_> {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => {
                write!(formatter, "&#{};", u32::from(character))
            }
            _ => formatter.write_char(character),
        })
    }
}

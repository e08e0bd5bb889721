//! The drawing alone, at true scale and in its own styles.

use glam::DVec2;

use super::gather::{Gathered, Shown};
use super::{Fill, Format, Item, Outline, Pen, Picture, Source};
use crate::document::{Cause, Document, Object, Rgb, Stroke};
use crate::engine::bounds::Bounds;
use crate::engine::curve::limits::check_tolerance;
use crate::engine::curve::{Curve, CurveError};
use crate::exchange::{DEFAULT_TOLERANCE, ExportOptions, Outcome};
use crate::scene::Colour;

/// In millimetres: thin, and still printed by any printer.
const HAIRLINE: f64 = 0.1;

/// In a tiny drawing, a hairline is no more than this share of its size.
const BOLDEST_HAIRLINE: f64 = 0.002;

const INK: Rgb = Rgb([0; 3]);

pub fn picture(
    document: &Document,
    Gathered { shown, bounds, notes }: Gathered,
    options: &ExportOptions,
    format: Format,
) -> Outcome<Picture> {
    let (size, millimetres) = (bounds.size(), document.units.millimetres());
    let hairline = (HAIRLINE / millimetres).min(BOLDEST_HAIRLINE * size);
    let pen = |object: &Object| {
        let width = object.style.width.filter(|&width| width > 0.0);
        (object.style.stroke != Stroke::None).then(|| Pen {
            colour: opaque(document.colour_of(object).unwrap_or(INK)),
            width: width.unwrap_or(hairline),
            is_hairline: width.is_none(),
            dashes: None,
        })
    };
    let pens = shown.iter().filter_map(|shown| pen(&shown.object));
    let page = bounds.grown(0.5 * pens.map(|pen| pen.width).fold(hairline, f64::max));

    // The format's own rounding may take up to half of the tolerance.
    let (tolerance, rounding) =
        (options.tolerance.unwrap_or(DEFAULT_TOLERANCE * size), format.rounding * size);
    check_tolerance(tolerance, 2.0 * rounding)?;
    let outlines = |Shown { object, curves }: &Shown| {
        let outline = |curve| Outline::of(&curve?, options.curves, format, tolerance - rounding);
        let all = curves.iter().flat_map(|curve| finite_parts(curve, &bounds)).map(outline);
        all.collect::<Result<Vec<_>, CurveError>>()
            .map_err(|cause| Cause::from(cause).of(&object.id))
    };

    let mut items = Vec::new();
    for members in shown.chunk_by(|a, b| is_compound(&a.object, &b.object)) {
        let parts: Vec<Vec<Outline>> = members.iter().map(outlines).collect::<Result<_, _>>()?;
        let first = &members[0].object;
        let fill = members.iter().find_map(|member| fill(&member.object));
        if members.iter().all(|member| are_alike(first, &member.object)) {
            let source = Source::Object(first.clone());
            items.push(Item { outlines: parts.concat(), fill, pen: pen(first), source });
            continue;
        }
        if fill.is_some() {
            let source = Source::Underlay(first.clone());
            items.push(Item { outlines: parts.concat(), fill, pen: None, source });
        }
        for (Shown { object, .. }, outlines) in members.iter().zip(parts) {
            let source = Source::Member(object.clone());
            items.push(Item { outlines, fill: None, pen: pen(object), source });
        }
    }
    Ok(Picture { page, millimetres, items, notes })
}

fn opaque(Rgb([red, green, blue]): Rgb) -> Colour {
    Colour([red, green, blue, u8::MAX])
}

fn fill(Object { style, .. }: &Object) -> Option<Fill> {
    style.fill.map(|colour| Fill { colour: opaque(colour), even_odd: style.even_odd })
}

fn is_compound(a: &Object, b: &Object) -> bool {
    a.style.compound.is_some() && a.style.compound == b.style.compound
}

fn are_alike(a: &Object, b: &Object) -> bool {
    (&a.style, &a.layer, &a.name, a.locked) == (&b.style, &b.layer, &b.name, b.locked)
}

/// The curve, or if it passes through infinity, its branches within `reach`.
fn finite_parts(
    curve: &Curve<DVec2>,
    reach: &Bounds<DVec2>,
) -> Vec<Result<Curve<DVec2>, CurveError>> {
    let spans = curve.spans();
    match spans.pole() {
        None => vec![Ok(curve.clone())],
        Some(_) => spans.branches(reach).iter().map(|run| Curve::from_spans(run, false)).collect(),
    }
}

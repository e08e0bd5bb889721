//! Writing: one entity for each curve, in the simplest form that holds it.

mod choose;
mod entity;
mod frame;
mod groups;
mod layers;
mod recognise;

use glam::DVec3;

use super::{colour, units};
use crate::document::{Cause, Document, Object, Stroke, Units};
use crate::engine::bounds::Bounds;
use crate::engine::curve::Curve;
use crate::engine::curve::limits::check_tolerance;
use crate::exchange::quote::quoted;
use crate::exchange::tally::Tally;
use crate::exchange::{CurveForm, DEFAULT_TOLERANCE, ExportOptions, Exported, Outcome};
use choose::Chooser;
use entity::{Entity, Pen};
use layers::LayerNames;

/// AutoCAD has long refused splines of a higher degree.
const HIGHEST_USUAL_DEGREE: usize = 11;

pub fn write(document: &Document, options: &ExportOptions) -> Outcome<Exported> {
    options.tolerance.map_or(Ok(()), |tolerance| check_tolerance(tolerance, 0.0))?;
    let mut tally = Tally::default();
    let (mut drawn, mut bounds) = (Vec::new(), Bounds::empty());
    for object in document.objects() {
        let curves = finite_curves(document, object, &mut bounds, &mut tally);
        drawn.extend((!curves.is_empty()).then_some((object, curves)));
    }
    if drawn.is_empty() {
        bounds = Bounds::of([DVec3::ZERO]);
    }
    let tolerance = options.tolerance.unwrap_or(DEFAULT_TOLERANCE * bounds.size());
    let mut chooser = Chooser { form: options.curves, tolerance, vertices: 0 };
    let layers = LayerNames::of(&document.layers, &mut tally);
    let mut out = frame::begin(&layers, bounds);
    for (object, curves) in drawn {
        let pen = pen(object, &layers, document.units, &mut tally);
        for curve in &curves {
            let entity = (chooser.entity(curve))
                .map_err(|cause| format!("object {}: {cause}", quoted(&object.id)))?;
            if let Some(heading) = caution(&entity, curve, options.curves) {
                tally.add(heading, &quoted(object.title()));
            }
            entity.write(&mut out, &pen);
        }
    }
    let mut notes: Vec<String> = tally.notes().collect();
    if options.figure.is_some() {
        notes.push("DXF holds the drawing alone, without overlays.".into());
    }
    Ok(Exported { bytes: frame::finish(out, document.units, bounds), notes })
}

/// The curves of an object that can be written. `bounds` grows to hold them.
fn finite_curves(
    document: &Document,
    object: &Object,
    bounds: &mut Bounds<DVec3>,
    tally: &mut Tally,
) -> Vec<Curve<DVec3>> {
    let (title, mut kept) = (quoted(object.title()), Vec::new());
    match document.curves(&object.id) {
        Ok(curves) if curves.is_empty() => {}
        _ if object.hidden => tally.add("Hidden objects were left out", &title),
        Err(error) if error.cause == Cause::IsSurface => {
            tally.add("Surfaces were left out", &title)
        }
        Err(error) => {
            tally.add("Objects with errors were left out", &format!("{title}: {}", error.cause))
        }
        Ok(curves) => {
            for curve in curves {
                let curve = curve.in_space();
                match curve.bounds() {
                    Err(_) => tally.add("Curves through infinity were left out", &title),
                    Ok(own) if own.size() <= recognise::noise(own) => {
                        tally.add("Curves without a length were left out", &title)
                    }
                    Ok(own) => {
                        *bounds = bounds.union(own);
                        kept.push(curve);
                    }
                }
            }
        }
    }
    kept
}

fn pen<'a>(object: &Object, layers: &'a LayerNames, units: Units, tally: &mut Tally) -> Pen<'a> {
    let (style, title) = (&object.style, quoted(object.title()));
    if style.fill.is_some() {
        tally.add("Fills were left out, and their outlines written", &title);
    }
    let weight = style.width.map(|width| units::line_weight(width, units));
    if weight.is_some_and(|(_, is_exact)| !is_exact) {
        tally.add("Stroke widths became the nearest of DXF's line weights", &title);
    }
    let (layer, layer_colour) = layers.layer_for(object);
    let colour = match style.stroke {
        Stroke::Colour(colour) => Some(colour),
        // Plain ink must not take on a colour that the default layer was given.
        _ if object.layer.is_none() => layer_colour.and(Some(colour::BLACK)),
        Stroke::ByLayer | Stroke::None => None,
    };
    Pen { layer, colour, line_weight: weight.map(|(weight, _)| weight) }
}

fn caution(entity: &Entity, curve: &Curve<DVec3>, form: CurveForm) -> Option<&'static str> {
    match entity {
        Entity::Spline { clamped, .. } if clamped.degree() > HIGHEST_USUAL_DEGREE => {
            Some("Some CAD programs refuse splines of so high a degree, but take them as cubics")
        }
        Entity::SpacePolyline { .. } if form == CurveForm::Cubics && curve.degree() > 1 => {
            Some("Curves in space that are not cubics became polylines")
        }
        _ => None,
    }
}

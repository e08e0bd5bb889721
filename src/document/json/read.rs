//! JSON to a document.

use std::error::Error;
use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::fields::{Field, Fields};
use super::parse::parse;
use super::{FORMAT, VERSION, surface};
use crate::document::{AnyCurve, Document, Layer, Object, Opened, Shape, Stroke, Style, Units};
use crate::engine::curve::limits::{check_count, check_degree};
use crate::engine::curve::{Control, Curve, CurveError, Knots};
use crate::engine::surface::AnySurface;
use crate::engine::vector::Point;

pub type Outcome<T> = Result<T, Box<dyn Error>>;

pub fn read(text: &str) -> Outcome<Opened> {
    let foreign = || format!("this is not a Loftsman document: it lacks \"format\": \"{FORMAT}\"");
    let mut fields = Fields::read(parse(text)?).map_err(|_| foreign())?;
    let format: Option<String> = fields.optional("format").ok().flatten();
    if !format.is_some_and(|format| format.trim().eq_ignore_ascii_case(FORMAT)) {
        return Err(foreign().into());
    }
    let version: usize = fields.required("version")?;
    if version as u64 != VERSION {
        return Err(format!(
            "the document has format version {version}, and this release reads version {VERSION}"
        )
        .into());
    }
    let mut document = Document::default();
    if let Some(symbol) = fields.optional::<String>("units")? {
        let known = Units::ALL.map(Units::symbol).join(", ");
        document.units = Units::from_symbol(&symbol)
            .ok_or(format!("\"units\" is \"{symbol}\", not one of {known}"))?;
    }
    let layers = fields.optional::<Vec<Fields>>("layers")?.unwrap_or_default();
    document.layers = Arc::new(
        layers
            .into_iter()
            .map(layer)
            .collect::<Result<_, _>>()
            .map_err(|cause| format!("\"layers\": {cause}"))?,
    );
    let objects = fields.required::<Vec<Fields>>("objects")?.into_iter().enumerate();
    document.set_objects(
        objects
            .map(|(index, fields)| object(index, fields).map(Arc::new))
            .collect::<Outcome<_>>()?,
    )?;
    document.other = Arc::new(fields.0);
    Ok(Opened { notes: unknown_types(&document).into_iter().collect(), document })
}

fn unknown_types(document: &Document) -> Option<String> {
    let mut unknown =
        document.objects().iter().filter(|object| matches!(object.shape, Shape::Unknown(_)));
    let (first, more) = (unknown.next()?, unknown.count());
    let others = if more > 0 { format!(" The same goes for {more} more.") } else { String::new() };
    let (id, kind) = (&first.id, first.kind());
    Some(format!(
        "Object \"{id}\" has the unknown type \"{kind}\". It is kept, but not shown or used.{others}"
    ))
}

fn object(index: usize, mut fields: Fields) -> Outcome<Object> {
    let id: String =
        fields.required("id").map_err(|cause| format!("\"objects\"[{index}]: {cause}"))?;
    let mut rest = || -> Outcome<Object> {
        Ok(Object {
            id: id.as_str().into(),
            name: fields.optional("name")?,
            hidden: fields.optional("hidden")?.unwrap_or(false),
            locked: fields.optional("locked")?.unwrap_or(false),
            layer: fields.optional::<String>("layer")?.map(Arc::from),
            style: style(&mut fields)?,
            shape: shape(&mut fields)?,
            unknown: std::mem::take(&mut fields.0),
        })
    };
    rest().map_err(|cause| format!("object \"{id}\": {cause}").into())
}

fn layer(mut fields: Fields) -> Result<Layer, String> {
    Ok(Layer {
        name: fields.required::<String>("name")?.into(),
        colour: fields.optional("colour")?,
        unknown: fields.0,
    })
}

fn style(fields: &mut Fields) -> Outcome<Style> {
    let width = fields.optional::<f64>("stroke_width")?;
    if width.is_some_and(|width| width < 0.0) {
        return Err("\"stroke_width\" is negative".into());
    }
    Ok(Style {
        stroke: fields.optional("stroke")?.unwrap_or_default(),
        width,
        fill: match fields.optional("fill")? {
            Some(Stroke::Colour(colour)) => Some(colour),
            _ => None,
        },
        compound: fields.optional::<String>("compound")?.map(Arc::from),
        even_odd: fields.optional("even_odd")?.unwrap_or(false),
    })
}

fn shape(fields: &mut Fields) -> Outcome<Shape> {
    let kind: String = fields.required("type")?;
    let shape = match kind.trim().to_lowercase().as_str() {
        "bezier" | "bézier" => any_curve(fields, true)?.into(),
        "bspline" | "b-spline" => any_curve(fields, false)?.into(),
        "surface" => surface::read_tensor(fields)?.into(),
        "tspline" | "t-spline" => Shape::Surface(super::tspline::read(fields)?.into()),
        "triangle" => Shape::Surface(AnySurface::Triangle(surface::read_triangle(fields)?)),
        other => super::live::read(other, fields)?.unwrap_or(Shape::Unknown(kind)),
    };
    shape.check()?;
    Ok(shape)
}

fn any_curve(fields: &mut Fields, is_bezier: bool) -> Outcome<AnyCurve> {
    let rows: Vec<Vec<f64>> = fields.required("points")?;
    let dimension = rows.first().map_or(2, Vec::len);
    if let Some((index, row)) = rows.iter().enumerate().find(|(_, row)| row.len() != dimension) {
        return Err(format!(
            "point {index} has {} coordinates, but point 0 has {dimension}",
            row.len()
        )
        .into());
    }
    match dimension {
        2 => Ok(curve::<DVec2>(fields, &rows, is_bezier)?.into()),
        3 => Ok(curve::<DVec3>(fields, &rows, is_bezier)?.into()),
        _ => {
            Err(format!("a point has two or three coordinates, but point 0 has {dimension}").into())
        }
    }
}

fn curve<P: Point>(fields: &mut Fields, rows: &[Vec<f64>], is_bezier: bool) -> Outcome<Curve<P>> {
    let weights: Vec<f64> = fields.optional("weights")?.unwrap_or_else(|| vec![1.0; rows.len()]);
    check_count("weights", weights.len(), rows.len())?;
    let control =
        |(row, weight): (&Vec<f64>, f64)| Control::weighted(P::from_fn(|axis| row[axis]), weight);
    let mut controls: Vec<_> = rows.iter().zip(weights).map(control).collect();
    let directions: Vec<usize> = fields.optional("directions")?.unwrap_or_default();
    let closed = fields.optional("closed")?.unwrap_or(false);
    if !is_bezier {
        if !directions.is_empty() {
            return Err("only a Bézier curve can have \"directions\"".into());
        }
        return Ok(Curve::spline(controls, knots(fields, rows.len(), closed)?)?);
    }
    // Fields that describe a B-spline would be wrong to keep, and wrong to drop without a word.
    let degree = fields
        .optional::<usize>("degree")?
        .filter(|degree| degree.checked_add(1) != Some(rows.len()));
    let has_knots = ["knots", "intervals"].iter().any(|name| fields.0.contains_key(*name));
    if closed || has_knots || degree.is_some() {
        return Err("a Bézier curve is open, has no knots, and has a degree one less than its number of points; \
                    for anything else use the type \"bspline\"".into());
    }
    for index in directions {
        let missing = || format!("\"directions\" names point {index}, and there is none");
        controls.get_mut(index).ok_or_else(missing)?.at_infinity = true;
    }
    Ok(Curve::bezier_over(controls, fields.optional("domain")?.unwrap_or([0.0, 1.0]))?)
}

fn knots(fields: &mut Fields, count: usize, closed: bool) -> Outcome<Knots> {
    let degree = fields.required("degree")?;
    match (fields.optional::<Vec<f64>>("knots")?, fields.optional::<Vec<f64>>("intervals")?) {
        (None, Some(intervals)) if closed => {
            check_count("knot intervals", intervals.len(), count)?;
            Ok(Knots::closed(degree, intervals)?)
        }
        (None, Some(intervals)) => {
            check_count("knot intervals", intervals.len(), short_count(degree, count)? - 1)?;
            Ok(Knots::from_intervals(degree, &intervals)?)
        }
        _ if closed => Err("a closed B-spline takes \"intervals\", and no \"knots\"".into()),
        (Some(knots), None) => open_knots(degree, count, knots),
        _ => Err("a B-spline takes either \"knots\" or \"intervals\"".into()),
    }
}

/// The short form or the full one: their number tells which.
pub fn open_knots(degree: usize, count: usize, knots: Vec<f64>) -> Outcome<Knots> {
    let short = short_count(degree, count)?;
    match (knots.len(), short + 2) {
        (found, _) if found == short => Ok(Knots::open(degree, knots)?),
        (found, full) if found == full => Ok(Knots::open_full(degree, &knots)?),
        (found, full) => Err(format!(
            "there are {found} knots, but {count} points of degree {degree} take {short} or {full}"
        )
        .into()),
    }
}

fn short_count(degree: usize, count: usize) -> Outcome<usize> {
    check_degree(degree)?;
    if count <= degree {
        let cause = CurveError::TooFewPoints { found: count, needed: degree + 1 };
        return Err(format!("for degree {degree}, {cause}").into());
    }
    Ok(count + degree - 1)
}

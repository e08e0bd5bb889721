//! JSON to a document.

use std::error::Error;
use std::sync::Arc;

use serde_json::{Map, Value};

use super::fields::{Field, Fields};
use super::parse::parse;
use super::tree::Json;
use super::{FORMAT, VERSION, curve, live, surface, tspline};
use crate::document::{Document, Id, Layer, Object, Opened, Shape, Stroke, Style, Units};
use crate::engine::surface::AnySurface;

pub type Outcome<T> = Result<T, Box<dyn Error>>;

pub fn read(text: &str) -> Outcome<Opened> {
    let foreign = || format!("this is not a Loftsman document: it lacks \"format\": \"{FORMAT}\"");
    let nodes = parse(text)?;
    let mut fields = Fields::read(Json(&nodes)).map_err(|_| foreign())?;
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
    let mut listed: Vec<Fields> = fields.required("objects")?;
    let (mut objects, mut crossings) = (Vec::new(), 0);
    for (index, fields) in listed.iter_mut().enumerate() {
        objects.push(Arc::new(object(index, fields)?));
        tspline::count_crossings(&mut crossings, &objects[index])?;
    }
    document.set_objects(objects)?;
    // Unknown fields may be many, so they are copied once nothing can be refused any more.
    for (position, rest) in listed.into_iter().enumerate().filter(|(_, rest)| !rest.is_empty()) {
        let id = document.objects()[position].id.clone();
        document.object_mut(&id)?.unknown.extend(rest.into_unknown());
    }
    document.other = Arc::new(fields.into_unknown());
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

fn object(index: usize, fields: &mut Fields) -> Outcome<Object> {
    let id: Id = fields.required("id").map_err(|cause| format!("\"objects\"[{index}]: {cause}"))?;
    let mut rest = || -> Outcome<Object> {
        let mut unknown = Map::new();
        Ok(Object {
            id: id.clone(),
            name: fields.optional("name")?,
            hidden: fields.optional("hidden")?.unwrap_or(false),
            locked: fields.optional("locked")?.unwrap_or(false),
            layer: fields.optional::<String>("layer")?.map(Arc::from),
            style: style(fields)?,
            shape: shape(fields, &mut unknown)?,
            unknown,
        })
    };
    rest().map_err(|cause| format!("object \"{id}\": {cause}").into())
}

fn layer(mut fields: Fields) -> Result<Layer, String> {
    Ok(Layer {
        name: fields.required::<String>("name")?.into(),
        colour: fields.optional("colour")?,
        unknown: fields.into_unknown(),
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

fn shape(fields: &mut Fields, unknown: &mut Map<String, Value>) -> Outcome<Shape> {
    let kind: String = fields.required("type")?;
    let shape = match kind.trim().to_lowercase().as_str() {
        "bezier" | "bézier" => curve::read(fields, true)?.into(),
        "bspline" | "b-spline" => curve::read(fields, false)?.into(),
        "surface" => surface::read_tensor(fields)?.into(),
        "tspline" | "t-spline" => Shape::Surface(tspline::read(fields, unknown)?.into()),
        "triangle" => Shape::Surface(AnySurface::Triangle(surface::read_triangle(fields)?)),
        other => live::read(other, fields)?.unwrap_or(Shape::Unknown(kind)),
    };
    shape.check()?;
    Ok(shape)
}

//! A document to JSON.

use serde_json::{Map, Value};

use super::layout::layout_within;
use super::{FORMAT, VERSION, built, live, number, numbers, point, size, surface};
use crate::document::limits::{LARGEST_FILE, check_size};
use crate::document::{Document, Layer, Object, Shape, Stroke, Style, each_dimension};
use crate::engine::curve::{Curve, Knots};
use crate::engine::vector::Point;

/// Refuses a file that could not be opened again.
pub fn write_file(document: &Document) -> Result<String, String> {
    let refused = |cause| format!("not written, since it could not be opened again: {cause}");
    // Objects share the name of a layer, and in the file each has a copy.
    let shared = document.objects().iter().flat_map(|it| [&it.layer, &it.style.compound]).flatten();
    check_size(shared.map(|name| name.len() as u64).sum()).map_err(refused)?;
    let text = layout_within(&tree(document), LARGEST_FILE);
    check_size(text.len() as u64).and_then(|()| size::check(&text)).map_err(refused)?;
    Ok(text)
}

#[cfg(test)]
pub fn write(document: &Document) -> String {
    write_file(document).unwrap()
}

fn tree(document: &Document) -> Value {
    let mut out = Out::default();
    out.put("format", FORMAT);
    out.put("version", VERSION);
    out.put("units", document.units.symbol());
    out.put_some(
        "layers",
        (!document.layers.is_empty()).then(|| document.layers.iter().map(layer).collect::<Value>()),
    );
    out.put("objects", document.objects().iter().map(|each| object(each)).collect::<Value>());
    out.followed_by(&document.other)
}

#[derive(Default)]
pub struct Out(Map<String, Value>);

impl Out {
    pub fn put(&mut self, name: &str, value: impl Into<Value>) {
        self.0.insert(name.to_owned(), value.into());
    }

    pub fn put_some(&mut self, name: &str, value: Option<impl Into<Value>>) {
        if let Some(value) = value {
            self.put(name, value);
        }
    }

    fn followed_by(mut self, unknown: &Map<String, Value>) -> Value {
        for (name, value) in unknown {
            let known = self.0.entry(name).or_insert_with(|| value.clone());
            // The items of a list have unknown fields of their own, which hold while none is removed.
            if let (Value::Array(known), Value::Array(items)) = (known, value)
                && items.len() <= known.len()
            {
                for (known, item) in known.iter_mut().zip(items) {
                    if let (Value::Object(fields), Value::Object(unknown)) = (&mut *known, item) {
                        *known = Self(std::mem::take(fields)).followed_by(unknown);
                    }
                }
            }
        }
        self.0.into()
    }
}

fn layer(layer: &Layer) -> Value {
    let mut out = Out::default();
    out.put("name", &*layer.name);
    out.put_some("colour", layer.colour.map(|colour| colour.to_string()));
    out.followed_by(&layer.unknown)
}

fn style(style: &Style, out: &mut Out) {
    match style.stroke {
        Stroke::ByLayer => {}
        Stroke::Colour(colour) => out.put("stroke", colour.to_string()),
        Stroke::None => out.put("stroke", "none"),
    }
    out.put_some("stroke_width", style.width.map(number));
    out.put_some("fill", style.fill.map(|colour| colour.to_string()));
    out.put_some("compound", style.compound.as_deref());
    out.put_some("even_odd", style.even_odd.then_some(true));
}

fn object(object: &Object) -> Value {
    let mut out = Out::default();
    out.put("id", &*object.id);
    out.put_some("name", object.name.as_deref());
    match &object.shape {
        Shape::Curve(any) => each_dimension!(any, each => curve(each, &mut out)),
        Shape::Surface(any) => surface::write(any, &mut out),
        Shape::Derived(derived) => live::write_derived(derived, &mut out),
        Shape::Lattice(lattice) => live::write_lattice(lattice, &mut out),
        Shape::Cage(cage) => built::write_cage(cage, &mut out),
        Shape::Image(image) => live::write_image(image, &mut out),
        Shape::Unknown(kind) => out.put("type", kind.as_str()),
    }
    out.put_some("layer", object.layer.as_deref());
    style(&object.style, &mut out);
    out.put_some("hidden", object.hidden.then_some(true));
    out.put_some("locked", object.locked.then_some(true));
    out.followed_by(&object.unknown)
}

/// In the form that it was read in.
pub fn knot_vector(knots: &Knots) -> Value {
    let [first, last] = knots.outermost().map_or([None; 2], |outermost| outermost.map(Some));
    numbers(first.into_iter().chain(knots.values().iter().copied()).chain(last))
}

fn curve<P: Point>(curve: &Curve<P>, out: &mut Out) {
    let (controls, knots) = (curve.controls(), curve.knots());
    if curve.is_bezier() {
        out.put("type", "bezier");
        out.put("domain", numbers(curve.domain()));
    } else {
        out.put("type", "bspline");
        out.put("degree", curve.degree());
        if curve.is_closed() {
            out.put("closed", true);
            out.put("intervals", numbers(knots.intervals()));
        } else {
            out.put("knots", knot_vector(knots));
        }
    }
    out.put("points", controls.iter().map(|control| point(control.point())).collect::<Value>());
    if controls.iter().any(|control| control.weight() != 1.0) {
        out.put("weights", numbers(controls.iter().map(|control| control.weight())));
    }
    let directions: Vec<usize> =
        (0..controls.len()).filter(|&index| controls[index].is_at_infinity()).collect();
    out.put_some("directions", Some(directions).filter(|directions| !directions.is_empty()));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Units;
    use crate::document::limits::OBJECTS;

    #[test]
    fn a_document_that_would_not_open_again_is_not_written() {
        let layers = vec![Layer::new("a", None); OBJECTS.most + 1];
        let document = Document::of(Units::Millimetres, layers, Vec::new()).unwrap();
        let cause = write_file(&document).unwrap_err();
        assert!(cause.starts_with("not written") && cause.ends_with("250000 objects"));
    }
}

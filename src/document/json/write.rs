//! A document to JSON.

use serde_json::{Map, Value};

use super::layout::Layout;
use super::{FORMAT, VERSION, built, curve, live, number, size, surface, tspline};
use crate::document::limits::{LARGEST_FILE, check_size};
use crate::document::{Document, Layer, Object, Shape, Stroke, Style, each_dimension};

/// Refuses a file that could not be opened again.
pub fn write_file(document: &Document) -> Result<String, String> {
    let refused = |cause| format!("not written, since it could not be opened again: {cause}");
    // Objects share the name of a layer, and in the file each has a copy.
    let shared = document.objects().iter().flat_map(|it| [&it.layer, &it.style.compound]).flatten();
    check_size(shared.map(|name| name.len() as u64).sum()).map_err(refused)?;
    let mut crossings = 0;
    for object in document.objects() {
        tspline::count_crossings(&mut crossings, object).map_err(refused)?;
    }
    let text = text_within(document, LARGEST_FILE);
    check_size(text.len() as u64).and_then(|()| size::count_values(&text)).map_err(refused)?;
    Ok(text)
}

#[cfg(test)]
pub fn write(document: &Document) -> String {
    write_file(document).unwrap()
}

/// Laid out for people, unless only a dense text has a chance to fit.
fn text_within(document: &Document, room: usize) -> String {
    let text = |is_dense| {
        let mut layout = Layout::new(room, is_dense);
        top_level(&mut layout, document);
        layout.finish()
    };
    Some(text(false)).filter(|text| text.len() <= room).unwrap_or_else(|| text(true))
}

/// Only one object at a time is made into a tree, and unknown fields are written where they lie.
fn top_level(layout: &mut Layout, document: &Document) {
    enum Entry<'a> {
        Plain(&'a Value),
        Layers,
        Objects,
    }
    let head: [(_, Value); 3] = [
        ("format", FORMAT.into()),
        ("version", VERSION.into()),
        ("units", document.units.symbol().into()),
    ];
    let entries = (head.iter().map(|(name, value)| (*name, Entry::Plain(value))))
        .chain((!document.layers.is_empty()).then_some(("layers", Entry::Layers)))
        .chain([("objects", Entry::Objects)])
        .chain(document.other.iter().map(|(name, value)| (name.as_str(), Entry::Plain(value))));
    layout.enclose(['{', '}'], false, entries, |layout, (name, entry)| {
        let (layout, objects) = (layout.name(name), document.objects().iter().map(|it| &**it));
        match entry {
            Entry::Plain(value) => layout.value(value),
            Entry::Layers => layout.enclose(['[', ']'], false, document.layers.iter(), layer),
            Entry::Objects => layout.enclose(['[', ']'], false, objects, object),
        }
    });
}

/// The fields of one object or layer.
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

    fn lay_out(mut self, unknown: &Map<String, Value>, layout: &mut Layout) {
        for (name, known) in &mut self.0 {
            if let (Value::Array(known), Some(Value::Array(rests))) = (known, unknown.get(name)) {
                restore_rests(known, rests);
            }
        }
        let others = unknown.iter().filter(|(name, _)| !self.0.contains_key(*name));
        let field =
            |layout: &mut Layout, (name, value): (&String, _)| layout.name(name).value(value);
        layout.enclose(['{', '}'], false, self.0.iter().chain(others), field);
    }
}

/// The items of a list have unknown fields of their own, which hold while none is removed.
fn restore_rests(items: &mut [Value], rests: &[Value]) {
    if rests.len() > items.len() {
        return;
    }
    for (item, rest) in items.iter_mut().zip(rests) {
        if let (Value::Object(fields), Value::Object(rest)) = (item, rest) {
            for (name, value) in rest {
                fields.entry(name).or_insert_with(|| value.clone());
            }
        }
    }
}

fn layer(layout: &mut Layout, layer: &Layer) {
    let mut out = Out::default();
    out.put("name", &*layer.name);
    out.put_some("colour", layer.colour.map(|colour| colour.to_string()));
    out.lay_out(&layer.unknown, layout);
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

fn object(layout: &mut Layout, object: &Object) {
    let mut out = Out::default();
    out.put("id", &*object.id);
    out.put_some("name", object.name.as_deref());
    match &object.shape {
        Shape::Curve(any) => each_dimension!(any, each => curve::write(each, &mut out)),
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
    out.lay_out(&object.unknown, layout);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Units;
    use crate::document::limits::OBJECTS;

    #[test]
    fn a_document_too_long_to_lay_out_is_written_dense() {
        let text = include_str!("../../../tests/documents/version-1-surfaces.json");
        let document = super::super::read(text).unwrap().document;
        let dense = text_within(&document, write(&document).len() - 1);
        assert_eq!(dense, serde_json::from_str::<Value>(text).unwrap().to_string() + "\n");
    }

    #[test]
    fn a_document_that_would_not_open_again_is_not_written() {
        let layers = vec![Layer::new("a", None); OBJECTS.most + 1];
        let document = Document::of(Units::Millimetres, layers, Vec::new()).unwrap();
        let cause = write_file(&document).unwrap_err();
        assert!(cause.starts_with("not written") && cause.ends_with("200000 objects"));
    }
}

mod reading;
mod refusals;
mod round_trip;

use glam::DVec2;

use crate::document::Document;
use crate::engine::curve::Curve;
use crate::exchange::{ImportOptions, Imported};

fn import(text: &str) -> Imported {
    super::read(text.as_bytes(), &ImportOptions::default()).unwrap()
}

/// A page of 100 millimetres, on which SVG's (x, y) is the document's (x, 100 − y).
fn page(body: &str) -> String {
    let inkscape = super::INKSCAPE;
    format!(r#"<svg xmlns:i="{inkscape}" width="100mm" viewBox="0 0 100 100">{body}</svg>"#)
}

fn curve(document: &Document, index: usize) -> Curve<DVec2> {
    document.objects()[index].curve().unwrap().plan().into_owned()
}

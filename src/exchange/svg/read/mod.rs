//! An SVG file as a document in millimetres, with y up.
//!
//! `xml` parses it, `census` checks its size, and `walk` makes the objects.

mod arc;
mod census;
mod css;
mod names;
mod omissions;
mod paint;
mod path;
mod shapes;
mod tree;
mod viewport;
mod walk;
mod xml;

use crate::document::text::{Decoded, decode};
use crate::document::{Document, Units};
use crate::exchange::{ImportOptions, Imported, Outcome};
use tree::Tree;
use viewport::Page;
use walk::Walk;

const GZIP_SIGNATURE: [u8; 2] = [0x1F, 0x8B];

/// How many bytes entities may add to a file, and likewise the copies that `use` makes.
const LARGEST_EXPANSION: usize = 32 << 20;

pub fn read(bytes: &[u8], options: &ImportOptions) -> Outcome<Imported> {
    let pixels_per_inch = options.pixels_per_inch;
    if !(pixels_per_inch.is_finite() && pixels_per_inch > 0.0) {
        return Err("the number of pixels to the inch has to be positive".into());
    }
    if bytes.starts_with(&GZIP_SIGNATURE) {
        return Err("it is compressed; save it as plain SVG, or unpack it with gunzip".into());
    }
    let Decoded { text, note } = decode(bytes)?;
    let text = xml::tidied(&text);
    let xml = xml::parse(&text)?;
    let tree = Tree::new(&xml)?;
    census::check(&tree)?;
    let page = Page::of(tree.root, pixels_per_inch)?;
    let Walk { layers, objects, omissions, .. } = Walk::through(&tree, &page)?;

    let mut notes = Vec::from_iter(note);
    if page.is_size_assumed {
        let other =
            if pixels_per_inch == 72.0 { "Most programs use 96" } else { "Illustrator uses 72" };
        notes.push(format!(
            "The file gives no physical scale, so {pixels_per_inch} pixels were taken as an inch. {other}."
        ));
    }
    notes.extend(omissions.notes());
    if objects.is_empty() {
        notes.push("The file holds no curves.".into());
    }
    let document = Document::of(Units::Millimetres, layers, objects)?;
    Ok(Imported { document, notes, is_size_assumed: page.is_size_assumed })
}

mod damage;
mod reading;
mod writing;

use glam::DVec2;

use crate::engine::curve::Curve;
use crate::exchange::Imported;

/// A file from words that are codes and values by turns.
fn file(words: &str) -> Vec<u8> {
    words.split_whitespace().flat_map(|word| word.bytes().chain(*b"\n")).collect()
}

fn section(name: &str, body: &str) -> String {
    format!("0 SECTION 2 {name} {body} 0 ENDSEC ")
}

/// `before` is any number of whole sections.
fn drawing(before: &str, entities: &str) -> Vec<u8> {
    file(&format!("{before} {} 0 EOF", section("ENTITIES", entities)))
}

fn import(before: &str, entities: &str) -> Imported {
    super::read(&drawing(before, entities)).unwrap()
}

fn plane_curves(Imported { document, .. }: &Imported) -> Vec<Curve<DVec2>> {
    document.ids().map(|id| document.plane_curve(id).unwrap().clone()).collect()
}

#[track_caller]
fn assert_noted(notes: &[String], words: &str) {
    assert!(notes.iter().any(|note| note.contains(words)), "{notes:?} lacks {words:?}");
}

const LINE: &str = "0 LINE 10 1 20 0 11 2 21 0";

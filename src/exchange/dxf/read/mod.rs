//! Reading: bytes, then records, then a tree of blocks, and last a document.

mod blocks;
mod conic;
mod insert;
mod layers;
mod names;
mod plane;
mod polyline;
mod record;
mod scan;
mod sections;
mod spline;

use glam::{DAffine3, DVec3};

use super::units;
use crate::document::{AnyCurve, Document, Object, Units, text};
use crate::engine::curve::{Curve, CurveError};
use crate::exchange::tally::Tally;
use crate::exchange::{Imported, Outcome, seam};
use blocks::{BROKEN, Block, Item, Reader};
use layers::{Layers, Resolved};
use sections::Sections;

pub fn read(bytes: &[u8]) -> Outcome<Imported> {
    let is_utf_16 = matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    let recoded = is_utf_16.then(|| text::decode(bytes)).transpose()?;
    let mut records = scan::records(recoded.as_ref().map_or(bytes, |it| it.text.as_bytes()))?;
    if let Some(last) = records.last_mut() {
        // Nothing shows that its last number, or its list of points, is whole.
        last.fault.get_or_insert_with(|| "the file ends within it".into());
    }
    let sections = Sections::of(&records);
    let (units, factor, unit_note) = units::of_code(sections.unit_code());
    let mut layers = Layers::of(&sections);
    let model = Reader::model_space(&sections, &mut layers)?;

    let mut expansion = Expansion { units, layers, objects: Vec::new(), tally: Tally::default() };
    expansion.add(&model, DAffine3::from_scale(DVec3::splat(factor)), &Resolved::default());
    let Expansion { layers, objects, tally, .. } = expansion;

    let is_damaged = !sections.damage.is_empty();
    let mut notes: Vec<String> = sections.damage.into_iter().chain(tally.notes()).collect();
    match objects.is_empty() {
        true if is_damaged => {
            return Err(format!("no curve can be read. {}", notes.join(" ")).into());
        }
        true => notes.push("The file holds no curves.".into()),
        false => notes.extend(unit_note),
    }
    let document = Document::of(units, layers.finish(), objects)?;
    Ok(Imported { document, notes, is_size_assumed: false })
}

struct Expansion {
    units: Units,
    layers: Layers,
    objects: Vec<Object>,
    tally: Tally,
}

impl Expansion {
    fn add(&mut self, block: &Block, to_world: DAffine3, outer: &Resolved) {
        for item in &block.items {
            match item {
                Item::Remark(heading, name) => self.tally.add(heading, name),
                Item::Insert(look, placement, inner) => {
                    let look = self.layers.resolve(look, outer);
                    placement.copies().for_each(|copy| self.add(inner, to_world * copy, &look));
                }
                Item::Curve(record, look, curve) => match placed(curve, to_world) {
                    Ok(curve) => self.push(&record.kind, curve, &self.layers.resolve(look, outer)),
                    Err(cause) => self.tally.add(BROKEN, &format!("{record}: {cause}")),
                },
            }
        }
    }

    fn push(&mut self, kind: &str, curve: AnyCurve, look: &Resolved) {
        let stem = kind.trim_start_matches("LW").to_lowercase();
        let mut object = Object::new(format!("{stem}-{}", self.objects.len() + 1).into(), curve);
        self.layers.dress(&mut object, look, self.units);
        self.objects.push(object);
    }
}

fn placed(curve: &Curve<DVec3>, to_world: DAffine3) -> Result<AnyCurve, CurveError> {
    curve.mapped(|point| to_world.transform_point3(point)).map(seam::plane_if_level)
}

//! Entities to a tree of blocks. Each block is read once, and the size of its expansion is known
//! before any copy is made.

use std::collections::HashMap;
use std::rc::Rc;

use glam::DVec3;

use super::insert::Placement;
use super::layers::{Layers, Look};
use super::record::Record;
use super::sections::Sections;
use super::{conic, polyline, spline};
use crate::document::limits::{DEEPEST, Limit, OBJECTS, PARTS, POINTS, Refusal};
use crate::engine::curve::Curve;
use crate::exchange::Outcome;
use crate::exchange::dxf::name_key;
use crate::exchange::quote::quoted;

const NESTING: Limit = Limit { most: DEEPEST, what: "levels of blocks" };

/// The longest text that DXF allows. Every copy of an entity carries the name of its layer.
const LAYER_NAME: Limit = Limit { most: 2049, what: "bytes in the name of a layer" };

/// The bit of a block whose entities are in another file.
const EXTERNAL: i64 = 4;

pub const BROKEN: &str = "Broken entities were left out";
const UNSUPPORTED: &str = "Entities that are not curves were left out";
const ON_PAPER: &str = "Entities in paper space were left out";
const WIDE: &str = "Polylines with a width arrive as their centre lines";

pub enum Item<'a> {
    Curve(&'a Record<'a>, Look, Curve<DVec3>),
    Insert(Look, Box<Placement>, Rc<Block<'a>>),
    /// A heading and a name for the notes.
    Remark(&'static str, String),
}

#[derive(Default)]
pub struct Block<'a> {
    pub items: Vec<Item<'a>>,
    entities: usize,
    curves: usize,
    points: usize,
    nesting: usize,
}

impl<'a> Block<'a> {
    fn push(&mut self, item: Item<'a>) {
        let (copies, entities, curves, points) = match &item {
            Item::Curve(.., curve) => (1, 1, 1, curve.controls().len()),
            Item::Remark(..) => (1, 1, 0, 0),
            Item::Insert(_, placement, block) => {
                self.nesting = self.nesting.max(block.nesting + 1);
                (placement.count(), block.entities + 1, block.curves, block.points)
            }
        };
        self.entities = self.entities.saturating_add(copies.saturating_mul(entities));
        self.curves = self.curves.saturating_add(copies.saturating_mul(curves));
        self.points = self.points.saturating_add(copies.saturating_mul(points));
        self.items.push(item);
    }

    /// A few lines of nested arrays can stand for more than any memory holds.
    fn check_limits(&self, depth: usize, at: &Record) -> Result<(), Refusal> {
        let expanded = || format!("{at}, with its blocks expanded");
        NESTING.check(depth + self.nesting, || at.to_string())?;
        PARTS.check(self.entities, expanded)?;
        OBJECTS.check(self.curves, expanded)?;
        POINTS.check(self.points, expanded)
    }
}

pub struct Reader<'a, 'b> {
    sections: &'b Sections<'a>,
    layers: &'b mut Layers,
    /// `None` while a block is being read.
    blocks: HashMap<String, Option<Rc<Block<'a>>>>,
    /// Read so far, in all blocks.
    curves: usize,
    points: usize,
}

impl<'a, 'b> Reader<'a, 'b> {
    pub fn model_space(sections: &'b Sections<'a>, layers: &'b mut Layers) -> Outcome<Block<'a>> {
        let (mut reader, mut model) = (
            Self { sections, layers, blocks: HashMap::new(), curves: 0, points: 0 },
            Block::default(),
        );
        for records in &sections.entities {
            reader.read_into(&mut model, records, 0)?;
        }
        for (name, (_, records)) in &sections.blocks {
            match name.strip_prefix(['*', '$']) {
                Some("model_space") => reader.read_into(&mut model, records, 0)?,
                Some(name) if name.starts_with("paper_space") => {
                    entities(records).for_each(|entity| {
                        model.push(Item::Remark(ON_PAPER, entity[0].kind.to_string()))
                    })
                }
                _ => {}
            }
        }
        Ok(model)
    }

    fn read_into(
        &mut self,
        block: &mut Block<'a>,
        records: &'a [Record<'a>],
        depth: usize,
    ) -> Outcome<()> {
        for entity in entities(records) {
            block.check_limits(depth, &entity[0])?;
            match self.items(entity, depth) {
                Ok(items) => items.into_iter().for_each(|item| block.push(item)),
                Err(cause) if cause.is::<Refusal>() => return Err(cause),
                Err(cause) => block.push(Item::Remark(BROKEN, format!("{}: {cause}", entity[0]))),
            }
            block.check_limits(depth, &entity[0])?;
        }
        Ok(())
    }

    fn items(&mut self, entity: &'a [Record<'a>], depth: usize) -> Outcome<Vec<Item<'a>>> {
        let (record, mut guess) = (&entity[0], None);
        let remark = |heading, name: &str| Ok(vec![Item::Remark(heading, name.into())]);
        if depth == 0 && record.setting(67) == Some(1) {
            return remark(ON_PAPER, &record.kind);
        }
        record.check()?;
        LAYER_NAME.check(record.text(8).len(), || record.to_string())?;
        let curves = match &*record.kind {
            "LINE" => vec![Curve::bezier([record.point(10)?, record.point(11)?])?],
            "CIRCLE" => vec![conic::circle(record)?],
            "ARC" => vec![conic::arc(record)?],
            "ELLIPSE" => vec![conic::ellipse(record)?],
            "SPLINE" => spline::spline(record, &mut guess)?,
            "LWPOLYLINE" => vec![polyline::light(record)?],
            "POLYLINE" if polyline::is_mesh(record) => return remark(UNSUPPORTED, "POLYLINE mesh"),
            "POLYLINE" => vec![polyline::heavy(record, &entity[1..])?],
            "INSERT" => return Ok(vec![self.insert(record, depth)?]),
            other => return remark(UNSUPPORTED, other),
        };
        if curves.iter().all(|curve| curve.control_bounds().size() == 0.0) {
            return Err("it has no length".into());
        }
        if record.kind.ends_with("POLYLINE") && polyline::has_width(entity) {
            guess = Some(WIDE);
        }
        // Every one of them is used, so they count however the blocks are nested.
        self.curves += curves.len();
        self.points += curves.iter().map(|curve| curve.controls().len()).sum::<usize>();
        OBJECTS.check(self.curves, || record.to_string())?;
        POINTS.check(self.points, || record.to_string())?;
        let look = self.layers.look(record, self.sections);
        let remark = guess.map(|heading| Item::Remark(heading, record.kind.to_string()));
        Ok(curves.into_iter().map(|curve| Item::Curve(record, look, curve)).chain(remark).collect())
    }

    fn insert(&mut self, record: &Record, depth: usize) -> Outcome<Item<'a>> {
        let name = self.sections.names.decode(record.text(2));
        let (key, name) = (name_key(&name), quoted(&name));
        let &(start, records) =
            self.sections.blocks.get(&key).ok_or_else(|| format!("there is no block {name}"))?;
        start.check().map_err(|cause| format!("{start}: {cause}"))?;
        if start.flags()? & EXTERNAL != 0 && records.is_empty() {
            return Err(format!("the block {name} is in another file").into());
        }
        let placement = Box::new(Placement::of(record, start)?);
        let block = match self.blocks.get(&key) {
            Some(known) => known
                .clone()
                .ok_or_else(|| Refusal(format!("{record}: the block {name} holds itself")))?,
            None => {
                self.blocks.insert(key.clone(), None);
                let mut block = Block::default();
                self.read_into(&mut block, records, depth + 1)?;
                let block = Rc::new(block);
                self.blocks.insert(key, Some(block.clone()));
                block
            }
        };
        Ok(Item::Insert(self.layers.look(record, self.sections), placement, block))
    }
}

/// Each entity's records: a POLYLINE comes with its vertices.
fn entities<'a>(records: &'a [Record<'a>]) -> impl Iterator<Item = &'a [Record<'a>]> {
    let goes_on = |last: &Record, next: &Record| {
        next.kind == "VERTEX" && matches!(&*last.kind, "POLYLINE" | "VERTEX")
    };
    records.chunk_by(goes_on).filter(|entity| entity[0].kind != "SEQEND")
}

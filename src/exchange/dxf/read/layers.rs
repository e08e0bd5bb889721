//! Layers, and how an entity inherits its look from its layer and from the block it is in.

use std::collections::HashMap;

use super::record::Record;
use super::sections::Sections;
use crate::document::{Layer, Object, Rgb, Stroke, Units};
use crate::exchange::dxf::{DEFAULT_LAYER, colour, name_key, units};

/// Bits of a layer's flags.
const FROZEN: i64 = 1;
const LOCKED: i64 = 4;

/// The position of the default layer.
const DEFAULT: usize = 0;

/// CAD programs add this layer by themselves, for dimensions.
const DIMENSION_LAYER: &str = "defpoints";

#[derive(Clone, Copy)]
enum Source<T> {
    Layer,
    Block,
    Own(T),
}

/// What an entity says about its look.
#[derive(Clone, Copy)]
pub struct Look {
    layer: usize,
    colour: Source<Option<Rgb>>,
    line_weight: Source<i64>,
    is_invisible: bool,
}

/// A look with nothing left to inherit. The default is what lies outside all blocks.
#[derive(Clone, Copy, Default)]
pub struct Resolved {
    layer: usize,
    colour: Option<Rgb>,
    line_weight: i64,
    /// Passes to all of a block. A layer that is only off hides just what is on it.
    is_frozen: bool,
    is_locked: bool,
}

struct Entry {
    layer: Layer,
    line_weight: i64,
    flags: i64,
    is_off: bool,
    is_used: bool,
}

#[derive(Default)]
pub struct Layers {
    entries: Vec<Entry>,
    positions: HashMap<String, usize>,
}

impl Layers {
    pub fn of(sections: &Sections) -> Self {
        let mut layers = Self::default();
        layers.position(DEFAULT_LAYER);
        for record in &sections.layers {
            let position = layers.position(&sections.names.decode(record.text(2)));
            let (entry, index) = (&mut layers.entries[position], record.setting(62).unwrap_or(0));
            entry.layer.colour = match record.setting(420) {
                Some(value) => colour::of_true_colour(value),
                None => u8::try_from(index.unsigned_abs()).ok().and_then(colour::of_index),
            };
            entry.line_weight = record.setting(370).unwrap_or(0);
            (entry.flags, entry.is_off) = (record.setting(70).unwrap_or(0), index < 0);
        }
        layers
    }

    /// A layer need not be in the table to be used.
    fn position(&mut self, name: &str) -> usize {
        if name.is_empty() {
            return DEFAULT;
        }
        *self.positions.entry(name_key(name)).or_insert_with(|| {
            let layer = Layer::new(name, None);
            self.entries.push(Entry {
                layer,
                line_weight: 0,
                flags: 0,
                is_off: false,
                is_used: false,
            });
            self.entries.len() - 1
        })
    }

    pub fn look(&mut self, record: &Record, sections: &Sections) -> Look {
        let colour = match (record.setting(420), record.setting(62).map(u8::try_from)) {
            (Some(value), _) => Source::Own(colour::of_true_colour(value)),
            (_, Some(Ok(0))) => Source::Block,
            (_, Some(Ok(index))) => Source::Own(colour::of_index(index)),
            _ => Source::Layer,
        };
        let line_weight = match record.setting(370) {
            None | Some(-1) => Source::Layer,
            Some(-2) => Source::Block,
            Some(weight) => Source::Own(weight),
        };
        let layer = self.position(&sections.names.decode(record.text(8)));
        Look { layer, colour, line_weight, is_invisible: record.setting(60) == Some(1) }
    }

    /// Within a block, the default layer stands for the layer of the insertion.
    pub fn resolve(&self, look: &Look, block: &Resolved) -> Resolved {
        let layer = if look.layer == DEFAULT { block.layer } else { look.layer };
        let entry = &self.entries[layer];
        Resolved {
            layer,
            colour: look.colour.or(entry.layer.colour, block.colour),
            line_weight: look.line_weight.or(entry.line_weight, block.line_weight),
            is_frozen: block.is_frozen || look.is_invisible || entry.flags & FROZEN != 0,
            is_locked: block.is_locked || entry.flags & LOCKED != 0,
        }
    }

    pub fn dress(&mut self, object: &mut Object, look: &Resolved, units: Units) {
        let entry = &mut self.entries[look.layer];
        entry.is_used = true;
        object.layer = entry.is_kept().then(|| entry.layer.name.clone());
        (object.hidden, object.locked) = (look.is_frozen || entry.is_off, look.is_locked);
        object.style.width = units::width(look.line_weight, units);
        if look.colour != entry.layer.colour {
            object.style.stroke = Stroke::Colour(look.colour.unwrap_or(colour::BLACK));
        }
    }

    pub fn finish(self) -> Vec<Layer> {
        self.entries.into_iter().filter(Entry::is_kept).map(|entry| entry.layer).collect()
    }
}

impl Entry {
    fn is_kept(&self) -> bool {
        match &*self.layer.name {
            DEFAULT_LAYER => self.layer.colour.is_some(),
            name => self.is_used || !name.eq_ignore_ascii_case(DIMENSION_LAYER),
        }
    }
}

impl<T> Source<T> {
    fn or(self, layer: T, block: T) -> T {
        match self {
            Self::Layer => layer,
            Self::Block => block,
            Self::Own(own) => own,
        }
    }
}

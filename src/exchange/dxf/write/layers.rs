//! Layer names that DXF can hold, one for each of the document's.

use std::collections::{HashMap, HashSet};

use crate::document::{Layer, Object, Rgb};
use crate::exchange::dxf::{DEFAULT_LAYER, name_key};
use crate::exchange::quote::quoted;
use crate::exchange::tally::Tally;

/// CAD programs refuse these. The caret starts an escape.
const FORBIDDEN: &str = "<>/\\\":;?*|=,`^\u{2028}\u{2029}";

/// The format allows 255 characters, and a number may have to follow.
const LONGEST_NAME: usize = 240;

pub struct LayerNames<'a> {
    pub table: Vec<(String, Option<Rgb>)>,
    positions: HashMap<&'a str, usize>,
}

impl<'a> LayerNames<'a> {
    pub fn of(layers: &'a [Layer], tally: &mut Tally) -> Self {
        // Names that need no change are reserved first, so that no changed one takes their place.
        let mut taken = HashSet::new();
        let is_kept: Vec<bool> = (layers.iter().map(|layer| &*layer.name))
            .map(|name| allowed(name) == name && taken.insert(name_key(name)))
            .collect();
        let mut table = Vec::new();
        if taken.insert(DEFAULT_LAYER.into()) {
            table.push((DEFAULT_LAYER.into(), None));
        }
        let (mut positions, mut last_numbers) = (HashMap::new(), HashMap::new());
        for (layer, is_kept) in layers.iter().zip(is_kept) {
            let stem = allowed(&layer.name);
            let mut name = stem.clone();
            if !is_kept {
                let number = last_numbers.entry(name_key(&stem)).or_insert(1);
                while !taken.insert(name_key(&name)) {
                    *number += 1;
                    name = format!("{stem}-{number}");
                }
                let change = format!("{} to {}", quoted(&layer.name), quoted(&name));
                tally.add("Layers were renamed as DXF demands", &change);
            }
            positions.insert(&*layer.name, table.len());
            table.push((name, layer.colour));
        }
        Self { table, positions }
    }

    /// The name and colour of the layer that an object goes on.
    pub fn layer_for(&self, object: &Object) -> &(String, Option<Rgb>) {
        let position = object.layer.as_deref().and_then(|name| self.positions.get(name));
        &self.table[*position.or(self.positions.get(DEFAULT_LAYER)).unwrap_or(&0)]
    }
}

fn allowed(name: &str) -> String {
    let mended = |c: char| if c.is_control() || FORBIDDEN.contains(c) { '_' } else { c };
    let name: String = name.chars().take(LONGEST_NAME).map(mended).collect();
    if name.trim().is_empty() { "_".into() } else { name.trim().into() }
}

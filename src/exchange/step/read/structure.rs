//! Assemblies: which representations make one part, and where parts are placed in others.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::entity::{Entity, Field, File};
use crate::exchange::Outcome;
use crate::exchange::cad::Key;

const RELATIONSHIP: &str = "REPRESENTATION_RELATIONSHIP";
pub const PLACING: &str = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";

/// Representations that share one system of coordinates.
#[derive(Default)]
pub struct Part<'a> {
    pub representations: Vec<Entity<'a>>,
    /// The relationships that place other parts in this one.
    pub placings: Vec<Key>,
    /// The definition of the product whose shape it is.
    pub product: Option<Entity<'a>>,
    pub is_placed: bool,
}

impl Part<'_> {
    pub fn name(&self) -> Option<String> {
        let product = self.product?.field(2).entity().ok()?.field(2).entity().ok()?;
        product.field(1).name().or_else(|| product.field(0).name())
    }
}

pub struct Structure<'a> {
    /// By the key of their first representation.
    pub parts: BTreeMap<Key, Part<'a>>,
    /// The part of each representation.
    pub part_of: HashMap<Key, Key>,
    /// Relationships that name the assembly first, against the rule.
    pub backward: HashSet<Key>,
}

impl<'a> Structure<'a> {
    pub fn of(file: &'a File<'a>) -> Outcome<Self> {
        let is_relationship =
            |it: &Entity<'_>| it.is(PLACING) || it.is("SHAPE_REPRESENTATION_RELATIONSHIP");
        let (placings, links): (Vec<_>, Vec<_>) =
            file.entities().filter(is_relationship).partition(|it| it.is(PLACING));
        let mut structure = Self::linked(file, &links)?;
        // Which product holds which says more than the order within a relationship does.
        let mut holders = HashMap::new();
        for entity in file.entities() {
            match entity.kind() {
                "SHAPE_DEFINITION_REPRESENTATION" => {
                    let product = described(entity.field(0))
                        .filter(|it| it.kind().starts_with("PRODUCT_DEFINITION"));
                    if let Some(part) = structure.part(entity.field(1)) {
                        part.product = part
                            .product
                            .or(product.filter(|it| !it.is("PRODUCT_DEFINITION_SHAPE")));
                    }
                }
                "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION" => {
                    let holder =
                        described(entity.field(1)).and_then(|usage| usage.field(3).key().ok());
                    holders.extend(entity.field(0).key().ok().zip(holder));
                }
                "REPRESENTATION_MAP" => {
                    structure
                        .part(entity.field(1))
                        .into_iter()
                        .for_each(|part| part.is_placed = true);
                }
                _ => {}
            }
        }
        for placing in placings {
            let [mut inner, mut outer] = related(placing);
            let product = structure.part(inner).and_then(|part| part.product);
            if product.is_some_and(|product| holders.get(&placing.key) == Some(&product.key)) {
                structure.backward.insert(placing.key);
                (inner, outer) = (outer, inner);
            }
            if let Some(outer) = structure.part(outer) {
                outer.placings.push(placing.key);
                structure.part(inner).into_iter().for_each(|part| part.is_placed = true);
            }
        }
        Ok(structure)
    }

    /// Representations that are related without a transformation are one part.
    fn linked(file: &'a File<'a>, links: &[Entity<'a>]) -> Outcome<Self> {
        let mut neighbours: HashMap<Key, Vec<Entity<'a>>> = HashMap::new();
        for link in links {
            let [a, b] =
                related(*link).map(|end| end.entity().map_err(|cause| format!("{link}: {cause}")));
            let (a, b) = (a?, b?);
            neighbours.entry(a.key).or_default().push(b);
            neighbours.entry(b.key).or_default().push(a);
        }
        let (mut parts, mut part_of) = (BTreeMap::<Key, Part<'a>>::new(), HashMap::new());
        for first in file.entities().filter(|&entity| is_shape(entity)) {
            let mut open = vec![first];
            while let Some(next) = open.pop() {
                if is_shape(next) && !part_of.contains_key(&next.key) {
                    part_of.insert(next.key, first.key);
                    parts.entry(first.key).or_default().representations.push(next);
                    open.extend(neighbours.remove(&next.key).unwrap_or_default().into_iter().rev());
                }
            }
        }
        Ok(Self { parts, part_of, backward: HashSet::new() })
    }

    fn part(&mut self, representation: Field<'_>) -> Option<&mut Part<'a>> {
        self.parts.get_mut(self.part_of.get(&representation.key().ok()?)?)
    }
}

pub fn related(relationship: Entity<'_>) -> [Field<'_>; 2] {
    [2, 3].map(|index| relationship.own(RELATIONSHIP, 0, index))
}

/// What a product definition shape is the shape of.
fn described(shape: Field<'_>) -> Option<Entity<'_>> {
    shape.entity().ok()?.field(2).entity().ok()
}

fn is_shape(entity: Entity<'_>) -> bool {
    entity.types().any(|name| {
        name.ends_with("SHAPE_REPRESENTATION") && name != "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"
    })
}

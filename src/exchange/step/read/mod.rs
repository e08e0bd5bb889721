//! Reading: text, then entities, then the parts of an assembly down to their faces and curves.

mod curves;
mod entity;
mod parse;
mod place;
mod splines;
mod structure;

use std::collections::HashSet;

use glam::{DAffine3, DVec3};

use crate::document::{Units, text};
use crate::engine::curve::Curve;
use crate::engine::surface::Surface;
use crate::exchange::cad::{self, Budget, Instance, Item, Key, Node, Source, spline};
use crate::exchange::{Imported, Outcome};
use curves::Curves;
use entity::{Entity, Field, File};
use structure::{PLACING, Part, Structure};

pub fn read(bytes: &[u8]) -> Outcome<Imported> {
    let decoded = text::decode(bytes)?;
    let text = parse::Unbroken::new(&decoded.text)?;
    let file = File { data: text.parse()?, budget: Budget::default() };
    let structure = Structure::of(&file)?;
    let top = structure.parts.values().min_by_key(|part| (part.is_placed, part.product.is_none()));
    let unit = |size: fn(Entity<'_>) -> Outcome<Option<f64>>| match top {
        Some(top) => size(top.representations[0])
            .map_err(|cause| format!("{}: {cause}", top.representations[0])),
        None => Ok(None),
    };
    let (units, unit_note) = cad::document_unit(unit(place::length_unit)?);
    let curves = Curves::new(unit(place::angle_unit)?.unwrap_or(1.0));
    let notes = unit_note.into_iter().chain(decoded.note).collect();
    cad::assemble(&Model { file: &file, structure, units, curves }, units, notes)
}

struct Model<'a> {
    file: &'a File<'a>,
    structure: Structure<'a>,
    units: Units,
    curves: Curves,
}

impl Source for Model<'_> {
    /// Products come first, since other representations often only point at their faces. Placed
    /// parts come last, and count only if nothing led to them, as in a cycle.
    fn roots(&self) -> Vec<Item> {
        let mut parts: Vec<_> = self.structure.parts.iter().collect();
        parts.sort_by_key(|(_, part)| (part.is_placed, part.product.is_none()));
        let keys = match parts.is_empty() {
            true => self.loose_entities(),
            false => parts.into_iter().map(|(&key, _)| key).collect(),
        };
        let root = |key| Item::Instance(Instance { is_mention: true, ..Instance::of(key) });
        let aids = self.file.entities().filter(|it| it.is("CONSTRUCTIVE_GEOMETRY_REPRESENTATION"));
        let aids = aids.map(|_| Item::Remark(cad::OTHERS_LEFT_OUT, "construction geometry".into()));
        keys.into_iter().map(root).chain(aids).collect()
    }

    fn node(&self, key: Key) -> Outcome<Node> {
        let entity = self.file.entity(key)?;
        let (name, items) = match self.structure.parts.get(&key) {
            Some(part) => (part.name(), self.part(part)?),
            None if entity.is(PLACING) => (None, vec![self.placing(entity)?]),
            None => (entity.name(), self.items(entity)?),
        };
        Ok(Node { name, transform: DAffine3::IDENTITY, items })
    }

    fn is_curve(&self, key: Key) -> bool {
        self.file.entity(key).is_ok_and(curves::is_bounded)
    }

    fn edges(&self, face: Key) -> Outcome<Vec<Key>> {
        let edges = |bound: Field<'_>| {
            let outline = bound.entity()?.field(1).entity()?;
            match outline.kind() {
                "VERTEX_LOOP" => Ok(Vec::new()),
                _ => outline.field(1).each(|oriented| oriented.entity()?.field(3).key()),
            }
        };
        Ok(self.file.entity(face)?.field(1).each(edges)?.concat())
    }

    fn pieces(&self, curve: Key) -> Outcome<Vec<Curve<DVec3>>> {
        self.curves.read(self.file.entity(curve)?)
    }

    fn place(&self, key: Key) -> String {
        self.file.entity(key).map_or_else(|_| format!("#{key}"), |entity| entity.to_string())
    }

    fn budget(&self) -> &Budget {
        &self.file.budget
    }
}

impl Model<'_> {
    /// In a file without representations, whatever nothing refers to.
    fn loose_entities(&self) -> Vec<Key> {
        let used: HashSet<Key> = self.file.entities().flat_map(Entity::references).collect();
        self.file.entities().map(|entity| entity.key).filter(|key| !used.contains(key)).collect()
    }

    /// From the unit of a representation to the document's.
    fn scale(&self, representation: Entity<'_>) -> Outcome<DAffine3> {
        let factor = cad::unit_factor(place::length_unit(representation)?, self.units);
        Ok(DAffine3::from_scale(DVec3::splat(factor)))
    }

    /// A frame within a representation, with its origin in the document's unit.
    fn frame(&self, representation: Entity<'_>, frame: Entity<'_>) -> Outcome<DAffine3> {
        let (scale, frame) = (self.scale(representation)?, place::frame(frame)?);
        Ok(DAffine3 { translation: scale.transform_point3(frame.translation), ..frame })
    }

    fn part(&self, part: &Part<'_>) -> Outcome<Vec<Item>> {
        let (mut instances, mut listed) = (Vec::new(), HashSet::new());
        let is_mention = part.product.is_none() && !part.is_placed;
        for &representation in &part.representations {
            let transform = self.scale(representation)?;
            let keys = representation.own("REPRESENTATION", 0, 1).each(Field::key)?;
            for key in keys.into_iter().filter(|&key| listed.insert(key)) {
                let transform = match self.file.entity(key) {
                    Ok(item) if item.is("MAPPED_ITEM") => {
                        self.frame(representation, item.own("MAPPED_ITEM", 1, 1).entity()?)?
                    }
                    _ => transform,
                };
                instances.push(Instance { transform, is_mention, ..Instance::of(key) });
            }
        }
        instances.extend(part.placings.iter().copied().map(Instance::of));
        Ok(instances.into_iter().map(Item::Instance).collect())
    }

    /// An instance of the part that a representation belongs to. Parts are in the document's unit.
    fn instance(&self, representation: Entity<'_>, transform: DAffine3) -> Outcome<Item> {
        let part = self.structure.part_of.get(&representation.key);
        let part = part.ok_or_else(|| format!("{representation} is not a shape"))?;
        Ok(Item::Instance(Instance { transform, ..Instance::of(*part) }))
    }

    /// The part moves so that a frame of its own falls on one of the assembly's.
    fn placing(&self, placing: Entity<'_>) -> Outcome<Item> {
        let [first, second] = structure::related(placing).map(Field::entity);
        let (first, second, operator) = (first?, second?, placing.own(PLACING, 4, 0).entity()?);
        let transform = match operator.kind() {
            "ITEM_DEFINED_TRANSFORMATION" => {
                self.frame(second, operator.field(3).entity()?)?
                    * self.frame(first, operator.field(2).entity()?)?.inverse()
            }
            _ => self.frame(second, operator)?,
        };
        match self.structure.backward.contains(&placing.key) {
            true => self.instance(second, transform.inverse()),
            false => self.instance(first, transform),
        }
    }

    fn items(&self, entity: Entity<'_>) -> Outcome<Vec<Item>> {
        let field = |index| entity.field(index);
        let member = |field: Field<'_>| Ok(Item::Instance(Instance::of(field.key()?)));
        Ok(match entity.kind() {
            "MANIFOLD_SOLID_BREP" | "FACETED_BREP" => vec![member(field(1))?],
            "BREP_WITH_VOIDS" => {
                let outer = member(entity.own("MANIFOLD_SOLID_BREP", 1, 0))?;
                [outer]
                    .into_iter()
                    .chain(entity.own("BREP_WITH_VOIDS", 2, 0).each(member)?)
                    .collect()
            }
            "SHELL_BASED_SURFACE_MODEL"
            | "FACE_BASED_SURFACE_MODEL"
            | "OPEN_SHELL"
            | "CLOSED_SHELL"
            | "CONNECTED_FACE_SET"
            | "GEOMETRIC_SET"
            | "GEOMETRIC_CURVE_SET"
            | "EDGE_BASED_WIREFRAME_MODEL"
            | "CONNECTED_EDGE_SET" => field(1).each(member)?,
            "ORIENTED_CLOSED_SHELL" | "ORIENTED_OPEN_SHELL" | "ORIENTED_FACE" => {
                let is_reversed = field(3).is_false();
                vec![Item::Instance(Instance { is_reversed, ..Instance::of(field(2).key()?) })]
            }
            "MAPPED_ITEM" => {
                // Its target is in the unit of the part that lists it, and is applied there.
                let map = entity.own("MAPPED_ITEM", 1, 0).entity()?;
                let (origin, mapped) = (map.field(0).entity()?, map.field(1).entity()?);
                vec![self.instance(mapped, self.frame(mapped, origin)?.inverse())?]
            }
            "ADVANCED_FACE" | "FACE_SURFACE" => match surfaces(field(2).entity()?)? {
                Some(surfaces) if field(3).is_false() => {
                    let turned = surfaces.iter().map(Surface::transposed);
                    Item::face(turned.collect::<Result<_, _>>()?)
                }
                Some(surfaces) => Item::face(surfaces),
                None => left_out(field(2).entity()?),
            },
            "CURVE_BOUNDED_SURFACE" => match surfaces(field(1).entity()?)? {
                Some(surfaces) => {
                    surfaces.into_iter().map(Item::Surface).chain([Item::untrimmed()]).collect()
                }
                None => left_out(field(1).entity()?),
            },
            "AXIS2_PLACEMENT_3D"
            | "AXIS2_PLACEMENT_2D"
            | "CARTESIAN_TRANSFORMATION_OPERATOR_3D" => Vec::new(),
            _ if curves::is_bounded(entity) => {
                spline::joined(self.curves.read(entity)?)?.into_iter().map(Item::Curve).collect()
            }
            kind => match surfaces(entity)? {
                Some(surfaces) => surfaces.into_iter().map(Item::Surface).collect(),
                None if kind.contains("SURFACE") || kind == "FACE" => left_out(entity),
                None => vec![Item::Remark(cad::OTHERS_LEFT_OUT, entity.kind_in_words())],
            },
        })
    }
}

fn left_out(surface: Entity<'_>) -> Vec<Item> {
    vec![Item::Remark(cad::FACES_LEFT_OUT, surface.kind_in_words())]
}

/// `None` unless it is a B-spline surface, or a rectangle of one.
fn surfaces(entity: Entity<'_>) -> Outcome<Option<Vec<Surface>>> {
    if entity.kind() != "RECTANGULAR_TRIMMED_SURFACE" {
        return splines::is_surface(entity).then(|| splines::surfaces(entity)).transpose();
    }
    let basis = entity.field(1).entity()?;
    if !splines::is_surface(basis) {
        return Ok(None);
    }
    let range = |first: usize| -> Outcome<[f64; 2]> {
        let (a, b) = (entity.field(first).number()?, entity.field(first + 1).number()?);
        Ok([a.min(b), a.max(b)])
    };
    let parts = spline::surfaces_within(splines::surfaces(basis)?, [range(2)?, range(4)?])?;
    Ok(Some(match entity.field(6).is_false() == entity.field(7).is_false() {
        true => parts,
        false => parts.iter().map(Surface::transposed).collect::<Result<_, _>>()?,
    }))
}

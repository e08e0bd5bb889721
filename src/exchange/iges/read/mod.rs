//! Reading: lines, then entities, then groups, subfigures and solids down to their geometry.

mod entity;
mod geometry;
mod links;
mod scan;

use glam::{DAffine3, DMat3, DVec3};

use super::{NAME, PROPERTY, SPLINE_CURVE, SPLINE_SURFACE, UNITS};
use crate::document::limits::{DEEPEST, Refusal};
use crate::document::text;
use crate::engine::curve::Curve;
use crate::engine::surface::Surface;
use crate::exchange::cad::{self, Budget, Instance, Item, Key, Node, Source, spline};
use crate::exchange::{Imported, Outcome};
use entity::{Entities, Entity, Parameter, position};
use links::{
    ASSOCIATION, BOUNDARY, BOUNDED_SURFACE, COMPOSITE_CURVE, CURVE_ON_SURFACE, FACE, LOOP, SHELL,
    SOLID, SUBFIGURE, SUBFIGURE_INSTANCE, TRIMMED_SURFACE,
};

const ARC: i64 = 100;
const CONIC: i64 = 104;
const POINT_LIST: i64 = 106;
const LINE: i64 = 110;
const MATRIX: i64 = 124;

/// Positions among the global parameters, from 0.
const SCALE: usize = 12;
const UNIT_FLAG: usize = 13;
const UNIT_NAME: usize = 14;

/// An entity's name is looked for among this many properties.
const MOST_PROPERTIES: usize = 16;

pub fn read(bytes: &[u8]) -> Outcome<Imported> {
    let decoded = text::decode(bytes)?;
    let sections = scan::Sections::of(&decoded.text)?;
    let (global, entities) = (sections.global()?, sections.entities()?);
    let unit = unit(&global);
    let (units, unit_note) = cad::document_unit(unit);
    let scale = global.get(SCALE).and_then(Parameter::number).filter(|&it| it > 0.0 && it != 1.0);
    let scale_note = scale.map(|scale| {
        format!("The model is drawn at {scale} times its true size, and keeps that size.")
    });
    let notes = [unit_note, scale_note, decoded.note].into_iter().flatten().collect();
    let (owners, factor) = (links::owners(&entities)?, cad::unit_factor(unit, units));
    cad::assemble(&Model { entities, owners, factor, budget: Budget::default() }, units, notes)
}

/// In millimetres. The flag decides, and the name only where the flag says nothing.
fn unit(global: &[Parameter<'_>]) -> Option<f64> {
    let flag = global.get(UNIT_FLAG).and_then(Parameter::number);
    let name = global.get(UNIT_NAME).and_then(Parameter::text).unwrap_or_default();
    let by_flag = UNITS.iter().find(|unit| Some(unit.0 as f64) == flag);
    let by_name = UNITS.iter().find(|unit| unit.1.eq_ignore_ascii_case(name.trim()));
    by_flag.or(by_name).map(|unit| unit.2)
}

struct Model<'a> {
    entities: Entities<'a>,
    /// By position.
    owners: Vec<Option<Key>>,
    /// From the file's unit to the document's.
    factor: f64,
    budget: Budget,
}

impl Source for Model<'_> {
    fn roots(&self) -> Vec<Item> {
        let transform = DAffine3::from_scale(DVec3::splat(self.factor));
        let root = |entity: &Entity<'_>| match entity.kind {
            SUBFIGURE => {
                Some(Item::Remark(cad::OTHERS_LEFT_OUT, "subfigure that is placed nowhere".into()))
            }
            _ if entity.is_parametric => {
                Some(Item::Remark(cad::OTHERS_LEFT_OUT, "curve in parameter space".into()))
            }
            // Programs call shapes dependent that are part of nothing.
            _ if entity.is_dependent && !is_shape(entity) => None,
            _ => Some(Item::Instance(Instance { transform, ..self.member(entity.key) })),
        };
        self.entities.0.iter().filter(|it| self.owner(it.key).is_none()).filter_map(root).collect()
    }

    fn node(&self, key: Key) -> Outcome<Node> {
        let entity = self.entity(key)?;
        let (transform, items) = match is_curve(entity) {
            true => (
                DAffine3::IDENTITY,
                spline::joined(self.pieces(key)?)?.into_iter().map(Item::Curve).collect(),
            ),
            false => (self.transform(entity)?, self.items(entity)?),
        };
        Ok(Node { name: self.name(entity), transform, items })
    }

    fn is_curve(&self, key: Key) -> bool {
        self.entities.get(key).is_some_and(is_curve)
    }

    fn edges(&self, face: Key) -> Outcome<Vec<Key>> {
        let (face, mut edges) = (self.entity(face)?, Vec::new());
        if !is_face(face) {
            return Ok(edges);
        }
        // A trimmed surface says so if its outer boundary is that of its domain.
        let skipped = if face.kind == TRIMMED_SURFACE && face.count(2)? == 0 { 2 } else { 1 };
        for &key in &links::parts(face)?[skipped..] {
            let outline = self.entity(key)?;
            match outline.kind {
                BOUNDARY => edges.extend(
                    outline.keys(links::edge_positions(outline)?.into_iter().map(|it| it.0))?,
                ),
                LOOP => {
                    for (start, _) in links::edge_positions(outline)? {
                        // Type 1 is a vertex.
                        if outline.count(start)? == 0 {
                            let list = self
                                .entities
                                .get(outline.key(start + 1)?)
                                .ok_or("an edge list is missing")?;
                            edges.push(
                                list.key(2 + 5 * outline.count(start + 2)?.saturating_sub(1))?,
                            );
                        }
                    }
                }
                _ => edges.push(key),
            }
        }
        Ok(edges)
    }

    fn pieces(&self, curve: Key) -> Outcome<Vec<Curve<DVec3>>> {
        self.curves(curve, 0)
    }

    fn place(&self, key: Key) -> String {
        self.entities.get(key).map_or_else(|| format!("entity D{key}"), Entity::to_string)
    }

    fn budget(&self) -> &Budget {
        &self.budget
    }
}

impl<'a> Model<'a> {
    fn entity(&self, key: Key) -> Outcome<&Entity<'a>> {
        let entity = self.entities.get(key).ok_or_else(|| format!("there is no entity D{key}"))?;
        // A control point takes about five parameters.
        self.budget.spend(1 + entity.all().len() / 5)?;
        Ok(entity)
    }

    fn owner(&self, key: Key) -> Option<Key> {
        *self.owners.get(position(key)?)?
    }

    fn member(&self, key: Key) -> Instance {
        let is_hidden = self.entities.get(key).is_some_and(|it| it.is_blanked && !it.is_dependent);
        Instance { is_hidden, ..Instance::of(key) }
    }

    /// The name property, or else the label. Properties are the last parameters, after their count.
    fn name(&self, entity: &Entity<'_>) -> Option<String> {
        let length = entity.all().len();
        let named = |count: usize| {
            let first = length.checked_sub(count).filter(|&first| first > 1)?;
            entity.all()[first - 1].number().filter(|&stated| stated == count as f64)?;
            let keys = entity.keys(first..length).ok()?;
            let mut properties = keys.iter().filter_map(|&key| self.entities.get(key));
            let name = properties
                .find(|it| [it.kind, it.form] == [PROPERTY, NAME])?
                .all()
                .get(2)?
                .text()?;
            self.budget.spend(name.len() / size_of::<DVec3>()).ok().map(|()| name)
        };
        let own = || entity.all().get(2).filter(|_| entity.kind == SUBFIGURE)?.text();
        let label = || (!entity.label.is_empty()).then(|| entity.label.to_owned());
        (1..=MOST_PROPERTIES).find_map(named).or_else(own).or_else(label)
    }

    /// A matrix may have a matrix of its own, which applies after it.
    fn transform(&self, entity: &Entity<'_>) -> Outcome<DAffine3> {
        let (mut transform, mut key) = (DAffine3::IDENTITY, entity.matrix);
        for _ in 0..=DEEPEST {
            if key == 0 {
                return Ok(transform);
            }
            let matrix = self.entity(key)?;
            if matrix.kind != MATRIX {
                return Err(format!("{matrix} is not a matrix").into());
            }
            let rows: [f64; 12] = matrix.array(1)?;
            let [x, y, z, origin] =
                [0, 1, 2, 3].map(|k| DVec3::new(rows[k], rows[4 + k], rows[8 + k]));
            (transform, key) = (DAffine3::from_cols(x, y, z, origin) * transform, matrix.matrix);
        }
        Err(Refusal(format!("its matrices form a cycle, or a chain of more than {DEEPEST}")).into())
    }

    /// The pieces of a curve, with its matrix applied.
    fn curves(&self, key: Key, depth: usize) -> Outcome<Vec<Curve<DVec3>>> {
        let entity = self.entity(key)?;
        self.budget.spend(Budget::CURVE)?;
        let pieces = match entity.kind {
            _ if depth > DEEPEST => {
                return Err(Refusal(format!("curves are nested more than {DEEPEST} deep")).into());
            }
            _ if !is_curve(entity) => {
                return Err(format!("{entity} is a kind of curve that is not read").into());
            }
            ARC => vec![geometry::arc(entity)?],
            CONIC => vec![geometry::conic(entity)?],
            POINT_LIST => vec![geometry::polyline(entity)?],
            LINE => vec![spline::polyline(entity.points(1, 2)?)?],
            SPLINE_CURVE => geometry::spline_curves(entity)?,
            CURVE_ON_SURFACE if entity.key(4)? == 0 => {
                return Err("it is given only in the parameters of a surface".into());
            }
            CURVE_ON_SURFACE => self.curves(entity.key(4)?, depth + 1)?,
            _ => {
                // Points within a composite curve only mark its joints.
                let is_point = |key: &Key| {
                    self.entities.get(*key).is_some_and(|it| matches!(it.kind, 116 | 132))
                };
                let members = links::parts(entity)?.into_iter().filter(|key| !is_point(key));
                spline::composite(members.map(|key| self.curves(key, depth + 1)))?
            }
        };
        if entity.matrix == 0 {
            return Ok(pieces);
        }
        let moved = spline::moved(self.transform(entity)?);
        Ok(pieces.iter().map(|piece| piece.mapped(&moved)).collect::<Result<_, _>>()?)
    }

    /// What an entity other than a curve holds, without its matrix.
    fn items(&self, entity: &Entity<'_>) -> Outcome<Vec<Item>> {
        let oriented = |at: usize| -> Outcome<Item> {
            let is_reversed = entity.count(at + 1)? == 0;
            Ok(Item::Instance(Instance { is_reversed, ..Instance::of(entity.key(at)?) }))
        };
        let member = |key: Key| Item::Instance(self.member(key));
        Ok(match entity.kind {
            SPLINE_SURFACE => {
                geometry::spline_surfaces(entity)?.into_iter().map(Item::Surface).collect()
            }
            _ if is_face(entity) => {
                let surface = self.entity(links::parts(entity)?[0])?;
                if surface.kind != SPLINE_SURFACE {
                    return Ok(vec![Item::Remark(cad::FACES_LEFT_OUT, surface.kind_in_words())]);
                }
                let (parts, transform) =
                    (geometry::spline_surfaces(surface)?, self.transform(surface)?);
                let placed = |part: &Surface| spline::mapped(part, transform);
                Item::face(parts.iter().map(placed).collect::<Result<_, _>>()?)
            }
            SHELL => entity.list(1, 2)?.map(oriented).collect::<Outcome<_>>()?,
            SOLID => {
                [1].into_iter().chain(entity.list(3, 2)?).map(oriented).collect::<Outcome<_>>()?
            }
            SUBFIGURE => links::parts(entity)?.into_iter().map(member).collect(),
            ASSOCIATION => {
                let is_own = |key: &Key| self.owner(*key) == Some(entity.key);
                links::parts(entity)?.into_iter().filter(is_own).map(member).collect()
            }
            SUBFIGURE_INSTANCE => {
                let given =
                    |at: usize| if at < entity.all().len() { entity.number(at) } else { Ok(0.0) };
                let (origin, scale) = (DVec3::new(given(2)?, given(3)?, given(4)?), given(5)?);
                let scale = DMat3::IDENTITY * if scale == 0.0 { 1.0 } else { scale };
                let transform = DAffine3::from_mat3_translation(scale, origin);
                vec![Item::Instance(Instance { transform, ..Instance::of(entity.key(1)?) })]
            }
            108 | 114 | 118 | 120 | 122 | 140 | 190..=198 => {
                vec![Item::Remark(cad::FACES_LEFT_OUT, entity.kind_in_words())]
            }
            // Nothing, directions, definitions of fonts and colours, sheets, views and attributes.
            0 | 123 | MATRIX | 302..=306 | 310..=316 | 322 | 404 | PROPERTY | 410 | 422 => {
                Vec::new()
            }
            _ => vec![Item::Remark(cad::OTHERS_LEFT_OUT, entity.kind_in_words())],
        })
    }
}

fn is_curve(entity: &Entity<'_>) -> bool {
    match entity.kind {
        LINE => entity.form == 0,
        POINT_LIST => matches!(entity.form, 11..=13 | 63),
        kind => matches!(kind, ARC | COMPOSITE_CURVE | CONIC | SPLINE_CURVE | CURVE_ON_SURFACE),
    }
}

fn is_face(entity: &Entity<'_>) -> bool {
    matches!(entity.kind, BOUNDED_SURFACE | TRIMMED_SURFACE | FACE)
}

fn is_shape(entity: &Entity<'_>) -> bool {
    let is_whole = matches!(entity.kind, SPLINE_SURFACE | SHELL | SOLID | SUBFIGURE_INSTANCE);
    is_whole || is_curve(entity) || is_face(entity) || links::is_group(entity)
}

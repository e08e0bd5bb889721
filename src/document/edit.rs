//! The one way to change a document. Tools, the inspector and the command line all make an
//! [`Edit`].

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use glam::{DAffine2, DAffine3, DVec3};

use super::{
    AnyCurve, Cause, CurveEdit, Derived, Document, Geometry, Id, Layer, Object, ObjectError, Shape,
    Style, SurfaceEdit, Units, each_dimension,
};
use crate::engine::bounds::Bounds;
use crate::engine::curve::End;

/// A deviation below this share of the coordinates is rounding.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// A live object becomes a plain curve first, unless the edit is one of its grips.
    Curve(Id, CurveEdit),
    /// Live objects stay where their inputs put them.
    Transform(Vec<Id>, DAffine2),
    /// A live surface becomes a plain one first.
    Surface(Id, SurfaceEdit),
    /// Puts an object's grips at these places in space.
    Place(Id, Vec<(usize, DVec3)>),
    /// A live curve that would have to leave the plane becomes a plain one first.
    TransformInSpace(Vec<Id>, DAffine3),
    /// Other curves in an object's place. The first keeps its id; with none, it is removed.
    Replace(Id, Vec<AnyCurve>),
    /// Each object goes after its first input and that one's holes, or else at the end.
    Add(Vec<Object>),
    /// Live objects that lose an input stay, as plain ones.
    Remove(Vec<Id>),
    /// Turns a live object into plain curves, or a plain surface.
    Bake(Id),
    Reshape(Id, Shape),
    /// Takes objects out of the order, and puts them back side by side, before this many others.
    Restack {
        ids: Vec<Id>,
        beneath: usize,
    },
    SetStyle(Id, Style),
    SetLayer(Id, Option<Arc<str>>),
    /// Adds a layer, or puts it in the place of the one so named. `None` removes that one, and
    /// leaves its objects on no layer.
    Layer {
        name: Arc<str>,
        becomes: Option<Layer>,
    },
    Rename(Id, String),
    SetHidden(Id, bool),
    SetLocked(Id, bool),
    /// Names another unit. The numbers stay.
    SetUnits(Units),
    /// Names another unit. The true size stays.
    ConvertUnits(Units),
    /// All of these, or none if one fails.
    Several(Vec<Edit>),
}

pub struct Applied {
    pub document: Document,
    /// What the user should know about how it went.
    pub notes: Vec<String>,
}

impl Document {
    pub(crate) fn apply(&self, edit: &Edit) -> Result<Applied, ObjectError> {
        let mut applied = Applied { document: self.clone(), notes: Vec::new() };
        applied.document.change(edit, &mut applied.notes)?;
        if applied.document.may_have_grown_from(self) {
            applied.document.check_links()?;
        }
        Ok(applied)
    }

    fn change(&mut self, edit: &Edit, notes: &mut Vec<String>) -> Result<(), ObjectError> {
        match edit {
            Edit::Curve(id, edit) => self.change_curve(id, edit, notes)?,
            Edit::Transform(ids, map) => self.transform(ids, map)?,
            Edit::Surface(id, edit) => self.change_surface(id, edit, notes)?,
            Edit::Place(id, places) => {
                let placed = self.with_inputs(id, &mut HashMap::new(), |object, inputs| {
                    object.shape.with_grips_placed(places, inputs)
                })?;
                self.object_mut(id)?.shape = placed;
            }
            Edit::TransformInSpace(ids, map) => self.transform_in_space(ids, map, notes)?,
            Edit::Replace(id, curves) if curves.is_empty() => {
                self.remove(std::slice::from_ref(id), notes)?
            }
            Edit::Replace(id, curves) => self.replace(id, curves.clone())?,
            Edit::Add(objects) => self.add(objects)?,
            Edit::Remove(ids) => self.remove(ids, notes)?,
            Edit::Bake(id) => self.replace(id, self.geometry(id)?.into_shapes())?,
            Edit::Reshape(id, shape) => {
                shape.check().map_err(|cause| cause.of(id))?;
                self.object_mut(id)?.shape = shape.clone();
                self.set_objects(self.objects().to_vec())?;
            }
            Edit::Restack { ids, beneath } => {
                let ids: HashSet<&Id> = ids.iter().collect();
                let (moved, mut others): (Vec<_>, Vec<_>) =
                    self.objects().iter().cloned().partition(|object| ids.contains(&object.id));
                let at = others.len().saturating_sub(*beneath);
                others.splice(at..at, moved);
                self.set_objects(others)?;
            }
            Edit::SetStyle(id, style) => self.object_mut(id)?.style = style.clone(),
            Edit::SetLayer(id, layer) => self.object_mut(id)?.layer = layer.clone(),
            Edit::Layer { name, becomes } => self.change_layer(name, becomes.as_ref())?,
            Edit::ConvertUnits(units) => *self = self.converted_to(*units)?,
            Edit::Rename(id, name) => {
                self.object_mut(id)?.name =
                    Some(name.trim().to_owned()).filter(|name| !name.is_empty());
            }
            Edit::SetHidden(id, hidden) => self.object_mut(id)?.hidden = *hidden,
            Edit::SetLocked(id, locked) => self.object_mut(id)?.locked = *locked,
            Edit::SetUnits(units) => self.units = *units,
            Edit::Several(edits) => edits.iter().try_for_each(|edit| self.change(edit, notes))?,
        }
        Ok(())
    }

    fn change_curve(
        &mut self,
        id: &Id,
        edit: &CurveEdit,
        notes: &mut Vec<String>,
    ) -> Result<(), ObjectError> {
        let object = self.object(id)?;
        if let Some(shape) =
            object.curve().is_none().then(|| object.shape.with_grips_edited(edit)).flatten()
        {
            self.object_mut(id)?.shape = shape.map_err(|cause| cause.of(id))?;
            return Ok(());
        }
        let curves = self.curves(id)?;
        let [curve] = curves.as_slice() else {
            return Err(Cause::NotOneCurve(curves.len()).of(id));
        };
        let (curves, deviation) = each_dimension!(curve, curve => {
            let edited = edit.apply(curve).map_err(|error| Cause::from(error).of(id))?;
            (edited.curves.into_iter().map(Shape::from).collect(), edited.deviation)
        });
        self.note_outcome(id, deviation, notes)?;
        self.replace::<Shape>(id, curves)?;
        if *edit == CurveEdit::Reverse {
            self.turn_followers_of(id)?;
        }
        Ok(())
    }

    fn change_surface(
        &mut self,
        id: &Id,
        edit: &SurfaceEdit,
        notes: &mut Vec<String>,
    ) -> Result<(), ObjectError> {
        let surface = self.geometry(id)?.surface.ok_or_else(|| Cause::NotSurface.of(id))?;
        let edited = edit.apply(&surface).map_err(|cause| cause.of(id))?;
        self.note_outcome(id, edited.deviation, notes)?;
        self.replace(id, edited.surfaces.into_iter().map(Shape::Surface).collect())
    }

    fn note_outcome(
        &self,
        id: &Id,
        deviation: Option<f64>,
        notes: &mut Vec<String>,
    ) -> Result<(), ObjectError> {
        let (object, unit) = (self.object(id)?, self.units.symbol());
        notes.extend(matches!(object.shape, Shape::Derived(_)).then(|| no_longer_live(object)));
        if let Some(by) = deviation {
            let grips = object.shape.space_grips(&[]).into_iter().filter(|grip| grip.is_finite());
            notes.push(match by <= ROUNDING * Bounds::of(grips).magnitude() {
                true => "The shape is unchanged: the deviation is 0.".into(),
                false => format!("The largest deviation is {} {unit}.", three_digits(by)),
            });
        }
        Ok(())
    }

    /// When a curve is reversed, left and right swap, and so do its ends. What follows it should
    /// stay where it is.
    fn turn_followers_of(&mut self, source: &Id) -> Result<(), ObjectError> {
        let mut followers: HashMap<Id, Vec<Id>> = HashMap::new();
        for object in self.objects() {
            let inputs = match &object.shape {
                Shape::Derived(Derived::Built(_)) => Vec::new(),
                Shape::Derived(Derived::Deformed(deformed)) => vec![&deformed.source],
                _ => object.inputs(),
            };
            for input in inputs.into_iter().collect::<HashSet<_>>() {
                followers.entry(input.clone()).or_default().push(object.id.clone());
            }
        }
        let mut reversed = vec![source.clone()];
        while let Some(source) = reversed.pop() {
            for id in followers.remove(&source).unwrap_or_default() {
                match &mut self.object_mut(&id)?.shape {
                    Shape::Derived(Derived::Blend(blend)) => {
                        for (_, end) in blend.ends.iter_mut().filter(|(id, _)| *id == source) {
                            *end = if *end == End::Start { End::Finish } else { End::Start };
                        }
                        continue;
                    }
                    Shape::Derived(Derived::Offset(offset)) => offset.distance = -offset.distance,
                    _ => {}
                }
                reversed.push(id);
            }
        }
        Ok(())
    }

    /// The first shape takes the object's place and id. The others follow it.
    pub(super) fn replace<S: Into<Shape>>(
        &mut self,
        id: &Id,
        shapes: Vec<S>,
    ) -> Result<(), ObjectError> {
        let mut shapes = shapes.into_iter();
        self.object_mut(id)?.shape =
            shapes.next().ok_or_else(|| Cause::NotOneCurve(0).of(id))?.into();
        if shapes.len() == 0 {
            return Ok(());
        }
        let first = self.object(id)?;
        let others = shapes.zip(self.fresh_ids(id)).zip(2..).map(|((shape, id), number)| {
            let name = first.name.as_ref().map(|name| format!("{name} ({number})"));
            Arc::new(Object { id, name, shape: shape.into(), ..Object::clone(first) })
        });
        let (before, after) =
            self.objects().split_at(self.position(id).map_or(0, |position| position + 1));
        self.set_objects(
            before.iter().cloned().chain(others).chain(after.iter().cloned()).collect(),
        )
    }

    /// A layer that takes another's name is merged into it.
    fn change_layer(
        &mut self,
        name: &Arc<str>,
        becomes: Option<&Layer>,
    ) -> Result<(), ObjectError> {
        let layers = Arc::make_mut(&mut self.layers);
        let position = layers.iter().position(|layer| layer.name == *name).unwrap_or(layers.len());
        layers.retain(|layer| layer.name != *name);
        if let Some(layer) = becomes.filter(|new| layers.iter().all(|other| other.name != new.name))
        {
            layers.insert(position, layer.clone());
        }
        let new_name = becomes.map(|layer| layer.name.clone());
        let renamed = |object: &Arc<Object>| match object.layer.as_ref() == Some(name)
            && object.layer != new_name
        {
            true => Arc::new(Object { layer: new_name.clone(), ..Object::clone(object) }),
            false => object.clone(),
        };
        self.set_objects(self.objects().iter().map(renamed).collect())
    }

    fn add(&mut self, new: &[Object]) -> Result<(), ObjectError> {
        let beside = |position: usize| {
            let compound = |object: &Object| object.style.compound.clone();
            let (own, later) =
                (compound(&self.objects()[position]), &self.objects()[position + 1..]);
            position
                + later.iter().take_while(|other| own.is_some() && compound(other) == own).count()
        };
        let place = |object: &Object| {
            object.inputs().first().and_then(|input| self.position(input)).map(beside)
        };
        let old = self.objects().iter().cloned().zip(0..);
        let new = new
            .iter()
            .map(|object| (Arc::new(object.clone()), place(object).unwrap_or(usize::MAX)));
        let mut placed: Vec<_> = old.chain(new).collect();
        placed.sort_by_key(|&(_, place)| place);
        self.set_objects(placed.into_iter().map(|(object, _)| object).collect())
    }

    fn remove(&mut self, ids: &[Id], notes: &mut Vec<String>) -> Result<(), ObjectError> {
        let mut gone: HashSet<Id> = ids.iter().cloned().collect();
        let orphaned = |object: &Object, gone: &HashSet<Id>| {
            !gone.contains(&object.id)
                && object.inputs().into_iter().any(|input| gone.contains(input))
        };
        while let Some(orphan) =
            self.objects().iter().find(|object| orphaned(object, &gone)).cloned()
        {
            match self.geometry(&orphan.id).map(Geometry::into_shapes) {
                Ok(shapes) if !shapes.is_empty() => {
                    self.replace(&orphan.id, shapes)?;
                    notes.push(no_longer_live(&orphan));
                }
                _ => drop(gone.insert(orphan.id.clone())),
            }
        }
        self.set_objects(
            self.objects().iter().filter(|object| !gone.contains(&object.id)).cloned().collect(),
        )
    }

    /// Copies of objects under new ids. A copied live object follows the copies of its inputs.
    pub(crate) fn copies(&self, originals: &[&Object]) -> Vec<Object> {
        let mut taken: HashSet<Id> = HashSet::new();
        let mut unused = |stem: &str| self.fresh_ids(stem).find(|id| taken.insert(id.clone()));
        let renamed: HashMap<&Id, Id> =
            originals.iter().filter_map(|o| Some((&o.id, unused(&o.id)?))).collect();
        // The copies of a compound fill make a compound of their own, named after the first of them.
        let compounds: HashMap<_, _> = originals
            .iter()
            .rev()
            .filter_map(|o| Some((o.style.compound.as_ref()?, &renamed[&o.id])))
            .collect();
        let copy = |&original: &&Object| {
            let mut copy = Object { id: renamed[&original.id].clone(), ..original.clone() };
            copy.style.compound =
                original.style.compound.as_ref().map(|name| compounds[name].clone());
            if let Shape::Derived(derived) = &mut copy.shape {
                for input in derived.inputs_mut() {
                    *input = renamed.get(input).unwrap_or(input).clone();
                }
            }
            copy
        };
        originals.iter().map(copy).collect()
    }
}

fn no_longer_live(object: &Object) -> String {
    format!("\"{}\" is no longer live: it has control points of its own.", object.title())
}

fn three_digits(value: f64) -> String {
    let scientific = format!("{value:.2e}");
    match scientific.parse::<f64>() {
        Ok(rounded) if rounded == 0.0 || rounded >= 0.001 => rounded.to_string(),
        _ => scientific,
    }
}

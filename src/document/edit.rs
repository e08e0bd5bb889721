//! The one way to change a document. Tools, the inspector and the command line all make an
//! [`Edit`].

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use glam::DVec2;

use super::model::Cause;
use super::{
    AnyCurve, CurveEdit, Derived, Document, Id, Object, ObjectError, Shape, Units, each_dimension,
};
use crate::engine::vector::Point;

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// A live object becomes a plain curve first.
    Curve(Id, CurveEdit),
    /// Live objects stay where their inputs put them.
    Translate(Vec<Id>, DVec2),
    /// Each object goes after its first input, or else at the end.
    Add(Vec<Object>),
    /// Live objects that lose an input stay, as plain curves.
    Remove(Vec<Id>),
    /// Turns a live object into plain curves.
    Bake(Id),
    /// New parameters for a live object.
    Derive(Id, Derived),
    Rename(Id, String),
    SetHidden(Id, bool),
    SetLocked(Id, bool),
    /// Names another unit. The numbers stay.
    SetUnits(Units),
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
        Ok(applied)
    }

    fn change(&mut self, edit: &Edit, notes: &mut Vec<String>) -> Result<(), ObjectError> {
        match edit {
            Edit::Curve(id, edit) => self.change_curve(id, edit, notes)?,
            Edit::Translate(ids, by) => ids.iter().try_for_each(|id| self.translate(id, *by))?,
            Edit::Add(objects) => self.add(objects)?,
            Edit::Remove(ids) => self.remove(ids, notes)?,
            Edit::Bake(id) => self.replace(id, self.curves(id)?)?,
            Edit::Derive(id, derived) => {
                derived.check().map_err(|error| Cause::from(error).of(id))?;
                self.object_mut(id)?.shape = derived.clone().into();
                self.set_objects(self.objects().to_vec())?;
            }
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
        let curves = self.curves(id)?;
        let [curve] = curves.as_slice() else {
            return Err(Cause::NotOneCurve(curves.len()).of(id));
        };
        let (curves, deviation) = each_dimension!(curve, curve => {
            let edited = edit.apply(curve).map_err(|error| Cause::from(error).of(id))?;
            (edited.curves.into_iter().map(AnyCurve::from).collect(), edited.deviation)
        });
        let object = self.object(id)?;
        if object.curve().is_none() {
            notes.push(no_longer_live(object));
        }
        if let Some(deviation) = deviation {
            notes.push(format!(
                "The largest deviation is {} {}.",
                three_digits(deviation),
                self.units.symbol()
            ));
        }
        self.replace(id, curves)?;
        if *edit == CurveEdit::Reverse {
            self.flip_offsets_of(id)?;
        }
        Ok(())
    }

    /// Left and right swap when a curve is reversed. Its offsets should stay where they are.
    fn flip_offsets_of(&mut self, source: &Id) -> Result<(), ObjectError> {
        let followers = self.objects().iter().filter(|object| object.inputs().contains(&source));
        for id in followers.map(|object| object.id.clone()).collect::<Vec<_>>() {
            if let Shape::Derived(Derived::Offset(offset)) = &mut self.object_mut(&id)?.shape {
                offset.distance = -offset.distance;
                self.flip_offsets_of(&id)?;
            }
        }
        Ok(())
    }

    /// The first curve takes the object's place and id. The others follow it.
    fn replace(&mut self, id: &Id, curves: Vec<AnyCurve>) -> Result<(), ObjectError> {
        let mut curves = curves.into_iter();
        self.object_mut(id)?.shape =
            curves.next().ok_or_else(|| Cause::NotOneCurve(0).of(id))?.into();
        if curves.len() == 0 {
            return Ok(());
        }
        let first = self.object(id)?;
        let others = curves.zip(self.fresh_ids(id)).zip(2..).map(|((curve, id), number)| {
            let name = first.name.as_ref().map(|name| format!("{name} ({number})"));
            Arc::new(Object { id, name, shape: curve.into(), ..Object::clone(first) })
        });
        let (before, after) =
            self.objects().split_at(self.position(id).map_or(0, |position| position + 1));
        self.set_objects(
            before.iter().cloned().chain(others).chain(after.iter().cloned()).collect(),
        )
    }

    fn translate(&mut self, id: &Id, by: DVec2) -> Result<(), ObjectError> {
        let Some(curve) = self.object(id)?.curve() else { return Ok(()) };
        let moved = each_dimension!(curve, curve => curve.mapped(|point| shifted(point, by)).map(Shape::from));
        self.object_mut(id)?.shape = moved.map_err(|error| Cause::from(error).of(id))?;
        Ok(())
    }

    fn add(&mut self, new: &[Object]) -> Result<(), ObjectError> {
        let place =
            |object: &Object| object.inputs().first().and_then(|input| self.position(input));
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
            match self.curves(&orphan.id) {
                Ok(curves) if !curves.is_empty() => {
                    self.replace(&orphan.id, curves)?;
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
        let mut taken = HashSet::new();
        let mut unused = |stem: &str| self.fresh_ids(stem).find(|id| taken.insert(id.clone()));
        let renamed: HashMap<&Id, Id> =
            originals.iter().filter_map(|o| Some((&o.id, unused(&o.id)?))).collect();
        let copy = |&original: &&Object| {
            let mut copy = Object { id: renamed[&original.id].clone(), ..original.clone() };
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

fn shifted<P: Point>(point: P, by: DVec2) -> P {
    point + by.resized()
}

fn no_longer_live(object: &Object) -> String {
    format!("\"{}\" is now a plain curve, and no longer follows its source.", object.title())
}

fn three_digits(value: f64) -> String {
    let scientific = format!("{value:.2e}");
    match scientific.parse::<f64>() {
        Ok(rounded) if rounded == 0.0 || rounded >= 0.001 => rounded.to_string(),
        _ => scientific,
    }
}

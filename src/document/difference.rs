//! A document, stored as how it differs from another, so that a step of history costs what it
//! changed and not what the drawing holds.

use std::ops::Range;
use std::sync::Arc;

use glam::DVec2;

use super::{AnyCurve, Document, Object, Shape};
use crate::engine::curve::Control;

/// A curve with fewer control points is stored whole.
const LONG_CURVE: usize = 64;

pub struct Difference {
    /// The document without its objects.
    shell: Document,
    objects: Objects,
}

enum Objects {
    /// As many as the other has, and these differ, by position.
    Changed(Vec<(usize, Changed)>),
    /// These stand in the place of that range of the other's.
    Spliced(Range<usize>, Vec<Arc<Object>>),
}

enum Changed {
    Whole(Arc<Object>),
    /// A long plane curve, with only these control points different.
    Controls(Vec<(usize, Control<DVec2>)>),
}

impl Difference {
    pub fn new(document: &Document, other: &Document) -> Self {
        let (own, others) = (document.objects(), other.objects());
        let is_shared = |(a, b): &(&Arc<Object>, &Arc<Object>)| Arc::ptr_eq(a, b);
        let objects = if own.len() == others.len() {
            let differing = own.iter().zip(others).enumerate().filter(|(_, two)| !is_shared(two));
            Objects::Changed(differing.map(|(at, (a, b))| (at, Changed::new(a, b))).collect())
        } else {
            let head = own.iter().zip(others).take_while(is_shared).count();
            let from_the_end = own[head..].iter().rev().zip(others[head..].iter().rev());
            let tail = from_the_end.take_while(is_shared).count();
            Objects::Spliced(head..others.len() - tail, own[head..own.len() - tail].to_vec())
        };
        Self { shell: document.with_valid_objects(Vec::new()), objects }
    }

    /// The document again, given the same other.
    pub fn restored(self, other: &Document) -> Document {
        let mut objects = other.objects().to_vec();
        match self.objects {
            Objects::Changed(all) => {
                all.into_iter().for_each(|(at, changed)| changed.restore(&mut objects[at]))
            }
            Objects::Spliced(range, own) => drop(objects.splice(range, own)),
        }
        self.shell.with_valid_objects(objects)
    }
}

impl Changed {
    fn new(object: &Arc<Object>, other: &Object) -> Self {
        moved_controls(object, other).map_or_else(|| Self::Whole(object.clone()), Self::Controls)
    }

    fn restore(self, other: &mut Arc<Object>) {
        match self {
            Self::Whole(object) => *other = object,
            Self::Controls(controls) => {
                if let Shape::Curve(AnyCurve::Plane(curve)) = &mut Arc::make_mut(other).shape {
                    curve.restore_controls(controls);
                }
            }
        }
    }
}

/// `None` unless a few control points of a long curve are the only difference.
fn moved_controls(object: &Object, other: &Object) -> Option<Vec<(usize, Control<DVec2>)>> {
    let (AnyCurve::Plane(curve), AnyCurve::Plane(after)) = (object.curve()?, other.curve()?) else {
        return None;
    };
    let count = Some(curve.controls().len()).filter(|&count| count >= LONG_CURVE)?;
    // By their bits, since zero has two signs and a file keeps which.
    let bits = |control: &Control<DVec2>| {
        let numbers = control.point().extend(control.weight());
        (numbers.to_array().map(f64::to_bits), control.is_at_infinity())
    };
    let pairs = curve.controls().iter().zip(after.controls()).enumerate();
    let moved: Vec<_> =
        pairs.filter(|(_, (a, b))| bits(a) != bits(b)).map(|(at, (a, _))| (at, *a)).collect();
    if 2 * moved.len() > count {
        return None;
    }
    let mut restored = Arc::new(other.clone());
    Changed::Controls(moved.clone()).restore(&mut restored);
    (*restored == *object).then_some(moved)
}

//! The document: an ordered list of objects, cheap to copy.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use glam::{DVec2, DVec3};
use serde_json::{Map, Value};

use super::{AnyCurve, Cause, Geometry, Id, Input, Layer, Object, ObjectError, Rgb, Stroke, Units};
use crate::engine::curve::Curve;
use crate::engine::surface::{AnySurface, Surface};

/// A drawing: curves, surfaces, and live objects derived from them.
///
/// Copies share their objects, so a copy is cheap.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(crate) units: Units,
    /// Every layer that an object names is here, and empty ones may be.
    pub(crate) layers: Arc<Vec<Layer>>,
    objects: Vec<Arc<Object>>,
    positions: Arc<HashMap<Id, usize>>,
    /// Top-level fields that are not geometry: the view, and whatever this release does not know.
    pub(crate) other: Arc<Map<String, Value>>,
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        // Shared objects need no look inside, and after an edit nearly all are shared.
        let same = |(a, b): (&Arc<Object>, &Arc<Object>)| Arc::ptr_eq(a, b) || a == b;
        (self.units, self.objects.len()) == (other.units, other.objects.len())
            && self.layers == other.layers
            && self.objects.iter().zip(&other.objects).all(same)
            && (Arc::ptr_eq(&self.other, &other.other) || self.other == other.other)
    }
}

impl Document {
    /// The ids of the objects, in order.
    pub fn ids(&self) -> impl Iterator<Item = &str> {
        self.objects.iter().map(|object| &*object.id)
    }

    /// The curve with this id, if it is a Bézier curve or B-spline with two coordinates.
    pub fn plane_curve(&self, id: &str) -> Option<&Curve<DVec2>> {
        match self.get(id)?.curve()? {
            AnyCurve::Plane(curve) => Some(curve),
            AnyCurve::Space(_) => None,
        }
    }

    /// The curve with this id, if it is a Bézier curve or B-spline. A plane one gets z = 0.
    pub fn space_curve(&self, id: &str) -> Option<Curve<DVec3>> {
        Some(self.get(id)?.curve()?.in_space())
    }

    /// The surface with this id, if it is a tensor-product patch or B-spline surface.
    pub fn surface(&self, id: &str) -> Option<&Surface> {
        match self.get(id)?.surface()? {
            AnySurface::Tensor(surface) => Some(surface),
            _ => None,
        }
    }

    /// A document with the same unit and layers that holds only `objects`.
    pub(crate) fn holding(
        &self,
        objects: impl IntoIterator<Item = Object>,
    ) -> Result<Self, ObjectError> {
        let mut document =
            Self { units: self.units, layers: self.layers.clone(), ..Self::default() };
        document.set_objects(objects.into_iter().map(Arc::new).collect())?;
        Ok(document)
    }

    /// A document in this unit with these layers and objects. A layer that is only named by an
    /// object is added.
    pub(crate) fn of(
        units: Units,
        layers: Vec<Layer>,
        objects: Vec<Object>,
    ) -> Result<Self, ObjectError> {
        Self { units, layers: Arc::new(layers), ..Self::default() }.holding(objects)
    }

    pub(crate) fn layer_of(&self, object: &Object) -> Option<&Layer> {
        object.layer.as_ref().and_then(|name| self.layers.iter().find(|layer| layer.name == *name))
    }

    /// An object's own stroke colour, or its layer's. `None` is plain ink, or no stroke.
    pub(crate) fn colour_of(&self, object: &Object) -> Option<Rgb> {
        match object.style.stroke {
            Stroke::Colour(colour) => Some(colour),
            Stroke::ByLayer => self.layer_of(object)?.colour,
            Stroke::None => None,
        }
    }

    pub(crate) fn objects(&self) -> &[Arc<Object>] {
        &self.objects
    }

    pub(crate) fn position(&self, id: &str) -> Option<usize> {
        self.positions.get(id).copied()
    }

    pub(crate) fn get(&self, id: &str) -> Option<&Arc<Object>> {
        self.position(id).map(|position| &self.objects[position])
    }

    pub(crate) fn object(&self, id: &str) -> Result<&Arc<Object>, ObjectError> {
        self.get(id).ok_or_else(|| Cause::Missing.of(id))
    }

    /// Whether the two are known to have the same ids in the same order.
    pub(crate) fn has_order_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.positions, &other.positions)
    }

    /// For objects that were a document's with these layers before, and so need no check.
    pub(super) fn with_valid_objects(&self, objects: Vec<Arc<Object>>) -> Self {
        let positions = Arc::new(objects.iter().map(|object| object.id.clone()).zip(0..).collect());
        let (layers, other) = (self.layers.clone(), self.other.clone());
        Self { units: self.units, layers, objects, positions, other }
    }

    /// For changes that leave the id and the inputs alone.
    pub(super) fn object_mut(&mut self, id: &str) -> Result<&mut Object, ObjectError> {
        let position = self.position(id).ok_or_else(|| Cause::Missing.of(id))?;
        Ok(Arc::make_mut(&mut self.objects[position]))
    }

    /// Checks that ids are unique, and that every live object can be computed in some order.
    pub(super) fn set_objects(&mut self, objects: Vec<Arc<Object>>) -> Result<(), ObjectError> {
        let mut positions = HashMap::with_capacity(objects.len());
        for (position, object) in objects.iter().enumerate() {
            if positions.insert(object.id.clone(), position).is_some() {
                return Err(Cause::Repeated.of(&object.id));
            }
        }
        let mut known: HashSet<Arc<str>> =
            self.layers.iter().map(|layer| layer.name.clone()).collect();
        for name in objects.iter().filter_map(|object| object.layer.as_ref()) {
            if known.insert(name.clone()) {
                Arc::make_mut(&mut self.layers).push(Layer::new(name, None));
            }
        }
        (self.objects, self.positions) = (objects, Arc::new(positions));
        self.check_links()
    }

    /// An object's curves. A live object may have several, or none.
    pub(crate) fn curves(&self, id: &str) -> Result<Vec<AnyCurve>, ObjectError> {
        match self.geometry(id)? {
            Geometry { curves, surface: None } => Ok(curves),
            _ => Err(Cause::IsSurface.of(id)),
        }
    }

    pub(crate) fn geometry(&self, id: &str) -> Result<Geometry, ObjectError> {
        self.with_inputs(id, &mut HashMap::new(), |object, inputs| object.shape.geometry(inputs))
    }

    /// Calls `work` with an object's inputs. Each is computed once, however many ways lead to it.
    pub(super) fn with_inputs<R>(
        &self,
        id: &str,
        known: &mut HashMap<Id, Geometry>,
        work: impl FnOnce(&Object, &[Input<'_>]) -> Result<R, Cause>,
    ) -> Result<R, ObjectError> {
        let object = self.object(id)?;
        object.inputs().into_iter().try_for_each(|input| self.compute(input, known))?;
        let input = |id: &Id| {
            let Geometry { curves, surface } = &known[id];
            Ok(Input { shape: &self.object(id)?.shape, curves, surface: surface.as_ref() })
        };
        let inputs: Vec<_> = object.inputs().into_iter().map(input).collect::<Result<_, _>>()?;
        work(object, &inputs).map_err(|cause| cause.of(id))
    }

    fn compute(&self, id: &Id, known: &mut HashMap<Id, Geometry>) -> Result<(), ObjectError> {
        if !known.contains_key(id) {
            let geometry =
                self.with_inputs(id, known, |object, inputs| object.shape.geometry(inputs))?;
            known.insert(id.clone(), geometry);
        }
        Ok(())
    }

    /// Ids that no object has: `stem`, then `stem-2`, `stem-3` and so on.
    pub(crate) fn fresh_ids<'a>(&'a self, stem: &'a str) -> impl Iterator<Item = Id> + 'a {
        let numbered =
            move |n: usize| if n == 1 { stem.into() } else { Id::from(format!("{stem}-{n}")) };
        (1..).map(numbered).filter(|id| self.get(id).is_none())
    }

    pub(crate) fn fresh_id(&self, stem: &str) -> Id {
        self.fresh_ids(stem).next().expect("the numbers never run out")
    }

    /// `stem 1`, or one more than the highest such number among the names.
    pub(crate) fn fresh_name(&self, stem: &str) -> String {
        let number =
            |object: &Arc<Object>| object.title().strip_prefix(stem)?.trim().parse::<u32>().ok();
        format!(
            "{stem} {}",
            u64::from(self.objects.iter().filter_map(number).max().unwrap_or(0)) + 1
        )
    }
}

//! One object with the geometry computed from it.

mod measures;
mod space;

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use glam::{DVec2, DVec3};

use super::Part;
use super::polygon::coarsest_pixel;
use crate::document::{AnyCurve, Cause, Derived, Geometry, Id, Input, Object, Shape, Through};
use crate::engine::bounds::Bounds;
use crate::engine::surface::{AnySurface, Patch};

/// No overlay reaches further past an object's control points than this share of their spread.
pub const OVERHANG: f64 = 0.2;

static SERIALS: AtomicU64 = AtomicU64::new(0);

pub struct Node {
    /// No two nodes have the same, so it stands for this node in a cache.
    pub serial: u64,
    pub object: Arc<Object>,
    pub inputs: Vec<Arc<Node>>,
    /// The inputs, their inputs, and so on.
    ancestors: BTreeSet<Id>,
    pub curves: Vec<AnyCurve>,
    /// The curves, seen from above.
    pub parts: Vec<Part>,
    pub surface: Option<AnySurface>,
    /// The surface's Bézier patches. Those that an edit did not touch are shared with the node
    /// before it.
    pub patches: Arc<[Arc<Patch>]>,
    /// The points by which the object is held in the plane.
    pub grips: Vec<DVec2>,
    /// Whether it is edited by anchors and handles, as in a vector editor.
    pub is_path: bool,
    /// Why a live object has no curves just now.
    pub trouble: Option<Cause>,
    /// Around the curves. Where one is infinite, around its control points.
    pub bounds: Bounds<DVec2>,
    /// The same, but the whole plane where a curve is infinite.
    pub extent: Bounds<DVec2>,
    pub span_count: usize,
    /// With larger pixels, the grips could not be told apart.
    grip_pixel: f64,
    space_grips: OnceLock<Vec<DVec3>>,
    space_bounds: OnceLock<Bounds<DVec3>>,
    /// The length of the first curve up to each of its knots.
    lengths: OnceLock<Vec<Option<f64>>>,
    area: OnceLock<Option<f64>>,
}

impl Node {
    pub fn new(object: Arc<Object>, inputs: Vec<Arc<Node>>) -> Self {
        Self::after(None, object, inputs)
    }

    /// The node that takes the place of an `earlier` one.
    pub fn after(earlier: Option<&Self>, object: Arc<Object>, inputs: Vec<Arc<Node>>) -> Self {
        let (Geometry { curves, surface }, trouble) = match object.shape.geometry(&given(&inputs)) {
            Ok(geometry) => (geometry, None),
            Err(cause) => (Geometry::default(), Some(cause)),
        };
        let patches = match (&surface, earlier) {
            (Some(now), Some(Self { surface: Some(before), patches, .. })) => {
                now.patches_after(before, patches)
            }
            (surface, _) => surface.as_ref().map(AnySurface::patches).unwrap_or_default(),
        };
        let mut before = earlier.into_iter().flat_map(|node| &node.parts);
        let parts: Vec<_> = curves.iter().map(|curve| Part::after(before.next(), curve)).collect();
        let (grips, is_path) =
            (object.shape.grips(), object.curve().is_some() && parts[0].curve.is_path());
        let bounds = match &object.shape {
            Shape::Image(image) => Bounds::of(image.corners()),
            Shape::Lattice(_) => Bounds::of(grips.iter().copied()),
            _ => parts.iter().map(Part::frame).fold(Bounds::empty(), Bounds::union),
        };
        let is_endless = parts.iter().any(|part| part.bounds.is_none());
        Self {
            extent: if is_endless { Bounds::everything() } else { bounds },
            span_count: parts.iter().map(|part| part.spans.len()).sum(),
            serial: SERIALS.fetch_add(1, Ordering::Relaxed),
            object,
            ancestors: inputs
                .iter()
                .flat_map(|input| input.ancestors.iter().chain([input.id()]))
                .cloned()
                .collect(),
            inputs,
            curves,
            parts,
            surface,
            patches: patches.into(),
            space_grips: OnceLock::new(),
            space_bounds: OnceLock::new(),
            grip_pixel: coarsest_pixel(grips.iter().copied()),
            grips,
            is_path,
            trouble,
            bounds,
            lengths: OnceLock::new(),
            area: OnceLock::new(),
        }
    }

    /// No node made so far has this serial, or a greater one.
    pub fn next_serial() -> u64 {
        SERIALS.load(Ordering::Relaxed)
    }

    pub fn id(&self) -> &Id {
        &self.object.id
    }

    /// The curve, if this is a plain one and so has control points to edit.
    pub fn editable(&self) -> Option<&Part> {
        self.object.curve().and(self.parts.first())
    }

    pub fn is_bendable(&self) -> bool {
        self.editable().is_some_and(|part| !part.is_exact_shape())
    }

    /// Whether the view is near enough to tell the grips apart.
    pub fn shows_grips(&self, pixel: f64) -> bool {
        pixel <= self.grip_pixel
    }

    /// Whether a grip only steers the curve: a path's handle, or the tip of a tangent.
    pub fn is_handle(&self, grip: usize) -> bool {
        match &self.object.shape {
            Shape::Derived(Derived::Through(through)) => grip >= through.points.len(),
            _ => self.is_path && !self.parts[0].curve.is_anchor(grip),
        }
    }

    /// Whether the offset overlay shows on it. An offset's own distance is changed instead.
    pub fn takes_offset(&self) -> bool {
        !self.parts.is_empty() && !matches!(self.object.shape, Shape::Derived(Derived::Offset(_)))
    }

    pub fn through(&self) -> Option<&Through> {
        if let Shape::Derived(Derived::Through(through)) = &self.object.shape {
            Some(through)
        } else {
            None
        }
    }

    pub fn is_plane(&self) -> bool {
        self.curves.iter().all(AnyCurve::is_plane)
    }

    /// Whether this object is, or is computed from, one that `is_named` picks.
    pub fn follows(&self, is_named: &impl Fn(&Id) -> bool) -> bool {
        is_named(self.id()) || self.ancestors.iter().any(is_named)
    }

    /// Around the object with all its overlays.
    pub fn overlaid_extent(&self) -> Bounds<DVec2> {
        let mut controls = self.parts.iter().flat_map(|part| part.curve.controls());
        if controls.any(|control| control.is_at_infinity()) {
            return Bounds::everything();
        }
        let polygons = self.parts.iter().map(|part| part.curve.control_bounds());
        let held = polygons.fold(Bounds::of(self.grips.iter().copied()), Bounds::union);
        held.union(self.extent).grown(OVERHANG * held.size())
    }

    pub fn may_enter(&self, region: &Bounds<DVec2>) -> bool {
        self.extent.overlaps(region)
    }

    /// The nearest point within `reach`: its part, its parameter and its distance.
    pub fn nearest(&self, target: DVec2, reach: f64) -> Option<(&Part, f64, f64)> {
        let found = |part| Part::nearest(part, target, reach).map(|(t, gap)| (part, t, gap));
        self.parts.iter().filter_map(found).min_by(|a, b| a.2.total_cmp(&b.2))
    }
}

fn given(inputs: &[Arc<Node>]) -> Vec<Input<'_>> {
    inputs
        .iter()
        .map(|node| Input {
            shape: &node.object.shape,
            curves: &node.curves,
            surface: node.surface.as_ref(),
        })
        .collect()
}

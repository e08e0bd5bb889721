//! One object with the geometry computed from it.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use glam::DVec2;

use crate::document::{AnyCurve, Cause, Id, Object, Shape, each_dimension};
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Curve, Indexed, Spans};

/// Lengths are measured to this share of the curve's size, which is past the digits shown.
const LENGTH_TOLERANCE: f64 = 1e-8;

pub struct Node {
    /// No two nodes have the same, so it stands for this node in a cache.
    pub serial: u64,
    pub object: Arc<Object>,
    pub inputs: Vec<Arc<Node>>,
    pub curves: Vec<AnyCurve>,
    /// The curves, seen from above.
    pub parts: Vec<Part>,
    /// Why a live object has no curves just now.
    pub trouble: Option<Cause>,
    /// Around the curves. Where one is infinite, around its control points.
    pub bounds: Bounds<DVec2>,
    /// The length of the first curve up to each of its knots.
    lengths: OnceLock<Vec<Option<f64>>>,
}

pub struct Part {
    pub curve: Curve<DVec2>,
    pub spans: Spans<DVec2>,
    /// `None` for a curve that passes through infinity.
    pub bounds: Option<Bounds<DVec2>>,
    indexed: OnceLock<Indexed>,
}

impl Part {
    fn new(curve: &AnyCurve) -> Self {
        let curve = curve.plan().into_owned();
        let spans = curve.spans();
        Self { bounds: spans.bounds().ok(), curve, spans, indexed: OnceLock::new() }
    }

    pub fn indexed(&self) -> &Indexed {
        self.indexed.get_or_init(|| Indexed::new(&self.spans))
    }

    pub fn frame(&self) -> Bounds<DVec2> {
        self.bounds.unwrap_or_else(|| self.curve.control_bounds())
    }

    /// Where the bead may go: a Bézier curve runs on past its ends.
    pub fn reach(&self) -> [f64; 2] {
        let [start, end] = self.curve.domain();
        let beyond = if self.curve.is_bezier() { end - start } else { 0.0 };
        [start - beyond, end + beyond]
    }
}

impl Node {
    pub fn new(object: Arc<Object>, inputs: Vec<Arc<Node>>) -> Self {
        static SERIALS: AtomicU64 = AtomicU64::new(0);
        let computed = match &object.shape {
            Shape::Curve(curve) => Ok(vec![curve.clone()]),
            Shape::Derived(derived) => {
                derived.compute(&inputs.iter().map(|input| &input.curves[..]).collect::<Vec<_>>())
            }
            Shape::Unknown(kind) => Err(Cause::UnknownType(kind.clone())),
        };
        let (curves, trouble) =
            computed.map_or_else(|cause| (Vec::new(), Some(cause)), |curves| (curves, None));
        let parts: Vec<Part> = curves.iter().map(Part::new).collect();
        let bounds = parts.iter().map(Part::frame).fold(Bounds::empty(), Bounds::union);
        Self {
            serial: SERIALS.fetch_add(1, Ordering::Relaxed),
            object,
            inputs,
            curves,
            parts,
            trouble,
            bounds,
            lengths: OnceLock::new(),
        }
    }

    pub fn id(&self) -> &Id {
        &self.object.id
    }

    /// The curve, if this is a plain one and so has control points to edit.
    pub fn editable(&self) -> Option<&Part> {
        self.object.curve().and(self.parts.first())
    }

    pub fn is_plane(&self) -> bool {
        self.curves.iter().all(AnyCurve::is_plane)
    }

    /// Whether this object is, or is computed from, one that `is_named` picks.
    pub fn follows(&self, is_named: &impl Fn(&Id) -> bool) -> bool {
        is_named(self.id()) || self.inputs.iter().any(|input| input.follows(is_named))
    }

    pub fn may_enter(&self, region: &Bounds<DVec2>) -> bool {
        self.bounds.overlaps(region) || self.parts.iter().any(|part| part.bounds.is_none())
    }

    /// The length of the first curve from its start to `t`. `None` if it is infinite.
    pub fn length_until(&self, t: f64) -> Option<f64> {
        let (any, tolerance) = (self.curves.first()?, LENGTH_TOLERANCE * self.bounds.size());
        let knots = any.knots();
        let within = |span: isize, until: f64| each_dimension!(any, curve => Spans::new(vec![curve.span(span)], false).length_until(until, tolerance).ok());
        let lengths = self.lengths.get_or_init(|| {
            let mut sum = Some(0.0);
            let before = |span| {
                let [start, end] = knots.span_domain(span);
                let next = if start < end {
                    sum.zip(within(span, end)).map(|(sum, length)| sum + length)
                } else {
                    sum
                };
                std::mem::replace(&mut sum, next)
            };
            knots.all_spans().map(before).collect()
        });
        let span = knots.span_before(t).clamp(0, lengths.len() as isize - 1);
        Some(lengths[span as usize]? + if t > knots.domain()[0] { within(span, t)? } else { 0.0 })
    }

    /// The nearest point within `reach`: its part, its parameter and its distance.
    pub fn nearest(&self, target: DVec2, reach: f64) -> Option<(&Part, f64, f64)> {
        let close = self
            .parts
            .iter()
            .filter(|part| part.bounds.is_none_or(|bounds| bounds.distance(target) <= reach));
        close
            .map(|part| (part, part.spans.nearest(target)))
            .map(|(part, (t, distance))| (part, t, distance))
            .filter(|found| found.2 <= reach)
            .min_by(|a, b| a.2.total_cmp(&b.2))
    }
}

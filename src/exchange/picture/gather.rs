//! The curves that a picture shows, with notes on those that it cannot show as they are.

use std::sync::Arc;

use glam::DVec2;

use crate::document::{AnyCurve, Document, Geometry, Object};
use crate::engine::bounds::Bounds;
use crate::engine::curve::Curve;

/// A note names this many objects.
const NAMED: usize = 3;

/// A curve through infinity is followed past its control points by this share of their size.
const BRANCH_REACH: f64 = 0.25;

pub struct Shown {
    pub object: Arc<Object>,
    /// Seen from above.
    pub curves: Vec<Curve<DVec2>>,
}

pub struct Gathered {
    pub shown: Vec<Shown>,
    /// Around the curves. Where one is infinite, around its control points.
    pub bounds: Bounds<DVec2>,
    pub notes: Vec<String>,
}

pub fn gather(document: &Document) -> Gathered {
    let (mut shown, mut bounds, mut notes) = (Vec::new(), Bounds::empty(), Vec::new());
    let (mut hidden, mut spatial, mut infinite) = (Vec::new(), Vec::new(), Vec::new());
    let mut surfaces = Vec::new();
    for object in document.objects() {
        if object.hidden {
            hidden.push(object.title());
            continue;
        }
        let Geometry { curves, surface } = document.geometry(&object.id).unwrap_or_else(|error| {
            notes.push(format!("Left out \"{}\", because of {error}.", object.title()));
            Geometry::default()
        });
        surfaces.extend(surface.map(|_| object.title()));
        if !curves.iter().all(AnyCurve::is_plane) {
            spatial.push(object.title());
        }
        let curves: Vec<_> = curves.iter().map(|curve| curve.plan().into_owned()).collect();
        for curve in &curves {
            bounds = bounds.union(curve.bounds().unwrap_or_else(|_| {
                infinite.push(object.title());
                let controls = curve.control_bounds();
                controls.grown(BRANCH_REACH * controls.size())
            }));
        }
        if !curves.is_empty() {
            shown.push(Shown { object: object.clone(), curves });
        }
    }
    notes.extend(listed("Left out what is hidden", &hidden));
    notes.extend(listed("Left out the surfaces, which this format cannot hold", &surfaces));
    notes.extend(listed("Curves in space are seen from above", &spatial));
    notes.extend(listed("Curves through infinity stop at the edge of the drawing", &infinite));
    if shown.is_empty() {
        notes.push("There is no curve to draw, so the page is blank.".into());
    }
    Gathered { shown, bounds: with_size(bounds), notes }
}

pub fn listed(heading: &str, titles: &[&str]) -> Option<String> {
    let named: Vec<_> = titles.iter().take(NAMED).map(|title| format!("\"{title}\"")).collect();
    let more = match titles.len() - named.len() {
        0 => String::new(),
        more => format!(" and {more} more"),
    };
    (!named.is_empty()).then(|| format!("{heading}: {}{more}.", named.join(", ")))
}

/// The box that an empty drawing or a single point is given, so that its page has a size.
fn with_size(bounds: Bounds<DVec2>) -> Bounds<DVec2> {
    match bounds.is_empty() {
        true => Bounds::of([DVec2::ZERO, DVec2::ONE]),
        false if bounds.size() == 0.0 => bounds.grown(0.5 * bounds.magnitude().max(1.0)),
        false => bounds,
    }
}

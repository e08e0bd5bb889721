//! A document's curves and surfaces in the form that every CAD program takes: open, with Bézier
//! ends, positive weights, and no inner knot repeated more often than the degree.

use glam::DVec3;

use super::spline::{self, Basis};
use super::{USUAL_DEGREE, border, resolution};
use crate::document::Document;
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Control, Curve, CurveError, Knots};
use crate::engine::surface::{AnySurface, Direction, Surface};
use crate::exchange::Outcome;
use crate::exchange::quote::quoted;
use crate::exchange::tally::Tally;

/// Each curve and surface comes with the name of its object.
pub struct Gathered<'a> {
    pub curves: Vec<(&'a str, Curve<DVec3>)>,
    pub surfaces: Vec<(&'a str, Surface)>,
    pub notes: Vec<String>,
}

impl Gathered<'_> {
    /// Around the control points.
    pub fn bounds(&self) -> Bounds<DVec3> {
        let curves = self.curves.iter().map(|(_, curve)| curve.control_bounds());
        let surfaces = self.surfaces.iter().map(|(_, surface)| border::net_bounds(surface));
        curves.chain(surfaces).fold(Bounds::empty(), Bounds::union)
    }

    /// The distance below which points are one, rounded up to a power of ten.
    pub fn resolution(&self) -> f64 {
        let bounds = self.bounds();
        let bounds = if bounds.size() > 0.0 { bounds } else { Bounds::of([DVec3::ZERO, DVec3::X]) };
        10_f64.powi(resolution(bounds).log10().ceil() as i32)
    }
}

pub fn gather(document: &Document) -> Gathered<'_> {
    let (mut curves, mut surfaces, mut tally) = (Vec::new(), Vec::new(), Tally::default());
    for object in document.objects() {
        let title = object.title();
        if object.hidden {
            tally.add("Left out what is hidden", &quoted(title));
            continue;
        }
        match plain_forms(document, &object.id) {
            Ok((own_curves, own_surfaces)) => {
                let degrees = own_surfaces.iter().flat_map(Surface::degree);
                if degrees.chain(own_curves.iter().map(Curve::degree)).any(|p| p > USUAL_DEGREE) {
                    tally.add(
                        "Many CAD programs refuse a degree as high as that of",
                        &quoted(title),
                    );
                }
                curves.extend(own_curves.into_iter().map(|curve| (title, curve)));
                surfaces.extend(own_surfaces.into_iter().map(|surface| (title, surface)));
            }
            Err(cause) => {
                tally
                    .add("Left out what cannot be written", &format!("{}: {cause}", quoted(title)));
            }
        }
    }
    let mut notes: Vec<String> = tally.notes().collect();
    if curves.is_empty() && surfaces.is_empty() {
        notes.push("There is no curve or surface to write, so the file is empty.".into());
    }
    Gathered { curves, surfaces, notes }
}

fn plain_forms(document: &Document, id: &str) -> Outcome<(Vec<Curve<DVec3>>, Vec<Surface>)> {
    let geometry = document.geometry(id).map_err(|error| error.cause)?;
    let curves = geometry.curves.iter().map(|curve| plain_curve(&curve.in_space()));
    let curves = curves.collect::<Result<_, _>>()?;
    Ok((curves, geometry.surface.as_ref().map_or(Ok(Vec::new()), plain_surfaces)?))
}

fn plain_curve(curve: &Curve<DVec3>) -> Result<Curve<DVec3>, CurveError> {
    let (spline, [start, end]) = (curve.to_bspline()?, curve.domain());
    with_single_joints(&match curve.is_closed() {
        true => spline.split(start)?.swap_remove(0),
        false => spline.segment(start, end)?,
    })
}

/// Several, if the two sides of a joint have weights out of proportion, for then they part.
fn plain_surfaces(surface: &AnySurface) -> Outcome<Vec<Surface>> {
    let surface = spline::with_bezier_ends(&*surface.to_nurbs()?)?;
    let basis = |along: Direction| {
        let knots = surface.knots(along);
        Basis {
            degree: knots.degree(),
            count: knots.control_count(),
            knots: spline::full_knots(knots),
        }
    };
    let parts = spline::surfaces(surface.controls().to_vec(), &Direction::BOTH.map(basis))?;
    let plain = |part: Surface| {
        part.along(Direction::U, with_single_joints)?.along(Direction::V, with_single_joints)
    };
    Ok(parts.into_iter().map(plain).collect::<Result<_, _>>()?)
}

/// Where two control points share a joint, one is enough. Scaling all the weights after the joint
/// changes nothing, and gives the two the same weight.
fn with_single_joints(curve: &Curve<DVec3>) -> Result<Curve<DVec3>, CurveError> {
    let (old, values) = (curve.controls(), curve.knots().values());
    let (mut controls, mut knots, mut next, mut scale) = (Vec::new(), Vec::new(), 0, 1.0);
    let scaled = |control: &Control<DVec3>, scale: f64| {
        Control::weighted(control.point, control.weight * scale)
    };
    for (_, [before, after]) in curve.double_joints() {
        controls.extend(old[next..=before].iter().map(|control| scaled(control, scale)));
        knots.extend(&values[next..=before]);
        (next, scale) = (after + 1, scale * (old[before].weight / old[after].weight));
    }
    controls.extend(old[next..].iter().map(|control| scaled(control, scale)));
    knots.extend(&values[next..]);
    Curve::spline(controls, Knots::open(curve.degree(), knots)?)
}

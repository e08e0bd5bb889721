//! Which entity a curve becomes.

use glam::{DVec2, DVec3};

use super::entity::Entity;
use super::recognise::{self, Arc};
use crate::engine::curve::{Curve, CurveError, Span};
use crate::exchange::dxf::bulge::Segment;
use crate::exchange::{CurveForm, MOST_VERTICES, Outcome};

/// However coarse the tolerance, a small loop must not shrink to a point. A share of its size.
const COARSEST: f64 = 0.25;

pub struct Chooser {
    pub form: CurveForm,
    pub tolerance: f64,
    pub vertices: usize,
}

impl Chooser {
    /// Needs a finite curve with a length.
    pub fn entity(&mut self, curve: &Curve<DVec3>) -> Outcome<Entity> {
        let (spans, is_closed) = (curve.spans().positive()?, curve.is_closed());
        let bounds = spans.bounds()?;
        let noise = recognise::noise(bounds);
        let tolerance = self.tolerance.min(COARSEST * bounds.size());
        let height = spans[0].start().z;
        let plan = (bounds.extent().z <= noise).then(|| curve.resized::<DVec2>());
        let is_straight = spans.iter().all(|span| recognise::is_straight(span, noise));
        if is_straight || self.form == CurveForm::Polylines {
            let points = self.flattened(&spans, tolerance, noise)?;
            return Ok(match points[..] {
                [start, end] if self.form != CurveForm::Polylines => Entity::Line(start, end),
                _ if plan.is_none() => Entity::SpacePolyline { points, is_closed },
                _ => Entity::Polyline { segments: lines(&points), height, is_closed },
            });
        }
        match (self.form, plan) {
            (CurveForm::Exact, Some(plan)) => match simple(&plan, height, bounds.size(), noise)? {
                Some(entity) => Ok(entity),
                None => Ok(Entity::spline(curve)?),
            },
            (CurveForm::Exact, None) => Ok(Entity::spline(curve)?),
            _ if curve.degree() <= 3 && !curve.is_rational() => {
                let cubic = (curve.degree()..3).try_fold(curve.clone(), |it, _| it.elevate())?;
                Ok(Entity::spline(&cubic)?)
            }
            (_, Some(plan)) => {
                let cubics = plan.to_cubics(tolerance)?;
                let cubics: Vec<_> = cubics.iter().map(|span| span.elevated_to(3)).collect();
                let curve = Curve::from_spans(&cubics, is_closed)?.resized::<DVec3>();
                Ok(Entity::spline(&curve.mapped(|point| point.with_z(height))?)?)
            }
            (_, None) => Ok(Entity::SpacePolyline {
                points: self.flattened(&spans, tolerance, noise)?,
                is_closed,
            }),
        }
    }

    fn flattened(
        &mut self,
        spans: &[Span<DVec3>],
        tolerance: f64,
        noise: f64,
    ) -> Outcome<Vec<DVec3>> {
        let mut points = vec![spans[0].start()];
        for span in spans {
            if recognise::is_straight(span, noise.min(tolerance)) {
                points.push(span.end());
                continue;
            }
            let part = span.to_bezier()?.flatten(tolerance)?;
            points.extend(&part[1..]);
            self.vertices += part.len() - 1;
            if self.vertices > MOST_VERTICES {
                return Err(format!(
                    "the tolerance {tolerance:e} takes more than the limit of {MOST_VERTICES} vertices"
                )
                .into());
            }
        }
        points.dedup();
        Ok(points)
    }
}

fn lines(points: &[DVec3]) -> Vec<Segment> {
    let line =
        |ends: &[DVec3]| Segment { start: ends[0].truncate(), end: ends[1].truncate(), bulge: 0.0 };
    points.windows(2).map(line).collect()
}

fn simple(
    curve: &Curve<DVec2>,
    height: f64,
    size: f64,
    noise: f64,
) -> Result<Option<Entity>, CurveError> {
    let spans = curve.spans().positive()?;
    let polyline = |segments| Entity::Polyline { segments, height, is_closed: curve.is_closed() };
    Ok(match Arc::of(&spans, size, noise) {
        Some(arc) if arc.radii()[0] - arc.radii()[1] <= noise => Some(Entity::Circle(arc, height)),
        // A conic that was drawn by its three control points keeps them.
        Some(arc) if !curve.is_bezier() => Some(Entity::Ellipse(arc, height)),
        _ => recognise::segments(&spans, noise).filter(|chain| !chain.is_empty()).map(polyline),
    })
}

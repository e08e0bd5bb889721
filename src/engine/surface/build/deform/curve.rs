//! The image of a curve.

use glam::{DVec3, DVec4};

use super::{control, moved};
use crate::engine::curve::{Curve, Knots, Spans};
use crate::engine::surface::build::field::Field;
use crate::engine::surface::build::following::{
    CHECKED_SHARE, follow, knots_after, paced_for, with_knots,
};
use crate::engine::surface::{BuildError, Cage};
use crate::engine::vector::Point;

impl Cage {
    /// The image of a curve, within `tolerance` at equal parameters.
    pub fn deform_curve(
        &self,
        curve: &Curve<DVec3>,
        tolerance: f64,
    ) -> Result<Curve<DVec3>, BuildError> {
        let spline = curve.to_bspline()?;
        let Some(field) = self.field(spline.control_bounds(), tolerance)? else {
            return Ok(curve.clone());
        };
        let image = follow_curve(&field, &spline, knots_after(spline.knots(), 0)?, tolerance)?;
        let controls =
            image.net.iter().map(|&h| control(&field, h, spline.is_rational())).collect();
        let knots = match image.knots.is_closed() {
            true => Knots::closed(image.knots.degree(), image.knots.intervals())?,
            false => image.knots,
        };
        Ok(Curve::spline(controls, knots)?)
    }
}

/// Homogeneous control points, measured from the field's origin.
pub struct CurveImage {
    pub knots: Knots,
    pub net: Vec<DVec4>,
}

pub fn follow_curve(
    field: &Field,
    curve: &Curve<DVec3>,
    knots: Knots,
    tolerance: f64,
) -> Result<CurveImage, BuildError> {
    let spans = curve.spans().iter().map(|span| span.translated(-field.origin)).collect();
    let spans = Spans::new(spans, curve.is_closed());
    // At a held face, the image is only as smooth as the hold.
    let joints = field.crossings(&spans).into_iter().map(|t| (t, knots.degree() - field.order));
    let image = |t: f64| {
        let (span, u) = spans.locate(t);
        [moved(field, span.net.at(u))]
    };
    let near = |[got]: [DVec4; 1], [wanted]: [DVec4; 1]| {
        DVec3::project(got).distance(DVec3::project(wanted)) <= CHECKED_SHARE * tolerance
    };
    let knots = paced_for(&with_knots(&knots, joints)?, &spans);
    let followed = knots.and_then(|knots| follow(knots, image, near));
    followed.map(|(knots, [net])| CurveImage { knots, net }).ok_or(BuildError::TooFine(tolerance))
}

//! Surfaces to start from, around the origin with z up.

use std::f64::consts::PI;

use glam::{DVec3, dvec3};

use super::BuildError;
use super::net::{abscissae, check_size};
use crate::engine::curve::{Control, Curve, Ellipse, Knots};
use crate::engine::surface::{Surface, Triangle, triangle};

const UPRIGHT: [DVec3; 2] = [DVec3::ZERO, DVec3::Z];

impl Surface {
    /// A flat bicubic sheet centred on the origin. A side of two or three points has a lower degree.
    pub(crate) fn sheet(width: f64, depth: f64, counts: [usize; 2]) -> Result<Self, BuildError> {
        let sizes = [positive("width", width)?, positive("depth", depth)?];
        let counts = counts.map(|count| count.max(2));
        check_size(counts[0], counts[1])?;
        let [u, v] = counts.map(|count| Knots::clamped((count - 1).min(3), count));
        let knots = [u?, v?];
        // On the abscissae, the parameters are proportional to x and y.
        let [xs, ys] = [0, 1].map(|axis| {
            let place = |t: f64| (t / knots[axis].domain()[1] - 0.5) * sizes[axis];
            abscissae(&knots[axis]).into_iter().map(place).collect::<Vec<_>>()
        });
        let points = xs.iter().flat_map(|&x| ys.iter().map(move |&y| dvec3(x, y, 0.0)));
        Ok(Self::new(points.map(Control::plain).collect(), knots)?)
    }

    /// Centred on the origin.
    pub(crate) fn sphere(radius: f64) -> Result<Self, BuildError> {
        let axes = [DVec3::Z, DVec3::X].map(|axis| axis * radius);
        positive("radius", radius)?;
        let meridian = Ellipse { centre: DVec3::ZERO, axes }.arc(0.0, PI);
        Self::revolved(&Curve::from_spans(&meridian, false)?, UPRIGHT, 360.0)
    }

    /// Standing on the origin.
    pub(crate) fn cylinder(radius: f64, height: f64, capped: bool) -> Result<Self, BuildError> {
        let (out, up) = (positive("radius", radius)?, positive("height", height)?);
        let outline = [DVec3::Z * up, dvec3(out, 0.0, up), DVec3::X * out, DVec3::ZERO];
        let outline = if capped { &outline[..] } else { &outline[1..3] };
        let profile = Curve::bspline(outline.iter().copied(), Knots::clamped(1, outline.len())?)?;
        Self::revolved(&profile, UPRIGHT, 360.0)
    }

    /// Centred on the origin. The middle of the tube is `major` from the axis.
    pub(crate) fn torus(major: f64, minor: f64) -> Result<Self, BuildError> {
        let centre = DVec3::X * positive("radius of the ring", major)?;
        positive("radius of the tube", minor)?;
        let tube = Ellipse { centre, axes: [DVec3::X * minor, DVec3::NEG_Z * minor] };
        Self::revolved(&tube.whole()?, UPRIGHT, 360.0)
    }
}

impl Triangle {
    /// A cubic that stands on the corners of an equilateral triangle around the origin, and is
    /// part of a paraboloid.
    pub(crate) fn dome(width: f64) -> Result<Self, BuildError> {
        let radius = positive("width", width)? / 3f64.sqrt();
        let control = |[i, j]: [usize; 2]| {
            let [u, v, w] = [i, j, 3 - i - j].map(|steps| steps as f64 / 3.0);
            let height = 0.75 * width * (u * v + v * w + w * u);
            Control::plain(dvec3(0.5 * width * (u - w), radius * (v - 0.5 * (u + w)), height))
        };
        Ok(Self::new(3, triangle::places(3).map(control).collect())?)
    }
}

fn positive(what: &'static str, size: f64) -> Result<f64, BuildError> {
    if size > 0.0 && size.is_finite() { Ok(size) } else { Err(BuildError::Size(what, size)) }
}

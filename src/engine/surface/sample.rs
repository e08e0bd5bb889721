//! Normals and curvatures, also where an edge has collapsed to a point.

use glam::{DVec2, DVec3};

use super::patch::{Jet, Patch};

/// Control points this near, relative to their patch, are meant to be one. Files that write each
/// point of a pole separately agree to about this.
const COLLAPSED: f64 = 1e-9;

/// How far from a pole, in local parameters, its curvature is extrapolated from. Rounding grows as
/// the inverse square of this, and the error of extrapolation as its cube.
const POLE_STEP: f64 = 1e-3;

/// Toward a pole that has a curvature, halving the distance changes it by less than this share.
/// Toward the tip of a cone it doubles.
const SETTLED: f64 = 0.1;

/// A point of a surface, with its shape there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SurfaceSample {
    /// The place.
    pub point: DVec3,
    /// The partial derivatives along u and along v.
    pub derivatives: [DVec3; 2],
    /// The unit `Sᵤ × Sᵥ`, or where that vanishes its limit from inside the patch. `None` where the
    /// surface has shrunk to a curve.
    pub normal: Option<DVec3>,
    /// `None` where curvature is infinite, or there is no normal.
    pub bending: Option<Bending>,
}

/// Curvatures. Each is positive where the surface bends toward its normal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bending {
    /// The product of the principal curvatures.
    pub gaussian: f64,
    /// Their average.
    pub mean: f64,
    /// The greatest and the least.
    pub principal: [f64; 2],
    /// The unit tangents along which the surface has the principal curvatures.
    pub directions: [DVec3; 2],
}

impl Bending {
    /// From the second fundamental form `[[a, b], [b, c]]` in a frame of two unit tangents.
    pub(super) fn of_form([a, b, c]: [f64; 3], [first, second]: [DVec3; 2]) -> Self {
        let (mean, spread) = (0.5 * (a + c), (0.5 * (a - c)).hypot(b));
        let (sin, cos) = (0.5 * (2.0 * b).atan2(a - c)).sin_cos();
        Self {
            gaussian: a * c - b * b,
            mean,
            principal: [mean + spread, mean - spread],
            directions: [cos * first + sin * second, cos * second - sin * first],
        }
    }
}

impl Jet {
    /// `None` where the partials are parallel, or one is no longer than `noise`.
    fn normal(&self, noise: f64) -> Option<DVec3> {
        let cross = self.u.cross(self.v);
        let (length, lost) = (cross.length(), noise * (self.u.length() + self.v.length()));
        (length > lost).then(|| cross / length)
    }

    pub(super) fn bending(&self, normal: DVec3) -> Bending {
        Bending::of_form(self.form(normal), frame(self, normal))
    }

    /// The second fundamental form on the unit tangent along u and the one at right angles to it.
    fn form(&self, normal: DVec3) -> [f64; 3] {
        let [l, m, n] = [self.uu, self.uv, self.vv].map(|second| second.dot(normal));
        let (e, area) = (self.u.length_squared(), self.u.cross(self.v).length());
        // That second tangent is along Sᵥ − slant·Sᵤ.
        let slant = self.u.dot(self.v) / e;
        [l / e, (m - slant * l) / area, (n - slant * (2.0 * m - slant * l)) * (e / area) / area]
    }
}

impl Patch {
    /// A partial derivative shorter than this is rounding.
    pub fn noise(&self) -> f64 {
        let bounds = self.hull_bounds();
        let rounding = 16.0 * f64::EPSILON * (self.degree[0] + self.degree[1]) as f64;
        COLLAPSED * bounds.size() + rounding * bounds.magnitude()
    }

    pub fn sample(&self, at: DVec2) -> SurfaceSample {
        let (jet, noise, widths) = (self.jet(at), self.noise(), self.widths());
        let (normal, bending) = match jet.normal(noise) {
            Some(normal) => (Some(normal), Some(jet.bending(normal))),
            None => {
                let normal = self.limit_normal(at, &jet, noise);
                (normal, normal.and_then(|normal| self.limit_bending(at, &jet, normal, noise)))
            }
        };
        SurfaceSample {
            point: jet.point,
            derivatives: [jet.u / widths.x, jet.v / widths.y],
            normal,
            bending: bending.filter(|bending| bending.gaussian.is_finite()),
        }
    }

    /// Where `Sᵤ × Sᵥ` vanishes, the first term of its Taylor series into the patch that does not.
    pub fn limit_normal(&self, at: DVec2, jet: &Jet, noise: f64) -> Option<DVec3> {
        let way = inward(at, jet, noise);
        let (du, dv) = (jet.uu * way.x + jet.uv * way.y, jet.uv * way.x + jet.vv * way.y);
        let first = jet.u.cross(dv) + du.cross(jet.v);
        if first.length() > noise * [jet.u, jet.v, du, dv].map(DVec3::length).iter().sum::<f64>() {
            return Some(first.normalize());
        }
        // Several rows have collapsed. The nearest normal that rounding leaves will do.
        let steps = [1e-6, 1e-4, 1e-2, 0.25].into_iter();
        let places = steps.flat_map(|step| [at + step * way, at.lerp(DVec2::splat(0.5), step)]);
        places.into_iter().find_map(|near| self.jet(near).normal(noise))
    }

    /// Richardson's extrapolation of the form from three places on the way into the patch.
    fn limit_bending(&self, at: DVec2, jet: &Jet, normal: DVec3, noise: f64) -> Option<Bending> {
        let way = inward(at, jet, noise);
        let jets = [1.0, 2.0, 4.0].map(|steps| self.jet(at + steps * POLE_STEP * way));
        let [near, middle, far] = jets.map(|jet| Some(DVec3::from(jet.form(jet.normal(noise)?))));
        let (near, middle, far) = (near?, middle?, far?);
        let slight = self.hull_bounds().size().recip();
        let has_limit = near.distance(middle) <= SETTLED * (near.length() + slight);
        let limit = (8.0 * near - 6.0 * middle + far) / 3.0;
        has_limit.then(|| Bending::of_form(limit.into(), frame(&jets[0], normal)))
    }
}

fn frame(jet: &Jet, normal: DVec3) -> [DVec3; 2] {
    let first = jet.u.reject_from_normalized(normal).normalize_or_zero();
    [first, normal.cross(first)]
}

/// Straight away from a collapsed edge, and otherwise toward the middle.
fn inward(at: DVec2, jet: &Jet, noise: f64) -> DVec2 {
    let toward_middle = at.map(|local| if local < 0.5 { 1.0 } else { -1.0 });
    match [jet.u, jet.v].map(|partial| partial.length() > noise) {
        [true, false] if at.x == 0.0 || at.x == 1.0 => toward_middle * DVec2::X,
        [false, true] if at.y == 0.0 || at.y == 1.0 => toward_middle * DVec2::Y,
        _ => toward_middle,
    }
}

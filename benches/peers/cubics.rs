//! The random cubics that most rows work on, in each library's own type.

use loftsman::{Curve, DVec2};

pub const COUNT: usize = 2000;
pub const BOX: f64 = 100.0;

pub type Cubic = [DVec2; 4];

pub fn random_point(rng: &mut fastrand::Rng) -> DVec2 {
    BOX * DVec2::new(rng.f64(), rng.f64())
}

pub fn random(seed: u64) -> Vec<Cubic> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..COUNT).map(|_| [(); 4].map(|()| random_point(&mut rng))).collect()
}

pub fn for_us(cubic: &Cubic) -> Curve<DVec2> {
    Curve::bezier(*cubic).expect("finite points")
}

pub fn for_kurbo(cubic: &Cubic) -> kurbo::CubicBez {
    let [p0, p1, p2, p3] = cubic.map(|point| kurbo::Point::new(point.x, point.y));
    kurbo::CubicBez { p0, p1, p2, p3 }
}

pub fn for_lyon(cubic: &Cubic) -> lyon_geom::CubicBezierSegment<f64> {
    let [from, ctrl1, ctrl2, to] = cubic.map(|point| lyon_geom::point(point.x, point.y));
    lyon_geom::CubicBezierSegment { from, ctrl1, ctrl2, to }
}

/// By the Bernstein sum, which owes nothing to any contestant.
pub fn point([p0, p1, p2, p3]: &Cubic, t: f64) -> DVec2 {
    let s = 1.0 - t;
    s * s * s * p0 + 3.0 * s * s * t * p1 + 3.0 * s * t * t * p2 + t * t * t * p3
}

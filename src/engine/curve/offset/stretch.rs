//! The exact offset, as a chain of smooth stretches.

use glam::DVec2;

use super::corner::Corner;
use super::part::Part;
use super::plain::Plain;
use super::precision::Precision;
use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::lanes::{LANES, Lanes, Vectors};

/// What a stretch is the offset of.
#[derive(Clone, Copy, Debug)]
pub enum Base<'a> {
    Part(&'a Part),
    Corner(Corner),
}

impl Base<'_> {
    /// The point and the heading.
    #[inline]
    fn sample(&self, u: f64) -> [DVec2; 2] {
        match self {
            Base::Part(part) => [part.point(u), part.heading(u)],
            Base::Corner(corner) => [corner.point, corner.direction(u)],
        }
    }

    #[inline(always)]
    pub fn sample_lanes(&self, u: Lanes) -> [Vectors; 2] {
        if let Base::Part(Part::Plain(plain)) = self {
            let cubic = PowerCubic::splat(&plain.cubic);
            return [cubic.point(u), cubic.velocity(u)];
        }
        let (mut points, mut headings) = (Vectors::default(), Vectors::default());
        for lane in 0..LANES {
            let [point, heading] = self.sample(u.0[lane]);
            points.set(lane, point);
            headings.set(lane, heading);
        }
        [points, headings]
    }
}

/// A piece of the exact offset with no cusp inside it.
#[derive(Clone, Copy, Debug)]
pub struct Stretch<'a> {
    pub base: Base<'a>,
    /// The parameters that it covers, out of the base's `[0, 1]`.
    pub range: [f64; 2],
    pub distance: f64,
    /// Whether it runs against its base, as inside a corner or a bend tighter than the distance.
    pub is_backward: bool,
}

/// A point of the exact offset.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    pub u: f64,
    pub point: DVec2,
    /// The unit direction in which the offset travels.
    pub tangent: DVec2,
}

impl<'a> Stretch<'a> {
    pub fn around(corner: Corner, distance: f64) -> Self {
        let is_backward = distance * corner.turn > 0.0;
        Self { base: Base::Corner(corner), range: [0.0, 1.0], distance, is_backward }
    }

    pub fn over(&self, range: [f64; 2]) -> Self {
        Self { range, ..*self }
    }

    #[inline]
    pub fn station(&self, u: f64) -> Station {
        let [foot, heading] = self.base.sample(u);
        let direction = heading * heading.length().max(f64::MIN_POSITIVE).recip();
        let point = foot + self.distance * direction.perp();
        Station { u, point, tangent: direction * self.sense() }
    }

    #[inline(always)]
    pub fn plain(&self) -> Option<&'a Plain> {
        match self.base {
            Base::Part(Part::Plain(plain)) => Some(plain),
            _ => None,
        }
    }

    /// 1 if it runs along its base, and −1 if against it.
    #[inline(always)]
    pub fn sense(&self) -> f64 {
        if self.is_backward { -1.0 } else { 1.0 }
    }

    #[inline]
    pub fn point(&self, u: f64) -> DVec2 {
        self.station(u).point
    }

    pub fn ends(&self) -> [DVec2; 2] {
        self.range.map(|u| self.point(u))
    }

    #[inline(always)]
    pub fn speed(&self, u: f64) -> f64 {
        match self.base {
            Base::Part(part) => part.offset_speed(u, self.distance).abs(),
            Base::Corner(corner) => (corner.turn * self.distance).abs(),
        }
    }

    /// A rough length: that of two chords.
    pub fn extent(&self) -> f64 {
        let middle = self.point(0.5 * (self.range[0] + self.range[1]));
        self.ends().iter().map(|end| end.distance(middle)).sum()
    }
}

/// The whole offset of `parts`, in order, with a round join at every corner.
pub fn stretches<'a>(
    parts: &'a [Part],
    closed: bool,
    distance: f64,
    precision: &Precision,
) -> Vec<Stretch<'a>> {
    let mut chain = Vec::with_capacity(2 * parts.len() + 2);
    for (index, part) in parts.iter().enumerate() {
        let (mut is_backward, cusps) = part.reversals(distance);
        let mut from = 0.0;
        for piece in 0..cusps.len() + 1 {
            let to = cusps.get(piece).copied().unwrap_or(1.0);
            if from < to {
                chain.push(Stretch {
                    base: Base::Part(part),
                    range: [from, to],
                    distance,
                    is_backward,
                });
            }
            (from, is_backward) = (to, !is_backward);
        }
        if let Some(next) = parts.get(index + 1).or(parts.first().filter(|_| closed)) {
            let corner = Corner::between(part, next, distance, precision.noise);
            if (corner.turn * distance).abs() > precision.slack {
                chain.push(Stretch::around(corner, distance));
            }
        }
    }
    chain
}

//! The curve in parts that have a direction everywhere.
//!
//! An offset needs the normal, and where a curve stops there is none. So the curve is cut wherever
//! it stops or nearly stops. A zero of the velocity is then at the end of a part, where it can be
//! divided out.

use std::sync::OnceLock;

use glam::DVec2;

use super::plain::Plain;
use crate::engine::curve::Span;
use crate::engine::lanes::vectorized;
use crate::engine::polynomial::{Bernstein, Coefficients};

/// Below this share of its top speed, a part can turn around between two samples unseen.
const SLOW: f64 = 1.0 / 16.0;

/// Below this share, the turn is too quick for the spacing of the parameters near 1.
const CRAWLING: f64 = 1e-6;

/// A part is [`Plain`] only above this share, where rounding leaves its direction alone.
const SLUGGISH: f64 = 1e-4;

/// Weights further apart than this factor crowd a span's shape into a few of its parameters.
const WEIGHT_SPREAD: f64 = 32.0;

/// A span can wiggle about as often as its degree, and each part should do so only a few times.
const DEGREES_A_PART: usize = 5;

/// A piece of the curve that does not stop, except perhaps at its ends.
#[derive(Clone, Debug)]
pub enum Part {
    Plain(Plain),
    General(Box<General>),
}

/// A part of any degree and any positive weights.
#[derive(Clone, Debug)]
pub struct General {
    pub span: Span<DVec2>,
    /// The derivative times the squared weight, exactly zero at an end where the curve stops.
    pub velocity: Bernstein<DVec2>,
    /// The velocity with those zeros divided out. It points along the curve everywhere.
    pub heading: Bernstein<DVec2>,
    /// Found when first needed, and shared by the offsets on both sides.
    pub curvature_extrema: OnceLock<Coefficients<f64>>,
    /// The rounding error of the velocity.
    velocity_noise: f64,
}

/// The parts of spans with positive weights, without those that are a single point.
pub fn parts(spans: &[Span<DVec2>], noise: f64) -> Vec<Part> {
    let mut parts = Vec::with_capacity(spans.len() + 2);
    for span in spans {
        let is_done = vectorized(
            #[inline(always)]
            || match Plain::of(span) {
                Some(plain) => push_if_brisk(&plain, noise, &mut parts),
                None => false,
            },
        );
        if is_done {
            continue;
        }
        let count = span.degree().div_ceil(DEGREES_A_PART);
        for i in 0..count {
            let [from, to] = [i, i + 1].map(|end| end as f64 / count as f64);
            let piece = if count == 1 { span } else { &span.segment(from, to) };
            push_evenly_weighted(piece, noise, &mut parts);
        }
    }
    parts
}

/// False, with nothing added, if it all but stops somewhere.
#[inline(always)]
fn push_if_brisk(plain: &Plain, noise: f64, parts: &mut Vec<Part>) -> bool {
    let top = plain.top_speed();
    let sluggish = (SLUGGISH * top).max(noise / SLUGGISH);
    let mut from = 0.0;
    if let Some(range) = plain.slow_range(sluggish.max(SLOW * top)) {
        let speed = |u: f64| plain.cubic.velocity(u).length();
        let minima = plain.slowest(range).into_iter().flatten();
        if minima.clone().chain(range).any(|u| speed(u) <= sluggish) {
            return false;
        }
        for to in minima.filter(|&u| is_dip(u, top, speed)) {
            parts.push(Part::Plain(plain.segment([from, to])));
            from = to;
        }
    }
    parts.push(Part::Plain(if from == 0.0 { *plain } else { plain.segment([from, 1.0]) }));
    true
}

/// Whether the speed at `u` is slow, and well below that at the nearer end.
fn is_dip(u: f64, top: f64, speed: impl Fn(f64) -> f64) -> bool {
    speed(u) < (SLOW * top).min(0.5 * speed(f64::from(u >= 0.5)))
}

fn push_evenly_weighted(span: &Span<DVec2>, noise: f64, parts: &mut Vec<Part>) {
    if span.hull_bounds().size() <= noise {
        return;
    }
    let span = span.with_unit_end_weights();
    let [lightest, heaviest] = span.weight_range();
    if heaviest > WEIGHT_SPREAD * lightest {
        return span.split(0.5).iter().for_each(|half| push_evenly_weighted(half, noise, parts));
    }
    let (velocity, velocity_noise) = (span.heading(), 2.0 * noise * heaviest);
    if let Some(part) = General::new(span, velocity, velocity_noise) {
        part.push_cut_where_slow(noise, parts);
    }
}

impl Part {
    #[inline]
    pub fn point(&self, u: f64) -> DVec2 {
        match self {
            Self::Plain(plain) => plain.cubic.point(u),
            Self::General(general) => general.span.point(u),
        }
    }

    /// The point and its first two derivatives.
    #[inline]
    pub fn jet(&self, u: f64) -> [DVec2; 3] {
        match self {
            Self::Plain(plain) => {
                [plain.cubic.point(u), plain.cubic.velocity(u), plain.cubic.acceleration(u)]
            }
            Self::General(general) => general.span.jet(u),
        }
    }

    /// A vector along the curve, even where that stops.
    #[inline]
    pub fn heading(&self, u: f64) -> DVec2 {
        match self {
            Self::Plain(plain) => plain.cubic.velocity(u),
            Self::General(general) => general.heading.at(u),
        }
    }

    pub fn span(&self) -> Span<DVec2> {
        match self {
            Self::Plain(plain) => plain.span(),
            Self::General(general) => general.span.clone(),
        }
    }

    /// The angle by which rounding may have turned the direction at `u`.
    pub fn angle_noise(&self, u: f64, noise: f64) -> f64 {
        let velocity_noise = match self {
            Self::Plain(_) => 2.0 * noise,
            Self::General(general) => general.velocity_noise,
        };
        velocity_noise / self.heading(u).length()
    }

    pub fn is_line(&self) -> bool {
        matches!(self, Self::General(general) if general.heading.degree() == 0)
    }

    #[inline]
    pub fn is_polynomial(&self) -> bool {
        !matches!(self, Self::General(general) if !general.span.is_polynomial())
    }
}

impl General {
    /// `None` if the span never moves.
    fn new(span: Span<DVec2>, velocity: Bernstein<DVec2>, velocity_noise: f64) -> Option<Self> {
        let moves = |v: &DVec2| v.length() > velocity_noise;
        let coefficients = velocity.coefficients();
        let moving = coefficients.iter().position(moves)?..=coefficients.iter().rposition(moves)?;
        let cleaned = |(i, &v)| if moving.contains(&i) { v } else { DVec2::ZERO };
        let velocity: Bernstein<DVec2> = coefficients.iter().enumerate().map(cleaned).collect();
        let heading = velocity.clone().deflated();
        Some(Self { span, velocity, heading, curvature_extrema: OnceLock::new(), velocity_noise })
    }

    /// No less than the length of the heading anywhere.
    pub fn top_speed(&self) -> f64 {
        self.heading.coefficients().iter().map(|v| v.length_squared()).fold(0.0, f64::max).sqrt()
    }

    fn split(&self, u: f64) -> impl Iterator<Item = Self> {
        let velocities: [_; 2] = self.velocity.split(u).into();
        let halves = self.span.split(u).into_iter().zip(velocities).zip([u, 1.0 - u]);
        halves.filter_map(|((span, velocity), width)| {
            Self::new(span, velocity.map(|v| v * width), self.velocity_noise * width)
        })
    }

    fn push_cut_where_slow(self, noise: f64, parts: &mut Vec<Part>) {
        if self.span.hull_bounds().size() <= noise {
            return;
        }
        match self.slowest_inside().or_else(|| self.before_crawl()) {
            Some(u) => self.split(u).for_each(|half| half.push_cut_where_slow(noise, parts)),
            None => parts.push(Part::General(Box::new(self))),
        }
    }

    /// The place of the slowest dip.
    fn slowest_inside(&self) -> Option<f64> {
        let top = self.top_speed();
        if least_length(&self.heading) >= SLOW * top {
            return None;
        }
        let speed = |u: f64| self.heading.at(u).length();
        let extrema = self.heading.product(&self.heading.derivative(), DVec2::dot).roots();
        let dips = extrema.into_iter().filter(|&u| is_dip(u, top, speed));
        dips.min_by(|&a, &b| speed(a).total_cmp(&speed(b)))
    }

    /// A cut that gives the quick turn at a very slow end a parameter range of its own.
    fn before_crawl(&self) -> Option<f64> {
        let (top, speed) = (self.top_speed(), |u: f64| self.heading.at(u).length());
        [0.0, 1.0].into_iter().filter(|&end| speed(end) < CRAWLING * top).find_map(|end| {
            let cut = (end - (speed(end) / top).sqrt().max(CRAWLING)).abs();
            (speed(end) < SLOW * speed(cut)).then_some(cut)
        })
    }
}

/// No more than the length of `polynomial` anywhere: its least component along one direction.
pub fn least_length(polynomial: &Bernstein<DVec2>) -> f64 {
    let direction = polynomial.at(0.5).normalize_or_zero();
    let components = polynomial.coefficients().iter().map(|v| v.dot(direction));
    components.fold(f64::INFINITY, f64::min).max(0.0)
}

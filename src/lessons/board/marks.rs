//! Drawing on a sheet, in world coordinates. Later marks lie over earlier ones.
//!
//! Each call returns its [`Mark`], to be labelled: `board.dot(p, Pink).label("Q")`. Whatever is
//! not finite is left out.

use std::sync::Arc;

use glam::{DVec2, DVec3, dvec2};

use super::{Ink, Place, Sheet, Style};
use crate::engine::curve::{Curve, Span, Spans};
use crate::engine::polynomial::Bernstein;
use crate::engine::vector::{Point, Vector};
use crate::scene::Marker;

/// A traced path has this many even steps.
const TRACE_STEPS: usize = 240;
/// A step that grows through this many halvings crosses a pole.
const JUMP_HALVINGS: usize = 12;
/// A surface has this many facets each way.
const FACET_STEPS: usize = 24;

/// What [`Sheet::curve`] draws: a `Curve`, a `Span`, `Spans`, or a slice or `Vec` of spans.
pub trait Pieces<P: Point> {
    fn pieces(&self) -> Vec<Span<P>>;
}

macro_rules! pieces {
    ($($kind:ty, $curve:ident => $pieces:expr;)*) => {$(
        impl<P: Point> Pieces<P> for $kind {
            fn pieces(&self) -> Vec<Span<P>> {
                let $curve = self;
                $pieces
            }
        }
    )*};
}

pieces! {
    Curve<P>, curve => curve.spans().to_vec();
    Bernstein<P>, net => vec![Span::polynomial(net.elevated_to(1).coefficients().to_vec(), [0.0, 1.0])];
    Span<P>, span => vec![span.clone()];
    Spans<P>, spans => spans.to_vec();
    [Span<P>], spans => spans.to_vec();
    Vec<Span<P>>, spans => spans.clone();
}

pub struct Mark {
    pub form: Form,
    pub style: Style,
    pub text: String,
}

pub enum Form {
    /// Polylines.
    Paths(Vec<Vec<DVec3>>),
    Curve(Vec<Span<DVec3>>),
    /// From the point along the direction without end, and also against it unless it is a ray.
    Line {
        through: DVec3,
        direction: DVec3,
        is_ray: bool,
    },
    Arrow([DVec3; 2]),
    Markers(Vec<DVec3>, Marker),
    Region(Vec<DVec3>),
    /// Between the parallels through the two points.
    Strip {
        through: [DVec3; 2],
        direction: DVec3,
    },
    ZeroSet(Arc<dyn Fn(DVec2) -> f64 + Send + Sync>),
    Facets(Vec<Facet>),
    /// Only the text: beside the point, or centred on it.
    Text {
        at: DVec3,
        is_centred: bool,
    },
}

pub struct Facet {
    pub corners: Vec<DVec3>,
    /// From −1 (blue) through 0 (pale) to 1 (orange), in place of the mark's ink.
    pub tint: Option<f64>,
}

impl Facet {
    /// Of unit length, or zero if the facet has no area.
    pub fn normal(&self) -> DVec3 {
        let first = self.corners.first().copied().unwrap_or_default();
        let fan = self.corners.windows(2).map(|side| (side[0] - first).cross(side[1] - first));
        fan.sum::<DVec3>().normalize_or_zero()
    }
}

impl Mark {
    /// Names the mark, in its ink, at a place that is clear of handles and other labels.
    pub fn label(&mut self, text: impl Into<String>) {
        self.text = text.into();
    }
}

impl Sheet {
    fn mark(&mut self, form: Form, style: impl Into<Style>) -> &mut Mark {
        self.marks.push_mut(Mark { form, style: style.into(), text: String::new() })
    }

    /// A curve of the engine, smooth at any zoom. It may pass through infinity.
    pub fn curve<P: Point + Place>(
        &mut self,
        curve: &(impl Pieces<P> + ?Sized),
        style: impl Into<Style>,
    ) -> &mut Mark {
        let mut lifted = |span: &Span<P>| {
            let homogeneous = span.net.coefficients().iter().map(|&h| P::unpack(h));
            let net = homogeneous.map(|(point, weight)| self.place(point).extend(weight)).collect();
            Span { net, domain: span.domain }
        };
        let spans = curve.pieces().iter().map(&mut lifted).collect();
        self.mark(Form::Curve(spans), style)
    }

    /// The path of any function of a parameter. It is broken at poles.
    pub fn trace<P: Place>(
        &mut self,
        range: [f64; 2],
        path: impl Fn(f64) -> P,
        style: impl Into<Style>,
    ) -> &mut Mark {
        self.place(path(range[0]));
        let at = |t: f64| path(t).in_space();
        let samples = sampled(range, at);
        let length = |i: usize| samples[i].1.distance(samples[i + 1].1);
        let mut runs = vec![Vec::new()];
        for (i, &(_, point)) in samples.iter().enumerate() {
            // Only a step that is out of line with a neighbour is worth a closer look.
            let is_odd = |other: usize| {
                let step = |i: usize| samples[i + 1].1 - samples[i].1;
                other < TRACE_STEPS && step(i - 1).distance(step(other)) > 0.5 * length(i - 1)
            };
            let is_suspect = i > 0 && (is_odd(i) || i > 1 && is_odd(i - 2));
            if !point.is_finite() || is_suspect && jumps(samples[i - 1], samples[i], at) {
                runs.push(Vec::new());
            }
            if let Some(run) = runs.last_mut().filter(|_| point.is_finite()) {
                run.push(point);
            }
        }
        runs.retain(|run| run.len() > 1);
        self.mark(Form::Paths(runs), style)
    }

    /// The graph of y = f(x).
    pub fn plot(
        &mut self,
        range: [f64; 2],
        f: impl Fn(f64) -> f64,
        style: impl Into<Style>,
    ) -> &mut Mark {
        self.trace(range, |x| [x, f(x)], style)
    }

    /// Where f changes sign, over whatever is in sight. It is called some 20,000 times for each
    /// picture, so it should work in `f64`; write it as a `move` closure.
    pub fn zero_set(
        &mut self,
        f: impl Fn(DVec2) -> f64 + Send + Sync + 'static,
        style: impl Into<Style>,
    ) -> &mut Mark {
        self.mark(Form::ZeroSet(Arc::new(f)), style)
    }

    pub fn polyline(
        &mut self,
        points: impl IntoIterator<Item = impl Place>,
        style: impl Into<Style>,
    ) -> &mut Mark {
        let points = self.places(points);
        self.mark(Form::Paths(vec![points]), style)
    }

    /// A polyline that returns to its start.
    pub fn outline(
        &mut self,
        corners: impl IntoIterator<Item = impl Place>,
        style: impl Into<Style>,
    ) -> &mut Mark {
        let mut corners = self.places(corners);
        corners.extend(corners.first().copied());
        self.mark(Form::Paths(vec![corners]), style)
    }

    pub fn segment(&mut self, a: impl Place, b: impl Place, style: impl Into<Style>) -> &mut Mark {
        let ends = vec![self.place(a), self.place(b)];
        self.mark(Form::Paths(vec![ends]), style)
    }

    /// An endless line.
    pub fn line(
        &mut self,
        through: impl Place,
        direction: impl Place,
        style: impl Into<Style>,
    ) -> &mut Mark {
        let (through, direction) = (self.place(through), self.place(direction));
        self.mark(Form::Line { through, direction, is_ray: false }, style)
    }

    /// The line a·x + b·y + c = 0.
    pub fn line_of(&mut self, abc: impl Into<[f64; 3]>, style: impl Into<Style>) -> &mut Mark {
        let [a, b, c] = abc.into();
        self.line(dvec2(a, b) * (-c / (a * a + b * b)), [-b, a], style)
    }

    pub fn ray(
        &mut self,
        from: impl Place,
        direction: impl Place,
        style: impl Into<Style>,
    ) -> &mut Mark {
        let (through, direction) = (self.place(from), self.place(direction));
        self.mark(Form::Line { through, direction, is_ray: true }, style)
    }

    pub fn arrow(
        &mut self,
        from: impl Place,
        to: impl Place,
        style: impl Into<Style>,
    ) -> &mut Mark {
        let ends = [self.place(from), self.place(to)];
        self.mark(Form::Arrow(ends), style)
    }

    /// A circle of the plane. [`Self::ring`] marks a point.
    pub fn circle(&mut self, centre: DVec2, radius: f64, style: impl Into<Style>) -> &mut Mark {
        let turn = std::f64::consts::TAU / TRACE_STEPS as f64;
        let around = (0..TRACE_STEPS).map(|i| centre + DVec2::from_angle(i as f64 * turn) * radius);
        self.outline(around, style)
    }

    pub fn dot(&mut self, at: impl Place, style: impl Into<Style>) -> &mut Mark {
        self.dots([at], style)
    }

    pub fn dots(
        &mut self,
        points: impl IntoIterator<Item = impl Place>,
        style: impl Into<Style>,
    ) -> &mut Mark {
        self.markers(points, Marker::Dot, style)
    }

    /// A small circle that leaves what it marks in sight.
    pub fn ring(&mut self, at: impl Place, style: impl Into<Style>) -> &mut Mark {
        self.markers([at], Marker::Ring, style)
    }

    /// Any of the scene's markers. Squares and beads look like handles.
    pub fn markers(
        &mut self,
        points: impl IntoIterator<Item = impl Place>,
        marker: Marker,
        style: impl Into<Style>,
    ) -> &mut Mark {
        let points = self.places(points);
        self.mark(Form::Markers(points, marker), style)
    }

    /// Any polygon, filled palely and without a rim. `thick` fills it more strongly.
    pub fn region(
        &mut self,
        corners: impl IntoIterator<Item = impl Place>,
        style: impl Into<Style>,
    ) -> &mut Mark {
        let corners = self.places(corners);
        self.mark(Form::Region(corners), style)
    }

    /// An upright box, filled palely and with a thin rim.
    pub fn rectangle(
        &mut self,
        a: impl Place,
        b: impl Place,
        style: impl Into<Style>,
    ) -> &mut Mark {
        let (a, b, style) = (a.in_space(), b.in_space(), style.into());
        let corners = [[a.x, a.y], [b.x, a.y], [b.x, b.y], [a.x, b.y]];
        self.region(corners, style);
        self.outline(corners, Style { weight: 0.55 * style.weight, ..style })
    }

    /// The endless band between the parallels through `a` and `b`, filled palely, with thin rims.
    pub fn strip<P: Place>(
        &mut self,
        [a, b]: [P; 2],
        direction: impl Place,
        style: impl Into<Style>,
    ) -> &mut Mark {
        let style = style.into();
        let through = [self.place(a), self.place(b)];
        self.mark(Form::Strip { through, direction: direction.in_space() }, style);
        self.line(a, direction, style.thin());
        self.line(b, direction, style.thin())
    }

    /// A shaded surface over a range of u and one of v: `|at| patch.point(at)`. Lines, dots and
    /// handles that lie behind it are drawn faintly.
    pub fn surface(
        &mut self,
        domain: [[f64; 2]; 2],
        point: impl Fn(DVec2) -> DVec3,
        style: impl Into<Style>,
    ) -> &mut Mark {
        self.shade(facets(domain, |at| (point(at), None)), style)
    }

    /// A surface coloured by a value from −1 (blue) through 0 (pale) to 1 (orange).
    pub fn tinted_surface(
        &mut self,
        domain: [[f64; 2]; 2],
        point_and_value: impl Fn(DVec2) -> (DVec3, f64),
    ) -> &mut Mark {
        let sample = |at| {
            let (point, value) = point_and_value(at);
            (point, Some(if value.is_nan() { 0.0 } else { value.clamp(-1.0, 1.0) }))
        };
        self.shade(facets(domain, sample), Ink::Grey)
    }

    /// Shaded flat convex polygons: the triangles of a mesh, or a piece of a plane.
    pub fn facets(
        &mut self,
        polygons: impl IntoIterator<Item = impl IntoIterator<Item = DVec3>>,
        style: impl Into<Style>,
    ) -> &mut Mark {
        let facet = |corners| Facet { corners: Vec::from_iter(corners), tint: None };
        self.shade(polygons.into_iter().map(facet).collect(), style)
    }

    fn shade(&mut self, facets: Vec<Facet>, style: impl Into<Style>) -> &mut Mark {
        self.place(DVec3::ZERO);
        self.mark(Form::Facets(facets), style)
    }

    /// A text beside the point, clear of handles and other labels.
    pub fn label(&mut self, at: impl Place, text: impl Into<String>, ink: Ink) {
        let at = self.place(at);
        self.mark(Form::Text { at, is_centred: false }, ink).label(text);
    }

    /// A text centred on the point, on a patch of paper: a knot interval on its leg.
    pub fn tag(&mut self, at: impl Place, text: impl Into<String>, ink: Ink) {
        let at = self.place(at);
        self.mark(Form::Text { at, is_centred: true }, ink).label(text);
    }
}

/// The parameters at which a path is traced, both ends included.
pub fn samples([from, to]: [f64; 2]) -> impl Iterator<Item = f64> {
    (0..=TRACE_STEPS).map(move |i| from.mix(to, i as f64 / TRACE_STEPS as f64))
}

/// The top of a plot, or zero if it is all below that.
pub fn largest(range: [f64; 2], f: impl Fn(f64) -> f64) -> f64 {
    samples(range).map(f).fold(0.0, f64::max)
}

pub(super) fn sampled(range: [f64; 2], at: impl Fn(f64) -> DVec3) -> Vec<(f64, DVec3)> {
    samples(range).map(|t| (t, at(t))).collect()
}

/// Halving a step of a continuous path shortens it.
fn jumps(mut a: (f64, DVec3), mut b: (f64, DVec3), at: impl Fn(f64) -> DVec3) -> bool {
    let length = a.1.distance(b.1);
    for _ in 0..JUMP_HALVINGS {
        let t = a.0.midpoint(b.0);
        let middle = (t, at(t));
        if !middle.1.is_finite() {
            return true;
        }
        *(if middle.1.distance(a.1) > middle.1.distance(b.1) { &mut b } else { &mut a }) = middle;
        if a.1.distance(b.1) < 0.25 * length {
            return false;
        }
    }
    // A step that only keeps its length, as rounding noise does, is drawn.
    a.1.distance(b.1) > 4.0 * length
}

/// The parameters of an even grid, row by row.
pub(super) fn grid([u, v]: [[f64; 2]; 2]) -> impl Iterator<Item = DVec2> {
    let shares = || (0..=FACET_STEPS).map(|i| i as f64 / FACET_STEPS as f64);
    shares().flat_map(move |s| shares().map(move |t| dvec2(u[0].mix(u[1], s), v[0].mix(v[1], t))))
}

fn facets(domain: [[f64; 2]; 2], sample: impl Fn(DVec2) -> (DVec3, Option<f64>)) -> Vec<Facet> {
    let (samples, row): (Vec<_>, _) = (grid(domain).map(sample).collect(), FACET_STEPS + 1);
    let facet = |first: usize| {
        let four = [first, first + row, first + row + 1, first + 1].map(|i| samples[i]);
        let tint = four.iter().map(|(_, tint)| tint.map(|tint| tint / 4.0)).sum();
        Facet { corners: four.map(|(point, _)| point).into(), tint }
    };
    (0..FACET_STEPS * row).filter(|first| first % row < FACET_STEPS).map(facet).collect()
}

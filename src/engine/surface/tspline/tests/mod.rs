//! Seeded T-splines, an evaluation that shares no code with the module, and the tests.

mod merging;
mod meshes;
mod reduction;
mod refinement;

use fastrand::Rng;
use glam::{DVec2, DVec3, DVec4, dvec2};

use super::{Mode, Place, Refined, Request, TSpline, TSplineError};
use crate::engine::curve::{Control, Knots};
use crate::engine::surface::tests::{grid, random_on};
use crate::engine::surface::{Direction, Surface};
use crate::engine::testing::assert_near;

/// A polynomial sheet with hills, on a full grid with these knots.
fn sheet(knots: [&[f64]; 2]) -> TSpline {
    let knots = knots.map(|knots| Knots::open_full(3, knots).unwrap());
    let [rows, columns] = knots.each_ref().map(Knots::control_count);
    let control = |index: usize| {
        let (x, y) = ((index / columns) as f64, (index % columns) as f64);
        Control::plain(DVec3::new(10.0 * x, 10.0 * y, 6.0 * (x * x + 2.0 * y + x * y).sin()))
    };
    let surface = Surface::new((0..rows * columns).map(control).collect(), knots).unwrap();
    TSpline::from_nurbs(&surface).unwrap()
}

/// A clamped sheet over `[0, spans]²`.
fn clamped(spans: usize) -> TSpline {
    let knots: Vec<f64> = (0..spans + 7).map(|k| k.saturating_sub(3).min(spans) as f64).collect();
    sheet([&knots, &knots])
}

/// A full grid, clamped or floating at each end, with a double or triple knot now and then.
pub fn random_grid(rng: &mut Rng) -> TSpline {
    let knots = [(); 2].map(|()| {
        let mut intervals = Vec::new();
        for _ in 0..rng.usize(1..6) {
            intervals.extend(std::iter::repeat_n(
                0.0,
                if intervals.is_empty() { 0 } else { rng.usize(0..7).saturating_sub(4) },
            ));
            intervals.push(f64::from(rng.u8(1..4)));
        }
        let [before, after] =
            [(); 2].map(|()| [[0.0; 2], [0.0; 2], [1.0, 0.5], [0.0, 1.0]][rng.usize(0..4)]);
        Knots::from_intervals(3, &[&before, intervals.as_slice(), &after].concat()).unwrap()
    });
    TSpline::from_nurbs(&random_on(rng, knots)).unwrap()
}

/// Half of all values are multiples of a quarter, so that knot lines are reused and hit.
pub fn random_request(rng: &mut Rng, spline: &TSpline) -> Request {
    let value = |rng: &mut Rng, [start, end]: [f64; 2]| {
        let value = start + (end - start) * rng.f64();
        if rng.bool() { (4.0 * value).round() / 4.0 } else { value }
    };
    if rng.bool() {
        let at = spline.domain().map(|range| value(rng, range)).into();
        return Request::SplitFace { at, constant: Direction::BOTH[rng.usize(0..2)] };
    }
    let edge = rng.usize(0..spline.edges().len());
    let segment = spline.mesh.segment(spline.edges()[edge]);
    Request::OnEdge {
        edge,
        at: value(rng, segment.range.map(|line| spline.knots(segment.along)[line])),
    }
}

/// `None` for a request that is rightly refused.
pub fn try_refining(spline: &TSpline, request: Request, mode: Mode) -> Option<Refined> {
    use TSplineError::{AlreadyAnEdge, Curve, OffTheEdge, Surface};
    match spline.refined(request, mode, &mut |_| {}) {
        Err(AlreadyAnEdge(_) | OffTheEdge { .. } | Curve(_) | Surface(_)) => None,
        refined => Some(refined.unwrap()),
    }
}

pub fn random_tspline(rng: &mut Rng, refinements: usize) -> TSpline {
    (0..refinements).fold(random_grid(rng), |spline, _| {
        let refined = try_refining(&spline, random_request(rng, &spline), Mode::Plain);
        refined.map_or(spline, |refined| refined.spline)
    })
}

fn split(spline: &TSpline, s: f64, t: f64, constant: Direction) -> Refined {
    let request = Request::SplitFace { at: dvec2(s, t), constant };
    spline.refined(request, Mode::Plain, &mut |_| {}).unwrap()
}

fn parameters(spline: &TSpline, place: Place) -> [f64; 2] {
    Direction::BOTH.map(|along| spline.knots(along)[place[along as usize]])
}

/// The last vertex with these parameters.
fn vertex_at(spline: &TSpline, at: [f64; 2]) -> usize {
    spline.places().iter().rposition(|&place| parameters(spline, place) == at).unwrap()
}

fn edge_between(spline: &TSpline, a: [f64; 2], b: [f64; 2]) -> usize {
    let ends = |edge: &[usize; 2]| edge.map(|end| parameters(spline, spline.places()[end]));
    spline.edges().iter().position(|edge| ends(edge) == [a, b]).unwrap()
}

/// The same spline, checked anew from its lists.
pub fn reread(spline: &TSpline) -> Result<TSpline, TSplineError> {
    let vertices = spline.places().iter().copied().zip(spline.controls().iter().copied());
    TSpline::new(spline.mesh.knots.clone(), vertices.collect(), spline.edges().to_vec())
}

/// The surface straight from its definition, by searching the lists of vertices and edges.
pub fn by_definition(spline: &TSpline) -> impl Fn(DVec2) -> DVec3 + use<> {
    let places = spline.places();
    let knots_of = |place: Place, axis: usize| -> Vec<f64> {
        let (values, row) = (&spline.mesh.knots[axis], place[1 - axis]);
        let mut stops = vec![0, 1, values.len() - 2, values.len() - 1];
        stops.extend(places.iter().filter(|other| other[1 - axis] == row).map(|other| other[axis]));
        for &[a, b] in spline.edges() {
            if (places[a][1 - axis] < row) != (places[b][1 - axis] < row) {
                stops.push(places[a][axis]);
            }
        }
        stops.sort_unstable();
        stops.dedup();
        let middle = stops.binary_search(&place[axis]).unwrap();
        stops[middle - 2..=middle + 2].iter().map(|&line| values[line]).collect()
    };
    let terms: Vec<_> = (places.iter().zip(spline.controls()))
        .map(|(&place, control)| (knots_of(place, 0), knots_of(place, 1), control.homogeneous()))
        .collect();
    let end = DVec2::from(spline.domain().map(|[_, end]| end.next_down()));
    move |at| {
        let at = at.min(end);
        let sum: DVec4 =
            terms.iter().map(|(s, t, h)| h * b_spline(s, at.x) * b_spline(t, at.y)).sum();
        sum.truncate() / sum.w
    }
}

fn b_spline(knots: &[f64], x: f64) -> f64 {
    let last = knots.len() - 1;
    if x < knots[0] || knots[last] <= x {
        return 0.0;
    }
    if last == 1 {
        return 1.0;
    }
    let over = |above: f64, below: f64| if below > 0.0 { above / below } else { 0.0 };
    over(x - knots[0], knots[last - 1] - knots[0]) * b_spline(&knots[..last], x)
        + over(knots[last] - x, knots[last] - knots[1]) * b_spline(&knots[1..], x)
}

#[track_caller]
pub fn assert_same_shape(got: &TSpline, want: &TSpline, tolerance: f64) {
    assert_eq!(got.domain(), want.domain());
    let (got_at, want_at) = (by_definition(got), by_definition(want));
    for at in grid(want.domain(), 13) {
        assert_near(got_at(at), want_at(at), tolerance);
    }
}

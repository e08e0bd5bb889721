//! What is under the pointer in a T-mesh, and what refinement a click there asks for.

use egui::{Modifiers, Pos2, Rect};
use glam::DVec2;

use super::Chart;
use crate::app::format::{power_of_ten_below, rounded};
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::{Request, Segment, TSpline};

/// How near the pointer has to come to a vertex or an edge, in points. In a small face it is less,
/// so that the face itself can be hit.
const REACH: f32 = 7.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Spot {
    #[default]
    Nothing,
    Vertex(usize),
    /// One of no length, or outside the domain, takes no point.
    Edge(usize, Option<Request>),
    Face(Request),
    /// The label of the interval after a knot line.
    Interval(Direction, usize),
}

impl Spot {
    /// New lines go where one exists nearby, or else through the middle, and run the way that
    /// passes nearer to the pointer. Shift takes the other way, and Alt the pointer's own place.
    pub fn at(at: Pos2, modifiers: Modifiers, spline: &TSpline, chart: &Chart) -> Self {
        let face = spline.faces().into_iter().find(|&face| chart.of_face(face).contains(at));
        let is_open = |&[s, t]: &[[usize; 2]; 2]| {
            has_room(spline, Direction::U, s) && has_room(spline, Direction::V, t)
        };
        let reach = face
            .filter(is_open)
            .map_or(REACH, |face| REACH.min(0.22 * chart.of_face(face).size().min_elem()));
        let vertices = spline.places().iter().map(|&place| chart.of_place(place).distance(at));
        if let Some(vertex) = nearest(vertices, 1.3 * reach) {
            return Self::Vertex(vertex);
        }
        let choose =
            |along: Direction, range| value_near(at, modifiers.alt, along, range, spline, chart);
        let segments = || (0..spline.edges().len()).map(|edge| spline.segment(edge));
        let gap =
            |segment: Segment| Rect::from_points(&chart.of_segment(segment)).distance_to_pos(at);
        if let Some(edge) = nearest(segments().map(gap), reach) {
            let Segment { along, range, .. } = spline.segment(edge);
            let request = has_room(spline, along, range)
                .then(|| Request::OnEdge { edge, at: choose(along, range) });
            return Self::Edge(edge, request);
        }
        let Some(face) = face.filter(is_open) else { return Self::Nothing };
        let values = DVec2::from(Direction::BOTH.map(|along| choose(along, face[along as usize])));
        let rect = chart.of_face(face);
        let through = if modifiers.alt { rect.center() } else { chart.of_parameters(values) };
        let misses = (through - at).abs() / rect.size();
        let constant = Direction::BOTH[usize::from((misses.y < misses.x) != modifiers.shift)];
        // The place along the new edge only has to name the face.
        let mut at = chart.parameters(rect.center());
        at[constant as usize] = values[constant as usize];
        Self::Face(Request::SplitFace { at, constant })
    }

    pub fn request(self) -> Option<Request> {
        match self {
            Self::Face(request) | Self::Edge(_, Some(request)) => Some(request),
            _ => None,
        }
    }
}

fn nearest(gaps: impl Iterator<Item = f32>, reach: f32) -> Option<usize> {
    let near = gaps.enumerate().filter(|(_, gap)| *gap <= reach);
    near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}

/// The values between two knot lines that are in the domain.
fn room(spline: &TSpline, along: Direction, range: [usize; 2]) -> [f64; 2] {
    let [start, end] = spline.domain()[along as usize];
    range.map(|line| spline.knots(along)[line].clamp(start, end))
}

fn has_room(spline: &TSpline, along: Direction, range: [usize; 2]) -> bool {
    let [low, high] = room(spline, along, range);
    low < 0.5 * (low + high) && 0.5 * (low + high) < high
}

fn value_near(
    at: Pos2,
    is_free: bool,
    along: Direction,
    range: [usize; 2],
    spline: &TSpline,
    chart: &Chart,
) -> f64 {
    let ([low, high], axis) = (room(spline, along, range), along as usize);
    let (middle, is_inside) = (0.5 * (low + high), |value: &f64| low < *value && *value < high);
    if is_free {
        let value = rounded(chart.parameters(at)[axis], power_of_ten_below(0.05 * (high - low)));
        return Some(value).filter(is_inside).unwrap_or(middle);
    }
    let existing = || spline.knots(along)[range[0]..range[1]].iter().copied().filter(is_inside);
    // A middle right beside an existing line would make a sliver.
    let is_clear = existing().all(|value| (value - middle).abs() > 0.1 * (high - low));
    let gap = |value: &f64| (chart.of_value(along, *value) - at[axis]).abs();
    existing()
        .chain(is_clear.then_some(middle))
        .min_by(|a, b| gap(a).total_cmp(&gap(b)))
        .unwrap_or(middle)
}

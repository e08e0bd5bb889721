//! A T-mesh as a drawing on squared paper, and the rays that read knots off it.

use crate::engine::surface::Direction::{self, U, V};

/// Where two knot lines cross: the number of the one in s, and of the one in t.
pub type Place = [usize; 2];

/// A rectangle: its first and last knot line in s, and those in t.
pub type Face = [[usize; 2]; 2];

/// The five knot lines of a blending function in s, and the five in t.
pub type Lines = [[usize; 5]; 2];

/// The number of knot lines at each end that carry no vertices.
pub const FRAME: usize = 2;

/// `place`, moved along a direction to another knot line.
pub fn moved(mut place: Place, along: Direction, line: usize) -> Place {
    place[along as usize] = line;
    place
}

/// Toward the lower knot lines, or the higher.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Before,
    After,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Before, Self::After];

    fn next(self, line: usize) -> usize {
        if self == Self::Before { line - 1 } else { line + 1 }
    }
}

/// A stretch of one knot line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    /// The parameter that changes along it.
    pub along: Direction,
    /// The knot line that it lies on, of the other parameter.
    pub line: usize,
    /// The knot lines at which it starts and ends, the lower first.
    pub range: [usize; 2],
}

impl Segment {
    /// From a place to a knot line on either side of it.
    pub(super) fn reaching(place: Place, along: Direction, to: usize) -> Self {
        let from = place[along as usize];
        Self { along, line: place[along.other() as usize], range: [from.min(to), from.max(to)] }
    }

    /// `None` unless the two are different places of one row or column.
    pub(super) fn between([a, b]: [Place; 2]) -> Option<Self> {
        match [a[0] == b[0], a[1] == b[1]] {
            [false, true] => Some(Self::reaching(a, U, b[0])),
            [true, false] => Some(Self::reaching(a, V, b[1])),
            _ => None,
        }
    }

    /// Whether another is a part of it.
    pub fn covers(&self, other: Self) -> bool {
        (self.along, self.line) == (other.along, other.line)
            && self.range[0] <= other.range[0]
            && other.range[1] <= self.range[1]
    }

    pub fn ends(&self) -> [Place; 2] {
        self.range.map(|line| self.place(line))
    }

    pub(super) fn place(&self, line: usize) -> Place {
        moved([self.line; 2], self.along, line)
    }

    /// Its places, but for the last: where each of its steps starts.
    pub(super) fn steps(self) -> impl Iterator<Item = Place> {
        (self.range[0]..self.range[1]).map(move |line| self.place(line))
    }
}

/// What is drawn at each place.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    counts: [usize; 2],
    marks: Vec<Mark>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Mark {
    vertex: bool,
    /// For each direction, whether an edge runs from here to the next knot line.
    edge: [bool; 2],
}

impl Grid {
    pub fn blank(counts: [usize; 2]) -> Self {
        Self { counts, marks: vec![Mark::default(); counts[0] * counts[1]] }
    }

    fn mark(&self, [i, j]: Place) -> Mark {
        self.marks[i * self.counts[1] + j]
    }

    fn mark_mut(&mut self, [i, j]: Place) -> &mut Mark {
        &mut self.marks[i * self.counts[1] + j]
    }

    pub fn has_vertex(&self, place: Place) -> bool {
        self.mark(place).vertex
    }

    pub fn set_vertex(&mut self, place: Place, is_there: bool) {
        self.mark_mut(place).vertex = is_there;
    }

    /// Whether an edge leaves a place toward one side.
    pub fn has_edge(&self, mut place: Place, along: Direction, side: Side) -> bool {
        place[along as usize] -= usize::from(side == Side::Before);
        self.mark(place).edge[along as usize]
    }

    /// Whether edges leave a place toward both sides.
    pub fn runs_through(&self, place: Place, along: Direction) -> bool {
        Side::BOTH.into_iter().all(|side| self.has_edge(place, along, side))
    }

    pub fn set_edge(&mut self, segment: Segment, is_there: bool) {
        for place in segment.steps() {
            self.mark_mut(place).edge[segment.along as usize] = is_there;
        }
    }

    /// The first and last knot line that carry vertices.
    pub fn outermost(&self, along: Direction) -> [usize; 2] {
        [FRAME, self.counts[along as usize] - 1 - FRAME]
    }

    /// Whether the way from a place to the next one leaves the mesh.
    fn ends_at(&self, place: Place, along: Direction, side: Side) -> bool {
        place[along as usize] == self.outermost(along)[side as usize]
    }

    /// A ray takes a knot at a vertex, at an edge across its way, and at each line of the frame.
    pub fn stops_ray(&self, place: Place, along: Direction) -> bool {
        let ([first, last], mark) = (self.outermost(along), self.mark(place));
        mark.vertex
            || mark.edge[along.other() as usize]
            || !(first..=last).contains(&place[along as usize])
    }

    /// Where a ray from a place takes its first knot.
    pub fn shoot(&self, mut place: Place, along: Direction, side: Side) -> Place {
        loop {
            place[along as usize] = side.next(place[along as usize]);
            if self.stops_ray(place, along) {
                return place;
            }
        }
    }

    /// The way of that ray: one *bay*.
    pub fn bay(&self, place: Place, along: Direction, side: Side) -> Segment {
        Segment::reaching(place, along, self.shoot(place, along, side)[along as usize])
    }

    /// The bay that holds the step from a place to the next knot line.
    pub fn bay_around(&self, place: Place, along: Direction) -> Segment {
        self.bay(self.shoot(place, along, Side::After), along, Side::Before)
    }

    /// The knots of a place in one direction: its own, and the first two that each ray takes.
    pub fn knot_lines(&self, place: Place, along: Direction) -> [usize; 5] {
        let [[near_before, far_before], [near_after, far_after]] = Side::BOTH.map(|side| {
            let near = self.shoot(place, along, side);
            [near, self.shoot(near, along, side)]
        });
        [far_before, near_before, place, near_after, far_after].map(|stop| stop[along as usize])
    }

    /// The knot lines of the blending function at a place.
    pub fn lines(&self, place: Place) -> Lines {
        Direction::BOTH.map(|along| self.knot_lines(place, along))
    }

    /// The ways from a place that have no edge, and yet stay in the mesh.
    pub fn missing_edges(&self, place: Place) -> impl Iterator<Item = (Direction, Side)> {
        let ways = [(U, Side::Before), (U, Side::After), (V, Side::Before), (V, Side::After)];
        ways.into_iter().filter(move |&(along, side)| {
            !self.has_edge(place, along, side) && !self.ends_at(place, along, side)
        })
    }

    /// How far it is to an edge each way, from the square between a place and the next lines.
    pub fn face_around(&self, place: Place) -> Face {
        Direction::BOTH.map(|along| {
            let is_side = |&line: &usize| {
                self.has_edge(moved(place, along, line), along.other(), Side::After)
            };
            let own = place[along as usize];
            let sides = [(0..=own).rfind(is_side), (own + 1..).find(is_side)];
            sides.map(|side| side.expect("the boundary is all edges"))
        })
    }

    /// The rectangles between the edges. A face with an L-junction or a loose end in it is cut
    /// into rectangles along the row of that vertex.
    pub fn faces(&self, vertices: &[Place]) -> Vec<Face> {
        let mut cut = self.clone();
        for &place in vertices.iter().filter(|&&place| !self.runs_through(place, V)) {
            for side in Side::BOTH.into_iter().filter(|&side| !self.ends_at(place, U, side)) {
                cut.set_edge(self.bay(place, U, side), true);
            }
        }
        let corners = cut.marks.iter().enumerate().filter(|(_, mark)| mark.edge == [true; 2]);
        let corners = corners.map(|(index, _)| [index / self.counts[1], index % self.counts[1]]);
        corners.map(|corner| cut.face_around(corner)).collect()
    }
}

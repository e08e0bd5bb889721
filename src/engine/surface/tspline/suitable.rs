//! Analysis-suitable T-splines: those on which no extension in s meets one in t. Their blending
//! functions are linearly independent. After Scott, Li, Sederberg and Hughes, *Local refinement of
//! analysis-suitable T-splines* (2012).

use super::TSpline;
use super::grid::{Grid, Place, Segment, Side};
use super::refine::{Refinement, Step};
use crate::engine::surface::Direction;

/// How far the knot line of a T-junction makes itself felt. A vertex has one for each edge that it
/// lacks, so an L-junction has two, and they cross.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extension {
    /// The position of the vertex.
    pub junction: usize,
    /// Two bays the way of the missing edge, or as far as the boundary.
    pub face: Segment,
    /// One bay the other way.
    pub edge: Segment,
    side: Side,
}

impl Extension {
    fn new(grid: &Grid, junction: usize, place: Place, along: Direction, side: Side) -> Self {
        let [first, last] = grid.outermost(along);
        let lines = grid.knot_lines(place, along).map(|line| line.clamp(first, last));
        let ends = if side == Side::After { [lines[4], lines[1]] } else { [lines[0], lines[3]] };
        let [face, edge] = ends.map(|end| Segment::reaching(place, along, end));
        Self { junction, face, edge, side }
    }

    /// Both parts together.
    pub fn whole(&self) -> Segment {
        let (face, edge) = (self.face.range, self.edge.range);
        Segment { range: [face[0].min(edge[0]), face[1].max(edge[1])], ..self.face }
    }
}

/// All the extensions of a mesh: those along s and then those along t, each in the order of lines.
struct Extensions(Vec<Extension>);

impl Extensions {
    fn of(grid: &Grid, places: &[Place]) -> Self {
        let mut all = Vec::new();
        for (vertex, &place) in places.iter().enumerate() {
            let missing = grid.missing_edges(place);
            all.extend(
                missing.map(|(along, side)| Extension::new(grid, vertex, place, along, side)),
            );
        }
        all.sort_by_key(|extension| (extension.face.along as usize, extension.face.line));
        Self(all)
    }

    /// Those that meet a segment at right angles.
    fn meeting(&self, segment: Segment) -> impl Iterator<Item = &Extension> {
        let [first, end] = [segment.range[0], segment.range[1] + 1].map(|line| {
            let wanted = (segment.along.other() as usize, line);
            self.0.partition_point(|other| (other.face.along as usize, other.face.line) < wanted)
        });
        self.0[first..end].iter().filter(move |other| {
            let [low, high] = other.whole().range;
            (low..=high).contains(&segment.line)
        })
    }

    fn crossings(&self) -> impl Iterator<Item = Place> {
        let along_s = self.0.iter().take_while(|extension| extension.face.along == Direction::U);
        along_s.flat_map(move |own| {
            self.meeting(own.whole()).map(move |other| [other.face.line, own.face.line])
        })
    }
}

impl TSpline {
    pub fn extensions(&self) -> Vec<Extension> {
        Extensions::of(&self.mesh.grid, self.places()).0
    }

    /// Where two extensions meet. Touching counts.
    pub fn crossings(&self) -> Vec<Place> {
        Extensions::of(&self.mesh.grid, self.places()).crossings().collect()
    }
}

impl Refinement<'_> {
    /// Lengthens lines until no extensions cross. Settling may force points whose extensions cross
    /// again, so the two take turns.
    pub fn settle_suitably(&mut self) {
        loop {
            while let Some(step) = self.best_lengthening() {
                self.apply(step);
            }
            let suitable = self.grid.clone();
            self.settle();
            if self.grid == suitable {
                return;
            }
        }
    }

    /// Of the T-junctions whose extensions cross another, the one that is rid of most crossings by
    /// going one bay farther. Among equals, one that needs no new point, and then the newest.
    fn best_lengthening(&self) -> Option<Step> {
        let (grid, extensions) = (&self.grid, Extensions::of(&self.grid, &self.places));
        let crossings =
            |extension: &Extension| extensions.meeting(extension.whole()).count() as isize;
        let merit = |extension: &&Extension| {
            let &&Extension { junction, face: Segment { along, .. }, side, .. } = extension;
            let end = grid.shoot(self.places[junction], along, side);
            let left = match grid.missing_edges(end).any(|way| way == (along, side)) {
                true => crossings(&Extension::new(grid, junction, end, along, side)),
                false => 0,
            };
            (crossings(extension) - left, grid.has_vertex(end), junction)
        };
        let best = extensions.0.iter().filter(|each| crossings(each) > 0).max_by_key(merit)?;
        let junction = self.places[best.junction];
        let edge = grid.bay(junction, best.face.along, best.side);
        Some(Step::Extended { junction, points: self.vacant(edge.ends()), edge })
    }
}

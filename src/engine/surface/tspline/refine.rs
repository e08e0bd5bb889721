//! Local refinement, after Sederberg, Cardon, Finnigan, North, Zheng and Lyche, *T-spline
//! simplification and local refinement* (2004).
//!
//! The surface is a sum of terms, each a blending function times a homogeneous point. Drawing on
//! the mesh leaves that sum alone, but then the two disagree, in one of two ways:
//!
//! 1. A function lacks a knot that its rays meet. It is split at that knot.
//! 2. A function has a knot that its rays do not meet. A point is added there.
//!
//! Neither step changes the sum, and neither makes a new knot line, so they come to an end. Then
//! each term is the function of one vertex, and its coefficient is that vertex's control point.

use std::collections::{BTreeMap, BTreeSet};

use glam::DVec4;

use super::grid::{Grid, Lines, Place, Segment, Side, moved};
use super::mesh::Mesh;
use super::spline::control_of;
use super::{Blend, TSpline, TSplineError};
use crate::engine::surface::Direction;

/// One thing that refinement did. Knot lines are numbered as in the refined spline.
#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "most steps are splits, so a box would save nothing")]
pub enum Step {
    /// What was asked for: a point, or an edge with those of its ends that are new.
    Requested { points: Vec<Place>, edge: Option<Segment> },
    /// The rays of `blend` meet a knot line that it lacks, so it becomes
    /// `shares[0]·halves[0] + shares[1]·halves[1]`.
    Split { blend: Blend, along: Direction, line: usize, halves: [Blend; 2], shares: [f64; 2] },
    /// `blend` has a knot, or its centre, at a place where the mesh has nothing.
    Forced { blend: Blend, point: Place },
    /// The point just added faces another across a face, and a T-mesh joins such points.
    Joined { edge: Segment },
    /// The line of `junction` goes one bay farther, because its extension crossed another.
    Extended { junction: Place, points: Vec<Place>, edge: Segment },
    /// Zero intervals left the vertex at `weightless` no share of any function, so the nearest line
    /// that stops goes one bay farther. It is rare, and takes a mesh that refinement did not make.
    Filled { weightless: Place, points: Vec<Place>, edge: Segment },
}

impl Step {
    /// The points that it adds to the mesh.
    pub fn points(&self) -> &[Place] {
        match self {
            Self::Requested { points, .. }
            | Self::Extended { points, .. }
            | Self::Filled { points, .. } => points,
            Self::Forced { point, .. } => std::slice::from_ref(point),
            Self::Split { .. } | Self::Joined { .. } => &[],
        }
    }

    /// The edge that it adds to the mesh.
    pub fn edge(&self) -> Option<Segment> {
        match *self {
            Self::Requested { edge, .. } => edge,
            Self::Joined { edge } | Self::Extended { edge, .. } | Self::Filled { edge, .. } => {
                Some(edge)
            }
            Self::Split { .. } | Self::Forced { .. } => None,
        }
    }
}

/// A mesh and a sum of terms, while they may disagree.
pub struct Refinement<'a> {
    start: &'a TSpline,
    pub grid: Grid,
    pub places: Vec<Place>,
    terms: BTreeMap<Lines, DVec4>,
    /// The terms that are new, or across whose rays something has been drawn.
    unchecked: BTreeSet<Lines>,
    /// The terms that lack no knot but have one too many, with the place of that knot.
    wanting: BTreeMap<Lines, Place>,
    observe: &'a mut dyn FnMut(Step),
}

impl<'a> Refinement<'a> {
    /// `start` has all the knot lines that will be drawn on.
    pub fn new(start: &'a TSpline, observe: &'a mut dyn FnMut(Step)) -> Self {
        let functions = start.mesh.blends.iter().map(|blend| blend.lines);
        Self {
            start,
            grid: start.mesh.grid.clone(),
            places: start.mesh.places.clone(),
            terms: functions.zip(start.homogeneous()).collect(),
            unchecked: BTreeSet::new(),
            wanting: BTreeMap::new(),
            observe,
        }
    }

    pub fn request_point(&mut self, point: Place) {
        self.apply(Step::Requested { points: self.vacant([point]), edge: None });
    }

    pub fn request_edge(&mut self, edge: Segment) {
        self.apply(Step::Requested { points: self.vacant(edge.ends()), edge: Some(edge) });
    }

    /// Those of some places that have no vertex yet.
    pub fn vacant(&self, places: impl IntoIterator<Item = Place>) -> Vec<Place> {
        places.into_iter().filter(|&place| !self.grid.has_vertex(place)).collect()
    }

    /// Splits functions and adds points until the terms and the mesh agree. A point is added only
    /// when nothing is left to split.
    pub fn settle(&mut self) {
        loop {
            while let Some(lines) = self.unchecked.pop_first() {
                self.wanting.remove(&lines);
                if let Some((along, line)) = self.knot_lacking(lines) {
                    self.split(lines, along, line);
                } else if let Some(place) = self.knot_too_many(lines) {
                    self.wanting.insert(lines, place);
                }
            }
            let forced = self
                .wanting
                .pop_first()
                .map(|(lines, point)| Step::Forced { blend: self.blend(lines), point });
            let Some(step) = forced.or_else(|| self.filling()) else { return };
            self.apply(step);
        }
    }

    /// A knot line under a function that its rays meet, and that is not one of its own.
    fn knot_lacking(&self, lines: Lines) -> Option<(Direction, usize)> {
        let centre = lines.map(|lines| lines[2]);
        Direction::BOTH.into_iter().find_map(|along| {
            let own = lines[along as usize];
            let is_lacking = |line: &usize| (own[0]..own[4]).contains(line) && !own.contains(line);
            Some((along, self.grid.knot_lines(centre, along).into_iter().find(is_lacking)?))
        })
    }

    /// The centre of a function if no vertex is there, or else a knot of it that no ray takes.
    fn knot_too_many(&self, lines: Lines) -> Option<Place> {
        let centre = lines.map(|lines| lines[2]);
        if !self.grid.has_vertex(centre) {
            return Some(centre);
        }
        Direction::BOTH.into_iter().find_map(|along| {
            let knots = lines[along as usize].map(|line| moved(centre, along, line));
            knots.into_iter().find(|&knot| !self.grid.stops_ray(knot, along))
        })
    }

    /// If a vertex has no term, a step toward the full grid, on which every vertex has one.
    fn filling(&self) -> Option<Step> {
        if self.terms.len() == self.places.len() {
            return None;
        }
        let weightless = *self
            .places
            .iter()
            .find(|&&place| !self.terms.contains_key(&self.grid.lines(place)))?;
        let distance =
            |place: Place| place[0].abs_diff(weightless[0]) + place[1].abs_diff(weightless[1]);
        let ends = self
            .places
            .iter()
            .flat_map(|&place| self.grid.missing_edges(place).map(move |way| (place, way)));
        let (end, (along, side)) = ends.min_by_key(|&(place, _)| distance(place))?;
        let edge = self.grid.bay(end, along, side);
        Some(Step::Filled { weightless, points: self.vacant(edge.ends()), edge })
    }

    fn split(&mut self, lines: Lines, along: Direction, line: usize) {
        let blend = self.blend(lines);
        let (halves, shares) = blend.split(along, line, self.start.knots(along)[line]);
        let coefficient = self.terms.remove(&lines).expect("only terms are checked");
        for (half, share) in halves.iter().zip(shares).filter(|&(_, share)| share > 0.0) {
            *self.terms.entry(half.lines).or_default() += coefficient * share;
            self.unchecked.insert(half.lines);
        }
        (self.observe)(Step::Split { blend, along, line, halves, shares });
    }

    /// Draws what a step adds, and joins each new point to the vertices that it faces.
    pub fn apply(&mut self, step: Step) {
        let points = step.points().to_vec();
        for &point in &points {
            self.grid.set_vertex(point, true);
            self.places.push(point);
            self.recheck([point; 2]);
        }
        if let Some(edge) = step.edge() {
            self.grid.set_edge(edge, true);
            self.recheck(edge.ends());
        }
        (self.observe)(step);
        for point in points {
            for along in Direction::BOTH {
                Side::BOTH.into_iter().for_each(|side| self.join(point, along, side));
            }
        }
    }

    fn join(&mut self, point: Place, along: Direction, side: Side) {
        let faces_a_vertex = self.grid.has_vertex(self.grid.shoot(point, along, side));
        if faces_a_vertex && !self.grid.has_edge(point, along, side) {
            self.apply(Step::Joined { edge: self.grid.bay(point, along, side) });
        }
    }

    /// Marks the terms whose rays touch what has been drawn between two places.
    fn recheck(&mut self, [low, high]: [Place; 2]) {
        let touches = |lines: &&Lines| {
            let reaches = |axis: usize| lines[axis][0] <= high[axis] && low[axis] <= lines[axis][4];
            let is_level = |axis: usize| (low[axis]..=high[axis]).contains(&lines[axis][2]);
            reaches(0) && is_level(1) || reaches(1) && is_level(0)
        };
        self.unchecked.extend(self.terms.keys().filter(touches));
    }

    fn blend(&self, lines: Lines) -> Blend {
        Blend::new(lines, &self.start.mesh.knots)
    }

    /// Settles, and gives each vertex the coefficient of its function.
    pub fn finish(mut self) -> Result<TSpline, TSplineError> {
        self.settle();
        let mesh = Mesh::drawn(self.start.mesh.knots.clone(), self.places, &self.grid)?;
        let control = |(vertex, blend): (usize, &Blend)| {
            let term =
                *self.terms.get(&blend.lines).ok_or(TSplineError::Weightless(blend.centre()))?;
            let untouched = self.start.controls.get(vertex).filter(|old| old.homogeneous() == term);
            Ok(untouched.copied().unwrap_or_else(|| control_of(term)))
        };
        let controls: Result<_, TSplineError> =
            mesh.blends.iter().enumerate().map(control).collect();
        TSpline::on(mesh, controls?)
    }
}

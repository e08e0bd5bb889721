//! The inputs that are dragged on a sheet. Each call draws its handles, and returns their values.
//!
//! A handle's name is its label, and must be the only one in the figure. What follows a `#` in it
//! is not shown: `"#knot 3"` has no label, and nor have the points of the polygon `"#P"`.
//! A handle that is dragged near another snaps onto it.

use glam::{DVec2, DVec3};

use super::marks::{grid, sampled};
use super::{Ink, Place, Sheet, Style, shown_part};
use crate::engine::surface::grid_legs;

pub struct Handle {
    /// Its place in the pose.
    pub key: String,
    pub label: String,
    pub at: DVec3,
    /// What the figure was given: one number, or coordinates.
    pub numbers: Vec<f64>,
    pub ink: Ink,
    pub grip: Grip,
}

/// How a place under the pointer becomes the handle's value.
#[derive(Clone)]
pub enum Grip {
    /// Its offset from the origin, in the plane z = 0 or in space.
    Free { origin: DVec3, in_space: bool },
    /// The s of the nearest `origin + s·direction`.
    Slide { origin: DVec3, direction: DVec3, range: [f64; 2] },
    /// The parameter of the nearest place on a path.
    Bead(Vec<(f64, DVec3)>),
    /// The parameters of the nearest place on a square grid of samples.
    Spot(Vec<(DVec2, DVec3)>),
    /// A weight, which is the size of a ring around the handle's place.
    Ring { weight: f64, range: [f64; 2] },
}

impl Sheet {
    fn key(&self, name: &str) -> String {
        format!("{}{name}", self.variant)
    }

    fn handle(&mut self, name: &str, numbers: &[f64], at: DVec3, ink: Ink, grip: Grip) {
        let (key, label) = (self.key(name), shown_part(name).to_owned());
        self.handles.push(Handle { key, label, at, numbers: numbers.to_vec(), ink, grip });
    }

    /// Changes the label of the handle that was asked for last, as to `t = 0.4`.
    pub fn relabel(&mut self, label: impl Into<String>) {
        if let Some(handle) = self.handles.last_mut() {
            handle.label = label.into();
        }
    }

    pub fn point(&mut self, name: &str, start: impl Into<DVec2>, ink: Ink) -> DVec2 {
        self.confined(name, start, |point| point, ink)
    }

    /// A point that `confine` moves to where it may be: into a box, onto a circle or a lattice.
    pub fn confined(
        &mut self,
        name: &str,
        start: impl Into<DVec2>,
        confine: impl Fn(DVec2) -> DVec2,
        ink: Ink,
    ) -> DVec2 {
        let start = start.into();
        let point = confine(self.pose.point(&self.key(name)).map_or(start, DVec2::from));
        let point = if point.is_finite() { point } else { start };
        let grip = Grip::Free { origin: DVec3::ZERO, in_space: false };
        self.handle(name, &point.to_array(), point.in_space(), ink, grip);
        point
    }

    /// An arrow from `from` whose tip is dragged. Returns the vector, which stays as `from` moves.
    pub fn vector(&mut self, name: &str, from: DVec2, start: impl Into<DVec2>, ink: Ink) -> DVec2 {
        let vector = self.pose.point(&self.key(name)).map_or(start.into(), DVec2::from);
        self.arrow(from, from + vector, ink);
        let grip = Grip::Free { origin: from.in_space(), in_space: false };
        self.handle(name, &vector.to_array(), (from + vector).in_space(), ink, grip);
        vector
    }

    /// The points `name_0`, `name_1`, …, without legs.
    pub fn points(
        &mut self,
        name: &str,
        starts: impl IntoIterator<Item = impl Into<DVec2>>,
        ink: Ink,
    ) -> Vec<DVec2> {
        let numbered = starts.into_iter().enumerate();
        numbered.map(|(i, start)| self.point(&subscripted(name, i), start, ink)).collect()
    }

    /// The points `name_0`, `name_1`, …, with legs.
    pub fn polygon(
        &mut self,
        name: &str,
        starts: impl IntoIterator<Item = impl Into<DVec2>>,
        ink: Ink,
    ) -> Vec<DVec2> {
        let points = self.points(name, starts, ink);
        self.polyline(&points, leg(ink));
        points
    }

    pub fn point3(&mut self, name: &str, start: impl Into<DVec3>, ink: Ink) -> DVec3 {
        self.confined3(name, start, |point| point, ink)
    }

    /// As [`Self::confined`], in space.
    pub fn confined3(
        &mut self,
        name: &str,
        start: impl Into<DVec3>,
        confine: impl Fn(DVec3) -> DVec3,
        ink: Ink,
    ) -> DVec3 {
        let point = confine(self.pose.point(&self.key(name)).map_or(start.into(), DVec3::from));
        let at = self.place(point);
        self.handle(
            name,
            &point.to_array(),
            at,
            ink,
            Grip::Free { origin: DVec3::ZERO, in_space: true },
        );
        point
    }

    pub fn polygon3(
        &mut self,
        name: &str,
        starts: impl IntoIterator<Item = impl Into<DVec3>>,
        ink: Ink,
    ) -> Vec<DVec3> {
        let numbered = starts.into_iter().enumerate();
        let points: Vec<_> =
            numbered.map(|(i, start)| self.point3(&subscripted(name, i), start, ink)).collect();
        self.polyline(&points, leg(ink));
        points
    }

    /// Rows of points `name_{ij}` with legs, as `Surface::bezier` takes them.
    pub fn net3(
        &mut self,
        name: &str,
        [rows, columns]: [usize; 2],
        start: impl Fn(usize, usize) -> DVec3,
        ink: Ink,
    ) -> Vec<Vec<DVec3>> {
        let mut point = |i, j| self.point3(&subscripted(name, format!("{i}{j}")), start(i, j), ink);
        let net: Vec<Vec<_>> =
            (0..rows).map(|i| (0..columns).map(|j| point(i, j)).collect()).collect();
        let points = net.concat();
        for [a, b] in grid_legs([rows, columns]) {
            self.segment(points[a], points[b], leg(ink));
        }
        net
    }

    /// A handle at `origin + s·direction`, with s in the range. Returns s. A knot on a ruler, a
    /// distance along a normal, or a height in space.
    pub fn slider<P: Place>(
        &mut self,
        name: &str,
        start: f64,
        range: [f64; 2],
        [origin, direction]: [P; 2],
        ink: Ink,
    ) -> f64 {
        let s = self.pose.number(&self.key(name), start, range);
        let (origin, direction) = (self.place(origin), direction.in_space());
        self.handle(
            name,
            &[s],
            origin + direction * s,
            ink,
            Grip::Slide { origin, direction, range },
        );
        s
    }

    /// A handle above `x` that moves only up and down. Returns its y.
    pub fn height(&mut self, name: &str, x: f64, start: f64, range: [f64; 2], ink: Ink) -> f64 {
        self.slider(name, start, range, [[x, 0.0], [0.0, 1.0]], ink)
    }

    /// A parameter that is dragged along any path, in the plane or in space. The path is not drawn.
    /// Two beads of one name, as on the canvas and in a graph, move together.
    pub fn bead<P: Place>(
        &mut self,
        name: &str,
        start: f64,
        range: [f64; 2],
        path: impl Fn(f64) -> P,
        ink: Ink,
    ) -> f64 {
        let t = self.pose.number(&self.key(name), start, range);
        let at = self.place(path(t));
        self.handle(name, &[t], at, ink, Grip::Bead(sampled(range, |t| path(t).in_space())));
        t
    }

    /// Parameters (u, v) that are dragged over a surface, or over its domain in an inset.
    pub fn spot<P: Place>(
        &mut self,
        name: &str,
        start: impl Into<DVec2>,
        domain @ [u, v]: [[f64; 2]; 2],
        surface: impl Fn(DVec2) -> P,
        ink: Ink,
    ) -> DVec2 {
        let at = self.pose.point(&self.key(name)).map_or(start.into(), DVec2::from);
        let at = at.max([u[0], v[0]].into()).min([u[1], v[1]].into());
        let samples = grid(domain).map(|at| (at, surface(at).in_space())).collect();
        let point = self.place(surface(at));
        self.handle(name, &at.to_array(), point, ink, Grip::Spot(samples));
        at
    }

    /// A ring around each point, whose size is its weight `name_i`. If the range starts at 0 or
    /// below, a ring can be pulled in to 0 and on to negative weights, where it is dashed.
    pub fn weights(
        &mut self,
        name: &str,
        points: &[impl Place],
        starts: &[f64],
        range: [f64; 2],
        ink: Ink,
    ) -> Vec<f64> {
        let ring =
            |(i, (point, &start))| self.weight(&subscripted(name, i), point, start, range, ink);
        points.iter().zip(starts).enumerate().map(ring).collect()
    }

    /// One such ring.
    pub fn weight(
        &mut self,
        name: &str,
        around: impl Place,
        start: f64,
        range: [f64; 2],
        ink: Ink,
    ) -> f64 {
        let weight = self.pose.number(&self.key(name), start, range);
        let at = self.place(around);
        self.handle(name, &[weight], at, ink, Grip::Ring { weight, range });
        weight
    }
}

/// The subscript goes before a `#` that has a label before it.
fn subscripted(name: &str, index: impl std::fmt::Display) -> String {
    match name.split_once('#') {
        Some((label, rest)) if !label.is_empty() => format!("{label}_{index}#{rest}"),
        _ => format!("{name}_{index}"),
    }
}

fn leg(ink: Ink) -> Style {
    Style { opacity: 0.65, ..ink.thin() }
}

//! A [`Drawing`] as one record for each point.
//!
//! A record says what starts at its point. The shader also sees the record before it and the two
//! after, which are a line's neighbours or a triangle's other corners. So one draw call paints
//! lines, markers and fills in their order.

use egui::{Pos2, Shape, Stroke, pos2};
use glam::DVec2;

use super::{Pen, fill};
use crate::app::theme::colour;
use crate::engine::bounds::Bounds;
use crate::scene::{Colour, Drawing, Figure, Form, Look, Role, View, clip};

/// The bits of x and y, the colour, the [`Kind`], and the bits of two sizes.
pub type Record = [u32; 6];

/// How many records the shader sees at once.
pub const SEEN: usize = 4;

/// Vertices nearer together than this many pixels give a line no direction.
const SHORTEST_LINE: f32 = 0.05;

/// A stroke that covers the canvas anyway need grow no further.
const WIDEST_STROKE: f64 = 8000.0;

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// Only a point for its neighbours.
    Rest,
    /// To the next point. Its sizes are its least width in points, and its true width.
    Line,
    Triangle,
    Arrow,
    /// A marker's sizes are its radius, and the width of its outline, or 0 if it is filled.
    Round,
    Square,
    Diamond,
    /// Flags for a line.
    JoinsBefore = 8,
    JoinsAfter = 16,
}

impl Kind {
    pub const ALL: [Self; 9] = {
        use Kind::*;
        [Rest, Line, Triangle, Arrow, Round, Square, Diamond, JoinsBefore, JoinsAfter]
    };
}

/// How many start something, or could.
pub fn count(records: &[Record]) -> usize {
    records.len() + 1 - SEEN
}

/// Points are in the view's pixels from the centre of its region, with y down.
pub fn of(drawing: &Drawing, view: &View, pen: &Pen) -> Vec<Record> {
    let region = view.region();
    let mut tape = Tape {
        records: Vec::with_capacity(drawing.point_count() + SEEN),
        origin: region.centre(),
        scale: view.pixel().recip(),
        ink: [0; 3],
        placed: Vec::new(),
    };
    tape.put(Pos2::ZERO, Kind::Rest as u32);
    drawing.figures.iter().for_each(|(role, figure)| tape.figure(*role, figure, region, pen));
    (2..SEEN).for_each(|_| tape.put(Pos2::ZERO, Kind::Rest as u32));
    tape.records
}

struct Tape {
    records: Vec<Record>,
    origin: DVec2,
    scale: f64,
    /// The colour and the two sizes of what is being put.
    ink: [u32; 3],
    /// Room for one path's points.
    placed: Vec<Pos2>,
}

impl Tape {
    fn figure(&mut self, role: Role, figure: &Figure, region: Bounds<DVec2>, pen: &Pen) {
        let look = pen.palette.look(role);
        let true_width = match role {
            Role::Stroke { width, .. } => (width * self.scale).min(WIDEST_STROKE),
            _ => 0.0,
        };
        let (region, inside) =
            (region.grown(true_width / self.scale), look.colour.faded(look.fill));
        let stroke = [look.width * pen.boldness, true_width as f32];
        self.dip(look.colour, stroke);
        match figure {
            Figure::Path(points) if points.iter().all(|&point| region.contains(point)) => {
                self.path(points, look)
            }
            Figure::Path(points) => {
                clip::path(&region, points).iter().for_each(|run| self.path(run, look))
            }
            Figure::Lines(lines) => {
                lines.iter().for_each(|&ends| self.segment(Kind::Line, ends, &region))
            }
            Figure::Arrow(ends) => self.segment(Kind::Arrow, *ends, &region),
            Figure::Marks(points) => self.markers(points, look, &region, pen),
            Figure::Area(corners) => {
                let mut corners = clip::area(&region, corners);
                self.dip(inside, stroke);
                for two in corners.windows(2).skip(1) {
                    self.triangle([corners[0], two[0], two[1]].map(|corner| self.place(corner)));
                }
                self.dip(look.colour, stroke);
                corners.extend(corners.first().copied());
                self.path(&corners, look);
            }
            Figure::Fill { rings, even_odd } => {
                let placed = |ring: &Vec<DVec2>| {
                    clip::area(&region, ring).into_iter().map(|point| self.place(point)).collect()
                };
                let triangles = fill::triangles(rings.iter().map(placed), *even_odd);
                self.dip(inside, stroke);
                triangles.into_iter().for_each(|corners| self.triangle(corners));
            }
        }
    }

    fn dip(&mut self, ink: Colour, [first, second]: [f32; 2]) {
        self.ink = [u32::from_ne_bytes(colour(ink).to_array()), first.to_bits(), second.to_bits()];
    }

    fn place(&self, point: DVec2) -> Pos2 {
        let away = (point - self.origin) * self.scale;
        pos2(away.x as f32, -away.y as f32)
    }

    fn put(&mut self, at: Pos2, kind: u32) {
        let [colour, first, second] = self.ink;
        self.records.push([at.x.to_bits(), at.y.to_bits(), colour, kind, first, second]);
    }

    fn triangle(&mut self, [a, b, c]: [Pos2; 3]) {
        self.put(a, Kind::Triangle as u32);
        [b, c].into_iter().for_each(|corner| self.put(corner, Kind::Rest as u32));
    }

    fn segment(&mut self, kind: Kind, ends: [DVec2; 2], region: &Bounds<DVec2>) {
        let placed = clip::line(region, ends).map(|ends| ends.map(|end| self.place(end)));
        if let Some([from, to]) = placed.filter(|[from, to]| (*to - *from).length_sq().is_normal())
        {
            self.put(from, kind as u32);
            self.put(to, Kind::Rest as u32);
        }
    }

    fn path(&mut self, points: &[DVec2], look: Look) {
        let mut placed = std::mem::take(&mut self.placed);
        placed.clear();
        placed.extend(points.iter().map(|&point| self.place(point)).filter(|at| at.is_finite()));
        placed.dedup_by(|next, last| next.distance_sq(*last) < SHORTEST_LINE * SHORTEST_LINE);
        match placed[..] {
            [] => {}
            [only] => {
                let ink = self.ink;
                self.dip(look.colour, [look.width, 0.0]);
                self.put(only, Kind::Round as u32);
                self.ink = ink;
            }
            _ if !look.dashed => self.polyline(&placed),
            _ => {
                let [length, gap] = look.dashes();
                for dash in Shape::dashed_line(&placed, Stroke::NONE, length, gap) {
                    if let Shape::LineSegment { points, .. } = dash {
                        self.polyline(&points);
                    }
                }
            }
        }
        self.placed = placed;
    }

    /// It is closed if its ends are equal.
    fn polyline(&mut self, points: &[Pos2]) {
        let last = points.len() - 1;
        let is_closed = points[0] == points[last];
        if is_closed {
            self.put(points[last - 1], Kind::Rest as u32);
        }
        for (index, &at) in points[..last].iter().enumerate() {
            let before = u32::from(is_closed || index > 0) * Kind::JoinsBefore as u32;
            let after = u32::from(is_closed || index + 1 < last) * Kind::JoinsAfter as u32;
            self.put(at, Kind::Line as u32 | before | after);
        }
        self.put(points[last], Kind::Rest as u32);
        if is_closed {
            self.put(points[1], Kind::Rest as u32);
        }
    }

    fn markers(&mut self, points: &[DVec2], look: Look, region: &Bounds<DVec2>, pen: &Pen) {
        let radius = look.radius * pen.boldness.sqrt();
        let bold = Look { radius, width: look.width * pen.boldness, ..look };
        let mut layers = Vec::new();
        for layer in bold.marker_layers(pen.palette.paper) {
            self.dip(layer.colour, [layer.radius, layer.outline.unwrap_or(0.0)]);
            let kind = match layer.form {
                Form::Round => Kind::Round,
                Form::Square => Kind::Square,
                Form::Diamond => Kind::Diamond,
            };
            layers.push((kind as u32, self.ink));
        }
        for &point in points.iter().filter(|&&point| region.contains(point)) {
            for &(kind, ink) in &layers {
                self.ink = ink;
                self.put(self.place(point), kind);
            }
        }
    }
}

//! Shapes with roles. A theme decides what each role looks like.

use glam::DVec2;

use super::{Look, View};
use crate::document::Rgb;
use crate::engine::curve::Span;

/// Room for so many points a span spares most paths from growing.
const USUAL_POINTS: usize = 4;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    pub figures: Vec<(Role, Figure)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    /// A polyline. It is closed if its ends are equal.
    Path(Vec<DVec2>),
    /// Separate lines.
    Lines(Vec<[DVec2; 2]>),
    /// A convex polygon.
    Area(Vec<DVec2>),
    /// Any polygons, filled together.
    Fill {
        rings: Vec<Vec<DVec2>>,
        even_odd: bool,
    },
    /// Markers, whose size does not change with the zoom.
    Marks(Vec<DVec2>),
    Arrow([DVec2; 2]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Curve,
    SelectedCurve,
    /// An unselected curve, while others are selected.
    BackgroundCurve,
    /// A Bézier curve past the ends of its domain.
    Extension,
    Offset,
    SelectedOffset,
    Cusp,
    /// The control polygon.
    Leg,
    ControlPoint,
    /// A grip that only steers the curve at its anchor.
    Handle,
    Guide,
    /// The rim of a fill that has no stroke.
    Edge(Rgb),
    /// A curve as it was, beside a preview of what it would become.
    Original,
    /// A curve with a colour or a width of its own. The width is in the document's unit.
    Stroke {
        colour: Option<Rgb>,
        width: f64,
        selected: bool,
    },
    Fill {
        colour: Rgb,
        is_pale: bool,
    },
    /// The stretch of curve that the hovered handle has a say in.
    Influence,
    Hovered,
    /// Where two spans meet.
    Joint,
    /// The polygon of a Bézier piece. Neighbours alternate.
    Piece {
        odd: bool,
    },
    /// A level of de Casteljau's or de Boor's construction, from 0 at the control points to 1.
    Level(f32),
    /// One of the two curves that the construction cuts the span into.
    Half {
        second: bool,
    },
    /// The point at t.
    Bead,
    CombTooth,
    CombEdge,
    Inflection,
    OsculatingCircle,
    Crossing,
    Tangency,
    Overlap,
    Hull,
    /// The hull of the span under t alone.
    SpanHull,
    Hodograph,
    Axis,
    /// A lesson chooses its own look.
    Given(Look),
}

impl Figure {
    /// All of them, but for a fill's.
    pub fn points(&self) -> &[DVec2] {
        match self {
            Self::Path(points) | Self::Area(points) | Self::Marks(points) => points,
            Self::Lines(lines) => lines.as_flattened(),
            Self::Arrow(ends) => ends,
            Self::Fill { .. } => &[],
        }
    }
}

impl Drawing {
    /// A measure of the work in drawing it.
    pub fn point_count(&self) -> usize {
        let count = |(_, figure): &(Role, Figure)| match figure {
            // Each corner makes a triangle, and finding it takes a sweep.
            Figure::Fill { rings, .. } => 3 * rings.iter().map(Vec::len).sum::<usize>(),
            _ => figure.points().len(),
        };
        self.figures.iter().map(count).sum()
    }

    pub fn add(&mut self, role: Role, figure: Figure) {
        self.figures.push((role, figure));
    }

    /// Adds those of the points that are finite.
    pub fn add_marks(&mut self, role: Role, points: impl IntoIterator<Item = DVec2>) {
        let points: Vec<DVec2> = points.into_iter().filter(|point| point.is_finite()).collect();
        if !points.is_empty() {
            self.add(role, Figure::Marks(points));
        }
    }

    /// Adds a polyline, broken where a point is not finite.
    pub fn add_path(&mut self, role: Role, points: impl IntoIterator<Item = DVec2>) {
        let points: Vec<DVec2> = points.into_iter().collect();
        for run in points.split(|point| !point.is_finite()).filter(|run| run.len() > 1) {
            self.add(role, Figure::Path(run.to_vec()));
        }
    }

    /// Adds a curve, flattened for the view. One that passes through infinity becomes several
    /// paths, with no line between them.
    pub fn add_curve(&mut self, role: Role, spans: &[Span<DVec2>], view: &View) {
        if spans.iter().all(Span::is_positive) {
            return self.add_run(role, spans, view);
        }
        let visible: Vec<_> = spans.iter().flat_map(|span| span.clipped(&view.region())).collect();
        for run in visible.chunk_by(|a, b| a.domain[1] == b.domain[0]) {
            self.add_run(role, run, view);
        }
    }

    fn add_run(&mut self, role: Role, spans: &[Span<DVec2>], view: &View) {
        let Some(first) = spans.first() else { return };
        let mut points = Vec::with_capacity(USUAL_POINTS * (spans.len() + 1));
        points.push(first.start());
        let (tolerance, region) = (view.tolerance(), view.region());
        for span in spans {
            span.flatten_into(tolerance, Some(&region), &mut points);
        }
        // A closed curve's two ends are computed from different spans.
        if let [first, _, .., last] = &mut points[..]
            && first.distance(*last) < tolerance
        {
            *last = *first;
        }
        self.add(role, Figure::Path(points));
    }
}

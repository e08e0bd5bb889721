//! One Bézier piece of a fitted offset.

use glam::DVec2;

use crate::engine::bounds::Bounds;
use crate::engine::curve::{Control, Span};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Line,
    /// A rational quadratic, with this weight at its apex.
    Arc(f64),
    Cubic,
}

#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// The control points. A line has each of its ends twice, and an arc its apex.
    pub points: [DVec2; 4],
    pub form: Form,
    /// Which stretch of a list it follows, and over what range.
    pub owner: usize,
    pub range: [f64; 2],
}

impl Piece {
    /// One that follows no stretch yet.
    #[inline]
    pub fn new(points: [DVec2; 4], form: Form) -> Self {
        Self { points, form, owner: 0, range: [0.0; 2] }
    }

    pub fn line([start, end]: [DVec2; 2]) -> Self {
        Self::new([start, start, end, end], Form::Line)
    }

    pub fn start(&self) -> DVec2 {
        self.points[0]
    }

    pub fn end(&self) -> DVec2 {
        self.points[3]
    }

    pub fn chord(&self) -> DVec2 {
        self.end() - self.start()
    }

    pub fn degree(&self) -> usize {
        match self.form {
            Form::Line => 1,
            Form::Arc(_) => 2,
            Form::Cubic => 3,
        }
    }

    #[inline]
    pub fn hull_bounds(&self) -> Bounds<DVec2> {
        let [a, b, c, d] = self.points;
        Bounds::of([a.min(b).min(c.min(d)), a.max(b).max(c.max(d))])
    }

    /// A cubic's handles move with its ends, so that it keeps its tangents.
    pub fn move_ends(&mut self, start: DVec2, end: DVec2) {
        let [a, b, c, d] = self.points;
        self.points = match self.form {
            Form::Line => [start, start, end, end],
            Form::Arc(_) => [start, b, c, end],
            Form::Cubic => [start, b + (start - a), c + (end - d), end],
        };
    }

    /// Over `[0, 1]`.
    pub fn span(&self) -> Span<DVec2> {
        let [a, b, c, d] = self.points.map(|point| point.extend(1.0));
        let net = match self.form {
            Form::Line => [a, d].into_iter().collect(),
            Form::Arc(weight) => [a, b * weight, d].into_iter().collect(),
            Form::Cubic => [a, b, c, d].into_iter().collect(),
        };
        Span { net, domain: [0.0, 1.0] }
    }

    /// Adds all its control points but the first, for a degree no less than its own.
    #[inline]
    pub fn push_controls(&self, degree: usize, controls: &mut Vec<Control<DVec2>>) {
        if self.form == Form::Cubic {
            return controls.extend(self.points[1..].iter().map(|&point| Control::plain(point)));
        }
        let span = self.span().elevated_to(degree);
        let weighted = span.points().zip(span.weights()).skip(1);
        controls.extend(weighted.map(|(point, weight)| Control::weighted(point, weight)));
    }
}

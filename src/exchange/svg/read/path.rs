//! Path commands as runs of Bézier pieces, and those as curves.

use glam::{DAffine2, DVec2, DVec3, dvec2};
use svgtypes::{PathParser, PathSegment};

use super::arc::Arc;
use crate::engine::curve::{Curve, CurveError, Span};

/// Relative commands add up their rounding. An end this near to the start, as a share of the
/// coordinates, needs no line to close it.
const CLOSING_SLACK: f64 = 1e-12;

#[derive(Default)]
pub struct Subpath {
    /// None, if it is only a dot.
    pub pieces: Vec<Span<DVec2>>,
    closed: bool,
}

#[derive(Default)]
pub struct Path {
    pub subpaths: Vec<Subpath>,
    start: DVec2,
    at: DVec2,
    is_drawing: bool,
}

impl Path {
    /// Follows the commands as far as the first that is wrong, which is what browsers draw.
    pub fn follow(&mut self, data: &str) -> Result<(), String> {
        // The handles that S and T would mirror.
        let (mut cubic, mut quadratic) = (None, None);
        for (command, number) in PathParser::from(data).zip(1..) {
            let command = command.map_err(|error| format!("command {number}: {error}"))?;
            let at = self.at;
            let origin = if command.is_abs() { DVec2::ZERO } else { at };
            let point = |x, y| origin + dvec2(x, y);
            let [after_cubic, after_quadratic] = [cubic.take(), quadratic.take()]
                .map(|handle: Option<DVec2>| handle.map_or(at, |handle| 2.0 * at - handle));
            match command {
                PathSegment::MoveTo { x, y, .. } => self.move_to(point(x, y)),
                PathSegment::LineTo { x, y, .. } => self.line_to(point(x, y)),
                PathSegment::HorizontalLineTo { x, .. } => self.line_to(at.with_x(origin.x + x)),
                PathSegment::VerticalLineTo { y, .. } => self.line_to(at.with_y(origin.y + y)),
                PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                    self.bezier_to(&[point(x1, y1), *cubic.insert(point(x2, y2)), point(x, y)])
                }
                PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                    self.bezier_to(&[after_cubic, *cubic.insert(point(x2, y2)), point(x, y)])
                }
                PathSegment::Quadratic { x1, y1, x, y, .. } => {
                    self.bezier_to(&[*quadratic.insert(point(x1, y1)), point(x, y)])
                }
                PathSegment::SmoothQuadratic { x, y, .. } => {
                    self.bezier_to(&[*quadratic.insert(after_quadratic), point(x, y)])
                }
                PathSegment::EllipticalArc {
                    rx,
                    ry,
                    x_axis_rotation,
                    large_arc,
                    sweep,
                    x,
                    y,
                    ..
                } => {
                    let (radii, degrees) = (dvec2(rx, ry), x_axis_rotation);
                    let arc = Arc { radii, degrees, is_large: large_arc, is_positive: sweep };
                    self.arc_to(&arc, point(x, y))
                }
                PathSegment::ClosePath { .. } => self.close(),
            }
        }
        Ok(())
    }

    pub fn move_to(&mut self, to: DVec2) {
        (self.start, self.at, self.is_drawing) = (to, to, false);
    }

    pub fn line_to(&mut self, to: DVec2) {
        self.bezier_to(&[to]);
    }

    fn bezier_to(&mut self, points: &[DVec2]) {
        let moves = points.iter().any(|&point| point != self.at);
        let net = std::iter::once(self.at).chain(points.iter().copied());
        self.add(moves.then(|| Span::polynomial(net, [0.0, 1.0])), points[points.len() - 1]);
    }

    fn arc_to(&mut self, arc: &Arc, to: DVec2) {
        self.add(if to == self.at { Vec::new() } else { arc.pieces(self.at, to) }, to);
    }

    /// Adds pieces that run from the current point to `to`, and makes both ends exact.
    pub fn add(&mut self, pieces: impl IntoIterator<Item = Span<DVec2>>, to: DVec2) {
        if !std::mem::replace(&mut self.is_drawing, true) {
            self.subpaths.push(Subpath::default());
        }
        let Some(Subpath { pieces: all, .. }) = self.subpaths.last_mut() else { return };
        let before = all.len();
        all.extend(pieces);
        if all.len() > before {
            put_control(&mut all[before], 0, self.at);
            all.last_mut().into_iter().for_each(|last| put_control(last, last.degree(), to));
        }
        self.at = to;
    }

    pub fn close(&mut self) {
        let start = self.start;
        let Some(subpath) = self.subpaths.last_mut().filter(|_| self.is_drawing) else { return };
        subpath.closed = true;
        let magnitude = |piece: &Span<DVec2>| piece.hull_bounds().magnitude();
        let slack = CLOSING_SLACK * subpath.pieces.iter().map(magnitude).fold(0.0, f64::max);
        match subpath.pieces.last_mut() {
            Some(last) if self.at.distance(start) <= slack => {
                put_control(last, last.degree(), start)
            }
            _ => self.line_to(start),
        }
        self.move_to(start);
    }
}

/// For the ends of a piece, whose weight is 1.
fn put_control(piece: &mut Span<DVec2>, index: usize, point: DVec2) {
    let old = piece.net.coefficients().iter().enumerate();
    piece.net = old.map(|(i, &old)| if i == index { point.extend(1.0) } else { old }).collect();
}

impl Subpath {
    pub fn to_curve(&self, transform: DAffine2) -> Result<Curve<DVec2>, CurveError> {
        let moved = |control: &DVec3| {
            (transform.matrix2 * control.truncate() + transform.translation * control.z)
                .extend(control.z)
        };
        let piece = |piece: &Span<DVec2>| {
            Span::new(piece.net.coefficients().iter().map(moved).collect(), [0.0, 1.0])
        };
        let pieces: Vec<Span<DVec2>> = self.pieces.iter().map(piece).collect();
        match (&pieces[..], self.closed) {
            ([only], false) => only.to_bezier(),
            // A closed curve needs more control points than one piece has.
            ([only], true) => Curve::from_spans(&only.split(0.5), true),
            _ => Curve::from_spans(&pieces, self.closed),
        }
    }
}

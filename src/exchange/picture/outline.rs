//! A curve in the segments that page formats have.

use glam::DVec2;

use super::{Format, exact};
use crate::engine::curve::{Curve, CurveError, Span};
use crate::exchange::CurveForm;

#[derive(Clone, Debug, PartialEq)]
pub struct Outline {
    pub start: DVec2,
    pub segments: Vec<Segment>,
    pub closed: bool,
}

/// Each starts where the one before ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    Line(DVec2),
    Quadratic([DVec2; 2]),
    Cubic([DVec2; 3]),
    /// Less than half an ellipse, whose first axis is turned by `angle`.
    Arc {
        radii: DVec2,
        angle: f64,
        turns_left: bool,
        end: DVec2,
    },
}

impl Outline {
    pub fn of(
        curve: &Curve<DVec2>,
        form: CurveForm,
        format: Format,
        tolerance: f64,
    ) -> Result<Self, CurveError> {
        let has_conics = format.has_conics && form == CurveForm::Exact;
        let held = |span: &Span<DVec2>| match form {
            CurveForm::Polylines => exact::line(span, tolerance).map(|line| vec![line]),
            _ => exact::segments(span, has_conics, tolerance),
        };
        let spans = curve.spans().positive()?;
        let pieces: Vec<_> = spans.iter().map(|span| (span, held(span))).collect();
        let mut segments = Vec::new();
        for run in pieces.chunk_by(|a, b| a.1.is_some() == b.1.is_some()) {
            if run[0].1.is_some() {
                segments.extend(run.iter().flat_map(|(_, held)| held.iter().flatten()));
                continue;
            }
            let run: Vec<_> = run.iter().map(|&(span, _)| span.clone()).collect();
            let run = Curve::from_spans(&run, false)?;
            if form == CurveForm::Polylines {
                segments.extend(run.flatten(tolerance)?.into_iter().skip(1).map(Segment::Line));
            } else {
                segments.extend(run.to_cubics(tolerance)?.iter().map(exact::cubic));
            }
        }
        let start = spans[0].start();
        // A closed curve's two ends are computed from different spans.
        if let Some(last) = segments.last_mut().filter(|_| curve.is_closed()) {
            *last.end_mut() = start;
        }
        Ok(Self { start, segments, closed: curve.is_closed() })
    }

    pub fn polyline(points: &[DVec2], closed: bool) -> Option<Self> {
        let (&start, rest) = points.split_first()?;
        Some(Self { start, segments: rest.iter().copied().map(Segment::Line).collect(), closed })
    }

    /// The segments to write. Closing an outline draws its last line.
    pub fn written(&self) -> &[Segment] {
        match &self.segments[..] {
            [rest @ .., Segment::Line(end)] if self.closed && *end == self.start => rest,
            all => all,
        }
    }
}

impl Segment {
    fn end_mut(&mut self) -> &mut DVec2 {
        match self {
            Self::Line(end)
            | Self::Quadratic([_, end])
            | Self::Cubic([_, _, end])
            | Self::Arc { end, .. } => end,
        }
    }
}

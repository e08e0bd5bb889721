//! The four borders of a surface.

use glam::{DVec3, DVec4};

use super::BuildError;
use super::align::Outline;
use crate::engine::curve::{Control, Curve};
use crate::engine::surface::{Direction, Surface};
use crate::engine::vector::Point;

/// One of a surface's four borders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Border {
    /// The parameter that is constant along it.
    pub across: Direction,
    /// Whether that parameter is at the end of its domain, or at the start.
    pub at_end: bool,
}

impl Border {
    /// The one from which u sets out.
    pub(super) const FIRST: Self = Self { across: Direction::U, at_end: false };
    pub(super) const ALL: [Self; 4] = [
        Self::FIRST,
        Self { across: Direction::U, at_end: true },
        Self { across: Direction::V, at_end: false },
        Self { across: Direction::V, at_end: true },
    ];
}

impl Surface {
    /// The border of this surface and the border of the other that lie nearest to each other.
    pub(crate) fn nearest_borders(&self, other: &Self) -> [Border; 2] {
        let [own, others] = [self, other].map(Self::outlines);
        let mut best = (f64::INFINITY, [Border::FIRST; 2]);
        for (a, [outline, _]) in &own {
            for (b, ways) in &others {
                let distance = outline.distance(&ways[0]).min(outline.distance(&ways[1]));
                if distance < best.0 {
                    best = (distance, [*a, *b]);
                }
            }
        }
        best.1
    }

    /// Each border, travelled forward and backward.
    fn outlines(&self) -> Vec<(Border, [Outline; 2])> {
        let outline = |border: Border| {
            let curve = self.border(border).ok()?;
            Some((border, [Outline::of(&curve), Outline::of(&curve.reverse().ok()?)]))
        };
        Border::ALL.into_iter().filter_map(outline).collect()
    }

    pub(super) fn border(&self, border: Border) -> Result<Curve<DVec3>, BuildError> {
        let knots = self.knots(border.across);
        let t = knots.domain()[usize::from(border.at_end)];
        let (span, along) = (knots.span_at(t), self.knots(border.across.other()));
        let basis = knots.basis(span, t);
        let end = |row: usize| {
            let row = self.row(border.across, row).skip(span as usize);
            let shares = row.map(|index| self.controls()[index]).zip(&basis);
            let h: DVec4 = shares.map(|(control, &share)| control.homogeneous() * share).sum();
            Control::weighted(DVec3::project(h), h.w)
        };
        Ok(Curve::spline((0..along.control_count()).map(end).collect(), along.clone())?)
    }
}

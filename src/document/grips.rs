//! Grips: the points by which any kind of object is held. A curve's are its control points.

use glam::DVec2;

use super::{Cause, CurveEdit, Derived, Shape, Through};
use crate::engine::curve::{CurveError, Ends};
use crate::engine::lattice::Lattice;

impl Shape {
    /// A control point at infinity is nowhere, so its grip is not a number.
    pub fn grips(&self) -> Vec<DVec2> {
        match self {
            Self::Curve(curve) => curve
                .plan()
                .controls()
                .iter()
                .map(|c| if c.is_at_infinity() { DVec2::NAN } else { c.point() })
                .collect(),
            Self::Derived(Derived::Through(through)) => through.grips(),
            Self::Derived(Derived::Mirror(mirror)) => mirror.axis.into(),
            Self::Lattice(lattice) => lattice.points().into(),
            _ => Vec::new(),
        }
    }

    /// An edit of the grips of anything but a plain curve. `None` if it is no such edit.
    pub(super) fn with_grips_edited(&self, edit: &CurveEdit) -> Option<Result<Self, Cause>> {
        let places = match *edit {
            CurveEdit::MovePoints { ref places, .. } => places.clone(),
            CurveEdit::SetPoint(index, point) => vec![(index, point.truncate())],
            _ => Vec::new(),
        };
        let mut grips = self.grips();
        for &(index, place) in &places {
            let Some(grip) = grips.get_mut(index) else {
                return Some(Err(CurveError::NoSuch { what: "point", index }.into()));
            };
            *grip = place;
        }
        let derived = match (self, edit) {
            (Self::Derived(Derived::Through(through)), _) => {
                Derived::Through(through.edited(edit, &places)?)
            }
            (
                Self::Derived(Derived::Mirror(_)) | Self::Lattice(_),
                CurveEdit::AddPoint(..) | CurveEdit::RemovePoints(_),
            ) => {
                return Some(Err(Cause::Invalid(
                    "its points can be moved, but not added or deleted",
                )));
            }
            _ if places.is_empty() => return None,
            (Self::Derived(Derived::Mirror(mirror)), _) => {
                Derived::Mirror(super::Mirror { axis: [grips[0], grips[1]], ..mirror.clone() })
            }
            (Self::Lattice(lattice), _) => {
                return Some(
                    Lattice::new(lattice.bounds(), lattice.counts(), grips)
                        .map(Self::Lattice)
                        .map_err(Cause::from),
                );
            }
            _ => return None,
        };
        Some(derived.check().map(|()| derived.into()))
    }
}

impl Through {
    /// The points, then the tips of the tangents.
    fn grips(&self) -> Vec<DVec2> {
        let tips = self.tangents.iter().map(|(&index, tangent)| self.points[index] + tangent);
        self.points.iter().copied().chain(tips).collect()
    }

    /// The point whose tangent ends at this grip.
    pub fn owner_of_tip(&self, grip: usize) -> Option<usize> {
        self.tangents.keys().nth(grip.checked_sub(self.points.len())?).copied()
    }

    fn edited(&self, edit: &CurveEdit, places: &[(usize, DVec2)]) -> Option<Self> {
        let mut new = self.clone();
        match *edit {
            CurveEdit::MovePoints { .. } | CurveEdit::SetPoint(..) => {
                // In order, so that a tip is measured from where its point has gone.
                for &(grip, place) in places {
                    match self.owner_of_tip(grip) {
                        Some(index) if place != new.points[index] => {
                            _ = new.tangents.insert(index, place - new.points[index])
                        }
                        Some(_) => {}
                        None => new.points[grip] = place,
                    }
                }
            }
            CurveEdit::AddPoint(at, place) => {
                new.points.insert(at.min(self.points.len()), place);
                new.tangents = self
                    .tangents
                    .iter()
                    .map(|(&index, &tangent)| (index + usize::from(index >= at), tangent))
                    .collect();
            }
            CurveEdit::RemovePoints(ref gone) => {
                let kept: Vec<usize> =
                    (0..self.points.len()).filter(|index| !gone.contains(index)).collect();
                new.tangents.retain(|&index, _| {
                    !gone.iter().any(|&grip| self.owner_of_tip(grip) == Some(index))
                });
                new.tangents = kept
                    .iter()
                    .enumerate()
                    .filter_map(|(now, before)| Some((now, *new.tangents.get(before)?)))
                    .collect();
                new.points = kept.into_iter().map(|index| self.points[index]).collect();
            }
            CurveEdit::SetEnds(ends) => new.closed = ends == Ends::Closed,
            _ => return None,
        }
        Some(new)
    }
}

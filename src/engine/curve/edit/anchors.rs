//! Paths, as vector editors draw them: cubic Bézier pieces, end to end.
//!
//! A path is a B-spline whose knots are all triple. Every third control point is an anchor on the
//! curve, and its two neighbours are its handles. Nothing else is stored: an anchor is smooth if
//! its handles are in line.

use super::bridge;
use crate::engine::curve::{Control, Curve, CurveError, Span};
use crate::engine::vector::{Point, along_segment, distance_to_segment};

/// Handles count as in line, or as equally long, within this share of their length. Files round
/// their coordinates to about this.
const HANDLE_SLACK: f64 = 2e-3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnchorKind {
    Corner,
    Smooth,
    Symmetric,
}

/// A point on a path, and the ends of its two handles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Anchor<P> {
    pub before: P,
    pub point: P,
    pub after: P,
}

impl<P: Point> Anchor<P> {
    pub fn corner(point: P) -> Self {
        Self { before: point, point, after: point }
    }

    pub fn kind(&self) -> AnchorKind {
        let (arriving, leaving) = (self.point - self.before, self.after - self.point);
        if arriving.turn(leaving).abs() >= HANDLE_SLACK * arriving.inner(leaving) {
            AnchorKind::Corner
        } else if (arriving - leaving).norm() <= HANDLE_SLACK * leaving.norm() {
            AnchorKind::Symmetric
        } else {
            AnchorKind::Smooth
        }
    }
}

impl<P: Point> Curve<P> {
    pub(crate) fn path(anchors: &[Anchor<P>], closed: bool) -> Result<Self, CurveError> {
        if anchors.len() < 2 {
            return Err(CurveError::TooFewPoints { found: anchors.len(), needed: 2 });
        }
        let following = anchors[1..].iter().chain(anchors.first().filter(|_| closed));
        let piece = |(from, to): (&Anchor<P>, &Anchor<P>)| {
            Span::polynomial([from.point, from.after, to.before, to.point], [0.0, 1.0])
        };
        Self::from_spans(&anchors.iter().zip(following).map(piece).collect::<Vec<_>>(), closed)
    }

    /// One span alone is left to be a plain control polygon.
    pub(crate) fn is_path(&self) -> bool {
        let spans = self.knots().spans().count();
        let count = 3 * spans + usize::from(!self.is_closed());
        self.degree() == 3
            && spans > 1
            && self.controls().len() == count
            && self.knots().breaks().iter().all(|knot| knot.multiplicity == 3)
    }

    /// On a path: whether a control point is an anchor, and not a handle.
    pub(crate) fn is_anchor(&self, index: usize) -> bool {
        let slot = self.knots().slot_of(index);
        self.knots().knot(slot - 2) == self.knots().knot(slot)
    }

    /// The control point `steps` further on, if the curve goes that far.
    pub(crate) fn beside(&self, index: usize, steps: isize) -> Option<usize> {
        let (index, count) = (index as isize + steps, self.controls().len() as isize);
        (self.is_closed() || (0..count).contains(&index)).then(|| index.rem_euclid(count) as usize)
    }

    /// The anchor that a control point is, or belongs to.
    pub(crate) fn anchor_of(&self, index: usize) -> usize {
        [-1, 1]
            .into_iter()
            .filter_map(|steps| self.beside(index, steps))
            .find(|&other| self.is_anchor(other))
            .unwrap_or(index)
    }

    pub(crate) fn anchor(&self, index: usize) -> Anchor<P> {
        let [before, point, after] = [-1, 0, 1]
            .map(|steps| self.controls()[self.beside(index, steps).unwrap_or(index)].point);
        Anchor { before, point, after }
    }

    /// Moves control points of a path. Anchors carry their handles, straight pieces stay straight,
    /// and with `stay_smooth` a handle turns its twin.
    pub(crate) fn with_path_points(
        &self,
        places: &[(usize, P)],
        stay_smooth: bool,
    ) -> Result<Self, CurveError> {
        let (old, mut new) = (self.controls(), self.controls().to_vec());
        let mut is_placed = vec![false; old.len()];
        for &(index, place) in places {
            new.get_mut(index).ok_or(CurveError::NoSuch { what: "point", index })?.point = place;
            is_placed[index] = true;
        }
        for handle in (0..old.len()).filter(|&index| !is_placed[index] && !self.is_anchor(index)) {
            let anchor = self.anchor_of(handle);
            let away = if self.beside(anchor, 1) == Some(handle) { 1 } else { -1 };
            let [Some(other), Some(far)] = [2, 3].map(|steps| self.beside(anchor, steps * away))
            else {
                continue;
            };
            let [from, to] = [anchor, far].map(|index| old[index].point);
            let on_chord = |index: usize| {
                distance_to_segment(old[index].point, from, to)
                    <= f64::EPSILON.sqrt() * (to - from).norm()
            };
            let twin = self.beside(anchor, -away).filter(|&twin| is_placed[twin] && stay_smooth);
            if (is_placed[anchor] || is_placed[far]) && on_chord(handle) && on_chord(other) {
                new[handle].point = new[anchor]
                    .point
                    .mix(new[far].point, along_segment(old[handle].point, from, to));
            } else if is_placed[anchor] {
                new[handle].point = new[anchor].point + (old[handle].point - from);
            } else if let Some(arm) =
                twin.map(|twin| from - new[twin].point).filter(|&arm| arm != P::ZERO)
            {
                new[handle].point = match self.anchor(anchor).kind() {
                    AnchorKind::Corner => old[handle].point,
                    AnchorKind::Smooth => {
                        from + arm * ((old[handle].point - from).norm() / arm.norm())
                    }
                    AnchorKind::Symmetric => from + arm,
                };
            }
        }
        self.with_controls(new)
    }

    /// A corner draws its handles in. The other kinds line them up, and grow those that are
    /// missing.
    pub(crate) fn with_anchor_kind(
        &self,
        index: usize,
        kind: AnchorKind,
    ) -> Result<Self, CurveError> {
        let index = self.anchor_of(index);
        let point =
            self.controls().get(index).ok_or(CurveError::NoSuch { what: "point", index })?.point;
        let arm = |side: isize| {
            let toward = |steps| {
                self.beside(index, steps * side)
                    .map_or(P::ZERO, |other| self.controls()[other].point - point)
            };
            if toward(1) == P::ZERO { toward(3) / 3.0 } else { toward(1) }
        };
        let unit = |v: P| if v == P::ZERO { v } else { v / v.norm() };
        let (heading, mean) =
            (unit(unit(arm(1)) - unit(arm(-1))), 0.5 * (arm(1).norm() + arm(-1).norm()));
        self.with_changed([-1, 1].into_iter().filter_map(|side| {
            let length = match kind {
                AnchorKind::Corner => 0.0,
                AnchorKind::Smooth => arm(side).norm(),
                AnchorKind::Symmetric => mean,
            };
            Some((self.beside(index, side)?, move |control: &mut Control<P>| {
                control.point = point + heading * (length * side as f64)
            }))
        }))
    }

    /// A new anchor at `t`. The shape stays.
    pub(crate) fn with_anchor_at(&self, t: f64) -> Result<Self, CurveError> {
        (0..self.degree()).try_fold(self.clone(), |curve, _| curve.insert_knot(t))
    }

    /// Anchors go, with their handles. Where they were smooth, the handles on either side are
    /// lengthened to keep the shape. A handle alone is drawn in.
    pub(crate) fn without_path_points(&self, indices: &[usize]) -> Result<Self, CurveError> {
        let handle = |anchor: usize, side| {
            let kept = self.beside(anchor, side).filter(|handle| !indices.contains(handle));
            self.controls()[kept.unwrap_or(anchor)].homogeneous()
        };
        let mut kept: Vec<usize> = (0..self.controls().len())
            .filter(|i| self.is_anchor(*i) && !indices.contains(i))
            .collect();
        if kept.len() < 2 {
            return Err(CurveError::TooFewPoints { found: kept.len(), needed: 2 });
        }
        kept.extend(self.is_closed().then_some(kept[0]));
        let net = |from, to| [handle(from, 0), handle(from, 1), handle(to, -1), handle(to, 0)];
        let count = self.controls().len();
        let piece = |ends: &[usize]| {
            let onward = (1..=count).map(|step| (ends[0] + step) % count);
            let gone: Vec<_> =
                onward.take_while(|&i| i != ends[1]).filter(|&i| self.is_anchor(i)).collect();
            let is_smooth = |&i: &usize| self.anchor(i).kind() != AnchorKind::Corner;
            let mut bridged = net(ends[0], ends[1]);
            if !gone.is_empty() && gone.iter().all(is_smooth) && !self.is_rational() {
                let way = [&ends[..1], &gone, &ends[1..]].concat();
                let old = |two: &[usize]| {
                    let (from, to) = (self.anchor(two[0]), self.anchor(two[1]));
                    [from.point, from.after, to.before, to.point]
                };
                let weight = self.controls()[0].weight;
                if let Some(inner) = bridge::handles(&way.windows(2).map(old).collect::<Vec<_>>()) {
                    [bridged[1], bridged[2]] = inner.map(|point| P::pack(point * weight, weight));
                }
            }
            Span::new(bridged.into_iter().collect(), [0.0, 1.0])
        };
        Self::from_spans(&kept.windows(2).map(piece).collect::<Vec<_>>(), self.is_closed())
    }
}

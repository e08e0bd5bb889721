//! The changes that can be made to one curve.

use glam::{DVec2, DVec3};

use crate::engine::curve::{AnchorKind, Control, Curve, CurveError, Ends};
use crate::engine::vector::Point;

/// Plane vectors leave the z of a space curve as it is.
#[derive(Clone, Debug, PartialEq)]
pub enum CurveEdit {
    /// Puts control points at these places in the plane. On a path, handles follow their
    /// anchors, and with `stay_smooth` each other.
    MovePoints {
        places: Vec<(usize, DVec2)>,
        stay_smooth: bool,
    },
    SetAnchors(Vec<usize>, AnchorKind),
    InsertAnchor(f64),
    SetPoint(usize, DVec3),
    SetWeight(usize, f64),
    ResetWeights(Vec<usize>),
    AddPoint(usize, DVec2),
    RemovePoints(Vec<usize>),
    /// Moves the curve's own point at `t`.
    Pull {
        t: f64,
        by: DVec2,
    },
    SetInterval(usize, f64),
    MoveKnot {
        from: f64,
        to: f64,
    },
    SetDomain([f64; 2]),
    SetDegree(usize),
    SetEnds(Ends),
    InsertKnot(f64),
    RemoveKnot(f64),
    Halve,
    Elevate,
    Reverse,
    Split(f64),
    ToPieces,
    ToBspline,
}

/// The curves that take the edited one's place.
pub struct Edited<P> {
    pub curves: Vec<Curve<P>>,
    /// How far the shape moved, where the edit tries to keep it and may not manage.
    pub deviation: Option<f64>,
}

impl CurveEdit {
    pub fn apply<P: Point>(&self, curve: &Curve<P>) -> Result<Edited<P>, CurveError> {
        let knots = curve.knots();
        let edited =
            match *self {
                Self::Split(t) => return Ok(Edited { curves: curve.split(t)?, deviation: None }),
                Self::ToPieces => {
                    return Ok(Edited { curves: curve.bezier_pieces()?, deviation: None });
                }
                Self::RemoveKnot(t) => {
                    let (curve, deviation) = curve.remove_knot(t)?;
                    return Ok(Edited { curves: vec![curve], deviation: Some(deviation) });
                }
                Self::MovePoints { ref places, stay_smooth } => {
                    let level =
                        |index: usize| curve.controls().get(index).map_or(P::ZERO, Control::point);
                    let places: Vec<_> = places
                        .iter()
                        .map(|&(index, place)| (index, over(place, level(index))))
                        .collect();
                    match curve.is_path() {
                        true => curve.with_path_points(&places, stay_smooth),
                        false => curve.with_changed(places.into_iter().map(|(index, place)| {
                            (index, move |c: &mut Control<P>| c.point = place)
                        })),
                    }
                }
                Self::SetAnchors(ref indices, kind) => indices
                    .iter()
                    .try_fold(curve.clone(), |curve, &index| curve.with_anchor_kind(index, kind)),
                Self::InsertAnchor(t) => curve.with_anchor_at(t),
                Self::RemovePoints(ref indices) if curve.is_path() => {
                    curve.without_path_points(indices)
                }
                Self::SetPoint(index, point) => {
                    curve.with_changed([(index, |c: &mut Control<P>| c.point = point.resized())])
                }
                Self::SetWeight(index, weight) => {
                    curve.with_changed([(index, |c: &mut Control<P>| c.weight = weight)])
                }
                Self::ResetWeights(ref indices) => curve.with_changed(
                    indices.iter().map(|&index| (index, |c: &mut Control<P>| c.weight = 1.0)),
                ),
                Self::AddPoint(index, place) => {
                    let controls = curve.controls();
                    let beside = |index: usize| controls[index.min(controls.len() - 1)].point();
                    curve.with_point(
                        index,
                        over(place, beside(index.saturating_sub(1)).mix(beside(index), 0.5)),
                    )
                }
                Self::RemovePoints(ref indices) => curve.without_points(indices),
                Self::Pull { t, by } => curve.pulled(t, by.resized()),
                Self::SetInterval(index, length) => {
                    curve.with_knots(knots.with_interval(index, length)?)
                }
                Self::MoveKnot { from, to } => curve.with_knots(knots.with_knot_moved(from, to)?),
                Self::SetDomain([start, end]) => curve.with_domain(start, end),
                Self::SetDegree(degree) => curve.with_degree(degree),
                Self::SetEnds(ends) => curve.with_ends(ends),
                Self::InsertKnot(t) => curve.insert_knot(t),
                Self::Halve => curve.halve(),
                Self::Elevate => curve.elevate(),
                Self::Reverse => curve.reverse(),
                Self::ToBspline => curve.to_bspline(),
            };
        Ok(Edited { curves: vec![edited?], deviation: None })
    }
}

/// The point over `place` at the height of `level`.
fn over<P: Point>(place: DVec2, level: P) -> P {
    P::from_fn(|axis| if axis < 2 { place[axis] } else { level.coordinate(axis) })
}

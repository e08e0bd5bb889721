//! Rotation-minimising frames, by double reflection (Wang, Jüttler, Zheng and Liu, 2008).

use glam::{DQuat, DVec3};

use super::BuildError;
use super::corners::{angle, tangents};
use crate::engine::curve::{Span, Spans};

/// The most that the rail turns in one step, in radians, however coarse the tolerance.
const WIDEST_STEP: f64 = 0.25;

/// A piece that still turns after being halved this often holds a cusp.
const DEEPEST: usize = 20;

/// A place on the rail, with the rotation that has carried the frame there from the start.
#[derive(Clone, Copy)]
pub struct Frame {
    pub point: DVec3,
    pub tangent: DVec3,
    pub rotation: DQuat,
    mileage: f64,
}

impl Frame {
    /// Reflecting in the plane between the two points, and then in the one between the two
    /// tangents, turns the frame about its tangent by only the fifth power of the step.
    fn carried_to(&self, point: DVec3, tangent: DVec3) -> Self {
        let chord = point - self.point;
        // A chord of mere rounding may point anywhere.
        let first = chord.try_normalize().filter(|way| way.dot(tangent) > 0.5).unwrap_or(tangent);
        let second = (tangent - self.tangent.reflect(first)).normalize_or(first);
        let [first, second] = [first, second].map(|normal| DQuat::from_vec4(normal.extend(0.0)));
        let arc = chord.length() * (1.0 + tangent.distance_squared(self.tangent) / 24.0);
        let rotation = (second * first * self.rotation).normalize();
        Self { point, tangent, rotation, mileage: self.mileage + arc }
    }
}

/// A rail in pieces that turn little, each with the frame at its start.
pub struct Frames {
    steps: Vec<(Span<DVec3>, Frame)>,
    end: Frame,
    /// The turn about the tangent, per length, that brings a closed rail's frame back to itself.
    twist: f64,
}

impl Frames {
    /// The frames are true within the angle `accuracy`. A corner of more than that is refused.
    pub fn along(rail: &Spans<DVec3>, accuracy: f64) -> Result<Self, BuildError> {
        let tangent =
            rail.iter().find_map(Span::start_tangent).ok_or(BuildError::NoLength("rail"))?;
        let start =
            Frame { point: rail[0].start(), tangent, rotation: DQuat::IDENTITY, mileage: 0.0 };
        let mut frames = Self { steps: Vec::new(), end: start, twist: 0.0 };
        for span in rail.iter() {
            frames.follow(span.clone(), accuracy, 0)?;
        }
        if rail.is_closed() {
            if angle(frames.end.tangent, tangent) > accuracy {
                return Err(BuildError::RailCorner(rail.domain()[0]));
            }
            let side = tangent.any_orthonormal_vector();
            let back = frames.end.rotation * side;
            frames.twist = back.cross(side).dot(tangent).atan2(back.dot(side)) / frames.end.mileage;
        }
        Ok(frames)
    }

    fn follow(
        &mut self,
        piece: Span<DVec3>,
        accuracy: f64,
        depth: usize,
    ) -> Result<(), BuildError> {
        let Some([leaving, arriving]) = tangents(&piece) else { return Ok(()) };
        if turning(&piece) > accuracy.powf(0.25).min(WIDEST_STEP) {
            if depth == DEEPEST {
                return Err(BuildError::RailCorner(piece.domain[0]));
            }
            return piece
                .split(0.5)
                .into_iter()
                .try_for_each(|half| self.follow(half, accuracy, depth + 1));
        }
        let blur = piece.noise() / piece.start().distance(piece.end()) * piece.degree() as f64;
        if angle(self.end.tangent, leaving) > accuracy + blur {
            return Err(BuildError::RailCorner(piece.domain[0]));
        }
        let start = self.end.carried_to(piece.start(), leaving);
        self.end = start.carried_to(piece.end(), arriving);
        self.steps.push((piece, start));
        Ok(())
    }

    pub fn at(&self, t: f64) -> Frame {
        let index = self.steps.partition_point(|(piece, _)| piece.domain[0] <= t);
        let (piece, start) = &self.steps[index.saturating_sub(1)];
        let u = piece.local(t).clamp(0.0, 1.0);
        let [point, velocity, _] = piece.jet(u);
        let tangent = match velocity.length() > piece.noise() {
            true => velocity.normalize(),
            false => tangents(piece).map_or(start.tangent, |ends| ends[usize::from(u > 0.5)]),
        };
        let frame = start.carried_to(point, tangent);
        let spin = DQuat::from_axis_angle(tangent, self.twist * frame.mileage);
        Frame { rotation: spin * frame.rotation, ..frame }
    }
}

/// How far the control polygon turns, which is no less than the curve does.
fn turning(piece: &Span<DVec3>) -> f64 {
    let noise = piece.noise();
    let legs = piece.points().zip(piece.points().skip(1)).map(|(from, to)| to - from);
    let legs = legs.filter(|leg| leg.length() > noise);
    legs.clone().zip(legs.skip(1)).map(|(from, to)| angle(from, to)).sum()
}

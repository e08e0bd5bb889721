//! Joining: the rows of one surface next to a border are set so that it continues another.

use glam::{DVec3, DVec4};

use super::align::Outline;
use super::cage::check_order;
use super::compatible::compatible;
use super::net::{LEAST_WEIGHT_SHARE, ends, ends_touch, is_point, noise};
use super::{Border, BuildError};
use crate::engine::curve::{Control, Curve};
use crate::engine::surface::{Direction, Surface};
use crate::engine::vector::Point;

/// If the spans on the two sides differ in length by more than this factor, their parameters have
/// nothing to do with each other, and equal derivatives would throw the rows far out or crush them.
const COMPARABLE: f64 = 4.0;

/// How often the span at the border is halved to bring its rows' weights near the border's.
const MOST_HALVINGS: usize = 20;

/// A seam this near to a knot, as a share of the domain, moves onto it and leaves no sliver.
const SEAM_PULL: f64 = 0.01;

impl Surface {
    /// This surface, with the `order + 1` rows at its border moved so that it continues `other`
    /// with that many continuous derivatives. Its domain and its far border stay.
    pub(crate) fn joined_to(
        &self,
        own: Border,
        other: &Self,
        others: Border,
        order: u8,
    ) -> Result<Self, BuildError> {
        check_order(order)?;
        let order = usize::from(order);
        let mut follower = self.leaving(own)?;
        let leader = other.leaving(others)?.running_with(&follower.border(Border::FIRST)?)?;
        let [own_span, others_span] = [&follower, &leader].map(|surface| {
            let knots = surface.knots(Direction::U);
            let [start, end] = knots.span_domain(knots.span_at(knots.domain()[0]));
            end - start
        });
        let is_comparable = (COMPARABLE.recip()..=COMPARABLE).contains(&(own_span / others_span));
        // The other's local parameter, per unit of this one's. It runs the other way.
        let pace = -(if is_comparable { others_span } else { own_span }).recip();

        follower = follower.along(Direction::U, |row| row.with_degree_at_least(order + 1))?;
        let rows =
            compatible(&[leader.curves(Direction::V)?, follower.curves(Direction::V)?].concat())?;
        let (leading, following) = rows.split_at(leader.counts()[0]);
        let along = self.knots(own.across.other()).domain();
        let along = rows[0].with_domain(along[0], along[1])?.knots().clone();
        let stacked = |rows: &[Curve<DVec3>], like: &Self| {
            let controls = rows.iter().flat_map(Curve::controls).copied().collect();
            Self::new(controls, [like.knots(Direction::U).clone(), along.clone()])
        };
        let (leader, mut follower) = (stacked(leading, &leader)?, stacked(following, &follower)?);
        let start = follower.knots(Direction::U).domain()[0];
        for halvings in 1..=MOST_HALVINGS {
            if let Some(joined) = follower.continuing(&leader, order, pace)? {
                return joined
                    .restored(own)?
                    .welded(noise(self.net_bounds().union(other.net_bounds())));
            }
            follower =
                follower.insert_knot(Direction::U, start + own_span / (1 << halvings) as f64)?;
        }
        Err(BuildError::SteepWeights)
    }

    /// The same shape with Bézier ends, and with u setting out from a border.
    fn leaving(&self, border: Border) -> Result<Self, BuildError> {
        let clamped = self.clamped()?;
        let turned = if border.across == Direction::U { clamped } else { clamped.transposed()? };
        Ok(if border.at_end { turned.along(Direction::U, Curve::reverse)? } else { turned })
    }

    /// The same shape, with its first border travelled as `guide` is. Of two loops, this one's seam
    /// moves to the guide's.
    fn running_with(mut self, guide: &Curve<DVec3>) -> Result<Self, BuildError> {
        let edge = self.border(Border::FIRST)?;
        let is_loop = |row: &Curve<DVec3>| {
            ends_touch(row)
                && row.controls()[0].weight == row.controls()[row.controls().len() - 1].weight
        };
        if ends_touch(guide) && !is_point(&edge) && self.curves(Direction::V)?.iter().all(is_loop) {
            let t = edge
                .nearest(ends(guide)[0] + Outline::of(&edge).centre - Outline::of(guide).centre);
            let ([start, end], knots) = (edge.domain(), edge.knots().values());
            let t = knots
                .iter()
                .find(|&knot| (knot - t).abs() <= SEAM_PULL * (end - start))
                .unwrap_or(&t);
            if start < *t && *t < end {
                let t = |row: &Curve<DVec3>| row.knots().snapped(t - start);
                self = self.along(Direction::V, |row| {
                    let closed = row.closed_at_seam()?;
                    Ok(closed.split(t(&closed))?.remove(0))
                })?;
            }
        }
        let opposed = Outline::of(guide).opposes(&Outline::of(&self.border(Border::FIRST)?));
        Ok(if opposed { self.along(Direction::V, Curve::reverse)? } else { self })
    }

    /// Undoes [`Self::leaving`].
    fn restored(self, border: Border) -> Result<Self, BuildError> {
        let turned = if border.at_end { self.along(Direction::U, Curve::reverse)? } else { self };
        Ok(if border.across == Direction::U { turned } else { turned.transposed()? })
    }

    /// The first rows become polar values of the leader's Taylor polynomial, on homogeneous points.
    /// `None` if that makes a weight too small.
    fn continuing(
        &self,
        leader: &Self,
        order: usize,
        pace: f64,
    ) -> Result<Option<Self>, BuildError> {
        let (knots, columns) = (self.knots(Direction::U), self.counts()[1]);
        let degree = knots.degree() as f64;
        let [a, b] = [1, 2].map(|i| (knots.knot(i) - knots.knot(0)) * pace);
        let shares = [[a / degree, 0.0], [(a + b) / degree, a * b / (degree * (degree - 1.0))]];
        // Scaling all of the leader's weights changes nothing, so they can be like this one's.
        let heaviest =
            |s: &Self| s.controls()[..columns].iter().map(|c| c.weight).fold(0.0, f64::max);
        let scale = heaviest(self) / heaviest(leader);
        let mut controls = self.controls().to_vec();
        for (column, curve) in leader.curves(Direction::U)?.iter().enumerate() {
            let edge = curve.controls()[0];
            let span = curve.span(curve.knots().span_at(curve.domain()[0]));
            let [_, first, second] = span.translated(-edge.point).net.jet(0.0);
            controls[column] = Control::weighted(edge.point, edge.weight * scale);
            for (row, shares) in (1..=order).zip(shares) {
                let h = DVec4::W * edge.weight + first * shares[0] + second * shares[1];
                if h.w < LEAST_WEIGHT_SHARE * edge.weight {
                    return Ok(None);
                }
                controls[row * columns + column] =
                    Control::weighted(edge.point + DVec3::project(h), h.w * scale);
            }
        }
        Ok(Some(self.with_controls(controls)?))
    }
}

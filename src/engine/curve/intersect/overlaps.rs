//! Contacts that run from one corner to another: the stretches that two curves share.

use std::cmp::Ordering;

use glam::{DVec2, Vec2Swizzles};

use super::Overlap;
use super::contact::{Contact, Pair, Spot};
use super::groups::for_groups;
use crate::engine::bounds::Bounds;

/// The overlaps, and the rectangles of mileages that they cover.
pub fn find(pair: Pair, contacts: &[Contact]) -> (Vec<Overlap>, Vec<Bounds<DVec2>>) {
    if contacts.iter().all(|contact| contact.corners(pair).next().is_none()) {
        return (Vec::new(), Vec::new());
    }
    let mut stretches = Vec::new();
    // Where one curve doubles back along the other, one overlap ends and another begins.
    for same_way in [true, false] {
        let regions = contacts.iter().map(|contact| contact.region).enumerate();
        let regions: Vec<_> = regions.filter(|(_, region)| region.same_way == same_way).collect();
        for_groups(contacts.len(), &regions, |group| {
            stretches.extend(Stretch::of(pair, group.iter().map(|&index| &contacts[index])));
        });
    }
    let joined = joined_at_seams(pair, stretches);
    let mirrored = joined.iter().filter(|_| pair.one_curve).map(|one| one.mirrored());
    let covered =
        joined.iter().copied().chain(mirrored).flat_map(|one| one.covered(pair)).collect();
    let mut overlaps: Vec<_> = joined.into_iter().map(|one| one.to_overlap(pair)).collect();
    overlaps.sort_by(|a, b| (a.s, a.t).partial_cmp(&(b.s, b.t)).unwrap_or(Ordering::Equal));
    (overlaps, covered)
}

/// An overlap's first and last place, with x for the first curve and y for the second.
#[derive(Clone, Copy)]
struct Stretch {
    parameters: [DVec2; 2],
    mileages: [DVec2; 2],
    margin: f64,
}

impl Stretch {
    /// What a connected group of contacts holds between its outermost corners, if that is more
    /// than a tangency with knots close by would explain.
    fn of<'a>(pair: Pair, group: impl Iterator<Item = &'a Contact> + Clone) -> Option<Self> {
        let region = group.clone().find(|contact| contact.touches())?.region;
        let corners = group.clone().flat_map(|contact| contact.corners(pair));
        let place = |spot: &Spot| (spot.pieces[0], spot.local[0]);
        let ends = corners.map(|spot| [spot; 2]).reduce(|[first, last], [next, _]| {
            let first = if place(&next) < place(&first) { next } else { first };
            [first, if place(&next) > place(&last) { next } else { last }]
        })?;
        let mileages = ends.map(|end| pair.mileages(end));
        let length = (mileages[1] - mileages[0]).abs().min_element();

        let whole = group.clone().fold(Bounds::empty(), |all, one| all.union(one.region.bounds));
        let beyond_corners = whole.extent().x - length;
        let footprint = |contact: &Contact| {
            let [a, b] = pair.pieces(contact.nearest.pieces);
            contact.tolerance.footprint(a.length().min(b.length()))
        };
        let explained = group.map(footprint).fold(region.crossing_length(), f64::max);
        (length > explained.max(beyond_corners)).then(|| Self {
            parameters: ends.map(|end| pair.parameters(end)),
            mileages,
            margin: region.margin,
        })
    }

    /// The same stretch of one curve, with the roles of its two passes exchanged.
    fn mirrored(mut self) -> Self {
        if !self.runs_same_way() {
            self.parameters.reverse();
            self.mileages.reverse();
        }
        let swapped = |ends: [DVec2; 2]| ends.map(DVec2::yx);
        Self { parameters: swapped(self.parameters), mileages: swapped(self.mileages), ..self }
    }

    fn runs_same_way(&self) -> bool {
        self.mileages[0].y < self.mileages[1].y
    }

    fn bounds(&self) -> Bounds<DVec2> {
        Bounds::of(self.mileages).grown(self.margin)
    }

    /// Its rectangle of mileages, on both sides of any seam that it may cross.
    fn covered(self, pair: Pair) -> impl Iterator<Item = Bounds<DVec2>> {
        let (bounds, lap) = (self.bounds(), laps(pair));
        let first = in_laps(bounds.min(), lap).floor();
        let shifts = [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::ONE].map(|more| (first + more) * lap);
        shifts.into_iter().map(move |by| Bounds::of([bounds.min() - by, bounds.max() - by]))
    }

    fn reaches_seam(&self, pair: Pair) -> bool {
        let covered = self.bounds();
        (0..2).any(|k| {
            let curve = pair.curves[k];
            curve.closed && (covered.min()[k] <= 0.0 || covered.max()[k] >= curve.length())
        })
    }

    /// The two as one, if `next` starts where this ends, but for whole laps of a closed curve.
    fn followed_by(self, next: Self, pair: Pair) -> Option<Self> {
        let (lap, period) = (laps(pair), periods(pair));
        let jump = self.mileages[1] - next.mileages[0];
        let count = in_laps(jump, lap).round();
        let meets = (jump - count * lap).abs().max_element() <= self.margin + next.margin;
        (meets && self.runs_same_way() == next.runs_same_way()).then(|| Self {
            parameters: [self.parameters[0], next.parameters[1] + count * period],
            mileages: [self.mileages[0], next.mileages[1] + count * lap],
            ..self
        })
    }

    fn to_overlap(mut self, pair: Pair) -> Overlap {
        let period = periods(pair);
        for k in (0..2).filter(|&k| pair.curves[k].closed) {
            let least = self.parameters[0][k].min(self.parameters[1][k]);
            let excess = ((least - pair.curves[k].domain[0]) / period[k]).floor() * period[k];
            self.parameters.iter_mut().for_each(|end| end[k] -= excess);
        }
        let least = self.parameters[0].min(self.parameters[1]);
        if pair.one_curve && least.y < least.x {
            self = self.mirrored();
        }
        Overlap { s: self.parameters.map(|end| end.x), t: self.parameters.map(|end| end.y) }
    }
}

/// The mileage once round each curve, or zero for an open one.
fn laps(pair: Pair) -> DVec2 {
    pair.curves.map(|curve| if curve.closed { curve.length() } else { 0.0 }).into()
}

fn in_laps(mileages: DVec2, lap: DVec2) -> DVec2 {
    DVec2::select(lap.cmpgt(DVec2::ZERO), mileages / lap, DVec2::ZERO)
}

fn periods(pair: Pair) -> DVec2 {
    pair.curves.map(|curve| curve.domain[1] - curve.domain[0]).into()
}

fn joined_at_seams(pair: Pair, stretches: Vec<Stretch>) -> Vec<Stretch> {
    let (mut loose, mut done): (Vec<_>, Vec<_>) =
        stretches.into_iter().partition(|stretch| stretch.reaches_seam(pair));
    // Taking the earliest first makes an overlap that goes all the way round start at the seam.
    loose.sort_by(|a, b| b.parameters[0].x.total_cmp(&a.parameters[0].x));
    while let Some(stretch) = loose.pop() {
        let join = |other: Stretch| {
            stretch.followed_by(other, pair).or_else(|| other.followed_by(stretch, pair))
        };
        let joined = loose.iter().enumerate().find_map(|(index, &other)| {
            let mirrored = || pair.one_curve.then(|| join(other.mirrored())).flatten();
            Some((index, join(other).or_else(mirrored)?))
        });
        match joined {
            Some((index, longer)) => {
                loose.remove(index);
                loose.push(longer);
            }
            None => done.push(stretch),
        }
    }
    done
}

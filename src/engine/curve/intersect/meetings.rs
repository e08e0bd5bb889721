//! One point for each connected group of contacts that is no overlap.

use glam::{DVec2, Vec2Swizzles};

use super::Meeting;
use super::contact::{Contact, Pair, Spot};
use super::groups::{Region, for_groups};
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::vector::Vector;

/// Tangents count as parallel if they differ by no more than a piece turns along this many
/// footprints of a tangency. Two crossings at a wider angle would be told apart.
const FOOTPRINTS_OF_TURNING: f64 = 4.0;

/// The meetings, but for those in the rectangles of mileages that overlaps have `covered`.
pub fn find(pair: Pair, contacts: &[Contact], covered: Vec<Bounds<DVec2>>) -> Vec<Meeting> {
    let covered = BoxTree::new(covered);
    let is_spoken_for = |contact: &Contact| {
        let mut found = pair.one_curve && is_one_place(pair, contact);
        covered.overlapping(&contact.region.bounds, |_| found = true);
        found
    };
    let mut meetings = Vec::new();
    for_groups(contacts.len(), &regions_across_seams(pair, contacts), |group| {
        let group = group.iter().map(|&index| &contacts[index]);
        if !group.clone().any(is_spoken_for) {
            meetings.extend(best_spot(pair, group).map(|spot| meeting_at(pair, spot)));
        }
    });
    meetings.sort_by(Meeting::by_parameters);
    meetings
}

/// Whether a curve's contact with itself is merely that of a place with itself, as at a joint.
fn is_one_place(pair: Pair, contact: &Contact) -> bool {
    let (curve, bounds) = (pair.curves[0], contact.region.bounds);
    let (min, max) = (bounds.min(), bounds.max());
    min.y <= max.x || (curve.closed && min.x <= 0.0 && max.y >= curve.length())
}

/// Each contact's region. One at the end of a closed curve appears again at its start.
fn regions_across_seams(pair: Pair, contacts: &[Contact]) -> Vec<(usize, Region)> {
    let mut regions: Vec<_> = contacts.iter().map(|contact| contact.region).enumerate().collect();
    for side in (0..2).filter(|&side| pair.curves[side].closed) {
        let lap = pair.curves[side].length();
        for index in 0..regions.len() {
            let (contact, region) = regions[index];
            let corners = [region.bounds.min(), region.bounds.max()];
            if corners[1][side] >= lap {
                let moved = corners.map(|at| at - DVec2::AXES[side] * lap);
                // On one curve the lesser mileage comes first.
                let ordered = if pair.one_curve { moved.map(DVec2::yx) } else { moved };
                regions.push((contact, Region { bounds: Bounds::of(ordered), ..region }));
            }
        }
    }
    regions
}

/// The spot that stands for a group, or `None` if the curves only come close.
fn best_spot<'a>(pair: Pair, group: impl Iterator<Item = &'a Contact> + Clone) -> Option<Spot> {
    let touching = group.clone().filter(|contact| contact.touches());
    let nearest = touching.min_by(|a, b| a.gap.total_cmp(&b.gap))?;
    let touches = |spot: &Spot| pair.gap(*spot) <= pair.tolerance(spot.pieces).touch();

    // Curves that draw together on their way to infinity do not meet, whatever rounding says.
    let corners = group.clone().flat_map(|contact| contact.corners(pair));
    let is_cut_short = |spot| {
        free_ends(pair, spot).any(|(k, end)| pair.parameters(spot)[k] != pair.curves[k].domain[end])
    };
    if corners.clone().any(is_cut_short) {
        return None;
    }
    // A meeting at an end or a knot gets exactly that parameter.
    let best_corner = corners.filter(touches).min_by(|&a, &b| {
        let by_ends = free_ends(pair, b).count().cmp(&free_ends(pair, a).count());
        by_ends.then(pair.gap(a).total_cmp(&pair.gap(b)))
    });
    // At a tangency the least gap is lost in rounding, but the contact is symmetric about it.
    let is_more_parallel =
        |&spot: &Spot| is_tangent(pair, spot) && sine(pair, spot) < sine(pair, nearest.nearest);
    let middle = || middle(pair, group).filter(touches).filter(is_more_parallel);
    Some(best_corner.or_else(middle).unwrap_or(nearest.nearest))
}

/// Which curves stop at a spot, each with its end there: 0 for the start, 1 for the finish.
fn free_ends(pair: Pair, spot: Spot) -> impl Iterator<Item = (usize, usize)> {
    let is_free = move |&(side, end): &(usize, usize)| {
        spot.local[side] == end as f64
            && pair.curves[side].neighbour(spot.pieces[side], end).is_none()
    };
    [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().filter(is_free)
}

/// Halfway along a grazing contact.
fn middle<'a>(pair: Pair, group: impl Iterator<Item = &'a Contact> + Clone) -> Option<Spot> {
    let whole =
        group.clone().fold(Bounds::empty(), |all, contact| all.union(contact.region.bounds));
    let mileage = whole.centre().x;
    let holding = group.filter(|contact| {
        whole.extent().x > contact.region.crossing_length() && contact.covers(0, mileage)
    });
    let spots = holding.map(|contact| {
        let pieces = contact.nearest.pieces;
        pair.facing(pieces, 0, pair.pieces(pieces)[0].at_mileage(mileage))
    });
    spots.min_by(|&a, &b| pair.gap(a).total_cmp(&pair.gap(b)))
}

/// The sine of the least angle between the curves' tangents. Infinite if one has none.
fn sine(pair: Pair, spot: Spot) -> f64 {
    let [a, b] = [0, 1].map(|k| pair.curves[k].directions(spot.pieces[k], spot.local[k]));
    let sines = a.iter().flatten().flat_map(|a| b.iter().flatten().map(|&b| a.perp_dot(b).abs()));
    sines.fold(f64::INFINITY, f64::min)
}

fn is_tangent(pair: Pair, spot: Spot) -> bool {
    let [a, b] = pair.pieces(spot.pieces);
    let size = a.length().max(b.length());
    sine(pair, spot) * size <= FOOTPRINTS_OF_TURNING * pair.tolerance(spot.pieces).footprint(size)
}

fn meeting_at(pair: Pair, spot: Spot) -> Meeting {
    let parameters = pair.parameters(spot);
    let [mut s, mut t] = [0, 1].map(|k| {
        let curve = pair.curves[k];
        let at_seam = curve.closed && parameters[k] == curve.domain[1];
        if at_seam { curve.domain[0] } else { parameters[k] }
    });
    if pair.one_curve && t < s {
        (s, t) = (t, s);
    }
    let [a, b] = pair.points(spot);
    Meeting { s, t, point: a.mix(b, 0.5), tangent: is_tangent(pair, spot) }
}

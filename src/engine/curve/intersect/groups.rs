//! Which fragments of contact hang together.

use glam::DVec2;

use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;

/// A contact this many margins long is one of curves within a few degrees of parallel.
const GRAZING_MARGINS: f64 = 32.0;

/// Where a contact lies in the plane of mileages: x on the first curve, y on the second.
///
/// Curves that run together cover mileage at the same rate, so a long contact is a thin band
/// along one diagonal of its box.
#[derive(Clone, Copy, Debug)]
pub struct Region {
    /// They include the margin.
    pub bounds: Bounds<DVec2>,
    /// Whether the band is the rising diagonal.
    pub same_way: bool,
    /// Mileages this near are one place.
    pub margin: f64,
}

impl Region {
    /// The most mileage that a plain crossing covers.
    pub fn crossing_length(&self) -> f64 {
        GRAZING_MARGINS * self.margin
    }

    /// Whether two regions whose boxes overlap do so on both of their bands.
    fn joins(&self, other: &Self) -> bool {
        let (a, b) = (self.bounds, other.bounds);
        let shared = Bounds::of([a.min().max(b.min()), a.max().min(b.max())]);
        self.passes_through(&shared) && other.passes_through(&shared)
    }

    fn passes_through(&self, part: &Bounds<DVec2>) -> bool {
        let across = DVec2::new(1.0, if self.same_way { -1.0 } else { 1.0 });
        let off_diagonal = across.dot(part.centre() - self.bounds.centre()).abs();
        off_diagonal <= 0.5 * part.extent().element_sum() + self.crossing_length()
    }
}

/// Sorts the numbers below `count` into groups, by joining those whose regions join. A number may
/// have several regions, or none: then it is in no group.
pub fn for_groups(count: usize, regions: &[(usize, Region)], visit: impl FnMut(&[usize])) {
    let mut leaders: Vec<usize> = (0..count).collect();
    BoxTree::new(regions.iter().map(|(_, region)| region.bounds)).pairs(|i, j| {
        if regions[i].1.joins(&regions[j].1) {
            let [a, b] = [i, j].map(|k| leader(&mut leaders, regions[k].0));
            leaders[a.max(b)] = a.min(b);
        }
    });
    // A leader comes before its followers, so one pass points them all straight at it.
    for member in 0..count {
        leaders[member] = leaders[leaders[member]];
    }
    let mut members: Vec<usize> = regions.iter().map(|&(member, _)| member).collect();
    members.sort_unstable_by_key(|&member| (leaders[member], member));
    members.dedup();
    members.chunk_by(|&a, &b| leaders[a] == leaders[b]).for_each(visit);
}

/// Union–find, halving each path that it walks.
fn leader(leaders: &mut [usize], mut member: usize) -> usize {
    while leaders[member] != member {
        leaders[member] = leaders[leaders[member]];
        member = leaders[member];
    }
    member
}

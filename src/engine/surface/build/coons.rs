//! The Coons patch: the two ruled surfaces between opposite sides, less the one between the corners.

use glam::DVec3;

use super::BuildError;
use super::compatible::compatible;
use super::corners::corners;
use super::net::{abscissae, check_size, ends, is_point, opened};
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Control, Curve};
use crate::engine::surface::Surface;
use crate::engine::vector::Vector;

/// Ends further apart than this share of the outline's size are not meant to be a corner.
const WIDEST_GAP: f64 = 0.25;

type Side = Curve<DVec3>;

impl Surface {
    /// The patch inside two to four sides, in any order and direction, or inside one closed curve.
    /// Ends that have come apart meet halfway. With fewer than four sides, it has poles.
    pub(crate) fn coons(sides: &[Curve<DVec3>]) -> Result<Self, BuildError> {
        let ring = match sides {
            [outline] => cut_up(outline)?,
            _ if (2..=4).contains(&sides.len()) => chained(sides)?,
            _ => return Err(BuildError::SideCount(sides.len())),
        };
        let ring = closed_up(&ring)?;
        let pole = |side: &Side| Curve::bezier([ends(side)[0]; 2]);
        let [bottom, right, top, left] = match &ring[..] {
            [a, b] => [a.clone(), pole(b)?, b.clone(), pole(a)?],
            [a, b, c] => [a.clone(), b.clone(), pole(c)?, c.clone()],
            _ => std::array::from_fn(|side| ring[side].clone()),
        };
        let along_u = compatible(&[bottom, top.reverse()?])?;
        let along_v = compatible(&[left.reverse()?, right])?;
        let knots = [&along_u, &along_v].map(|pair| pair[0].knots().clone());
        let [us, vs] = knots.each_ref().map(abscissae);
        check_size(us.len(), vs.len())?;
        let [bottom, top, left, right] =
            [&along_u[0], &along_u[1], &along_v[0], &along_v[1]].map(Curve::controls);
        let [last_u, last_v] = [us.len() - 1, vs.len() - 1];
        let control = |index: usize| match (index / vs.len(), index % vs.len()) {
            (i, 0) => bottom[i],
            (i, j) if j == last_v => top[i],
            (0, j) => left[j],
            (i, j) if i == last_u => right[j],
            (i, j) => {
                let (u, v) = (us[i], vs[j]);
                let ruled = |i: usize| bottom[i].point.mix(top[i].point, v);
                let bulge = (left[j].point - ruled(0)).mix(right[j].point - ruled(last_u), u);
                // A product of weights stays positive, where a Coons sum of them might not.
                let weight =
                    bottom[i].weight.mix(top[i].weight, v) * left[j].weight.mix(right[j].weight, u);
                Control::weighted(ruled(i) + bulge, weight)
            }
        };
        Ok(Self::new((0..us.len() * vs.len()).map(control).collect(), knots)?)
    }
}

fn widest_gap(sides: &[Side]) -> f64 {
    WIDEST_GAP * sides.iter().map(Curve::control_bounds).fold(Bounds::empty(), Bounds::union).size()
}

/// A closed curve's sides: between its sharpest corners, or else its quarters.
fn cut_up(outline: &Side) -> Result<Vec<Side>, BuildError> {
    let mut outline = outline.to_bspline()?;
    if is_point(&outline) {
        return Err(BuildError::NoLength("outline"));
    }
    if !outline.is_closed() {
        let open = [opened(&outline)?];
        let [start, end] = ends(&open[0]);
        if start.distance(end) > widest_gap(&open) {
            return Err(BuildError::OpenOutline);
        }
        outline = Curve::spliced(&open, true)?;
    }
    let (mut sharpest, period) = (corners(&outline), outline.domain()[1]);
    sharpest.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut cuts: Vec<f64> = sharpest.iter().take(4).map(|&(t, _)| t).collect();
    if cuts.len() < 2 {
        let first = cuts.first().copied().unwrap_or(0.0);
        let quarter =
            |k: u8| outline.knots().snapped((first + period * f64::from(k) / 4.0) % period);
        cuts = (0..4).map(quarter).collect();
    }
    cuts.sort_by(f64::total_cmp);
    cuts.push(cuts[0] + period);
    cuts.windows(2).map(|cut| Ok(outline.segment(cut[0], cut[1])?)).collect()
}

/// The sides in the order and the directions that leave the least gaps. The first stays as it is.
fn chained(sides: &[Side]) -> Result<Vec<Side>, BuildError> {
    let open = |(index, side)| {
        opened(side).map_err(|cause| BuildError::Input { what: "side", index, cause })
    };
    let sides = sides.iter().enumerate().map(open).collect::<Result<Vec<_>, _>>()?;
    if sides.iter().all(is_point) {
        return Err(BuildError::NoLength("outline"));
    }
    // A ring names each side, and the end at which it is entered.
    let mut rings = vec![vec![(0, 0)]];
    for _ in 1..sides.len() {
        let longer = |ring: &Vec<(usize, usize)>| {
            let unused =
                (1..sides.len()).filter(|&side| ring.iter().all(|&(used, _)| used != side));
            let entries = unused.flat_map(|side| [(side, 0), (side, 1)]);
            entries.map(|entry| [&ring[..], &[entry]].concat()).collect::<Vec<_>>()
        };
        rings = rings.iter().flat_map(longer).collect();
    }
    let gaps = |ring: &[(usize, usize)]| -> Vec<(f64, [usize; 2])> {
        let gap = |(&(a, left), &(b, entered)): (&(usize, usize), &(usize, usize))| {
            (ends(&sides[a])[1 - left].distance(ends(&sides[b])[entered]), [a.min(b), a.max(b)])
        };
        ring.iter().zip(ring.iter().cycle().skip(1)).map(gap).collect()
    };
    let total = |ring: &[(usize, usize)]| gaps(ring).iter().map(|(gap, _)| gap).sum::<f64>();
    rings.sort_by(|a, b| total(a).total_cmp(&total(b)));
    let allowed = widest_gap(&sides);
    if let Some((gap, sides)) = gaps(&rings[0]).into_iter().find(|&(gap, _)| gap > allowed) {
        return Err(BuildError::OpenCorner { sides, gap });
    }
    let directed = |&(side, entered): &(usize, usize)| match entered {
        0 => Ok(sides[side].clone()),
        _ => Ok(sides[side].reverse()?),
    };
    rings[0].iter().map(directed).collect()
}

/// Sides that agree at each corner, in place and in weight.
fn closed_up(ring: &[Side]) -> Result<Vec<Side>, BuildError> {
    let corner = |after: usize| {
        let before = &ring[(after + ring.len() - 1) % ring.len()];
        ends(before)[1].mix(ends(&ring[after % ring.len()])[0], 0.5)
    };
    let closed = |(index, side): (usize, &Side)| {
        Ok(side.with_ends_at([corner(index), corner(index + 1)])?.with_unit_end_weights()?)
    };
    ring.iter().enumerate().map(closed).collect()
}

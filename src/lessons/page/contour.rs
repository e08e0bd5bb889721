//! The zero set of a function, by marching squares: coarse cells find it, and fine ones follow it.

use std::collections::BTreeMap;

use glam::{DVec2, dvec2};

use super::Area;

/// The side of a fine cell in points, and how many of them go along a coarse one.
const FINE: f64 = 2.0;
const PER_COARSE: i32 = 5;
/// The grid starts this far off the area, so that a round value does not fall on its lines.
const OFFSET: DVec2 = dvec2(0.371, 0.613);

type Node = [i32; 2];
/// The ends of a fine cell's side, the lesser first.
type Side = [Node; 2];

pub fn zero_set(area: &Area, f: impl Fn(DVec2) -> f64) -> Vec<Vec<DVec2>> {
    let place = |[i, j]: Node| area.min() - OFFSET + dvec2(i.into(), j.into()) * FINE;
    let coarse = (area.extent() / FINE / f64::from(PER_COARSE)).to_array().map(|n| n as i32 + 1);
    let [columns, rows] = coarse.map(|count| count * PER_COARSE);
    let index = |[i, j]: Node| (j * (columns + 1) + i) as usize;
    let mut values = vec![None; index([columns, rows]) + 1];
    let mut value = |node: Node| *values[index(node)].get_or_insert_with(|| f(place(node)));
    let differ = |a: f64, b: f64| (a < 0.0) != (b < 0.0) && (a - b).is_finite();

    let mut waiting: Vec<Node> = Vec::new();
    for (i, j) in (0..coarse[0]).flat_map(|i| (0..coarse[1]).map(move |j| (i, j))) {
        for [across, down] in [[1, 0], [0, 1]] {
            let node = |step: i32| [i * PER_COARSE + across * step, j * PER_COARSE + down * step];
            if differ(value(node(0)), value(node(PER_COARSE))) {
                waiting.extend((0..PER_COARSE).map(node));
            }
        }
    }
    let mut is_seen = vec![false; index([columns, rows])];
    let mut links: BTreeMap<Side, Vec<Side>> = BTreeMap::new();
    while let Some(cell @ [i, j]) = waiting.pop() {
        let is_inside = (0..columns).contains(&i) && (0..rows).contains(&j);
        if !is_inside || std::mem::replace(&mut is_seen[index(cell)], true) {
            continue;
        }
        let [a, b, c, d] = [cell, [i + 1, j], [i + 1, j + 1], [i, j + 1]];
        let sides = [([a, b], [i, j - 1]), ([b, c], b), ([d, c], d), ([a, d], [i - 1, j])];
        let mut crossed = Vec::new();
        for (side, neighbour) in sides {
            if differ(value(side[0]), value(side[1])) {
                crossed.push(side);
                waiting.push(neighbour);
            }
        }
        // At a saddle, the middle tells which corners are cut off.
        if crossed.len() == 4 && differ(value(a), f(place(a).midpoint(place(c)))) {
            crossed.rotate_left(1);
        }
        for &[from, to] in crossed.as_chunks().0 {
            links.entry(from).or_default().push(to);
            links.entry(to).or_default().push(from);
        }
    }
    let mut crossing = |[a, b]: Side| place(a).lerp(place(b), value(a) / (value(a) - value(b)));
    chains(links).into_iter().map(|chain| chain.into_iter().map(&mut crossing).collect()).collect()
}

fn chains(mut links: BTreeMap<Side, Vec<Side>>) -> Vec<Vec<Side>> {
    // Open chains are followed from an end. What is left then is loops.
    let mut starts: Vec<(usize, Side)> = links.iter().map(|(&side, to)| (to.len(), side)).collect();
    starts.sort_unstable();
    let follow = |(_, mut at): (usize, Side)| {
        let mut chain = vec![at];
        while let Some(next) = links.get_mut(&at).and_then(Vec::pop) {
            links.entry(next).or_default().retain(|&back| back != at);
            chain.push(next);
            at = next;
        }
        chain
    };
    starts.into_iter().map(follow).filter(|chain| chain.len() > 1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_circle_is_one_closed_path() {
        let (area, centre) = (Area::of([DVec2::ZERO, dvec2(200.0, 100.0)]), dvec2(90.0, 50.0));
        let paths = zero_set(&area, |at| at.distance_squared(centre) - 900.0);
        let [path] = &paths[..] else { panic!("{} paths", paths.len()) };
        assert_eq!(path.first(), path.last());
        assert!(path.iter().all(|point| (point.distance(centre) - 30.0).abs() < 0.05));
        let length: f64 = path.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        assert!((length - 188.5).abs() < 0.5);
    }
}

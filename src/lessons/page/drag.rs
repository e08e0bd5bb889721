//! Picking a handle, and the value that dragging it gives.

use glam::{DVec2, DVec3};

use super::View;
use crate::engine::vector::Vector;
use crate::lessons::board::{Grip, Handle, Sheet, Value};
use crate::scene::format::{power_of_ten_below, rounded, significant};

// In points.
const REACH: f64 = 11.0;
const RING_REACH: f64 = 5.0;
const SNAP: f64 = 6.0;
const RING_RADII: [f64; 2] = [12.0, 42.0];
/// A ring rests at the weights 0 and 1 when it is this near to them.
const DETENT: f64 = 1.0;
/// Where a path crosses itself, a bead stays on its branch: a leap over the whole range counts as
/// this far.
const LEAP: f64 = 24.0;

/// A ring shows no weight beyond this, so that it keeps its feel in a range without end.
const HEAVIEST: f64 = 1e3;

/// Weights lie evenly on a logarithmic scale, or on one that is like it but passes through 0.
fn stretched(weight: f64, [low, _]: [f64; 2]) -> f64 {
    let weight = weight.clamp(-HEAVIEST, HEAVIEST);
    if low > 0.0 { weight.ln() } else { (3.0 * weight).asinh() }
}

pub fn ring_radius(weight: f64, range: [f64; 2]) -> f64 {
    let [low, high, own] = [range[0], range[1], weight].map(|weight| stretched(weight, range));
    RING_RADII[0].mix(RING_RADII[1], if high > low { (own - low) / (high - low) } else { 0.5 })
}

fn ring_weight(radius: f64, range: [f64; 2]) -> f64 {
    let is_near = |&weight: &f64| (ring_radius(weight, range) - radius).abs() < DETENT;
    let [low, high] = range.map(|weight| stretched(weight, range));
    let own =
        low.mix(high, ((radius - RING_RADII[0]) / (RING_RADII[1] - RING_RADII[0])).clamp(0.0, 1.0));
    let weight = if range[0] > 0.0 { own.exp() } else { own.sinh() / 3.0 };
    [1.0, 0.0].into_iter().find(is_near).unwrap_or(significant(weight, 3))
}

/// To a round number that is finer than `resolution`.
fn tidy(value: f64, resolution: f64) -> f64 {
    let tidied = rounded(value, power_of_ten_below(resolution));
    if tidied.is_finite() { tidied } else { value }
}

impl View {
    /// The nearest handle within reach. Of several at one place, the last, which is drawn on top.
    pub fn pick<'a>(&self, sheet: &'a Sheet, pointer: DVec2) -> Option<&'a Handle> {
        let miss = |handle: &'a Handle| {
            let distance = self.project(handle.at).distance(pointer);
            let share = match handle.grip {
                Grip::Ring { weight, range } => {
                    (distance - ring_radius(weight, range)).abs() / RING_REACH
                }
                _ => distance / REACH,
            };
            (share < 1.0).then_some((share, handle))
        };
        let near = sheet.handles.iter().rev().filter_map(miss);
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, handle)| handle)
    }

    /// The value that brings the handle nearest to a point of the page. With `is_ruled`, a point of
    /// the plane keeps to the grid, and a point in space moves only up and down.
    pub fn dragged(
        &self,
        sheet: &Sheet,
        handle: &Handle,
        to: DVec2,
        is_ruled: bool,
    ) -> Option<Value> {
        // Handles that follow this one would hold it back, so only free points and like sliders count.
        let is_like = |other: &&Handle| match (&other.grip, &handle.grip) {
            (Grip::Free { origin, .. }, Grip::Free { .. }) => {
                *origin == DVec3::ZERO && self.lens.is_none()
            }
            (
                Grip::Slide { origin: a, direction: u, .. },
                Grip::Slide { origin: b, direction: v, .. },
            ) => a == b && u == v,
            _ => false,
        };
        let others = sheet.handles.iter().filter(|other| other.key != handle.key).filter(is_like);
        let snapped = others.map(|other| other.at).find(|&at| self.project(at).distance(to) < SNAP);
        let value = match &handle.grip {
            &Grip::Free { origin, in_space } => {
                let point = self.free(handle.at, to, in_space, is_ruled);
                let offset = (snapped.unwrap_or(point) - origin).to_array();
                Value::Point(offset[..if in_space { 3 } else { 2 }].to_vec())
            }
            &Grip::Slide { origin, direction, range: [low, high] } => {
                let own = |at: DVec3| (at - origin).dot(direction) / direction.length_squared();
                let (moved, resolution) = self.slid(handle.at, direction, to);
                let s = snapped.map_or_else(|| tidy(own(handle.at) + moved, resolution), own);
                Value::Number(s.is_finite().then(|| s.max(low).min(high))?)
            }
            Grip::Bead(path) => Value::Number(self.along(path, handle.at, to)?),
            Grip::Spot(grid) => Value::Point(self.over(grid, to)?.to_array().into()),
            &Grip::Ring { range, .. } => {
                Value::Number(ring_weight(self.project(handle.at).distance(to), range))
            }
        };
        match &value {
            Value::Number(number) if !number.is_finite() => None,
            Value::Point(point) if !point.iter().all(|x| x.is_finite()) => None,
            _ => Some(value),
        }
    }

    fn free(&self, from: DVec3, to: DVec2, in_space: bool, is_ruled: bool) -> DVec3 {
        let pixel = self.pixel();
        let point = match &self.lens {
            Some(_) if in_space && is_ruled => {
                return from.with_z(tidy(from.z + self.slid(from, DVec3::Z, to).0, pixel.y));
            }
            Some(lens) if !in_space => {
                let (origin, direction) = lens.ray(self.flat(to));
                origin - direction * (origin.z / direction.z)
            }
            None if is_ruled => {
                let steps = self.grid_steps();
                (self.flat(to) / steps).round().extend(0.0) * steps.extend(0.0)
            }
            _ => self.unproject(to, from),
        };
        DVec3::new(tidy(point.x, pixel.x), tidy(point.y, pixel.y), tidy(point.z, pixel.y))
    }

    /// How many times the direction leads from `from` nearest to `to`, and how much of that is one
    /// point of the page.
    fn slid(&self, from: DVec3, direction: DVec3, to: DVec2) -> (f64, f64) {
        let step = self.pixel().max_element() / direction.length();
        let start = self.project(from);
        let way = (self.project(from + direction * step) - start) / step;
        ((to - start).dot(way) / way.length_squared(), way.length_recip())
    }

    fn along(&self, path: &[(f64, DVec3)], from: DVec3, to: DVec2) -> Option<f64> {
        let finite = path.iter().filter(|(_, point)| point.is_finite());
        let now = finite.min_by(|a, b| a.1.distance(from).total_cmp(&b.1.distance(from)))?.0;
        let range = path.last()?.0 - path[0].0;
        let nearest = |pair: &[(f64, DVec3)]| {
            let [a, b] = [pair[0].1, pair[1].1].map(|point| self.project(point));
            let share = (to - a).dot(b - a) / a.distance_squared(b).max(f64::MIN_POSITIVE);
            let share = share.clamp(0.0, 1.0);
            let t = pair[0].0.mix(pair[1].0, share);
            let cost = a.lerp(b, share).distance(to).hypot(LEAP * (t - now) / range);
            // A step through a pole crosses the page, but the path does not.
            let resolution = (pair[1].0 - pair[0].0).abs() / a.distance(b).max(4.0);
            (cost.is_finite() && a.distance(b) < self.area.size()).then_some((cost, t, resolution))
        };
        let (_, t, resolution) =
            path.windows(2).filter_map(nearest).min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(tidy(t, resolution))
    }

    /// The nearest sample, and then one Newton step within its cell.
    fn over(&self, grid: &[(DVec2, DVec3)], to: DVec2) -> Option<DVec2> {
        let (side, at) = (grid.len().isqrt(), |i: usize| self.project(grid[i].1));
        let finite = (0..grid.len()).filter(|&i| at(i).is_finite());
        let i = finite.min_by(|&a, &b| at(a).distance(to).total_cmp(&at(b).distance(to)))?;
        let u = if i + side < grid.len() { i + side } else { i - side };
        let v = if (i + 1) % side > 0 { i + 1 } else { i - 1 };
        let (along_u, along_v, miss) = (at(u) - at(i), at(v) - at(i), to - at(i));
        let shares = [miss.perp_dot(along_v), along_u.perp_dot(miss)]
            .map(|area| area / along_u.perp_dot(along_v))
            .map(|share| if share.is_finite() { share.clamp(-1.0, 1.0) } else { 0.0 });
        let own = grid[i].0;
        Some(own + (grid[u].0 - own) * shares[0] + (grid[v].0 - own) * shares[1])
    }
}

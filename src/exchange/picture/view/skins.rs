//! Shaded triangles. First each sample finds its nearest, and then each pixel is shaded once for
//! each triangle that it shows.
//!
//! They are rasterised in homogeneous coordinates, after Olano and Greer, so one that reaches
//! behind the viewer needs no clipping.

use glam::{DVec2, DVec3};

use super::band::{Band, Film, SAMPLES};
use crate::scene::space::{Corner, NEAREST, Skin, Stripes};

pub struct Triangles<'a> {
    film: &'a Film<'a>,
    all: Vec<Triangle<'a>>,
}

struct Triangle<'a> {
    skin: &'a Skin,
    corners: [&'a Corner; 3],
    /// Each, times `(x, y, 1)`, is in proportion to one corner's share of what is at that pixel.
    edges: [DVec3; 3],
    /// Likewise the nearness there.
    plane: DVec3,
    is_front: bool,
    top: f64,
    bottom: f64,
}

impl<'a> Triangles<'a> {
    pub fn new(film: &'a Film<'a>) -> Self {
        let mut all = Vec::new();
        for skin in &film.stage.skins {
            let corners = &skin.facets.corners;
            let seen: Vec<_> = corners.iter().map(|corner| film.lens.seen(corner.point)).collect();
            all.extend(skin.facets.triangles.iter().filter_map(|three| {
                let three = three.map(|index| index as usize);
                Triangle::new(film, skin, three.map(|k| &corners[k]), three.map(|k| seen[k]))
            }));
        }
        Self { film, all }
    }

    pub fn draw(&self, band: &mut Band) {
        const NONE: [usize; 4] = [usize::MAX; 4];
        let mut owners = vec![NONE; band.colours.len()];
        let nearest =
            if self.film.stage.eye.perspective { self.film.nearness(-NEAREST) } else { f64::MAX };
        for (number, triangle) in self.all.iter().enumerate() {
            triangle.cover(band, nearest, |index, sample| owners[index][sample] = number);
        }
        for (index, owners) in owners.into_iter().enumerate().filter(|(_, owners)| *owners != NONE)
        {
            let corner = DVec2::new(
                (index % band.width) as f64,
                (band.rows.start + index / band.width) as f64,
            );
            let mut colour = DVec3::ZERO;
            for (sample, owner) in owners.iter().enumerate() {
                if owners[..sample].contains(owner) {
                    continue;
                }
                let own = || (sample..SAMPLES.len()).filter(|&k| owners[k] == *owner);
                let count = own().count() as f64;
                let centroid = own().map(|k| DVec2::from(SAMPLES[k])).sum::<DVec2>() / count;
                let shade = |triangle: &Triangle| triangle.shade(self.film, corner, centroid);
                colour += count * self.all.get(*owner).map_or(band.colours[index], shade);
            }
            band.colours[index] = colour / SAMPLES.len() as f64;
        }
    }
}

impl<'a> Triangle<'a> {
    /// `None` for one that is out of sight, or seen edge on.
    fn new(
        film: &Film,
        skin: &'a Skin,
        corners: [&'a Corner; 3],
        seen: [DVec3; 3],
    ) -> Option<Self> {
        let (lens, [p, q, r]) = (&film.lens, seen);
        let ends = [[p, q], [q, r], [r, p]].into_iter().filter_map(|side| film.in_sight(side));
        let heights = ends.flatten().map(|end| lens.pixel_of(end).y);
        let (top, bottom) = heights.fold((f64::MAX, f64::MIN), |(a, b), y| (a.min(y), b.max(y)));
        let [a, b, c] = seen.map(|seen| {
            let spread = lens.spread(seen);
            (0.5 * (lens.size * spread + DVec2::new(seen.x, -seen.y) * lens.size.y)).extend(spread)
        });
        let volume = a.dot((b - a).cross(c - a));
        let edges = [b.cross(c), c.cross(a), a.cross(b)].map(|edge| edge * volume.signum());
        // Measured from one corner, since the terms of a sum over the edges would nearly cancel.
        let weighted = |seen: DVec3| if film.stage.eye.perspective { 1.0 } else { seen.z };
        let (normal, rise) = ((b - a).cross(c - a), |to: DVec3| weighted(to) - weighted(p));
        let plane = (normal * weighted(p) + c.cross(a) * rise(q) + a.cross(b) * rise(r)) / volume;
        let is_seen = plane.is_finite() && bottom > 0.0 && top < lens.size.y;
        is_seen.then_some(Self { skin, corners, edges, plane, is_front: volume < 0.0, top, bottom })
    }

    /// Takes the samples at which it is the nearest so far, but no nearer than `nearest`.
    fn cover(&self, band: &mut Band, nearest: f64, mut take: impl FnMut(usize, usize)) {
        let DVec3 { x: across, y: down, z: start } = self.plane;
        for row in band.rows_between(self.top, self.bottom) {
            for (sample, [dx, dy]) in SAMPLES.into_iter().enumerate() {
                let (y, mut left, mut right) = (row as f64 + dy, f64::MIN, f64::MAX);
                for edge in &self.edges {
                    let rest = edge.y * y + edge.z;
                    if edge.x > 0.0 {
                        left = left.max(-rest / edge.x);
                    } else if edge.x < 0.0 {
                        right = right.min(-rest / edge.x);
                    } else if rest < 0.0 {
                        right = f64::MIN;
                    }
                }
                for column in band.columns_between((left - dx).ceil(), right - dx) {
                    let nearness = across * (column as f64 + dx) + down * y + start;
                    let index = band.index(column, row);
                    if nearness <= nearest && nearness >= band.nearness[index][sample] {
                        band.nearness[index][sample] = nearness;
                        take(index, sample);
                    }
                }
            }
        }
    }

    /// The normal in the viewer's frame, and the value.
    fn at(&self, film: &Film, pixel: DVec2) -> (DVec3, f64) {
        let (mut normal, mut value, mut sum) = (DVec3::ZERO, 0.0, 0.0);
        for (edge, corner) in self.edges.iter().zip(self.corners) {
            let (share, [x, y, z]) = (edge.dot(pixel.extend(1.0)), corner.normal);
            normal += DVec3::new(x.into(), y.into(), z.into()) * share;
            value += f64::from(corner.value) * share;
            sum += share;
        }
        (film.lens.turned(normal).normalize_or(DVec3::Z), value / sum)
    }

    /// For the pixel with this top left corner, of which it covers a part around `centroid`.
    fn shade(&self, film: &Film, corner: DVec2, centroid: DVec2) -> DVec3 {
        let ((normal, value), middle) = (self.at(film, corner + centroid), corner + 0.5);
        let normal = if self.is_front { normal } else { -normal };
        let light = film.stage.stripes.map_or(1.0, |stripes| {
            let [phase, beside, below] = [middle, middle + DVec2::X, middle + DVec2::Y]
                .map(|pixel| stripes.phase(self.at(film, pixel).0, film.sight(pixel)));
            Stripes::light(phase, (beside - phase).abs() + (below - phase).abs())
        });
        (self.skin.shade(self.is_front, value, normal, film.sight(middle)) * light).min(DVec3::ONE)
    }
}

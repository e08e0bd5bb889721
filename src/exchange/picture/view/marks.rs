//! Wires and dots, with soft edges, laid over the skins.

use glam::{DVec2, DVec3, DVec4};

use super::band::{Band, Film, SAMPLES};
use crate::scene::space::shading::{LIFT, LIFT_BY_WIDTH, RIM, channels, ground_fade};
use crate::scene::space::{Dots, Ground, Wires};

/// How far past its edge a mark may touch a pixel, in pixels.
const FRINGE: f64 = 1.0;

/// On the ground they fade with it.
pub fn wires(band: &mut Band, film: &Film, wires: &Wires, ground: Option<&Ground>) {
    let (lens, colour) = (&film.lens, channels(wires.colour));
    let half = f64::from(wires.width) / 2.0 * film.density;
    for segment in &wires.segments {
        let Some(seen) = film.in_sight(segment.map(|end| lens.seen(end))) else { continue };
        let ([a, b], reach) = (seen.map(|end| lens.pixel_of(end)), half + FRINGE);
        let (low, high) = (a.min(b) - reach, a.max(b) + reach);
        let (rows, length) = (band.rows_between(low.y, high.y), a.distance(b));
        if rows.is_empty() || !length.is_normal() {
            continue;
        }
        let (along, [from, to]) = ((b - a) / length, seen.map(|end| lifted(film, end, half)));
        for row in rows {
            // A level line has no crossing, and its bounds are left as they are.
            let crossing = a.x + (row as f64 + 0.5 - a.y) * along.x / along.y;
            let room = reach / along.y.abs();
            let (left, right) = (low.x.max(crossing - room), high.x.min(crossing + room));
            for column in band.columns_between(left, right) {
                let (index, corner) =
                    (band.index(column, row), DVec2::new(column as f64, row as f64) - a);
                let aside = along.perp_dot(corner + 0.5).abs();
                let mut opacity = inside(half - aside) - inside(-half - aside);
                if opacity == 0.0 {
                    continue;
                }
                let share = |at: DVec2| along.dot(corner + at) / length;
                let sample = |(at, skin): ([f64; 2], f64)| match share(at.into()) {
                    share @ 0.0..1.0 if from + (to - from) * share >= skin => 1.0,
                    0.0..1.0 => f64::from(wires.behind),
                    _ => 0.0,
                };
                opacity *= SAMPLES.into_iter().zip(band.nearness[index]).map(sample).sum::<f64>();
                if let Some(ground) = ground {
                    opacity *= fade(film, ground, seen, share(DVec2::splat(0.5)));
                }
                blend(band, index, colour, opacity / SAMPLES.len() as f64);
            }
        }
    }
}

/// At a share of the way along the picture of a line between two seen points.
fn fade(film: &Film, ground: &Ground, [a, b]: [DVec3; 2], share: f64) -> f64 {
    let weights = [(1.0 - share) / film.lens.spread(a), share / film.lens.spread(b)];
    let point = a.lerp(b, weights[1] / (weights[0] + weights[1]));
    let distance = point.distance(film.lens.seen(ground.centre)) * film.stage.eye.reach;
    f64::from(ground.opacity) * ground_fade(distance / ground.radius)
}

pub fn dots(band: &mut Band, film: &Film, dots: &Dots) {
    let radius = f64::from(dots.radius) * film.density;
    for &place in &dots.places {
        let Some((middle, _)) = film.lens.project(place) else { continue };
        let nearness = lifted(film, film.lens.seen(place), radius);
        let (low, high) = (middle - radius - FRINGE, middle + radius + FRINGE);
        for row in band.rows_between(low.y, high.y) {
            for column in band.columns_between(low.x, high.x) {
                let margin = radius - middle.distance(DVec2::new(column as f64, row as f64) + 0.5);
                let colour =
                    channels(dots.rim).lerp(channels(dots.fill), inside(margin - RIM * radius));
                let index = band.index(column, row);
                let sample = |skin| if nearness >= skin { 1.0 } else { f64::from(dots.behind) };
                let shown = band.nearness[index].map(sample).iter().sum::<f64>();
                blend(band, index, colour, inside(margin) * shown / SAMPLES.len() as f64);
            }
        }
    }
}

/// The nearness of a mark of this radius, once it is lifted off the skin that it may be on.
fn lifted(film: &Film, seen: DVec3, radius: f64) -> f64 {
    let pixels = (LIFT * film.density + LIFT_BY_WIDTH * radius) * film.lens.spread(seen);
    let lift = 2.0 * film.stage.tolerance + pixels * film.lens.pixel();
    film.nearness(seen.z + lift / film.stage.eye.reach)
}

/// The share of a pixel that is inside an edge, if its middle is `margin` inside.
fn inside(margin: f64) -> f64 {
    (margin + 0.5).clamp(0.0, 1.0)
}

fn blend(band: &mut Band, index: usize, colour: DVec4, opacity: f64) {
    if opacity > 0.0 {
        band.colours[index] = band.colours[index].lerp(colour.truncate(), colour.w * opacity);
    }
}

//! Which parts of a line in space lie behind a surface.

use glam::{DVec2, DVec3};

use super::View;
use crate::lessons::board::{Form, Sheet};

/// Facets are sorted into level bands of the page, each so many points high.
const BAND: f64 = 8.0;
/// A line is looked at every so many points, and no more often than this between two corners.
const STEP: f64 = 2.0;
const MOST_STEPS: f64 = 500.0;
/// A curve that lies on a surface sags behind its flat facets, by less than this share of a side.
const SAG: f64 = 0.15;

/// The opaque facets of a sheet, as one view sees them.
pub struct Screen<'a> {
    view: &'a View,
    shields: Vec<Shield>,
    bands: Vec<Vec<usize>>,
}

struct Shield {
    outline: Vec<DVec2>,
    /// What it hides has `away · point > level`.
    away: DVec3,
    level: f64,
}

impl<'a> Screen<'a> {
    pub fn new(sheet: &Sheet, view: &'a View) -> Self {
        let mut screen = Self { view, shields: Vec::new(), bands: Vec::new() };
        let Some(lens) = view.lens else { return screen };
        screen.bands.resize(screen.band(view.area.max().y) + 1, Vec::new());
        let opaque = sheet.marks.iter().filter_map(|mark| match &mark.form {
            Form::Facets(facets) if mark.style.opacity == 1.0 => Some(facets),
            _ => None,
        });
        for facet in opaque.flatten() {
            let corners = &facet.corners;
            let outline: Vec<_> = corners.iter().map(|&corner| view.project(corner)).collect();
            if corners.len() < 3 || !outline.iter().all(|corner| corner.is_finite()) {
                continue;
            }
            let (normal, bounds) = (facet.normal(), super::Area::of(outline.iter().copied()));
            let away = normal * lens.turned(normal).dot(lens.seen(corners[0])).signum();
            let longest =
                corners.windows(2).map(|side| side[0].distance(side[1])).fold(0.0, f64::max);
            for band in screen.band(bounds.min().y)..=screen.band(bounds.max().y) {
                screen.bands[band].push(screen.shields.len());
            }
            screen.shields.push(Shield {
                outline,
                away,
                level: away.dot(corners[0]) + SAG * longest,
            });
        }
        screen
    }

    fn band(&self, y: f64) -> usize {
        ((y.min(self.view.area.max().y) - self.view.area.min().y) / BAND) as usize
    }

    pub fn hides(&self, point: DVec3) -> bool {
        let at = self.view.project(point);
        let near = self.bands.get(self.band(at.y)).into_iter().flatten();
        near.map(|&index| &self.shields[index])
            .any(|shield| shield.away.dot(point) > shield.level && encloses(&shield.outline, at))
    }

    /// The stretches of the paths that are in sight, and those that are hidden.
    pub fn split(&self, paths: &[Vec<DVec3>]) -> [Vec<Vec<DVec3>>; 2] {
        if self.shields.is_empty() {
            return [paths.to_vec(), Vec::new()];
        }
        let mut stretches = [Vec::<Vec<DVec3>>::new(), Vec::new()];
        let mut extend = |is_hidden: bool, from: DVec3, to: DVec3| {
            let runs = &mut stretches[usize::from(is_hidden)];
            match runs.last_mut().filter(|run| run.last() == Some(&from)) {
                Some(run) => run.push(to),
                None => runs.push(vec![from, to]),
            }
        };
        for &[a, b] in paths.iter().flat_map(|path| path.array_windows()) {
            let length = self.view.project(a).distance(self.view.project(b));
            let steps = (length / STEP).ceil().clamp(1.0, MOST_STEPS);
            let at = |step: f64| a.lerp(b, step / steps);
            let (mut from, mut is_hidden) = (a, self.hides(at(0.5)));
            for step in (1..steps as u32).map(f64::from) {
                if self.hides(at(step + 0.5)) != is_hidden {
                    extend(is_hidden, from, at(step));
                    (from, is_hidden) = (at(step), !is_hidden);
                }
            }
            extend(is_hidden, from, b);
        }
        stretches
    }
}

/// Whether a ray to the right crosses the outline an odd number of times.
fn encloses(outline: &[DVec2], point: DVec2) -> bool {
    let sides = outline.iter().zip(outline.iter().cycle().skip(1));
    let is_crossed = |&(a, b): &(&DVec2, &DVec2)| {
        (a.y > point.y) != (b.y > point.y) && ((b - a).perp_dot(point - a) > 0.0) == (b.y > a.y)
    };
    sides.filter(is_crossed).count() % 2 == 1
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{FRAC_PI_2, TAU};
    use std::sync::Arc;

    use super::*;
    use crate::lessons::board::*;
    use crate::lessons::page::Shot;

    #[test]
    fn a_ball_hides_its_equator_beyond_the_tangents_from_the_eye() {
        let draw = |board: &mut Board| {
            let ball = |at: DVec2| (DVec2::from_angle(at.x) * at.y.cos()).extend(at.y.sin());
            board.seen_from(0.0, 0.0).surface([[0.0, TAU], [-FRAC_PI_2, FRAC_PI_2]], ball, Grey);
            Ok(())
        };
        let board = Board::run(draw, &Pose::default(), Arc::default());
        let view = Shot::fitted(&board, None).spread().views[0];
        let (eye, _) = view.lens.unwrap().ray(DVec2::ZERO);
        let screen = Screen::new(&board, &view);
        let equator: Vec<_> =
            samples([0.0, TAU]).map(|a| DVec2::from_angle(a).extend(0.0)).collect();
        // Its own tangent plane has the eye on the outside where it is in sight.
        for &point in &equator {
            let facing = point.dot((eye - point).normalize());
            assert!(facing.abs() < 0.3 || screen.hides(point) == (facing < 0.0), "{point}");
        }
        let [seen, hidden] = screen.split(&[vec![dvec3(-3.0, 2.0, 0.0), dvec3(3.0, 2.0, 0.0)]]);
        let shadow = (2.0 - eye.y) / (eye.length_squared() - 1.0).sqrt();
        assert_eq!((seen.len(), hidden.len()), (2, 1));
        assert!(hidden[0].iter().all(|end| (end.x.abs() - shadow).abs() < 0.03));
    }
}

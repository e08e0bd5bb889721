//! The image of a surface: first of its borders, as curves, and then of what lies between them.

use glam::{DVec3, DVec4};

use super::curve::{CurveImage, follow_curve};
use super::{control, moved};
use crate::engine::bounds::Bounds;
use crate::engine::curve::Knots;
use crate::engine::surface::build::field::Field;
use crate::engine::surface::build::following::{
    CHECKED_SHARE, halved, knots_after, paced_for, with_knots,
};
use crate::engine::surface::build::interpolation::{CHECKS, Sites};
use crate::engine::surface::build::net::{check_size, noise};
use crate::engine::surface::{Border, BuildError, Cage, Direction, Surface};
use crate::engine::vector::Point;

/// The share of a surface's tolerance that its borders take. The inside has to fit around them.
const BORDER_SHARE: f64 = 0.6;

/// The most control points that halving may add to a surface.
const MOST_ADDED: usize = 40_000;

/// How much interpolation at sites that hug a crease can magnify rounding.
const AMPLIFIED: f64 = 100.0;

/// Knot intervals that differ by this share of the domain were meant to be equal.
const SAME_INTERVAL: f64 = 1e-12;

impl Cage {
    /// The image of a surface, within `tolerance` at equal parameters.
    ///
    /// Each border's image depends on that border alone, so surfaces that shared one still do.
    pub fn deform_surface(&self, surface: &Surface, tolerance: f64) -> Result<Surface, BuildError> {
        let Some(field) = self.field(surface.net_bounds(), tolerance)? else {
            return Ok(surface.clone());
        };
        let start = |along| {
            knots_after(
                &rolled_up(surface, along).unwrap_or_else(|| surface.knots(along).clone()),
                0,
            )
        };
        let mut knots = [start(Direction::U)?, start(Direction::V)?];
        let (mut borders, coarse) = (Vec::new(), knots.clone());
        for border in Border::ALL.into_iter().filter(|b| !coarse[b.across as usize].is_closed()) {
            let (along, curve) = (border.across.other() as usize, surface.border(border)?);
            let image =
                follow_curve(&field, &curve, coarse[along].clone(), BORDER_SHARE * tolerance)
                    .map_err(|_| BuildError::TooFine(tolerance))?;
            let breaks = image.knots.breaks().into_iter().map(|knot| (knot.t, knot.multiplicity));
            knots[along] = with_knots(&knots[along], breaks)?;
            borders.push((border, image));
        }
        for along in Direction::BOTH.into_iter().filter(|_| is_rational(surface)) {
            let rows = surface.curves(along)?;
            let spans: Vec<_> = rows.iter().flat_map(|row| row.spans().to_vec()).collect();
            let knots = &mut knots[along as usize];
            *knots = paced_for(knots, &spans).ok_or(BuildError::TooFine(tolerance))?;
        }
        let source =
            surface.controls().iter().map(|c| (c.point - field.origin).extend(1.0) * c.weight);
        let image = SurfaceImage { field: &field, surface, source: source.collect(), borders };
        let count = |[u, v]: &[Knots; 2]| u.control_count() * v.control_count();
        let most = count(&coarse) + MOST_ADDED;
        check_size(count(&coarse), 1)?;
        while count(&knots) <= most {
            let net = image.interpolated(&knots);
            let marked = image.strays(&net, &knots, tolerance);
            if !marked.iter().flatten().any(|&mark| mark) {
                return image.finished(&net, &knots);
            }
            let [Some(u), Some(v)] = [0, 1].map(|axis| halved(&knots[axis], &marked[axis])) else {
                break;
            };
            knots = [u, v];
        }
        Err(BuildError::TooFine(tolerance))
    }
}

struct SurfaceImage<'a> {
    field: &'a Field,
    surface: &'a Surface,
    /// The surface's homogeneous control points, measured from the field's origin.
    source: Vec<DVec4>,
    borders: Vec<(Border, CurveImage)>,
}

impl SurfaceImage<'_> {
    fn source_at(&self, sites: &[Sites; 2]) -> Vec<DVec4> {
        let own = |along: Direction| {
            Sites::new(self.surface.knots(along), sites[along as usize].at.clone())
        };
        on_grid(&self.source, self.surface.counts()[1], &Direction::BOTH.map(own))
    }

    /// The net through the image's points at the sites, with the borders' own images for borders.
    fn interpolated(&self, knots: &[Knots; 2]) -> Vec<DVec4> {
        let (sites, counts) =
            (knots.each_ref().map(Sites::to_follow), knots.each_ref().map(Knots::control_count));
        let values: Vec<_> =
            self.source_at(&sites).into_iter().map(|h| moved(self.field, h)).collect();
        let rows: Vec<_> = values.chunks(counts[1]).map(|row| sites[1].solve(|j| row[j])).collect();
        let columns: Vec<_> = (0..counts[1]).map(|j| sites[0].solve(|i| rows[i][j])).collect();
        let mut net: Vec<_> =
            (0..counts[0]).flat_map(|i| columns.iter().map(move |c| c[i])).collect();
        for (border, image) in &self.borders {
            let (across, along) = (border.across as usize, &sites[border.across.other() as usize]);
            let own = Sites::new(&image.knots, along.at.clone());
            let [outer, inner] =
                if border.at_end { [1, 2].map(|k| counts[across] - k) } else { [0, 1] };
            for (step, h) in
                along.solve(|site| own.value(site, |i| image.net[i])).into_iter().enumerate()
            {
                let [outer, inner] = [outer, inner].map(|row| match border.across {
                    Direction::U => row * counts[1] + step,
                    Direction::V => step * counts[1] + row,
                });
                // The next row goes along, which keeps the slope across the border.
                let shift = (DVec3::project(h) - DVec3::project(net[outer])) * net[inner].w;
                (net[outer], net[inner]) = (h, net[inner] + shift.extend(0.0));
            }
        }
        net
    }

    /// Along u and along v, the spans that have to be halved.
    fn strays(&self, net: &[DVec4], knots: &[Knots; 2], tolerance: f64) -> [Vec<bool>; 2] {
        let checks = knots.each_ref().map(Sites::to_check);
        let source: Vec<_> = self.source_at(&checks).into_iter().map(DVec3::project).collect();
        let got = on_grid(net, knots[1].control_count(), &checks).into_iter().map(DVec3::project);
        let errors: Vec<_> = got.zip(&source).map(|(got, &p)| got - p - self.field.at(p)).collect();
        let [rows, columns] = checks.each_ref().map(|checks| checks.at.len() / CHECKS);
        let mut marked = [vec![false; rows], vec![false; columns]];
        for place in (0..rows).flat_map(|i| (0..columns).map(move |j| [i, j])) {
            let [source, errors] =
                [&source, &errors].map(|all| Cell { all, width: checks[1].at.len(), place });
            let mut halve = [false; 2];
            if !errors.values().all(|error| error.length() <= CHECKED_SHARE * tolerance) {
                // The error waves most along the parameter that has too few knots.
                let [u, v] = [0, 1].map(|axis| errors.differences(axis)[1].length());
                halve = if v > 2.0 * u { [false, true] } else { [true, 2.0 * v > u] };
            } else {
                let differences = [0, 1].map(|axis| source.differences(axis));
                let margin = (differences[0][1] + differences[1][1]).max_element();
                if self.field.is_straddled_by(Bounds::of(source.values()).grown(margin)) {
                    let unseen =
                        differences.map(|[step, bend]| self.field.unseen(step, bend / 8.0));
                    halve = unseen.map(|unseen| unseen > 0.5 * tolerance);
                }
            }
            (0..2).for_each(|axis| marked[axis][place[axis]] |= halve[axis]);
        }
        marked
    }

    fn finished(&self, net: &[DVec4], knots: &[Knots; 2]) -> Result<Surface, BuildError> {
        let is_rational = is_rational(self.surface);
        let row =
            |row: &[DVec4]| row.iter().map(|&h| control(self.field, h, is_rational)).collect();
        let image =
            Surface::of_rows(net.chunks(knots[1].control_count()).map(row), knots.each_ref())?;
        let from_origin = Bounds::of(net.iter().map(|&h| DVec3::project(h)));
        image.welded(noise(image.net_bounds()) + AMPLIFIED * noise(from_origin))
    }
}

/// The checks of one pair of spans, among `all` checks in rows of `width`.
struct Cell<'a> {
    all: &'a [DVec3],
    width: usize,
    place: [usize; 2],
}

impl Cell<'_> {
    fn at(&self, i: usize, j: usize) -> DVec3 {
        self.all[(self.place[0] * CHECKS + i) * self.width + self.place[1] * CHECKS + j]
    }

    fn values(&self) -> impl Iterator<Item = DVec3> {
        (0..=CHECKS).flat_map(move |i| (0..=CHECKS).map(move |j| self.at(i, j)))
    }

    /// The largest first and second differences along a parameter, in each coordinate.
    fn differences(&self, axis: usize) -> [DVec3; 2] {
        let mut largest = [DVec3::ZERO; 2];
        for row in 0..=CHECKS {
            let at = |step: usize| if axis == 0 { self.at(step, row) } else { self.at(row, step) };
            let steps: [DVec3; CHECKS] = std::array::from_fn(|step| at(step + 1) - at(step));
            largest[0] = steps.iter().fold(largest[0], |most, step| most.max(step.abs()));
            largest[1] = steps.windows(2).fold(largest[1], |most, s| most.max((s[1] - s[0]).abs()));
        }
        largest
    }
}

fn is_rational(surface: &Surface) -> bool {
    surface.controls().iter().any(|control| control.weight != 1.0)
}

/// A net's values at every pair of sites, with v running fastest.
fn on_grid(net: &[DVec4], columns: usize, [us, vs]: &[Sites; 2]) -> Vec<DVec4> {
    let mut values = Vec::with_capacity(us.at.len() * vs.at.len());
    for u in 0..us.at.len() {
        let row: Vec<DVec4> = (0..columns).map(|j| us.value(u, |i| net[i * columns + j])).collect();
        values.extend((0..vs.at.len()).map(|v| vs.value(v, |j| row[j])));
    }
    values
}

/// The closed knots that a parameter was unrolled from, if its last rows repeat its first.
fn rolled_up(surface: &Surface, along: Direction) -> Option<Knots> {
    let knots = surface.knots(along);
    let (values, [start, end]) = (knots.values(), knots.domain());
    let repeated = (knots.degree() + 1).checked_sub(knots.breaks()[0].multiplicity)?;
    let period =
        knots.control_count().checked_sub(repeated).filter(|_| start == 0.0 && repeated > 1)?;
    let row = |row: usize| surface.row(along.other(), row).map(|index| surface.controls()[index]);
    let rows_repeat = (0..repeated).all(|first| row(first).eq(row(first + period)));
    let mut turns = values.iter().zip(values.get(period..)?).map(|(knot, later)| later - knot);
    if !(rows_repeat && turns.all(|turn| (turn - end).abs() <= SAME_INTERVAL * end)) {
        return None;
    }
    let one_turn = values.get(knots.lead()..=knots.lead() + period)?.to_vec();
    Knots::closed(knots.degree(), vec![1.0; period]).ok()?.respaced(knots.degree(), one_turn).ok()
}

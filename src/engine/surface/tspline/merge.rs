//! Two surfaces become one T-spline along a border. Each keeps its own knots, which end in
//! T-junctions at the seam. After Sederberg, Zheng, Bakenov and Nasri, *T-splines and T-NURCCs*.

use std::collections::{BTreeSet, HashMap};

use glam::DVec2;

use super::grid::{FRAME, Place, Segment, Side, moved};
use super::mesh::{DEGREE, Mesh, blank_grid};
use super::refine::Refinement;
use super::remove::erased;
use super::spline::control_of;
use super::{TSpline, TSplineError};
use crate::engine::curve::Control;
use crate::engine::surface::{AnySurface, Border, Direction, SurfaceSample};
use crate::engine::vector::Vector;

/// Knots of the two surfaces this near, relative to the seam, are meant to be one. Files round
/// them to about this.
const SAME_KNOT: f64 = 1e-9;

/// The borders are compared at this many places, to learn which way they run and how fast.
const STATIONS: usize = 9;

/// The number of knot lines that a clamped end takes.
const END: usize = DEGREE + 1;

impl TSpline {
    /// One surface of continuity C0 or C2 in place of two. Their borders meet halfway. `a` keeps its
    /// parameters, and those of `b` are turned and scaled to follow on.
    pub fn merged(
        a: &AnySurface,
        a_border: Border,
        b: &AnySurface,
        b_border: Border,
        order: u8,
    ) -> Result<Self, TSplineError> {
        if order != 0 && order != 2 {
            return Err(TSplineError::Order(order));
        }
        let a = Half { spline: Self::of(a)?.clamped()?, border: a_border };
        let b = Half { spline: Self::of(b)?.clamped()?, border: b_border };
        let b = b.turned_to_face(&a)?.following(&a, order)?;
        let (creased, seam) = joined(with_one_seam(on_common_lines([a, b])?)?)?;
        if order == 0 {
            return Ok(creased);
        }
        // The seam is a triple knot. With a single one, the surface is C2.
        let across = a_border.across;
        let is_beside = |place: &Place| place[across as usize].abs_diff(seam) == 1;
        let gone = creased.places().iter().copied().filter(is_beside).collect();
        let grid = erased(creased.mesh.grid.clone(), &gone, across.other());
        creased.refitted(&grid)?.spline.without_empty_lines()?.checked_for_gaps()
    }

    /// The same shape with Bézier ends. One that lacks them gets them as a NURBS.
    fn clamped(self) -> Result<Self, TSplineError> {
        let is_clamped = |knots: &Vec<f64>| {
            let last = knots.len() - 1;
            let ends = [[1, DEGREE, END], [last - 1, last - DEGREE, last - END]];
            ends.iter().all(|&[outer, end, inner]| {
                knots[outer] == knots[end] && knots[end] != knots[inner]
            })
        };
        if self.mesh.knots.iter().all(is_clamped) {
            Ok(self)
        } else {
            Self::from_nurbs(&self.to_nurbs()?.clamped()?)
        }
    }

    fn transposed(&self) -> Result<Self, TSplineError> {
        let [s, t] = self.mesh.knots.clone();
        let places = self.places().iter().map(|&[i, j]| [j, i]).collect();
        Self::on(Mesh::new([t, s], places, self.edges().to_vec())?, self.controls.clone())
    }

    fn reversed(&self, along: Direction) -> Result<Self, TSplineError> {
        let knots = self.knots(along);
        self.relined(along, knots.iter().rev().map(|knot| -knot).collect(), |line| {
            knots.len() - 1 - line
        })
    }
}

/// One of the two surfaces, clamped, with its border at the seam.
struct Half {
    spline: TSpline,
    border: Border,
}

impl Half {
    fn along(&self) -> Direction {
        self.border.across.other()
    }

    /// The knot line of the border, and the one beside it, which has the same value.
    fn seam_lines(&self) -> [usize; 2] {
        let [first, last] = self.spline.mesh.grid.outermost(self.border.across);
        if self.border.at_end { [last, last - 1] } else { [first, first + 1] }
    }

    fn seam_value(&self) -> f64 {
        self.spline.knots(self.border.across)[self.seam_lines()[0]]
    }

    fn stations(&self) -> Result<Vec<SurfaceSample>, TSplineError> {
        let [start, end] = self.spline.domain()[self.along() as usize];
        let station = |k: usize| {
            let mut at = DVec2::splat(self.seam_value());
            at[self.along() as usize] = start.mix(end, k as f64 / (STATIONS - 1) as f64);
            Ok(self.spline.sample(at)?)
        };
        (0..STATIONS).map(station).collect()
    }

    /// With its border running the way of the other's, and its inside on the far side.
    fn turned_to_face(self, other: &Self) -> Result<Self, TSplineError> {
        let (own, others) = (self.stations()?, other.stations()?);
        let apart = |(a, b): (&SurfaceSample, &SurfaceSample)| a.point.distance(b.point);
        let forward: f64 = own.iter().zip(&others).map(apart).sum();
        let backward: f64 = own.iter().rev().zip(&others).map(apart).sum();
        let mut spline = self.spline;
        if self.border.across != other.border.across {
            spline = spline.transposed()?;
        }
        if self.border.at_end == other.border.at_end {
            spline = spline.reversed(other.border.across)?;
        }
        if backward < forward {
            spline = spline.reversed(other.along())?;
        }
        Ok(Self { spline, border: Border { at_end: !other.border.at_end, ..other.border } })
    }

    /// With the other's range along the seam, and going on from its value across it. For a smooth
    /// seam it is crossed at the other's speed, which leaves least to be smoothed away.
    fn following(self, other: &Self, order: u8) -> Result<Self, TSplineError> {
        let (across, along) = (self.border.across, self.along());
        let [[from, to], [start, end]] =
            [&self, other].map(|half| half.spline.domain()[along as usize]);
        let speed = |half: &Self| -> Result<f64, TSplineError> {
            Ok(half.stations()?.iter().map(|at| at.derivatives[across as usize].length()).sum())
        };
        let by_speed =
            Some(speed(&self)? / speed(other)?).filter(|ratio| order > 0 && ratio.is_normal());
        let scale = by_speed.unwrap_or((end - start) / (to - from));
        let onward = |knot: &f64| other.seam_value() + scale * (knot - self.seam_value());
        let matched = |knot: &f64| {
            let knot = start.mix(end, (knot - from) / (to - from));
            let is_near = |near: &f64| (near - knot).abs() <= SAME_KNOT * (end - start);
            other.spline.knots(along).iter().copied().find(is_near).unwrap_or(knot)
        };
        let spline = &self.spline;
        let spline =
            spline
                .relined(across, spline.knots(across).iter().map(onward).collect(), |line| line)?;
        let spline =
            spline
                .relined(along, spline.knots(along).iter().map(matched).collect(), |line| line)?;
        Ok(Self { spline, ..self })
    }

    /// The rows on which a vertex stands at the seam.
    fn seam_rows(&self) -> BTreeSet<usize> {
        let (lines, across) = (self.seam_lines(), self.border.across as usize);
        let at_seam = self.spline.places().iter().filter(|place| lines.contains(&place[across]));
        at_seam.map(|place| place[1 - across]).collect()
    }

    /// Refined to have a vertex of its border on each row, and nothing but edges on the line
    /// beside that, so that no ray from the other half gets any farther.
    fn with_seam_rows(&self, rows: &BTreeSet<usize>) -> Result<Self, TSplineError> {
        let (along, mut unobserved) = (self.along(), |_| {});
        let range = self.spline.mesh.grid.outermost(along);
        let [border, beside] = self.seam_lines().map(|line| Segment { along, line, range });
        let mut refinement = Refinement::new(&self.spline, &mut unobserved);
        for place in beside.steps() {
            if !refinement.grid.has_edge(place, along, Side::After) {
                refinement.request_edge(refinement.grid.bay_around(place, along));
            }
        }
        rows.iter().for_each(|&row| refinement.request_point(border.place(row)));
        Ok(Self { spline: refinement.finish()?, border: self.border })
    }
}

/// Gives both halves all the knot lines that run into the seam. The new ones are empty.
fn on_common_lines([a, b]: [Half; 2]) -> Result<[Half; 2], TSplineError> {
    let (along, mut common) = (a.along(), a.spline.knots(a.along()).to_vec());
    let theirs = b.spline.knots(along);
    for equal in theirs[END..theirs.len() - END].chunk_by(|x, y| x == y) {
        let first = common.partition_point(|&knot| knot < equal[0]);
        let count = common[first..].partition_point(|&knot| knot == equal[0]);
        common.splice(first..first, equal.iter().skip(count).copied());
    }
    let relined = |half: Half| -> Result<Half, TSplineError> {
        let own = half.spline.knots(along);
        let renumber = |line: usize| match own.len() - line {
            _ if line < END => line,
            from_end if from_end <= END => common.len() - from_end,
            _ => {
                let [old, new] =
                    [own, &common].map(|knots| knots.partition_point(|&knot| knot < own[line]));
                new + (line - old)
            }
        };
        Ok(Half { spline: half.spline.relined(along, common.clone(), renumber)?, ..half })
    };
    Ok([relined(a)?, relined(b)?])
}

/// Refines both halves until their borders have the same vertices. It may take several rounds,
/// since a point on one border can force another.
fn with_one_seam(mut halves: [Half; 2]) -> Result<[Half; 2], TSplineError> {
    loop {
        let rows = halves.iter().flat_map(Half::seam_rows).collect();
        halves = [halves[0].with_seam_rows(&rows)?, halves[1].with_seam_rows(&rows)?];
        if halves.iter().all(|half| half.seam_rows() == rows) {
            return Ok(halves);
        }
    }
}

/// Both halves on one mesh, where their borders are one knot line; and that line. Each of its
/// control points is the mean of two.
fn joined([a, b]: [Half; 2]) -> Result<(TSpline, usize), TSplineError> {
    let (across, axis) = (a.border.across, a.border.across as usize);
    let [first, second] = if a.border.at_end { [&a, &b] } else { [&b, &a] };
    let seam = first.seam_lines()[0];
    let mut knots = a.spline.mesh.knots.clone();
    knots[axis] =
        [&first.spline.knots(across)[..seam], &second.spline.knots(across)[FRAME..]].concat();

    // Scaling all the weights of a surface leaves its shape, and brings them near the other's.
    let [a_weight, b_weight] = [&a, &b].map(|half| -> f64 {
        let vertices = half.spline.places().iter().zip(half.spline.controls());
        vertices
            .filter(|(place, _)| place[axis] == half.seam_lines()[0])
            .map(|(_, c)| c.weight())
            .sum()
    });
    let mut grid = blank_grid(&knots)?;
    let (mut places, mut controls, mut positions) =
        (Vec::new(), Vec::<Control<_>>::new(), HashMap::new());
    for (half, scale) in [(&a, 1.0), (&b, a_weight / b_weight)] {
        let shifted =
            |place: Place| moved(place, across, place[axis] + seam - half.seam_lines()[0]);
        for (&place, control) in half.spline.places().iter().zip(half.spline.controls()) {
            let (place, control) =
                (shifted(place), Control::weighted(control.point(), scale * control.weight()));
            if let Some(twin) = positions.insert(place, places.len()) {
                controls[twin] =
                    control_of(0.5 * (controls[twin].homogeneous() + control.homogeneous()));
            } else {
                grid.set_vertex(place, true);
                places.push(place);
                controls.push(control);
            }
        }
        let edges = half
            .spline
            .edges()
            .iter()
            .map(|ends| ends.map(|end| shifted(half.spline.places()[end])));
        edges.filter_map(Segment::between).for_each(|edge| grid.set_edge(edge, true));
    }
    Ok((TSpline::on(Mesh::drawn(knots, places, &grid)?, controls)?.checked_for_gaps()?, seam))
}

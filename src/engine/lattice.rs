//! Free-form deformation: a map of the plane that is a tensor-product Bézier patch.

use glam::DVec2;

use super::bounds::Bounds;
use super::curve::limits::{check_count, check_points, check_tolerance};
use super::curve::{Curve, CurveError, Map};
use super::least_squares::LeastSquares;
use super::polynomial::Bernstein;
use super::vector::{Point, Vector};

/// Points along a side. With more, each has too little say to be worth dragging.
const FEWEST_POINTS: usize = 2;
const MOST_POINTS: usize = 8;

/// A box thinner than this share of its size is flat: its rows could not be told apart.
const FLAT: f64 = 1e-3;

/// A flat box is padded to this share of its size.
const PADDED: f64 = 0.25;

/// A box smaller than this share of its coordinates is a single point.
const POINT_LIKE: f64 = 1e-12;

/// A grid of control points over a rectangle. While they are evenly spaced, nothing moves.
#[derive(Clone, Debug, PartialEq)]
pub struct Lattice {
    bounds: Bounds<DVec2>,
    counts: [usize; 2],
    points: Vec<DVec2>,
}

impl Lattice {
    /// The lattice that moves nothing. A flat box is padded.
    pub fn around(bounds: Bounds<DVec2>, counts: [usize; 2]) -> Result<Self, CurveError> {
        if bounds.is_empty() {
            return Err(CurveError::FlatLattice);
        }
        let [min, max] = padded(bounds);
        let corners = vec![min, DVec2::new(max.x, min.y), DVec2::new(min.x, max.y), max];
        Self::new(Bounds::of([min, max]), [2, 2], corners)?.resampled(counts)
    }

    /// The `points` go row by row from the bottom left, with `counts[0]` in a row.
    pub fn new(
        bounds: Bounds<DVec2>,
        counts: [usize; 2],
        points: Vec<DVec2>,
    ) -> Result<Self, CurveError> {
        check_counts(counts)?;
        check_count("lattice points", points.len(), counts[0] * counts[1])?;
        if !bounds.extent().cmpgt(DVec2::ZERO).all() {
            return Err(CurveError::FlatLattice);
        }
        check_points("a coordinate of corner", [bounds.min(), bounds.max()])?;
        check_points("a coordinate of lattice point", points.iter().copied())?;
        Ok(Self { bounds, counts, points })
    }

    /// The rectangle before it is deformed.
    pub fn bounds(&self) -> Bounds<DVec2> {
        self.bounds
    }

    /// The number of points along x and along y.
    pub fn counts(&self) -> [usize; 2] {
        self.counts
    }

    pub fn points(&self) -> &[DVec2] {
        &self.points
    }

    /// With more points, the same map. With fewer, the nearest in least squares over the rectangle.
    pub fn resampled(&self, counts: [usize; 2]) -> Result<Self, CurveError> {
        check_counts(counts)?;
        let rows: Vec<_> =
            self.points.chunks(self.counts[0]).map(|row| with_count(row, counts[0])).collect();
        let column = |x: usize| rows.iter().map(|row| row[x]).collect::<Vec<_>>();
        let columns: Vec<_> = (0..counts[0]).map(|x| with_count(&column(x), counts[1])).collect();
        let points = (0..counts[1]).flat_map(|y| columns.iter().map(move |column| column[y]));
        Self::new(self.bounds, counts, points.collect())
    }

    /// A cubic B-spline within `tolerance` of the curve's image, both ways. Corners stay corners,
    /// and a closed curve stays closed. Outside the rectangle, the polynomial goes on.
    pub fn deform(&self, curve: &Curve<DVec2>, tolerance: f64) -> Result<Curve<DVec2>, CurveError> {
        check_tolerance(tolerance, 0.0)?;
        let mut cubics = Vec::new();
        for span in curve.spans().positive()?.iter() {
            cubics.extend(span.image_in_cubics(self, tolerance)?);
        }
        Curve::from_spans(&cubics, curve.is_closed())
    }

    pub fn image(&self, point: DVec2) -> DVec2 {
        self.carry(point, DVec2::ZERO)[0]
    }

    /// The image of a segment, exactly. Its degree is the sum of the lattice's degrees along the
    /// coordinates that change.
    pub fn image_of_line(&self, from: DVec2, to: DVec2) -> Bernstein<DVec2> {
        let [from, to] = [from, to].map(|end| (end - self.bounds.min()) / self.bounds.extent());
        let term = |(j, row): (usize, &[DVec2])| {
            let row = between(row.iter().copied().collect(), from.x, to.x);
            let share = between(Bernstein::basis(self.counts[1] - 1, j), from.y, to.y);
            row.product(&share, |point, share| point * share)
        };
        let terms = self.points.chunks(self.counts[0]).enumerate().map(term);
        terms.fold(Bernstein::from_iter([]), |sum, term| sum.plus(&term))
    }
}

impl Map for Lattice {
    fn degree(&self) -> usize {
        self.counts[0] + self.counts[1] - 2
    }

    fn carry(&self, point: DVec2, vector: DVec2) -> [DVec2; 2] {
        let extent = self.bounds.extent();
        let (local, pace) = ((point - self.bounds.min()) / extent, vector / extent);
        let [across, up] = [0, 1].map(|axis| basis(self.counts[axis], local[axis]));
        // From a point of the lattice, so that its distance from the origin costs no digits.
        let origin = self.points[0];
        let (mut image, mut carried) = (DVec2::ZERO, DVec2::ZERO);
        for (row, (share, slope)) in self.points.chunks(self.counts[0]).zip(up) {
            let (mut on_row, mut along_row) = (DVec2::ZERO, DVec2::ZERO);
            for (&control, (share, slope)) in row.iter().zip(across) {
                on_row += (control - origin) * share;
                along_row += (control - origin) * slope;
            }
            image += on_row * share;
            carried += along_row * (share * pace.x) + on_row * (slope * pace.y);
        }
        [origin + image, carried]
    }
}

/// A polynomial of a parameter that goes evenly from one value to another, or stays.
fn between<V: Vector>(polynomial: Bernstein<V>, from: f64, to: f64) -> Bernstein<V> {
    if from == to {
        Bernstein::from_iter([polynomial.at(from)])
    } else {
        polynomial.segment(from, to)
    }
}

/// The corners of a box that is not flat, and holds this one.
pub(super) fn padded<P: Point>(bounds: Bounds<P>) -> [P; 2] {
    let magnitude = bounds.magnitude();
    let is_point = bounds.size() <= POINT_LIKE * magnitude;
    let size = if is_point { magnitude.max(1.0) } else { bounds.size() };
    let is_flat = |axis| bounds.extent().coordinate(axis) < FLAT * size;
    let margin = P::from_fn(|axis| if is_flat(axis) { 0.5 * PADDED * size } else { 0.0 });
    [bounds.min() - margin, bounds.max() + margin]
}

/// The `count` Bernstein polynomials at `u`, each with its derivative.
pub(super) fn basis(count: usize, u: f64) -> [(f64, f64); MOST_POINTS] {
    let mut basis = [(0.0, 0.0); MOST_POINTS];
    basis[0].0 = 1.0;
    for degree in 1..count {
        let mut left = 0.0;
        for entry in &mut basis[..=degree] {
            let own = entry.0;
            *entry = (left * u + own * (1.0 - u), degree as f64 * (left - own));
            left = own;
        }
    }
    basis
}

pub(super) fn check_counts<const N: usize>(counts: [usize; N]) -> Result<(), CurveError> {
    let (least, most) = (FEWEST_POINTS, MOST_POINTS);
    match counts.into_iter().find(|count| !(least..=most).contains(count)) {
        Some(found) => Err(CurveError::LatticeSide { found, least, most }),
        None => Ok(()),
    }
}

/// A Bézier polygon with another number of points. The nearest polynomial of a lower degree is the
/// one whose elevated polygon is nearest.
pub fn with_count<V: Vector>(polygon: &[V], count: usize) -> Vec<V> {
    if count >= polygon.len() {
        let curve: Bernstein<V> = polygon.iter().copied().collect();
        return curve.elevated_to(count - 1).coefficients().to_vec();
    }
    let unit = |i: usize| Bernstein::basis(count - 1, i);
    let elevated: Vec<_> = (0..count).map(|i| unit(i).elevated_to(polygon.len() - 1)).collect();
    let mut system = LeastSquares::new(count);
    for (row, &point) in polygon.iter().enumerate() {
        let shares: Vec<f64> = elevated.iter().map(|unit| unit.coefficients()[row]).collect();
        system.add(0, &shares, point);
    }
    system.solve()
}

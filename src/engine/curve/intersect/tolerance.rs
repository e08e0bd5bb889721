//! How near is near enough.

/// Rounding errors, in units of the last place, that a coordinate may have gathered from being
/// moved, turned and split before it came here.
const INHERITED_ROUNDINGS: f64 = 16.0;

/// Those that de Casteljau's algorithm adds for each of its levels.
const ROUNDINGS_PER_DEGREE: f64 = 2.0;

/// Squares of lengths well below this must not underflow.
const FINEST: f64 = 1e-100;

/// What is proved with this many tolerances to spare is beyond the reach of rounding, and of all
/// the margins that the careful search allows itself.
const TOLERANCES_TO_SPARE: f64 = 256.0;

/// The lengths by which nearness is judged, all multiples of the blur that rounding gives a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance(f64);

impl Tolerance {
    /// For a curve of this degree, whose coordinates are as large as `magnitude`.
    pub fn of_rounding(degree: usize, magnitude: f64) -> Self {
        let roundings = INHERITED_ROUNDINGS + ROUNDINGS_PER_DEGREE * degree as f64;
        Self((roundings * f64::EPSILON * magnitude).max(FINEST))
    }

    pub fn at_least(self, distance: f64) -> Self {
        Self(self.0.max(distance))
    }

    /// Curves that come this near meet.
    pub fn touch(self) -> f64 {
        self.0
    }

    /// A contact lasts until the curves are this far apart. With one threshold for both, a gap
    /// that hovered around it would make a new meeting at every wobble.
    pub fn release(self) -> f64 {
        2.0 * self.0
    }

    /// Curves this far apart plainly do not meet.
    pub fn clearance(self) -> f64 {
        TOLERANCES_TO_SPARE * self.0
    }

    /// The error allowed where something simpler stands in for a curve.
    pub fn negligible(self) -> f64 {
        0.25 * self.0
    }

    /// About how far two tangent curves of this size stay in contact.
    pub fn footprint(self, size: f64) -> f64 {
        (self.0 * size).sqrt()
    }
}

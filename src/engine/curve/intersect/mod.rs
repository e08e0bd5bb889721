//! Where plane curves meet.
//!
//! An [`indexed`] curve has a [`span_tree`], which finds the pairs of spans that lie near each
//! other. Nearly all of those are apart or plainly cross, and the [`quick`] search proves which.
//! The rest go to the [`careful`] search, by Bézier clipping. That alone would find everything, so
//! start there, at [`fat_line`] and [`clipping`]. [`tolerance`] says how near counts as meeting.
//!
//! Rounding blurs every curve into a thin band, so two curves never meet in just one pair of
//! parameters: they are in *contact* over a small region of pairs. The careful search finds all of
//! those regions, in fragments, and each connected region is then reported once.
//!
//! 1. [`monotone`] cuts each curve into [`piece`]s that are monotone in x and y, and so cannot
//!    cross themselves. Together they are its [`route`].
//! 2. [`clipping`] narrows a pair down with [`fat_line`]s, until both parts are [`straight`].
//!    Where they run side by side and clipping stalls, it studies the [`gap`] between them.
//! 3. Each fragment is a [`contact`], and those that hang together form [`groups`]. A group that
//!    runs from one corner to another is one of the [`overlaps`]. Any other is one of the
//!    [`meetings`].
//!
//! Two older methods stand beside it: [`subdivision`], and [`substitution`] into an implicit curve.
//!
//! The clipping is from Sederberg and Nishita, *Curve intersection using Bézier clipping* (1990).

mod careful;
mod chebyshev;
pub mod clipping;
mod contact;
pub mod fat_line;
mod gap;
mod groups;
mod indexed;
mod meetings;
mod monotone;
mod net;
mod overlaps;
mod piece;
mod quick;
mod route;
mod span_tree;
mod straight;
pub mod subdivision;
mod substitution;
mod tolerance;

#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use glam::DVec2;

use super::Curve;
pub use indexed::Indexed;

/// A point where two curves meet, or where one curve meets itself.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Meeting {
    /// The parameter on the first curve. Where a curve meets itself, the lesser of the two.
    pub s: f64,
    /// The parameter on the second curve.
    pub t: f64,
    /// The place.
    pub point: DVec2,
    /// Whether the tangents are parallel. At a corner, the tangent of either side counts.
    pub tangent: bool,
}

impl Meeting {
    fn by_parameters(&self, other: &Self) -> Ordering {
        self.s.total_cmp(&other.s).then(self.t.total_cmp(&other.t))
    }
}

/// A stretch along which two curves coincide, or along which one curve retraces itself.
///
/// Where the stretch crosses the seam of a closed curve, its greater parameter lies past the end
/// of that curve's domain, where the curve repeats.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Overlap {
    /// Where it starts and ends on the first curve, in rising order.
    pub s: [f64; 2],
    /// The same two places on the second curve. They fall if that runs the other way.
    pub t: [f64; 2],
}

/// All that two curves have in common.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Intersections {
    /// The isolated meetings, in order of `s`. The ends of an overlap are not among them, nor are
    /// the places where an overlap crosses itself.
    pub points: Vec<Meeting>,
    /// The shared stretches, in order of `s`, each as long as it can be.
    pub overlaps: Vec<Overlap>,
}

impl Curve<DVec2> {
    /// Where this curve crosses, touches or coincides with another. Each meeting appears once.
    ///
    /// Curves meet where no more than rounding parts them: `16 + 2·degree` times
    /// [`f64::EPSILON`] times their largest coordinate. A curve through infinity is followed out
    /// to a million times the size of its control polygon.
    ///
    /// ```
    /// use loftsman::{Curve, DVec2};
    ///
    /// let arch = Curve::bezier([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]].map(DVec2::from))?;
    /// let roof = Curve::bezier([[0.0, 1.0], [4.0, 1.0]].map(DVec2::from))?;
    /// let found = arch.intersections(&roof).points;
    /// assert_eq!(found.len(), 1);
    /// assert_eq!((found[0].s, found[0].t, found[0].tangent), (0.5, 0.25, true));
    /// # Ok::<(), loftsman::CurveError>(())
    /// ```
    pub fn intersections(&self, other: &Self) -> Intersections {
        Indexed::from(self.spans()).intersections(&Indexed::from(other.spans()))
    }

    /// Where this curve crosses, touches or retraces itself, to the accuracy of
    /// [`Self::intersections`].
    ///
    /// Joints, cusps and the seam of a closed curve are not meetings. An open curve whose ends
    /// touch does meet itself there.
    pub fn self_intersections(&self) -> Intersections {
        Indexed::from(self.spans()).self_intersections()
    }
}

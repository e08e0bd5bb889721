//! A stretch as Bézier pieces: lines and circular arcs where those are exact, and otherwise cubics.

use glam::DVec2;
use smallvec::SmallVec;

use super::batch::{Batch, Job};
use super::cubic::best_cubic;
use super::division::{Cuts, difficulty, divide, plan};
use super::piece::{Form, Piece};
use super::precision::{FIT_SHARE, Precision, SNAP_SHARE};
use super::stretch::{Base, Stretch};
use super::survey::{STATIONS, Survey};
use crate::engine::lanes::{LANES, Lanes, Vectors, groups, vectorized};
use crate::engine::vector::{Vector, distance_to_segment};

/// The cosine of the widest angle between a piece and its chord: just over 45°, so that a quarter
/// circle is one piece. Each piece is thus a graph over its chord, and cannot cross its neighbours.
pub const WIDEST_COSINE: f64 = 0.7;

/// Room for this many more pieces spares a short curve from growing its list.
const USUAL_CUTS: usize = 6;

/// A stretch, and the pieces that [`fit`] gives it.
pub struct Fitted<'a> {
    pub stretch: Stretch<'a>,
    pub pieces: SmallVec<[Piece; 1]>,
}

impl<'a> Fitted<'a> {
    pub fn all(stretches: &[Stretch<'a>], tolerance: f64, precision: &Precision) -> Vec<Self> {
        let pieces = fit(stretches, tolerance, precision);
        let own = pieces.chunk_by(|a, b| a.owner == b.owner).map(SmallVec::from_slice);
        stretches.iter().zip(own).map(|(&stretch, pieces)| Self { stretch, pieces }).collect()
    }
}

/// One piece or more for each stretch, in order, within `FIT_SHARE` of the tolerance.
pub fn fit(stretches: &[Stretch<'_>], tolerance: f64, precision: &Precision) -> Vec<Piece> {
    let pieces = Vec::with_capacity(stretches.len() + stretches.len() / 4 + USUAL_CUTS);
    let mut fitter = Fitter { stretches, tolerance, precision, pieces };
    vectorized(
        #[inline(always)]
        || fitter.follow_in_batches(),
    );
    fitter.pieces
}

struct Fitter<'a> {
    stretches: &'a [Stretch<'a>],
    tolerance: f64,
    precision: &'a Precision,
    pieces: Vec<Piece>,
}

impl Fitter<'_> {
    /// Plain stretches are cut by plan, and their ranges tried several at a time. One that fails is
    /// tried again in halves. What is left after that, and every other stretch, is followed alone.
    #[inline(always)]
    fn follow_in_batches(&mut self) {
        let (stretches, goal) = (self.stretches, FIT_SHARE * self.tolerance);
        let (mut batch, mut waiting) = (Batch::default(), SmallVec::<[Job; 16]>::new());
        let (mut unplanned, mut ends) = (stretches.iter().enumerate(), Cuts::new());
        loop {
            while waiting.is_empty()
                && let Some((owner, stretch)) = unplanned.next()
            {
                let Some(plain) = stretch.plain() else {
                    self.follow_alone(owner, stretch.range);
                    continue;
                };
                let [start, mut to] = stretch.range;
                plan(plain, stretch.range, difficulty(stretch.distance, goal), &mut ends);
                for &from in ends.iter().chain([&start]) {
                    waiting.push(Job { owner, range: [from, to], is_retry: false });
                    to = from;
                }
                ends.clear();
            }
            if let Some(job) = waiting.pop() {
                let stretch = &stretches[job.owner];
                batch.push(job, stretch, stretch.plain().expect("only plain stretches wait"));
                if batch.count < LANES {
                    continue;
                }
            } else if batch.count == 0 {
                return;
            }
            batch.attempt(goal, self.hidden(), self.precision.slack);
            for lane in 0..std::mem::take(&mut batch.count) {
                let Job { owner, range: range @ [from, to], is_retry } = batch.jobs[lane];
                let middle = 0.5 * (from + to);
                if let Some(points) = batch.cubic(lane, goal) {
                    self.add(Piece { points, form: Form::Cubic, owner, range });
                } else if is_retry || !batch.is_curved(lane) || middle <= from || to <= middle {
                    self.follow_alone(owner, range);
                } else {
                    waiting.push(Job { owner, range: [middle, to], is_retry: true });
                    waiting.push(Job { owner, range: [from, middle], is_retry: true });
                }
            }
        }
    }

    /// Any stretch is surveyed, tried as one piece, and divided if that fails.
    #[inline(always)]
    fn survey_and_divide(&mut self, owner: usize, whole: &Stretch<'_>) {
        let (goal, speck) = (FIT_SHARE * self.tolerance, SNAP_SHARE * self.tolerance);
        let (exact, slack) = (self.precision.blur.min(speck), self.precision.slack);
        let (mut survey, mut from, mut ends) = (Survey::default(), whole.range[0], Cuts::new());
        ends.push(whole.range[1]);
        while let Some(&to) = ends.last() {
            let stretch = whole.over([from, to]);
            survey.take(&stretch, self.hidden());
            let line = || Piece::line([survey.first().point, survey.last().point]);
            let piece = match one_piece(&stretch, &survey, goal, exact, slack) {
                Ok(piece) => piece,
                Err(_) if survey.length <= speck => line(),
                Err(error) => {
                    divide(&survey, error / goal, &mut ends);
                    if ends.last() != Some(&to) {
                        continue;
                    }
                    line()
                }
            };
            self.add(Piece { owner, range: [from, to], ..piece });
            from = to;
            ends.pop();
        }
    }

    /// The size of detail that needs no stations of its own.
    fn hidden(&self) -> f64 {
        0.5 * self.tolerance
    }

    /// Puts a piece in its place, which is seldom more than a few from the end.
    #[inline(always)]
    fn add(&mut self, piece: Piece) {
        let place = |piece: &Piece| (piece.owner, piece.range[0]);
        let later = self.pieces.iter().rev().take_while(|old| place(old) > place(&piece)).count();
        self.pieces.insert(self.pieces.len() - later, piece);
    }

    #[inline(never)]
    fn follow_alone(&mut self, owner: usize, range: [f64; 2]) {
        let stretch = self.stretches[owner].over(range);
        match stretch.base {
            Base::Part(part) if part.is_line() => {
                self.add(Piece { owner, range, ..Piece::line(stretch.ends()) });
            }
            _ => vectorized(
                #[inline(always)]
                || self.survey_and_divide(owner, &stretch),
            ),
        }
    }
}

/// Fails with the error of the best cubic, or with 0 if the stretch turns too far to try one.
#[inline(always)]
fn one_piece(
    stretch: &Stretch<'_>,
    survey: &Survey,
    goal: f64,
    exact: f64,
    slack: f64,
) -> Result<Piece, f64> {
    if is_straight(survey, slack) {
        return Ok(Piece::line([survey.first().point, survey.last().point]));
    }
    if !is_gentle(survey) {
        return Err(0.0);
    }
    // The offset of a polynomial is never a circular arc.
    if !matches!(stretch.base, Base::Part(part) if part.is_polynomial())
        && let Some(arc) = exact_arc(survey, exact)
    {
        return Ok(arc);
    }
    let points = best_cubic(stretch, survey, goal)?;
    Ok(Piece::new(points, Form::Cubic))
}

#[inline(always)]
fn is_straight(survey: &Survey, within: f64) -> bool {
    let (start, end, chord) = (survey.first().point, survey.last().point, survey.chord());
    // One station settles it for nearly every stretch.
    let aside = chord.perp_dot(survey.blocks()[0].station(STATIONS / 2).point - start);
    aside.abs() <= within * survey.length
        && survey.stations().all(|station| distance_to_segment(station.point, start, end) <= within)
}

#[inline(always)]
fn is_gentle(survey: &Survey) -> bool {
    let chord = survey.chord();
    let mut least = Lanes::splat(f64::INFINITY);
    for block in survey.blocks() {
        for at in groups(STATIONS) {
            least = least.min(block.tangents(at).dot(Vectors::splat(chord)));
        }
    }
    least.smallest() > WIDEST_COSINE * chord.length()
}

/// The surveyed stretch as a rational quadratic, if it is a circular arc.
fn exact_arc(survey: &Survey, within: f64) -> Option<Piece> {
    let (first, last) = (survey.first(), survey.last());
    let half_chord = 0.5 * survey.chord();
    let cosine = 0.5 * (first.tangent + last.tangent).length();
    let sine = 0.5 * first.tangent.perp_dot(last.tangent) / cosine;
    let (middle, radius) = (first.point.mix(last.point, 0.5), half_chord.length());
    // The circle's equation, scaled to measure distance. It needs no centre, which may be far away.
    let distance = |point: DVec2| {
        let p = point - middle;
        (0.5 * sine * (p.length_squared() - radius * radius) - cosine * half_chord.perp_dot(p))
            / radius
    };
    let apex = middle - half_chord.perp() * (sine / cosine);
    let points = [first.point, apex, apex, last.point];
    let is_arc = survey.stations().all(|station| distance(station.point).abs() <= within);
    is_arc.then_some(Piece::new(points, Form::Arc(cosine)))
}

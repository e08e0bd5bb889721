//! Where a T-mesh's knot lines are on the screen.
//!
//! Lines are as far apart as their knots, except that a short or zero interval gets a least width,
//! so that every face and vertex can be seen and picked.

use egui::{Pos2, Rect, pos2};
use glam::DVec2;

use crate::engine::surface::Direction;
use crate::engine::surface::tspline::{FRAME, Face, Place, Segment, TSpline};

/// The least width of an interval, as a share of the mesh's. With many lines it is less.
const LEAST_SHARE: f64 = 0.045;

#[derive(Clone)]
pub struct Chart {
    /// For each knot line in s its value and its x, and for each in t its value and its y.
    lines: [Vec<(f64, f32)>; 2],
}

impl Chart {
    /// The outermost lines that carry vertices are the sides of `rect`. The frame lies on them.
    pub fn new(spline: &TSpline, rect: Rect) -> Self {
        let ranges = [rect.left()..=rect.right(), rect.bottom()..=rect.top()];
        let lines = Direction::BOTH.map(|along| {
            let knots = spline.knots(along);
            let drawn = &knots[FRAME..knots.len() - FRAME];
            let least =
                (drawn[drawn.len() - 1] - drawn[0]) * LEAST_SHARE.min(0.6 / drawn.len() as f64);
            let mut sums = vec![0.0];
            for pair in drawn.windows(2) {
                sums.push(sums[sums.len() - 1] + (pair[1] - pair[0]).max(least));
            }
            let share = |line: usize| {
                sums[line.saturating_sub(FRAME).min(sums.len() - 1)] / sums[sums.len() - 1]
            };
            let at = |line: usize| egui::lerp(ranges[along as usize].clone(), share(line) as f32);
            knots.iter().enumerate().map(|(line, &knot)| (knot, at(line))).collect()
        });
        Self { lines }
    }

    /// The chart of a refinement of this one's spline, in which no old line has moved.
    pub fn refined(&self, spline: &TSpline) -> Self {
        let mut chart = self.clone();
        for along in Direction::BOTH {
            let (knots, lines) = (spline.knots(along), &mut chart.lines[along as usize]);
            if let Some(new) = knots.iter().zip(lines.iter()).position(|(knot, old)| *knot != old.0)
            {
                lines.insert(new, (knots[new], self.of_value(along, knots[new])));
            }
        }
        chart
    }

    pub fn of_line(&self, along: Direction, line: usize) -> f32 {
        self.lines[along as usize][line].1
    }

    pub fn of_place(&self, [i, j]: Place) -> Pos2 {
        pos2(self.lines[0][i].1, self.lines[1][j].1)
    }

    pub fn of_segment(&self, segment: Segment) -> [Pos2; 2] {
        segment.ends().map(|end| self.of_place(end))
    }

    pub fn of_face(&self, [s, t]: Face) -> Rect {
        Rect::from_two_pos(self.of_place([s[0], t[0]]), self.of_place([s[1], t[1]]))
    }

    /// Of several lines with one value, the last; or at the end of the domain, the first.
    pub fn of_value(&self, along: Direction, value: f64) -> f32 {
        let lines = &self.lines[along as usize];
        let end = lines[lines.len() - FRAME - 2].0;
        let next = lines
            .partition_point(|&(knot, _)| knot <= value && knot < end)
            .clamp(1, lines.len() - 1);
        let [(low, from), (high, to)] = [lines[next - 1], lines[next]];
        if low < high { egui::lerp(from..=to, ((value - low) / (high - low)) as f32) } else { from }
    }

    pub fn of_parameters(&self, at: DVec2) -> Pos2 {
        pos2(self.of_value(Direction::U, at.x), self.of_value(Direction::V, at.y))
    }

    /// The parameters under a place on the screen, or the nearest.
    pub fn parameters(&self, at: Pos2) -> DVec2 {
        let value = |axis: usize| {
            let (lines, sense) = (&self.lines[axis], [1.0, -1.0][axis]);
            let next = lines.partition_point(|&(_, own)| sense * own <= sense * at[axis]);
            let next = next.clamp(FRAME + 1, lines.len() - FRAME - 1);
            let [(low, from), (high, to)] = [lines[next - 1], lines[next]];
            low + (high - low) * f64::from(egui::remap_clamp(at[axis], from..=to, 0.0..=1.0))
        };
        DVec2::new(value(0), value(1))
    }

    /// The mean distance between neighbouring lines, the way in which they are closer.
    pub fn pitch(&self) -> f32 {
        let pitch = |lines: &Vec<(f64, f32)>| {
            (lines[0].1 - lines[lines.len() - 1].1).abs() / (lines.len() - 2 * FRAME) as f32
        };
        pitch(&self.lines[0]).min(pitch(&self.lines[1]))
    }
}

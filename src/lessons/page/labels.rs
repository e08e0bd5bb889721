//! Finding a clear place for each label.

use std::f64::consts::TAU;

use glam::{DVec2, dvec2};

use super::Area;
use crate::lessons::board::Ink;
use crate::lessons::typesetting::Block;

/// The side of a cell of the map of what is drawn, in points.
const CELL: f64 = 4.0;
/// What covering a cell costs, where a line of the usual weight costs 1.
const SPOT_COST: f32 = 6.0;
/// A label that would hide more than this share of itself in others is left out.
const MOST_HIDDEN: f64 = 0.1;
/// A label that covers more than this is more than grazed.
const STRUCK: f32 = 2.0;
const DIRECTIONS: u32 = 12;
/// Gaps between a label and what it names, each with its cost.
const GAPS: [(f64, f32); 5] = [(3.0, 0.0), (10.0, 2.0), (20.0, 6.0), (34.0, 11.0), (50.0, 16.0)];
/// From this gap on, a line leads to the label.
const LED: f64 = 20.0;
/// Labels that touch side by side would read as one.
const MARGIN: DVec2 = dvec2(6.0, 1.5);
/// How many lines below its point a centred label may stand, the best first.
const LINES: [f64; 6] = [0.0, 1.0, 2.0, 3.0, -2.5, -3.5];

pub struct Label {
    pub block: Block,
    pub ink: Ink,
    /// The points that it may stand by, the best first.
    pub anchors: Vec<DVec2>,
    /// How far from the point it stays. `None` centres it there.
    pub clearance: Option<f64>,
}

pub struct Placing {
    pub top_left: DVec2,
    /// From what it names to the label.
    pub leader: Option<[DVec2; 2]>,
    /// Whether lines would strike through it.
    pub needs_patch: bool,
}

/// What has been drawn on a sheet.
pub struct Crowd {
    area: Area,
    columns: usize,
    costs: Vec<f32>,
    words: Vec<Area>,
}

impl Crowd {
    pub fn new(area: Area) -> Self {
        let [columns, rows] = (area.extent() / CELL).to_array().map(|count| count as usize + 1);
        Self { area, columns, costs: vec![0.0; columns * rows], words: Vec::new() }
    }

    fn cell(&self, at: DVec2) -> [usize; 2] {
        let (min, max) = (self.area.min(), self.area.max());
        [(at.x.min(max.x) - min.x) / CELL, (at.y.min(max.y) - min.y) / CELL].map(|i| i as usize)
    }

    /// The cells under a box, row by row.
    fn rows(&self, min: DVec2, max: DVec2) -> impl Iterator<Item = std::ops::Range<usize>> + use<> {
        let ([left, top], [right, bottom], columns) =
            (self.cell(min), self.cell(max), self.columns);
        (top..=bottom).map(move |row| row * columns + left..row * columns + right + 1)
    }

    pub fn add_line(&mut self, points: &[DVec2], cost: f32) {
        for pair in points.windows(2) {
            let steps = (pair[0].distance(pair[1]) / CELL).ceil();
            for step in 0..steps as usize {
                let [column, row] = self.cell(pair[0].lerp(pair[1], step as f64 / steps));
                let cell = &mut self.costs[row * self.columns + column];
                *cell = cell.max(cost);
            }
        }
    }

    pub fn add_spot(&mut self, at: DVec2, radius: f64) {
        let inside = (radius - 0.5 * CELL).max(0.0);
        self.rows(at - inside, at + inside).for_each(|row| self.costs[row].fill(SPOT_COST));
    }

    pub fn reserve(&mut self, words: Area) {
        self.words.push(Area::of([words.min() - MARGIN, words.max() + MARGIN]));
    }

    /// How much of a box is taken by words.
    fn hidden_share(&self, min: DVec2, max: DVec2) -> f64 {
        let shared = |other: &Area| {
            (max.min(other.max()) - min.max(other.min())).max(DVec2::ZERO).element_product()
        };
        self.words.iter().map(shared).sum::<f64>() / (max - min).element_product()
    }

    /// On the point, or where that is taken a line or two from it, as the numbers of close knots.
    fn centred(&self, at: DVec2, half: DVec2) -> Option<DVec2> {
        let pitch = 2.0 * (half.y + MARGIN.y + 1.0);
        let (least, most) = (self.area.min() + half, self.area.max() - half);
        let centre = |line: f64| (at + DVec2::Y * line * pitch).min(most).max(least);
        let is_clear = |centre: &DVec2| self.hidden_share(centre - half, centre + half) == 0.0;
        LINES.map(centre).into_iter().find(is_clear).map(|centre| centre - half)
    }

    /// The best place, unless every place is taken.
    pub fn place(&self, label: &Label) -> Option<Placing> {
        let half = 0.5 * label.block.size();
        let Some(clearance) = label.clearance else {
            let top_left = self.centred(label.anchors[0], half)?;
            return Some(Placing { top_left, leader: None, needs_patch: true });
        };
        let (least, most) = (self.area.min() + half + 2.0, self.area.max() - half - 2.0);
        let mut best: Option<(f32, Placing)> = None;
        for (rank, anchor) in label.anchors.iter().take(8).enumerate() {
            for ((gap, gap_cost), turn) in
                GAPS.iter().flat_map(|&g| (0..DIRECTIONS).map(move |t| (g, t)))
            {
                // Of places that are as clear, the one above and to the right is best.
                let way = DVec2::from_angle(f64::from(turn) * TAU / f64::from(DIRECTIONS));
                let liking = 0.5 * (1.0 - way.dot(dvec2(0.6, -0.8))) as f32;
                let mut cost = gap_cost + liking + 0.4 * rank as f32;
                if best.as_ref().is_some_and(|(least, _)| *least <= cost) {
                    continue;
                }
                let corner = (way * 1.6).clamp(DVec2::NEG_ONE, DVec2::ONE);
                let centre =
                    (anchor + way * (clearance + gap) + corner * half).min(most).max(least);
                let (min, max) = (centre - half, centre + half);
                let hidden = self.hidden_share(min, max);
                let covered: f32 = self.rows(min, max).flat_map(|row| &self.costs[row]).sum();
                cost += covered + 400.0 * hidden as f32;
                if hidden <= MOST_HIDDEN && best.as_ref().is_none_or(|(least, _)| cost < *least) {
                    let ends = [anchor + way * clearance, anchor.clamp(min - 2.0, max + 2.0)];
                    let (leader, needs_patch) = ((gap >= LED).then_some(ends), covered > STRUCK);
                    best = Some((cost, Placing { top_left: min, leader, needs_patch }));
                }
            }
        }
        best.map(|(_, placing)| placing)
    }
}

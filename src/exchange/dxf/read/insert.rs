//! INSERT: where the copies of a block go.

use glam::{DAffine3, DVec2, DVec3};

use super::plane;
use super::record::Record;
use crate::exchange::Outcome;

pub struct Placement {
    /// From the grid, which turns with the block but does not scale with it, to the world.
    grid: DAffine3,
    /// From the block to one cell of the grid.
    cell: DAffine3,
    counts: [usize; 2],
    spacing: DVec2,
}

impl Placement {
    pub fn of(insert: &Record, block: &Record) -> Outcome<Self> {
        // Programs that draw in the plane write a z scale of zero, and mean none.
        let scale = |code| insert.number_or(code, 1.0).map(|x| if x == 0.0 { 1.0 } else { x });
        let spacing = DVec2::new(insert.number_or(44, 0.0)?, insert.number_or(45, 0.0)?);
        let count = |code, step: f64| {
            insert.number_or(code, 1.0).map(|n| if step == 0.0 { 1 } else { (n as usize).max(1) })
        };
        Ok(Self {
            grid: plane::to_world(insert)?
                * DAffine3::from_translation(insert.point_or_zero(10)?)
                * plane::turn(insert.number_or(50, 0.0)?),
            cell: DAffine3::from_scale(DVec3::new(scale(41)?, scale(42)?, scale(43)?))
                * DAffine3::from_translation(-block.point_or_zero(10)?),
            counts: [count(70, spacing.x)?, count(71, spacing.y)?],
            spacing,
        })
    }

    pub fn count(&self) -> usize {
        self.counts[0].saturating_mul(self.counts[1])
    }

    pub fn copies(&self) -> impl Iterator<Item = DAffine3> {
        (0..self.count()).map(|copy| {
            let at = DVec2::new((copy % self.counts[0]) as f64, (copy / self.counts[0]) as f64);
            self.grid * DAffine3::from_translation((at * self.spacing).extend(0.0)) * self.cell
        })
    }
}

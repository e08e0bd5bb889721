//! Counting the work of reading, since entities may share their parts without end.

use std::cell::Cell;

use crate::document::limits::POINTS;
use crate::exchange::Outcome;

/// Edges are read once for each of their faces, and knots count too.
const MOST_READ: usize = 5 * POINTS.most;

#[derive(Default)]
pub struct Budget(Cell<usize>);

impl Budget {
    /// Making a curve or a surface takes as long as reading this many points.
    pub const CURVE: usize = 12;
    pub const SURFACE: usize = 48;

    pub fn spend(&self, count: usize) -> Outcome<()> {
        self.0.set(self.0.get().saturating_add(count));
        match self.0.get() <= MOST_READ {
            true => Ok(()),
            false => {
                Err(format!("the file refers to more than {MOST_READ} points and parts").into())
            }
        }
    }
}

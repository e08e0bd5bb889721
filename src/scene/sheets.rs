//! The sheets of a frame, kept from one frame to the next.
//!
//! What an edit changed is always drawn at once. After a pan or a zoom, a large drawing is brought
//! up to date over a few frames, and its older sheets stand in meanwhile.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use glam::DVec2;

use super::{Drawing, Focus, View};
use crate::engine::bounds::Bounds;

/// How many points a frame may draw for the view's sake alone: a few milliseconds' worth.
const BUDGET: usize = 40_000;

/// What it costs to draw a sheet with nothing on it, in points.
const OVERHEAD: usize = 200;

/// A stand-in may be drawn for a view this many times nearer or further. Its chords then stray by
/// under two pixels.
const STALEST: f64 = 16.0;

/// A drawing, complete within the region of the view that it was made for.
pub struct Sheet {
    pub view: View,
    pub drawing: Drawing,
}

impl Sheet {
    pub fn new(view: View, draw: impl FnOnce(&mut Drawing)) -> Self {
        let mut drawing = Drawing::default();
        draw(&mut drawing);
        Self { view, drawing }
    }

    fn covers(&self, bounds: Bounds<DVec2>) -> bool {
        self.view.region().encloses(&bounds)
    }
}

struct Kept {
    latest: Arc<Sheet>,
    /// The latest that has everything on it, for when the view leaves the region of a nearer one.
    whole: Option<Arc<Sheet>>,
    round: u64,
    is_used: bool,
}

/// A key holds all that a sheet depends on, but for the view.
pub struct Sheets<K> {
    kept: HashMap<K, Kept>,
    /// Each sheet is redrawn once in a round, so that a long zoom neglects none.
    round: u64,
    pub is_behind: bool,
}

impl<K> Default for Sheets<K> {
    fn default() -> Self {
        Self { kept: HashMap::new(), round: 0, is_behind: false }
    }
}

/// One frame's sheets, from the bottom up.
pub struct Stack<'a, K> {
    sheets: &'a mut Sheets<K>,
    focus: &'a Focus,
    shown: Vec<Arc<Sheet>>,
    spent: usize,
    is_round_over: bool,
}

impl<K: Hash + Eq> Sheets<K> {
    pub fn begin<'a>(&'a mut self, focus: &'a Focus) -> Stack<'a, K> {
        self.is_behind = false;
        Stack { sheets: self, focus, shown: Vec::new(), spent: 0, is_round_over: true }
    }
}

impl<K: Hash + Eq> Stack<'_, K> {
    /// Adds a sheet that is not kept.
    pub fn add_fleeting(&mut self, draw: impl FnOnce(&mut Drawing)) {
        self.shown.push(Arc::new(Sheet::new(self.focus.view, draw)));
    }

    /// All that `draw` draws lies within `extent`.
    pub fn add(&mut self, key: K, extent: Bounds<DVec2>, draw: impl FnOnce(&mut Drawing)) {
        let (Focus { view, seen, may_lag, .. }, round) = (*self.focus, self.sheets.round);
        let mut kept = self.sheets.kept.get_mut(&key);
        kept.iter_mut().for_each(|kept| kept.is_used = true);
        if !extent.overlaps(&seen) {
            return;
        }
        if let Some(Kept { latest, whole, round: drawn_in, .. }) = kept.as_deref() {
            if latest.view.pixel() == view.pixel() && latest.covers(extent.common(view.region())) {
                return self.shown.push(latest.clone());
            }
            let serves = |sheet: &&Arc<Sheet>| {
                (STALEST.recip()..=STALEST).contains(&(sheet.view.pixel() / view.pixel()))
                    && sheet.covers(extent.common(seen))
            };
            let waits = may_lag && (*drawn_in == round || self.spent > BUDGET);
            if waits && let Some(stand_in) = [latest].into_iter().chain(whole).find(serves) {
                self.is_round_over &= *drawn_in == round;
                self.sheets.is_behind = true;
                return self.shown.push(stand_in.clone());
            }
        }
        let latest = Arc::new(Sheet::new(view, draw));
        let whole = match latest.covers(extent) {
            true => Some(latest.clone()),
            false => kept.and_then(|kept| kept.whole.take()),
        };
        self.spent += OVERHEAD + latest.drawing.point_count();
        self.shown.push(latest.clone());
        self.sheets.kept.insert(key, Kept { latest, whole, round, is_used: true });
    }

    /// Forgets the sheets that were not asked for.
    pub fn finish(self) -> Vec<Arc<Sheet>> {
        self.sheets.kept.retain(|_, kept| std::mem::take(&mut kept.is_used));
        self.sheets.round += u64::from(self.is_round_over);
        self.shown
    }
}

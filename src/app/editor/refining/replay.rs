//! Going through the steps that the recorded refinements took.

use std::ops::Range;
use std::sync::Arc;

use super::Record;
use crate::app::editor::Editor;
use crate::engine::surface::tspline::{Blend, Place, Step, moved};

#[derive(Clone)]
pub struct Replay {
    pub record: Arc<Record>,
    /// One past the last step is the outcome.
    pub step: usize,
    /// While it plays, the time at which the next step is due: zero until the card has set it.
    pub due: Option<f64>,
}

impl Replay {
    pub fn current(&self) -> Option<&Step> {
        self.record.steps.get(self.step)
    }

    /// The function that the step is about.
    pub fn blend(&self) -> Option<Blend> {
        match *self.current()? {
            Step::Split { blend, .. } | Step::Forced { blend, .. } => Some(blend),
            _ => None,
        }
    }

    /// The earlier step, counted from 1, that split off the function that this one is about.
    pub fn origin(&self) -> Option<usize> {
        let blend = self.blend()?;
        let made_it =
            |step: &Step| matches!(step, Step::Split { halves, .. } if halves.contains(&blend));
        self.record.steps[..self.step].iter().rposition(made_it).map(|index| index + 1)
    }

    /// Where the mesh and a function disagree, or the junction whose extension meets another.
    pub fn cause(&self) -> Option<Place> {
        match *self.current()? {
            Step::Split { blend, along, line, .. } => Some(moved(blend.centre(), along, line)),
            Step::Forced { point, .. } | Step::Extended { junction: point, .. } => Some(point),
            _ => None,
        }
    }

    /// The vertices that have been added so far.
    pub fn new_points(&self) -> Range<usize> {
        let (first, done) =
            (self.record.refined.requested.start, self.record.steps.iter().take(self.step + 1));
        first..first + done.map(|step| step.points().len()).sum::<usize>()
    }
}

impl Editor {
    pub fn replay(&self) -> Option<Replay> {
        let records = self.records();
        let chosen = self.refining.replay.clone();
        let chosen =
            chosen.filter(|replay| records.iter().any(|own| Arc::ptr_eq(own, &replay.record)));
        let outcome = |record: &Arc<Record>| Replay {
            record: record.clone(),
            step: record.steps.len(),
            due: None,
        };
        chosen.or_else(|| records.last().map(outcome))
    }

    /// The step that added a vertex of the active T-spline, if it was recorded.
    pub fn birth_of(&self, vertex: usize) -> Option<Replay> {
        let record =
            self.records().into_iter().rfind(|record| record.refined.added().contains(&vertex))?;
        let at = |step| Replay { record: record.clone(), step, due: None };
        (0..record.steps.len()).map(at).find(|replay| replay.new_points().contains(&vertex))
    }

    /// Whether the T-mesh is shown as it once was, and so cannot be edited.
    pub fn is_looking_back(&self) -> bool {
        let is_latest = |replay: &Replay| {
            self.records().last().is_some_and(|last| Arc::ptr_eq(last, &replay.record))
        };
        self.replay().is_some_and(|replay| replay.current().is_some() || !is_latest(&replay))
    }

    /// Steps run on from one refinement into its neighbours.
    pub fn step_replay(&mut self, forward: bool) {
        let (Some(Replay { record, step, due }), records) = (self.replay(), self.records()) else {
            return;
        };
        let place = records.iter().position(|own| Arc::ptr_eq(own, &record)).unwrap_or(0);
        let (record, step) = match (forward, records.get(place + 1), place.checked_sub(1)) {
            (true, Some(next), _) if step == record.steps.len() => (next.clone(), 0),
            (true, ..) => (record.clone(), (step + 1).min(record.steps.len())),
            (false, _, Some(earlier)) if step == 0 => {
                (records[earlier].clone(), records[earlier].steps.len())
            }
            (false, ..) => (record, step.saturating_sub(1)),
        };
        let due = due.filter(|_| step < record.steps.len());
        (self.refining.replay, self.notice) = (Some(Replay { record, step, due }), None);
    }

    /// From the start, if it is at its end.
    pub fn toggle_replay(&mut self) {
        self.refining.replay = self.replay().map(|replay| Replay {
            step: if replay.current().is_some() { replay.step } else { 0 },
            due: replay.due.is_none().then_some(0.0),
            record: replay.record,
        });
    }
}

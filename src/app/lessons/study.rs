//! One figure as it is posed, and the worker that runs it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::Context;

use crate::app::task::Task;
use crate::lessons::Figure;
use crate::lessons::board::{Board, Dial, Pose, Value};
use crate::lessons::page::{Adjustment, Framing};

/// A run that takes longer shows its progress, and gives way to a newer pose. A shorter one is let
/// finish, or a drag would never be shown.
const SLOW: Duration = Duration::from_millis(300);

/// Play goes through all the steps in about this many seconds, at a pace within these.
const PLAY_SECONDS: f64 = 10.0;
const PACES: [f64; 2] = [0.1, 1.1];

pub struct Study {
    pub figure: &'static Figure,
    pub pose: Pose,
    /// The last run that finished, and the pose that it was for.
    pub board: Option<Arc<Board>>,
    drawn: Option<Pose>,
    /// At least one for each sheet.
    pub framings: Vec<Framing>,
    /// Whether the views are fitted to the next board.
    pub needs_fit: bool,
    /// The sheet that is being dragged in, whose view must hold still.
    pub held_still: Option<usize>,
    /// When the next step is due, in the window's seconds.
    pub playing: Option<f64>,
    pub is_cancelled: bool,
    pub earlier: Vec<Pose>,
    pub undone: Vec<Pose>,
    /// The input that the last step of history changed, while more of that belongs to the same step.
    changing: Option<String>,
    run: Option<Run>,
}

struct Run {
    pose: Pose,
    started: Instant,
    task: Task<Board>,
}

impl Study {
    pub fn new(figure: &'static Figure) -> Self {
        Self {
            figure,
            pose: Pose::default(),
            board: None,
            drawn: None,
            framings: vec![Framing::default()],
            needs_fit: true,
            held_still: None,
            playing: None,
            is_cancelled: false,
            earlier: Vec::new(),
            undone: Vec::new(),
            changing: None,
            run: None,
        }
    }

    /// Changes of one input are one step of history, until [`Self::end_change`].
    pub fn change(&mut self, key: &str, value: Value) {
        if self.pose.0.get(key) != Some(&value) {
            if self.changing.replace(key.to_owned()).as_deref() != Some(key) {
                self.earlier.push(self.pose.clone());
                self.undone.clear();
            }
            self.pose.set(key, value);
        }
    }

    /// The fields that no longer hold their example.
    pub fn typed_fields(&self) -> Vec<String> {
        let controls = self.board.iter().flat_map(|board| &board.controls);
        let fields = controls.filter(|control| matches!(control.dial, Dial::Text { .. }));
        // A field that no choice fills has no variant in its name, and keeps its text.
        let filled = fields.filter(|field| field.name.contains('#'));
        filled.map(|field| field.name.clone()).filter(|key| self.pose.0.contains_key(key)).collect()
    }

    /// Takes an option, and lets go of what was typed over the last. It is one step of history.
    pub fn choose(&mut self, key: &str, option: Value) {
        let typed = self.typed_fields();
        self.end_change();
        self.earlier.push(self.pose.clone());
        self.undone.clear();
        self.pose.0.retain(|key, _| !typed.contains(key));
        self.pose.set(key, option);
        self.needs_fit = true;
    }

    pub fn end_change(&mut self) {
        self.changing = None;
    }

    pub fn cancel_change(&mut self) {
        if self.changing.take().is_some() {
            self.pose = self.earlier.pop().unwrap_or_default();
        }
    }

    /// Takes up a whole pose, as one step of history.
    pub fn take_pose(&mut self, pose: Pose, adjustment: Adjustment) {
        if pose != self.pose {
            self.earlier.push(std::mem::replace(&mut self.pose, pose));
            self.undone.clear();
        }
        self.framings.iter_mut().for_each(|framing| framing.adjustment = Adjustment::default());
        (self.framings[0].adjustment, self.needs_fit) = (adjustment, true);
        self.rest();
    }

    pub fn undo(&mut self, is_redo: bool) {
        let (earlier, undone) = (&mut self.earlier, &mut self.undone);
        let (from, to) = if is_redo { (undone, earlier) } else { (earlier, undone) };
        to.extend(from.pop().map(|pose| std::mem::replace(&mut self.pose, pose)));
        self.changing = None;
    }

    /// Stops whatever is going on.
    pub fn rest(&mut self) {
        (self.playing, self.run, self.changing, self.held_still) = (None, None, None, None);
        if std::mem::take(&mut self.is_cancelled) {
            self.drawn = None;
        }
    }

    /// The step before or after the one that was last asked for.
    pub fn step_beside(&self, forward: bool) -> Option<usize> {
        let [shown, count] = self.board.as_ref()?.stepping?;
        let step = match self.pose.0.get(Pose::STEP) {
            Some(&Value::Number(asked)) => (asked as usize).min(count - 1),
            _ => shown,
        };
        if forward { Some(step + 1).filter(|&next| next < count) } else { step.checked_sub(1) }
    }

    pub fn go_to_step(&mut self, step: usize) {
        self.pose.set(Pose::STEP, Value::Number(step as f64));
    }

    /// Whether the board is that of the pose.
    pub fn is_current(&self) -> bool {
        self.drawn.as_ref() == Some(&self.pose) && !self.is_cancelled
    }

    pub fn slow_task(&self) -> Option<&Task<Board>> {
        self.run.as_ref().filter(|run| run.started.elapsed() > SLOW).map(|run| &run.task)
    }

    pub fn cancel(&mut self) {
        self.rest();
        (self.drawn, self.is_cancelled) = (Some(self.pose.clone()), true);
    }

    /// Plays on, and runs the figure if its pose has changed.
    pub fn update(&mut self, ctx: &Context) {
        self.play(ctx);
        self.run.take_if(|run| run.pose != self.pose && run.started.elapsed() > SLOW);
        self.collect();
        if self.run.is_none() && self.drawn.as_ref() != Some(&self.pose) {
            let (draw, pose) = (self.figure.draw, self.pose.clone());
            let task = Task::sharing(move |progress| {
                let run = AssertUnwindSafe(|| Board::run(draw, &pose, progress));
                let failed = |_: &mut Board| Err("the figure failed in this pose".into());
                catch_unwind(run).unwrap_or_else(|_| Board::run(failed, &pose, Arc::default()))
            });
            self.run = Some(Run { pose: self.pose.clone(), started: Instant::now(), task });
            self.is_cancelled = false;
            self.collect();
        }
        if self.run.is_some() {
            ctx.request_repaint();
        }
        self.frame();
    }

    fn collect(&mut self) {
        let Some(run) = &mut self.run else { return };
        // An empty canvas should not flash by.
        let is_first = self.board.is_none() && run.started.elapsed() < SLOW / 10;
        let Some(board) = (if is_first { run.task.wait() } else { run.task.poll() }) else {
            return;
        };
        (self.board, self.drawn) = (Some(Arc::new(board)), self.run.take().map(|run| run.pose));
    }

    fn frame(&mut self) {
        let Some(board) = &self.board else { return };
        let fits = self.is_current() && std::mem::take(&mut self.needs_fit);
        self.framings.resize(self.framings.len().max(board.sheets.len()), Framing::default());
        for (index, (framing, sheet)) in self.framings.iter_mut().zip(&board.sheets).enumerate() {
            let follows = fits || index > 0 || sheet.framed.is_some();
            if framing.held.is_empty() || fits && self.held_still.is_none() {
                framing.fit(sheet);
            } else if follows && self.held_still != Some(index) {
                framing.hold(sheet);
            }
        }
    }

    fn play(&mut self, ctx: &Context) {
        let Some(mut due) = self.playing else { return };
        let now = ctx.input(|input| input.time);
        let Some(next) = self.step_beside(true) else { return self.playing = None };
        if now >= due && self.is_current() {
            self.go_to_step(next);
            due = now + self.pace();
        }
        self.playing = Some(due);
        ctx.request_repaint_after_secs((due - now).max(0.0) as f32);
    }

    /// From the last step, it starts over.
    pub fn start_playing(&mut self, now: f64) {
        let starts_over = self.step_beside(true).is_none();
        if starts_over {
            self.go_to_step(0);
        }
        self.playing = Some(if starts_over { now + self.pace() } else { now });
    }

    fn pace(&self) -> f64 {
        let count = self.board.as_ref().and_then(|board| board.stepping).map_or(1, |[_, n]| n);
        (PLAY_SECONDS / count as f64).clamp(PACES[0], PACES[1])
    }
}

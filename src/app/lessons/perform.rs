//! When the commands of the lessons apply, and what they do.

use super::{LessonCommand, Lessons};
use crate::app::App;
use crate::app::asking::Purpose;
use crate::app::commands::{Command, ZOOM_STEP, require};
use crate::app::files::Leaving;
use crate::lessons::Slide;
use crate::lessons::board::Pose;
use crate::lessons::page::FORMATS;

type Availability = Result<(), &'static str>;

impl Lessons {
    /// `None` where the editor decides. Nothing may change the document while it is out of sight.
    pub fn availability(&self, command: Command) -> Option<Availability> {
        use Command::*;
        Some(match command {
            Lesson(LessonCommand::Search | LessonCommand::NewLecture) => Ok(()),
            Lesson(_) if !self.is_shown => Err("This is for a figure under Lessons."),
            Lesson(command) => self.allows(command),
            _ if !self.is_shown => return None,
            Undo if self.has_just_added() => Ok(()),
            Undo => require(!self.study.earlier.is_empty(), "There is nothing to undo."),
            Redo => require(!self.study.undone.is_empty(), "There is nothing to redo."),
            New | Open | Recover | Recent(_) | Example(_) | Quit | Palette | Workspace(_) => Ok(()),
            Fit | ZoomIn | ZoomOut | Dark | Present | Shortcuts | About => Ok(()),
            _ => Err("This is for the document, under Curves or Surfaces."),
        })
    }

    fn allows(&self, command: LessonCommand) -> Availability {
        use LessonCommand::*;
        let (study, open) = (&self.study, &self.lecture);
        let has_steps = study.board.as_ref().is_some_and(|board| board.stepping.is_some());
        let has_steps = require(has_steps, "This figure has no steps.");
        let is_current = require(study.is_current(), "The figure is not computed yet.");
        let entry = open.current.ok_or("Choose an entry of the lecture first.");
        let end = |forward| if forward { "This is the last." } else { "This is the first." };
        match command {
            Step { forward } => {
                has_steps.and(require(study.step_beside(forward).is_some(), end(forward)))
            }
            Page { .. } if self.is_on_a_detour() => Ok(()),
            Page { forward } => self.allows(Step { forward }).or(self.allows(Figure { forward })),
            Figure { forward } if entry.is_ok() => {
                require(open.neighbour(forward).is_some(), end(forward))
            }
            Figure { forward } => require(self.neighbour(forward).is_some(), end(forward)),
            Play => has_steps,
            OpenInEditor => {
                let offers = study.board.as_ref().is_some_and(|board| !board.offers.is_empty());
                require(offers, "This figure has no shape that the editor could hold.")
            }
            Export(_) => is_current,
            Update => {
                entry.and(require(self.shown_slide().is_some(), "This release lacks its figure."))
            }
            Move { forward: false } => require(entry? > 0, end(false)),
            Move { forward: true } => require(entry? + 1 < open.edited.slides.len(), end(true)),
            Remove => entry.map(drop),
            PutBack => require(!open.removed.is_empty(), "No entry has been removed."),
            SaveLecture | SaveLectureAs => require(
                self.has_changes() || !open.edited.slides.is_empty(),
                "Add a figure to the lecture first.",
            ),
            Reset | Search | ExportsText | Add | NewLecture => Ok(()),
        }
    }

    /// The commands that the lessons share with the editor.
    pub fn perform_shared(&mut self, command: Command) {
        if command == Command::Undo && self.has_just_added() {
            return self.remove_slide();
        }
        let study = &mut self.study;
        match (command, self.canvas.view()) {
            (Command::Undo | Command::Redo, _) => study.undo(command == Command::Redo),
            (Command::ZoomIn | Command::ZoomOut, Some(view)) => {
                let factor = if command == Command::ZoomIn { ZOOM_STEP } else { ZOOM_STEP.recip() };
                study.framings[0].adjustment.zoom(factor, view.inner.centre(), view);
            }
            _ => {
                study.framings.iter_mut().for_each(|framing| framing.adjustment.fit());
                study.needs_fit = true;
            }
        }
    }

    /// Whether paging on from the end of the entry before would show just what is shown.
    fn has_just_arrived(&self) -> bool {
        let step = |pose: &Pose| pose.0.get(Pose::STEP).cloned();
        let is_as_saved = |slide: &Slide| step(&slide.inputs) == step(&self.study.pose);
        let is_before = self.study.step_beside(false).is_none();
        self.lecture.neighbour(false).is_some()
            && (is_before || self.shown_slide().is_some_and(is_as_saved))
    }

    fn has_just_added(&self) -> bool {
        self.lecture.just_added.as_ref() == Some(&self.study.pose)
    }

    /// Whether the lecture's list is in sight, and a figure of the course is shown meanwhile.
    fn is_on_a_detour(&self) -> bool {
        let open = &self.lecture;
        self.contents.shows_lecture
            && open.current.is_none()
            && open.left_at < open.edited.slides.len()
    }

    fn remove_slide(&mut self) {
        let open = &mut self.lecture;
        let Some(index) = open.current else { return };
        open.removed.push((index, open.edited.slides.remove(index)));
        open.step_aside();
    }

    fn go_on(&mut self, forward: bool) {
        match (self.lecture.neighbour(forward), self.neighbour(forward)) {
            (Some(index), _) => self.show_slide(index),
            (None, Some(figure)) => self.show_figure(figure),
            (None, None) => {}
        }
    }

    fn insert_slide(&mut self, index: usize, slide: Slide) {
        let slides = &mut self.lecture.edited.slides;
        let index = index.min(slides.len());
        slides.insert(index, slide);
        self.show_slide(index);
    }
}

impl App {
    pub(in crate::app) fn perform_lesson(&mut self, command: LessonCommand) {
        use LessonCommand::*;
        let lessons = &mut self.lessons;
        let (was_playing, entry) =
            (lessons.study.playing.take().is_some(), lessons.lecture.current);
        lessons.lecture.just_added = None;
        match (command, entry) {
            (Page { forward: false }, Some(_)) if lessons.has_just_arrived() => {
                lessons.go_on(false);
                lessons.study.go_to_step(usize::MAX);
            }
            (Page { .. }, None) if lessons.is_on_a_detour() => {
                lessons.show_slide(lessons.lecture.left_at)
            }
            (Step { forward } | Page { forward }, _) => match lessons.study.step_beside(forward) {
                Some(step) => lessons.study.go_to_step(step),
                None => {
                    lessons.go_on(forward);
                    // Paging through the course leaves out no step, whichever a figure opens on.
                    if entry.is_none() {
                        lessons.study.go_to_step(if forward { 0 } else { usize::MAX });
                    }
                }
            },
            (Figure { forward }, _) => lessons.go_on(forward),
            (Play, _) if !was_playing => {
                lessons.study.start_playing(self.ctx.input(|input| input.time))
            }
            (Reset, _) => {
                let slide = lessons.shown_slide().cloned().unwrap_or_default();
                lessons.study.take_pose(slide.inputs, slide.view);
            }
            (Search, _) => {
                (lessons.contents.shows_lecture, lessons.contents.wants_search) = (false, true);
                self.presenting.then(|| self.run(Command::Present));
            }
            (OpenInEditor, _) => self.open_in_editor(),
            (Export(format), _) => self.ask_for_path(Purpose::Figure(FORMATS[format])),
            (ExportsText, _) => lessons.exports_text ^= true,
            (Add, _) => {
                let slide = lessons.posed(Slide::default());
                lessons.insert_slide(entry.map_or(usize::MAX, |index| index + 1), slide);
                lessons.lecture.just_added = Some(lessons.study.pose.clone());
                lessons.lecture.wants_note = !self.presenting;
            }
            (Update, Some(index)) => {
                let slide = lessons.posed(lessons.lecture.edited.slides[index].clone());
                lessons.lecture.edited.slides[index] = slide;
                self.editor.tell(&[format!("Entry {} now has this pose.", index + 1)]);
            }
            (Move { forward }, Some(index)) => {
                let other = if forward { index + 1 } else { index - 1 };
                lessons.lecture.edited.slides.swap(index, other);
                lessons.lecture.current = Some(other);
            }
            (Remove, Some(index)) => {
                lessons.remove_slide();
                lessons
                    .show_slide(index.min(lessons.lecture.edited.slides.len().saturating_sub(1)));
                self.tell_and_offer(format!("Entry {} is removed.", index + 1), PutBack);
            }
            (PutBack, _) => {
                if let Some((index, slide)) = lessons.lecture.removed.pop() {
                    lessons.insert_slide(index, slide);
                }
                self.editor.notice = None;
            }
            (NewLecture, _) => self.ask_to_leave_lecture(Leaving::New),
            (SaveLecture, _) => self.save_lecture(None),
            (SaveLectureAs, _) => self.ask_for_path(Purpose::Lecture { then: None }),
            (Play | Update | Move { .. } | Remove, _) => {}
        }
    }

    pub(super) fn tell_and_offer(&mut self, text: String, command: LessonCommand) {
        self.editor.tell(&[text]);
        if let Some(notice) = &mut self.editor.notice {
            notice.offer = Some(Command::Lesson(command));
        }
    }
}

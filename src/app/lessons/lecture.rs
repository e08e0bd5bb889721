//! The open lecture: its entries, and its file.

use std::path::PathBuf;

use super::{LessonCommand, Lessons};
use crate::app::App;
use crate::app::asking::Purpose;
use crate::app::dialogs::Dialog;
use crate::app::files::{Leaving, file_name};
use crate::lessons::board::{Pose, Value};
use crate::lessons::{Course, Lecture, Slide};

#[derive(Default)]
pub struct OpenLecture {
    pub edited: Lecture,
    /// The entry that is chosen. Its figure is the one shown, unless this release lacks it.
    pub current: Option<usize>,
    /// The entry that was chosen last, to go on from after a look at the course.
    pub left_at: usize,
    /// The pose that has just been added as the chosen entry, so that Undo takes it out.
    pub just_added: Option<Pose>,
    /// Entries that were removed, with their places, to be put back.
    pub removed: Vec<(usize, Slide)>,
    /// An entry has just been added, so what is typed next is its note.
    pub wants_note: bool,
    pub(super) path: Option<PathBuf>,
    saved: Lecture,
    /// It came back after a crash, and so differs from its file in ways unknown.
    is_recovered: bool,
}

impl OpenLecture {
    pub fn slide(&self) -> Option<&Slide> {
        self.edited.slides.get(self.current?)
    }

    pub fn step_aside(&mut self) {
        (self.left_at, self.just_added) = (self.current.take().unwrap_or(self.left_at), None);
    }

    /// The nearest entry before or after this one that can be shown.
    pub fn neighbour(&self, forward: bool) -> Option<usize> {
        let (own, slides) = (self.current?, &self.edited.slides);
        let is_known = |&index: &usize| Course::get().figure(&slides[index].figure).is_some();
        if forward { (own + 1..slides.len()).find(is_known) } else { (0..own).rev().find(is_known) }
    }
}

impl Lessons {
    pub fn has_changes(&self) -> bool {
        self.lecture.is_recovered || self.lecture.edited != self.lecture.saved
    }

    /// The lecture and its file, if it has changes.
    pub fn unsaved(&self) -> Option<(&Lecture, Option<&PathBuf>)> {
        self.has_changes().then_some((&self.lecture.edited, self.lecture.path.as_ref()))
    }

    /// The name to offer for a file of the lessons.
    pub fn file_name(&self, purpose: &Purpose) -> Option<String> {
        match purpose {
            Purpose::Figure(_) => Some(self.study.figure.name.into()),
            Purpose::Lecture { .. } => {
                Some(self.lecture.path.as_deref().map_or("Lecture".into(), file_name))
            }
            _ => None,
        }
    }

    pub(super) fn show_slide(&mut self, index: usize) {
        let Some(slide) = self.lecture.edited.slides.get(index).cloned() else { return };
        if let Some(figure) = Course::get().figure(&slide.figure) {
            self.show_figure(figure);
            self.study.take_pose(slide.inputs, slide.view);
        }
        (self.lecture.current, self.contents.shows_lecture) = (Some(index), true);
    }

    /// The chosen entry, if it is the one that is shown.
    pub(super) fn shown_slide(&self) -> Option<&Slide> {
        self.lecture.slide().filter(|slide| slide.figure == self.study.figure.name)
    }

    /// Whether the figure has been changed since its entry was shown.
    pub(super) fn differs_from_entry(&self) -> bool {
        self.shown_slide().is_some_and(|slide| {
            self.study.pose != slide.inputs && self.posed(slide.clone()).inputs != slide.inputs
        })
    }

    /// The entry with the figure as it is posed. Inputs of other choices are left out, but not
    /// those that the entry had and this release does not know.
    pub(super) fn posed(&self, slide: Slide) -> Slide {
        let mut inputs = self.study.pose.clone();
        if let Some(board) = self.study.board.as_ref().filter(|board| board.failure.is_none()) {
            inputs.0.retain(|key, _| {
                board.keys().any(|own| own == key) || slide.inputs.0.contains_key(key)
            });
            if let Some([step, _]) = board.stepping.filter(|_| self.study.is_current()) {
                inputs.set(Pose::STEP, Value::Number(step as f64));
            }
        }
        let (figure, view) = (self.study.figure.name.into(), self.study.framings[0].adjustment);
        Slide { figure, inputs, view, ..slide }
    }
}

impl App {
    pub(super) fn show_lecture(&mut self, lecture: Lecture, path: Option<PathBuf>) {
        self.show_lessons(true);
        if let Some(path) = &path {
            self.note_contents(path);
            self.preferences.remember(&std::path::absolute(path).unwrap_or(path.clone()));
        }
        self.editor.tell(lecture.unknown_figures().as_slice());
        let is_known = |slide: &Slide| Course::get().figure(&slide.figure).is_some();
        let first = lecture.slides.iter().position(is_known);
        self.lessons.lecture =
            OpenLecture { saved: lecture.clone(), edited: lecture, path, ..OpenLecture::default() };
        self.lessons.contents.shows_lecture = true;
        first.inspect(|&first| self.lessons.show_slide(first));
    }

    pub(in crate::app) fn show_recovered_lecture(
        &mut self,
        lecture: Lecture,
        path: Option<PathBuf>,
    ) {
        self.show_lecture(lecture, path);
        self.lessons.lecture.is_recovered = true;
    }

    /// Asks first, if the lecture has changes.
    pub(in crate::app) fn ask_to_leave_lecture(&mut self, leaving: Leaving) {
        if self.lessons.has_changes() {
            self.dialog = Some(Dialog::UnsavedLecture(leaving));
        } else {
            self.leave_lecture(leaving);
        }
    }

    pub(in crate::app) fn leave_lecture(&mut self, leaving: Leaving) {
        match leaving {
            Leaving::Open(path) => match Lecture::open(&path) {
                Ok(lecture) => self.show_lecture(lecture, Some(path)),
                Err(error) => {
                    let title = format!("{} could not be opened", file_name(&path));
                    self.dialog = Some(Dialog::Failure(title, error.to_string()));
                }
            },
            Leaving::Recover(work) => self.recover(&work),
            Leaving::Quit => {
                self.lessons.lecture = OpenLecture::default();
                self.leave(Leaving::Quit);
            }
            Leaving::New | Leaving::Example(_) => self.show_lecture(Lecture::default(), None),
        }
    }

    pub(in crate::app) fn save_lecture(&mut self, then: Option<Leaving>) {
        self.save_again(Purpose::Lecture { then }, self.lessons.lecture.path.clone());
    }

    pub(in crate::app) fn save_lecture_as(&mut self, path: PathBuf, then: Option<Leaving>) {
        let open = &mut self.lessons.lecture;
        if let Err(error) = open.edited.save(&path) {
            let title = format!("{} could not be saved", file_name(&path));
            return self.dialog = Some(Dialog::Failure(title, error.to_string()));
        }
        (open.saved, open.path) = (open.edited.clone(), Some(path.clone()));
        open.is_recovered = false;
        self.note_contents(&path);
        self.preferences.remember(&path);
        if self.lessons.differs_from_entry() {
            let text = "Saved, with this entry in its earlier pose.";
            self.tell_and_offer(text.into(), LessonCommand::Update);
        }
        then.into_iter().for_each(|leaving| self.leave_lecture(leaving));
    }
}

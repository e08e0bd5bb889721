//! The commands of the lessons: their menus, words and keys.

use egui::{Key, Modifiers};

use super::Lessons;
use crate::app::commands::{Command, Entry, Workspace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LessonCommand {
    Step {
        forward: bool,
    },
    /// A step, or at the end the next figure: what a clicker does.
    Page {
        forward: bool,
    },
    Figure {
        forward: bool,
    },
    Play,
    Reset,
    Search,
    OpenInEditor,
    /// By its place in `FORMATS`.
    Export(usize),
    ExportsText,

    Add,
    Update,
    Move {
        forward: bool,
    },
    Remove,
    PutBack,
    NewLecture,
    SaveLecture,
    SaveLectureAs,
}

pub fn menus(recent_files: usize) -> Vec<(&'static str, Vec<Entry>)> {
    use Entry::Group;
    use LessonCommand::*;
    let own =
        |commands: &[LessonCommand]| Group(commands.iter().map(|&c| Command::Lesson(c)).collect());
    let both_ways = |command: fn(bool) -> LessonCommand| own(&[command(false), command(true)]);
    let file = vec![
        Group(vec![Command::Lesson(NewLecture), Command::Open, Command::Recover]),
        Entry::Submenu("Open recent", (0..recent_files).map(Command::Recent).collect()),
        own(&[SaveLecture, SaveLectureAs]),
        own(&[Export(0), Export(1), Export(2), ExportsText]),
        Group(vec![Command::Quit]),
    ];
    let edit = vec![
        Group(vec![Command::Undo, Command::Redo]),
        Group(vec![Command::Lesson(Search), Command::Palette]),
    ];
    let view = vec![
        Group(Workspace::ALL.map(Command::Workspace).into()),
        Group(vec![Command::Fit, Command::ZoomIn, Command::ZoomOut]),
        Group(vec![Command::Dark, Command::Present]),
    ];
    let figure = vec![
        own(&[Step { forward: false }, Step { forward: true }, Play]),
        both_ways(|forward| Figure { forward }),
        both_ways(|forward| Page { forward }),
        own(&[Reset, OpenInEditor]),
    ];
    let lecture =
        vec![own(&[Add, Update]), both_ways(|forward| Move { forward }), own(&[Remove, PutBack])];
    let help = vec![Group(vec![Command::Shortcuts, Command::About])];
    vec![
        ("File", file),
        ("Edit", edit),
        ("View", view),
        ("Figure", figure),
        ("Lecture", lecture),
        ("Help", help),
    ]
}

impl LessonCommand {
    #[rustfmt::skip]
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Step { forward: false } => ("Back a step of the figure", "Undo one step of the algorithm."),
            Self::Step { forward: true } => ("Next step of the figure", "Do one more step of the algorithm."),
            Self::Page { forward: false } => ("Page back", "Back a step, or from the first to the figure before."),
            Self::Page { forward: true } => ("Page on", "The next step, or after the last the next figure."),
            Self::Figure { forward: false } => ("Previous figure", "Of the lecture, if one of its entries is shown, or else of the course."),
            Self::Figure { forward: true } => ("Next figure", "Of the lecture, if one of its entries is shown, or else of the course."),
            Self::Play => ("Play the figure", "Go through its steps."),
            Self::Reset => ("Reset the figure", "Go back to its starting pose, or to its pose in the lecture."),
            Self::Search => ("Search the lessons", "By title, text, or section of the notes."),
            Self::OpenInEditor => ("Open in the editor", "Add the figure's curves or surfaces to the open document."),
            Self::Export(0) => ("Export figure as SVG…", "As it is posed, with its labels and graphs."),
            Self::Export(1) => ("Export figure as PDF…", "As it is posed, with its labels and graphs."),
            Self::Export(_) => ("Export figure as PNG…", "As it is posed, with its labels and graphs."),
            Self::ExportsText => ("Export with the text", "Put the title, note, text and numbers beside an exported figure."),
            Self::Add => ("Add to the lecture", "Put the figure, as it is posed, in the lecture's list."),
            Self::Update => ("Update the entry", "Give the lecture's entry the pose that is shown."),
            Self::Move { forward: false } => ("Move the entry up", "Show it earlier in the lecture."),
            Self::Move { forward: true } => ("Move the entry down", "Show it later in the lecture."),
            Self::Remove => ("Remove the entry", "Take it out of the lecture."),
            Self::PutBack => ("Put the entry back", "Return the entry that was last removed to the lecture."),
            Self::NewLecture => ("New lecture", "Start an empty list of figures."),
            Self::SaveLecture => ("Save lecture", "Write the list of posed figures, with their notes."),
            Self::SaveLectureAs => ("Save lecture as…", "Write the lecture under a new name."),
        }
    }

    pub fn shortcuts(self) -> Vec<(Modifiers, Key)> {
        let (plain, ctrl) = (Modifiers::NONE, Modifiers::COMMAND);
        let either = |forward, back, on| (plain, if forward { on } else { back });
        vec![match self {
            Self::Step { forward } => either(forward, Key::ArrowLeft, Key::ArrowRight),
            Self::Page { forward } => either(forward, Key::PageUp, Key::PageDown),
            Self::Figure { forward } => either(forward, Key::ArrowUp, Key::ArrowDown),
            Self::Play => (plain, Key::Space),
            Self::Reset => (plain, Key::R),
            Self::Add => (plain, Key::A),
            Self::Search => (ctrl, Key::F),
            Self::Export(0) => (ctrl, Key::E),
            Self::SaveLecture => (ctrl, Key::S),
            Self::SaveLectureAs => (ctrl | Modifiers::SHIFT, Key::S),
            _ => return Vec::new(),
        }]
    }

    pub fn is_on(self, lessons: &Lessons) -> Option<bool> {
        match self {
            Self::Play => Some(lessons.study.playing.is_some()),
            Self::ExportsText => Some(lessons.exports_text),
            _ => None,
        }
    }
}

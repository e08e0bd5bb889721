//! `loftsman lesson`: start on a figure or a lecture, list the figures, or write one.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::open_lessons;
use crate::lessons::board::{Board, Pose, Value};
use crate::lessons::page::Shot;
use crate::lessons::typesetting::plain;
use crate::lessons::{Course, Figure, Lecture, Opening};

#[derive(Args)]
pub struct Lesson {
    /// A figure's name, or a saved lecture
    name: Option<PathBuf>,
    /// Print each figure's name, title and sections of the notes
    #[arg(long, conflicts_with_all = ["name", "output"])]
    list: bool,
    /// Write the figure as .svg, .pdf or .png, and open no window
    #[arg(short, long, value_name = "FILE", requires = "name")]
    output: Option<PathBuf>,
    /// The step of the figure to write, from 0
    #[arg(long, value_name = "N", requires = "output")]
    step: Option<u32>,
    /// Write the figure's text, formula and numbers beside it
    #[arg(long, requires = "output")]
    text: bool,
}

impl Lesson {
    pub fn run(self) -> Result<(), String> {
        if self.list {
            // A reader that has seen enough, as `head` has, is no failure.
            _ = std::io::stdout().write_all(listing().as_bytes());
            return Ok(());
        }
        let opening = self.name.as_deref().map_or(Ok(Opening::Course), opening)?;
        match (opening, &self.output) {
            (opening, None) => open_lessons(opening),
            (Opening::Figure(figure), Some(path)) => self.write(figure, path),
            _ => Err("-o writes one figure; give its name, not a lecture".into()),
        }
    }

    fn write(&self, figure: &Figure, path: &Path) -> Result<(), String> {
        let mut pose = Pose::default();
        self.step.inspect(|&step| pose.set(Pose::STEP, Value::Number(step.into())));
        let board = Board::run(figure.draw, &pose, Arc::default());
        let name = figure.name;
        match (&board.failure, self.step, board.stepping) {
            (Some(failure), ..) => Err(format!("{name}: {failure}")),
            (_, Some(_), None) => Err(format!("{name} has no steps")),
            (_, Some(step), Some([_, count])) if step as usize >= count => {
                Err(format!("the steps of {name} are 0 to {}", count - 1))
            }
            _ => Shot::fitted(&board, self.text.then_some(figure))
                .save(path)
                .map_err(|e| e.to_string()),
        }
    }
}

fn opening(path: &Path) -> Result<Opening, String> {
    let (course, name) = (Course::get(), path.to_string_lossy());
    if let Some(figure) = course.figure(&name) {
        return Ok(Opening::Figure(figure));
    }
    if path.is_file() || path.extension().is_some_and(|extension| extension == "json") {
        let lecture = Lecture::open(path).map_err(|error| error.to_string())?;
        return Ok(Opening::Lecture(lecture, path.to_owned()));
    }
    let near: Vec<_> = course.near(&name).iter().map(|figure| figure.name).collect();
    let hint = if near.is_empty() { String::new() } else { format!("try {}; ", near.join(", ")) };
    Err(format!("there is no figure \"{name}\"; {hint}`loftsman lesson --list` lists them all"))
}

fn listing() -> String {
    let width = Course::get().figures().map(|figure| figure.name.len()).max().unwrap_or(0);
    let row = |figure: &Figure| {
        format!("{:width$}  {} ({})\n", figure.name, plain(figure.title), figure.sections)
    };
    Course::get().figures().map(row).collect()
}

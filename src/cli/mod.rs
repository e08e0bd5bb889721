//! The command line. `docs/command-line.md` describes it.

mod arguments;
mod edit;
mod eval;
mod implicitize;
mod intersect;
mod job;
mod lesson;
mod pieces;

use std::process::ExitCode;

use clap::Parser;

use crate::document::{FileError, Offset};
use crate::exchange::{CurveForm, ExportOptions, ImportOptions, table};
use crate::scene::Settings;
use arguments::{Arguments, Command, Curves, Target};
use job::{Files, Product, say};

/// Runs the program on its own arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command {
        Some(command) => run(command),
        None => open_editor(arguments.file),
    };
    outcome.map_or_else(
        |message| {
            say(&message);
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

#[cfg(feature = "gui")]
use crate::app::{open_editor, open_lessons};

#[cfg(not(feature = "gui"))]
fn open_editor(_file: Option<std::path::PathBuf>) -> Result<(), String> {
    Err("this build has no window; `loftsman --help` lists the commands".into())
}

#[cfg(not(feature = "gui"))]
fn open_lessons(_opening: crate::lessons::Opening) -> Result<(), String> {
    open_editor(None)
}

fn run(command: Command) -> Result<(), String> {
    let outcome = match command {
        Command::Lesson(lesson) => return lesson.run(),
        Command::Eval { on, at } => on.files().run(|job| eval::eval(job, &on.id, &at)),
        Command::Intersect { file, out } => Files::new(file, out.path).run(intersect::all),
        Command::Extract { on } => on.files().run(|job| pieces::extract(job, &on.id)),
        Command::Offset { on, distance, tolerance, no_trim } => {
            let offset =
                Offset { source: on.id.as_str().into(), distance, tolerance, trim: !no_trim };
            on.files().run(|job| pieces::offset(job, &offset))
        }
        Command::Edit { on, operation, along } => {
            on.files().run(|job| edit::edit(job, &on.id, operation, along))
        }
        Command::Fit { points, tolerance, interpolate: _, closed, out } => {
            Files::new(points, out.path).run_on(
                |bytes, name| {
                    table::import(bytes, closed, tolerance)
                        .map_err(|cause| FileError::new(name, cause))
                },
                |job| Ok(Product::Document(job.document.clone())),
            )
        }
        Command::Implicitize { on } => on.files().run(|job| implicitize::implicitize(job, &on.id)),
        Command::Convert { input, output, tolerance, curves, figure, pixels_per_inch } => {
            let files = Files {
                import: ImportOptions { pixels_per_inch },
                ..Files::new(input, Some(output))
            };
            files.run(|job| {
                let figure = figure.then(|| Settings::of(&job.document));
                job.export = ExportOptions { tolerance, curves: curves.into(), figure, view: None };
                Ok(Product::Document(job.document.clone()))
            })
        }
    };
    outcome.map_err(|error| error.to_string())
}

impl Target {
    fn files(&self) -> Files {
        Files::new(self.file.clone(), self.out.path.clone())
    }
}

impl From<Curves> for CurveForm {
    fn from(curves: Curves) -> Self {
        match curves {
            Curves::Exact => Self::Exact,
            Curves::Cubics => Self::Cubics,
            Curves::Polylines => Self::Polylines,
        }
    }
}

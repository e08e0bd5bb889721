//! What every command shares: reading its input, and delivering its result or its failure.

use std::error::Error;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::document::{Document, FileError, json, read_bytes, read_file, write_safely};
use crate::exchange::{self, ExportOptions, ImportOptions, Imported};

const STANDARD_OUTPUT: &str = "standard output";

pub struct Job {
    pub document: Document,
    /// For standard error, once the command has succeeded.
    pub notes: Vec<String>,
    pub export: ExportOptions,
}

pub enum Product {
    Document(Document),
    Report(Value),
}

pub type Outcome = Result<Product, Box<dyn Error>>;

/// Where a command reads and writes, and how.
pub struct Files {
    pub input: PathBuf,
    pub output: Option<PathBuf>,
    pub import: ImportOptions,
    pub export: ExportOptions,
}

impl Files {
    pub fn new(input: PathBuf, output: Option<PathBuf>) -> Self {
        Self { input, output, import: ImportOptions::default(), export: ExportOptions::default() }
    }

    /// Reads the input as a document.
    pub fn run(self, work: impl FnOnce(&mut Job) -> Outcome) -> Result<(), FileError> {
        let import = self.import;
        self.run_on(|bytes, name| exchange::read(bytes, name, &import), work)
    }

    pub fn run_on(
        self,
        read: impl FnOnce(&[u8], &Path) -> Result<Imported, FileError>,
        work: impl FnOnce(&mut Job) -> Outcome,
    ) -> Result<(), FileError> {
        let name = if is_standard(&self.input) { Path::new("standard input") } else { &self.input };
        let bytes = if is_standard(&self.input) {
            read_bytes(io::stdin().lock(), name)?
        } else {
            read_file(name)?
        };
        let Imported { document, notes, .. } = read(&bytes, name)?;
        drop(bytes);
        let mut job = Job { document, notes, export: self.export };
        let product = work(&mut job).map_err(|cause| FileError::new(name, cause))?;
        let notes = product
            .deliver(self.output.as_deref().filter(|path| !is_standard(path)), &job.export)?;
        job.notes.iter().chain(&notes).for_each(|note| say(&format!("{}: {note}", name.display())));
        Ok(())
    }
}

impl Product {
    fn deliver(
        &self,
        output: Option<&Path>,
        options: &ExportOptions,
    ) -> Result<Vec<String>, FileError> {
        match (self, output) {
            (Self::Document(document), Some(path)) => {
                return exchange::save(document, path, options);
            }
            (Self::Document(document), None) => print(
                &json::write_file(document)
                    .map_err(|cause| FileError::new(Path::new(STANDARD_OUTPUT), cause))?,
            )?,
            (Self::Report(report), None) => print(&json::layout(report))?,
            (Self::Report(report), Some(path)) if exchange::is_document(path) => {
                write_safely(path, json::layout(report).as_bytes())?
            }
            (Self::Report(_), Some(path)) => {
                return Err(FileError::new(
                    path,
                    "this command prints numbers, not a drawing; use .json",
                ));
            }
        }
        Ok(Vec::new())
    }
}

fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

fn print(text: &str) -> Result<(), FileError> {
    match io::stdout().lock().write_all(text.as_bytes()) {
        // A reader such as `head` has all that it wanted.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(FileError::new(Path::new(STANDARD_OUTPUT), error))
        }
        _ => Ok(()),
    }
}

/// Unlike `eprintln!`, it does not panic when nobody listens.
pub fn say(message: &str) {
    // A name from a file must not break the line, or give orders to the terminal.
    let message = message.replace(char::is_control, " ");
    drop(writeln!(io::stderr(), "loftsman: {message}"));
}

//! What every command shares: reading its input, and delivering its result or its failure.

use std::error::Error;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::document::{Document, FileError, Opened, json, read_bytes, write_safely};

pub struct Job {
    pub document: Document,
    /// For standard error, once the command has succeeded.
    pub notes: Vec<String>,
}

pub enum Product {
    Document(Document),
    Report(Value),
}

pub type Outcome = Result<Product, Box<dyn Error>>;

impl Job {
    pub fn run(
        input: &Path,
        output: Option<PathBuf>,
        work: impl FnOnce(&mut Self) -> Outcome,
    ) -> Result<(), FileError> {
        let name = if is_standard(input) { Path::new("standard input") } else { input };
        let Opened { document, notes } = match is_standard(input) {
            true => Opened::from_bytes(&read_bytes(io::stdin().lock(), name)?, name)?,
            false => Opened::from_file(input)?,
        };
        let mut job = Self { document, notes };
        let product = work(&mut job).map_err(|cause| FileError::new(name, cause))?;
        product.deliver(output.as_deref().filter(|path| !is_standard(path)))?;
        job.notes.iter().for_each(|note| say(&format!("{}: {note}", name.display())));
        Ok(())
    }
}

impl Product {
    fn deliver(&self, output: Option<&Path>) -> Result<(), FileError> {
        let text = match self {
            Self::Document(document) => json::write(document),
            Self::Report(report) => json::layout(report),
        };
        let Some(path) = output else { return print(&text) };
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
            return Err(FileError::new(
                path,
                "the extension names no format that can be written; use .json",
            ));
        }
        write_safely(path, text.as_bytes())
    }
}

fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

fn print(text: &str) -> Result<(), FileError> {
    match io::stdout().lock().write_all(text.as_bytes()) {
        // A reader such as `head` has all that it wanted.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(FileError::new(Path::new("standard output"), error))
        }
        _ => Ok(()),
    }
}

/// Unlike `eprintln!`, it does not panic when nobody listens.
pub fn say(message: &str) {
    drop(writeln!(io::stderr(), "loftsman: {message}"));
}

//! Documents on disk.

use std::fmt::Display;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Read, Write};
use std::path::Path;

use super::limits::{LARGEST_FILE, check_size};
use super::{Document, json, text};

/// Why a file could not be read or written. Its message names the file, the place and the cause.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct FileError {
    file: String,
    cause: String,
}

impl FileError {
    pub(crate) fn new(file: &Path, cause: impl Display) -> Self {
        Self { file: file.display().to_string(), cause: cause.to_string() }
    }

    pub(crate) fn of_system(file: &Path, error: &io::Error) -> Self {
        Self::new(file, plain(error))
    }
}

/// Tells whether a file still holds what it did. Its time would not: that is coarse on some
/// drives, and changes when a file is only copied back.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Fingerprint(u64);

impl Fingerprint {
    pub fn of(bytes: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(bytes);
        Self(hasher.finish())
    }

    /// `None` where there is no such file, or it cannot be read.
    pub fn of_file(path: &Path) -> Option<Self> {
        path.is_file().then(|| read_file(path).ok())?.map(|bytes| Self::of(&bytes))
    }
}

/// A document as it was read.
pub struct Opened {
    pub document: Document,
    /// What was guessed, and what cannot be shown.
    pub notes: Vec<String>,
}

impl Opened {
    /// `name` is for messages only.
    pub fn from_bytes(bytes: &[u8], name: &Path) -> Result<Self, FileError> {
        let decoded = text::decode(bytes).map_err(|cause| FileError::new(name, cause))?;
        let mut opened = json::read(&decoded.text).map_err(|cause| FileError::new(name, cause))?;
        opened.notes.extend(decoded.note);
        Ok(opened)
    }
}

impl Document {
    /// Reads a document, saved by this release or an earlier one.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, FileError> {
        Ok(Opened::from_bytes(&read_file(path.as_ref())?, path.as_ref())?.document)
    }

    /// Writes the document. If that fails, an earlier file at `path` stays whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), FileError> {
        let text = json::write_file(self).map_err(|cause| FileError::new(path.as_ref(), cause))?;
        write_safely(path.as_ref(), text.as_bytes())
    }
}

pub fn read_file(path: &Path) -> Result<Vec<u8>, FileError> {
    let file = File::open(path).map_err(|error| FileError::of_system(path, &error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    check_size(size).map_err(|cause| FileError::new(path, cause))?;
    read_into(Vec::with_capacity(size as usize), file, path)
}

pub fn read_bytes(source: impl Read, name: &Path) -> Result<Vec<u8>, FileError> {
    read_into(Vec::new(), source, name)
}

fn read_into(mut bytes: Vec<u8>, source: impl Read, name: &Path) -> Result<Vec<u8>, FileError> {
    source
        .take(LARGEST_FILE as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| FileError::of_system(name, &error))?;
    check_size(bytes.len() as u64).map_err(|cause| FileError::new(name, cause))?;
    bytes.shrink_to_fit();
    Ok(bytes)
}

/// Writes beside the target, syncs, and renames, so that the target is never half written.
pub fn write_safely(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    replace(path, bytes)
        .map_err(|error| FileError::new(path, format!("not written: {}", plain(&error))))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Renaming onto a link would replace the link, not the file that it names.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&target).ok();
    match &existing {
        Some(other) if !other.is_file() => return fs::write(&target, bytes),
        Some(file) if file.permissions().readonly() => {
            return Err(io::Error::other("the file is read-only"));
        }
        _ => {}
    }
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Created as any new file is, and not with a temporary file's private permissions.
    let mut beside = tempfile::Builder::new()
        .prefix(".loftsman-")
        .make_in(folder, |path| File::create_new(path))?;
    beside.as_file_mut().write_all(bytes)?;
    if let Some(existing) = existing {
        beside.as_file().set_permissions(existing.permissions())?;
    }
    beside.as_file().sync_all()?;
    beside.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// The system's message without its error number.
fn plain(error: &io::Error) -> String {
    let message = error.to_string();
    message.split(" (os error").next().unwrap_or(&message).to_lowercase()
}

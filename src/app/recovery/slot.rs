//! A place on disk for one window's unsaved document or lecture.
//!
//! A slot is two files: the work, and a note that says where it came from. Its window holds a lock
//! on the note. The system frees that lock however the process ends, so work whose note can be
//! locked has been left behind.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use crate::document::Fingerprint;

const NOTE: &str = "origin";
const WORK: &str = "json";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Origin {
    pub name: String,
    /// The file that Save writes to, with what it held when it was last read or written.
    pub file: Option<(PathBuf, Option<Fingerprint>)>,
}

pub struct Slot {
    note: File,
    pub work: PathBuf,
    pub origin: Origin,
}

impl Slot {
    pub fn create(folder: &Path) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        let (mut builder, suffix) = (tempfile::Builder::new(), format!(".{NOTE}"));
        let (note, path) = builder.prefix("work-").suffix(&suffix).tempfile_in(folder)?.keep()?;
        note.lock()?;
        Ok(Self { note, work: path.with_extension(WORK), origin: Origin::default() })
    }

    /// `None` if a window is using it.
    pub fn claim(work: &Path) -> Option<Self> {
        let mut note =
            File::options().read(true).write(true).open(work.with_extension(NOTE)).ok()?;
        note.try_lock().ok().filter(|()| work.exists())?;
        let mut text = String::new();
        let read =
            note.read_to_string(&mut text).ok().and_then(|_| serde_json::from_str(&text).ok());
        let unknown = || Origin { name: "Untitled".into(), file: None };
        Some(Self { note, work: work.to_owned(), origin: read.unwrap_or_else(unknown) })
    }

    /// The work in a folder that no window is using, the oldest first.
    pub fn abandoned_in(folder: &Path) -> Vec<PathBuf> {
        let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let works = paths.filter(|path| path.extension().is_some_and(|own| own == WORK));
        let mut works: Vec<_> = works.filter(|work| Self::claim(work).is_some()).collect();
        works.sort_by_cached_key(|work| written(work));
        works
    }

    /// Work of another origin was saved or given up. It goes first, so that a crash in between
    /// cannot pair it with the wrong file.
    pub fn set_origin(&mut self, origin: Origin) -> io::Result<()> {
        if origin != self.origin {
            drop(fs::remove_file(&self.work));
            // JSON cannot hold a path that is not Unicode. Saving will then ask for one.
            let pathless = || serde_json::to_vec(&Origin { file: None, ..origin.clone() });
            let bytes = serde_json::to_vec(&origin).or_else(|_| pathless())?;
            self.note.set_len(0)?;
            self.note.rewind()?;
            self.note.write_all(&bytes)?;
            self.origin = origin;
        }
        Ok(())
    }

    pub fn discard(self) {
        drop(fs::remove_file(&self.work));
        drop(self.note);
        drop(fs::remove_file(self.work.with_extension(NOTE)));
    }
}

pub fn written(work: &Path) -> Option<SystemTime> {
    fs::metadata(work).ok()?.modified().ok()
}

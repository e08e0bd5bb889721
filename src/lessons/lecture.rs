//! Posed figures in order, each with a note, and the file that holds them.

use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::Course;
use super::board::Pose;
use super::page::Adjustment;
use crate::document::text::decode;
use crate::document::{FileError, read_file, write_safely};

const FORMAT: &str = "loftsman-lecture";
const VERSION: u64 = 1;

/// Far above any lecture. A larger file is not looked into.
const LARGEST_FILE: u64 = 4 << 20;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lecture {
    #[serde(rename = "figures")]
    pub slides: Vec<Slide>,
    /// What another release wrote, kept to be written again.
    #[serde(flatten)]
    others: Map<String, Value>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Slide {
    pub figure: String,
    #[serde(default)]
    pub note: String,
    #[serde(default)]
    pub inputs: Pose,
    #[serde(default)]
    pub view: Adjustment,
    #[serde(flatten)]
    pub others: Map<String, Value>,
}

impl Lecture {
    /// Whether the file says that it is a lecture, even if it is damaged.
    pub fn is_at(path: &Path) -> bool {
        let is_small =
            path.metadata().is_ok_and(|file| file.is_file() && file.len() <= LARGEST_FILE);
        let says_so = |text: &str| match serde_json::from_str::<Value>(text) {
            Ok(file) => file["format"] == FORMAT,
            Err(_) => text.contains(&format!("\"{FORMAT}\"")),
        };
        is_small
            && read_file(path).is_ok_and(|bytes| decode(&bytes).is_ok_and(|it| says_so(&it.text)))
    }

    pub fn open(path: &Path) -> Result<Self, FileError> {
        Self::read(&read_file(path)?).map_err(|cause| FileError::new(path, cause))
    }

    fn read(bytes: &[u8]) -> Result<Self, String> {
        if bytes.len() as u64 > LARGEST_FILE {
            return Err(format!("a lecture has a limit of {} MB", LARGEST_FILE >> 20));
        }
        let text = decode(bytes)?.text;
        let file: Value = serde_json::from_str(&text).map_err(|error| error.to_string())?;
        if file["format"] != FORMAT {
            return Err(format!("it is no lecture: its \"format\" is not \"{FORMAT}\""));
        }
        match file["version"].as_u64() {
            Some(VERSION) => {}
            Some(later) if later > VERSION => {
                return Err(format!(
                    "it is a lecture of version {later}, and needs a later Loftsman"
                ));
            }
            _ => return Err(format!("its \"version\" must be {VERSION}")),
        }
        // From the text again, so that an error has its line.
        let mut lecture: Self = serde_json::from_str(&text).map_err(|error| error.to_string())?;
        lecture.others.retain(|key, _| key != "format" && key != "version");
        Ok(lecture)
    }

    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        #[derive(Serialize)]
        struct File<'a> {
            format: &'a str,
            version: u64,
            #[serde(flatten)]
            lecture: &'a Lecture,
        }
        let text =
            serde_json::to_string_pretty(&File { format: FORMAT, version: VERSION, lecture: self });
        write_safely(path, (text.map_err(|cause| FileError::new(path, cause))? + "\n").as_bytes())
    }

    /// A sentence about the figures that this release lacks.
    pub fn unknown_figures(&self) -> Option<String> {
        let names = self.slides.iter().map(|slide| slide.figure.as_str());
        let unknown: Vec<_> = names.filter(|name| Course::get().figure(name).is_none()).collect();
        (!unknown.is_empty()).then(|| {
            format!("This release has no figure {}. The lecture keeps it.", unknown.join(", "))
        })
    }
}

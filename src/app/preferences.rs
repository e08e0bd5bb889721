//! What the program remembers from one start to the next.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::tools::Snapping;
use crate::document::write_safely;

const RECENT_FILES: usize = 10;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// Until it is chosen, the theme follows the desktop's.
    pub dark: Option<bool>,
    pub graphs: bool,
    pub snapping: Snapping,
    /// The latest first.
    pub recent: Vec<PathBuf>,
    /// Where these are kept. Without it they last for this run only.
    #[serde(skip)]
    pub file: Option<PathBuf>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            dark: None,
            graphs: true,
            snapping: Snapping::default(),
            recent: Vec::new(),
            file: None,
        }
    }
}

impl Preferences {
    pub fn load() -> Self {
        dirs::config_dir()
            .map_or_else(Self::default, |folder| Self::at(folder.join("loftsman/preferences.json")))
    }

    /// A missing or damaged file gives the defaults.
    pub fn at(file: PathBuf) -> Self {
        let read = std::fs::read(&file).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
        Self { file: Some(file), ..read.unwrap_or_default() }
    }

    /// No work is lost if this fails, so it fails without a word.
    pub fn store(&self) {
        if let (Some(file), Ok(bytes)) = (&self.file, serde_json::to_vec_pretty(self)) {
            file.parent().map(std::fs::create_dir_all);
            drop(write_safely(file, &bytes));
        }
    }

    /// Another path in the folder where these are kept.
    pub fn beside(&self, name: &str) -> Option<PathBuf> {
        Some(self.file.as_ref()?.with_file_name(name))
    }

    pub fn remember(&mut self, path: &Path) {
        // JSON cannot hold a path that is not Unicode.
        if path.to_str().is_some() {
            self.recent.retain(|recent| recent != path);
            self.recent.insert(0, path.to_owned());
            self.recent.truncate(RECENT_FILES);
        }
    }
}

//! The chapters, with each figure joined to its text.
//!
//! A chapter's text is written so, in the markup that [`super::board`] describes:
//!
//! ```text
//! # The chapter's title
//!
//! ## name-of-figure: The figure's title
//! Sections: 2.2, 2.3
//!
//! Paragraphs, with an empty line between them.
//!
//! $$ a formula
//! $$ another
//!
//! Try: One thing to try.
//! ```

use std::sync::LazyLock;

use super::board::{Draw, Entry};
use super::chapters::CHAPTERS;

pub struct Course {
    pub chapters: Vec<Chapter>,
}

pub struct Chapter {
    pub number: usize,
    pub title: &'static str,
    pub figures: Vec<Figure>,
}

#[derive(Debug)]
pub struct Figure {
    /// What the command line and saved lectures call it. It must not change.
    pub name: &'static str,
    pub chapter: usize,
    pub title: &'static str,
    /// The sections of the course notes that it covers.
    pub sections: &'static str,
    pub paragraphs: Vec<String>,
    pub formulas: Vec<String>,
    pub to_try: String,
    pub draw: Draw,
}

impl Course {
    pub fn get() -> &'static Self {
        static COURSE: LazyLock<Course> = LazyLock::new(|| {
            let chapter = |(number, (entries, text))| Chapter::read(number, entries, text);
            Course { chapters: (1..).zip(CHAPTERS).map(chapter).collect() }
        });
        &COURSE
    }

    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.chapters.iter().flat_map(|chapter| &chapter.figures)
    }

    pub fn figure(&self, name: &str) -> Option<&Figure> {
        self.figures().find(|figure| figure.name == name)
    }
}

impl Chapter {
    fn read(number: usize, entries: &[Entry], text: &'static str) -> Self {
        let title = text.lines().next().unwrap_or_default().trim_start_matches("# ");
        let figure = |&(name, draw): &Entry| {
            let mut parts = text.split("\n## ");
            let own = parts.find_map(|part| part.strip_prefix(name)?.strip_prefix(": "));
            Figure::read(name, number, draw, own.unwrap_or(name))
        };
        Self { number, title, figures: entries.iter().map(figure).collect() }
    }
}

impl Figure {
    fn read(name: &'static str, chapter: usize, draw: Draw, text: &'static str) -> Self {
        let mut lines = text.lines().map(str::trim);
        let title = lines.next().unwrap_or(name);
        let mut blocks = vec![String::new()];
        let mut sections = "";
        for line in lines {
            if let Some(listed) = line.strip_prefix("Sections:") {
                sections = listed.trim();
            } else if line.is_empty() || line.starts_with("$$") || line.starts_with("Try:") {
                blocks.push(line.to_owned());
            } else if let Some(block) = blocks.last_mut() {
                block.extend([" ", line]);
            }
        }
        let (mut paragraphs, mut formulas, mut to_try) = (Vec::new(), Vec::new(), String::new());
        for block in blocks.iter().map(|block| block.trim()).filter(|block| !block.is_empty()) {
            match (block.strip_prefix("$$"), block.strip_prefix("Try:")) {
                (Some(formula), _) => formulas.push(formula.trim_matches([' ', '$']).to_owned()),
                (_, Some(task)) => to_try = task.trim().to_owned(),
                _ => paragraphs.push(block.to_owned()),
            }
        }
        Self { name, chapter, title, sections, paragraphs, formulas, to_try, draw }
    }
}

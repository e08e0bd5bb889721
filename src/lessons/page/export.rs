//! A figure as posed, as SVG, PDF or PNG. Its words are outlines, so that no font is needed.

use std::path::Path;

use glam::{DVec2, dvec2};

use super::{Area, Framing, Page, Spread, column, pen};
use crate::document::FileError;
use crate::exchange;
use crate::lessons::Figure;
use crate::lessons::board::Board;
use crate::scene::{Colour, Palette};

pub const FORMATS: [&str; 3] = ["svg", "pdf", "png"];

const PADDING: f64 = 18.0;

pub struct Shot<'a> {
    pub board: &'a Board,
    pub framings: Vec<Framing>,
    /// Of the canvas and the row under it, in points.
    pub size: DVec2,
    /// The figure whose text and numbers stand at the right.
    pub text: Option<&'a Figure>,
    /// An instructor's, to go with that text.
    pub note: &'a str,
}

impl<'a> Shot<'a> {
    /// As a window of the usual size first shows it.
    pub fn fitted(board: &'a Board, text: Option<&'a Figure>) -> Self {
        let mut framings = vec![Framing::default(); board.sheets.len()];
        framings.iter_mut().zip(&board.sheets).for_each(|(framing, sheet)| framing.fit(sheet));
        Self { board, framings, size: dvec2(868.0, 832.0), text, note: "" }
    }

    pub fn spread(&self) -> Spread {
        Spread::new(self.board, &self.framings, Area::of([DVec2::ZERO, self.size]))
    }

    /// On white paper, with its size.
    pub fn page(&self) -> (Page, DVec2) {
        let mut page = Page::new(Palette { paper: Colour::hex(0xFFFFFF), ..Palette::LIGHT });
        self.spread().paint(self.board, 1.0, None, &mut page);
        let Some(figure) = self.text else { return (page, self.size) };
        let column = column::whole(figure, self.note, self.board);
        let beside = dvec2(column::WIDTH, column.height()) + 2.0 * PADDING;
        let size = dvec2(self.size.x + beside.x, self.size.y.max(beside.y));
        page.line(&[self.size.with_y(0.0), self.size.with_y(size.y)], pen(page.tone(0.14), 1.0));
        page.print(column, self.size.with_y(0.0) + PADDING);
        (page, size)
    }

    /// In the format that the path's extension names.
    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        let (page, size) = self.page();
        let words = page.words.iter().map(|word| (word.outlines(), page.colour_of(word)));
        let area = Area::of([DVec2::ZERO, dvec2(size.x, -size.y)]);
        exchange::save_page(&page.drawing, words.collect(), area, path)
    }
}

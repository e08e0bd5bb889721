//! Text to lines of cells, with the separator that makes the most of them numbers.

use smallvec::SmallVec;

use super::numbers::is_number;
use crate::document::limits::{Limit, POINTS, VALUES};
use crate::exchange::Outcome;

const LINES: Limit = Limit { what: "lines", ..POINTS };

/// Many times what a row of a point table needs. A longer line is some other kind of file.
const LONGEST_LINE: usize = 10_000;

/// So many lines with digits in them decide the separator.
const LINES_TRIED: usize = 200;

/// On a tie the first wins: `1,5 2,5` is two numbers with decimal commas.
pub const SEPARATORS: [char; 5] = ['\t', ';', '|', SPACE, ','];

/// As a separator, it stands for any run of white space.
pub const SPACE: char = ' ';

const COMMENT_MARKS: [&str; 4] = ["#", "//", "%", "!"];

pub struct Sheet<'a> {
    pub separator: char,
    pub lines: Vec<Line<'a>>,
}

pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    /// Without the mark of a comment.
    pub text: &'a str,
    /// Trimmed, without quotes, and without the empty ones at the end.
    pub cells: Vec<&'a str>,
    /// The columns that hold numbers.
    pub numeric: SmallVec<[usize; 3]>,
    pub is_comment: bool,
}

impl<'a> Sheet<'a> {
    pub fn of(text: &'a str) -> Outcome<Self> {
        if text.contains('\0') {
            return Err("this is not a text file; save the table as CSV".into());
        }
        let mut lines = Vec::new();
        // DOS ends a file with Ctrl+Z.
        let text = text.trim_end_matches(['\x1a', '\r', '\n']);
        let ended = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
        for (text, number) in ended.zip(1..) {
            LINES.check(number, || format!("line {number}"))?;
            if text.len() > LONGEST_LINE {
                return Err(format!(
                    "line {number} is longer than the limit of {LONGEST_LINE} bytes"
                )
                .into());
            }
            lines.push(Line::new(number, text));
        }
        // Excel's way to name the separator. The numbers tell it as well.
        lines.retain(|line| !(line.number == 1 && line.text.trim_matches('"').starts_with("sep=")));
        let separator = likeliest_separator(&lines);
        let mut cells = 0;
        for line in &lines {
            // Empty cells at the end have to be read too.
            cells += match separator {
                SPACE => line.text.split_whitespace().count(),
                _ => 1 + line.text.bytes().filter(|&byte| char::from(byte) == separator).count(),
            };
            VALUES.check(cells, || format!("line {}", line.number))?;
        }
        for Line { text, cells, numeric, .. } in &mut lines {
            *cells = split(text, separator);
            *numeric = (0..cells.len()).filter(|&column| is_number(cells[column])).collect();
        }
        Ok(Self { separator, lines })
    }
}

impl<'a> Line<'a> {
    fn new(number: usize, text: &'a str) -> Self {
        // Files that were joined keep their byte-order marks.
        let text = text.trim_start_matches('\u{feff}');
        let is_sheet_error = ["#N/A", "#DIV/", "#VALUE", "#REF", "#NUM", "#NAME"]
            .iter()
            .any(|error| text.starts_with(error));
        let comment = COMMENT_MARKS.iter().find_map(|mark| text.trim_start().strip_prefix(mark));
        let comment = comment.filter(|_| !is_sheet_error);
        Self {
            number,
            text: comment.unwrap_or(text),
            cells: Vec::new(),
            numeric: SmallVec::new(),
            is_comment: comment.is_some(),
        }
    }

    /// Empty past the end.
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or_default()
    }
}

fn likeliest_separator(lines: &[Line]) -> char {
    let has_digits =
        |line: &&Line| !line.is_comment && line.text.contains(|c: char| c.is_ascii_digit());
    let score = |&separator: &char| -> usize {
        let of_line = |line: &Line| {
            let cells = split(line.text, separator);
            let numbers = cells.iter().filter(|cell| is_number(cell)).count();
            let is_pure = numbers == cells.iter().filter(|cell| !cell.is_empty()).count();
            if numbers < 2 { 0 } else { 1 + usize::from(is_pure) }
        };
        lines.iter().filter(has_digits).take(LINES_TRIED).map(of_line).sum()
    };
    let best = SEPARATORS.into_iter().rev().max_by_key(score).unwrap_or(SPACE);
    // Tabs that only line up the columns come in ones and twos.
    let is_ragged = || {
        let rows =
            lines.iter().filter(has_digits).take(LINES_TRIED).map(|line| split(line.text, best));
        let rows = rows.filter(|cells| cells.iter().all(|cell| cell.is_empty() || is_number(cell)));
        let widths: Vec<_> = rows.map(|cells| cells.len()).collect();
        widths.windows(2).any(|pair| pair[0] != pair[1])
    };
    if best == '\t' && score(&SPACE) == score(&best) && is_ragged() { SPACE } else { best }
}

/// A separator between double quotes does not count.
pub fn split(text: &str, separator: char) -> Vec<&str> {
    let mut is_quoted = false;
    let mut is_at_start = true;
    let parts = text.split(|c: char| {
        // An inch mark in the middle of a cell opens no quotation.
        if c == '"' && (is_quoted || is_at_start) {
            (is_quoted, is_at_start) = (!is_quoted, true);
            return false;
        }
        let parts = !is_quoted && (c == separator || (separator == SPACE && c.is_whitespace()));
        is_at_start = parts || (is_at_start && c.is_whitespace());
        parts
    });
    let mut cells: Vec<_> = match separator == SPACE || text.contains('"') {
        true => parts.filter(|part| separator != SPACE || !part.is_empty()).map(unquoted).collect(),
        false => text.split(separator).map(unquoted).collect(),
    };
    while cells.last().is_some_and(|cell| cell.is_empty()) {
        cells.pop();
    }
    cells
}

fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    let inside =
        ['"', '\''].iter().find_map(|&quote| cell.strip_prefix(quote)?.strip_suffix(quote));
    inside.map_or(cell, str::trim)
}

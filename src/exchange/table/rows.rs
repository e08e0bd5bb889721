//! Telling the rows of points from the title, the remarks and the mistakes.

use std::collections::BTreeSet;

use glam::DVec3;

use super::columns::{AXES, Columns};
use super::lines::{Line, SPACE, Sheet};
use super::numbers::{coordinate, decimal_mark, is_number};
use crate::exchange::quote::quoted;

/// A note lists so many lines or columns, and counts the rest.
const MOST_LISTED: usize = 5;

pub struct Row {
    pub line: usize,
    pub point: DVec3,
    /// Whether an empty row, or the header again, comes before it.
    pub follows_gap: bool,
}

pub fn points(rows: &[Row]) -> Vec<DVec3> {
    rows.iter().map(|row| row.point).collect()
}

/// The title, and one row or more.
pub fn read(
    sheet: &Sheet,
    columns: &Columns,
    notes: &mut Vec<String>,
) -> Result<(Option<String>, Vec<Row>), String> {
    let judge = Judge { separator: sheet.separator, columns };
    let Sorted { title, rows, remarks } = judge.sort(&sheet.lines)?;
    if !remarks.is_empty() {
        notes.push(format!("Left out, as holding no point: {}.", listed("line", remarks)));
    }
    let filled = rows.iter().flat_map(|(line, _)| {
        (0..line.cells.len())
            .filter(|c| !line.cells[*c].is_empty() && !columns.coordinates.contains(c))
    });
    let unused: BTreeSet<usize> = filled.map(|column| column + 1).collect();
    if !unused.is_empty() {
        let unused = listed("column", unused.into_iter().collect());
        notes.push(format!("Left out, as holding no coordinate: {unused}."));
    }
    let cells = rows.iter().flat_map(|(line, _)| {
        columns.coordinates.iter().map(|&column| (line.number, line.cell(column)))
    });
    let decimal = decimal_mark(cells, sheet.separator, notes)?;
    let row = |&(line, follows_gap): &(&Line, bool)| {
        let mut point = DVec3::ZERO;
        for (axis, &column) in columns.coordinates.iter().enumerate() {
            point[axis] = coordinate(line.cell(column), line.number, decimal)?;
        }
        Ok(Row { line: line.number, point, follows_gap })
    };
    Ok((title, rows.iter().map(row).collect::<Result<_, String>>()?))
}

fn listed(noun: &str, numbers: Vec<usize>) -> String {
    let shown: Vec<_> = numbers.iter().take(MOST_LISTED).map(usize::to_string).collect();
    let plural = if numbers.len() > 1 { "s" } else { "" };
    match numbers.len() - shown.len() {
        0 => format!("{noun}{plural} {}", shown.join(", ")),
        more => format!("{noun}s {} and {more} more", shown.join(", ")),
    }
}

#[derive(Default)]
struct Sorted<'a> {
    title: Option<String>,
    /// Each with whether it follows a gap.
    rows: Vec<(&'a Line<'a>, bool)>,
    remarks: Vec<usize>,
}

struct Judge<'a> {
    separator: char,
    columns: &'a Columns<'a>,
}

impl Judge<'_> {
    fn sort<'a>(&self, lines: &'a [Line<'a>]) -> Result<Sorted<'a>, String> {
        let header = self.columns.header.as_ref();
        let header_line = header.map_or(0, |header| header.line.number);
        let is_row = |line: &Line| {
            line.number > header_line && !line.is_comment && self.fault(line).is_none()
        };
        let last_row = lines.iter().rfind(|line| is_row(line)).map_or(0, |line| line.number);
        let row_count = lines.iter().filter(|line| is_row(line)).count();
        let (mut sorted, mut is_in_gap) = (Sorted::default(), true);
        for line in lines {
            let is_header = header.is_some_and(|header| {
                header.line.cells == line.cells || header.unit_line == Some(line.number)
            });
            let is_first =
                sorted.title.is_none() && sorted.remarks.is_empty() && sorted.rows.is_empty();
            if is_header || line.cells.is_empty() {
                is_in_gap |= is_header || !line.is_comment;
            } else if is_row(line) {
                sorted.rows.push((line, std::mem::take(&mut is_in_gap)));
            } else if is_first && (line.number < header_line || self.is_title(line)) {
                let words: Vec<_> =
                    line.cells.iter().copied().filter(|cell| !cell.is_empty()).collect();
                let title = words.join(if self.separator == ',' { ", " } else { " " });
                // A rule of dashes, or the fence of a Markdown block, names nothing.
                match title.contains(char::is_alphanumeric) && !title.starts_with("```") {
                    true => sorted.title = Some(title),
                    false => sorted.remarks.push(line.number),
                }
            } else if line.number < header_line
                || line.is_comment
                || (sorted.rows.is_empty() && self.is_preamble(line, row_count))
                || ((is_in_gap || line.number > last_row) && !self.looks_like_row(line))
            {
                sorted.remarks.push(line.number);
            } else {
                return Err(format!(
                    "line {}: {}",
                    line.number,
                    self.fault(line).unwrap_or_default()
                ));
            }
        }
        if sorted.rows.is_empty() {
            return Err(format!("line {header_line}: the columns that it names hold no numbers"));
        }
        Ok(sorted)
    }

    /// Why a line is no row of the table.
    fn fault(&self, line: &Line) -> Option<String> {
        for (axis, &column) in AXES.iter().zip(&self.columns.coordinates) {
            match line.cell(column) {
                "" => return Some(format!("{axis} is missing from {}", quoted(line.text.trim()))),
                cell if !line.numeric.contains(&column) => {
                    return Some(format!("{axis} is {}, which is not a number", quoted(cell)));
                }
                _ => {}
            }
        }
        if let Some(usual) = &self.columns.numeric {
            let (found, usual) = (line.numeric.len(), usual.len());
            return (found != usual)
                .then(|| format!("it has {found} numbers, but most lines have {usual}"));
        }
        let (found, named) = (line.cells.len(), self.columns.header.as_ref()?.names.len());
        // Between spaces a missing cell leaves no trace, and shifts the others.
        let is_shifted = self.separator == SPACE && found < named;
        let has_more = line.cells.iter().skip(named).any(|cell| is_number(cell));
        (is_shifted || has_more)
            .then(|| format!("it has {found} cells, but the header has {named}"))
    }

    /// Whether a line that is no row was probably meant as one. Between spaces, "Curve 2" was not.
    fn looks_like_row(&self, line: &Line) -> bool {
        self.columns.coordinates.iter().any(|&column| {
            let cell = line.cell(column);
            is_number(cell) && (self.separator != SPACE || column == 0 || cell.contains(['.', ',']))
        })
    }

    /// The names of airfoils are full of numbers.
    fn is_title(&self, line: &Line) -> bool {
        let letters = line.text.chars().filter(|c| c.is_alphabetic()).count();
        let is_name = letters > 2 || line.text.trim_start().starts_with(char::is_alphabetic);
        line.is_comment || !self.looks_like_row(line) || (self.separator == SPACE && is_name)
    }

    /// Numbers above the points that are none: their count, or the four bounds of an MSES grid.
    fn is_preamble(&self, line: &Line, row_count: usize) -> bool {
        match line.cells[..] {
            [count] => count.parse() == Ok(row_count),
            [_, _, _, _] => {
                self.separator == SPACE
                    && self.columns.numeric.as_deref() == Some(&[0, 1])
                    && line.number == 2
            }
            _ => false,
        }
    }
}

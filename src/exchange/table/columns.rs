//! Which column is which, from the header or else from where most lines have their numbers.

use std::collections::BTreeMap;

use super::lines::{Line, SEPARATORS, SPACE, Sheet, split};
use super::numbers::{is_number, parse};
use crate::document::Units;
use crate::exchange::quote::quoted;

pub const AXES: [&str; 3] = ["x", "y", "z"];

const UNIT_WORDS: [(&str, Units); 7] = [
    ("millimet", Units::Millimetres),
    ("centimet", Units::Centimetres),
    ("meter", Units::Metres),
    ("metre", Units::Metres),
    ("inch", Units::Inches),
    ("feet", Units::Feet),
    ("foot", Units::Feet),
];

/// Units that a header may name, but a document cannot have.
const OTHER_UNITS: [&str; 8] = ["µm", "μm", "um", "nm", "dm", "km", "mil", "px"];

pub struct Columns<'a> {
    /// Those of x, y and perhaps z.
    pub coordinates: Vec<usize>,
    /// Where a row has its numbers, if no header says which of them matter.
    pub numeric: Option<Vec<usize>>,
    pub header: Option<Header<'a>>,
    pub units: Option<Units>,
}

pub struct Header<'a> {
    pub line: &'a Line<'a>,
    /// In lower case.
    pub names: Vec<String>,
    /// The line under it, if that holds its units.
    pub unit_line: Option<usize>,
}

impl<'a> Columns<'a> {
    pub fn of(sheet: &'a Sheet<'a>, notes: &mut Vec<String>) -> Result<Self, String> {
        let (numeric, first) = usual_row(sheet)?;
        let header = Header::above(sheet, first);
        let named = header.as_ref().map_or(Ok(Vec::new()), Header::axes)?;
        let coordinates = match &header {
            Some(header) if !named.is_empty() => header.coordinates(&named, &numeric, notes)?,
            _ => by_position(sheet, &numeric, &sheet.lines[first], notes)?,
        };
        let units = header.as_ref().map_or(Ok(None), |header| header.units(&coordinates, notes))?;
        Ok(Self { coordinates, numeric: (named.len() < 2).then_some(numeric), header, units })
    }
}

/// The columns in which most lines have numbers, and the position of the first such line.
fn usual_row(sheet: &Sheet) -> Result<(Vec<usize>, usize), String> {
    let mut patterns = BTreeMap::new();
    for (position, line) in sheet.lines.iter().enumerate().filter(|(_, line)| !line.is_comment) {
        let numeric = &line.numeric[..];
        if numeric.len() >= 2 {
            patterns.entry(numeric).or_insert((0, position)).0 += 1;
        }
    }
    let usual = patterns.into_iter().max_by_key(|(_, (count, first))| (*count, usize::MAX - first));
    usual.map(|(numeric, (_, first))| (numeric.to_vec(), first)).ok_or_else(|| {
        match sheet.lines.iter().rfind(|line| !line.cells.is_empty()) {
            None => "the file is empty".into(),
            Some(last) => format!(
                "no line holds a point, which is two or three numbers; line {} is {}",
                last.number,
                quoted(last.text.trim())
            ),
        }
    })
}

fn by_position(
    sheet: &Sheet,
    numeric: &[usize],
    first: &Line,
    notes: &mut Vec<String>,
) -> Result<Vec<usize>, String> {
    let line = first.number;
    let mut among = first.cells[numeric[0]..numeric[numeric.len() - 1]].iter();
    if let Some(cell) = among.find(|cell| cell.contains(char::is_numeric) && !is_number(cell)) {
        return Err(format!("line {line}: {} is not a number", quoted(cell)));
    }
    let counts_rows = || {
        let rows =
            sheet.lines.iter().filter(|line| !line.is_comment && line.numeric[..] == *numeric);
        let firsts: Vec<_> = rows.map(|line| parse(line.cell(numeric[0]), '.')).collect();
        [0, 1]
            .iter()
            .any(|&from| firsts.iter().zip(from..).all(|(&got, n)| got == Some(f64::from(n))))
    };
    match numeric.len() {
        3 if counts_rows() => notes.push(
            "The first column was read as x, though it counts the rows. If it is no coordinate, add a header: n, x, y.".into(),
        ),
        2 | 3 => {}
        4 if counts_rows() => return Ok(numeric[1..].to_vec()),
        count => {
            let or = if sheet.separator == ',' { ", or use semicolons if the commas are decimal" } else { "" };
            return Err(format!(
                "line {line} has {count} numbers, but a point has 2 or 3; add a header that names x and y{or}"
            ));
        }
    }
    Ok(numeric.to_vec())
}

impl<'a> Header<'a> {
    /// The nearest line above the first usual row that names the columns.
    fn above(sheet: &'a Sheet<'a>, first: usize) -> Option<Self> {
        let row = &sheet.lines[first];
        let above = || sheet.lines[..first].iter().rev().filter(|line| !line.cells.is_empty());
        let with_axes = |line: &'a Line<'a>| {
            // A header that was typed above pasted numbers may have its own separator.
            let others = SEPARATORS.into_iter().filter(|_| line.cells.len() == 1);
            std::iter::once(sheet.separator).chain(others).find_map(|separator| {
                let names = names(line, separator);
                let axes = names.iter().filter(|name| axis(name).is_some()).count();
                // Between spaces, "Clark Y" is a title, and so is "Table of x and y".
                let is_header = match separator {
                    SPACE => axes >= 2 && 2 * axes >= names.len(),
                    _ => axes >= 2 || (axes == 1 && names.len() == row.cells.len()),
                };
                is_header.then_some(Self { line, names, unit_line: None })
            })
        };
        let without_axes = |line: &'a Line<'a>| {
            let fits = line.cells.len() == row.cells.len() && line.numeric.is_empty();
            let names = names(line, sheet.separator);
            (fits && sheet.separator != SPACE).then_some(Self { line, names, unit_line: None })
        };
        let mut header = above().find_map(with_axes).or_else(|| without_axes(above().next()?))?;
        let below = above().take_while(|line| line.number > header.line.number).last();
        if let Some(below) = below.filter(|line| line.numeric.is_empty()) {
            header.names.iter_mut().zip(&below.cells).for_each(|(name, unit)| {
                let unit = unit.to_lowercase();
                if unit_in(&unit).is_some() {
                    *name = format!("{name} {unit}");
                    header.unit_line = Some(below.number);
                }
            });
        }
        Some(header)
    }

    /// The axes that are named, in order, each with its column.
    fn axes(&self) -> Result<Vec<(usize, usize)>, String> {
        let mut named = Vec::new();
        for (index, letter) in AXES.into_iter().enumerate() {
            let mut columns: Vec<_> =
                (0..self.names.len()).filter(|&c| axis(&self.names[c]) == Some(index)).collect();
            // "x (mm)" is the coordinate, and "x error" beside it is not.
            let is_bare =
                |&c: &usize| words(&self.names[c]).all(|w| w == letter || unit_in(w).is_some());
            if columns.iter().any(is_bare) {
                columns.retain(is_bare);
            }
            if let [a, b, ..] = columns[..] {
                return Err(format!(
                    "line {}: columns {} and {} are both {letter}; put one curve under the other, with an empty row between",
                    self.line.number,
                    a + 1,
                    b + 1
                ));
            }
            named.extend(columns.first().map(|&column| (index, column)));
        }
        Ok(named)
    }

    fn coordinates(
        &self,
        named: &[(usize, usize)],
        numeric: &[usize],
        notes: &mut Vec<String>,
    ) -> Result<Vec<usize>, String> {
        match (named, numeric) {
            (&[(axis, column)], &[a, b]) if column == a || column == b => {
                let other = a + b - column;
                Ok(if axis == 0 { vec![column, other] } else { vec![other, column] })
            }
            (&[(axis, _)], _) => Err(format!(
                "line {}: the header names only {}, and there are {} columns of numbers; name x and y",
                self.line.number,
                AXES[axis],
                numeric.len()
            )),
            (&[(across, a), (2, b)], _) => {
                notes.push(format!("The columns {} and z were read as x and y.", AXES[across]));
                Ok(vec![a, b])
            }
            _ => Ok(named.iter().map(|&(_, column)| column).collect()),
        }
    }

    fn units(&self, columns: &[usize], notes: &mut Vec<String>) -> Result<Option<Units>, String> {
        let mut symbols = columns.iter().filter_map(|&column| unit_in(self.names.get(column)?));
        let Some(symbol) = symbols.next() else { return Ok(None) };
        if let Some(other) = symbols.find(|&other| other != symbol) {
            let line = self.unit_line.unwrap_or(self.line.number);
            return Err(format!("line {line}: the coordinates are in both {symbol} and {other}"));
        }
        let units = Units::from_symbol(symbol);
        if units.is_none() {
            notes
                .push(format!("A document cannot be in {symbol}, so the numbers were read as mm."));
        }
        Ok(units)
    }
}

fn names(line: &Line, separator: char) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for cell in split(line.text, separator) {
        let cell = cell.to_lowercase();
        match names.last_mut() {
            Some(name) if separator == SPACE && cell.starts_with(['(', '[']) => {
                name.push_str(&cell)
            }
            _ => names.push(cell),
        }
    }
    names
}

fn words(name: &str) -> impl DoubleEndedIterator<Item = &str> {
    name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// The one axis in a name such as `x`, `x/c` or `position x (mm)`.
fn axis(name: &str) -> Option<usize> {
    let mut axes = words(name).filter_map(|word| AXES.iter().position(|&axis| axis == word));
    axes.next().filter(|_| axes.next().is_none())
}

/// The symbol of the last unit in a name: `x in mm` is not in inches.
fn unit_in(name: &str) -> Option<&'static str> {
    words(name).rev().find_map(|word| {
        let spelled = UNIT_WORDS.iter().find(|(start, _)| word.starts_with(start));
        let units = Units::from_symbol(word).or(spelled.map(|(_, units)| *units));
        units.map(Units::symbol).or(OTHER_UNITS.into_iter().find(|&other| other == word))
    })
}

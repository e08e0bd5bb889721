//! Numbers as people write them: with a decimal point or comma, and with thousands set apart.

use smallvec::SmallVec;

use crate::engine::curve::limits::LARGEST_NUMBER;
use crate::exchange::quote::quoted;

/// What may set thousands apart, beside the mark that is not the decimal one.
const GROUPING: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

pub fn is_number(cell: &str) -> bool {
    // Most cells are digits with one mark at most, and need no arithmetic.
    let mut others = cell.strip_prefix('-').unwrap_or(cell).bytes().filter(|b| !b.is_ascii_digit());
    if matches!((others.next(), others.next()), (None | Some(b'.' | b','), None))
        && cell.ends_with(|c: char| c.is_ascii_digit())
    {
        return true;
    }
    parse(cell, '.').or_else(|| parse(cell, ',')).is_some()
}

/// The value, if `decimal` is the decimal mark. It may be too large to be finite.
pub fn parse(cell: &str, decimal: char) -> Option<f64> {
    let unsigned = cell.strip_prefix(['-', '−', '–', '+']).unwrap_or(cell);
    if !unsigned.starts_with(|c: char| c.is_ascii_digit() || c == decimal) || cell.ends_with(',') {
        return None;
    } else if let Some(value) = plain(cell, decimal) {
        return Some(value);
    }
    // Fortran writes a D for the exponent.
    let (digits, exponent) = unsigned.split_once(['e', 'E', 'd', 'D']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let groups: Vec<_> = whole.split(|c| matches!(c, '.' | ',') || GROUPING.contains(&c)).collect();
    let are_thousands = (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    if groups.len() > 1 && !are_thousands {
        return None;
    }
    let sign = if cell.starts_with(['-', '−', '–']) { "-" } else { "" };
    format!("{sign}{}.{fraction}e{}", groups.concat(), exponent.replace('−', "-")).parse().ok()
}

/// The quick way, for a number with no mark but the decimal one.
fn plain(cell: &str, decimal: char) -> Option<f64> {
    match decimal {
        '.' => cell.parse().ok(),
        _ if cell.contains('.') => None,
        _ => {
            let pointed = |byte| if byte == b',' { b'.' } else { byte };
            let bytes: SmallVec<[u8; 32]> = cell.bytes().map(pointed).collect();
            str::from_utf8(&bytes).ok()?.parse().ok()
        }
    }
}

pub fn coordinate(cell: &str, line: usize, decimal: char) -> Result<f64, String> {
    parse(cell, decimal).filter(|value| value.abs() <= LARGEST_NUMBER).ok_or_else(|| {
        format!(
            "line {line}: {} is not between −{LARGEST_NUMBER:e} and {LARGEST_NUMBER:e}",
            quoted(cell)
        )
    })
}

/// The decimal mark of a table, from all its coordinates with their lines. `1,234` alone cannot
/// tell, but `1,5` and `1,234.5` can.
pub fn decimal_mark<'a>(
    cells: impl Iterator<Item = (usize, &'a str)> + Clone,
    separator: char,
    notes: &mut Vec<String>,
) -> Result<char, String> {
    let first = |test: &dyn Fn(&str) -> bool| cells.clone().find(|(_, cell)| test(cell));
    let Some(comma) = first(&|cell| cell.contains(',')) else { return agreed(cells, '.') };
    let point = first(&|cell| cell.contains('.'));
    let some_fail_with = |mark| first(&|cell| parse(cell, mark).is_none()).is_some();
    let shows_grouping =
        first(&|cell| cell.bytes().filter(|b| matches!(b, b'.' | b',')).count() > 1).is_some();
    match point {
        _ if shows_grouping => agreed(cells.clone(), if some_fail_with(',') { '.' } else { ',' }),
        Some(point) => Err(format!(
            "line {} has {} and line {} has {}; use one decimal mark, and none for thousands",
            comma.0,
            quoted(comma.1),
            point.0,
            quoted(point.1)
        )),
        None if separator == ';' || some_fail_with('.') => Ok(','),
        None if first(&|cell| !cell.contains(',') && cell != "0").is_none() => {
            notes.push(format!("The comma in {} was read as a decimal mark.", quoted(comma.1)));
            Ok(',')
        }
        None => Err(format!(
            "line {}: the comma in {} could mark decimals or thousands; use a decimal point, and no mark for thousands",
            comma.0,
            quoted(comma.1)
        )),
    }
}

fn agreed<'a>(
    mut cells: impl Iterator<Item = (usize, &'a str)>,
    mark: char,
) -> Result<char, String> {
    match cells.find(|(_, cell)| parse(cell, mark).is_none()) {
        None => Ok(mark),
        Some((line, cell)) => Err(format!(
            "line {line}: {} is not a number if \"{mark}\" marks the decimals",
            quoted(cell)
        )),
    }
}

//! The layouts of airfoil files. Selig's needs nothing: it runs from the trailing edge over the
//! top, round the nose and back.

use std::ops::RangeInclusive;

use glam::DVec3;

use super::rows::{Row, points};

/// Where x lies on a chord of 1, with room for a slat or a flap.
const UNIT_CHORD: RangeInclusive<f64> = -0.5..=1.5;

/// Both surfaces of a Lednicer file start within this share of the chord from each other.
const SAME_NOSE: f64 = 0.05;

/// In an MSES file, a row of two of these parts the elements of a wing.
const ELEMENT_BREAK: f64 = 999.0;

/// With fewer points than this, one far from the others is no surprise.
const LEAST_FOR_STRAY: usize = 10;

/// The runs, if the rows are in Lednicer's or the MSES layout. Needs two rows or more.
pub fn runs(rows: &[Row], notes: &mut Vec<String>) -> Result<Option<Vec<Vec<DVec3>>>, String> {
    if let Some(run) = lednicer(rows)? {
        return Ok(Some(vec![run]));
    }
    let is_break = |row: &Row| row.point.x == ELEMENT_BREAK && row.point.y == ELEMENT_BREAK;
    let off_chord: Vec<_> = rows.iter().filter(|row| !UNIT_CHORD.contains(&row.point.x)).collect();
    if !off_chord.is_empty() && off_chord.iter().all(|row| is_break(row)) {
        let elements: Vec<_> = rows.split(is_break).map(points).collect();
        if elements.iter().all(|element| element.len() > 1) {
            notes.push(format!("Rows of 999 part the points into {} curves.", elements.len()));
            return Ok(Some(elements));
        }
    }
    if let [stray] = off_chord[..]
        && rows.len() >= LEAST_FOR_STRAY
        && stray.point.x.abs() > 2.0 * UNIT_CHORD.end()
    {
        notes.push(format!(
            "Check line {}: x is {}, far from all others.",
            stray.line, stray.point.x
        ));
    }
    Ok(None)
}

/// The first row counts the points of the upper and the lower surface, each from nose to tail.
fn lednicer(rows: &[Row]) -> Result<Option<Vec<DVec3>>, String> {
    let (counts, rest) = (rows[0].point.truncate(), &rows[1..]);
    if counts != counts.round() || counts.min_element() < 2.0 {
        return Ok(None);
    }
    if counts.element_sum() != rest.len() as f64 {
        let is_meant =
            rest[0].follows_gap && rest.iter().all(|row| UNIT_CHORD.contains(&row.point.x));
        let (line, found) = (rows[0].line, rest.len());
        let cause =
            format!("line {line} promises {} + {} points, but {found} follow", counts.x, counts.y);
        return if is_meant { Err(cause) } else { Ok(None) };
    }
    let (upper, lower) = rest.split_at(counts.x as usize);
    let (nose, chord) = (upper[0].point, upper[upper.len() - 1].point.x - upper[0].point.x);
    if (lower[0].point.x - nose.x).abs() >= SAME_NOSE * chord {
        return Ok(None);
    }
    let lower = &lower[usize::from(lower[0].point == nose)..];
    Ok(Some(upper.iter().rev().chain(lower).map(|row| row.point).collect()))
}

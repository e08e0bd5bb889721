//! Tables of points: CSV and its relatives, and airfoil files. `docs/fitting.md` has the rules.

mod airfoil;
mod columns;
mod lines;
mod numbers;
mod rows;

#[cfg(test)]
mod tests;

use glam::{DVec2, DVec3};

use super::{Imported, Outcome};
use crate::document::limits::OBJECTS;
use crate::document::{Derived, Document, Object, Shape, Through, Units, text};
use crate::engine::curve::{Curve, CurveError, Parametrization};
use crate::engine::progress::Progress;
use crate::engine::vector::Point;
use columns::Columns;
use lines::Sheet;
use rows::Row;

/// Empty rows part runs only if each run then has this many points.
const LEAST_IN_RUN: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// Each has two points or more.
    pub runs: Vec<Vec<DVec3>>,
    /// Whether any point lies off the plane z = 0.
    pub has_z: bool,
    pub title: Option<String>,
    pub units: Option<Units>,
    /// Sentences on what was guessed, and on what was left out.
    pub notes: Vec<String>,
}

pub fn read(bytes: &[u8]) -> Outcome<Table> {
    let decoded = text::decode(bytes)?;
    let sheet = Sheet::of(&decoded.text)?;
    let mut notes = Vec::new();
    let columns = Columns::of(&sheet, &mut notes)?;
    let (title, rows) = rows::read(&sheet, &columns, &mut notes)?;
    if rows.len() < 2 {
        return Err(format!("line {} holds the only point; a curve needs two", rows[0].line).into());
    }
    let has_z = rows.iter().any(|row| row.point.z != 0.0);
    let runs = match if has_z { None } else { airfoil::runs(&rows, &mut notes)? } {
        Some(runs) => runs,
        None => parted(&rows, &mut notes),
    };
    OBJECTS.check(runs.len(), || format!("run {}", OBJECTS.most + 1))?;
    // The code page matters only to the title.
    notes.extend(decoded.note.filter(|_| title.as_ref().is_some_and(|title| !title.is_ascii())));
    Ok(Table { runs, has_z, title, units: columns.units, notes })
}

fn parted(rows: &[Row], notes: &mut Vec<String>) -> Vec<Vec<DVec3>> {
    let runs: Vec<_> = rows.chunk_by(|_, next| !next.follows_gap).map(rows::points).collect();
    let long_runs = runs.iter().filter(|run| run.len() >= LEAST_IN_RUN).count();
    if runs.len() == 1 || long_runs < runs.len() {
        if long_runs > 1 {
            notes.push(format!(
                "Empty rows were skipped: parting there would leave a curve with fewer than {LEAST_IN_RUN} points."
            ));
        }
        return vec![runs.concat()];
    }
    notes.push(format!("Empty rows part the points into {} curves.", runs.len()));
    runs
}

/// One cubic B-spline for each run: within `tolerance` of its points, or else through them.
pub fn import(bytes: &[u8], closed: bool, tolerance: Option<f64>) -> Outcome<Imported> {
    read(bytes)?.into_document(|run, has_z| match has_z {
        true => spline::<DVec3>(run, closed, tolerance).map(Shape::from),
        false => spline::<DVec2>(run, closed, tolerance).map(Shape::from),
    })
}

/// As [`import`], but in the plane the points stay the handles of live curves.
pub fn import_live(bytes: &[u8]) -> Outcome<Imported> {
    read(bytes)?.into_document(|run, has_z| {
        if has_z {
            return spline::<DVec3>(run, false, None).map(Shape::from);
        }
        let points = run.iter().map(|point| point.truncate()).collect();
        // Points that no curve runs through are refused here, where the run can be named.
        spline::<DVec2>(run, false, None)?;
        Ok(Derived::Through(Through { points, ..Through::default() }).into())
    })
}

impl Table {
    fn into_document(
        self,
        shape: impl Fn(&[DVec3], bool) -> Result<Shape, CurveError>,
    ) -> Outcome<Imported> {
        let Self { runs, has_z, title, units, notes } = self;
        let mut objects = Vec::new();
        for (run, number) in runs.iter().zip(1..) {
            let is_alone = runs.len() == 1;
            let place = if is_alone { String::new() } else { format!("run {number}: ") };
            let curve = shape(run, has_z).map_err(|cause| format!("{place}{cause}"))?;
            let name =
                title.as_ref().map(|t| if is_alone { t.clone() } else { format!("{t} {number}") });
            objects.push(Object { name, ..Object::new(format!("curve-{number}").into(), curve) });
        }
        let document = Document::of(units.unwrap_or_default(), Vec::new(), objects)?;
        Ok(Imported { document, notes, is_size_assumed: false })
    }
}

fn spline<P: Point>(
    run: &[DVec3],
    closed: bool,
    tolerance: Option<f64>,
) -> Result<Curve<P>, CurveError> {
    let points: Vec<P> = run.iter().map(|point| point.resized()).collect();
    match tolerance {
        Some(tolerance) => Curve::fit(&points, closed, tolerance, &Progress::default()),
        None => Curve::interpolate(&points, closed, Parametrization::Chord, &[]),
    }
}

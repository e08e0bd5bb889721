//! Bézier patch files: the number of patches, and for each its two degrees and its control points,
//! one to a line.

use glam::DVec3;
use smallvec::SmallVec;

use super::quote::quoted;
use super::{Imported, NO_UNIT, Outcome};
use crate::document::limits::{LINES, OBJECTS, POINTS};
use crate::document::{Document, Object, Units, text};
use crate::engine::curve::limits::check_degree;
use crate::engine::surface::Surface;

/// Enough to tell a wrong line, and to quote it.
const WORDS_KEPT: usize = 24;

pub fn read(bytes: &[u8]) -> Outcome<Imported> {
    let text = text::decode(bytes)?.text;
    LINES.check_lines(&text)?;
    let lines = text::lines(&text).zip(1..).map(|(line, number)| Line::new(line, number));
    let mut lines = lines.filter(|line| !line.words.is_empty()).peekable();
    if lines.peek().is_none() {
        return Err("the file is empty".into());
    }
    let first = lines.next_if(|line| line.words.len() == 1);
    let stated = first.map(|line| line.values::<usize, 1>("the number of patches")).transpose()?;
    let (mut objects, mut points) = (Vec::new(), 0);
    while let Some(head) = lines.next() {
        let number = objects.len() + 1;
        let (surface, place) = (patch(&head, &mut lines)?, || format!("line {}", head.number));
        points += surface.controls().len();
        OBJECTS.check(number, place).and(POINTS.check(points, place))?;
        objects.push(Object::new(format!("patch-{number}").into(), surface));
    }
    let mut notes = vec![NO_UNIT.to_owned()];
    if let Some([stated]) = stated.filter(|&stated| stated != [objects.len()]) {
        notes.push(format!("The file announces {stated} patches, but holds {}.", objects.len()));
    }
    let document = Document::of(Units::Millimetres, Vec::new(), objects)?;
    Ok(Imported { document, notes, is_size_assumed: false })
}

fn patch<'a>(head: &Line<'_>, lines: &mut impl Iterator<Item = Line<'a>>) -> Outcome<Surface> {
    let degrees @ [p, q] = head.values("the two degrees of a patch")?;
    degrees.into_iter().try_for_each(check_degree).map_err(|cause| head.fault(cause))?;
    let count = (p + 1) * (q + 1);
    let point =
        |line: Line<'_>| line.values("the three coordinates of a point").map(DVec3::from_array);
    let points: Vec<DVec3> = lines.take(count).map(point).collect::<Result<_, _>>()?;
    if points.len() < count {
        let cause =
            format!("the patch needs {count} points, but the file ends after {}", points.len());
        return Err(head.fault(cause).into());
    }
    let rows: Vec<_> = points.chunks(q + 1).map(<[_]>::to_vec).collect();
    Ok(Surface::bezier(&rows).map_err(|cause| head.fault(cause))?)
}

struct Line<'a> {
    number: usize,
    words: SmallVec<[&'a str; 3]>,
}

impl<'a> Line<'a> {
    fn new(line: &'a str, number: usize) -> Self {
        let data = line.split('#').next().unwrap_or_default();
        let words = data.split(|c: char| c.is_whitespace() || matches!(c, ',' | '\x1A'));
        Self { number, words: words.filter(|word| !word.is_empty()).take(WORDS_KEPT).collect() }
    }

    fn values<T: std::str::FromStr, const N: usize>(&self, what: &str) -> Result<[T; N], String> {
        let values: Option<SmallVec<[T; N]>> =
            self.words.iter().map(|word| word.parse().ok()).collect();
        values.and_then(|values| values.into_inner().ok()).ok_or_else(|| {
            self.fault(format!("expected {what}, but found {}", quoted(&self.words.join(" "))))
        })
    }

    fn fault(&self, cause: impl std::fmt::Display) -> String {
        format!("line {}: {cause}", self.number)
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec3};

    use super::*;

    const RIDGE: &str = "1\n1 2\n0 0 0\n0 1 4\n0 2 0\n6 0 0\n6 1 4\n6 2 0\n";

    #[test]
    fn rows_run_along_the_second_degree() {
        let document = read(RIDGE.as_bytes()).unwrap().document;
        let surface = document.geometry("patch-1").unwrap().surface.unwrap();
        assert_eq!(surface.sample(DVec2::new(0.25, 0.5)).unwrap().point, dvec3(1.5, 1.0, 2.0));
        let untidy =
            format!("\u{FEFF}# ridge\n{}", RIDGE.replace('\n', " \r\n\r\n").replace(' ', "\t"));
        assert_eq!(read(untidy.as_bytes()).unwrap().document, document);
    }

    #[test]
    fn faults_name_their_line() {
        let fault = |text: &str| read(text.as_bytes()).err().unwrap().to_string();
        assert!(fault(&RIDGE.replace("6 1 4", "6 1")).starts_with("line 7: expected the three"));
        assert!(fault(&RIDGE.replace("1 2\n", "2 2\n")).contains("needs 9 points"));
        assert!(fault("1\n3 4000000000\n").starts_with("line 2: the degree"));
        let notes = read(RIDGE.replacen('1', "2", 1).as_bytes()).unwrap().notes;
        assert_eq!(notes[1], "The file announces 2 patches, but holds 1.");
    }
}

//! Breaking set type into lines.

use glam::dvec2;

use super::markup::{Atom, atoms, joined};
use super::{Block, Face};

/// Baselines are this many ems apart, or more where the lines would touch.
const LEADING: f64 = 1.45;
/// A formula shrinks this far before it is broken.
const SQUEEZE: f64 = 0.85;
/// A better place to break a formula is not worth a line shorter than this share of the width.
const SHORTEST: f64 = 0.25;

pub fn line(markup: &str, face: Face) -> Block {
    joined(atoms(markup, face))
}

pub fn paragraph(markup: &str, face: Face, width: f64) -> Block {
    broken(runs(markup, face), face, width, false)
}

/// Broken before a relation or a sign if it can be, and shrunk where it cannot be broken.
pub fn formula(markup: &str, face: Face, width: f64) -> Block {
    let whole = line(markup, face);
    let fitted = match whole.width * SQUEEZE <= width {
        true => whole,
        false => broken(runs(markup, face), face, width / SQUEEZE.sqrt(), true),
    };
    fitted.within(dvec2(width, f64::INFINITY))
}

/// What cannot be broken.
struct Run {
    space_before: f64,
    block: Block,
    /// How good a place the space is to break a formula.
    merit: i32,
}

fn runs(markup: &str, face: Face) -> Vec<Run> {
    let mut runs = vec![Run { space_before: 0.0, block: Block::default(), merit: 0 }];
    let mut space = None;
    for atom in atoms(markup, face) {
        match (atom, runs.last_mut()) {
            (Atom::Space(width), _) => *space.get_or_insert(0.0) += width,
            (Atom::Set(block), Some(run)) if space.is_none() => run.block.append(block),
            (Atom::Set(block), _) => {
                runs.push(Run { space_before: space.take().unwrap_or(0.0), block, merit: 0 })
            }
        }
    }
    let (mut depth, mut follows_comma) = (0, false);
    for run in &mut runs {
        let text: String = run.block.words.iter().map(|word| word.text.as_str()).collect();
        let merit = if follows_comma || run.space_before >= face.size {
            3
        } else if text.starts_with(['=', '≈', '≤', '≥', '<', '>', '→']) {
            2
        } else {
            i32::from(text.starts_with(['+', '−', '±']))
        };
        run.merit = merit - 3 * depth;
        depth += text.matches(['(', '[']).count() as i32 - text.matches([')', ']']).count() as i32;
        follows_comma = text.ends_with([',', ';', ':']);
    }
    runs
}

fn broken(mut runs: Vec<Run>, face: Face, width: f64, is_formula: bool) -> Block {
    let (mut whole, mut baseline) = (Block::default(), None::<f64>);
    while !runs.is_empty() {
        runs[0].space_before = 0.0;
        let indent = if is_formula && baseline.is_some() { face.size } else { 0.0 };
        let ends = runs.iter().scan(indent, |end, run| {
            *end += run.space_before + run.block.width;
            Some(*end)
        });
        let ends: Vec<f64> = ends.take_while(|&end| end <= width).collect();
        let mut count = ends.len().max(1);
        if is_formula && count < runs.len() {
            let places = (1..=ends.len()).filter(|&count| ends[count - 1] > SHORTEST * width);
            count = places.max_by_key(|&count| runs[count].merit).unwrap_or(count);
        }
        let parts = runs.drain(..count).map(|r| [Atom::Space(r.space_before), Atom::Set(r.block)]);
        let row = joined(parts.flatten());
        let clear = whole.descent + row.ascent + face.size * if is_formula { 0.4 } else { 0.1 };
        let y = baseline.map_or(0.0, |last| clear.max(last + LEADING * face.size));
        whole.put(row, dvec2(indent, y));
        baseline = Some(y);
    }
    whole
}

//! Breaking set type into lines.

use glam::dvec2;

use super::markup::{Atom, SPACE, atoms, joined};
use super::{Block, Face, Word};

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

/// Joins the words that follow each other after one space. A window rounds the place of each to a
/// pixel, which would make the spaces uneven.
pub fn phrases(words: Vec<Word>) -> Vec<Word> {
    /// In points. Places that are nearer differ only by rounding.
    const SAME_PLACE: f64 = 0.01;
    let (mut phrases, mut next) = (Vec::<Word>::new(), glam::DVec2::NAN);
    for word in words {
        let follows = word.at.distance(next) < SAME_PLACE;
        next =
            word.at + dvec2(Block::word(&word.text, word.face).width + SPACE * word.face.size, 0.0);
        match phrases.last_mut().filter(|last| follows && last.face == word.face) {
            Some(last) => last.text.extend([" ", &word.text]),
            None => phrases.push(word),
        }
    }
    phrases
}

/// What cannot be broken.
#[derive(Default)]
struct Run {
    space_before: f64,
    block: Block,
    /// How good a place the space is to break a formula.
    merit: i32,
    /// Whether the space is beside a sign, or between coordinates.
    is_in_formula: bool,
}

fn runs(markup: &str, face: Face) -> Vec<Run> {
    let mut runs = vec![Run::default()];
    let mut space = None;
    for atom in atoms(markup, face) {
        match (atom, runs.last_mut()) {
            (Atom::Space(width), _) => *space.get_or_insert(0.0) += width,
            (Atom::Set(block), Some(run)) if space.is_none() => run.block.append(block),
            (Atom::Set(block), _) => runs.push(Run {
                space_before: space.take().unwrap_or(0.0),
                block,
                ..Run::default()
            }),
        }
    }
    let (mut depth, mut follows_comma, mut follows_sign) = (0, false, false);
    for run in &mut runs {
        let text: String = run.block.words.iter().map(|word| word.text.as_str()).collect();
        let merit = if follows_comma || run.space_before >= face.size {
            3
        } else if text.starts_with(['=', '≈', '≤', '≥', '<', '>', '→']) {
            2
        } else {
            i32::from(text.starts_with(['+', '−', '±']))
        };
        let is_sign = text.chars().count() == 1 && "=≈≠≤≥<>→+−±×·/:".contains(&text);
        run.is_in_formula = std::mem::replace(&mut follows_sign, is_sign) || is_sign;
        run.is_in_formula |= follows_comma && depth > 0;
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
        if !is_formula && count < runs.len() {
            // Prose keeps a short formula on one line.
            let mut places =
                (1..=ends.len()).rev().take_while(|&count| ends[count - 1] > 0.7 * width);
            count = places.find(|&count| !runs[count].is_in_formula).unwrap_or(count);
        } else if count < runs.len() {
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

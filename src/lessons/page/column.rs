//! The words beside a figure, set to a width.

use glam::dvec2;

use crate::lessons::Figure;
use crate::lessons::board::{Board, Ink, Note, shown_part};
use crate::lessons::typesetting::{self, Block, Face, formula, line, paragraph};

pub const WIDTH: f64 = 292.0;
const BODY: Face = Face { size: 14.0, ink: Ink::Black, is_bold: false };
const QUIET: Face = Face { size: 13.0, ink: Ink::Grey, is_bold: false };
const LIVE: Face = Face { size: 13.5, ..BODY };

fn stacked(blocks: impl IntoIterator<Item = Block>, gap: f64) -> Block {
    let mut whole = Block::default();
    blocks.into_iter().for_each(|block| whole.stack(block, 0.0, gap));
    whole
}

pub fn title(figure: &Figure, width: f64) -> Block {
    let place = line(&format!("§ {}", typesetting::escaped(figure.sections)), QUIET.times(0.9));
    let place = place.within(dvec2(width, f64::INFINITY));
    stacked([place, paragraph(figure.title, Face { size: 19.0, ..BODY.bold() }, width)], 8.0)
}

pub fn paragraphs(figure: &Figure, width: f64) -> impl Iterator<Item = Block> {
    figure.paragraphs.iter().map(move |text| paragraph(text, BODY, width))
}

pub fn text(figure: &Figure, width: f64) -> Block {
    stacked(paragraphs(figure, width), 16.0)
}

pub fn formulas(figure: &Figure, width: f64) -> Block {
    let face = Face { size: 16.0, ..BODY };
    stacked(figure.formulas.iter().map(|markup| formula(markup, face, width)), 12.0)
}

pub fn to_try(figure: &Figure, width: f64) -> Block {
    stacked([line("Try this", LIVE.bold()), paragraph(&figure.to_try, BODY, width)], 10.0)
}

/// An instructor's words as they were typed, except that `P_0` and `t^2` get their scripts.
pub fn lecture_note(text: &str, ink: Ink, width: f64) -> Block {
    let word = |word: &str| match word.contains(['_', '^']) && line(word, BODY).faults.is_empty() {
        true => word.to_owned(),
        false => typesetting::escaped(word),
    };
    let markup = |text: &str| text.split_whitespace().map(word).collect::<Vec<_>>().join(" ");
    let set = |text| paragraph(&markup(text), Face { ink, ..BODY }, width);
    stacked(text.trim().lines().map(set), 6.0).within(dvec2(width, f64::INFINITY))
}

/// Words that are not markup, such as an error.
pub fn remark(text: &str, ink: Ink, width: f64) -> Block {
    let set = |text| paragraph(&typesetting::escaped(text), Face { ink, ..BODY }, width);
    stacked(text.lines().map(set), 6.0).within(dvec2(width, f64::INFINITY))
}

pub fn control_name(name: &str) -> Block {
    line(shown_part(name), QUIET)
}

pub fn step(board: &Board, width: f64) -> Block {
    let Some([step, count]) = board.stepping else { return Block::default() };
    let colon = if board.step_caption.is_empty() { "" } else { ": " };
    let heading = format!("\\bold{{Step {step} of {}{colon}}}{}", count - 1, board.step_caption);
    paragraph(&heading, LIVE, width)
}

/// Readouts, live formulas, and the tables that are not wide.
pub fn notes(board: &Board, width: f64) -> Block {
    let (mut whole, mut gap_after) = (Block::default(), 0.0_f64);
    for note in &board.notes {
        let (block, gap) = match note {
            Note::Readout { label, value } => (readout(label, value, width), 9.0),
            Note::Line(markup) => (formula(markup, BODY, width), 12.0),
            Note::Table(table) if table.is_wide => continue,
            Note::Table(table) => {
                let face = Face { size: 13.0, ..BODY };
                (typesetting::table(table, face, dvec2(width, f64::INFINITY)), 16.0)
            }
        };
        whole.stack(block, 0.0, gap_after.max(gap));
        gap_after = gap;
    }
    whole
}

/// The value is at the right, on a line of its own if the two do not fit on one.
fn readout(label: &str, value: &str, width: f64) -> Block {
    let (mut label, value) = (paragraph(label, QUIET, width), formula(value, LIVE, width));
    let left = width - value.width;
    if label.width + LIVE.size <= left {
        label.put(value, dvec2(left, 0.0));
    } else {
        label.stack(value, left, 6.0);
    }
    label
}

/// All of it, for a figure that is exported with its text.
pub fn whole(figure: &Figure, own_note: &str, board: &Board) -> Block {
    let failure = board.failure.as_deref().unwrap_or_default();
    let parts = [
        title(figure, WIDTH),
        lecture_note(own_note, Ink::Blue, WIDTH),
        text(figure, WIDTH),
        formulas(figure, WIDTH),
        step(board, WIDTH),
        remark(failure, Ink::Pink, WIDTH),
        notes(board, WIDTH),
        to_try(figure, WIDTH),
    ];
    stacked(parts.into_iter().filter(|part| part.height() > 0.0), 20.0)
}

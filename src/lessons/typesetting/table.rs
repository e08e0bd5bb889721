//! Tables and matrices.

use glam::{DVec2, dvec2};

use super::{Block, Face, line, paragraph};
use crate::lessons::board::{Ink, Table};

pub const BRACKETS: [[f64; 2]; 4] = [[0.4, 0.0], [0.15, 0.0], [0.15, 1.0], [0.4, 1.0]];
pub const BARS: [[f64; 2]; 2] = [[0.2, 0.0], [0.2, 1.0]];

const TITLE_SIZE: f64 = 13.0;

/// Between the cells, in ems.
const GAPS: DVec2 = dvec2(1.15, 0.5);

/// The cells in columns, and the corners of each. `align` is 0 for left and 1 for right.
pub fn grid(rows: Vec<Vec<Block>>, align: f64, face: Face) -> (Block, Vec<Vec<[DVec2; 2]>>) {
    let mut widths = vec![0.0_f64; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in &rows {
        widths.iter_mut().zip(row).for_each(|(width, cell)| *width = width.max(cell.width));
    }
    let (gaps, mut whole, mut corners) = (GAPS * face.size, Block::default(), Vec::new());
    for row in rows {
        let (mut set, mut x, mut spans) = (Block::gap(0.0, face), 0.0, Vec::new());
        for (cell, width) in row.into_iter().zip(&widths) {
            let at = dvec2(x + align * (width - cell.width), 0.0);
            set.put(cell, at);
            spans.push([x, x + width]);
            x += width + gaps.x;
        }
        let height = set.height();
        whole.stack(set, 0.0, gaps.y);
        let (top, bottom) = (whole.descent - height, whole.descent);
        let around = |[left, right]: [f64; 2]| {
            [dvec2(left, top) - 0.42 * gaps, dvec2(right, bottom) + 0.42 * gaps]
        };
        corners.push(spans.into_iter().map(around).collect());
    }
    (whole, corners)
}

/// With its title, shrunk to fit the room.
pub fn table(table: &Table, face: Face, room: DVec2) -> Block {
    let quiet = Face { ink: Ink::Grey, ..face };
    let set = |row: &[String], face| row.iter().map(|cell| line(cell, face)).collect::<Vec<_>>();
    let heads = (!table.heads.is_empty()).then(|| set(&table.heads, quiet));
    let first = usize::from(heads.is_some());
    let rows = heads.into_iter().chain(table.rows.iter().map(|row| set(row, face))).collect();
    let (mut cells, corners) = grid(rows, if table.is_matrix { 0.5 } else { 1.0 }, face);
    for &([row, column], ink) in &table.lit {
        let cell = corners.get(first + row).and_then(|row| row.get(column));
        cells.patches.extend(cell.map(|&corners| (corners, ink)));
    }
    if table.is_matrix {
        cells.ascent += 0.25 * face.size;
        cells.descent += 0.25 * face.size;
        cells = cells.fenced(&BRACKETS, face);
    }
    let mut whole = Block::default();
    if !table.title.is_empty() {
        whole.stack(paragraph(&table.title, Face { size: TITLE_SIZE, ..quiet }, room.x), 0.0, 0.0);
    }
    let gap = 0.7 * face.size;
    let left = room - dvec2(0.0, whole.height() + gap);
    whole.stack(cells.within(left), 0.0, gap);
    whole
}

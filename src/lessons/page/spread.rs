//! The canvas, with the graphs, insets and wide tables in a row under it.

use glam::{DVec2, DVec3, dvec2};

use super::painter::Painter;
use super::{Area, Framing, Page, View, corners, pen};
use crate::lessons::board::{Board, Ink, Note, Scale, Sheet, Table};
use crate::lessons::typesetting::{self, Face};
use crate::scene::Colour;

/// The row's share of the height: with graphs alone, and with anything that needs more.
const ROW_SHARES: [f64; 2] = [0.3, 0.36];
/// In a low window the row takes a little more, up to this height, to leave a graph room.
const LOWEST_ROW: f64 = 170.0;
/// A ruler needs no more than this.
const RULER_ROW: f64 = 130.0;
const PADDING: DVec2 = dvec2(18.0, 12.0);
const TABLE_SIZE: f64 = 18.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spread {
    /// One for each sheet.
    pub views: Vec<View>,
    tables: Vec<Area>,
}

fn wide_tables(board: &Board) -> impl Iterator<Item = &Table> {
    board.notes.iter().filter_map(|note| match note {
        Note::Table(table) if table.is_wide => Some(table),
        _ => None,
    })
}

/// An inset that is hardly more than a line.
fn is_ruler(sheet: &Sheet) -> bool {
    let is_flat = |size: DVec3| size.y < 0.15 * size.x;
    sheet.scale == Scale::Plane && sheet.framed.is_some_and(|frame| is_flat(frame.extent()))
}

impl Spread {
    /// Needs a framing for each sheet.
    pub fn new(board: &Board, framings: &[Framing], area: Area) -> Self {
        let below = &board.sheets[1..];
        // A graph or a table makes better use of width than an inset does.
        let of_sheets = below.iter().map(|s| if s.scale == Scale::Graph { 3.0 } else { 2.0 });
        let shares: Vec<f64> = of_sheets.chain(wide_tables(board).map(|_| 4.0)).collect();
        let needs_more = shares.iter().any(|&share| share != 3.0);
        let row = if shares.is_empty() { 0.0 } else { ROW_SHARES[usize::from(needs_more)] };
        let height = row * area.extent().y;
        let height = match below {
            [only] if shares.len() == 1 && is_ruler(only) => height.min(RULER_ROW),
            _ => height.max(LOWEST_ROW.min(1.3 * height)),
        };
        let top = (area.max().y - height).round();
        let (unit, mut left) = (area.extent().x / shares.iter().sum::<f64>(), area.min().x);
        let mut areas = vec![Area::of([area.min(), dvec2(area.max().x, top)])];
        for share in shares {
            let right = left + share * unit;
            areas.push(Area::of([dvec2(left.round(), top), dvec2(right.round(), area.max().y)]));
            left = right;
        }
        let tables = areas.split_off(board.sheets.len());
        let sheets = board.sheets.iter().zip(framings).zip(areas);
        let views = sheets.map(|((sheet, framing), area)| View::new(sheet, framing, area));
        Self { views: views.collect(), tables }
    }

    /// `boldness` thickens the lines. The row lies on `row_paper`; without one the page is for a
    /// file, which has no paper of its own.
    pub fn paint(&self, board: &Board, boldness: f64, row_paper: Option<Colour>, page: &mut Page) {
        let rule = pen(page.tone(0.14), 1.0);
        let divide = |area: &Area, page: &mut Page| {
            let [top_left, top_right, _, bottom_left] = corners(area);
            row_paper.inspect(|&paper| page.fill(&corners(area), paper));
            page.line(&[top_left, top_right], rule);
            if area.min().x > self.views[0].area.min().x {
                page.line(&[top_left, bottom_left], rule);
            }
        };
        for (index, (sheet, view)) in board.sheets.iter().zip(&self.views).enumerate() {
            if index > 0 {
                divide(&view.area, page);
            }
            let paper = row_paper.map(|row| if index == 0 { page.palette.paper } else { row });
            Painter::new(page, sheet, view, boldness, index == 0, paper).paint();
        }
        for (table, area) in wide_tables(board).zip(&self.tables) {
            divide(area, page);
            let room = area.extent() - 2.0 * PADDING;
            let block = typesetting::table(table, Face::new(TABLE_SIZE, Ink::Black), room);
            page.print(block, area.min() + PADDING);
        }
    }
}

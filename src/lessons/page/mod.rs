//! A board laid out on a page: one [`Drawing`] and its words, for the window and for export.
//!
//! Lengths are in points from the top left, and y runs down.

mod backdrop;
pub mod column;
mod contour;
mod drag;
mod export;
mod handles;
mod hiding;
mod labels;
mod painter;
mod spread;
mod surfaces;
mod view;

use glam::{DVec2, dvec2};

use super::board::Ink;
use super::typesetting::{Block, Word};
use crate::engine::bounds::Bounds;
use crate::scene::{Colour, Drawing, Figure, Look, Marker, Palette, Role, clip};
pub use drag::ring_radius;
pub use export::{FORMATS, Shot};
pub use spread::Spread;
pub use view::{Adjustment, Framing, View};

pub type Area = Bounds<DVec2>;

#[derive(Clone, Debug, PartialEq)]
pub struct Page {
    /// Its y runs up, so it is the negative of the page's.
    pub drawing: Drawing,
    /// They lie over the drawing.
    pub words: Vec<Word>,
    pub palette: Palette,
    /// Mistakes in the markup of the words.
    pub faults: Vec<String>,
}

impl Page {
    pub fn new(palette: Palette) -> Self {
        Self { drawing: Drawing::default(), words: Vec::new(), palette, faults: Vec::new() }
    }

    /// Grey type is darker than a grey line, to be read.
    pub fn colour_of(&self, word: &Word) -> Colour {
        match word.face.ink {
            Ink::Grey => self.palette.faint_ink.toward(self.palette.ink, 0.3),
            ink => ink.colour(&self.palette),
        }
    }

    pub fn print(&mut self, block: Block, top_left: DVec2) {
        let mut placed = Block::default();
        let at = top_left + dvec2(0.0, block.ascent);
        placed.put(block, at);
        for (ends, ink) in placed.patches {
            self.fill(&corners(&Area::of(ends)), ink.colour(&self.palette).faded(0.2));
        }
        for (points, width, ink) in placed.rules {
            // The window keeps a stamp for each width.
            let width = (4.0 * width).round().max(3.0) / 4.0;
            self.line(&points, pen(ink.colour(&self.palette), width));
        }
        self.words.extend(placed.words);
        self.faults.extend(placed.faults);
    }

    fn add(&mut self, look: Look, figure: Figure) {
        self.drawing.add(Role::Given(look), figure);
    }

    fn line(&mut self, points: &[DVec2], look: Look) {
        self.add(look, Figure::Path(upright(points)));
    }

    fn line_within(&mut self, area: &Area, points: &[DVec2], look: Look) {
        clip::path(area, points).iter().for_each(|run| self.line(run, look));
    }

    fn fill(&mut self, corners: &[DVec2], colour: Colour) {
        if corners.len() > 2 {
            let look = Look { fill: f32::from(colour.0[3]) / 255.0, ..pen(colour, 0.0) };
            self.add(look, Figure::Fill { rings: vec![upright(corners)], even_odd: false });
        }
    }

    fn markers(&mut self, points: &[DVec2], marker: Marker, radius: f64, look: Look) {
        self.add(Look { marker, radius: radius as f32, ..look }, Figure::Marks(upright(points)));
    }

    /// The paper, darkened by a share of the ink.
    fn tone(&self, share: f32) -> Colour {
        self.palette.paper.toward(self.palette.ink, share)
    }
}

fn pen(colour: Colour, width: f64) -> Look {
    Look { colour, width: width as f32, dashed: false, marker: Marker::Dot, radius: 0.0, fill: 0.0 }
}

fn upright(points: &[DVec2]) -> Vec<DVec2> {
    points.iter().map(|point| dvec2(point.x, -point.y)).collect()
}

fn corners(area: &Area) -> [DVec2; 4] {
    let (min, max) = (area.min(), area.max());
    [min, dvec2(max.x, min.y), max, dvec2(min.x, max.y)]
}

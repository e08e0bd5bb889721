//! Set type. Lengths are in points from the left end of the baseline, and y runs down.

use glam::{DVec2, dvec2};

use super::font::Font;
use crate::lessons::board::Ink;

// In ems.
const ASCENT: f64 = 0.78;
const DESCENT: f64 = 0.22;
/// The height of a minus sign, on which fractions, sums and matrices are centred.
pub const AXIS: f64 = 0.3;
const RULE: f64 = 0.07;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Face {
    pub size: f64,
    pub ink: Ink,
    pub is_bold: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    pub at: DVec2,
    pub text: String,
    pub face: Face,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Block {
    pub width: f64,
    pub ascent: f64,
    pub descent: f64,
    pub words: Vec<Word>,
    /// Polylines, with their widths.
    pub rules: Vec<(Vec<DVec2>, f64, Ink)>,
    /// Pale boxes behind the words, by two corners.
    pub patches: Vec<([DVec2; 2], Ink)>,
    /// Mistakes in the markup, and characters that the font lacks.
    pub faults: Vec<String>,
}

impl Face {
    pub fn new(size: f64, ink: Ink) -> Self {
        Self { size, ink, is_bold: false }
    }

    pub fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { size: self.size * factor, ..self }
    }
}

impl Block {
    pub fn word(text: &str, face: Face) -> Self {
        let (font, mut block) = (Font::get(face.is_bold), Self::gap(0.0, face));
        let mut shown = String::new();
        for character in text.chars() {
            let glyph = font.glyph(character);
            block.faults.extend(glyph.is_none().then(|| format!("the font has no {character}")));
            shown.push(glyph.map_or('?', |_| character));
            block.width += face.size * font.advance(glyph.or(font.glyph('?')).unwrap_or_default());
        }
        block.words.push(Word { at: DVec2::ZERO, text: shown, face });
        block
    }

    /// So many ems of nothing, as high as a letter.
    pub fn gap(ems: f64, face: Face) -> Self {
        let [width, ascent, descent] = [ems, ASCENT, DESCENT].map(|ems| ems * face.size);
        Self { width, ascent, descent, ..Self::default() }
    }

    pub fn height(&self) -> f64 {
        self.ascent + self.descent
    }

    pub fn size(&self) -> DVec2 {
        dvec2(self.width, self.height())
    }

    /// Grows to hold the other, whose baseline starts at `at`.
    pub fn put(&mut self, mut other: Self, at: DVec2) {
        other.each_point(|point| *point += at);
        self.width = self.width.max(at.x + other.width);
        self.ascent = self.ascent.max(other.ascent - at.y);
        self.descent = self.descent.max(other.descent + at.y);
        self.words.append(&mut other.words);
        self.rules.append(&mut other.rules);
        self.patches.append(&mut other.patches);
        self.faults.append(&mut other.faults);
    }

    pub fn append(&mut self, other: Self) {
        self.put(other, dvec2(self.width, 0.0));
    }

    /// Puts the other below, after a gap.
    pub fn stack(&mut self, other: Self, indent: f64, gap: f64) {
        let gap = if self.height() > 0.0 { gap } else { 0.0 };
        let at = dvec2(indent, self.descent + gap + other.ascent);
        self.put(other, at);
    }

    pub fn rule(&mut self, points: impl IntoIterator<Item = DVec2>, face: Face) {
        self.rules.push((Vec::from_iter(points), RULE * face.size, face.ink));
    }

    /// Centres it on the height of a minus sign.
    pub fn on_axis(self, face: Face) -> Self {
        let lowered = 0.5 * (self.ascent - self.descent) - AXIS * face.size;
        let mut centred = Self::default();
        centred.put(self, dvec2(0.0, lowered));
        centred
    }

    /// Between two mirrored fences. `shape` goes down the left one, in ems across and in shares of
    /// the height.
    pub fn fenced(self, shape: &[[f64; 2]], face: Face) -> Self {
        let (top, height) = (-self.ascent, self.height());
        let mut fenced = Self::gap(0.5, face);
        fenced.append(self);
        fenced.append(Self::gap(0.5, face));
        let left = shape.iter().map(|&[x, y]| dvec2(x * face.size, top + y * height));
        let width = fenced.width;
        fenced.rule(left.clone(), face);
        fenced.rule(left.map(|point| point.with_x(width - point.x)), face);
        fenced
    }

    /// Made smaller, if it has to be, to fit the room.
    pub fn within(mut self, room: DVec2) -> Self {
        let factor = (room.max(DVec2::ONE) / self.size()).min_element();
        if factor < 1.0 {
            self.each_point(|point| *point *= factor);
            self.words.iter_mut().for_each(|word| word.face.size *= factor);
            self.rules.iter_mut().for_each(|(_, width, _)| *width *= factor);
            for length in [&mut self.width, &mut self.ascent, &mut self.descent] {
                *length *= factor;
            }
        }
        self
    }

    fn each_point(&mut self, change: impl FnMut(&mut DVec2)) {
        let words = self.words.iter_mut().map(|word| &mut word.at);
        let rules = self.rules.iter_mut().flat_map(|(points, ..)| points);
        let patches = self.patches.iter_mut().flat_map(|(corners, _)| corners);
        words.chain(rules).chain(patches).for_each(change);
    }
}

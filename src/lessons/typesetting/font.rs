//! The widths and outlines of the bundled fonts' characters.

use std::sync::LazyLock;

use glam::{DVec2, dvec2};
use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::GlyphMetrics;
use skrifa::outline::{OutlineGlyphCollection, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use super::Word;
use crate::exchange::{Outline, Segment};

/// The regular and the bold one. The window has the same.
pub static FONT_FILES: [&[u8]; 2] = [
    include_bytes!("../../../assets/fonts/Inter-Regular.otf"),
    include_bytes!("../../../assets/fonts/Inter-SemiBold.otf"),
];

pub struct Font {
    characters: Charmap<'static>,
    metrics: GlyphMetrics<'static>,
    outlines: OutlineGlyphCollection<'static>,
    units_per_em: f64,
}

impl Font {
    pub fn get(is_bold: bool) -> &'static Self {
        static FONTS: LazyLock<[Font; 2]> = LazyLock::new(|| FONT_FILES.map(Font::read));
        &FONTS[usize::from(is_bold)]
    }

    fn read(file: &'static [u8]) -> Self {
        let font = FontRef::new(file).expect("the bundled fonts are sound");
        let (size, location) = (Size::unscaled(), LocationRef::default());
        Self {
            characters: font.charmap(),
            metrics: font.glyph_metrics(size, location),
            outlines: font.outline_glyphs(),
            units_per_em: font.metrics(size, location).units_per_em.into(),
        }
    }

    pub fn glyph(&self, character: char) -> Option<GlyphId> {
        self.characters.map(character)
    }

    /// In ems.
    pub fn advance(&self, glyph: GlyphId) -> f64 {
        f64::from(self.metrics.advance_width(glyph).unwrap_or_default()) / self.units_per_em
    }
}

impl Word {
    /// With y up, so a word below the top of its page has a negative y.
    pub fn outlines(&self) -> Vec<Outline> {
        let font = Font::get(self.face.is_bold);
        let (origin, scale) = (dvec2(self.at.x, -self.at.y), self.face.size / font.units_per_em);
        let mut pen = Pen { origin, scale, outlines: Vec::new() };
        for glyph in self.text.chars().map(|character| font.glyph(character).unwrap_or_default()) {
            if let Some(outline) = font.outlines.get(glyph) {
                outline.draw(Size::unscaled(), &mut pen).expect("the bundled fonts are sound");
            }
            pen.origin.x += font.advance(glyph) * self.face.size;
        }
        pen.outlines
    }
}

struct Pen {
    origin: DVec2,
    scale: f64,
    outlines: Vec<Outline>,
}

impl Pen {
    fn place(&self, x: f32, y: f32) -> DVec2 {
        self.origin + self.scale * dvec2(x.into(), y.into())
    }

    fn add(&mut self, segment: Segment) {
        if let Some(outline) = self.outlines.last_mut() {
            outline.segments.push(segment);
        }
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.outlines.push(Outline { start: self.place(x, y), segments: Vec::new(), closed: true });
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add(Segment::Line(self.place(x, y)));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.add(Segment::Quadratic([self.place(x1, y1), self.place(x, y)]));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.add(Segment::Cubic([self.place(x1, y1), self.place(x2, y2), self.place(x, y)]));
    }

    fn close(&mut self) {}
}

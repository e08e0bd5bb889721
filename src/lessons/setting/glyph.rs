//! A word as outlines, from the Type 2 programs of its glyphs (Adobe Technical Note 5177).

use glam::{DVec2, dvec2};

use super::Word;
use super::font::{Font, short_number};
use crate::exchange::{Outline, Segment};

impl Word {
    /// With y up, so a word below the top of its page has a negative y.
    pub fn outlines(&self) -> Vec<Outline> {
        let font = Font::get(self.face.is_bold);
        let (mut origin, mut outlines) = (dvec2(self.at.x, -self.at.y), Vec::new());
        for glyph in self.text.chars().map(|character| font.glyph(character).unwrap_or(0)) {
            let scale = self.face.size / font.units_per_em;
            let stack = Vec::new();
            Tracer { font, scale, at: origin, stack, hints: 0, outlines: &mut outlines }
                .run(font.glyphs[glyph]);
            origin.x += font.advance(glyph) * self.face.size;
        }
        outlines
    }
}

struct Tracer<'a> {
    font: &'a Font,
    scale: f64,
    at: DVec2,
    stack: Vec<f64>,
    hints: usize,
    outlines: &'a mut Vec<Outline>,
}

impl Tracer<'_> {
    fn run(&mut self, mut code: &[u8]) {
        while let Some(&operator) = code.first() {
            let mut length = 1;
            if let Some((number, taken)) = short_number(code) {
                self.stack.push(number.into());
                code = &code[taken..];
                continue;
            }
            match operator {
                255 => {
                    let fixed = i32::from_be_bytes([code[1], code[2], code[3], code[4]]);
                    self.stack.push(f64::from(fixed) / 65536.0);
                    length = 5;
                }
                10 | 29 => {
                    let Font { local_routines, global_routines, .. } = self.font;
                    let routines = if operator == 10 { local_routines } else { global_routines };
                    let bias = if routines.len() < 1240 { 107.0 } else { 1131.0 };
                    let number = self.stack.pop().unwrap_or(0.0) + bias;
                    self.run(routines[number as usize]);
                }
                // The end of a routine, or of the glyph.
                11 | 14 => return,
                // Hints are skipped, but their count gives the length of a mask.
                1 | 3 | 18 | 19 | 20 | 23 => {
                    self.hints += std::mem::take(&mut self.stack).len() / 2;
                    length += if matches!(operator, 19 | 20) { self.hints.div_ceil(8) } else { 0 };
                }
                _ => {
                    let arguments = std::mem::take(&mut self.stack);
                    self.draw(operator, &arguments);
                }
            }
            code = &code[length..];
        }
    }

    fn draw(&mut self, operator: u8, arguments: &[f64]) {
        let (odd, even) = arguments.split_at(arguments.len() % 2);
        let aside = odd.first().copied().unwrap_or(0.0);
        match (operator, arguments) {
            // A glyph's width may come before the arguments of its first move.
            (21, &[.., x, y]) => self.start(dvec2(x, y)),
            (22, &[.., x]) => self.start(dvec2(x, 0.0)),
            (4, &[.., y]) => self.start(dvec2(0.0, y)),
            (5, _) => self.lines(arguments),
            (6 | 7, _) => {
                for (turn, &step) in (operator..).zip(arguments) {
                    self.lines(&if turn % 2 == 0 { [step, 0.0] } else { [0.0, step] });
                }
            }
            (8, _) => self.curves(arguments),
            (24, [curves @ .., x, y]) => {
                self.curves(curves);
                self.lines(&[*x, *y]);
            }
            (25, _) => {
                let (lines, curve) = arguments.split_at(arguments.len() - 6);
                self.lines(lines);
                self.curves(curve);
            }
            (26 | 27, _) => {
                for (i, &[a, x, y, b]) in even.as_chunks().0.iter().enumerate() {
                    let aside = if i == 0 { aside } else { 0.0 };
                    let upward = [aside, a, x, y, 0.0, b];
                    self.curves(&if operator == 26 { upward } else { [a, aside, x, y, b, 0.0] });
                }
            }
            // Quarter turns, which start upright and level by turns.
            (30 | 31, _) => {
                let (quarters, last) = arguments.as_chunks();
                for (i, &[a, x, y, b]) in quarters.iter().enumerate() {
                    let aside =
                        last.first().filter(|_| i + 1 == quarters.len()).map_or(0.0, |&d| d);
                    let is_upright = (usize::from(operator) + i) % 2 == 0;
                    let upright = [0.0, a, x, y, b, aside];
                    self.curves(&if is_upright { upright } else { [a, 0.0, x, y, aside, b] });
                }
            }
            _ => debug_assert!(false, "the fonts do not use operator {operator}"),
        }
    }

    fn step(&mut self, by: impl Into<DVec2>) -> DVec2 {
        self.at += by.into() * self.scale;
        self.at
    }

    fn start(&mut self, by: DVec2) {
        let start = self.step(by);
        self.outlines.push(Outline { start, segments: Vec::new(), closed: true });
    }

    fn add(&mut self, segment: Segment) {
        if let Some(outline) = self.outlines.last_mut() {
            outline.segments.push(segment);
        }
    }

    fn lines(&mut self, steps: &[f64]) {
        for &step in steps.as_chunks::<2>().0 {
            let end = self.step(step);
            self.add(Segment::Line(end));
        }
    }

    fn curves(&mut self, steps: &[f64]) {
        for steps in steps.as_chunks::<2>().0.as_chunks::<3>().0 {
            let points = steps.map(|step| self.step(step));
            self.add(Segment::Cubic(points));
        }
    }
}

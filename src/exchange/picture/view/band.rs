//! Some rows of a picture, and where points fall on them.

use std::ops::Range;

use glam::{DVec2, DVec3};

use crate::scene::Colour;
use crate::scene::space::shading::channels;
use crate::scene::space::{Lens, NEAREST, STANDOFF, Stage};

/// Where a pixel is sampled: the rotated grid that graphics cards use.
pub const SAMPLES: [[f64; 2]; 4] = [[0.375, 0.125], [0.875, 0.375], [0.125, 0.625], [0.625, 0.875]];

/// The stage's lens, in the picture's pixels.
pub struct Film<'a> {
    pub stage: &'a Stage,
    pub lens: Lens,
    /// The picture's pixels in one of the stage's.
    pub density: f64,
}

impl<'a> Film<'a> {
    pub fn new(stage: &'a Stage, height: usize) -> Self {
        let density = height as f64 / stage.size.y;
        Self { stage, lens: stage.eye.lens(stage.size * density), density }
    }

    /// Greater for what is nearer, and linear across a triangle's picture.
    pub fn nearness(&self, z: f64) -> f64 {
        if self.stage.eye.perspective { STANDOFF / (-z).max(NEAREST) } else { z }
    }

    /// The part of a line between two seen points that is in front of the viewer.
    pub fn in_sight(&self, [a, b]: [DVec3; 2]) -> Option<[DVec3; 2]> {
        let cut = || a.lerp(b, (a.z + NEAREST) / (a.z - b.z));
        match [a, b].map(|end| self.stage.eye.perspective && end.z > -NEAREST) {
            [false, false] => Some([a, b]),
            [true, false] => Some([cut(), b]),
            [false, true] => Some([a, cut()]),
            [true, true] => None,
        }
    }

    /// From what is at a pixel toward the viewer. Without perspective it is as if there were, so
    /// that a flat face mirrors more than one stripe.
    pub fn sight(&self, pixel: DVec2) -> DVec3 {
        let aside = (2.0 * pixel - self.lens.size) / self.lens.size.y;
        DVec3::new(-aside.x, aside.y, STANDOFF).normalize()
    }
}

pub struct Band {
    pub width: usize,
    pub rows: Range<usize>,
    pub colours: Vec<DVec3>,
    /// Of the nearest skin, at each sample.
    pub nearness: Vec<[f64; 4]>,
}

impl Band {
    pub fn new(width: usize, rows: Range<usize>, paper: Colour) -> Self {
        let count = width * rows.len();
        let colours = vec![channels(paper).truncate(); count];
        Self { width, rows, colours, nearness: vec![[f64::NEG_INFINITY; 4]; count] }
    }

    pub fn index(&self, x: usize, y: usize) -> usize {
        (y - self.rows.start) * self.width + x
    }

    /// Those of its rows that reach between two heights.
    pub fn rows_between(&self, top: f64, bottom: f64) -> Range<usize> {
        (top as usize).max(self.rows.start)..(bottom.ceil() as usize).min(self.rows.end)
    }

    pub fn columns_between(&self, left: f64, right: f64) -> Range<usize> {
        left as usize..(right.ceil() as usize).min(self.width)
    }

    pub fn append_to(&self, bytes: &mut Vec<u8>) {
        let byte = |channel: f64| (255.0 * channel + 0.5) as u8;
        for colour in &self.colours {
            bytes.extend_from_slice(&[byte(colour.x), byte(colour.y), byte(colour.z), u8::MAX]);
        }
    }
}

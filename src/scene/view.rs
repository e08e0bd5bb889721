//! What part of the plane is drawn, and how finely.

use glam::DVec2;

use crate::engine::bounds::Bounds;

/// How far a drawn line may stray from its curve, in pixels.
const FLATNESS: f64 = 0.1;

/// A view, rounded outward and finer, so that panning and zooming a little leave it equal and
/// what was drawn for it stays valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct View {
    /// A pixel is `2^(zoom / 2)` wide.
    zoom: i32,
    /// The bits of the region's corners.
    corners: [u64; 4],
}

impl View {
    pub fn new(visible: Bounds<DVec2>, pixel: f64) -> Self {
        let tile = visible.size().log2().floor().exp2() / 2.0;
        let (min, max) = (
            ((visible.min() / tile).floor() - 0.25) * tile,
            ((visible.max() / tile).ceil() + 0.25) * tile,
        );
        Self {
            zoom: (2.0 * pixel.log2()).floor() as i32,
            corners: [min.x, min.y, max.x, max.y].map(f64::to_bits),
        }
    }

    pub fn pixel(&self) -> f64 {
        (f64::from(self.zoom) / 2.0).exp2()
    }

    pub fn tolerance(&self) -> f64 {
        FLATNESS * self.pixel()
    }

    pub fn region(&self) -> Bounds<DVec2> {
        let [left, bottom, right, top] = self.corners.map(f64::from_bits);
        Bounds::of([DVec2::new(left, bottom), DVec2::new(right, top)])
    }
}

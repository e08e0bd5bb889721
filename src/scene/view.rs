//! What part of the plane is drawn, and how finely.

use glam::DVec2;

use crate::engine::bounds::Bounds;

/// How far a drawn line may stray from its curve, in pixels.
const FLATNESS: f64 = 0.1;

/// A marker or a line this many pixels outside what is visible may still reach into it.
const MARGIN: f64 = 24.0;

/// What a frame is about, beyond the settings.
#[derive(Clone, Copy)]
pub struct Focus {
    pub view: View,
    /// What has to be drawn, of the view's region.
    pub seen: Bounds<DVec2>,
    /// During a gesture the comb holds its scale, so that it shows the change and nothing else.
    pub steady: bool,
    /// More frames will follow, so sheets drawn for a view nearby may stand in.
    pub may_lag: bool,
    /// What is not selected keeps its full colour, as for choosing colours.
    pub keeps_colours: bool,
}

impl Focus {
    /// For a single picture.
    pub fn on(visible: Bounds<DVec2>, pixel: f64) -> Self {
        let view = View::new(visible, pixel);
        let seen = visible.grown(MARGIN * pixel).common(view.region());
        Self { view, seen, steady: false, may_lag: false, keeps_colours: false }
    }
}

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

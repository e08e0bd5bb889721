//! The shader's `View` and `Style`, as rows of four numbers.

use glam::{DVec3, DVec4};

use crate::app::gpu::device::Block;
use crate::scene::Colour;
use crate::scene::space::shading::channels;
use crate::scene::space::{Ramp, Skin, Stage};

/// The origin moves once the target is this many reaches from it. Up to there, single precision
/// is good to a small part of a pixel.
const STRAY: f64 = 256.0;

/// Nor does the unit stay once the reach is this many times larger or smaller.
const RESCALE: f64 = 1e6;

/// What vertices are measured from before they are rounded to single precision. All share one, so
/// that equal points stay equal.
#[derive(Clone, Copy, PartialEq)]
pub struct Anchor {
    origin: DVec3,
    unit: f64,
}

impl Anchor {
    pub fn of(stage: &Stage) -> Self {
        Self { origin: stage.eye.target, unit: stage.eye.reach }
    }

    pub fn serves(&self, stage: &Stage) -> bool {
        let scale = self.unit / stage.eye.reach;
        self.origin.distance(stage.eye.target) < STRAY * stage.eye.reach
            && scale.max(scale.recip()) < RESCALE
    }

    pub fn place(&self, point: DVec3) -> [f32; 3] {
        ((point - self.origin) / self.unit).to_array().map(|part| part as f32)
    }
}

fn block(rows: impl IntoIterator<Item = DVec4>) -> Block {
    let mut block = Block::default();
    for (slot, row) in block.iter_mut().zip(rows) {
        *slot = row.to_array().map(|part| part as f32);
    }
    block
}

pub fn view(stage: &Stage, anchor: &Anchor) -> Block {
    let (eye, lens) = (&stage.eye, stage.eye.lens(stage.size));
    let (origin, [right, up, toward]) = (lens.seen(anchor.origin), eye.axes());
    let middle = if stage.bounds.is_empty() { eye.target } else { stage.bounds.centre() };
    let thickness = 2.0 * (stage.bounds.size() / eye.reach + 1.0);
    let (scale, perspective) = (anchor.unit / eye.reach, f64::from(eye.perspective));
    block([
        right.extend(origin.x),
        up.extend(origin.y),
        toward.extend(origin.z),
        DVec4::new(lens.size.x, lens.size.y, scale, perspective),
        DVec4::new(lens.seen(middle).z, thickness, stage.tolerance / eye.reach, 0.0),
        stage.stripes.map_or(DVec4::ZERO, |stripes| stripes.axis.extend(stripes.count)),
        (stage.ground.as_ref()).map_or(DVec4::ZERO, |ground| {
            lens.seen(ground.centre).extend(ground.radius / eye.reach)
        }),
    ])
}

pub fn skin(skin: &Skin) -> Block {
    let bare = Ramp { range: [0.0, 1.0], colours: [Colour([0; 4]); Ramp::STOPS] };
    let Ramp { range: [low, high], colours } = skin.ramp.unwrap_or(bare);
    let width = (high - low).max(f32::MIN_POSITIVE.into());
    let numbers = DVec4::new(skin.relief.into(), 0.0, low, width);
    block(skin.colours.map(channels).into_iter().chain([numbers]).chain(colours.map(channels)))
}

/// For wires and dots. `radius` is half a wire's width.
pub fn mark(colours: [Colour; 2], radius: f32, opacity: f32) -> Block {
    let numbers = DVec4::new(radius.into(), opacity.into(), 0.0, 0.0);
    block(colours.map(channels).into_iter().chain([numbers]))
}

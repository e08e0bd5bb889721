//! Control nets, which grow lighter as they grow denser on the screen.

use std::cell::LazyCell;
use std::sync::Arc;

use glam::DVec3;

use super::compose::Cue;
use super::paints::ON_SKIN;
use super::{Dots, Layer, Stage, Wires};
use crate::document::Shape;
use crate::scene::{Memo, Node, Palette};

/// Legs this many pixels long leave room for full dots, and for none.
const ROOMY: f64 = 36.0;
const CRAMPED: f64 = 5.0;

/// The room is rounded to this many steps, so that zooming seldom changes it.
const STEPS: f64 = 8.0;

const BEHIND: f32 = 0.22;

#[derive(Default)]
pub struct Nets {
    /// The mean length of a node's legs.
    spacings: Memo<u64, f64>,
    nets: Memo<NetKey, (Arc<Wires>, Arc<Dots>)>,
}

/// The node's serial number, the step of its room, the palette, and the bits of the boldness.
type NetKey = (u64, u8, Palette, u32);

impl Nets {
    pub fn add_to(&mut self, stage: &mut Stage, cue: &Cue) {
        let (palette, boldness) = (cue.focus.palette, cue.focus.boldness);
        for node in cue.nodes.visible().filter(|node| has_net(node, cue)) {
            let legs = LazyCell::new(|| node.space_legs());
            let spacing = self.spacings.get(node.serial, || spacing(node.space_grips(), &legs));
            let pixels = spacing / cue.lens.pixel_at(node.space_bounds().centre());
            let step = (STEPS * (pixels - CRAMPED) / (ROOMY - CRAMPED)).clamp(0.0, STEPS).ceil();
            let key = (node.serial, step as u8, palette, boldness.to_bits());
            let (wires, dots) =
                self.nets.get(key, || net(node, &legs, (step / STEPS) as f32, &palette, boldness));
            stage.wires.push(wires);
            stage.dots.push(dots);
        }
        self.spacings.sweep();
        self.nets.sweep();
    }
}

fn has_net(node: &Node, cue: &Cue) -> bool {
    let is_held = cue.settings.shows(Layer::Net) && cue.is_selected(node) && !node.object.locked;
    // A lattice in space has nothing else to be seen by.
    let is_cage = matches!(node.object.shape, Shape::Cage(_));
    is_cage || (is_held && !node.space_grips().is_empty())
}

fn spacing(grips: &[DVec3], legs: &[[usize; 2]]) -> f64 {
    let length: f64 = legs.iter().map(|&[from, to]| grips[from].distance(grips[to])).sum();
    if length > 0.0 { length / legs.len() as f64 } else { f64::INFINITY }
}

/// `room` runs from 0 to 1.
fn net(
    node: &Node,
    legs: &[[usize; 2]],
    room: f32,
    palette: &Palette,
    boldness: f32,
) -> (Arc<Wires>, Arc<Dots>) {
    let grips = node.space_grips();
    // A surface's net is seen against both its skin and the paper.
    let (leg, fill, rim) = match (node.surface.is_some(), palette.is_dark()) {
        (true, false) => (ON_SKIN.ink.faded(0.25 + 0.35 * room), ON_SKIN.paper, ON_SKIN.ink),
        (true, true) => (
            palette.control.toward(ON_SKIN.control, 0.6).faded(0.5 + 0.45 * room),
            palette.ink,
            ON_SKIN.ink,
        ),
        (false, _) => (palette.control.faded(0.35 + 0.35 * room), palette.paper, palette.control),
    };
    let segments = legs.iter().map(|leg| leg.map(|end| grips[end])).collect();
    let places = grips.iter().copied().filter(|grip| room > 0.0 && grip.is_finite()).collect();
    let radius = (1.0 + 3.2 * room) * boldness.sqrt();
    (
        Arc::new(Wires {
            segments,
            colour: leg,
            width: (0.6 + 0.4 * room) * boldness,
            behind: BEHIND,
        }),
        Arc::new(Dots { places, fill, rim, radius, behind: BEHIND }),
    )
}

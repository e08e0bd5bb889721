//! Control nets, which grow lighter as they grow denser on the screen.

use std::collections::HashMap;
use std::sync::Arc;

use glam::DVec3;

use super::compose::Cue;
use super::paints::{ON_SKIN, ON_STRIPES};
use super::{Dots, Layer, SpaceFocus, Stage, Wires};
use crate::document::{Id, Shape};
use crate::scene::{Node, Palette};

/// Legs this many pixels long leave room for full dots, and for none.
const ROOMY: f64 = 36.0;
const CRAMPED: f64 = 5.0;

/// The room is rounded to this many steps, so that zooming seldom changes it.
const STEPS: f64 = 8.0;

const BEHIND: f32 = 0.22;

/// So many legs or dots are packed together, and packed again when one of them moves.
const CHUNK: usize = 2048;

#[derive(Default)]
pub struct Nets(HashMap<Id, Net>);

#[derive(Default)]
struct Net {
    /// The node's serial, and the mean length of its legs.
    measured: Option<(u64, f64)>,
    legs: Vec<[usize; 2]>,
    /// The node's serial, and how it was drawn.
    drawn_for: Option<(u64, Style)>,
    wires: Vec<Arc<Wires>>,
    dots: Vec<Arc<Dots>>,
}

#[derive(Clone, Copy, PartialEq)]
struct Style {
    /// From 0 for a net that is cramped on the screen, to 1.
    room: f32,
    palette: Palette,
    boldness: f32,
    is_on_stripes: bool,
}

impl Nets {
    pub fn add_to(&mut self, stage: &mut Stage, cue: &Cue) {
        let mut earlier = std::mem::take(&mut self.0);
        for node in cue.nodes.visible().filter(|node| has_net(node, cue)) {
            let mut net = earlier.remove(node.id()).unwrap_or_default();
            net.update(node, cue, stage.stripes.is_some());
            stage.wires.extend(net.wires.iter().cloned());
            stage.dots.extend(net.dots.iter().cloned());
            self.0.insert(node.id().clone(), net);
        }
    }
}

impl Net {
    fn update(&mut self, node: &Node, cue: &Cue, is_on_stripes: bool) {
        let (grips, SpaceFocus { palette, boldness, .. }) = (node.space_grips(), cue.focus);
        self.measured.take_if(|(serial, _)| *serial != node.serial);
        let &mut (_, spacing) = self.measured.get_or_insert_with(|| {
            self.legs = node.space_legs();
            (node.serial, spacing(grips, &self.legs))
        });
        let pixels = spacing / cue.lens.pixel_at(node.space_bounds().centre());
        let step = (STEPS * (pixels - CRAMPED) / (ROOMY - CRAMPED)).clamp(0.0, STEPS).ceil();
        let room = (step / STEPS) as f32;
        let style = Style { room, palette: *palette, boldness: *boldness, is_on_stripes };
        match self.drawn_for.replace((node.serial, style)) {
            Some(old) if old == (node.serial, style) => return,
            Some((_, old)) if old == style => {}
            _ => (self.wires, self.dots) = Default::default(),
        }
        let (pen, stamp) = blanks(node, style);
        let wires = |(at, legs): (usize, &[[usize; 2]])| {
            let segments = || legs.iter().map(|leg| leg.map(|end| grips[end]));
            let kept = self.wires.get(at).filter(|old| {
                old.colour == pen.colour && old.segments.iter().copied().eq(segments())
            });
            kept.cloned()
                .unwrap_or_else(|| Arc::new(Wires { segments: segments().collect(), ..pen }))
        };
        self.wires = self.legs.chunks(CHUNK).enumerate().map(wires).collect();
        let dots = |(at, grips): (usize, &[DVec3])| {
            let places = || grips.iter().copied().filter(|grip| grip.is_finite()).collect();
            let kept = self.dots.get(at).filter(|old| old.rim == stamp.rim && old.places == grips);
            kept.cloned().unwrap_or_else(|| Arc::new(Dots { places: places(), ..stamp }))
        };
        self.dots = grips.chunks(CHUNK).filter(|_| room > 0.0).enumerate().map(dots).collect();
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

/// Wires and dots with nothing in them.
fn blanks(node: &Node, Style { room, palette, boldness, is_on_stripes }: Style) -> (Wires, Dots) {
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
    let (leg, most) = if is_on_stripes { (ON_STRIPES, 1.5) } else { (leg, 1.0) };
    let width = (0.6 + 0.4 * room) * most * boldness;
    let radius = (1.0 + 3.2 * room) * boldness.sqrt();
    (
        Wires { segments: Vec::new(), colour: leg, width, behind: BEHIND },
        Dots { places: Vec::new(), fill, rim, radius, behind: BEHIND },
    )
}

//! The visible curves, as wires. Those in the plane lie in z = 0.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use glam::DVec3;

use super::compose::Cue;
use super::lines::{flattened, segments};
use super::meshing::Tolerance;
use super::{Stage, Wires};
use crate::document::Id;
use crate::scene::{Colour, Memo, Node, Role};

/// Curves of one look are drawn together, this many at a time.
const BUNDLE: usize = 64;

/// However near the view, no curve is flattened finer than this share of its size.
const FINEST: f64 = 1e-6;

/// A curve through infinity is followed this many times its size past its control points.
const BRANCH_REACH: f64 = 4.0;

/// The colour, and the bits of the width and of the opacity behind a surface.
type Pen = ([u8; 4], u32, u32);

/// The node's serial number, and the bits of the tolerance.
type StrandKey = (u64, u64);

#[derive(Default)]
pub struct Curves {
    tolerance: Tolerance,
    strands: HashMap<Id, Strand>,
    bundles: Memo<(Pen, Vec<StrandKey>), Arc<Wires>>,
}

struct Strand {
    key: StrandKey,
    polylines: Vec<Vec<DVec3>>,
}

impl Curves {
    pub fn add_to(&mut self, stage: &mut Stage, cue: &Cue) {
        // Lines show their corners sooner than shading does.
        let pixel = 0.5 * cue.lens.pixel();
        let tolerance = self.tolerance.follow(pixel, [0.0, f64::INFINITY], cue.focus.steady);
        let mut earlier = std::mem::take(&mut self.strands);
        let mut by_pen: BTreeMap<Pen, Vec<&Id>> = BTreeMap::new();
        for node in cue.nodes.visible().filter(|node| !node.curves.is_empty()) {
            let tolerance = tolerance.max(FINEST * node.space_bounds().size());
            let key = (node.serial, tolerance.to_bits());
            let kept = earlier.remove(node.id()).filter(|strand| strand.key == key);
            let strand =
                kept.unwrap_or_else(|| Strand { key, polylines: polylines(node, tolerance) });
            self.strands.insert(node.id().clone(), strand);
            by_pen.entry(pen(node, cue)).or_default().push(node.id());
        }
        for (pen @ (colour, width, behind), ids) in by_pen {
            for bundle in ids.chunks(BUNDLE) {
                let strands = || bundle.iter().map(|&id| &self.strands[id]);
                let key = (pen, strands().map(|strand| strand.key).collect());
                stage.wires.push(self.bundles.get(key, || {
                    let polylines = strands().flat_map(|strand| &strand.polylines);
                    Arc::new(Wires {
                        segments: polylines.flat_map(|polyline| segments(polyline)).collect(),
                        colour: Colour(colour),
                        width: f32::from_bits(width),
                        behind: f32::from_bits(behind),
                    })
                }));
            }
        }
        self.bundles.sweep();
    }

    pub fn polylines(&self, id: &str) -> &[Vec<DVec3>] {
        self.strands.get(id).map_or(&[], |strand| &strand.polylines)
    }
}

fn pen(node: &Node, cue: &Cue) -> Pen {
    let (palette, selected) = (&cue.focus.palette, cue.is_selected(node));
    let colour = cue.nodes.document().colour_of(&node.object);
    let look = palette.look(Role::Stroke { colour, width: 0.0, selected });
    let is_lit = !selected && cue.is_hovered(node);
    let Colour(colour) = if is_lit { palette.control } else { look.colour };
    let behind: f32 = if selected || is_lit { 0.4 } else { 0.14 };
    (colour, (look.width * cue.focus.boldness).to_bits(), behind.to_bits())
}

fn polylines(node: &Node, tolerance: f64) -> Vec<Vec<DVec3>> {
    let bounds = node.space_bounds();
    let reach = bounds.grown(BRANCH_REACH * bounds.size());
    let branches = node.curves.iter().flat_map(|curve| curve.in_space().spans().branches(&reach));
    branches.map(|branch| flattened(&branch, tolerance)).collect()
}

//! Filled shapes: drawing them, and finding the one under a place.

use std::sync::Arc;

use glam::DVec2;

use super::{Drawing, Figure, Node, Nodes, Role, View};
use crate::engine::bounds::Bounds;

/// Whether two neighbouring objects are filled as one.
pub fn is_one_fill(a: &Node, b: &Node) -> bool {
    let (a, b) = (&a.object.style, &b.object.style);
    a.compound.is_some() && (&a.compound, a.fill) == (&b.compound, b.fill)
}

/// While something is selected, fills pale so that its overlays can be seen.
pub fn draw(nodes: &[Arc<Node>], is_pale: bool, view: &View, drawing: &mut Drawing) {
    let style = &nodes[0].object.style;
    let enters = || nodes.iter().any(|node| node.may_enter(&view.region()));
    let Some(colour) = style.fill.filter(|_| enters()) else { return };
    let figure = Figure::Fill { rings: rings(nodes, view), even_odd: style.even_odd };
    drawing.add(Role::Fill { colour, is_pale }, figure);
}

fn rings(nodes: &[Arc<Node>], view: &View) -> Vec<Vec<DVec2>> {
    let mut outlines = Drawing::default();
    let finite =
        nodes.iter().flat_map(|node| &node.parts).filter_map(|part| part.spans.positive().ok());
    finite.for_each(|spans| outlines.add_curve(Role::Curve, &spans, view));
    let ring = |(_, figure)| if let Figure::Path(ring) = figure { Some(ring) } else { None };
    outlines.figures.into_iter().filter_map(ring).collect()
}

impl Nodes {
    /// How many of the objects that `counts` picks run around a place.
    pub fn depth_at(&self, place: DVec2, pixel: f64, counts: impl Fn(&Node) -> bool) -> usize {
        let view = View::new(Bounds::of([place]).grown(pixel), pixel);
        let surrounds = |node: &&Arc<Node>| {
            rings(std::slice::from_ref(node), &view).iter().any(|ring| winding(ring, place) != 0)
        };
        self.near(place, 0.0).filter(|node| counts(node)).filter(surrounds).count()
    }

    /// The outline of the topmost fill that covers a place, among the objects that `counts` picks.
    pub fn filled_at(
        &self,
        place: DVec2,
        pixel: f64,
        counts: impl Fn(&Node) -> bool,
    ) -> Option<Arc<Node>> {
        // Only a curve whose box holds the place can wind around it.
        let around = self.near(place, 0.0).filter(|node| node.object.style.fill.is_some());
        let around: Vec<_> = around.filter(|node| counts(node)).cloned().collect();
        let view = View::new(Bounds::of([place]).grown(pixel), pixel);
        let covers = |shape: &&[Arc<Node>]| {
            let turns: i32 = rings(shape, &view).iter().map(|ring| winding(ring, place)).sum();
            if shape[0].object.style.even_odd { turns % 2 != 0 } else { turns != 0 }
        };
        around.chunk_by(|a, b| is_one_fill(a, b)).rfind(covers).map(|shape| shape[0].clone())
    }
}

/// How often a polygon runs counterclockwise around a place, by the sides that pass to its right.
fn winding(ring: &[DVec2], place: DVec2) -> i32 {
    let crossing = |(&a, &b): (&DVec2, &DVec2)| {
        let side = (b - a).perp_dot(place - a);
        match (a.y <= place.y, b.y <= place.y) {
            (true, false) => i32::from(side > 0.0),
            (false, true) => -i32::from(side < 0.0),
            _ => 0,
        }
    };
    ring.iter().zip(ring.iter().cycle().skip(1)).map(crossing).sum()
}

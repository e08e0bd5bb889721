//! The lines that tie the grips of paths, lattices and live objects together.

use glam::DVec2;

use super::{Drawing, Figure, Node, Nodes, Role};
use crate::document::{Built, Derived, Shape};

/// How far an axis is drawn past its two points, in lengths of the stretch between them.
const AXIS_OVERHANG: f64 = 0.15;

pub fn lines(node: &Node, drawing: &mut Drawing) {
    let grips = &node.grips;
    match &node.object.shape {
        Shape::Curve(_) if node.is_path => {
            let curve = &node.parts[0].curve;
            let arms = (0..grips.len())
                .filter(|&index| !curve.is_anchor(index))
                .map(|index| [grips[curve.anchor_of(index)], grips[index]]);
            drawing.add(Role::Leg, Figure::Lines(arms.collect()));
        }
        Shape::Curve(_) => super::polygon::legs(node, drawing),
        Shape::Derived(Derived::Through(through)) => {
            let arms = through
                .tangents
                .iter()
                .map(|(&index, tangent)| [grips[index] - tangent, grips[index] + tangent]);
            drawing.add(Role::Leg, Figure::Lines(arms.collect()));
        }
        Shape::Derived(Derived::Mirror(mirror)) => axis(mirror.axis, drawing),
        _ => {}
    }
}

fn axis([a, b]: [DVec2; 2], drawing: &mut Drawing) {
    drawing.add_path(Role::Guide, [a.lerp(b, -AXIS_OVERHANG), b.lerp(a, -AXIS_OVERHANG)]);
}

/// The axes about which a curve is revolved, seen from above.
pub fn axes_of(profile: &Node, nodes: &Nodes, drawing: &mut Drawing) {
    for node in nodes.followers().filter(|node| !node.object.hidden) {
        if let Shape::Derived(Derived::Built(Built::Revolved { profile: id, axis: ends, .. })) =
            &node.object.shape
            && id == profile.id()
        {
            axis(ends.map(|end| end.truncate()), drawing);
        }
    }
}

/// A lattice is all lines, so it shows whether it is selected or not.
pub fn lattice(columns: usize, points: &[DVec2], role: Role, drawing: &mut Drawing) {
    points.chunks(columns).for_each(|row| drawing.add_path(role, row.iter().copied()));
    (0..columns).for_each(|column| {
        drawing.add_path(role, points.iter().copied().skip(column).step_by(columns))
    });
}

pub fn marks(node: &Node, pixel: f64, drawing: &mut Drawing) {
    if !node.shows_grips(pixel) {
        return;
    }
    if let Some(part) = node.editable().filter(|_| !node.is_path) {
        let joints = part.spans.iter().skip(usize::from(!part.curve.is_closed()));
        drawing.add_marks(Role::Joint, joints.map(|span| span.start()));
    }
    for (role, is_handle) in [(Role::Handle, true), (Role::ControlPoint, false)] {
        let indices = (0..node.grips.len()).filter(|&index| node.is_handle(index) == is_handle);
        drawing.add_marks(role, indices.map(|index| node.grips[index]));
    }
}

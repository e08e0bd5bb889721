//! The curves themselves, in their own colours and widths.

use super::{Drawing, Node, Role, View, guides};
use crate::document::{Derived, Document, Offset, Shape, Stroke};

/// How an object stands to the selection.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Standing {
    /// Nothing is selected, or nothing is to pale.
    Plain,
    Selected,
    Background,
}

/// In the document's unit. Zero is a line of the window's own width.
pub fn width_of(node: &Node) -> f64 {
    let style = &node.object.style;
    style.width.filter(|_| style.stroke != Stroke::None).unwrap_or(0.0)
}

pub fn role_of(node: &Node, document: &Document, standing: Standing) -> Role {
    let (shape, style, selected) =
        (&node.object.shape, &node.object.style, standing == Standing::Selected);
    let (colour, width) = (document.colour_of(&node.object), width_of(node));
    match (shape, standing) {
        _ if colour.is_some() || width > 0.0 => Role::Stroke { colour, width, selected },
        (Shape::Derived(Derived::Offset(_)), Standing::Selected) => Role::SelectedOffset,
        (Shape::Derived(Derived::Offset(_)), _) => Role::Offset,
        (_, Standing::Selected) => Role::SelectedCurve,
        _ if style.stroke == Stroke::None => style.fill.map_or(Role::Axis, Role::Edge),
        (_, Standing::Background) => Role::BackgroundCurve,
        (_, Standing::Plain) => Role::Curve,
    }
}

pub fn outline(
    node: &Node,
    document: &Document,
    standing: Standing,
    view: &View,
    drawing: &mut Drawing,
) {
    if !node.extent.grown(width_of(node)).overlaps(&view.region()) {
        return;
    }
    let (role, selected) = (role_of(node, document, standing), standing == Standing::Selected);
    node.parts.iter().for_each(|part| drawing.add_curve(role, &part.spans, view));
    match &node.object.shape {
        Shape::Derived(Derived::Offset(offset @ Offset { trim: false, .. }))
            if node.trouble.is_none() =>
        {
            let sources = node.inputs.iter().flat_map(|input| &input.parts);
            drawing.add_marks(
                Role::Cusp,
                sources.flat_map(|part| part.curve.offset_cusps(offset.distance)),
            );
        }
        Shape::Lattice(lattice) => guides::lattice(
            lattice.counts()[0],
            &node.grips,
            if selected { Role::Leg } else { Role::Axis },
            drawing,
        ),
        Shape::Image(image) if selected => {
            drawing.add_path(Role::Leg, image.corners().into_iter().chain([image.corner]))
        }
        _ => {}
    }
}

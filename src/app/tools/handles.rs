//! What can be grabbed on the canvas, and which of it is under the pointer.

use egui::{Pos2, Vec2};

use super::labels::interval_labels;
use crate::app::editor::{Editor, Link, is_free};
use crate::document::{Derived, Id, Shape};
use crate::engine::vector::distance_to_segment;
use crate::scene::Node;

/// How near the pointer has to come, in points.
pub const POINT_REACH: f32 = 9.0;
pub const LINE_REACH: f32 = 6.0;

/// The ring's radius for weight 1, and how much it grows each time the weight doubles.
const RING_RADIUS: f32 = 28.0;
pub const RING_PER_DOUBLING: f32 = 13.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Target {
    #[default]
    Nothing,
    Point(Id, usize),
    Weight(Id, usize),
    /// The label of one of the active curve's knot intervals.
    Interval(usize),
    Bead,
    Curve(Id, f64),
    /// An offset of `source`: a live object, or else the overlay.
    Offset {
        source: Id,
        live: Option<Id>,
    },
    /// An image or a lattice.
    Body(Id),
    /// The fill of a shape, by its first outline.
    Inside(Id),
    /// The leg that ends at this control point.
    Leg(Id, usize),
}

/// The ring around the one selected point.
pub struct Ring {
    pub id: Id,
    pub index: usize,
    pub weight: f64,
    pub centre: Pos2,
    pub radius: f32,
}

impl Ring {
    pub fn of(editor: &Editor) -> Option<Self> {
        let (id, index) = editor.only_point()?;
        let node = editor.gripped().into_iter().find(|node| node.id() == id && !node.is_path)?;
        let control = node
            .editable()?
            .curve
            .controls()
            .get(index)
            .filter(|control| !control.is_at_infinity())?;
        Some(Self::around(id, index, control.weight(), editor.camera.to_screen(control.point())))
    }

    pub fn around(id: &Id, index: usize, weight: f64, centre: Pos2) -> Self {
        let radius = RING_RADIUS + RING_PER_DOUBLING * weight.abs().log2() as f32;
        Self { id: id.clone(), index, weight, centre, radius: radius.clamp(13.0, 110.0) }
    }

    pub fn is_under(&self, position: Pos2) -> bool {
        (self.centre.distance(position) - self.radius).abs() <= LINE_REACH
    }

    pub fn knob(&self) -> Pos2 {
        self.centre + Vec2::angled(-std::f32::consts::FRAC_PI_4) * self.radius
    }
}

pub fn bead(editor: &Editor) -> Option<Pos2> {
    let node =
        editor.active().filter(|node| editor.settings.shows_bead() && !node.object.hidden)?;
    Some(editor.camera.to_screen(node.parts.first()?.spans.point(editor.t())))
        .filter(|at| at.is_finite())
}

/// Where each grip is on the screen.
pub fn places<'a>(node: &'a Node, editor: &'a Editor) -> impl Iterator<Item = (usize, Pos2)> + 'a {
    let finite = node.grips.iter().enumerate().filter(|(_, grip)| grip.is_finite());
    finite.map(|(index, &grip)| (index, editor.camera.to_screen(grip)))
}

impl Target {
    /// Small handles win over large ones, and the selection over the rest.
    pub fn at(position: Pos2, editor: &mut Editor) -> Self {
        let ring = Ring::of(editor);
        let weight = |hit: &dyn Fn(&Ring) -> bool| {
            ring.as_ref()
                .filter(|ring| hit(ring))
                .map(|ring| Self::Weight(ring.id.clone(), ring.index))
        };
        let label = || {
            interval_labels(editor)
                .into_iter()
                .find(|label| label.rect.expand(2.0).contains(position))
        };
        let handle = Self::point_at(position, editor)
            .or_else(|| weight(&|ring| ring.knob().distance(position) <= POINT_REACH))
            .or_else(|| {
                bead(editor)
                    .filter(|bead| bead.distance(position) <= POINT_REACH)
                    .map(|_| Self::Bead)
            })
            .or_else(|| label().map(|label| Self::Interval(label.index)))
            .or_else(|| weight(&|ring| ring.is_under(position)));
        handle
            .or_else(|| Self::curve_at(position, editor))
            .or_else(|| Self::leg_at(position, editor))
            .or_else(|| Self::area_at(position, editor))
            .unwrap_or_default()
    }

    pub fn point_at(position: Pos2, editor: &Editor) -> Option<Self> {
        let mut nearest = (POINT_REACH, None);
        for node in editor.gripped() {
            for (index, place) in places(&node, editor) {
                // Of points that coincide, an anchor wins over its handle, and then the selected one.
                let favour = if node.is_handle(index) { 0.0 } else { 1.0 }
                    + if editor.has_point(node.id(), index) { 0.5 } else { 0.0 };
                let distance = place.distance(position) - favour;
                if distance <= nearest.0 {
                    nearest = (distance, Some(Self::Point(node.id().clone(), index)));
                }
            }
        }
        nearest.1
    }

    pub fn curve_at(position: Pos2, editor: &mut Editor) -> Option<Self> {
        let (place, pixel) = (editor.camera.to_world(position), editor.camera.pixel());
        let overlay = editor.scene.offset_overlay(&editor.settings);
        let hits = editor
            .scene
            .nodes
            .near(place, f64::from(LINE_REACH) * pixel)
            .filter(|node| is_free(node))
            .chain(&overlay)
            .rev()
            .filter_map(|node| {
                let (_, t, distance) = node.nearest(place, f64::from(LINE_REACH) * pixel)?;
                Some((
                    node,
                    t,
                    distance - if editor.is_selected(node.id()) { 2.0 * pixel } else { 0.0 },
                ))
            });
        let (node, t, _) = hits.min_by(|a, b| a.2.total_cmp(&b.2))?;
        Some(match &node.object.shape {
            Shape::Derived(Derived::Offset(offset)) => {
                let is_overlay = overlay.iter().any(|other| other.serial == node.serial);
                Self::Offset {
                    source: offset.source.clone(),
                    live: (!is_overlay).then(|| node.id().clone()),
                }
            }
            _ => Self::Curve(node.id().clone(), t),
        })
    }

    fn leg_at(position: Pos2, editor: &Editor) -> Option<Self> {
        let (place, reach) =
            (editor.camera.to_world(position), f64::from(LINE_REACH) * editor.camera.pixel());
        editor
            .gripped()
            .iter()
            .rev()
            .filter(|node| node.editable().is_some() && !node.is_path)
            .find_map(|node| {
                let (end, distance) = nearest_leg(node, place)?;
                (distance <= reach).then(|| Self::Leg(node.id().clone(), end))
            })
    }

    /// Fills lie over images, and under the lines of a lattice.
    pub fn area_at(position: Pos2, editor: &Editor) -> Option<Self> {
        let (nodes, body) = (&editor.scene.nodes, Self::body_at(position, editor));
        let node = body.as_ref().and_then(Self::object).and_then(|id| nodes.get(id));
        if node.is_some_and(|node| matches!(node.object.shape, Shape::Lattice(_))) {
            return body;
        }
        let fill =
            nodes.filled_at(editor.camera.to_world(position), editor.camera.pixel(), is_free);
        fill.map(|node| Self::Inside(node.id().clone())).or(body)
    }

    /// A lattice by its lines, or else an image anywhere on it.
    fn body_at(position: Pos2, editor: &Editor) -> Option<Self> {
        let (place, reach) =
            (editor.camera.to_world(position), f64::from(LINE_REACH) * editor.camera.pixel());
        let is_hit = |node: &&std::sync::Arc<Node>| match &node.object.shape {
            Shape::Image(image) => {
                let within = glam::DMat2::from_cols(image.sides[0], image.sides[1]).inverse()
                    * (place - image.corner);
                within.to_array().iter().all(|share| (0.0..=1.0).contains(share))
            }
            Shape::Lattice(lattice) => {
                let (columns, points) = (lattice.counts()[0], lattice.points());
                let neighbours = |i: usize| {
                    [(i, i + 1), (i, i + columns)]
                        .into_iter()
                        .skip(usize::from((i + 1).is_multiple_of(columns)))
                };
                let mut lines =
                    (0..points.len()).flat_map(neighbours).filter(|&(_, j)| j < points.len());
                lines.any(|(i, j)| distance_to_segment(place, points[i], points[j]) <= reach)
            }
            _ => false,
        };
        editor
            .scene
            .nodes
            .near(place, reach)
            .rev()
            .filter(|node| is_free(node))
            .find(is_hit)
            .map(|node| Self::Body(node.id().clone()))
    }

    /// The object that a click on this selects.
    pub fn object(&self) -> Option<&Id> {
        match self {
            Self::Point(id, _)
            | Self::Weight(id, _)
            | Self::Curve(id, _)
            | Self::Leg(id, _)
            | Self::Body(id)
            | Self::Inside(id) => Some(id),
            Self::Offset { live, .. } => live.as_ref(),
            Self::Nothing | Self::Interval(_) | Self::Bead => None,
        }
    }

    pub fn link(&self, editor: &Editor) -> Option<Link> {
        match self {
            Self::Point(id, index) | Self::Weight(id, index)
                if editor
                    .active()
                    .is_some_and(|node| node.id() == id && node.editable().is_some()) =>
            {
                Some(Link::Point(*index))
            }
            Self::Interval(index) => Some(Link::Interval(*index)),
            _ => None,
        }
    }
}

/// The position of the nearest leg's second point, and the distance. A closed polygon's last leg
/// ends at one past its last point.
pub fn nearest_leg(node: &Node, place: glam::DVec2) -> Option<(usize, f64)> {
    let points: Vec<_> = (0..node.grips.len())
        .filter(|&index| !node.is_handle(index))
        .map(|index| node.grips[index])
        .collect();
    let ends = 1..points.len() + usize::from(node.parts.first()?.curve.is_closed());
    let distance =
        |end: usize| distance_to_segment(place, points[end - 1], points[end % points.len()]);
    ends.map(|end| (end, distance(end))).min_by(|a, b| a.1.total_cmp(&b.1))
}

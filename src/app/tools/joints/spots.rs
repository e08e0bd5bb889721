//! The places where curves meet, or end without meeting.

use glam::DVec2;

use crate::app::editor::Editor;
use crate::document::{Edit, Id};
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::curve::{Curve, End, Joint};

/// Ends this near, as a share of the drawing's size, were meant to meet.
const MEANT_TO_MEET: f64 = 2e-3;

#[derive(Clone, PartialEq)]
pub enum Spot {
    /// A knot inside one curve.
    Inner(Id, f64),
    /// Two ends. The first is the one that matching moves.
    Ends([(Id, End); 2]),
    Loose(Id, End),
}

pub fn only_curve<'a>(id: &Id, editor: &'a Editor) -> Option<&'a Curve<DVec2>> {
    let node = editor.scene.nodes.get(id).filter(|node| node.is_plane())?;
    if let [part] = &node.parts[..] { Some(&part.curve) } else { None }
}

impl Spot {
    pub fn joint(&self, editor: &Editor) -> Option<Joint> {
        match self {
            Self::Inner(id, t) => only_curve(id, editor)?
                .inner_joints()
                .into_iter()
                .find(|(knot, _)| knot == t)
                .map(|(_, joint)| joint),
            Self::Ends([(a, a_end), (b, b_end)]) => {
                Some(only_curve(a, editor)?.joint(*a_end, only_curve(b, editor)?, *b_end))
            }
            Self::Loose(..) => None,
        }
    }

    /// The curves that meet here. The one that mending changes comes last.
    pub fn ids(&self) -> Vec<Id> {
        match self {
            Self::Inner(id, _) | Self::Loose(id, _) => vec![id.clone()],
            Self::Ends([(moving, _), (still, _)]) => vec![still.clone(), moving.clone()],
        }
    }

    pub fn mend(&self, order: u8, editor: &mut Editor) -> Option<()> {
        let id = self.ids().pop()?;
        if editor.document().get(&id)?.locked {
            editor.complain("the curve that would move is locked");
            return None;
        }
        let mended = match self {
            Self::Inner(_, t) => only_curve(&id, editor)?.smoothed_at(*t, order),
            Self::Ends([(_, end), (other, other_end)]) => only_curve(&id, editor)?.matched(
                *end,
                only_curve(other, editor)?,
                *other_end,
                order,
            ),
            Self::Loose(..) => return None,
        };
        match mended {
            Ok(curve) => {
                let loses_anchors = only_curve(&id, editor)?.is_path() && !curve.is_path();
                if editor.apply("Match", &Edit::Replace(id, vec![curve.into()])) && loses_anchors {
                    editor.tell(&["The path is now a B-spline, which keeps this joint smooth. It is edited by its polygon, not by anchors.".into()]);
                }
            }
            Err(error) => editor.complain(error),
        }
        Some(())
    }
}

/// Each with its place and its continuity.
pub fn all(editor: &Editor) -> Vec<(Spot, DVec2, Option<Joint>)> {
    let (mut spots, mut ends) = (Vec::new(), Vec::new());
    for id in editor.scene.nodes.visible().map(|node| node.id()) {
        let Some(curve) = only_curve(id, editor) else { continue };
        let inner =
            |(t, joint): (f64, Joint)| (Spot::Inner(id.clone(), t), joint.point, Some(joint));
        spots.extend(curve.inner_joints().into_iter().map(inner));
        let open = [End::Start, End::Finish].into_iter().filter(|_| !curve.is_closed());
        let placed = open.map(|end| ((id.clone(), end), curve.end_point(end)));
        ends.extend(placed.filter(|(_, place)| place.is_finite()));
    }
    let reach = 0.5 * MEANT_TO_MEET * editor.scene.nodes.bounds().size();
    let mut is_loose = vec![true; ends.len()];
    let near = BoxTree::new(ends.iter().map(|&(_, place)| Bounds::of([place]).grown(reach)));
    near.pairs(|i, j| {
        let is_free = std::mem::take(&mut is_loose[i]) | std::mem::take(&mut is_loose[j]);
        let spot = Spot::Ends([ends[j].0.clone(), ends[i].0.clone()]);
        spots.extend(is_free.then(|| (spot.clone(), ends[i].1, spot.joint(editor))));
    });
    let loose = ends.into_iter().zip(is_loose).filter(|(_, is_loose)| *is_loose);
    spots.extend(loose.map(|(((id, end), place), _)| (Spot::Loose(id, end), place, None)));
    spots
}

/// Gives these knots a shared tangent, in one step. Those of one curve come together.
pub fn smooth(kinks: &[(Id, f64)], editor: &mut Editor) {
    let (mut edits, mut left) = (Vec::new(), 0);
    for kinks in kinks.chunk_by(|a, b| a.0 == b.0) {
        let id = &kinks[0].0;
        let Some(mut curve) = only_curve(id, editor).cloned() else { continue };
        for &(_, t) in kinks {
            match curve.smoothed_at(t, 1) {
                Ok(smoothed) => curve = smoothed,
                Err(_) => left += 1,
            }
        }
        edits.push(Edit::Replace(id.clone(), vec![curve.into()]));
    }
    if editor.apply("Smooth kinks", &Edit::Several(edits)) {
        let mut notes = vec![format!("Smoothed {} of {}.", kinks.len() - left, kinks.len())];
        notes.extend((left > 0).then(|| "Try G1 on one that is left, to see why it stays.".into()));
        editor.tell(&notes);
    }
}

//! What the status bar says under a figure.

use super::Lessons;
use crate::lessons::board::{Grip, Handle};

impl Lessons {
    /// Where the handle under the pointer is, or else where in the lecture this is.
    pub fn readout(&self) -> Option<String> {
        let lit = self.canvas.lit_handle();
        if let Some((Handle { at, grip: Grip::Free { in_space, .. }, .. }, _)) = lit {
            let shown = ["x", "y", "z"].iter().zip(at.to_array()).take(2 + usize::from(*in_space));
            return Some(
                shown
                    .map(|(name, value)| format!("{name} {value:.2}"))
                    .collect::<Vec<_>>()
                    .join("   ")
                    .replace('-', "−"),
            );
        }
        let (entry, count) =
            (self.shown_slide().and(self.lecture.current)?, self.lecture.edited.slides.len());
        Some(format!("Entry {} of {count}", entry + 1))
    }

    pub fn hints(&self) -> Vec<(&'static str, &'static str)> {
        let canvas = &self.canvas;
        let lit = canvas.lit_handle();
        let mut hints = match lit.map(|(handle, _)| &handle.grip) {
            Some(Grip::Free { in_space: true, .. }) => {
                vec![("Drag", "move it across the view"), ("Shift", "only up and down")]
            }
            Some(Grip::Free { .. }) => vec![("Drag", "move it"), ("Shift", "keep to the grid")],
            Some(Grip::Slide { .. } | Grip::Bead(_)) => vec![("Drag", "slide it along")],
            Some(Grip::Spot(_)) => vec![("Drag", "slide it over the surface")],
            Some(Grip::Ring { .. }) => vec![("Drag", "change the weight")],
            None if canvas.view().is_some_and(|view| view.lens.is_some()) => {
                vec![
                    ("Drag", "a handle, or turn the view"),
                    ("Shift-drag", "pan"),
                    ("Wheel", "zoom"),
                ]
            }
            None => vec![("Drag", "a handle, or the paper"), ("Wheel", "zoom")],
        };
        if canvas.is_pressed() {
            hints.extend(lit.map(|_| ("Esc", "cancel")));
        } else if lit.is_some() {
            hints.push(("Double-click", "type its numbers"));
        } else {
            let stepping = self.study.board.as_ref().and_then(|board| board.stepping);
            hints.extend(stepping.map(|_| ("← →", "step")));
            hints.extend(self.shown_slide().map(|_| ("Page Down", "go on")));
            hints.extend([("↑ ↓", "another figure"), ("R", "reset"), ("F", "fit")]);
        }
        hints
    }
}

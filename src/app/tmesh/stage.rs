//! What the T-mesh marks in the 3D view.

use std::ops::Range;
use std::sync::Arc;

use glam::DVec3;

use crate::app::App;
use crate::app::editor::{Record, tspline_of};
use crate::engine::surface::tspline::TSpline;
use crate::scene::space::{Dots, Stage, Wires};
use crate::scene::{Colour, Palette};

impl App {
    /// The points and edges that a click would add, or that the refinement in the card did.
    pub(in crate::app) fn mark_refinement(
        &mut self,
        stage: &mut Stage,
        palette: &Palette,
    ) -> Option<()> {
        let node = self.editor.active_tspline()?;
        let spline = tspline_of(&node)?;
        stage.wires.push(wires(spline, self.lit_edges(spline), palette.control));
        match (self.editor.aimed(), self.editor.replay()) {
            (Some(aimed), _) => {
                let refined = &aimed.refined;
                let drawn: Vec<_> = aimed.steps.iter().filter_map(|step| step.edge()).collect();
                let is_new = |&edge: &usize| {
                    drawn.iter().any(|new| new.covers(refined.spline.segment(edge)))
                };
                stage.wires.push(wires(
                    &refined.spline,
                    (0..refined.spline.edges().len()).filter(is_new),
                    palette.construction,
                ));
                stage.dots.extend(dots(&refined.spline, &aimed, refined.added(), palette));
            }
            // Vertices keep their positions in the list, wherever they have been dragged since.
            (None, Some(replay)) => {
                stage.dots.extend(dots(spline, &replay.record, replay.new_points(), palette));
                // The net is that of today, so the points still to come are greyed out.
                let to_come = &spline.controls()[replay.new_points().end..];
                let to_come = to_come.iter().filter(|_| self.editor.is_looking_back());
                stage.dots.push(Dots::greyed(to_come.map(|c| c.point()).collect(), palette));
            }
            (None, None) => {}
        }
        Some(())
    }
}

fn wires(spline: &TSpline, edges: impl IntoIterator<Item = usize>, colour: Colour) -> Arc<Wires> {
    let segment = |edge: usize| spline.edges()[edge].map(|end| spline.controls()[end].point());
    Arc::new(Wires {
        segments: edges.into_iter().map(segment).collect(),
        colour,
        width: 2.4,
        behind: 0.6,
    })
}

/// Solid for the points that were asked for, and hollow for those that were forced.
fn dots(
    spline: &TSpline,
    record: &Record,
    shown: Range<usize>,
    palette: &Palette,
) -> [Arc<Dots>; 2] {
    [(false, palette.construction, palette.paper), (true, palette.paper, palette.construction)].map(
        |(is_forced, fill, rim)| {
            let own =
                shown.clone().filter(|vertex| record.refined.forced.contains(vertex) == is_forced);
            let places: Vec<DVec3> = own.map(|vertex| spline.controls()[vertex].point()).collect();
            Arc::new(Dots { places, fill, rim, radius: 6.0, behind: 0.7 })
        },
    )
}

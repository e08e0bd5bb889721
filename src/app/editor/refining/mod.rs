//! Refining the active T-spline: what a click would do, and the record of what each click did.

mod replay;

use std::collections::HashMap;
use std::sync::Arc;

pub use replay::Replay;

use super::Editor;
use crate::app::format::short;
use crate::document::{Cause, Edit, Shape, SurfaceEdit};
use crate::engine::surface::AnySurface;
use crate::engine::surface::tspline::{Mode, Refined, Request, Step, TSpline, largest_gap};
use crate::scene::Node;

/// A pointer that has moved less than this many points since a click is still resting there.
const RESTING: f32 = 10.0;

/// A movement of less than this share of the coordinates is rounding.
const ROUNDING: f64 = 1e-12;

#[derive(Default)]
pub struct Refining {
    pub mode: Mode,
    /// What a click would ask for. Each frame sets it anew.
    pub aim: Option<Request>,
    /// The last aim that was worked out, and the node that it was for.
    tried: Option<(u64, Request, Mode)>,
    preview: Option<Arc<Record>>,
    records: Vec<Arc<Record>>,
    /// Each T-mesh that was made, and how far the change that made it moved the surface.
    moves: Vec<(TSpline, f64)>,
    /// Where the last click was. Until the pointer leaves, its outcome is shown and no new aim.
    pub clicked_at: Option<egui::Pos2>,
    /// Without one, the outcome of the latest refinement is shown.
    pub replay: Option<Replay>,
}

/// One refinement, with the steps that the algorithm took.
#[derive(Clone)]
pub struct Record {
    before: TSpline,
    /// The refinement that made the mesh of `before`, if one did.
    earlier: Option<Arc<Record>>,
    pub refined: Refined,
    pub steps: Vec<Step>,
    /// The largest distance that was measured between the surfaces before and after.
    pub moved: f64,
}

pub fn tspline_of(node: &Node) -> Option<&TSpline> {
    match node.object.surface() {
        Some(AnySurface::TSpline(spline)) => Some(spline),
        _ => None,
    }
}

impl Record {
    fn of(node: &Node, request: Request, mode: Mode) -> Result<Self, Cause> {
        let (spline, mut steps) = (tspline_of(node).ok_or(Cause::NotSurface)?, Vec::new());
        let refined = spline.refined(request, mode, &mut |step| steps.push(step))?;
        Ok(Self { before: spline.clone(), earlier: None, refined, steps, moved: 0.0 })
    }

    /// The old vertices that a vertex is made of, each with its share. The shares apply to
    /// homogeneous points.
    pub fn sources(&self, vertex: usize) -> Vec<(usize, f64)> {
        // From the last split to the first: how much of each function ends up in this one.
        let (spline, own) = (&self.refined.spline, self.refined.spline.blend(vertex));
        let mut credits = HashMap::from([(own.lines, (own, 1.0))]);
        for step in self.steps.iter().rev() {
            if let Step::Split { blend, halves, shares, .. } = step {
                let credit =
                    |k: usize| credits.get(&halves[k].lines).map_or(0.0, |half| shares[k] * half.1);
                credits.insert(blend.lines, (*blend, credit(0) + credit(1)));
            }
        }
        credits.retain(|_, (_, credit)| *credit > 0.0);
        let source = |old: usize| {
            let (place, knots) = (spline.places()[old], self.before.blend(old).knots);
            let found = credits.values().find(|(b, _)| b.centre() == place && b.knots == knots);
            found.map(|&(_, credit)| (old, credit))
        };
        (0..self.refined.requested.start).filter_map(source).collect()
    }
}

impl Editor {
    /// The active object, if it is a T-spline that is in sight.
    pub fn active_tspline(&self) -> Option<Arc<Node>> {
        self.active()
            .filter(|node| self.in_space() && !node.object.hidden && tspline_of(node).is_some())
    }

    /// The unbroken run of refinements that led to the active T-spline's mesh, oldest first.
    pub fn records(&self) -> Vec<Arc<Record>> {
        let node = self.active_tspline();
        let Some(spline) = node.as_deref().and_then(tspline_of) else { return Vec::new() };
        let made_it = |record: &&Arc<Record>| record.refined.spline.shares_mesh_with(spline);
        let latest = self.refining.records.iter().rfind(made_it).cloned();
        let mut records: Vec<_> =
            std::iter::successors(latest, |own| own.earlier.clone()).collect();
        records.reverse();
        records
    }

    /// How far the last change of the active T-mesh moved its surface, in words.
    pub fn movement(&self) -> Option<String> {
        let node = self.active_tspline()?;
        let spline = tspline_of(&node)?;
        let &(_, moved) =
            self.refining.moves.iter().rfind(|(made, _)| spline.shares_mesh_with(made))?;
        Some(self.in_words(moved))
    }

    /// A distance by which the active surface moved.
    pub fn in_words(&self, moved: f64) -> String {
        let remark = if moved > 0.0 && self.is_rounding(moved) { " (rounding)" } else { "" };
        format!("{} {}{remark}", short(moved, 2), self.document().units.symbol())
    }

    pub fn is_rounding(&self, moved: f64) -> bool {
        self.active().is_some_and(|node| moved <= ROUNDING * node.space_bounds().magnitude())
    }

    /// Measures the active T-spline against the patches that it had before a change.
    pub fn measure_movement(&mut self, before: &Node) -> Option<f64> {
        let after = self.active_tspline()?;
        let moved = largest_gap(&before.patches, &after.patches);
        self.refining.moves.push((tspline_of(&after)?.clone(), moved));
        Some(moved)
    }

    /// Aims at a request, or with a click makes it.
    pub fn offer_refinement(&mut self, request: Request, at: egui::Pos2, is_click: bool) {
        self.refining.clicked_at.take_if(|last| last.distance(at) > RESTING);
        if self.refining.clicked_at.is_none() && is_click {
            self.refine(request);
            self.refining.clicked_at = Some(at);
        } else if self.refining.clicked_at.is_none() {
            self.refining.aim = Some(request);
        }
    }

    /// Works out what the aim would make of the active T-spline.
    pub fn try_aim(&mut self) {
        let (node, refining) = (self.active_tspline(), &mut self.refining);
        let key =
            node.as_ref().zip(refining.aim).map(|(node, aim)| (node.serial, aim, refining.mode));
        if std::mem::replace(&mut refining.tried, key) != key {
            let record =
                node.zip(key).and_then(|(node, (_, aim, mode))| Record::of(&node, aim, mode).ok());
            refining.preview = record.map(Arc::new);
        }
    }

    pub fn aimed(&self) -> Option<Arc<Record>> {
        self.refining.preview.clone()
    }

    /// The edge of the active T-spline whose two ends are the selected points.
    pub fn selected_edge(&self) -> Option<usize> {
        let node = self.active_tspline()?;
        let ends =
            self.points.get(node.id()).filter(|ends| ends.len() == 2 && self.points.len() == 1)?;
        tspline_of(&node)?.edges().iter().position(|edge| edge.iter().all(|end| ends.contains(end)))
    }

    /// What Delete does to the selected points, if they are one vertex or one edge of a T-spline.
    pub fn removal(&self) -> Option<SurfaceEdit> {
        let node = self.active_tspline()?;
        let vertex = self.only_point().filter(|(id, _)| *id == node.id());
        let vertex = vertex.map(|(_, vertex)| SurfaceEdit::RemoveVertex(vertex));
        vertex.or_else(|| self.selected_edge().map(SurfaceEdit::RemoveEdge))
    }

    /// Says what went, since that may be more than was selected.
    pub fn remove_from_mesh(&mut self, removal: SurfaceEdit) -> Option<()> {
        let before = self.active_tspline()?;
        self.apply("Remove", &Edit::Surface(before.id().clone(), removal))
            .then(|| self.points.clear())?;
        let moved = self.measure_movement(&before)?;
        let gone = before.space_grips().len().saturating_sub(self.active()?.space_grips().len());
        let outcome = match self.is_rounding(moved) {
            true => "The surface has not moved.".into(),
            false => format!(
                "The functions that are left cannot make the same shape, so the points nearby were \
                 fitted to it. The largest deviation is {}.",
                self.in_words(moved)
            ),
        };
        self.tell(&[format!("Control points removed: {gone}."), outcome]);
        Some(())
    }

    pub fn refine(&mut self, request: Request) {
        let Some(before) = self.active_tspline() else { return };
        let (id, mode) = (before.id().clone(), self.refining.mode);
        let label =
            if matches!(request, Request::SplitFace { .. }) { "Split face" } else { "Add point" };
        let is_previewed = self.refining.tried == Some((before.serial, request, mode));
        let record = match self.aimed().filter(|_| is_previewed) {
            Some(record) => Record::clone(&record),
            None => match Record::of(&before, request, mode) {
                Ok(record) => record,
                Err(cause) => return self.complain(cause),
            },
        };
        let earlier = self.records().pop();
        let shape = Shape::Surface(record.refined.spline.clone().into());
        if self.apply(label, &Edit::Reshape(id, shape)) {
            let moved = self.measure_movement(&before).unwrap_or_default();
            self.refining.records.push(Arc::new(Record { moved, earlier, ..record }));
        }
        self.refining.aim = None;
        self.points.clear();
    }
}

//! Putting the layers of a frame together, from the bottom up.

use std::collections::HashSet;
use std::sync::Arc;

use glam::DVec2;

use super::meetings::{Meetings, Pair, PartKey};
use super::nodes::Nodes;
use super::paintwork::{self, Standing};
use super::{Drawing, Memo, Node, Overlay, Part, Role, Settings, View};
use super::{comb, construction, guides, hodograph, polygon};
use crate::document::{Derived, Document, Id, Object, Offset, Rgb};

/// The comb keeps its scale until the one that suits the selection differs by this factor.
const COMB_SLACK: f64 = 1.6;

/// Until it is set, the offset's distance is about this share of the drawing's size, and outward.
const USUAL_OFFSET: f64 = 0.02;

#[derive(Default)]
pub struct Scene {
    pub nodes: Nodes,
    meetings: Meetings,
    layers: Memo<(Layer, View), Arc<Drawing>>,
    /// The offset overlay, by the source's serial, the distance's bits and the trim switch.
    offsets: Memo<(u64, u64, bool), Arc<Node>>,
    natural_scales: Memo<u64, Option<f64>>,
    /// One scale for all selected curves, so that their combs can be compared.
    comb: Option<(Vec<Id>, f64)>,
}

/// What a frame is about, beyond the settings.
pub struct Focus {
    pub view: View,
    /// During a gesture the comb holds its scale, so that it shows the change and nothing else.
    pub steady: bool,
}

/// All that a cached drawing depends on, but for the view. Numbers are there as their bits.
#[derive(PartialEq, Eq, Hash)]
enum Layer {
    Outline(u64, Option<Rgb>, Standing),
    Fill { nodes: Vec<u64>, is_pale: bool },
    Overlay(u64, Overlay),
    Comb { node: u64, scale: u64 },
    Points(u64),
    Inflections(u64),
    Meetings([PartKey; 2]),
}

struct Frame<'a> {
    layers: &'a mut Memo<(Layer, View), Arc<Drawing>>,
    view: View,
    drawings: Vec<Arc<Drawing>>,
}

impl Frame<'_> {
    fn cached(&mut self, layer: Layer, draw: impl FnOnce(&mut Drawing)) {
        self.drawings.push(self.layers.get((layer, self.view), || drawn(draw)));
    }

    fn fill(&mut self, nodes: &[&Arc<Node>], is_pale: bool) {
        let view = self.view;
        if nodes[0].object.style.fill.is_some()
            && nodes.iter().any(|node| node.may_enter(&view.region()))
        {
            let layer =
                Layer::Fill { nodes: nodes.iter().map(|node| node.serial).collect(), is_pale };
            self.cached(layer, |drawing| paintwork::fill(nodes, is_pale, &view, drawing));
        }
    }

    fn outline(&mut self, node: &Node, document: &Document, standing: Standing) {
        let (view, colour) = (self.view, document.colour_of(&node.object));
        if node.may_enter(&view.region()) {
            let layer = Layer::Outline(node.serial, colour, standing);
            self.cached(layer, |drawing| {
                paintwork::outline(node, colour, standing, &view, drawing)
            });
        }
    }

    /// One cached layer for each node, of what `draw` makes of each of its curves.
    fn each(
        &mut self,
        nodes: &[Arc<Node>],
        layer: impl Fn(u64) -> Layer,
        draw: impl Fn(&Part, &mut Drawing),
    ) {
        for node in nodes {
            self.cached(layer(node.serial), |drawing| {
                node.parts.iter().for_each(|part| draw(part, drawing))
            });
        }
    }
}

fn drawn(draw: impl FnOnce(&mut Drawing)) -> Arc<Drawing> {
    let mut drawing = Drawing::default();
    draw(&mut drawing);
    Arc::new(drawing)
}

impl Scene {
    /// The layers of a frame. One that is the same `Arc` as in the last frame has not changed.
    pub fn draw(&mut self, settings: &Settings, focus: &Focus) -> Vec<Arc<Drawing>> {
        let selected = self.selected(settings);
        let with = |overlay| if settings.shows(overlay) { selected.clone() } else { Vec::new() };
        let editable = |overlay| {
            with(overlay).into_iter().filter(|node| node.editable().is_some()).collect::<Vec<_>>()
        };
        let (polygons, combed) = (
            selected.iter().filter(|node| settings.shows_grips(node)).collect::<Vec<_>>(),
            with(Overlay::Comb),
        );
        let scale = self.comb_scale(&combed, focus.steady) * settings.comb_scale;
        let offsets = self.offset_overlay(settings);
        let bead = selected.last().and_then(|node| node.parts.first()).zip(settings.t);
        let (view, region) = (&focus.view, focus.view.region());
        let mut frame = Frame { layers: &mut self.layers, view: *view, drawings: Vec::new() };

        let (document, chosen) = (
            self.nodes.document(),
            selected.iter().map(|node| node.serial).collect::<HashSet<_>>(),
        );
        let standing = if selected.is_empty() { Standing::Plain } else { Standing::Background };
        let visible: Vec<_> = self.nodes.visible().collect();
        for nodes in visible.chunk_by(|a, b| paintwork::is_one_fill(a, b)) {
            frame.fill(nodes, !selected.is_empty());
            nodes
                .iter()
                .filter(|node| !chosen.contains(&node.serial))
                .for_each(|node| frame.outline(node, document, standing));
        }
        let hull = |part: &Part, drawing: &mut _| {
            polygon::hull(Role::Hull, part.curve.controls().iter().copied(), drawing)
        };
        frame.each(&editable(Overlay::Hull), |node| Layer::Overlay(node, Overlay::Hull), hull);
        frame.each(
            &combed,
            |node| Layer::Comb { node, scale: scale.to_bits() },
            |part, drawing| {
                comb::teeth(part, scale, view, drawing);
            },
        );
        frame.drawings.extend(
            bead.map(|(part, t)| drawn(|drawing| under_bead(part, t, settings, view, drawing))),
        );
        for node in &polygons {
            frame.cached(Layer::Overlay(node.serial, Overlay::Polygon), |drawing| {
                guides::lines(node, drawing)
            });
        }

        offsets.iter().for_each(|node| frame.outline(node, document, Standing::Background));
        selected.iter().for_each(|node| frame.outline(node, document, Standing::Selected));

        frame.each(
            &with(Overlay::Pieces),
            |node| Layer::Overlay(node, Overlay::Pieces),
            |part, drawing| {
                polygon::pieces(part, view, drawing);
            },
        );
        frame.each(&combed, Layer::Inflections, comb::inflections);
        if settings.shows(Overlay::Intersections) {
            for pair in
                self.meetings.among(self.nodes.visible().filter(|node| node.may_enter(&region)))
            {
                frame.cached(Layer::Meetings(pair.key), |drawing| pair.draw(view, drawing));
            }
        }
        frame
            .drawings
            .extend(bead.map(|(part, t)| drawn(|drawing| over_bead(part, t, settings, drawing))));
        for node in &polygons {
            frame.cached(Layer::Points(node.serial), |drawing| {
                guides::marks(node, view.pixel(), drawing)
            });
        }
        if let Some((part, t)) = bead.filter(|_| settings.shows_bead()) {
            frame
                .drawings
                .push(drawn(|drawing| drawing.add_marks(Role::Bead, [part.spans.point(t)])));
        }

        let drawings = frame.drawings;
        self.layers.sweep();
        self.offsets.sweep();
        self.meetings.sweep();
        self.natural_scales.sweep();
        drawings
    }

    /// The selected objects that are visible.
    pub fn selected(&self, settings: &Settings) -> Vec<Arc<Node>> {
        settings
            .selection
            .iter()
            .filter_map(|id| self.nodes.get(id))
            .filter(|node| !node.object.hidden)
            .cloned()
            .collect()
    }

    /// Where the curves that `counts` picks meet, within `reach` of `place`.
    pub fn meetings_near(
        &self,
        place: DVec2,
        reach: f64,
        counts: impl Fn(&Node) -> bool,
    ) -> Vec<DVec2> {
        let near = self
            .nodes
            .visible()
            .filter(|node| counts(node) && node.nearest(place, reach).is_some());
        self.meetings
            .among(near)
            .iter()
            .flat_map(Pair::points)
            .filter(|point| point.distance(place) <= reach)
            .collect()
    }

    /// Where a node meets itself and the other visible curves.
    pub fn meetings_of(&self, node: &Node) -> Vec<DVec2> {
        self.meetings.of(node, self.nodes.visible()).iter().flat_map(Pair::points).collect()
    }

    /// The parameters at which one of a node's curves meets itself or another visible curve.
    pub fn cuts_on(&self, node: &Node, part: usize) -> Vec<f64> {
        let mut cuts = Vec::new();
        for pair in self.meetings.of(node, self.nodes.visible()) {
            let points = pair.found.points.iter().map(|meeting| [meeting.s, meeting.t]);
            let overlap_ends = pair
                .found
                .overlaps
                .iter()
                .flat_map(|overlap| [0, 1].map(|end| [overlap.s[end], overlap.t[end]]));
            let sides = points
                .chain(overlap_ends)
                .flat_map(|parameters| parameters.into_iter().zip(pair.key));
            cuts.extend(sides.filter(|&(_, key)| key == (node.serial, part)).map(|(t, _)| t));
        }
        cuts
    }

    pub fn offset_distance(&self, settings: &Settings) -> f64 {
        settings.offset_distance.unwrap_or_else(|| {
            let usual = USUAL_OFFSET * self.nodes.bounds().size();
            let size =
                format!("{usual:.0e}").parse().ok().filter(|&rounded| rounded > 0.0).unwrap_or(1.0);
            let area = settings.selection.last().and_then(|id| self.nodes.get(id)?.area());
            if area.is_some_and(|area| area > 0.0) { -size } else { size }
        })
    }

    /// The offset overlay: for each selected curve, a live offset that is not in the document.
    pub fn offset_overlay(&mut self, settings: &Settings) -> Vec<Arc<Node>> {
        if !settings.shows(Overlay::Offset) {
            return Vec::new();
        }
        let sources = self.selected(settings).into_iter().filter(|node| node.takes_offset());
        let offset = |source: Arc<Node>| {
            let offset = self.overlay_offset_of(&source, settings);
            self.offsets.get((source.serial, offset.distance.to_bits(), offset.trim), || {
                Arc::new(Node::new(
                    Arc::new(Object::new("".into(), Derived::Offset(offset))),
                    vec![source],
                ))
            })
        };
        sources.map(offset).collect()
    }

    pub fn overlay_offset_of(&self, source: &Node, settings: &Settings) -> Offset {
        Offset {
            source: source.id().clone(),
            distance: self.offset_distance(settings),
            tolerance: None,
            trim: settings.offset_trim,
        }
    }

    fn comb_scale(&mut self, nodes: &[Arc<Node>], steady: bool) -> f64 {
        let least =
            |scales: &mut dyn Iterator<Item = Option<f64>>| scales.flatten().min_by(f64::total_cmp);
        let of_node = |node: &Arc<Node>| least(&mut node.parts.iter().map(comb::natural_scale));
        let natural = least(
            &mut nodes.iter().map(|node| self.natural_scales.get(node.serial, || of_node(node))),
        );
        let ids = || nodes.iter().map(|node| node.id());
        let suits = |held: f64| {
            natural.is_none_or(|natural| (natural / held).max(held / natural) < COMB_SLACK)
        };
        if !self
            .comb
            .as_ref()
            .is_some_and(|(of, held)| of.iter().eq(ids()) && (steady || suits(*held)))
        {
            self.comb = natural.map(|natural| (ids().cloned().collect(), natural));
        }
        self.comb.as_ref().map_or(0.0, |(_, scale)| *scale)
    }
}

impl Settings {
    /// Whether a selected object's grips are wanted. A lattice is nothing without them.
    pub fn shows_grips(&self, node: &Node) -> bool {
        self.shows(Overlay::Polygon) || node.parts.is_empty()
    }

    /// The bead shows with any overlay that is about the point at t.
    pub fn shows_bead(&self) -> bool {
        let circle = self.shows(Overlay::Comb) && self.osculating_circle;
        circle || self.shows(Overlay::Construction) || self.shows(Overlay::Hodograph)
    }
}

/// What depends on t and lies beneath the curves.
fn under_bead(part: &Part, t: f64, settings: &Settings, view: &View, drawing: &mut Drawing) {
    if settings.shows(Overlay::Hull) && part.spans.len() > 1 {
        polygon::hull(
            Role::SpanHull,
            part.curve.controls_of(part.curve.knots().span_at(t)),
            drawing,
        );
    }
    if settings.shows(Overlay::Comb) && settings.osculating_circle {
        comb::osculating_circle(part, t, view, drawing);
    }
    if settings.shows(Overlay::Construction) {
        construction::halves(part, t, view, drawing);
    }
}

fn over_bead(part: &Part, t: f64, settings: &Settings, drawing: &mut Drawing) {
    if settings.shows(Overlay::Construction) {
        construction::levels(part, t, settings, drawing);
    }
    if settings.shows(Overlay::Hodograph) {
        hodograph::arrow(part, t, drawing);
    }
}

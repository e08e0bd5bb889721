//! Putting the layers of a frame together, from the bottom up.

use std::cell::RefCell;
use std::sync::Arc;

use super::arrangement::Arrangement;
use super::atlas::Atlas;
use super::frame::{Frame, Layer, each_part};
use super::meetings::{self, Meetings};
use super::nodes::Nodes;
use super::paintwork::Standing;
use super::runs::OVERLAID_SPANS;
use super::sheets::{Sheet, Sheets};
use super::{Drawing, Focus, Memo, Node, Overlay, Part, Role, Settings, View};
use super::{comb, construction, guides, hodograph, polygon};
use crate::document::{self, Id};

/// The comb keeps its scale until the one that suits the selection differs by this factor.
const COMB_SLACK: f64 = 1.6;

#[derive(Default)]
pub struct Scene {
    pub nodes: Nodes,
    pub(super) meetings: Meetings,
    pub(super) atlas: RefCell<Atlas>,
    selected: RefCell<Selected>,
    sheets: Sheets<Layer>,
    /// The document's layers, whose colours the sheets were drawn in.
    colours: Arc<Vec<document::Layer>>,
    arrangement: Arrangement,
    /// The offset overlay, by the source's serial, the distance's bits and the trim switch.
    pub(super) offsets: Memo<(u64, u64, bool), Arc<Node>>,
    natural_scales: Memo<u64, Option<f64>>,
    /// One scale for all selected curves, so that their combs can be compared.
    comb: Option<(Vec<Id>, f64)>,
}

/// The nodes of a selection, which a frame asks for many times.
#[derive(Default)]
struct Selected {
    revision: u64,
    ids: Vec<Id>,
    nodes: Arc<[Arc<Node>]>,
}

impl Scene {
    /// The sheets of a frame. One that is the same `Arc` as in the last frame has not changed.
    pub fn draw(&mut self, settings: &Settings, focus: &Focus) -> Vec<Arc<Sheet>> {
        let selected = self.selected(settings);
        let combed = if settings.shows(Overlay::Comb) { &selected[..] } else { &[] };
        let scale = self.comb_scale(combed, focus.steady) * settings.comb_scale;
        let offsets = self.offset_overlay(settings);
        let (nodes, arrangement) = (&self.nodes, &mut self.arrangement);
        arrangement.update(nodes, &selected);
        arrangement.offsets.regroup(&offsets.iter().collect::<Vec<_>>(), nodes, OVERLAID_SPANS);
        let document = nodes.document();
        if std::mem::replace(&mut self.colours, document.layers.clone()) != document.layers {
            self.sheets = Sheets::default();
        }

        let (view, chosen) = (&focus.view, &arrangement.selected.all[..]);
        let with = |overlay| if settings.shows(overlay) { chosen } else { &[] };
        let has_polygons = settings.shows(Overlay::Polygon);
        let bead = selected.last().and_then(|node| node.parts.first()).zip(settings.t);
        let mut frame = Frame { stack: self.sheets.begin(focus), document, view };

        let is_plain = selected.is_empty() || focus.keeps_colours;
        let standing = if is_plain { Standing::Plain } else { Standing::Background };
        for (run, only_filled) in arrangement.background.all.iter().zip(&arrangement.only_filled) {
            frame.background(run, standing, only_filled);
        }
        let plain = |overlay| move |run| Layer::Overlay(run, overlay);
        frame.overlay(with(Overlay::Hull), plain(Overlay::Hull), |node, drawing| {
            if let Some(part) = node.editable() {
                polygon::hull(Role::Hull, part.curve.controls().iter().copied(), drawing);
            }
        });
        let teeth = each_part(|part, drawing| comb::teeth(part, scale, view, drawing));
        frame.overlay(with(Overlay::Comb), |run| Layer::Comb(run, scale.to_bits()), teeth);
        if let Some((part, t)) = bead {
            frame.stack.add_fleeting(|drawing| under_bead(part, t, settings, view, drawing));
        }
        if let Some(active) = selected.last() {
            frame.stack.add_fleeting(|drawing| guides::axes_of(active, nodes, drawing));
        }
        let guides = |node: &Node, drawing: &mut _| {
            if settings.shows_grips(node) {
                guides::lines(node, drawing);
            }
        };
        frame.overlay(chosen, |run| Layer::Guides(run, has_polygons), guides);

        for run in &arrangement.offsets.all {
            frame.outlines(run, Layer::Offsets(run.serial), Standing::Background);
        }
        for run in chosen {
            frame.outlines(run, Layer::Selected(run.serial), Standing::Selected);
        }

        let pieces = each_part(|part, drawing| polygon::pieces(part, view, drawing));
        frame.overlay(with(Overlay::Pieces), plain(Overlay::Pieces), pieces);
        let inflections = each_part(|part, drawing| comb::inflections(part, view, drawing));
        frame.overlay(with(Overlay::Comb), Layer::Inflections, inflections);
        if settings.shows(Overlay::Intersections) {
            let atlas = self.atlas.get_mut();
            atlas.update(nodes);
            for page in &atlas.pages {
                let draw = |drawing: &mut _| meetings::draw(&page.pairs, view, drawing);
                frame.stack.add(Layer::Meetings(page.serial), page.extent, draw);
            }
        }
        if let Some((part, t)) = bead {
            frame.stack.add_fleeting(|drawing| over_bead(part, t, settings, drawing));
        }
        let grips = |node: &Node, drawing: &mut _| {
            if settings.shows_grips(node) {
                guides::marks(node, view.pixel(), drawing);
            }
        };
        frame.overlay(chosen, |run| Layer::Grips(run, has_polygons), grips);
        if let Some((part, t)) = bead.filter(|_| settings.shows_bead()) {
            frame
                .stack
                .add_fleeting(|drawing| drawing.add_marks(Role::Bead, [part.spans.point(t)]));
        }

        self.offsets.sweep();
        self.meetings.sweep();
        self.natural_scales.sweep();
        frame.stack.finish()
    }

    /// Whether the last frame had stand-ins, which further frames will replace.
    pub fn is_behind(&self) -> bool {
        self.sheets.is_behind
    }

    /// The selected objects that are visible. It is the same `Arc` until the selection or any node
    /// changes.
    pub fn selected(&self, settings: &Settings) -> Arc<[Arc<Node>]> {
        let (selected, revision) = (&mut *self.selected.borrow_mut(), self.nodes.revision());
        if selected.revision != revision || selected.ids != settings.selection {
            let nodes = settings.selection.iter().filter_map(|id| self.nodes.get(id));
            let nodes = nodes.filter(|node| !node.object.hidden).cloned().collect();
            *selected = Selected { revision, ids: settings.selection.clone(), nodes };
        }
        selected.nodes.clone()
    }

    fn comb_scale(&mut self, nodes: &[Arc<Node>], steady: bool) -> f64 {
        let ids = || nodes.iter().map(|node| node.id());
        let held = self.comb.as_ref().filter(|(of, _)| of.iter().eq(ids())).map(|(_, held)| *held);
        if let Some(held) = held.filter(|_| steady) {
            nodes.iter().for_each(|node| self.natural_scales.keep(&node.serial));
            return held;
        }
        let least =
            |scales: &mut dyn Iterator<Item = Option<f64>>| scales.flatten().min_by(f64::total_cmp);
        let of_node = |node: &Arc<Node>| least(&mut node.parts.iter().map(comb::natural_scale));
        let natural = least(
            &mut nodes.iter().map(|node| self.natural_scales.get(node.serial, || of_node(node))),
        );
        let suits = |held: f64| {
            natural.is_none_or(|natural| (natural / held).max(held / natural) < COMB_SLACK)
        };
        if !held.is_some_and(suits) {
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

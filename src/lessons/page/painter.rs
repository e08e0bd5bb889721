//! One sheet on the page: its backdrop, surfaces, marks, handles and labels, in that order.

use glam::{DVec2, DVec3, dvec2};

use super::hiding::Screen;
use super::labels::{Crowd, Label, Placing};
use super::{Area, Page, View, contour, corners, pen, upright};
use crate::engine::curve::Span;
use crate::engine::vector::Vector;
use crate::lessons::board::{Form, Ink, Mark, Scale, Sheet, Style};
use crate::lessons::typesetting::{self, Block, Face};
use crate::scene::{self, Colour, Drawing, Figure, Look, Marker, Role, clip};

// In points.
const LINE: f64 = 2.4;
const DOT: f64 = 4.0;
pub const HANDLE: f64 = 5.5;
/// A graph's marks may reach this far past its ranges, so that a dot on the rim is whole.
const OVERHANG: f64 = 7.0;
/// Farther off the page, the arithmetic of clipping would lose the part that is on it.
const FARTHEST: f64 = 1e13;
/// How much is left of what lies behind a surface.
const HIDDEN_OPACITY: f32 = 0.18;

/// A span in space is drawn in this many steps.
const SPACE_STEPS: u32 = 64;
/// An endless line in space reaches this many times the size of the figure each way.
const SPACE_REACH: f64 = 0.8;

pub struct Painter<'a> {
    pub page: &'a mut Page,
    pub sheet: &'a Sheet,
    pub view: &'a View,
    pub is_canvas: bool,
    /// What the sheet lies on. A file has no paper of its own.
    pub paper: Option<Colour>,
    pub boldness: f64,
    pub clip: Area,
    pub crowd: Crowd,
    pub screen: Screen<'a>,
    labels: Vec<Label>,
}

impl<'a> Painter<'a> {
    pub fn new(
        page: &'a mut Page,
        sheet: &'a Sheet,
        view: &'a View,
        boldness: f64,
        is_canvas: bool,
        paper: Option<Colour>,
    ) -> Self {
        let clip =
            if sheet.scale == Scale::Graph { view.inner.grown(OVERHANG) } else { view.inner };
        let boldness = boldness * if is_canvas { 1.0 } else { 0.85 };
        let (crowd, screen, labels) = (Crowd::new(view.area), Screen::new(sheet, view), Vec::new());
        Self { page, sheet, view, is_canvas, paper, boldness, clip, crowd, screen, labels }
    }

    pub fn paint(mut self) {
        self.backdrop();
        self.surfaces();
        self.sheet.marks.iter().for_each(|mark| self.mark(mark));
        let of_marks = std::mem::take(&mut self.labels);
        self.sheet.handles.iter().for_each(|handle| self.handle(handle));
        let mut labels: Vec<_> = self.labels.drain(..).chain(of_marks).collect();
        // Those with the least choice go first.
        labels.sort_by_key(|label| (label.clearance.is_some(), label.anchors.len() > 1));
        for label in labels {
            let Some(Placing { top_left, leader, needs_patch }) = self.crowd.place(&label) else {
                continue;
            };
            // On a shaded surface, a patch of paper would look like a hole.
            if needs_patch && self.view.lens.is_none() {
                let patch = Area::of([top_left, top_left + label.block.size()]);
                let (margin, opacity) =
                    if label.clearance.is_none() { (2.5, 0.9) } else { (0.5, 0.7) };
                let paper = self.paper.unwrap_or(self.page.palette.paper);
                self.page.fill(&corners(&patch.grown(margin)), paper.faded(opacity));
            }
            if let Some(leader) = leader {
                self.page.line(&leader, pen(label.ink.colour(&self.page.palette).faded(0.6), 0.75));
                self.crowd.add_line(&leader, 1.0);
            }
            self.write(label.block, top_left);
        }
    }

    /// Prints words that labels then keep clear of.
    pub(super) fn write(&mut self, block: Block, corner: DVec2) {
        self.crowd.reserve(Area::of([corner, corner + block.size()]));
        self.page.print(block, corner);
    }

    pub(super) fn label(
        &mut self,
        text: &str,
        ink: Ink,
        mut anchors: Vec<DVec2>,
        clearance: Option<f64>,
    ) {
        anchors.retain(|&anchor| self.clip.contains(anchor));
        if !text.is_empty() && !anchors.is_empty() {
            let least = if self.has_handle_at(anchors[0]) { HANDLE + 2.5 } else { 0.0 };
            let clearance = clearance.map(|clearance| clearance.max(least));
            let size = if self.is_canvas { 16.0 } else { 13.5 };
            let size = if clearance.is_none() { size - 1.5 } else { size };
            let block = typesetting::line(text, Face::new(size, ink)).within(self.clip.extent());
            self.labels.push(Label { block, ink, anchors, clearance });
        }
    }

    fn has_handle_at(&self, at: DVec2) -> bool {
        self.sheet.handles.iter().any(|handle| self.view.project(handle.at).distance(at) < 0.5)
    }

    pub(super) fn look(&self, style: Style) -> Look {
        let colour = style.ink.colour(&self.page.palette).faded(style.opacity);
        Look { dashed: style.is_dashed, ..pen(colour, LINE * style.weight * self.boldness) }
    }

    pub(super) fn project(&self, points: &[DVec3]) -> Vec<DVec2> {
        let near = |at: DVec2| if at.magnitude() < FARTHEST { at } else { DVec2::NAN };
        points.iter().map(|&point| near(self.view.project(point))).collect()
    }

    fn mark(&mut self, Mark { form, style, text }: &Mark) {
        let (style, view) = (*style, self.view);
        let in_space = view.lens.is_some();
        match form {
            Form::Paths(paths) => self.paths(paths, style, text),
            Form::Curve(spans) if in_space => self.paths(&traced(spans), style, text),
            Form::Curve(spans) => self.lines(&self.flattened(spans), style, text),
            &Form::Line { through, direction, is_ray } if in_space => {
                self.paths(&[self.far_ends(through, direction, is_ray).into()], style, text)
            }
            &Form::Line { through, direction, is_ray } => {
                self.lines(&[self.endless(through, direction, is_ray).into()], style, text)
            }
            Form::ZeroSet(_) if in_space => {}
            Form::ZeroSet(f) => {
                self.lines(&contour::zero_set(&self.clip, |at| f(view.flat(at))), style, text)
            }
            Form::Arrow(ends) => self.arrow(ends, style, text),
            Form::Markers(points, marker) => self.markers(points, *marker, style, text),
            Form::Region(corners) => self.region(&self.project(corners), style, text),
            &Form::Strip { through, direction } => {
                let [[a, b], [c, d]] = through.map(|point| self.endless(point, direction, false));
                self.region(&[a, b, d, c], style, text)
            }
            Form::Facets(facets) => {
                let middle = facets.get(facets.len() / 3).map_or(&[][..], |facet| &facet.corners);
                self.label(text, style.ink, self.project(middle), Some(2.0))
            }
            &Form::Text { at, is_centred } => {
                self.label(text, style.ink, vec![view.project(at)], (!is_centred).then_some(DOT))
            }
        }
    }

    fn paths(&mut self, paths: &[Vec<DVec3>], style: Style, text: &str) {
        let on_page =
            |paths: Vec<Vec<DVec3>>| Vec::from_iter(paths.iter().map(|path| self.project(path)));
        let [seen, behind] = self.screen.split(paths).map(on_page);
        let (of_seen, of_behind) = if seen.is_empty() { ("", text) } else { (text, "") };
        self.lines(&behind, hidden(style), of_behind);
        self.lines(&seen, style, of_seen);
    }

    /// Paths that are already on the page.
    fn lines(&mut self, paths: &[Vec<DVec2>], style: Style, text: &str) {
        let look = self.look(style);
        let runs = paths.iter().flat_map(|path| path.split(|point| !point.is_finite()));
        let runs: Vec<_> = runs.flat_map(|run| clip::path(&self.clip, run)).collect();
        for run in &runs {
            self.page.line(run, look);
            self.crowd.add_line(run, style.weight.min(1.5) as f32 * style.opacity);
        }
        if !text.is_empty() {
            self.label(text, style.ink, along(&runs), Some(f64::from(look.width)));
        }
    }

    fn markers(&mut self, points: &[DVec3], marker: Marker, style: Style, text: &str) {
        let size = DOT * if marker == Marker::Dot { 1.0 } else { 1.7 };
        let radius = size * (style.weight * self.boldness).sqrt();
        let (behind, seen): (Vec<_>, Vec<_>) = points.iter().partition(|&&p| self.screen.hides(p));
        for (points, style) in [(behind, hidden(style)), (seen, style)] {
            let mut points = self.project(&points);
            points.retain(|&point| self.clip.contains(point));
            if !points.is_empty() {
                let look = Look { width: (1.8 * self.boldness) as f32, ..self.look(style) };
                self.page.markers(&points, marker, radius, look);
                points.iter().for_each(|&point| self.crowd.add_spot(point, radius));
            }
        }
        self.label(text, style.ink, self.project(points), Some(radius));
    }

    /// A curve of the plane, as finely as the view needs.
    fn flattened(&self, spans: &[Span<DVec3>]) -> Vec<Vec<DVec2>> {
        let on_page = |span: &Span<DVec3>| Span {
            net: span.net.map(|h| self.view.project_weighted(dvec2(h.x, h.y), h.w)),
            domain: span.domain,
        };
        let is_finite = |span: &Span<DVec2>| span.net.coefficients().iter().all(|h| h.is_finite());
        let spans: Vec<_> = spans.iter().map(on_page).filter(is_finite).collect();
        let (mut drawing, view) = (Drawing::default(), scene::View::new(self.clip, 1.0));
        // Spans that were gathered from several curves do not join.
        for run in spans.chunk_by(|a, b| a.end().distance(b.start()) < 1.0) {
            drawing.add_curve(Role::Curve, run, &view);
        }
        let path = |(_, figure)| if let Figure::Path(path) = figure { Some(path) } else { None };
        drawing.figures.into_iter().filter_map(path).collect()
    }

    /// The ends of an endless line in space.
    fn far_ends(&self, through: DVec3, direction: DVec3, is_ray: bool) -> [DVec3; 2] {
        let (held, direction) = (self.view.held, direction / direction.length());
        let (nearest, reach) =
            ((held.centre() - through).dot(direction), SPACE_REACH * held.size());
        let start = if is_ray { 0.0 } else { nearest - reach };
        [start, nearest.max(start) + reach].map(|s| through + direction * s)
    }

    /// The same in the plane, as places of the page outside the sheet.
    fn endless(&self, through: DVec3, direction: DVec3, is_ray: bool) -> [DVec2; 2] {
        let view = self.view;
        let (start, way) =
            (view.project(through), view.project_weighted(direction.truncate(), 0.0));
        let way = way.truncate() / way.length();
        let (nearest, reach) = ((self.clip.centre() - start).dot(way), self.clip.size());
        let least = if is_ray { 0.0 } else { f64::NEG_INFINITY };
        [nearest - reach, nearest + reach].map(|s| start + way * s.max(least))
    }

    fn arrow(&mut self, ends: &[DVec3; 2], style: Style, text: &str) {
        // Half an arrow would not be read as one, so it fades only if all of it is hidden.
        let is_hidden =
            [0.25, 0.5, 1.0].iter().all(|&s| self.screen.hides(ends[0].lerp(ends[1], s)));
        let style = if is_hidden { style.faint() } else { style };
        let (look, ends) = (self.look(style), self.project(ends));
        let is_finite = ends.iter().all(|end| end.is_finite());
        let Some(seen) = clip::line(&self.clip, [ends[0], ends[1]]).filter(|_| is_finite) else {
            return;
        };
        // The head stops at a handle's rim, where it can be seen.
        let is_held = self.has_handle_at(seen[1]);
        let tip =
            seen[1] + (seen[0] - seen[1]).clamp_length_max(if is_held { HANDLE } else { 0.0 });
        let back = (seen[0] - tip).clamp_length_max(7.0 + 3.0 * f64::from(look.width));
        if seen[1].distance(ends[1]) > 0.5 {
            self.page.line(&seen, look);
        } else if tip.distance(seen[0]) > 1.0 {
            let (neck, barb) = (tip + back, 0.36 * back.perp());
            self.page.line(&[seen[0], neck], look);
            let head = Figure::Area(upright(&[tip, neck + barb, neck - barb]));
            self.page.add(Look { fill: style.opacity, ..pen(look.colour, 0.5) }, head);
        }
        self.crowd.add_line(&seen, 1.0);
        self.crowd.add_spot(tip + 0.5 * back, DOT);
        // A handle at the tip has a label of its own.
        let shares = if is_held { [0.55, 0.7, 0.4] } else { [0.9, 0.7, 0.5] };
        self.label(text, style.ink, shares.map(|s| seen[0].lerp(seen[1], s)).into(), Some(DOT));
    }

    fn region(&mut self, corners: &[DVec2], style: Style, text: &str) {
        if corners.iter().all(|corner| corner.is_finite()) {
            let corners = clip::area(&self.clip, corners);
            let opacity = 0.14 * style.weight.min(3.0) as f32 * style.opacity.sqrt();
            self.page.fill(&corners, style.ink.colour(&self.page.palette).faded(opacity));
            let middle = corners.iter().sum::<DVec2>() / corners.len() as f64;
            self.label(text, style.ink, vec![middle], Some(0.0));
        }
    }
}

fn hidden(style: Style) -> Style {
    Style { opacity: HIDDEN_OPACITY * style.opacity.sqrt(), ..style }
}

/// A curve in space, in even steps.
fn traced(spans: &[Span<DVec3>]) -> Vec<Vec<DVec3>> {
    let branches = spans.iter().flat_map(|span| span.cut_at(&span.poles()));
    let steps = || (0..=SPACE_STEPS).map(|i| f64::from(i) / f64::from(SPACE_STEPS));
    branches.map(|branch| steps().map(|u| branch.point(u)).collect()).collect()
}

/// Places for a label on the longest of the paths, the best first.
fn along(paths: &[Vec<DVec2>]) -> Vec<DVec2> {
    let length = |path: &[DVec2]| path.windows(2).map(|p| p[0].distance(p[1])).sum::<f64>();
    let Some(path) = paths.iter().max_by(|a, b| length(a).total_cmp(&length(b))) else {
        return Vec::new();
    };
    let at = |share: f64| {
        let mut left = share * length(path);
        path.windows(2).find_map(|pair| {
            let step = pair[0].distance(pair[1]);
            left -= step;
            (left < 0.0).then(|| pair[1].lerp(pair[0], -left / step))
        })
    };
    [0.5, 0.62, 0.38, 0.75, 0.25, 0.88, 0.12].into_iter().filter_map(at).collect()
}

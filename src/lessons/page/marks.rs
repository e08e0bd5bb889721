//! One sheet on the page: its backdrop, surfaces, marks, handles and labels, in that order.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3, dvec2, dvec3};

use super::labels::{Crowd, Label};
use super::{Area, Page, View, contour, corners, pen, ring_radius, upright};
use crate::engine::curve::Span;
use crate::engine::vector::Vector;
use crate::lessons::board::{Form, Grip, Handle, Ink, Mark, Scale, Sheet, Style, digits};
use crate::lessons::typesetting::{self, Block, Face};
use crate::scene::{self, Drawing, Figure, Look, Marker, Role, clip};

// In points.
const LINE: f64 = 2.4;
const DOT: f64 = 4.0;
const HANDLE: f64 = 5.5;
/// A label stands outside a smaller ring, and inside a larger one.
const ROOMY_RING: f64 = 34.0;
/// A graph's marks may reach this far past its ranges, so that a dot on the rim is whole.
const OVERHANG: f64 = 7.0;
/// Farther off the page, the arithmetic of clipping would lose the part that is on it.
const FARTHEST: f64 = 1e13;

/// A span in space is drawn in this many steps.
const SPACE_STEPS: u32 = 64;
/// An endless line in space reaches this many times the size of the figure each way.
const SPACE_REACH: f64 = 0.8;
/// Toward the light: to the right, up, and to the viewer.
const LIGHT: DVec3 = dvec3(-0.36, 0.48, 0.8);

pub struct Painter<'a> {
    pub page: &'a mut Page,
    pub sheet: &'a Sheet,
    pub view: &'a View,
    pub is_canvas: bool,
    /// A file's renderer smooths each facet's rim, and would show seams between them.
    is_for_file: bool,
    boldness: f64,
    clip: Area,
    crowd: Crowd,
    labels: Vec<Label>,
}

impl<'a> Painter<'a> {
    pub fn new(
        page: &'a mut Page,
        sheet: &'a Sheet,
        view: &'a View,
        boldness: f64,
        is_canvas: bool,
        is_for_file: bool,
    ) -> Self {
        let clip =
            if sheet.scale == Scale::Graph { view.inner.grown(OVERHANG) } else { view.inner };
        let boldness = boldness * if is_canvas { 1.0 } else { 0.85 };
        let (crowd, labels) = (Crowd::new(view.area), Vec::new());
        Self { page, sheet, view, is_canvas, is_for_file, boldness, clip, crowd, labels }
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
            let Some(corner) = self.crowd.place(&label) else { continue };
            if label.clearance.is_none() {
                let patch = Area::of([corner, corner + label.block.size()]).grown(2.5);
                self.page.fill(&corners(&patch), self.page.palette.paper.faded(0.9));
            }
            self.write(label.block, corner);
        }
    }

    /// Prints words that labels then keep clear of.
    pub(super) fn write(&mut self, block: Block, corner: DVec2) {
        self.crowd.reserve(Area::of([corner, corner + block.size()]));
        self.page.print(block, corner);
    }

    fn label(&mut self, text: &str, ink: Ink, mut anchors: Vec<DVec2>, clearance: Option<f64>) {
        anchors.retain(|&anchor| self.clip.contains(anchor));
        if !text.is_empty() && !anchors.is_empty() {
            let size = if self.is_canvas { 16.0 } else { 13.5 };
            let size = if clearance.is_none() { size - 1.5 } else { size };
            let block = typesetting::line(text, Face::new(size, ink)).within(self.clip.extent());
            self.labels.push(Label { block, anchors, clearance });
        }
    }

    fn look(&self, style: Style) -> Look {
        let colour = style.ink.colour(&self.page.palette).faded(style.opacity);
        Look { dashed: style.is_dashed, ..pen(colour, LINE * style.weight * self.boldness) }
    }

    fn project(&self, points: &[DVec3]) -> Vec<DVec2> {
        let near = |at: DVec2| if at.magnitude() < FARTHEST { at } else { DVec2::NAN };
        points.iter().map(|&point| near(self.view.project(point))).collect()
    }

    fn mark(&mut self, Mark { form, style, text }: &Mark) {
        let (look, view) = (self.look(*style), self.view);
        let paths = match form {
            Form::Paths(paths) => paths.iter().map(|path| self.project(path)).collect(),
            Form::Curve(spans) => self.curve(spans),
            &Form::Line { through, direction, is_ray } => {
                vec![self.endless(through, direction, is_ray).into()]
            }
            Form::ZeroSet(f) if view.lens.is_none() => {
                contour::zero_set(&self.clip, |at| f(view.flat(at)))
            }
            Form::Arrow(ends) => return self.arrow(ends, *style, text),
            Form::Markers(points, marker) => {
                let mut points = self.project(points);
                points.retain(|&point| self.clip.contains(point));
                let size = DOT * if *marker == Marker::Dot { 1.0 } else { 1.7 };
                let radius = size * (style.weight * self.boldness).sqrt();
                let look = Look { width: (1.8 * self.boldness) as f32, ..look };
                self.page.markers(&points, *marker, radius, look);
                points.iter().for_each(|&point| self.crowd.add_spot(point, radius));
                return self.label(text, style.ink, points, Some(radius));
            }
            Form::Region(corners) => return self.region(&self.project(corners), *style, text),
            &Form::Strip { through, direction } => {
                let [[a, b], [c, d]] = through.map(|point| self.endless(point, direction, false));
                return self.region(&[a, b, d, c], *style, text);
            }
            Form::Facets(facets) => {
                let middle = facets.get(facets.len() / 3).map_or(&[][..], |facet| &facet.corners);
                return self.label(text, style.ink, self.project(middle), Some(2.0));
            }
            &Form::Text { at, is_centred } => {
                let clearance = (!is_centred).then_some(DOT);
                return self.label(text, style.ink, vec![view.project(at)], clearance);
            }
            Form::ZeroSet(_) => return,
        };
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

    fn curve(&self, spans: &[Span<DVec3>]) -> Vec<Vec<DVec2>> {
        if self.view.lens.is_some() {
            let branches = spans.iter().flat_map(|span| span.cut_at(&span.poles()));
            let steps = || (0..=SPACE_STEPS).map(|i| f64::from(i) / f64::from(SPACE_STEPS));
            let trace = |span: Span<DVec3>| steps().map(|u| span.point(u)).collect::<Vec<_>>();
            return branches.map(|branch| self.project(&trace(branch))).collect();
        }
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

    /// Ends that lie outside the sheet.
    fn endless(&self, through: DVec3, direction: DVec3, is_ray: bool) -> [DVec2; 2] {
        let view = self.view;
        if view.lens.is_some() {
            let direction = direction / direction.length();
            let (nearest, reach) =
                ((view.held.centre() - through).dot(direction), SPACE_REACH * view.held.size());
            let start = if is_ray { 0.0 } else { nearest - reach };
            return [start, nearest.max(start) + reach]
                .map(|s| view.project(through + direction * s));
        }
        let (start, way) =
            (view.project(through), view.project_weighted(direction.truncate(), 0.0));
        let way = way.truncate() / way.length();
        let (nearest, reach) = ((self.clip.centre() - start).dot(way), self.clip.size());
        let least = if is_ray { 0.0 } else { f64::NEG_INFINITY };
        [nearest - reach, nearest + reach].map(|s| start + way * s.max(least))
    }

    fn arrow(&mut self, ends: &[DVec3; 2], style: Style, text: &str) {
        let (look, ends) = (self.look(style), self.project(ends));
        let is_finite = ends.iter().all(|end| end.is_finite());
        let Some(seen) = clip::line(&self.clip, [ends[0], ends[1]]).filter(|_| is_finite) else {
            return;
        };
        // The head stops at a handle's rim, where it can be seen.
        let is_held = |handle: &Handle| self.view.project(handle.at).distance(seen[1]) < 0.5;
        let is_held = self.sheet.handles.iter().any(is_held);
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

    /// The facets of all surfaces, from the farthest to the nearest.
    fn surfaces(&mut self) {
        let Some(lens) = self.view.lens else { return };
        let (palette, mut shaded) = (self.page.palette, Vec::new());
        for Mark { form, style, .. } in &self.sheet.marks {
            let Form::Facets(facets) = form else { continue };
            for facet in facets {
                let (points, on_page) = (&facet.corners, self.project(&facet.corners));
                if points.len() < 3 || !on_page.iter().all(|corner| corner.is_finite()) {
                    continue;
                }
                let fan = points.windows(2).map(|p| (p[0] - points[0]).cross(p[1] - points[0]));
                let normal = lens.turned(fan.sum::<DVec3>().normalize_or_zero());
                let light = normal.dot(LIGHT).abs() as f32;
                let colour = match facet.tint {
                    Some(tint) => {
                        let ink = if tint < 0.0 { Ink::Blue } else { Ink::Orange }.colour(&palette);
                        let own = self.page.tone(0.08).toward(ink, 0.9 * tint.abs() as f32);
                        own.toward(scene::Colour::hex(0), 0.25 * (1.0 - light))
                    }
                    None => {
                        let is_dark = palette.paper.0[0] < palette.ink.0[0];
                        let share = if is_dark { 0.2 + 0.35 * light } else { 0.68 - 0.48 * light };
                        palette.paper.toward(style.ink.colour(&palette), share)
                    }
                };
                let depth = lens.seen(points.iter().sum::<DVec3>() / points.len() as f64).z;
                shaded.push((depth, on_page, colour.faded(style.opacity.sqrt().powf(1.5))));
            }
        }
        shaded.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, mut corners, colour) in shaded {
            if !corners.iter().all(|&corner| self.clip.contains(corner)) {
                corners = clip::area(&self.clip, &corners);
            }
            self.page.fill(&corners, colour);
            if self.is_for_file && colour.0[3] == u8::MAX && corners.len() > 2 {
                corners.push(corners[0]);
                self.page.line(&corners, pen(colour, 0.7));
            }
        }
    }

    fn handle(&mut self, Handle { label, at, ink, grip, .. }: &Handle) {
        let at = self.view.project(*at);
        if !self.clip.contains(at) {
            return;
        }
        let look = pen(ink.colour(&self.page.palette), 1.6 * self.boldness);
        let (marker, radius) = match *grip {
            Grip::Free { .. } if self.sheet.handles.len() > 24 => (Marker::Square, HANDLE - 1.5),
            Grip::Free { .. } => (Marker::Square, HANDLE),
            Grip::Slide { .. } => (Marker::Diamond, HANDLE + 2.0),
            Grip::Bead(_) | Grip::Spot(_) => (Marker::Bead, HANDLE + 2.0),
            Grip::Ring { weight, range } => {
                let radius = ring_radius(weight, range);
                let around = |i| at + DVec2::from_angle(f64::from(i % 48) * TAU / 48.0) * radius;
                let ring: Vec<_> = (0..=48).map(around).collect();
                let style = Style { is_dashed: weight <= 0.0, opacity: 0.6, ..ink.thin() };
                self.page.line_within(&self.clip, &ring, self.look(style));
                self.crowd.add_line(&ring, 0.5);
                if weight != 1.0 && !label.is_empty() {
                    let text = format!("{label} = {}", digits(weight, 3));
                    self.label(&text, *ink, vec![at], Some(radius));
                }
                return;
            }
        };
        let radius = radius * self.boldness.sqrt();
        self.page.markers(&[at], marker, radius, look);
        self.crowd.add_spot(at, radius + 1.0);
        let ring_here = |other: &Handle| match other.grip {
            Grip::Ring { weight, range } if self.view.project(other.at) == at => {
                Some(ring_radius(weight, range)).filter(|&ring| ring < ROOMY_RING)
            }
            _ => None,
        };
        let clearance = self.sheet.handles.iter().find_map(ring_here).unwrap_or(radius + 1.5);
        self.label(label, *ink, vec![at], Some(clearance));
    }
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

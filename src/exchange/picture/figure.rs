//! A figure for slides: the scene that the window shows, in the light theme.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use glam::DVec2;

use super::gather::Gathered;
use super::{Fill, Item, Outline, Pen, Picture, Segment, Source, WHITE};
use crate::document::Document;
use crate::engine::bounds::Bounds;
use crate::scene::{
    self, Colour, Drawing, Figure, Focus, Form, Look, Palette, Scene, Settings, clip,
};

// Sizes are in points, as those of a `Look` are.

/// The long side, within the margins. The whole figure is then ten inches, and fills a slide.
const LONG_SIDE: f64 = 680.0;
/// Wider than any marker.
const MARGIN: f64 = 20.0;
const POINT_IN_MILLIMETRES: f64 = 25.4 / 72.0;

/// Overlays may reach this many times the drawing's size past its control points.
const REACH: f64 = 1.0;

pub fn picture(document: &Document, gathered: Gathered, settings: &Settings) -> Picture {
    let Gathered { shown, bounds, notes } = gathered;
    let mut scene = Scene::default();
    scene.nodes.update(document);
    let mut settings = settings.clone();
    if scene.selected(&settings).is_empty() {
        settings.selection = shown.iter().take(1).map(|shown| shown.object.id.clone()).collect();
    }
    let selected = scene.selected(&settings);
    settings.t = selected.last().and_then(|node| node.parts.first()).map(|part| {
        let ([start, end], [least, most]) = (part.curve.domain(), part.reach());
        settings.t.unwrap_or(start.midpoint(end)).max(least).min(most)
    });
    let mut draw = |region, point| scene.draw(&settings, &Focus::on(region, point));

    // The first drawing only shows how much room the overlays need.
    let point_in = |bounds: Bounds<DVec2>| bounds.extent().max_element() / LONG_SIDE;
    let polygons = selected.iter().filter_map(|node| node.editable());
    let core = polygons.map(|part| part.curve.control_bounds()).fold(bounds, Bounds::union);
    let reach = core.grown(REACH * bounds.size());
    let held = bounds.union(extent(&draw(reach, point_in(bounds)), &reach));
    let point = point_in(held);
    let mut sheet = Sheet { page: held.grown(MARGIN * point), point, items: Vec::new() };
    for (role, figure) in draw(sheet.page, point).iter().flat_map(|layer| &layer.drawing.figures) {
        sheet.paint(figure, Palette::LIGHT.look(*role));
    }
    Picture {
        page: sheet.page,
        millimetres: POINT_IN_MILLIMETRES / point,
        items: sheet.items,
        notes,
    }
}

/// A drawing that is measured in points, with filled outlines over it.
pub fn page(drawing: &Drawing, words: Vec<(Vec<Outline>, Colour)>, page: Bounds<DVec2>) -> Picture {
    let mut sheet = Sheet { page, point: 1.0, items: Vec::new() };
    for (role, figure) in &drawing.figures {
        sheet.paint(figure, Palette::LIGHT.look(*role));
    }
    words.into_iter().for_each(|(outlines, colour)| sheet.add(outlines, Some(colour), None));
    Picture { page, millimetres: POINT_IN_MILLIMETRES, items: sheet.items, notes: Vec::new() }
}

fn extent(layers: &[Arc<scene::Sheet>], reach: &Bounds<DVec2>) -> Bounds<DVec2> {
    let around = |figure: &Figure| {
        let points = figure.points();
        let within = points.iter().copied().filter(|&point| reach.contains(point));
        // A branch to infinity or a huge osculating circle is not worth shrinking the rest for.
        match matches!(figure, Figure::Path(_)) && within.clone().count() < points.len() {
            true => Bounds::empty(),
            false => Bounds::of(within),
        }
    };
    let figures = layers.iter().flat_map(|layer| &layer.drawing.figures);
    figures.map(|(_, figure)| around(figure)).fold(Bounds::empty(), Bounds::union)
}

struct Sheet {
    page: Bounds<DVec2>,
    /// The length of a point, in the document's unit.
    point: f64,
    items: Vec<Item>,
}

impl Sheet {
    fn paint(&mut self, figure: &Figure, look: Look) {
        let page = self.page;
        let pen = Pen {
            colour: look.colour,
            width: f64::from(look.width) * self.point,
            is_hairline: false,
            dashes: look.dashed.then(|| look.dashes().map(|length| f64::from(length) * self.point)),
        };
        match figure {
            Figure::Path(points) => {
                let outline = |run: Vec<DVec2>| Outline::polyline(&run, run.first() == run.last());
                self.add(
                    clip::path(&page, points).into_iter().filter_map(outline),
                    None,
                    Some(pen),
                );
            }
            Figure::Lines(lines) => {
                let line = |&ends| Outline::polyline(&clip::line(&page, ends)?, false);
                self.add(lines.iter().filter_map(line), None, Some(pen));
            }
            Figure::Area(corners) => {
                let outline = Outline::polyline(&clip::area(&page, corners), true);
                self.add(outline, Some(look.colour.faded(look.fill)), Some(pen));
            }
            Figure::Fill { rings, even_odd } => {
                let outlines =
                    rings.iter().filter_map(|ring| Outline::polyline(ring, true)).collect();
                let fill = Some(Fill { colour: look.colour.faded(look.fill), even_odd: *even_odd });
                self.items.push(Item { outlines, fill, pen: None, source: Source::Overlay });
            }
            Figure::Marks(places) => {
                for &place in places.iter().filter(|&&place| page.contains(place)) {
                    self.marker(place, look, Pen { dashes: None, ..pen });
                }
            }
            Figure::Arrow(ends) => {
                let Some([tail, tip]) = clip::line(&page, *ends) else { return };
                let back = (tail - tip).clamp_length_max(5.0 * self.point + 2.5 * pen.width);
                let (neck, barb) = (tip + back, 0.4 * back.perp());
                self.add(Outline::polyline(&[tail, neck], false), None, Some(pen));
                let head = Outline::polyline(&[tip, neck + barb, neck - barb], true);
                self.add(head, Some(look.colour), None);
            }
        }
    }

    fn marker(&mut self, at: DVec2, look: Look, pen: Pen) {
        let square = |corner: DVec2| {
            let corners = [corner, corner.perp(), -corner, -corner.perp()];
            Outline::polyline(&corners.map(|corner| at + corner), true)
        };
        for layer in look.marker_layers(WHITE) {
            let radius = f64::from(layer.radius) * self.point;
            let outline = match layer.form {
                Form::Round => Some(rounded_square(at, radius, radius)),
                Form::Square => {
                    Some(rounded_square(at, radius, f64::from(Form::CORNER) * self.point))
                }
                Form::Diamond => square(DVec2::X * radius),
            };
            let fill = layer.outline.is_none().then_some(layer.colour);
            self.add(outline, fill, layer.outline.map(|_| pen));
        }
    }

    fn add(
        &mut self,
        outlines: impl IntoIterator<Item = Outline>,
        fill: Option<Colour>,
        pen: Option<Pen>,
    ) {
        let outlines = Vec::from_iter(outlines);
        if !outlines.is_empty() {
            let fill = fill.map(|colour| Fill { colour, even_odd: false });
            self.items.push(Item { outlines, fill, pen, source: Source::Overlay });
        }
    }
}

/// With `radius` as large as `half`, a circle: four cubics, which every format has, and which no
/// eye tells from one.
fn rounded_square(centre: DVec2, half: f64, radius: f64) -> Outline {
    let (handle, flat) = (4.0 / 3.0 * (FRAC_PI_2 / 4.0).tan(), (half - radius).max(0.0));
    let quarter = |from: DVec2| {
        let (to, pivot) = (from.perp(), centre + (from + from.perp()) * flat);
        let arc = [from + to * handle, to + from * handle, to].map(|p| pivot + p * (half - flat));
        let side = (flat > 0.0).then(|| Segment::Line(arc[2] - 2.0 * flat * from));
        [Segment::Cubic(arc)].into_iter().chain(side)
    };
    let segments = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y].into_iter().flat_map(quarter);
    Outline { start: centre + DVec2::new(half, flat), segments: segments.collect(), closed: true }
}

//! The figures of a `Drawing` as painted outlines, each with the look of its role.

use std::f64::consts::FRAC_PI_2;

use glam::DVec2;

use super::{Fill, Item, Outline, Pen, Segment, Source, WHITE};
use crate::engine::bounds::Bounds;
use crate::scene::{Colour, Figure, Form, Look, clip};

pub struct Canvas {
    pub page: Bounds<DVec2>,
    /// The length of a point, in the document's unit.
    pub point: f64,
    pub items: Vec<Item>,
}

impl Canvas {
    pub fn paint(&mut self, figure: &Figure, look: Look) {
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

    pub fn add(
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

//! A figure for slides: the scene that the window shows, in the light theme.

use std::sync::Arc;

use glam::DVec2;

use super::canvas::Canvas;
use super::gather::Gathered;
use super::{Outline, Picture};
use crate::document::Document;
use crate::engine::bounds::Bounds;
use crate::scene::{Colour, Drawing, Figure, Focus, Palette, Scene, Settings, Sheet};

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
    let mut canvas = Canvas { page: held.grown(MARGIN * point), point, items: Vec::new() };
    for (role, figure) in draw(canvas.page, point).iter().flat_map(|layer| &layer.drawing.figures) {
        canvas.paint(figure, Palette::LIGHT.look(*role));
    }
    Picture {
        page: canvas.page,
        millimetres: POINT_IN_MILLIMETRES / point,
        items: canvas.items,
        notes,
    }
}

/// A drawing that is measured in points, with filled outlines over it.
pub fn page(drawing: &Drawing, words: Vec<(Vec<Outline>, Colour)>, page: Bounds<DVec2>) -> Picture {
    let mut canvas = Canvas { page, point: 1.0, items: Vec::new() };
    for (role, figure) in &drawing.figures {
        canvas.paint(figure, Palette::LIGHT.look(*role));
    }
    words.into_iter().for_each(|(outlines, colour)| canvas.add(outlines, Some(colour), None));
    Picture { page, millimetres: POINT_IN_MILLIMETRES, items: canvas.items, notes: Vec::new() }
}

fn extent(layers: &[Arc<Sheet>], reach: &Bounds<DVec2>) -> Bounds<DVec2> {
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

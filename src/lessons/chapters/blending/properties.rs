//! What blending functions must be like for the curve to behave.

use crate::engine::analytic::Line;
use crate::engine::curve::Blending;
use crate::engine::hull::convex_hull;
use crate::lessons::board::*;

/// Coefficients move in twelfths, so that sums can be made exact by hand.
const NOTCHES: f64 = 12.0;

/// The functions stand side by side, each this wide and this far from the start of the last.
const PANEL_WIDTH: f64 = 1.1;
const PANEL_PITCH: f64 = 1.35;

pub fn editable(board: &mut Board) -> Outcome {
    let family =
        board.choice("Start from", &["Bézier", "Timmer", "Ball", "Overhauser", "Rational"]);
    let start = [
        Blending::bernstein,
        Blending::timmer,
        Blending::ball,
        Blending::overhauser,
        Blending::circular,
    ][family]();
    let count = start.count();
    let starts: &[[f64; 2]] = match count {
        3 => &[[6.0, 0.5], [6.0, 5.0], [1.5, 5.0]],
        _ => &[[0.0, 0.5], [1.5, 5.0], [6.5, 5.0], [8.0, 1.0]],
    };
    board.variant(count);
    board.frame([-1.0, 0.0], [9.0, 5.5]);
    let point = |(i, &at)| board.point(&format!("P_{i}"), at, Ink::nth(i));
    let points: Vec<DVec2> = starts.iter().enumerate().map(point).collect();
    let origin = board.point("origin", [4.0, 0.0], Grey);
    board.region(convex_hull(points.clone()), Grey.faint());
    board.polyline(&points, Grey.thin());
    for (i, point) in points.iter().enumerate() {
        board.arrow(origin, point, Ink::nth(i).thin().faint());
    }

    let panels = board.inset("The blending functions, and their sum");
    panels.variant(family);
    let blending = edit(panels, start);
    let from_origin: Vec<DVec2> = points.iter().map(|point| point - origin).collect();
    let curve = blending.curve(&from_origin).translated(origin);
    board.curve(&curve, Black.thick());

    let properties = blending.properties();
    for (name, verdict) in [
        ("Independent of coordinates", Some(properties.is_coordinate_free)),
        ("Convex hull", Some(properties.has_convex_hull)),
        ("Symmetric", Some(properties.is_symmetric)),
        ("Variation diminishing", properties.diminishes_variation),
        ("Linearly independent", Some(properties.is_independent)),
        ("Meets the end points", Some(properties.interpolates_ends)),
    ] {
        match verdict {
            Some(true) => board.readout(name, "yes").ink(Green),
            Some(false) => board.readout(name, "no").ink(Pink),
            None => board.readout(name, "not proved").ink(Grey),
        }
    }
    board.offer("Blended curve", curve.to_bezier()?);
    Ok(())
}

/// Draws each function with a handle on each of its coefficients.
fn edit(panels: &mut Sheet, start: Blending) -> Blending {
    let count = start.count();
    let place =
        |panel: usize, t: f64, y: f64| dvec2(panel as f64 * PANEL_PITCH + t * PANEL_WIDTH, y);
    panels.no_grid().frame(place(0, 0.0, -0.35), place(count, 1.0, 1.35));
    for panel in 0..=count {
        panels.outline(
            [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|[t, y]| place(panel, t, y)),
            Grey.thin().faint(),
        );
    }
    let mut polygons = vec![Vec::new(); count];
    let blending = start.edited(|i, j, height| {
        let start = place(i, j as f64 / (count - 1) as f64, height);
        let notched = |at: DVec2| start.with_y((at.y.clamp(-0.5, 1.5) * NOTCHES).round() / NOTCHES);
        polygons[i].push_mut(panels.confined(&format!("#f{i}{j}"), start, notched, Ink::nth(i))).y
    });
    for (i, polygon) in polygons.iter().enumerate() {
        panels.polyline(polygon, Ink::nth(i).thin().faint());
        panels.trace(UNIT, |t| place(i, t, blending.at(i, t)), Ink::nth(i));
        panels.tag(place(i, 0.5, 1.22), format!("f_{i}"), Ink::nth(i));
    }
    panels.trace(UNIT, |t| place(count, t, (0..count).map(|i| blending.at(i, t)).sum()), Black);
    panels.tag(place(count, 0.5, 0.5), "sum", Black);
    blending
}

pub fn variation(board: &mut Board) -> Outcome {
    let starts = [[0.0, 0.0], [1.0, 6.0], [3.5, 1.2], [5.0, 3.6], [7.0, -1.5], [9.0, 5.5]];
    let points = board.polygon("P", starts, Blue);
    let [a, b] =
        [("#a", [-1.0, 2.0]), ("#b", [10.0, 2.4])].map(|(name, at)| board.point(name, at, Green));
    let span = Span::polynomial(points.clone(), UNIT);
    board.curve(&span, Black.thick());
    let line = Line::through(a, b).ok_or("A line needs two different points")?;
    board.line(a, b - a, Green);

    let (on_polygon, on_curve) =
        (line.crossings(&points), span.net.map(|h| line.coefficients().dot(h)).roots());
    for crossing in &on_polygon {
        board.ring(crossing, Blue.thick());
    }
    board.dots(on_curve.iter().map(|&t| span.point(t)), Orange.thick());
    board.readout("Crossings of the polygon, p", on_polygon.len()).ink(Blue);
    board.readout("Points on the curve, c", on_curve.len()).ink(Orange);
    board.offer("Bézier curve", span.to_bezier()?);
    Ok(())
}

//! The curvature of three kinds of surface.

use super::{SQUARE, point_on};
use crate::engine::curve::Control;
use crate::engine::surface::{
    AnySurface, Bending, Corner, Implicit, Surface, Triangle, triangle_legs,
};
use crate::lessons::board::*;

/// The circles of the two principal curvatures, as far as `reach` each way.
fn show_bending(board: &mut Board, point: DVec3, normal: DVec3, bending: Bending, reach: f64) {
    board.arrow(point, point + 1.5 * normal, Pink).label("n");
    for (i, ink) in [Orange, Green].into_iter().enumerate() {
        let (curvature, direction) = (bending.principal[i], bending.directions[i]);
        let arc = |way: f64| {
            let half_turn = 0.5 * curvature * way;
            let chord = if half_turn == 0.0 { way } else { way * half_turn.sin() / half_turn };
            point + chord * (direction * half_turn.cos() + normal * half_turn.sin())
        };
        let reach = reach.min(std::f64::consts::PI / curvature.abs());
        board.trace([-reach, reach], arc, ink.thick());
        board.readout(format!("κ_{}", i + 1), fixed(curvature, 3)).ink(ink);
    }
    board.readout("Gaussian K", fixed(bending.gaussian, 3));
    board.readout("Mean H", fixed(bending.mean, 3));
}

/// `seconds` are the control points 20, 11 and 02.
fn show_corner(board: &mut Board, corner: Option<Corner>, seconds: [DVec3; 3]) -> Outcome {
    let Corner { point, normal, first, second, bending } =
        corner.ok_or("the corner’s two legs are in line, so it has no tangent plane")?;
    let feet = seconds.map(|control| control - (control - point).project_onto_normalized(normal));
    board.region([point, feet[0], feet[1], feet[2]], Purple);
    for ((control, foot), name) in seconds.into_iter().zip(feet).zip(["20", "11", "02"]) {
        board.segment(control, foot, Purple.thick()).label(format!("h_{{{name}}}"));
    }
    board.readout("E, F, G", first.map(|x| fixed(x, 1)).join(", "));
    board.readout("L, M, N", second.map(|x| fixed(x, 2)).join(", ")).ink(Purple);
    show_bending(board, point, normal, bending, 2.0);
    Ok(())
}

/// A saddle that is level at its first corner.
fn saddle(i: usize, j: usize) -> DVec3 {
    let height = |i: usize| [0.0, 0.0, 1.0, 1.5][i];
    let twist = if i * j > 0 { 0.6 } else { 0.0 };
    dvec3(2.4 * i as f64, 2.4 * j as f64, 1.8 * height(j) - 1.3 * height(i) + twist)
}

pub fn tensor(board: &mut Board) -> Outcome {
    let net = board.net3("#P", [3, 3], saddle, Blue);
    let mut weights = vec![vec![1.0; 3]; 3];
    weights[1][1] = board.weight("w_{11}", net[1][1], 1.0, [0.1, 10.0], Blue);
    let surface = Surface::bezier(&net)?.with_weights(&weights)?;
    let patch = surface.patch([0, 0]);
    board.surface(SQUARE, |at| patch.point(at), Grey.faint());
    board.seen_from(16.0, 24.0);
    board.offer("patch", surface);
    show_corner(board, Corner::of_patch(&patch), [net[2][0], net[1][1], net[0][2]])
}

pub fn triangle(board: &mut Board) -> Outcome {
    let places = (0..=3).flat_map(|i| (0..=3 - i).map(move |j| (i, j)));
    let points: Vec<_> =
        places.map(|(i, j)| board.point3(&format!("#P {i} {j}"), saddle(i, j), Blue)).collect();
    for [a, b] in triangle_legs(3) {
        board.segment(points[a], points[b], Blue.thin());
    }
    let triangle = Triangle::new(3, points.into_iter().map(Control::plain).collect())?;
    let (patch, rows) = (triangle.patch(), triangle.rows());
    board.surface(SQUARE, |at| patch.point(at), Grey.faint());
    board.seen_from(16.0, 24.0);
    board.offer("patch", AnySurface::Triangle(triangle.clone()));
    let seconds = [rows[2][0], rows[1][1], rows[0][2]].map(|control| control.truncate());
    show_corner(board, Corner::of_triangle(&triangle), seconds)
}

pub fn implicit(board: &mut Board) -> Outcome {
    let is_torus = board.choice("Surface", &["Torus", "Ellipsoid"]) == 0;
    board.variant(is_torus);
    let mut length = |name, start, range, from: DVec3, axis| {
        board.slider(name, start, range, [from, axis], Blue)
    };
    // The equation gives the curvature. The parametric form is only for drawing.
    let (equation, surface) = if is_torus {
        let major = length("R", 3.0, [2.0, 4.0], DVec3::ZERO, DVec3::X);
        let minor = length("r", 1.2, [0.3, 1.9], DVec3::X * major, DVec3::Z);
        (Implicit::torus(major, minor), AnySurface::from(Surface::torus(major, minor)?))
    } else {
        let starts = [("a", 4.0, DVec3::X), ("b", 2.5, DVec3::Y), ("c", 1.8, DVec3::Z)];
        let radii = DVec3::from(
            starts.map(|(name, start, axis)| length(name, start, [0.5, 5.0], DVec3::ZERO, axis)),
        );
        (Implicit::ellipsoid(radii), AnySurface::from(Surface::sphere(1.0)?).mapped(|p| p * radii)?)
    };
    let (domain, patches) = (surface.domain(), surface.patches());

    let on_surface = |at| point_on(&patches, at);
    let tinted = |at| {
        let point = on_surface(at);
        let gaussian = equation.bending(point).map_or(0.0, |bending| bending.gaussian);
        (point, (2.5 * gaussian).clamp(-0.6, 0.6))
    };
    // In quarters, since a whole turn needs more facets than a patch does.
    let [us, vs] = domain.map(|[from, to]| [[from, from.midpoint(to)], [from.midpoint(to), to]]);
    for quarter in us.into_iter().flat_map(|u| vs.map(|v| [u, v])) {
        board.tinted_surface(quarter, tinted);
    }
    let shares = if is_torus { dvec2(0.65, 0.36) } else { dvec2(0.3, 0.8) };
    let start = shares * dvec2(domain[0][1], domain[1][1]);
    let point = on_surface(board.spot("P", start, domain, on_surface, Black));
    let gradient = equation.gradient(point);
    let bending = equation.bending(point).ok_or("the gradient is zero here")?;
    board.readout("Gradient g", coordinates(gradient)).ink(Pink);
    show_bending(board, point, gradient.normalize(), bending, 2.0);
    board.offer("surface", surface);
    Ok(())
}

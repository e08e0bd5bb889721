//! Sums and products of vectors, and the rotation that is made of them.

use std::f64::consts::TAU;

use crate::engine::analytic::{Rotation, angle_between, projection, triangle_area};
use crate::lessons::board::*;

pub fn sum(board: &mut Board) -> Outcome {
    board.frame([-1.0, -0.5], [9.0, 5.5]);
    let tail = board.point("O", [0.0, 0.0], Black);
    let a = board.vector("A", tail, [6.0, 1.0], Blue);
    let b = board.vector("B", tail, [2.0, 4.0], Green);
    board.arrow(tail + b, tail + a + b, Blue.faint());
    board.arrow(tail + a, tail + a + b, Green.faint());
    board.arrow(tail, tail + a + b, Orange.thick());
    board.label(tail + a + b, "A + B", Orange);
    board.arrow(tail + b, tail + a, Purple);
    board.label(tail + b.lerp(a, 0.75), "A − B", Purple);

    board.readout("A", coordinates(a)).ink(Blue);
    board.readout("B", coordinates(b)).ink(Green);
    board.readout("A + B", coordinates(a + b)).ink(Orange);
    board.readout("A − B", coordinates(a - b)).ink(Purple);
    Ok(())
}

pub fn dot(board: &mut Board) -> Outcome {
    board.frame([-3.0, -1.0], [8.0, 5.0]);
    let p = board.vector("P", DVec2::ZERO, [3.0, 4.0], Blue);
    let q = board.vector("Q", DVec2::ZERO, [7.0, 1.0], Green);
    let along = projection(p, q).ok_or("Q has no direction to project onto")?;
    board.line(DVec2::ZERO, q, Grey.thin());
    board.segment(p, along, Grey.dashed());
    board.arrow(DVec2::ZERO, along, Orange.thick());
    board.label(along, "R", Orange);

    let angle = angle_between(p, q);
    let on_arc =
        |share: f64| q.normalize().rotate(DVec2::from_angle(share * angle.copysign(q.perp_dot(p))));
    board.trace([0.0, 1.0], on_arc, Black.thin());
    board.tag(1.35 * on_arc(0.5), "θ", Black);

    board.readout("P", coordinates(p)).ink(Blue);
    board.readout("Q", coordinates(q)).ink(Green);
    board.readout("P · Q", fixed(p.dot(q), 2));
    board.readout("θ", format!("{}°", fixed(angle.to_degrees(), 1)));
    board.readout("R", coordinates(along)).ink(Orange);
    Ok(())
}

pub fn cross(board: &mut Board) -> Outcome {
    board.frame([-0.5, -0.5, 0.0], [2.0, 2.0, 2.4]);
    let corner = board.point3("P_1", [0.0, 0.0, 0.0], Black);
    let second = board.point3("P_2", [1.7, -0.2, 0.1], Blue);
    let third = board.point3("P_3", [0.5, 1.3, 0.3], Green);
    let (a, b) = (second - corner, third - corner);
    board.facets([[corner, second, third]], Orange.faint());
    board.polyline([second, second + b, third], Grey.thin().dashed());
    board.arrow(corner, second, Blue);
    board.label(corner.midpoint(second), "A", Blue);
    board.arrow(corner, third, Green);
    board.label(corner.midpoint(third), "B", Green);
    board.arrow(corner, corner + a.cross(b), Orange.thick()).label("A × B");

    board.readout("A", coordinates(a)).ink(Blue);
    board.readout("B", coordinates(b)).ink(Green);
    board.readout("A × B", coordinates(a.cross(b))).ink(Orange);
    board.readout("Its length", fixed(a.cross(b).length(), 3)).ink(Orange);
    board.readout("Area of the triangle", fixed(triangle_area([corner, second, third]), 3));
    Ok(())
}

pub fn rotation(board: &mut Board) -> Outcome {
    board.seen_from(42.0, 20.0).frame([1.0, -1.0, 1.0], [9.0, 7.0, 9.0]);
    let base = board.point3("B", [1.0, 1.0, 1.0], Black);
    let tip = board.point3("#axis", [9.0, 5.0, 9.0], Black);
    let point = board.point3("P", [5.0, 7.0, 3.0], Blue);
    let rotation =
        Rotation::about(base, tip - base).ok_or("The axis needs two different points")?;
    board.line(base, tip - base, Grey.thin());
    board.arrow(base, base + (tip - base).normalize(), Black).label("n");

    let orbit = rotation.orbit(point);
    let centre = orbit.centre;
    board.trace([0.0, TAU], |angle| orbit.at(angle), Grey.thin());
    let degrees = board.bead("P′", 55.0, [0.0, 360.0], |d| orbit.at(d.to_radians()), Orange);
    let angle = degrees.to_radians();
    board.readout("θ", format!("{}°", fixed(degrees, 1))).ink(Orange);

    let step = board.steps_from_last(4);
    board.caption(["project P onto the axis", "u leads to P", "v = n × u", "blend u and v"][step]);
    board.segment(base, point, Grey.thin().dashed());
    board.dot(centre, Black).label("C");
    board.readout("C", coordinates(centre));
    for (name, vector, ink) in [("u", orbit.u, Blue), ("v", orbit.v, Green)].into_iter().take(step)
    {
        board.arrow(centre, centre + vector, ink);
        board.label(centre + 0.6 * vector, name, ink);
        board.readout(name, coordinates(vector)).ink(ink);
    }
    if step == 3 {
        board.trace([0.0, angle], |angle| orbit.at(angle), Orange);
        let parts =
            [centre + orbit.u * angle.cos(), orbit.at(angle), centre + orbit.v * angle.sin()];
        board.polyline(parts, Grey.thin().dashed());
        board.arrow(centre, orbit.at(angle), Orange.thick());
        board.readout("P′", coordinates(orbit.at(angle))).ink(Orange);
        let rows = rotation.matrix(angle).transpose().to_cols_array_2d();
        board.table("As a matrix", rows.map(|row| row.map(|entry| fixed(entry, 2)))).matrix();
    }
    Ok(())
}

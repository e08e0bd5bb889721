//! A point of the curve is a mean of the control points, and what follows from that.

use super::{ARCH, control_polygon};
use crate::engine::curve::Ellipse;
use crate::engine::hull::convex_hull;
use crate::engine::polynomial::Bernstein;
use crate::lessons::board::*;

pub fn centre_of_mass(board: &mut Board) -> Outcome {
    /// The radius of the disc that holds all the mass.
    const WHOLE: f64 = 1.3;
    board.frame([-1.0, -1.0], [9.0, 5.7]);
    let points: Vec<_> =
        (0..4).map(|i| board.point(&format!("P_{i}"), ARCH[i], Ink::nth(i))).collect();
    board.polyline(&points, Grey.thin());
    let span = Span::polynomial(points.clone(), UNIT);
    board.curve(&span, Black);
    let t = board.bead("P(t)", 0.38, UNIT, |t| span.point(t), Black);
    board.graph("The masses", UNIT, UNIT).name_axes("t", "");
    board.below(0).segment([t, 0.0], [t, 1.0], Grey.thin().dashed());
    board.below(0).bead("P(t)", 0.38, UNIT, |t| [t, 0.0], Black);
    board.below(0).relabel("");
    board.readout("t", fixed(t, 3));

    for (i, &point) in points.iter().enumerate() {
        let (function, ink) = (Bernstein::basis(3, i), Ink::nth(i));
        let mass = function.at(t);
        let rim = Ellipse::circle(point, WHOLE * mass.sqrt()).arc(0.0, std::f64::consts::TAU);
        let around = rim.iter().flat_map(|arc| (0..12).map(|k| arc.point(f64::from(k) / 12.0)));
        board.region(around, ink.thick());
        board.segment(point, span.point(t), ink.thin().dashed());
        board.below(0).curve(&function.explicit(), ink);
        board.below(0).dot([t, mass], ink).label(format!("m_{i}"));
        board.readout(format!("m_{i}"), fixed(mass, 3)).ink(ink);
    }
    board.offer("Bézier curve", span.to_bezier()?);
    Ok(())
}

pub fn hull(board: &mut Board) -> Outcome {
    let starts = [[0.0, 1.0], [1.5, 5.0], [3.5, 2.5], [5.0, -0.5], [9.0, 1.0], [7.5, 5.0]];
    let points = board.polygon("P", starts, Blue);
    let corners = convex_hull(points.clone());
    board.region(&corners, Orange);
    board.outline(&corners, Orange);
    let curve = Curve::bezier(points)?;
    board.curve(&curve, Black.thick());
    board.readout("Corners of the hull", corners.len().max(1)).ink(Orange);
    board.offer("Bézier curve", curve);
    Ok(())
}

pub fn distance(board: &mut Board) -> Outcome {
    let p = board.polygon("P", ARCH, Blue);
    let q = board.polygon("Q", [[0.8, -0.6], [2.8, 4.6], [5.4, 3.6], [7.0, 0.2]], Green);
    for (from, to) in q.iter().zip(&p) {
        board.arrow(from, to, Orange.thin());
    }
    let [p, q] = [p, q].map(|points| Span::polynomial(points, UNIT));
    board.curve(&p, Blue);
    board.curve(&q, Green);
    let t = board.bead("t", 0.3, UNIT, |t| p.point(t), Orange);
    board.arrow(q.point(t), p.point(t), Orange.thick());
    let (first, second) = (p.to_bezier()?, q.to_bezier()?);
    let furthest = first.deviation_from(&second);
    board.segment(furthest.on_curve, furthest.on_target, Purple.thick());

    let difference = p.numerator().minus(&q.numerator());
    let curve = Span::polynomial(difference.coefficients().iter().copied(), UNIT);
    let inset = board.inset("The difference curve D(t), and the bound");
    let corner = DVec2::splat(difference.reach().max(0.5));
    inset.frame(-corner, corner).circle(DVec2::ZERO, difference.reach(), Black.thin().dashed());
    inset.polyline(curve.points(), Orange.thin().faint());
    for (i, point) in curve.points().enumerate() {
        inset.dot(point, Orange).label(format!("D_{i}"));
    }
    inset.curve(&curve, Orange);
    inset.arrow(DVec2::ZERO, difference.at(t), Orange.thick());
    inset.dot(DVec2::ZERO, Black);

    board.readout("Bound, max |D_i|", fixed(difference.reach(), 3));
    board.readout("|D(t)|", fixed(difference.at(t).length(), 3)).ink(Orange);
    board.readout("Hausdorff distance", fixed(furthest.distance, 3)).ink(Purple);
    board.offer("P", first);
    board.offer("Q", second);
    Ok(())
}

pub fn explicit(board: &mut Board) -> Outcome {
    board.axes(UNIT, [-1.5, 5.0]).name_axes("t", "p(t)");
    let starts = [1.0, 4.5, 4.0, -1.0, 0.5, 3.0].into_iter().enumerate();
    let function: Bernstein<f64> = starts
        .map(|(i, y)| board.height(&format!("p_{i}"), i as f64 / 5.0, y, [-1.5, 5.0], Blue))
        .collect();
    let (curve, integral) = (function.explicit(), function.integral());
    let t = board.bead("t", 0.55, UNIT, |t| curve.point(t), Orange);
    let top = (0..=60).map(|k| curve.point(t * f64::from(k) / 60.0));
    board.region(top.chain([dvec2(t, 0.0), DVec2::ZERO]), Orange);
    let mean = integral.last();
    board.segment([0.0, mean], [1.0, mean], Green.dashed());
    board.label([0.8, mean], "mean of the p_i", Green);
    board.polyline(curve.points(), Blue.thin());
    board.curve(&curve, Black);

    let sums = integral.coefficients().iter();
    let range = sums.fold([0.0, 2.5], |[low, high], &q| [q.min(low), q.max(high)]);
    let graph = board.graph("The integral q(t)", UNIT, range);
    control_polygon(graph, &integral.explicit(), Grey);
    graph.curve(&integral.explicit(), Orange);
    graph.dot([t, integral.at(t)], Orange.thick()).label("q(t)");
    graph.dot([1.0, mean], Green.thick()).label("q(1)");
    board.readout("Area up to t", fixed(integral.at(t), 3)).ink(Orange);
    board.readout("Whole area", fixed(mean, 3)).ink(Green);
    Ok(())
}

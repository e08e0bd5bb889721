//! Adding control points to a T-spline without moving it.

use super::tmesh::{preimage, rays};
use crate::engine::curve::Knots;
use crate::engine::surface::Direction::U;
use crate::engine::surface::tspline::{
    Blend, Class, Mode, Refined, Request, Step, TSpline, largest_gap,
};
use crate::engine::surface::{AnySurface, Surface};
use crate::lessons::board::*;
use crate::scene::story;

pub fn blending_function(board: &mut Board) -> Outcome {
    const AXIS: [DVec2; 2] = [DVec2::ZERO, DVec2::X];
    const RANGE: [f64; 2] = [-0.5, 4.5];
    board.axes(RANGE, [-0.1, 1.0]);
    let mut knots = [0.0; 5];
    for i in 0..5 {
        let least = if i == 0 { RANGE[0] } else { knots[i - 1] };
        knots[i] = board.slider(&format!("s_{i}"), i as f64, [least, RANGE[1]], AXIS, Black);
    }
    let range = [knots[0], knots[4]];
    let k = board.slider("k", 2.5, range, AXIS, Pink);
    board.line([k, 0.0], DVec2::Y, Pink.thin().dashed());
    // The old knots are on the even lines, which leaves an odd one for k.
    let blend = Blend { lines: [[0, 2, 4, 6, 8]; 2], knots: [knots; 2] };
    let line = 2 * knots[1..4].partition_point(|&knot| knot < k) + 1;
    let (halves, shares) = blend.split(U, line, k);
    board.plot(range, |s| blend.factor(U, s), Black.thick());
    let [whole, terms @ ..] = story::formula(&blend, U, &halves, shares);
    board.formula(whole);
    for (i, ink) in [Orange, Green].into_iter().enumerate() {
        let part = |s: f64| shares[i] * halves[i].factor(U, s);
        board.region(
            samples(range).map(|s| [s, part(s)]).chain([[range[1], 0.0], [range[0], 0.0]]),
            ink,
        );
        board.plot(range, part, ink);
        board.formula(&terms[i]).ink(ink);
    }
    Ok(())
}

/// A sheet with control points at the whole parameters from 0 to 7.
fn grid() -> Outcome<TSpline> {
    let knots = Knots::open_full(3, &Vec::from_iter((-2..10).map(f64::from)))?;
    let row = |x: f64| (0..8).map(f64::from).map(|y| dvec3(x, y, x.sin() * y.cos())).collect();
    let points: Vec<_> = (0..8).map(f64::from).map(row).collect();
    Ok(TSpline::from_nurbs(&Surface::bspline(&points, [knots.clone(), knots])?)?)
}

/// The nearest quarter of an edge of the grid, inside the domain.
fn on_an_edge(point: DVec2) -> DVec2 {
    let point = point.clamp(DVec2::splat(1.25), DVec2::splat(5.75));
    let quarters = point.floor()
        + ((4.0 * point.fract()).round() / 4.0).clamp(DVec2::splat(0.25), DVec2::splat(0.75));
    let off = (point - point.round()).abs();
    if off.x < off.y { quarters.with_x(point.x.round()) } else { quarters.with_y(point.y.round()) }
}

fn insert(spline: &TSpline, point: DVec2, steps: &mut Vec<Step>) -> Outcome<Refined> {
    let request = |(edge, ends): (usize, &[usize; 2])| {
        let [a, b] = ends.map(|end| spline.parameters(spline.places()[end]));
        let is_inside = point.clamp(a.min(b), a.max(b)) == point && point != a && point != b;
        is_inside
            .then_some(Request::OnEdge { edge, at: if a.x == b.x { point.y } else { point.x } })
    };
    let request = spline.edges().iter().enumerate().find_map(request);
    let request = request.ok_or("the mesh already has a point at B")?;
    Ok(spline.refined(request, Mode::Plain, &mut |step| steps.push(step))?)
}

pub fn local(board: &mut Board) -> Outcome {
    board.no_grid().frame([-0.4, -0.3], [7.0, 7.0]);
    for (axis, name) in DVec2::AXES.into_iter().zip(story::NAMES) {
        for knot in 0..8 {
            let text = if knot == 7 { format!("{name} = {knot}") } else { knot.to_string() };
            board.tag(0.42 * (axis - 1.0) + f64::from(knot) * axis, text, Black);
        }
    }
    let first = board.confined("A", [2.5, 3.0], on_an_edge, Black);
    let second = board.confined("B", [3.0, 2.5], on_an_edge, Blue);
    let (before, mut steps) = (insert(&grid()?, first, &mut Vec::new())?.spline, Vec::new());
    preimage(board, &before, Black);
    let Refined { spline, forced, .. } = insert(&before, second, &mut steps)?;
    let telling = steps.iter().position(|step| matches!(step, Step::Forced { .. }));
    let current = board.steps_from(telling.unwrap_or(0), steps.len() + 1);
    match steps.get(current) {
        Some(Step::Split { blend, along, line, halves, shares }) => {
            rays(board, blend, [Orange; 2]);
            let mut lacking = blend.centre();
            lacking[*along as usize] = *line;
            board.ring(spline.parameters(lacking), Pink.thick());
            board.formula(story::formula(blend, *along, halves, *shares).join(" ")).ink(Orange);
        }
        Some(Step::Forced { blend, .. }) => rays(board, blend, [Orange; 2]),
        Some(_) => {}
        None => {
            for (&place, control) in spline.places().iter().zip(spline.controls()) {
                if control.weight() != 1.0 {
                    board.label(spline.parameters(place), fixed(control.weight(), 3), Purple);
                }
            }
        }
    }
    for step in steps.iter().take(current + 1) {
        if let Some(edge) = step.edge() {
            board.polyline(edge.ends().map(|end| spline.parameters(end)), Pink);
        }
        board.dots(step.points().iter().map(|&place| spline.parameters(place)), Pink.thick());
    }
    let done = "Every function fits the mesh. Weights other than 1 are shown.";
    board
        .caption(steps.get(current).map_or(done.to_owned(), |step| story::sentence(step, &spline)));
    board.readout("Points forced", forced.len()).ink(Pink);
    let class = match spline.class(&board.progress())? {
        Class::Standard => "standard",
        Class::SemiStandard => "semi-standard",
        Class::NonStandard => "non-standard",
    };
    board.readout("The result is", class);
    if current == steps.len() {
        board.readout(
            "The surface moved by",
            digits(largest_gap(&before.patches(), &spline.patches()), 1),
        );
    }
    board.offer("T-spline", AnySurface::TSpline(spline));
    Ok(())
}

//! Chapter 8: offset curves.

use crate::lessons::board::*;

pub const FIGURES: &[Entry] =
    &[("offset-curves", offsets), ("offset-cusps", cusps), ("offset-trimming", trimming)];

/// As a share of the figure's size: less than a pixel.
const TOLERANCE: f64 = 2e-4;

/// A Bézier curve, and an offset distance that is dragged along its normal at a bead.
struct Given {
    curve: Curve<DVec2>,
    t: f64,
    foot: DVec2,
    normal: DVec2,
    distance: f64,
    tolerance: f64,
}

impl Given {
    fn new(board: &mut Board, starts: &[[f64; 2]], t: f64, distance: f64) -> Outcome<Self> {
        let curve = Curve::bezier(board.polygon("P", starts.iter().copied(), Blue))?;
        let span = curve.span(0);
        board.curve(&span, Black);
        board.offer("Bézier curve", curve.clone());
        let t = board.bead("t", t, UNIT, |t| span.point(t), Black);
        let [foot, velocity, _] = span.jet(t);
        let normal = velocity.normalize_or(DVec2::X).perp();
        let distance = board.slider("d", distance, [-8.0, 8.0], [foot, normal], Green);
        board.segment(foot, foot + distance * normal, Green.thin());
        board.readout("d", fixed(distance, 2)).ink(Green);
        let tolerance = TOLERANCE * curve.control_bounds().size().max(distance.abs());
        Ok(Self { curve, t, foot, normal, distance, tolerance })
    }

    fn draw_whole(
        &self,
        board: &mut Board,
        distance: f64,
        style: Style,
    ) -> Outcome<Vec<Curve<DVec2>>> {
        let whole = self.curve.offset_untrimmed(distance, self.tolerance)?;
        for curve in &whole {
            board.curve(curve, style);
        }
        Ok(whole)
    }
}

fn offsets(board: &mut Board) -> Outcome {
    board.frame([-1.5, -1.5], [12.5, 7.5]);
    let given = Given::new(board, &[[0.0, 1.0], [4.0, 7.0], [7.0, -1.0], [11.0, 5.0]], 0.3, 1.2)?;
    let Given { foot, normal, distance, .. } = given;
    if board.switch("Circles along the curve", true) {
        let span = given.curve.span(0);
        for i in 0..=24 {
            board.circle(span.point(f64::from(i) / 24.0), distance, Grey.thin().faint());
        }
    }
    board.circle(foot, distance, Orange);
    board.dot(foot - distance * normal, Green);
    for (side, name) in [(distance, "Offset"), (-distance, "Other offset")] {
        for curve in given.draw_whole(board, side, Green.thick())? {
            board.readout(format!("{name}, spans"), curve.spans().len());
            board.offer(name, curve);
        }
    }
    Ok(())
}

fn cusps(board: &mut Board) -> Outcome {
    board.frame([-1.0, -1.5], [11.0, 7.5]);
    let given = Given::new(board, &[[0.0, 6.0], [4.0, -1.5], [6.0, -1.5], [10.0, 6.0]], 0.47, 4.0)?;
    let Given { ref curve, t, foot, distance, .. } = given;
    let span = curve.span(0);
    let evolute = span.evolute();
    board.trace(UNIT, |t| evolute.point(t), Purple);
    board.segment(foot, evolute.point(t), Purple.thin().dashed());
    board.dot(evolute.point(t), Purple);
    for whole in given.draw_whole(board, distance, Green.thick())? {
        board.offer("Offset", whole);
    }
    let cusps = curve.offset_cusps(distance);
    board.dots(&cusps, Pink.thick());

    let pace = |t: f64| span.curvature(t).map_or(f64::NAN, |curvature| 1.0 - distance * curvature);
    let graph = board.graph("1 - d·κ: below 0 the offset runs backward", UNIT, [-2.0, 2.0]);
    graph.line([0.0, 0.0], [1.0, 0.0], Pink.thin());
    graph.plot(UNIT, pace, Green);
    graph.dot([t, pace(t)], Black);
    board
        .readout("Radius of curvature", span.curvature(t).map_or("none".into(), |k| num(k.recip())))
        .ink(Purple);
    board.readout("Cusps", cusps.len()).ink(Pink);
    Ok(())
}

fn trimming(board: &mut Board) -> Outcome {
    board.frame([-1.0, -2.0], [12.0, 9.0]);
    let starts = [[0.0, 5.5], [3.0, 6.0], [4.0, -2.0], [6.0, -2.0], [7.0, 7.0], [11.0, 5.0]];
    let given = Given::new(board, &starts, 0.4, 2.6)?;
    let Given { ref curve, foot, normal, distance, tolerance, .. } = given;
    given.draw_whole(board, distance, Pink.into())?;
    let kept = curve.offset(distance, tolerance)?;
    board.readout("Pieces kept", kept.len()).ink(Green);
    for piece in kept {
        board.curve(&piece, Green.thick());
        board.offer("Trimmed offset", piece);
    }
    let centre = foot + distance * normal;
    let clearance = curve.spans().nearest(centre).1;
    let ink = if clearance < distance.abs() - tolerance { Pink } else { Green };
    board.circle(centre, distance, ink.thin().dashed());
    board.readout("From the centre to the curve", fixed(clearance, 2)).ink(ink);
    Ok(())
}

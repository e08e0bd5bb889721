//! Chapter 4: forward differencing.

use crate::engine::polynomial::{Bernstein, ForwardDifferences, Nodes, difference_table};
use crate::engine::rounding::Rounded;
use crate::lessons::board::*;

pub const FIGURES: &[Entry] =
    &[("forward-differences", table), ("differencing-drift", drift), ("pixel-steps", pixels)];

fn table(board: &mut Board) -> Outcome {
    const COLUMNS: usize = 8;
    let degree = board.whole("Degree", 3, [1, 4]);
    let starts: &[f64] = match degree {
        1 => &[1.0, 3.0],
        2 => &[1.0, 5.0, 8.0],
        3 => &[1.0, 4.0, 5.0, 5.0],
        _ => &[1.0, 3.0, 2.0, 5.0, 4.0],
    };
    board.variant(degree);
    let given = starts.iter().enumerate();
    let given: Vec<f64> = given
        .map(|(i, &f)| board.grid_height(&format!("#f{i}"), i as f64, f, [-20.0, 20.0], Blue))
        .collect();
    let step = board.steps_from(if degree == 4 { 1 } else { 3 }, COLUMNS - degree);
    board.caption(if step == 0 {
        "subtract, down to one entry".into()
    } else {
        format!("add upward to reach t_{}", degree + step)
    });
    let values: Vec<f64> = ForwardDifferences::through(&given).take(degree + 1 + step).collect();

    let [low, high] = values.iter().fold([0.0, 10.0], |[low, high], &f| [f.min(low), f.max(high)]);
    board.axes([-0.3, COLUMNS as f64 - 0.7], [low - 1.0, high + 1.0]).name_axes("i", "f(t_i)");
    let fine = Nodes::even(degree).lagrange(&given);
    board.plot([0.0, COLUMNS as f64 - 1.0], |i| fine.at(i / degree as f64), Black.thin());
    for (i, pair) in values.windows(2).enumerate() {
        let (x, ink) = (i as f64, if i < degree { Blue } else { Orange });
        board.polyline([[x, pair[0]], [x + 1.0, pair[0]]], Grey.thin().dashed());
        board.arrow([x + 1.0, pair[0]], [x + 1.0, pair[1]], ink.thin());
        if i >= degree {
            board.dot([x + 1.0, pair[1]], Orange.thick()).label(hundredths(pair[1]));
        }
    }

    let rows = difference_table(&values).take(degree + 1).enumerate().map(|(j, row)| {
        let name = if j == 0 { "f".into() } else { format!("Δ_{j}") };
        let cells = (0..COLUMNS).map(move |i| row.get(i).map_or(String::new(), |&d| hundredths(d)));
        std::iter::once(name).chain(cells)
    });
    let heads = std::iter::once(String::new()).chain((0..COLUMNS).map(|i| format!("t_{i}")));
    let table = board.table("", rows).head(heads).wide();
    for j in 0..=degree {
        table.light(0, j + 1, Blue);
        if step > 0 {
            table.light(j, values.len() - j, Orange);
        }
    }
    Ok(())
}

fn drift(board: &mut Board) -> Outcome {
    /// The graph's floor, for an error of nothing at all.
    const LEAST_ERROR: f64 = 1e-8;
    board.frame([0.0, 0.0], [10.0, 5.5]);
    let points = board.polygon("P", [[0.3, 0.4], [1.7, 5.3], [6.1, 5.1], [9.2, 0.9]], Blue);
    let bits = board.whole("Bits", 9, [6, 24]) as u32;
    let steps = board.whole("Steps", 150, [10, 500]);
    let exact = Bernstein::from_iter(points.iter().copied());
    board.curve(&Curve::bezier(points)?, Black);

    let [x, y] = [0, 1].map(|axis| exact.map(|point| point[axis]));
    let round = |value: &f64| Rounded::new(*value, bits);
    let [along_x, along_y] = [&x, &y]
        .map(|f| ForwardDifferences::from_column(f.stepper(steps).column().iter().map(round)));
    let stepped: Vec<DVec2> =
        along_x.zip(along_y).take(steps + 1).map(|(x, y)| dvec2(x.value(), y.value())).collect();
    let [x, y] = [x, y].map(|f| f.map(|value| round(&value)));
    let parameters = (0..=steps).map(|i| i as f64 / steps as f64);
    let afresh: Vec<DVec2> =
        parameters.clone().map(|t| dvec2(x.at(t).value(), y.at(t).value())).collect();
    board.dots(&stepped, Orange.thin());
    board.segment(stepped[steps], exact.last(), Orange.dashed());

    board
        .graph("Distance from the true point", [0.0, 1.0], [-7.0, 1.0])
        .logarithmic(false, true)
        .name_axes("t", "");
    for (name, found, ink) in
        [("Forward differences", stepped, Orange), ("De Casteljau", afresh, Green)]
    {
        let errors =
            parameters.clone().zip(found).map(|(t, point)| [t, point.distance(exact.at(t))]);
        let worst = errors.clone().map(|[_, error]| error).fold(0.0, f64::max);
        board.below(0).polyline(errors.map(|[t, error]| [t, error.max(LEAST_ERROR).log10()]), ink);
        board.readout(name, digits(worst, 2)).ink(ink);
    }
    Ok(())
}

fn pixels(board: &mut Board) -> Outcome {
    const SCREEN: DVec2 = dvec2(31.0, 21.0);
    let on_screen = |at: DVec2| at.round().clamp(DVec2::ZERO, SCREEN);
    board.no_grid().frame(DVec2::ZERO, SCREEN);
    let starts = [[2.0, 2.0], [5.0, 20.0], [21.0, 19.0], [29.0, 5.0]].into_iter().enumerate();
    let points: Vec<_> =
        starts.map(|(i, at)| board.confined(&format!("P_{i}"), at, on_screen, Blue)).collect();
    let ruling = Style { opacity: 0.15, ..Grey.thin() };
    let (near, far) = (DVec2::splat(-0.5), SCREEN + 0.5);
    for x in (0..=SCREEN.x as u8 + 1).map(|i| near.x + f64::from(i)) {
        board.segment([x, near.y], [x, far.y], ruling);
    }
    for y in (0..=SCREEN.y as u8 + 1).map(|i| near.y + f64::from(i)) {
        board.segment([near.x, y], [far.x, y], ruling);
    }

    let curve = Bernstein::from_iter(points.iter().copied());
    let step = board.steps_from(1, 3);
    let steps = curve.pixel_steps().div_ceil(4 >> step);
    board.caption(["a quarter of n·d steps", "half of n·d steps", "n·d steps"][step]);
    let mut pixels = curve.pixels(steps);
    pixels.dedup();
    for centre in &pixels {
        board.rectangle(centre - 0.5, centre + 0.5, Orange.thick());
    }
    let gaps: Vec<_> =
        pixels.windows(2).filter(|pair| (pair[1] - pair[0]).abs().max_element() > 1.0).collect();
    for gap in &gaps {
        board.ring(gap[0].midpoint(gap[1]), Purple.thick());
    }
    board.polyline(&points, Blue.thin());
    board.curve(&Curve::bezier(points)?, Black.thin());
    board.dots(curve.stepper(steps).take(steps + 1), Black.thin());
    board.readout("n·d", curve.pixel_steps());
    board.readout("Steps", steps);
    board.readout("Pixels", pixels.len()).ink(Orange);
    board.readout("Gaps", gaps.len()).ink(Purple);
    Ok(())
}

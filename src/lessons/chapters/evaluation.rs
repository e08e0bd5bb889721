//! Chapter 3: evaluation and basis conversion.

use crate::engine::polynomial::{Bernstein, Power, difference_table};
use crate::lessons::board::*;

pub const FIGURES: &[Entry] =
    &[("horner", horner), ("horner-bernstein", horner_bernstein), ("basis-conversion", conversion)];

fn horner(board: &mut Board) -> Outcome {
    let (across, up) = ([0.0, 1.25], [-3.0, 5.0]);
    board.axes([-0.08, across[1]], up).name_axes("t", "");
    let starts = [0.5, 4.0, -2.5, 1.5].into_iter().enumerate();
    let cubic: Power<f64> =
        starts.map(|(i, p)| board.height(&format!("p_{i}"), 0.0, p, up, Blue)).collect();
    let t = board.bead("t", 0.6, across, |t| [t, 0.0], Orange);
    board.line([t, 0.0], [0.0, 1.0], Grey.thin().dashed());

    let sums_at = |t| {
        let mut sums = Vec::new();
        cubic.at_observed(t, |sum| sums.push(sum));
        sums
    };
    let (sums, step) = (sums_at(t), board.steps_from_last(4));
    board.caption(if step == 0 {
        "start with p_3".into()
    } else {
        format!("times t, plus p_{}", 3 - step)
    });
    for (k, &sum) in sums.iter().enumerate().take(step + 1) {
        let (i, ink) = (3 - k, if k == step { Orange } else { Grey });
        board.plot(across, |t| sums_at(t)[k], if k == 3 { Black.thick() } else { ink.into() });
        board.dot([t, sum], ink).label(format!("h_{i}"));
        let coefficient = Blue.text(fixed(cubic.coefficients()[i], 2));
        let terms = if k == 0 { coefficient } else { format!("{coefficient} + t h_{}", i + 1) };
        board.readout(format!("h_{i} = {terms}"), fixed(sum, 2)).ink(ink);
    }
    board.readout("t", fixed(t, 2));
    Ok(())
}

fn horner_bernstein(board: &mut Board) -> Outcome {
    let up = [-2.0, 4.5];
    board.axes(UNIT, up).name_axes("t", "");
    let starts = [2.0, 1.4, -0.6, 3.5].into_iter().enumerate();
    let cubic: Bernstein<f64> =
        starts.map(|(i, b)| board.height(&format!("b_{i}"), i as f64 / 3.0, b, up, Blue)).collect();
    board.polyline(cubic.explicit().points(), Blue.thin());
    board.curve(&cubic.explicit(), Black.thick());
    let t = board.bead("t", 0.8, UNIT, |t| [t, 0.0], Orange);
    board.line([t, 0.0], [0.0, 1.0], Grey.thin().dashed());

    let step = board.steps_from_last(4);
    board.caption(if step == 0 {
        "start with b_0".into()
    } else {
        format!("times 1 − t, plus the term of b_{step}")
    });
    board.readout("t", fixed(t, 2));
    for (k, &sum) in cubic.nested_sums(t).iter().enumerate().take(step + 1) {
        let ink = if k == step { Orange } else { Grey };
        if k < cubic.degree() {
            board.plot(UNIT, |t| cubic.nested_sums(t)[k], ink);
        }
        board.dot([t, sum], ink).label(format!("h_{k}"));
        board.readout(format!("h_{k}"), fixed(sum, 4)).ink(ink);
    }
    board.readout("By de Casteljau", fixed(cubic.at(t), 4));
    Ok(())
}

fn conversion(board: &mut Board) -> Outcome {
    const BINOMIALS: [usize; 5] = [1, 4, 6, 4, 1];
    let is_to_power = board.choice("Convert to", &["Power", "Bernstein"]) == 0;
    let (up, bars) = ([-1.0, 11.0], [-12.0, 12.0]);
    board.axes(UNIT, up).name_axes("t", "");
    board.graph("The power coefficients", [-0.5, 4.5], bars);
    let (bernstein, power): (Bernstein<f64>, Power<f64>) = if is_to_power {
        let starts = [1.0, 3.0, 4.0, 6.0, 8.0].into_iter().enumerate();
        let given: Bernstein<f64> = starts
            .map(|(i, b)| board.grid_height(&format!("b_{i}"), i as f64 / 4.0, b, up, Blue))
            .collect();
        (given.clone(), given.to_power())
    } else {
        let starts = [1.0, 8.0, -6.0, 8.0, -3.0].into_iter().enumerate();
        let given: Power<f64> = starts
            .map(|(i, p)| board.below(0).grid_height(&format!("p_{i}"), i as f64, p, bars, Orange))
            .collect();
        (given.to_bernstein(), given)
    };
    let step = board.steps_from_last(5);
    board.caption(match (is_to_power, step) {
        (true, 0) => "the b_i are the top row".into(),
        (true, _) => format!("subtract neighbours to find p_{step}"),
        (false, 0) => "the p_i over their binomials are the left column".into(),
        (false, _) => format!("add the entry below to find b_{step}"),
    });

    let [known_b, known_p] = if is_to_power { [5, step + 1] } else { [step + 1, 5] };
    let curve = bernstein.explicit();
    board.polyline(curve.points().take(known_b), Blue.thin());
    board.curve(&curve, Black.thick());
    if is_to_power {
        for last in 0..known_p.min(4) {
            let series: Power<f64> = power.coefficients()[..=last].iter().copied().collect();
            board.plot(UNIT, |t| series.at(t), Orange.thin().dashed());
            board.tag([0.88, series.at(0.88)], format!("to p_{last}"), Orange);
        }
    } else {
        for (i, point) in curve.points().take(known_b).enumerate() {
            board.dot(point, Blue).label(format!("b_{i}"));
        }
    }
    let largest = power.coefficients().iter().fold(bars[1], |most, p| p.abs().max(most));
    board.below(0).axes([-0.5, 4.5], [-largest, largest]);
    for (i, &p) in power.coefficients()[..known_p].iter().enumerate() {
        board.below(0).rectangle([i as f64 - 0.2, 0.0], [i as f64 + 0.2, p], Orange);
    }

    let rows =
        difference_table(bernstein.coefficients()).take(known_p).enumerate().map(|(i, row)| {
            let cell = |j: usize| {
                row.get(j).filter(|_| j < known_b).map_or(String::new(), |&d| hundredths(d))
            };
            let product = format!(
                "p_{i} = {} · ({}) = {}",
                BINOMIALS[i],
                hundredths(row[0]),
                hundredths(power.coefficients()[i])
            );
            std::iter::once(Orange.text(product)).chain((0..5).map(cell)).collect::<Vec<_>>()
        });
    let table = board.table("The difference table", rows).wide();
    (1..=known_b).for_each(|j| _ = table.light(0, j, Blue));
    (1..known_p).for_each(|i| _ = table.light(i, 1, Orange));
    Ok(())
}

//! The steps of a refinement, in plain sentences.

use super::format::short;
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::{Blend, Place, Segment, Step, TSpline};

pub const NAMES: [&str; 2] = ["s", "t"];

pub fn knot_list(knots: [f64; 5]) -> String {
    knots.map(|knot| short(knot, 4)).join(", ")
}

pub fn counted(count: usize, thing: &str) -> String {
    match count {
        0 => format!("no {thing}s"),
        1 => format!("one {thing}"),
        _ => format!("{count} {thing}s"),
    }
}

pub fn place_name(place: Place, spline: &TSpline) -> String {
    let at = spline.parameters(place);
    format!("({}, {})", short(at.x, 4), short(at.y, 4))
}

pub fn sentence(step: &Step, spline: &TSpline) -> String {
    sentence_about("The function", step, spline)
}

/// Several functions may stand at one place for a while, so `subject` can say which is meant.
pub fn sentence_about(subject: &str, step: &Step, spline: &TSpline) -> String {
    let point = |place: Place| place_name(place, spline);
    let knot = |along: Direction, line: usize| {
        format!("{} = {}", NAMES[along as usize], short(spline.knots(along)[line], 4))
    };
    let ends =
        |edge: Segment| format!("from {} to {}", point(edge.ends()[0]), point(edge.ends()[1]));
    const UNCHANGED: &str = "The surface is still the sum of the old blending functions, and some of them no longer fit the mesh.";
    match *step {
        Step::Requested { edge: Some(edge), ref points } => {
            format!(
                "An edge is drawn {}, with {}. {UNCHANGED}",
                ends(edge),
                counted(points.len(), "new point")
            )
        }
        Step::Requested { edge: None, ref points } => {
            let places: Vec<_> = points.iter().map(|&place| point(place)).collect();
            format!("A point is put at {}. {UNCHANGED}", places.join(" and "))
        }
        Step::Split { blend, along, line, halves, .. } => format!(
            "{subject} at {} lacks the knot {}, which its ray meets (violation 1). Its halves carry shares of its control point to {} and {}.",
            point(blend.centre()),
            knot(along, line),
            point(halves[0].centre()),
            point(halves[1].centre())
        ),
        Step::Forced { blend, point: place } if place == blend.centre() => format!(
            "Splitting has left a function centred at {}, where the mesh has no point to own it. So a point is added there.",
            point(place)
        ),
        Step::Forced { blend, point: place } => {
            let along = Direction::BOTH[usize::from(place[0] == blend.centre()[0])];
            format!(
                "{subject} at {} has the knot {}, but its ray meets nothing there (violation 2). A function cannot lose a knot, so the mesh gains a point at {}.",
                point(blend.centre()),
                knot(along, place[along as usize]),
                point(place)
            )
        }
        Step::Joined { edge } => format!(
            "Two points now face each other across a face. A T-mesh always joins such points (its rule 2), so an edge is drawn {}.",
            ends(edge)
        ),
        Step::Filled { weightless, edge, .. } => format!(
            "Zero intervals have left the point at {} no share of any function. So the nearest line that stops goes on to the next line, {}.",
            point(weightless),
            ends(edge)
        ),
        Step::Extended { junction, edge, .. } => format!(
            "The extension of the T-junction at {} meets another. To keep the mesh analysis-suitable, its line goes on as far as the next line, to {}.",
            point(junction),
            point(edge.ends()[usize::from(edge.ends()[0] == junction)])
        ),
    }
}

/// The function before a split, and each half with its coefficient.
pub fn formula(
    blend: &Blend,
    along: Direction,
    halves: &[Blend; 2],
    shares: [f64; 2],
) -> [String; 3] {
    let name = |blend: &Blend| format!("N[{}]", knot_list(blend.knots[along as usize]));
    let term = |half: usize| format!("{} · {}", short(shares[half], 3), name(&halves[half]));
    [name(blend), format!("= {}", term(0)), format!("+ {}", term(1))]
}

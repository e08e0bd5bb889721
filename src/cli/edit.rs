//! `edit`: from an operation on the command line to an [`Edit`].

use super::arguments::{Along, Operation};
use super::job::{Job, Outcome, Product};
use crate::document::{CurveEdit, Edit, Id, SurfaceEdit};
use crate::engine::surface::tspline::{Mode, Request};
use crate::engine::surface::{AnySurface, Direction};

pub fn edit(job: &mut Job, id: &str, operation: Operation, along: Option<Along>) -> Outcome {
    let along = along.map(|along| Direction::BOTH[along as usize]);
    let edit = match job.document.geometry(id)?.surface {
        Some(surface) => of_surface(id.into(), &surface, operation, along),
        None if along.is_some() => Err("it is a curve, and --along is for surfaces"),
        None => of_curve(operation).map(|edit| Edit::Curve(id.into(), edit)),
    };
    let applied = job.document.apply(&edit.map_err(|why| format!("object \"{id}\": {why}"))?)?;
    job.notes.extend(applied.notes);
    Ok(Product::Document(applied.document))
}

fn of_curve(operation: Operation) -> Result<CurveEdit, &'static str> {
    Ok(match operation {
        Operation::InsertKnot(at) => CurveEdit::InsertKnot(at.t),
        Operation::RemoveKnot(at) => CurveEdit::RemoveKnot(at.t),
        Operation::Split(at) => CurveEdit::Split(at.t),
        Operation::Halve => CurveEdit::Halve,
        Operation::Elevate => CurveEdit::Elevate,
        Operation::Reverse => CurveEdit::Reverse,
        Operation::ToNurbs
        | Operation::ToTspline
        | Operation::SplitFace { .. }
        | Operation::Simplify { .. } => {
            return Err("it is a curve, and this operation takes a surface");
        }
    })
}

fn of_surface(
    id: Id,
    surface: &AnySurface,
    operation: Operation,
    along: Option<Direction>,
) -> Result<Edit, &'static str> {
    let named = || along.ok_or("it is a surface, so say which way with --along u or --along v");
    let each_way = |edit: fn(Direction) -> SurfaceEdit| match (along, surface) {
        (None, AnySurface::Tensor(_)) => Direction::BOTH.map(edit).into(),
        _ => vec![edit(along.unwrap_or(Direction::U))],
    };
    let edits = match operation {
        Operation::InsertKnot(at) => vec![SurfaceEdit::InsertKnot(named()?, at.t)],
        Operation::RemoveKnot(at) => vec![SurfaceEdit::RemoveKnot(named()?, at.t)],
        Operation::Split(at) => vec![SurfaceEdit::Split(named()?, at.t)],
        Operation::Reverse => vec![SurfaceEdit::Reverse(named()?)],
        Operation::Halve => each_way(SurfaceEdit::Halve),
        Operation::Elevate => each_way(SurfaceEdit::Elevate),
        Operation::ToNurbs => vec![SurfaceEdit::ToNurbs],
        Operation::ToTspline => vec![SurfaceEdit::ToTSpline],
        Operation::Simplify { tolerance } => vec![SurfaceEdit::Simplify(tolerance)],
        Operation::SplitFace { at, constant, suitable } => {
            let request = Request::SplitFace { at, constant: Direction::BOTH[constant as usize] };
            vec![SurfaceEdit::Refine(request, if suitable { Mode::Suitable } else { Mode::Plain })]
        }
    };
    Ok(Edit::Several(edits.into_iter().map(|edit| Edit::Surface(id.clone(), edit)).collect()))
}

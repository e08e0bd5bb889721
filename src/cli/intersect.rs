//! `intersect`: where the plane curves of a document meet.

use serde_json::json;

use super::eval::end_to_end;
use super::job::{Job, Outcome, Product};
use crate::document::json::{number, numbers, point};
use crate::document::{Id, Shape};
use crate::engine::box_tree::BoxTree;
use crate::engine::curve::Indexed;

struct Part {
    id: Id,
    curve: Indexed,
    shift: f64,
}

pub fn all(job: &mut Job) -> Outcome {
    let parts = plane_parts(job)?;
    let mut pairs: Vec<(usize, usize)> = (0..parts.len()).map(|i| (i, i)).collect();
    BoxTree::new(parts.iter().map(|part| part.curve.bounds())).pairs(|i, j| pairs.push((i, j)));
    pairs.sort_unstable();

    let (mut points, mut overlaps) = (Vec::new(), Vec::new());
    for (i, j) in pairs {
        let (a, b) = (&parts[i], &parts[j]);
        let found =
            if i == j { a.curve.self_intersections() } else { a.curve.intersections(&b.curve) };
        points.extend(found.points.iter().map(|meeting| {
            let (s, t) = (number(meeting.s + a.shift), number(meeting.t + b.shift));
            json!({"a": *a.id, "b": *b.id, "s": s, "t": t, "point": point(meeting.point), "tangent": meeting.tangent})
        }));
        overlaps.extend(found.overlaps.iter().map(|overlap| {
            let (s, t) =
                (numbers(overlap.s.map(|s| s + a.shift)), numbers(overlap.t.map(|t| t + b.shift)));
            json!({"a": *a.id, "b": *b.id, "s": s, "t": t})
        }));
    }
    let report = [("points", points), ("overlaps", overlaps)];
    Ok(Product::Report(report.into_iter().collect()))
}

fn plane_parts(job: &mut Job) -> Result<Vec<Part>, Box<dyn std::error::Error>> {
    let (mut parts, mut in_space) = (Vec::new(), Vec::new());
    for object in
        job.document.objects().iter().filter(|object| !matches!(object.shape, Shape::Unknown(_)))
    {
        for (curve, shift) in end_to_end(job.document.geometry(&object.id)?.curves) {
            if curve.is_plane() {
                parts.push(Part {
                    id: object.id.clone(),
                    curve: curve.plan().spans().into(),
                    shift,
                });
            } else {
                in_space.push(format!("\"{}\"", object.id));
            }
        }
    }
    if !in_space.is_empty() {
        job.notes.push(format!("Left out, as not in the plane z = 0: {}.", in_space.join(", ")));
    }
    Ok(parts)
}

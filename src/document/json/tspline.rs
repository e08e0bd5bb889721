//! T-splines, read and written side by side.

use serde_json::{Map, Value, json};

use super::fields::Fields;
use super::read::Outcome;
use super::write::Out;
use super::{number, numbers, point};
use crate::document::limits::{Limit, Refusal};
use crate::document::{Object, Shape};
use crate::engine::curve::Control;
use crate::engine::surface::tspline::TSpline;
use crate::engine::surface::{AnySurface, Direction};

/// A T-spline keeps a mark for each crossing of its knot lines, however few its vertices.
const CROSSINGS: Limit = Limit { most: 32_000_000, what: "crossings of T-splines' knot lines" };

/// Adds an object's to those of the document so far.
pub fn count_crossings(sum: &mut usize, object: &Object) -> Result<(), Refusal> {
    if let Shape::Surface(AnySurface::TSpline(spline)) = &object.shape {
        *sum += spline.knots(Direction::U).len() * spline.knots(Direction::V).len();
    }
    CROSSINGS.check(*sum, || format!("object \"{}\"", object.id))
}

/// What is left of each vertex goes among the object's `unknown` fields, to be written back.
pub fn read(fields: &mut Fields, unknown: &mut Map<String, Value>) -> Outcome<TSpline> {
    let knots = fields.required("knots")?;
    let vertex = |fields: &mut Fields| -> Result<_, String> {
        let (at, point) = (fields.required("at")?, fields.required("point")?);
        Ok((at, Control::weighted(point, fields.optional("weight")?.unwrap_or(1.0))))
    };
    let mut listed: Vec<Fields> = fields.required("vertices")?;
    let vertices = listed
        .iter_mut()
        .enumerate()
        .map(|(index, fields)| vertex(fields).map_err(|cause| format!("vertex {index}: {cause}")));
    let vertices = vertices.collect::<Result<_, _>>()?;
    if !listed.iter().all(Fields::is_empty) {
        unknown.insert("vertices".into(), listed.into_iter().map(Fields::into_unknown).collect());
    }
    Ok(TSpline::new(knots, vertices, fields.required("edges")?)?)
}

pub fn write(spline: &TSpline, out: &mut Out) {
    out.put("type", "tspline");
    out.put("knots", Direction::BOTH.map(|along| numbers(spline.knots(along).iter().copied())));
    let vertices = spline.places().iter().zip(spline.controls()).map(|(at, control)| {
        json!({"at": at, "point": point(control.point()), "weight": number(control.weight())})
    });
    out.put("vertices", vertices.collect::<Value>());
    out.put("edges", spline.edges().iter().copied().collect::<Value>());
}

#[cfg(test)]
mod tests {
    use crate::document::json::{read, write};

    /// One patch, with its vertices listed backward. The last has a field that we do not know.
    fn document() -> String {
        let vertex = |k: usize| {
            let (i, j, note) =
                (5 - k / 4, 5 - k % 4, if k == 15 { r#", "note": "tip""# } else { "" });
            format!(r#"{{"at": [{i}, {j}], "point": [{i}, {j}, 0.1], "weight": 0.3{note}}}"#)
        };
        let vertices = (0..16).map(vertex).collect::<Vec<_>>().join(",");
        let edges = crate::engine::surface::grid_legs([4, 4]);
        format!(
            r#"{{"format": "loftsman", "version": 1, "objects": [{{"id": "a", "type": "tspline",
            "knots": [[0, 0, 0, 0, 1, 1, 1, 1], [-1, 0, 0, 0, 0.7, 0.7, 0.7, 2]],
            "vertices": [{vertices}], "edges": {edges:?}}}]}}"#
        )
    }

    #[test]
    fn is_saved_as_it_was_read_with_one_vertex_a_line() {
        let saved = write(&read(&document()).unwrap().document);
        let objects = |text: &str| {
            serde_json::from_str::<serde_json::Value>(text).unwrap()["objects"].clone()
        };
        assert_eq!(objects(&saved), objects(&document()));
        assert!(saved.contains(r#"{"at": [5, 4], "point": [5, 4, 0.1], "weight": 0.3},"#));
    }

    #[test]
    fn sparse_meshes_cannot_add_up_to_more_than_memory() {
        let knots: Vec<usize> = (0..2000).collect();
        let corners = [[2, 2], [1997, 2], [1997, 1997], [2, 1997]];
        let vertices = corners.map(|at| serde_json::json!({"at": at, "point": [at[0], at[1], 0]}));
        let object = |n: usize| {
            serde_json::json!({"id": n.to_string(), "type": "tspline", "knots": [knots, knots],
                "vertices": vertices, "edges": [[0, 1], [1, 2], [2, 3], [3, 0]]})
        };
        let objects: Vec<_> = (1..=20).map(object).collect();
        let text = serde_json::json!({"format": "loftsman", "version": 1, "objects": objects});
        let refusal = read(&text.to_string()).err().unwrap().to_string();
        assert!(refusal.starts_with("object \"9\": the file passes the limit"), "{refusal}");
    }

    #[test]
    fn a_broken_mesh_is_refused_by_name() {
        let refusal = |from, to| read(&document().replace(from, to)).err().unwrap().to_string();
        assert!(refusal("[0, 4]", "[0, 8]").contains("edge 0 passes over the vertex at [4, 5]"));
        assert!(
            refusal(r#""at": [5, 3], "#, "").contains(r#"vertex 2: the field "at" is missing"#)
        );
    }
}

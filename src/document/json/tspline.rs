//! T-splines, read and written side by side.

use serde_json::{Value, json};

use super::fields::Fields;
use super::read::Outcome;
use super::write::Out;
use super::{number, numbers, point};
use crate::engine::curve::Control;
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::TSpline;

pub fn read(fields: &mut Fields) -> Outcome<TSpline> {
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
    if listed.iter().any(|unknown| !unknown.0.is_empty()) {
        // What is left of each vertex stays among the object's unknown fields, to be written back.
        fields.0.insert("vertices".into(), listed.into_iter().map(|unknown| unknown.0).collect());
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
    fn a_broken_mesh_is_refused_by_name() {
        let refusal = |from, to| read(&document().replace(from, to)).err().unwrap().to_string();
        assert!(refusal("[0, 4]", "[0, 8]").contains("edge 0 passes over the vertex at [4, 5]"));
        assert!(
            refusal(r#""at": [5, 3], "#, "").contains(r#"vertex 2: the field "at" is missing"#)
        );
    }
}

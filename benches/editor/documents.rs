//! The documents that are worked on, as files.

use std::io::{BufWriter, Write};

use serde_json::{Value, json};
use tempfile::NamedTempFile;

const OVERLAYS: [&str; 8] =
    ["polygon", "construction", "pieces", "comb", "offset", "intersections", "hull", "hodograph"];

/// A long curve turns back after this many control points, as a plough does.
const FURROW: usize = 200;

/// Random waves of cubic spans, on a square grid. Each reaches into its neighbours.
#[derive(Clone, Copy)]
pub struct Drawing {
    pub curves: usize,
    pub spans: usize,
    overlays: &'static [&'static str],
    is_all_selected: bool,
    is_shuffled: bool,
}

impl Drawing {
    /// With every overlay on.
    pub fn of(curves: usize, spans: usize) -> Self {
        Self { curves, spans, overlays: &OVERLAYS, is_all_selected: false, is_shuffled: false }
    }

    pub fn polygon_only(self) -> Self {
        Self { overlays: &OVERLAYS[..1], ..self }
    }

    pub fn all_selected(self) -> Self {
        Self { is_all_selected: true, ..self }
    }

    /// Neighbours in the document are then not neighbours in the plane.
    pub fn shuffled(self) -> Self {
        Self { is_shuffled: true, ..self }
    }

    /// The selected curve, in the thick of the others.
    pub fn active(self) -> String {
        let side = self.curves.isqrt();
        id(side / 2 * side + side / 2)
    }

    pub fn file(self) -> NamedTempFile {
        let (mut rng, side, spans) = (fastrand::Rng::with_seed(1), self.curves.isqrt(), self.spans);
        let mut order: Vec<usize> = (0..self.curves).collect();
        if self.is_shuffled {
            rng.shuffle(&mut order);
        }
        let curve = |curve: usize| {
            let left = (7 * (spans + 3) * (curve % side)) as f64;
            let point = |i: usize| {
                let (row, along) = (i / FURROW, i % FURROW);
                let column = if row % 2 == 0 { along } else { FURROW - along };
                let middle = 50.0 * (curve / side + row) as f64;
                [left + 14.0 * column as f64 + 8.0 * rng.f64(), middle + 120.0 * (rng.f64() - 0.5)]
            };
            let points: Vec<[f64; 2]> = (0..spans + 3).map(point).collect();
            let knots = clamped(spans);
            json!({"id": id(curve), "type": "bspline", "degree": 3, "points": points, "knots": knots})
        };
        let others = (0..self.curves).filter(|_| self.is_all_selected).map(id);
        let selection: Vec<_> =
            others.filter(|id| *id != self.active()).chain([self.active()]).collect();
        let view = json!({"overlays": self.overlays, "selection": selection, "offset_distance": 4});
        file(order.into_iter().map(curve), view)
    }
}

fn id(curve: usize) -> String {
    format!("c{curve}")
}

fn clamped(spans: usize) -> Vec<usize> {
    [0; 3].into_iter().chain(0..=spans).chain([spans; 3]).collect()
}

/// One object at a time, so that making the file does not set the peak of memory.
fn file(objects: impl Iterator<Item = Value>, view: Value) -> NamedTempFile {
    let file = NamedTempFile::new().expect("a temporary file");
    let write = || {
        let mut text = BufWriter::new(file.as_file());
        write!(text, r#"{{"format": "loftsman", "version": 1, "view": {view}, "objects": ["#)?;
        for (position, object) in objects.enumerate() {
            write!(text, "{}{object}", if position == 0 { "" } else { "," })?;
        }
        write!(text, "]}}")?;
        text.flush()
    };
    write().expect("a written file");
    file
}

/// A bicubic `surface` or `tspline` of `side × side` control points, with its net and one layer.
pub fn hills(side: usize, kind: &str, layer: &str) -> NamedTempFile {
    let point = |i: usize, j: usize| {
        let [x, y] = [i, j].map(|index| index as f64);
        [10.0 * x, 10.0 * y, 25.0 * (x / 4.0).sin() * (y / 5.0).cos()]
    };
    let knots = [clamped(side - 3), clamped(side - 3)];
    let object = if kind == "tspline" {
        let vertex = |k: usize| json!({"at": [k / side + 2, k % side + 2], "point": point(k / side, k % side)});
        let along = (0..side * side).filter(|k| k % side > 0).map(|k| [k - 1, k]);
        let edges: Vec<_> = along.chain((side..side * side).map(|k| [k - side, k])).collect();
        let vertices: Value = (0..side * side).map(vertex).collect();
        json!({"id": "hills", "type": kind, "knots": knots, "vertices": vertices, "edges": edges})
    } else {
        let points: Vec<Vec<_>> =
            (0..side).map(|i| (0..side).map(|j| point(i, j)).collect()).collect();
        json!({"id": "hills", "type": kind, "degree": [3, 3], "knots": knots, "points": points})
    };
    let space = json!({"layers": ["net", layer]});
    let view = json!({"workspace": "surfaces", "selection": ["hills"], "space": space});
    file([object].into_iter(), view)
}

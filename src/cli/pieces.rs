//! `extract` and `offset`, which both print a document of numbered pieces.

use super::job::{Job, Outcome, Product};
use crate::document::{Geometry, Object, Offset, Shape, each_dimension};
use crate::engine::surface::AnySurface;

pub fn extract(job: &mut Job, id: &str) -> Outcome {
    let (Geometry { curves, surface }, mut pieces) = (job.document.geometry(id)?, Vec::new());
    for curve in curves {
        each_dimension!(curve, curve => pieces.extend(curve.bezier_pieces()?.into_iter().map(Shape::from)));
    }
    for patch in surface.iter().flat_map(AnySurface::patches) {
        pieces.push(patch.to_surface()?.into());
    }
    numbered(job, id, pieces)
}

pub fn offset(job: &mut Job, offset: &Offset) -> Outcome {
    let curves = offset
        .compute(&job.document.curves(&offset.source)?)
        .map_err(|cause| cause.of(&offset.source))?;
    if curves.is_empty() {
        job.notes.push(
            "Trimming leaves nothing: the whole offset is nearer to the curve than the distance."
                .into(),
        );
    }
    numbered(job, &format!("{}-offset", offset.source), curves)
}

/// A document of `stem-1`, `stem-2` and so on.
fn numbered(job: &Job, stem: &str, shapes: Vec<impl Into<Shape>>) -> Outcome {
    let objects = shapes
        .into_iter()
        .zip(1..)
        .map(|(shape, n)| Object::new(format!("{stem}-{n}").into(), shape));
    Ok(Product::Document(job.document.holding(objects)?))
}

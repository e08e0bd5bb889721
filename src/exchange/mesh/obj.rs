//! Wavefront OBJ: named objects of triangles with normals, and of polylines.

use std::collections::HashSet;
use std::fmt::Write;
use std::sync::Arc;

use glam::DVec3;

use super::shell::{Numbering, Shell};
use super::{Model, unit_note};
use crate::document::Document;
use crate::engine::curve::Spans;
use crate::engine::surface::mesh::PatchMesh;
use crate::exchange::quote::quoted;
use crate::exchange::{ExportOptions, Exported, MOST_VERTICES, Outcome};

/// Normals only shade, so six decimals do, and neighbours then share them.
const NORMAL_SCALE: f64 = 1e6;

pub fn write(document: &Document, options: &ExportOptions) -> Outcome<Exported> {
    let mut model = Model::of(document, options, true)?;
    let meshes = model.meshes(0.0)?;
    let all = meshes.iter().flat_map(|part| part.iter()).map(Arc::as_ref);
    let mut shell = Shell::welded(all, |point| point);
    let survey = shell.orient();
    if shell.triangles.is_empty() && model.parts.iter().all(|part| part.curves.is_empty()) {
        return Err(model.nothing("curve, and no surface with an area,").into());
    }
    let mut out = Writer::default();
    writeln!(out.text, "# Loftsman, unit {}", document.units.symbol())?;
    let mut faces = shell.triangles.iter().copied().zip(survey.is_turned.iter().copied());
    for (part, meshes) in model.parts.iter().zip(&meshes) {
        out.object(part.title)?;
        for mesh in meshes.iter() {
            out.patch(mesh, &shell, &mut faces)?;
        }
        for curve in &part.curves {
            let written = out.polyline(curve, model.tolerance);
            written.map_err(|cause| format!("object {}: {cause}", quoted(part.title)))?;
        }
    }
    if !shell.triangles.is_empty() {
        model.notes.extend(survey.notes().into_iter().chain(unit_note("OBJ", document.units)));
    }
    Ok(Exported { bytes: out.text.into_bytes(), notes: model.notes })
}

#[derive(Default)]
struct Writer {
    text: String,
    names: HashSet<String>,
    vertex_count: usize,
    /// The file's numbers for the shell's points, as far as they have been written.
    numbers: Vec<usize>,
    normals: Numbering,
}

impl Writer {
    /// The name is one word, which no reader takes for a comment, a broken line or another object.
    fn object(&mut self, title: &str) -> Outcome<()> {
        let is_unsafe = |c: char| c.is_whitespace() || c.is_control() || c == '#' || c == '\\';
        let mut name = title.replace(is_unsafe, "_");
        while name.is_empty() || !self.names.insert(name.clone()) {
            write!(name, "_{}", self.names.len() + 1)?;
        }
        Ok(writeln!(self.text, "o {name}")?)
    }

    /// Returns its number. The digits read back as the very same point.
    fn vertex(&mut self, point: DVec3) -> Outcome<usize> {
        writeln!(self.text, "v {:?} {:?} {:?}", point.x, point.y, point.z)?;
        self.vertex_count += 1;
        Ok(self.vertex_count)
    }

    fn normal(&mut self, normal: DVec3) -> Outcome<u32> {
        let known = self.normals.values.len();
        let number = self.normals.number((normal * NORMAL_SCALE).round() / NORMAL_SCALE);
        if let Some(new) = self.normals.values.get(known) {
            writeln!(self.text, "vn {} {} {}", new.x, new.y, new.z)?;
        }
        Ok(number + 1)
    }

    /// Takes the patch's triangles from `faces`, each with whether it has been turned over.
    fn patch(
        &mut self,
        mesh: &PatchMesh,
        shell: &Shell,
        faces: impl Iterator<Item = ([u32; 3], bool)>,
    ) -> Outcome<()> {
        let mut lines = String::new();
        for (&(mut own), (welded, is_turned)) in mesh.triangles.iter().zip(faces) {
            let sign = if is_turned { -1.0 } else { 1.0 };
            if is_turned {
                own.reverse();
            }
            lines.push('f');
            for (own, welded) in own.into_iter().zip(welded) {
                while self.numbers.len() <= welded as usize {
                    let number = self.vertex(shell.points[self.numbers.len()])?;
                    self.numbers.push(number);
                }
                let normal = self.normal(sign * mesh.vertices[own as usize].normal)?;
                write!(lines, " {}//{normal}", self.numbers[welded as usize])?;
            }
            lines.push('\n');
        }
        self.text.push_str(&lines);
        Ok(())
    }

    fn polyline(&mut self, curve: &Spans<DVec3>, tolerance: f64) -> Outcome<()> {
        let mut points = vec![curve[0].start()];
        for span in curve.iter() {
            points.extend(&span.to_bezier()?.flatten(tolerance)?[1..]);
            if self.vertex_count - self.numbers.len() + points.len() > MOST_VERTICES {
                let limit = format!("the limit of {MOST_VERTICES} vertices on curves");
                return Err(format!("the tolerance {tolerance:e} takes more than {limit}").into());
            }
        }
        let is_loop = curve.is_closed() && points.len() > 2;
        points.truncate(points.len() - usize::from(is_loop));
        let numbers: Vec<_> = points.into_iter().map(|p| self.vertex(p)).collect::<Outcome<_>>()?;
        self.text.push('l');
        for number in numbers.iter().chain(numbers.first().filter(|_| is_loop)) {
            write!(self.text, " {number}")?;
        }
        Ok(writeln!(self.text)?)
    }
}

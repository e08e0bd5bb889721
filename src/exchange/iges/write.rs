//! Writing: entity 126 for a curve, 128 for a surface, and a name property for each.

use glam::DVec3;

use super::{
    FIELD_WIDTH, LINE_WIDTH, NAME, PARAMETER_WIDTH, PROPERTY, SPLINE_CURVE, SPLINE_SURFACE, UNITS,
};
use crate::document::{Document, Units};
use crate::engine::curve::{Control, Curve};
use crate::engine::surface::{Direction, Surface};
use crate::exchange::cad::text::{PROGRAM, ascii, now, real};
use crate::exchange::cad::{self, Gathered, border, spline};
use crate::exchange::{ExportOptions, Exported, Outcome};

/// A line's number has seven columns.
const MOST_LINES: usize = 9_999_999;

/// The status of an entity: visible geometry, on its own or as part of another.
const INDEPENDENT: &str = "00000000";
const DEPENDENT: &str = "00010000";

/// Everything is exact, so no option applies.
pub fn write(document: &Document, _: &ExportOptions) -> Outcome<Exported> {
    let (gathered, mut entities) = (cad::gather(document), Entities::default());
    for (name, it) in &gathered.surfaces {
        entities.add_named(SPLINE_SURFACE, name, surface(it)?);
    }
    for (name, it) in &gathered.curves {
        entities.add_named(SPLINE_CURVE, name, curve(it));
    }
    if entities.parameters.len() > MOST_LINES {
        return Err(
            format!("it would take more than the {MOST_LINES} lines that IGES can number").into()
        );
    }
    let sections = [
        ('S', vec![format!("Curves and surfaces from {PROGRAM}")]),
        ('G', lines(&global(&gathered, document.units), LINE_WIDTH)),
        ('D', entities.directory),
        ('P', entities.parameters),
    ];
    let counts =
        sections.iter().map(|(letter, lines)| format!("{letter}{:7}", lines.len())).collect();
    let mut text = String::new();
    for (letter, lines) in sections.into_iter().chain([('T', vec![counts])]) {
        text.extend(
            lines
                .iter()
                .zip(1..)
                .map(|(line, number)| format!("{line:LINE_WIDTH$}{letter}{number:7}\n")),
        );
    }
    Ok(Exported { bytes: text.into_bytes(), notes: gathered.notes })
}

fn global(gathered: &Gathered<'_>, units: Units) -> Vec<String> {
    let unit = UNITS.into_iter().find(|&(.., size)| size == units.millimetres());
    let (flag, unit, _) = unit.expect("IGES has every unit that a document can have");
    let [year, month, day, hour, minute, second] = now();
    let date = string(&format!("{year}{month:02}{day:02}.{hour:02}{minute:02}{second:02}"));
    let (product, program, resolution) =
        (string("Part"), string(PROGRAM), real(gathered.resolution()));
    let sender =
        [string(","), string(";"), product.clone(), string("Part.igs"), program.clone(), program];
    // The bits of an integer, then the largest power of ten and the digits of each kind of real.
    let precision = [32, 38, 6, 308, 17].map(|number| number.to_string());
    let space = [product, real(1.0), flag.to_string(), string(unit)];
    let line_weights = ["1".into(), real(1.0 / units.millimetres())];
    let model = [date.clone(), resolution, real(gathered.bounds().magnitude())];
    // No author or organisation; version 5.3; no drafting standard.
    let rest = [String::new(), String::new(), "11".into(), "0".into(), date];
    [&sender[..], &precision, &space, &line_weights, &model, &rest].concat()
}

#[derive(Default)]
struct Entities {
    directory: Vec<String>,
    parameters: Vec<String>,
}

impl Entities {
    /// The name follows its entity. The label has room for only its start.
    fn add_named(&mut self, kind: i64, name: &str, mut parameters: Vec<String>) {
        let label: String =
            name.chars().filter(|c| matches!(c, ' '..='~')).take(FIELD_WIDTH).collect();
        // No associations, and one property.
        parameters.extend([0, 1, self.directory.len() + 3].map(|number| number.to_string()));
        self.add([kind, 0], INDEPENDENT, &label, parameters);
        self.add([PROPERTY, NAME], DEPENDENT, "", vec!["1".into(), string(name)]);
    }

    fn add(
        &mut self,
        [kind, form]: [i64; 2],
        status: &str,
        label: &str,
        mut parameters: Vec<String>,
    ) {
        parameters.insert(0, kind.to_string());
        let (key, first) = (self.directory.len() + 1, self.parameters.len() + 1);
        let lines = lines(&parameters, PARAMETER_WIDTH);
        let zeros = |count: usize| format!("{:8}", 0).repeat(count);
        self.directory.push(format!("{kind:8}{first:8}{}{status}", zeros(6)));
        self.directory.push(format!(
            "{kind:8}{}{:8}{form:8}{:16}{label:>8}{}",
            zeros(2),
            lines.len(),
            "",
            zeros(1)
        ));
        self.parameters.extend(lines.iter().map(|line| format!("{line:PARAMETER_WIDTH$}{key:8}")));
    }
}

/// Only a string that is longer than a line is broken.
fn lines(parameters: &[String], width: usize) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for (parameter, number) in parameters.iter().zip(1..) {
        if !line.is_empty() && line.len() + parameter.len() >= width {
            lines.push(std::mem::take(&mut line));
        }
        for character in
            parameter.chars().chain([if number < parameters.len() { ',' } else { ';' }])
        {
            if line.len() == width {
                lines.push(std::mem::take(&mut line));
            }
            line.push(character);
        }
    }
    lines.push(line);
    lines
}

fn curve(curve: &Curve<DVec3>) -> Vec<String> {
    let (controls, last) = (curve.controls(), curve.controls().len() - 1);
    let is_level = curve.control_bounds().extent().z == 0.0;
    let flags =
        [is_level, controls[0].point == controls[last].point, is_polynomial(controls), false];
    let counts = [last, curve.degree()].into_iter().chain(flags.map(usize::from));
    let normal = if is_level { DVec3::Z } else { DVec3::ZERO };
    let reals = [
        spline::full_knots(curve.knots()),
        net(controls),
        curve.domain().into(),
        normal.to_array().into(),
    ];
    counts.map(|count| count.to_string()).chain(reals.into_iter().flatten().map(real)).collect()
}

fn surface(surface: &Surface) -> Outcome<Vec<String>> {
    let [closed_u, closed_v] = Direction::BOTH.map(|along| border::is_closed(surface, along));
    let flags = [closed_u?, closed_v?, is_polynomial(surface.controls()), false, false];
    let counts = surface.counts().map(|count| count - 1).into_iter().chain(surface.degree());
    let [u, v] = Direction::BOTH.map(|along| spline::full_knots(surface.knots(along)));
    // Here u runs fastest.
    let reals = [u, v, net(surface.transposed()?.controls()), surface.domain().concat()];
    let counts = counts.chain(flags.map(usize::from)).map(|count| count.to_string());
    Ok(counts.chain(reals.into_iter().flatten().map(real)).collect())
}

fn is_polynomial(controls: &[Control<DVec3>]) -> bool {
    controls.iter().all(|control| control.weight == controls[0].weight)
}

/// All the weights, and then all the points.
fn net(controls: &[Control<DVec3>]) -> Vec<f64> {
    let points = controls.iter().flat_map(|control| control.point.to_array());
    controls.iter().map(Control::weight).chain(points).collect()
}

/// A Hollerith string. IGES has no way to write what is not ASCII, so STEP's is used.
fn string(text: &str) -> String {
    let escaped = |(at, character): (usize, char)| match text[at..].starts_with(r"\X") {
        true => r"\X2\005C\X0\".to_owned(),
        false => ascii(character),
    };
    let text: String = text.char_indices().map(escaped).collect();
    if text.is_empty() { text } else { format!("{}H{text}", text.len()) }
}

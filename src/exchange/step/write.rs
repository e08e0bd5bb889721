//! Writing AP214: one product, with a face for each surface and a set of the curves.

use std::fmt::Display;

use glam::{DVec3, dvec2};

use crate::document::{Document, Units};
use crate::engine::curve::{Control, Curve, Knots};
use crate::engine::surface::{Direction, Surface};
use crate::engine::vector::Vector;
use crate::exchange::cad::text::{PROGRAM, ascii, now, real};
use crate::exchange::cad::{self, Gathered, border, spline};
use crate::exchange::{ExportOptions, Exported, Outcome};

/// Some readers have a buffer of a few hundred characters for a line.
const LINE_WIDTH: usize = 100;

/// Everything is exact, so no option applies.
pub fn write(document: &Document, _: &ExportOptions) -> Outcome<Exported> {
    let gathered = cad::gather(document);
    let mut data = Data::default();
    data.product(&gathered, document.units)?;
    let [year, month, day, hour, minute, second] = now();
    let text = format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Curves and surfaces'),'2;1');\n\
         FILE_NAME('','{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z',(''),(''),\
         '{PROGRAM}','{PROGRAM}','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\n\
         DATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        data.text
    );
    Ok(Exported { bytes: text.into_bytes(), notes: gathered.notes })
}

/// The entities so far. Each method returns a reference, such as `#12`.
#[derive(Default)]
struct Data {
    text: String,
    count: usize,
}

impl Data {
    /// Long entities are broken after a comma that is not in a string.
    fn add(&mut self, entity: impl Display) -> String {
        self.count += 1;
        let (mut width, mut is_in_string) = (0, false);
        for piece in format!("#{}={entity};\n", self.count).split_inclusive(',') {
            if width > 0 && width + piece.len() > LINE_WIDTH && !is_in_string {
                self.text.push('\n');
                width = 0;
            }
            self.text.push_str(piece);
            width += piece.len();
            is_in_string ^= piece.matches('\'').count() % 2 == 1;
        }
        format!("#{}", self.count)
    }

    fn product(&mut self, gathered: &Gathered<'_>, units: Units) -> Outcome<()> {
        let field =
            self.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        self.add(format!(
            "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{field})"
        ));
        let discipline = self.add(format!("PRODUCT_CONTEXT('',{field},'mechanical')"));
        let product = self.add(format!("PRODUCT('Part','Part','',({discipline}))"));
        self.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
        let version = self.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
        let stage =
            self.add(format!("PRODUCT_DEFINITION_CONTEXT('part definition',{field},'design')"));
        let definition = self.add(format!("PRODUCT_DEFINITION('design','',{version},{stage})"));
        let shape = self.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));

        let context = self.context(units, gathered.resolution());
        let origin = self.point(DVec3::ZERO);
        let [z, x] =
            ["0.,0.,1.", "1.,0.,0."].map(|axis| self.add(format!("DIRECTION('',({axis}))")));
        let axes = self.add(format!("AXIS2_PLACEMENT_3D('',{origin},{z},{x})"));
        let whole = self.add(format!("SHAPE_REPRESENTATION('',({axes}),{context})"));
        self.add(format!("SHAPE_DEFINITION_REPRESENTATION({shape},{whole})"));

        let mut parts = Vec::new();
        if !gathered.surfaces.is_empty() {
            let plane = self.add(
                "(GEOMETRIC_REPRESENTATION_CONTEXT(2) PARAMETRIC_REPRESENTATION_CONTEXT() \
                 REPRESENTATION_CONTEXT('parameter space',''))",
            );
            let sheets = gathered.surfaces.iter().map(|(name, it)| self.sheet(name, it, &plane));
            parts.push(("MANIFOLD_SURFACE", list(sheets.collect::<Outcome<Vec<_>>>()?)));
        }
        if !gathered.curves.is_empty() {
            let curves = list(gathered.curves.iter().map(|(name, curve)| self.curve(name, curve)));
            let set = self.add(format!("GEOMETRIC_CURVE_SET('',{curves})"));
            parts.push(("GEOMETRICALLY_BOUNDED_WIREFRAME", list([set])));
        }
        for (kind, items) in parts {
            let part = self.add(format!("{kind}_SHAPE_REPRESENTATION('',{items},{context})"));
            self.add(format!("SHAPE_REPRESENTATION_RELATIONSHIP('','',{whole},{part})"));
        }
        Ok(())
    }

    fn context(&mut self, units: Units, resolution: f64) -> String {
        let metre =
            |prefix: &str| format!("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT({prefix},.METRE.))");
        let mut converted = |name: &str| {
            let (base, size) = (self.add(metre(".MILLI.")), real(units.millimetres()));
            let size = self.add(format!("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({size}),{base})"));
            let exponents = self.add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)");
            format!(
                "(CONVERSION_BASED_UNIT('{name}',{size}) LENGTH_UNIT() NAMED_UNIT({exponents}))"
            )
        };
        let length = match units {
            Units::Millimetres => metre(".MILLI."),
            Units::Centimetres => metre(".CENTI."),
            Units::Metres => metre("$"),
            Units::Inches => converted("INCH"),
            Units::Feet => converted("FOOT"),
        };
        let length = self.add(length);
        let angle = self.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))");
        let solid_angle = self.add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())");
        let uncertainty = self.add(format!(
            "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{length},'distance_accuracy_value','')",
            real(resolution)
        ));
        self.add(format!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty})) \
             GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle})) \
             REPRESENTATION_CONTEXT('model space','3D'))"
        ))
    }

    /// A surface model of one face, bounded by the surface's borders. A border that has collapsed
    /// is only a vertex, and two that coincide are one edge, a seam, which the loop passes twice.
    fn sheet(&mut self, name: &str, surface: &Surface, plane: &str) -> Outcome<String> {
        let (geometry, slack) =
            (self.surface(name, surface), cad::resolution(border::net_bounds(surface)));
        let mut vertices: Vec<(DVec3, String)> = Vec::new();
        let mut vertex = |data: &mut Self, at: DVec3| {
            if let Some((_, known)) = vertices.iter().find(|(old, _)| old.distance(at) <= slack) {
                return known.clone();
            }
            let point = data.point(at);
            vertices.push((at, data.add(format!("VERTEX_POINT('',{point})"))));
            vertices[vertices.len() - 1].1.clone()
        };
        let (mut edges, mut has_rim) = ([[None, None], [None, None]], false);
        for along in Direction::BOTH {
            let is_seam = border::is_closed(surface, along.other())?;
            let (edges, levels) =
                (&mut edges[along as usize], surface.knots(along.other()).domain());
            for (side, row) in border::outer_rows(surface, along)?.iter().enumerate() {
                if is_seam && side == 1 {
                    edges[1] = edges[0].clone();
                } else if row.control_bounds().size() > slack {
                    let (kind, levels) = match is_seam {
                        true => ("SEAM_CURVE", &levels[..]),
                        false => ("SURFACE_CURVE", &levels[side..=side]),
                    };
                    let trace =
                        |&level: &f64| self.trace(&geometry, along, row.domain(), level, plane);
                    let (traces, curve) = (list(levels.iter().map(trace)), self.curve("", row));
                    let curve = self.add(format!("{kind}('',{curve},{traces},.CURVE_3D.)"));
                    let [start, end] = ends(row).map(|end| vertex(self, end));
                    edges[side] =
                        Some(self.add(format!("EDGE_CURVE('',{start},{end},{curve},.T.)")));
                    has_rim |= !is_seam;
                }
            }
        }
        // Counterclockwise around the domain.
        let [[bottom, top], [left, right]] = edges;
        let path: Vec<String> = [(bottom, ".T."), (right, ".T."), (top, ".F."), (left, ".F.")]
            .into_iter()
            .filter_map(|(edge, sense)| {
                Some(self.add(format!("ORIENTED_EDGE('',*,*,{},{sense})", edge?)))
            })
            .collect();
        let outline = match path.is_empty() {
            true => format!("VERTEX_LOOP('',{})", vertex(self, surface.controls()[0].point)),
            false => format!("EDGE_LOOP('',{})", list(path)),
        };
        let (outline, name) = (self.add(outline), string(name));
        let bound = self.add(format!("FACE_OUTER_BOUND('',{outline},.T.)"));
        let face = self.add(format!("ADVANCED_FACE({name},({bound}),{geometry},.T.)"));
        let shell =
            self.add(format!("{}_SHELL('',({face}))", if has_rim { "OPEN" } else { "CLOSED" }));
        Ok(self.add(format!("SHELL_BASED_SURFACE_MODEL({name},({shell}))")))
    }

    /// A border in the surface's parameters: it runs over `range`, with the other one at `level`.
    fn trace(
        &mut self,
        surface: &str,
        along: Direction,
        range: [f64; 2],
        level: f64,
        plane: &str,
    ) -> String {
        let at = |t: f64| if along == Direction::U { dvec2(t, level) } else { dvec2(level, t) };
        let (points, knots) = (list(range.map(|t| self.point(at(t)))), list(range.map(real)));
        let line = self.add(format!(
            "B_SPLINE_CURVE_WITH_KNOTS('',1,{points},.UNSPECIFIED.,.F.,.F.,(2,2),{knots},.UNSPECIFIED.)"
        ));
        let holder = self.add(format!("DEFINITIONAL_REPRESENTATION('',({line}),{plane})"));
        self.add(format!("PCURVE('',{surface},{holder})"))
    }

    fn point<V: Vector>(&mut self, point: V) -> String {
        let coordinates = list((0..V::DIMENSION).map(|axis| real(point.coordinate(axis))));
        self.add(format!("CARTESIAN_POINT('',{coordinates})"))
    }

    fn points(&mut self, controls: &[Control<DVec3>]) -> String {
        list(controls.iter().map(|control| self.point(control.point)))
    }

    fn curve(&mut self, name: &str, curve: &Curve<DVec3>) -> String {
        let (name, points, [start, end]) =
            (string(name), self.points(curve.controls()), ends(curve));
        let net =
            format!("{},{points},.UNSPECIFIED.,{},.U.", curve.degree(), logical(start == end));
        let [repeats, values] = knot_lists(curve.knots());
        let knots = format!("{repeats},{values},.UNSPECIFIED.");
        self.add(match curve.is_rational() {
            false => format!("B_SPLINE_CURVE_WITH_KNOTS({name},{net},{knots})"),
            true => format!(
                "(BOUNDED_CURVE() B_SPLINE_CURVE({net}) B_SPLINE_CURVE_WITH_KNOTS({knots}) CURVE() \
                 GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE({}) REPRESENTATION_ITEM({name}))",
                weights(curve.controls())
            ),
        })
    }

    fn surface(&mut self, name: &str, surface: &Surface) -> String {
        let (name, rows) = (string(name), surface.controls().chunks(surface.counts()[1]));
        let ([p, q], points) = (surface.degree(), list(rows.clone().map(|row| self.points(row))));
        let [closed_u, closed_v] =
            Direction::BOTH.map(|along| logical(border::is_closed(surface, along) == Ok(true)));
        let net = format!("{p},{q},{points},.UNSPECIFIED.,{closed_u},{closed_v},.U.");
        let [[u_repeats, u], [v_repeats, v]] =
            Direction::BOTH.map(|along| knot_lists(surface.knots(along)));
        let knots = format!("{u_repeats},{v_repeats},{u},{v},.UNSPECIFIED.");
        self.add(match surface.controls().iter().all(|control| control.weight == 1.0) {
            true => format!("B_SPLINE_SURFACE_WITH_KNOTS({name},{net},{knots})"),
            false => format!(
                "(BOUNDED_SURFACE() B_SPLINE_SURFACE({net}) B_SPLINE_SURFACE_WITH_KNOTS({knots}) \
                 GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_SURFACE({}) REPRESENTATION_ITEM({name}) SURFACE())",
                list(rows.map(weights))
            ),
        })
    }
}

fn ends(curve: &Curve<DVec3>) -> [DVec3; 2] {
    [0, curve.controls().len() - 1].map(|index| curve.controls()[index].point)
}

/// How often each distinct knot is repeated, and those knots.
fn knot_lists(knots: &Knots) -> [String; 2] {
    let full = spline::full_knots(knots);
    let runs = || full.chunk_by(|a, b| a == b);
    [list(runs().map(<[f64]>::len)), list(runs().map(|run| real(run[0])))]
}

fn weights(controls: &[Control<DVec3>]) -> String {
    list(controls.iter().map(|control| real(control.weight)))
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("({})", items.join(","))
}

fn logical(is_true: bool) -> &'static str {
    if is_true { ".T." } else { ".F." }
}

fn string(text: &str) -> String {
    let escaped = |character: char| match character {
        '\'' | '\\' => [character; 2].iter().collect(),
        _ => ascii(character),
    };
    format!("'{}'", text.chars().map(escaped).collect::<String>())
}

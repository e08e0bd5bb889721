//! Live curves, plane lattices and images, read and written side by side.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use glam::DVec2;
use serde_json::{Value, json};

use super::fields::{Field, Fields, wrong};
use super::read::Outcome;
use super::tree::Json;
use super::write::Out;
use super::{built, number, numbers, point};
use crate::document::{Blend, Deformed, Derived, Image, Mirror, Offset, Shape, Through};
use crate::engine::bounds::Bounds;
use crate::engine::curve::{End, Parametrization};
use crate::engine::lattice::Lattice;

const ENDS: [(End, &str); 2] = [(End::Start, "start"), (End::Finish, "finish")];
const PARAMETRIZATIONS: [(Parametrization, &str); 3] = [
    (Parametrization::Uniform, "uniform"),
    (Parametrization::Chord, "chord"),
    (Parametrization::Centripetal, "centripetal"),
];

fn name_of<T: PartialEq>(value: T, names: &[(T, &'static str)]) -> Option<&'static str> {
    names.iter().find(|(each, _)| *each == value).map(|(_, name)| *name)
}

fn named<T: Copy>(value: Json<'_>, names: &[(T, &str)]) -> Result<T, String> {
    let found = names
        .iter()
        .find(|(_, name)| value.as_str().is_some_and(|text| text.eq_ignore_ascii_case(name)));
    let choices =
        || names.iter().map(|(_, name)| format!("\"{name}\"")).collect::<Vec<_>>().join(" or ");
    found.map(|(each, _)| *each).ok_or_else(|| wrong(&choices(), value))
}

impl Field<'_> for End {
    fn read(value: Json<'_>) -> Result<Self, String> {
        named(value, &ENDS)
    }
}

impl Field<'_> for Parametrization {
    fn read(value: Json<'_>) -> Result<Self, String> {
        named(value, &PARAMETRIZATIONS)
    }
}

/// `None` for a type that is none of these.
pub fn read(kind: &str, fields: &mut Fields) -> Outcome<Option<Shape>> {
    Ok(Some(match kind {
        "offset" => Shape::from(Derived::Offset(Offset {
            source: fields.required("source")?,
            distance: fields.required("distance")?,
            tolerance: fields.optional("tolerance")?,
            trim: fields.optional("trim")?.unwrap_or(true),
        })),
        "through" => {
            let tangent = |mut tangent: Fields| {
                Ok::<_, String>((tangent.required("at")?, tangent.required("direction")?))
            };
            let tangents = fields.optional::<Vec<Fields>>("tangents")?.unwrap_or_default();
            Shape::from(Derived::Through(Through {
                points: fields.required("points")?,
                closed: fields.optional("closed")?.unwrap_or(false),
                parametrization: fields.optional("parametrization")?.unwrap_or_default(),
                tangents: tangents.into_iter().map(tangent).collect::<Result<_, _>>()?,
            }))
        }
        "mirror" => Derived::Mirror(Mirror {
            source: fields.required("source")?,
            axis: fields.required("axis")?,
        })
        .into(),
        "blend" => Shape::from(Derived::Blend(Blend {
            ends: [
                (fields.required("from")?, fields.required("from_end")?),
                (fields.required("to")?, fields.required("to_end")?),
            ],
            order: fields
                .optional::<usize>("order")?
                .map_or(2, |order| u8::try_from(order).unwrap_or(u8::MAX)),
            bulge: fields.optional("bulge")?.unwrap_or([1.0; 2]),
        })),
        "deformed" => Shape::from(Derived::Deformed(Deformed {
            source: fields.required("source")?,
            lattice: fields.required("lattice")?,
            tolerance: fields.optional("tolerance")?,
        })),
        "lattice" => {
            let bounds = Bounds::of(fields.required::<[DVec2; 2]>("box")?);
            Shape::Lattice(Lattice::new(
                bounds,
                fields.required("counts")?,
                fields.required("points")?,
            )?)
        }
        "image" => Shape::Image(Image {
            corner: fields.required("corner")?,
            sides: fields.required("sides")?,
            opacity: fields.optional("opacity")?.unwrap_or(Image::USUAL_OPACITY),
            file: STANDARD
                .decode(fields.required::<String>("data")?)
                .map_err(|error| format!("\"data\" is not base64: {error}"))?
                .into(),
        }),
        _ => return built::read(kind, fields),
    }))
}

fn points(points: &[DVec2]) -> Value {
    points.iter().copied().map(point).collect()
}

pub fn write_derived(derived: &Derived, out: &mut Out) {
    match derived {
        Derived::Offset(offset) => {
            out.put("type", "offset");
            out.put("source", &*offset.source);
            out.put("distance", number(offset.distance));
            out.put_some("tolerance", offset.tolerance.map(number));
            out.put_some("trim", (!offset.trim).then_some(false));
        }
        Derived::Through(through) => {
            out.put("type", "through");
            out.put_some("closed", through.closed.then_some(true));
            out.put("parametrization", name_of(through.parametrization, &PARAMETRIZATIONS));
            out.put("points", points(&through.points));
            let tangents = through
                .tangents
                .iter()
                .map(|(at, &direction)| json!({"at": at, "direction": point(direction)}));
            out.put_some("tangents", (tangents.len() > 0).then(|| tangents.collect::<Value>()));
        }
        Derived::Mirror(mirror) => {
            out.put("type", "mirror");
            out.put("source", &*mirror.source);
            out.put("axis", points(&mirror.axis));
        }
        Derived::Blend(blend) => {
            out.put("type", "blend");
            for (name, (id, end)) in ["from", "to"].into_iter().zip(&blend.ends) {
                out.put(name, &**id);
                out.put(&format!("{name}_end"), name_of(*end, &ENDS));
            }
            out.put("order", blend.order);
            out.put("bulge", numbers(blend.bulge));
        }
        Derived::Built(surface) => built::write(surface, out),
        Derived::Deformed(deformed) => {
            out.put("type", "deformed");
            out.put("source", &*deformed.source);
            out.put("lattice", &*deformed.lattice);
            out.put_some("tolerance", deformed.tolerance.map(number));
        }
    }
}

pub fn write_lattice(lattice: &Lattice, out: &mut Out) {
    out.put("type", "lattice");
    out.put("box", points(&[lattice.bounds().min(), lattice.bounds().max()]));
    out.put("counts", lattice.counts());
    out.put("points", points(lattice.points()));
}

pub fn write_image(image: &Image, out: &mut Out) {
    out.put("type", "image");
    out.put("corner", point(image.corner));
    out.put("sides", points(&image.sides));
    out.put("opacity", number(image.opacity));
    out.put("data", STANDARD.encode(&image.file));
}

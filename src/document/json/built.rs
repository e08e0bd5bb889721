//! Live surfaces and lattices in space, read and written side by side.

use glam::DVec3;
use serde_json::{Value, json};

use super::fields::Fields;
use super::read::Outcome;
use super::write::Out;
use super::{number, point};
use crate::document::{Built, Derived, Id, Shape};
use crate::engine::bounds::Bounds;
use crate::engine::surface::{Cage, Hold};

/// `None` for a type that is none of these.
pub fn read(kind: &str, fields: &mut Fields) -> Outcome<Option<Shape>> {
    let built = match kind {
        "extruded" => {
            Built::Extruded { profile: fields.required("profile")?, by: fields.required("by")? }
        }
        "revolved" => Built::Revolved {
            profile: fields.required("profile")?,
            axis: fields.required("axis")?,
            degrees: fields.optional("degrees")?.unwrap_or(360.0),
            wall: fields.optional("wall")?.unwrap_or(0.0),
        },
        "lofted" => Built::Lofted {
            sections: fields.required("sections")?,
            closed: fields.optional("closed")?.unwrap_or(false),
        },
        "swept" => Built::Swept {
            profile: fields.required("profile")?,
            rail: fields.required("rail")?,
            square_up: fields.optional("square_up")?.unwrap_or(false),
            tolerance: fields.optional("tolerance")?,
        },
        "coons" => Built::Coons { sides: fields.required("sides")? },
        "cage" => return Ok(Some(Shape::Cage(read_cage(fields)?))),
        _ => return Ok(None),
    };
    Ok(Some(Derived::Built(built).into()))
}

fn read_cage(fields: &mut Fields) -> Outcome<Cage> {
    let hold = |mut hold: Fields| -> Result<Hold, String> {
        let order = u8::try_from(hold.required::<usize>("order")?).unwrap_or(u8::MAX);
        Ok(Hold { order, faces: hold.required("faces")? })
    };
    let bounds = Bounds::of(fields.required::<[DVec3; 2]>("box")?);
    let hold = fields.optional("hold")?.map(hold).transpose()?;
    Ok(Cage::new(bounds, fields.required("counts")?, fields.required("points")?, hold)?)
}

pub fn write(built: &Built, out: &mut Out) {
    let ids = |ids: &[Id]| ids.iter().map(|id| &**id).collect::<Value>();
    out.put("type", built.kind().to_lowercase());
    match built {
        Built::Extruded { profile, by } => {
            out.put("profile", &**profile);
            out.put("by", point(*by));
        }
        Built::Revolved { profile, axis, degrees, wall } => {
            out.put("profile", &**profile);
            out.put("axis", axis.map(point));
            out.put("degrees", number(*degrees));
            out.put_some("wall", (*wall != 0.0).then(|| number(*wall)));
        }
        Built::Lofted { sections, closed } => {
            out.put("sections", ids(sections));
            out.put_some("closed", closed.then_some(true));
        }
        Built::Swept { profile, rail, square_up, tolerance } => {
            out.put("profile", &**profile);
            out.put("rail", &**rail);
            out.put_some("square_up", square_up.then_some(true));
            out.put_some("tolerance", tolerance.map(number));
        }
        Built::Coons { sides } => out.put("sides", ids(sides)),
    }
}

pub fn write_cage(cage: &Cage, out: &mut Out) {
    out.put("type", "cage");
    out.put("box", [cage.bounds().min(), cage.bounds().max()].map(point));
    out.put("counts", cage.counts());
    out.put_some("hold", cage.hold().map(|hold| json!({"order": hold.order, "faces": hold.faces})));
    out.put("points", cage.points().iter().copied().map(point).collect::<Value>());
}

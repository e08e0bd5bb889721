//! How the 3D view is set. A document remembers this in its `view` field.

use std::collections::BTreeSet;

use glam::{DVec2, DVec3};
use serde_json::{Map, Value, json};

use super::Eye;
use crate::document::json::number;
use crate::engine::surface::Bending;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Layer {
    Net,
    Isocurves,
    Patches,
    Triangles,
    Zebra,
    Curvature,
    Probe,
    Influence,
    Extensions,
}

impl Layer {
    pub const ALL: [Self; 9] = [
        Self::Net,
        Self::Isocurves,
        Self::Patches,
        Self::Triangles,
        Self::Zebra,
        Self::Curvature,
        Self::Probe,
        Self::Influence,
        Self::Extensions,
    ];

    /// Its name in a document.
    fn key(self) -> &'static str {
        match self {
            Self::Net => "net",
            Self::Isocurves => "isocurves",
            Self::Patches => "patches",
            Self::Triangles => "triangles",
            Self::Zebra => "zebra",
            Self::Curvature => "curvature",
            Self::Probe => "probe",
            Self::Influence => "influence",
            Self::Extensions => "extensions",
        }
    }
}

/// Which curvature a map shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Measure {
    Gaussian,
    Mean,
    Greatest,
    Least,
}

impl Measure {
    pub const ALL: [Self; 4] = [Self::Gaussian, Self::Mean, Self::Greatest, Self::Least];

    fn key(self) -> &'static str {
        match self {
            Self::Gaussian => "gaussian",
            Self::Mean => "mean",
            Self::Greatest => "greatest",
            Self::Least => "least",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Gaussian => "Gaussian curvature",
            Self::Mean => "Mean curvature",
            Self::Greatest => "Greatest curvature",
            Self::Least => "Least curvature",
        }
    }

    /// It is measured in the document's unit to this power.
    pub fn unit_power(self) -> i32 {
        if self == Self::Gaussian { -2 } else { -1 }
    }

    pub fn of(self, bending: &Bending) -> f64 {
        match self {
            Self::Gaussian => bending.gaussian,
            Self::Mean => bending.mean,
            Self::Greatest => bending.principal[0],
            Self::Least => bending.principal[1],
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct SpaceSettings {
    /// Whether the window shows the 3D view.
    pub is_shown: bool,
    /// Without one, the view is fitted to the model.
    pub eye: Option<Eye>,
    pub layers: BTreeSet<Layer>,
    pub measure: Measure,
    /// A factor on the range that a curvature map chooses for itself.
    pub map_scale: f64,
    /// How many dark stripes the surroundings have.
    pub stripes: f64,
    pub upright_stripes: bool,
    pub grid: bool,
    /// The probe's parameters on the active surface.
    pub probe: Option<DVec2>,
}

impl Default for SpaceSettings {
    fn default() -> Self {
        Self {
            is_shown: false,
            eye: None,
            layers: [Layer::Net, Layer::Influence].into(),
            measure: Measure::Gaussian,
            map_scale: 1.0,
            stripes: 14.0,
            upright_stripes: false,
            grid: true,
            probe: None,
        }
    }
}

impl SpaceSettings {
    pub fn shows(&self, layer: Layer) -> bool {
        self.layers.contains(&layer)
    }

    /// Whatever makes no sense takes its default.
    pub(in crate::scene) fn of(view: &Value) -> Self {
        let (space, default) = (&view["space"], Self::default());
        let layer = |key: &Value| Layer::ALL.into_iter().find(|layer| key == layer.key());
        let positive = |name: &str| space[name].as_f64().filter(|&value| value > 0.0);
        Self {
            is_shown: view["workspace"] == "surfaces",
            eye: read_eye(&space["eye"]),
            layers: space["layers"]
                .as_array()
                .map_or(default.layers, |keys| keys.iter().filter_map(layer).collect()),
            measure: Measure::ALL
                .into_iter()
                .find(|measure| space["measure"] == measure.key())
                .unwrap_or(default.measure),
            map_scale: positive("map_scale").unwrap_or(default.map_scale),
            stripes: positive("stripes").unwrap_or(default.stripes),
            upright_stripes: space["upright_stripes"].as_bool().unwrap_or(default.upright_stripes),
            grid: space["grid"].as_bool().unwrap_or(default.grid),
            probe: coordinates(&space["probe"]).map(DVec2::from),
        }
    }

    /// Writes only what differs from what the view already says, or leaves to the default.
    pub(in crate::scene) fn write_into(&self, view: &mut Map<String, Value>) {
        let saved = Self::of(&view.clone().into());
        if self.is_shown != saved.is_shown {
            view.insert(
                "workspace".into(),
                json!(if self.is_shown { "surfaces" } else { "curves" }),
            );
        }
        let changes = self.fields().into_iter().zip(saved.fields()).filter(|(new, old)| new != old);
        for ((name, value), _) in changes {
            let space = view.entry("space").or_insert(Value::Null);
            if !space.is_object() {
                *space = Map::new().into();
            }
            space[name] = value;
        }
    }

    fn fields(&self) -> [(&'static str, Value); 8] {
        let eye = |eye: Eye| {
            json!({
                "target": eye.target.to_array().map(number),
                "yaw": number(eye.yaw),
                "pitch": number(eye.pitch),
                "reach": number(eye.reach),
                "perspective": eye.perspective,
                "y_up": eye.y_up,
            })
        };
        [
            ("eye", self.eye.map(eye).into()),
            ("layers", self.layers.iter().map(|layer| layer.key()).collect()),
            ("measure", self.measure.key().into()),
            ("map_scale", number(self.map_scale)),
            ("stripes", number(self.stripes)),
            ("upright_stripes", self.upright_stripes.into()),
            ("grid", self.grid.into()),
            ("probe", json!(self.probe.map(|at| at.to_array().map(number)))),
        ]
    }
}

fn read_eye(eye: &Value) -> Option<Eye> {
    let eye = Eye {
        target: DVec3::from(coordinates::<3>(&eye["target"])?),
        yaw: eye["yaw"].as_f64()?,
        pitch: eye["pitch"].as_f64()?,
        reach: eye["reach"].as_f64()?,
        perspective: eye["perspective"].as_bool().unwrap_or(true),
        y_up: eye["y_up"].as_bool().unwrap_or(false),
    };
    eye.is_sound().then_some(eye)
}

fn coordinates<const N: usize>(list: &Value) -> Option<[f64; N]> {
    list.as_array()?.iter().map(Value::as_f64).collect::<Option<Vec<_>>>()?.try_into().ok()
}

//! Which overlays are on, and how they are set. A document remembers this in its `view` field.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde_json::{Map, Value};

use super::space::SpaceSettings;
use crate::document::json::number;
use crate::document::{Document, Id};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Overlay {
    Polygon,
    Construction,
    Pieces,
    Comb,
    Offset,
    Intersections,
    Hull,
    Hodograph,
}

impl Overlay {
    pub const ALL: [Self; 8] = [
        Self::Polygon,
        Self::Construction,
        Self::Pieces,
        Self::Comb,
        Self::Offset,
        Self::Intersections,
        Self::Hull,
        Self::Hodograph,
    ];

    /// Its name in a document.
    fn key(self) -> &'static str {
        match self {
            Self::Polygon => "polygon",
            Self::Construction => "construction",
            Self::Pieces => "pieces",
            Self::Comb => "comb",
            Self::Offset => "offset",
            Self::Intersections => "intersections",
            Self::Hull => "hull",
            Self::Hodograph => "hodograph",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub overlays: BTreeSet<Overlay>,
    /// The selected objects. The last is the active one, which has the bead.
    pub selection: Vec<Id>,
    /// The bead's parameter on the active curve.
    pub t: Option<f64>,
    /// On a B-spline: de Boor's construction, in place of de Casteljau's on the span under t.
    pub de_boor: bool,
    /// A factor on the length that the comb chooses for itself.
    pub comb_scale: f64,
    pub osculating_circle: bool,
    /// Until it is set, the distance follows the size of the drawing.
    pub offset_distance: Option<f64>,
    pub offset_trim: bool,
    pub space: SpaceSettings,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            overlays: [Overlay::Polygon, Overlay::Construction, Overlay::Comb].into(),
            selection: Vec::new(),
            t: None,
            de_boor: false,
            comb_scale: 1.0,
            osculating_circle: true,
            offset_distance: None,
            offset_trim: true,
            space: SpaceSettings::default(),
        }
    }
}

impl Settings {
    pub fn shows(&self, overlay: Overlay) -> bool {
        self.overlays.contains(&overlay)
    }

    /// The bead shows with any overlay that is about the point at t.
    pub fn shows_bead(&self) -> bool {
        let circle = self.shows(Overlay::Comb) && self.osculating_circle;
        circle || self.shows(Overlay::Construction) || self.shows(Overlay::Hodograph)
    }

    /// A view is a convenience, so whatever in it makes no sense takes its default.
    pub fn of(document: &Document) -> Self {
        let (view, default) = (document.other.get("view").unwrap_or(&Value::Null), Self::default());
        let words = |name: &str| Some(view[name].as_array()?.iter().filter_map(Value::as_str));
        let overlay = |key| Overlay::ALL.into_iter().find(|overlay| overlay.key() == key);
        Self {
            overlays: words("overlays")
                .map_or(default.overlays, |keys| keys.filter_map(overlay).collect()),
            selection: words("selection").into_iter().flatten().map(Id::from).collect(),
            t: view["t"].as_f64(),
            de_boor: view["de_boor"].as_bool().unwrap_or(default.de_boor),
            comb_scale: view["comb_scale"]
                .as_f64()
                .filter(|&scale| scale > 0.0)
                .unwrap_or(default.comb_scale),
            osculating_circle: view["osculating_circle"]
                .as_bool()
                .unwrap_or(default.osculating_circle),
            offset_distance: view["offset_distance"].as_f64(),
            offset_trim: view["offset_trim"].as_bool().unwrap_or(default.offset_trim),
            space: SpaceSettings::of(view),
        }
    }

    /// The document with these settings in it. What else its view holds stays.
    pub fn written_into(&self, document: &Document) -> Document {
        let mut document = document.clone();
        let view =
            Arc::make_mut(&mut document.other).entry("view").or_insert_with(|| Map::new().into());
        let Some(view) = view.as_object_mut() else { return document };
        let fields = [
            ("overlays", Some(self.overlays.iter().map(|overlay| overlay.key()).collect())),
            ("selection", Some(self.selection.iter().map(|id| &**id).collect())),
            ("t", self.t.map(number)),
            ("de_boor", Some(self.de_boor.into())),
            ("comb_scale", Some(number(self.comb_scale))),
            ("osculating_circle", Some(self.osculating_circle.into())),
            ("offset_distance", self.offset_distance.map(number)),
            ("offset_trim", Some(self.offset_trim.into())),
        ];
        view.extend(fields.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))));
        self.space.write_into(view);
        document
    }
}

//! Lengths, view boxes and the page.

use glam::{DAffine2, DVec2, dvec2};
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

use super::tree::place;
use crate::document::Units;
use crate::exchange::Outcome;
use crate::exchange::svg::mark;

const CSS_PIXELS_PER_INCH: f64 = 96.0;

/// An em, in pixels, at the font size that browsers start with.
const EM: f64 = 16.0;

/// What lengths are measured against.
#[derive(Clone, Copy)]
pub struct Viewport {
    size: DVec2,
    pixels_per_inch: f64,
}

/// What a percentage is a share of.
#[derive(Clone, Copy)]
pub enum Along {
    Width,
    Height,
    Diagonal,
}

pub struct Page {
    /// From the root's coordinates to the document's.
    pub transform: DAffine2,
    pub viewport: Viewport,
    pub is_size_assumed: bool,
}

/// Some programs put a space before the unit, or write it in capitals.
pub fn parse_length(text: &str) -> Option<Length> {
    let text = text.trim().to_ascii_lowercase();
    let (number, unit) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    format!("{}{unit}", number.trim_end()).parse().ok()
}

/// The millimetres in a physical unit.
fn millimetres(unit: LengthUnit) -> Option<f64> {
    let inch = Units::Inches.millimetres();
    match unit {
        LengthUnit::Mm => Some(1.0),
        LengthUnit::Cm => Some(10.0),
        LengthUnit::In => Some(inch),
        LengthUnit::Pt => Some(inch / 72.0),
        LengthUnit::Pc => Some(inch / 6.0),
        _ => None,
    }
}

impl Viewport {
    pub fn resolve(&self, Length { number, unit }: Length, along: Along) -> f64 {
        let whole = match along {
            Along::Width => self.size.x,
            Along::Height => self.size.y,
            Along::Diagonal => self.size.length() / std::f64::consts::SQRT_2,
        };
        match (unit, millimetres(unit)) {
            (_, Some(unit)) => number * unit / Units::Inches.millimetres() * self.pixels_per_inch,
            (LengthUnit::Percent, _) => number * whole / 100.0,
            (LengthUnit::Em, _) => number * EM,
            (LengthUnit::Ex, _) => number * EM / 2.0,
            _ => number,
        }
    }

    pub fn length(&self, node: Node, name: &str, along: Along) -> Result<Option<f64>, String> {
        Ok(attribute_length(node, name)?.map(|length| self.resolve(length, along)))
    }

    /// Two attributes as a point. One that is absent is zero.
    pub fn point(&self, node: Node, x: &str, y: &str) -> Result<DVec2, String> {
        let (x, y) = (self.length(node, x, Along::Width)?, self.length(node, y, Along::Height)?);
        Ok(dvec2(x.unwrap_or(0.0), y.unwrap_or(0.0)))
    }

    /// The coordinates inside a nested `svg` or a `symbol`. A `use` of it may set its size.
    pub fn enter(&self, node: Node, user: Option<Node>) -> Result<(DAffine2, Self), String> {
        let side = |name, along, whole| -> Result<f64, String> {
            let sized = user.filter(|user| user.has_attribute(name)).unwrap_or(node);
            Ok(self.length(sized, name, along)?.unwrap_or(whole))
        };
        let size = dvec2(
            side("width", Along::Width, self.size.x)?,
            side("height", Along::Height, self.size.y)?,
        );
        let corner = DAffine2::from_translation(self.point(node, "x", "y")?);
        Ok(match view_box(node)? {
            Some(view) => (corner * fit(node, view, size), Self { size: extent(view), ..*self }),
            None => (corner, Self { size, ..*self }),
        })
    }
}

impl Page {
    pub fn of(root: Node, pixels_per_inch: f64) -> Outcome<Self> {
        Self::measure(root, pixels_per_inch)
            .map_err(|cause| format!("{}: {cause}", place(root)).into())
    }

    fn measure(root: Node, pixels_per_inch: f64) -> Result<Self, String> {
        let pixel = Units::Inches.millimetres() / pixels_per_inch;
        let pixels = Viewport { size: DVec2::ZERO, pixels_per_inch };
        // A percentage is a share of a window that is not there, and so says nothing.
        let is_absolute = |side: &Length| side.unit != LengthUnit::Percent && side.number > 0.0;
        let sides = [attribute_length(root, "width")?, attribute_length(root, "height")?]
            .map(|side| side.filter(is_absolute));
        let is_physical = sides.iter().flatten().any(|side| millimetres(side.unit).is_some());
        let [width, height] = sides.map(|side| {
            side.map(|side| match millimetres(side.unit) {
                Some(unit) => side.number * unit,
                None => pixels.resolve(side, Along::Width) * pixel,
            })
        });
        let view = view_box(root)?;
        let size = match (width, height, view.map(extent)) {
            (Some(width), None, Some(view)) => view * (width / view.x),
            (None, Some(height), Some(view)) => view * (height / view.y),
            (None, None, Some(view)) => view * pixel,
            _ => dvec2(width.unwrap_or(0.0), height.unwrap_or(0.0)),
        };
        let (onto_page, viewport) = match view {
            Some(view) => (
                fit(root, view, size),
                Viewport { size: extent(view), pixels_per_inch: CSS_PIXELS_PER_INCH },
            ),
            None => (
                DAffine2::from_scale(DVec2::splat(pixel)),
                Viewport { size: size / pixel, ..pixels },
            ),
        };
        let upright = DAffine2::from_cols(DVec2::X, DVec2::NEG_Y, DVec2::Y * size.y);
        let mut transform = upright * onto_page;
        if root.has_attribute(mark::KEEP_ORIGIN) {
            transform.translation = DVec2::ZERO;
        }
        Ok(Self { transform, viewport, is_size_assumed: !is_physical || view.is_none() })
    }
}

fn attribute_length(node: Node, name: &str) -> Result<Option<Length>, String> {
    let text = node.attribute(name).filter(|text| !matches!(text.trim(), "" | "auto"));
    text.map(|text| parse_length(text).ok_or_else(|| format!("its {name} is not a length")))
        .transpose()
}

fn view_box(node: Node) -> Result<Option<ViewBox>, String> {
    let text = node.attribute("viewBox").filter(|text| !text.trim().is_empty());
    text.map(|text| text.parse().map_err(|error| format!("its {error}"))).transpose()
}

fn extent(view: ViewBox) -> DVec2 {
    dvec2(view.w, view.h)
}

/// Puts a view box into a rectangle at the origin, as the node's `preserveAspectRatio` asks.
fn fit(node: Node, view: ViewBox, size: DVec2) -> DAffine2 {
    let AspectRatio { align, slice, .. } = node
        .attribute("preserveAspectRatio")
        .and_then(|text| text.parse().ok())
        .unwrap_or_default();
    let stretch = size / extent(view);
    let scale = match (align, slice) {
        (Align::None, _) => stretch,
        (_, true) => DVec2::splat(stretch.max_element()),
        (_, false) => DVec2::splat(stretch.min_element()),
    };
    let share = match align {
        Align::None | Align::XMinYMin => dvec2(0.0, 0.0),
        Align::XMidYMin => dvec2(0.5, 0.0),
        Align::XMaxYMin => dvec2(1.0, 0.0),
        Align::XMinYMid => dvec2(0.0, 0.5),
        Align::XMidYMid => dvec2(0.5, 0.5),
        Align::XMaxYMid => dvec2(1.0, 0.5),
        Align::XMinYMax => dvec2(0.0, 1.0),
        Align::XMidYMax => dvec2(0.5, 1.0),
        Align::XMaxYMax => dvec2(1.0, 1.0),
    };
    let shift = (size - extent(view) * scale) * share - dvec2(view.x, view.y) * scale;
    DAffine2::from_translation(shift) * DAffine2::from_scale(scale)
}

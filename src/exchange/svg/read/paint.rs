//! The properties that an element inherits, and the style that they come to.

use std::collections::HashMap;

use glam::{DAffine2, DVec2};
use roxmltree::Node;
use svgtypes::{Color, LengthUnit, Paint, PaintFallback};

use super::css::{Properties, Sheet};
use super::omissions::{Omission, Omissions};
use super::tree::{Tree, tag};
use super::viewport::{Along, Viewport, parse_length};
use crate::document::{Rgb, Stroke, Style};
use crate::engine::curve::limits::LARGEST_NUMBER;
use crate::engine::curve::{Curve, Joint};
use crate::exchange::svg::mark;

const BLACK: Rgb = Rgb([0; 3]);

/// A gradient may take its stops from another. Programs chain two, and a cycle has to end.
const LONGEST_CHAIN: usize = 8;

/// A mitre differs visibly from a round join on a stroke wider than this share of its curve, at a
/// turn of more than so many radians.
const THICK: f64 = 0.02;
const CORNER: f64 = 0.5;

/// Properties that change the look in a way that a document cannot hold.
const EFFECTS: [(&[&str], Omission); 5] = [
    (&["clip-path"], Omission::Clip),
    (&["mask"], Omission::Mask),
    (&["filter"], Omission::Filter),
    (&["marker", "marker-start", "marker-mid", "marker-end"], Omission::Marker),
    (&["stroke-dasharray"], Omission::Dashes),
];

#[derive(Clone, Copy)]
enum Ink {
    None,
    /// Whatever `color` is where the shape is drawn.
    Current,
    Plain(Rgb),
}

#[derive(Clone, Copy)]
pub struct Painting {
    fill: Ink,
    stroke: Ink,
    current: Rgb,
    width: f64,
    is_hairline: bool,
    even_odd: bool,
    has_round_joins: bool,
    has_round_caps: bool,
    /// Whether the opacity of the fill, and of the stroke, is zero.
    is_clear: [bool; 2],
}

/// The colour that stands for each gradient met so far, by its id.
pub type Gradients<'a> = HashMap<&'a str, Option<Color>>;

/// One element, with what its properties may refer to.
pub struct Painter<'a, 'walk> {
    pub node: Node<'a, 'a>,
    pub properties: &'walk Properties<'a>,
    pub tree: &'walk Tree<'a>,
    pub sheet: &'walk Sheet<'a>,
    pub gradients: &'walk mut Gradients<'a>,
    pub omissions: &'walk mut Omissions,
}

impl Default for Painting {
    fn default() -> Self {
        Self {
            fill: Ink::Plain(BLACK),
            stroke: Ink::None,
            current: BLACK,
            width: 1.0,
            is_hairline: false,
            even_odd: false,
            has_round_joins: false,
            has_round_caps: false,
            is_clear: [false; 2],
        }
    }
}

impl Painting {
    /// Whether it shows that a document's strokes all have round corners and ends.
    pub fn loses_corners(&self, curve: &Curve<DVec2>, width: f64) -> bool {
        let is_corner = |(_, joint): &(f64, Joint)| joint.angle > CORNER;
        width > THICK * curve.control_bounds().size()
            && (!self.has_round_caps && !curve.is_closed()
                || !self.has_round_joins && curve.inner_joints().iter().any(is_corner))
    }

    pub fn style(&self, node: Node, transform: DAffine2) -> Style {
        let colour = |ink, is_clear: bool| match ink {
            Ink::Current if !is_clear => Some(self.current),
            Ink::Plain(colour) if !is_clear => Some(colour),
            _ => None,
        };
        let marked = |name| node.attribute(name).and_then(Rgb::parse);
        let stroke = match colour(self.stroke, self.is_clear[1] || self.width == 0.0) {
            Some(colour) if Some(colour) == marked(mark::BY_LAYER) => Stroke::ByLayer,
            Some(colour) => Stroke::Colour(colour),
            None => Stroke::None,
        };
        let width = self.width * transform.matrix2.determinant().abs().sqrt();
        let has_width = stroke != Stroke::None && !self.is_hairline && width <= LARGEST_NUMBER;
        Style {
            stroke,
            width: has_width.then_some(width),
            fill: colour(self.fill, self.is_clear[0]).or(marked(mark::FILL)),
            compound: node.attribute(mark::COMPOUND).map(Into::into),
            even_odd: self.even_odd,
        }
    }
}

impl<'a> Painter<'a, '_> {
    /// What the element and its children are painted with.
    pub fn painting(&mut self, inherited: Painting, viewport: &Viewport) -> Painting {
        for (names, omission) in EFFECTS {
            if names.iter().any(|name| self.get(name).is_some_and(|value| value != "none")) {
                self.omissions.add(omission, self.node);
            }
        }
        let opacities = ["opacity", "fill-opacity", "stroke-opacity"].map(|name| {
            let length = self.parsed(name, parse_length)?;
            Some(length.number / if length.unit == LengthUnit::Percent { 100.0 } else { 1.0 })
        });
        let [whole, fill, stroke] = opacities;
        let is_faded = |opacity: &f64| 0.0 < *opacity && *opacity < 1.0;
        if whole == Some(0.0) || opacities.iter().flatten().any(is_faded) {
            self.omissions.add(Omission::Opacity, self.node);
        }
        let is_clear = |own: Option<f64>, inherited| own.map_or(inherited, |own| own <= 0.0);
        let width = self
            .parsed("stroke-width", |text| parse_length(text).filter(|width| width.number >= 0.0));
        // A stroke that keeps its width on the screen has none in the drawing.
        let is_hairline = self.get("-inkscape-stroke") == Some("hairline")
            || self.get("vector-effect") == Some("non-scaling-stroke");
        let [joins, caps] = ["stroke-linejoin", "stroke-linecap"]
            .map(|name| self.get(name).map(|shape| shape == "round"));
        Painting {
            fill: self.ink("fill").unwrap_or(inherited.fill),
            stroke: self.ink("stroke").unwrap_or(inherited.stroke),
            current: match self.ink("color") {
                Some(Ink::Plain(colour)) => colour,
                _ => inherited.current,
            },
            width: width.map_or(inherited.width, |width| viewport.resolve(width, Along::Diagonal)),
            is_hairline: is_hairline || (inherited.is_hairline && width.is_none()),
            even_odd: self.get("fill-rule").map_or(inherited.even_odd, |rule| rule == "evenodd"),
            has_round_joins: joins.unwrap_or(inherited.has_round_joins),
            has_round_caps: caps.unwrap_or(inherited.has_round_caps),
            is_clear: [
                is_clear(fill, inherited.is_clear[0]),
                is_clear(stroke, inherited.is_clear[1]),
            ],
        }
    }

    pub fn transform(&mut self) -> DAffine2 {
        let parse = |text: &str| match text {
            "none" => Some(svgtypes::Transform::default()),
            _ => text.parse().ok(),
        };
        let Some(svgtypes::Transform { a, b, c, d, e, f }) = self.parsed("transform", parse) else {
            return DAffine2::IDENTITY;
        };
        self.parsed("transform-origin", |origin| (origin == "0 0").then_some(()));
        DAffine2::from_cols_array(&[a, b, c, d, e, f])
    }

    fn get(&self, name: &str) -> Option<&'a str> {
        self.properties.get(name).copied()
    }

    /// A value that cannot be read is counted, and taken as absent.
    fn parsed<T>(&mut self, name: &str, parse: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let value = parse(self.get(name)?);
        if value.is_none() {
            self.omissions.explain(Omission::Value, self.node, name);
        }
        value
    }

    fn ink(&mut self, name: &str) -> Option<Ink> {
        // A colour for print may follow the one for the screen.
        let parse = |text: &'a str| Paint::from_str(text.split(" icc-color").next()?).ok();
        Some(match self.parsed(name, parse)? {
            Paint::Inherit | Paint::ContextFill | Paint::ContextStroke => return None,
            Paint::None => Ink::None,
            Paint::CurrentColor => Ink::Current,
            Paint::Color(colour) => self.plain(colour),
            Paint::FuncIRI(id, fallback) => match (self.gradient(id), fallback) {
                (Some(colour), _) => {
                    self.omissions.add(Omission::Gradient, self.node);
                    Ink::Plain(rgb(colour))
                }
                (None, fallback) => {
                    self.omissions.add(Omission::Pattern, self.node);
                    match fallback {
                        Some(PaintFallback::Color(colour)) => self.plain(colour),
                        Some(PaintFallback::CurrentColor) => Ink::Current,
                        _ => Ink::None,
                    }
                }
            },
        })
    }

    fn plain(&mut self, colour: Color) -> Ink {
        if (1..u8::MAX).contains(&colour.alpha) {
            self.omissions.add(Omission::Opacity, self.node);
        }
        if colour.alpha == 0 { Ink::None } else { Ink::Plain(rgb(colour)) }
    }

    fn gradient(&mut self, id: &'a str) -> Option<Color> {
        let colour = self.gradients.get(id).copied().unwrap_or_else(|| self.first_stop(id));
        self.gradients.insert(id, colour);
        colour
    }

    fn first_stop(&self, gradient: &str) -> Option<Color> {
        let chain = std::iter::successors(self.tree.get(gradient), |&node| self.tree.target(node));
        let mut firsts = chain.take(LONGEST_CHAIN).filter_map(|node| node.first_element_child());
        let stop = firsts.find(|&child| tag(child) == Some("stop"))?;
        let colour = self.sheet.properties(stop).ok()?.get("stop-color").copied();
        Some(colour.and_then(|text| text.parse().ok()).unwrap_or(Color::black()))
    }
}

fn rgb(Color { red, green, blue, .. }: Color) -> Rgb {
    Rgb([red, green, blue])
}

//! Lines, rectangles, and exact circles, ellipses, arcs and conics, each from a few points.

use glam::{DMat2, DVec2, dvec2};

use crate::app::format::{short, significant};
use crate::app::widgets::sums;
use crate::document::Units;
use crate::engine::curve::{Curve, Ellipse, Knots};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Line,
    Rectangle,
    Circle,
    Ellipse,
    Arc,
    Conic,
}

impl Form {
    /// Its name, and what each click places.
    pub(super) fn steps(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Line => ("Line", &["place one end", "place the other end"]),
            Self::Rectangle => ("Rectangle", &["place a corner", "place the opposite corner"]),
            Self::Circle => ("Circle", &["place the centre", "place a point on the circle"]),
            Self::Ellipse => {
                ("Ellipse", &["place a corner of its box", "place the opposite corner"])
            }
            Self::Arc => {
                ("Arc", &["place one end", "place the other end", "place a point on the arc"])
            }
            Self::Conic => (
                "Conic",
                &[
                    "place one end",
                    "place the other end",
                    "place where the tangents meet",
                    "set how full it is",
                ],
            ),
        }
    }

    /// The curve that these points make so far, and its measure in words.
    pub(super) fn curve(self, points: &[DVec2]) -> Option<(Curve<DVec2>, String)> {
        let sides = |a: DVec2, b: DVec2| {
            format!("{} × {}", short((b - a).x.abs(), 4), short((b - a).y.abs(), 4))
        };
        let has_area = |a: DVec2, b: DVec2| (b - a).element_product() != 0.0;
        let (curve, words) = match (self, points) {
            (_, &[a, b, ..]) if a == b => return None,
            (Self::Rectangle, &[a, b]) if has_area(a, b) => {
                let (low, high) = (a.min(b), a.max(b));
                let corners = [low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)];
                (Curve::bspline(corners, Knots::closed(1, vec![1.0; 4]).ok()?), sides(a, b))
            }
            (Self::Ellipse, &[a, b]) if has_area(a, b) => {
                let radii = 0.5 * (b - a).abs();
                (
                    Ellipse { centre: a.midpoint(b), axes: [radii * DVec2::X, radii * DVec2::Y] }
                        .whole(),
                    sides(a, b),
                )
            }
            (Self::Circle, &[centre, rim]) => (
                Ellipse::circle(centre, centre.distance(rim)).whole(),
                format!("r = {}", short(centre.distance(rim), 4)),
            ),
            (Self::Line | Self::Arc | Self::Conic, &[a, b]) => {
                (Curve::bezier([a, b]), short(a.distance(b), 4))
            }
            (Self::Arc, &[a, b, via]) => {
                let arc = Curve::arc_through(a, via, b).ok()?;
                let radius = arc.sample(0.0).ok()?.curvature?.abs().recip();
                (Ok(arc), format!("r = {}", short(radius, 4)))
            }
            (Self::Conic, &[a, b, apex]) => (Curve::bezier([a, apex, b]), "parabola".into()),
            (Self::Conic, &[a, b, apex, shoulder]) => {
                // The curve's middle lies a share w / (1 + w) of the way from the chord to the apex.
                let share = (DMat2::from_cols(b - a, apex - a).inverse() * (shoulder - a))
                    .y
                    .clamp(0.02, 0.98);
                let weight = significant(share / (1.0 - share), 2);
                let name = if weight < 1.0 {
                    "ellipse"
                } else if weight > 1.0 {
                    "hyperbola"
                } else {
                    "parabola"
                };
                (
                    Curve::bezier([a, apex, b]).ok()?.with_weights(&[1.0, weight, 1.0]),
                    format!("{name}, w = {weight}"),
                )
            }
            _ => return None,
        };
        Some((curve.ok()?, words))
    }

    /// What can be typed in place of the second click.
    pub(super) fn size_name(self) -> &'static str {
        match self {
            Self::Rectangle | Self::Ellipse => "width, height",
            Self::Circle => "the radius",
            Self::Line | Self::Arc | Self::Conic => "the distance",
        }
    }

    /// From the first point to the second, for a typed size. The pointer is at `toward`.
    pub(super) fn sized(self, text: &str, toward: DVec2, units: Units) -> Option<DVec2> {
        let length = |text| sums::parse(text, units).filter(|&length| length > 0.0);
        if !matches!(self, Self::Rectangle | Self::Ellipse) {
            let along = if self == Self::Circle { DVec2::X } else { toward.normalize_or(DVec2::X) };
            return Some(length(text)? * along);
        }
        // A comma parts the two only if nothing else does, since it may be a decimal one.
        let sides = text
            .split_once([';', 'x', 'X', '×'])
            .or(text.split_once(", "))
            .or(text.split_once(','));
        let (width, height) = sides.unwrap_or((text, text));
        Some(dvec2(length(width)?, length(height)?).copysign(toward))
    }
}

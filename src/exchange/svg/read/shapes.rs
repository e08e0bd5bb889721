//! The outlines of paths and of the basic shapes.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::{DVec2, dvec2};
use roxmltree::Node;
use svgtypes::NumberListParser;

use super::path::Path;
use super::viewport::{Along, Viewport};
use crate::engine::curve::Ellipse;

/// Draws a shape into `path`. After an error, what came before it is there.
pub fn trace(node: Node, viewport: &Viewport, path: &mut Path) -> Result<(), String> {
    let size = |name, along| match viewport.length(node, name, along)? {
        Some(size) if size < 0.0 => Err(format!("its {name} is negative")),
        size => Ok(size),
    };
    let radii = || -> Result<DVec2, String> {
        let (x, y) = (size("rx", Along::Width)?, size("ry", Along::Height)?);
        Ok(dvec2(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0)))
    };
    match node.tag_name().name() {
        "line" => {
            path.move_to(viewport.point(node, "x1", "y1")?);
            path.line_to(viewport.point(node, "x2", "y2")?);
        }
        "rect" => {
            let sides = [size("width", Along::Width)?, size("height", Along::Height)?];
            let sides = DVec2::from(sides.map(Option::unwrap_or_default));
            rectangle(viewport.point(node, "x", "y")?, sides, radii()?, path);
        }
        "circle" => {
            let radius = size("r", Along::Diagonal)?.unwrap_or(0.0);
            ellipse(viewport.point(node, "cx", "cy")?, DVec2::splat(radius), path);
        }
        "ellipse" => ellipse(viewport.point(node, "cx", "cy")?, radii()?, path),
        "polyline" => polyline(node, path)?,
        "polygon" => {
            let outcome = polyline(node, path);
            path.close();
            outcome?
        }
        _ => path.follow(node.attribute("d").filter(|&data| data != "none").unwrap_or(""))?,
    }
    Ok(())
}

fn ellipse(centre: DVec2, radii: DVec2, path: &mut Path) {
    if radii.min_element() > 0.0 {
        let axes = [DVec2::X * radii, DVec2::Y * radii];
        path.move_to(centre + axes[0]);
        path.add(Ellipse { centre, axes }.arc(0.0, TAU), centre + axes[0]);
        path.close();
    }
}

fn rectangle(corner: DVec2, sides: DVec2, radii: DVec2, path: &mut Path) {
    if sides.min_element() <= 0.0 {
        return;
    }
    let radii = if radii.min_element() > 0.0 { radii.min(0.5 * sides) } else { DVec2::ZERO };
    // The centres of the corners' arcs. They coincide exactly where no straight side is left.
    let low = corner + radii;
    let high = low + (sides - 2.0 * radii);
    path.move_to(low.with_y(low.y - radii.y));
    let mut outward = DVec2::NEG_Y;
    for centre in [dvec2(high.x, low.y), high, dvec2(low.x, high.y), low] {
        let axes = [outward * radii, outward.perp() * radii];
        path.line_to(centre + axes[0]);
        if radii != DVec2::ZERO {
            path.add(Ellipse { centre, axes }.arc(0.0, FRAC_PI_2), centre + axes[1]);
        }
        outward = outward.perp();
    }
    path.close();
}

fn polyline(node: Node, path: &mut Path) -> Result<(), String> {
    let mut numbers = NumberListParser::from(node.attribute("points").unwrap_or("").trim());
    for index in 0.. {
        let Some(x) = numbers.next() else { break };
        let (Ok(x), Some(Ok(y))) = (x, numbers.next()) else {
            return Err(format!("point {} is not two numbers", index + 1));
        };
        if index == 0 { path.move_to(dvec2(x, y)) } else { path.line_to(dvec2(x, y)) }
    }
    Ok(())
}

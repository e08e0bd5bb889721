//! Shading the surfaces of a sheet in space.

use glam::{DVec3, dvec3};

use super::painter::Painter;
use super::pen;
use crate::lessons::board::{Form, Ink, Mark};
use crate::scene::{self, clip};

/// Toward the light: to the right, up, and to the viewer.
const LIGHT: DVec3 = dvec3(-0.36, 0.48, 0.8);

impl Painter<'_> {
    /// The facets of all surfaces, from the farthest to the nearest.
    pub(super) fn surfaces(&mut self) {
        let Some(lens) = self.view.lens else { return };
        let (palette, mut shaded) = (self.page.palette, Vec::new());
        for Mark { form, style, .. } in &self.sheet.marks {
            let Form::Facets(facets) = form else { continue };
            for facet in facets {
                let (points, on_page) = (&facet.corners, self.project(&facet.corners));
                if points.len() < 3 || !on_page.iter().all(|corner| corner.is_finite()) {
                    continue;
                }
                let normal = lens.turned(facet.normal());
                let light = normal.dot(LIGHT).abs() as f32;
                let colour = match facet.tint {
                    Some(tint) => {
                        let ink = if tint < 0.0 { Ink::Blue } else { Ink::Orange }.colour(&palette);
                        let own = self.page.tone(0.08).toward(ink, 0.9 * tint.abs() as f32);
                        own.toward(scene::Colour::hex(0), 0.25 * (1.0 - light))
                    }
                    None => {
                        let is_dark = palette.paper.0[0] < palette.ink.0[0];
                        let share = if is_dark { 0.2 + 0.35 * light } else { 0.68 - 0.48 * light };
                        palette.paper.toward(style.ink.colour(&palette), share)
                    }
                };
                let depth = lens.seen(points.iter().sum::<DVec3>() / points.len() as f64).z;
                shaded.push((depth, on_page, colour.faded(style.opacity.sqrt().powf(1.5))));
            }
        }
        shaded.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, mut corners, colour) in shaded {
            if !corners.iter().all(|&corner| self.clip.contains(corner)) {
                corners = clip::area(&self.clip, &corners);
            }
            self.page.fill(&corners, colour);
            // A file's renderer smooths each facet's rim, and would show seams between them.
            if self.paper.is_none() && colour.0[3] == u8::MAX && corners.len() > 2 {
                corners.push(corners[0]);
                self.page.line(&corners, pen(colour, 0.7));
            }
        }
    }
}

//! The visible surfaces: their skins, their maps, and the lines on them.

use std::collections::HashMap;
use std::sync::Arc;

use glam::DVec3;

use super::body::{Body, Ruling, Side};
use super::compose::Cue;
use super::dye::{self, Dye};
use super::lines::{Lines, segments};
use super::meshing::{Meshing, Purpose, triangle_count};
use super::paints::{MIRROR, ON_SKIN, ON_STRIPES};
use super::{Hit, Layer, Legend, Measure, Ramp, Skin, Stage, Stripes, TintStyle, Wires};
use crate::document::Id;
use crate::engine::bounds::Bounds;
use crate::engine::surface::mesh::{MeshError, Meshes};
use crate::scene::{Colour, Memo, Node};

/// Surfaces that lie far apart are meshed as a model of this many times the largest of them.
const SPREAD: f64 = 8.0;

/// Sides that agree to this share of the tolerance are one seam.
const SEAM: f64 = 1.0 / 64.0;

/// More stripes than this are all blur.
const MOST_STRIPES: f64 = 500.0;

/// The share of light and shade under stripes or a map.
const LOW_RELIEF: f32 = 0.45;

/// The revision, which bodies, whether with seams, the colour, and the bits of the width.
type BorderKey = (u64, Vec<usize>, bool, Colour, u32);

#[derive(Default)]
pub struct Surfaces {
    meshing: Meshing,
    bodies: Vec<(Arc<Node>, Body)>,
    /// The serials of the nodes that could not be meshed.
    pub refused: Vec<u64>,
    /// Counts the changes of shape, so it stands for the bodies in a cache.
    revision: u64,
    /// The map's automatic range, and what it was chosen for.
    range: Option<(Measure, u64, f64)>,
    borders: Memo<BorderKey, Arc<Wires>>,
}

impl Surfaces {
    pub fn add_to(&mut self, stage: &mut Stage, cue: &Cue) {
        let nodes: Vec<_> = cue.nodes.visible().filter(|node| !node.patches.is_empty()).collect();
        let (size, settings) = (size_of(&nodes), cue.settings);
        let purpose = if settings.shows(Layer::Triangles) {
            Purpose::Triangles
        } else if settings.shows(Layer::Zebra) || settings.shows(Layer::Curvature) {
            Purpose::Analysis
        } else {
            Purpose::Shading
        };
        let patches = nodes.iter().map(|node| node.patches.clone()).collect();
        let (tolerance, meshes) =
            self.meshing.update(patches, size, cue.lens.pixel(), purpose, cue.focus.steady);
        stage.trouble = trouble(&nodes, &meshes);
        let refused = nodes.iter().zip(&meshes).filter(|(_, own)| own.is_err());
        self.refused = refused.map(|(node, _)| node.serial).collect();

        let count = self.bodies.len();
        let mut earlier: HashMap<Id, Body> =
            self.bodies.drain(..).map(|(node, body)| (node.id().clone(), body)).collect();
        for (node, meshes) in nodes.into_iter().zip(meshes) {
            let (Some(surface), Ok(meshes)) = (&node.surface, meshes) else { continue };
            let mut body = earlier.remove(node.id()).unwrap_or_default();
            self.revision += u64::from(body.update(surface, meshes, dye_of(node, cue)));
            self.bodies.push((node.clone(), body));
        }
        self.revision += u64::from(count != self.bodies.len());
        if !self.bodies.is_empty() {
            stage.tolerance = tolerance;
            self.add_skins(stage, cue, size);
            self.add_rulings(stage, cue);
            self.add_borders(stage, cue);
        }
        self.borders.sweep();
    }

    fn add_skins(&mut self, stage: &mut Stage, cue: &Cue, size: f64) {
        let settings = cue.settings;
        stage.stripes = settings.shows(Layer::Zebra).then(|| Stripes {
            count: settings.stripes.min(MOST_STRIPES),
            axis: if settings.upright_stripes { DVec3::X } else { DVec3::Y },
        });
        let most = mapped(cue).map(|measure| self.range(measure, size, cue.focus.steady));
        for (node, body) in &self.bodies {
            let mut map = |title, unit_power, ramp @ Ramp { range, colours }| {
                stage.legend = Some(Legend { title, unit_power, range, colours });
                (Some(ramp), LOW_RELIEF)
            };
            let (ramp, relief) = match dye_of(node, cue) {
                Some(Dye::Curvature(measure)) => {
                    let ramp = Ramp::diverging(most.unwrap_or(1.0) * settings.map_scale);
                    map(measure.title(), measure.unit_power(), ramp)
                }
                Some(Dye::Tint(tint)) => match tint.style {
                    TintStyle::Glow => (Some(Ramp::glow()), 1.0),
                    TintStyle::Error { most } => map("Deviation", 1, Ramp::sequential(most)),
                },
                None => (None, if stage.stripes.is_some() { LOW_RELIEF } else { 1.0 }),
            };
            let accent = match (cue.is_selected(node), cue.is_hovered(node)) {
                (true, _) => 0.05,
                (false, true) => 0.12,
                (false, false) => 0.0,
            };
            let colours = match stage.stripes {
                Some(_) => [MIRROR; 2],
                None => cue.focus.palette.clay(node.object.style.fill, accent),
            };
            for chunk in &body.chunks {
                stage.bounds = stage.bounds.union(chunk.bounds);
                stage.skins.push(Skin { facets: chunk.facets.clone(), colours, ramp, relief });
            }
        }
    }

    fn range(&mut self, measure: Measure, size: f64, steady: bool) -> f64 {
        let holds = |&(old, at, _): &(_, u64, _)| old == measure && (steady || at == self.revision);
        let range = self.range.filter(holds).unwrap_or_else(|| {
            let dyed: Vec<_> = self.bodies.iter().flat_map(|(_, body)| body.dyed()).collect();
            (measure, self.revision, dye::map_range(&dyed, measure, size))
        });
        self.range.insert(range).2
    }

    fn add_rulings(&mut self, stage: &mut Stage, cue: &Cue) {
        // A model of many surfaces has smaller ones.
        let isocurves = Lines::Isocurves(if self.bodies.len() > 8 { 4 } else { 16 });
        let ink = |share| stage.stripes.map_or(ON_SKIN.ink.faded(share), |_| ON_STRIPES);
        let rulings: Vec<Ruling> = [
            (Layer::Triangles, Lines::Triangles, ink(0.4), 0.7),
            (Layer::Isocurves, isocurves, ink(0.45), 0.9),
            (Layer::Patches, Lines::Borders, ON_SKIN.pieces[0], 1.5),
        ]
        .into_iter()
        .filter(|&(layer, ..)| cue.settings.shows(layer))
        .map(|(_, lines, colour, width)| (lines, colour, width * cue.focus.boldness))
        .collect();
        for (node, body) in &mut self.bodies {
            let Some(surface) = &node.surface else { continue };
            for chunk in &mut body.chunks {
                stage.wires.extend(chunk.ruled(&rulings, surface.domain(), stage.tolerance));
            }
        }
    }

    /// Free edges, and the whole border of what is selected. Elsewhere a seam gets no line, which
    /// would hide how well its sides meet.
    fn add_borders(&mut self, stage: &mut Stage, cue: &Cue) {
        let (palette, bodies) = (&cue.focus.palette, &self.bodies);
        let all = || 0..bodies.len();
        let selected = all().filter(|&k| cue.is_selected(&bodies[k].0)).collect();
        let edge = if palette.is_dark() { palette.faint_ink } else { palette.ink.faded(0.6) };
        let kinds = [(all().collect(), edge, 1.0, false), (selected, palette.control, 1.4, true)];
        for (members, colour, width, is_marked) in kinds {
            let (members, width): (Vec<usize>, f32) = (members, width * cue.focus.boldness);
            let has_seams = is_marked && stage.stripes.is_none();
            let key = (self.revision, members.clone(), has_seams, colour, width.to_bits());
            stage.wires.push(self.borders.get(key, || {
                let chunks = members.iter().flat_map(|&k| &bodies[k].1.chunks);
                let mut sides: Vec<_> = chunks.flat_map(|chunk| &chunk.border).collect();
                if !has_seams {
                    drop_seams(&mut sides, SEAM * stage.tolerance);
                }
                let segments = sides.iter().flat_map(|side| segments(&side.polyline)).collect();
                Arc::new(Wires { segments, colour, width, behind: 0.0 })
            }));
        }
    }

    /// Only what is `nearest` along the ray or beyond counts.
    pub fn hit(&self, origin: DVec3, direction: DVec3, nearest: f64) -> Option<Hit> {
        let start = origin + nearest * direction;
        let meshes =
            self.bodies.iter().flat_map(|(node, body)| body.meshes.iter().map(move |m| (node, m)));
        let hits =
            meshes.filter_map(|(node, mesh)| Some((node, mesh, mesh.hit(start, direction)?)));
        let (node, mesh, (along, local)) = hits.min_by(|a, b| a.2.0.total_cmp(&b.2.0))?;
        Some(Hit {
            id: node.id().clone(),

            point: start + along * direction,
            at: dye::parameters(node.surface.as_ref()?, &mesh.patch, local),
        })
    }

    pub fn triangle_count(&self, id: &str) -> usize {
        let found = self.bodies.iter().find(|(node, _)| **node.id() == *id);
        found.map_or(0, |(_, body)| triangle_count(&body.meshes))
    }
}

fn size_of(nodes: &[&Arc<Node>]) -> f64 {
    let boxes = || nodes.iter().map(|node| node.space_bounds());
    let largest = boxes().map(|bounds| bounds.size()).fold(0.0, f64::max);
    let size = boxes().fold(Bounds::empty(), Bounds::union).size().min(SPREAD * largest);
    if size > 0.0 { size } else { 1.0 }
}

/// Names the first surface that has no meshes, and counts the others.
fn trouble(nodes: &[&Arc<Node>], meshes: &[Result<Meshes, MeshError>]) -> Option<String> {
    let mut refused =
        nodes.iter().zip(meshes).filter_map(|(node, own)| Some((node, own.as_ref().err()?)));
    let (node, error) = refused.next()?;
    let why = match error {
        MeshError::Rounding { .. } => "it is too small for its distance from the origin",
        _ => "it would take too many triangles",
    };
    let others = match refused.count() {
        0 => String::new(),
        count => format!(" Nor can {count} more."),
    };
    Some(format!("\"{}\" cannot be drawn: {why}.{others}", node.object.title()))
}

/// The curvature that is shown. There is one legend, so a map of errors takes its place.
fn mapped(cue: &Cue) -> Option<Measure> {
    let has_errors = cue.focus.tint.as_ref().is_some_and(|tint| tint.style != TintStyle::Glow);
    (cue.settings.shows(Layer::Curvature) && !has_errors).then_some(cue.settings.measure)
}

fn dye_of<'a>(node: &Node, cue: &Cue<'a>) -> Option<Dye<'a>> {
    let tint = cue.focus.tint.as_ref().filter(|tint| tint.id == *node.id());
    let tint =
        tint.filter(|tint| tint.style != TintStyle::Glow || !cue.settings.shows(Layer::Zebra));
    mapped(cue).map(Dye::Curvature).or(tint.map(Dye::Tint))
}

fn drop_seams(sides: &mut Vec<&Side>, grain: f64) {
    let key = |side: &Side| {
        let ends = side.polyline[0] + side.polyline[side.polyline.len() - 1];
        [ends, side.middle].map(|point| (point / grain).round().to_array().map(|part| part as i64))
    };
    let mut counts = HashMap::with_capacity(sides.len());
    sides.iter().for_each(|side| *counts.entry(key(side)).or_insert(0) += 1);
    sides.retain(|side| counts[&key(side)] == 1);
}

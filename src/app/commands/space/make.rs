//! The commands that add surfaces, and the first guesses that they make for the user.

use std::error::Error;
use std::sync::Arc;

use glam::DVec3;

use super::{Making, Primitive};
use crate::app::editor::Editor;
use crate::app::format::{rounded, significant};
use crate::app::sight::Sight;
use crate::document::{Built, Deformed, Derived, Edit, Id, Object, Shape};
use crate::engine::bounds::Bounds;
use crate::engine::surface::{AnySurface, Cage, Surface, Triangle};
use crate::scene::Node;
use crate::scene::space::{Layer, Viewpoint};

/// A traced curve may miss its mark by this share of its size.
const TRACING: f64 = 0.02;

impl Editor {
    pub(super) fn selected_curves(&self) -> Vec<Arc<Node>> {
        self.scene
            .selected(&self.settings)
            .iter()
            .filter(|node| node.curves.len() == 1)
            .cloned()
            .collect()
    }

    /// It is about as large as the largest thing there is, and stands beside the rest.
    pub(super) fn add_primitive(&mut self, primitive: Primitive) -> Result<(), Box<dyn Error>> {
        let others = self.scene.nodes.space_bounds();
        let usual = 100.0 / self.document().units.millimetres();
        let girth = |node: &Arc<Node>| {
            let extent = node.space_bounds().extent();
            extent.y.max(extent.z).max(0.2 * extent.x)
        };
        let largest = self.scene.nodes.visible().map(girth).fold(0.0, f64::max);
        let size = significant(if largest > 0.0 { largest } else { usual }, 1);
        let (name, surface): (_, AnySurface) = match primitive {
            Primitive::Sheet => ("Sheet", Surface::sheet(size, size, [6, 6])?.into()),
            Primitive::Patch => ("Patch", Surface::sheet(size, size, [4, 4])?.into()),
            Primitive::Sphere => ("Sphere", Surface::sphere(0.5 * size)?.into()),
            Primitive::Cylinder => ("Cylinder", Surface::cylinder(0.4 * size, size, true)?.into()),
            Primitive::Torus => ("Torus", Surface::torus(0.35 * size, 0.15 * size)?.into()),
            Primitive::Triangle => ("Triangle", AnySurface::Triangle(Triangle::dome(size)?)),
        };
        let aside =
            if others.is_empty() { 0.0 } else { rounded(others.max().x + 0.7 * size, 0.1 * size) };
        let is_y_up = self.sight().eye.y_up;
        let upright = |p: DVec3| if is_y_up { DVec3::new(p.x, p.z, -p.y) } else { p };
        self.add_in_sight(
            name,
            vec![self.new_object(
                name,
                Shape::Surface(surface.mapped(|p| upright(p) + aside * DVec3::X)?),
            )],
        );
        if !others.is_empty() {
            self.tell(&["To give it an exact size, type that under Place.".into()]);
        }
        Ok(())
    }

    fn add_in_sight(&mut self, name: &str, objects: Vec<Object>) {
        self.add(&format!("Add {name}"), objects);
        self.show_layer(Layer::Net, true);
        self.needs_fit = true;
    }

    pub(super) fn make(&mut self, making: Making) -> Result<(), Box<dyn Error>> {
        let curves = self.selected_curves();
        let ids = |nodes: &[Arc<Node>]| nodes.iter().map(|node| node.id().clone()).collect();
        let (name, built): (_, Vec<Built>) = match making {
            Making::Extrude => ("Extrusion", extrusions(&curves)),
            Making::Revolve => ("Revolution", revolutions(&curves, self.scene.nodes.visible())),
            Making::Loft => (
                "Loft",
                vec![Built::Lofted { sections: ids(&in_order(curves.clone())), closed: false }],
            ),
            Making::Sweep => ("Sweep", vec![sweep(&curves[0], &curves[1])]),
            Making::Coons => ("Coons patch", vec![Built::Coons { sides: ids(&curves) }]),
        };
        let ids = self
            .document()
            .fresh_ids(&name.to_lowercase().replace(' ', "-"))
            .take(built.len())
            .collect::<Vec<Id>>();
        let mut objects = Vec::new();
        for (built, id) in built.into_iter().zip(ids) {
            let mut object = Object { id, ..self.new_object(name, Derived::Built(built)) };
            if !objects.is_empty() {
                object.name = object.name.map(|name| format!("{name} ({})", objects.len() + 1));
            }
            // A surface that cannot be built is not added.
            let trial = self.document().apply(&Edit::Add(vec![object.clone()]))?.document;
            trial.geometry(&object.id).map_err(|error| error.cause)?;
            objects.push(object);
        }
        // A vase or a hull that was drawn upright in the plane would otherwise lie on its side.
        let is_level = |node: &Arc<Node>| node.space_bounds().extent().z == 0.0;
        let is_open = |node: &Arc<Node>| !node.curves[0].knots().is_closed();
        let is_first = self.scene.nodes.all().iter().all(|node| node.surface.is_none());
        let stands_up = is_first
            && !self.eye().y_up
            && match making {
                Making::Revolve => curves.iter().all(|node| node.is_plane()),
                Making::Loft => {
                    bounds_of(&curves).extent().z > 0.0
                        && curves.iter().all(|node| is_level(node) && is_open(node))
                }
                _ => false,
            };
        if is_first {
            self.eye().y_up |= stands_up;
            self.eye().look_from(Viewpoint::Corner);
        }
        self.add_in_sight(name, objects);
        if stands_up {
            self.tell(&[
                "The view now has y up, as under Curves. View → y is up turns it back.".into()
            ]);
        }
        if making == Making::Loft && bounds_of(&curves).extent().min_element() == 0.0 {
            self.tell(&[
                "The sections lie in one plane. Select one, and lift or turn it with Move (M)."
                    .into(),
            ]);
        }
        Ok(())
    }

    pub(in crate::app::commands) fn deform_in_space(&mut self) -> Result<(), Box<dyn Error>> {
        let selected = self.free_selection();
        let bounds = Bounds::of(selected.iter().flat_map(|node| node.outline()));
        // The outline is a sample, so the shape may stand out a little beyond it.
        let cage = Cage::around(bounds.grown(0.03 * bounds.size()), [3, 3, 3])?;
        let lattice = self.new_object("Lattice", Shape::Cage(cage));
        let id = lattice.id.clone();
        let deformed = |node: &Node| Deformed {
            source: node.id().clone(),
            lattice: id.clone(),
            tolerance: None,
        };
        let followers = self.followers("deformed", |node| Some(Derived::Deformed(deformed(node))));
        self.add_lattice(lattice, followers);
        self.needs_fit = true;
        Ok(())
    }
}

fn bounds_of(curves: &[Arc<Node>]) -> Bounds<DVec3> {
    curves.iter().map(|node| node.space_bounds()).fold(Bounds::empty(), Bounds::union)
}

/// Along the axis in which the curves are flattest, and z if several are as flat.
fn extrusions(curves: &[Arc<Node>]) -> Vec<Built> {
    let bounds = bounds_of(curves);
    let flattest = (0..3).rev().min_by(|&a, &b| bounds.extent()[a].total_cmp(&bounds.extent()[b]));
    let by = DVec3::AXES[flattest.unwrap_or(2)] * significant(0.25 * bounds.size(), 1);
    curves.iter().map(|node| Built::Extruded { profile: node.id().clone(), by }).collect()
}

/// About the middle of a traced picture, or the upright axis, if the curves lie close beside that.
/// Otherwise about their left side if one runs into it, or else a little way off, so that a vase's
/// neck stays open.
fn revolutions<'a>(curves: &[Arc<Node>], all: impl Iterator<Item = &'a Arc<Node>>) -> Vec<Built> {
    let bounds = bounds_of(curves);
    let up = if bounds.extent().z > 0.0 { DVec3::Z } else { DVec3::Y };
    let out = Sight::nearest_axis(bounds.extent() * (1.0 - up)).abs();
    let [near, far] = [bounds.min(), bounds.max()].map(|corner| corner.dot(out));
    let slack = 1e-3 * bounds.size();
    let is_beside = |&(line, slack): &(f64, f64)| {
        let [near, far] = [near - line, far - line];
        (near >= -slack || far <= slack) && near.abs().min(far.abs()) <= 0.35 * bounds.size()
    };
    let is_traced = |node: &&Arc<Node>| {
        let holds = node.bounds.contains(bounds.centre().truncate());
        matches!(node.object.shape, Shape::Image(_)) && holds && up == DVec3::Y
    };
    let middles =
        all.filter(is_traced).map(|node| (node.bounds.centre().x, TRACING * bounds.size()));
    let runs_into_left = |node: &Arc<Node>| {
        let curve = node.curves[0].in_space();
        let mut ends = curve.domain().into_iter().filter_map(|t| curve.sample(t).ok());
        !curve.is_closed()
            && ends.any(|end| {
                let is_level = end.derivative.dot(out).abs() > end.derivative.dot(up).abs();
                is_level && end.point.dot(out) <= near + TRACING * bounds.size()
            })
    };
    let gap =
        if curves.iter().any(runs_into_left) { 0.0 } else { significant(0.15 * bounds.size(), 1) };
    let line = middles.chain([(0.0, slack)]).find(is_beside).map_or(near - gap, |(line, _)| line);
    let foot = bounds.centre() * (1.0 - up - out) + line * out;
    let overhang = significant(0.1 * bounds.size(), 1);
    let axis = [bounds.min().dot(up) - overhang, bounds.max().dot(up) + overhang]
        .map(|height| foot + height * up);
    curves
        .iter()
        .map(|node| Built::Revolved { profile: node.id().clone(), axis, degrees: 360.0, wall: 0.0 })
        .collect()
}

fn sweep(a: &Node, b: &Node) -> Built {
    let (profile, rail) =
        if a.space_bounds().size() <= b.space_bounds().size() { (a, b) } else { (b, a) };
    // Two curves in one plane would sweep out a flat band.
    let together = a.space_bounds().union(b.space_bounds());
    let square_up = together.extent().min_element() == 0.0;
    Built::Swept {
        profile: profile.id().clone(),
        rail: rail.id().clone(),
        square_up,
        tolerance: None,
    }
}

/// As they were selected, unless sorting them along their longest axis makes a shorter way.
fn in_order(sections: Vec<Arc<Node>>) -> Vec<Arc<Node>> {
    let centre = |node: &Arc<Node>| node.space_bounds().centre();
    let way = |nodes: &[Arc<Node>]| {
        nodes.windows(2).map(|pair| centre(&pair[0]).distance(centre(&pair[1]))).sum::<f64>()
    };
    let (axis, mut sorted) =
        (Bounds::of(sections.iter().map(centre)).extent().max_position(), sections.clone());
    sorted.sort_by(|a, b| centre(a)[axis].total_cmp(&centre(b)[axis]));
    if way(&sorted) < 0.99 * way(&sections) { sorted } else { sections }
}

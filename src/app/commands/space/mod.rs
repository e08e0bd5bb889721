//! The commands of the Surfaces workspace: what they are, and what they are called.

mod availability;
mod make;
mod mirror;
mod run;

use crate::engine::surface::Direction::{self, U, V};
use crate::scene::space::{Layer, Viewpoint};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpaceCommand {
    Layer(Layer),
    Look(Viewpoint),
    Perspective,
    YUp,
    Grid,

    New(Primitive),
    Make(Making),

    SelectRows(Direction),
    InsertKnot(Direction),
    RemoveKnot(Direction),
    Halve(Direction),
    Elevate(Direction),
    Split(Direction),
    Subdivide,
    Flip,
    ToPatches,
    ToNurbs,
    /// With this order of continuity.
    Join(u8),

    ToTSpline,
    Merge(u8),
    StaySuitable,
    Replay,
    Step {
        forward: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Sheet,
    Sphere,
    Cylinder,
    Torus,
    Patch,
    Triangle,
}

impl Primitive {
    pub const ALL: [Self; 6] =
        [Self::Sheet, Self::Sphere, Self::Cylinder, Self::Torus, Self::Patch, Self::Triangle];
}

/// A way to make a live surface from curves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Making {
    Extrude,
    Revolve,
    Loft,
    Sweep,
    Coons,
}

impl Making {
    pub const ALL: [Self; 5] = [Self::Extrude, Self::Revolve, Self::Loft, Self::Sweep, Self::Coons];
}

impl SpaceCommand {
    #[rustfmt::skip]
    pub fn words(self) -> (&'static str, &'static str) {
        const INSERT: &str = "Add a knot at the probe. The shape stays, and gains a row of control points.";
        const REMOVE: &str = "Take out the knot nearest to the probe, and keep the shape as far as can be.";
        const HALVE: &str = "Add a knot in the middle of every span. The shape stays.";
        const RAISE: &str = "Write the same shape with a degree one higher.";
        const SPLIT: &str = "Cut the surface in two at the probe.";
        const ROWS: &str = "Extend the selection along the net. Or click a line of the net.";
        match self {
            Self::Layer(Layer::Net) => ("Net", "The control points of the selection, and the lines between them."),
            Self::Layer(Layer::Isocurves) => ("Isocurves", "Curves on which u or v is constant."),
            Self::Layer(Layer::Patches) => ("Bézier patches", "Where one polynomial piece ends and the next begins."),
            Self::Layer(Layer::Triangles) => ("Triangles", "The tessellation that is drawn."),
            Self::Layer(Layer::Zebra) => ("Zebra", "Mirrored stripes. They break at a crease, and kink where curvature jumps."),
            Self::Layer(Layer::Curvature) => ("Curvature", "A map of Gaussian, mean or principal curvature."),
            Self::Layer(Layer::Probe) => ("Probe", "A point to drag over the surface, with de Casteljau's construction, the tangent plane and the curvatures."),
            Self::Layer(Layer::Influence) => ("Influence", "Paint the blending function of the selected point on its surface."),
            Self::Layer(Layer::Extensions) => ("Extensions", "The extensions of the T-junctions, in parameter space. Where two meet, the T-spline is not analysis-suitable."),
            Self::Look(Viewpoint::Corner) => ("From a corner", "Look from above and to one side, in perspective."),
            Self::Look(Viewpoint::Top) => ("From the top", "Look straight down."),
            Self::Look(Viewpoint::Front) => ("From the front", "Look along an axis, without perspective."),
            Self::Look(Viewpoint::Right) => ("From the right", "Look along an axis, without perspective."),
            Self::Look(Viewpoint::Bottom) => ("From below", "Look straight up."),
            Self::Look(Viewpoint::Back) => ("From the back", "Look along an axis, without perspective."),
            Self::Look(Viewpoint::Left) => ("From the left", "Look along an axis, without perspective."),
            Self::Perspective => ("Perspective", "Without it, parallel lines stay parallel."),
            Self::YUp => ("y is up", "Stand the plane of the Curves workspace upright. Otherwise it is the ground, and z is up."),
            Self::Grid => ("Ground grid", "The grid and the axes."),

            Self::New(Primitive::Sheet) => ("New sheet", "A flat bicubic surface, to pull into shape."),
            Self::New(Primitive::Sphere) => ("New sphere", "An exact NURBS sphere."),
            Self::New(Primitive::Cylinder) => ("New cylinder", "An exact NURBS cylinder, with both ends closed."),
            Self::New(Primitive::Torus) => ("New torus", "An exact NURBS torus."),
            Self::New(Primitive::Patch) => ("New Bézier patch", "One bicubic patch, with sixteen control points."),
            Self::New(Primitive::Triangle) => ("New triangular patch", "One cubic Bézier triangle, with ten control points."),
            Self::Make(Making::Extrude) => ("Extrude", "Push the selected curves along a line. The surface goes on following its curve."),
            Self::Make(Making::Revolve) => ("Revolve", "Turn the selected curves about an axis. The surface goes on following its curve."),
            Self::Make(Making::Loft) => ("Loft", "A surface through the selected sections. It goes on following them."),
            Self::Make(Making::Sweep) => ("Sweep", "Carry the smaller of two selected curves along the other."),
            Self::Make(Making::Coons) => ("Coons patch", "Fill a boundary of up to four selected curves."),

            Self::SelectRows(U) => ("Select rows along u", ROWS),
            Self::SelectRows(V) => ("Select rows along v", ROWS),
            Self::InsertKnot(U) => ("Insert a knot in u", INSERT),
            Self::InsertKnot(V) => ("Insert a knot in v", INSERT),
            Self::RemoveKnot(U) => ("Remove a knot in u", REMOVE),
            Self::RemoveKnot(V) => ("Remove a knot in v", REMOVE),
            Self::Halve(U) => ("Halve the intervals in u", HALVE),
            Self::Halve(V) => ("Halve the intervals in v", HALVE),
            Self::Elevate(U) => ("Raise the degree in u", RAISE),
            Self::Elevate(V) => ("Raise the degree in v", RAISE),
            Self::Split(U) => ("Split at the probe's u", SPLIT),
            Self::Split(V) => ("Split at the probe's v", SPLIT),
            Self::Subdivide => ("Subdivide", "Cut the surface in four at the probe, or a triangle in three."),
            Self::Flip => ("Flip normal", "Run u backward, so that front and back change places."),
            Self::ToPatches => ("Break into Bézier patches", "Make each patch a surface of its own."),
            Self::ToNurbs => ("To NURBS", "The same shape, as a plain NURBS surface."),
            Self::Join(0) => ("Join at C0", "Move the edge of the surface selected last onto the nearest edge of the other."),
            Self::Join(1) => ("Join at C1", "Move two rows of the surface selected last, so that it continues the other without a crease."),
            Self::Join(_) => ("Join at C2", "Move three rows of the surface selected last, so that it continues the other's curvature."),

            Self::ToTSpline => ("To T-spline", "The same shape, as a surface that can be refined in one place."),
            Self::Merge(0) => ("Merge at C0", "Make one T-spline of two surfaces. The gap between their nearest edges closes in a crease."),
            Self::Merge(_) => ("Merge at C2", "Make one T-spline of two surfaces. The gap between their nearest edges closes smoothly."),
            Self::StaySuitable => ("Stay analysis-suitable", "Refinement also lengthens lines until no two extensions meet."),
            Self::Replay => ("Replay the refinement", "Show why each point appeared, step by step."),
            Self::Step { forward: false } => ("Previous step", "Go back through the refinements."),
            Self::Step { forward: true } => ("Next step", "Go on through the refinements."),
        }
    }
}

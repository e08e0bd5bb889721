//! The commands and flags. Their doc comments are the `--help` text.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};
use glam::DVec2;

const EXAMPLES: &str = "\
Examples:
  loftsman hull.json
  loftsman eval hull.json sheer --at 0 --at 1.5
  loftsman offset hull.json sheer --distance -3 -o plank.json
  loftsman fit clark-y.dat --tolerance 0.0002 -o rib.dxf
  loftsman edit hull.json sheer halve | loftsman extract - sheer

A failure prints one message, writes nothing, and exits 1 (2 for wrong usage).";

/// A curve and surface editor that shows its mathematics as you drag.
///
/// Without a command it opens the editor. The commands need no display, and print JSON.
#[derive(Parser)]
#[command(name = "loftsman", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
pub struct Arguments {
    /// The document to open in the editor
    pub file: Option<PathBuf>,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Open the lessons, on a figure or a saved lecture; or list the figures, or write one
    Lesson(super::lesson::Lesson),
    /// Print the point and the curvature of a curve or surface at given parameters
    ///
    /// Curvature is signed in the plane, positive turning left, and null where it does not exist.
    /// At a corner, the span that starts there is taken. A surface gives its unit normal, and its
    /// Gaussian and mean curvature; the mean is positive where it bends toward the normal.
    Eval {
        #[command(flatten)]
        on: Target,
        /// A parameter, or U,V on a surface; repeat the flag for more
        #[arg(long, value_name = "T", required = true, allow_hyphen_values = true, value_parser = parameter)]
        at: Vec<Parameter>,
    },
    /// Print where the plane curves meet each other and themselves
    ///
    /// Each meeting appears once, under "points". Stretches that coincide are under "overlaps".
    /// "s" is the parameter on curve "a", and "t" that on curve "b".
    Intersect {
        /// A document, or - for standard input
        file: PathBuf,
        #[command(flatten)]
        out: Output,
    },
    /// Print a document of the Bézier pieces of a curve or surface, in order
    Extract {
        #[command(flatten)]
        on: Target,
    },
    /// Print a document of the curves at a fixed distance from a curve
    ///
    /// Corners get round joins. Parts that come nearer to the curve than the distance are trimmed.
    Offset {
        #[command(flatten)]
        on: Target,
        /// The distance, positive to the left of travel
        #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = finite)]
        distance: f64,
        /// The largest error allowed, in the document's units [default: 1/10,000 of the size]
        #[arg(long, value_name = "E", allow_hyphen_values = true, value_parser = positive)]
        tolerance: Option<f64>,
        /// Keep the loops and cusps that trimming removes
        #[arg(long)]
        no_trim: bool,
    },
    /// Change one curve or surface, and print the whole document
    #[command(
        subcommand_value_name = "OPERATION",
        subcommand_help_heading = "Operations",
        disable_help_subcommand = true
    )]
    Edit {
        #[command(flatten)]
        on: Target,
        #[command(subcommand)]
        operation: Operation,
        /// On a surface, the parameter to change; halve and elevate take both without it
        #[arg(long, value_enum, global = true)]
        along: Option<Along>,
    },
    /// Print a document with one cubic B-spline for each run of points in a table
    ///
    /// The table is CSV or an airfoil file. A header that names x, y and z says which column is
    /// which, and empty rows part the runs.
    #[command(group = ArgGroup::new("method").required(true))]
    Fit {
        /// A table of points, or - for standard input
        points: PathBuf,
        /// Use few control points, and pass within E of every point
        #[arg(long, group = "method", value_name = "E", allow_hyphen_values = true, value_parser = positive)]
        tolerance: Option<f64>,
        /// Pass through every point
        #[arg(long, group = "method")]
        interpolate: bool,
        /// Run on smoothly from the last point to the first
        #[arg(long)]
        closed: bool,
        #[command(flatten)]
        out: Output,
    },
    /// Print the exact equation f(x, y) = 0 of a plane curve, and its double points
    ///
    /// The curve is one polynomial or rational piece of degree 12 or less; `extract` gives the
    /// pieces of a spline. A term [i, j, "p/q"] stands for p/q x^i y^j. The double points are the
    /// real, finite ones of the whole curve, beyond its ends too: crunodes, cusps and acnodes.
    Implicitize {
        #[command(flatten)]
        on: Target,
    },
    /// Convert between documents, drawings, CAD files, meshes and pictures
    Convert {
        /// A document (- for standard input), or a .svg, .dxf, .csv, .dat, .bpt, .step or .iges file
        #[arg(value_name = "IN")]
        input: PathBuf,
        /// A .json, .svg, .dxf, .pdf, .png, .obj, .stl, .step or .iges file, or - to print the document
        #[arg(value_name = "OUT")]
        output: PathBuf,
        /// The largest error allowed where OUT cannot hold a shape exactly [default: 1/100,000 of the size, or 1/5,000 for a mesh]
        #[arg(long, value_name = "E", allow_hyphen_values = true, value_parser = positive)]
        tolerance: Option<f64>,
        /// How to write curves, for a cutter that takes only some kinds
        #[arg(long, value_enum, default_value = "exact")]
        curves: Curves,
        /// Draw the overlays that the document was saved with, as a figure for slides
        #[arg(long)]
        figure: bool,
        /// The scale of an SVG that gives no physical size; Illustrator uses 72
        #[arg(long, value_name = "N", default_value = "96", value_parser = positive)]
        pixels_per_inch: f64,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Curves {
    /// Exact wherever the format allows
    Exact,
    /// Lines and polynomial cubics only
    Cubics,
    /// Lines only
    Polylines,
}

#[derive(Subcommand)]
pub enum Operation {
    /// Add a knot at T; the shape stays
    InsertKnot(At),
    /// Take out the knot nearest T; the deviation goes to standard error
    RemoveKnot(At),
    /// Add a knot in the middle of every span; the shape stays
    Halve,
    /// Raise the degree by one; the shape stays
    Elevate,
    /// Travel the curve backward; a closed curve keeps its seam
    Reverse,
    /// Cut the curve in two at T; a closed curve opens there
    Split(At),
    /// Write any surface as a NURBS surface; the shape stays
    ToNurbs,
    /// Write a surface of degree 3 or less as a T-spline; the shape stays
    ToTspline,
    /// Add an edge through a point of a T-spline, across the face that holds it; the shape stays
    SplitFace {
        /// The parameters of the point
        #[arg(value_name = "S,T", allow_hyphen_values = true, value_parser = pair)]
        at: DVec2,
        /// The parameter that is constant along the new edge
        #[arg(long, value_enum)]
        constant: Constant,
        /// Also lengthen lines until the mesh is analysis-suitable
        #[arg(long)]
        suitable: bool,
    },
    /// Replace a surface by a T-spline with few control points
    Simplify {
        /// The largest distance allowed at any parameter, in the document's units
        #[arg(long, value_name = "E", allow_hyphen_values = true, value_parser = positive)]
        tolerance: f64,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Constant {
    S,
    T,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Along {
    U,
    V,
}

#[derive(Clone, Copy)]
pub enum Parameter {
    One(f64),
    Two(DVec2),
}

#[derive(Args)]
pub struct At {
    /// A parameter of the curve
    #[arg(allow_hyphen_values = true, value_parser = finite)]
    pub t: f64,
}

#[derive(Args)]
pub struct Target {
    /// A document, or - for standard input
    pub file: PathBuf,
    /// The id of an object in it
    pub id: String,
    #[command(flatten)]
    pub out: Output,
}

#[derive(Args)]
pub struct Output {
    /// Write to this file, and not to standard output
    #[arg(short = 'o', long = "output", value_name = "OUT", global = true)]
    pub path: Option<PathBuf>,
}

fn finite(text: &str) -> Result<f64, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
        .ok_or_else(|| "not a number, such as 1.5".into())
}

fn pair(text: &str) -> Result<DVec2, String> {
    let (first, second) = text.split_once(',').ok_or("not two numbers, such as 0.5,2")?;
    Ok(DVec2::new(finite(first)?, finite(second)?))
}

fn parameter(text: &str) -> Result<Parameter, String> {
    if text.contains(',') {
        pair(text).map(Parameter::Two)
    } else {
        finite(text).map(Parameter::One)
    }
}

fn positive(text: &str) -> Result<f64, String> {
    Some(finite(text)?)
        .filter(|&number| number > 0.0)
        .ok_or_else(|| "it has to be above zero".into())
}

//! How much the drawing holds once each `use` is replaced by a copy. It is counted before anything
//! is built, so that a cycle, or a few lines that stand for a billion copies, are refused at once.

use roxmltree::Node;
use svgtypes::{NumberListParser, PathParser, PathSegment};

use super::LARGEST_EXPANSION;
use super::tree::{GROUPS, Tree, place, tag};
use crate::document::limits::{OBJECTS, POINTS};
use crate::exchange::Outcome;
use crate::exchange::svg::mark;

/// How deep groups and `use` may nest. The walk recurses, and has to fit on a thread's stack.
const DEEPEST: usize = 100;

/// A node counts as this many bytes besides its attributes, so that empty ones add up too.
const NODE_BYTES: usize = 64;

/// The curves and points are no fewer than the walk will make.
#[derive(Clone, Copy, Default)]
struct Size {
    bytes: usize,
    height: usize,
    curves: usize,
    points: usize,
}

#[derive(Clone, Copy)]
enum State {
    Unseen,
    Open,
    Measured(Size),
}

struct Census<'a, 'tree> {
    tree: &'tree Tree<'a>,
    allowed_bytes: usize,
    /// By the number of the node.
    states: Vec<State>,
}

pub fn check(tree: &Tree) -> Outcome<()> {
    let allowed_bytes = tree.root.descendants().map(own_bytes).sum::<usize>() + LARGEST_EXPANSION;
    let states = vec![State::Unseen; tree.root.document().descendants().len()];
    Census { tree, allowed_bytes, states }.measure(tree.root, 0).map(drop)
}

impl<'a> Census<'a, '_> {
    fn measure(&mut self, node: Node<'a, 'a>, depth: usize) -> Outcome<Size> {
        let refuse = |cause: String| Err(format!("{}: {cause}", place(node)).into());
        let state = &mut self.states[node.id().get_usize()];
        let height = if let State::Measured(size) = state { size.height } else { 0 };
        if depth + height > DEEPEST {
            return refuse(format!("groups and <use> are nested more than {DEEPEST} deep"));
        }
        match *state {
            State::Measured(size) => return Ok(size),
            State::Open => return refuse("through <use>, it contains itself".into()),
            State::Unseen => *state = State::Open,
        }
        let name = tag(node).unwrap_or_default();
        let target = (name == "use").then(|| self.tree.target(node)).flatten();
        let is_group = GROUPS.contains(&name) || name == "symbol";
        let children = node.children().filter(|child| is_group && child.is_element());
        let mut whole =
            Size { bytes: own_bytes(node) + node.children().count(), ..drawn(node, name) };
        for part in target.into_iter().chain(children) {
            let size = self.measure(part, depth + 1)?;
            (whole.bytes, whole.height) =
                (whole.bytes + size.bytes, whole.height.max(size.height + 1));
            if whole.bytes > self.allowed_bytes {
                let megabytes = LARGEST_EXPANSION >> 20;
                return refuse(format!("the copies that <use> makes come to over {megabytes} MB"));
            }
            // A symbol is drawn only through `use`.
            if target.is_some() || tag(part) != Some("symbol") {
                (whole.curves, whole.points) =
                    (whole.curves + size.curves, whole.points + size.points);
                OBJECTS.check(whole.curves, || place(part))?;
                POINTS.check(whole.points, || place(part))?;
            }
        }
        self.states[node.id().get_usize()] = State::Measured(whole);
        Ok(whole)
    }
}

fn own_bytes(node: Node) -> usize {
    NODE_BYTES + node.attributes().map(|attribute| 1 + attribute.value().len()).sum::<usize>()
}

/// What an element draws by itself. Counting stops once a limit is passed.
fn drawn(node: Node, name: &str) -> Size {
    let one =
        |pieces: usize, degree| Size { curves: 1, points: 1 + pieces * degree, ..Size::default() };
    let text = |name| node.attribute(name).unwrap_or_default();
    match name {
        _ if node.has_attribute(mark::UNDERLAY) => Size::default(),
        "line" => one(1, 1),
        "circle" | "ellipse" => one(4, 2),
        "rect" if ["rx", "ry"].into_iter().any(|radius| !matches!(text(radius), "" | "0")) => {
            one(8, 2)
        }
        "rect" => one(4, 1),
        "polyline" | "polygon" => {
            let numbers = NumberListParser::from(text("points").trim()).map_while(Result::ok);
            one(numbers.take(2 * POINTS.most).count() / 2, 1)
        }
        "path" => path(text("d")),
        _ => Size::default(),
    }
}

/// All pieces of a subpath get the highest degree among them.
fn path(data: &str) -> Size {
    let (mut size, mut pieces, mut degree) = (Size::default(), 0, 1);
    for command in PathParser::from(data).map_while(Result::ok) {
        let (more, own_degree) = match command {
            PathSegment::MoveTo { .. } => (0, 1),
            PathSegment::CurveTo { .. } | PathSegment::SmoothCurveTo { .. } => (1, 3),
            PathSegment::Quadratic { .. } | PathSegment::SmoothQuadratic { .. } => (1, 2),
            PathSegment::EllipticalArc { large_arc, .. } => (if large_arc { 4 } else { 2 }, 2),
            _ => (1, 1),
        };
        size.curves += usize::from(pieces == 0 && more > 0);
        (pieces, degree) = (pieces + more, degree.max(own_degree));
        if matches!(command, PathSegment::MoveTo { .. } | PathSegment::ClosePath { .. }) {
            size.points += pieces * degree + usize::from(more == 0);
            (pieces, degree) = (0, 1);
        }
        if size.points + pieces * degree > POINTS.most {
            break;
        }
    }
    Size { points: size.points + pieces * degree, ..size }
}

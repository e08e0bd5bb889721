//! Walking the tree from the root, and making an object of each subpath.

use std::collections::HashSet;
use std::sync::Arc;

use glam::DAffine2;
use roxmltree::Node;

use super::css::Sheet;
use super::names::{self, Ids};
use super::omissions::{Omission, Omissions};
use super::paint::{Gradients, Painter, Painting};
use super::path::Path;
use super::shapes;
use super::tree::{GROUPS, SHAPES, Tree, tag};
use super::viewport::{Page, Viewport};
use crate::document::{Layer, Object, Rgb, Stroke};
use crate::exchange::Outcome;
use crate::exchange::svg::{SODIPODI, mark};

/// Each subpath gets a copy of its element's name, so a name is cut to this many bytes.
const LONGEST_NAME: usize = 1000;

/// Elements that draw nothing where they stand.
const DEFINITIONS: [&str; 19] = [
    "defs",
    "symbol",
    "style",
    "title",
    "desc",
    "metadata",
    "clipPath",
    "mask",
    "marker",
    "filter",
    "pattern",
    "linearGradient",
    "radialGradient",
    "font",
    "font-face",
    "color-profile",
    "view",
    "cursor",
    "script",
];

pub struct Walk<'a, 'tree> {
    pub layers: Vec<Layer>,
    pub objects: Vec<Object>,
    pub omissions: Omissions,
    tree: &'tree Tree<'a>,
    sheet: Sheet<'a>,
    gradients: Gradients<'a>,
    ids: Ids,
    layer_names: HashSet<Arc<str>>,
}

/// What an element takes from those around it.
#[derive(Clone)]
struct Context<'a> {
    transform: DAffine2,
    viewport: Viewport,
    painting: Painting,
    layer: Option<Arc<str>>,
    /// The label of the nearest element that has one, short of the layer.
    label: Option<&'a str>,
    /// Whether a named group here is a layer.
    is_top: bool,
    /// By `display`, which no child can undo.
    is_removed: bool,
    /// By `visibility`, which a child can.
    is_invisible: bool,
    is_locked: bool,
}

impl<'a, 'tree> Walk<'a, 'tree> {
    pub fn through(tree: &'tree Tree<'a>, page: &Page) -> Outcome<Self> {
        let mut omissions = Omissions::default();
        let mut walk = Self {
            sheet: Sheet::of(tree.root, &mut omissions)?,
            layers: Vec::new(),
            objects: Vec::new(),
            omissions,
            tree,
            gradients: Gradients::new(),
            ids: Ids::default(),
            layer_names: HashSet::new(),
        };
        let context = Context {
            transform: page.transform,
            viewport: page.viewport,
            painting: Painting::default(),
            layer: None,
            label: None,
            is_top: !tree.root.descendants().any(names::is_inkscape_layer),
            is_removed: false,
            is_invisible: false,
            is_locked: false,
        };
        let context = Context { label: None, ..walk.inside(tree.root, &context)? };
        tree.root.children().try_for_each(|child| walk.visit(child, None, &context))?;
        Ok(walk)
    }

    /// `user` is the `use` that led straight here.
    fn visit(
        &mut self,
        node: Node<'a, 'a>,
        user: Option<Node>,
        outer: &Context<'a>,
    ) -> Outcome<()> {
        let Some(name) = tag(node) else { return Ok(()) };
        match name {
            "use" => return self.copy(node, outer),
            "symbol" if user.is_some() => return self.group(node, user, outer),
            _ if GROUPS.contains(&name) => return self.group(node, user, outer),
            _ if DEFINITIONS.contains(&name) || node.has_attribute(mark::UNDERLAY) => {}
            _ if SHAPES.contains(&name) => return self.shape(node, outer),
            "text" | "flowRoot" => self.omissions.add(Omission::Text, node),
            "image" => self.omissions.add(Omission::Image, node),
            _ => self.omissions.add(Omission::Unknown, node),
        }
        Ok(())
    }

    fn inside(&mut self, node: Node<'a, 'a>, outer: &Context<'a>) -> Outcome<Context<'a>> {
        let properties = &self.sheet.properties(node)?;
        let Self { tree, sheet, gradients, omissions, .. } = self;
        let mut painter = Painter { node, properties, tree, sheet, gradients, omissions };
        let visibility = properties.get("visibility");
        Ok(Context {
            transform: outer.transform * painter.transform(),
            painting: painter.painting(outer.painting, &outer.viewport),
            label: names::label(node).or(outer.label),
            is_removed: outer.is_removed || properties.get("display") == Some(&"none"),
            is_invisible: visibility.map_or(outer.is_invisible, |&value| value != "visible"),
            is_locked: outer.is_locked || node.attribute((SODIPODI, "insensitive")) == Some("true"),
            ..outer.clone()
        })
    }

    fn copy(&mut self, node: Node<'a, 'a>, outer: &Context<'a>) -> Outcome<()> {
        let mut context = Context { is_top: false, ..self.inside(node, outer)? };
        match (self.tree.target(node), context.viewport.point(node, "x", "y")) {
            (None, _) => self.omissions.add(Omission::Link, node),
            (_, Err(cause)) => self.omissions.explain(Omission::Broken, node, &cause),
            (Some(target), Ok(shift)) => {
                context.transform *= DAffine2::from_translation(shift);
                self.visit(target, Some(node), &context)?;
            }
        }
        Ok(())
    }

    fn group(
        &mut self,
        node: Node<'a, 'a>,
        user: Option<Node>,
        outer: &Context<'a>,
    ) -> Outcome<()> {
        let mut context = self.inside(node, outer)?;
        if matches!(tag(node), Some("svg" | "symbol")) {
            match context.viewport.enter(node, user) {
                Ok((transform, viewport)) => {
                    (context.transform, context.viewport) =
                        (context.transform * transform, viewport)
                }
                Err(cause) => {
                    self.omissions.explain(Omission::Broken, node, &cause);
                    return Ok(());
                }
            }
        }
        if let Some(name) = names::layer(node, outer.is_top) {
            (context.layer, context.label) = (Some(self.layer(&name, node)), None);
        }
        // Illustrator may wrap its layers in a switch, and a group within that.
        let is_switch = |node| tag(node) == Some("switch");
        let is_wrapper = is_switch(node) || node.parent().is_some_and(is_switch);
        context.is_top &= is_wrapper && context.layer.is_none();
        if !is_switch(node) {
            return node.children().try_for_each(|child| self.visit(child, None, &context));
        }
        let is_drawn = |&child: &Node<'a, 'a>| {
            tag(child).is_some_and(|name| name != "foreignObject" && !DEFINITIONS.contains(&name))
                && !child.has_attribute("requiredExtensions")
        };
        match node.children().find(is_drawn) {
            Some(child) => self.visit(child, None, &context)?,
            None => self.omissions.add(Omission::Unknown, node),
        }
        Ok(())
    }

    /// Groups of one name are one layer.
    fn layer(&mut self, name: &str, group: Node) -> Arc<str> {
        let colour = group.attribute(mark::COLOUR).and_then(Rgb::parse);
        let layer = Layer::new(self.shortened(name, group), colour);
        let name = layer.name.clone();
        if self.layer_names.insert(name.clone()) {
            self.layers.push(layer);
        }
        name
    }

    fn shortened<'name>(&mut self, name: &'name str, node: Node) -> &'name str {
        if name.len() > LONGEST_NAME {
            self.omissions.add(Omission::LongName, node);
        }
        &name[..name.floor_char_boundary(LONGEST_NAME)]
    }

    fn shape(&mut self, node: Node<'a, 'a>, outer: &Context<'a>) -> Outcome<()> {
        let context = self.inside(node, outer)?;
        let mut path = Path::default();
        match (shapes::trace(node, &context.viewport, &mut path), path.subpaths.is_empty()) {
            (Err(cause), true) => self.omissions.explain(Omission::Broken, node, &cause),
            (Err(cause), false) => self.omissions.explain(Omission::BrokenEnd, node, &cause),
            (Ok(()), true) => self.omissions.add(Omission::Empty, node),
            (Ok(()), false) => {}
        }
        let mut curves = Vec::new();
        for subpath in &path.subpaths {
            if subpath.pieces.is_empty() || context.transform.matrix2.determinant() == 0.0 {
                self.omissions.add(Omission::Empty, node);
                continue;
            }
            match subpath.to_curve(context.transform) {
                Ok(curve) => curves.push(curve),
                Err(cause) => self.omissions.explain(Omission::Broken, node, &cause.to_string()),
            }
        }

        let mut style = context.painting.style(node, context.transform);
        if style.stroke == Stroke::None && style.fill.is_none() && !curves.is_empty() {
            self.omissions.add(Omission::Unpainted, node);
        }
        if style.width.is_some_and(|width| {
            curves.iter().any(|curve| context.painting.loses_corners(curve, width))
        }) {
            self.omissions.add(Omission::Corners, node);
        }
        let id = node.attribute("id").filter(|id| !id.is_empty());
        let stem = self.shortened(id.unwrap_or(node.tag_name().name()), node);
        let name = context.label.map(|label| self.shortened(label, node));
        let is_compound = curves.len() > 1;
        for curve in curves {
            let id = self.ids.fresh(stem, node, self.tree);
            if is_compound {
                style.compound.get_or_insert_with(|| id.clone());
            }
            self.objects.push(Object {
                name: name.map(Into::into),
                hidden: context.is_removed || context.is_invisible,
                locked: context.is_locked,
                layer: context.layer.clone(),
                style: style.clone(),
                ..Object::new(id, curve)
            });
        }
        Ok(())
    }
}

//! From a file's nested instances to a flat document.
//!
//! Each entity is read once, and knows how large it is when expanded. So a cycle, or a few lines
//! that stand for a billion copies, are refused before anything is copied.

use std::collections::{BTreeMap, HashMap, HashSet};

use glam::{DAffine3, DVec3};

use super::{BROKEN, Budget, FACES_LEFT_OUT, UNTRIMMED, border, spline};
use crate::document::limits::{DEEPEST, OBJECTS, PARTS, POINTS, Refusal};
use crate::document::{Document, Object, Shape, Units};
use crate::engine::curve::Curve;
use crate::engine::surface::Surface;
use crate::exchange::tally::Tally;
use crate::exchange::{Imported, Outcome, seam};

const UNTRIMMED_KIND: &str = "B-spline surface";

/// The number by which a file refers to an entity.
pub type Key = u64;

/// A file, as a graph of entities.
pub trait Source {
    /// What is not part of anything else, in the document's unit.
    fn roots(&self) -> Vec<Item>;
    fn node(&self, key: Key) -> Outcome<Node>;
    /// By its type alone.
    fn is_curve(&self, key: Key) -> bool;
    /// The entities that bound a face.
    fn edges(&self, face: Key) -> Outcome<Vec<Key>>;
    /// An entity that is a curve, piece by piece.
    fn pieces(&self, curve: Key) -> Outcome<Vec<Curve<DVec3>>>;
    /// Names an entity in a message.
    fn place(&self, key: Key) -> String;
    fn budget(&self) -> &Budget;
}

pub struct Node {
    /// Goes to everything inside that has no name of its own.
    pub name: Option<String>,
    pub transform: DAffine3,
    pub items: Vec<Item>,
}

pub enum Item {
    Curve(Curve<DVec3>),
    Surface(Surface),
    /// Says that the surfaces beside it are a face, whose edges may trim them.
    Outline,
    Instance(Instance),
    /// A heading and an entry, for the notes.
    Remark(&'static str, String),
}

impl Item {
    pub fn face(surfaces: Vec<Surface>) -> Vec<Self> {
        surfaces.into_iter().map(Self::Surface).chain([Self::Outline]).collect()
    }

    fn is_shape(&self) -> bool {
        matches!(self, Self::Curve(_) | Self::Surface(_))
    }

    pub fn untrimmed() -> Self {
        Self::Remark(UNTRIMMED, UNTRIMMED_KIND.into())
    }
}

#[derive(Clone, Copy)]
pub struct Instance {
    pub key: Key,
    pub transform: DAffine3,
    /// Whether its faces look the other way.
    pub is_reversed: bool,
    pub is_hidden: bool,
    /// Whether it only points at the entity, if that has a place already.
    pub is_mention: bool,
}

impl Instance {
    pub fn of(key: Key) -> Self {
        let transform = DAffine3::IDENTITY;
        Self { key, transform, is_reversed: false, is_hidden: false, is_mention: false }
    }
}

/// `remarks` are the notes on the file as a whole.
pub fn assemble(source: &impl Source, units: Units, remarks: Vec<String>) -> Outcome<Imported> {
    let (mut objects, mut tally) = expand(source, None)?;
    let mut notes = Vec::new();
    if objects.is_empty() && tally.has(FACES_LEFT_OUT) {
        (objects, tally) = expand(source, Some(HashSet::new()))?;
        let note = "No face is a B-spline surface, so the edges of the faces came in as curves.";
        notes.extend((!objects.is_empty()).then(|| note.to_owned()));
    }
    let is_damaged = tally.has(BROKEN);
    notes.extend(tally.notes());
    match objects.is_empty() {
        true if is_damaged => {
            return Err(format!("no curve or surface can be read. {}", notes.join(" ")).into());
        }
        true => notes.push("The file holds no curves or B-spline surfaces.".into()),
        false => notes.extend(remarks),
    }
    Ok(Imported {
        document: Document::of(units, Vec::new(), objects)?,
        notes,
        is_size_assumed: false,
    })
}

fn expand(source: &impl Source, edges: Option<HashSet<Key>>) -> Outcome<(Vec<Object>, Tally)> {
    let mut graph = Graph { source, nodes: HashMap::new(), open: Vec::new(), edges, shapes: 0 };
    let mut roots = source.roots();
    graph.load_all(&mut roots)?;
    let mut expansion = Expansion {
        graph: &graph,
        objects: Vec::new(),
        tally: Tally::default(),
        faces: BTreeMap::new(),
    };
    expansion.add(&roots, Instance::of(0), None)?;
    // This is the slow part, so it waits until no limit can be passed any more.
    let Expansion { objects, mut tally, faces, .. } = expansion;
    for (_, copies) in faces.into_iter().filter(|&(face, _)| !graph.is_whole(face)) {
        (0..copies).for_each(|_| tally.add(UNTRIMMED, UNTRIMMED_KIND));
    }
    Ok((objects, tally))
}

/// Of an entity, with all its instances expanded.
#[derive(Clone, Copy, Default)]
struct Size {
    instances: usize,
    objects: usize,
    points: usize,
    depth: usize,
}

struct Graph<'a, S> {
    source: &'a S,
    /// Boxed, so that the table is quick to grow.
    nodes: HashMap<Key, Box<(Node, Size)>>,
    /// The entities that are being loaded, from the outermost in.
    open: Vec<Key>,
    /// If faces that are left out give their edges: those given so far.
    edges: Option<HashSet<Key>>,
    /// Read so far. Each becomes at least one object.
    shapes: usize,
}

impl<S: Source> Graph<'_, S> {
    fn load(&mut self, key: Key) -> Outcome<Size> {
        let known = self.nodes.get(&key).map(|known| known.1);
        if self.open.contains(&key) {
            return Err(format!("{}: it is a part of itself", self.source.place(key)).into());
        }
        if self.open.len() + known.map_or(0, |size| size.depth) > DEEPEST {
            let place = self.source.place(key);
            return Err(format!("{place}: parts are nested more than {DEEPEST} deep").into());
        }
        if let Some(size) = known {
            return Ok(size);
        }
        let mut node = self.read(key)?;
        self.spend(key, node.items.len())?;
        self.shapes += node.items.iter().filter(|item| item.is_shape()).count();
        OBJECTS.check(self.shapes, || self.source.place(key))?;
        PARTS.check(self.nodes.len(), || self.source.place(key))?;
        self.open.push(key);
        let size = self.load_all(&mut node.items)?;
        self.open.pop();
        self.nodes.insert(key, Box::new((node, size)));
        Ok(size)
    }

    fn read(&mut self, key: Key) -> Outcome<Node> {
        let placed = |cause| format!("{}: {cause}", self.source.place(key));
        let mut node = match self.source.node(key) {
            Ok(node) => node,
            Err(cause) if cause.is::<Refusal>() => return Err(placed(cause).into()),
            Err(cause) => Node {
                name: None,
                transform: DAffine3::IDENTITY,
                items: vec![Item::Remark(BROKEN, placed(cause))],
            },
        };
        if let (Some(given), [Item::Remark(FACES_LEFT_OUT, _)]) = (&mut self.edges, &node.items[..])
        {
            // The face is in the notes already, so edges that cannot be listed need none.
            let edges = self.source.edges(key).unwrap_or_default().into_iter();
            let new = edges.filter(|&edge| given.insert(edge));
            node.items.extend(new.map(Instance::of).map(Item::Instance));
        }
        Ok(node)
    }

    /// Takes out the mentions of what has a place already.
    fn load_all(&mut self, items: &mut Vec<Item>) -> Outcome<Size> {
        let (source, holder) = (self.source, self.open.last().copied());
        let place = || {
            let place = holder.map(|key| source.place(key));
            format!("{}, with its instances expanded", place.as_deref().unwrap_or("the model"))
        };
        PARTS.check(items.len(), place)?;
        // Too long a list of curves is refused without reading any.
        let is_curve = |item: &&Item| matches!(item, Item::Instance(it) if source.is_curve(it.key));
        OBJECTS.check(items.iter().filter(is_curve).count(), place)?;
        let (mut size, mut kept) = (Size::default(), 0);
        for index in 0..items.len() {
            let item = &items[index];
            match item {
                Item::Instance(it) if it.is_mention && self.nodes.contains_key(&it.key) => continue,
                Item::Instance(instance) => {
                    let inner = self.load(instance.key)?;
                    size.instances += 1 + inner.instances;
                    size.objects += inner.objects;
                    size.points += inner.points;
                    size.depth = size.depth.max(1 + inner.depth);
                }
                Item::Curve(curve) => size.points += curve.controls().len(),
                Item::Surface(surface) => size.points += surface.controls().len(),
                Item::Remark(..) => size.points += 1,
                Item::Outline => {}
            }
            size.objects += usize::from(item.is_shape());
            PARTS.check(size.instances, place)?;
            OBJECTS.check(size.objects, place)?;
            POINTS.check(size.points, place)?;
            items.swap(kept, index);
            kept += 1;
        }
        items.truncate(kept);
        Ok(size)
    }

    /// Whether the edges of a face are the borders of its surface.
    fn is_whole(&self, face: Key) -> bool {
        let edges = self.source.edges(face).ok().filter(|edges| edges.len() <= border::MOST_EDGES);
        let pieces = |edges: Vec<Key>| -> Option<Vec<_>> {
            edges.into_iter().map(|edge| self.source.pieces(edge).ok()).collect()
        };
        match (&self.nodes[&face].0.items[..], edges.and_then(pieces)) {
            ([Item::Surface(surface), Item::Outline], Some(edges)) => {
                border::are_natural(surface, &edges.concat())
            }
            (_, edges) => edges.is_some_and(|edges| edges.is_empty()),
        }
    }

    fn spend(&self, key: Key, count: usize) -> Outcome<()> {
        let placed = |cause| format!("{}: {cause}", self.source.place(key)).into();
        self.source.budget().spend(count).map_err(placed)
    }
}

struct Expansion<'a, S> {
    graph: &'a Graph<'a, S>,
    objects: Vec<Object>,
    tally: Tally,
    /// How many copies each face has.
    faces: BTreeMap<Key, usize>,
}

impl<S: Source> Expansion<'_, S> {
    /// `outer` sums up the instances that lead to the items.
    fn add(&mut self, items: &[Item], outer: Instance, name: Option<&str>) -> Outcome<()> {
        for item in items {
            let (stem, shape) = match item {
                Item::Curve(curve) => ("curve", placed_curve(curve, outer)),
                Item::Surface(surface) => ("surface", placed_surface(surface, outer)),
                Item::Remark(heading, entry) => {
                    self.tally.add(heading, entry);
                    continue;
                }
                Item::Outline => {
                    *self.faces.entry(outer.key).or_default() += 1;
                    continue;
                }
                Item::Instance(instance) => {
                    let (node, _) = &*self.graph.nodes[&instance.key];
                    let inner = Instance {
                        transform: outer.transform * instance.transform * node.transform,
                        is_reversed: outer.is_reversed != instance.is_reversed,
                        is_hidden: outer.is_hidden || instance.is_hidden,
                        ..*instance
                    };
                    self.add(&node.items, inner, node.name.as_deref().or(name))?;
                    continue;
                }
            };
            let source = self.graph.source;
            self.graph.spend(outer.key, name.map_or(0, str::len) / size_of::<DVec3>())?;
            match shape {
                Ok(shape) => self.objects.push(Object {
                    name: name.map(str::to_owned),
                    hidden: outer.is_hidden,
                    ..Object::new(format!("{stem}-{}", self.objects.len() + 1).into(), shape)
                }),
                Err(cause) => {
                    self.tally.add(BROKEN, &format!("{}: {cause}", source.place(outer.key)))
                }
            }
        }
        Ok(())
    }
}

fn placed_curve(curve: &Curve<DVec3>, at: Instance) -> Outcome<Shape> {
    let curve = seam::closed_if_touching(curve.mapped(spline::moved(at.transform))?)?;
    Ok(seam::plane_if_level(curve).into())
}

/// A face keeps its outer side, in a mirror too.
fn placed_surface(surface: &Surface, at: Instance) -> Outcome<Shape> {
    let surface = spline::mapped(surface, at.transform)?;
    let is_mirrored = at.transform.matrix3.determinant() < 0.0;
    Ok(if at.is_reversed == is_mirrored { surface } else { surface.transposed()? }.into())
}

//! The commands that order, line up and combine whole shapes.

use std::collections::BTreeMap;
use std::sync::Arc;

use glam::{DAffine2, DVec2};

use crate::app::editor::{Editor, is_free};
use crate::document::{Edit, Id, Rgb, Style};
use crate::engine::bounds::Bounds;
use crate::scene::Node;

/// What a combined shape is filled with if none of its curves had a fill.
const FIRST_FILL: Rgb = Rgb([190, 194, 202]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Centre,
    Right,
    Top,
    Middle,
    Bottom,
    SpreadAcross,
    SpreadUp,
}

impl Alignment {
    pub const ALL: [Self; 8] = [
        Self::Left,
        Self::Centre,
        Self::Right,
        Self::Top,
        Self::Middle,
        Self::Bottom,
        Self::SpreadAcross,
        Self::SpreadUp,
    ];

    /// The axis, and the share of each box along it that is lined up. `None` evens out the gaps.
    fn rule(self) -> (usize, Option<f64>) {
        match self {
            Self::Left => (0, Some(0.0)),
            Self::Centre => (0, Some(0.5)),
            Self::Right => (0, Some(1.0)),
            Self::Top => (1, Some(1.0)),
            Self::Middle => (1, Some(0.5)),
            Self::Bottom => (1, Some(0.0)),
            Self::SpreadAcross => (0, None),
            Self::SpreadUp => (1, None),
        }
    }

    /// How many shapes it takes.
    pub(super) fn needs(self) -> usize {
        if self.rule().1.is_some() { 2 } else { 3 }
    }

    #[rustfmt::skip]
    pub(super) fn words(self) -> (&'static str, &'static str) {
        const STAYS: &str = "The largest of the selected shapes stays, and the others move to it.";
        const SPREADS: &str = "Even out the gaps between the selected shapes. The outer two stay.";
        match self {
            Self::Left => ("Align left", STAYS),
            Self::Centre => ("Align centres across", STAYS),
            Self::Right => ("Align right", STAYS),
            Self::Top => ("Align top", STAYS),
            Self::Middle => ("Align centres up", STAYS),
            Self::Bottom => ("Align bottom", STAYS),
            Self::SpreadAcross => ("Distribute across", SPREADS),
            Self::SpreadUp => ("Distribute up", SPREADS),
        }
    }
}

/// Objects that move as one, and the box around them.
type Group = (Vec<Id>, Bounds<DVec2>);

impl Editor {
    pub(super) fn restack(&mut self, label: &str, to_front: bool) {
        self.select_whole_shapes();
        let beneath = if to_front { 0 } else { usize::MAX };
        self.apply(label, &Edit::Restack { ids: self.free_ids(), beneath });
    }

    /// A hole goes with its outline, and a live object with its source. It moves only if that does.
    fn groups(&self) -> Vec<Group> {
        let mut groups: BTreeMap<(bool, Arc<str>), Group> = BTreeMap::new();
        for node in self.free_selection().iter().filter(|node| !node.bounds.is_empty()) {
            let sources = std::iter::successors(Some(node), |node| node.inputs.first());
            let root = &sources.last().unwrap_or(node).object;
            let compound = root.style.fill.and(root.style.compound.clone());
            let key = (compound.is_some(), compound.unwrap_or(root.id.clone()));
            let (ids, bounds) = groups.entry(key).or_insert((Vec::new(), Bounds::empty()));
            ids.push(node.id().clone());
            *bounds = bounds.union(node.bounds);
        }
        groups.into_values().collect()
    }

    pub(super) fn align(&mut self, alignment: Alignment) {
        self.select_whole_shapes();
        let (mut groups, (axis, share)) = (self.groups(), alignment.rule());
        if groups.len() < alignment.needs() {
            return self.tell(&["A shape moves as one with its holes. Select more shapes.".into()]);
        }
        let at = |group: &Group, share: f64| group.1.min()[axis] + share * group.1.extent()[axis];
        let shifts: Vec<f64> = match share {
            Some(share) => {
                groups.sort_by(|a, b| b.1.size().total_cmp(&a.1.size()));
                groups.iter().map(|group| at(&groups[0], share) - at(group, share)).collect()
            }
            None => {
                // Holes are spread within their plate, and not with it.
                let all = groups.iter().map(|group| group.1).fold(Bounds::empty(), Bounds::union);
                if let Some(plate) = groups.iter().position(|group| group.1.encloses(&all)) {
                    groups.remove(plate);
                }
                groups.sort_by(|a, b| at(a, 0.5).total_cmp(&at(b, 0.5)));
                let gaps = groups.windows(2).map(|pair| at(&pair[1], 0.0) - at(&pair[0], 1.0));
                let even = gaps.clone().sum::<f64>() / (groups.len() - 1) as f64;
                let shifts = gaps.scan(0.0, |shift, gap| {
                    *shift += even - gap;
                    Some(*shift)
                });
                [0.0].into_iter().chain(shifts).take(groups.len() - 1).collect()
            }
        };
        let moved = |((ids, _), shift): (Group, f64)| {
            Edit::Transform(ids, DAffine2::from_translation(shift * DVec2::AXES[axis]))
        };
        self.apply("Align", &Edit::Several(groups.into_iter().zip(shifts).map(moved).collect()));
    }

    /// The lowest curve gives the shape its fill and its place in the order.
    pub(super) fn combine(&mut self) {
        self.select_whole_shapes();
        let is_member = |node: &&Arc<Node>| is_free(node) && !node.parts.is_empty();
        let selected = self.selected_objects();
        let nodes = selected.iter().filter_map(|object| self.scene.nodes.get(&object.id));
        let members: Vec<_> = nodes.filter(is_member).map(|node| node.object.clone()).collect();
        let (Some(lowest), objects) = (members.first(), self.document().objects()) else { return };
        let is_taken =
            |name: &Arc<str>| objects.iter().any(|o| o.style.compound.as_ref() == Some(name));
        let compound =
            (1..).map(|number| format!("shape-{number}").into()).find(|name| !is_taken(name));
        let fill = members.iter().find_map(|object| object.style.fill).or(Some(FIRST_FILL));
        let restyled = members.iter().map(|object| {
            let style =
                Style { fill, compound: compound.clone(), even_odd: true, ..object.style.clone() };
            Edit::SetStyle(object.id.clone(), style)
        });
        let below = self.document().position(&lowest.id).unwrap_or(0);
        let restack = Edit::Restack {
            ids: members.iter().map(|object| object.id.clone()).collect(),
            beneath: objects.len() - members.len() - below,
        };
        self.apply("Combine", &Edit::Several(restyled.chain([restack]).collect()));
    }

    pub(super) fn break_apart(&mut self) {
        self.select_whole_shapes();
        self.restyle("Break apart", |style| style.compound = None);
    }
}

//! Select and Move in space: they pick things, and drag whatever has a handle.

use egui::{CursorIcon, Painter, Pos2, Rect, Vec2, vec2};

use super::carry::{is_axis, reweighed};
use super::drag::{Drag, select_within};
use super::gizmo::{Gizmo, Handle};
use super::intervals::{Interval, labels, set_interval};
use super::probe;
use super::target::{Target, ring, row_through};
use crate::app::editor::{Editor, Link};
use crate::app::format::{short, to_step};
use crate::app::theme::Theme;
use crate::app::tools::typing::Typing;
use crate::app::tools::{Flow, Gesture, Hint, Pointer, Tool, ToolKind, feedback, insert_at_bead};
use crate::document::Id;
use crate::scene::space::Layer;

pub struct Select {
    /// Select has the gizmo's arrows, and Transform all of it.
    kind: ToolKind,
    /// What is under the pointer, or in its grip.
    target: Target,
    pointer: Option<Pointer>,
    drag: Option<Drag>,
    /// What the drag has come to, said beside the pointer.
    words: String,
    typing: Option<Typing<Interval>>,
}

impl Select {
    pub fn new(kind: ToolKind) -> Self {
        Self {
            kind,
            target: Target::Nothing,
            pointer: None,
            drag: None,
            words: String::new(),
            typing: None,
        }
    }

    fn gizmo(&self, editor: &Editor) -> Option<Gizmo> {
        Gizmo::of(editor, self.kind == ToolKind::Transform)
    }

    fn double_click(&mut self, editor: &mut Editor) -> Option<()> {
        match self.target.clone() {
            Target::Interval((along, index)) => {
                let (_, label) = labels(editor)
                    .into_iter()
                    .find(|(way, label)| (*way, label.index) == (along, index))?;
                self.typing = Some(Typing::new((along, index), label.rect.center(), label.length));
            }
            Target::Weight(id, index) => {
                let edit = reweighed(editor.scene.nodes.get(&id)?, index, 1.0);
                editor.apply("Reset weight", &edit);
            }
            Target::Line(_, place) if editor.active()?.object.curve().is_some() => {
                probe::slide_bead(place, editor);
                insert_at_bead(editor);
            }
            Target::Surface(hit) => {
                editor.settings.space.layers.insert(Layer::Probe);
                editor.slide_probe(&hit);
            }
            _ => {}
        }
        Some(())
    }
}

impl Tool for Select {
    fn kind(&self) -> ToolKind {
        self.kind
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        if !editor.is_dragging() {
            (self.drag, self.words) = (None, String::new());
        }
        self.pointer = Some(pointer);
        if matches!(gesture, Gesture::Hover | Gesture::Click | Gesture::DragStart) {
            self.target = Target::at(pointer.pressed_at, editor, self.gizmo(editor).as_ref());
        }
        match gesture {
            Gesture::Hover => {}
            Gesture::Leave => self.target = Target::Nothing,
            Gesture::Click => click(&self.target, pointer.modifiers.shift, editor),
            Gesture::DoubleClick => _ = self.double_click(editor),
            Gesture::DragStart => {
                self.drag = Drag::start(&self.target, self.kind, pointer, editor);
                editor.begin_drag();
            }
            Gesture::Drag => {
                let words = self.drag.as_mut().and_then(|drag| drag.follow(pointer, editor));
                self.words = words.unwrap_or_default();
            }
            Gesture::DragEnd => {
                editor.end_drag();
                if let Some(Drag::Box) = self.drag.take() {
                    select_within(
                        Rect::from_two_pos(pointer.pressed_at, pointer.at),
                        pointer.modifiers.shift,
                        editor,
                    );
                }
            }
        }
        if let Target::Point(id, index) = &self.target
            && editor.settings.selection.last() == Some(id)
        {
            editor.link = Some(Link::Point(*index));
        }
        Flow::Continue
    }

    fn hints(&self, editor: &Editor) -> Vec<Hint> {
        let (tear, orbit) = (("Ctrl-drag", "part it from points on it"), ("Right-drag", "orbit"));
        let mut hints = match (&self.target, &self.drag) {
            (_, Some(Drag::Free(..))) => vec![("Shift", "hold an axis"), ("Alt", "no snapping")],
            (_, Some(Drag::Box)) => vec![("Shift", "add to the selection")],
            (Target::Point(id, index), _)
                if editor.scene.nodes.get(id).is_some_and(|node| node.is_held(*index)) =>
            {
                vec![("Held", "this point stays, to keep the join at the lattice's border")]
            }
            (Target::Leg(id, _), _)
                if editor.scene.nodes.get(id).is_some_and(|node| is_axis(node)) =>
            {
                vec![("Drag", "slide the axis")]
            }
            (Target::Point(..), _) => vec![
                ("Drag", "move the point"),
                ("Click", "show its arrows and weight"),
                ("Shift-click", "select more"),
                tear,
            ],
            (Target::Weight(..), _) => feedback::WEIGHT_HINTS.into(),
            (Target::Interval(_), _) => feedback::INTERVAL_HINTS.into(),
            (Target::Gizmo(Handle::Arrow(_)), _) => vec![("Drag", "move along this axis")],
            (Target::Gizmo(Handle::Plane(_)), _) => vec![("Drag", "move in this plane")],
            (Target::Gizmo(Handle::Turn(_)), _) => vec![("Drag", "turn"), ("Shift", "by 15°")],
            (Target::Gizmo(Handle::Stretch(_)), _) => {
                vec![("Drag", "stretch"), ("Shift", "keep proportions")]
            }
            (Target::Probe, _) => vec![("Drag", "move the probe")],
            (Target::Leg(..), _) => {
                vec![("Click", "select the row"), ("Shift-click", "add the row"), orbit]
            }
            (Target::Line(..), _) => vec![
                ("Click", "select"),
                ("Shift-click", "select more"),
                ("Drag", "move it"),
                ("Double-click", "insert a knot"),
            ],
            (Target::Surface(_), _) => vec![
                ("Click", "select"),
                ("Double-click", "probe here"),
                ("Ctrl-drag", "move it"),
                orbit,
            ],
            (Target::Nothing, _) => vec![
                orbit,
                ("Wheel", "zoom"),
                ("Space-drag", "pan"),
                ("Drag", "select in a box"),
                ("Ctrl+K", "find a command"),
            ],
        };
        hints.extend(editor.is_dragging().then_some(("Esc", "cancel")));
        hints
    }

    fn cursor(&self) -> CursorIcon {
        match (&self.target, &self.drag) {
            (_, Some(Drag::Box)) | (Target::Nothing | Target::Surface(_), None) => {
                CursorIcon::Default
            }
            (Target::Interval(_), _) => CursorIcon::ResizeHorizontal,
            (Target::Weight(..), _) => CursorIcon::ResizeNeSw,
            (Target::Point(..), _) => CursorIcon::Move,
            (Target::Leg(..), None) => CursorIcon::PointingHand,
            (_, Some(_)) => CursorIcon::Grabbing,
            (_, None) => CursorIcon::Grab,
        }
    }

    fn hovered(&self) -> Option<&Id> {
        let is_whole = matches!(self.target, Target::Line(..) | Target::Surface(_));
        self.target.object().filter(|_| is_whole && self.drag.is_none())
    }

    fn readout(&self, editor: &Editor) -> Option<String> {
        let (place, parameters) = match &self.target {
            Target::Point(id, index) => {
                (*editor.scene.nodes.get(id)?.space_grips().get(*index)?, String::new())
            }
            Target::Line(_, place) => (*place, String::new()),
            Target::Surface(hit) => {
                let [u, v] = probe::parameter_names(editor.scene.nodes.get(&hit.id)?);
                (hit.point, format!("{u} {:.2}   {v} {:.2}      ", hit.at.x, hit.at.y))
            }
            _ => return None,
        };
        let [x, y, z] = place.to_array().map(|value| to_step(value, editor.sight().precision()));
        Some(format!("{parameters}x {x}   y {y}   z {z} {}", editor.document().units.symbol()))
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        let sight = editor.sight();
        if let (Target::Leg(id, leg), None) = (&self.target, &self.drag)
            && let Some(node) = editor
                .scene
                .nodes
                .get(id)
                .filter(|node| leg.iter().all(|&end| end < node.space_grips().len()))
        {
            let row = row_through(node, *leg);
            for leg in
                node.space_legs().into_iter().filter(|leg| leg.iter().all(|end| row.contains(end)))
            {
                if let [Some(from), Some(to)] =
                    leg.map(|end| sight.to_screen(node.space_grips()[end]))
                {
                    painter.line_segment([from, to], (4.0, theme.accent.gamma_multiply(0.4)));
                }
            }
        }
        probe::paint(self.target == Target::Probe, painter, editor, theme);
        let is_active = |id: &Id| editor.settings.selection.last() == Some(id);
        // The view lights the active object's, wherever they are hovered.
        if let Target::Point(id, index) = &self.target
            && !is_active(id)
        {
            let grip = editor.scene.nodes.get(id).and_then(|node| node.space_grips().get(*index));
            grip.and_then(|&grip| sight.to_screen(grip))
                .inspect(|&at| feedback::glow(at, theme.accent, painter));
        }
        let lit = if let Target::Gizmo(handle) = self.target { Some(handle) } else { None };
        self.gizmo(editor).inspect(|gizmo| gizmo.paint(lit, painter, theme));
        if let Some(ring) = ring(editor) {
            ring.paint(matches!(self.target, Target::Weight(..)), painter, theme);
            if ring.weight != 1.0 || matches!(self.target, Target::Weight(..)) {
                say(
                    &format!("w = {}", short(ring.weight, 3)),
                    ring.knob() + vec2(34.0, -8.0),
                    painter,
                    theme,
                );
            }
        }
        for (along, label) in labels(editor) {
            label.paint(self.target == Target::Interval((along, label.index)), painter, theme);
        }
        match (self.pointer.filter(|_| editor.is_dragging()), &self.drag) {
            (Some(pointer), Some(Drag::Box)) => feedback::rubber_box(
                Rect::from_two_pos(pointer.pressed_at, pointer.at),
                painter,
                theme,
            ),
            (Some(pointer), _) if !self.words.is_empty() => {
                say(&self.words, pointer.at + vec2(48.0, -20.0), painter, theme)
            }
            _ => {}
        }
    }

    fn widgets(&mut self, ui: &mut egui::Ui, editor: &mut Editor) {
        if let Some(((interval, length), node)) =
            Typing::show(&mut self.typing, ui, editor).zip(editor.active())
        {
            editor.apply("Change knot interval", &set_interval(&node, interval, length));
        }
    }
}

fn say(words: &str, at: Pos2, painter: &Painter, theme: &Theme) {
    feedback::caption(painter, Rect::from_center_size(at, Vec2::ZERO), words, theme.accent, theme);
}

fn click(target: &Target, adding: bool, editor: &mut Editor) {
    match (target, target.object()) {
        (Target::Point(id, index), _) => editor.click_point(id, *index, adding),
        (Target::Leg(id, leg), _) => {
            let row = editor.scene.nodes.get(id).map(|node| row_through(node, *leg));
            editor
                .select_points(row.into_iter().flatten().map(|index| (id.clone(), index)), adding);
            editor.activate(id);
        }
        (Target::Surface(hit), _) if !adding && editor.settings.space.shows(Layer::Probe) => {
            editor.select(vec![hit.id.clone()]);
            editor.slide_probe(hit);
        }
        (Target::Line(..) | Target::Surface(_) | Target::Nothing, id) => {
            editor.click_object(id, adding)
        }
        _ => {}
    }
}

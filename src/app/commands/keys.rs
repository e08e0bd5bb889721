//! The keyboard.

use egui::{Event, Key, KeyboardShortcut, Modifiers};
use glam::DVec2;

use super::{Command, SpaceCommand, Workspace, menus};
use crate::app::App;
use crate::app::tools::{Flow, Form, ToolKind, nudge, space};
use crate::scene::space::Viewpoint;

/// An arrow key moves by this share of a grid square; with Shift, by a whole one.
const NUDGE: f64 = 0.1;

impl Command {
    /// The first is the one that menus show.
    #[rustfmt::skip]
    fn shortcuts(self) -> Vec<(Modifiers, Key)> {
        let (plain, ctrl, ctrl_shift) = (Modifiers::NONE, Modifiers::COMMAND, Modifiers::COMMAND | Modifiers::SHIFT);
        let digit = |place: usize| Key::from_name(&(place + 1).to_string()).map(|key| (plain, key)).into_iter().collect();
        match self {
            Self::New => vec![(ctrl, Key::N)],
            Self::Open => vec![(ctrl, Key::O)],
            Self::Save => vec![(ctrl, Key::S)],
            Self::SaveAs => vec![(ctrl_shift, Key::S)],
            Self::Quit => vec![(ctrl, Key::Q)],
            Self::Undo => vec![(ctrl, Key::Z)],
            Self::Redo => vec![(ctrl_shift, Key::Z), (ctrl, Key::Y)],
            Self::Duplicate => vec![(ctrl, Key::D)],
            Self::Delete => vec![(plain, Key::Delete), (plain, Key::Backspace)],
            Self::SelectAll => vec![(ctrl, Key::A)],
            Self::SelectNone => vec![(ctrl_shift, Key::A)],
            Self::Palette => vec![(ctrl, Key::K)],
            Self::Tool(ToolKind::Select) => vec![(plain, Key::V)],
            Self::Tool(ToolKind::Bspline) => vec![(plain, Key::S)],
            Self::Tool(ToolKind::Bezier) => vec![(plain, Key::B)],
            Self::Tool(ToolKind::Points) => vec![(plain, Key::A)],
            Self::Tool(ToolKind::Pan) => vec![(plain, Key::H)],
            Self::Tool(ToolKind::Transform) => vec![(plain, Key::M)],
            Self::Tool(ToolKind::Pen) => vec![(plain, Key::P)],
            Self::Tool(ToolKind::Freehand) => vec![(plain, Key::N)],
            Self::Tool(ToolKind::Through) => vec![(plain, Key::C)],
            Self::Tool(ToolKind::Shape(Form::Line)) => vec![(plain, Key::L)],
            Self::Tool(ToolKind::Shape(Form::Rectangle)) => vec![(plain, Key::R)],
            Self::Tool(ToolKind::Shape(Form::Circle)) => vec![(plain, Key::O)],
            Self::Tool(ToolKind::Shape(Form::Ellipse)) => vec![(plain, Key::E)],
            Self::Tool(ToolKind::Trim) => vec![(plain, Key::X)],
            Self::Tool(ToolKind::Joints) => vec![(plain, Key::J)],
            Self::Tool(ToolKind::Measure) => vec![(plain, Key::D)],
            Self::Import => vec![(ctrl, Key::I)],
            Self::Export => vec![(ctrl, Key::E)],
            Self::Cut => vec![(ctrl, Key::X)],
            Self::Copy => vec![(ctrl, Key::C)],
            Self::Paste => vec![(ctrl, Key::V)],
            Self::Join => vec![(ctrl, Key::J)],
            Self::Fit => vec![(plain, Key::F)],
            Self::ZoomIn => vec![(plain, Key::Plus), (plain, Key::Equals), (ctrl, Key::Plus), (ctrl, Key::Equals)],
            Self::ZoomOut => vec![(plain, Key::Minus), (ctrl, Key::Minus)],
            Self::Overlay(overlay) => digit(overlay as usize),
            Self::Workspace(workspace) => vec![(ctrl, [Key::Num1, Key::Num2, Key::Num3][workspace as usize])],
            Self::Lesson(command) => command.shortcuts(),
            Self::Tool(ToolKind::Orbit) => vec![(plain, Key::O)],
            Self::Space(SpaceCommand::Layer(layer)) => digit(layer as usize),
            Self::Space(SpaceCommand::Look(Viewpoint::Corner)) => vec![(plain, Key::C)],
            Self::Space(SpaceCommand::Look(Viewpoint::Top)) => vec![(plain, Key::T)],
            Self::Space(SpaceCommand::Look(Viewpoint::Front)) => vec![(plain, Key::N)],
            Self::Space(SpaceCommand::Look(Viewpoint::Right)) => vec![(plain, Key::R)],
            Self::Space(SpaceCommand::Perspective) => vec![(plain, Key::P)],
            Self::Space(SpaceCommand::Grid) => vec![(plain, Key::G)],
            Self::Tool(ToolKind::Refine) => vec![(plain, Key::A)],
            Self::Space(SpaceCommand::Step { forward }) => vec![(plain, if forward { Key::PageDown } else { Key::PageUp })],
            Self::Play => vec![(plain, Key::T)],
            Self::Graphs => vec![(plain, Key::G)],
            Self::Present => vec![(plain, Key::F5)],
            Self::InsertKnot => vec![(plain, Key::K)],
            Self::RemoveKnot => vec![(Modifiers::SHIFT, Key::K)],
            Self::Rename => vec![(plain, Key::F2)],
            Self::Shortcuts => vec![(plain, Key::F1)],
            _ => Vec::new(),
        }
    }

    pub fn shortcut_text(self, ctx: &egui::Context) -> Option<String> {
        let &(modifiers, key) = self.shortcuts().first()?;
        let text = ctx.format_shortcut(&KeyboardShortcut::new(modifiers, key));
        Some(text.replace("Plus", "+").replace("Minus", "−"))
    }

    /// Of the commands that match, the one with the most modifiers. Some keys need Shift on some
    /// layouts, so an extra Shift does not rule a match out.
    fn for_key(key: Key, pressed: Modifiers, workspace: Workspace) -> Option<Self> {
        let bindings = menus::of_workspace(0, workspace).into_iter().flat_map(|(_, command)| {
            command.shortcuts().into_iter().map(move |keys| (command, keys))
        });
        let matching = bindings.filter(|&(_, (modifiers, own))| {
            own == key && pressed.matches_logically(modifiers) && !pressed.alt
        });
        matching.max_by_key(|(_, (modifiers, _))| modifiers.shift).map(|(command, _)| command)
    }
}

impl App {
    pub(in crate::app) fn read_keys(&mut self) {
        let pressed = |event: &Event| match *event {
            Event::Key { key, pressed: true, modifiers, .. } => Some((key, modifiers)),
            _ => None,
        };
        let keys: Vec<_> =
            self.ctx.input(|input| input.events.iter().filter_map(pressed).collect());
        if self.dialog.is_some() {
            return;
        }
        // Esc takes the focus from a field before the frame begins, so the last frame has to tell.
        let is_typing = self.ctx.text_edit_focused() || self.canvas.was_busy();
        if !is_typing && !self.editor.is_dragging() && !self.lessons.is_shown {
            self.read_clipboard_events();
        }
        for (key, modifiers) in keys {
            let command = Command::for_key(key, modifiers, self.workspace());
            if self.lessons.is_shown {
                self.lesson_key(key, command, is_typing);
            } else if self.editor.is_dragging() {
                if key == Key::Escape {
                    self.cancel_drag();
                }
            } else if is_typing {
                if matches!(
                    command,
                    Some(
                        Command::Save
                            | Command::SaveAs
                            | Command::Open
                            | Command::New
                            | Command::Quit
                    )
                ) {
                    self.ctx.memory_mut(egui::Memory::stop_text_input);
                    self.queue.extend(command);
                }
            } else if let Some(command) = command {
                self.run(command);
            } else {
                self.other_key(key, modifiers);
            }
        }
    }

    /// The desktop turns the clipboard's keys into events of their own.
    fn read_clipboard_events(&mut self) {
        for event in self.ctx.input(|input| input.events.clone()) {
            match event {
                Event::Cut => self.run(Command::Cut),
                Event::Copy => self.run(Command::Copy),
                Event::Paste(text) => {
                    _ = self.paste(&text).map_err(|error| self.editor.complain(error))
                }
                _ => {}
            }
        }
    }

    fn other_key(&mut self, key: Key, modifiers: Modifiers) {
        let has_tool = self.tool.kind() != ToolKind::Select;
        let direction = match key {
            Key::Enter if has_tool && self.tool.confirm(&mut self.editor) == Flow::Continue => {
                return;
            }
            Key::Escape | Key::Enter if has_tool => return self.choose_tool(ToolKind::Select),
            Key::Escape => return self.step_back(),
            Key::ArrowLeft | Key::ArrowRight
                if self.editor.refining.replay.is_some() && self.editor.points.is_empty() =>
            {
                return self
                    .run(Command::Space(SpaceCommand::Step { forward: key == Key::ArrowRight }));
            }
            // After Tab, the arrows move between the widgets.
            _ if self.ctx.memory(|memory| memory.focused().is_some()) => return,
            Key::ArrowLeft => DVec2::NEG_X,
            Key::ArrowRight => DVec2::X,
            Key::ArrowUp => DVec2::Y,
            Key::ArrowDown => DVec2::NEG_Y,
            _ => return,
        };
        let step = direction * if modifiers.shift { 1.0 } else { NUDGE };
        self.editor.end_preview();
        match self.editor.in_space() {
            true => space::nudge(step, &mut self.editor),
            false => nudge(step * self.editor.camera.grid().0, &mut self.editor),
        }
    }

    /// Esc lets go of one thing at a time.
    fn step_back(&mut self) {
        let editor = &mut self.editor;
        if editor.notice.take().is_some()
            || std::mem::take(&mut editor.playing)
            || editor.refining.replay.take().is_some()
        {
            return;
        }
        if self.presenting {
            self.run(Command::Present);
        } else if editor.points.is_empty() {
            editor.select(Vec::new());
        } else {
            editor.points.clear();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn no_key_has_two_commands_and_the_manual_lists_each() {
        let mut keys: BTreeMap<_, [&str; 3]> = BTreeMap::new();
        for workspace in Workspace::ALL {
            for (_, command) in menus::of_workspace(0, workspace) {
                for (modifiers, key) in command.shortcuts() {
                    let text = KeyboardShortcut::new(modifiers, key)
                        .format(&egui::ModifierNames::NAMES, false);
                    let row =
                        keys.entry((modifiers.command, key.name().len() > 1, key.name(), text));
                    let (cell, name) =
                        (&mut row.or_default()[workspace as usize], command.words().0);
                    assert!(["", name].contains(cell), "{key:?} is both {cell} and {name}");
                    *cell = name;
                }
            }
        }
        let row = |((.., key), names): ((_, _, _, String), [&str; 3])| {
            format!("| {key} | {} |\n", names.join(" | ").replace('…', ""))
        };
        let table: String = keys.into_iter().map(row).collect();
        let manual = include_str!("../../../docs/shortcuts.md").replace('\r', "");
        assert!(manual.ends_with(&format!("--- |\n{table}")), "the table should be:\n{table}");
    }
}

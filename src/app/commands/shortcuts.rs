//! Which key runs which command.

use egui::{Key, KeyboardShortcut, Modifiers};

use super::{Command, SpaceCommand, Workspace, menus};
use crate::app::tools::{Form, ToolKind};
use crate::scene::space::Viewpoint;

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
            Self::ToFront => vec![(plain, Key::Home)],
            Self::ToBack => vec![(plain, Key::End)],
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
    pub(super) fn for_key(key: Key, pressed: Modifiers, workspace: Workspace) -> Option<Self> {
        let bindings = menus::of_workspace(0, workspace).into_iter().flat_map(|(_, command)| {
            command.shortcuts().into_iter().map(move |keys| (command, keys))
        });
        let matching = bindings.filter(|&(_, (modifiers, own))| {
            own == key && pressed.matches_logically(modifiers) && !pressed.alt
        });
        matching.max_by_key(|(_, (modifiers, _))| modifiers.shift).map(|(command, _)| command)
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

//! What a key does, which depends on whether one is typing, dragging or neither.

use egui::{Event, Key, Modifiers};
use glam::DVec2;

use super::{Command, SpaceCommand, Workspace};
use crate::app::App;
use crate::app::tools::{Flow, ToolKind, nudge, space};

/// An arrow key moves by this share of a grid square; with Shift, by a whole one.
const NUDGE: f64 = 0.1;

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
        let is_taken = !is_typing && !self.lessons.is_shown && self.type_into_tool();
        for (key, modifiers) in keys {
            if is_taken && !matches!(key, Key::Enter | Key::Escape) {
                continue;
            }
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
            } else if self.presenting && self.follow_clicker(key) {
                self.ctx.request_repaint();
            } else if let Some(command) = command {
                self.run(command);
            } else {
                self.other_key(key, modifiers);
            }
        }
    }

    /// A clicker's keys must not edit. They move t, or go back to the lesson. Returns whether this
    /// key was one of them.
    fn follow_clicker(&mut self, key: Key) -> bool {
        let editor = &mut self.editor;
        if editor.refining.replay.is_some() || !editor.points.is_empty() {
            return false;
        }
        match key {
            Key::ArrowLeft | Key::ArrowRight => editor.step_bead(key == Key::ArrowRight),
            Key::PageDown | Key::PageUp if editor.active_tspline().is_none() => {
                self.choose_workspace(Workspace::Lessons)
            }
            _ => return false,
        }
        true
    }

    /// Returns whether the tool took any of this frame's text.
    fn type_into_tool(&mut self) -> bool {
        let is_taken = |event: &&Event| match event {
            Event::Text(text) => self.tool.type_in(Some(text)),
            Event::Key { key: Key::Backspace, pressed: true, .. } => self.tool.type_in(None),
            _ => false,
        };
        self.ctx.input(|input| input.events.iter().filter(is_taken).count() > 0)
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

//! Which keys reach the lessons' commands, and those that only a presenter has.

use egui::Key;

use super::LessonCommand;
use crate::app::App;
use crate::app::commands::Command;

impl App {
    pub(in crate::app) fn lesson_key(
        &mut self,
        key: Key,
        command: Option<Command>,
        is_typing: bool,
    ) {
        let lessons = &mut self.lessons;
        // The search field takes the focus a frame after Ctrl+F, and a typist does not wait.
        let is_typing = is_typing || lessons.contents.wants_search;
        // Clickers have a button for a blank screen, and some send arrows in place of page keys.
        let is_blanking = self.presenting && !is_typing && matches!(key, Key::B | Key::Period);
        let is_blank = is_blanking && !lessons.is_blank;
        if std::mem::replace(&mut lessons.is_blank, is_blank) || is_blank {
            return;
        }
        let command = match command {
            Some(Command::Lesson(LessonCommand::Step { forward }))
                if self.presenting && !is_typing =>
            {
                Some(Command::Lesson(LessonCommand::Page { forward }))
            }
            other => other,
        };
        let works_while_typing = matches!(
            command,
            Some(Command::Open | Command::Quit | Command::Present | Command::Palette)
                | Some(Command::Lesson(LessonCommand::SaveLecture | LessonCommand::SaveLectureAs))
                | Some(Command::Lesson(LessonCommand::Page { .. } | LessonCommand::Search))
        );
        // After Tab, these keys work the widgets.
        let is_for_widget = self.ctx.memory(|memory| memory.focused().is_some())
            && matches!(
                key,
                Key::Space | Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown
            );
        if lessons.canvas.is_pressed() {
            if key == Key::Escape {
                lessons.study.cancel_change();
                lessons.canvas.let_go();
            }
        } else if is_typing {
            if works_while_typing {
                self.ctx.memory_mut(egui::Memory::stop_text_input);
                self.queue.extend(command);
            }
        } else if let Some(command) = command.filter(|_| !is_for_widget) {
            // A key that is held at the end of the steps is no mistake to be told of.
            if command.availability(self).is_ok() || works_while_typing {
                self.editor.notice = None;
                self.run(command);
            }
        } else if key == Key::Escape {
            if lessons.study.slow_task().is_some() {
                lessons.study.cancel();
            } else if self.editor.notice.take().is_none()
                && lessons.study.playing.take().is_none()
                && self.presenting
            {
                self.run(Command::Present);
            }
        }
    }
}

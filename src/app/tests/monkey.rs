//! Random gestures and commands: nothing panics, every document reopens, and all of it undoes.

use egui::{Key, Modifiers, vec2};
use fastrand::Rng;

use super::rig::Rig;
use crate::app::commands::{self, Command};
use crate::document::json;
use crate::engine::testing::for_seeds;

/// Somewhere that has a handle or a curve, more often than not.
fn place(rng: &mut Rng, rig: &Rig) -> egui::Pos2 {
    let editor = &rig.app().editor;
    let canvas = editor.camera.rect.shrink(60.0);
    let on_object = rng.choice(editor.scene.nodes.all()).and_then(|node| match rng.bool() {
        true => rng.choice(&node.grips).copied(),
        false => Some(rng.choice(&node.parts.first()?.spans[..])?.point(rng.f64())),
    });
    let at = on_object
        .map(|point| editor.camera.to_screen(point))
        .filter(|&at| canvas.contains(at) && rng.u8(0..4) > 0);
    at.unwrap_or_else(|| canvas.lerp_inside([rng.f32(), rng.f32()]))
}

#[test]
fn random_use_loses_nothing() {
    let stays_in_document = |&(menu, command): &(&str, Command)| {
        !["File", "Curve examples", "Surface examples", "Help"].contains(&menu)
            && !matches!(
                command,
                Command::Palette
                    | Command::Lesson(_)
                    | Command::Workspace(commands::Workspace::Lessons)
            )
    };
    let commands: Vec<Command> = commands::all(0)
        .into_iter()
        .filter(stays_in_document)
        .map(|(_, command)| command)
        .collect();
    for_seeds(6, |rng| {
        let mut rig = Rig::sheer();
        let start = rig.app().document().clone();
        for _ in 0..150 {
            let (from, to) = (place(rng, &rig), place(rng, &rig));
            match rng.u8(0..10) {
                0..=2 => rig.app_mut().queue.extend(rng.choice(&commands)),
                3..=5 => rig.click(from),
                6 => rig.drag(from, to - from),
                7 => rig.drag(from, vec2(20.0, -15.0)),
                8 => rig.hold(
                    [Modifiers::NONE, Modifiers::NONE, Modifiers::SHIFT, Modifiers::COMMAND]
                        [rng.usize(0..4)],
                ),
                _ => rig.tap([Key::Enter, Key::Escape, Key::ArrowUp, Key::V][rng.usize(0..4)]),
            }
            rig.harness.step();
            let document = rig.app().editor.history().committed();
            assert_eq!(json::read(&json::write(document)).unwrap().document, *document);
        }
        while rig.app().editor.history().undo_label().is_some() {
            rig.app_mut().editor.undo();
        }
        assert_eq!(*rig.app().editor.history().committed(), start);
    });
}

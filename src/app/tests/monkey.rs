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

/// The same in the 3D view, or in the T-mesh beside it.
fn place_in_space(rng: &mut Rng, rig: &Rig) -> egui::Pos2 {
    let (editor, mesh) = (&rig.app().editor, rig.app().tmesh.shown.as_ref());
    if let Some((_, view)) = mesh.filter(|_| editor.active_tspline().is_some() && rng.bool()) {
        return view.expand(30.0).lerp_inside([rng.f32(), rng.f32()]);
    }
    let view = editor.camera.rect.shrink(110.0);
    let on_object = rng.choice(editor.scene.nodes.all()).and_then(|node| match rng.bool() {
        true => rng.choice(node.space_grips()).copied(),
        false => rng.choice(node.outline()),
    });
    let at = on_object.and_then(|point| rig.app().in_view(point)).filter(|&at| view.contains(at));
    at.unwrap_or_else(|| view.lerp_inside([rng.f32(), rng.f32()]))
}

#[test]
fn random_use_loses_nothing() {
    play(6, 150, Rig::sheer, place);
}

#[test]
fn random_use_in_space_loses_nothing() {
    let start = || {
        let mut rig = super::surfaces::hill();
        rig.choose("To T-spline");
        rig
    };
    play(3, 100, start, place_in_space);
}

fn play(seeds: u64, turns: usize, start: fn() -> Rig, place: fn(&mut Rng, &Rig) -> egui::Pos2) {
    let in_space = start().app().editor.in_space();
    let stays = |&(menu, command): &(&str, Command)| {
        !["File", "Curve examples", "Surface examples", "Help"].contains(&menu)
            && !matches!(command, Command::Palette | Command::Workspace(_) | Command::Lesson(_))
            && (in_space || !matches!(command, Command::Space(_)))
    };
    let commands =
        commands::of_workspace(0, commands::Workspace::editing(in_space)).into_iter().filter(stays);
    let commands: Vec<Command> = commands.map(|(_, command)| command).collect();
    for_seeds(seeds, |rng| {
        let mut rig = start();
        rig.app_mut().editor.undo();
        let first = rig.app().document().clone();
        rig.app_mut().editor.redo();
        for _ in 0..turns {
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
        assert_eq!(*rig.app().editor.history().committed(), first);
    });
}

//! Random gestures and commands: nothing panics, every document reopens, and all of it undoes.

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, pos2, vec2};
use fastrand::Rng;

use super::rig::Rig;
use crate::app::commands::{self, Command, Workspace};
use crate::app::dialogs::Dialog;
use crate::document::{Document, json};
use crate::engine::testing::for_seeds;
use crate::lessons::Course;

/// So many gestures come before any command.
const WITH_THE_FIRST_TOOL: usize = 12;

/// Somewhere that has a handle or a curve, more often than not.
fn place(rng: &mut Rng, rig: &Rig) -> Pos2 {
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
fn place_in_space(rng: &mut Rng, rig: &Rig) -> Pos2 {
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

/// Anywhere below the menus, whose File would replace the document: panels and toolbars too.
fn anywhere(rng: &mut Rng) -> Pos2 {
    Rect::from_min_max(pos2(0.0, 45.0), pos2(1440.0, 900.0)).lerp_inside([rng.f32(), rng.f32()])
}

fn t_spline() -> Rig {
    let mut rig = super::surfaces::hill();
    rig.choose("To T-spline");
    rig
}

#[test]
fn random_use_in_the_plane_loses_nothing() {
    for_seeds(4, |rng| play(rng, Rig::sheer(), 300, &[Workspace::Curves]));
}

#[test]
fn random_use_in_space_loses_nothing() {
    for_seeds(3, |rng| play(rng, t_spline(), 200, &[Workspace::Surfaces]));
}

#[test]
fn random_use_across_the_workspaces_loses_nothing() {
    for_seeds(3, |rng| play(rng, Rig::sheer(), 300, &Workspace::ALL));
}

#[test]
fn random_use_of_each_tool_loses_nothing() {
    let (rng, mut offered, mut played) = (&mut Rng::with_seed(1), Vec::new(), Vec::new());
    for (workspace, start) in
        [(Workspace::Curves, Rig::sheer as fn() -> Rig), (Workspace::Surfaces, t_spline)]
    {
        for command in repertoire(workspace) {
            let Command::Tool(tool) = command else { continue };
            let mut rig = start();
            rig.app_mut().queue.push(command);
            rig.harness.step();
            offered.push(tool);
            // A tool for curves is in the menus of Surfaces too, and the other way round.
            if rig.app().tool.kind() == tool {
                played.push(tool);
                play(rng, rig, 20, &[workspace]);
            }
        }
    }
    assert_eq!(offered.iter().find(|tool| !played.contains(tool)), None);
}

fn repertoire(workspace: Workspace) -> Vec<Command> {
    let stays = |&(menu, command): &(&str, Command)| {
        !["File", "Help"].contains(&menu)
            && !menu.ends_with("examples")
            && !matches!(command, Command::Palette | Command::Workspace(_))
    };
    let all = commands::of_workspace(0, workspace).into_iter().filter(stays);
    all.map(|(_, command)| command).collect()
}

fn gesture(rng: &mut Rng, rig: &mut Rig) {
    let mut somewhere = || match rig.app().workspace() {
        _ if rng.u8(0..6) == 0 => anywhere(rng),
        Workspace::Curves => place(rng, rig),
        Workspace::Surfaces => place_in_space(rng, rig),
        Workspace::Lessons => anywhere(rng),
    };
    let (from, to) = (somewhere(), somewhere());
    let keys = [Key::Enter, Key::Escape, Key::ArrowUp, Key::ArrowRight, Key::V, Key::Backspace];
    let held = [Modifiers::NONE, Modifiers::NONE, Modifiers::SHIFT, Modifiers::COMMAND];
    match rng.u8(0..24) {
        0..=8 => rig.click(from),
        9..=11 => rig.drag(from, to - from),
        12..=14 => rig.drag(from, vec2(20.0, -15.0)),
        15..=17 => rig.hold(rng.choice(held).unwrap()),
        18..=20 => rig.tap(rng.choice(keys).unwrap()),
        21 => rig.send(Event::Zoom(0.7 + 0.6 * rng.f32())),
        22 => {
            rig.button(PointerButton::Middle, true);
            rig.move_to(from.lerp(to, 0.2));
            rig.button(PointerButton::Middle, false);
        }
        _ => {
            rig.press_at(from);
            rig.move_to(to);
            rig.tap(rng.choice([Key::Escape, Key::Delete, Key::P]).unwrap());
            rig.release();
        }
    }
}

fn play(rng: &mut Rng, mut rig: Rig, turns: usize, workspaces: &[Workspace]) {
    let mut deck = Vec::new();
    rig.app_mut().editor.undo();
    let first = rig.app().document().clone();
    rig.app_mut().editor.redo();
    for turn in 0..turns {
        let workspace = workspaces[turn / 50 % workspaces.len()];
        if rig.app().workspace() != workspace {
            rig.app_mut().choose_workspace(workspace);
            deck.clear();
        }
        // Dealt from a deck, so that no command is missed by chance.
        if deck.is_empty() {
            deck = repertoire(workspace);
            rng.shuffle(&mut deck);
        }
        match rng.u8(0..10) {
            0 if workspace == Workspace::Lessons => {
                let figure = rng.choice(Course::get().figures().collect::<Vec<_>>()).unwrap();
                rig.app_mut().lessons.show_figure(figure);
            }
            0..=2 if turn >= WITH_THE_FIRST_TOOL => rig.app_mut().queue.extend(deck.pop()),
            _ => gesture(rng, &mut rig),
        }
        rig.harness.step();
        // It would write a file wherever the tests run.
        rig.app_mut().dialog.take_if(|dialog| matches!(dialog, Dialog::Path(_)));
        let document = rig.app().editor.history().committed();
        assert_eq!(json::read(&json::write(document)).unwrap().document, *document);
    }

    let (last, folder) = (rig.app().editor.history().committed(), tempfile::tempdir().unwrap());
    last.save(folder.path().join("last.json")).unwrap();
    assert_eq!(Document::open(folder.path().join("last.json")).unwrap(), *last);
    while rig.app().editor.history().undo_label().is_some() {
        rig.app_mut().editor.undo();
    }
    assert_eq!(*rig.app().editor.history().committed(), first);
}

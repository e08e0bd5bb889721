//! The inspector, the object list, the menus and the palette.

use egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use glam::dvec2;

use super::rig::Rig;
use crate::app::commands::{self, Command};
use crate::app::examples::EXAMPLES;
use crate::engine::curve::Ends;
use crate::scene::{Overlay, Role};

#[test]
fn typed_numbers_are_exact_and_looking_changes_none() {
    let mut rig = Rig::sheer();
    rig.click(rig.at_point("sheer", 3));
    rig.fill("x", "61.123456789012");
    rig.choose("x");
    rig.tap(Key::Enter);
    assert_eq!(rig.point("sheer", 3), dvec2(61.123456789012, 40.0));
    rig.fill("Weight", "-1");
    assert!(rig.notice().contains("not positive"), "{}", rig.notice());
    rig.fill("y", "forty");
    assert!(rig.notice().contains("\"forty\" is not a number"));
    rig.undo();
    assert_eq!(rig.curve("sheer"), Rig::sheer().curve("sheer"));
}

#[test]
fn a_number_typed_without_enter_is_kept_when_something_else_is_clicked() {
    let mut rig = Rig::sheer();
    rig.click(rig.at_point("sheer", 3));
    rig.choose("Weight");
    rig.send(egui::Event::Text("2,5".into()));
    rig.choose("Water");
    assert_eq!(rig.curve("sheer").controls()[3].weight(), 2.5);
}

#[test]
fn degree_and_ends_are_changed_in_the_inspector() {
    let mut rig = Rig::sheer();
    rig.choose("One degree less");
    rig.choose("Closed");
    assert_eq!((rig.curve("sheer").degree(), rig.curve("sheer").knots().ends()), (2, Ends::Closed));
    rig.choose("Floating");
    rig.choose("Raise degree");
    assert_eq!(
        (rig.curve("sheer").degree(), rig.curve("sheer").knots().ends()),
        (3, Ends::Floating)
    );
}

#[test]
fn objects_are_renamed_hidden_and_locked_in_the_list() {
    let mut rig = Rig::sheer();
    rig.double_click(rig.harness.get_by_label("Water").rect().center());
    rig.enter("Sea");
    rig.choose("Lock Sea");
    rig.drag(rig.at(40.0, 17.0), vec2(0.0, 30.0));
    assert_eq!(rig.point("water", 0).y, 17.0);
    rig.move_to(rig.harness.get_by_label("Sea").rect().center());
    rig.choose("Hide Sea");
    assert_eq!(rig.drawn(|role| role == Role::Crossing), []);
}

#[test]
fn each_switch_turns_its_own_overlay_on_and_off() {
    let mut rig = Rig::sheer();
    for overlay in Overlay::ALL {
        let before = rig.drawn(|_| true);
        rig.choose(Command::Overlay(overlay).words().0);
        assert_ne!(rig.drawn(|_| true), before, "{overlay:?}");
    }
    assert_eq!(rig.app().editor.settings.overlays, [Overlay::Hull, Overlay::Hodograph].into());
}

#[test]
fn a_command_runs_from_its_menu_and_the_palette_or_says_why_not() {
    let mut rig = Rig::sheer();
    rig.choose("Curve");
    assert!(rig.harness.get_by_label("Convert to a B-spline").accesskit_node().is_disabled());
    rig.choose("Reverse");
    assert_eq!(rig.point("sheer", 0), dvec2(120.0, 32.0));
    rig.command("halve");
    assert_eq!(rig.curve("sheer").controls().len(), 11);
    rig.command("convert to a b");
    assert_eq!(rig.notice(), "It is a B-spline already.");
}

#[test]
fn duplicate_and_delete_undo() {
    let mut rig = Rig::sheer();
    rig.key(Modifiers::COMMAND, Key::D);
    assert_eq!(rig.curve("sheer-2").knots(), rig.curve("sheer").knots());
    rig.key(Modifiers::COMMAND, Key::A);
    rig.tap(Key::Delete);
    assert_eq!(rig.app().document().ids().count(), 0);
    rig.undo();
    assert_eq!(rig.app().editor.settings.selection.len(), 3);
}

/// The harness panics on a glyph that the font lacks, and on a widget without a name.
#[test]
fn every_command_runs_and_every_text_can_be_shown() {
    let mut rig = Rig::sheer();
    for (_, command) in commands::all(0) {
        let words = format!(
            "{} {} {:?}",
            command.label(rig.app()),
            command.tooltip(rig.app()),
            command.shortcut_text(&rig.harness.ctx)
        );
        rig.app_mut().editor.tell(&[words]);
        rig.harness.step();
        rig.app_mut().queue.push(command);
        rig.harness.run_steps(3);
        rig.harness.check_accessibility();
        rig.app_mut().dialog = None;
    }
}

#[test]
fn every_example_opens_with_a_curve_to_drag() {
    for example in &EXAMPLES {
        let opened = example.open().unwrap();
        let rig = Rig::with(move |ctx| crate::app::App::showing(ctx, opened.document.clone()));
        let editor = &rig.app().editor;
        let gripped = if editor.in_space() { editor.gripped_in_space() } else { editor.gripped() };
        assert!(opened.notes.is_empty() && !gripped.is_empty(), "{}", example.title);
        assert!(
            editor
                .scene
                .nodes
                .all()
                .iter()
                .all(|node| !node.parts.is_empty() || node.surface.is_some()),
            "{}",
            example.title
        );
    }
}

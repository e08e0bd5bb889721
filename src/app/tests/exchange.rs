//! Other programs' files and the clipboard, through the window.

use std::path::Path;

use egui::{Event, Key, Modifiers, OutputCommand};
use glam::dvec2;

use super::rig::Rig;
use crate::document::{Rgb, Shape, json};
use crate::engine::testing::assert_near;
use crate::scene::{Figure, Role};

fn bring(rig: &mut Rig, key: Key, path: &Path) {
    rig.key(Modifiers::COMMAND, key);
    rig.enter(path.to_str().unwrap());
    rig.finish_work();
}

pub fn export(rig: &mut Rig, format: &str, path: &Path) {
    rig.key(Modifiers::COMMAND, Key::E);
    rig.choose(format);
    rig.choose("Export…");
    rig.enter(path.to_str().unwrap());
    rig.finish_work();
}

fn width(rig: &Rig) -> f64 {
    rig.app().editor.scene.nodes.bounds().extent().x
}

#[test]
fn an_airfoil_table_is_fitted_offset_and_exported_as_dxf() {
    let folder = tempfile::tempdir().unwrap();
    let row = |step: i32| {
        let (sin, cos) = (f64::from(step) * std::f64::consts::PI / 20.0).sin_cos();
        format!("{:.4} {:.4}\n", 50.0 + 50.0 * cos, 5.0 * sin * (1.0 - 0.6 * cos))
    };
    std::fs::write(
        folder.path().join("foil.dat"),
        format!("Foil\n{}", (0..=40).map(row).collect::<String>()),
    )
    .unwrap();
    let mut rig = Rig::empty();
    bring(&mut rig, Key::O, &folder.path().join("foil.dat"));
    assert_eq!(
        (rig.app().editor.active().unwrap().grips.len(), &rig.app().files.path),
        (41, &None)
    );
    rig.choose("Fit…");
    rig.finish_work();
    rig.choose("Apply");
    assert!(rig.app().editor.active().unwrap().grips.len() < 20);
    rig.key(Modifiers::COMMAND, Key::J);
    rig.tap(Key::Num5);
    rig.fill("Offset by", "3");
    rig.choose("Keep offset");
    export(&mut rig, "DXF", &folder.path().join("skin"));

    let mut cutter = Rig::empty();
    bring(&mut cutter, Key::O, &folder.path().join("skin.dxf"));
    assert_near(width(&cutter), width(&rig), 1e-9);
    // The chord and a skin at either end, to the fit's tolerance of 0.1.
    assert_near(width(&cutter), 106.0, 0.2);
}

#[test]
fn an_svg_without_a_size_says_so_and_offers_72() {
    let folder = tempfile::tempdir().unwrap();
    let logo = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 300 300"><rect width="288" height="96"/><text>Co</text></svg>"#;
    std::fs::write(folder.path().join("logo.svg"), logo).unwrap();
    let mut rig = Rig::empty();
    bring(&mut rig, Key::I, &folder.path().join("logo.svg"));
    assert_near(width(&rig), 3.0 * 25.4, 1e-12);
    assert!(rig.notice().contains("96") && rig.notice().contains("text"), "{}", rig.notice());
    rig.choose("Use 72 per inch");
    rig.finish_work();
    assert_near(width(&rig), 4.0 * 25.4, 1e-12);
    assert_eq!(rig.drawn(|role| matches!(role, Role::Fill { .. })).len(), 1);
}

#[test]
fn a_filled_shape_keeps_its_hole_when_it_is_moved_and_mirrored() {
    let mut rig = Rig::empty();
    let ring = r#"<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="90mm" viewBox="0 0 90 90">
        <path id="ring" fill-rule="evenodd" d="M0 0H90V90H0Z M30 30H60V60H30Z"/></svg>"#;
    rig.send(Event::Paste(ring.into()));
    rig.choose("ring");
    rig.key(Modifiers::SHIFT, Key::ArrowRight);
    assert_eq!(
        rig.curve("ring").bounds().unwrap().centre(),
        rig.curve("ring-2").bounds().unwrap().centre()
    );
    rig.choose("ring");
    rig.command("live mirror");
    let outlines = |fill| if let Figure::Fill { rings, .. } = fill { rings.len() } else { 0 };
    assert_eq!(
        rig.drawn(|role| matches!(role, Role::Fill { .. }))
            .into_iter()
            .map(outlines)
            .collect::<Vec<_>>(),
        [2, 2]
    );
}

#[test]
fn layers_and_paint_survive_svg_and_dxf() {
    let folder = tempfile::tempdir().unwrap();
    let mut rig = Rig::sheer();
    rig.choose("Layers");
    rig.choose("New layer");
    rig.fill("Name of Layer 1", "Cut");
    rig.choose("Colour: Blue");
    rig.choose("Move the selection here");
    rig.choose("Water");
    rig.choose("Paint");
    rig.fill("Stroke colour", "f00");
    for format in ["SVG", "DXF"] {
        let path = folder.path().join("sheer").with_extension(format.to_lowercase());
        export(&mut rig, format, &path);
        let mut other = Rig::empty();
        bring(&mut other, Key::O, &path);
        let document = other.app().document();
        let mut paint: Vec<_> = document
            .objects()
            .iter()
            .map(|object| (object.layer.as_deref(), document.colour_of(object)))
            .collect();
        paint.sort_by_key(|(layer, _)| *layer);
        assert_eq!(paint, [(None, Some(Rgb([255, 0, 0]))), (Some("Cut"), Some(Rgb([0, 0, 255])))]);
    }
}

#[test]
fn a_copy_pastes_exactly_here_and_as_svg_elsewhere() {
    let mut rig = Rig::sheer();
    rig.send(Event::Copy);
    let [OutputCommand::CopyText(svg)] = &rig.harness.output().platform_output.commands.clone()[..]
    else {
        panic!("one copy")
    };
    rig.send(Event::Paste(svg.clone()));
    assert_eq!(
        rig.curve("sheer-2"),
        rig.curve("sheer").mapped(|point| point + rig.app().editor.aside()).unwrap()
    );

    let mut other = Rig::empty();
    other.send(Event::Paste(svg.clone()));
    assert!(svg.contains("<svg"));
    assert_near(width(&other), 120.0, 1e-3);
    other.send(Event::Paste("no drawing".into()));
    assert!(other.app().editor.notice.as_ref().unwrap().is_error);
}

#[test]
fn a_reference_image_is_scaled_by_two_points_and_kept_in_the_document() {
    let folder = tempfile::tempdir().unwrap();
    image::RgbImage::new(40, 20).save(folder.path().join("scan.png")).unwrap();
    let mut rig = Rig::empty();
    rig.command("reference image");
    rig.enter(folder.path().join("scan.png").to_str().unwrap());
    rig.finish_work();
    let before = width(&rig);
    rig.tap(Key::D);
    rig.drag_between([20.0, 20.0], [120.0, 20.0]);
    rig.harness.run_steps(2);
    rig.enter("250");
    assert_near(width(&rig), 2.5 * before, 1e-9);

    let saved = json::read(&json::write(rig.app().document())).unwrap().document;
    let Shape::Image(image) = &saved.objects()[0].shape else { panic!("an image") };
    assert_eq!(*image.file, *std::fs::read(folder.path().join("scan.png")).unwrap());
    assert_near(image.sides[1], dvec2(0.0, 1.25 * before), 1e-9);
}

#[test]
fn the_export_dialog_keeps_a_previewed_offset_and_a_typed_extension_chooses_the_format() {
    let (mut rig, folder) = (Rig::sheer(), tempfile::tempdir().unwrap());
    rig.choose("Left");
    assert_eq!(rig.app().editor.settings.offset_distance, Some(4.0));
    rig.key(Modifiers::COMMAND, Key::E);
    rig.choose("Keep it");
    rig.choose("Export…");
    rig.enter(folder.path().join("cut.DXF").to_str().unwrap());
    rig.finish_work();
    rig.key(Modifiers::COMMAND, Key::N);
    rig.choose("Don't save");
    bring(&mut rig, Key::O, &folder.path().join("cut.DXF"));
    assert_eq!(rig.app().document().ids().count(), 3);
}

#[test]
fn an_offset_goes_outside_whichever_way_the_outline_runs() {
    for corners in ["[0, 0], [9, 0], [0, 9]", "[0, 0], [0, 9], [9, 0]"] {
        let mut rig = Rig::showing(&format!(
            r#"{{"format": "loftsman", "version": 1, "objects": [{{"id": "c", "type": "bspline", "degree": 1,
            "closed": true, "intervals": [1, 1, 1], "points": [{corners}]}}],
            "view": {{"selection": ["c"], "overlays": ["offset"], "offset_distance": 1}}}}"#
        ));
        for (side, left) in [("Inside", 1.0), ("Outside", -1.0)] {
            rig.choose(side);
            let drawn = rig.drawn(|role| role == Role::Offset);
            assert_near(drawn[0].points().iter().map(|at| at.x).fold(9.0, f64::min), left, 0.01);
        }
    }
}

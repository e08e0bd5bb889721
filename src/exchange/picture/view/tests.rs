use std::path::Path;

use glam::DVec3;
use serde_json::json;
use tiny_skia::Pixmap;

use super::ViewShot;
use crate::document::Document;
use crate::exchange::{self, ExportOptions};
use crate::scene::space::tests::{document, dome};
use crate::scene::space::{Eye, Layer, Viewpoint};
use crate::scene::{Palette, Settings};

/// From above, with a pixel for each unit and the origin in the middle.
fn from_above(layers: &[Layer]) -> ViewShot {
    let (mut eye, mut settings) = (Eye { reach: 32.0, ..Eye::default() }, Settings::default());
    eye.look_from(Viewpoint::Top);
    (settings.space.eye, settings.space.grid) = (Some(eye), false);
    settings.space.layers = layers.iter().copied().collect();
    ViewShot { settings, size: [64, 64], palette: Palette::LIGHT, shown: None }
}

fn picture(document: &Document, shot: ViewShot) -> Result<Pixmap, String> {
    let options = ExportOptions { view: Some(shot), ..Default::default() };
    let written = exchange::write(document, Path::new("view.png"), &options);
    Ok(Pixmap::decode_png(&written.map_err(|error| error.to_string())?.bytes).unwrap())
}

fn colour(picture: &Pixmap, x: u32, y: u32) -> [u8; 3] {
    let pixel = picture.pixel(x, y).unwrap();
    [pixel.red(), pixel.green(), pixel.blue()]
}

fn slab(id: &str, [left, right]: [f64; 2], z: f64, fill: &str) -> serde_json::Value {
    let points = [left, right].map(|x| [[x, -20.0, z], [x, 20.0, z]]);
    json!({"id": id, "type": "surface", "points": points, "fill": fill})
}

#[test]
fn the_nearer_surface_hides_the_farther_and_dims_a_curve() {
    let line = json!({"id": "c", "type": "bezier", "points": [[-30, 9.5], [30, 9.5]]});
    let (red, blue) =
        (slab("a", [-20.0, 5.0], 40.0, "#f00"), slab("b", [-5.0, 20.0], 20.0, "#00f"));
    for objects in [[&red, &blue, &line], [&line, &blue, &red]] {
        let picture = picture(&document(json!(objects)), from_above(&[])).unwrap();
        let [overlap, beside] = [32, 45].map(|x| colour(&picture, x, 32));
        assert!(overlap[0] > 180 && overlap[2] < 60, "{overlap:?}");
        assert!(beside[2] > 180 && beside[0] < 60, "{beside:?}");
        assert_eq!(colour(&picture, 5, 32), Palette::LIGHT.paper.0[..3]);
        assert_eq!(colour(&picture, 5, 22), Palette::LIGHT.ink.0[..3]);
        assert!((150..overlap[0] - 10).contains(&colour(&picture, 32, 22)[0]));
    }
}

#[test]
fn stripes_break_at_a_crease_and_run_on_over_a_smooth_joint() {
    let jump = |slope: f64| {
        let half = |id, rows: [[f64; 2]; 2]| {
            let points = rows.map(|[y, z]| [[-40.0, y, z], [40.0, y, z]]);
            json!({"id": id, "type": "surface", "points": points})
        };
        let halves =
            [half("a", [[-40.0, 0.0], [0.0; 2]]), half("b", [[0.0; 2], [40.0, 40.0 * slope]])];
        let mut shot = from_above(&[Layer::Zebra]);
        (shot.settings.space.upright_stripes, shot.settings.space.stripes) = (true, 40.0);
        // A roof's normals have no part along x, so the stripes are crossed at a slant.
        shot.settings.space.eye.as_mut().unwrap().yaw = 0.5;
        let picture = picture(&document(json!(halves)), shot.clone()).unwrap();
        let lens = shot.settings.space.eye.unwrap().lens([64.0; 2].into());
        let step = |x: i32| {
            let (at, _) = lens.project(DVec3::X * f64::from(x)).unwrap();
            let [above, below] =
                [-1.5, 1.5].map(|dy| colour(&picture, at.x as u32, (at.y + dy) as u32));
            u32::from(above[0].abs_diff(below[0]))
        };
        (-25..25).map(step).sum::<u32>() / 50
    };
    assert!(jump(0.0) < 10 && jump(0.04) > 100, "{} {}", jump(0.0), jump(0.04));
}

#[test]
fn a_fitted_picture_fills_its_frame_wherever_the_model_is() {
    let mut shot = from_above(&[]);
    (shot.settings.space.eye, shot.size) = (None, [200, 120]);
    let of =
        |scale, offset| picture(&document(json!([dome(5, scale, offset)])), shot.clone()).unwrap();
    let usual = of(1.0, 0.0);
    assert_ne!(colour(&usual, 100, 60), colour(&usual, 0, 0));
    for other in [of(1e-4, 0.0), of(1.0, 1e7)] {
        let apart = usual.data().iter().zip(other.data()).filter(|(a, b)| a.abs_diff(**b) > 40);
        assert!(apart.count() < 30);
    }
}

#[test]
fn odd_views_are_drawn_and_odd_sizes_refused() {
    let model = document(json!([dome(5, 1.0, 0.0)]));
    for size in [[0, 10], [10, 8193]] {
        let refusal = picture(&model, ViewShot { size, ..from_above(&[]) }).unwrap_err();
        assert!(refusal.contains("1 to 8192"), "{refusal}");
    }
    let mut shot = from_above(&Layer::ALL[..2]);
    (shot.settings.space.grid, shot.settings.selection) = (true, vec!["dome".into()]);
    for (reach, size) in [(1e-90, [1, 1]), (0.3, [30, 20]), (1e90, [300, 1])] {
        shot.settings.space.eye =
            Some(Eye { reach, target: DVec3::new(2.0, 2.0, 0.5), ..Eye::default() });
        assert!(picture(&model, ViewShot { size, ..shot.clone() }).is_ok());
        assert!(picture(&Document::default(), ViewShot { size, ..shot.clone() }).is_ok());
    }
}

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use glam::{DVec3, dvec2};

use super::*;
use crate::document::{Rgb, Units};
use crate::engine::testing::{assert_all_near, assert_near};
use crate::exchange::dxf::{colour, read};

fn one(entity: &str) -> Curve<DVec2> {
    let [curve] = plane_curves(&import("", entity)).try_into().unwrap();
    curve
}

/// The start, the middle of the domain, and the end.
#[track_caller]
fn assert_passes(curve: &Curve<DVec2>, places: [[f64; 2]; 3]) {
    let [start, end] = curve.domain();
    let found = [start, 0.5 * (start + end), end].map(|t| curve.sample(t).unwrap().point);
    assert_all_near(&found, &places.map(DVec2::from), 1e-12);
}

#[test]
fn a_positive_bulge_turns_left() {
    let arc = |bulge: f64| one(&format!("0 LWPOLYLINE 10 0 20 0 42 {bulge} 10 2 20 0"));
    for bulge in [1.0, -1.0, 3.0, 1e-9] {
        assert_passes(&arc(bulge), [[0.0, 0.0], [1.0, -bulge], [2.0, 0.0]]);
    }
    let disc = one("0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 2 20 0 42 1 0 SEQEND");
    assert!(disc.is_closed());
    assert_near(disc.length(1e-12).unwrap(), 2.0 * PI, 1e-11);
}

#[test]
fn a_downward_extrusion_mirrors_only_what_is_drawn_in_its_plane() {
    let down = |entity| one(&format!("{entity} 210 0 220 0 230 -1"));
    assert_passes(&down(LINE), [[1.0, 0.0], [1.5, 0.0], [2.0, 0.0]]);
    let half = [[-4.0, 0.0], [-3.0, 1.0], [-2.0, 0.0]];
    assert_passes(&down("0 ARC 10 3 20 0 40 1 50 0 51 180"), half);
    assert_passes(&down("0 LWPOLYLINE 10 4 20 0 42 1 10 2 20 0"), half);
    let ellipse = down("0 ELLIPSE 10 3 20 0 11 2 21 0 40 0.5 41 0 42 3.141592653589793");
    assert_passes(&ellipse, [[5.0, 0.0], [3.0, -1.0], [1.0, 0.0]]);
}

#[test]
fn a_tilted_circle_is_a_curve_in_space_and_a_zero_normal_is_the_usual_one() {
    let document = import("", "0 CIRCLE 10 0 20 0 30 5 40 1 210 1 220 0 230 0").document;
    let top = document.space_curve("circle-1").unwrap().sample(1.0).unwrap().point;
    assert_near(top, DVec3::new(5.0, 0.0, 1.0), 1e-15);
    let arc = one("0 ARC 10 0 20 0 40 1 50 315 51 45 210 0 220 0 230 0");
    let r = FRAC_1_SQRT_2;
    assert_passes(&arc, [[r, -r], [1.0, 0.0], [r, r]]);
    assert!(one("0 ELLIPSE 10 0 20 0 11 2 21 0 40 0.5 41 0 42 6.28319").is_closed());
}

#[test]
fn knots_count_for_more_than_flags() {
    let points = "10 0 20 0 10 1 20 2 10 2 20 0";
    for knots in ["40 0 40 0 40 0 40 1 40 1 40 1", "40 0 40 0 40 1 40 1"] {
        let arch = one(&format!("0 SPLINE 70 3 71 2 {knots} {points}"));
        assert_passes(&arch, [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]]);
    }
    let period = "40 0 40 1 40 2 40 3";
    let wrapped = format!("70 0 71 2 40 -2 40 -1 {period} 40 4 40 5 {points} 10 0 20 0 10 1 20 2");
    for spline in [wrapped, format!("70 3 71 2 {period} {points}")] {
        let ring = one(&format!("0 SPLINE {spline}"));
        assert!(ring.is_closed() && ring.controls().len() == 3);
        assert_passes(&ring, [[0.5, 1.0], [1.625, 0.25], [0.5, 1.0]]);
    }
}

#[test]
fn a_spline_is_cut_only_where_its_sides_part() {
    let parts = |y: f64| {
        let knots = "40 0 40 0 40 1 40 1 40 2 40 2";
        let spline = format!("0 SPLINE 71 1 {knots} 10 0 20 0 10 1 20 0 10 1 20 {y} 10 2 20 1");
        plane_curves(&import("", &spline))
    };
    assert_eq!(parts(1e-12).len(), 1);
    assert_passes(&parts(1.0)[1], [[1.0, 1.0], [1.5, 1.0], [2.0, 1.0]]);
}

#[test]
fn fit_points_give_the_cubic_by_chord_length() {
    let points = "0 SPLINE 11 0 21 0 11 3 21 4 11 6 21 0";
    assert_near(one(points).sample(2.5).unwrap().point, dvec2(1.5, 2.75), 1e-12);
    let steered = one(&format!("{points} 12 0 22 7 13 1 23 0"));
    assert_near(steered.sample(0.0).unwrap().derivative, DVec2::Y, 1e-12);
    assert_near(steered.sample(10.0).unwrap().derivative, DVec2::X, 1e-12);
    assert!(one(&format!("{points} 11 0 21 0 70 1")).is_closed());
}

#[test]
fn a_spline_fit_polyline_does_not_run_through_its_frame() {
    let frame = "0 POLYLINE 70 4 75 5 0 VERTEX 70 16 10 0 20 0 0 VERTEX 70 16 10 1 20 2
                 0 VERTEX 70 16 10 2 20 0";
    let fitted = "0 VERTEX 70 8 10 0 20 0 0 VERTEX 70 8 10 1 20 1 0 VERTEX 70 8 10 2 20 0";
    for polyline in [format!("{frame} {fitted} 0 SEQEND"), format!("{frame} 0 SEQEND")] {
        assert_passes(&one(&polyline), [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]]);
    }
}

#[test]
fn an_array_turns_with_its_block_but_does_not_scale_with_it() {
    let blocks = format!(
        "0 BLOCK 2 Inner 10 1 20 0 {LINE} 0 ENDBLK
         0 BLOCK 2 outer 0 INSERT 2 INNER 41 -3 43 0 50 90 70 2 44 10 0 ENDBLK"
    );
    let curves = plane_curves(&import(&section("BLOCKS", &blocks), "0 INSERT 2 outer 10 5 20 0"));
    assert_passes(&curves[0], [[5.0, 0.0], [5.0, -1.5], [5.0, -3.0]]);
    assert_passes(&curves[1], [[5.0, 10.0], [5.0, 8.5], [5.0, 7.0]]);
}

#[test]
fn looks_are_inherited_from_layers_and_blocks() {
    let layers = "0 LAYER 2 Cut 62 1 370 50 70 4 0 LAYER 2 Off 62 -7 0 LAYER 2 Cold 70 1 420 258";
    let block = format!("0 BLOCK 2 b {LINE} {LINE} 62 0 {LINE} 8 cut 62 7 0 ENDBLK");
    let before = section("TABLES", layers) + &section("BLOCKS", &block);
    let inserts = "0 INSERT 2 b 8 CUT 62 5 0 INSERT 2 b 8 Off 0 INSERT 2 b 8 Cold";
    let document = import(&before, inserts).document;
    let objects = document.objects();
    let colours = [0, 1, 2, 6].map(|i| document.colour_of(&objects[i]).unwrap());
    assert_eq!(colours, [[255, 0, 0], [0, 0, 255], [0, 0, 0], [0, 1, 2]].map(Rgb));
    let first = &objects[0];
    assert_eq!((first.layer.as_deref(), first.style.width), (Some("Cut"), Some(0.5)));
    assert!(first.locked && !objects[3].locked);
    let hidden: Vec<u8> = objects.iter().map(|object| object.hidden.into()).collect();
    assert_eq!(hidden, [0, 0, 0, 1, 1, 0, 1, 1, 1]);
}

#[test]
fn the_colour_index_runs_around_the_wheel() {
    let expected = [[0, 255, 255], [255, 127, 0], [165, 82, 82], [255, 0, 63]].map(Rgb);
    assert_eq!([4, 30, 13, 240].map(colour::of_index), expected.map(Some));
    assert_eq!(colour::nearest_index(Rgb([250, 3, 3])), 1);
}

#[test]
fn units_are_kept_or_else_converted() {
    let with_unit = |code: u8| import(&section("HEADER", &format!("9 $INSUNITS 70 {code}")), LINE);
    let (inches, yards) = (with_unit(1), with_unit(10));
    assert!(inches.document.units == Units::Inches && inches.notes.is_empty());
    assert_eq!(yards.document.units, Units::Feet);
    assert_passes(&plane_curves(&yards)[0], [[3.0, 0.0], [4.5, 0.0], [6.0, 0.0]]);
    assert_noted(&yards.notes, "yards");
    assert_noted(&with_unit(0).notes, "no unit");
}

#[test]
fn names_are_decoded_by_code_page_and_escapes() {
    let header = section("HEADER", "9 $ACADVER 1 AC1015 9 $DWGCODEPAGE 3 ANSI_1251");
    let mut bytes = drawing(&header, &format!(r"{LINE} 8 #\U+00E9\M+182A0\U+D83D\U+DE00\x"));
    bytes.iter_mut().filter(|byte| **byte == b'#').for_each(|byte| *byte = 0xC6);
    assert_eq!(&*read(&bytes).unwrap().document.layers[0].name, "Жéあ😀\\x");
}

#[test]
fn binary_codes_take_one_byte_or_two() {
    for width in [1, 2] {
        let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
        let mut put = |code: u16, value: &[u8]| {
            bytes.extend(code.to_le_bytes()[..width].iter().chain(value));
        };
        put(0, b"SECTION\0");
        put(2, b"ENTITIES\0");
        put(0, b"CIRCLE\0");
        put(62, &3_i16.to_le_bytes());
        for (code, value) in [(10, 1.0), (20, 2.0), (40, 3.0_f64)] {
            put(code, &value.to_le_bytes());
        }
        put(0, b"ENDSEC\0");
        put(0, b"EOF\0");
        let circle = &plane_curves(&read(&bytes).unwrap())[0];
        assert_passes(circle, [[4.0, 2.0], [-2.0, 2.0], [4.0, 2.0]]);
        assert!(read(&bytes[..bytes.len() - 20]).is_err());
    }
}
